//! A replay that grows and shrinks an entry at a time, at a cost that does not depend on its length.

use std::sync::Arc;

use super::entry::{Action, Entry};
use super::{
    Fault, ImportLoader, Limits, ParticularDrawing, PrimitiveId, Program, Records, Resolver, State,
    Value, fold, replay, resolve,
};

/// Entries that have been resolved and replayed, and can be taken back from the last.
#[derive(Debug)]
pub(crate) struct Session {
    resolver: Resolver,
    state: State,
    limits: Limits,
    /// The state before each entry.
    checkpoints: Vec<(resolve::ResolverCheckpoint, replay::ReplayCheckpoint)>,
    changed: ChangedPrimitives,
}

/// What may have changed in the records.
#[derive(Debug, Default)]
pub(crate) struct ChangedPrimitives {
    /// This many primitives have been there all along; any after them are new.
    pub(crate) kept: usize,
    /// Those of the kept ones that were altered.
    pub(crate) altered: Vec<PrimitiveId>,
}

impl Session {
    pub(crate) fn new(limits: Limits) -> Self {
        Self {
            resolver: Resolver::default(),
            state: State::default(),
            limits,
            checkpoints: Vec::new(),
            changed: ChangedPrimitives::default(),
        }
    }

    /// An empty session in which `import` works.
    pub(crate) fn with_loader(limits: Limits, loader: Arc<dyn ImportLoader>) -> Self {
        Self { resolver: Resolver::with_loader(loader), ..Self::new(limits) }
    }

    /// An empty session that imports files as `program` did.
    pub(crate) fn like(program: &Program, limits: Limits) -> Self {
        program.loader.clone().map_or_else(|| Self::new(limits), |it| Self::with_loader(limits, it))
    }

    /// How many entries it holds.
    pub(crate) fn len(&self) -> usize {
        self.checkpoints.len()
    }

    /// Replays one more entry, as far as its pause if it holds one. A refused entry changes nothing.
    pub(crate) fn push(&mut self, entry: &Entry) -> Result<(), Fault> {
        let may_publish = entry
            .descendants()
            .any(|entry| matches!(&entry.action, Action::Define(it) if it.is_attribute));
        let (before, records) = (self.resolver.checkpoint(), self.state.checkpoint(may_publish));
        let (first, since) = (before.steps, records.records);
        self.checkpoints.push((before, records));
        let pushed = self
            .resolver
            .push(entry)
            .and_then(|()| self.state.run(self.resolver.program(), first, self.limits));
        match pushed {
            Ok(()) => self.changed.altered.extend(self.state.records.changed_since(since)),
            Err(_) => self.truncate(self.len() - 1),
        }
        pushed
    }

    /// Takes back all but the first `len` entries.
    pub(crate) fn truncate(&mut self, len: usize) {
        for (before, records) in self.checkpoints.drain(len.min(self.checkpoints.len())..).rev() {
            self.changed.kept = self.changed.kept.min(records.records.primitives);
            self.changed.altered.extend(self.state.records.changed_since(records.records));
            self.resolver.take_back(&before);
            self.state.take_back(records);
        }
    }

    /// What has changed since this was last asked.
    pub(crate) fn take_changed_primitives(&mut self) -> ChangedPrimitives {
        let fresh =
            ChangedPrimitives { kept: self.records().primitives().len(), altered: Vec::new() };
        let mut changed = std::mem::replace(&mut self.changed, fresh);
        changed.altered.retain(|id| id.index() < changed.kept);
        changed
    }

    pub(crate) fn program(&self) -> &Program {
        self.resolver.program()
    }

    pub(crate) fn records(&self) -> &Records {
        &self.state.records
    }

    pub(crate) fn state(&self) -> &State {
        &self.state
    }

    /// The value of a name of the drawing itself.
    pub(crate) fn global(&self, name: &str) -> Option<&Value> {
        self.state.value(self.resolver.slot_of(name)?)
    }

    /// The names of the blocks and the part that are open at the pause, if the replay has reached one.
    pub(crate) fn locals(&self) -> Option<impl DoubleEndedIterator<Item = (&str, &Value)>> {
        Some(
            self.state
                .locals
                .as_ref()?
                .iter()
                .map(|(label, value)| (&*self.program()[*label], value)),
        )
    }

    pub(crate) fn local(&self, name: &str) -> Option<&Value> {
        let key = fold(name);
        self.locals()?.rfind(|(local, _)| fold(local) == key).map(|(_, value)| value)
    }

    /// The things in a value, through groups inside groups. It ends early if they are very many, since
    /// groups that hold a group twice can multiply without end.
    pub(crate) fn leaves(&self, value: &Value) -> impl Iterator<Item = Value> {
        let all = self.records().descendants(value);
        all.take(2 * self.records().primitives().len() + 1000).filter(|it| it.group().is_none())
    }

    /// The primitives that an entry made.
    pub(crate) fn made_by(&self, entry: usize) -> impl Iterator<Item = PrimitiveId> + use<> {
        let count = self.records().primitives().len();
        let first = |entry: usize| {
            self.checkpoints.get(entry).map_or(count, |(_, it)| it.records.primitives)
        };
        (first(entry)..first(entry + 1)).map(PrimitiveId::new)
    }

    /// The index of the entry that made a primitive.
    pub(crate) fn maker(&self, id: PrimitiveId) -> usize {
        self.checkpoints
            .partition_point(|(_, checkpoint)| checkpoint.records.primitives <= id.index())
            .saturating_sub(1)
    }

    pub(crate) fn particular(&self) -> Result<ParticularDrawing, Fault> {
        self.state.to_particular(self.program())
    }
}
