//! The default editor's drawing tools.

use std::f64::consts::PI;

use super::drafter::Drafter;
use crate::Values;
use crate::kernel::constructions::{self, FAMILIES};

const CROSS: &str =
    "L1 = line from (0, 50) horizontal by 200\nL2 = line from (140, 0) vertical by 80";

/// The length of all that would be plotted.
#[track_caller]
fn assert_length(drafter: &mut Drafter, expected: f64) {
    let built = drafter.built(&Values::new());
    let length: f64 = built.entities.iter().map(|entity| entity.shape.length()).sum();
    assert!((length - expected).abs() < 1e-3, "{length} is not {expected} in {}", drafter.text());
}

#[test]
fn a_press_on_the_first_point_closes_the_chain_and_ends_it() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").press(0, 0).press(100, 30).press(30, 90).press(2, 1);
    drafter.wrote(&[
        "L1 = line from (0, 0) to (100, 30)",
        "L2 = line from L1.end to (30, 90)",
        "L3 = line from L2.end to L1.start",
    ]);
}

#[test]
fn backspace_takes_back_one_line_and_esc_keeps_the_rest() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").answer("0,0").answer("@10,5").answer("@w=10,0").key("backspace");
    drafter.answer("@0,7");
    drafter.key("esc");
    drafter.wrote(&["L1 = line from (0, 0) by (10, 5)", "L2 = line from L1.end by (0, 7)"]);
    drafter.key("l").answer("0,0").answer("@1,1").key("ctrl-z").key("backspace").shows("Line from");
    drafter.key("backspace").key("enter").added("L2 = line from L1.end by (0, 7)");
}

#[test]
fn floating_is_one_choice_away_and_a_press_on_a_floating_end_connects() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").answer("0,0").answer("@100,80").choose("Floating").press(20, 82);
    drafter.choose("Line").press(0, 1).press(1, 30).key("backspace").key("ctrl-r").press(20, 80);
    drafter.wrote(&[
        "L1 = line from (0, 0) by (100, 80)",
        "L2 = line from L1.end horizontal floating -80",
        "L3 = line from L1.start vertical floating 80",
        "connect L3 to L2.end",
    ]);
}

#[test]
fn a_rectangle_takes_a_corner_or_a_size() {
    let mut drafter = Drafter::new();
    drafter.choose("Rectangle").press(10, 10).press(60, 40);
    drafter.added("F1 = rectangle((10, 10), (60, 40))");
    drafter.key("enter").answer("0.1,0").answer("@0.2,5");
    drafter.added("F2 = rectangle((0.1, 0), (0.3, 5))");
    drafter.key("enter").press(200, 200).answer("30").answer("20");
    drafter.added("F3 = rectangle((200, 200), (230, 220))");
    drafter.key("enter").answer("0,0").answer("@5,0").was_refused("a width and a height");
}

#[test]
fn a_circle_goes_through_a_connect_point_or_takes_a_diameter() {
    let mut drafter = Drafter::with("L1 = line from (0, 0) to (90, 90)");
    drafter.choose("Circle").press(1, 0).press(89, 90).added("C1 = circle(L1.start, L1.end)");
    drafter.key("c").answer("5,5");
    drafter.choose("Diameter").answer("d=9").added("C2 = circle((5, 5), d / 2)");
    drafter.key("c").choose("Three points").answer("0,0").answer("9,9").answer("18,0");
    drafter.added("C3 = circle((0, 0), (9, 9), (18, 0))");
}

#[test]
fn a_circle_given_by_a_plain_diameter_can_be_dragged() {
    let mut drafter = Drafter::new();
    drafter.choose("Circle").answer("50,50").choose("Diameter").answer("40");
    drafter.added("C1 = circle((50, 50), 20)").drag((70, 50), (80, 50));
    drafter.added("C1 = circle((50, 50), 30)");
}

#[test]
fn the_height_of_text_can_be_a_new_parameter_however_long_the_drawing() {
    let mut drafter = Drafter::with(&"circle((0, -900), 1)\n".repeat(2100));
    drafter.choose("Text").answer("0,0").answer("M6").answer("h=9");
    drafter.has("param h = 9").added(r#"T1 = text((0, 0), "M6", h)"#);
}

#[test]
fn text_is_drawn_at_once_and_its_height_can_then_be_changed() {
    let mut drafter = Drafter::new();
    drafter.choose("Text").press(10, 10).answer("a, b=c").key("esc");
    drafter.added(r#"T1 = text((10, 10), "a, b=c", 5)"#);
    drafter.key("t").press(10, 40).answer("M6").answer("3,5");
    drafter.added(r#"T2 = text((10, 40), "M6", 3.5)"#);
    drafter.key("t").press(10, 70).answer("M8").key("enter");
    drafter.added(r#"T3 = text((10, 70), "M8", 3.5)"#);
}

#[test]
fn a_polygon_ends_with_enter_or_on_its_first_corner() {
    let mut drafter = Drafter::new();
    drafter.choose("Polygon").press(0, 0).press(90, 20).press(30, 70).press(1, 1);
    drafter.added("F1 = polygon((0, 0), (90, 20), (30, 70))");
    drafter.key("enter").answer("200,0").answer("@10,0").answer("@0,10").key("enter");
    drafter.added("F2 = polygon((200, 0), (210, 0), (210, 10))");
}

#[test]
fn a_dimension_takes_a_line_a_circle_two_points_or_two_lines() {
    const PART: &str = "L1 = line from (0, 0) horizontal by 100\nL2 = line from (0, 60) horizontal by 70\nC1 = circle((200, 100), 30)";
    let drawn = |presses: &[(i32, i32)]| {
        let mut drafter = Drafter::with(PART);
        presses.iter().fold(drafter.choose("Dimension"), |drafter, &(x, y)| drafter.press(x, y));
        drafter.text().lines().last().unwrap().to_owned()
    };
    assert_eq!(drawn(&[(50, 1), (50, 20)]), "D1 = dimension(L1.start, L1.end, 20)");
    assert_eq!(drawn(&[(230, 101), (250, 150)]), "D1 = dimension(C1, 45)");
    assert_eq!(drawn(&[(0, 1), (1, 60), (-15, 30)]), "D1 = dimension(L1.start, L2.start, 15)");
    assert_eq!(
        drawn(&[(20, 1), (20, 60), (45, 30)]),
        "D1 = dimension(L2.mid, projection(L2.mid, L1), 10)"
    );
}

#[test]
fn a_dimension_may_be_an_angle_or_only_horizontal_or_vertical() {
    let mut drafter = Drafter::with(
        "L1 = line from (0, 0) to (100, 0)\nL2 = line from (0, 0) to (80, 60)\nC1 = circle((200, 0), 4)",
    );
    drafter.choose("Dimension").press(70, 1).press(60, 45).press(48, 14);
    drafter.added("D1 = angle_dimension(L1, L2, 50)");
    drafter.key("enter").press(60, 45).choose("Horizontal").press(40, 75);
    drafter.added("D2 = horizontal_dimension(L2.start, L2.end, 15)");
    drafter.key("enter").press(60, 45).choose("Vertical").press(-12, 30);
    drafter.added("D3 = vertical_dimension(L2.start, L2.end, -12)");
    drafter.key("enter").press(204, 0).press(200, 30).added("D4 = dimension(C1, 90)");
}

#[test]
fn a_fillet_keeps_the_arms_that_were_pressed() {
    for ((x, y), arms) in
        [((170, 70), 60.0 + 30.0), ((30, 70), 140.0 + 30.0), ((170, 20), 60.0 + 50.0)]
    {
        let mut drafter = Drafter::with(CROSS);
        drafter.choose("Fillet").press(x, 50).press(140, y).answer("10");
        assert_length(&mut drafter, arms - 20.0 + 5.0 * PI);
    }
}

#[test]
fn one_press_fillets_the_corner_of_two_lines() {
    let mut drafter = Drafter::with(
        "L1 = line from (0, 0) horizontal by 100\nL2 = line from L1.end vertical by 50",
    );
    drafter.choose("Fillet").press(99, 1).answer("r=8").added("A1 = fillet(L1, L2, r)");
}

#[test]
fn a_fillet_rounds_every_corner_from_a_side_and_one_from_a_corner() {
    let saved = |radius: f64| (2.0 - PI / 2.0) * radius;
    let mut drafter = Drafter::with("rectangle((0, 0), (100, 60))");
    drafter.choose("Fillet").press(100, 61).answer("20");
    drafter.added("R1 = fillet(F1, 20, corner(F1, 3))");
    assert_length(&mut drafter, 320.0 - saved(20.0));
    drafter.key("enter").press(1, 0).answer("10").added("R2 = fillet(R1, 10, corner(F1, 1))");
    drafter.key("enter").press(50, 0).answer("5").added("R3 = fillet(R2, 5)");
    assert_length(&mut drafter, 320.0 - saved(20.0 + 10.0 + 2.0 * 5.0));
    drafter.choose("Dimension").press(30, 0).press(30, -15);
    drafter.added("D1 = dimension(side(F1, 1).start, side(F1, 1).end, -15)");
}

#[test]
fn a_trim_removes_the_piece_that_was_pressed() {
    let mut drafter =
        Drafter::with(&format!("{CROSS} with pen 2\nL3 = line from (40, 0) vertical by 80"));
    drafter.choose("Trim").press(140, 70).press(80, 50).key("enter");
    drafter.wrote(&[
        "L1 = line from (0, 50) horizontal by 200 with hidden",
        "L2 = line from (140, 0) vertical by 80 with pen 2, hidden",
        "L3 = line from (40, 0) vertical by 80",
        "L4 = line from L2.start to intersection(L2, L1) with pen 2",
        "L5 = line from L1.start to intersection(L1, L3)",
        "L6 = line from intersection(L1, L4) to L1.end",
    ]);
    drafter.key("enter").press(20, 50).was_refused("Nothing cuts L5");
}

#[test]
fn circles_arcs_polygons_curves_and_filleted_lines_can_be_trimmed() {
    let across = "X = line from (100, -20) vertical by 200 with construction";
    for (entries, (x, y), left) in [
        ("circle((100, 100), 50)", (150, 100), 50.0 * PI),
        ("arc((100, 100), 50, 0, 135)", (135, 135), 12.5 * PI),
        ("arc((50, 100), (100, 150), (140, 130))", (135, 135), 25.0 * PI),
        ("rectangle((40, 0), (130, 60))", (130, 30), 180.0),
        ("polyline((40, 0), (130, 0), (130, 60), (90, 60))", (130, 30), 70.0),
        ("bezier((70, 0), (90, 0), (110, 0), (130, 0))", (120, 0), 30.0),
        (
            "A = line from (0, 0) to (0, 50)\nB = line from A.end horizontal by 150\nfillet(A, B, 10)",
            (130, 50),
            130.0 + 5.0 * PI,
        ),
    ] {
        let mut drafter = Drafter::with(&format!("{entries}\n{across}"));
        assert_length(drafter.choose("Trim").press(x, y).key("esc"), left);
    }
}

#[test]
fn regions_come_from_the_table() {
    let mut drafter =
        Drafter::with("A = rectangle((0, 0), (100, 60))\nB = rectangle((80, 40), (150, 100))");
    drafter.choose("Difference").press(30, 0).press(150, 70).key("enter");
    drafter.added("R1 = difference(A, B)");
    drafter.choose("Offset").press(30, 0).answer("5").press(-5, -5);
    drafter.added("R2 = offset(R1, 5, sharp)");
}

#[test]
fn joined_lines_have_an_area() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").answer("20,20").answer("@100,0").answer("@0,50").choose("Close");
    drafter.choose("Join outline").press(0, 0).press(200, 100).key("enter");
    drafter.added("R1 = outline(L1, L2, L3)");
    drafter.choose("Text").press(200, 200).key("tab").choose("Measure");
    drafter.choose("Surface area").press(60, 20).key("enter").key("enter");
    assert!(
        drafter.built(&Values::new()).entities.iter().any(
            |it| matches!(&it.shape, crate::geometry::Shape::Text(text) if text.text == "2500")
        )
    );
}

#[test]
fn every_construction_that_draws_can_be_chosen() {
    let families = FAMILIES.iter().filter(|family| family.title != "Groups");
    let rows = families.flat_map(|family| family.rows.iter().map(|row| (family.title, row)));
    for (family, row) in rows.filter(|(_, row)| row.gives == constructions::Gives::Shape) {
        let mut drafter = Drafter::new();
        drafter.choose(&format!("Shape > {family}"));
        let question = &drafter.station.editor.state.question;
        assert!(
            question.choices[question.position_of(row.label).unwrap()].key.is_some(),
            "{} has no key",
            row.label
        );
        drafter.choose(row.label).shows(&row.name.replace('_', " "));
    }
}

#[test]
fn a_slot_is_one_contour_on_a_centre_line() {
    let mut drafter = Drafter::new();
    drafter.choose("Slot").press(60, 100).press(140, 102).press(100, 110);
    drafter.wrote(&["L1 = line from (60, 100) horizontal by 80", "R1 = thicken(L1, 20)"]);
    assert_length(&mut drafter, 160.0 + 20.0 * PI);
}
