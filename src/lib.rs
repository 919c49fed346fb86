//! Parametric drafting for digitiser tablets and pen plotters.

mod capture;
mod cli;
mod examples;
mod family;
mod files;
mod foreign;
pub mod geometry;
mod kernel;
pub mod output;
mod plotting;
mod screenshot;
mod tablet;
pub mod values;

#[doc(hidden)]
pub use cli::run_command_line;
pub use kernel::{Datum, Entity, EntityName, LineStyle, ParticularDrawing, Units};
