//! The Blocks menu. A block that is being shown is an ordinary entry with the cursor inside it.

use super::{decisions, loops, visit};
use crate::editor::question::Question;
use crate::editor::talk::{Flow, Talk, refused};
use crate::kernel::entry::{Block, Body, Content, Control, Entry};

const MENU: [(&str, &str); 7] = [
    ("Loop", "Draw the first turn, and then choose End."),
    ("Set loop", "Select entities, draw what goes with the first, and then choose End."),
    ("Copies", "So many copies, each a transformation of the one before."),
    ("Decision", "Give a condition, draw its branch, and then choose End."),
    ("Other branch", "Draw the other branch of this decision, or of an earlier one."),
    ("Turn two", "Go through the second turn of this loop again."),
    ("End", "Finish the loop, the decision or the part that is open."),
];

pub(super) async fn menu(talk: &mut Talk) -> Flow<()> {
    talk.until_done(Question::menu("Blocks", MENU), async |talk, reply| match reply.key() {
        'L' => loops::open(talk),
        'S' => loops::open_over_set(talk).await,
        'C' => loops::copies(talk).await,
        'D' => decisions::open(talk).await,
        'O' => decisions::other_branch(talk).await,
        'T' => loops::complete(talk).await,
        _ if talk.bench.enclosing().is_some_and(loops::is_unfinished) => {
            loops::complete(talk).await
        }
        _ => end(talk).await,
    })
    .await
}

/// A block under the next name with this stem.
pub(super) fn block(talk: &Talk, stem: &str, control: Control, entries: Vec<Entry>) -> Entry {
    Entry::define(
        &talk.bench.fresh(stem),
        Content::Block(Box::new(Block { control, body: Body::from(entries) })),
    )
}

/// Leaves the innermost block, which then runs in full. After the outermost, the rest is redone.
pub(super) async fn end(talk: &mut Talk) -> Flow<()> {
    let closed =
        talk.bench.enclosing().map(visit::title).ok_or_else(|| refused("No block is open"))?;
    visit::run_to_end_of_body(talk).await?;
    let after = talk.bench.cursor().outside().forward();
    talk.bench.go_to(after)?;
    talk.say(format!("Ended {closed}"));
    if talk.bench.cursor().depth() == 0 {
        talk.bench.commit();
        visit::go_on(talk).await?;
    }
    Ok(())
}
