//! `plot` and `ports --probe` through a pseudo-terminal.

use std::fs::File;
use std::time::Duration;

use hp_gl::Stroke;
use paracad_drivers::serial::{Link, PseudoTerminal};

use crate::common::fixture;
use crate::serial_plotter::{SerialPlotter, interrupt, spawn};
use crate::{BAR, strokes_of, ticks};

/// A thousand separate lines.
const FIELD: &str = "\
for row from 1 to 25
  for column from 1 to 40
    L = line from (column * 6, row * 6) by (4, 3)
  end
end
";

/// Asserts that all of `expected` is on `sheet`, with no more again than a buffer holds ticks.
#[track_caller]
fn assert_complete(sheet: &[Stroke], expected: &[Stroke]) {
    let lines: Vec<_> = sheet.iter().filter(|stroke| stroke.length() > 0.0).collect();
    assert!(expected.iter().all(|stroke| lines.contains(&stroke)), "a stroke is missing");
    assert!(lines.iter().all(|stroke| expected.contains(stroke)), "there is a stray stroke");
    assert!(lines.len() <= expected.len() + 1024 / 25 + 1, "{} strokes", lines.len());
}

#[test]
fn every_stroke_of_20_buffers_arrives_before_the_command_returns() {
    for handshake in ["software", "xon-xoff", "enq-ack"] {
        let mut serial_plotter = SerialPlotter::new();
        let hpgl = serial_plotter
            .sandbox
            .write("field.pcad", FIELD)
            .run(&["build", "field.pcad"])
            .succeeded();
        assert!(hpgl.stdout.len() >= 20 * 1024);
        let finished = serial_plotter.plot(&["field.pcad", "--handshake", handshake]).succeeded();
        assert_eq!(serial_plotter.sheet.strokes().len(), 1000, "{handshake}");
        assert_eq!(serial_plotter.sheet.strokes(), strokes_of(&hpgl.stdout), "{handshake}");
        assert_eq!(
            (serial_plotter.emulator.tally().lost, serial_plotter.pen),
            (0, 0),
            "{handshake}"
        );
        assert!(finished.stderr.contains("% drawn"), "{}", finished.stderr);
    }
}

#[test]
fn the_same_drawing_with_no_handshake_overflows() {
    let mut serial_plotter = SerialPlotter::new();
    serial_plotter.sandbox.write("field.pcad", FIELD);
    serial_plotter
        .plot(&["field.pcad", "--handshake", "none"])
        .refused(&["overflowed", "I/O error 16"]);
    assert!(serial_plotter.emulator.tally().lost > 0 && serial_plotter.take_sheet().len() < 1000);
}

#[test]
fn a_drawing_is_placed_for_the_model_and_paper_that_the_plotter_reports() {
    for (model, paper, units_per_mm) in [("7475A", "a3", 40.2), ("7550A", "b", 40.0)] {
        let mut serial_plotter = SerialPlotter::of(model, paper);
        serial_plotter.sandbox.write("bar.pcad", BAR);
        let finished =
            serial_plotter.plot(&["bar.pcad", "--set", "length=350", "--preview", "p.hpgl"]);
        let report = format!("{model}, {} paper", paper.to_uppercase());
        assert!(finished.succeeded().stderr.contains(&report));
        let sheet = serial_plotter.take_sheet();
        assert!((sheet[0].length() - 350.0 * units_per_mm).abs() <= 1.0);
        assert_eq!(strokes_of(&serial_plotter.sandbox.read("p.hpgl")), sheet);
    }
}

#[test]
fn an_svg_is_read_for_the_pens_and_the_paper_that_the_plotter_reports() {
    let square = "<svg width='20mm' height='20mm' viewBox='0 0 20 20'>\
                  <rect width='20' height='20' fill='#e08000'/></svg>";
    let options = ["square.svg", "--fit", "--hatch-spacing", "30"];
    for (model, paper) in [("7550A", "a4"), ("7475A", "a3")] {
        let mut serial_plotter = SerialPlotter::of(model, paper);
        serial_plotter.sandbox.write("square.svg", square);
        serial_plotter.plot(&options).succeeded();
        let convert = [&["convert", "--plotter", model, "--paper", paper], &options[..]].concat();
        let expected = strokes_of(&serial_plotter.sandbox.run(&convert).succeeded().stdout);
        assert_eq!(serial_plotter.take_sheet(), expected, "{model}");
    }
}

#[test]
fn the_size_of_paper_is_selected_but_the_wrong_switches_are_explained() {
    let mut serial_plotter = SerialPlotter::new();
    serial_plotter.sandbox.write("bar.pcad", BAR);
    serial_plotter.plot(&["bar.pcad", "--paper", "b"]).refused(&["switches", "A4", "not B"]);
    serial_plotter.plot(&["bar.pcad", "--paper", "a3", "--set", "length=350"]).succeeded();
    assert!(serial_plotter.take_sheet()[0].length() > 14_000.0);
}

#[test]
fn ctrl_c_stops_the_pen_and_resume_finishes_the_sheet() {
    let (mut serial_plotter, (file, strokes)) = (SerialPlotter::new(), ticks(400));
    serial_plotter.sandbox.write("ticks.plt", file);
    let child = serial_plotter.plot_until(&["ticks.plt"], 100);
    interrupt(&child);
    serial_plotter.finish(child).refused(&["cancelled", "--resume"]);
    let first_part = serial_plotter.take_sheet();
    assert!(first_part.len() < 400 && serial_plotter.pen == 0);

    serial_plotter.plot(&["ticks.plt", "--resume", "--speed", "5"]).refused(&["other settings"]);
    serial_plotter.plot(&["ticks.plt", "--resume"]).succeeded();
    assert_complete(&[first_part, serial_plotter.take_sheet()].concat(), &strokes);
    serial_plotter.plot(&["ticks.plt", "--resume"]).refused(&["no interrupted plot"]);
}

#[test]
fn a_killed_plot_resumes_and_kept_its_port_to_itself_meanwhile() {
    let (mut serial_plotter, (file, strokes)) = (SerialPlotter::new(), ticks(400));
    serial_plotter.sandbox.write("ticks.plt", file);
    let mut child = serial_plotter.plot_until(&["ticks.plt"], 100);
    serial_plotter.plot(&["ticks.plt"]).refused(&["in use"]);
    child.kill().unwrap();
    child.wait().unwrap();
    let first_part = serial_plotter.take_sheet();
    // On a busy machine the plot may have ended while the second was being refused.
    if first_part.len() < 400 {
        serial_plotter.plot(&["ticks.plt", "--resume"]).succeeded();
    }
    assert_complete(&[first_part, serial_plotter.take_sheet()].concat(), &strokes);
}

#[test]
fn an_unplugged_plot_resumes_on_the_ports_new_name() {
    let (mut serial_plotter, (file, strokes)) = (SerialPlotter::new(), ticks(400));
    serial_plotter.sandbox.write("ticks.plt", file);
    let child = serial_plotter.plot_until(&["ticks.plt", "--handshake", "xon-xoff"], 100);
    serial_plotter.terminal = PseudoTerminal::new().unwrap();
    serial_plotter.finish(child).refused(&["unplugged", "--resume"]);
    serial_plotter.plot(&["ticks.plt", "--resume"]).succeeded();
    assert_complete(&serial_plotter.take_sheet(), &strokes);
}

#[test]
fn a_hardwire_handshake_needs_modem_lines() {
    let mut serial_plotter = SerialPlotter::new();
    serial_plotter.sandbox.write("bar.pcad", BAR);
    serial_plotter.plot(&["bar.pcad", "--handshake", "hardwire"]).refused(&["no modem lines"]);
}

#[test]
fn a_queue_waits_for_each_new_sheet_and_resumes_at_the_next() {
    let mut serial_plotter = SerialPlotter::new();
    serial_plotter.sandbox.write("bar.pcad", BAR).write("sizes.csv", "length\n10\n20\n30\n");
    let millimetres = |sheet: Vec<Stroke>| -> Vec<_> {
        sheet.iter().map(|stroke| (stroke.length() / 40.2).round()).collect()
    };
    let child = serial_plotter.start(&["bar.pcad", "--table", "sizes.csv"], "\n");
    serial_plotter.finish(child).refused(&["load a new sheet", "sheet 3 of 3", "--resume"]);
    assert_eq!(millimetres(serial_plotter.take_sheet()), [10.0, 20.0]);
    serial_plotter.plot(&["bar.pcad", "--table", "sizes.csv", "--resume"]).succeeded();
    assert_eq!(millimetres(serial_plotter.take_sheet()), [30.0]);
}

#[test]
fn a_queue_resumed_between_sheets_asks_a_terminal_for_new_paper_first() {
    let mut serial_plotter = SerialPlotter::new();
    serial_plotter.sandbox.write("bar.pcad", BAR).write("sizes.csv", "length\n10\n20\n");
    serial_plotter.plot(&["bar.pcad", "--table", "sizes.csv"]).refused(&["sheet 2 of 2"]);
    serial_plotter.take_sheet();

    let mut user = PseudoTerminal::new().unwrap();
    let terminal = || File::options().read(true).write(true).open(user.path()).unwrap();
    let mut resume = serial_plotter.plot_command(&["bar.pcad", "--table", "sizes.csv", "--resume"]);
    let mut child = resume.stdin(terminal()).stderr(terminal()).spawn().unwrap();
    let (mut shown, mut bytes) = (String::new(), [0; 256]);
    while !shown.contains("load a new sheet") {
        assert!(child.try_wait().unwrap().is_none(), "{shown}");
        serial_plotter.serve();
        let count = user.receive(&mut bytes, Duration::ZERO).unwrap();
        shown += &String::from_utf8_lossy(&bytes[..count]);
    }
    assert_eq!(serial_plotter.take_sheet(), []);
    user.send(b"\r").unwrap();
    serial_plotter.finish(child).succeeded();
    assert_eq!(serial_plotter.take_sheet().len(), 1);
}

#[test]
fn pens_beyond_the_carousel_are_asked_for_by_hand() {
    let mut serial_plotter = SerialPlotter::of("7470A", "a4");
    serial_plotter.sandbox.write("two.plt", "SP1;PD90,0;PU;SP5;PD90,90;");
    let child = serial_plotter.start(&["two.plt", "--change-pens"], "\n\n");
    let message = serial_plotter.finish(child).succeeded().stderr;
    assert!(
        message.contains("put pen 1 in stall 1") && message.contains("put pen 5 in"),
        "{message}"
    );
    assert_eq!(serial_plotter.take_sheet().len(), 2);
}

#[test]
fn probing_names_the_model_its_paper_and_the_speed() {
    let mut serial_plotter = SerialPlotter::of("7440A", "a");
    let probe =
        serial_plotter.sandbox.command(&["ports", "--probe", serial_plotter.terminal.path()]);
    let found = serial_plotter.finish(spawn(probe, "")).succeeded().stdout;
    for words in ["7440A", "A paper", "60 bytes", "--baud"] {
        assert!(found.contains(words), "{found}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_frozen_resume_file_finishes_its_sheet() {
    for (name, extension) in [("field", "pcad"), ("ticks", "plt"), ("scatter", "pcad")] {
        let (mut serial_plotter, frozen) = (SerialPlotter::new(), fixture("frozen/resume"));
        for file in std::fs::read_dir(format!("{frozen}/{name}")).unwrap().flatten() {
            let path = format!(".home/.local/state/paracad/plots/{}", file.file_name().display());
            serial_plotter.sandbox.write(&path, std::fs::read(file.path()).unwrap());
        }
        serial_plotter.plot(&[&format!("{frozen}/{name}.{extension}"), "--resume"]).succeeded();
        let expected = std::fs::read_to_string(format!("{frozen}/{name}.expected.hpgl")).unwrap();
        assert_eq!(serial_plotter.take_sheet(), strokes_of(&expected), "{name}");
    }
}

#[test]
fn a_size_that_an_earlier_plot_selected_is_not_blamed_on_the_switches() {
    let mut serial_plotter = SerialPlotter::new();
    serial_plotter.sandbox.write("bar.pcad", BAR);
    serial_plotter.plot(&["bar.pcad", "--paper", "a3"]).succeeded();
    serial_plotter.plot(&["bar.pcad", "--paper", "b"]).refused(&["set for A4 or A3 paper, not B"]);
    serial_plotter.plot(&["bar.pcad", "--paper", "a4"]).succeeded();
}

#[test]
fn a_file_for_other_paper_is_refused_as_in_a_dry_run() {
    let file = fixture("field/hpgl/selects-a3.hpgl");
    SerialPlotter::new().plot(&[&file]).refused(&["A4 paper", "selects A3", "--paper a3"]);
}
