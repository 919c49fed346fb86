//! Numbers as people supply them: what is read, refused and warned of.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{Datum, Drawing, Values};

const DRAWING: &str = "param a = 1\nparam at = (0, 0)\nparam r = 1\nparam turn = 1
    circle((0, 0), r)\nline from (0, 0) polar turn by 5";

fn read(units: Units, name: &str, text: &str) -> Result<Datum, String> {
    let drawing = Drawing::parse(&format!("units {units}\n{DRAWING}")).unwrap();
    let built = drawing.build(&Values::new().with(name, text)).map_err(|it| it.to_string())?;
    Ok(built.parameters.into_iter().find(|(it, _)| it == name).unwrap().1)
}

#[track_caller]
fn assert_numbers(units: Units, cases: &[(&str, f64)]) {
    for &(text, number) in cases {
        assert_eq!(read(units, "a", text), Ok(Datum::Number(number)), "{text}");
    }
}

#[test]
fn a_unit_is_converted_to_the_drawings() {
    assert_numbers(
        Units::Millimetres,
        &[
            ("12 mm", 12.0),
            ("12MM", 12.0),
            ("1,5 cm", 15.0),
            ("1.2m", 1200.0),
            ("1e-3 m", 1.0),
            ("250 µm", 0.25),
            ("1'234.5 mm", 1234.5),
            ("1/2\"", 12.7),
            ("3''", 76.2),
            ("-1-1/2 in.", -38.1),
            ("1½″", 38.1),
            (".5 inches", 12.7),
            ("10 thou", 0.254),
            ("2'", 609.6),
            ("5'6\"", 1676.4),
            ("5' - 6 1/2\"", 1689.1),
            ("5'-6", 1676.4),
            ("5 ft 6 in", 1676.4),
            ("45°", 45.0),
            ("45 degrees", 45.0),
            ("22°30'", 22.5),
            ("10° 7' 30\"", 10.125),
            ("3.141592653589793 rad", 180.0),
            ("4 ul", 4.0),
            ("=20 mm", 20.0),
            ("１２．５㎜", 12.5),
        ],
    );
    assert_numbers(Units::Inches, &[("12.7 mm", 0.5), ("1' 6\"", 18.0), ("45°", 45.0)]);
    let point = read(Units::Millimetres, "at", "(1 in, 2cm)").unwrap();
    assert_eq!(point.to_string(), "(25.4, 20)");
}

#[test]
fn fractions_and_formulas_keep_their_values() {
    assert_numbers(
        Units::Millimetres,
        &[
            ("12,5", 12.5),
            ("1½", 1.5),
            ("-2 ¾", -2.75),
            ("⅜", 0.375),
            ("2+3/8", 2.375),
            ("12.5/2", 6.25),
            ("25+0.5", 25.5),
            ("25 - 0.5", 24.5),
            ("100+20-30", 90.0),
            ("(1/4-20)", -19.75),
            ("2(3+4)", 14.0),
            ("max(1,5)", 5.0),
            ("1e6", 1e6),
            ("1.234.567", 1_234_567.0),
        ],
    );
}

#[test]
fn what_is_not_one_number_is_refused_as_what_it_is() {
    for (cause, texts) in [
        ("tolerance", &["25 +0.2/-0.1", "25+0.2/-0.1", "25 + 0.2 / - 0.1", "25+0.2-0.1"][..]),
        ("tolerance", &["25±0.1", "25 +/- 0.1", "25+-0.1", "25 -0.1", "25-0.1", "25 0/-0.1"]),
        ("tolerance", &["25+0.2/0", "25(+0.2/-0.1)", "25 +0,2 -0,1", "25 mm ±0.1", "25 +0.1"]),
        ("tolerance", &["+0.2/-0.1", "25^+0.1"]),
        ("limits", &["25.1/24.9"]),
        ("fit", &["25H7", "25 h6", "25H7/g6", "40e8", "30m6", "12js9"]),
        ("second unit", &["20(0.79)", "20 (0.79)", "20 [0.79]", "20 mm (0.79 in)", "1/2(12.7)"]),
        ("second unit", &["20mm/0.79in", "20 / 0.79", "1m 50cm"]),
        (
            "thread",
            &["1/4-20", "1/4-20 UNC", "1-1/4-7", "M6", "M6x1", "#10-24", "G1/2", "1/4\"-20"],
        ),
        ("pipe size", &["1.1/2", "2.3/4", "1.1/4\""]),
        ("range", &["10-12", "10–12", "10..12", "10 to 12", "10~12", "10-12 mm"]),
        ("date", &["2024-03-08", "3/8/2024", "8.3.2024", "8-Mar", "03/08"]),
        ("negative amount", &["(3)"]),
        ("ratio", &["1:10"]),
        ("percentage", &["50%", "12,5 %"]),
        ("several sizes", &["20x30", "20 × 30"]),
        ("diameter", &["Ø25", "R5"]),
        ("not a number", &["10²", "5 kg", "5-", "5' 13\"", "12 furlongs"]),
    ] {
        for text in texts {
            let message = read(Units::Millimetres, "a", text).expect_err(text);
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}

#[test]
fn arithmetic_that_may_be_meant_otherwise_is_doubted() {
    assert_eq!(doubt("25+0.1").unwrap(), "`25+0.1` is read as a sum, not as a tolerance");
    assert!(doubt("10 - 12").unwrap().contains("range"));
    assert_eq!(["25 + 0.1", "12 - 10", "25.1", "3/8"].map(doubt), [const { None }; 4]);
}

#[test]
fn a_length_is_not_taken_for_an_angle_nor_an_angle_for_a_length() {
    let refusal = |name, text| read(Units::Millimetres, name, text).unwrap_err();
    assert!(refusal("r", "45°").contains("is an angle, but a length is wanted"));
    assert!(refusal("turn", "30'").contains("is a length, but an angle is wanted"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(7475),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn rewriting_twice_changes_nothing(text in r#"([0-9]{1,3}|[-+/.,e ()'"°½–=%]|mm|in){1,7}"#) {
        let notation = Notation::typed(Units::Inches);
        if let Ok(once) = notation.number(&text) && of_kind(&once, Kind::Number).is_some() {
            prop_assert_eq!(notation.number(&once).ok(), Some(once));
        }
    }
}
