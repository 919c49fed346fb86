//! The options that raise a drawing's limits.

use crate::Limits;
use crate::cli::advice;

#[derive(Debug, Clone, Copy, clap::Args)]
pub(in crate::cli) struct LimitArgs {
    /// The most entities in one particular drawing
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().entities)]
    max_entities: u64,

    /// The most steps in building one particular drawing
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().steps)]
    max_steps: u64,
}

impl LimitArgs {
    pub(in crate::cli) fn limits(self) -> Limits {
        Limits { entities: self.max_entities, steps: self.max_steps, wording: advice::OPTIONS }
    }
}
