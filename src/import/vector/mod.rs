//! What an SVG or a DXF file gives: shapes in millimetres, each with a layer, a colour and a line
//! style; the page; and what was left out. Both readers draw on one [`VectorCanvas`].

mod area;
mod budget;
mod canvas;
mod hatching;
mod order;
mod path;
mod pens;

use std::fmt;
use std::sync::Arc;

pub(super) use area::{FillArea, FillRule};
pub(super) use budget::Budget;
pub(super) use canvas::{Graphic, VectorCanvas};
pub(super) use hatching::LineFamily;
pub(super) use order::order;
pub(super) use path::{Path, PathSegment};
pub use pens::PenChoice;
pub(super) use pens::{assign_pens, leading_number};

use crate::LineStyle;
use crate::geometry::{Bounds, Shape};

/// Red, green and blue.
pub(super) type Rgb = [u8; 3];

pub(super) const BLACK: Rgb = [0; 3];

/// The contents of an SVG or a DXF file, in millimetres with y upward.
#[derive(Debug)]
pub(super) struct VectorDrawing {
    /// In the order they are painted.
    pub(super) shapes: Vec<(Shape, SourceStyle)>,
    pub(super) page: Option<Bounds>,
    /// Each is a sentence that lacks its subject, the file's name.
    pub(super) warnings: Vec<String>,
}

/// What a file says of a shape, besides its geometry.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct SourceStyle {
    pub(super) layer: Option<Arc<str>>,
    pub(super) colour: Rgb,
    pub(super) line_style: LineStyle,
    /// Only a file that Paracad wrote names a pen.
    pub(super) pen: Option<u8>,
}

/// Why a file cannot be read.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct ReadError {
    /// The line, and perhaps the column, as `:12` or `:12:5`.
    place: String,
    cause: String,
}

impl ReadError {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Self { place: String::new(), cause: cause.to_string() }
    }

    /// Keeps a place that is known already, since the first is the most exact.
    pub(super) fn at(mut self, place: impl fmt::Display) -> Self {
        if self.place.is_empty() {
            self.place = format!(":{place}");
        }
        self
    }

    pub(super) fn in_file(&self, name: &str) -> String {
        format!("{name}{}: {}", self.place, self.cause)
    }
}

pub(super) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// The line style nearest to a pattern: lengths of ink and of gap, alternating. Ink no longer than
/// `dot` is a dot.
pub(super) fn nearest_line_style(pattern: &[f64], dot: f64) -> LineStyle {
    let inks = || pattern.iter().copied().step_by(2);
    let (shortest, longest) = (inks().fold(f64::INFINITY, f64::min), inks().fold(0.0, f64::max));
    let widest_gap = pattern.iter().copied().skip(1).step_by(2).fold(0.0, f64::max);
    if widest_gap <= 0.0 {
        LineStyle::Solid
    } else if longest <= dot.max(widest_gap / 4.0) {
        LineStyle::Dotted
    } else if shortest < longest * 0.7 {
        LineStyle::Chain
    } else {
        LineStyle::Dashed
    }
}
