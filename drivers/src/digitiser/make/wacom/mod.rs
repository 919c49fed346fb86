//! Wacom: the SD series (II-S), the UD and ArtPad (IV) and the Intuos (V). Commands end in CR, apart
//! from the resets and `@`. `~#` is answered in every command set.

mod emulated;

use super::{Make, MakeQuery, Round, StartRequest, Started, from_word, number};
use crate::digitiser::wire::{RESET_TIME, TabletWire, size};
use crate::digitiser::{Position, Protocol, Size};
use crate::serial::{LineSettings, Parity};

pub(super) const MAKE: Make = Make {
    name: "Wacom",
    protocols: &[Protocol::WACOM, Protocol::WACOM_IIS, Protocol::WACOM_V, Protocol::WACOM_TEXT],
    imitates: &[
        Protocol::SUMMAGRAPHICS,
        Protocol::SUMMAGRAPHICS_TEXT,
        Protocol::BITPAD,
        Protocol::BITPAD_TEXT,
    ],
    top_speed: 38400,
    questions: &[
        MakeQuery { round: Round::First, parity: None, ask: |wire| Box::pin(model(wire)) },
        // As a Bit Pad it has seven bits.
        MakeQuery {
            round: Round::Second,
            parity: Some(Parity::Even),
            ask: |wire| Box::pin(model(wire)),
        },
    ],
    has_resolution: |counts| counts <= 1270 || counts == 2540,
    resolutions: "up to 1270, and 2540",
    start: |wire, request| Box::pin(start(wire, request)),
    poll: None,
    models: emulated::MODELS,
};

/// The first CR ends whatever the tablet has been sent before.
async fn model(wire: &TabletWire) -> Option<String> {
    let read = |line: &str| Some(from_word(line, "~#")?[2..].trim().to_owned());
    wire.ask_text("\r~#\r", |line| read(line).filter(|model| model.len() > 1)).await
}

async fn extent(wire: &TabletWire) -> Option<Position> {
    wire.ask_text("~C\r", |line| {
        let reply = from_word(line, "~C")?;
        let (x, y) = reply[2..].split_once(',')?;
        Some(Position { x: number(x.as_bytes())?, y: number(y.as_bytes())? })
    })
    .await
}

async fn start(wire: &TabletWire, request: StartRequest) -> Started {
    let series = request.model.as_deref().and_then(|model| model.get(..2));
    match (series, request.protocol.map(Protocol::name)) {
        (Some("GD" | "XD"), _) | (None, Some("wacom-v")) => start_v(wire, request).await,
        (Some("SD"), _) | (None, Some("wacom-iis" | "wacom-text")) => {
            start_iis(wire, request).await
        }
        _ => start_iv(wire, request).await,
    }
}

/// A reset may bring back the speed and the parity of power-on.
async fn reset(wire: &TabletWire, command: &str, request: &StartRequest) {
    let found = wire.line();
    wire.send(command);
    wire.pause(2 * RESET_TIME).await;
    let lines = [LineSettings::new(found.baud), LineSettings::new(9600), found];
    for line in lines.into_iter().filter(|_| request.model.is_some()) {
        wire.set_line(line);
        if model(wire).await.is_some() {
            break;
        }
    }
    wire.stop_stream("SP\r").await;
}

/// The SD series has no command for its size, and only 1000 for a resolution.
async fn start_iis(wire: &TabletWire, request: StartRequest) -> Started {
    reset(wire, "\r$", &request).await;
    wire.send("AS1\rPH0\rIC1\rOC1\rSU0\rIN0\rSR\rST\r");
    Started { protocol: Some(Protocol::WACOM_IIS), resolution: Some(1000), ..Started::default() }
}

async fn start_iv(wire: &TabletWire, request: StartRequest) -> Started {
    let resolution = request.resolution.unwrap_or(1270);
    reset(wire, "\r#", &request).await;
    let size = extent(wire).await.and_then(|extent| size(extent, 1270));
    // `SR` alone does not end the reporting of changes only.
    wire.send(format!("NR{resolution}\rOC1\rSU0\rIN0\rIT0\rSR\rST\r"));
    Started { model: None, protocol: Some(Protocol::WACOM), resolution: Some(resolution), size }
}

async fn start_v(wire: &TabletWire, request: StartRequest) -> Started {
    wire.stop_stream("\rSP\r").await;
    let size = extent(wire).await.and_then(|extent| size_of_v(extent, request.model.as_deref()));
    wire.send("MT0\rID1\rIT0\rST\r");
    Started { model: None, protocol: Some(Protocol::WACOM_V), resolution: Some(2540), size }
}

/// The counts are taken to be at 2540, unless the width in the name, as in `GD-0608`, shows 1270.
fn size_of_v(extent: Position, model: Option<&str>) -> Option<Size> {
    let width = model.and_then(|model| number(model.as_bytes().get(5..7)?));
    let is_coarse = width.is_some_and(|inches| extent.x.abs_diff(1270 * inches) < 1270);
    size(extent, if is_coarse { 1270 } else { 2540 })
}
