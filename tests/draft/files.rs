//! What is opened, and what is saved over.

use crate::FIRST_LINE;
use crate::common::Sandbox;
use crate::terminal_editor::TerminalEditor;

#[test]
fn a_new_drawing_takes_its_units_and_is_not_written_until_it_is_saved() {
    let sandbox = Sandbox::new();
    TerminalEditor::classic(&sandbox, &["new.pcad", "--units", "inch"]).ends("q", 0);
    assert!(!sandbox.path("new.pcad").exists());
    TerminalEditor::classic(&sandbox, &["new.pcad", "--units", "inch"]).ends("\x13q", 0);
    assert_eq!(sandbox.read("new.pcad"), "paracad 1\nunits inch\n");
}

#[test]
fn a_step_file_is_saved_beside_itself_and_never_over_itself() {
    let sandbox = Sandbox::new();
    sandbox.write("source.pcad", format!("paracad 1\n{}\n", FIRST_LINE.1));
    sandbox.run_line("export source.pcad --to step -o part.stp").succeeded();
    let step = sandbox.read("part.stp");
    let mut editor = TerminalEditor::classic(&sandbox, &["part.stp"]);
    editor.sees("saved as part.pcad").types("w./part.stp\ry").sees("is a STEP file");
    editor.ends("\x1a\x13q", 0);
    assert_eq!(sandbox.read("part.stp"), step);
    assert_eq!(sandbox.read("part.pcad"), sandbox.read("source.pcad"));
}

#[test]
fn a_dxf_starts_a_new_drawing_that_imports_it_and_is_never_saved_over() {
    let (sandbox, dxf) =
        (Sandbox::new(), "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n5\n0\nENDSEC\n0\nEOF\n");
    sandbox.write("cut/part.dxf", dxf);
    let mut editor = TerminalEditor::classic(&sandbox, &["cut/part.dxf"]);
    editor.sees("saved as cut/part.pcad").types("wcut/part.dxf\ry").sees("is DXF");
    editor.ends("\x1a\x13q", 0);
    assert_eq!(sandbox.read("cut/part.dxf"), dxf);
    assert_eq!(sandbox.read("cut/part.pcad"), "paracad 1\nImported = import(\"part.dxf\")\n");
}

#[test]
fn saving_over_what_something_else_wrote_takes_a_second_try() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pcad", "paracad 1\n");
    let mut editor = TerminalEditor::classic(&sandbox, &["a.pcad"]);
    sandbox.write("a.pcad", "paracad 1\n# theirs\n");
    editor.draws(FIRST_LINE).types("\x13").sees("something else has written a.pcad");
    assert!(sandbox.read("a.pcad").contains("theirs"));
    editor.ends("\x13q", 0);
    assert!(sandbox.read("a.pcad").contains(FIRST_LINE.1));
}

#[test]
fn what_cannot_be_opened_is_refused_before_the_editor_starts() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.pcad", "paracad 1\nline from\n").write("good.pcad", "paracad 1\n");
    sandbox.run(&["draft", "bad.pcad"]).refused(&["bad.pcad:2"]);
    sandbox.run_line("draft --tablet no-such-port").refused(&["no-such-port"]);
    assert_eq!(sandbox.run_line("draft good.pcad --record ./good.pcad").status, Some(2));
}
