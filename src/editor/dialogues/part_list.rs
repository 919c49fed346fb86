//! The parts that can be called at the cursor, and their attributes.

use foldhash::HashSet;

use crate::editor::buffer::EditBuffer;
use crate::editor::entry_query::{is_attribute, is_parameter};
use crate::kernel::Name;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;

/// The entries that define parts which can be called at the cursor. An open part may call itself.
pub(super) fn definitions(buffer: &EditBuffer) -> impl Iterator<Item = &Entry> {
    buffer.entries()[..buffer.cursor().position(0) + buffer.routine_depth()]
        .iter()
        .filter(|entry| entry.part_name().is_some())
}

/// The index of the entry that defines a part which can be called at the cursor.
pub(super) fn index_of(buffer: &EditBuffer, part: &str) -> Option<usize> {
    let (part, known) = (Name::new(part), buffer.cursor().position(0) + buffer.routine_depth());
    buffer.entries()[..known].iter().position(|it| it.part_name().is_some_and(|it| part.is(it)))
}

/// The entries of a part, or of a used drawing.
pub(super) fn contents(definition: &Entry) -> &[Entry] {
    match &definition.action {
        Action::Part { body, .. } => &body.entries,
        Action::Use { drawing: Some(drawing), .. } => &drawing.entries,
        _ => &[],
    }
}

pub(super) fn parameters(body: &[Entry]) -> impl Iterator<Item = &Name> {
    body.iter().filter(|entry| is_parameter(entry)).filter_map(Entry::name)
}

/// If an expression calls a part, the parameter that each of its arguments is for.
pub(super) fn argument_names(buffer: &EditBuffer, call: &Expr) -> Vec<Name> {
    let called =
        call.as_call().and_then(|(name, given)| Some((index_of(buffer, &name.text)?, given)));
    let Some((index, given)) = called else { return Vec::new() };
    let pairs = given.iter().zip(parameters(contents(&buffer.entries()[index])));
    pairs.map(|(argument, in_order)| argument.name.as_ref().unwrap_or(in_order).clone()).collect()
}

pub(super) fn names(buffer: &EditBuffer) -> Vec<String> {
    definitions(buffer).filter_map(Entry::part_name).map(String::from).collect()
}

pub(super) fn attributes_of(definition: &Entry) -> impl Iterator<Item = &Name> {
    let own = contents(definition)
        .iter()
        .filter(|entry| entry.part_name().is_none())
        .flat_map(Entry::descendants);
    own.filter(|entry| is_attribute(entry)).filter_map(Entry::name)
}

pub(super) fn attribute_names(buffer: &EditBuffer) -> Vec<String> {
    let mut seen = HashSet::default();
    definitions(buffer)
        .flat_map(attributes_of)
        .filter(|name| seen.insert(name.key()))
        .map(Name::to_string)
        .collect()
}
