//! What `paracad replay` reads and writes.

use super::*;

const LINE: &str = "paracad-capture 1\n0 type la0,0\n0 key enter\n0 type ha5\n0 key enter\n";

#[test]
fn a_packet_may_be_split_across_lines_and_one_press_counts_once() {
    let presses = "0 type lcL1\n0 key enter\n0 type ed\n100 tablet 80 09 30 00 06 20\n120 tablet C0 09 30 00 06 20 C0 09\n\
        140 tablet 30 00 06 20 C0 09 30 00 06 20 80 09 30 00 06 20\n";
    let drawn = Sandbox::new()
        .run_with_input(&["replay", "-", "--strict"], format!("{LINE}{presses}"))
        .succeeded()
        .stdout;
    // Half way across the tablet and a third of the way up, in a view of 400 by 300 from (-20, -20).
    assert_eq!(
        drawn,
        "paracad 1\nL1 = line from (0, 0) horizontal by 5\nL2 = line from L1.end to (180, 80)\n"
    );
}

#[test]
fn saving_keeps_comments_and_a_captures_own_write_touches_nothing() {
    let (sandbox, old) = (
        Sandbox::new(),
        "# Top.\nparacad 1\n\nparam Größe = 2 \"Size\"  # typical\nif Größe > 1  # large\n  # inside\nend\n",
    );
    sandbox
        .write("old.pcad", old)
        .write("add.capture", format!("{LINE}0 type w\n0 key enter\n0 type la1,"));
    sandbox.run_line("replay add.capture --open old.pcad --save new.pcad").succeeded();
    assert_eq!(
        (sandbox.read("old.pcad"), sandbox.read("new.pcad")),
        (old.into(), format!("{old}L1 = line from (0, 0) horizontal by 5\n"))
    );
}

#[test]
fn a_refused_key_is_a_warning_with_its_line_and_an_error_when_strict() {
    let sandbox = Sandbox::new();
    sandbox.write("slip.capture", format!("{LINE}0 type x\n"));
    assert!(sandbox.run(&["replay", "slip.capture"]).succeeded().stderr.contains("slip.capture:6"));
    sandbox.run_line("replay slip.capture --strict --save new.pcad").refused(&["slip.capture:6"]);
    assert!(!sandbox.path("new.pcad").exists());
}

#[test]
fn the_saved_stream_draws_the_same_screen_on_its_own() {
    let sandbox = Sandbox::new();
    let capture = fixture("captures/plate.capture");
    sandbox.run(&["replay", &capture, "--pgc", "stream.hex", "--screenshot", "a.png"]).succeeded();
    sandbox.run_line("pgc stream.hex -o b.png").succeeded();
    assert!(Screen::of(&sandbox, "a.png").0 == Screen::of(&sandbox, "b.png").0);
}

#[test]
fn a_drawing_that_does_not_parse_is_refused_with_its_line() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.pcad", "paracad 1\nL1 = line form (0, 0)\n").write("add.capture", LINE);
    sandbox
        .run_line("replay add.capture --open bad.pcad --save bad.pcad")
        .refused(&["bad.pcad:2", "from"]);
    assert!(sandbox.read("bad.pcad").contains("form"));
}

#[test]
fn an_empty_file_is_opened_as_a_new_drawing() {
    let sandbox = Sandbox::new();
    sandbox.write("empty.pcad", "").write("add.capture", LINE);
    let drawn = sandbox.run_line("replay add.capture --open empty.pcad").succeeded().stdout;
    assert_eq!(drawn, "paracad 1\nL1 = line from (0, 0) horizontal by 5\n");
}
