//! Programs that ask for too much work, or for numbers out of range.

use super::*;

#[test]
fn dashes_or_hatching_that_multiply_are_refused() {
    for program in [
        "FT4,0.0001;RA900000000,900000000;",
        "PT0.1;WG500000000,0,360;",
        "IW0,0,1,1;LT2,0.02;PD900000000,0;",
    ] {
        let refusal = Plot::read(program.as_bytes(), Interpreter::lenient()).unwrap_err();
        assert!(refusal.to_string().contains("in one figure"), "{refusal}");
    }
}

#[test]
fn a_pattern_too_fine_to_show_is_solid() {
    assert_eq!(drawn("LT1,0.0001;PD9000,0;"), [[[0, 0], [9000, 0]]]);
}

#[test]
fn a_huge_radius_takes_no_more_chords() {
    assert_eq!(lenient("CI500000000;").strokes[0].points.len(), 73);
    assert_eq!(faults(&lenient("CI99999999999;")), ["CI: parameter out of range"]);
}

#[test]
fn an_endless_number_is_out_of_range() {
    assert_eq!(
        faults(&lenient(format!("PA{},0;", "9".repeat(999)))),
        ["PA: parameter out of range"]
    );
}

#[test]
fn an_arc_cannot_carry_the_pen_out_of_range() {
    let tiny = format!("0.{}1", "0".repeat(55));
    let plot = lenient(format!("PA9,9;SC0,{tiny},0,1;LT2;PD;{}", "AR0,1,90;".repeat(9)));
    assert_eq!(faults(&plot), ["AR: parameter out of range"]);
}
