//! What can be typed at the default editor's prompts.

use super::drafter::{Drafter, aim};
use crate::Values;
use crate::tablet::capture::{Aim, Step};

#[test]
fn a_length_goes_in_the_direction_pointed() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").press(0, 0).answer("w=120").hover(121, 40).answer("w - 20");
    drafter.hover(20, 101).answer("w / 2").hover(10, 50).answer("10").key("enter");
    drafter.wrote(&[
        "param w = 120",
        "L1 = line from (0, 0) horizontal by w",
        "L2 = line from L1.end vertical by w - 20",
        "L3 = line from L2.end horizontal by -w / 2",
        "L4 = line from L3.end polar 225 by 10",
    ]);
}

#[test]
fn a_point_is_absolute_relative_polar_or_a_reference() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").answer("10,20").answer("@30,40").answer("50<30");
    drafter.answer("L1.start").key("enter");
    drafter.wrote(&[
        "L1 = line from (10, 20) by (30, 40)",
        "L2 = line from L1.end polar 30 by 50",
        "L3 = line from L2.end to L1.start",
    ]);
    drafter.choose("Arc").answer("L1.end").answer("@5,5").answer("10<0");
    drafter.added("A1 = arc(L1.end, L1.end + (5, 5), L1.end + (5, 5) + (10, 0))");
}

#[test]
fn a_new_name_alone_takes_the_size_on_the_screen() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").press(100, 0).hover(20, 2).answer("a").key("enter");
    drafter.choose("Circle").press(200, 200).hover(230, 240).answer("r");
    drafter.choose("Rectangle").press(150, 120).hover(250, 70).answer("@w,h");
    drafter.wrote(&[
        "param a = 80",
        "param r = 50",
        "param w = 100",
        "param h = 50",
        "L1 = line from (100, 0) horizontal by -a",
        "C1 = circle((200, 200), r)",
        "F1 = rectangle((150, 120), (150, 120) + (w, -h))",
    ]);
}

#[test]
fn a_new_name_in_a_formula_is_asked_for_its_sample() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").press(0, 0).hover(1, 50).answer("2b").shows("new parameter b");
    drafter.answer("7,5");
    drafter.key("enter").wrote(&["param b = 7.5", "L1 = line from (0, 0) vertical by 2b"]);
}

#[test]
fn a_comma_is_a_decimal_separator_where_one_number_is_asked() {
    let mut drafter = Drafter::with("param r = 10");
    drafter.choose("Circle").answer("12,5").answer("12,5").added("C1 = circle((12, 5), 12.5)");
    drafter.key("enter").answer("0,0").answer("max(1,2) + 0,25");
    drafter.added("C2 = circle((0, 0), max(1, 2) + 0.25)");
    drafter.key("enter").answer("0,0").answer("1,250").was_refused("1.250 or 1250").key("esc");
    drafter.choose("Line").answer("0,0").answer("w=2,5").key("enter");
    drafter.added("L1 = line from (0, 0) horizontal by w");
    drafter.choose("Parameters > Change").answer("r").answer("12,5").key("esc");
    assert!(drafter.text().starts_with("param r = 12.5\nparam w = 2.5\n"));
}

#[test]
fn a_slip_is_refused_and_declares_nothing() {
    let mut drafter = Drafter::with("param w = 10");
    drafter.choose("Line").answer("12").was_refused("a point is x,y").answer("0,0");
    drafter.answer("w=20").was_refused("w is 10 already").answer("L9.end").was_refused("L9");
    drafter.answer("@a=5,1,5").was_refused("decimals take a point");
    drafter.answer("@a=5,1/0").was_refused("");
    drafter.key("esc").wrote(&["param w = 10"]);
}

#[test]
fn the_prompt_has_a_caret_and_takes_pasted_text() {
    let mut drafter = Drafter::new();
    drafter.choose("Circle").answer("0,0").types("1ø5").key("left").key("backspace");
    drafter.types("2").shows(": 125");
    drafter.key("home").key("delete").step(Step::Paste("4\n".into())).key("right").types(".");
    drafter.key("enter").added("C1 = circle((0, 0), 42.5)");
}

#[test]
fn the_old_value_is_offered_to_take_edit_or_replace() {
    let mut drafter = Drafter::new();
    drafter.choose("Circle").answer("0,0").answer("15");
    drafter.key("enter").answer("1,0").shows(": 15").key("enter").added("C2 = circle((1, 0), 15)");
    drafter.key("enter").answer("2,0").key("left").types("0").key("enter");
    drafter.added("C3 = circle((2, 0), 105)");
    drafter.key("enter").answer("3,0").answer("7").added("C4 = circle((3, 0), 7)");
}

#[test]
fn a_stylus_alone_can_type_a_parameter() {
    let mut drafter = Drafter::new();
    drafter.tap("Line").press_tablet(0, 0).hover_tablet(90, 200);
    drafter.tap("Horizontal|abc|W|=|123|4|0|Enter|Enter");
    drafter.wrote(&["param W = 40", "L1 = line from (0, 0) horizontal by W"]);
}

#[test]
fn a_size_may_have_a_unit_or_be_a_mixed_number() {
    for (typed, radius) in
        [("1/2inch", 12.7), ("1 1/2", 1.5), ("3 mm", 3.0), ("1/4\"", 6.35), ("9-2", 7.0)]
    {
        let mut drafter = Drafter::new();
        drafter.choose("Circle").answer("0,0").answer(typed);
        let built = drafter.built(&Values::new());
        let width = built.bounds().unwrap().size().x;
        assert!((width - 2.0 * radius).abs() < 1e-9, "{typed}: {width}");
    }
}

#[test]
fn the_unit_of_a_sample_is_converted() {
    let mut drafter = Drafter::with("units inch\n");
    drafter.choose("Circle").answer("0,0").answer("a=12,7 mm");
    assert!(drafter.text().contains("param a = 0.5\n"), "{}", drafter.text());
}

#[test]
fn a_length_pointed_to_the_left_or_just_below_the_right_is_written_plainly() {
    let mut drafter = Drafter::with("param n = 3");
    drafter.choose("Line").answer("0,0").hover(-15, 0).answer("-(n + 1)");
    drafter.step(Step::Hover(Aim { is_free: true, ..aim(100, -0.5) })).answer("7").key("enter");
    drafter.has("L1 = line from (0, 0) horizontal by n + 1");
    drafter.added("L2 = line from L1.end horizontal by 7");
}
