//! Lettering.

use super::*;

/// Capitals 200 by 400 units, so cells of 300 by 800, from 2000,2000.
const READY: &str = "SI0.5,1;PU2000,2000;";

fn ink(program: &str) -> [i32; 4] {
    extent(&lenient(format!("{READY}{program}")))
}

fn pen_after(program: &str) -> String {
    replies(&format!("SP1;{READY}{program}OC;"))
}

#[test]
fn a_capital_fills_its_size_and_the_pen_ends_at_the_next_cell() {
    assert_eq!(ink("LBHH\x03"), [2000, 2000, 2500, 2400]);
    assert_eq!(pen_after("LBH;H\x03"), "2900,2000,0");
}

#[test]
fn the_default_size_is_relative_to_the_scaling_points() {
    assert_eq!(extent(&strict("LBH\x03")), [0, 0, 75, 108]);
    assert_eq!(extent(&strict("SI;LBH\x03")), [0, 0, 75, 108]);
    assert_eq!(extent(&strict("IP0,0,1000,2000;SR10,10;LBH\x03")), [0, 0, 100, 200]);
}

#[test]
fn direction_slant_and_mirroring_move_the_ink() {
    assert_eq!(ink("DI0,1;LBH\x03"), [1600, 2000, 2000, 2200]);
    assert_eq!(ink("SL0.5;LBH\x03"), [2000, 2000, 2400, 2400]);
    assert_eq!(ink("SI-0.5,1;LBH\x03"), [1800, 2000, 2000, 2400]);
    assert_eq!(pen_after("IP0,0,4000,3000;DR1,1;LBH\x03"), "2240,2180,0");
    assert_eq!(replies("DR0,0;OE;"), "3");
}

#[test]
fn control_codes_move_by_cells_and_lines() {
    assert_eq!(pen_after("LBHH\r\n\x03"), "2000,1200,0");
    assert_eq!(pen_after("LBHH\x08\x09\x0b\x07\x03"), "2150,2800,0");
    assert_eq!(pen_after("CP2,-0.5;"), "2600,1600,0");
    assert_eq!(pen_after("LBH\x03DI1,0;LBH\x03CP;"), "2300,1200,0");
}

#[test]
fn a_printable_terminator_is_lettered_and_dt_alone_makes_it_a_semicolon() {
    assert_eq!(pen_after("DT#;LBH#"), "2600,2000,0");
    assert_eq!(pen_after("DT;LBH;"), "2600,2000,0");
    assert_eq!(replies("DT#;DF;LB#OI;\x03OF;"), "40,40");
}

#[test]
fn a_label_that_lost_its_terminator_is_reported() {
    let lost = "LB: the label has no terminator, so what follows is lettered";
    assert_eq!(faults(&lenient("LBTitle;PU0,0;LBNext\x03")), [lost]);
    assert_eq!(faults(&lenient("LBTitle\n")), [lost]);
}

#[test]
fn the_alternate_set_is_shifted_in_and_out() {
    let letters = |program: &str| paths(&strict(program));
    assert_eq!(letters("CA33;LB\x0e[\x0f[\x03"), letters("CS7;LBX\x03CA0;SA;LB[\x03"));
    assert_ne!(letters("CS33;LB[\x03"), letters("LB[\x03"));
    assert_eq!(replies("CS5;OE;"), "5");
    assert_eq!(faults(&strict("CS8;LBA\x03")), ["LB: a character that the font lacks"]);
}

#[test]
fn an_accent_goes_over_the_letter_before_it() {
    assert_eq!(pen_after("CS2;LBe'\x03"), "2300,2000,0");
}

#[test]
fn a_user_glyph_is_on_a_grid_of_4_by_8_to_the_capital() {
    let glyph = "UC2,0,99,2,8,-4,0,-99;";
    assert_eq!(drawn(&format!("{READY}{glyph}")), [[[2100, 2000], [2200, 2400], [2000, 2400]]]);
    assert_eq!(pen_after(glyph), "2300,2000,0");
}

#[test]
fn a_symbol_is_centred_on_each_point_until_it_is_turned_off() {
    assert_eq!(ink("SMH;PU3000,3000;SM;PU5000,5000;"), [2900, 2800, 3100, 3200]);
}

#[test]
fn the_label_origin_aligns_each_line() {
    assert_eq!(ink("LO5;LBHH\x03"), [1750, 1800, 2250, 2200]);
    assert_eq!(ink("LO7;LBH\r\nHH\x03"), [1500, 1200, 2000, 2400]);
    assert_eq!(ink("LO11;LBH\x03"), [2100, 2200, 2300, 2600]);
}

#[test]
fn a_stored_label_waits_and_is_aligned_as_a_block() {
    assert_eq!(lenient("BLH\x03").strokes, []);
    assert_eq!(ink("LO7;BLH\r\n  \x03PB;"), [1500, 2000, 1700, 2400]);
}

#[test]
fn extra_space_widens_the_cell() {
    assert_eq!(ink("ES1,-0.25;LBH\nH\x03"), [2000, 1400, 2800, 2400]);
}
