//! Selecting, typing over values, and dragging, in the default editor.

use super::drafter::{Drafter, aim};
use crate::Values;

use crate::tablet::capture::{Input, Step};

const CORNER: &str = "param h = 80
L1 = line from (60, 60) horizontal by 100
L2 = line from L1.end vertical by h";

/// The entry that a drag leaves, in a drawing of that one entry.
#[track_caller]
fn dragged(entry: &str, from: (i32, i32), to: (i32, i32), result: &str) {
    Drafter::with(entry).drag(from, to).added(result);
}

#[track_caller]
fn typed_on(entry: &str, (x, y): (i32, i32), answer: &str, result: &str) {
    Drafter::with(entry).press(x, y).answer(answer).added(result);
}

#[test]
fn a_press_shows_the_entry_with_the_whole_drawing_on_the_screen() {
    let mut drafter = Drafter::with(CORNER);
    drafter.press(85, 60).shows("L1 length: 100");
    drafter.shows("L1 = line from (60, 60) horizontal by 100");
    assert_eq!((drafter.colour(120, 60), drafter.colour(160, 100)), ([0, 255, 0], [255; 3]));
    drafter.looks_as_if_redrawn();
    drafter.press(160, 100).shows("L2 length: h").press(300, 200).shows("Main menu");
}

#[test]
fn typing_replaces_a_length_and_keeps_the_direction() {
    let line = |rest: &str| format!("L = line from (100, 100) {rest}");
    for (before, at, after) in [
        ("horizontal by -60", (70, 100), "horizontal by -25"),
        ("to (100, 20)", (100, 70), "vertical by -25"),
        ("by (40, 40)", (110, 110), "polar 45 by 25"),
        ("polar 90 by 60", (100, 120), "polar 90 by 25"),
    ] {
        typed_on(&line(before), at, "25", &line(after));
    }
}

#[test]
fn typing_replaces_the_main_value_of_a_construction() {
    typed_on("circle((50, 50), 20)", (70, 50), "12,5", "circle((50, 50), 12.5)");
    typed_on("circle((50, 50), (70, 50))", (30, 50), "9", "circle((50, 50), 9)");
    typed_on("T = text((50, 50), \"I\", 40)", (59, 70), "M6", "T = text((50, 50), \"M6\", 40)");
    let plate = "F = rectangle((50, 50), (150, 90))";
    typed_on(plate, (80, 50), "70", "F = rectangle((50, 50), (120, 90))");
    typed_on(plate, (50, 65), "70", "F = rectangle((50, 50), (150, 120))");
    let fillet = format!("{CORNER}\nfillet(L1, L2, 30)");
    typed_on(&fillet, (151, 69), "5", "fillet(L1, L2, 5)");
}

#[test]
fn typing_one_side_of_a_rectangle_keeps_the_formula_of_the_other() {
    let mut drafter = Drafter::with("param w = 100\nparam h = 60\nF = rectangle((0, 0), (w, h))");
    drafter.press(30, 0).shows("F width: w").answer("70");
    drafter.added("F = rectangle((0, 0), (0, 0) + (70, h))");
}

#[test]
fn a_text_that_is_edited_keeps_its_line_breaks_quotes_and_backslashes() {
    let mut drafter = Drafter::with(r#"T = text((50, 50), "I\n\"\\n", 40)"#);
    drafter.press(59, 70).key("end").types("x").key("enter");
    drafter.added(r#"T = text((50, 50), "I\n\"\\nx", 40)"#);
}

#[test]
fn the_corners_of_an_offset_are_a_word_to_type_or_to_flip() {
    let mut drafter = Drafter::with("F = rectangle((0, 0), (100, 60))\nR = offset(F, 10)");
    drafter.press(30, -10).answer("sharp").added("R = offset(F, 10, sharp)");
    drafter.press(30, -10).key("tab").choose("Flip").added("R = offset(F, 10, round)");
}

#[test]
fn a_new_name_becomes_a_parameter_before_the_entry_and_is_one_undo() {
    let line = "L1 = line from (60, 60) horizontal by -50";
    let mut drafter = Drafter::with(&format!("{line}\nparam late = 1"));
    drafter.press(40, 60).answer("w");
    drafter.wrote(&["param w = 50", "L1 = line from (60, 60) horizontal by -w", "param late = 1"]);
    assert!(drafter.press(40, 60).answer("w=70").text().starts_with("param w = 70\n"));
    drafter.key("ctrl-z").key("ctrl-z").wrote(&[line, "param late = 1"]);
}

#[test]
fn a_value_that_the_drawing_refuses_changes_nothing_and_can_be_corrected() {
    let mut drafter = Drafter::with("C = circle((50, 50), 20)");
    drafter.press(70, 50).answer("r=-3").was_refused("radius").shows("r=-3");
    drafter.answer("3").wrote(&["C = circle((50, 50), 3)"]);
}

#[test]
fn tab_takes_what_was_typed_and_goes_to_the_next_value() {
    let mut drafter = Drafter::with("A = arc((50, 50), 20, 0, 90)");
    drafter.press(64, 64).types("30").key("tab").shows("A from: 0").key("tab").key("tab");
    drafter.shows("A centre").answer("10,20").added("A = arc((10, 20), 30, 0, 90)");
}

#[test]
fn the_delete_key_deletes_what_is_selected() {
    let mut drafter = Drafter::with("circle((50, 50), 20)\ncircle((50, 50), 40)");
    drafter.press(70, 50).key("delete").wrote(&["circle((50, 50), 40)"]);
}

#[test]
fn a_press_on_a_region_selects_what_shapes_it_there() {
    let plate = "F = rectangle((0, 0), (200, 120))\nC = circle((100, 60), 20)\nR = fillet(F, 30)\ndifference(R, C)";
    let mut drafter = Drafter::with(plate);
    drafter.press(120, 60).shows("C radius").press(70, 0).shows("F width");
    assert!(drafter.press(9, 9).answer("12").text().contains("fillet(F, 12)"));
}

#[test]
fn a_side_word_flips_a_tangent() {
    let mut drafter = Drafter::with("C = circle((150, 100), 30)\nT = tangent((20, 100), C, right)");
    drafter.press(60, 109).shows("T side: right");
    drafter.choose("Flip").added("T = tangent((20, 100), C, left)");
    drafter.press(60, 91).key("tab").answer("right").added("T = tangent((20, 100), C, right)");
}

#[test]
fn an_omitted_argument_can_be_given() {
    let hole = "part hole\n  param c = (0, 0)\n  param d = 10\n  circle(c, d / 2)\nend\nH = hole((100, 100))";
    let mut drafter = Drafter::with(hole);
    drafter.press(105, 100).shows("H d (left out): 10").answer("30");
    drafter.added("H = hole((100, 100), d = 30)");
    let mut drafter = Drafter::with("T = text((50, 50), \"I\", 40)");
    drafter.press(59, 70).key("tab").key("tab").key("tab").answer("0.5");
    drafter.added("T = text((50, 50), \"I\", 40, 0, 0.5)");
}

#[test]
fn an_entry_inside_a_loop_is_changed_for_every_turn_and_tab_reaches_the_count() {
    let holes =
        |count, radius| format!("for i from 1 to {count}\n  circle((60i, 100), {radius})\nend\n");
    let mut drafter = Drafter::with(&holes(4, "20"));
    assert_eq!(drafter.press(140, 100).answer("5i").text(), holes(4, "5i"));
    drafter.press(130, 100).key("tab").key("tab").key("tab").answer("2");
    assert_eq!(drafter.text(), holes(2, "5i"));
}

#[test]
fn typing_on_a_dimension_changes_what_drives_it() {
    let first_line = |drawing: &str, (x, y): (i32, i32), answer: &str| {
        let text = Drafter::with(drawing).press(x, y).answer(answer).text();
        text.lines().next().unwrap().to_owned()
    };
    let across = format!("{CORNER}\ndimension(L2.start, L2.end, -30)");
    assert_eq!(first_line(&across, (190, 80), "95"), "param h = 95");
    let slanting = format!("{CORNER}\ndimension(L1.start, L2.end, 0)");
    let text = Drafter::with(&slanting).press(85, 80).answer("100").text();
    assert!(text.contains("horizontal by 60\n"), "60, 80 and 100 make a right triangle: {text}");
    let hole = "param d = 80\nC = circle((100, 100), d / 2)\ndimension(C, 0)";
    assert_eq!(first_line(hole, (145, 100), "30"), "param d = 30");
    let plain = "L = line from (0, 0) to (60, 80)\ndimension(L.start, L.end, -50)";
    let turned = first_line(plain, (55, -10), "50");
    assert!(
        turned.starts_with("L = line from (0, 0) polar 53.1301023") && turned.ends_with("by 50")
    );
}

#[test]
fn a_name_typed_on_a_dimension_takes_the_place_of_its_number() {
    let mut drafter = Drafter::with("C = circle((100, 100), 40)\ndimension(C, 0)");
    drafter.press(145, 100).answer("d=30");
    drafter.wrote(&["param d = 30", "C = circle((100, 100), d / 2)", "dimension(C, 0)"]);
}

#[test]
fn a_name_typed_on_a_dimension_allows_for_where_the_dimension_starts() {
    let mut drafter =
        Drafter::with("L = line from (-15, 0) to (85, 0)\ndimension(L.start, L.end, 30)");
    drafter.press(10, 30).answer("w").has("param w = 100");
    drafter.has("L = line from (-15, 0) to (w - 15, 0)");
}

#[test]
fn a_drag_changes_the_number_that_places_what_is_held() {
    let line = |rest: &str| format!("line from (100, 100) {rest}");
    dragged(&line("horizontal by 50"), (151, 101), (70, 110), &line("horizontal by -30"));
    dragged(&line("polar 0 by 50"), (150, 100), (100, 180), &line("polar 90 by 80"));
    dragged(&line("to (150, 120)"), (100, 100), (90, 80), "line from (90, 80) to (150, 120)");
    dragged(&line("to (180, 100)"), (140, 100), (150, 90), "line from (110, 90) to (190, 90)");
    dragged(
        &line("horizontal to (180, 9)"),
        (140, 100),
        (150, 90),
        "line from (110, 90) horizontal to (190, -1)",
    );
    dragged("circle((50, 50), 40)", (50, 90), (110, 50), "circle((50, 50), 60)");
    dragged("circle((50, 50), 40)", (51, 49), (110, 70), "circle((110, 70), 40)");
    dragged("circle((50, 50), 40)", (70, 60), (80, 90), "circle((60, 80), 40)");
    dragged("arc((50, 50), 40, 0, 90)", (50, 90), (0, 50), "arc((50, 50), 40, 0, 180)");
    dragged("rectangle((0, 0), (90, 60))", (90, 0), (70, 20), "rectangle((0, 20), (70, 60))");
    dragged(
        "polygon((0, 0), (90, 0), (0, 70))",
        (90, 0),
        (95, 30),
        "polygon((0, 0), (95, 30), (0, 70))",
    );
    dragged(
        "spline((0, 0), (50, 50), (99, 0))",
        (50, 50),
        (50, 80),
        "spline((0, 0), (50, 80), (99, 0))",
    );
    dragged("dimension((0, 0), (99, 0), 30)", (20, 30), (25, 50), "dimension((0, 0), (99, 0), 50)");
}

#[test]
fn an_angle_dimension_drives_its_angle_and_a_diameter_swings_round() {
    let angle = "L1 = line from (0, 0) horizontal by 99\nL2 = line from (0, 0) polar 60 by 99\nangle_dimension(L1, L2, 50)";
    let text = Drafter::with(angle).press(48, 13).answer("45").drag((48, 13), (77, 21)).text();
    assert!(text.contains("polar 45 by 99") && text.ends_with("L2, 80)\n"), "{text}");
    let mut drafter = Drafter::with("C = circle((100, 100), 40)\ndimension(C, 0)");
    drafter.drag((146, 100), (100, 170)).added("dimension(C, 90)");
}

#[test]
fn a_floating_end_is_dragged_by_its_hint() {
    dragged(
        "L = line from (0, 0) vertical floating 50",
        (0, 50),
        (0, 80),
        "L = line from (0, 0) vertical floating 80",
    );
}

#[test]
fn a_corner_changes_the_samples_of_a_sized_rectangle_and_its_side_moves_it() {
    let plate = |x, w, h| {
        format!("param w = {w}\nparam h = {h}\nF = rectangle(({x}, 50), ({x}, 50) + (w, h))\n")
    };
    let mut drafter = Drafter::with(&plate(50, 100, 60));
    assert_eq!(drafter.drag((150, 110), (170, 90)).text(), plate(50, 120, 40));
    assert_eq!(drafter.drag((90, 50), (70, 50)).text(), plate(30, 120, 40));
}

#[test]
fn a_copy_has_its_own_position_and_the_size_of_its_original() {
    let mut drafter = Drafter::with("C = circle((50, 50), 20)\nM = move(C, (100, 0))");
    drafter.drag((150, 50), (150, 90)).drag((170, 90), (180, 90));
    drafter.wrote(&["C = circle((50, 50), 30)", "M = move(C, (100, 40))"]);
}

#[test]
fn the_drawing_follows_a_drag_which_is_one_undo_and_esc_takes_it_back() {
    let mut drafter = Drafter::with(CORNER);
    drafter.step(Step::Down(aim(160, 60))).hover(180, 60).hover(200, 62).shows("L1 length = 140");
    assert_eq!(drafter.colour(200, 100), [255; 3]);
    drafter.looks_as_if_redrawn();
    drafter.step(Step::Up(aim(210, 60)));
    assert!(drafter.text().contains("horizontal by 150"));
    assert_eq!(drafter.key("ctrl-z").text().trim(), CORNER);
    drafter.step(Step::Down(aim(160, 140))).hover(160, 200).key("esc");
    drafter.step(Step::Up(aim(160, 200)));
    assert_eq!(drafter.text().trim(), CORNER);
}

#[test]
fn a_drag_names_the_formula_or_the_connect_that_places_an_end() {
    let drawing = "param w = 100
L1 = line from (0, 0) horizontal by w - 20
L2 = line from L1.end vertical floating
L3 = line from (0, 50) horizontal floating
connect L2 to L3.end";
    let mut drafter = Drafter::with(drawing);
    drafter.drag((80, 0), (99, 0)).was_refused("The end of L1 is placed by the formula w - 20");
    drafter.drag((80, 50), (99, 70)).was_refused("placed by \"connect L2 to L3.end\"");
    assert_eq!(drafter.text().trim(), drawing);
}

#[test]
fn a_drag_that_ends_outside_the_domain_changes_nothing() {
    let drawing = format!("{CORNER}\nrequire h < 100 \"Too tall\"");
    let mut drafter = Drafter::with(&drawing);
    drafter.step(Step::Down(aim(160, 140))).hover(160, 150).hover(160, 190).shows("Too tall");
    drafter.step(Step::Up(aim(160, 190))).was_refused("Too tall");
    assert_eq!(drafter.text().trim(), drawing);
}

#[test]
fn steps_that_input_has_overtaken_are_never_painted() {
    let titles_sent = |steps: &[f64]| {
        let mut drafter = Drafter::with(CORNER);
        drafter.step(Step::Down(aim(160, 140))).hover(160, 150).station.take_sent();
        for &y in steps {
            let input = Input::Step(Step::Hover(aim(160.0, y)));
            drafter.station.receive(&input, drafter.now);
        }
        drafter.station.take_sent().windows(3).filter(|bytes| bytes == b"h =").count()
    };
    assert_eq!(titles_sent(&[160.0, 170.0, 180.0, 190.0]), 1);
}

/// Presses, drags and answers near the ends and the middles of what two built-in examples draw.
#[test]
fn any_change_to_an_example_leaves_a_drawing_that_builds_and_undo_restores_it() {
    for example in
        crate::examples::DRAWINGS.iter().filter(|it| ["television", "flange"].contains(&it.name))
    {
        let text = example.text.strip_prefix("paracad 1\n").unwrap();
        let mut drafter = Drafter::with(text);
        let text = drafter.text();
        let entities = drafter.built(&Values::new()).entities;
        let mut changes = 0;
        for (index, entity) in entities.iter().enumerate().step_by(3) {
            let mut points = Vec::new();
            entity.shape.strokes(1.0, &mut |stroke| points.extend_from_slice(stroke));
            let at = points[0].towards(points[1], [0.0, 0.4, 1.0][index / 3 % 3]);
            drafter.drag((at.x, at.y), (at.x + 6.0, at.y - 4.0)).press(at.x, at.y);
            (0..index % 4).for_each(|_| _ = drafter.key("tab"));
            drafter.answer(["17", "fresh=9", "3,4", "left"][index / 3 % 4]).key("esc");
            drafter.errors.clear();
            drafter.built(&Values::new());
            while !drafter.station.editor.is_saved() {
                drafter.key("ctrl-z");
                changes += 1;
            }
            assert_eq!(drafter.text(), text);
        }
        assert!(changes >= 5, "only {changes} in {}", example.name);
    }
}

#[test]
fn a_number_that_must_be_whole_is_dragged_in_whole_steps() {
    let text = "param n = 5\nrequire n == round(n)\nline from (100, 100) horizontal by n";
    let mut drafter = Drafter::with(text);
    drafter.drag((105, 100), (140, 100));
    assert!(drafter.text().contains("param n = 40\n"), "{}", drafter.text());
}
