//! The editor with a tablet and a plotter on pseudo-terminals, and recordings of it.

use crate::FIRST_LINE;
use crate::common::Sandbox;
use crate::emulated::{Running, emulate, kurta_packets};
use crate::terminal_editor::TerminalEditor;

/// As xterm sends it.
const F5: &str = "\x1b[15~";

/// The counts for a point of a new drawing, which shows 400 by 300 mm from (-20, -20) on 2400 each way.
fn point(x: u32, y: u32) -> [u32; 2] {
    [6 * (x + 20), 8 * (y + 20)]
}

/// The counts for the first letter of a choice, on the screen's second line.
fn choice(column: u32) -> [u32; 2] {
    [30 * column + 15, 2300]
}

/// Plugs in an emulated Kurta that makes these presses, with noise between them.
fn plug_in_tablet(sandbox: &Sandbox, presses: &[[u32; 2]]) -> Running {
    let line = |&at| format!("0 tablet {} 3F C0 01\n", kurta_packets(at, &[0, 1, 1, 0, 0]));
    let lines: String = presses.iter().map(line).collect();
    sandbox.write("hand.capture", format!("paracad-capture 1\n{lines}"));
    let (tablet, port) = emulate(sandbox, "tablet hand.capture --hold");
    std::os::unix::fs::symlink(port, sandbox.path("ttyUSB0")).unwrap();
    tablet
}

fn unplug(sandbox: &Sandbox, tablet: Running) {
    std::fs::remove_file(sandbox.path("ttyUSB0")).unwrap();
    drop(tablet);
}

/// Line, Digitiser and a press, as far as the menu for the end of the line.
fn start_of_line(x: u32, y: u32) -> [[u32; 2]; 3] {
    [choice(1), choice(20), point(x, y)]
}

#[test]
fn from_the_tablet_through_new_values_to_the_plotter() {
    let sandbox = Sandbox::new();
    let _tablet = plug_in_tablet(&sandbox, &start_of_line(30, 40));
    let (mut plotter, port) =
        emulate(&sandbox, "plotter --time-scale 200 --sheets 1 -o sheet.hpgl");
    let mut editor = TerminalEditor::classic(&sandbox, &["--tablet", "./ttyUSB0", "--port", &port]);
    editor.sees("Endpoint").types("hpa\r120\r").sees("L1 = line from (30, 40) horizontal by a");
    editor.types("lcL1\revpa/2\r").types("o200\r").sees("Particular drawing");
    editor.types("p\r").sees("Plotted");
    editor.until("finished sheet", || plotter.has_ended());
    editor.ends("\x11n", 0);

    let sheet = sandbox.run_line("convert sheet.hpgl --format json").json();
    let [stroke] = &sheet["entities"].as_array().unwrap()[..] else { panic!("{sheet}") };
    let mut points: Vec<[f64; 2]> = serde_json::from_value(stroke["points"].clone()).unwrap();
    points.sort_by(|left, right| left.partial_cmp(right).unwrap());
    let [x, y] = points[0];
    // `convert` counts 40 units to a millimetre, and the 7475A 40.2.
    let from_first: Vec<_> = points
        .iter()
        .map(|at| [at[0] - x, at[1] - y].map(|mm| (mm * 400.0 / 40.2).round() / 10.0))
        .collect();
    assert_eq!(from_first, [[0.0, 0.0], [200.0, 0.0], [200.0, 100.0]]);
}

#[test]
fn a_plot_shows_its_progress_and_esc_cancels_it_in_the_replay_too() {
    let sandbox = Sandbox::new();
    let drawing = "paracad 1\nfor i from 1 to 200\n  circle((0, 0), 50 + i / 9)\nend\n";
    sandbox.write("rings.pcad", drawing);
    let (_plotter, port) = emulate(&sandbox, "plotter -o sheet.hpgl");
    let mut editor = TerminalEditor::classic(
        &sandbox,
        &["rings.pcad", "--port", &port, "--record", "a.capture"],
    );
    editor.types("op\r").sees("left, drawing").types("\x1b").sees("cancelled");
    editor.types("kla0,0\rva7\r").sees("vertical by 7");
    editor.ends("qy", 0);
    assert_eq!(
        sandbox.run(&["replay", "a.capture"]).succeeded().stdout,
        sandbox.read("rings.pcad")
    );
}

#[test]
fn an_unplugged_tablet_loses_nothing_and_resumes() {
    let sandbox = Sandbox::new();
    let tablet = plug_in_tablet(&sandbox, &start_of_line(30, 40));
    let mut editor = TerminalEditor::classic(
        &sandbox,
        &["a.pcad", "--tablet", "./ttyUSB0", "--record", "a.capture"],
    );
    editor.sees("Endpoint").types("d").sees("Esc");
    unplug(&sandbox, tablet);
    editor.sees("Tablet unplugged");
    let _tablet = plug_in_tablet(&sandbox, &[point(100, 90)]);
    editor.sees("L1 = line from (30, 40) to (100, 90)");
    editor.ends("qy", 0);
    assert_eq!(sandbox.run(&["replay", "a.capture"]).succeeded().stdout, sandbox.read("a.pcad"));
}

#[test]
fn a_recording_replays_to_the_same_drawing_and_screen() {
    let sandbox = Sandbox::new();
    let editor = TerminalEditor::classic(&sandbox, &["--units", "inch"]);
    editor.draws(FIRST_LINE);
    editor.kill();

    let mut editor =
        TerminalEditor::classic(&sandbox, &["--record", "a.capture", "--pgc", "a.pgc"]);
    editor.clicks_on("Yes").sees("Recovered").types("ld").clicks(20, 9).types("d").clicks(51, 22);
    // By the time of the replay this file exists, and the editor would ask before replacing it.
    editor.sees("L2 =").types("wpart\r").sees("Saved").types("\x1b[5~\x1b[Dld").clicks(9, 9);
    editor.types("d").clicks(60, 12).sees("L3 =");
    editor.ends("qy", 0);

    let replay =
        ["replay", "a.capture", "--strict", "--save", "again.pcad", "--screenshot", "again.png"];
    sandbox.run(&replay).succeeded();
    sandbox.run_line("pgc a.pgc -o live.png").succeeded();
    assert_eq!(sandbox.read("again.pcad"), sandbox.read("part.pcad"));
    let [live, again] =
        ["live.png", "again.png"].map(|name| std::fs::read(sandbox.path(name)).unwrap());
    assert!(live == again);
}

#[test]
fn a_silent_tablet_is_started_on_request_and_its_menu_draws_and_replays() {
    let sandbox = Sandbox::new();
    // By column and row of the sheet: Circle, 7, the comma, 8, Enter, 9 and Enter.
    let squares = [[2, 4], [13, 3], [15, 0], [14, 3], [17, 0], [15, 3], [17, 0]];
    let press = |square: [u32; 2]| {
        let middle = square.map(|index| 105 * index + 52);
        format!("0 tablet {}\n", kurta_packets(middle, &[1, 1, 0]))
    };
    sandbox.write("hand.capture", format!("paracad-capture 1\n{}", squares.map(press).concat()));
    let (_tablet, port) = emulate(&sandbox, "tablet --make intuos hand.capture --hold");
    let draft = ["draft", "a.pcad", "--tablet", &port, "--tablet-menu", "--record", "a.capture"];
    let mut editor = TerminalEditor::running(sandbox.command(&draft));
    editor.types(F5).sees("Found a Wacom").sees("circle((7, 8), 9)");
    editor.ends("qy", 0);
    let replayed = sandbox.run_line("replay a.capture --strict").succeeded().stdout;
    assert_eq!(replayed, sandbox.read("a.pcad"));
}

#[test]
fn a_lost_press_gets_the_hint_of_the_diagnostic() {
    let sandbox = Sandbox::new();
    let trembling =
        "0 tablet 80 09 30 00 06 20  C0 09 30 00 06 20  C0 09 32 00 06 20  80 09 32 00 06 20";
    sandbox.write("hand.capture", format!("paracad-capture 1\n{trembling}"));
    let (_tablet, port) = emulate(&sandbox, "tablet hand.capture --hold");
    let mut editor = TerminalEditor::classic(&sandbox, &["--tablet", &port]);
    editor.sees("a press was lost").sees("--tolerance");
    editor.ends("q", 0);
}
