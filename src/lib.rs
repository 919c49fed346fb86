//! Parametric drafting for digitiser tablets and pen plotters.

mod capture;
mod cli;
mod examples;
mod files;
pub mod output;
pub mod values;

#[doc(hidden)]
pub use cli::run_command_line;
