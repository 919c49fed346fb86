//! Parametric drafting for digitiser tablets and pen plotters.

mod capture;
mod cli;
mod drawing;
mod editor;
mod examples;
mod exchange;
mod family;
mod files;
mod foreign;
pub mod geometry;
mod kernel;
mod language;
pub mod output;
mod plotting;
mod screenshot;
mod station;
mod tablet;
pub mod values;

#[doc(hidden)]
pub use cli::run_command_line;
pub use drawing::{Drawing, Parameter};
pub use kernel::{Datum, Entity, EntityName, Kind, Limits, LineStyle, ParticularDrawing, Units};
pub use language::Error;
pub use values::Values;
