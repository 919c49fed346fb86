//! Other programs' files, one folder a format. [`Imported`] reads SVG and DXF.

mod dxf;
pub(crate) mod hpgl;
mod imported;
mod loader;
mod options;
mod pen_rule;
pub(crate) mod step;
mod svg;
mod vector;

pub(crate) use dxf::unit_named;
pub use imported::{ImportError, Imported};
pub(crate) use loader::FileLoader;
pub use options::ImportOptions;
pub use pen_rule::PenRule;
pub use vector::PenChoice;
