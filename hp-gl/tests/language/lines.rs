//! Pens, line types, ticks, circles and arcs.

use super::*;

/// P1 and P2 are 5000 units apart, so that 1% is 50 units.
const SHEET: &str = "IP0,0,4000,3000;";

#[test]
fn lowering_the_pen_leaves_a_dot() {
    assert_eq!(drawn("PU5,5;PD;PU;"), [[[5, 5]]]);
}

#[test]
fn a_pen_changed_while_down_leaves_a_dot_on_a_real_model() {
    let program = "PD9,9;SP2;PU;";
    assert_eq!(strict(program).strokes.last().unwrap(), &hp_gl::Stroke::new(2, [[9, 9]]));
    assert_eq!(lenient(program).strokes.len(), 1);
}

#[test]
fn without_a_pen_only_a_lenient_reading_draws() {
    let plot = Plot::read(b"PD9,9;SP7;", interpreter("7475A")).unwrap();
    assert_eq!(faults(&plot), ["drawing with no pen selected", "SP: parameter out of range"]);
    assert_eq!(plot.strokes, []);
    assert_eq!(paths(&lenient("PD9,9;SP0;PD0,0;")), [[[0, 0], [9, 9]]]);
}

#[test]
fn a_pattern_carries_on_round_a_corner_until_the_pen_lifts() {
    let dashes = drawn(&format!("{SHEET}LT2;PD50,0;PD50,200;PU0,500;PD150,500;"));
    assert_eq!(dashes[0], [[0, 0], [50, 0], [50, 50]]);
    assert_eq!(dashes[1..], [[[50, 150], [50, 200]], [[0, 500], [100, 500]]]);
}

#[test]
fn dash_dot_has_its_dot_in_the_middle_of_the_gap() {
    let marks = drawn(&format!("{SHEET}LT4,2;PD150,0;"));
    assert_eq!(marks, [vec![[0, 0], [80, 0]], vec![[90, 0]], vec![[100, 0], [150, 0]]]);
}

#[test]
fn type_0_dots_the_vertices_and_a_negative_type_is_solid() {
    assert_eq!(drawn("LT0;PD10,0,10,10;"), [[[0, 0]], [[10, 0]], [[10, 10]]]);
    assert_eq!(drawn("LT-2;LT7;PD5000,0;"), [[[0, 0], [5000, 0]]]);
}

#[test]
fn ticks_are_percentages_of_the_scaling_points() {
    let ticks = drawn(&format!("{SHEET}PU100,100;XT;TL2;YT;"));
    assert_eq!(ticks, [[[100, 115], [100, 85]], [[180, 100], [100, 100]]]);
}

#[test]
fn a_circle_lowers_the_pen_itself_and_goes_back_to_its_centre() {
    let square = [[400, 500], [500, 400], [600, 500], [500, 600], [400, 500]];
    assert_eq!(drawn("PU500,500;CI-100,90;"), [square]);
    assert_eq!(replies("PU500,500;CI100;OA;"), "500,500,0");
}

#[test]
fn the_chord_angle_is_a_maximum_and_mirrors_back_above_180() {
    let chords = |program| drawn(&format!("PU2000,2000;{program}"))[0].len() - 1;
    assert_eq!(["CI900", "CI900,100", "CI900,-330", "CI900,0"].map(chords), [72, 4, 12, 720]);
}

#[test]
fn unequal_scaling_makes_an_ellipse() {
    assert_eq!(
        extent(&strict(&format!("{SHEET}SC0,10,0,10;PU5,5;CI1;"))),
        [1600, 1200, 2400, 1800]
    );
}

#[test]
fn an_arc_follows_the_pen_state_and_sweeps_whole_degrees() {
    assert_eq!(drawn("PU200,100;PD;AA100,100,90.9,45;"), [[[200, 100], [171, 171], [100, 200]]]);
    assert_eq!(replies("PU200,100;AR-100,0,-90;OA;"), "100,0,0");
}

#[test]
fn speed_is_rounded_to_a_step_and_capped() {
    let speed =
        |program| strict(&format!("{program};PD1,1")).speeds.of(1).map(|it| (it * 100.0).round());
    assert_eq!(
        ["VS0", "VS10,2", "VS100", "VS9;VS"].map(speed),
        [Some(38.0), Some(988.0), Some(3810.0), None]
    );
    assert_eq!(replies("VS128;OE;VS-1;OE;"), "3 3");
}

#[test]
fn pages_are_told_apart_where_the_model_can_feed_them() {
    let program = "PG;PD1,1;PG;PG;PD2,2;AF;";
    assert_eq!(lenient(program).page_starts, [0, 1]);
    assert_eq!((strict(program).page_starts, drawn(program).len()), (vec![0], 1));
}
