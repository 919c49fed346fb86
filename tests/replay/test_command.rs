//! `paracad test`, on the editor's captures.

use crate::common::{Finished, Sandbox, fixture};

const LINE: &str = "paracad-capture 1\n0 type la0,0\n0 key enter\n0 type a30,40\n0 key enter\n";

fn with_expectations(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("t/line.capture", LINE);
    for name in names {
        sandbox.write(&format!("t/{name}"), "");
    }
    sandbox.run_line("test t --update").succeeded();
    sandbox
}

fn listing(sandbox: &Sandbox) -> Vec<String> {
    let entries = sandbox.path("t").read_dir().unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[track_caller]
fn assert_fails(run: Finished, words: &[&str]) {
    assert_eq!(run.status, Some(1), "{run:?}");
    assert!(words.iter().all(|word| run.stdout.contains(word)), "{}", run.stdout);
}

#[test]
fn our_own_captures_give_the_drawings_beside_them() {
    let run = Sandbox::new().run(&["test", &fixture("captures")]);
    assert_eq!(run.status, Some(0), "{}", run.stdout);
}

#[test]
fn a_missing_expectation_fails_until_it_is_updated() {
    let sandbox = Sandbox::new();
    sandbox.write("t/line.capture", LINE);
    assert_fails(sandbox.run(&["test", "t"]), &["FAILED", "line.pcad is missing"]);
    sandbox.run_line("replay t/line.capture --screenshot screen.png").succeeded();
    let picture = |name| std::fs::read(sandbox.path(name)).unwrap();
    assert!(picture("t/line.actual.png") == picture("screen.png"));
    assert!(sandbox.run_line("test t --update").succeeded().stdout.starts_with("updated"));
    assert_eq!(sandbox.read("t/line.pcad"), sandbox.run(&["replay", "t/line.capture"]).stdout);
    assert_eq!(sandbox.run_line("test t t/line.capture").succeeded().stdout.lines().count(), 1);
    assert_eq!(listing(&sandbox), ["line.capture", "line.pcad"]);
}

#[test]
fn a_difference_gives_a_diff_and_leaves_the_actual_files_until_it_passes() {
    let sandbox = with_expectations(&["line.png", "line.hpgl"]);
    let expected = sandbox.read("t/line.pcad");
    sandbox.write("t/line.capture", LINE.replace("30,40", "30,45"));
    let words = ["\n    -L1", "\n    +L1", "line.png differs in", "line.hpgl is another sheet"];
    assert_fails(sandbox.run(&["test", "t"]), &words);
    assert_eq!(sandbox.read("t/line.pcad"), expected);
    assert_eq!(sandbox.read("t/line.actual.pcad"), expected.replace("40", "45"));
    assert!(sandbox.path("t/line.actual.png").exists());

    sandbox.write("t/line.capture", LINE).run(&["test", "t"]).succeeded();
    assert_eq!(listing(&sandbox), ["line.capture", "line.hpgl", "line.pcad", "line.png"]);
}

#[test]
fn what_replay_and_build_write_are_expectations_even_with_other_line_endings() {
    let sandbox = Sandbox::new();
    sandbox.write("a.capture", LINE);
    sandbox.run_line("replay a.capture --save a.pcad --screenshot a.png").succeeded();
    sandbox.run_line("build a.pcad -o a.hpgl").succeeded();
    for name in ["a.pcad", "a.hpgl"] {
        sandbox.write(name, sandbox.read(name).replace('\n', "\r\n"));
    }
    sandbox.run(&["test", "."]).succeeded();
}

#[test]
fn a_refusal_lost_input_or_a_broken_capture_fails_and_is_never_made_the_expectation() {
    for (extra, cause) in [
        ("0 type la?\n0 key enter\n", "line.capture:7: refused"),
        (
            "0 tablet 01 02 03 04 05 06 07 08 09 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25\n",
            "line.capture:6:",
        ),
        ("0 jump\n", "line.capture:6:3:"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("t/line.capture", format!("{LINE}{extra}")).write("t/z.capture", LINE);
        assert_fails(sandbox.run_line("test t --update"), &[cause, "updated"]);
        assert!(!sandbox.path("t/line.pcad").exists());
    }
}

#[test]
fn a_path_with_no_captures_fails() {
    let sandbox = with_expectations(&[]);
    sandbox.write("empty/notes.log", "nothing here\n").write("empty/.old/a.capture", LINE);
    sandbox.run_line("test t empty").refused(&["no captures below empty"]);
    sandbox.run(&["test", "absent"]).refused(&["absent"]);
}

#[test]
fn a_capture_reads_parts_from_its_own_folder_and_writes_none_of_its_files() {
    let sandbox = Sandbox::new();
    let start = r#"start {"file": "a.pcad", "drawing": "use \"lib/disc.pcad\"\ndisc()\n"}"#;
    sandbox.write("t/lib/disc.pcad", "circle((0, 0), 5)\n").write("t/a.hpgl", "");
    sandbox.write("t/a.capture", format!("paracad-capture 1\n{start}\n"));
    sandbox.run_line("test t --update").succeeded();
    assert!(sandbox.read("t/a.hpgl").contains("PD"));

    let spools = sandbox.read(&fixture("field/files/overwrites-notes.capture"));
    sandbox.write("t/b.capture", spools.replace("notes.txt", "out.hpgl")).run(&["test", "t"]);
    assert!(!sandbox.path("out.hpgl").exists() && !sandbox.path("t/out.hpgl").exists());
}

#[test]
fn the_junit_report_has_a_case_for_each_capture() {
    let sandbox = with_expectations(&[]);
    sandbox.write("t/a&b.capture", LINE).write("t/a&b.pcad", "# <\u{1}>\n");
    assert_fails(sandbox.run_line("test t --junit out/report.xml"), &[]);
    let report = sandbox.read("out/report.xml");
    for part in [r#"tests="2" failures="1""#, "a&amp;b.capture", "-# &lt;\u{fffd}&gt;"] {
        assert!(report.contains(part), "{report}");
    }
    assert_eq!((report.matches("<testcase ").count(), report.matches("<failure ").count()), (2, 1));
}

#[test]
fn a_strict_replay_that_fails_keeps_its_screenshot_and_no_drawing() {
    let sandbox = Sandbox::new();
    sandbox.write("a.capture", format!("{LINE}0 type la?\n0 key enter\n"));
    let run = sandbox.run_line("replay a.capture --strict --save a.pcad --screenshot a.png");
    run.refused(&["refused"]);
    assert!(sandbox.path("a.png").exists() && !sandbox.path("a.pcad").exists());
}
