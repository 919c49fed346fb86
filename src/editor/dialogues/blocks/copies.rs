//! Loops that need no demonstration: so many transformed copies (LIKE, section 5.4).

use super::block;
use super::loops::free_counter;
use crate::editor::dialogue::{Dialogue, Flow, Stop};
use crate::editor::dialogues::ask::calculator::calculate;
use crate::editor::dialogues::ask::{construction, pick, point};
use crate::editor::dialogues::entries;
use crate::editor::formula;
use crate::editor::question::{Question, Rubberband, key_of};
use crate::kernel::constructions::{self, Gives};
use crate::kernel::entry::{Content, Control, Entry};
use crate::kernel::expr::{Expr, Operator};
use crate::kernel::{Kind, Name};

/// Each copy is a transformation of the one before.
pub(super) async fn copies(dialogue: &mut Dialogue) -> Flow<()> {
    let rows = || constructions::classic().filter(|row| row.gives == Gives::Copy);
    let menu = Question::menu("Copies", rows().map(|row| (row.label, row.help)));
    dialogue
        .until_done(menu, async |dialogue, reply| {
            let row = rows().find(|row| key_of(row.label) == reply.key()).ok_or(Stop::Up)?;
            let mut copy = construction::call(dialogue, row).await?;
            let count = calculate(dialogue, Kind::Number, "How many copies").await?;
            let previous = formula::previous(&dialogue.buffer.fresh("G"));
            let original = copy.children_mut().swap_remove(0);
            *original = Expr::recurrence(original.clone(), previous);
            add(dialogue, free_counter(dialogue), [Expr::number(1.0), count], copy)
        })
        .await
}

/// So many in all, evenly round a centre. The original is the first.
pub(super) async fn polar_array(dialogue: &mut Dialogue) -> Flow<()> {
    let chosen = pick::select(dialogue, "Polar array of").await?;
    dialogue.highlight_selection(&chosen);
    let centre = point::point(dialogue, "Centre of the array", Rubberband::Place).await?.expr;
    let count = calculate(dialogue, Kind::Number, "How many in all").await?;
    let counter = free_counter(dialogue);
    let before = Expr::binary(Expr::name(&counter.text), Operator::Subtract, Expr::number(1.0));
    let degrees = Expr::binary(Expr::number(360.0), Operator::Multiply, before);
    let angle = Expr::binary(degrees, Operator::Divide, count.clone());
    let copy = Expr::call("rotate", [pick::as_group(chosen), centre, angle]);
    add(dialogue, counter, [Expr::number(2.0), count], copy)
}

fn add(dialogue: &mut Dialogue, counter: Name, [from, to]: [Expr; 2], copy: Expr) -> Flow<()> {
    let copy = Entry::define(&dialogue.buffer.fresh("G"), Content::Value(copy));
    let entry = block(dialogue, "Loop", Control::Count { counter, from, to, by: None }, vec![copy]);
    let status = format!("Added {}", entries::title(&entry));
    dialogue.buffer.insert(entry)?;
    dialogue.show_status(status);
    Ok(())
}
