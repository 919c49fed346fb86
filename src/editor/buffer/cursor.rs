//! The place in a drawing at which the user is working.

use std::rc::Rc;

use crate::kernel::Value;
use crate::kernel::entry::Entry;
use crate::kernel::expr::Argument;

/// A place between two entries. What comes before it has been replayed, and new entries go there.
#[derive(Debug, Clone, Default, PartialEq)]
pub(in crate::editor) struct Cursor {
    /// The blocks and the part that it is inside, outermost first.
    pub(in crate::editor) levels: Vec<Level>,
    /// How many entries of the innermost body come before it.
    pub(in crate::editor) index: usize,
    pub(in crate::editor) turn: Turn,
    /// The call by which the part that it is inside was entered. Without one, the part has its samples.
    pub(in crate::editor) call: Option<Rc<EnteredCall>>,
}

/// A call that Inspect has gone into.
#[derive(Debug, PartialEq)]
pub(in crate::editor) struct EnteredCall {
    /// The place before the entry that calls.
    pub(in crate::editor) from: Cursor,
    /// Each with its name, and its value there written out.
    pub(in crate::editor) arguments: Vec<Argument>,
}

/// One step into a block or a part.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::editor) struct Level {
    /// The block's index in the body around it.
    pub(in crate::editor) entry: usize,
    /// 1 for an `else` branch, and otherwise 0.
    pub(in crate::editor) body: usize,
}

/// Which arrival at the cursor is shown, inside blocks.
#[derive(Debug, Clone, Default, PartialEq)]
pub(in crate::editor) enum Turn {
    /// The first, with each block entered whatever its condition says.
    #[default]
    First,
    /// The second turn of the innermost loop, with the values that its names had on the first.
    Second(Rc<[(String, Value)]>),
    /// As the drawing really runs, after passing the cursor this many times.
    After(u32),
    /// As the drawing really runs, on this turn of each level: from 1 for a loop, and otherwise 0.
    On(Box<[u32]>),
}

impl Cursor {
    /// A place outside all blocks.
    pub(in crate::editor) fn at(index: usize) -> Self {
        Self { index, ..Self::default() }
    }

    pub(in crate::editor) fn depth(&self) -> usize {
        self.levels.len()
    }

    /// How many entries come before it in the body at `depth`.
    pub(in crate::editor) fn position(&self, depth: usize) -> usize {
        self.levels.get(depth).map_or(self.index, |level| level.entry)
    }

    pub(super) fn position_mut(&mut self, depth: usize) -> &mut usize {
        self.levels.get_mut(depth).map_or(&mut self.index, |level| &mut level.entry)
    }

    /// Another place in the same body.
    pub(in crate::editor) fn moved_to(&self, index: usize) -> Self {
        Self { index, ..self.clone() }
    }

    /// The same place, on the first turn.
    pub(in crate::editor) fn on_first_turn(&self) -> Self {
        Self { turn: Turn::First, ..self.clone() }
    }

    /// The place after the next entry.
    pub(in crate::editor) fn forward(&self) -> Self {
        self.moved_to(self.index + 1)
    }

    /// A place inside the next entry.
    pub(in crate::editor) fn inside(&self, body: usize, index: usize) -> Self {
        let levels =
            self.levels.iter().copied().chain([Level { entry: self.index, body }]).collect();
        Self { levels, index, turn: Turn::First, call: self.call.clone() }
    }

    /// The place before the innermost block.
    pub(in crate::editor) fn outside(&self) -> Self {
        let depth = self.depth().saturating_sub(1);
        let (levels, index) = (self.levels[..depth].into(), self.position(depth));
        let turn = match &self.turn {
            Turn::On(turns) if depth > 0 => Turn::On(turns[..depth].into()),
            _ => Turn::First,
        };
        Self { levels, index, turn, call: self.call.clone().filter(|_| depth > 0) }
    }

    /// Whether it is a place among these entries.
    pub(in crate::editor) fn is_in(&self, entries: &[Entry]) -> bool {
        let body = self.levels.iter().try_fold(entries, |entries, level| {
            Some(&*entries.get(level.entry)?.bodies().nth(level.body)?.entries)
        });
        body.is_some_and(|body| self.index <= body.len())
    }
}

/// The entries that some levels lead to.
pub(super) fn body<'a>(entries: &'a [Entry], levels: &[Level]) -> &'a [Entry] {
    levels.iter().fold(entries, |entries, level| {
        entries[level.entry].bodies().nth(level.body).map_or(&[], |body| &body.entries)
    })
}

pub(super) fn body_mut(entry: &mut Entry, body: usize) -> &mut Vec<Entry> {
    &mut entry.bodies_mut().nth(body).expect("a cursor enters only bodies that exist").entries
}
