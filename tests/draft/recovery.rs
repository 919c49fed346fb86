//! Unsaved work, after a kill.

use crate::common::Sandbox;
use crate::terminal_editor::TerminalEditor;
use crate::{FIRST_LINE, SECOND_LINE};

const OFFER: &str = "Take it up?";

fn killed_after(sandbox: &Sandbox, args: &[&str], line: (&str, &str)) {
    let editor = TerminalEditor::classic(sandbox, args);
    editor.draws(line).types("la5,").sees("5,_");
    editor.kill();
}

#[track_caller]
fn offers_nothing(sandbox: &Sandbox, args: &[&str]) {
    TerminalEditor::classic(sandbox, args).sees("Main menu");
}

#[test]
fn work_outlives_two_kills_and_a_clean_quit_removes_it() {
    let sandbox = Sandbox::new();
    killed_after(&sandbox, &[], FIRST_LINE);
    let editor = TerminalEditor::classic(&sandbox, &[]);
    editor.sees(OFFER).types("y").draws(SECOND_LINE);
    editor.kill();
    let mut editor = TerminalEditor::classic(&sandbox, &[]);
    editor.sees(OFFER).clicks_on("Yes").sees("Recovered");
    editor.ends("qykept\r", 0);
    assert_eq!(
        sandbox.read("kept.pcad"),
        format!("paracad 1\n{}\n{}\n", FIRST_LINE.1, SECOND_LINE.1)
    );
    offers_nothing(&sandbox, &[]);
}

#[test]
fn esc_and_quitting_keep_the_work_and_no_throws_it_away() {
    let sandbox = Sandbox::new();
    killed_after(&sandbox, &["a.pcad"], FIRST_LINE);
    TerminalEditor::classic(&sandbox, &["a.pcad"]).ends("\x03", 0);
    let mut editor = TerminalEditor::classic(&sandbox, &["a.pcad"]);
    editor.sees(OFFER).types("\x1b").sees("kept for the next start");
    editor.ends("la0,0\rva7\rqy", 0);
    let mut editor = TerminalEditor::classic(&sandbox, &["a.pcad"]);
    editor.sees(OFFER).sees(FIRST_LINE.1).types("n").sees("vertical by 7");
    editor.ends("q", 0);
    offers_nothing(&sandbox, &["a.pcad"]);
}

#[test]
fn after_save_as_the_work_belongs_to_the_new_name() {
    let sandbox = Sandbox::new();
    let editor = TerminalEditor::classic(&sandbox, &["old.pcad"]);
    editor.draws(FIRST_LINE).types("wnew\r").sees("Saved new.pcad").draws(SECOND_LINE);
    editor.kill();
    offers_nothing(&sandbox, &["old.pcad"]);
    TerminalEditor::classic(&sandbox, &["./new.pcad"]).sees(OFFER);
    TerminalEditor::classic(&sandbox, &[]).ends("yqy", 0);
    assert!(sandbox.read("new.pcad").contains(SECOND_LINE.1));
}

#[test]
fn a_file_that_changed_meanwhile_is_not_replaced_unawares() {
    let sandbox = Sandbox::new();
    sandbox.write("folder/a.pcad", "paracad 1\n# mine\n");
    killed_after(&sandbox, &["folder/a.pcad"], FIRST_LINE);
    // Nothing is kept beside the drawing, so its folder may be read-only.
    assert_eq!(sandbox.path("folder").read_dir().unwrap().count(), 1);
    sandbox.write("folder/a.pcad", "paracad 1\n\n\n# theirs\n");
    let mut editor = TerminalEditor::classic(&sandbox, &["folder/a.pcad"]);
    editor.sees("changed that file since").types("yqy").sees("Not saved:");
    editor.ends("y", 0);
    assert_eq!(sandbox.read("folder/a.pcad"), format!("paracad 1\n# mine\n{}\n", FIRST_LINE.1));
}

#[test]
fn two_editors_keep_their_work_apart() {
    let sandbox = Sandbox::new();
    let first = TerminalEditor::classic(&sandbox, &["a.pcad"]);
    first.draws(FIRST_LINE);
    let second = TerminalEditor::classic(&sandbox, &["a.pcad"]);
    second.sees("Main menu").types("la0,0\rva7\r").sees("vertical by 7");
    first.kill();
    second.kill();
    let editors = [(); 2].map(|()| {
        let editor = TerminalEditor::classic(&sandbox, &["a.pcad"]);
        editor.sees(OFFER).types("y").sees("Recovered").sees("L1 =");
        editor
    });
    assert_eq!(editors.iter().filter(|editor| editor.text().contains(FIRST_LINE.1)).count(), 1);
}

#[test]
fn with_nowhere_to_keep_work_it_says_so_and_still_draws() {
    let sandbox = Sandbox::new();
    sandbox.write(".home", "a file, not a folder");
    let mut editor = TerminalEditor::classic(&sandbox, &["a.pcad"]);
    editor.sees("Save often").draws(FIRST_LINE);
    editor.ends("qy", 0);
    assert!(sandbox.read("a.pcad").contains(FIRST_LINE.1));
}
