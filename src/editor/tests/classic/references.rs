//! An edit in one place must not quietly change what the rest of the drawing means.

use super::*;

const PLACED: &str =
    "part w\n  param r = 3\n  param s = 4\n  C1 = circle((r, 0), s)\nend\nW1 = w(7, 8)\n";
const FOLLOWING: &str = "param width = 80\nparam hole = width / 8\nC1 = circle((width, 0), hole)\n";
const HIDING: &str = "A = circle((0, 0), 50)\nRow = for i from 0 to 2\n  A = circle((20i, 0), 5)\n  B = circle(A.center, 2)\nend\n";

#[test]
fn calls_keep_their_arguments_when_a_part_gains_or_loses_a_parameter() {
    let mut drafter = Drafter::classic(PLACED);
    drafter.choose("Inspect > Restart > Into > Forward > Quit");
    drafter.choose("Parameters > New").answer("z").choose("Number").answer("5").key("enter");
    drafter.choose("My parts > End").added("W1 = w(7, s = 8)");
    let mut drafter = Drafter::classic(PLACED);
    drafter.choose("Inspect > Restart > Into > Delete > Go on > Replace > Number").answer("1");
    drafter.choose("Quit").added("W1 = w(s = 8)");
}

#[test]
fn a_sample_that_follows_another_is_offered_as_its_formula() {
    for (typed, hole) in [("", "20"), ("10", "10")] {
        let mut drafter = Drafter::classic(FOLLOWING);
        drafter.choose("Output").answer("160").shows("width / 8_").answer(typed).choose("Keep");
        assert_eq!(drafter.built(&Values::new()).parameters[1].1.to_string(), hole);
    }
}

#[test]
fn make_part_keeps_a_sample_that_follows_another_of_its_parameters() {
    let mut drafter = Drafter::classic(FOLLOWING);
    drafter.choose("My parts > Make part").answer("C1").key("enter").choose("Finish").answer("p");
    assert!(drafter.text().contains("part p\n  param width = 80\n  param hole = width / 8\n"));
}

#[test]
fn turn_two_keeps_the_first_count_and_can_keep_the_rule() {
    let mut drafter = Drafter::classic(HIDING);
    drafter.choose("Inspect > Restart > Forward > Into > Quit");
    drafter.choose("Blocks > Turn two > Rest > Keep");
    assert_eq!(drafter.text(), HIDING);
    drafter.choose("Inspect > Back > Into > Quit");
    drafter.choose("Blocks > Turn two > Rest > Count").answer("4");
    assert!(drafter.text().contains("for i from 0 to 3\n"));
}

#[test]
fn a_loop_that_counts_for_itself_can_be_given_a_count() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Blocks > Loop").choose("Shape > Circle > Radius > Absolute").answer("20*i,0");
    drafter.answer("5").choose("Blocks > End > Rest > Until").answer("i>=3");
    drafter.choose("Inspect > Restart > Into > Quit");
    drafter.choose("Blocks > Turn two > Rest > Count").answer("4");
    assert_eq!(drafter.built(&Values::new()).entities.len(), 4);
}

#[test]
fn delete_finds_dependants_beyond_the_cursor_and_those_of_a_name_that_hides_another() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Horizontal > Actual").answer("10");
    drafter.choose("Line > Connect").answer("L1").choose("End > Vertical > Actual").answer("10");
    drafter.choose("Line > Absolute").answer("5,5").choose("Horizontal > Actual").answer("1");
    drafter.choose("Inspect > Back > Back > Quit").choose("Delete").answer("L1").shows("L2");
    drafter.choose("Yes").shows("before L3").wrote(&["L3 = line from (5, 5) horizontal by 1"]);
    let mut drafter = Drafter::classic(HIDING);
    drafter.choose("Inspect > Restart > Forward > Into > Forward > Quit");
    drafter.choose("Delete").answer("A").shows("Depending on A: B");
    let mut drafter = Drafter::classic(HIDING);
    drafter.choose("Inspect > Restart > Forward > Into > Delete").was_refused("hides another");
    drafter.choose("Quit");
    assert_eq!(drafter.text(), HIDING);
}

#[test]
fn what_the_next_turn_needs_cannot_be_deleted() {
    let text = "Row = for i from 1 to 3\n  A = circle([(0, 0), prev(B).center], 5)\n  B = circle((9i, 0), 2)\nend\n";
    let mut drafter = Drafter::classic(text);
    drafter.choose("Inspect > Restart > Into > Forward > Forward > Quit");
    drafter.choose("Delete").answer("B").was_refused("needs B");
    drafter.choose("Inspect > Back > Delete").was_refused("needs B").choose("Quit");
    assert_eq!(drafter.text(), text);
}

#[test]
fn a_new_name_cannot_take_over_a_built_in_word_or_a_counter() {
    Drafter::classic("").choose("Parameters > New").answer("pi").was_refused("pi is taken");
    let mut drafter = Drafter::classic(HIDING);
    drafter.choose("My parts > Make part").answer("Row").key("enter");
    drafter.choose("Constant").answer("1").answer("i").was_refused("i is taken");
}

#[test]
fn a_group_is_not_styled_in_vain() {
    let mut drafter = Drafter::classic("C = circle((0, 0), 5)\nG = group(C)");
    drafter.choose("Edit").answer("G").key("enter");
    drafter.choose("Construction").was_refused("G draws nothing itself");
}

#[test]
fn keys_for_whole_actions_do_not_throw_away_the_current_one() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Horizontal");
    drafter.key("ctrl-s").was_refused("Finish this first").choose("Actual").answer("5");
    drafter.choose("Line > Absolute").answer("1,1").key("ctrl-z");
    drafter.wrote(&["L1 = line from (0, 0) horizontal by 5"]);
}

#[test]
fn an_outer_loop_can_change_what_an_inner_one_draws() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Blocks > Loop").choose("Blocks > Loop");
    drafter.choose("Shape > Circle > Radius > Absolute").answer("30j,20").answer("5");
    drafter.choose("Blocks > End > Rest > Count").answer("3");
    drafter.choose("Blocks > End > Keep > Keep > Keep").shows("C1, centre: 20");
    drafter.choose("Change").answer("20i").choose("Rest > Count").answer("2");
    let centres = drafter
        .built(&Values::new())
        .entities
        .iter()
        .map(|entity| entity.shape.bounds().unwrap().center().to_string())
        .collect::<Vec<_>>();
    assert_eq!(centres, ["(30, 20)", "(60, 20)", "(90, 20)", "(30, 40)", "(60, 40)", "(90, 40)"]);
}

#[test]
fn make_part_reaches_constants_inside_blocks_and_refuses_a_part_that_cannot_work() {
    let mut drafter = Drafter::classic(HIDING);
    drafter.choose("My parts > Make part").answer("Row").key("enter");
    drafter.choose("Constant").answer("3").answer("pitch").choose("Finish").answer("row");
    assert!(drafter.text().contains("    A = circle((pitch * i, 0), 5)\n"));
    let joined = "A = line from (0, 0) horizontal floating\nB = line from (50, -10) vertical floating\nconnect A to B.end";
    let mut drafter = Drafter::classic(joined);
    drafter.choose("My parts > Make part").answer("B").key("enter").choose("Entity");
    drafter.answer("A").key("enter").choose("Finish").answer("v").was_refused("its own samples");
}

#[test]
fn recovered_work_goes_on_inside_the_loop_that_was_open() {
    let mut drafter = Drafter::classic("");
    let unsaved =
        crate::language::parse("Loop1 = for i from 1 to 1\n  C1 = circle((9i, 0), 2)\nend")
            .map(Result::unwrap);
    drafter.station.editor.offer_recovery(unsaved.collect());
    drafter.choose("Yes").choose("Blocks > End > Rest > Count").answer("3");
    assert_eq!(drafter.built(&Values::new()).entities.len(), 3);
}

#[test]
fn saving_in_another_folder_warns_of_the_parts_left_behind() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("ring.pcad"), "circle((0, 0), 5)").unwrap();
    let file = folder.path().join("a.pcad").display().to_string();
    let mut drafter = Drafter::of(open("paracad 1", Some(file)));
    drafter.choose("My parts > Load").answer("ring");
    drafter.choose("Write").answer("elsewhere/b").was_refused("look for ring.pcad");
}

#[test]
fn a_backslash_in_text_is_a_backslash() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Shape > Figure > Text > Absolute").answer("0,0").answer("C:\\new");
    drafter.answer("5").key("enter").added(r#"T1 = text((0, 0), "C:\\new", 5)"#);
}
