//! The moves of the raised pen, drawn into a picture.

use hp_gl::{Ink, Stroke};

use super::job::RenderJob;
use super::page::Page;
use super::placed::PlacedDrawing;
use super::room::origin;
use super::{OutputError, hpgl};
use crate::geometry::{Line, Point, Shape, Vec2};
use crate::{Entity, LineStyle};

const LAYER: &str = "pen-up travel";
const GREY: [u8; 3] = [0x98, 0x98, 0x98];
const WIDTH_MM: f64 = 0.15;

/// The job's page, with the travel of a plot of it.
pub(super) fn planned(job: &RenderJob) -> Result<PlacedDrawing, OutputError> {
    let (page, model) = (job.page()?, &job.options.model);
    let home = page.reach.map_or(Point::ORIGIN, |_| origin(model, job.options.paper_or_first()));
    Ok(between(&hpgl::strokes_on(job, page, home)?, *job, page, home))
}

/// The job's ink over the travel to each of `strokes`, from the plotter's origin at `home`.
pub(super) fn between(
    strokes: &[Stroke],
    job: RenderJob,
    page: Page,
    home: Point,
) -> PlacedDrawing {
    let mut sheet = PlacedDrawing::blank(job, page);
    let mut ink = Ink::default();
    (ink.colour, ink.width_mm) = (Some(GREY), Some(WIDTH_MM));
    sheet.options.inks.insert(LAYER.into(), ink);

    let units_per_mm = job.options.model.units_per_mm;
    let in_drawing = |at: hp_gl::Point| {
        page.mapping.source_of(home + Vec2::new(at.x.into(), at.y.into()) / units_per_mm)
    };
    // A page that is cut to the drawing has no place where the pen starts.
    let mut pen = page.reach.map(|_| hp_gl::Point::ORIGIN);
    let layer = Some(LAYER.into());
    for (start, end) in strokes.iter().filter_map(Stroke::ends) {
        if let Some(from) = pen.replace(end).filter(|&from| from != start) {
            let leg = Entity::new(
                "Travel",
                Shape::Line(Line::new(in_drawing(from), in_drawing(start))),
                0,
            );
            let line_style = LineStyle::Dashed;
            sheet.drawing.entities.push(Entity { layer: layer.clone(), line_style, ..leg });
        }
    }
    sheet.drawing.entities.extend(job.entities().cloned());
    sheet
}
