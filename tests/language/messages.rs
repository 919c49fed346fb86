//! What a user is told of a fault.

use crate::common::Sandbox;
use crate::support::{attempt, refused};

/// What the caret of a message stands under.
fn marked(text: &str) -> String {
    let report = attempt(text).unwrap_err().to_string();
    let lines: Vec<&str> = report.lines().collect();
    let caret =
        lines.iter().position(|line| line.trim_start().starts_with("| ") && line.contains('^'));
    let caret = caret.unwrap_or_else(|| panic!("no caret in:\n{report}"));
    let pairs = lines[caret - 1].chars().zip(lines[caret].chars());
    pairs.filter(|&(_, under)| under == '^').map(|(letter, _)| letter).collect()
}

#[test]
fn the_caret_stands_under_the_fault() {
    for (text, fault) in [
        ("param Größe = 3\nx = Größe + widht * 2", "widht"),
        ("L = line from (0, 0) horizonal by 5", "horizonal"),
        ("L = line from (0, 0) vertical by (1, 2) # up", "(1, 2)"),
        ("C = circel((0, 0), 5)", "circel"),
        ("x = 3 ? 4", "?"),
        ("if true\n  x = 1", "if true"),
        ("repeat\nx = 0\nuntil 1 / x > 0", "1 / x > 0"),
        ("r = 0\n  C = circle((0, 0), r)  # none", "C = circle((0, 0), r)"),
    ] {
        assert_eq!(marked(text), fault);
    }
}

#[test]
fn a_position_counts_lines_and_letters_from_one() {
    assert_eq!(refused("\n\nÖ = 1 + oops", &["drawing:3:9"]).position(), Some((3, 9)));
}

#[test]
fn a_slip_is_met_with_what_was_meant() {
    for (text, help) in [
        ("param width = 3\nx = WIDHT", "did you mean `width`?"),
        ("circel((0, 0), 5)", "did you mean `circle`?"),
        ("parma a = 1", "did you mean `param`?"),
        ("L = lin from (0, 0) to (1, 1)", "did you mean `line`"),
        ("line form (0, 0) to (1, 1)", "did you mean `from`?"),
        ("line from (0, 0) vertcal by 1", "did you mean `vertical`?"),
        ("circle((0, 0), 1) with dahsed", "did you mean `dashed`?"),
        ("L = segment((0, 0), (1, 1))\nP = L.strat", "did you mean `start`?"),
        ("L = segment((0, 0), (1, 1))\nline from L to (0, 0)", "L.end"),
        ("C = circle((0, 0), 1)\nline from C.mid to (0, 0)", "`.center`"),
        ("part p\nparam size = 1\nend\np(sise = 2)", "did you mean `size`?"),
        ("circle(0, 0, 5)", "write circle(centre, radius)"),
        ("x = 2,5", "decimals take a point"),
        ("x = 10cm", "5mm or 2inch"),
        ("circle((0, 0), 1) with layer cut", "write \"cut\""),
        ("param h = 2in", "2inch"),
        ("for i = 1 to 5\nend", "for i from 1 to 5"),
        ("for i in 1..5\nend", "for i from 1 to 5"),
        ("line((0, 0), (5, 5))", "line from A to B"),
        ("L = line((0, 0), (5, 5))", "segment(A, B)"),
        ("// hole", "a comment starts with #"),
        ("x = 1 // hole", "a comment starts with #"),
        ("x = 45°", "degrees already"),
        ("t = “a”", "plain quotes"),
        ("a = 1\nif a = 1\nend", "write =="),
        ("a = 1\nb = a(1 + 2)", "a * (...)"),
    ] {
        refused(text, &[help]);
    }
}

#[test]
fn a_construction_without_a_solution_names_its_entry_and_the_values() {
    refused(
        "param d = 3\nparam title = \"A\"\nC = circle((0, 0), 5)\nT = tangent((d, 0), C, left)",
        &[
            "T: tangent((3, 0), circle about (0, 0) of radius 5, left)",
            "inside",
            "with d = 3 and title = \"A\"",
        ],
    );
    refused("circle((0, 0), -1e-9)", &["not -1e-9"]);
}

#[test]
fn a_fault_inside_says_which_turn_and_which_calls_led_to_it() {
    let text = "part disc\nparam r = 1\nC = circle((0, 0), r)\nend\nRow = for i from -2 to 5\n  disc(-i)\nend";
    let report = refused(text, &["drawing:3:1"]).to_string();
    let notes: Vec<_> =
        report.lines().filter_map(|line| line.trim().strip_prefix("= note: ")).collect();
    assert_eq!(
        notes,
        ["in the call of disc(r = 0) at drawing:6", "in turn 3 of Row (i = 0) at drawing:5"]
    );
}

#[test]
fn the_sample_of_a_parameter_is_not_called_by_the_name_of_the_entry_before_it() {
    let error = refused("w = 3\nparam C = circle((0, 0), 1)\nP = C.mid", &[]);
    assert_eq!(error.cause(), "P: a circle has no `.mid`");
}

#[test]
fn a_long_trail_is_cut_short() {
    let report = refused("part p\np()\nend\np()", &["... and 190 more ..."]).to_string();
    assert!(report.lines().count() < 20, "{report}");
}

#[test]
fn a_circular_conflict_names_only_the_lines_in_the_circle() {
    let lines = ["A", "B", "C", "Aside"]
        .map(|name| format!("{name} = line from (0, 0) floating\n"))
        .concat();
    let connects =
        "connect Aside to B.end\nconnect A to B.mid\nconnect C to B.end\nconnect A to C.mid";
    assert_eq!(
        refused(&(lines + connects), &[]).cause(),
        "circular float conflict through A, B and C"
    );
}

#[test]
fn an_unknown_parameter_is_met_with_the_known_ones() {
    let args = ["check", "-", "--set", "widht=1"];
    Sandbox::new()
        .run_with_input(&args, "param width = 1\nparam height = 2")
        .refused(&["width and height", "did you mean `width`"]);
}
