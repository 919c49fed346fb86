//! The height of lettering on the paper: finding what is too small, and setting that of dimensions.

use std::fmt;

use super::room::scale_to_fit_with_dimensions;
use super::{Format, Options, OutputError, RenderJob, Scale};
use crate::geometry::Shape;
use crate::{EntityName, ParticularDrawing, display, rounding};

/// The least height of a capital that a pen 0.3 mm wide leaves legible, in millimetres.
const LEGIBLE_MM: f64 = 1.5;

/// Lettering that is less than 1.5 mm high on the paper. It displays as a warning of one line.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SmallLettering {
    /// The entity with the smallest lettering.
    pub smallest: EntityName,
    /// Its height on the paper, in millimetres.
    pub height: f64,
    /// How many texts are too small.
    pub texts: usize,
    /// How many dimensions are too small. [`Options::dimension_height`] sets their height.
    pub dimensions: usize,
}

impl fmt::Display for SmallLettering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Never up to the limit, nor down to nothing.
        let height = match rounding::round(self.height, 2) {
            0.0 => display::significant(self.height),
            height => display::figure(height.min(LEGIBLE_MM - 0.01)),
        };
        write!(f, "the lettering of `{}` is {height} mm high on the paper", self.smallest)?;
        match (self.texts + self.dimensions).saturating_sub(1) {
            0 => write!(f, ", below the {LEGIBLE_MM} mm that can be read"),
            more => {
                write!(f, "; it and {more} more are below the {LEGIBLE_MM} mm that can be read")
            }
        }
    }
}

/// The lettering that would be too small to read if `drawing` were written with these options.
///
/// JSON has no paper, and neither has a DXF or a PNG unless it is scaled or put on a sheet.
pub fn small_lettering(
    drawing: &ParticularDrawing,
    format: Format,
    options: &Options,
) -> Option<SmallLettering> {
    let is_placed = options.paper.is_some()
        || options.placement.is_some()
        || options.tile_overlap.is_some()
        || options.scale != Scale::Factor(1.0);
    if format == Format::Json || (matches!(format, Format::Dxf | Format::Png) && !is_placed) {
        return None;
    }
    let lettered =
        RenderJob::new(drawing, options).ok()?.entities().filter_map(|it| match &it.shape {
            Shape::Text(text) if !text.text.trim().is_empty() => Some((it, text.height, false)),
            Shape::Dimension(dimension) => Some((it, dimension.height(), true)),
            _ => None,
        });
    let mut lettered = lettered.peekable();
    lettered.peek()?;
    let unit = scale(drawing, options).ok()? * drawing.units.millimetres();
    let mut found: Option<SmallLettering> = None;
    for (entity, height, is_dimension) in lettered {
        let height = options.dimension_height.filter(|_| is_dimension).unwrap_or(height * unit);
        if rounding::compare(height, LEGIBLE_MM).is_ge() {
            continue;
        }
        let small = found.get_or_insert_with(|| SmallLettering {
            smallest: entity.name.clone(),
            height,
            texts: 0,
            dimensions: 0,
        });
        if height < small.height {
            (small.smallest, small.height) = (entity.name.clone(), height);
        }
        *if is_dimension { &mut small.dimensions } else { &mut small.texts } += 1;
    }
    found
}

/// A copy of the drawing with its dimensions at the height that the options ask for, and the options
/// that place it. `None` if there is nothing to change.
pub(super) fn with_dimension_height(
    RenderJob { drawing, options, .. }: RenderJob,
    format: Format,
) -> Result<Option<(ParticularDrawing, Options)>, OutputError> {
    let has_dimensions = || drawing.entities.iter().any(|it| is_dimension(&it.shape));
    let Some(height) =
        options.dimension_height.filter(|_| format != Format::Json && has_dimensions())
    else {
        return Ok(None);
    };
    let factor = scale(drawing, options)?;
    let height = height / (factor * drawing.units.millimetres());
    let (mut drawing, mut options) = (drawing.clone(), options.clone());
    for entity in &mut drawing.entities {
        if let Shape::Dimension(dimension) = &mut entity.shape {
            **dimension = dimension.with_height(height);
            if !entity.shape.is_finite() {
                return Err(OutputError::Limit("the dimensions are too large to measure".into()));
            }
        }
    }
    // HP-GL is on a sheet in any case, and naming the paper would make it select one.
    if options.scale == Scale::Fit && format != Format::Hpgl {
        options.paper = Some(options.paper_or_first().clone());
    }
    options.scale = Scale::Factor(factor);
    Ok(Some((drawing, options)))
}

/// How many times true size the drawing is on the paper.
fn scale(drawing: &ParticularDrawing, options: &Options) -> Result<f64, OutputError> {
    match options.scale {
        Scale::Factor(factor) => Ok(factor),
        Scale::Fit => scale_to_fit_with_dimensions(drawing, options),
    }
}

fn is_dimension(shape: &Shape) -> bool {
    matches!(shape, Shape::Dimension(_))
}
