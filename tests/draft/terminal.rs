//! The editor in a terminal.

use rustix::process::Signal;

use crate::FIRST_LINE;
use crate::common::Sandbox;
use crate::terminal_editor::TerminalEditor;

fn is_braille(letter: char) -> bool {
    ('\u{2801}'..='\u{28ff}').contains(&letter)
}

#[test]
fn clicks_choose_from_the_menu_and_pick_a_line_in_the_picture() {
    let sandbox = Sandbox::new();
    let mut editor = TerminalEditor::classic(&sandbox, &["part"]);
    editor.draws(FIRST_LINE).clicks_on("Line").clicks_on("Connect");
    let is_line = |line: &str| line.matches(is_braille).count() > 20;
    let text = editor.until("line", || editor.text().lines().any(is_line)).text();
    editor.clicks(15, text.lines().position(is_line).unwrap()).clicks_on("Yes");
    editor.clicks_on("Middle").types("va9\r").sees("L2 = line from L1.mid vertical by 9");
    editor.ends("qy", 0);
    assert!(sandbox.read("part.pcad").contains("L1.mid"));
}

#[test]
fn the_screen_follows_any_resize_and_f2_gives_the_entries_in_full() {
    let sandbox = Sandbox::new();
    let mut editor = TerminalEditor::classic(&sandbox, &[]);
    editor.draws(FIRST_LINE);
    editor.resize(40, 9).sees("Widen the terminal");
    editor.resize(2, 2).sees("W…");
    editor.resize(80, 24).sees("Quit").until("line", || editor.text().contains(is_braille));
    editor.types("\x1bOQ").sees(FIRST_LINE.1);
    editor.types("?").sees("Leave the editor.");
    editor.ends("qn", 0);
}

#[test]
fn the_entries_follow_the_cursor_and_control_codes_in_them_are_harmless() {
    let sandbox = Sandbox::new();
    let points: String = (0..99).map(|number| format!("P{number} = ({number}, 0)\n")).collect();
    sandbox.write("a.pcad", format!("paracad 1\nparam a = 7\n# 語\x1b[2Jx\n{points}"));
    let editor = TerminalEditor::classic(&sandbox, &["a.pcad"]);
    editor.sees("P98 = (98, 0)").sees("a = 7");
    assert!(!editor.text().contains("P1 ="));
    editor.types("ir").sees("# 語 [2Jx").sees("P1 = (1, 0)");
}

#[test]
fn a_long_paste_is_taken_to_its_end() {
    let sandbox = Sandbox::new();
    TerminalEditor::classic(&sandbox, &[])
        .types(&format!("{}{}", " ".repeat(9000), FIRST_LINE.0))
        .sees(FIRST_LINE.1);
}

#[test]
fn signals_give_the_terminal_back_and_keep_the_work() {
    for signal in [Signal::TERM, Signal::HUP, Signal::INT] {
        let sandbox = Sandbox::new();
        let mut editor = TerminalEditor::classic(&sandbox, &[]);
        editor.draws(FIRST_LINE).signal(signal);
        editor.ends("", 1).sees("will offer the unsaved work");
        TerminalEditor::classic(&sandbox, &[]).sees("Take it up?").types("y").sees(FIRST_LINE.1);
    }
}

#[test]
fn with_neither_display_nor_terminal_it_says_so_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("old.capture", "old");
    let args = ["draft", "--classic", "--terminal", "--record", "old.capture"];
    sandbox.run(&args).refused(&["needs a display or a terminal", "paracad replay"]);
    assert_eq!(sandbox.read("old.capture"), "old");
}

#[test]
fn the_entries_follow_the_cursor_into_a_loop() {
    let sandbox = Sandbox::new();
    let mut editor = TerminalEditor::classic(&sandbox, &[]);
    editor
        .types("bl")
        .sees("Loop1 = for i from 1 to 1")
        .types("scra9,9\r5\r")
        .sees("C1 = circle((9, 9), 5)");
    editor.ends("qn", 0);
}
