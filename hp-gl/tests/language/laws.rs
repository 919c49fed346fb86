//! What holds for any program at all.

use hp_gl::{Stroke, Writer};
use proptest::prelude::*;

use super::*;

const MNEMONICS: &str = "AA AC AR AT BL BP BR BZ CA CI CO CP CR CS CT DF DI DR DT EA EP ER ES EW FP FT IM \
    IN IP IR IW LB LO LT OA OC OE OS OW PA PB PC PD PE PG PM PR PS PT PU PW RA RO RR RT SA SC SI SL SM \
    SP SR TL UC UL VS WG WU XT YT";

/// Instructions with any parameters, among any other bytes.
fn program() -> impl Strategy<Value = Vec<u8>> {
    let number = prop_oneof!["[0-4]", "-?[0-9]{1,3}", "-?[0-9]?\\.[0-9]{0,4}", Just(String::new())];
    let mnemonic = prop::sample::select(MNEMONICS.split_whitespace().collect::<Vec<_>>());
    let instruction = (mnemonic, prop::collection::vec(number, 0..7), "[;\x03]?").prop_map(
        |(mnemonic, numbers, end)| format!("{mnemonic}{}{end}", numbers.join(",")).into_bytes(),
    );
    let escape = "\x1b[.%*E][0-9;:BIAW]{0,4}".prop_map(String::into_bytes);
    let piece =
        prop_oneof![12 => instruction, 1 => escape, 1 => prop::collection::vec(any::<u8>(), 0..4)];
    prop::collection::vec(piece, 0..16).prop_map(|pieces| pieces.concat())
}

fn stroke() -> impl Strategy<Value = Stroke> {
    (1..=6u8, prop::collection::vec([0..=11040, 0..=7721], 1..99))
        .prop_map(|(pen, points)| Stroke::new(pen, points))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn chunking_changes_nothing_and_nothing_panics(program in program(), size in 1..9usize) {
        for plotter in [interpreter("7475A"), interpreter("7550A"), Interpreter::lenient()] {
            prop_assert_eq!(events(plotter.clone(), program.chunks(size)), events(plotter, [&program[..]]));
        }
        prop_assert!(hp_gl::instructions(&program).all(|(_, bytes)| program.get(bytes).is_some()));
    }

    #[test]
    fn a_real_model_keeps_to_its_limits(program in program()) {
        let limits = Model::named("7550A").unwrap().papers[0].limits;
        for event in events(interpreter("7550A"), [&program[..]]) {
            prop_assert!(!matches!(event, Event::Move(to) if !limits.contains(to)), "{event:?}");
        }
    }

    #[test]
    fn a_program_without_its_queries_gets_no_reply(program in program()) {
        let seen = events(Interpreter::lenient(), [&hp_gl::without_queries(&program)[..]]);
        prop_assert!(!seen.iter().any(|event| matches!(event, Event::Reply(_))), "{seen:?}");
    }

    #[test]
    fn what_is_written_is_what_a_7475a_draws(strokes in prop::collection::vec(stroke(), 0..5)) {
        let program = Writer::new(Model::hp7475a()).write(&strokes);
        for (index, &end) in program.stroke_ends.iter().enumerate() {
            let plot = Plot::read(&program.bytes[..end], interpreter("7475A")).unwrap();
            prop_assert_eq!((&plot.strokes[..], plot.faults), (&strokes[..=index], vec![]));
        }
    }
}
