//! A drawing as a plotter's strokes, and those as HP-GL.

use hp_gl::{Model, Paper, Stroke, Writer};

use super::job::{Flattening, RenderJob};
use super::page::Page;
use super::room::origin;
use super::{OutputError, Rendering};
use crate::advice::Remedy;
use crate::geometry::Point;

/// How far a chord may stray from its curve, in millimetres: half a step of the motors.
const TOLERANCE: f64 = 0.0125;

pub(super) fn render(job: RenderJob<'_>) -> Result<Rendering<'_>, OutputError> {
    Ok(program(&strokes(&job)?, &job.options.model, job.options.paper.as_ref()))
}

/// A size of paper is selected only if one was asked for: HP-GL/2 viewers take `PS4` for a plot four
/// units long.
pub(super) fn program(
    strokes: &[Stroke],
    model: &Model,
    paper: Option<&Paper>,
) -> Rendering<'static> {
    let writer = paper.into_iter().fold(Writer::new(model), Writer::paper);
    Rendering::of(writer.write(strokes).bytes)
}

pub(super) fn strokes(job: &RenderJob) -> Result<Vec<Stroke>, OutputError> {
    let (model, paper) = (&job.options.model, job.options.paper_or_first());
    if let Some(entity) = job.entities().find(|entity| entity.pen > model.pens) {
        return Err(OutputError::Options(format!(
            "{} is drawn with pen {}, but the {} holds {}{}",
            entity.name,
            entity.pen,
            model.description,
            model.pens,
            job.options.wording.advice([Remedy::Other("changing its pen"), Remedy::LeavePenOut])
        )));
    }
    strokes_on(job, job.sheet()?, origin(model, paper))
}

/// The job's strokes on any page, in plotter units from the point `origin` of it.
pub(super) fn strokes_on(
    job: &RenderJob,
    page: Page,
    origin: Point,
) -> Result<Vec<Stroke>, OutputError> {
    let model = &job.options.model;
    let flattening = Flattening {
        mapping: page.mapping.then(-origin.to_vec2(), model.units_per_mm),
        tolerance: TOLERANCE * model.units_per_mm,
        dash_unit: Some(model.units_per_mm),
    };
    job.measure(&flattening, |_, _, _| {})?;
    let mut strokes = Vec::new();
    job.strokes(&flattening, |entity, points| {
        let mut stroke =
            Stroke::new(entity.pen, points.iter().map(|at| hp_gl::Point::nearest(at.x, at.y)));
        stroke.points.dedup();
        strokes.push(stroke);
    });
    Ok(job.options.order.apply(strokes))
}
