//! A parameter, as those who supply values see it.

use crate::kernel::Kind;
use crate::kernel::uses::{self, Controlled};

/// A value that a drawing leaves open.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameter {
    /// As the drawing spells it.
    pub name: String,
    /// What to ask for it, if the drawing says.
    pub prompt: Option<String>,
    /// The value it has when none is supplied, as the drawing writes it. It may be a formula.
    pub sample: String,
    /// The type of its sample.
    pub kind: Kind,
    pub(crate) controlled: Vec<Controlled>,
}

impl Parameter {
    /// What it controls, in words: `the length of L1 and the radius of C2`. Empty if nothing is drawn
    /// with it in the first 256 KiB of the drawing.
    pub fn controls(&self) -> String {
        uses::summary(&self.controlled)
    }
}
