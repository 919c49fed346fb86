//! Lists, steps of loops, `else if`, entries of several lines, and the newer functions of numbers.

use paracad::geometry::Shape;
use paracad::{Datum, Drawing, Kind, Values};

use crate::common::Sandbox;
use crate::support::*;

#[test]
fn a_list_holds_any_values_and_counts_from_one() {
    let list = "L = list(3, 4, \"M5\", list((1, 2)))\n";
    assert_eq!(shown(&format!("{list}list(count(L), L[2], L[3], L[4][1].y)")), "4, 4, M5, 2");
    refused(&format!("{list}x = L[5]"), &["no item 5", "4 items"]);
    refused(&format!("{list}x = sum(L)"), &["sum does not take", "text"]);
    refused(&format!("{list}move(L, (1, 1))"), &["3 is no entity"]);
    refused("a = 2\nx = a[1]", &["this is a number", "to multiply"]);
}

#[test]
fn lists_are_equal_when_their_items_are() {
    let circles = "C = circle((0, 0), 1)\nD = circle((0, 0), 1)\n";
    for holds in [
        "list(0.1 + 0.2, list(\"a\", (1, 2)), C) == list(0.3, list(\"a\", (1, 2)), C)",
        "list() == list()",
        "list(1, 2) != list(2, 1)",
        "list(1, 2) != list(1, 2, 3)",
        "list(1) != list(\"1\")",
        "list(C) != list(D)",
    ] {
        assert_eq!(value(&format!("{circles}{holds}")), Datum::Boolean(true), "{holds}");
    }
}

#[test]
fn a_list_stands_for_many_arguments() {
    assert_eq!(
        shown("L = list(3, -4, 5)\nlist(sum(L), min(L), max(L, 9), sum(list()))"),
        "4, -4, 9, 0"
    );
    refused("x = min(list())", &["min does not take a list of 0"]);
    refused("polygon(list((0, 0), (1, 1)))", &["polygon does not take a list of 2"]);
    let teeth = "T = for i from 0 to 1\nP = list((4i, 0), (4i + 2, 3))\nend\n";
    for figure in ["polygon", "polyline", "spline"] {
        let written_out = shapes(&format!("{figure}((0, 0), (2, 3), (4, 0), (6, 3), (9, 9))"));
        assert_eq!(shapes(&format!("{teeth}{figure}(T.P, (9, 9))")), written_out);
    }
    assert!(
        matches!(&shapes("polyline((0, 0), (1, 0), (1, 1))")[0], Shape::Polyline(it) if it.len() == 3)
    );
}

#[test]
fn a_list_can_be_a_parameter() {
    let drawing =
        Drawing::parse("param sizes = list(1)\nfor s in sizes\ncircle((0, 0), s)\nend").unwrap();
    assert_eq!(drawing.parameters()[0].kind, Kind::List);
    for typed in ["2, 3/4", "list(2, 0.75)", "2; 0,75", "0.2 cm, 3/4 mm"] {
        let built = drawing.build(&Values::new().with("sizes", typed)).unwrap();
        assert_eq!(
            built.parameters[0].1,
            Datum::List(vec![Datum::Number(2.0), Datum::Number(0.75)])
        );
        assert_eq!(built.entities.len(), 2);
    }
    let nested = Drawing::parse("param rows = list()").unwrap();
    let nested = nested.build(&Values::new().with("rows", "list(1, 2), list(3)")).unwrap();
    assert_eq!(nested.parameters[0].1.to_string(), "[1, 2], [3]");
}

#[test]
fn a_loop_counts_up_or_down_by_any_step() {
    for (range, counts) in [
        ("0 to 10 by 2.5", "0, 2.5, 5, 7.5, 10"),
        ("0 to 0.3 by 0.1", "0, 0.1, 0.2, 0.3"),
        ("0.3 to 0 by -0.1", "0.3, 0.2, 0.1, 0"),
        ("1 to 8 by 3", "1, 4, 7"),
        ("1 to 5 by -1", ""),
        ("0 to 1.5e308 by 1e308", "0, 1e308"),
    ] {
        assert_eq!(shown(&format!("L = for i from {range}\nend\nL.i")), counts);
    }
    refused("for i from 0 to 1 by 0\nend", &["the step is 0"]);
}

#[test]
fn an_else_if_shares_one_end() {
    let text = |n| {
        format!(
            "if {n} == 1\ncircle((0, 0), 1)\nelse if {n} == 2\ncircle((0, 0), 2)\nend with pen 3"
        )
    };
    let second = built(&text(2)).entities;
    assert_eq!((circle(&second[0].shape).radius, second[0].pen, second.len()), (2.0, 3, 1));
    assert!(shapes(&text(3)).is_empty());
    refused("if true\nelse\nelse if true\nend", &["`else` has no `if`"]);
    refused("if true\nelse if true", &["has no `end`"]);
}

#[test]
fn an_entry_goes_on_while_a_bracket_is_open() {
    let text = "x = (1 +  # one )\r\n\r\n  max(2,\r\n3))\r\nt = \"(\"\r\ncircle((0, 0), x)";
    assert_eq!(circles(text), [[0.0, 0.0, 4.0]]);
    let error = refused("circle((0, 0), 5\nB = circle((0, 0), 6)", &["but the line ends", "`B`"]);
    assert_eq!(error.position(), Some((1, 17)));
    assert_eq!(refused("x = list(1,\n  y)", &["unknown name `y`"]).position(), Some((2, 3)));
    refused("x = list(1,\nL = line from (0, 0) to (1, 1)", &["entry on line 1"]);
    refused("t = \"{(1 +\n2)}\"", &["the line ends"]);
}

#[test]
fn units_are_constants_of_the_drawing() {
    assert!(close(number("2inch + 3mm"), 53.8));
    assert!(close(number("units inch\n1/2inch + 12.7mm"), 1.0));
    refused("x = 2mm\nunits inch", &["`units` must come before"]);
    refused("x = 2 inch", &["no space"]);
}

#[test]
fn a_drawings_own_name_or_part_hides_a_newer_built_in() {
    assert_eq!(
        number(
            "mm = 3\ninch = 4\nlist = 5\nlabel = 1\nhidden = 1\n2mm + 2inch + list + label + hidden"
        ),
        21.0
    );
    let text = "param r = 2\npart corner\nparam r = 1\ncircle((0, 0), r)\nend\nC = corner(r)";
    assert_eq!(circles(text), [[0.0, 0.0, 2.0]]);
    let report = Sandbox::new().write("a.pcad", text).run(&["check", "a.pcad"]).succeeded().stdout;
    assert!(report.contains("the shape of C"), "{report}");
}

#[test]
fn an_index_is_told_from_a_recurrence() {
    let text = "S = list(5, 7)\nfor i from 1 to 2\nline from (0, 0) horizontal by 2S[[2, 1]] with pen [1, 2]\nend";
    assert_eq!(ends(text), [(14.0, 0.0), (10.0, 0.0)]);
    refused("a = 1\nfor i from 1 to 2\nx = a[1, 2]\nend", &["a * [FIRST, NEXT]"]);
}

#[test]
fn text_shows_exactly_the_decimals_asked_for() {
    assert_eq!(
        shown("\"{2:2} {1.005:2} {-0.001:2} {2.5:0} {(1, 2):1} a:2\""),
        "2.00 1.01 0.00 3 (1.0, 2.0) a:2"
    );
    refused("t = \"{1:16}\"", &["0 to 15 decimals"]);
    refused("t = \"{true:2}\"", &["a number or a point is needed"]);
}

#[test]
fn logarithms_undo_powers() {
    assert_eq!(number("exp(1)"), std::f64::consts::E);
    assert!(close(number("ln(2exp(3)) - ln(2)"), 3.0));
    refused("x = ln(0)", &["must be positive"]);
    refused("x = exp(1000)", &["not a finite number"]);
}

#[test]
fn random_is_splitmix64_of_its_arguments() {
    // The first output of the reference SplitMix64 for the seed 0.
    let first = (0xE220_A839_7B1D_CDAF_u64 >> 11) as f64 / 2_f64.powi(53);
    assert_eq!([number("random(0)"), number("random(-0 * 1)")], [first; 2]);
    // From the same steps in Python's integers.
    assert_eq!(
        [number("random(1)"), number("random(7, 2.5, -3)")],
        [0.5345422839126993, 0.9680565896984556]
    );
    assert_ne!(number("random(1, 2)"), number("random(2, 1)"));
    let many = "L = for i from 1 to 4000\nr = random(42, i)\nend\n";
    assert!((number(&format!("{many}sum(L.r) / 4000")) - 0.5).abs() < 0.02);
    assert!(number(&format!("{many}min(L.r)")) >= 0.0 && number(&format!("{many}max(L.r)")) < 1.0);
}

#[test]
fn monstrous_lists_are_refused_by_their_limits() {
    refused(
        "for i from 1 to 99\nL = [list(1), list(prev(L), prev(L))]\nend",
        &["limit of 1000000 items"],
    );
    refused("for i from 1 to 999\nL = [list(), list(prev(L))]\nend", &["limit of 200"]);
    let long = format!("x = list(1{})", format!(",\n{}1", " ".repeat(1 << 16)).repeat(70));
    refused(&long, &["entry is longer than the limit of 4 MiB"]);
}
