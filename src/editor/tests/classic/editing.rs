//! Undo, delete, parameters, the second phase and leaving.

use super::*;
use crate::editor::{Change, Effect, Event, IoReply, IoRequest};

const RECTANGLE: &str = "param a = 300\nparam b = 200 \"Height\"\nrequire b < a \"It must be wider than high\"\n\
    L1 = line from (0, 0) horizontal by a\nL2 = line from L1.end vertical by b\nL3 = line from L2.end horizontal floating\n\
    L4 = line from L1.start vertical floating\nconnect L3 to L4.end\n";

#[test]
fn undo_takes_back_a_whole_action_and_redo_restores_it() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0");
    drafter.choose("Horizontal > Parametric").answer("a").answer("50");
    drafter.choose("Line > Connect").answer("L1").choose("End > Vertical > Actual").answer("9");
    let both = drafter.text();
    drafter.choose("Undo").added("L1 = line from (0, 0) horizontal by a").key("ctrl-z").wrote(&[]);
    assert_eq!(drafter.choose("Again").key("ctrl-y").text(), both);
    drafter.choose("Undo").choose("Line > Absolute").answer("5,5").choose("Horizontal > Actual");
    drafter.answer("1").added("L2 = line from (5, 5) horizontal by 1");
    drafter.choose("Again").was_refused("Nothing to redo");
}

#[test]
fn undoing_a_connect_floats_its_lines_again() {
    let mut drafter = Drafter::classic(RECTANGLE.strip_suffix("connect L3 to L4.end\n").unwrap());
    drafter.choose("Float connect").answer("L3").answer("L4").choose("End").choose("Float connect");
    drafter.was_refused("No line has a floating end").choose("Undo").looks_as_if_redrawn();
    drafter.choose("Float connect").answer("L4").answer("L3");
    drafter.choose("End").added("connect L4 to L3.end");
}

#[test]
fn delete_names_what_depends_on_the_line_and_no_keeps_all() {
    let mut drafter = Drafter::classic(RECTANGLE);
    drafter.choose("Delete").answer("L2").shows("L3 and \"connect L3 to L4.end\"");
    drafter.choose("No").added("connect L3 to L4.end");
}

#[test]
fn delete_also_takes_a_line_whose_start_would_float() {
    // Thesis section 7.2.1: L5 never mentions L3, but without L3 the end of L4 floats again.
    let mut drafter = Drafter::classic(&format!(
        "{RECTANGLE}L5 = line from L4.end by (5, 5)\nL6 = line from L2.mid by (5, 5)"
    ));
    drafter.choose("Delete").answer("L3").shows("L5").choose("Yes").looks_as_if_redrawn();
    let left = drafter.text();
    let names: Vec<_> = left.lines().skip(3).map(|line| &line[..2]).collect();
    assert_eq!(names, ["L1", "L2", "L4", "L6"]);
    assert!(drafter.choose("Undo").text().contains("L5 = line"));
}

#[test]
fn the_drawing_follows_a_changed_parameter_unless_the_value_is_refused() {
    let mut drafter = Drafter::classic(RECTANGLE);
    drafter.choose("Parameters > Change").answer("a").answer("100").was_refused("wider than high");
    drafter.answer("250").looks_as_if_redrawn();
    assert_eq!((drafter.colour(250, 100), drafter.colour(300, 100)), ([255; 3], [0; 3]));
    assert!(drafter.text().starts_with("param a = 250\n"));
}

#[test]
fn the_second_phase_lights_each_parameters_line_and_leaves_the_drawing_as_it_was() {
    let mut drafter = Drafter::classic(RECTANGLE);
    drafter.choose("Output").shows("a is the length of L1");
    assert_eq!((drafter.colour(150, 0), drafter.colour(300, 100)), ([0, 255, 0], [255; 3]));
    drafter.answer("100").shows("Height (b)");
    assert_eq!((drafter.colour(150, 0), drafter.colour(300, 100)), ([255; 3], [0, 255, 0]));
    drafter.key("enter").was_refused("wider than high").key("enter");
    drafter.answer("50").shows("Particular drawing");
    drafter.choose("Plot").key("enter").shows("Plotted").choose("Quit");
    assert_eq!(drafter.text(), RECTANGLE);
}

#[test]
fn the_second_phase_refuses_floating_ends_by_name() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Floating").key("enter");
    drafter.choose("Output").was_refused("L1 still has a floating end");
}

#[test]
fn a_spool_file_holds_the_particular_drawing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("part.json");
    let mut drafter = Drafter::classic(RECTANGLE);
    drafter.choose("Output").answer("40").answer("30");
    drafter.choose("Spool").answer(path.to_str().unwrap()).choose("Keep").shows("samples");
    let json: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    assert_eq!(json["entities"][1]["end"][1].as_f64(), Some(30.0));
}

#[test]
fn values_go_to_the_table_and_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("sizes.csv").display().to_string();
    let mut drafter = Drafter::classic(RECTANGLE);
    drafter.choose("Parameters > Append to table").answer(&table);
    drafter.choose("Parameters > Change").answer("a").answer("250.5");
    drafter.choose("Parameters > Append to table").answer(&table);
    drafter.choose("Parameters > Read from table").answer(&table).answer("1");
    assert_eq!(
        std::fs::read_to_string(&table).unwrap().lines().collect::<Vec<_>>(),
        ["name,a,b", "1,300,200", "2,250.5,200"]
    );
    assert_eq!(drafter.text(), RECTANGLE);
}

#[test]
fn quitting_asks_only_about_unsaved_work() {
    assert!(Drafter::classic("").choose("Quit").has_quit);
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Horizontal > Actual").answer("5");
    drafter.choose("Undo").choose("Quit");
    assert!(drafter.has_quit);
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0").choose("Horizontal > Actual").answer("5");
    drafter.choose("Quit").shows("Save the changes").choose("Cancel");
    assert!(!drafter.has_quit);
    assert!(!drafter.choose("Quit > Yes").shows("Save as").has_quit);
    assert!(drafter.answer("no-such-drawing").has_quit);
}

/// Gives keys to an editor that has no station to carry out its effects.
fn typed(editor: &mut Editor, keys: &str) -> Vec<Effect> {
    keys.chars().for_each(|letter| editor.handle(Event::Key(key(letter))));
    editor.take_effects()
}

#[test]
fn keys_typed_during_a_save_are_kept_and_a_failed_save_is_not_a_save() {
    let mut editor = open("paracad 1", Some("part.pcad".into()));
    let effects = typed(&mut editor, "la0,0\nha5\nw\n");
    assert!(
        matches!(effects.last(), Some(Effect::Io(IoRequest::Save { text, .. })) if text.ends_with("by 5\n"))
    );
    editor.handle(Event::IoDone(Err("the disk is full".into())));
    assert_eq!((editor.error(), editor.is_saved()), (Some("the disk is full"), false));
    typed(&mut editor, "\nla1,1\nha6\n");
    editor.handle(Event::IoDone(Ok(IoReply::Finished)));
    assert!(editor.finish().ends_with("L2 = line from (1, 1) horizontal by 6\n"));
}

#[test]
fn changes_are_reported_only_when_an_action_is_complete() {
    let mut editor = open("paracad 1", None);
    let changes = |effects: Vec<Effect>| {
        effects
            .into_iter()
            .flat_map(|effect| if let Effect::Changed(all) = effect { all } else { Vec::new() })
    };
    assert_eq!(changes(typed(&mut editor, "la0,0\nppt\n30\n")).count(), 0);
    let change = |at, text: &str| Change { at, removed: 0, text: text.into() };
    let expected = [change(1, "param t = 30\n"), change(2, "L1 = line from (0, 0) polar t by 5\n")];
    assert_eq!(changes(typed(&mut editor, "a5\n")).collect::<Vec<_>>(), expected);
}

#[test]
fn sound_can_be_silenced() {
    let mut editor = open("paracad 1", None);
    assert!(matches!(typed(&mut editor, "x")[..], [Effect::Beep]));
    assert!(matches!(typed(&mut editor, "vg")[..], [Effect::Pip]));
    typed(&mut editor, "\ns");
    assert!(typed(&mut editor, "xg").is_empty());
}

#[test]
fn classic_refuses_the_numbers_that_a_format_1_recording_may_have_typed_again() {
    for typed in ["12,5", "25 mm", "2inch"] {
        let mut drafter = Drafter::classic("");
        drafter.choose("Line > Absolute").answer("0,0");
        drafter.choose("Horizontal > Actual").answer(typed).was_refused("is not a number");
    }
}
