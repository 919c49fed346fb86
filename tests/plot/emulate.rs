//! `emulate plotter`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::Duration;

use paracad_drivers::serial::{LineSettings, Link, Port};

use crate::common::{Finished, Sandbox, fixture};
use crate::serial_plotter::interrupt;
use crate::{BAR, strokes_of, ticks};

/// The emulator, and the path of its pseudo-terminal.
fn emulate(sandbox: &Sandbox, args: &[&str]) -> (Child, String) {
    let mut command =
        sandbox.command(&[&["emulate", "plotter", "--time-scale", "200"], args].concat());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut path = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut path).unwrap();
    (child, path.trim_end().into())
}

fn exit_of(child: Child) -> Finished {
    child.wait_with_output().unwrap().into()
}

#[test]
fn each_sheet_is_saved_under_a_name_that_is_not_taken() {
    let (sandbox, (first, second)) = (Sandbox::new(), (ticks(100), ticks(3)));
    sandbox.write("a.plt", first.0).write("b.plt", second.0).write("1.hpgl", "old");
    let (emulator, port) = emulate(&sandbox, &["--sheets", "2", "-o", "{sheet}.hpgl"]);
    let plot = ["plot", "a.plt", "b.plt", "--port", &port, "--baud", "115200"];
    sandbox.run_with_input(&plot, "\n").succeeded();
    exit_of(emulator).succeeded();
    assert_eq!(sandbox.read("1.hpgl"), "old");
    assert_eq!(strokes_of(&sandbox.read("2.hpgl")), first.1);
    assert_eq!(strokes_of(&sandbox.read("3.hpgl")), second.1);
}

#[test]
fn another_program_is_answered_and_ctrl_c_saves_its_unfinished_sheet() {
    let sandbox = Sandbox::new();
    let (emulator, path) = emulate(&sandbox, &["--paper", "a3", "-o", "sheet.hpgl"]);
    let mut port = Port::open(&path, LineSettings::default()).unwrap();
    port.send(b"SP1;PD400,0;ZZ;OH;").unwrap();
    let (mut answer, mut byte) = (Vec::new(), [0]);
    while byte != *b"\r" {
        assert_eq!(port.receive(&mut byte, Duration::from_secs(60)), Ok(1));
        answer.extend(byte);
    }
    assert_eq!(answer, b"0,0,16158,11040\r");
    interrupt(&emulator);
    assert!(exit_of(emulator).succeeded().stderr.contains("ZZ"));
    assert_eq!(strokes_of(&sandbox.read("sheet.hpgl"))[0].length(), 400.0);
}

#[test]
fn what_the_emulator_records_is_a_test_of_the_sender() {
    let (sandbox, (hpgl, _)) = (Sandbox::new(), ticks(100));
    sandbox.write("sent.hpgl", hpgl);
    let (emulator, port) = emulate(&sandbox, &["--sheets", "1", "--record", "sent.capture"]);
    sandbox.run(&["plot", "sent.hpgl", "--port", &port, "--baud", "115200"]).succeeded();
    exit_of(emulator).succeeded();
    assert_eq!(sandbox.run(&["test", "sent.capture"]).stdout, "ok      sent.capture\n");
}

#[test]
fn a_window_without_a_display_is_refused() {
    if cfg!(target_os = "linux") {
        Sandbox::new().run(&["emulate", "plotter", "--window"]).refused(&["leave out --window"]);
    }
}

#[test]
fn an_unknown_plotter_is_taken_to_have_40_units_a_millimetre() {
    let sandbox = Sandbox::new();
    let model = std::fs::read_to_string(fixture("field/hpgl/unknown-model.toml")).unwrap();
    sandbox.write("unknown.toml", model.replace("7580B", "9999Z"));
    let (emulator, port) =
        emulate(&sandbox, &["--plotter", "unknown.toml", "--sheets", "1", "-o", "s.hpgl"]);
    let plot = ["plot", "bar.pcad", "--set", "length=500", "--port", &port, "--baud", "115200"];
    let warnings = sandbox.write("bar.pcad", BAR).run(&plot).succeeded().stderr;
    assert!(warnings.contains("9999Z is not a known model"), "{warnings}");
    exit_of(emulator).succeeded();
    assert_eq!(strokes_of(&sandbox.read("s.hpgl"))[0].length(), 20_000.0);
}

#[test]
fn paper_has_the_names_that_it_has_in_other_commands() {
    let sandbox = Sandbox::new();
    let (emulator, port) = emulate(&sandbox, &["--paper", "Letter"]);
    let probed = sandbox.run(&["ports", "--probe", &port]);
    interrupt(&emulator);
    exit_of(emulator).succeeded();
    assert!(probed.succeeded().stdout.contains("A paper"));
}
