//! What goes out, and how it is placed.

use std::collections::BTreeMap;

use hp_gl::{Ink, Model, Paper};

use super::{Kerf, Margin, Placement};
use crate::advice::Wording;
use crate::geometry::Bounds;

/// How a drawing is written. The default is all of it, at true size.
///
/// ```
/// use paracad::output::{Options, Scale};
///
/// let mut options = Options::default();
/// options.paper = options.model.paper("a3").cloned();
/// options.scale = Scale::Fit;
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The plotter. The default is the HP 7475A.
    pub model: Model,
    /// The sheet. Without one, HP-GL and [`Scale::Fit`] use the model's first paper, and a picture
    /// is just large enough for the drawing.
    pub paper: Option<Paper>,
    /// The size on the sheet. JSON ignores it.
    pub scale: Scale,
    /// The turn on the sheet. JSON ignores it.
    pub rotation: Rotation,
    /// A page round the drawing, in drawing units. With one, that goes in the middle of the sheet
    /// and not the ink, and a picture without a sheet is of its size. DXF and JSON ignore it.
    pub page: Option<Bounds>,
    /// The borders that stay blank. Without it a sheet has only those that the pen cannot reach.
    /// DXF heeds it only to fit, and JSON ignores it.
    pub margin: Option<Margin>,
    /// The place on the sheet, if not the middle. It gives a picture a sheet. DXF and JSON ignore it.
    pub placement: Option<Placement>,
    /// Whether left and right change places on the sheet, in lettering too. JSON ignores it.
    pub mirror: bool,
    /// Splits a drawing that is too large over sheets that overlap by so many millimetres. See
    /// [`render_sheets`](super::render_sheets).
    pub tile_overlap: Option<f64>,
    /// Whether SVG, PDF and PNG also show the moves of the raised pen.
    pub show_travel: bool,
    /// The only layers to go out, unless this is empty. What is on no layer is on layer `0`.
    pub layers: Vec<String>,
    /// The only pens to go out, unless this is empty.
    pub pens: Vec<u8>,
    /// How the layers of these names look in SVG, PDF and PNG, in place of their pens' colour and width.
    pub inks: BTreeMap<String, Ink>,
    /// A PNG's pixels an inch. Without it, the longer side has 2000 pixels.
    pub dpi: Option<f64>,
    /// The order in which a plotter draws.
    pub order: StrokeOrder,
    /// The height of every dimension's lettering on the paper, in millimetres, whatever the scale.
    /// Arrows and gaps follow it. JSON ignores it.
    pub dimension_height: Option<f64>,
    /// Whether DXF has the strokes of lettering in place of `TEXT`, which cutters drop.
    pub text_as_strokes: bool,
    /// Whether DXF has a polyline of circular arcs, within 0.005 mm, in place of each `SPLINE`.
    pub splines_as_arcs: bool,
    /// Whether lines, arcs and curves whose ends meet go out as whole contours.
    pub join: bool,
    /// Joins, and moves each closed contour half this width away from the material.
    pub kerf: Option<Kerf>,
    /// The layers that the kerf does not move, and that are no rims or holes of the rest.
    pub kerf_exempt: Vec<String>,
    /// The red, green and blue of pens in SVG, DXF, PDF and PNG. They come before [`Self::inks`].
    pub pen_colours: BTreeMap<u8, [u8; 3]>,
    /// Likewise their line widths, in millimetres.
    pub pen_widths: BTreeMap<u8, f64>,
    /// Whether the drawing has been joined and given its kerf already.
    pub(crate) is_prepared_for_cutter: bool,
    /// How a refusal says what to try.
    pub(crate) wording: Wording,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            model: Model::hp7475a().clone(),
            paper: None,
            scale: Scale::Factor(1.0),
            rotation: Rotation::None,
            page: None,
            margin: None,
            placement: None,
            mirror: false,
            tile_overlap: None,
            show_travel: false,
            layers: Vec::new(),
            pens: Vec::new(),
            inks: BTreeMap::new(),
            dpi: None,
            order: StrokeOrder::ShortTravel,
            dimension_height: None,
            text_as_strokes: false,
            splines_as_arcs: false,
            join: false,
            kerf: None,
            kerf_exempt: Vec::new(),
            pen_colours: BTreeMap::new(),
            pen_widths: BTreeMap::new(),
            is_prepared_for_cutter: false,
            wording: Wording::PLAIN,
        }
    }
}

impl Options {
    pub(crate) fn joins(&self) -> bool {
        (self.join || self.kerf.is_some()) && !self.is_prepared_for_cutter
    }

    /// Whether they say where on a sheet the drawing goes.
    pub(crate) fn lays_out(&self) -> bool {
        self.margin.is_some() || self.placement.is_some() || self.tile_overlap.is_some()
    }

    pub(crate) fn paper_or_first(&self) -> &Paper {
        self.paper.as_ref().unwrap_or(&self.model.papers[0])
    }
}

/// The size of a drawing on its sheet.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Scale {
    /// So many times true size.
    Factor(f64),
    /// As large as the pen can reach.
    Fit,
}

/// Reads a scale such as `0.5`, `1:2` or `50%`.
pub(crate) fn scale_factor(text: &str) -> Result<f64, &'static str> {
    let (drawn, real) = match text.strip_suffix('%') {
        Some(percent) => (percent, "100"),
        None => text.split_once([':', '/']).unwrap_or((text, "1")),
    };
    let is_positive = |number: &f64| number.is_normal() && *number > 0.0;
    let [drawn, real] = [drawn, real].map(|it| it.trim().parse().ok().filter(is_positive));
    let factor = drawn.zip(real).map(|(drawn, real)| drawn / real).filter(is_positive);
    factor.ok_or("expected a scale above zero, such as 0.5, 1:2 or 50%")
}

/// A turn, counter-clockwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rotation {
    /// As drawn.
    None,
    /// 90 degrees.
    Quarter,
    /// 180 degrees.
    Half,
    /// 270 degrees.
    ThreeQuarters,
}

impl Rotation {
    pub(crate) fn degrees(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Quarter => 90.0,
            Self::Half => 180.0,
            Self::ThreeQuarters => 270.0,
        }
    }

    /// This turn and a further quarter.
    pub(super) fn and_a_quarter(self) -> Self {
        match self {
            Self::None => Self::Quarter,
            Self::Quarter => Self::Half,
            Self::Half => Self::ThreeQuarters,
            Self::ThreeQuarters => Self::None,
        }
    }

    pub(super) fn is_sideways(self) -> bool {
        matches!(self, Self::Quarter | Self::ThreeQuarters)
    }
}

/// The order in which a plotter draws.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum StrokeOrder {
    /// Each pen once, with lines that meet joined and the travel between them short.
    ShortTravel,
    /// The order and the direction in which the entities were made.
    AsDrawn,
    /// As `ShortTravel`, without the search that saves a small plot a few percent of its travel. It
    /// is the order of version 0.1.0.
    Quick,
}

impl StrokeOrder {
    pub(crate) fn apply(self, strokes: Vec<hp_gl::Stroke>) -> Vec<hp_gl::Stroke> {
        match self {
            Self::ShortTravel => hp_gl::order(strokes),
            Self::Quick => hp_gl::order_quickly(strokes),
            Self::AsDrawn => strokes,
        }
    }
}
