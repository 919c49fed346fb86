//! Drawings and entities that are made from the user's on the way to a sheet.

use super::Options;
use super::job::RenderJob;
use super::page::Page;
use crate::geometry::{Shape, Transform};
use crate::{Entity, LineStyle, ParticularDrawing};

/// A drawing that was made for one sheet, all of which goes out.
pub(super) struct PlacedDrawing {
    pub(super) drawing: ParticularDrawing,
    pub(super) options: Options,
    pub(super) page: Page,
}

impl PlacedDrawing {
    /// A blank sheet that is drawn on as `job` would be.
    pub(super) fn blank(job: RenderJob, page: Page) -> Self {
        let options = Options { layers: Vec::new(), pens: Vec::new(), ..job.options.clone() };
        Self { drawing: ParticularDrawing::new(job.drawing.units, Vec::new()), options, page }
    }

    pub(super) fn job(&self) -> RenderJob<'_> {
        RenderJob::placed(&self.drawing, &self.options, self.page)
    }
}

/// Adds the image of the entity's ink. Text would turn itself to stay readable in a mirror, and a
/// dimension would measure itself again, so those become strokes.
pub(super) fn add_transformed(entity: &Entity, transform: Transform, entities: &mut Vec<Entity>) {
    let image = match entity.shape {
        Shape::Dimension(_) => None,
        Shape::Text(_) if transform.handedness() < 0.0 => None,
        _ => entity.shape.transformed(transform),
    };
    match image {
        Some(shape) => entities.push(like(entity, shape, entity.line_style)),
        None => entity.shape.strokes(f64::INFINITY, &mut |points| {
            let shape = Shape::Polyline(points.iter().map(|&it| transform.point(it)).collect());
            entities.push(like(entity, shape, LineStyle::Solid));
        }),
    }
}

/// `shape` with the name, pen and layer of `entity`.
pub(super) fn like(entity: &Entity, shape: Shape, line_style: LineStyle) -> Entity {
    let (name, layer) = (entity.name.clone(), entity.layer.clone());
    Entity { name, shape, pen: entity.pen, line_style, layer }
}
