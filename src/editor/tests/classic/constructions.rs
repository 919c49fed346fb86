//! Constructions, the calculator and selections.

use super::*;
use crate::kernel::constructions::{Gives, classic};

const SCENE: &str = "Flat = line from (20, 20) horizontal by 200\nTall = line from (20, 20) vertical by 200\n\
    Slant = line from (200, 0) to (260, 120)\nBig = circle((120, 150), 30)\nSmall = circle((300, 200), 15)\n";

/// Each step is a press at `x,y`, a pick at `@x,y`, or menu choices and keypad keys.
const BY_STYLUS: &[(&str, &str)] = &[
    ("Shape|Point|Other|Along @90,20 .|5|Enter", "P1 = along(Flat, 0.5)"),
    ("Shape|Point|Other|Middle_of 50,50 Connect @90,20 End", "P1 = middle((50, 50), Flat.end)"),
    ("Shape|Point|Other|Projection 50,50 @90,20", "P1 = projection((50, 50), Flat)"),
    ("Shape|Point|Other|Intersection @90,20 @230,60", "P1 = intersection(Flat, Slant)"),
    ("Shape|Unbounded_line|Angle 50,50 80,80", "U1 = axis((50, 50), 45)"),
    ("Shape|Unbounded_line|Two_points 50,50 80,90", "U1 = axis((50, 50), (80, 90))"),
    ("Shape|Unbounded_line|Parallel @20,90 45,90", "U1 = parallel(Tall, -25)"),
    ("Shape|Unbounded_line|Square_to @230,60 50,50", "U1 = perpendicular(Slant, (50, 50))"),
    ("Shape|Line|Segment 50,50 80,90", "L1 = segment((50, 50), (80, 90))"),
    ("Shape|Line|Trim @20,90 @90,20 @230,60", "L1 = trim(Tall, Flat, Slant)"),
    ("Shape|Line|Point_tangent 40,150 @120,180 Yes", "L1 = tangent((40, 150), Big, right)"),
    ("Shape|Line|Point_tangent 40,150 @120,120 Yes", "L1 = tangent((40, 150), Big, left)"),
    ("Shape|Line|Common_tangent @120,180 @300,185 Yes", "L1 = tangent(Big, right, Small, left)"),
    ("Shape|Circle|Radius 50,50 80,90", "C1 = circle((50, 50), 50)"),
    ("Shape|Circle|Point_on_it 50,50 Connect @120,180", "C1 = circle((50, 50), Big.center)"),
    ("Shape|Circle|Three_points 50,50 80,90 90,50", "C1 = circle((50, 50), (80, 90), (90, 50))"),
    (
        "Shape|Circle|Contact_with_two @90,20 @20,90 9|Enter 5,35",
        "C1 = tangent_circle(Flat, left, Tall, left, 9)",
    ),
    ("Shape|Arc|Centre_and_angles 50,50 70,50 50,90 10,50", "A1 = arc((50, 50), 20, 90, 180)"),
    ("Shape|Arc|Three_points 50,50 80,90 90,50", "A1 = arc((50, 50), (80, 90), (90, 50))"),
    ("Shape|Arc|Fillet @90,20 @20,90 1|2|Enter", "A1 = fillet(Flat, Tall, 12)"),
    ("Shape|Figure|Rectangle 50,50 80,90", "F1 = rectangle((50, 50), (80, 90))"),
    (
        "Shape|Figure|Polygon 50,50 80,90 90,50 70,40 Finish",
        "F1 = polygon((50, 50), (80, 90), (90, 50), (70, 40))",
    ),
    (
        "Shape|Figure|Bezier 50,50 80,90 90,50 70,40",
        "F1 = bezier((50, 50), (80, 90), (90, 50), (70, 40))",
    ),
    ("Shape|Figure|Spline 50,50 80,90 90,50 Finish", "F1 = spline((50, 50), (80, 90), (90, 50))"),
    ("Shape|Figure|Text 50,50 M|8|Space|X|Enter 5|Enter|Enter", "T1 = text((50, 50), \"M8 X\", 5)"),
    ("Shape|Figure|Dimension 50,50 90,50 70,40 Enter", "D1 = dimension((50, 50), (90, 50), -10)"),
    ("Shape|Figure|Circle_dimension @120,180 160,190 Enter", "D1 = dimension(Big, 45)"),
    ("Shape|Figure|Hatch @120,180 Enter|4|5|Enter|3|Enter", "H1 = hatch(Big, 45, 3)"),
    ("Group|Group @120,180 @90,20 Enter", "G1 = group(Big, Flat)"),
    (
        "Group|Move @120,180 Enter|Between_points 50,50 Connect @90,20 End",
        "G1 = move(Big, Flat.end - (50, 50))",
    ),
    ("Group|Rotate @120,180 Enter 50,50 3|0|Enter", "G1 = rotate(Big, (50, 50), 30)"),
    ("Group|Image_in_mirror @120,180 Enter @230,60", "G1 = mirror(Big, Slant)"),
    ("Group|Scale @120,180 Enter 50,50 2|Enter", "G1 = scale(Big, (50, 50), 2)"),
    ("Group|Elongate @120,180 Enter 50,50 2|Enter|3|Enter", "G1 = stretch(Big, (50, 50), 2, 3)"),
];

#[test]
fn each_construction_can_be_made_with_the_stylus_alone() {
    for (steps, entry) in BY_STYLUS {
        let mut drafter = Drafter::classic(SCENE);
        for step in steps.split(' ') {
            let place = step
                .trim_start_matches('@')
                .split_once(',')
                .map(|(x, y)| [x, y].map(|along| along.parse::<f64>().unwrap()));
            match place {
                Some([x, y]) if step.starts_with('@') => drafter.press(x, y).tap("Yes"),
                Some([x, y]) => drafter.press(x, y),
                None => drafter.tap(&step.replace('_', " ")),
            };
        }
        drafter.added(entry).looks_as_if_redrawn();
    }
    for row in classic().filter(|row| row.gives != Gives::Number) {
        assert!(
            BY_STYLUS.iter().any(|(steps, _)| steps.contains(&row.label.replace(' ', "_"))),
            "{row} is not tried"
        );
    }
}

#[test]
fn the_crossing_that_was_pressed_is_stored_as_a_word() {
    let text = "C = circle((100, 100), 50)\nL = line from (0, 100) horizontal by 300";
    for (x, which) in [(55, "first"), (145, "second")] {
        let mut drafter = Drafter::classic(text);
        drafter.choose("Shape > Point > Other > Intersection").answer("L").answer("C").press(x, 90);
        drafter.added(&format!("P1 = intersection(L, C, {which})"));
    }
}

#[test]
fn the_calculator_joins_typed_numbers_parameters_and_measures() {
    // LIKE figure 2, with a parameter for the divisor.
    let mut drafter = Drafter::classic("param k = 4\nP1 = (12.5, 0)\nP2 = (32.5, 0)");
    drafter.choose("Shape > Circle > Radius > Other > Middle of > Connect").pick(12.5, 0);
    drafter.choose("Connect").pick(32.5, 0);
    drafter.choose("Insert > Measure > Distance > Connect").answer("P1");
    drafter.choose("Connect").answer("P2").types("/");
    drafter.choose("Insert > Parameter").answer("k").shows("distance(P1, P2)/k_").key("enter");
    drafter.added("C1 = circle(middle(P1, P2), distance(P1, P2) / k)");
}

#[test]
fn a_construction_without_a_solution_asks_for_its_last_argument_again() {
    let mut drafter = Drafter::classic(SCENE);
    drafter.choose("Shape > Arc > Fillet").answer("Flat").answer("Tall");
    drafter.answer("500").was_refused("too large").answer("5").added("A1 = fillet(Flat, Tall, 5)");
}

#[test]
fn text_can_show_a_new_parameter() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Shape > Figure > Text > Absolute").answer("0,0").answer("2\" x {w}");
    drafter.answer("8").answer("5").key("enter");
    drafter.wrote(&["param w = 8", "T1 = text((0, 0), \"2\\\" x {w}\", 5)"]);
}

#[test]
fn a_fence_is_stored_as_the_names_wholly_inside_it() {
    let text = format!("{SCENE}Row = for i from 1 to 9\n  circle((60 + 20i, 100), 2)\nend");
    let mut drafter = Drafter::classic(&text);
    drafter.choose("Group > Group > Fence").press(10, 10).press(230, 230).key("enter");
    drafter.added("G1 = group(Flat, Tall, Big)");
    let mut drafter = Drafter::classic(&text);
    drafter.choose("Group > Group > Fence").press(60, 90).press(330, 230).key("enter");
    drafter.added("G1 = group(Big, Small, Row)");
}

#[test]
fn a_hidden_layer_is_neither_seen_nor_picked() {
    let mut drafter = Drafter::classic(SCENE);
    drafter.choose("Edit").answer("Big").key("enter").choose("Layer").answer("holes");
    assert!(drafter.text().contains("Big = circle((120, 150), 30) with layer \"holes\""));
    assert_eq!(drafter.colour(150, 150), [255; 3]);
    drafter.choose("View > Layers").answer("holes").choose("Quit");
    assert_eq!(drafter.colour(150, 150), [0; 3]);
    drafter.choose("Delete").press(90, 150).was_refused("Nothing is near");
    drafter.key("esc").choose("View > Layers").answer("h").choose("Quit");
    assert_eq!(drafter.colour(150, 150), [255; 3]);
}

#[test]
fn a_style_replaces_the_one_before_it() {
    let mut drafter = Drafter::classic("C = circle((0, 0), 5) with pen 2, construction  # rim");
    drafter.choose("Edit").answer("C").key("enter").choose("Pen").answer("3");
    drafter.choose("Edit").answer("C").key("enter").choose("Style of line").answer("dashed");
    drafter.choose("Edit").answer("C").key("enter");
    drafter.choose("Drawn").wrote(&["C = circle((0, 0), 5) with pen 3, dashed  # rim"]);
}
