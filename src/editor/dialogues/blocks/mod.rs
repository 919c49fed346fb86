//! The Blocks menu. A block that is being shown is an ordinary entry with the cursor inside it.

mod copies;
mod decisions;
mod loops;

pub(super) use self::loops::{is_unfinished, reopen_unfinished};
use super::menu_row::MenuRow;
use super::{entries, visit};
use crate::editor::buffer::Cursor;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::kernel::entry::{Block, Body, Content, Control, Entry};

pub(super) const MENU: &[MenuRow] = &[
    MenuRow::new("Loop", "Draw the first turn, and then choose End.", |it| {
        Box::pin(loops::open(it))
    }),
    MenuRow::new(
        "Set loop",
        "Select entities, draw what goes with the first, and then choose End.",
        |it| Box::pin(loops::open_over_set(it)),
    ),
    MenuRow::new("Copies", "So many copies, each a transformation of the one before.", |it| {
        Box::pin(copies::copies(it))
    }),
    MenuRow::new("Decision", "Give a condition, draw its branch, and then choose End.", |it| {
        Box::pin(decisions::open(it))
    }),
    MenuRow::new(
        "Other branch",
        "Draw the other branch of this decision, or of an earlier one.",
        |it| Box::pin(decisions::other_branch(it)),
    ),
    MenuRow::new("Turn two", "Go through the second turn of this loop again.", |it| {
        Box::pin(loops::complete(it))
    }),
    MenuRow::new("End", "Finish the loop, the decision or the part that is open.", |it| {
        Box::pin(finish(it))
    }),
    MenuRow::tool("Polar array", "So many in all, evenly round a centre.", |it| {
        Box::pin(copies::polar_array(it))
    }),
];

/// The places of these are part of capture format 1.
pub(super) const CLASSIC_MENU: &[MenuRow] = MENU.split_at(7).0;

async fn finish(dialogue: &mut Dialogue) -> Flow<()> {
    let open = dialogue.buffer.enclosing();
    if open.is_some_and(loops::is_unfinished) {
        return loops::complete(dialogue).await;
    }
    let is_idle_set_loop = open.and_then(Entry::block).is_some_and(|block| {
        matches!(block.control, Control::Each { .. }) && block.body.entries.is_empty()
    });
    if !dialogue.is_classic() {
        if is_idle_set_loop {
            // Its members may have been restyled or deleted, in their own entries.
            dialogue.show_status("Ended the set loop, which needs no entry");
            dialogue.buffer.go(Cursor::outside)?;
            return Ok(dialogue.buffer.remove_next()?);
        }
        decisions::pair_names(&mut dialogue.buffer);
    }
    end(dialogue).await
}

/// A block under the next name with this stem.
fn block(dialogue: &Dialogue, stem: &str, control: Control, entries: Vec<Entry>) -> Entry {
    Entry::define(
        &dialogue.buffer.fresh(stem),
        Content::Block(Box::new(Block { control, body: Body::from(entries) })),
    )
}

/// Leaves the innermost block, which then runs in full. After the outermost, the rest is redone.
pub(super) async fn end(dialogue: &mut Dialogue) -> Flow<()> {
    let closed = dialogue
        .buffer
        .enclosing()
        .map(entries::title)
        .ok_or_else(|| refused("No block is open"))?;
    visit::run_to_end_of_body(dialogue).await?;
    let after = dialogue.buffer.cursor().outside().forward();
    dialogue.buffer.go_to(after)?;
    dialogue.show_status(format!("Ended {closed}"));
    if dialogue.buffer.cursor().depth() == 0 {
        dialogue.buffer.commit();
        visit::go_on(dialogue).await?;
    }
    Ok(())
}
