//! Declaring a parameter, as when a formula holds a new name.

use crate::editor::buffer::EditBuffer;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::dialogues::calls;
use crate::editor::entry_query::{
    is_heading, is_named, is_parameter, place_for_parameter, refers_to,
};
use crate::editor::question::{Keypad, Question};
use crate::editor::state::EditorState;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Fault, Kind, Name, Units, uses};

/// A new parameter joins the others at the top of the drawing, unless that would mean replaying more
/// entries than this; then it goes just before its first use.
const HOISTING: usize = 2000;

/// Makes a parameter of each name in `expr` that means nothing yet, with a sample from the user.
pub(in crate::editor) async fn declare_new(
    dialogue: &mut Dialogue,
    expr: &Expr,
    kind: Kind,
) -> Flow<()> {
    for name in uses::names_in(expr) {
        let hides_unit = expr.as_name().is_some() && is_unused_unit(&dialogue.buffer, name);
        if !dialogue.buffer.is_unknown(&name.text) && !hides_unit {
            continue;
        }
        if is_taken(dialogue, name) {
            return Err(refused(format!(
                "{name} is given later in the drawing, so it cannot be used here"
            )));
        }
        let kind = if expr.as_name().is_some() { kind } else { Kind::Number };
        let question = value_question(format!("Sample value for the new parameter {name}"), kind);
        dialogue
            .typed(question, |state, typed| {
                let sample = state.buffer.parse_value(typed, kind)?;
                Ok(declare(&mut state.buffer, name.clone(), sample, None)?)
            })
            .await?;
    }
    Ok(())
}

pub(in crate::editor) fn value_question(title: String, kind: Kind) -> Question {
    let keypad =
        if matches!(kind, Kind::Number | Kind::Point) { Keypad::Numbers } else { Keypad::Letters };
    Question::prompt(title, keypad, &format!("Type {kind}, and Enter."))
}

/// `mm` and `inch` are units in a formula, and free to be names until the drawing uses them as either.
fn is_unused_unit(buffer: &EditBuffer, name: &Name) -> bool {
    Units::named(&name.key()).is_some()
        && buffer.value(&name.text).is_none()
        && !buffer.body_at(buffer.routine_depth()).iter().any(|entry| refers_to(entry, name))
}

/// Whether a name is built in, or in use in the drawing or the open part, before the cursor or after it.
pub(in crate::editor) fn is_taken(state: &EditorState, name: &Name) -> bool {
    let buffer = &state.buffer;
    let later = |depth| &buffer.body_at(depth)[buffer.cursor().position(depth)..];
    let gives = |entry: &Entry| is_named(entry, name);
    !(buffer.is_unknown(&name.text) || is_unused_unit(buffer, name))
        || (buffer.routine_depth()..=buffer.cursor().depth())
            .any(|depth| later(depth).iter().any(gives))
}

pub(in crate::editor) fn declare(
    buffer: &mut EditBuffer,
    name: Name,
    sample: Expr,
    prompt: Option<String>,
) -> Result<(), Fault> {
    let depth = buffer.routine_depth();
    let before = &buffer.body_at(depth)[..buffer.cursor().position(depth)];
    let hoisted = match buffer.is_classic() {
        true => before
            .iter()
            .rposition(|it| is_heading(it) || is_parameter(it))
            .map_or(0, |last| last + 1),
        false => place_for_parameter(before),
    };
    let index = if before.len() - hoisted <= HOISTING { hoisted } else { before.len() };
    buffer.attempt(|buffer| {
        calls::pin(buffer, index, None);
        buffer.splice(depth, index..index, vec![Action::Param { name, sample, prompt }.into()]);
    })
}
