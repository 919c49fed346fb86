//! Redo after other edits (EBP 1997, section 3.5.1).
//!
//! An undone action is kept by what it did to entries and not by where, so that it can be merged into
//! a drawing that has changed since.

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};

use super::names::rename;
use super::{Cursor, EditBuffer};
use crate::editor::entry_query::{is_parameter, place_for_parameter, without_number};
use crate::kernel::entry::Entry;

use crate::kernel::{Fault, Name, fold, uses};
use crate::language;

/// The outermost entries that an action touched, before it and after it.
#[derive(Debug, Default)]
pub(super) struct Undone {
    before: Vec<Entry>,
    after: Vec<Entry>,
}

/// What an entry is known by through changes: its name, or else its text.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Value(CompactString),
    Part(CompactString),
    Text(String),
}

impl Identity {
    fn of(entry: &Entry) -> Self {
        match (entry.name(), entry.part_name()) {
            (Some(name), _) => Self::Value(name.key()),
            (_, Some(part)) => Self::Part(fold(part)),
            _ => Self::Text(language::print([entry])),
        }
    }
}

impl Undone {
    /// Notes one of the action's edits. They come in the order they were made.
    pub(super) fn note(&mut self, removed: Vec<Entry>, inserted: &[Entry]) {
        for entry in removed {
            match self.after.iter().rposition(|own| *own == entry) {
                Some(index) => drop(self.after.remove(index)),
                None => self.before.push(entry),
            }
        }
        self.after.extend_from_slice(inserted);
    }

    /// The names that it gave, apart from those of parameters, which may be shared.
    fn new_names(&self) -> Vec<Name> {
        let old = given(&self.before);
        let defined = self.after.iter().flat_map(Entry::descendants);
        let names = defined.filter_map(|entry| entry.definition()?.name.as_ref());
        names.filter(|name| !old.contains(&name.key())).cloned().collect()
    }

    fn rename(&mut self, old: &Name, new: &str) {
        self.before.iter_mut().chain(&mut self.after).for_each(|entry| rename(entry, old, new));
    }
}

fn given(entries: &[Entry]) -> HashSet<CompactString> {
    entries.iter().flat_map(uses::names_given).map(Name::key).collect()
}

impl EditBuffer {
    /// Redoes the last action that was undone before other edits, if there is one, as an edit of its
    /// own. The cursor stops before any entry that then fails.
    pub(in crate::editor) fn redo_after_edits(&mut self) -> Option<Result<(), Fault>> {
        let mut undone = self.history.undone.pop()?;
        let taken = given(&self.entries);
        for old in undone.new_names().iter().filter(|name| taken.contains(&name.key())) {
            let stem = without_number(&old.text);
            let all = self.history.undone.iter().chain([&undone]);
            let waiting: HashSet<_> = all.flat_map(|it| given(&it.after)).collect();
            let mut unused = (0..).map(|skip| self.fresh_after(stem, skip));
            let new = unused.find(|name| !waiting.contains(&fold(name)))?;
            // Those that were undone before it came after it, and may refer to it.
            let all = self.history.undone.iter_mut().chain([&mut undone]);
            all.for_each(|undone| undone.rename(old, &new));
        }
        let mut merged = self.entries.clone();
        Some(merge(&mut merged, &undone.before, &undone.after).map(|()| self.become_like(merged)))
    }

    /// Edits only what differs. The cursor goes to the end of the block that it is in.
    fn become_like(&mut self, mut entries: Vec<Entry>) {
        let open: Vec<_> = (self.cursor.levels.iter().enumerate())
            .map(|(depth, level)| (Identity::of(&self.body_at(depth)[level.entry]), level.body))
            .collect();
        let same = self.entries.iter().zip(&entries).take_while(|(old, new)| old == new).count();
        self.splice(0, same..self.entries.len(), entries.split_off(same));
        self.cursor = Cursor::at(self.entries.len());
        for (identity, body) in open {
            let Some(index) = position(self.body(), &identity) else { break };
            let Some(inner) = self.body()[index].bodies().nth(body) else { break };
            self.cursor = self.cursor.moved_to(index).inside(body, inner.entries.len());
        }
        self.sync_or_retreat();
    }
}

fn position(entries: &[Entry], identity: &Identity) -> Option<usize> {
    entries.iter().rposition(|entry| Identity::of(entry) == *identity)
}

/// Does to `entries` what turned `before` into `after`.
fn merge(entries: &mut Vec<Entry>, before: &[Entry], after: &[Entry]) -> Result<(), Fault> {
    let mut gone = HashMap::<_, Vec<_>>::default();
    before.iter().for_each(|entry| gone.entry(Identity::of(entry)).or_default().push(entry));
    for new in after {
        let identity = Identity::of(new);
        match gone.get_mut(&identity).and_then(Vec::pop) {
            Some(old) if old == new => {}
            Some(old) => {
                let index = position(entries, &identity).ok_or_else(|| {
                    Fault::new(format_args!("{} is gone", language::first_line(old)))
                })?;
                entries[index] = merged(&entries[index], old, new)?;
            }
            None if matches!(identity, Identity::Text(_)) => entries.push(new.clone()),
            None if position(entries, &identity).is_some() => {}
            None if is_parameter(new) => {
                entries.insert(place_for_parameter(entries), new.clone());
            }
            None => entries.push(new.clone()),
        }
    }
    for identity in gone.iter().flat_map(|(identity, all)| all.iter().map(move |_| identity)) {
        if let Some(index) = position(entries, identity) {
            entries.remove(index);
        }
    }
    Ok(())
}

/// `new`, with what has been done inside `current` since it was `old`.
fn merged(current: &Entry, old: &Entry, new: &Entry) -> Result<Entry, Fault> {
    let mut merged = new.clone();
    for (index, body) in merged.bodies_mut().enumerate() {
        let [mut entries, before] = [current, old]
            .map(|it| it.bodies().nth(index).map(|it| it.entries.clone()).unwrap_or_default());
        if entries == before {
            continue;
        }
        merge(&mut entries, &before, &body.entries)?;
        body.entries = entries;
    }
    Ok(merged)
}
