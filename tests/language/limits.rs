//! Each limit refuses by name, and what is just inside it passes.

use paracad::{Drawing, Limits, Values};

use crate::common::Sandbox;
use crate::support::{built, number, refused};

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn work_that_never_ends_or_that_multiplies_is_refused() {
    let mut limits = Limits::default();
    (limits.entities, limits.steps) = (10_000, 100_000);
    for (text, limit) in [
        ("while true\nend", "steps"),
        ("for i from 1 to 1e300\nx = i\nend", "steps"),
        ("while true\ncircle((0, 0), 1)\nend", "entities"),
        ("part p\nparam n = 99\nif n > 0\np(n - 1)\np(n - 1)\nend\nend\np()", "entities"),
        ("while true\nG = group([C, prev(G)], move([C, prev(G)], (1, 0)))\nend", "entities"),
        (
            "E = group()\nwhile true\nG = group([E, prev(G)], [E, prev(G)])\nx = length(G)\nend",
            "steps",
        ),
        ("while true\nt = [\"a\", \"{prev(t)}{prev(t)}\"]\nend", "10000 bytes"),
        ("hatch(C, 45, 1e-9)", "spacing is so fine"),
        ("hatch(C, 45, 1e-320)", "spacing is so fine"),
        ("while true\nhatch(group(C, C), 45, 0.01)\nend", "steps"),
    ] {
        let drawing = Drawing::parse(&format!("C = circle((0, 0), 1)\n{text}")).unwrap();
        let error = drawing.build_within(&Values::new(), limits).unwrap_err();
        assert!(error.cause().contains("limit") && error.cause().contains(limit), "{error}");
    }
}

#[test]
fn flags_set_the_limits_on_entities_and_steps() {
    let sandbox = Sandbox::new();
    sandbox.write("row.pcad", "for i from 1 to 100\ncircle((i, 0), 1)\nend");
    for (flag, enough) in [("--max-entities", "101"), ("--max-steps", "1000")] {
        sandbox.run(&["check", "row.pcad", flag, "50"]).refused(&["limit of 50", flag]);
        sandbox.run(&["check", "row.pcad", flag, enough]).succeeded();
        sandbox.run(&["check", "row.pcad", flag, &u64::MAX.to_string()]).succeeded();
    }
}

#[test]
fn the_library_advises_no_flag_for_a_limit() {
    let drawing = Drawing::parse("for i from 1 to 100\ncircle((i, 0), 1)\nend").unwrap();
    let mut limits = [Limits::default(); 2];
    (limits[0].entities, limits[1].steps) = (50, 50);
    for limits in limits {
        let error = drawing.build_within(&Values::new(), limits).unwrap_err().to_string();
        assert!(error.contains("never ends") && !error.contains("--max"), "{error}");
    }
}

#[test]
fn each_kind_of_nesting_may_be_200_deep_and_no_deeper() {
    on_a_small_stack(|| {
        let kinds: [fn(usize) -> String; 7] = [
            |n| format!("x = {}1{}", "(".repeat(n), ")".repeat(n)),
            |n| format!("x = {}1{}", "abs(".repeat(n), ")".repeat(n)),
            |n| format!("x = {}1", "-".repeat(n)),
            |n| format!("x = {}1", "1^".repeat(n)),
            |n| format!("x = {}1{}", "\"{".repeat(n), "}\"".repeat(n)),
            |n| {
                format!(
                    "param r = 1\n{}circle((0, 0), r)\n{}",
                    "for i from 1 to 1\n".repeat(n),
                    "end\n".repeat(n)
                )
            },
            |n| {
                format!(
                    "part p\nparam n = 0\nif n > 1\np(n - 1)\nend\ncircle((0, 0), n)\nend\np({n})"
                )
            },
        ];
        for nested in kinds {
            built(&nested(200));
            refused(&nested(201), &["limit of 200"]);
        }
    });
}

#[test]
fn nesting_of_several_kinds_at_once_overflows_no_stack() {
    on_a_small_stack(|| {
        let sum = " + 1".repeat(990);
        let part =
            format!("part p\nparam n = 0\nattribute x = choose(n > 0, p(n - 1).x, 0){sum}\nend\n");
        assert_eq!(number(&format!("{part}p(199).x")), 200.0 * 990.0);
        let blocks = format!(
            "{}circle((0, 0), 1)\np()\n{}",
            "B = if true\n".repeat(199),
            "end\n".repeat(199)
        );
        refused(&format!("part p\n{blocks}end\np()"), &["limit of 1000"]);
        refused(&format!("x = 1{sum}{sum}"), &["limit of 1000"]);
    });
}

#[test]
fn used_files_may_nest_200_deep_and_each_is_read_once() {
    let sandbox = Sandbox::new();
    for index in 0..201 {
        sandbox.write(
            &format!("f{index}.pcad"),
            format!("use \"f{0}.pcad\"\nuse \"./f{0}.pcad\"\nx = 1", index + 1),
        );
    }
    sandbox.write("f201.pcad", "x = 1").run(&["check", "f1.pcad"]).succeeded();
    sandbox.run(&["check", "f0.pcad"]).refused(&["limit of 200"]);
    sandbox.write("often.pcad", "use \"f201.pcad\"\n".repeat(10_001));
    sandbox.run(&["check", "often.pcad"]).refused(&["limit of 10000"]);
}

#[test]
fn there_may_be_ten_thousand_parameters_and_no_more() {
    let parameters = |count| repeated(count, |index| format!("param p{index} = {index}\n"));
    assert_eq!(number(&(parameters(10_000) + "p9999")), 9999.0);
    refused(&parameters(10_001), &["parameters", "limit of 10000"]);
    refused(
        &repeated(10_001, |index| format!("attribute a{index} = 1\n")),
        &["attributes", "limit of 10000"],
    );
}

#[test]
fn a_name_a_text_and_a_line_each_have_a_length() {
    built(&format!("{} = \"{}\"", "é".repeat(100), "x".repeat(10_000)));
    refused(&format!("{} = 1", "é".repeat(101)), &["limit of 100 letters"]);
    refused(&format!("t = \"{}\"", "x".repeat(10_001)), &["limit of 10000 bytes"]);
    let error = refused(&format!("x = group({})", "a,".repeat(2 << 20)), &["limit of 4 MiB"]);
    assert!(error.to_string().len() < 200);
}

#[test]
fn recursion_cannot_hold_names_without_end() {
    let names = repeated(21_000, |index| format!("a{index} = 1\n"));
    refused(&format!("part p\np()\n{names}end\np()"), &["limit of 4000000"]);
}
