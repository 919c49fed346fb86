//! Choosing from the menus.

use super::drafter::Drafter;
use crate::tablet::capture::Step;

#[test]
fn a_choice_is_found_by_its_label_or_its_underlined_key() {
    let mut drafter = Drafter::with("C1 = circle((50, 50), 20)");
    drafter.choose("modify > Delete").answer("C1").wrote(&[]);
    drafter.key("u").added("C1 = circle((50, 50), 20)").key("e").wrote(&[]);
    drafter.choose("Lathe").was_refused("Lathe is not a choice here");
}

#[test]
fn enter_repeats_the_last_tool() {
    let mut drafter = Drafter::with("C1 = circle((50, 50), 20)\nC2 = circle((50, 50), 30)");
    drafter.choose("Delete").answer("C1").key("enter").answer("C2").wrote(&[]);
}

#[test]
fn save_is_of_the_drawing_and_the_choices_for_parts_need_their_menu() {
    let mut drafter = Drafter::with("part ring\ncircle((0, 0), 5)\nend");
    drafter.choose("Save").shows("Save as");
    drafter.answer("no-such-drawing").shows("Saved no-such-drawing.pcad");
    drafter.choose("New").was_refused("New is not a choice here");
    drafter.choose("My parts > Save > ring").shows("Save the part as");
}

#[test]
fn the_rest_of_a_path_waits_for_a_plot_to_end() {
    let mut drafter = Drafter::with("circle((50, 50), 5)");
    drafter.choose("Output > Plot > Start > Quit > Line").shows("Line from");
    assert!(!drafter.has_quit);
}

#[test]
fn classic_refuses_a_choice_that_only_the_default_editor_has() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line").step(Step::Choose("Trim".into())).was_refused("Trim is not a choice");
    drafter.shows("Startpoint");
}
