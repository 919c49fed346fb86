//! `check`: the figures of a file, and whether it suits a plotter.

use super::*;

#[track_caller]
fn assert_reports(done: &Finished, lines: &[&str]) {
    for line in lines {
        assert!(done.stdout.contains(line), "no {line:?} in:\n{}{}", done.stdout, done.stderr);
    }
}

#[test]
fn a_sound_file_gets_its_size_pens_ink_travel_and_time() {
    // 100 mm at 3.8 mm/s is 26.3 s; three pen changes are 6 s; the rest is under a second.
    let program = "IN;SP1;PU402,0;PD402,2010;PU;SP3;VS0.38;PD4422,2010;PU;SP0;";
    let figures = [
        "100.0 x 50.0 mm",
        "1 (50.0 mm), 3 (100.0 mm)",
        "150.0 mm in 2 strokes",
        "10.0 mm with the pen up",
        "time     32.",
        "none",
    ];
    assert_reports(&run("check", program, &[]).succeeded(), &figures);
}

#[test]
fn a_slow_line_sets_the_time() {
    // 3000 bytes of 10 bits at 300 baud take 100 s, and the handshake adds a little.
    let done = run("check", "PU;".repeat(1000), &["--baud", "300"]).succeeded();
    assert_reports(&done, &["time     1 min 4", "at 300 baud"]);
}

#[test]
fn another_dialect_suits_only_a_model_that_has_it() {
    let done = run("check", POLYGON, &[]).refused(&["does not suit the HP 7475A"]);
    assert_reports(&done, &["in.plt:2:1: PM: unknown instruction (2 times)", "--plain"]);
    run("check", POLYGON, &["--plotter", "7550A"]).succeeded();
}

#[test]
fn each_silent_loss_is_named_with_its_remedy() {
    for (program, words) in [
        (CENTRED, ["centre origin", "--center"]),
        ("SP1;PD16000,9000;", ["--fit", "--paper a3"]),
        ("SP1;PD7000,10000;", ["clipped", "--rotate"]),
        ("IN;PD99,99;", ["without taking a pen", "--plain"]),
        ("SP1;PD9,9;PG;PD0,0;", ["2 pages", "--page"]),
        ("SP1;LBTitle;PU0,0;SP0;", ["no terminator", "ETX"]),
    ] {
        assert_reports(&run("check", program, &[]).refused(&[]), &words);
    }
}

#[test]
fn a_file_may_select_its_paper_unless_another_is_given() {
    let program = "IN;PS0;SP1;PD16000,9000;";
    assert_reports(&run("check", program, &[]).succeeded(), &["A3 paper"]);
    assert_reports(&run("check", program, &["--paper", "a4"]).refused(&[]), &["selects A3"]);
}

#[test]
fn a_user_can_describe_a_plotter_in_a_file() {
    let sandbox = Sandbox::new();
    let paper =
        "[[paper]]\nname = 'a2'\nsize_mm = [594, 420]\nlimits = [-11000, -7900, 11000, 7900]";
    sandbox
        .write("in.plt", CENTRED)
        .write("big.toml", format!("like = '7550A'\nname = 'Big'\n{paper}"));
    assert_reports(
        &sandbox.run(&["check", "in.plt", "--plotter", "big.toml"]).succeeded(),
        &["Big, A2 paper"],
    );
    sandbox.write("big.toml", "like = '7550A'\npens = 0");
    sandbox.run(&["check", "in.plt", "--plotter", "big.toml"]).refused(&["big.toml", "pens"]);
    assert_eq!(sandbox.run(&["check", "in.plt", "--plotter", "7475B"]).status, Some(2));
}
