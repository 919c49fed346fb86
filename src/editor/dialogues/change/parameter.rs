//! One parameter, from the panel or the Parameters menu: its value, its name, and deleting it.

use crate::editor::buffer::EditBuffer;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::dialogues::ask::declare::{is_taken, value_question};
use crate::editor::dialogues::samples::{self, CurrentParameter};
use crate::editor::dialogues::{ask, calls};
use crate::editor::entry_query::refers_to;
use crate::editor::formula::{self, plain_number, tidy};
use crate::editor::panel::Turning;
use crate::editor::question::{Question, Reply};
use crate::editor::state::{EditorState, Message};
use crate::editor::view::round_to;
use crate::kernel::entry::Action;
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Fault, Kind, Name, uses};
use crate::language::parse_expression;

fn named(buffer: &EditBuffer, name: &str) -> Flow<CurrentParameter> {
    let found = samples::current(buffer).into_iter().find(|it| it.name.is(name));
    found.ok_or_else(|| refused(format!("There is no parameter {name}")))
}

fn sample<'a>(buffer: &'a EditBuffer, parameter: &CurrentParameter) -> &'a Expr {
    buffer.body_at(buffer.routine_depth())[parameter.index].operands()[0].1
}

/// A value, or else a formula of earlier parameters, which classic refuses.
fn read(buffer: &EditBuffer, typed: &str, kind: Kind) -> Result<Expr, Fault> {
    buffer.parse_value(typed, kind).or_else(|fault| {
        let is_known = |expr: &Expr| {
            let names = uses::names_in(expr);
            !names.is_empty() && names.iter().all(|name| buffer.value(&name.text).is_some())
        };
        parse_expression(typed).ok().filter(|it| !buffer.is_classic() && is_known(it)).ok_or(fault)
    })
}

/// Takes `w=120` for a parameter that exists: sets its sample, and gives the name.
pub(super) fn assign<'a>(buffer: &mut EditBuffer, typed: &'a str) -> Flow<Option<&'a str>> {
    let Some((name, sample)) = typed.split_once('=').filter(|(_, it)| !it.starts_with('=')) else {
        return Ok(None);
    };
    let Ok(parameter) = named(buffer, name.trim()) else { return Ok(None) };
    let sample = read(buffer, sample, parameter.value.kind())?;
    samples::set(buffer, vec![(parameter.index, sample)])?;
    Ok(Some(name))
}

/// Follows up a press on a row of the panel.
pub(in crate::editor) async fn open(dialogue: &mut Dialogue, name: &str) -> Flow<()> {
    let parameter = named(&dialogue.buffer, name)?;
    change(dialogue, &parameter).await
}

/// Asks for its new value.
pub(in crate::editor::dialogues) async fn change(
    dialogue: &mut Dialogue,
    parameter: &CurrentParameter,
) -> Flow<()> {
    let CurrentParameter { index, name, prompt, value, offer } = parameter;
    let prompt = prompt.as_ref().filter(|_| !dialogue.is_classic());
    let prompt = prompt.map(|prompt| format!(" ({prompt})")).unwrap_or_default();
    let mut question = value_question(format!("New value of {name}{prompt}"), value.kind())
        .with_default_answer(offer);
    if !dialogue.is_classic() {
        question = Question { is_idle: true, ..question }
            .with_choice("Rename", "Give it another name, wherever it is used.")
            .with_choice("Delete", "Put its value in its place, wherever it is used.");
    }
    dialogue
        .until_done(question, async |dialogue, reply| match reply {
            Reply::Key('R') => rename(dialogue, parameter).await,
            Reply::Key(_) => delete(dialogue, parameter),
            Reply::Typed(typed) if typed != *offer => {
                let new = read(&dialogue.buffer, &typed, value.kind())?;
                dialogue.show_status(format!("{name} is now {new}"));
                Ok(samples::set(&mut dialogue.buffer, vec![(*index, new)])?)
            }
            _ => Ok(()),
        })
        .await
}

pub(in crate::editor::dialogues) async fn rename(
    dialogue: &mut Dialogue,
    parameter: &CurrentParameter,
) -> Flow<()> {
    let (old, depth) = (&parameter.name, dialogue.buffer.routine_depth());
    // A name inside a block would hide it there.
    let is_used = |state: &EditorState, name: &Name| {
        let blocks = state.buffer.body_at(depth).iter().filter(|entry| entry.part_name().is_none());
        let hides = blocks.flat_map(uses::names_given).any(|own| own.is(&name.text));
        !name.is(&old.text) && (hides || is_taken(state, name))
    };
    let new = ask::name(dialogue, &format!("New name of {old}"), &old.text, is_used).await?;
    dialogue.buffer.attempt(|buffer| {
        substitute(buffer, parameter, &Expr::name(&new.text));
        calls::rename(buffer, old, &new);
        buffer.alter(depth, parameter.index, |entry| {
            if let Action::Param { name, .. } = &mut entry.action {
                name.clone_from(&new);
            }
        });
    })?;
    dialogue.show_status(format!("{old} is now {new}"));
    Ok(())
}

/// The drawing stays as it is.
pub(in crate::editor::dialogues) fn delete(
    state: &mut EditorState,
    parameter: &CurrentParameter,
) -> Flow<()> {
    let (CurrentParameter { index, name, .. }, depth) = (parameter, state.buffer.routine_depth());
    let value = sample(&state.buffer, parameter).clone();
    state.buffer.attempt(|buffer| {
        substitute(buffer, parameter, &value);
        calls::pin(buffer, *index, Some(name));
        buffer.splice(depth, *index..index + 1, Vec::new());
    })?;
    state.show_status(format!("Deleted {name}; {value} stands in its place"));
    Ok(())
}

fn substitute(buffer: &mut EditBuffer, parameter: &CurrentParameter, new: &Expr) {
    let (depth, name) = (buffer.routine_depth(), &parameter.name);

    for index in parameter.index + 1..buffer.body_at(depth).len() {
        if refers_to(&buffer.body_at(depth)[index], name) {
            buffer.alter(depth, index, |entry| formula::substitute(entry, name, new));
        }
    }
}

/// Turns its sample by some notches of the wheel, as far as the drawing allows. Turns that follow one
/// another are one step to undo.
pub(in crate::editor) fn turn(state: &mut EditorState, name: &str, notches: i32) -> Flow<()> {
    let parameter = named(&state.buffer, name)?;
    let old = sample(&state.buffer, &parameter).clone();
    let is_same =
        |run: &Turning| run.revision == state.buffer.revision() && parameter.name.is(&run.name);
    let run = state.panel.turning.take().filter(is_same);
    let notch = match (&run, plain_number(&old), &old.form) {
        (Some(run), ..) => run.notch,
        (_, Some(number), _) => notch_for(number),
        (.., Form::Boolean(_)) => 1.0,
        _ => return Err(refused(format!("{name} is {old}; press on it to type another value"))),
    };
    let mut set = |count: i32| {
        let new = match plain_number(&old) {
            Some(number) => Expr::number(tidy(number + f64::from(count) * notch)),
            None => Form::Boolean(count > 0).into(),
        };
        samples::set(&mut state.buffer, vec![(parameter.index, new)])
    };
    let mut refusal = set(notches).err();
    if refusal.is_some() {
        // As far as it goes, by bisection.
        let (mut good, mut bad) = (0, notches);
        while bad.abs_diff(good) > 1 {
            let middle = good + (bad - good) / 2;
            match set(middle) {
                Ok(()) => good = middle,
                Err(fault) => (bad, refusal) = (middle, Some(fault)),
            }
        }
    }
    let before = state.buffer.revision();
    state.buffer.commit();
    let (has_changed, revision) = (state.buffer.revision() != before, state.buffer.revision());
    if has_changed && run.is_some() {
        state.buffer.join_last_two();
    }
    state.panel.turning =
        (has_changed || run.is_some()).then(|| Turning { name: name.into(), notch, revision });
    // A wheel at its limit would beep without end.
    state.message = refusal.map(|fault: Fault| Message::Error(fault.to_string()));
    Ok(())
}

/// A number goes by its last digit, or by its third if it has more. So a whole number stays whole.
fn notch_for(number: f64) -> f64 {
    let third_digit = 10.0_f64.powf(number.abs().log10().floor() - 2.0);
    let mut places = (0..9).map(|decimals| 10.0_f64.powi(-decimals));
    places
        .find(|&place| round_to(number, place) == number)
        .unwrap_or(0.0)
        .max(third_digit)
        .max(1e-9)
}
