//! Move and its like, Delete, Sketch, float connect and Output, in the default editor.

use super::drafter::Drafter;
use super::programs::circles;
use crate::Values;
use crate::geometry::{Point, Vec2};
use crate::tablet::capture::Step;

const CIRCLE: &str = "C1 = circle((50, 50), 20)";
const BAR: &str = "L1 = line from (100, 100) horizontal by 80";

#[test]
fn move_rewrites_plain_numbers() {
    let mut drafter = Drafter::with(&format!("{CIRCLE}\nF = rectangle((0, 0), (0, 0) + (9, 9))"));
    drafter.choose("Move").press(70, 50).answer("F").key("enter").press(50, 50).answer("200,60");
    drafter.key("enter").answer("C1").key("enter").answer("@0,5");
    drafter.wrote(&["C1 = circle((200, 65), 20)", "F = rectangle((150, 10), (150, 10) + (9, 9))"]);
}

#[test]
fn what_a_reference_places_is_moved_as_a_copy_of_a_hidden_original() {
    let mut drafter = Drafter::with(&format!("{BAR}\nC1 = circle(L1.end, 20)"));
    drafter.choose("Move").answer("C1").key("enter").answer("@0,50");
    drafter.key("enter").press(200, 150).key("enter").answer("@5,0");
    drafter.wrote(&[BAR, "C1 = circle(L1.end, 20) with hidden", "G1 = move(C1, (5, 50))"]);
    drafter.choose("Delete").answer("G1").wrote(&[BAR]);
}

#[test]
fn a_move_to_a_connect_point_follows_it() {
    let mut drafter = Drafter::with(&format!("{BAR}\n{CIRCLE}"));
    drafter.choose("Move").press(70, 50).key("enter").press(50, 50).press(181, 101);
    drafter.added("G1 = move(C1, L1.end - C1.center)");
}

#[test]
fn copy_may_be_chosen_at_any_question() {
    let mut drafter = Drafter::with(CIRCLE);
    drafter.choose("Scale").choose("Copy").answer("C1").key("enter").answer("0,0").answer("2");
    drafter.choose("Rotate").answer("C1").key("enter").answer("0,0").choose("Copy").answer("90");
    drafter.wrote(&[CIRCLE, "G1 = scale(C1, (0, 0), 2)", "G2 = rotate(C1, (0, 0), 90)"]);
}

#[test]
fn mirror_takes_a_line_or_two_points() {
    let mut drafter = Drafter::with(&format!("{BAR}\n{CIRCLE}"));
    drafter.choose("Mirror").press(70, 50).key("enter").press(120, 100);
    assert_eq!(circles(&mut drafter, &Values::new()), [[50.0, 150.0, 20.0]]);
    drafter.key("enter").press(70, 150).key("enter").press(100, 100).press(102, 220);
    assert_eq!(circles(&mut drafter, &Values::new()), [[150.0, 150.0, 20.0]]);
}

#[test]
fn delete_can_keep_what_depends_on_the_entity() {
    let mut drafter =
        Drafter::with(&format!("{BAR}\nC1 = circle(L1.end, 20)\nP = (9, 9)\ncircle(P, 1)"));
    drafter.choose("Delete").press(120, 100).choose("Keep").key("enter").answer("P").choose("Keep");
    assert_eq!(drafter.built(&Values::new()).entities.len(), 2);
    assert_eq!(circles(&mut drafter, &Values::new()), [[180.0, 100.0, 20.0], [9.0, 9.0, 1.0]]);
    assert_eq!(drafter.colour(140, 100), [0; 3]);
}

#[test]
fn a_sketch_follows_the_held_stylus() {
    let stroke: Vec<_> =
        (0..=180).map(|it| Point::new(100.0, 50.0) + Vec2::polar(it.into()) * 60.0).collect();
    let mut drafter = Drafter::new();
    drafter.choose("Sketch").step(Step::Down(stroke[0].into()));
    stroke.iter().fold(&mut drafter, |drafter, &point| drafter.step(Step::Hover(point.into())));
    let shape =
        drafter.step(Step::Up(stroke[180].into())).built(&Values::new()).entities.remove(0).shape;
    assert!(stroke.iter().all(|&point| shape.distance(point, 1e-3) <= 0.2));
    assert!(drafter.text().matches('(').count() < 18);
}

fn end_of_last(drafter: &mut Drafter, values: &Values) -> String {
    drafter.built(values).entities.pop().unwrap().shape.ends().unwrap()[1].to_string()
}

const SLOPE: &str =
    "param h = 100\nL1 = line from (0, 0) to (200, h)\nL2 = line from (100, 10) vertical floating";

#[test]
fn a_directed_floating_line_joined_to_a_line_ends_on_it() {
    let mut drafter = Drafter::with(SLOPE);
    drafter.choose("Float connect").answer("L2").press(160, 80);
    assert_eq!(end_of_last(&mut drafter, &Values::new()), "(100, 50)");
    assert_eq!(end_of_last(&mut drafter, &Values::new().with("h", 300)), "(100, 150)");
}

#[test]
fn a_line_that_floats_with_a_directed_one_ends_on_the_line_too() {
    let mut drafter = Drafter::with(&format!("{SLOPE}\nL3 = line from (0, 90) floating"));
    drafter.choose("Float connect").answer("L3").answer("L2.end");
    drafter.key("enter").answer("L3").answer("L1");
    assert_eq!(end_of_last(&mut drafter, &Values::new()), "(100, 50)");
}

#[test]
fn a_floating_end_joins_a_typed_point() {
    let mut drafter = Drafter::with(SLOPE);
    drafter.choose("Float connect").answer("L2").answer("0,h").added("connect L2 to (0, h)");
}

#[test]
fn output_places_the_drawing_on_the_sheet_and_keeps_the_line_settings() {
    let mut drafter = Drafter::with("circle((0, 0), 120)");
    drafter.choose("Output > Plot > Handshake > xon-xoff > Baud").answer("2400");
    drafter.choose("Parity > even");
    drafter.choose("Start").was_refused("does not fit").choose("Quit > Paper > a3 > Plot > Start");
    drafter.shows("Plotted").choose("Paper > a4").shows("does not fit");
    drafter.choose("Scale").answer("1:2").choose("Plot > Start").shows("Plotted").choose("Plot");
    let menu = drafter.station.editor.menu().lines.concat();
    assert!(["(2400)", "(even)", "(xon-xoff)"].iter().all(|it| menu.contains(it)), "{menu}");
}

#[test]
fn output_spools_construction_lines_and_formulas() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.json");
    let mut drafter =
        Drafter::with("param w = 80\nL = line from (0, 0) horizontal by w / 2 with construction");
    drafter.choose("Output > Construction > Parametric > Spool").answer(path.to_str().unwrap());
    let json = std::fs::read_to_string(path).unwrap();
    assert!(json.contains("\"construction\"") && json.contains("\"w / 2\""), "{json}");
}

#[test]
fn output_names_the_floats_that_its_values_make_parallel() {
    let floats = "A = line from (0, 0) polar t floating\nB = line from (50, 0) polar 120 floating";
    let mut drafter = Drafter::with(&format!("param t = 30\n{floats}\nconnect A to B.end"));
    drafter.choose("Output > Values").answer("120").was_refused("with t = 120 they are parallel");
}

#[test]
fn a_move_or_a_turn_that_is_nearly_square_is_square() {
    let mut drafter = Drafter::with(CIRCLE);
    drafter.choose("Move").answer("C1").key("enter").press(50, 50).press(150, 54);
    drafter.added("C1 = circle((150, 50), 20)");
    drafter.choose("Rotate").answer("C1").key("enter").answer("0,0").press(4, 100);
    drafter.added("G1 = rotate(C1, (0, 0), 90)");
}

#[test]
fn leaving_output_brings_the_view_back() {
    let mut drafter = Drafter::with(CIRCLE);
    for way in ["esc", "q"] {
        assert_ne!(drafter.choose("Output").key(way).colour(70, 50), [0; 3]);
    }
}
