//! The height of lettering on the paper.

use crate::common::{Finished, Sandbox, fixture};
use crate::{build, strokes};

fn door(command: &str) -> Finished {
    let sandbox = Sandbox::new();
    let door = std::fs::read_to_string(fixture("field/drawings/door.pcad")).unwrap();
    sandbox.write("door.pcad", door + "\nparam name = \"plain\"");
    sandbox.write("rows.csv", "name\na\nb\nc\nd\ne\n");
    sandbox.run_line(command)
}

/// How far some strokes reach along an axis, in a 7475A's millimetres.
fn span(strokes: &[Vec<[f64; 2]>], axis: usize) -> f64 {
    let all = || strokes.iter().flatten().map(|point| point[axis] / 40.2);
    all().fold(f64::MIN, f64::max) - all().fold(f64::MAX, f64::min)
}

#[test]
fn lettering_too_small_to_read_is_warned_of_with_the_option_that_mends_it() {
    // 3 mm, at 274.6 to 2000.
    for command in ["build", "build -f svg", "build -f dxf", "plot --port virtual"] {
        let line = format!("{command} door.pcad --paper a4 --fit");
        let warning = door(&line).succeeded().stderr;
        assert!(warning.contains("0.41 mm") && warning.contains("--dimension-height"), "{warning}");
        let mended = door(&format!("{line} --dimension-height 2.5")).succeeded().stderr;
        assert!(!mended.contains("warning"), "{mended}");
    }
}

#[test]
fn only_lettering_that_goes_out_below_the_limit_is_warned_of() {
    for options in ["-f svg", "-f svg --scale 0.5", "-f json", "-f dxf"] {
        assert_eq!(door(&format!("build door.pcad {options}")).succeeded().stderr, "", "{options}");
    }
    let drawing = "units inch\ncircle((0, 0), 1)\nNote = text((0, 0), \"A\", 0.05) with pen 2";
    let stderr = |args: &[&str]| Sandbox::new().run_with_input(args, drawing).succeeded().stderr;
    assert_eq!(stderr(&build("- --pen 1")), "");
    for warning in [stderr(&build("-")), stderr(&["check", "-", "--paper", "a4"])] {
        assert!(warning.contains("`Note` is 1.27 mm") && !warning.contains("--"), "{warning}");
    }
}

#[test]
fn a_table_names_its_first_rows_with_small_lettering_and_counts_the_rest() {
    let shown = door("build door.pcad --fit --table rows.csv -o {row}.svg").succeeded().stderr;
    assert!(shown.matches("0.41 mm").count() == 3 && shown.contains("2 more rows"), "{shown}");
}

#[test]
fn dimensions_have_the_height_asked_for_at_any_scale() {
    for options in ["--fit", "--scale 1:10", "--fit --paper a3"] {
        let line = format!("build door.pcad {options} --dimension-height 4 --no-optimize");
        let strokes = strokes(&door(&line).succeeded().stdout);
        // The last stroke is the last 0 of 2000.
        assert!((span(&strokes[strokes.len() - 1..], 1) - 4.0).abs() < 0.03, "{options}");
    }
}

#[test]
fn a_fitted_drawing_leaves_just_enough_room_for_its_dimensions() {
    let drawing = "units inch\nC = circle((0, 0), 40)\ndimension(C, 0)\ndimension(C, 180)";
    let strokes = strokes(&crate::built(drawing, "--fit --dimension-height 10 --no-optimize"));
    assert!((span(&strokes, 0) - 11040.0 / 40.2).abs() < 0.03);
    assert!((span(&strokes[strokes.len() - 1..], 1) - 10.0).abs() < 0.03);
}

#[test]
fn a_height_that_cannot_be_drawn_is_refused() {
    door("build door.pcad --fit --dimension-height 400").refused(&["400 mm", "any scale"]);
    door("build door.pcad -f svg --dimension-height 1e308").refused(&["too large"]);
    assert_eq!(door("build door.pcad --dimension-height 0").status, Some(2));
}
