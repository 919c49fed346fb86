//! Scaling, windows, rotation and the size of the sheet.

use super::*;

#[test]
fn user_units_map_onto_p1_and_p2_and_follow_them() {
    let program = "IP1000,1000,3000,2000;SC0,10,10,0;PU0,0;PD5,2.5;PU;IP2000,0;PU0,0;PD20,10;";
    assert_eq!(drawn(program), [[[1000, 2000], [2000, 1750]], [[2000, 1000], [6000, 0]]]);
}

#[test]
fn a_degenerate_or_bad_scale_turns_scaling_off() {
    for scale in ["SC", "SC1,1,0,9", "SC0,40000,0,9"] {
        assert_eq!(replies(&format!("SC0,1,0,1;{scale};PA7,8;OA;")), "7,8,0");
    }
}

#[test]
fn scaling_points_beyond_the_limits_are_refused_only_by_a_real_model() {
    assert_eq!(replies("IP0,0,20000,9;OE;OP;"), "3 603,521,10603,7721");
    assert_eq!(replies_of(Interpreter::lenient(), "IP0,0,20000,9;OP;"), "0,0,20000,9");
}

#[test]
fn the_pen_lifts_where_a_line_leaves_the_window() {
    let program = "IW300,300,100,100;PU0,200;PD400,200,400,250,0,250;";
    assert_eq!(drawn(program), [[[100, 200], [300, 200]], [[300, 250], [100, 250]]]);
    assert_eq!(replies(&format!("SP1;{program}OA;OC;")), "100,250,0 0,250,1");
}

#[test]
fn the_window_is_in_plotter_units_whatever_the_scale() {
    assert_eq!(drawn("IP0,0,1000,1000;SC0,1,0,1;IW0,0,500,500;PD1,1;"), [[[0, 0], [500, 500]]]);
}

#[test]
fn the_limits_clip_without_an_error_and_only_on_a_real_model() {
    let program = "PU11000,0;PD12000,0;";
    assert_eq!(paths(&strict(program)), [[[11000, 0], [11040, 0]]]);
    assert_eq!(faults(&strict(program)), ["a line beyond the pen's reach"]);
    assert_eq!(replies(&format!("SP1;{program}OE;")), "0");
    assert_eq!(paths(&lenient(program)), [[[11000, 0], [12000, 0]]]);
}

#[test]
fn small_and_large_sheets_rotate_in_opposite_senses() {
    assert_eq!(drawn("RO90;RO90;PU100,200;PD300,200;"), [[[200, 7621], [200, 7421]]]);
    assert_eq!(drawn("PS0;RO90;PU100,200;PD300,200;"), [[[15958, 100], [15958, 300]]]);
    assert_eq!(
        replies("RO90;OP;IP;OP;OH;RO45;OE;"),
        "603,521,10603,7721 0,610,7200,10610 0,0,7721,11040 3"
    );
}

#[test]
fn a_change_of_paper_size_resets_but_the_same_size_does_not() {
    assert_eq!(
        replies("IW1,2,3,4;PS4;OW;PS0;OW;OP;"),
        "1,2,3,4 0,0,16158,11040 170,602,15370,10602"
    );
    assert_eq!(strict("PS0;").changed_paper.unwrap().name, "a3");
}

#[test]
fn df_keeps_the_scaling_points_and_in_does_not() {
    assert_eq!(
        replies("IP1,2,3,4;PR;DF;PU5,5,6,6;OP;OC;IN;OP;"),
        "1,2,3,4 6,6,0 603,521,10603,7721"
    );
}
