//! Inspect, undo, redo and saving in the default editor.

use super::drafter::Drafter;

const ROW: &str =
    "Row = for i from 3 to 5\n  C = circle((30i, 50), 5)\nend\nL = line from (0, 0) by (9, 9)";

fn is_drawn(drafter: &mut Drafter, x: i32, y: i32) -> bool {
    drafter.colour(x, y) != [0; 3]
}

#[test]
fn forward_and_back_go_from_turn_to_turn() {
    let mut drafter = Drafter::with(ROW);
    drafter.choose("Inspect > Restart > Into").shows("turn 1 of Row (i = 3)");
    drafter.key("f").key("f").shows("turn 2 of Row (i = 4)");
    assert_eq!([95, 125].map(|x| is_drawn(&mut drafter, x, 50)), [true, false]);
    drafter.key("b").shows("turn 1 of Row (i = 3), at the end");
    drafter.key("f").key("f").key("f").key("f").shows("turn 3");
    drafter.key("f").shows("Inspect, next: L =");
}

#[test]
fn an_inner_loop_is_entered_on_the_outer_turn_that_is_shown() {
    let mut drafter = Drafter::with(
        "A = for i from 1 to 2\nB = for j from 1 to i\nC = circle((50i, 50j), 5)\nend\nend",
    );
    drafter.choose("Inspect > Restart > Into > Forward > Forward > Into").shows("turn 1 of B");
    drafter.key("f").key("f").shows("turn 2 of B").key("f");
    assert!(is_drawn(&mut drafter, 105, 100));
    drafter.key("f").shows("turn 2 of A, at the end");
}

#[test]
fn running_until_an_entity_tells_its_turn() {
    Drafter::with(ROW).choose("Inspect > Until").press(125, 50).shows("turn 2 of Row");
}

#[test]
fn into_enters_a_call_with_its_arguments_and_comes_back_after_it() {
    let part = "part hole\nparam c = (20, 20)\nparam r = 5\nRim = circle(c, r)\nend";
    let mut drafter =
        Drafter::with(&format!("k = 3\n{part}\nH = hole((100, 50), r = 10k)\nk2 = 1"));
    drafter.choose("Inspect > Back > Back > Into").shows("c = (100, 50) and r = 30");
    drafter.key("f").shows("in hole, at the end");
    assert!(is_drawn(&mut drafter, 130, 50));
    drafter.key("f").shows("next: k2");
}

#[test]
fn into_follows_a_part_that_calls_itself() {
    let part = "part nest\nparam r = 8\nif r > 1\nN = nest(r / 2)\nend\nend";
    let mut drafter = Drafter::with(&format!("{part}\nnest(40)"));
    drafter.choose("Inspect > Back > Into > Into > Into").shows("r = 20");
    drafter.choose("Into > Into").shows("r = 10").choose("Back > Back").shows("next: N =");
}

#[test]
fn undo_and_redo_of_a_change_in_mid_history_keep_the_whole_drawing_in_view() {
    let mut drafter = Drafter::with(ROW);
    drafter.choose("Inspect > Restart > Into > Delete > Go on > Quit");
    for key in ["ctrl-z", "ctrl-y", "ctrl-z"] {
        assert!(!drafter.key(key).shown().contains("Main menu,"), "{}", drafter.shown());
    }
    assert!(is_drawn(&mut drafter, 155, 50));
}

/// Draws a straight spline.
fn stroke(drafter: &mut Drafter, y: i32) -> &mut Drafter {
    drafter.choose("Sketch").drag((0, y), (50, y))
}

#[test]
fn what_was_undone_can_be_redone_after_drawing_something_else() {
    let mut drafter = Drafter::new();
    stroke(stroke(&mut drafter, 10), 20).key("ctrl-z").key("ctrl-z");
    stroke(&mut drafter, 30).key("ctrl-y").key("ctrl-y").wrote(&[
        "S1 = spline((0, 30), (50, 30))",
        "S3 = spline((0, 10), (50, 10))",
        "S2 = spline((0, 20), (50, 20))",
    ]);
    drafter.key("ctrl-y").was_refused("Nothing to redo");
    drafter.key("ctrl-z").added("S3 = spline((0, 10), (50, 10))");
}

#[test]
fn redo_merges_into_the_loop_that_is_open() {
    let mut drafter = Drafter::new();
    stroke(drafter.choose("Blocks > Loop"), 10).key("ctrl-z");
    stroke(&mut drafter, 30).key("ctrl-y").shows("first turn of Loop1").wrote(&[
        "Loop1 = for i from 1 to 1",
        "  S1 = spline((0, 30), (50, 30))",
        "  S2 = spline((0, 10), (50, 10))",
        "end",
    ]);
}

#[test]
fn a_new_parameter_goes_below_the_title() {
    for (opening, rest) in [
        ("# Title\n", "P = (1, 2)"),
        ("# Title\n\n", "# the origin\nP = (1, 2)"),
        ("\n", "# the origin\nP = (1, 2)"),
        ("# Title\nparam a = 1\n", "\nP = (1, 2)"),
    ] {
        let mut drafter = Drafter::with(&format!("{opening}{rest}"));
        drafter.choose("Parameters > New").answer("h").choose("Number").answer("6").answer("");
        assert_eq!(drafter.text(), format!("{opening}param h = 6\n{rest}\n"));
    }
}

#[test]
fn a_deletion_that_is_redone_later_leaves_all_else_as_it_is() {
    let twins = "circle((0, 0), 1)\ncircle((0, 0), 1)\n";
    let mut drafter = Drafter::with(&format!("C = circle((9, 9), 1)\n{twins}"));
    stroke(drafter.choose("Delete").answer("C").key("ctrl-z"), 30).key("ctrl-y");
    assert_eq!(drafter.text(), format!("{twins}S1 = spline((0, 30), (50, 30))\n"));
}

#[test]
fn redo_asks_for_what_has_been_deleted_meanwhile() {
    let mut drafter = Drafter::with("A = circle((50, 50), 9)\nB = circle((150, 50), 9)");
    drafter.choose("Circle").answer("A.center").answer("3").key("ctrl-z");
    drafter.choose("Delete").answer("A").key("ctrl-y").shows("C1 has lost A");
    drafter.choose("Replace > Entity").answer("B").added("C1 = circle(B.center, 3)");
}
