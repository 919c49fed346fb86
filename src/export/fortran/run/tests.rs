//! The server, given lines with no program behind them.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const OPENINGS: [&str; 16] = [
    "",
    "",
    "a =",
    "attribute b =",
    "param p =",
    "value",
    "members",
    "begin",
    "call W",
    "nested w",
    "turn",
    "end",
    "connect _1 to",
    "require",
    "line from",
    "given",
];

const WORDS: [&str; 20] = [
    "",
    "_1",
    "_2",
    "_1.end",
    "(0, 1)",
    "2",
    "circle((0, 0), 1)",
    "move(_2, (1, 1))",
    "group(_1)",
    "with pen 2",
    "floating",
    "horizontal",
    "to",
    "=",
    "\"{",
    "[1, 2]",
    "true",
    "é",
    "#",
    "if",
];

/// Serves `count` requests with steps for 400, or for 100 repeats, and gives the refusal if there is one.
fn refusal(count: usize, request: impl Fn(usize) -> String) -> Option<String> {
    let limits = Limits { steps: 50_000, ..Limits::default() };
    let mut server = Server::new(Purpose::Drawing(Default::default()), limits);
    let opening = ["paracad-api 1", "begin"].map(String::from);
    let mut requests = opening.into_iter().chain((0..count).map(request));
    requests.find_map(|request| server.answer(&request).err()).map(|fault| fault.to_string())
}

#[test]
fn a_program_that_is_stuck_is_refused_long_before_the_limit_on_requests() {
    let square = |n| format!("line from (0, 0) polar {} by 1", 90 * (n % 4));
    assert_eq!(refusal(4 + 100, square), None);
    assert!(refusal(4 + 101, square).unwrap().contains("limit of 100 repeats"));
    let with_turns = |n| if n % 2 == 0 { "turn".into() } else { "value 1".into() };
    assert!(refusal(210, with_turns).unwrap().contains("over and over"));
    let long = |_| format!("value sum(1{})", ", 1".repeat(1000));
    assert!(refusal(10, long).unwrap().contains("over and over"));
}

#[test]
fn a_program_that_keeps_asking_for_something_new_has_the_whole_limit_on_requests() {
    let mostly_repeats = |n| format!("value {}", n / 100);
    let only_turns = |_| String::from("turn");
    assert_eq!([refusal(398, mostly_repeats), refusal(398, only_turns)], [None, None]);
    assert!(refusal(399, mostly_repeats).unwrap().contains("limit of 400 requests"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(13584),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_request_gets_one_line_or_a_fault_that_names_it(
        requests in prop::collection::vec(
            (prop::sample::select(&OPENINGS), prop::collection::vec(prop::sample::select(&WORDS), 0..3)),
            0..40,
        ),
    ) {
        let mut server = Server::new(Purpose::Drawing(Default::default()), Limits::default());
        for opening in ["paracad-api 1", "line from (0, 0) floating", "circle((1, 1), 2)"] {
            server.answer(opening).unwrap();
        }
        for (opening, words) in requests {
            let request = format!("{opening} {}", words.join(" "));
            match server.answer(&request) {
                Ok(answer) => prop_assert!(!answer.contains('\n')),
                Err(fault) => prop_assert!(fault.cause.contains(&request)),
            }
        }
    }
}
