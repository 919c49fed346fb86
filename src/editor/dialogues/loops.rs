//! Loops by demonstration (LIKE, section 5.4; EBP 1997, section 3.4).

use std::rc::Rc;

use super::blocks::{self, block};
use super::calculator::calculate;
use super::revise::{Purpose, Reviser};
use super::{construct, parameters, pick, visit};
use crate::editor::question::{Question, initial};
use crate::editor::screen::Ink;
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::workbench::{Cursor, Turn, Workbench};
use crate::kernel::constructions::{self, Gives};
use crate::kernel::entry::{Content, Control, Entry};
use crate::kernel::expr::{Expr, Form, Operator};
use crate::kernel::{Fault, Kind, Name, uses};

/// The first of `names` that is free, or else a numbered one.
fn free_name(talk: &Talk, names: &[&str]) -> Name {
    let inside_next = |name: &Name| {
        talk.bench
            .next_entry()
            .is_some_and(|next| uses::names_given(next).any(|given| given.is(&name.text)))
    };
    let free = names
        .iter()
        .map(|name| Name::new(name))
        .find(|name| !parameters::is_taken(talk, name) && !inside_next(name));
    free.unwrap_or_else(|| Name::new(&talk.bench.fresh(names[0])))
}

fn counted(talk: &Talk, to: Expr) -> Control {
    Control::Count { counter: free_name(talk, &["i", "j", "k"]), from: Expr::number(1.0), to }
}

/// Until it is completed, a loop counts from 1 to 1.
pub(super) fn open(talk: &mut Talk) -> Flow<()> {
    let entry = block(talk, "Loop", counted(talk, Expr::number(1.0)), Vec::new());
    talk.bench.open_block(entry, 0)?;
    talk.say("Draw it, then Blocks, End");
    Ok(())
}

pub(super) fn is_unfinished(entry: &Entry) -> bool {
    let one = Expr::number(1.0);
    entry.block().is_some_and(|block| matches!(&block.control, Control::Count { from, to, .. } if *from == one && *to == one))
}

/// Goes back into the loops at the end of the drawing that were never completed.
pub(super) fn reopen_unfinished(bench: &mut Workbench) {
    while let Some(last) =
        bench.body()[..bench.cursor().index].last().filter(|last| is_unfinished(last))
    {
        let length = last.block().map_or(0, |block| block.body.entries.len());
        if bench.go(|cursor| cursor.moved_to(cursor.index - 1).inside(0, length)).is_err() {
            return;
        }
    }
}

pub(super) async fn open_over_set(talk: &mut Talk) -> Flow<()> {
    let group = pick::as_group(pick::select(talk, "Repeat for each of").await?);
    let member = free_name(talk, &["member"]);
    let entry = block(talk, "Loop", Control::Each { member: member.clone(), group }, Vec::new());
    talk.bench.open_block(entry, 0)?;
    talk.say(format!(
        "The green entity is {member}, and stands for each in turn. Draw from it, then Blocks, End"
    ));
    Ok(())
}

/// Each copy is a transformation of the one before.
pub(super) async fn copies(talk: &mut Talk) -> Flow<()> {
    let rows = || constructions::all().filter(|row| row.gives == Gives::Copy);
    talk.until_done(
        Question::menu("Copies", rows().map(|row| (row.label, row.help))),
        async |talk, reply| {
            let mut copy = construct::call(
                talk,
                rows().find(|row| initial(row.label) == reply.key()).ok_or(Stop::Up)?,
            )
            .await?;
            let count = calculate(talk, Kind::Number, "How many copies").await?;
            let name = talk.bench.fresh("G");
            let original = copy.children_mut().swap_remove(0);
            *original = Expr::recurrence(original.clone(), Expr::call("prev", [Expr::name(&name)]));
            let entry = block(
                talk,
                "Loop",
                counted(talk, count),
                vec![Entry::define(&name, Content::Value(copy))],
            );
            let news = format!("Added {}", visit::title(&entry));
            talk.bench.insert(entry)?;
            talk.say(news);
            Ok(())
        },
    )
    .await
}

/// Runs the second turn with the user, asks when the loop stops, and runs the rest.
pub(super) async fn complete(talk: &mut Talk) -> Flow<()> {
    match talk.bench.enclosing().and_then(Entry::block).map(|block| &block.control) {
        Some(Control::Count { .. } | Control::While(_) | Control::Until(_))
            if talk.bench.body().is_empty() =>
        {
            return Err(refused("Draw the first turn first, or Undo to drop the loop"));
        }
        Some(Control::Count { .. } | Control::While(_) | Control::Until(_)) => {}
        _ => return Err(refused("No loop with turns to show is open")),
    }
    talk.bench.go(|cursor| Cursor { turn: Turn::First, ..cursor.clone() })?;
    visit::run_to_end_of_body(talk).await?;
    second_turn(talk).await?;
    let choices = [
        ("Count", "So many turns in all."),
        ("Until", "Stop after the turn that meets a condition. Pick from the second turn."),
        ("While", "Take each further turn only if a condition holds. Pick from the first turn."),
    ];
    let is_new = talk.bench.enclosing().is_some_and(is_unfinished);
    let choices = choices.into_iter().chain((!is_new).then_some(("Keep", "As it did before.")));
    let menu = Question::menu("When does the loop stop?", choices)
        .lighting(talk.bench.figures_of_body(), Ink::Selection);
    talk.until_done(menu, async |talk, reply| {
        if reply.key() == 'K' {
            return blocks::end(talk).await;
        }
        let control = stopping_rule(talk, reply.key()).await?;
        let before = talk.bench.cursor().clone();
        talk.bench.attempt(|bench| {
            bench.alter(before.depth(), before.index, |entry| govern(entry, control));
            let length =
                bench.body()[before.index].block().map_or(0, |block| block.body.entries.len());
            bench.set_cursor(before.inside(0, length));
        })?;
        blocks::end(talk).await
    })
    .await
}

/// Stops at each reference and expression of each entry. Leaves the cursor at the end of the second turn.
async fn second_turn(talk: &mut Talk) -> Flow<()> {
    enter_second_turn(&mut talk.bench, 0)?;
    let mut reviser = Reviser::new(Purpose::SecondTurn);
    while talk.bench.next_entry().is_some() {
        let savepoint = talk.bench.savepoint();
        match reviser.next_entry(talk).await {
            Err(refusal @ Stop::Refused(_)) => {
                talk.bench.roll_back(savepoint);
                talk.explain(refusal);
                reviser = Reviser::new(Purpose::SecondTurn);
            }
            outcome => outcome?,
        }
        // A change may have added entries to the first turn too.
        let index = talk.bench.cursor().index;
        enter_second_turn(&mut talk.bench, index)?;
    }
    Ok(())
}

/// Goes to a place in the second turn, by way of the end of the first.
fn enter_second_turn(bench: &mut Workbench, index: usize) -> Result<(), Fault> {
    let end = bench.body().len();
    bench.go(|cursor| Cursor { index: end, turn: Turn::First, ..cursor.clone() })?;
    let names = bench.body().iter().filter_map(Entry::name);
    let first: Rc<[_]> = names
        .filter_map(|name| Some((name.to_string(), bench.value(&name.text)?.clone())))
        .collect();
    bench.go(|cursor| Cursor { index, turn: Turn::Second(first), ..cursor.clone() })
}

/// Asks from the place where the rule will be worked out. Leaves the cursor before the loop.
async fn stopping_rule(talk: &mut Talk, key: char) -> Flow<Control> {
    let looks_back = |condition: &Expr| condition.descendants().any(Expr::is_previous);
    let after_first = |first: bool, condition: Expr| match looks_back(&condition) {
        true => Expr::recurrence(Form::Boolean(first).into(), condition),
        false => condition,
    };
    let control = match key {
        'C' => {
            talk.bench.go(Cursor::outside)?;
            let count = calculate(talk, Kind::Number, "How many turns").await?;
            return Ok(counted(talk, count));
        }
        'U' => Control::Until(after_first(false, calculate(talk, Kind::Boolean, "Until").await?)),
        _ => {
            talk.bench.go(|cursor| cursor.moved_to(0))?;
            Control::While(after_first(true, calculate(talk, Kind::Boolean, "While").await?))
        }
    };
    talk.bench.go(Cursor::outside)?;
    Ok(control)
}

/// Gives a loop another control, and keeps its counter, with its first count, if anything uses that.
fn govern(entry: &mut Entry, control: Control) {
    let Some(block) = entry.block_mut() else { return };
    let Control::Count { counter, from, .. } = std::mem::replace(&mut block.control, control)
    else {
        return;
    };
    if let Control::Count { counter: new_counter, from: new_from, to } = &mut block.control {
        if from != *new_from {
            let past_the_last = Expr::binary(from.clone(), Operator::Add, to.clone());
            *to = Expr::binary(past_the_last, Operator::Subtract, Expr::number(1.0));
        }
        (*new_counter, *new_from) = (counter, from);
    } else if uses::free_names(entry).iter().any(|name| name.is(&counter.text))
        && let Some(block) = entry.block_mut()
    {
        let next = Expr::binary(
            Expr::call("prev", [Expr::name(&counter.text)]),
            Operator::Add,
            Expr::number(1.0),
        );
        let count = Expr::recurrence(from, next);
        if let Control::While(condition) = &mut block.control {
            uses::replace_name(condition, &counter, &count);
        }
        block.body.entries.insert(0, Entry::define(&counter.text, Content::Value(count)));
    }
}
