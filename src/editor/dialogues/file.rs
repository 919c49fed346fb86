//! Saving, quitting, and taking up work that was never saved.

use std::path::Path;

use super::blocks::reopen_unfinished;
use crate::display::listed;
use crate::editor::buffer::Cursor;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::question::{Keypad, Question};
use crate::editor::{Effect, IoReply, IoRequest};
use crate::kernel::entry::{Action, Entry};

/// Saves under the drawing's name, and asks for one only if it has none.
pub(in crate::editor) async fn save(dialogue: &mut Dialogue) -> Flow<()> {
    match dialogue.file.clone() {
        Some(path) => write(dialogue, path).await,
        None => save_as(dialogue).await,
    }
}

pub(super) async fn save_as(dialogue: &mut Dialogue) -> Flow<()> {
    let question = Question::prompt(
        "Save as",
        Keypad::Letters,
        "The name of the file. Without an extension it gets .pcad.",
    );
    let question = question.with_default_answer(dialogue.file.clone().unwrap_or_default());
    dialogue
        .until_done(question, async |dialogue, reply| {
            let path = named(reply.typed(), "pcad")?;
            if dialogue.file.as_ref() != Some(&path) {
                confirm_replacing(dialogue, &path).await?;
            }
            write(dialogue, path).await
        })
        .await
}

/// A typed file name, with an extension if it had none.
pub(super) fn named(typed: &str, extension: &str) -> Flow<String> {
    match typed.trim() {
        "" => Err(refused("Type the name of a file")),
        path if Path::new(path).extension().is_some() => Ok(path.into()),
        path => Ok(format!("{path}.{extension}")),
    }
}

/// Goes up, unless the file is new or may be replaced.
pub(super) async fn confirm_replacing(dialogue: &mut Dialogue, path: &str) -> Flow<()> {
    if let IoReply::Exists(true) = dialogue.send("Looking", IoRequest::Exists(path.into())).await? {
        let question = Question::menu(
            format!("Replace {path}?"),
            [("Yes", "Write over it."), ("No", "Choose another name.")],
        );
        let question = Question { is_particular: dialogue.question.is_particular, ..question };
        if !dialogue.confirm(question).await? {
            return Err(Stop::Up);
        }
    }
    Ok(())
}

async fn write(dialogue: &mut Dialogue, path: String) -> Flow<()> {
    dialogue.send("Saving", IoRequest::Save { path: path.clone(), text: dialogue.text() }).await?;
    // What lies beyond the cursor has not been replayed since the last edit.
    let (here, end) = (dialogue.buffer.savepoint(), Cursor::at(dialogue.buffer.entries().len()));
    let folder = |file: &str| Path::new(file).parent().map(Path::to_owned).unwrap_or_default();
    let has_moved = folder(&path) != folder(dialogue.file.as_deref().unwrap_or_default());
    let used = dialogue.buffer.entries().iter().filter_map(|entry| {
        if let Action::Use { path, .. } = &entry.action { Some(path) } else { None }
    });
    let left_behind: Vec<String> =
        used.filter(|used| has_moved && Path::new(used).is_relative()).cloned().collect();
    match dialogue.buffer.go_to(end) {
        Ok(()) if !left_behind.is_empty() => dialogue.show_error(format!(
            "Saved {path}. It will look for {} in its new folder",
            listed(left_behind)
        )),
        Ok(()) => dialogue.show_status(format!("Saved {path}")),
        Err(fault) => {
            dialogue.show_error(format!("Saved {path}, but it does not build yet: {fault}"))
        }
    }
    dialogue.buffer.roll_back(here);
    (dialogue.file, dialogue.saved_revision) = (Some(path), Some(dialogue.buffer.revision()));
    Ok(())
}

pub(in crate::editor) async fn quit(dialogue: &mut Dialogue) -> Flow<()> {
    if !dialogue.is_saved() {
        let choices = [
            ("Yes", "Save, and leave."),
            ("No", "Leave, and lose the changes."),
            ("Cancel", "Go on drawing."),
        ];
        let question = Question::menu("Save the changes before leaving?", choices);
        let leaves = dialogue.until_done(question, async |dialogue, reply| match reply.key() {
            'Y' => save(dialogue).await.map(|()| true),
            key => Ok(key == 'N'),
        });
        if !leaves.await? {
            return Err(Stop::Up);
        }
    }
    dialogue.effects.push(Effect::Quit);
    Ok(())
}

/// The unsaved work is shown while the user decides. Taking it is one action, which can be undone.
pub(in crate::editor) async fn recover(dialogue: &mut Dialogue, unsaved: Vec<Entry>) -> Flow<()> {
    dialogue.buffer.replace_all(unsaved);
    dialogue.fit_view();
    let question = Question::yes_or_no(
        "Unsaved work was found. Take it up?",
        "Go on from the drawing shown.",
        "Throw it away, and open the drawing as it was saved.",
    );
    if dialogue.confirm(question).await? {
        reopen_unfinished(&mut dialogue.buffer);
        dialogue.show_status("Recovered; not saved yet");
    } else {
        dialogue.buffer.abandon();
        dialogue.fit_view();
        dialogue.effects.push(Effect::Declined);
    }
    Ok(())
}

/// Takes the drawing as its file now has it. That can be undone.
pub(in crate::editor) fn reload(dialogue: &mut Dialogue, entries: Vec<Entry>) -> Flow<()> {
    match dialogue.buffer.replace_all(entries) {
        Some(fault) => {
            dialogue.show_error(format!("Read again, as far as an entry that fails: {fault}"))
        }
        None => dialogue.show_status("Read again from its file"),
    }
    dialogue.buffer.commit();
    dialogue.saved_revision = Some(dialogue.buffer.revision());
    Ok(())
}
