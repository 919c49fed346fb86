//! The default editor in a terminal: the mouse, pasting, and a file that changes under it.

use crate::common::Sandbox;
use crate::terminal_editor::TerminalEditor;

const DRAWING: &str = "paracad 1\nparam r = 20\nC = circle((0, 0), r)\n";

fn opened(sandbox: &Sandbox) -> TerminalEditor {
    sandbox.write("a.pcad", DRAWING);
    TerminalEditor::running(sandbox.command(&["draft", "a.pcad", "--record", "a.capture"]))
}

/// A mouse report as xterm sends it: 0 is the left button, 32 a drag with it, and 64 the wheel.
fn mouse(code: u8, (column, row): (usize, usize), end: char) -> String {
    format!("\x1b[<{code};{};{}{end}", column + 1, row + 1)
}

#[test]
fn the_mouse_drags_a_circle_and_turns_a_parameter_and_the_recording_does_the_same() {
    let sandbox = Sandbox::new();
    let mut editor = opened(&sandbox);
    let text = editor.sees("r = 20").text();
    let rows: Vec<_> = text.lines().collect();
    let listed = rows.iter().rposition(|line| line.contains("r = 20")).unwrap();
    editor.types(&mouse(64, (130, listed), 'M').repeat(3)).sees("param r = 23");

    let (from, to) = ((24, 12), (34, 12));
    editor.types(&[mouse(0, from, 'M'), mouse(32, to, 'M'), mouse(0, to, 'm')].concat());
    editor.until("move", || !editor.text().contains("circle((0, 0)")).sees(", 0), r)");
    editor.ends("qy", 0);
    let replayed = sandbox.run_line("replay a.capture --strict").succeeded().stdout;
    assert_eq!(replayed, sandbox.read("a.pcad"));
}

#[test]
fn a_paste_goes_to_the_prompt_and_makes_no_choice() {
    let sandbox = Sandbox::new();
    let editor = opened(&sandbox);
    editor.types("\x1b[200~quit\x1b[201~").sees("Nothing is being asked for");
    editor.types("l\x1b[200~12.5,7\n\x1b[201~").sees("12.5,7");
}

#[test]
fn a_changed_file_is_read_again_unless_work_is_unsaved() {
    let sandbox = Sandbox::new();
    let mut editor = opened(&sandbox);
    sandbox.write("a.pcad", "paracad 1\nC = circle((0, 0)\n");
    editor.sees("Not read again").sees("param r = 20");
    sandbox.write("a.pcad", DRAWING.replace("20", "3.5"));
    editor.sees("param r = 3.5").types("c9,9\r4\r").sees("circle((9, 9), 4)");
    sandbox.write("a.pcad", DRAWING);
    editor.sees("has changed on disk").sees("param r = 3.5");
    editor.ends("qn", 0);
    let replayed = sandbox.run(&["replay", "a.capture"]).succeeded().stdout;
    assert!(replayed.contains("param r = 3.5") && replayed.contains("circle((9, 9), 4)"));
}
