//! The thesis's menu tree.

use super::*;

const BASE: &str = "L1 = line from (0, 0) to (200, 100)\n";

#[test]
fn the_keys_of_the_thesis_make_every_kind_of_endpoint() {
    for (keys, entry) in [
        ("a30,40\n", "to (30, 40)"),
        ("ra5\na-7\n", "by (5, -7)"),
        ("cL1\nm", "to L1.mid"),
        ("cl1\nl-0.5\n", "to along(l1, -0.5)"),
        ("f\n", "floating"),
        ("pa30\na50\n", "polar 30 by 50"),
        ("pa30\nf\n", "polar 30 floating"),
        ("va-5\n", "vertical by -5"),
        ("vcL1\ne", "vertical to L1.end"),
        ("hcL1\nl", "horizontal meets L1"),
        ("hf\n", "horizontal floating"),
    ] {
        let mut drafter = Drafter::classic(BASE);
        drafter.choose("Line > Absolute").answer("10,50").keys(keys);
        drafter.added(&format!("L2 = line from (10, 50) {entry}"));
    }
}

#[test]
fn presses_give_points_lengths_and_hints() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Digitiser").press(10, 20).choose("Digitiser").press(110, 70);
    drafter.choose("Construction line").press(10, 20).choose("Vertical > Digitiser").press(150, 95);
    drafter.choose("Line").press(10, 20).choose("Horizontal > Floating").press(60, 200);
    drafter.choose("Line").press(10, 20).choose("Floating").press(40, 10);
    drafter.wrote(&[
        "L1 = line from (10, 20) to (110, 70)",
        "L2 = line from (10, 20) vertical by 75 with construction",
        "L3 = line from (10, 20) horizontal floating 50",
        "L4 = line from (10, 20) floating (30, -10)",
    ]);
}

#[test]
fn a_formula_asks_for_a_sample_of_each_new_name_once() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0");
    drafter.choose("Horizontal > Parametric").answer("2a - b + a").shows("parameter a");
    drafter.answer("40").shows("parameter b").answer("30");
    drafter.choose("Line > Connect").answer("L1").choose("End > Vertical > Parametric").answer("b");
    drafter.wrote(&[
        "param a = 40",
        "param b = 30",
        "L1 = line from (0, 0) horizontal by 2a - b + a",
        "L2 = line from L1.end vertical by b",
    ]);
}

#[test]
fn the_cursor_locks_on_a_line_and_the_press_is_kept_as_a_ratio() {
    // (40, 45) projects onto the line at (50, 25), a quarter of the way along.
    let mut drafter = Drafter::classic(BASE);
    drafter.choose("Line > Connect").pick(100, 51).choose("Line equation").hover(40, 45);
    assert_eq!(drafter.station.editor.readout(), "50, 25");
    drafter.press(40, 45).choose("Vertical > Actual").answer("9");
    drafter.added("L2 = line from along(L1, 0.25) vertical by 9");
}

#[test]
fn steep_lines_are_as_easy_to_pick_as_flat_ones() {
    // Each press is 3 mm from its line; measured along y, the second would be 300 mm away.
    for (end, x, y) in [("(200, 2)", 100, 4), ("(2, 200)", 4, 100)] {
        let mut drafter = Drafter::classic(&format!("L1 = line from (0, 0) to {end}"));
        drafter.choose("Delete").press(x, y).shows("Pick L1?");
    }
}

#[test]
fn a_press_inside_an_extent_but_far_from_the_line_picks_nothing() {
    Drafter::classic(BASE).choose("Delete").press(20, 90).was_refused("Nothing is near");
}

#[test]
fn no_moves_on_to_the_next_nearest() {
    let mut drafter = Drafter::classic(
        "A = line from (0, 50) horizontal by 99\nB = line from (0, 52) horizontal by 99",
    );
    drafter.choose("Delete").press(50, 53).shows("Pick B?").choose("No").shows("Pick A?");
    drafter.choose("No").was_refused("Nothing else").shows("Delete");
}

#[test]
fn q_goes_up_one_menu_and_takes_back_what_was_said_below_it() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Polar > Parametric").answer("t");
    drafter.answer("30").shows("Length").choose("Quit").shows("Angle");
    drafter.choose("Quit").shows("Endpoint").choose("Quit").shows("Startpoint");
    drafter.choose("Quit").wrote(&[]);
}

#[test]
fn esc_abandons_the_action_and_its_new_parameters() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Polar > Parametric").answer("t");
    drafter.answer("30").choose("Actual").types("5").key("esc").wrote(&[]);
    drafter.choose("Undo").was_refused("Nothing to undo");
}

#[test]
fn a_bad_answer_is_explained_and_asked_again() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("1;2").was_refused("expected");
    drafter.answer("5").was_refused("x,y").answer("1,2");
    drafter.choose("Horizontal > Actual").answer("ten").was_refused("not a number").answer("10");
    drafter.added("L1 = line from (1, 2) horizontal by 10");
}

#[test]
fn meeting_a_parallel_line_is_refused_and_the_line_can_still_be_finished() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Horizontal > Actual").answer("50");
    drafter.choose("Line > Absolute").answer("0,9").choose("Horizontal > Connect").answer("L1");
    drafter.choose("Line equation").was_refused("parallel");
    drafter.choose("Actual").answer("7").added("L2 = line from (0, 9) horizontal by 7");
}

#[test]
fn a_circular_float_connect_is_refused_with_its_lines() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Floating").key("enter");
    drafter.choose("Line > Absolute").answer("90,0").choose("Floating").key("enter");
    drafter.choose("Float connect").answer("L1").answer("L2").choose("Middle");
    drafter.choose("Float connect").answer("L2").answer("L1");
    drafter.choose("Middle").was_refused("L2 and L1").added("connect L1 to L2.mid");
}

#[test]
fn only_the_start_of_a_floating_line_can_be_connected_to() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Floating").key("enter");
    drafter.choose("Line > Connect").answer("L1").choose("End").was_refused("floating");
    drafter.choose("Connect").answer("L1").choose("Start > Horizontal > Actual").answer("5");
    drafter.added("L2 = line from L1.start horizontal by 5");
}

#[test]
fn presses_snap_to_the_grid() {
    let mut drafter = Drafter::classic("");
    drafter.choose("View > Grid").answer("2.5").choose("Quit").choose("Line").press(11, 19);
    drafter.press(98.5, 51).added("L1 = line from (10, 20) to (97.5, 50)");
}

#[test]
fn after_calibration_presses_are_true_co_ordinates() {
    // The paper lies at a scale of 1:10 and upside down: 4 inches on it are 1016 mm.
    let mut drafter = Drafter::classic("");
    drafter.choose("View > Trace > 2 known points").press_counts([2000.0, 2300.0]).answer("0,0");
    drafter.press_counts([1200.0, 2300.0]).answer("1016,0").choose("Quit");
    drafter.choose("Line > Digitiser").press_counts([1800.0, 2350.0]);
    drafter.choose("Digitiser").press_counts([1000.0, 300.0]);
    drafter.added("L1 = line from (254, -63.5) to (1270, 2540)");
}
