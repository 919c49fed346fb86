//! Drawings written as STEP and read back.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::import::step::*;
use crate::kernel::expr::Expr;

fn exported(text: &str) -> String {
    export(&Drawing::parse(text).unwrap(), "test", &Values::new(), Limits::default()).unwrap()
}

#[test]
fn comments_blank_lines_and_order_come_back_and_brackets_only_where_needed() {
    let text = "paracad 1\n# A plate\nparam a = 3 \"Side\"  # mm\n\nb = (a + 1) * 2 - (a - 1)\n\
                require b > a \"Too small\"\nparam c = -b^2\n\
                L = line from (0, 0) polar a floating with pen 2, dashed\nconnect L to (b, c)\n";
    assert_eq!(to_drawing_text(&exported(&text.replace("-b^2", "(-(b^2))"))).unwrap(), text);
}

#[test]
fn no_drawing_is_taken_for_a_step_file() {
    assert!(is_step("\n/* made by hand */ iso-10303-21;"));
    assert!(!is_step("# ISO-10303-21;\nISO = 10303"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_number_and_any_text_come_back_exactly(
        number in prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL,
        letters in prop::collection::vec(any::<char>(), 0..20),
    ) {
        let letters = letters.into_iter().filter(|&letter| letter >= ' ' || letter == '\n');
        let (number, text) = (Expr::number(number), Expr::text(&String::from_iter(letters)));
        let text = format!("paracad 1\na = {number}\nb = {text}\n");
        prop_assert_eq!(to_drawing_text(&exported(&text)), Ok(text));
    }

    #[test]
    fn a_damaged_file_is_refused_or_gives_a_drawing(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3_usize, 0..16_usize), 1..4),
    ) {
        const SCRAPS: [&str; 16] =
            ["", "#", "#1", "'", "(", ")", ",", "$", ".", ";", "\\X2\\", "/*", "é", "1", "-", "=A("];
        let mut file = exported(
            "param a = 2\nL = line from (0, -a) vertical by a with layer \"{a}é\"\nC = circle(L.end, pi)",
        );
        for (place, cut, scrap) in edits {
            let start = file.floor_char_boundary(place.index(file.len()));
            file.replace_range(start..file.floor_char_boundary(start + cut), SCRAPS[scrap]);
        }
        match to_drawing_text(&file) {
            Ok(text) => prop_assert!(Drawing::parse(&text).is_ok(), "{text}"),
            Err(error) => prop_assert!(error.line <= file.lines().count() + 1),
        }
    }
}
