//! Saving, quitting, and taking up work that was never saved.

use std::path::Path;

use super::loops;
use crate::editor::question::{Pad, Question};
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::workbench::Cursor;
use crate::editor::{Done, Effect, Errand};
use crate::kernel::entry::{Action, Entry};
use crate::kernel::listed;
use crate::language;

/// Saves under the drawing's name, and asks for one only if it has none.
pub(in crate::editor) async fn save(talk: &mut Talk) -> Flow<()> {
    match talk.file.clone() {
        Some(path) => write(talk, path).await,
        None => save_as(talk).await,
    }
}

pub(super) async fn save_as(talk: &mut Talk) -> Flow<()> {
    let question = Question::prompt(
        "Save as",
        Pad::Letters,
        "The name of the file. Without an ending it gets .pcad.",
    );
    talk.until_done(
        question.offering(talk.file.clone().unwrap_or_default()),
        async |talk, reply| {
            let path = named(reply.typed(), "pcad")?;
            if talk.file.as_ref() != Some(&path) {
                confirm_replacing(talk, &path).await?;
            }
            write(talk, path).await
        },
    )
    .await
}

/// A typed file name, with an ending if it had none.
pub(super) fn named(typed: &str, ending: &str) -> Flow<String> {
    match typed.trim() {
        "" => Err(refused("Type the name of a file")),
        path if Path::new(path).extension().is_some() => Ok(path.into()),
        path => Ok(format!("{path}.{ending}")),
    }
}

/// Goes up, unless the file is new or may be replaced.
pub(super) async fn confirm_replacing(talk: &mut Talk, path: &str) -> Flow<()> {
    if let Done::Exists(true) = talk.send("Looking", Errand::Exists(path.into())).await? {
        let question = Question::menu(
            format!("Replace {path}?"),
            [("Yes", "Write over it."), ("No", "Choose another name.")],
        );
        return talk
            .confirm(Question { is_particular: talk.question.is_particular, ..question })
            .await?
            .then_some(())
            .ok_or(Stop::Up);
    }
    Ok(())
}

async fn write(talk: &mut Talk, path: String) -> Flow<()> {
    talk.send(
        "Saving",
        Errand::Save { path: path.clone(), text: language::print(talk.bench.entries()) },
    )
    .await?;
    // What lies beyond the cursor has not been replayed since the last edit.
    let (here, end) = (talk.bench.savepoint(), Cursor::at(talk.bench.entries().len()));
    let folder = |file: &str| Path::new(file).parent().map(Path::to_owned).unwrap_or_default();
    let has_moved = folder(&path) != folder(talk.file.as_deref().unwrap_or_default());
    let used = talk.bench.entries().iter().filter_map(|entry| {
        if let Action::Use { path, .. } = &entry.action { Some(path) } else { None }
    });
    let left_behind: Vec<String> =
        used.filter(|used| has_moved && Path::new(used).is_relative()).cloned().collect();
    match talk.bench.go_to(end) {
        Ok(()) if !left_behind.is_empty() => talk.complain(format!(
            "Saved {path}. It will look for {} in its new folder",
            listed(left_behind)
        )),
        Ok(()) => talk.say(format!("Saved {path}")),
        Err(fault) => talk.complain(format!("Saved {path}, but it does not build yet: {fault}")),
    }
    talk.bench.roll_back(here);
    (talk.file, talk.saved_revision) = (Some(path), Some(talk.bench.revision()));
    Ok(())
}

pub(in crate::editor) async fn quit(talk: &mut Talk) -> Flow<()> {
    if !talk.is_saved() {
        let choices = [
            ("Yes", "Save, and leave."),
            ("No", "Leave, and lose the changes."),
            ("Cancel", "Go on drawing."),
        ];
        talk.until_done(
            Question::menu("Save the changes before leaving?", choices),
            async |talk, reply| match reply.key() {
                'Y' => save(talk).await.map(|()| true),
                key => Ok(key == 'N'),
            },
        )
        .await?
        .then_some(())
        .ok_or(Stop::Up)?;
    }
    talk.effects.push(Effect::Quit);
    Ok(())
}

/// The unsaved work is shown while the user decides. Taking it is one action, which can be undone.
pub(in crate::editor) async fn recover(talk: &mut Talk, unsaved: Vec<Entry>) -> Flow<()> {
    talk.bench.replace_all(unsaved);
    talk.fit_view();
    let choices = [
        ("Yes", "Go on from the drawing shown."),
        ("No", "Throw it away, and open the drawing as it was saved."),
    ];
    let question = Question {
        default: Some('Y'),
        ..Question::menu("Unsaved work was found. Take it up?", choices)
    };
    if talk.confirm(question).await? {
        loops::reopen_unfinished(&mut talk.bench);
        talk.say("Recovered; not saved yet");
    } else {
        talk.bench.abandon();
        talk.fit_view();
        talk.effects.push(Effect::Declined);
    }
    Ok(())
}
