//! Drawings that are valid, and probably not what their authors meant.

use paracad::{Drawing, Values, Warning};

use crate::common::{Sandbox, fixture};
use crate::support::{built, cases, circles, field};

#[track_caller]
fn places(text: &str) -> Vec<(usize, usize)> {
    Drawing::parse(text).unwrap().warnings().iter().map(Warning::position).collect()
}

#[test]
fn an_assignment_in_a_block_changes_nothing_and_is_warned_of() {
    assert_eq!(circles(&field("if-assignment")), [[0.0, 0.0, 3.0]]);
    assert_eq!(places(&field("if-assignment")), [(4, 3)]);
    for (block, line) in [
        ("for i from 1 to 3\nt = t + i\nend", 3),
        ("for i from 1 to 3\nT = [0, prev(t)] + i\nend", 3),
        ("while t < 9\nt = t + 1\nend", 3),
        ("if t > 1\nu = 1\nelse\nt = 2\nend", 5),
        ("if t > 1\nt = move((1, 1), (2, 2))\nend", 3),
        ("repeat\nif t > 1\nt = 2\nend\nuntil t > 0", 4),
        ("part p\nparam a = 1\nif a > 1\na = 1\nend\nend", 5),
    ] {
        assert_eq!(places(&format!("t = 3\n{block}")), [(line, 1)], "{block}");
    }
}

#[test]
fn an_inner_name_that_serves_a_purpose_is_not_warned_of() {
    for block in [
        "if t > 1\nt = 6\ncircle((0, 0), t)\nend",
        "if t > 1\nt = circle((0, 0), 1)\nend",
        "if t > 1\nattribute t = 6\nend",
        "if t > 1\nother = 6\nend",
        "for t from 1 to 3\ncircle((0, 0), 1)\nend",
        "for i from 1 to 3\ncircle((0, 0), [1, prev(t)])\nt = i\nend",
        "while [true, prev(t) < 9]\nt = [1, prev(t) + 1]\nend",
        "repeat\nt = [1, prev(t) + 1]\nuntil t > 3",
        "part p\nt = 1\nend",
    ] {
        assert_eq!(places(&format!("t = 3\n{block}")), [], "{block}");
    }
}

#[test]
fn a_subtraction_written_like_a_mixed_number_keeps_its_value_and_is_warned_of() {
    assert_eq!(circles(&field("mixed-number")), [[0.0, 0.0, 1.625]]);
    assert_eq!(places(&field("mixed-number")), [(2, 11)]);
    for (formula, column) in
        [("-1-1/2", 6), ("a + 12-15/16", 9), ("2 * 1-1/4", 9), ("1-1/2 * a", 5), ("(2-3/8, 0)", 6)]
    {
        assert_eq!(places(&format!("a = 1\nb = {formula}")), [(2, column)], "{formula}");
    }
    for formula in [
        "2 - 3/8",
        "2-9/8",
        "2.5-3/8",
        "a-3/8",
        "2-a/8",
        "a/2-1/2",
        "a^2-1/4",
        "2-3/8^2",
        "\"2-3/8\"",
    ] {
        assert_eq!(places(&format!("a = 1\nb = {formula}")), [], "{formula}");
    }
}

#[test]
fn a_replay_warns_once_of_an_entry_and_only_for_values_that_deserve_it() {
    let text = "param gap = 50\nfor i from 1 to 9\n  hatch(circle((0, 20), 2), 0, gap)\nend";
    let warnings = built(text).warnings;
    assert_eq!(warnings.iter().map(Warning::position).collect::<Vec<_>>(), [(3, 3)]);
    assert!(warnings[0].cause().contains("no line of the hatching"));
    let closer = Drawing::parse(text).unwrap().build(&Values::new().with("gap", 1));
    assert_eq!(closer.unwrap().warnings, []);
}

#[test]
fn very_many_warnings_are_cut_short() {
    let drawing = Drawing::parse(&"circle((0, 0), 1-1/2)\n".repeat(5000)).unwrap();
    assert_eq!(drawing.warnings().len(), 20);
    assert!(drawing.warnings()[19].to_string().contains("more warnings"));
}

#[test]
fn every_command_shows_warnings_with_their_files_and_succeeds() {
    let sandbox = Sandbox::new();
    sandbox.write("pin.pcad", field("if-assignment")).write("t.csv", "gap\n50\n1\n");
    sandbox.write(
        "a.pcad",
        "use \"pin.pcad\"\nparam gap = 50\npin()\nhatch(circle((0, 20), 1-1/2), 0, gap)",
    );
    for command in ["check", "build", "build -o {row}.svg", "plot --port virtual"] {
        for values in ["", "--table t.csv --row 50", "--table t.csv"] {
            if (command, values) == ("build", "--table t.csv") {
                continue;
            }
            let line = format!("{command} a.pcad {values}");
            let shown = sandbox.run_line(&line).succeeded().stderr;
            for place in ["pin.pcad:4:3", "a.pcad:4:23", "a.pcad:4:1\n"] {
                assert_eq!(shown.matches(place).count(), 1, "{line}: {shown}");
            }
        }
    }
}

#[test]
fn no_example_case_or_frozen_drawing_is_warned_of() {
    let folders = ["examples", "frozen/drawings", "frozen/captures"];
    let files = folders.into_iter().flat_map(|it| std::fs::read_dir(fixture(it)).unwrap());
    let paths =
        files.map(|file| file.unwrap().path()).chain(cases().into_iter().map(|it| it.0.into()));
    let drawings: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|it| it == "pcad" || it == "step"))
        .filter_map(|path| Drawing::load(path).ok())
        .collect();
    assert!(drawings.len() >= 40);
    for drawing in drawings {
        assert_eq!(drawing.warnings(), []);
        assert_eq!(drawing.build(&Values::new()).map(|it| it.warnings).unwrap_or_default(), []);
    }
}
