//! How much a drawing may ask for.

/// How deep brackets, blocks, calls and `use`d files may each nest.
pub(crate) const NESTING: usize = 200;

/// The most bytes in one text value.
pub(crate) const TEXT_LENGTH: usize = 10_000;

/// The bounds on one particular drawing, which stop an endless loop.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Entities and groups, drawn or not. A letter of text or a line of hatching counts as one.
    pub entities: u64,
    /// Entries replayed and turns of loops. A long formula or a large group counts as several.
    pub steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { entities: 5_000_000, steps: 50_000_000 }
    }
}

/// Runs one level of a recursion, on a new piece of stack if this one is running out. The limits on
/// nesting multiply, and a thread's own stack may be small.
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
