//! A limit on the work of reading one file, so that blocks or `use` that multiply are refused soon.

use std::cell::Cell;

use super::{ReadError, Result};
use crate::kernel::NESTING;

/// The work that is left. The unit is about one test of a line against an edge.
#[derive(Debug)]
pub(in crate::import) struct Budget {
    left: Cell<u64>,
    refusal: &'static str,
}

impl Budget {
    /// The cost of looking at an element or an entity.
    pub(in crate::import) const VISIT: usize = 64;
    /// The cost of keeping one line, arc or Bézier piece.
    pub(in crate::import) const SEGMENT: usize = 16;
    /// The cost of a line across a filled shape. All of the budget for fills buys as many lines as a
    /// drawing may have entities.
    pub(super) const FILL_LINE: f64 = 400.0;

    /// About two million visits, and more for a file whose own length calls for them.
    pub(super) fn for_reading(bytes: usize) -> Self {
        Self {
            left: Cell::new(128_000_000 + (4 * bytes as u64).min(256_000_000)),
            refusal: "its copies, styles, clip paths or hatching multiply beyond the limit of about two \
                      million shapes; export a part of it",
        }
    }

    /// For the hatching and hidden-line removal that the user asked for.
    pub(super) fn for_fills() -> Self {
        Self {
            left: Cell::new(2_000_000_000),
            refusal: "its filled shapes are too many or too large to hatch or to hide lines \
                      behind; try wider hatching, or a part of it",
        }
    }

    /// For inner loops. The next [`Self::spend`] refuses what this overdraws.
    pub(in crate::import) fn charge(&self, work: usize) {
        self.left.set(self.left.get().saturating_sub(work as u64));
    }

    pub(in crate::import) fn spend(&self, work: usize) -> Result<()> {
        self.charge(work);
        if self.left.get() == 0 { Err(ReadError::new(self.refusal)) } else { Ok(()) }
    }

    /// Pays for one of the `things` that lies `depth` deep in others.
    pub(in crate::import) fn visit(&self, depth: usize, things: &str) -> Result<()> {
        if depth > NESTING {
            return Err(ReadError::new(format_args!(
                "{things} contain themselves, or nest deeper than the limit of {NESTING}"
            )));
        }
        self.spend(Self::VISIT)
    }
}
