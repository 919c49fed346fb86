//! `--tile`.

use crate::common::Sandbox;
use crate::{build, strokes};

const RING: &str = "C = circle((0, 0), 200) with pen 2\nD = line from (0, 0) to (5, 0)\n";

/// Each sheet has 280 x 180 mm for the drawing, so a 400 mm ring takes 2 x 3.
const SHEET: &str = "--plotter DXY --tile --margin 10,7,14,10 --overlap 20";

/// The strokes of one pen, in millimetres from the middle of the six sheets laid together.
fn laid_together(sandbox: &Sandbox, name: &str, sheet: usize, pen: u8) -> Vec<Vec<[f64; 2]>> {
    let hpgl = sandbox.read(&format!("{name}-{}.hpgl", sheet + 1));
    let own = hpgl.split("SP").filter(|part| part.starts_with(&format!("{pen};")));
    let (left, bottom) = ((sheet % 2) as f64 * 260.0 - 270.0, 70.0 - (sheet / 2) as f64 * 160.0);
    let place = |[x, y]: [f64; 2]| [x / 40.0 - 10.0 + left, y / 40.0 - 20.0 + bottom];
    own.flat_map(strokes).map(|stroke| stroke.into_iter().map(place).collect()).collect()
}

#[test]
fn the_sheets_laid_together_give_all_of_the_drawing() {
    let sandbox = Sandbox::new();
    sandbox.write("ring.pcad", RING).write("ring.hpgl", "IN;SP2;CI8000,0.5;SP1;PD200,0;");
    sandbox.run_line(&format!("build ring.pcad {SHEET} -o built.hpgl")).succeeded();
    sandbox.run_line(&format!("convert ring.hpgl {SHEET} -o converted.hpgl")).succeeded();
    sandbox
        .run_line(&format!("plot ring.pcad {SHEET} --port virtual --preview plotted.hpgl"))
        .succeeded();
    for name in ["built", "converted", "plotted"] {
        assert!(!sandbox.path(format!("{name}-7.hpgl")).exists());
        let mut degrees = [false; 180];
        for [x, y] in (0..6).flat_map(|sheet| laid_together(&sandbox, name, sheet, 2)).flatten() {
            assert!((x.hypot(y) - 200.0).abs() < 0.05, "{name}: {x}, {y}");
            degrees[((y.atan2(x).to_degrees() + 360.0) / 2.0) as usize % 180] = true;
        }
        assert!(degrees.iter().all(|&is_drawn| is_drawn), "{name}");
    }
}

#[test]
fn four_sheets_have_a_mark_where_they_meet() {
    let sandbox = Sandbox::new();
    sandbox
        .write("ring.pcad", RING)
        .run_line(&format!("build ring.pcad {SHEET} -o t.hpgl"))
        .succeeded();
    for sheet in 0..4 {
        let points = laid_together(&sandbox, "t", sheet, 1).concat();
        let arms = [[-4.0, 80.0], [4.0, 80.0], [0.0, 76.0], [0.0, 84.0]];
        assert!(arms.iter().all(|end| points.contains(end)), "sheet {sheet}");
    }
}

#[test]
fn a_pdf_has_a_page_for_each_sheet_and_pictures_are_numbered() {
    let sandbox = Sandbox::new();
    sandbox
        .write("ring.pcad", RING)
        .run_line(&format!("build ring.pcad {SHEET} -o t.pdf"))
        .succeeded();
    let pdf = String::from_utf8_lossy(&std::fs::read(sandbox.path("t.pdf")).unwrap()).into_owned();
    assert!(pdf.contains("/Count 6") && pdf.matches("/MediaBox").count() == 6);
    sandbox.run_line(&format!("build ring.pcad {SHEET} -o t{{sheet}}.svg")).succeeded();
    assert!(sandbox.read("t4.svg").contains("Sheet 4 of 6: row 2, column 2"));
    sandbox.run_line("build ring.pcad --tile --scale 0.1 -o small.svg").succeeded();
    assert!(!sandbox.read("small.svg").contains("registration"));
}

#[test]
fn tiles_replace_no_input_and_have_limits() {
    let sandbox = Sandbox::new();
    sandbox.write("ring.pcad", RING).write("t-2.hpgl", "IN;SP1;CI8000;");
    sandbox.run(&["convert", "t-2.hpgl", "--tile", "-o", "t.hpgl"]).refused(&["is an input"]);
    sandbox.run(&build("ring.pcad --tile")).refused(&["6 sheets", "-o"]);
    sandbox.run(&build("ring.pcad --tile --overlap 100 -o t.pdf")).refused(&["overlap"]);
    sandbox.run(&build("ring.pcad --tile --scale 1000 -o t.pdf")).refused(&["500 sheets"]);
}
