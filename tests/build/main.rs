//! `paracad build` and `paracad example`, through the real binary.

#[path = "../common/mod.rs"]
mod common;

mod cutters;
mod examples;
mod families;
mod formats;
mod kerf;
mod layout;
mod lettering;
mod limits;
mod mistakes;
mod overwriting;
mod parametric;
mod readers;
mod sheet;
mod tables;
mod tiles;
mod values;
mod watch;
mod workbooks;

use common::Sandbox;

const PLATE: &str = r#"param width = 100 "Overall width"
param height = 50
param label = "plain"
require width > 0 "The width must be positive"
Base = line from (0, 0) horizontal by width
Side = line from Base.end vertical by height with pen 2, layer "edges"
attribute area = width * height
attribute note = label
"#;

/// A folder with `plate.pcad` in it.
fn plate() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("plate.pcad", PLATE);
    sandbox
}

/// The arguments of `paracad build`, from a command line with no quoting.
fn build(line: &str) -> Vec<&str> {
    ["build"].into_iter().chain(line.split_whitespace()).collect()
}

/// What `paracad build - OPTIONS` prints for `drawing`.
#[track_caller]
fn built(drawing: &str, options: &str) -> String {
    Sandbox::new().run_with_input(&build(&format!("- {options}")), drawing).succeeded().stdout
}

/// The points of each run of the pen, in plotter units.
fn strokes(hpgl: &str) -> Vec<Vec<[f64; 2]>> {
    let mut strokes: Vec<Vec<_>> = Vec::new();
    for instruction in hpgl.split(';').map(str::trim).filter(|it| it.contains(',')) {
        if instruction.starts_with("PU") {
            strokes.push(Vec::new());
        }
        let numbers: Vec<f64> = instruction[2..].split(',').map(|it| it.parse().unwrap()).collect();
        strokes.last_mut().unwrap().extend(numbers.as_chunks::<2>().0);
    }
    strokes
}

/// A PNG's pixels.
struct Picture {
    width: usize,
    height: usize,
    rgb: Vec<u8>,
}

impl Picture {
    fn load(path: std::path::PathBuf) -> Self {
        let file = std::io::Cursor::new(std::fs::read(path).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut rgb).unwrap();
        Self { width: info.width as usize, height: info.height as usize, rgb }
    }

    fn at(&self, x: usize, y: usize) -> [u8; 3] {
        self.rgb.as_chunks().0[y * self.width + x]
    }
}
