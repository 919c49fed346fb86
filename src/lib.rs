//! Parametric drafting: draw a part once, and get a particular drawing for any values.
//!
//! ```
//! use paracad::output::{self, Format, Options};
//! use paracad::{Drawing, Values};
//!
//! let washer = Drawing::parse(
//!     "param bore = 8
//!      Hole = circle((0, 0), bore / 2)
//!      Rim = circle(Hole.center, bore)
//!      attribute cut = length(Hole) + length(Rim)",
//! )?;
//! let m10 = washer.build(&Values::new().with("bore", 10))?;
//! assert_eq!(m10.bounds().map(|bounds| bounds.size().x), Some(20.0));
//!
//! let mut svg = Vec::new();
//! output::write(&m10, Format::Svg, &Options::default(), &mut svg)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Drawing`] is read once and built for any [`Values`], which may come from a
//! [table](values::Table). The result is a [`ParticularDrawing`]: plain [`geometry`], ready for
//! [`output`] or to [`plot`].
//!
//! | to | use |
//! | --- | --- |
//! | build a part for each row of a table | [`family`] |
//! | plot on a port or the emulator, with progress and resume | [`plot`] |
//! | read a live tablet | [`tablet`] |
//! | replay a capture in a test | [`replay`] |
//! | test a folder of captures | [`testing`] |
//! | write Fortran or STEP | [`export`] |
//! | speak to a device, or read HP-GL | [`drivers`], [`hp_gl`] |
//!
//! The default feature `cli` holds the command line and the editor's window. A library needs neither.

// Without the command line, what only it calls is unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod advice;
#[cfg(feature = "cli")]
mod cli;
mod display;
mod drawing;
mod editor;
mod examples;
pub mod export;
pub mod family;
mod files;
#[cfg(fuzzing)]
pub mod fuzzing;
pub mod geometry;
pub mod import;
#[cfg(feature = "cli")]
mod interrupt;
mod kernel;
mod language;
pub mod output;
mod parametric;
pub mod plot;
pub mod replay;
mod rounding;
mod serial_log;
mod station;
pub mod tablet;
pub mod testing;
pub mod values;

pub use {hp_gl, paracad_drivers as drivers};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use drawing::Drawing;
pub use kernel::{
    Datum, Entity, EntityName, Kind, Limits, LineStyle, ParticularDrawing, Units, Warning,
};
pub use language::{Error, Parameter};
pub use parametric::BuildOptions;
pub use values::Values;
