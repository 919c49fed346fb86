//! Margins, alignment, position, mirroring, sizes of paper, and travel.

use crate::common::Sandbox;
use crate::{build, built, strokes};

/// A hook 100 x 50 mm, from its lower left corner to its upper right.
const HOOK: &str = "A = line from (0, 0) to (100, 0)\nB = line from (100, 0) to (100, 50)\n";

fn attribute(svg: &str, name: &str) -> f64 {
    let after = svg.split(&format!(" {name}=\"")).nth(1).unwrap();
    after.split(['"', 'm']).next().unwrap().parse().unwrap()
}

/// The page's size, and the hook's start from its lower left corner.
fn page_and_start(options: &str) -> [f64; 4] {
    let svg = built(HOOK, &format!("-f svg {options}"));
    let [width, height, x, y] = ["width", "height", "x1", "y1"].map(|name| attribute(&svg, name));
    [width, height, x, height - y].map(|length| (length * 100.0).round() / 100.0)
}

#[test]
fn a_sheet_has_any_size_in_any_unit() {
    assert_eq!(page_and_start("--paper 300x200"), [300.0, 200.0, 100.0, 75.0]);
    assert_eq!(page_and_start("--paper 8.5x11in")[..2], [215.9, 279.4]);
    assert_eq!(page_and_start("--paper 20cmX1m")[..2], [200.0, 1000.0]);
    assert_eq!(page_and_start("--paper A0")[..2], [1189.0, 841.0]);
}

#[test]
fn margins_alignment_and_position_are_from_the_edges_of_the_paper() {
    let start = |options| page_and_start(&format!("--paper 300x200 {options}"))[2..].to_vec();
    assert_eq!(start("--margin 2cm --align top-left"), [20.0, 130.0]);
    assert_eq!(start("--margin 1,2,3,4 --align bottom-right"), [198.0, 3.0]);
    assert_eq!(start("--margin 50 --fit"), [50.0, 50.0]);
    assert_eq!(start("--position 1,2in"), [25.4, 50.8]);
    assert_eq!(page_and_start("--margin 5,10"), [120.0, 60.0, 10.0, 5.0]);
    // The 7475A cannot reach the first 10 mm of A4.
    assert_eq!(page_and_start("--margin 6 --align bottom-left"), [297.0, 210.0, 10.0, 6.0]);
}

#[test]
fn a_level_line_with_no_margin_has_a_page_as_high_as_the_pen_is_wide() {
    let svg = built("L = line from (0, 0) to (10, 0)", "-f svg --margin 0");
    assert_eq!(["width", "height", "y1"].map(|name| attribute(&svg, name)), [10.0, 0.3, 0.15]);
}

#[test]
fn what_does_not_fit_its_place_is_refused() {
    let run = |options: &str| Sandbox::new().run_with_input(&build(&format!("- {options}")), HOOK);
    run("--position 200,20").refused(&["does not fit", "position"]);
    run("--position 2,20").refused(&["outside", "10,4"]);
    run("--margin 90").refused(&["does not fit", "margin"]);
    run("--margin 200").refused(&["no room"]);
    for wrong in ["--paper 900x900", "--paper 0x5", "--margin 1,2,3", "--align left-right"] {
        assert_eq!(run(wrong).status, Some(2), "{wrong}");
    }
}

#[test]
fn an_upright_sheet_lies_in_the_plotter_on_its_side() {
    // 20 mm along the sheet is 20 across the plotter. 30 up is 30 from the far end of its 200.
    // The 7475A's origin is at 10,4.
    let hpgl = built(HOOK, "--paper 150x200 --position 20,30 --no-optimize");
    let units = |x: f64, y: f64| [((x - 10.0) * 40.2).round(), ((y - 4.0) * 40.2).round()];
    assert_eq!(strokes(&hpgl), [[units(170.0, 20.0), units(170.0, 120.0), units(120.0, 120.0)]]);
}

#[test]
fn a_mirror_swaps_left_and_right_on_the_sheet_in_lettering_too() {
    let drawing = format!("{HOOK}T = text((10, 10), \"F7\", 20)\n");
    for turn in ["", "--rotate 90"] {
        // The DXY reaches 11880 units along A4.
        let points = |mirror| {
            strokes(&built(&drawing, &format!("--plotter DXY --no-optimize {turn} {mirror}")))
                .concat()
        };
        let (plain, mirrored) = (points(""), points("--mirror"));
        assert_eq!(plain.len(), mirrored.len());
        for ([x, y], [image_x, image_y]) in plain.into_iter().zip(mirrored) {
            assert!((x + image_x - 11880.0).abs() <= 1.0 && y == image_y);
        }
    }
}

#[test]
fn a_foreign_file_is_placed_as_a_drawing_is() {
    let sandbox = Sandbox::new();
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="120mm" height="70mm" viewBox="0 0 120 70">
        <path d="M5,60H105V10" fill="none" stroke="black"/></svg>"#;
    sandbox.write("hook.svg", svg).write("hook.hpgl", "IN;SP1;PU0,0;PD4000,0,4000,2000;");
    sandbox.write("hook.pcad", HOOK).run(&build("hook.pcad -o hook.dxf")).succeeded();
    let options =
        "--plotter DXY --no-optimize --paper 200x150 --margin 20 --align top-right --mirror";
    let expected = [[[7200.0, 3200.0], [3200.0, 3200.0], [3200.0, 5200.0]]];
    let run = |command: String| sandbox.run_line(&command).succeeded();
    assert_eq!(strokes(&built(HOOK, options)), expected);
    for file in ["hook.svg", "hook.hpgl", "hook.dxf"] {
        assert_eq!(strokes(&run(format!("convert {file} {options}")).stdout), expected, "{file}");
        run(format!("plot {file} {options} --port virtual --preview seen.hpgl"));
        assert_eq!(strokes(&sandbox.read("seen.hpgl")), expected, "{file}");
    }
}

#[test]
fn travel_runs_from_the_end_of_one_stroke_to_the_start_of_the_next() {
    let drawing = "A = line from (0, 0) to (100, 0)\nB = line from (30, 50) to (100, 50)\n";
    let svg = built(drawing, "-f svg --margin 0 --no-optimize --show-travel");
    let travel = svg.split("pen-up travel").nth(1).unwrap().split("</g>").next().unwrap();
    assert_eq!(travel.matches("<line").count(), 1);
    assert_eq!(["x1", "y1", "x2", "y2"].map(|it| attribute(travel, it)), [100.0, 50.0, 30.0, 0.0]);
}
