//! What the editor relies on: sessions, references to primitives, and the replacing of names.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::entry::{Content, Entry};
use super::expr::Expr;
use super::{Limits, Name, Primitive, PrimitiveId, Session, Value, uses};
use crate::{Drawing, Values, language};

/// `$` and `@` each become a digit. Many of them are refused, some half way through.
const ENTRIES: [&str; 21] = [
    "L$ = line from ($, @) floating",
    "L$ = line from (@, 1$) horizontal floating",
    "L$ = line from (2$, @) vertical floating",
    "L$ = line from (@, $) polar 3@ by 5$",
    "connect L$ to L@.mid",
    "connect L$ to L@.end",
    "connect L$ to (4@, 3$)",
    "fillet(L$, L@, 0.1)",
    "param p$ = @",
    "attribute a$ = p@",
    "for i from 1 to 3\nattribute a$ = i\ncircle((0, 0), @ + 1 - i)\nend",
    "if true\nconnect L$ to L@.end\nx = 1 / @\nend",
    "part w$\nparam r = @\nattribute C = circle((0, 0), r) with layer \"in$\"\nend",
    "W$ = w@()",
    "circle((0, 0), @) with layer \"holes\"",
    "move(L$, (1, 1)) with layer \"HOLES\"",
    "units inch",
    "B$ = for i from 1 to @\nif i > 1\nC = circle((i, 0), 1inch)\nend\nend",
    "attribute a$ = B@.C.center",
    "attribute a$ = along(spline((0, 0), (1, 1), (2, 0), (3, @), (4, 0), (5, 1), (6, 0), (7, 1), (8, 0), (9, 1)), 0.3)",
    "circle(B$[@].C.center, 2)",
];

#[derive(Debug, Clone)]
enum Move {
    Push(String),
    TakeBack(usize),
}

fn moves() -> impl Strategy<Value = Vec<Move>> {
    let entry = (prop::sample::select(&ENTRIES[..]), "[0-3]", "[0-3]")
        .prop_map(|(entry, a, b)| Move::Push(entry.replace('$', &a).replace('@', &b)));
    prop::collection::vec(
        prop_oneof![9 => entry, 1 => (1..4_usize).prop_map(Move::TakeBack)],
        0..60,
    )
}

fn fresh(entries: &[Entry]) -> Option<Session> {
    let mut session = Session::new(Limits::default());
    entries.iter().try_for_each(|entry| session.push(entry)).ok().map(|()| session)
}

/// Each primitive, and where its end would be shown.
fn shown(session: &Session) -> Vec<String> {
    let records = session.records();
    let ids = || (0..records.primitives().len()).map(PrimitiveId::new);
    let open_ends = records.open_ends(ids());
    let show = |id| {
        let primitive: &Primitive = &records[id];
        let (name, shape) = (primitive.name(session.program()), primitive.as_drawn());
        format!("{name} {shape:?} {:?} {:?}", primitive.freedom, open_ends.get(&id))
    };
    ids().map(show).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1986), failure_persistence: None, cases: 150, ..ProptestConfig::default() })]

    #[test]
    fn a_session_that_pushes_and_takes_back_equals_a_fresh_replay(moves in moves()) {
        let (mut session, mut entries) = (Session::new(Limits::default()), Vec::new());
        for next in moves {
            match next {
                Move::Push(text) => {
                    entries.push(language::parse(&text).next().unwrap().unwrap());
                    let accepted = session.push(&entries[entries.len() - 1]).is_ok();
                    prop_assert_eq!(accepted, fresh(&entries).is_some());
                }
                Move::TakeBack(count) => session.truncate(entries.len().saturating_sub(count)),
            }
            entries.truncate(session.len());
            prop_assert_eq!(shown(&session), shown(&fresh(&entries).unwrap()));
        }
        for line in 0..4 {
            let entry = language::parse(&format!("connect L{line} to (7, 9)")).next().unwrap().unwrap();
            entries.extend(session.push(&entry).ok().map(|()| entry));
        }
        let replayed = Drawing::parse(&language::print(&entries)).unwrap().build(&Values::new());
        prop_assert_eq!(session.particular().unwrap(), replayed.unwrap());
    }
}

#[test]
fn each_drawn_primitive_has_a_reference_that_gives_it() {
    let text = "part wheel\nRim = circle((0, 0), 1)\nAlias = Rim\nattribute Tyre = circle((0, 0), 2)\nend\n\
                Bolts = for i from 1 to 2\nif i == 2\nW = wheel()\nelse\ncircle((0, 0), 3)\nend\nend\n\
                L2 = segment((0, 0), (1, 1))\nM = move(group(L2, Bolts, circle((0, 0), 4)), (1, 1))\n\
                N = move(Bolts, (1, 1))\nmove(L2, (1, 1))\nK = move(Bolts.W, (1, 1))";
    let mut session = Session::new(Limits::default());
    let entries: Vec<_> = language::parse(text).map(Result::unwrap).collect();
    entries.iter().for_each(|entry| session.push(entry).unwrap());
    let ids = (0..session.records().primitives().len()).map(PrimitiveId::new);
    let drawn: Vec<_> = ids.filter(|&id| session.records()[id].is_drawn()).collect();
    let mut spelt = Vec::new();
    for id in drawn {
        let reference = entries[session.maker(id)].name().and_then(|name| {
            let holder = (Expr::name(&name.text), session.global(&name.text)?);
            session.records().reference(holder, id, session.program())
        });
        spelt.push(reference.as_ref().map_or("-".into(), ToString::to_string));
        if let Some(reference) = reference {
            session.push(&Entry::define("it", Content::Value(reference))).unwrap();
            assert_eq!(session.global("it"), Some(&Value::Primitive(id)));
            session.truncate(session.len() - 1);
        }
    }
    assert_eq!(
        spelt.join(" "),
        "Bolts[1][1] Bolts[2].W.Rim Bolts[2].W.Tyre L2 M.L2 M.Bolts[1][1] M.Bolts[2].W.Rim \
         M.Bolts[2].W.Tyre M[5] N[1][1] N[2].W.Rim N[2].W.Tyre - K[1].Rim K[1].Tyre"
    );
}

#[test]
fn replacing_an_outer_name_spares_a_loops_own_name_of_that_spelling() {
    for (before, after) in [
        (
            "repeat\n  r = [r, prev(r) / 2]\nuntil r < 1",
            "repeat\n  r = [s, prev(r) / 2]\nuntil r < 1",
        ),
        ("repeat\n  x = 1\nuntil x < r", "repeat\n  x = 1\nuntil x < s"),
        ("while [r, prev(r)] > 1\n  r = 0\nend", "while [s, prev(r)] > 1\n  r = 0\nend"),
        // These belong to a loop around the entry, and so to the outer name.
        (
            "if [true, prev(r)]\n  x = [0, prev(r)]\nend",
            "if [true, prev(s)]\n  x = [0, prev(s)]\nend",
        ),
        (
            "for r from 1 to [2, prev(r)]\n  x = r\nend",
            "for r from 1 to [2, prev(s)]\n  x = r\nend",
        ),
    ] {
        let mut entry = language::parse(before).next().unwrap().unwrap();
        uses::substitute(&mut entry, &Name::new("r"), &Expr::name("s"));
        assert_eq!(language::print([&entry]).trim_end(), after);
    }
}
