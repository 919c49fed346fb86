//! How much a drawing may ask for.

use crate::advice::{Remedy, Wording};

/// How deep brackets, blocks, calls and `use`d files may each nest.
pub(crate) const NESTING: usize = 200;

/// How many blocks and calls may be open together, since the limits on each multiply.
pub(super) const OPEN_BLOCKS: usize = 1000;

/// How many names and arguments the open calls may hold together.
pub(super) const OPEN_NAMES: usize = 4_000_000;

/// The most parameters of one drawing or part, and the most attributes.
pub(super) const PARAMETERS: usize = 10_000;

/// The most bytes in one text value.
pub(crate) const TEXT_LENGTH: usize = 10_000;

/// The most items in a list, with those of the lists inside it. Long texts count as several.
pub(super) const LIST_ITEMS: u32 = 1_000_000;

/// The most decimals that can be asked for. A number has no more digits than these.
pub(crate) const DECIMALS: u8 = 15;

/// The bounds on one particular drawing, which stop an endless loop.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Entities and groups, drawn or not. A letter of text or a line of hatching counts as one.
    pub entities: u64,
    /// Entries replayed and turns of loops. A long formula or a large group counts as several.
    pub steps: u64,
    pub(crate) wording: Wording,
}

impl Limits {
    pub(crate) fn advice_on_entities(self) -> String {
        self.advice(Remedy::MoreEntities)
    }

    pub(crate) fn advice_on_steps(self) -> String {
        self.advice(Remedy::MoreSteps)
    }

    fn advice(self, remedy: Remedy) -> String {
        let or_else = self.wording.advice_if("the drawing really is this large", remedy);
        format!("look for a loop that never ends{or_else}")
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { entities: 5_000_000, steps: 50_000_000, wording: Wording::PLAIN }
    }
}

/// The stack that one level of any recursion may need, with all that it calls.
const STACK_MARGIN: usize = 128 << 10;

/// Runs one level of a recursion, on a new piece of stack if this one is running out. The limits on
/// nesting multiply, and a thread's own stack may be small.
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_MARGIN, 4 << 20, level)
}

/// Whether [`deeper`] would take a new piece of stack.
pub(super) fn is_stack_low() -> bool {
    stacker::remaining_stack().is_some_and(|left| left < STACK_MARGIN)
}
