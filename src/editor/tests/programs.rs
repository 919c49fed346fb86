//! Loops, decisions and parts by demonstration, in the default editor.

use super::drafter::Drafter;
use crate::Values;
use crate::geometry::Shape;

const BASE: &str = "L1 = line from (0, 50) horizontal by 200";

/// The centre and the radius of each circle, to a millionth.
pub(super) fn circles(drafter: &mut Drafter, values: &Values) -> Vec<[f64; 3]> {
    let entities = drafter.built(values).entities.into_iter();
    let circles = entities.filter_map(|entity| match entity.shape {
        Shape::Circle(it) => Some([it.center.x, it.center.y, it.radius]),
        _ => None,
    });
    circles.map(|all| all.map(|number| (number * 1e6).round() / 1e6)).collect()
}

fn parallel(drafter: &mut Drafter, to: &str, offset: &str) {
    drafter.choose("Unbounded lines > Parallel").answer(to).answer(offset);
}

#[test]
fn a_free_press_or_a_factor_on_turn_two_is_a_step_for_every_turn() {
    let mut drafter = Drafter::new();
    drafter.choose("Loop").choose("Circle").answer("50,50").answer("16").choose("End");
    drafter.shows("Turn 2, C1, centre").press(100, 52).answer("/2").answer("n=3");
    assert_eq!(
        circles(&mut drafter, &Values::new().with("n", 4)),
        [[50.0, 50.0, 16.0], [100.0, 50.0, 8.0], [150.0, 50.0, 4.0], [200.0, 50.0, 2.0]]
    );
}

#[test]
fn a_step_of_nothing_is_not_written_and_one_downward_is_a_subtraction() {
    let mut drafter = Drafter::new();
    drafter.choose("Loop").choose("Circle").answer("50,50").answer("30").choose("End");
    drafter.answer("@0,0").answer("+-5").answer("3");
    drafter.has("  v1 = [30, prev(v1) - 5]").has("  C1 = circle((50, 50), v1)");
}

#[test]
fn another_number_of_turns_keeps_the_first_count_and_the_step() {
    for (before, turns, after) in [
        ("0 to 2", "4", "0 to 3"),
        ("0 to 2", "n", "0 to n - 1"),
        ("0 to 2", "n + 1", "0 to n"),
        ("5 to 7", "n", "5 to n + 4"),
        ("1 to 3 by 1", "n", "1 to n by 1"),
        ("0 to 4 by 2", "4", "0 to 6 by 2"),
        ("10 to 6 by -2", "n", "10 to 10 - (n - 1) * 2 by -2"),
    ] {
        let mut drafter = Drafter::with(&format!(
            "param n = 4\nfor i from {before}\nC = circle((9i, 0), 2)\nend"
        ));
        drafter.choose("Inspect > Back > Into > Quit").choose("Turn two > Rest").answer(turns);
        drafter.has(&format!("for i from {after}"));
        assert_eq!(
            circles(&mut drafter, &Values::new()).len(),
            if turns == "n + 1" { 5 } else { 4 }
        );
    }
}

#[test]
fn a_typed_name_of_the_first_turn_means_the_turn_before() {
    let mut drafter = Drafter::new();
    drafter.choose("Loop").choose("Circle").answer("50,50").answer("16").choose("End");
    drafter.key("enter").answer("radius(C1) - 5").choose("While").answer("radius(C1) > 8");
    drafter.wrote(&[
        "Loop1 = while [true, radius(prev(C1)) > 8]",
        "  C1 = circle((50, 50), [16, radius(prev(C1)) - 5])",
        "end",
    ]);
}

#[test]
fn on_turn_two_the_same_entity_is_a_constant_and_a_stranger_is_refused() {
    let mut drafter = Drafter::with(&format!("{BASE}\nOther = circle((200, 200), 9)"));
    parallel(drafter.choose("Loop"), "L1", "20i");
    drafter.choose("End").press(209, 200).was_refused("Other is not of this loop");
    drafter.press(30, 50).choose("Rest").answer("3");
    assert!(drafter.text().contains("U1 = parallel(L1, 20i)\n"));
}

#[test]
fn turn_two_takes_an_entity_of_either_turn() {
    let mut drafter = Drafter::with(BASE);
    parallel(drafter.choose("Loop"), "L1", "40");
    parallel(&mut drafter, "L1", "15");
    drafter.choose("End").press(30, 90).key("enter").press(30, 130).key("enter").answer("3");
    let text = drafter.text();
    assert!(text.contains("parallel([L1, prev(U1)], 40)\n  U2 = parallel([L1, U1], 15)"), "{text}");
}

#[test]
fn a_zigzag_goes_on_from_whichever_branch_ran_on_the_turn_before() {
    let mut drafter = Drafter::with("L1 = line from (0, 50) horizontal by 50");
    drafter.choose("Loop").choose("Decision").answer("i mod 2 == 1");
    drafter.choose("Line").press(50, 50).answer("@0,40").key("enter").choose("Other branch");
    drafter.choose("Line").press(50, 50).answer("@30,0").key("enter").choose("End").choose("End");
    drafter.key("enter").press(50, 90).key("enter").press(50, 90).key("enter").answer("4");
    let lines = drafter.built(&Values::new()).entities;
    let ends: Vec<_> = lines.iter().map(|it| it.shape.ends().unwrap()[1].to_string()).collect();
    assert_eq!(ends, ["(50, 50)", "(50, 90)", "(80, 90)", "(80, 130)", "(110, 130)"]);
}

#[test]
fn the_condition_of_a_loop_can_be_changed() {
    let body = "  C = circle((50, 50), [64, radius(prev(C)) / 2])";
    let mut drafter = Drafter::with(&format!("Rings = repeat\n{body}\nuntil radius(C) < 20"));
    drafter.choose("Inspect > Back > Change").answer("radius(C) < least").answer("5");
    drafter.choose("Quit");
    drafter.wrote(&["param least = 5", "Rings = repeat", body, "until radius(C) < least"]);
}

#[test]
fn either_half_of_a_recurrence_can_be_changed_on_any_turn() {
    let mut drafter =
        Drafter::with("for i from 1 to 3\nC = circle((50, 50), [64, radius(prev(C)) / 2])\nend");
    drafter.choose("Inspect > Back > Into > Forward > Forward > Change").key("enter");
    drafter.answer("[60, radius(prev(C)) - 10]").shows("turn 2").choose("Go on > Quit");
    assert_eq!(circles(&mut drafter, &Values::new())[2][2], 40.0);
}

const BARS: &str =
    "A = line from (0, 50) horizontal by 40\nB = line from (0, 100) horizontal by 90";

fn pens_and_lengths(drafter: &mut Drafter) -> Vec<(u8, f64)> {
    drafter.built(&Values::new()).entities.iter().map(|it| (it.pen, it.shape.length())).collect()
}

fn over_bars() -> Drafter {
    let mut drafter = Drafter::with(BARS);
    drafter.choose("Set loop").answer("A").answer("B").key("enter");
    drafter
}

#[test]
fn a_set_loop_changes_the_pen_of_every_member() {
    let mut drafter = over_bars();
    drafter.choose("Style").press(10, 50).key("enter").choose("Pen").answer("3").choose("End");
    assert_eq!(drafter.text(), BARS.replace('\n', " with pen 3\n") + " with pen 3\n");
}

#[test]
fn a_set_loop_changes_the_pen_of_the_members_that_meet_a_condition() {
    let mut drafter = over_bars();
    drafter.choose("Decision").answer("length(member) < 50");
    drafter.choose("Style").press(10, 50).key("enter").choose("Pen").answer("3");
    assert_eq!(pens_and_lengths(drafter.choose("End").choose("End")), [(3, 40.0), (1, 90.0)]);
}

#[test]
fn a_set_loop_deletes_the_members_that_meet_a_condition() {
    let mut drafter = over_bars();
    drafter.choose("Decision").answer("length(member) < 50").choose("Delete").press(10, 50);
    assert_eq!(pens_and_lengths(drafter.choose("End").choose("End")), [(1, 90.0)]);
}

const RING: &str = "C1 = circle((50, 50), 20)\nC2 = circle((60, 50), 30)";

fn make_ring(drafter: &mut Drafter) -> &mut Drafter {
    drafter.choose("Make part").answer("C1").answer("C2").key("enter")
}

#[test]
fn a_part_gets_a_base_point_and_is_placed_turned() {
    let mut drafter = Drafter::with(RING);
    make_ring(&mut drafter).key("enter").answer("ring");
    drafter.choose("Place").choose("Rotate").answer("200,100").answer("90");
    drafter.added("Ring1 = rotate(ring((200, 100)), (200, 100), 90)");
    assert_eq!(
        circles(&mut drafter, &Values::new())[2..],
        [[200.0, 100.0, 20.0], [200.0, 110.0, 30.0]]
    );
}

#[test]
fn a_part_with_no_position_is_moved_there_and_turning_it_plots_no_construction() {
    let part = "part tab\nL = line from (10, 0) horizontal by 40 with construction\nC = circle(L.end, 5)\nend";
    let mut drafter = Drafter::with(part);
    drafter.choose("Place").answer("100,100").added("Tab1 = move(tab(), (90, 100))");
    drafter.choose("Rotate").press(145, 100).key("enter").answer("100,100").answer("90");
    assert_eq!(drafter.built(&Values::new()).entities.len(), 1);
    assert_eq!(circles(&mut drafter, &Values::new()), [[100.0, 140.0, 5.0]]);
}

#[test]
fn a_part_drawn_at_the_origin_is_moved_by_just_the_point() {
    let mut drafter = Drafter::with("part pin\ncircle((0, 0), 5)\nend\nP = (9, 9)");
    drafter.choose("Place").answer("P").added("Pin1 = move(pin(), P)");
}

#[test]
fn an_attribute_of_a_new_part_may_bring_a_new_parameter() {
    let mut drafter = Drafter::with(RING);
    make_ring(&mut drafter).choose("Attribute > Number").answer("k * radius(C1)").answer("3");
    drafter.answer("size").choose("Finish").answer("ring");
    drafter.has("  param k = 3").has("  attribute size = k * radius(C1)");
}

#[test]
fn a_new_part_cannot_take_the_name_of_a_construction() {
    Drafter::new().choose("My parts > New").answer("union").was_refused("union is taken");
}

#[test]
fn a_part_is_made_again_from_its_corrected_example_with_the_same_parameters() {
    for way in ["Remake", "Make part"] {
        let mut drafter = Drafter::with(RING);
        make_ring(&mut drafter)
            .choose("Constant")
            .answer("2")
            .answer("bore")
            .key("enter")
            .answer("ring");
        drafter.choose("Place").answer("200,100").answer("7");
        drafter.choose("Inspect > Restart > Forward > Change").key("enter").answer("35");
        drafter.choose("Go on > Quit");
        match way {
            "Remake" => drafter.choose(way).answer("ring"),
            _ => make_ring(&mut drafter).key("enter").answer("ring").choose("Yes"),
        };
        assert_eq!(
            circles(&mut drafter, &Values::new())[2..],
            [[200.0, 100.0, 7.0], [210.0, 100.0, 35.0]]
        );
    }
}

#[test]
fn the_sample_of_an_entity_parameter_is_shown_in_the_part_and_never_plotted() {
    let mut drafter = Drafter::with(BASE);
    drafter.choose("My parts > New").answer("bead");
    drafter.choose("Line").answer("0,150").answer("@100,0").key("enter");
    drafter.choose("Parameters > New").answer("edge").choose("Entity").press(20, 150).answer("");
    drafter.choose("Circle").press(50, 150).answer("5").choose("End").choose("Place").press(20, 50);
    assert_eq!(drafter.built(&Values::new()).entities.len(), 2);
    assert_eq!(circles(&mut drafter, &Values::new()), [[100.0, 50.0, 5.0]]);
}

#[test]
fn an_attribute_may_be_worked_out_from_itself() {
    let mut drafter = Drafter::new();
    drafter.choose("My parts > New").answer("triangle");
    drafter.choose("Decision").answer("n <= 1").answer("3");
    drafter.choose("Place").answer("n - 1").choose("Other branch");
    drafter.choose("Attribute").answer("total").choose("Number").answer("1").choose("Other branch");
    drafter.choose("Attribute").answer("total").choose("Number").answer("n + Triangle1.total");
    drafter.choose("End").choose("End").choose("Place").answer("10");
    drafter.choose("Attribute").answer("result").choose("Number").answer("Triangle2.total");
    assert_eq!(drafter.built(&Values::new()).attributes[0].1.to_string(), "55");
}

#[test]
fn the_twelfth_part_and_its_attribute_can_be_reached() {
    let part =
        |n| format!("part p{n}x\nparam c = (0, 0)\ncircle(c, 20)\nattribute a{n} = {n}\nend\n");
    let mut drafter = Drafter::with(&(1..=12).map(part).collect::<String>());
    drafter.choose("Place > p12x").answer("50,50").choose("Attribute").answer("size");
    drafter.choose("Number");
    drafter.choose("Insert > Measure > 0 More > a12").press(70, 50).key("enter");
    drafter.added("attribute size = P12x1.a12");
}

#[test]
fn a_remade_part_has_what_was_turned_in_place_in_its_example() {
    let mut drafter = Drafter::with(RING);
    make_ring(&mut drafter).key("enter").answer("ring").choose("Place").answer("200,100");
    drafter.choose("Rotate").answer("C2").key("enter").answer("C1.center").answer("90");
    drafter.choose("Remake").answer("ring");
    assert_eq!(
        circles(&mut drafter, &Values::new())[1..3],
        [[200.0, 100.0, 20.0], [200.0, 110.0, 30.0]]
    );
}

#[test]
fn a_rectangle_whose_corner_steps_along_keeps_its_size() {
    for way in ["enter", "ctrl-r"] {
        let mut drafter = Drafter::new();
        drafter.choose("Loop").choose("Rectangle").answer("0,0").answer("@30,20").choose("End");
        drafter.answer("@50,0").key(way).answer("3");
        let last = drafter.built(&Values::new()).entities.pop();
        let bounds = last.unwrap().shape.bounds().unwrap();
        assert_eq!(format!("{} {}", bounds.min, bounds.max), "(100, 0) (130, 20)");
    }
}
