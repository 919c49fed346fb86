//! Snapping and picking in the default editor. A pixel is 0.625 mm, so the cursor snaps within 6.25 mm.

use super::drafter::Drafter;
use crate::Values;

const CROSS: &str = "L1 = line from (0, 50) horizontal by 200\nL2 = line from (60, 0) vertical by 160\nC1 = circle((250, 150), 40)";

#[test]
fn the_reference_shown_before_a_press_is_the_one_stored() {
    for ((x, y), reference) in [
        ((2, 53), "L1.start"),
        ((197, 48), "L1.end"),
        ((102, 51), "L1.mid"),
        ((62, 52), "intersection(L2, L1)"),
        ((253, 147), "C1.center"),
        ((150, 52), "along(L1, 0.75)"),
        ((320, 161), "(320, L2.end.y)"),
        ((201, 151), "(L1.end.x, C1.center.y)"),
    ] {
        let mut drafter = Drafter::with(CROSS);
        drafter.choose("Point").hover(x, y).points_at(reference).press(x, y);
        drafter.added(&format!("P1 = {reference}"));
    }
}

#[test]
fn a_triangle_drawn_by_hand_has_no_gaps_and_its_dimension_is_true() {
    let mut drafter = Drafter::with("L1 = line from (10.3, 10.3) horizontal by 100.3");
    drafter.choose("Line").press(110, 11).press(130, 92).press(11, 11).key("enter");
    drafter.choose("Dimension").press(11, 11).press(110, 11).press(40, -8);
    drafter.wrote(&[
        "L1 = line from (10.3, 10.3) horizontal by 100.3",
        "L2 = line from L1.end to (130, 92)",
        "L3 = line from L2.end to L1.start",
        "D1 = dimension(L1.start, L1.end, -18.5)",
    ]);
}

#[test]
fn shift_does_not_snap_and_a_free_press_is_rounded() {
    Drafter::with(CROSS).choose("Point").press_free(2.4871, 52.9).added("P1 = (2.5, 53)");
    Drafter::new().choose("Point").press(42.4871, 7.1).added("P1 = (42.5, 7)");
    let mut drafter = Drafter::new();
    drafter.choose("View > In").choose("In");
    drafter.choose("Point").press(42.4171, 7.13).added("P1 = (42.4, 7.1)");
}

#[test]
fn a_line_within_five_degrees_is_horizontal_or_vertical() {
    let mut drafter = Drafter::new();
    drafter.choose("Line").press(0, 0).hover(100, 8).points_at("horizontal by 100").press(100, 8);
    drafter.press(107, 90).press(200, 100).press_free(300, 102).key("enter");
    drafter.wrote(&[
        "L1 = line from (0, 0) horizontal by 100",
        "L2 = line from L1.end vertical by 90",
        "L3 = line from L2.end to (200, 100)",
        "L4 = line from L3.end to (300, 102)",
    ]);
}

#[test]
fn a_directed_line_meets_an_entity_or_ends_level_with_a_connect_point() {
    let to = |x, y| {
        Drafter::with(CROSS).choose("Line").answer("130,125").press(x, y).key("enter").text()
    };
    assert!(to(62, 128).ends_with("horizontal meets L2\n"));
    assert!(to(133, 161).ends_with("vertical to L2.end\n"));
    assert!(to(218, 126).ends_with("horizontal to intersection(axis((130, 125), 0), C1, first)\n"));
}

#[test]
fn tab_goes_to_the_next_candidate_until_the_stylus_moves_on() {
    let mut drafter =
        Drafter::with("L1 = line from (0, 0) to (50, 50)\nL2 = line from (50, 50) to (100, 0)");
    drafter.choose("Point").hover(50, 51).points_at("L1.end").key("tab").points_at("L2.start");
    drafter.hover(90, 90).hover(50, 51).points_at("L1.end").key("tab").press(50.5, 51);
    drafter.added("P1 = L2.start");
}

#[test]
fn what_a_press_would_pick_is_lit_and_nothing_is_confirmed() {
    const GREEN: [u8; 3] = [0, 255, 0];
    let mut drafter = Drafter::with(
        "L1 = line from (0, 50) horizontal by 100\nL2 = line from (0, 52) horizontal by 200",
    );
    drafter.choose("Unbounded lines > Parallel").hover(30, 50).points_at("L1");
    assert_eq!(drafter.colour(80, 50), GREEN);
    drafter.key("tab").points_at("L2");
    assert_eq!((drafter.colour(80, 50) == GREEN, drafter.colour(180, 52)), (false, GREEN));
    drafter.looks_as_if_redrawn();
    drafter.press(30, 50).answer("10").added("U1 = parallel(L2, 10)").looks_as_if_redrawn();
}

#[test]
fn an_unnamed_entry_gets_a_name_only_when_something_refers_to_it() {
    let mut drafter = Drafter::with("circle((50, 50), 20)\ncircle((150, 50), 20)");
    drafter.choose("Line").press(51, 50).key("esc");
    drafter.wrote(&["circle((50, 50), 20)", "circle((150, 50), 20)"]);
    drafter.choose("Line").press(51, 50).press(150, 51).key("enter");
    drafter.wrote(&[
        "C1 = circle((50, 50), 20)",
        "C2 = circle((150, 50), 20)",
        "L1 = line from C1.center to C2.center",
    ]);
    let mut drafter = Drafter::with("line from (0, 0) to (90, 90)");
    drafter.choose("Parallel").press(20, 20).answer("5");
    drafter.wrote(&["L1 = line from (0, 0) to (90, 90)", "U1 = parallel(L1, 5)"]);
}

#[test]
fn the_place_of_a_pick_chooses_the_solution_and_otherwise_the_user_points() {
    let mut drafter = Drafter::with("C1 = circle((200, 100), 40)");
    drafter.choose("Point tangent").answer("0,100").press(192, 139);
    drafter.added("L1 = tangent((0, 100), C1, right)");
    drafter.key("enter").answer("0,100").answer("C1").shows("2 solutions").press(100, 70);
    drafter.added("L2 = tangent((0, 100), C1, left)");
}

#[test]
fn a_rectangle_has_corners_sides_and_a_centre() {
    let mut drafter = Drafter::with("F1 = rectangle((50, 50), (150, 120))");
    drafter.choose("Point").hover(151, 121).points_at("corner(F1, 3)");
    drafter.hover(101, 86).points_at("F1.center");
    drafter.hover(151, 84).points_at("side(F1, 2).mid").press(75, 51);
    drafter.added("P1 = along(side(F1, 1), 0.25)");
    drafter.choose("Parallel").press(70, 120).answer("5").added("U1 = parallel(side(F1, 3), 5)");
}

#[test]
fn points_inside_loops_calls_and_copies_snap() {
    let mut drafter = Drafter::with(
        "part pin\n  param at = (0, 0)\n  Rim = circle(at, 9)\nend\n\
         Bolts = for i from 1 to 3\n  H = circle((60i, 200), 20)\nend\nW = pin((300, 100))\n\
         L1 = line from (100, 20) horizontal by 60\nL2 = line from L1.end vertical by 40\n\
         M = mirror(group(L1, L2), axis((100, 0), 90))",
    );
    drafter.choose("Line").press(121, 201).press(301, 101).press(41, 61).key("enter");
    assert!(drafter.text().ends_with(
        "L3 = line from Bolts[2].H.center to W.Rim.center\nL4 = line from L3.end to M.L2.end\n"
    ));
}

#[test]
fn a_loop_with_no_names_in_it_is_reached_by_counting() {
    let mut drafter = Drafter::with("for i from 1 to 3\n  circle((60i, 100), 20)\nend");
    drafter.choose("Point").press(121, 101);
    drafter.wrote(&[
        "G1 = for i from 1 to 3",
        "  circle((60i, 100), 20)",
        "end",
        "P1 = G1[2][1].center",
    ]);
}

#[test]
fn a_point_on_a_curve_or_a_region_lies_where_it_was_pressed() {
    let mut drafter = Drafter::with(
        "S = spline((0, 0), (50, 50), (100, 0))\nL1 = line from (0, 25) horizontal by 200\nR = thicken(segment((200, 100), (300, 100)), 40)",
    );
    drafter.choose("Line").press(82, 25).press(250, 200).press(301, 101);
    drafter.press(270, 121).key("enter");
    let built = drafter.built(&Values::new());
    let ends: Vec<_> = built
        .entities
        .iter()
        .filter_map(|entity| entity.shape.ends())
        .map(|[_, end]| (end.x.round(), end.y.round()))
        .collect();
    assert_eq!(ends[ends.len() - 2..], [(300.0, 100.0), (270.0, 120.0)]);
    assert!(drafter.text().contains("from intersection(L1, S, second)"));
}

#[test]
fn named_points_inside_loops_calls_and_copies_snap() {
    let mut drafter = Drafter::with(
        "part pin\n  Rim = circle((300, 100), 9)\n  attribute tip = Rim.center + (0, 50)\nend\n\
         W = pin()\nM = move(W, (-100, 0))\nRow = for i from 1 to 3\n  P = (40i, 20)\nend",
    );
    drafter.choose("Line").press(301, 151).press(201, 151).press(81, 21).key("enter");
    assert!(
        drafter
            .text()
            .ends_with("L1 = line from W.tip to M.tip\nL2 = line from L1.end to Row[2].P\n")
    );
}
