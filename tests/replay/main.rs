//! The captures in `fixtures/captures`, through `paracad replay` and then `paracad build`.

#[path = "../common/mod.rs"]
mod common;

mod changing;
mod command;
mod demonstrations;
mod files;
mod jobs;
mod test_command;
mod thesis;

use common::{Sandbox, fixture};

/// Replays a capture to `drawn.pcad` and `screen.png`. No key or press of it may be refused.
fn replayed(name: &str) -> Sandbox {
    let (sandbox, capture) = (Sandbox::new(), fixture(&format!("captures/{name}.capture")));
    let outputs = ["--save", "drawn.pcad", "--screenshot", "screen.png"];
    sandbox.run(&[&["replay", &capture, "--strict"], &outputs[..]].concat()).succeeded();
    sandbox
}

/// The drawing that was replayed, built for some values.
fn built_json(sandbox: &Sandbox, values: &[&str]) -> serde_json::Value {
    let mut args = vec!["build", "drawn.pcad", "--format", "json"];
    args.extend(values.iter().flat_map(|value| ["--set", value]));
    sandbox.run(&args).json()
}

/// The entities of one kind for some values: a line's two ends, or a circle's or an arc's centre and radius.
fn built(sandbox: &Sandbox, kind: &str, values: &[&str]) -> Vec<Vec<f64>> {
    let json = built_json(sandbox, values);
    let fields: &[&str] = if kind == "line" {
        &["/start/0", "/start/1", "/end/0", "/end/1"]
    } else {
        &["/center/0", "/center/1", "/radius"]
    };
    let entities =
        json["entities"].as_array().unwrap().iter().filter(|entity| entity["kind"] == kind);
    entities
        .map(|entity| {
            fields.iter().map(|field| entity.pointer(field).unwrap().as_f64().unwrap()).collect()
        })
        .collect()
}

#[track_caller]
fn assert_close<T: Into<f64> + Copy + std::fmt::Debug, const N: usize>(
    found: &[Vec<f64>],
    expected: &[[T; N]],
) {
    let close = |(found, expected): (&Vec<f64>, &[T; N])| {
        found.iter().zip(expected).all(|(a, &b)| (a - b.into()).abs() < 1e-9)
    };
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(close),
        "{found:?} is not {expected:?}"
    );
}

/// A screenshot of a new drawing's view: 1.6 pixels a millimetre, from (-20, -20).
struct Screen(Vec<u8>);

impl Screen {
    fn of(sandbox: &Sandbox, name: &str) -> Self {
        let mut decoder =
            png::Decoder::new(std::io::Cursor::new(std::fs::read(sandbox.path(name)).unwrap()));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut pixels = vec![0; 640 * 480 * 3];
        decoder.read_info().unwrap().next_frame(&mut pixels).unwrap();
        Self(pixels)
    }

    /// Whether a colour is within `reach` pixels of a point of the drawing.
    fn has(&self, colour: [u8; 3], [x, y]: [f64; 2], reach: usize) -> bool {
        let [x, y] = [x, y].map(|along| (1.6 * (along + 20.0)).round() as usize);
        (y - reach..=y + reach).any(|y| {
            (x - reach..=x + reach).any(|x| self.0[3 * (640 * (479 - y) + x)..][..3] == colour)
        })
    }
}
