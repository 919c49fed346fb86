//! Parts: declared before they are drawn, placed, saved and loaded (TexAO, section 5.2).

mod attribute;
mod base_point;
mod extract;

use std::path::Path;

use foldhash::HashSet;

use self::attribute::publishing;
use super::ask;
use super::file::{confirm_replacing, named};
use super::menu_row::MenuRow;
use super::part_list::{attributes_of, contents, definitions, names};
use super::place_part::place;
use super::{blocks, entries};
use crate::editor::buffer::EditBuffer;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::entry_query::is_parameter;
use crate::editor::question::{Keypad, Question};
use crate::editor::state::EditorState;
use crate::editor::{Editor, IoReply, IoRequest};
use crate::kernel::entry::{Action, Body, Content, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Name, constructions, fold, uses};
use crate::language;

pub(super) const MENU: &[MenuRow] = &[
    MenuRow::new(
        "New",
        "Open an empty part. Declare its parameters, draw it, and then choose End.",
        |it| Box::pin(open(it)),
    ),
    MenuRow::new("End", "Finish the part that is open.", |it| Box::pin(end(it))),
    MenuRow::new(
        "Make part",
        "Make a part of something already drawn, and of just what that depends on.",
        |it| Box::pin(extract::make_part(it)),
    ),
    MenuRow::new(
        "Attribute",
        "Publish a measure, a point or an entity, of the open part or of the drawing.",
        |it| Box::pin(attribute::publish(it)),
    ),
    MenuRow::tool("Place", "Draw a part, with a value for each of its parameters.", |it| {
        Box::pin(place_any(it))
    }),
    MenuRow::new("Save", "Write a part to a file of its own.", |it| Box::pin(save(it))),
    MenuRow::new("Load", "Use a drawing in a file as a part.", |it| Box::pin(load(it))),
    MenuRow::new(
        "Remake",
        "Make a part again from its corrected example. Every call follows.",
        |it| Box::pin(extract::remake::remake(it)),
    ),
];

/// The places of these are part of capture format 1.
pub(super) const CLASSIC_MENU: &[MenuRow] = MENU.split_at(7).0;

fn check_outside_blocks(dialogue: &Dialogue) -> Flow<()> {
    match dialogue.buffer.cursor().depth() {
        0 => Ok(()),
        _ => Err(refused("End the block or the part that is open first")),
    }
}

async fn end(dialogue: &mut Dialogue) -> Flow<()> {
    if dialogue.buffer.enclosing().is_none_or(|open| open.part_name().is_none()) {
        return Err(refused("No part is open, or a block is open in it"));
    }
    blocks::end(dialogue).await
}

async fn place_any(dialogue: &mut Dialogue) -> Flow<()> {
    let name = match &names(&dialogue.buffer)[..] {
        [only] if !dialogue.is_classic() => only.clone(),
        _ => one_part(dialogue, "Place").await?,
    };
    place(dialogue, &name).await
}

/// In an open part, a parameter takes the place of the entity that was drawn as its sample.
pub(super) fn replace_sample(buffer: &mut EditBuffer, drawn: &Name, parameter: &Name) -> Flow<()> {
    let Some((1, index)) = buffer.place_of(&Expr::name(&drawn.text)) else {
        return Ok(());
    };
    if buffer.routine_depth() == 0 || is_parameter(&buffer.body_at(1)[index]) {
        return Ok(());
    }
    Ok(buffer.attempt(|buffer| {
        buffer.splice(1, index..index + 1, Vec::new());
        for later in index..buffer.body_at(1).len() {
            buffer.alter(1, later, |entry| {
                uses::substitute(entry, drawn, &Expr::name(&parameter.text))
            });
        }
    })?)
}

const NAME: &str = "Name of the part";

/// Whether a name is that of a part or of a function.
fn is_taken(state: &EditorState, name: &Name) -> bool {
    // Classic's captures may name a part after a construction that has no place in its menus.
    let is_construction = match state.is_classic() {
        true => constructions::classic().any(|row| name.is(row.name)),
        false => !constructions::named(&name.key()).is_empty(),
    };
    let parts = state.buffer.entries().iter().filter_map(Entry::part_name);
    is_construction || parts.chain(["prev", "choose"]).any(|it| name.is(it))
}

/// Says where a new part is found.
fn show_ready(state: &mut EditorState, part: &str) {
    state.show_status(match state.is_classic() {
        true => format!("{part} is now in the Shape menu"),
        false => format!("{part} is ready; My parts, Place draws it"),
    });
}

async fn open(dialogue: &mut Dialogue) -> Flow<()> {
    check_outside_blocks(dialogue)?;
    let name = ask::name(dialogue, NAME, "", is_taken).await?;
    dialogue.buffer.open_block(Action::Part { name, body: Body::default() }.into(), 0)?;
    dialogue.show_status("Declare its Parameters, draw it, then My parts, End");
    Ok(())
}

async fn one_part(dialogue: &mut Dialogue, title: &str) -> Flow<String> {
    let mut names = names(&dialogue.buffer);
    if names.is_empty() {
        return Err(refused("There are no parts yet"));
    }
    let index = dialogue.one_of(title, names.clone()).await?;
    Ok(names.swap_remove(index))
}

/// A file beside the drawing.
fn beside(dialogue: &Dialogue, name: &str) -> String {
    Path::new(dialogue.file.as_deref().unwrap_or_default())
        .with_file_name(name)
        .to_string_lossy()
        .into_owned()
}

async fn save(dialogue: &mut Dialogue) -> Flow<()> {
    let part = one_part(dialogue, "Save").await?;
    let text = language::print(&as_drawing(&dialogue.buffer, &part)?);
    let help = "The file goes beside the drawing. Loaded again, the part is named after it.";
    let question = Question::prompt("Save the part as", Keypad::Letters, help);
    dialogue
        .until_done(
            question.with_default_answer(format!("{part}.pcad")),
            async |dialogue, reply| {
                let path = beside(dialogue, &named(reply.typed(), "pcad")?);
                if dialogue.file.as_ref() == Some(&path) {
                    return Err(refused("That is the drawing's own file"));
                }
                confirm_replacing(dialogue, &path).await?;
                dialogue
                    .send("Saving", IoRequest::SavePart { path: path.clone(), text: text.clone() })
                    .await?;
                dialogue.show_status(format!("Saved {path}"));
                Ok(())
            },
        )
        .await
}

/// A drawing that does what a part does, with the parts that it needs.
fn as_drawing(buffer: &EditBuffer, part: &str) -> Flow<Vec<Entry>> {
    let all: Vec<&Entry> = definitions(buffer).collect();
    let definition = all.iter().find(|entry| entry.part_name() == Some(part)).ok_or(Stop::Up)?;
    if let Action::Use { path, .. } = &definition.action {
        return Err(refused(format!("{part} is in a file already: {path}")));
    }
    let mut called: HashSet<_> = uses::calls(definition).map(Name::key).collect();
    let is_recursive = called.contains(&fold(part));
    let mut needed = Vec::new();
    for entry in all.iter().rev() {
        if entry.part_name().is_some_and(|name| called.contains(&fold(name))) {
            called.extend(uses::calls(entry).map(Name::key));
            needed.insert(0, (*entry).clone());
        }
    }
    let mut entries = [Editor::blank(buffer.session().program().units), needed].concat();
    if !is_recursive {
        return Ok([&entries, contents(definition)].concat());
    }
    // A drawing cannot call itself, so this one only hands its parameters to the part.
    let declared = || contents(definition).iter().filter(|entry| is_parameter(entry));
    let (whole, arguments) = (
        buffer.fresh("Whole"),
        declared().filter_map(Entry::name).map(|name| Expr::name(&name.text)),
    );
    entries.extend(declared().cloned());
    entries.push(Entry::define(&whole, Content::Value(Expr::call(part, arguments))));
    entries.extend(
        attributes_of(definition)
            .map(|name| publishing(name, Expr::name(&whole).field(&name.text))),
    );
    Ok(entries)
}

async fn load(dialogue: &mut Dialogue) -> Flow<()> {
    check_outside_blocks(dialogue)?;
    let question = Question::prompt(
        "Load the part in",
        Keypad::Letters,
        "A drawing's file, from the folder of this one.",
    );
    dialogue
        .until_done(question, async |dialogue, reply| {
            let path = named(reply.typed(), "pcad")?;
            if path.contains('"') {
                return Err(refused("The name cannot hold a quote"));
            }
            let (entry, from) = (
                Box::new(Action::Use { path, drawing: None }.into()),
                dialogue.file.clone().unwrap_or_default(),
            );
            let IoReply::Entry(entry) =
                dialogue.send("Reading", IoRequest::Use { entry, from }).await?
            else {
                return Err(Stop::Up);
            };
            let part = entries::title(&entry);
            dialogue.buffer.insert(*entry)?;
            show_ready(dialogue, &part);
            Ok(())
        })
        .await
}
