//! Deleting an entity with what depends on it (thesis section 7.2.1).

use foldhash::HashSet;

use super::ask::pick::{ANYTHING, pick};
use super::hide;
use crate::display::listed;
use crate::editor::buffer::{EditBuffer, Reference};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::question::Question;
use crate::kernel::entry::{Control, Entry};
use crate::kernel::{Name, uses};
use crate::language::first_line;

pub(super) async fn delete(dialogue: &mut Dialogue) -> Flow<()> {
    let to_delete = pick(dialogue, "Delete", ANYTHING).await?.reference;
    delete_entity(dialogue, to_delete).await
}

pub(super) async fn delete_entity(dialogue: &mut Dialogue, to_delete: Reference) -> Flow<()> {
    if hide::is_member(&dialogue.buffer, &to_delete) && !dialogue.is_classic() {
        dialogue.show_status(format!("Deleted each {}", to_delete.expr));
        return hide::hide(&mut dialogue.buffer, &to_delete);
    }
    let place = dialogue.buffer.place_of(&to_delete.expr);
    let (depth, index) =
        place.ok_or_else(|| refused(format!("{} has no entry of its own here", to_delete.expr)))?;
    if depth != dialogue.buffer.cursor().depth() {
        return Err(refused(format!(
            "{} is outside this block; end the block first",
            to_delete.expr
        )));
    }
    // Tried once to see what goes with it, and shown from before.
    let (before, deleted) = (dialogue.buffer.savepoint(), dialogue.buffer.body()[index].clone());
    let dependants = remove(&mut dialogue.buffer, index)?;
    if !dependants.is_empty() {
        dialogue.buffer.roll_back(before);
        let named =
            dependants.iter().filter_map(|entry| dialogue.buffer.named(&entry.name()?.text));
        let going: Vec<_> = named.chain([to_delete.clone()]).collect();
        let highlights = dialogue.figures_of(&going);
        let names = dependants.iter().map(|entry| {
            entry.name().map_or_else(|| format!("\"{}\"", first_line(entry)), ToString::to_string)
        });
        dialogue.show_status(format!("Depending on {}: {}", to_delete.expr, listed(names)));
        let keep = ("Keep", "Keep them where they are. Its entry stays, hidden.");
        let choices = [("Yes", "Delete all that is shown in red."), ("No", "Delete nothing.")];
        let choices = choices.into_iter().chain((!dialogue.is_classic()).then_some(keep));
        let question = Question::menu("Delete these too?", choices);
        match dialogue.ask(question.highlighting(highlights, Colour::Chosen)).await?.key() {
            'Y' => remove(&mut dialogue.buffer, index)?,
            'K' => {
                dialogue.show_status(format!("Deleted {}, and kept the rest", to_delete.expr));
                return Ok(dialogue
                    .buffer
                    .attempt(|buffer| buffer.alter(depth, index, hide::hide_entry))?);
            }
            _ => return Err(Stop::Up),
        };
    }
    if depth == 0 && !dialogue.is_classic() {
        hide::remove_unused(&mut dialogue.buffer, dependants.iter().chain([&deleted]))?;
    }
    dialogue.show_status(match dependants.len() {
        0 => format!("Deleted {}", to_delete.expr),
        more => format!("Deleted {} and {more} more", to_delete.expr),
    });
    Ok(())
}

/// Removes an entry of the innermost body, and gives those that had to go with it: those that refer to what
/// is gone, and those that no longer replay, such as a line from an end that floats again.
fn remove(buffer: &mut EditBuffer, index: usize) -> Flow<Vec<Entry>> {
    let mut place = buffer.cursor().index;
    // What lies beyond the cursor is judged too, unless it is already waiting to be repaired.
    let length = buffer.body().len();
    let end =
        buffer.go(|cursor| cursor.moved_to(length).on_first_turn()).map_or(place, |()| length);
    let mut gone: HashSet<_> = buffer.body()[index].name().map(Name::key).into_iter().collect();
    let (depth, rest) = (buffer.cursor().depth(), buffer.body()[index + 1..end].to_vec());
    buffer.attempt(|buffer| buffer.splice(depth, index..end, Vec::new()))?;
    place -= 1;
    let mut dependants = Vec::new();
    for entry in rest {
        if uses::free_names(&entry).iter().any(|name| gone.contains(&name.key()))
            || buffer.insert(entry.clone()).is_err()
        {
            place -= usize::from(buffer.cursor().index < place);
            gone.extend(entry.name().map(Name::key));
            dependants.push(entry);
        }
    }
    check_later_turns(buffer, |name| gone.contains(&name.key()))?;
    buffer.go(|cursor| cursor.moved_to(place))?;
    Ok(dependants)
}

/// Refuses the loss of a name that the open loop needs for its next turn or its condition.
pub(super) fn check_later_turns(buffer: &EditBuffer, is_gone: impl Fn(&Name) -> bool) -> Flow<()> {
    let Some(open) = buffer.enclosing() else { return Ok(()) };
    let exprs =
        open.descendants().flat_map(Entry::operands).flat_map(|(_, operand)| operand.descendants());
    let previous = exprs.filter_map(|expr| {
        expr.as_call().filter(|(name, _)| name.is("prev"))?.1.first()?.value.as_name()
    });
    let closing = match open.block().map(|block| &block.control) {
        Some(Control::Until(condition)) => uses::names_in(condition),
        _ => Vec::new(),
    };
    match previous.chain(closing).find(|name| is_gone(name)) {
        Some(name) => Err(refused(format!(
            "The loop needs {name} to go on; change that under Blocks, Turn two first"
        ))),
        None => Ok(()),
    }
}
