//! References into loops, decisions, calls and copies.

use paracad::{Drawing, Limits, Values};

use crate::support::*;

const HOLES: &str = "Holes = for i from 1 to 4\nH = circle((10i, 5), i)\nend\n";
const WHEEL: &str =
    "part wheel\nparam at = (0, 0)\nRim = circle(at, 3)\nTyre = circle(at, 4)\nend\n";

#[test]
fn a_turn_is_reached_as_messages_spell_it() {
    assert_eq!(names(HOLES)[2], "Holes[3].H");
    assert_at(&format!("{HOLES}Holes[3].H.center"), 30.0, 5.0);
    assert_eq!(number(&format!("{HOLES}2HOLES[0.3 / 0.1].I")), 6.0);
    assert!(close(number(&format!("{HOLES}length(Holes[2])")), 4.0 * std::f64::consts::PI));
}

#[test]
fn a_turn_that_did_not_run_is_refused_with_the_count() {
    for turn in ["5", "0", "-1", "1.5", "1e+30"] {
        refused(&format!("{HOLES}x = Holes[{turn}].H"), &["there is no turn", "ran 4 turns"]);
    }
    refused(&format!("{HOLES}x = Holes[1].Hh"), &["no `.Hh`", "did you mean `H`"]);
    refused(&format!("{HOLES}x = Holes.radius"), &["no `.radius`", "it has i and H"]);
}

#[test]
fn a_name_of_a_loop_is_the_list_of_the_turns_that_gave_it() {
    assert_eq!(shown(&format!("{HOLES}Holes.H.center.x")), "10, 20, 30, 40");
    let odd = "L = for i from 1 to 5\nif i mod 2 == 1\nodd = i\nelse if i > 9\nbig = i\nend\nend\n";
    assert_eq!(shown(&format!("{odd}list(L.odd, count(L.big), L[3].odd)")), "[1, 3, 5], 0, 3");
    refused(&format!("{odd}x = L[2].odd"), &["`odd` belongs to a branch that did not run"]);
    let grid = "R = for y from 1 to 2\nC = for x from 1 to 2\nv = 10y + x\nend\nend\n";
    assert_eq!(shown(&format!("{grid}R.C.v")), "[11, 12], [21, 22]");
}

#[test]
fn a_name_of_a_decision_is_that_of_the_branch_that_ran() {
    for (size, t) in [(1, 10.0), (2, 20.0), (3, 30.0)] {
        let text = format!(
            "t = 0\nC = if {size} < 2\nt = 10\nelse if {size} < 3\nt = 20\nelse\nt = 30\nend\nx = C.t"
        );
        assert_eq!(number(&format!("{text}\nx")), t);
        assert!(Drawing::parse(&text).unwrap().warnings().is_empty());
    }
    refused("C = if false\nt = 1\nend\nx = C.t", &["no `.t`"]);
}

#[test]
fn a_recurrence_passes_through_a_decision() {
    for previous in ["prev(C.t)", "prev(C).t"] {
        let text = format!(
            "L = for i from 1 to 5\nn = [3, {previous}]\nC = if n mod 2 == 0\nt = n / 2\nelse\nt = 3n + 1\nend\nend\nL.n"
        );
        assert_eq!(shown(&text), "3, 10, 5, 16, 8");
    }
    refused("for i from 1 to 2\nL = list(1, 2)\nx = [0, prev(L[i])]\nend", &["prev(L)[i]"]);
}

#[test]
fn an_attribute_comes_before_another_name_of_a_call() {
    assert_eq!(number(&format!("{WHEEL}radius(wheel((1, 2)).Tyre)")), 4.0);
    let part = "part p\nr = 1\nfor i from 1 to 3\nattribute r = i\nend\nend\n";
    assert_eq!(number(&format!("{part}p().r")), 3.0);
}

#[test]
fn each_level_of_a_recursion_keeps_its_own_names() {
    let part = "part p\nparam d = 3\nC = circle((d, 0), 1)\nif d > 1\nNext = p(d - 1)\nend\nend\n";
    assert_at(&format!("{part}T = p()\nT.Next.Next.C.center + T.C.center * 10"), 31.0, 0.0);
}

#[test]
fn a_copy_has_the_names_of_its_original() {
    let pair = "A = segment((0, 0), (4, 0))\nB = segment((4, 0), (4, 3))\nP = (1, 2)\nG = group(A, group(B, P))\n";
    for (copy, x, y) in [
        ("move(G, (1, 1))", 5.0, 4.0),
        ("rotate(G, (0, 0), 90)", -3.0, 4.0),
        ("mirror(G, A)", 4.0, -3.0),
        ("scale(move(G, (1, 0)), (0, 0), 2)", 10.0, 6.0),
    ] {
        assert_at(&format!("{pair}M = {copy}\nM.B.end"), x, y);
    }
    assert_at(&format!("{pair}mirror(G, A).P"), 1.0, -2.0);
    let bolts = format!("{WHEEL}Bolts = for i from 1 to 3\nW = wheel((10i, 0))\nend\n");
    assert_at(
        &format!("{bolts}M = move(group(Bolts), (0, 7))\nM.Bolts[2].W.Rim.center"),
        20.0,
        7.0,
    );
    assert_at(
        &format!("{bolts}M = move(Bolts, (0, 7))\nT = M[3]\nmove(T.W, (1, 0)).Tyre.center"),
        31.0,
        7.0,
    );
    assert_at(&format!("{bolts}move(Bolts.W, (0, 7))[2].Rim.center"), 20.0, 7.0);
}

#[test]
fn a_copy_refuses_what_was_not_copied() {
    refused(&format!("{HOLES}x = scale(Holes, (0, 0), 2)[1].i"), &["take it from the original"]);
    let text = "A = circle((0, 0), 1)\nB = if true\nOld = A\ncircle((5, 0), 1)\nend\nx = move(B, (1, 1)).Old";
    refused(text, &["A is no member", "not copied"]);
}

#[test]
fn a_floating_line_in_a_loop_can_be_connected_from_outside() {
    let text = "Posts = for i from 1 to 2\nL = line from (i, 0) vertical floating\nend\n\
                connect Posts[1].L to Posts[2].L.mid\nconnect Posts[2].L to (0, 8)";
    assert_eq!(ends(text), [(1.0, 4.0), (2.0, 8.0)]);
}

#[test]
fn reaching_on_every_turn_takes_steps_in_proportion_to_the_turns() {
    let text = "H = for i from 1 to 3000\nC = circle((i, 0), 1)\nend\nM = move(group(H), (0, 1))\n\
                S = spline(H.C.center)\nfor i from 1 to count(H.C)\n\
                line from H.C[i].center to M.H[i].C.center\nP = along(S, i / 3000)\nend";
    let mut limits = Limits::default();
    (limits.steps, limits.entities) = (3000 * 400, 3000 * 6);
    assert_eq!(
        Drawing::parse(text).unwrap().build_within(&Values::new(), limits).unwrap().entities.len(),
        9001
    );
}
