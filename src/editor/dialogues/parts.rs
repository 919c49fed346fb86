//! Parts: declared before they are drawn, placed, saved and loaded (TexAO, section 5.2).

use std::path::Path;

use foldhash::HashSet;

use super::file::{confirm_replacing, named};
use super::{blocks, construct, extract, parameters, value, visit};
use crate::editor::desk::Desk;
use crate::editor::question::{Pad, Question};
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::workbench::Workbench;
use crate::editor::{Done, Editor, Errand};
use crate::kernel::entry::{Action, Body, Content, Entry};
use crate::kernel::expr::{Argument, Expr, Form};
use crate::kernel::{Name, constructions, fold, uses};
use crate::language;

const MENU: [(&str, &str); 7] = [
    ("New", "Open an empty part. Declare its parameters, draw it, and then choose End."),
    ("End", "Finish the part that is open."),
    ("Make part", "Make a part of something already drawn, and of just what that depends on."),
    ("Attribute", "Publish a measure, a point or an entity, of the open part or of the drawing."),
    ("Place", "Draw a part, with a value for each of its parameters."),
    ("Save", "Write a part to a file of its own."),
    ("Load", "Use a drawing in a file as a part."),
];

pub(super) async fn menu(talk: &mut Talk) -> Flow<()> {
    talk.until_done(Question::menu("My parts", MENU), async |talk, reply| match reply.key() {
        'N' | 'M' | 'L' if talk.bench.cursor().depth() > 0 => {
            Err(refused("End the block or the part that is open first"))
        }
        'N' => open(talk).await,
        'E' if talk.bench.enclosing().is_none_or(|open| open.part_name().is_none()) => {
            Err(refused("No part is open, or a block is open in it"))
        }
        'E' => blocks::end(talk).await,
        'M' => extract::make_part(talk).await,
        'A' => {
            let attribute = attribute(talk, parameters::is_taken).await?;
            talk.say(format!("Published {}", visit::title(&attribute)));
            Ok(talk.bench.insert(attribute)?)
        }
        'P' => {
            let name = one_part(talk, "Place").await?;
            place(talk, &name).await
        }
        'S' => save(talk).await,
        _ => load(talk).await,
    })
    .await
}

/// The entries that define parts which can be called at the cursor. An open part may call itself.
fn definitions(bench: &Workbench) -> impl Iterator<Item = &Entry> {
    bench.entries()[..bench.cursor().position(0) + bench.routine_depth()]
        .iter()
        .filter(|entry| entry.part_name().is_some())
}

/// The entries of a part, or of a used drawing.
fn contents(definition: &Entry) -> &[Entry] {
    match &definition.action {
        Action::Part { body, .. } => &body.entries,
        Action::Use { drawing: Some(drawing), .. } => &drawing.entries,
        _ => &[],
    }
}

pub(super) fn names(bench: &Workbench) -> Vec<String> {
    definitions(bench).filter_map(Entry::part_name).map(String::from).collect()
}

fn attributes_of(definition: &Entry) -> impl Iterator<Item = &Name> {
    let own = contents(definition)
        .iter()
        .filter(|entry| entry.part_name().is_none())
        .flat_map(Entry::descendants);
    own.filter_map(|entry| {
        entry.definition().filter(|definition| definition.is_attribute)?.name.as_ref()
    })
}

pub(super) fn attribute_names(bench: &Workbench) -> Vec<String> {
    let mut seen = HashSet::default();
    definitions(bench)
        .flat_map(attributes_of)
        .filter(|name| seen.insert(name.key()))
        .map(Name::to_string)
        .collect()
}

/// Asks for the name of a new part.
pub(super) async fn new_name(talk: &mut Talk) -> Flow<Name> {
    let is_taken = |desk: &Desk, name: &Name| {
        let built_in =
            !constructions::named(&name.key()).is_empty() || name.is("prev") || name.is("choose");
        built_in
            || desk.bench.entries().iter().filter_map(Entry::part_name).any(|part| name.is(part))
    };
    value::name(talk, "Name of the part", "", is_taken).await
}

async fn open(talk: &mut Talk) -> Flow<()> {
    let name = new_name(talk).await?;
    talk.bench.open_block(Action::Part { name, body: Body::default() }.into(), 0)?;
    talk.say("Declare its Parameters, draw it, then My parts, End");
    Ok(())
}

/// Asks for an attribute's value and name.
pub(super) async fn attribute(
    talk: &mut Talk,
    is_taken: impl Fn(&Desk, &Name) -> bool,
) -> Flow<Entry> {
    let shown = value::any(talk, "Attribute").await?;
    let name = value::name(talk, "Name of the attribute", "", is_taken).await?;
    Ok(publishing(&name, shown))
}

fn publishing(name: &Name, value: Expr) -> Entry {
    let mut entry = Entry::define(&name.text, Content::Value(value));
    entry.definition_mut().into_iter().for_each(|definition| definition.is_attribute = true);
    entry
}

async fn one_part(talk: &mut Talk, title: &str) -> Flow<String> {
    let mut names = names(&talk.bench);
    if names.is_empty() {
        return Err(refused("There are no parts yet"));
    }
    let index = talk.one_of(title, names.clone()).await?;
    Ok(names.swap_remove(index))
}

pub(super) async fn place(talk: &mut Talk, part: &str) -> Flow<()> {
    let program = talk.bench.session().program();
    let own = program.parts.iter().rev().find(|routine| fold(&routine.name) == fold(part));
    // While a part is open, only a copy of it under another name is replayed.
    let declared =
        own.or(program.parts.last()).map(|routine| routine.parameters.clone()).unwrap_or_default();
    let mut arguments = Vec::new();
    for (index, parameter) in declared.iter().enumerate() {
        let title = format!("{part}: {}", parameter.prompt.as_deref().unwrap_or(&parameter.name));
        let given = match parameter.kind {
            Some(kind) => value::ask(talk, &title, kind, Some("its sample")).await?,
            None => Some(value::any(talk, &title).await?),
        };
        let name = (arguments.len() < index).then(|| Name::new(&parameter.name));
        arguments.extend(given.map(|value| Argument { name, value }));
    }
    let mut letters = part.trim_end_matches(|last: char| last.is_ascii_digit()).chars();
    let stem: String =
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    construct::add(talk, &stem, Content::Value(Form::Call(Name::new(part), arguments).into()), &[])
}

/// A file beside the drawing.
fn beside(talk: &Talk, name: &str) -> String {
    Path::new(talk.file.as_deref().unwrap_or_default())
        .with_file_name(name)
        .to_string_lossy()
        .into_owned()
}

async fn save(talk: &mut Talk) -> Flow<()> {
    let part = one_part(talk, "Save").await?;
    let text = language::print(&as_drawing(&talk.bench, &part)?);
    let help = "The file goes beside the drawing. Loaded again, the part is named after it.";
    talk.until_done(
        Question::prompt("Save the part as", Pad::Letters, help).offering(format!("{part}.pcad")),
        async |talk, reply| {
            let path = beside(talk, &named(reply.typed(), "pcad")?);
            if talk.file.as_ref() == Some(&path) {
                return Err(refused("That is the drawing's own file"));
            }
            confirm_replacing(talk, &path).await?;
            talk.send("Saving", Errand::SavePart { path: path.clone(), text: text.clone() })
                .await?;
            talk.say(format!("Saved {path}"));
            Ok(())
        },
    )
    .await
}

/// A drawing that does what a part does, with the parts that it needs.
fn as_drawing(bench: &Workbench, part: &str) -> Flow<Vec<Entry>> {
    let all: Vec<&Entry> = definitions(bench).collect();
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
    let mut entries = [Editor::blank(bench.session().program().units), needed].concat();
    if !is_recursive {
        return Ok([&entries, contents(definition)].concat());
    }
    // A drawing cannot call itself, so this one only hands its parameters to the part.
    let declared =
        || contents(definition).iter().filter(|entry| matches!(entry.action, Action::Param { .. }));
    let (whole, arguments) = (
        bench.fresh("Whole"),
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

async fn load(talk: &mut Talk) -> Flow<()> {
    let question = Question::prompt(
        "Load the part in",
        Pad::Letters,
        "A drawing's file, from the folder of this one.",
    );
    talk.until_done(question, async |talk, reply| {
        let path = named(reply.typed(), "pcad")?;
        if path.contains('"') {
            return Err(refused("The name cannot hold a quote"));
        }
        let (entry, from) = (
            Box::new(Action::Use { path, drawing: None }.into()),
            talk.file.clone().unwrap_or_default(),
        );
        let Done::Entry(entry) = talk.send("Reading", Errand::Use { entry, from }).await? else {
            return Err(Stop::Up);
        };
        let news = format!("{} is now in the Shape menu", visit::title(&entry));
        talk.bench.insert(*entry)?;
        talk.say(news);
        Ok(())
    })
    .await
}
