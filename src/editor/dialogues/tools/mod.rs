//! The default editor's drawing tools. Each asks the fewest questions that it can, and takes the rest from
//! where the stylus is.

mod dimension;
mod fillet;
mod line;
mod shapes;
mod size;
mod trim;

pub(super) use self::dimension::dimension;
pub(super) use self::fillet::fillet;
pub(super) use self::line::lines;
pub(super) use self::shapes::{arc, circle, point, rectangle, slot, text};
pub(super) use self::trim::trim;

/// A point this near an end of an edge, as a share of its length, is at that end.
const AT_END: f64 = 1e-6;
