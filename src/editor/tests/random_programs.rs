//! Loops, parts, Modify, Inspect and redo in any order, which must neither panic nor damage the drawing.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::drafter::Drafter;
use crate::tablet::capture::{Key, Step};

const DRAWING: &str = "param n = 2
part nest\nparam c = (50, 150)\nparam r = 16\nRim = circle(c, r)\nif r > 8\nN = nest(c, r / 2)\nend\nend
L1 = line from (0, 50) horizontal by 100\nC1 = circle(L1.end, 20)\nN1 = nest()
Row = for i from 1 to n\nH = circle((100i, 150), 10)\nend";

/// Whole actions and pieces of them. `?` answers, `!` is a key, `.` presses, and the rest are choices.
const PHRASES: &[&str] = &[
    "Loop",
    "End",
    "End|Rest|?2",
    "End|.|?*2|?n",
    "Set loop|.|.|!enter",
    "Decision|?n>1",
    "Other branch",
    "Turn two",
    "Polar array|.|!enter|.|?3",
    "Circle|.|?10",
    "Line|.|.|!enter",
    "Move|.|!enter|.|.",
    "Rotate|.|!enter|.|?90",
    "Mirror|Copy|.|!enter|.|.",
    "Delete|.|Keep",
    "Delete|.|Yes",
    "Style|.|!enter|Pen|?2",
    "My parts > New|?p",
    "Make part|.|!enter|!enter|?q",
    "Remake|?q",
    "Place|?nest|.|?12",
    "Attribute|?size|Number|?1",
    "Inspect > Back > Back > Into > Forward",
    "Inspect > Into > Into > Forward",
    "Inspect > Forward > Forward > Forward",
    "Inspect > Back > Back",
    "Inspect > Delete",
    "Inspect > Change|?3|Rest",
    "Inspect > Until|.",
    "Inspect > Go on",
    "Output > Parametric",
    "!ctrl-z",
    "!ctrl-z|!ctrl-z",
    "!ctrl-y",
    "!ctrl-y|!ctrl-y",
];
const PLACES: [(i32, i32); 6] = [(20, 50), (120, 50), (100, 50), (66, 150), (110, 150), (200, 220)];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 16,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_is_done_leaves_a_drawing_that_reads_back_and_can_be_undone(
        phrases in prop::collection::vec((prop::sample::select(PHRASES), 0..PLACES.len()), 1..25),
    ) {
        let mut drafter = Drafter::with(DRAWING);
        let original = drafter.station.editor.finish();
        for (phrase, first) in phrases {
            for (word, (x, y)) in phrase.split('|').zip(PLACES.into_iter().cycle().skip(first)) {
                match word.split_at(1) {
                    ("?", text) => drafter.answer(text),
                    ("!", key) => drafter.key(key),
                    (".", _) => drafter.press(x, y),
                    _ => drafter.choose(word),
                };
            }
            drafter.key("esc");
        }
        prop_assert!(crate::language::parse(&drafter.station.editor.finish()).all(|it| it.is_ok()));
        while drafter.step(Step::Key(Key::Ctrl('z'))).station.editor.error().is_none() {}
        prop_assert_eq!(drafter.station.editor.finish(), original);
    }
}
