//! Follows the drawing as it really runs: from turn to turn, and into calls (EBP 1997, section 3.5.2).

use std::rc::Rc;

use super::{ask, entries, part_list};
use crate::display::listed;
use crate::editor::buffer::{Cursor, EditBuffer, EnteredCall, Turn};
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::entry_query::{is_decision, is_parameter};
use crate::kernel::Fault;
use crate::kernel::entry::{Action, Control, Entry};
use crate::kernel::expr::Argument;

/// Enters a body of the next entry, on its first turn. Fails if the drawing does not come there.
pub(super) fn into_block(buffer: &mut EditBuffer, body: usize) -> Result<(), Fault> {
    let mut turns: Vec<u32> = match &buffer.cursor().turn {
        Turn::On(turns) => turns.to_vec(),
        _ => buffer.open_blocks().map(first_turn).collect(),
    };
    turns.extend(buffer.next_entry().map(first_turn));
    buffer.go(|cursor| Cursor { turn: Turn::On(turns.into()), ..cursor.inside(body, 0) })
}

fn first_turn(entry: &Entry) -> u32 {
    (entry.block().is_some() && !is_decision(entry)).into()
}

/// Enters the part that the next entry calls, with that call's arguments.
pub(super) fn into_call(dialogue: &mut Dialogue) -> Flow<()> {
    let buffer = &mut dialogue.buffer;
    let entry = buffer.next_entry().cloned().ok_or(Stop::Up)?;
    let mut operands = entry.operands().into_iter().flat_map(|(_, operand)| operand.descendants());
    let (index, call) = operands
        .find_map(|expr| Some((part_list::index_of(buffer, &expr.as_call()?.0.text)?, expr)))
        .ok_or_else(|| refused("The next entry is not a block, a part or a call"))?;
    if let Action::Use { path, .. } = &buffer.entries()[index].action {
        return Err(refused(format!("That part is a drawing of its own: open {path}")));
    }
    let mut arguments = Vec::new();
    for (name, value) in part_list::argument_names(buffer, call).into_iter().zip(call.children()) {
        arguments.push(Argument { name: Some(name), value: buffer.try_out(value, ask::literal)?? });
    }
    let call = Some(Rc::new(EnteredCall { from: buffer.cursor().clone(), arguments }));
    // A part's own parameters come first, and stepping through those would show nothing.
    let body = part_list::contents(&buffer.entries()[index]);
    let first = body.iter().take_while(|entry| is_parameter(entry)).count();
    buffer.go_to(Cursor { call, ..Cursor::at(index).inside(0, first) })?;
    let values = buffer.parameters().filter_map(|(_, entry)| valued(buffer, &entry.name()?.text));
    let values = listed(values);
    if !values.is_empty() {
        dialogue.show_status(format!("With {values}"));
    }
    Ok(())
}

/// From the end of a body, goes to the next turn, or else past the block or the call.
pub(super) fn past_end(buffer: &mut EditBuffer) -> Result<(), Fault> {
    match on_turn(buffer.cursor(), 1) {
        Some(next) if buffer.go_to(next.moved_to(0)).is_ok() => Ok(()),
        _ => buffer.go_to(way_out(buffer).forward()),
    }
}

/// From the start of a body, goes to the end of the turn before, or else before the block or the call.
pub(super) fn before_start(buffer: &mut EditBuffer) -> Result<(), Fault> {
    let before = on_turn(buffer.cursor(), -1).map(|cursor| cursor.moved_to(buffer.body().len()));
    buffer.go_to(before.unwrap_or_else(|| way_out(buffer)))
}

/// The same place, so many turns later in the innermost loop.
fn on_turn(cursor: &Cursor, later: i32) -> Option<Cursor> {
    let Turn::On(turns) = &cursor.turn else { return None };
    let (&last, outer) = turns.split_last().filter(|(last, _)| **last > 0)?;
    let last = last.checked_add_signed(later).filter(|&last| last > 0)?;
    Some(Cursor { turn: Turn::On([outer, &[last]].concat().into()), ..cursor.clone() })
}

fn way_out(buffer: &EditBuffer) -> Cursor {
    let cursor = buffer.cursor();
    match &cursor.call {
        // A part that calls itself may have lost that entry meanwhile.
        Some(call) if cursor.depth() == 1 && call.from.forward().is_in(buffer.entries()) => {
            call.from.clone()
        }
        _ => cursor.outside(),
    }
}

/// `turn 3 of Holes (i = 3)`, or `in wheel`, for the innermost loop or else the part.
pub(super) fn position(buffer: &EditBuffer) -> Option<String> {
    let turns = &buffer.session().state().turns;
    let open: Vec<_> = buffer.open_blocks().zip(turns).collect();
    let Some((looping, turn)) = open.iter().rfind(|(_, turn)| **turn > 0) else {
        return Some(format!("in {}", entries::title(open.last()?.0)));
    };
    let count = match &looping.block()?.control {
        Control::Count { counter, .. } => valued(buffer, &counter.text),
        _ => None,
    };
    let count = count.filter(|count| !count.ends_with(&format!(" = {turn}")));
    let count = count.map(|count| format!(" ({count})")).unwrap_or_default();
    Some(format!("turn {turn} of {}{count}", entries::title(looping)))
}

fn valued(buffer: &EditBuffer, name: &str) -> Option<String> {
    Some(format!("{name} = {}", buffer.session().records().datum(buffer.value(name)?)))
}
