//! Which names are visible where.
//!
//! Names are kept on a stack, and a table of hashes leads into it. The table of a million names then
//! stays small enough to search quickly, and a search costs the same however many blocks are open.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::quality::RandomState;

use crate::kernel::program::{Label, NamespaceId, Slot};
use crate::kernel::{Fault, Kind, Name, Span};

/// What a name stands for.
#[derive(Debug, Clone, Copy)]
pub(super) struct Binding {
    pub(super) slot: Slot,
    pub(super) label: Label,
    pub(super) kind: Option<Kind>,
    is_used: bool,
}

/// The names of one drawing or part: its own, and those of the blocks that are open in it.
#[derive(Debug, Default)]
pub(super) struct Scope {
    /// In the order they were given.
    names: Vec<Declaration>,
    /// Their folded spellings, end to end.
    keys: String,
    /// For each hash, the last of the names that have it.
    newest: HashMap<u32, u32>,
    hasher: RandomState,
    /// The open blocks, outermost first.
    blocks: Vec<BlockScope>,
    pub(super) slots: u32,
    /// For each slot, whether it is known never to hold a group or a list.
    never_group: Vec<bool>,
    /// The branches of nameless decisions, each with the depth of the block that it is in.
    merged: Vec<(usize, NamespaceId)>,
}

#[derive(Debug)]
struct Declaration {
    binding: Binding,
    key: Range<u32>,
    /// The name before it with the same hash: usually one that it hides.
    older: Option<u32>,
}

#[derive(Debug)]
struct BlockScope {
    /// Where its own names begin.
    first: usize,
    /// In a loop: the names that `prev` has asked for, and the slots that will keep them. They may be
    /// given further down, so they are looked up when the loop closes.
    wanted: Option<Vec<(Name, Slot)>>,
    /// Its names that hide outer ones and serve no purpose unless they are used, in order.
    hiding: Vec<Hiding>,
}

#[derive(Debug)]
struct Hiding {
    /// In [`Scope::names`].
    index: usize,
    name: Span,
    entry: Span,
}

/// What is known of a block once it has ended.
#[derive(Default)]
pub(super) struct Closed {
    /// For each name under `prev`, the slots to copy from and to between turns, or else the name,
    /// which the loop never gave.
    pub(super) carried: Vec<Result<(Slot, Slot), Name>>,
    /// The names that hid outer ones and were never used.
    pub(super) unused: Vec<(Label, Span)>,
}

impl Scope {
    /// How many blocks are open.
    pub(super) fn depth(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn new_slot(&mut self) -> Slot {
        self.slots += 1;
        Slot(self.slots - 1)
    }

    pub(super) fn declare(
        &mut self,
        name: &Name,
        label: Label,
        kind: Option<Kind>,
    ) -> Result<Slot, Fault> {
        let key = name.key();
        if self.find_own(&key).is_some() {
            let help =
                "a name is given once in its block, and letter case does not tell names apart";
            let cause = format_args!("`{name}` is already a name here");
            return Err(Fault::new(cause).with_help(help).at(name.span));
        }
        let (slot, start) = (self.new_slot(), self.keys.len() as u32);
        let older = self.newest.insert(self.hash(&key), self.names.len() as u32);
        self.keys.push_str(&key);
        let key = start..self.keys.len() as u32;
        self.names.push(Declaration {
            binding: Binding { slot, label, kind, is_used: false },
            key,
            older,
        });
        Ok(slot)
    }

    pub(super) fn find(&self, key: &str) -> Option<Binding> {
        self.position(key).map(|index| self.names[index].binding)
    }

    /// Like [`Self::find`], for a name whose value is used.
    pub(super) fn read(&mut self, key: &str) -> Option<Binding> {
        let index = self.position(key)?;
        self.names[index].binding.is_used = true;
        Some(self.names[index].binding)
    }

    /// Notes that `entry` is about to give `name`, and does nothing else.
    pub(super) fn expect_use(&mut self, name: &Name, entry: Span) {
        if self.depth() > 0
            && self.position(&name.key()).is_some()
            && let Some(block) = self.blocks.last_mut()
        {
            block.hiding.push(Hiding { index: self.names.len(), name: name.span, entry });
        }
    }

    /// The visible names, the last given first.
    pub(super) fn visible(&self) -> impl Iterator<Item = &Binding> {
        self.names.iter().rev().map(|given| &given.binding)
    }

    /// The names in the order they were given, less those outside the `skip`th block.
    pub(super) fn locals(&self, skip: usize) -> Vec<(Label, Slot)> {
        let mut firsts = [0].into_iter().chain(self.blocks.iter().map(|block| block.first));
        let names = &self.names[firsts.nth(skip).unwrap_or(self.names.len())..];
        names.iter().map(|given| (given.binding.label, given.binding.slot)).collect()
    }

    /// The names of the innermost block, and the branches that are merged into it.
    pub(super) fn own_names(&mut self) -> (Vec<(Label, Slot)>, Vec<NamespaceId>) {
        let depth = self.depth();
        let first = self.merged.partition_point(|&(within, _)| within < depth);
        (self.locals(depth), self.merged.drain(first..).map(|(_, id)| id).collect())
    }

    pub(super) fn merge(&mut self, branches: [NamespaceId; 2]) {
        self.merged.extend(branches.map(|id| (self.blocks.len(), id)));
    }

    pub(super) fn never_holds_group(&mut self, slot: Slot) {
        self.never_group.resize(self.slots as usize, false);
        self.never_group[slot.0 as usize] = true;
    }

    pub(super) fn may_hold_group(&self, slot: Slot) -> bool {
        self.never_group.get(slot.0 as usize) != Some(&true)
    }

    pub(super) fn open_branch(&mut self) {
        self.blocks.push(BlockScope { first: self.names.len(), wanted: None, hiding: Vec::new() });
    }

    pub(super) fn open_loop(&mut self) {
        self.blocks.push(BlockScope {
            first: self.names.len(),
            wanted: Some(Vec::new()),
            hiding: Vec::new(),
        });
    }

    pub(super) fn in_loop(&self) -> bool {
        self.blocks.iter().any(|block| block.wanted.is_some())
    }

    /// The slot that will hold what `name` was on the turn before, in the innermost loop.
    pub(super) fn previous(&mut self, name: &Name) -> Slot {
        let slot = self.new_slot();
        if let Some(wanted) = self.blocks.iter_mut().rev().find_map(|block| block.wanted.as_mut()) {
            wanted.push((name.clone(), slot));
        }
        slot
    }

    pub(super) fn close(&mut self) -> Closed {
        let Some(BlockScope { first, wanted, hiding }) = self.blocks.pop() else {
            return Closed::default();
        };
        let carry = |(name, kept): (Name, Slot)| {
            let Some(index) = self.position(&name.key()).filter(|&index| index >= first) else {
                return Err(name);
            };
            // A name that only feeds its own recurrence is still of no use.
            let feeds_itself = hiding
                .binary_search_by_key(&index, |it| it.index)
                .is_ok_and(|at| hiding[at].entry.range().contains(&name.span.range().start));
            self.names[index].binding.is_used |= !feeds_itself;
            Ok((self.names[index].binding.slot, kept))
        };
        let carried = wanted.into_iter().flatten().map(carry).collect();
        let hiding = hiding.iter().map(|it| (self.names[it.index].binding, it.name));
        let unused = hiding.filter(|(it, _)| !it.is_used).map(|(it, span)| (it.label, span));
        let closed = Closed { carried, unused: unused.collect() };
        self.forget_from(first);
        closed
    }

    /// Forgets the open blocks, the slots from `slots` on, and the names that had those.
    pub(super) fn take_back(&mut self, slots: u32) {
        self.blocks.clear();
        self.merged.clear();
        self.never_group.truncate(slots as usize);
        self.slots = slots;
        self.forget_from(self.names.partition_point(|given| given.binding.slot.0 < slots));
    }

    fn forget_from(&mut self, first: usize) {
        while self.names.len() > first
            && let Some(given) = self.names.pop()
        {
            let hash = self.hash(self.key(&given));
            match given.older {
                Some(older) => self.newest.insert(hash, older),
                None => self.newest.remove(&hash),
            };
            self.keys.truncate(given.key.start as usize);
        }
    }

    /// A name of the innermost block.
    fn find_own(&self, key: &str) -> Option<Binding> {
        let first = self.blocks.last().map_or(0, |block| block.first);
        self.position(key).filter(|&index| index >= first).map(|index| self.names[index].binding)
    }

    fn position(&self, key: &str) -> Option<usize> {
        let newest = self.newest.get(&self.hash(key)).copied();
        std::iter::successors(newest, |&index| self.names[index as usize].older)
            .map(|index| index as usize)
            .find(|&index| self.key(&self.names[index]) == key)
    }

    fn key(&self, given: &Declaration) -> &str {
        &self.keys[given.key.start as usize..given.key.end as usize]
    }

    fn hash(&self, key: &str) -> u32 {
        self.hasher.hash_one(key) as u32
    }
}
