//! Which names are visible where.

use compact_str::CompactString;
use foldhash::HashMap;

use crate::kernel::program::{Label, Slot};
use crate::kernel::{Fault, Kind, Name};

/// What a name stands for.
#[derive(Debug, Clone, Copy)]
pub(super) struct Binding {
    pub(super) slot: Slot,
    pub(super) label: Label,
    pub(super) kind: Option<Kind>,
}

/// The names of one drawing or part: its own, and those of the blocks that are open in it.
#[derive(Debug)]
pub(super) struct Scope {
    /// Outermost first, and never empty.
    blocks: Vec<Block>,
    pub(super) slots: u32,
}

#[derive(Debug, Default)]
struct Block {
    names: HashMap<CompactString, Binding>,
    /// In a loop: the names that `prev` has asked for, and the slots that will keep them. They may be
    /// given further down, so they are looked up when the loop closes.
    wanted: Option<Vec<(Name, Slot)>>,
}

impl Default for Scope {
    fn default() -> Self {
        Self { blocks: vec![Block::default()], slots: 0 }
    }
}

impl Scope {
    /// How many blocks are open.
    pub(super) fn depth(&self) -> usize {
        self.blocks.len() - 1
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
        let (slot, depth) = (self.new_slot(), self.depth());
        match self.blocks[depth].names.entry(name.key()) {
            std::collections::hash_map::Entry::Vacant(vacant) => {
                Ok(vacant.insert(Binding { slot, label, kind }).slot)
            }
            std::collections::hash_map::Entry::Occupied(_) => Err(Fault::new(format_args!(
                "`{name}` is already a name here"
            ))
            .with_help(
                "a name is given once in its block, and letter case does not tell names apart",
            )
            .at(name.span)),
        }
    }

    pub(super) fn find(&self, key: &str) -> Option<Binding> {
        self.blocks.iter().rev().find_map(|block| block.names.get(key)).copied()
    }

    pub(super) fn visible(&self) -> impl Iterator<Item = &Binding> {
        self.blocks.iter().flat_map(|block| block.names.values())
    }

    /// The names from the `skip`th block inward, in the order they were given.
    pub(super) fn locals(&self, skip: usize) -> Vec<(Label, Slot)> {
        let bindings = self.blocks.iter().skip(skip).flat_map(|block| block.names.values());
        let mut locals: Vec<_> = bindings.map(|binding| (binding.label, binding.slot)).collect();
        locals.sort_by_key(|(_, slot)| slot.0);
        locals
    }

    pub(super) fn open_branch(&mut self) {
        self.blocks.push(Block::default());
    }

    pub(super) fn open_loop(&mut self) {
        self.blocks.push(Block { wanted: Some(Vec::new()), ..Block::default() });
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

    /// Closes a block. For each name under `prev`, gives the slots to copy from and to between turns,
    /// or else the name, which the loop never gave.
    pub(super) fn close(&mut self) -> Vec<Result<(Slot, Slot), Name>> {
        let Block { names, wanted } = self.blocks.pop().unwrap_or_default();
        let carry = |(name, kept): (Name, Slot)| {
            names.get(&name.key()).map(|binding| (binding.slot, kept)).ok_or(name)
        };
        wanted.into_iter().flatten().map(carry).collect()
    }

    /// Forgets the open blocks, the slots from `slots` on, and the name that had one of those.
    pub(super) fn take_back(&mut self, slots: u32, name: Option<&str>) {
        self.blocks.truncate(1);
        self.slots = slots;
        if let Some(key) =
            name.filter(|key| self.find(key).is_some_and(|binding| binding.slot.0 >= slots))
        {
            self.blocks[0].names.remove(key);
        }
    }
}
