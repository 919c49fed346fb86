//! Rectangles, wedges, polygons and their fills.

use super::*;

#[test]
fn an_edged_rectangle_ends_where_it_began() {
    let outline = [[10, 10], [40, 10], [40, 30], [10, 30], [10, 10]];
    assert_eq!(drawn("PU10,10;EA40,30;ER30,20;"), [outline, outline]);
}

#[test]
fn a_solid_fill_runs_to_and_fro_at_the_pen_thickness() {
    let to_and_fro = [[[0, 10], [500, 10]], [[500, 50], [0, 50]], [[0, 90], [500, 90]]];
    assert_eq!(drawn("PT1;RA500,100;"), to_and_fro);
    assert!(drawn("FT2;PT1;RR500,100;").iter().all(|line| line[0][0] == 0));
}

#[test]
fn the_pen_thickness_lapses_with_the_pen() {
    // 0.3 mm is 12 units.
    assert_eq!(drawn("PT1;SP2;RA500,120;").len(), 10);
}

#[test]
fn hatching_keeps_the_spacing_and_angle_that_are_left_out() {
    let upright = drawn("FT3,100;FT3,,90;PU50,0;RR250,70;");
    let mut across: Vec<_> = upright.iter().map(|line| [line[0][0], line[1][0]]).collect();
    across.retain(|&[x, _]| x != 50);
    assert_eq!(across, [[250, 250], [150, 150]]);
    assert_eq!(drawn("FT3,100;FT4;RA250,250;").len() - drawn("FT3,100;RA250,250;").len(), 2);
}

#[test]
fn a_bare_rectangle_does_nothing_and_half_of_one_is_an_error() {
    assert_eq!(replies("RA;OE;RA5;OE;"), "0 2");
}

#[test]
fn a_wedge_is_two_radii_and_an_arc() {
    let edged = drawn("PU500,500;EW100,90,90,45;");
    assert_eq!(edged, [[[500, 500], [500, 600], [429, 571], [400, 500], [500, 500]]]);
    assert_eq!(drawn("PU2000,2000;EW900,0,720,1;")[0].len(), 91);
}

#[test]
fn a_filled_wedge_has_the_ink_of_its_area() {
    let ink: f64 =
        strict("PU2000,2000;WG1000,30,90;").strokes.iter().map(hp_gl::Stroke::length).sum();
    let area = std::f64::consts::PI * 1e6 / 4.0;
    assert!((ink * 12.0 / area - 1.0).abs() < 0.01, "{ink}");
}

#[test]
fn a_polygon_is_filled_around_its_holes() {
    let plot = lenient("PM0;PD90,0,90,30,0,30;PM1;PU30,0;PD60,0,60,30,30,30;PM2;PU;PT1;FP;");
    assert_eq!(paths(&plot), [[[0, 15], [30, 15]], [[60, 15], [90, 15]]]);
}

#[test]
fn a_polygon_closed_with_the_pen_up_is_edged_open() {
    assert_eq!(paths(&lenient("PM0;PD9,0,9,9;PU;PM2;EP;")), [[[0, 0], [9, 0], [9, 9]]]);
    assert_eq!(paths(&lenient("PM0;PD9,0,9,9;PM2;EP;")), [[[0, 0], [9, 0], [9, 9], [0, 0]]]);
}

#[test]
fn a_circle_in_polygon_mode_is_a_ring_of_its_own() {
    let plot = lenient("PU530,500;PM0;PA500,500;CI30;PM2;FP;EP;");
    assert_eq!(extent(&plot), [470, 470, 530, 530]);
    assert_eq!(plot.strokes.len(), 5 + 1);
}

#[test]
fn polygons_are_the_7550as_and_not_the_7475as() {
    let program = "SP1;PM0;PD9,0,9,9;PM2;EP;OE;";
    assert_eq!([replies(program), replies_of(interpreter("7550A"), program)], ["1", "0"]);
}
