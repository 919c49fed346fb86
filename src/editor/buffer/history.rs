//! Edits, and taking them back: in the middle of a dialogue, or by undo.

use std::mem;

use super::undone::Undone;
use super::{Cursor, EditBuffer};
use crate::kernel::Fault;
use crate::kernel::entry::Entry;
use crate::language;
use crate::tablet::capture::EditorKind;

/// Replaces some of the drawing's outermost entries. Applying one gives its inverse.
#[derive(Debug)]
pub(super) struct Splice {
    pub(super) at: usize,
    pub(super) removed: usize,
    pub(super) inserted: Vec<Entry>,
}

/// A change to the drawing, for keeping a copy of it up to date.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Change {
    /// The index of the first outermost entry that it concerns. Blank lines and comments are entries.
    pub(crate) at: usize,
    /// How many outermost entries go.
    pub(crate) removed: usize,
    /// The text of those that come in their place.
    pub(crate) text: String,
}

/// What undo or redo does.
#[derive(Debug)]
struct UndoStep {
    /// Applied from the last.
    splices: Vec<Splice>,
    /// The cursor before this is done, and after.
    cursors: [Cursor; 2],
    /// The revision that this leads to.
    revision: u64,
    /// For a redo, what the action did to entries, in case other edits come first.
    undone: Undone,
}

#[derive(Debug, Default)]
pub(super) struct History {
    undo: Vec<UndoStep>,
    redo: Vec<UndoStep>,
    /// What could have been redone when other edits came. The last is redone first.
    pub(super) undone: Vec<Undone>,
    /// The inverses of the edits of the current action, and those edits as changes.
    pending: Vec<Splice>,
    pending_changes: Vec<Change>,
    /// Where the cursor was when the current action began.
    began: Cursor,
    changes: Vec<Change>,
    /// Tells states of the drawing apart, so that undoing back to the saved one is noticed.
    revision: u64,
    commits: u64,
}

/// A state in the middle of an action.
#[derive(Debug)]
pub(in crate::editor) struct Savepoint {
    edits: usize,
    commits: u64,
    cursor: Cursor,
}

impl EditBuffer {
    pub(super) fn edit(&mut self, splice: Splice) {
        let (inverse, change) = self.apply(splice);
        self.history.pending.push(inverse);
        self.history.pending_changes.push(change);
    }

    fn apply(&mut self, Splice { at, removed, inserted }: Splice) -> (Splice, Change) {
        let change = Change { at, removed, text: language::print(&inserted) };
        let count = inserted.len();
        inserted.iter().for_each(|entry| self.numbering.add(entry));
        let old: Vec<Entry> = self.entries.splice(at..at + removed, inserted).collect();
        old.iter().for_each(|entry| self.numbering.remove(entry));
        self.settled = self.settled.min(at);
        (Splice { at, removed: count, inserted: old }, change)
    }

    pub(in crate::editor) fn savepoint(&self) -> Savepoint {
        Savepoint {
            edits: self.history.pending.len(),
            commits: self.history.commits,
            cursor: self.cursor.clone(),
        }
    }

    /// Goes back to a savepoint, or to the last commit if there has been one since.
    pub(in crate::editor) fn roll_back(&mut self, savepoint: Savepoint) {
        if savepoint.commits != self.history.commits {
            return self.abandon();
        }
        let edits = savepoint.edits.min(self.history.pending.len());
        for inverse in self.history.pending.split_off(edits).into_iter().rev() {
            self.apply(inverse);
        }
        self.history.pending_changes.truncate(edits);
        self.cursor = savepoint.cursor;
        self.sync_or_retreat();
    }

    /// Makes some edits or moves the cursor, unless the drawing then fails to replay as far as the cursor.
    pub(in crate::editor) fn attempt(
        &mut self,
        change: impl FnOnce(&mut Self),
    ) -> Result<(), Fault> {
        let savepoint = self.savepoint();
        change(self);
        self.sync().inspect_err(|_| self.roll_back(savepoint))
    }

    /// Forgets the current action.
    pub(in crate::editor) fn abandon(&mut self) {
        self.roll_back(Savepoint {
            edits: 0,
            commits: self.history.commits,
            cursor: self.history.began.clone(),
        });
    }

    /// Ends the current action. Its edits are one step to undo.
    pub(in crate::editor) fn commit(&mut self) {
        let history = &mut self.history;
        let began = mem::replace(&mut history.began, self.cursor.clone());
        history.commits += 1;
        if !history.pending.is_empty() {
            let revision = mem::replace(&mut history.revision, history.commits);
            history.undo.push(UndoStep {
                splices: mem::take(&mut history.pending),
                cursors: [self.cursor.clone(), began],
                revision,
                undone: Undone::default(),
            });
            let undone = history.redo.drain(..).map(|step| step.undone);
            history.undone.extend(undone.filter(|_| self.kind == EditorKind::Default));
            history.changes.append(&mut history.pending_changes);
        }
    }

    /// Makes the last two actions one step to undo.
    pub(in crate::editor) fn join_last_two(&mut self) {
        if let [.., earlier, later] = &mut self.history.undo[..] {
            earlier.splices.append(&mut later.splices);
            self.history.undo.pop();
        }
    }

    /// Whether there was anything to undo.
    pub(in crate::editor) fn undo(&mut self) -> bool {
        let Some(step) = self.history.undo.pop() else { return false };
        let removed: Vec<_> = step.splices.iter().map(|splice| splice.inserted.clone()).collect();
        let mut redo = self.apply_step(step);
        for (removed, splice) in removed.into_iter().zip(redo.splices.iter().rev()) {
            redo.undone.note(removed, &splice.inserted);
        }
        self.history.redo.push(redo);
        true
    }

    pub(in crate::editor) fn redo(&mut self) -> bool {
        let inverse = self.history.redo.pop().map(|step| self.apply_step(step));
        inverse.map(|step| self.history.undo.push(step)).is_some()
    }

    fn apply_step(
        &mut self,
        UndoStep { splices, cursors: [before, after], revision, .. }: UndoStep,
    ) -> UndoStep {
        let (splices, changes): (Vec<_>, Vec<_>) =
            splices.into_iter().rev().map(|splice| self.apply(splice)).unzip();
        self.history.changes.extend(changes);
        self.cursor = after.clone();
        self.sync_or_retreat();
        self.history.began = self.cursor.clone();
        UndoStep {
            splices,
            cursors: [after, before],
            revision: mem::replace(&mut self.history.revision, revision),
            undone: Undone::default(),
        }
    }

    pub(in crate::editor) fn revision(&self) -> u64 {
        self.history.revision
    }

    /// The changes of the actions that have been completed since this was last asked.
    pub(in crate::editor) fn take_changes(&mut self) -> Vec<Change> {
        mem::take(&mut self.history.changes)
    }
}
