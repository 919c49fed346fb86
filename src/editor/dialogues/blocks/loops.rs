//! Loops by demonstration (LIKE, section 5.4; EBP 1997, section 3.4).

use std::rc::Rc;

use super::{block, end};
use crate::editor::buffer::{Cursor, EditBuffer, Turn};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::ask::calculator::calculate;
use crate::editor::dialogues::ask::{declare, pick, typed};
use crate::editor::dialogues::revise::{Purpose, Reviser};
use crate::editor::dialogues::visit;
use crate::editor::entry_query::{body_length, refers_to};
use crate::editor::formula::{difference, previous, product, sum};
use crate::editor::question::{Keypad, Question, Reply};
use crate::kernel::entry::{Content, Control, Entry};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Fault, Kind, Name, uses};

/// The first of `names` that is free, or else a numbered one.
fn free_name(dialogue: &Dialogue, names: &[&str]) -> Name {
    let inside_next = |name: &Name| {
        dialogue
            .buffer
            .next_entry()
            .is_some_and(|next| uses::names_given(next).any(|given| given.is(&name.text)))
    };
    let free = names
        .iter()
        .map(|name| Name::new(name))
        .find(|name| !declare::is_taken(dialogue, name) && !inside_next(name));
    free.unwrap_or_else(|| Name::new(&dialogue.buffer.fresh(names[0])))
}

pub(super) fn free_counter(dialogue: &Dialogue) -> Name {
    free_name(dialogue, &["i", "j", "k"])
}

fn counted(dialogue: &Dialogue, to: Expr) -> Control {
    Control::Count { counter: free_counter(dialogue), from: Expr::number(1.0), to, by: None }
}

/// Until it is completed, a loop counts from 1 to 1.
pub(super) async fn open(dialogue: &mut Dialogue) -> Flow<()> {
    let entry = block(dialogue, "Loop", counted(dialogue, Expr::number(1.0)), Vec::new());
    dialogue.buffer.open_block(entry, 0)?;
    dialogue.show_status("Draw it, then Blocks, End");
    Ok(())
}

pub(in crate::editor) fn is_unfinished(entry: &Entry) -> bool {
    let one = Expr::number(1.0);
    let control = entry.block().map(|block| &block.control);
    matches!(control, Some(Control::Count { from, to, .. }) if *from == one && *to == one)
}

/// Goes back into the loops at the end of the drawing that were never completed.
pub(in crate::editor) fn reopen_unfinished(buffer: &mut EditBuffer) {
    while let Some(last) =
        buffer.body()[..buffer.cursor().index].last().filter(|last| is_unfinished(last))
    {
        let length = body_length(last, 0);
        if buffer.go(|cursor| cursor.moved_to(cursor.index - 1).inside(0, length)).is_err() {
            return;
        }
    }
}

pub(super) async fn open_over_set(dialogue: &mut Dialogue) -> Flow<()> {
    let group = pick::as_group(pick::select(dialogue, "Repeat for each of").await?);
    let member = free_name(dialogue, &["member"]);
    let entry =
        block(dialogue, "Loop", Control::Each { member: member.clone(), group }, Vec::new());
    dialogue.buffer.open_block(entry, 0)?;
    dialogue.show_status(format!(
        "The green entity is {member}, and stands for each in turn. Draw from it, then Blocks, End"
    ));
    Ok(())
}

/// Runs the second turn with the user, asks when the loop stops, and runs the rest.
pub(super) async fn complete(dialogue: &mut Dialogue) -> Flow<()> {
    match dialogue.buffer.enclosing().and_then(Entry::block).map(|block| &block.control) {
        Some(Control::Count { .. } | Control::While(_) | Control::Until(_))
            if dialogue.buffer.body().is_empty() =>
        {
            return Err(refused("Draw the first turn first, or Undo to drop the loop"));
        }
        Some(Control::Count { .. } | Control::While(_) | Control::Until(_)) => {}
        _ => return Err(refused("No loop with turns to show is open")),
    }
    dialogue.buffer.go(Cursor::on_first_turn)?;
    visit::run_to_end_of_body(dialogue).await?;
    second_turn(dialogue).await?;
    let question = stopping_question(dialogue)
        .highlighting(dialogue.buffer.figures_of_body(), Colour::Selection);
    dialogue
        .until_done(question, async |dialogue, reply| {
            if reply.key() == 'K' {
                return end(dialogue).await;
            }
            let control = stopping_rule(dialogue, &reply).await?;
            let before = dialogue.buffer.cursor().clone();
            dialogue.buffer.attempt(|buffer| {
                buffer.alter(before.depth(), before.index, |entry| set_condition(entry, control));
                let length = body_length(&buffer.body()[before.index], 0);
                buffer.set_cursor(before.inside(0, length));
            })?;
            end(dialogue).await
        })
        .await
}

fn stopping_question(dialogue: &Dialogue) -> Question {
    const COUNT: &str = "So many turns in all.";
    const UNTIL: &str = "Stop after the turn that meets a condition. Pick from the second turn.";
    let is_new = dialogue.buffer.enclosing().is_some_and(is_unfinished);
    let rest =
        [("While", "Take each further turn only if a condition holds. Pick from the first turn.")];
    let rest = rest.into_iter().chain((!is_new).then_some(("Keep", "As it did before.")));
    if dialogue.is_classic() {
        let choices = [("Count", COUNT), ("Until", UNTIL)].into_iter().chain(rest);
        return Question::menu("When does the loop stop?", choices);
    }
    let help = "Type a number or a formula. n=6 makes a parameter.";
    let choices = [("Cou&nt", "The same, with measures of what you pick."), ("Un&til", UNTIL)];
    let prompt =
        Question { asks_number: true, ..Question::prompt("How many turns", Keypad::Formula, help) };
    choices.into_iter().chain(rest).fold(prompt, |it, (label, help)| it.with_choice(label, help))
}

/// Stops at each reference and expression of each entry. Leaves the cursor at the end of the second turn.
async fn second_turn(dialogue: &mut Dialogue) -> Flow<()> {
    enter_second_turn(&mut dialogue.buffer, 0)?;
    if !dialogue.is_classic() {
        dialogue.show_status("Give what is different this time; Enter keeps");
    }
    let mut reviser = Reviser::new(Purpose::SecondTurn);
    while dialogue.buffer.next_entry().is_some() {
        let savepoint = dialogue.buffer.savepoint();
        match reviser.next_entry(dialogue).await {
            Err(refusal @ Stop::Refused(_)) => {
                dialogue.buffer.roll_back(savepoint);
                dialogue.show_refusal(refusal);
                reviser = Reviser::new(Purpose::SecondTurn);
            }
            outcome => outcome?,
        }
        // A change may have added entries to the first turn too.
        let index = dialogue.buffer.cursor().index;
        enter_second_turn(&mut dialogue.buffer, index)?;
    }
    Ok(())
}

/// Goes to a place in the second turn, by way of the end of the first.
fn enter_second_turn(buffer: &mut EditBuffer, index: usize) -> Result<(), Fault> {
    let end = buffer.body().len();
    buffer.go(|cursor| cursor.moved_to(end).on_first_turn())?;
    let names = buffer.body().iter().filter_map(Entry::name);
    let first: Rc<[_]> = names
        .filter_map(|name| Some((name.to_string(), buffer.value(&name.text)?.clone())))
        .collect();
    buffer.go(|cursor| Cursor { index, turn: Turn::Second(first), ..cursor.clone() })
}

/// Asks from the place where the rule will be worked out. Leaves the cursor before the loop.
async fn stopping_rule(dialogue: &mut Dialogue, reply: &Reply) -> Flow<Control> {
    // A condition that looks at the turn before has nothing to look at on the first.
    let after_first = |on_first: Form, condition: Expr| {
        let looks_back = condition.descendants().any(Expr::is_previous);
        if looks_back { Expr::recurrence(on_first.into(), condition) } else { condition }
    };
    // Count and Until have other keys in the default editor, whose prompt also takes the count as typed.
    let control = match reply {
        Reply::Key('W') => {
            dialogue.buffer.go(|cursor| cursor.moved_to(0))?;
            let condition = calculate(dialogue, Kind::Boolean, "While").await?;
            Control::While(after_first(Form::Boolean(true), condition))
        }
        Reply::Key('U' | 'T') => {
            let condition = calculate(dialogue, Kind::Boolean, "Until").await?;
            Control::Until(after_first(Form::Boolean(false), condition))
        }
        _ => {
            dialogue.buffer.go(Cursor::outside)?;
            let count = match reply {
                Reply::Typed(text) => typed::number(dialogue, text, None).await?,
                _ => calculate(dialogue, Kind::Number, "How many turns").await?,
            };
            return Ok(counted(dialogue, count));
        }
    };
    dialogue.buffer.go(Cursor::outside)?;
    Ok(control)
}

/// Gives a loop another control, and keeps its counter, with its first count, if anything uses that.
fn set_condition(entry: &mut Entry, control: Control) {
    let Some(block) = entry.block_mut() else { return };
    let Control::Count { counter, from, by, .. } = std::mem::replace(&mut block.control, control)
    else {
        return;
    };
    let step = by.clone().unwrap_or(Expr::number(1.0));
    if let Control::Count { counter: new_counter, from: new_from, to, by: new_by } =
        &mut block.control
    {
        // So far `to` is the number of turns.
        if by.is_some() || from != *new_from {
            let steps = difference(to.clone(), Expr::number(1.0));
            *to = sum(from.clone(), product(steps, step));
        }
        (*new_counter, *new_from, *new_by) = (counter, from, by);
    } else if refers_to(entry, &counter)
        && let Some(block) = entry.block_mut()
    {
        let count = Expr::recurrence(from, sum(previous(&counter.text), step));
        if let Control::While(condition) = &mut block.control {
            uses::replace_name(condition, &counter, &count);
        }
        block.body.entries.insert(0, Entry::define(&counter.text, Content::Value(count)));
    }
}
