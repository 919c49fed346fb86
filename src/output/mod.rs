//! A particular drawing in any [`Format`].
//!
//! ```
//! use paracad::geometry::{Circle, Point, Shape};
//! use paracad::output::{self, Format, Options};
//! use paracad::{Entity, ParticularDrawing, Units};
//!
//! let rim = Entity::new("Rim", Shape::Circle(Circle::new(Point::ORIGIN, 20.0)), 1);
//! let drawing = ParticularDrawing::new(Units::Millimetres, vec![rim]);
//! let mut svg = Vec::new();
//! output::write(&drawing, Format::Svg, &Options::default(), &mut svg)?;
//! assert!(String::from_utf8(svg)?.contains(r#"r="20""#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod contact_sheet;
mod cutting;
mod dxf;
mod error;
mod format;
mod hpgl;
mod job;
mod json;
mod kerf;
mod layout;
mod lettering;
mod mapping;
mod options;
mod page;
mod paper;
mod pdf;
mod placed;
mod png;
mod raster;
mod room;
pub(crate) mod screenshot;
mod sheets;
mod style;
mod svg;
#[cfg(test)]
mod tests;
mod text_buffer;
mod tiles;
mod travel;

use std::fmt;
use std::io::{self, Write};

pub use hp_gl::{Model, Paper, Stroke};

pub(crate) use contact_sheet::ContactSheet;
pub(crate) use cutting::survey;
pub use cutting::{ClosedContour, CutReport, OpenPath, for_cutter};
pub(crate) use dxf::DXF_APPLICATION;
pub use error::OutputError;
pub use format::Format;
pub(crate) use job::DEFAULT_LAYER;
pub use kerf::Kerf;
pub(crate) use layout::parse_length;
pub use layout::{Margin, Placement};
pub use lettering::{SmallLettering, small_lettering};
pub(crate) use options::scale_factor;
pub use options::{Options, Rotation, Scale, StrokeOrder};
pub(crate) use page::sheet_around;
pub use paper::paper;
pub(crate) use paper::{holders, paper_named};
pub(crate) use room::scale_to_fit;
pub(crate) use style::{PEN_WIDTH, pen_colour};

use crate::advice::Wording;
use crate::geometry::{Point, Shape};
use crate::{Entity, ParticularDrawing, Units};
use job::RenderJob;
use page::Page;
use placed::PlacedDrawing;

/// Writes `drawing` to `out`. Nothing is written if it is refused.
pub fn write(
    drawing: &ParticularDrawing,
    format: Format,
    options: &Options,
    mut out: impl Write,
) -> Result<(), OutputError> {
    Ok(render(drawing, format, options)?.write_to(&mut out)?)
}

/// Does all that could refuse `drawing`, so that a file need not be opened until it can be filled.
pub fn render<'a>(
    drawing: &'a ParticularDrawing,
    format: Format,
    options: &'a Options,
) -> Result<Rendering<'a>, OutputError> {
    only_sheet(render_sheets(drawing, format, options)?)
}

/// As [`render`], with a file's content for each sheet of a [tiled](Options::tile_overlap) drawing.
/// A PDF is one file, with a page for each.
///
/// ```
/// use paracad::output::{self, Format, Options};
/// use paracad::{Drawing, Values};
///
/// let rule = Drawing::parse("L = line from (0, 0) to (700, 0)")?.build(&Values::new())?;
/// let mut options = Options::default();
/// options.tile_overlap = Some(10.0);
/// assert_eq!(output::render_sheets(&rule, Format::Hpgl, &options)?.len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn render_sheets<'a>(
    drawing: &'a ParticularDrawing,
    format: Format,
    options: &'a Options,
) -> Result<Vec<Rendering<'a>>, OutputError> {
    let job = RenderJob::new(drawing, options)?;
    if sheets::is_unchanged(options) {
        return Ok(vec![format.render(job)?]);
    }
    let files_of = |jobs: &[RenderJob]| -> Result<Vec<Rendering<'static>>, OutputError> {
        if format != Format::Pdf {
            return jobs.iter().map(|&job| in_memory(job, format)).collect();
        }
        let pages = jobs.iter().map(|&job| Ok((job, job.page()?)));
        Ok(vec![Rendering::of(pdf::document(&pages.collect::<Result<Vec<_>, OutputError>>()?)?)])
    };
    let (mut files, warnings) = sheets::with_sheets(job, format, |jobs| {
        if !(options.show_travel && format.is_picture()) {
            return files_of(jobs);
        }
        let sheets = jobs.iter().map(travel::planned).collect::<Result<Vec<_>, _>>()?;
        files_of(&sheets.iter().map(PlacedDrawing::job).collect::<Vec<_>>())
    })?;
    files[0].warnings = warnings;
    Ok(files)
}

/// What a plotter must draw: `drawing` on its sheet, in plotter units, in the order to draw it.
pub fn plotter_strokes(
    drawing: &ParticularDrawing,
    options: &Options,
) -> Result<Vec<Stroke>, OutputError> {
    only_sheet(plotter_sheets(drawing, options)?)
}

/// As [`plotter_strokes`], for each sheet of a [tiled](Options::tile_overlap) drawing.
pub fn plotter_sheets(
    drawing: &ParticularDrawing,
    options: &Options,
) -> Result<Vec<Vec<Stroke>>, OutputError> {
    let job = RenderJob::new(drawing, options)?;
    Ok(sheets::with_sheets(job, Format::Hpgl, |jobs| jobs.iter().map(hpgl::strokes).collect())?.0)
}

fn only_sheet<T>(sheets: Vec<T>) -> Result<T, OutputError> {
    let [only] = <[T; 1]>::try_from(sheets).map_err(|sheets| {
        OutputError::Options(format!(
            "the drawing takes {} sheets, and only a PDF holds several",
            sheets.len()
        ))
    })?;
    Ok(only)
}

/// A picture of a whole sheet, with `strokes` where the plotter put them. In DXF and JSON they are
/// polylines, in millimetres from the plotter's origin.
pub fn render_sheet(
    strokes: &[Stroke],
    model: &Model,
    paper: &Paper,
    format: Format,
) -> Result<Rendering<'static>, OutputError> {
    if format == Format::Hpgl {
        return Ok(hpgl::program(strokes, model, Some(paper)));
    }
    let drawing = drawing_of_strokes(strokes, model);
    let options = Options { wording: Wording::FIXED, ..Options::default() };
    in_memory(RenderJob::new(&drawing, &options)?.on(Page::whole_sheet(model, paper)), format)
}

/// As [`render_sheet`], but SVG, PDF and PNG also show the moves of the raised pen.
pub fn render_sheet_with_travel(
    strokes: &[Stroke],
    model: &Model,
    paper: &Paper,
    format: Format,
) -> Result<Rendering<'static>, OutputError> {
    if !format.is_picture() {
        return render_sheet(strokes, model, paper, format);
    }
    let drawing = drawing_of_strokes(strokes, model);
    let options = Options { model: model.clone(), wording: Wording::FIXED, ..Options::default() };
    let (page, home) = (Page::whole_sheet(model, paper), room::origin(model, paper));
    let sheet = travel::between(strokes, RenderJob::new(&drawing, &options)?, page, home);
    in_memory(sheet.job(), format)
}

/// Strokes as polylines, in millimetres from the plotter's origin.
pub(crate) fn drawing_of_strokes(strokes: &[Stroke], model: &Model) -> ParticularDrawing {
    let entities =
        (1..).zip(strokes).map(|(number, it)| stroke_entity(number, it, model.units_per_mm));
    ParticularDrawing::new(Units::Millimetres, entities.collect())
}

/// A plotter's stroke as a polyline in millimetres, named `P1`, `P2` and so on.
pub(crate) fn stroke_entity(number: usize, stroke: &Stroke, units_per_mm: f64) -> Entity {
    let millimetres = |point: &hp_gl::Point| {
        Point::new(f64::from(point.x) / units_per_mm, f64::from(point.y) / units_per_mm)
    };
    let mut name = compact_str::CompactString::const_new("P");
    name.push_str(itoa::Buffer::new().format(number));
    Entity::new(&name, Shape::Polyline(stroke.points.iter().map(millimetres).collect()), stroke.pen)
}

/// For a job whose drawing does not outlive the call.
fn in_memory(job: RenderJob, format: Format) -> Result<Rendering<'static>, OutputError> {
    let mut bytes = Vec::new();
    format.render(job)?.write_to(&mut bytes)?;
    Ok(Rendering::of(bytes))
}

type WriteTo<'a> = dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a;

/// Output that has passed every check and waits to be written.
#[must_use]
pub struct Rendering<'a> {
    write: Box<WriteTo<'a>>,
    warnings: Vec<String>,
}

impl<'a> Rendering<'a> {
    fn streamed(write: impl FnOnce(&mut dyn Write) -> io::Result<()> + 'a) -> Self {
        Self { write: Box::new(write), warnings: Vec::new() }
    }

    pub(crate) fn of(bytes: Vec<u8>) -> Self {
        Self::streamed(move |out| out.write_all(&bytes))
    }

    /// What a kerf left open, and what it made vanish: the [`CutReport::kerf_warnings`].
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes it, in large pieces: `out` needs no buffer.
    pub fn write_to(self, out: &mut dyn Write) -> io::Result<()> {
        (self.write)(out)
    }
}

impl fmt::Debug for Rendering<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rendering").finish_non_exhaustive()
    }
}
