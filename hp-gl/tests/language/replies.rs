//! The output instructions, errors and the status byte.

use super::*;

#[test]
fn a_7475a_describes_itself() {
    assert_eq!(
        replies("OI;OF;OO;OH;OW;"),
        "7475A 40,40 0,1,0,0,1,0,0,0 0,0,11040,7721 0,0,11040,7721"
    );
}

#[test]
fn status_bits_are_set_and_cleared() {
    assert_eq!(replies("OS;OS;IP;PD;XX;OS;OE;OS;IN;OS;"), "24 16 51 1 19 24");
}

#[test]
fn the_7475a_keeps_the_first_error_and_the_7470a_the_last() {
    let program = "XX;SP9;OE;OE;";
    assert_eq!([replies(program), replies_of(interpreter("7470A"), program)], ["1 0", "3 0"]);
}

#[test]
fn a_masked_error_leaves_no_trace() {
    assert_eq!(replies("IM222;XX;OE;"), "0");
    assert_eq!(replies("PA32700,0;CP9,0;OE;IM255;CP9,0;OE;"), "0 6");
}

#[test]
fn later_models_housekeeping_is_accepted_and_ignored() {
    assert_eq!(replies("AF;AH;AP1;EC;PG1;VA;VN;OE;"), "0");
}

#[test]
fn the_commanded_position_is_in_user_units() {
    assert_eq!(replies("IP0,0,1000,1000;SC0,10,0,10;PA1.25,-0;OC;OA;"), "1.25,0,0 125,0,0");
}

#[test]
fn a_point_is_digitized_only_when_asked_for() {
    let mut plotter = interpreter("7475A");
    plotter.feed(b"OS;DP;", &mut drop);
    plotter.digitize([12, 34].into());
    plotter.feed(b"DP;DC;", &mut drop);
    plotter.digitize([56, 78].into());
    assert_eq!(replies_of(plotter, "OS;OD;OS;"), "20 12,34,0 16");
}

#[test]
fn moving_with_the_paper_lever_up_is_error_8() {
    let mut plotter = interpreter("7475A");
    plotter.set_ready(false);
    assert_eq!(replies_of(plotter, "PU5,5;OE;OA;OS;"), "8 0,0,0 8");
}
