//! Decisions by demonstration (LIKE, section 5.3).

use super::block;
use crate::editor::buffer::{Cursor, EditBuffer, rename};
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::dialogues::ask::calculator::calculate;
use crate::editor::dialogues::visit::taken_branch;
use crate::editor::entry_query::{body_length, is_decision, without_number};
use crate::kernel::entry::{Body, Control, Entry};
use crate::kernel::{Datum, Kind, Name};
use crate::language::first_line;

/// Opens the branch that the present values take.
pub(super) async fn open(dialogue: &mut Dialogue) -> Flow<()> {
    let condition = calculate(dialogue, Kind::Boolean, "Condition").await?;
    let holds = dialogue.buffer.probe(&condition)?.datum == Datum::Boolean(true);
    let decision = block(
        dialogue,
        "Choice",
        Control::If { condition, otherwise: (!holds).then(Body::default) },
        Vec::new(),
    );
    dialogue.buffer.open_block(decision, usize::from(!holds))?;
    dialogue.show_status(format!("It is {holds} now: draw that case"));
    Ok(())
}

/// Inside a decision, changes to its other branch at once. Outside, goes back to an earlier decision: to
/// the branch that is still empty, or else to the one that the present values take.
pub(super) async fn other_branch(dialogue: &mut Dialogue) -> Flow<()> {
    let cursor = dialogue.buffer.cursor().clone();
    if let Some(level) =
        cursor.levels.last().filter(|_| dialogue.buffer.enclosing().is_some_and(is_decision))
    {
        let inactive_branch = dialogue.buffer.figures_of_body();
        enter(dialogue, &cursor.outside(), 1 - level.body)?;
        dialogue.inactive_branch = Some((dialogue.buffer.cursor().clone(), inactive_branch));
        return Ok(());
    }
    let earlier = dialogue.buffer.body()[..cursor.index]
        .iter()
        .enumerate()
        .filter(|(_, entry)| is_decision(entry));
    let (indexes, labels): (Vec<usize>, Vec<String>) =
        earlier.map(|(index, entry)| (index, first_line(entry))).unzip();
    let index = match indexes[..] {
        [] => return Err(refused("There is no decision here")),
        [only] => only,
        _ => indexes[dialogue.one_of("Decision", labels).await?],
    };
    let before = cursor.moved_to(index);
    dialogue.buffer.go_to(before.clone())?;
    let empty = (0..2).find(|&body| body_length(&dialogue.buffer.body()[index], body) == 0);
    let body = empty.unwrap_or_else(|| taken_branch(dialogue));
    dialogue.inactive_branch = None;
    enter(dialogue, &before, body)
}

/// Goes to the end of one branch of the decision that follows `before`.
fn enter(dialogue: &mut Dialogue, before: &Cursor, body: usize) -> Flow<()> {
    dialogue.buffer.attempt(|buffer| {
        buffer.set_cursor(before.clone());
        if buffer.body()[before.index].bodies().nth(body).is_none() {
            buffer.alter(before.depth(), before.index, |entry| {
                if let Some(Control::If { otherwise, .. }) =
                    entry.block_mut().map(|block| &mut block.control)
                {
                    *otherwise = Some(Body::default());
                }
            });
        }
        let length = body_length(&buffer.body()[before.index], body);
        buffer.set_cursor(before.inside(body, length));
    })?;
    dialogue.show_status(format!("Draw the {} case", body == 0));
    Ok(())
}

/// Gives the lines, circles and so on of the open decision's false case the names of their counterparts in
/// the true case. A reference from outside, such as `Choice1.L2.end`, then holds whichever case runs.
pub(super) fn pair_names(buffer: &mut EditBuffer) {
    let Some(decision) = buffer.enclosing().filter(|open| is_decision(open)) else { return };
    let names = |body: &Body| body.entries.iter().filter_map(Entry::name).cloned().collect();
    let Ok([mut first, second]) =
        <[Vec<Name>; 2]>::try_from(decision.bodies().map(names).collect::<Vec<_>>())
    else {
        return;
    };
    let stem = |name: &Name| {
        let stem = without_number(&name.text);
        (stem.len() < name.text.len()).then(|| stem.to_owned())
    };
    let own: Vec<&Name> = second.iter().filter(|name| !first.contains(name)).collect();
    first.retain(|name| !second.contains(name));
    let mut pairs = Vec::new();
    for old in own.into_iter().filter(|name| stem(name).is_some()) {
        let counterpart = first.iter().position(|name| stem(name) == stem(old));
        pairs.extend(counterpart.map(|index| (old, first.remove(index))));
    }
    if pairs.is_empty() {
        return;
    }
    let before = buffer.cursor().outside();
    // If the drawing does not replay with those names, it keeps its own.
    let _ = buffer.attempt(|buffer| {
        buffer.alter(before.depth(), before.index, |entry| {
            for inner in entry.bodies_mut().skip(1).flat_map(|body| &mut body.entries) {
                pairs.iter().for_each(|(old, new)| rename(inner, old, &new.text));
            }
        });
    });
}
