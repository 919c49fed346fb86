//! The drawing being edited: its entries, a cursor among them, and the replay as far as that cursor.
//!
//! Drawing, demonstrating a loop and visiting are all the same thing here: edits at the cursor. Outside
//! blocks an edit replays only what follows it, so its cost does not grow with the drawing.

mod cursor;
mod history;
mod lookup;
mod names;
mod partial_replay;
mod reach;
mod sources;
mod undone;

use std::ops::Range;

pub(super) use self::cursor::{Cursor, EnteredCall, Turn};
pub(crate) use self::history::Change;
use self::history::{History, Splice};
pub(super) use self::lookup::{EntryPlace, Probe, Reference};
use self::names::Numbering;
pub(super) use self::names::rename;
pub(super) use self::reach::stem;
pub(super) use self::sources::ExprPath;
use super::entry_query::is_hidden;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{ChangedPrimitives, Fault, Kind, Limits, Session, Value};
use crate::language;
use crate::tablet::capture::EditorKind;

#[derive(Debug)]
pub(super) struct EditBuffer {
    entries: Vec<Entry>,
    cursor: Cursor,
    session: Session,
    /// How many of the session's entries are the drawing's own, and still as they were when replayed.
    settled: usize,
    /// How many primitives those entries made.
    settled_primitives: usize,
    /// The indexes of the settled entries that name a point or an unbounded line.
    named_points: Vec<usize>,
    /// The same for a block, a call or a copy, which may hold more points.
    named_groups: Vec<usize>,
    numbering: Numbering,
    history: History,
    kind: EditorKind,
}

impl Default for EditBuffer {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            cursor: Cursor::default(),
            session: Session::new(Limits::default()),
            settled: 0,
            settled_primitives: 0,
            named_points: Vec::new(),
            named_groups: Vec::new(),
            numbering: Numbering::default(),
            history: History::default(),
            kind: EditorKind::default(),
        }
    }
}

impl EditBuffer {
    /// Opens a drawing with the cursor at its end, or else before the entry that fails.
    pub(super) fn open(
        entries: Vec<Entry>,
        session: Session,
        kind: EditorKind,
    ) -> (Self, Option<Fault>) {
        let mut buffer = Self { entries, session, kind, ..Self::default() };
        buffer.entries.iter().for_each(|entry| buffer.numbering.add(entry));
        let fault = buffer.go_as_far_as_possible();
        buffer.commit();
        (buffer, fault)
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(super) fn kind(&self) -> EditorKind {
        self.kind
    }

    pub(super) fn is_classic(&self) -> bool {
        self.kind == EditorKind::Classic
    }

    pub(super) fn cursor(&self) -> &Cursor {
        &self.cursor
    }

    pub(super) fn session(&self) -> &Session {
        &self.session
    }

    /// Reads a value that was typed at a prompt, in the drawing's units.
    pub(super) fn parse_value(&self, typed: &str, kind: Kind) -> Result<Expr, Fault> {
        match self.kind {
            EditorKind::Classic => language::parse_classic_value(typed, kind),
            _ => language::parse_value(typed, Some(kind), self.session().program().units),
        }
    }

    pub(super) fn take_changed_primitives(&mut self) -> ChangedPrimitives {
        self.session.take_changed_primitives()
    }

    /// The entries of the body that the cursor is in at `depth`.
    pub(super) fn body_at(&self, depth: usize) -> &[Entry] {
        cursor::body(&self.entries, &self.cursor.levels[..depth])
    }

    /// The entries of the innermost body.
    pub(super) fn body(&self) -> &[Entry] {
        self.body_at(self.cursor.depth())
    }

    pub(super) fn next_entry(&self) -> Option<&Entry> {
        self.body().get(self.cursor.index)
    }

    /// The block or the part that the cursor is directly inside.
    pub(super) fn enclosing(&self) -> Option<&Entry> {
        let depth = self.cursor.depth().checked_sub(1)?;
        self.body_at(depth).get(self.cursor.position(depth))
    }

    /// The depth at which parameters are declared: 1 inside a part, and otherwise 0.
    pub(super) fn routine_depth(&self) -> usize {
        let outermost = self.cursor.levels.first().map(|level| &self.entries[level.entry].action);
        usize::from(matches!(outermost, Some(Action::Part { .. })))
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.cursor.depth() == 0 && self.cursor.index == self.entries.len()
    }

    /// Whether the cursor is before anything that draws or names, inside its blocks or after them.
    pub(super) fn has_entries_ahead(&self) -> bool {
        (0..=self.cursor.depth()).any(|depth| {
            let next = self.cursor.position(depth) + usize::from(depth < self.cursor.depth());
            self.body_at(depth)[next..].iter().any(|entry| entry.action != Action::Blank)
        })
    }

    /// The blocks and the part that the cursor is inside, outermost first.
    pub(super) fn open_blocks(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        (0..self.cursor.depth()).map(|depth| &self.body_at(depth)[self.cursor.position(depth)])
    }

    /// An unused name: the stem and a number.
    pub(super) fn fresh(&self, stem: &str) -> String {
        self.fresh_after(stem, 0)
    }

    /// The same, past so many that have been handed out and not yet used.
    pub(super) fn fresh_after(&self, stem: &str, taken: usize) -> String {
        self.numbering.next(stem, taken)
    }

    /// Replaces entries of the body at `depth`. The cursor keeps its place among the others, and ends up
    /// after what is inserted where it stands. For use inside [`attempt`](Self::attempt).
    pub(super) fn splice(&mut self, depth: usize, range: Range<usize>, inserted: Vec<Entry>) {
        let position = self.cursor.position_mut(depth);
        if range.end <= *position {
            *position = *position + inserted.len() - range.len();
        }
        let Some((outermost, inner)) = self.cursor.levels[..depth].split_first() else {
            return self.edit(Splice { at: range.start, removed: range.len(), inserted });
        };
        let (at, mut copy) = (outermost.entry, self.entries[outermost.entry].clone());
        let start = cursor::body_mut(&mut copy, outermost.body);
        inner
            .iter()
            .fold(start, |body, level| cursor::body_mut(&mut body[level.entry], level.body))
            .splice(range, inserted);
        self.edit(Splice { at, removed: 1, inserted: vec![copy] });
    }

    /// Changes one entry of the body at `depth`. For use inside [`attempt`](Self::attempt).
    pub(super) fn alter(&mut self, depth: usize, index: usize, change: impl FnOnce(&mut Entry)) {
        let mut entry = self.body_at(depth)[index].clone();
        change(&mut entry);
        self.splice(depth, index..index + 1, vec![entry]);
    }

    /// For use inside [`attempt`](Self::attempt).
    pub(super) fn set_cursor(&mut self, cursor: Cursor) {
        self.cursor = cursor;
    }

    pub(super) fn go_to(&mut self, cursor: Cursor) -> Result<(), Fault> {
        self.attempt(|buffer| buffer.cursor = cursor)
    }

    /// Moves the cursor from where it is.
    pub(super) fn go(&mut self, way: impl FnOnce(&Cursor) -> Cursor) -> Result<(), Fault> {
        self.go_to(way(&self.cursor))
    }

    /// Puts other entries in the place of all, with the cursor as far on as they replay.
    pub(super) fn replace_all(&mut self, entries: Vec<Entry>) -> Option<Fault> {
        self.edit(Splice { at: 0, removed: self.entries.len(), inserted: entries });
        self.go_as_far_as_possible()
    }

    /// Goes to the end of the drawing, or else to before the entry that fails.
    pub(super) fn go_as_far_as_possible(&mut self) -> Option<Fault> {
        self.cursor = Cursor::at(self.entries.len());
        self.sync_or_retreat()
    }

    /// Adds an entry at the cursor.
    pub(super) fn insert(&mut self, entry: Entry) -> Result<(), Fault> {
        let (depth, index) = (self.cursor.depth(), self.cursor.index);
        self.attempt(|buffer| buffer.splice(depth, index..index, vec![entry]))
    }

    /// Takes out the entry after the cursor.
    pub(super) fn remove_next(&mut self) -> Result<(), Fault> {
        let (depth, index) = (self.cursor.depth(), self.cursor.index);
        self.attempt(|buffer| buffer.splice(depth, index..index + 1, Vec::new()))
    }

    /// Adds a block or a part at the cursor, and goes into one of its bodies.
    pub(super) fn open_block(&mut self, entry: Entry, body: usize) -> Result<(), Fault> {
        let before = self.cursor.clone();
        self.attempt(|buffer| {
            buffer.splice(before.depth(), before.index..before.index, vec![entry]);
            buffer.cursor = before.inside(body, 0);
        })
    }

    /// Replays as far as the cursor.
    fn sync(&mut self) -> Result<(), Fault> {
        self.sync_with(None)
    }

    fn sync_with(&mut self, extra: Option<Entry>) -> Result<(), Fault> {
        let outermost = self.cursor.position(0);
        self.settled = self.settled.min(outermost);
        self.session.truncate(self.settled);
        for indexes in [&mut self.named_points, &mut self.named_groups] {
            indexes.truncate(indexes.partition_point(|&index| index < self.settled));
        }
        for entry in &self.entries[self.settled..outermost] {
            self.session.push(entry)?;

            match entry.name().and_then(|name| self.session.global(&name.text)) {
                Some(Value::Point(_) | Value::Axis(_)) if !is_hidden(entry) => {
                    self.named_points.push(self.settled)
                }
                Some(Value::Group(_)) if !is_hidden(entry) => self.named_groups.push(self.settled),
                _ => {}
            }
            self.settled += 1;
        }
        self.settled_primitives = self.session.records().primitives().len();
        if self.cursor.depth() == 0 {
            return extra.map_or(Ok(()), |entry| self.session.push(&entry));
        }
        partial_replay::entries_to_cursor(&self.entries[outermost], &self.cursor, extra)
            .iter()
            .try_for_each(|entry| self.session.push(entry))?;
        self.session
            .locals()
            .map(drop)
            .ok_or_else(|| Fault::new("the drawing does not come here with these values"))
    }

    /// Replays as far as the cursor, or else moves it back before the entry that fails.
    fn sync_or_retreat(&mut self) -> Option<Fault> {
        let fault = self.sync().err()?;
        self.cursor = Cursor::at(self.settled);
        self.sync().err().or(Some(fault))
    }
}
