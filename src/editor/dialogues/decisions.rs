//! Decisions by demonstration (LIKE, section 5.3).

use super::blocks::block;
use super::calculator::calculate;
use crate::editor::talk::{Flow, Talk, refused};
use crate::editor::workbench::Cursor;
use crate::kernel::entry::{Body, Control, Entry};
use crate::kernel::{Datum, Kind};
use crate::language::first_line;

/// Opens the branch that the present values take.
pub(super) async fn open(talk: &mut Talk) -> Flow<()> {
    let condition = calculate(talk, Kind::Boolean, "Condition").await?;
    let holds = talk.bench.probe(&condition)?.datum == Datum::Boolean(true);
    let decision = block(
        talk,
        "Choice",
        Control::If { condition, otherwise: (!holds).then(Body::default) },
        Vec::new(),
    );
    talk.bench.open_block(decision, usize::from(!holds))?;
    talk.say(format!("It is {holds} now: draw that case"));
    Ok(())
}

fn is_decision(entry: &Entry) -> bool {
    entry.block().is_some_and(|block| matches!(block.control, Control::If { .. }))
}

/// Inside a decision, changes to its other branch at once. Outside, goes back to an earlier decision: to
/// the branch that is still empty, or else to the one that the present values take.
pub(super) async fn other_branch(talk: &mut Talk) -> Flow<()> {
    let cursor = talk.bench.cursor().clone();
    if let Some(level) =
        cursor.levels.last().filter(|_| talk.bench.enclosing().is_some_and(is_decision))
    {
        let ghosts = talk.bench.figures_of_body();
        enter(talk, &cursor.outside(), 1 - level.body)?;
        talk.ghosts = Some((talk.bench.cursor().clone(), ghosts));
        return Ok(());
    }
    let earlier = talk.bench.body()[..cursor.index]
        .iter()
        .enumerate()
        .filter(|(_, entry)| is_decision(entry));
    let (indexes, labels): (Vec<usize>, Vec<String>) =
        earlier.map(|(index, entry)| (index, first_line(entry))).unzip();
    let index = match indexes[..] {
        [] => return Err(refused("There is no decision here")),
        [only] => only,
        _ => indexes[talk.one_of("Decision", labels).await?],
    };
    let before = cursor.moved_to(index);
    talk.bench.go_to(before.clone())?;
    let sizes: Vec<usize> =
        talk.bench.body()[index].bodies().map(|body| body.entries.len()).collect();
    let empty = sizes.iter().chain(&[0]).take(2).position(|&size| size == 0);
    let body = empty.unwrap_or_else(|| taken_branch(talk));
    talk.ghosts = None;
    enter(talk, &before, body)
}

/// The body of the next entry that the present values enter: 1 for an `else` branch, and otherwise 0.
pub(super) fn taken_branch(talk: &mut Talk) -> usize {
    let control = talk.bench.next_entry().and_then(Entry::block).map(|block| block.control.clone());
    let Some(Control::If { condition, otherwise: Some(_) }) = control else { return 0 };
    usize::from(
        talk.bench.probe(&condition).is_ok_and(|probe| probe.datum == Datum::Boolean(false)),
    )
}

/// Goes to the end of one branch of the decision that follows `before`.
fn enter(talk: &mut Talk, before: &Cursor, body: usize) -> Flow<()> {
    talk.bench.attempt(|bench| {
        bench.set_cursor(before.clone());
        if bench.body()[before.index].bodies().nth(body).is_none() {
            bench.alter(before.depth(), before.index, |entry| {
                if let Some(Control::If { otherwise, .. }) =
                    entry.block_mut().map(|block| &mut block.control)
                {
                    *otherwise = Some(Body::default());
                }
            });
        }
        let length =
            bench.body()[before.index].bodies().nth(body).map_or(0, |body| body.entries.len());
        bench.set_cursor(before.inside(body, length));
    })?;
    talk.say(format!("Draw the {} case", body == 0));
    Ok(())
}
