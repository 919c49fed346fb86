//! Makes a part again from its corrected example, so that every call follows (TexAO, section 4.1).

use super::{PartExample, PartParameter};
use crate::editor::buffer::EditBuffer;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::part_list::{self, parameters};
use crate::editor::dialogues::parts::base_point::{BASE_POINT, with_base_point};
use crate::editor::dialogues::parts::{check_outside_blocks, one_part};
use crate::editor::dialogues::{ask, calls, entries};
use crate::editor::entry_query::{is_attribute, is_hidden, is_named, is_parameter};
use crate::kernel::constructions::Gives;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Fault, Name, uses};

/// The example is what still has the names of the part's entries.
pub(in crate::editor) async fn remake(dialogue: &mut Dialogue) -> Flow<()> {
    check_outside_blocks(dialogue)?;
    let part = one_part(dialogue, "Remake").await?;
    let buffer = &mut dialogue.buffer;
    let index = part_list::index_of(buffer, &part).ok_or(Stop::Up)?;
    let own = part_list::contents(&buffer.entries()[index]).iter();
    let names =
        own.filter(|entry| !is_parameter(entry) && !is_attribute(entry)).filter_map(Entry::name);
    let mut roots: Vec<Name> =
        names.filter(|name| buffer.value(&name.text).is_some()).cloned().collect();
    if roots.is_empty() {
        return Err(refused(format!(
            "{part} has no example here; choose Make part, and give it that name"
        )));
    }
    // What was moved or turned in place is hidden, and a later entry draws it.
    let mut hidden: Vec<&Name> = Vec::new();
    for entry in &buffer.entries()[..buffer.cursor().index] {
        let Some(name) = entry.name() else { continue };
        let copied = entry.operands().first().and_then(|(_, value)| {
            let (function, arguments) = value.as_call()?;
            uses::row_called(function, arguments.len()).filter(|row| row.gives == Gives::Copy)?;
            Some(uses::names_in(&arguments[0].value))
        });
        if copied.is_some_and(|names| names.iter().any(|name| hidden.contains(name))) {
            roots.push(name.clone());
        }
        hidden.extend((roots.contains(name) && is_hidden(entry)).then_some(name));
    }
    let example = PartExample::of(buffer, roots)?;
    from_example(dialogue, index, example)
}

/// The part at `index` keeps the parameters and the attributes that the example still has.
pub(super) fn from_example(
    dialogue: &mut Dialogue,
    index: usize,
    mut example: PartExample,
) -> Flow<()> {
    let buffer = &mut dialogue.buffer;
    let (part, old) = (
        entries::title(&buffer.entries()[index]),
        part_list::contents(&buffer.entries()[index]).to_vec(),
    );
    example.choose_as_before(buffer, &old)?;
    let mut body = example.body(buffer)?;
    if parameters(&old).any(|name| name.is(BASE_POINT)) {
        body = with_base_point(buffer, body);
    }
    for attribute in old.iter().filter(|entry| is_attribute(entry)) {
        let is_given = |name: &Name| body.iter().any(|entry| is_named(entry, name));
        if !attribute.name().is_some_and(is_given)
            && uses::free_names(attribute).into_iter().all(is_given)
        {
            body.push(attribute.clone());
        }
    }
    replace(buffer, index, body)?;
    dialogue.show_status(format!("Made {part} again"));
    Ok(())
}

impl PartExample {
    /// Chooses again what stands in the example where an old body of the part has a parameter.
    fn choose_as_before(&mut self, buffer: &EditBuffer, old: &[Entry]) -> Flow<()> {
        for name in parameters(old).filter(|name| !name.is(BASE_POINT)) {
            if self.parameters.iter().any(|chosen| chosen.name.is(&name.text)) {
                continue;
            }
            let is_declared = parameters(&self.entries).any(|own| own.is(&name.text));
            let found = self.entries.iter_mut().find_map(|entry| {
                let old =
                    old.iter().find(|old| old.name().is_some() && old.name() == entry.name())?;
                counterpart_in_entry(old, entry, name)
            });
            let Some(expr) = found else { continue };
            let (was, sample) =
                match expr.as_name().and_then(|was| Some((was, buffer.value(&was.text)?))) {
                    Some((was, _)) if is_declared && was.is(&name.text) => continue,
                    Some((was, value)) => (was.clone(), ask::literal(buffer, value)?),
                    None if expr.descendants().any(|inner| inner.as_name().is_some()) => continue,
                    None => (name.clone(), std::mem::replace(expr, Expr::name(&name.text))),
                };
            self.parameters.push(PartParameter { was, name: name.clone(), sample });
        }
        Ok(())
    }
}

fn counterpart_in_entry<'a>(old: &Entry, new: &'a mut Entry, name: &Name) -> Option<&'a mut Expr> {
    let is_own = old.operands().iter().any(|(_, operand)| mentions(operand, name));
    if is_own {
        let mut pairs = old.operands().into_iter().zip(new.operands_mut());
        return pairs.find_map(|((_, old), (_, new))| counterpart(old, new, name));
    }
    let inner = new.bodies_mut().flat_map(|body| &mut body.entries);
    let mut pairs = old.bodies().flat_map(|body| &body.entries).zip(inner);
    pairs.find_map(|(old, new)| counterpart_in_entry(old, new, name))
}

/// What stands in `new` where `old` has a name.
fn counterpart<'a>(old: &Expr, new: &'a mut Expr, name: &Name) -> Option<&'a mut Expr> {
    if old.as_name().is_some_and(|own| own.is(&name.text)) {
        return Some(new);
    }
    let is_alike = std::mem::discriminant(&old.form) == std::mem::discriminant(&new.form);
    let mut pairs = old.children().into_iter().zip(new.children_mut()).filter(|_| is_alike);
    pairs.find_map(|(old, new)| counterpart(old, new, name))
}

fn mentions(expr: &Expr, name: &Name) -> bool {
    expr.descendants().filter_map(Expr::as_name).any(|own| own.is(&name.text))
}

/// Gives the part at `index` another body. Its calls keep their meaning.
fn replace(buffer: &mut EditBuffer, index: usize, mut new: Vec<Entry>) -> Result<(), Fault> {
    let Action::Part { name: part, body: old } = buffer.entries()[index].action.clone() else {
        return Err(Fault::new("that part is a drawing of its own"));
    };
    let before: Vec<Name> = parameters(&old.entries).cloned().collect();
    let rank = |name: &Name| before.iter().position(|old| old.is(&name.text));
    let declared = new.iter().take_while(|entry| is_parameter(entry)).count();
    new[..declared].sort_by_key(|entry| entry.name().and_then(rank).unwrap_or(usize::MAX));
    let steady = parameters(&new).zip(&before).take_while(|(new, old)| new.is(&old.text)).count();
    let is_gone = |old: &&Name| !parameters(&new).any(|new| new.is(&old.text));
    let dropped: Vec<&Name> = before.iter().filter(is_gone).collect();
    buffer.attempt(|buffer| {
        calls::name_arguments(buffer, &part, &before, steady, &dropped);
        buffer.alter(0, index, |entry| {
            entry.bodies_mut().for_each(|body| body.entries.clone_from(&new));
        });
    })
}
