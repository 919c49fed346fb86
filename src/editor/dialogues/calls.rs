//! Keeps the calls of a part meaning the same while its parameters come and go.

use super::part_list;
use crate::editor::buffer::EditBuffer;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::{Argument, Expr, Form};
use crate::kernel::{Name, uses};

/// Before a parameter is inserted at `index` of the open part, or the one there is `dropped`: gives names to
/// the arguments that would otherwise shift. For use inside an attempt.
pub(super) fn pin(buffer: &mut EditBuffer, index: usize, dropped: Option<&Name>) {
    let Some((part, body)) = open_part(buffer) else { return };
    let parameters: Vec<Name> = part_list::parameters(body).cloned().collect();
    let steady = part_list::parameters(&body[..index]).count();
    name_arguments(buffer, &part, &parameters, steady, dropped.as_slice());
}

/// In each call of a part, names the arguments after the first `steady`, and takes out those that are
/// `dropped`. For use inside an attempt.
pub(super) fn name_arguments(
    buffer: &mut EditBuffer,
    part: &Name,
    parameters: &[Name],
    steady: usize,
    dropped: &[&Name],
) {
    let pin = |arguments: &mut Vec<Argument>| {
        for (argument, parameter) in arguments.iter_mut().zip(parameters).skip(steady) {
            argument.name.get_or_insert_with(|| parameter.clone());
        }
        let is_dropped = |name: &Name| dropped.iter().any(|dropped| dropped.is(&name.text));
        arguments.retain(|argument| !argument.name.as_ref().is_some_and(is_dropped));
    };
    if steady < parameters.len() {
        change_calls(buffer, part, &pin);
    }
}

/// Gives the arguments that name a parameter of the open part its new name. For use inside an attempt.
pub(super) fn rename(buffer: &mut EditBuffer, old: &Name, new: &Name) {
    let Some((part, _)) = open_part(buffer) else { return };
    let rename = |arguments: &mut Vec<Argument>| {
        let names = arguments.iter_mut().filter_map(|argument| argument.name.as_mut());
        names.filter(|name| name.is(&old.text)).for_each(|name| name.clone_from(new));
    };
    change_calls(buffer, &part, &rename);
}

/// The name and the entries of the part that the cursor is in.
fn open_part(buffer: &EditBuffer) -> Option<(Name, &[Entry])> {
    let Action::Part { name, body } = &buffer.open_blocks().next()?.action else { return None };
    Some((name.clone(), &body.entries))
}

fn change_calls(buffer: &mut EditBuffer, part: &Name, change: &dyn Fn(&mut Vec<Argument>)) {
    for caller in 0..buffer.entries().len() {
        if uses::calls(&buffer.entries()[caller]).any(|called| called.is(&part.text)) {
            buffer.alter(0, caller, |entry| each_call(entry, part, change));
        }
    }
}

fn each_call(entry: &mut Entry, part: &Name, change: &dyn Fn(&mut Vec<Argument>)) {
    let mut waiting: Vec<&mut Expr> =
        entry.operands_mut().into_iter().map(|(_, operand)| operand).collect();
    while let Some(expr) = waiting.pop() {
        if let Form::Call(name, arguments) = &mut expr.form
            && name.is(&part.text)
        {
            change(arguments);
        }
        waiting.extend(expr.children_mut());
    }
    entry
        .bodies_mut()
        .flat_map(|body| &mut body.entries)
        .for_each(|inner| each_call(inner, part, change));
}
