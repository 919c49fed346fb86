//! Placement on a plotter's sheet. A 7475A has 40.2 units a millimetre, and reaches 11040 by 7721
//! of them on A4 and 16158 by 11040 on A3.

use crate::common::Sandbox;
use crate::{build, built, plate, strokes};

const BOX: &str = "R = rectangle((500, 500), (700, 600))";

/// The lower left and upper right corners of the ink.
fn corners(hpgl: &str) -> [f64; 4] {
    let empty = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
    strokes(hpgl).concat().iter().fold(empty, |[left, low, right, high], &[x, y]| {
        [left.min(x), low.min(y), right.max(x), high.max(y)]
    })
}

#[track_caller]
fn assert_centred(hpgl: &str, [width, height]: [f64; 2], [x, y]: [f64; 2]) {
    let expected = [x - width, y - height, x + width, y + height].map(|twice| twice / 2.0);
    let found = corners(hpgl);
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 0.51),
        "{found:?} {expected:?}"
    );
}

#[test]
fn a_drawing_is_true_to_size_and_centred_on_a4() {
    assert_centred(&built(BOX, ""), [8040.0, 4020.0], [11040.0, 7721.0]);
}

#[test]
fn inches_are_true_to_size_too() {
    let hpgl = built("units inch\nR = rectangle((0, 0), (10, 5))", "");
    assert_centred(&hpgl, [254.0 * 40.2, 127.0 * 40.2], [11040.0, 7721.0]);
}

#[test]
fn paper_scale_and_rotation_combine() {
    let hpgl = built(BOX, "--paper A3 --scale 1:2 --rotate");
    assert_centred(&hpgl, [2010.0, 4020.0], [16158.0, 11040.0]);
    assert!(hpgl.starts_with("IN;PS0;"), "{hpgl}");
}

#[test]
fn rotation_is_counter_clockwise() {
    let line = "L = line from (0, 0) horizontal by 100";
    for (degrees, shift) in
        [("90", [0.0, 4020.0]), ("180", [-4020.0, 0.0]), ("-90", [0.0, -4020.0])]
    {
        let stroke = &strokes(&built(line, &format!("--no-optimize --rotate {degrees}")))[0];
        let error = |axis: usize| (stroke[1][axis] - stroke[0][axis] - shift[axis]).abs();
        assert!(error(0) + error(1) <= 1.0, "{degrees}: {stroke:?}");
    }
}

#[test]
fn fit_reaches_the_limits_and_no_further() {
    assert_centred(&built(BOX, "--fit"), [11040.0, 5520.0], [11040.0, 7721.0]);
}

#[test]
fn a_drawing_too_large_is_refused_with_a_scale_that_fits() {
    let sandbox = plate();
    sandbox.write("out.hpgl", "old");
    // 11040 / 40.2 / 300 is 0.9154.
    sandbox
        .run(&build("plate.pcad --set width=300 -o out.hpgl"))
        .refused(&["--scale 0.915 ", "--paper a3"]);
    assert_eq!(sandbox.read("out.hpgl"), "old");
    sandbox.run(&build("plate.pcad --set width=300 --scale 0.915")).succeeded();
    sandbox.run(&build("plate.pcad --set width=300 --scale 0.916")).refused(&["does not fit"]);
    sandbox.run(&build("plate.pcad --set height=250")).refused(&["--rotate"]);
}

#[test]
fn the_suggested_scale_allows_for_what_is_not_scaled() {
    let sandbox = Sandbox::new();
    sandbox.write("ring.plt", "IN;SP1;PU0,0;CI20000;");
    sandbox.write("ring.pcad", "C = circle((0, 0), 500)\nD = dimension((-500, 0), (500, 0), 600)");
    for command in [
        "build ring.pcad --dimension-height 8",
        "build ring.pcad --dimension-height 8 --mirror",
        "build ring.pcad --kerf 5",
        "convert ring.plt --paper a4 --center --kerf 5",
    ] {
        let message = sandbox.run_line(command).refused(&["does not fit"]).stderr;
        let advice = message.split_once("try --scale ").unwrap().1;
        let scale = advice.split_whitespace().next().unwrap();
        sandbox.run_line(&format!("{command} --scale {scale}")).succeeded();
        assert_eq!(advice.contains("--fit"), !command.contains("--kerf"), "{message}");
    }
}

#[test]
fn only_plotter_output_needs_a_sheet() {
    let sandbox = plate();
    sandbox.run(&build("plate.pcad --set width=3000 -f svg")).succeeded();
    sandbox.run(&build("plate.pcad --set width=3000 -f svg --paper a4")).refused(&["does not fit"]);
}

#[test]
fn one_pen_or_layer_is_plotted_where_it_would_be_with_the_rest() {
    let sandbox = plate();
    let plotted = |options| {
        strokes(
            &sandbox.run(&build(&format!("plate.pcad --no-optimize {options}"))).succeeded().stdout,
        )
    };
    let whole = plotted("");
    assert_eq!(plotted("--pen 2"), whole[1..]);
    assert_eq!(plotted("--layer EDGES"), whole[1..]);
    assert_eq!(plotted("--layer 0"), whole[..1]);
}

#[test]
fn a_choice_that_selects_nothing_is_refused_with_what_there_is() {
    let sandbox = plate();
    sandbox.run(&build("plate.pcad --layer edge")).refused(&["`edge`", "0 and edges"]);
    sandbox.run(&build("plate.pcad --pen 5")).refused(&["pen 5", "1 and 2"]);
    sandbox.run(&build("plate.pcad --pen 1 --layer edges")).refused(&["nothing"]);
}

#[test]
fn a_pen_that_the_plotter_lacks_is_refused() {
    let sandbox = plate();
    sandbox.write("seven.pcad", "C = circle((0, 0), 5) with pen 7");
    sandbox.run(&build("seven.pcad")).refused(&["pen 7", "holds 6"]);
    sandbox.run(&build("seven.pcad --plotter 7550A")).succeeded();
}

#[test]
fn a_wrong_command_line_has_status_2() {
    let sandbox = plate();
    for options in [
        "--paper a0",
        "--scale 0",
        "--scale 2 --fit",
        "--rotate 45",
        "-o plate.doc",
        "--format bmp",
        "--set width",
        "--row A",
        "--table t.csv",
        "--watch",
    ] {
        assert_eq!(
            sandbox.run(&build(&format!("plate.pcad {options}"))).status,
            Some(2),
            "{options}"
        );
    }
}
