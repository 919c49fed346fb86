//! A user who does anything at all.

use std::time::Duration;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::drafter::{Drafter, key, packets};
use crate::editor::{Change, Editor, Effect, Event};
use crate::geometry::Point;
use crate::kernel::entry::Entry;
use crate::tablet::capture::{Input, Step};
use crate::{Units, language};

/// The keys of whole actions in classic and of pieces of them, so that a walk gets deep into the menus.
#[rustfmt::skip]
const PHRASES: &[&str] = &[
    "l", "c", "f", "s", "g", "d", "e", "u", "a", "p", "b", "m", "i", "v", "r", "k", "y", "n", "t",
    "h", "q", "1", "\n", "\n", "\t", "~", "~", "?", "L1\n", "L2\n", "C1\n", "5\n", "0\n", "1e300\n",
    "x\n", "x>3\n", "9,9\n", "~la0,0\nhpx\n7\n", "~lcL1\neva40\n", "~la50,0\nf\n", "~fL2\nL1\ne",
    "~scra30,30\n20\n", "~bl", "~be", "~bekkkc3\n", "~bdx>3\n", "~bo", "~bsL1\n\n",
    "~bcrL1\n\na0,0\n30\n3\n", "~mnpp\n", "~me", "~s1\n\n", "~mmC1\n\n", "~ib", "~ii", "~id", "~ig",
    "~ir", "~ic", "~iu", "~u", "~a", "~dL1\ny", "~pcx\n", "~vn", "~vg10\n", "~vi",
];

#[derive(Debug, Clone)]
enum Act {
    Say(&'static str),
    Press(u8, u8),
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7475),
        failure_persistence: None,
        cases: 24,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_walk_breaks_classic_its_screen_or_its_record_of_changes(acts in vec(classic_act(), 1..60)) {
        let (mut drafter, mut copy) = (Drafter::classic(""), Editor::blank(Units::Millimetres));
        for act in acts {
            act.inputs().iter().for_each(|input| receive(&mut drafter, input, &mut copy));
            let editor = &drafter.looks_as_if_redrawn().station.editor;
            prop_assert!([0, 1, 9].iter().all(|&rows| editor.listing(rows).before.len() <= rows));
        }
        prop_assert_eq!(language::print(&copy), drafter.station.editor.finish());
    }

    #[test]
    fn no_walk_through_the_tools_breaks_the_default_editor(steps in vec(tool_step(), 1..80)) {
        let mut drafter = Drafter::with(SHAPES);
        for step in steps {
            drafter.step(step).looks_as_if_redrawn();
        }
        let text = drafter.station.editor.finish();
        prop_assert!(crate::Drawing::parse(&text).is_ok(), "{text}");
    }
}

fn classic_act() -> impl Strategy<Value = Act> {
    prop_oneof![
        5 => prop::sample::select(PHRASES).prop_map(Act::Say),
        1 => (0..6_u8, 0..6_u8).prop_map(|(x, y)| Act::Press(10 * x, 10 * y)),
    ]
}

impl Act {
    fn inputs(self) -> Vec<Input> {
        match self {
            Self::Say(keys) => keys.chars().map(|letter| Input::Key(key(letter))).collect(),
            Self::Press(x, y) => vec![packets(Drafter::counts(x.into(), y.into()), &[0, 1, 1, 0])],
        }
    }
}

/// Fails every I/O request, and makes each change that the editor reports to a `copy` of the drawing.
fn receive(drafter: &mut Drafter, input: &Input, copy: &mut Vec<Entry>) {
    drafter.station.receive(input, Duration::ZERO);
    let editor = &mut drafter.station.editor;
    for effect in editor.take_effects() {
        match effect {
            Effect::Io(_) => editor.handle(Event::IoDone(Err("not here".into()))),
            Effect::Changed(changes) => {
                for Change { at, removed, text } in changes {
                    copy.splice(at..at + removed, language::parse(&text).map(Result::unwrap));
                }
            }
            _ => {}
        }
    }
}

const SHAPES: &str = "rectangle((0, 0), (120, 80))
circle((120, 80), 40)
spline((0, 40), (80, 120), (160, 0))
for i from 1 to 2
  line from (40i, 0) vertical by 120
end";

fn tool_step() -> impl Strategy<Value = Step> {
    let among = |words: &'static str| {
        prop::sample::select(words.split('|').map(String::from).collect::<Vec<_>>())
    };
    let aim = || {
        (0..9, 0..7).prop_map(|(x, y)| Point::new(f64::from(x) * 20.0, f64::from(y) * 20.0).into())
    };
    prop_oneof![
        2 => among("Line|Rectangle|Circle|Arc|Fillet|Trim|Dimension|Text|Slot|Polygon|Union|Floating|Vertical|Undo").prop_map(Step::Choose),
        6 => aim().prop_map(Step::Press),
        1 => aim().prop_map(Step::Hover),
        2 => among("|5|0|-3|w|w=9|@w,4|7<30|L1.end|é,").prop_map(Step::Answer),
        1 => among("tab|backspace|left|esc").prop_map(|name| Step::Key(name.parse().unwrap())),
    ]
}
