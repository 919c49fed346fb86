//! `--port virtual`.

use hp_gl::Stroke;

use crate::common::{Finished, Sandbox};
use crate::{BAR, strokes_of, ticks};

fn plot(sandbox: &Sandbox, args: &[&str]) -> Finished {
    sandbox.run(&[&["plot", "--port", "virtual"], args].concat())
}

/// What the emulator drew.
fn sheet(sandbox: &Sandbox, args: &[&str]) -> Vec<Stroke> {
    plot(sandbox, &[args, &["--preview", "sheet.hpgl"]].concat()).succeeded();
    strokes_of(&sandbox.read("sheet.hpgl"))
}

#[test]
fn the_first_command_of_the_readme_leaves_a_picture_of_the_sheet() {
    let sandbox = Sandbox::new();
    let drawing = sandbox.run(&["example", "television"]).succeeded().stdout;
    let args = ["plot", "-", "--set", "width=220", "--port", "virtual", "--preview", "sheet.png"];
    let finished = sandbox.run_with_input(&args, drawing).succeeded();
    assert!(finished.stderr.contains("HP 7475A, A4 paper") && finished.stdout.is_empty());
    assert!(std::fs::read(sandbox.path("sheet.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_drawing_is_true_to_size_under_every_handshake() {
    let sandbox = Sandbox::new();
    sandbox.write("bar.pcad", BAR);
    for handshake in ["software", "xon-xoff", "enq-ack", "hardwire", "none"] {
        let strokes =
            sheet(&sandbox, &["bar.pcad", "--set", "length=200", "--handshake", handshake]);
        assert_eq!(strokes.len(), 1);
        assert!((strokes[0].length() - 200.0 * 40.2).abs() <= 1.0, "{handshake}");
    }
}

#[test]
fn the_preview_shows_what_was_drawn_and_not_what_was_sent() {
    let (sandbox, (file, strokes)) = (Sandbox::new(), ticks(400));
    sandbox.write("ticks.plt", file);
    assert_eq!(sheet(&sandbox, &["ticks.plt"]), strokes);
    plot(&sandbox, &["ticks.plt", "--handshake", "none", "--preview", "sheet.hpgl"])
        .refused(&["overflowed", "use a handshake"]);
    assert!(strokes_of(&sandbox.read("sheet.hpgl")).len() < 100);
}

#[test]
fn each_file_and_each_row_has_its_own_sheet() {
    let sandbox = Sandbox::new();
    sandbox
        .write("bar.pcad", BAR)
        .write("sizes.csv", "length\n10\n20\n")
        .write("t.plt", ticks(3).0);
    let args = ["bar.pcad", "t.plt", "--table", "sizes.csv", "--preview", "out/s.hpgl"];
    assert!(plot(&sandbox, &args).succeeded().stderr.contains("sheet 3 of 3"));
    let sheet = |number| strokes_of(&sandbox.read(&format!("out/s-{number}.hpgl")));
    assert!((sheet(1)[0].length() - 402.0).abs() <= 1.0);
    assert!((sheet(2)[0].length() - 804.0).abs() <= 1.0);
    assert_eq!(sheet(3), ticks(3).1);
}

#[test]
fn a_row_that_does_not_fit_is_refused_before_any_sheet_is_plotted() {
    let sandbox = Sandbox::new();
    sandbox.write("bar.pcad", BAR).write("sizes.csv", "length\n10\n350\n");
    let args = ["bar.pcad", "--table", "sizes.csv", "--preview", "{row}.svg"];
    plot(&sandbox, &args).refused(&["bar.pcad, 350", "--scale"]);
    assert!(!sandbox.path("1.svg").exists());
    plot(&sandbox, &[&args[..], &["--paper", "a3"]].concat()).succeeded();
    assert!(sandbox.path("2.svg").exists());
}

#[test]
fn a_file_that_does_not_suit_is_refused_with_the_option_that_repairs_it() {
    let sandbox = Sandbox::new();
    for (file, option) in [
        ("IN;SP1;PU-900,-900;PD900,900;", "--center"),
        ("IN;SP1;PU0,0;PD30000,20000;", "--fit"),
        ("IN;SP1;PU9,9;PM0;PD900,9,900,900;PM2;EP;", "--plain"),
    ] {
        sandbox.write("other.plt", file);
        plot(&sandbox, &["other.plt"]).refused(&["does not suit", option, "--as-is"]);
        assert_eq!(sheet(&sandbox, &["other.plt", option]).len(), 1, "{option}");
        plot(&sandbox, &["other.plt", "--as-is"]).succeeded();
    }
}

#[test]
fn a_slower_speed_takes_longer_for_its_own_pen_only() {
    // Ten centimetres at 0.38 cm/s take 26.3 s, and at full speed 0.3; two pen changes take 4.
    let sandbox = Sandbox::new();
    sandbox.write("line.plt", "SP1;PD4020,0;");
    let message = |speed| plot(&sandbox, &["line.plt", "--speed", speed]).succeeded().stderr;
    assert!(message("1=0.38").contains("in 0:31"), "{}", message("1=0.38"));
    assert!(message("2=0.38").contains("in 0:04"), "{}", message("2=0.38"));
}

#[test]
fn the_pens_are_named_and_a_line_too_slow_for_the_pen_is_warned_of() {
    let (sandbox, curve) = (Sandbox::new(), (0..4000).map(|x| format!("PD{x},0;")));
    sandbox.write("fine.plt", format!("SP4;{}PU;SP2;", curve.collect::<String>()));
    let message = plot(&sandbox, &["fine.plt", "--baud", "2400"]).succeeded().stderr;
    assert!(message.contains("with pens 4, 2") && message.contains("may blot"), "{message}");
}

#[test]
fn check_predicts_the_time_of_a_plot_that_is_dense_and_then_slow() {
    // Some 19 s of wire and then 19 s of pen, which hardly overlap.
    let dense: String = (0..2000).map(|x| format!("PD{},0;", 1000 + x)).collect();
    let sandbox = Sandbox::new();
    sandbox.write("mixed.plt", format!("IN;SP1;PU1000,0;{dense}VS0.38;PD3000,2900;"));
    let seconds = |text: &str, before: &str, after: &str| -> f64 {
        let rest = text.split_once(before).unwrap().1;
        rest.split_once(after).unwrap().0.trim().parse().unwrap()
    };
    let predicted = seconds(&sandbox.run(&["check", "mixed.plt"]).succeeded().stdout, "time", " s");
    let taken = seconds(&plot(&sandbox, &["mixed.plt"]).succeeded().stderr, "in 0:", " of");
    assert!(taken > 38.0 && (predicted / taken - 1.0).abs() <= 0.05, "{predicted} for {taken}");
}

#[test]
fn a_wrong_command_line_exits_with_2() {
    let sandbox = Sandbox::new();
    sandbox.write("bar.pcad", BAR).write("t.plt", ticks(1).0);
    for args in [
        &["bar.pcad", "--handshake", "rts"][..],
        &["bar.pcad", "--speed", "0"],
        &["bar.pcad", "--speed", "0=5"],
        &["bar.pcad", "--preview", "sheet.doc"],
        &["bar.pcad", "--paper", "a0"],
        &["bar.pcad", "--as-is"],
        &["t.plt", "--set", "length=2"],
        &["-", "-"],
    ] {
        assert_eq!(plot(&sandbox, args).status, Some(2), "{args:?}");
    }
}

#[test]
fn a_missing_port_and_a_plain_file_each_have_their_own_message() {
    let sandbox = Sandbox::new();
    sandbox.write("bar.pcad", BAR);
    sandbox.run(&["plot", "bar.pcad", "--port", "./gone"]).refused(&["no port", "paracad ports"]);
    sandbox.run(&["plot", "bar.pcad", "--port", "bar.pcad"]).refused(&["bar.pcad"]);
    assert_eq!(sandbox.read("bar.pcad"), BAR);
}
