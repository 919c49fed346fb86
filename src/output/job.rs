//! What every format starts from: the entities that were selected, and their place.

use std::collections::BTreeSet;
use std::fmt::Display;

use super::mapping::Mapping;
use super::page::Page;
use super::style::Dashes;
use super::{Options, OutputError, Scale};
use crate::advice::Remedy;
use crate::display::listed;
use crate::geometry::Point;
use crate::kernel::fold;
use crate::{Entity, ParticularDrawing};

/// The layer of what is on no layer, as DXF names it.
pub(crate) const DEFAULT_LAYER: &str = "0";

/// The most points in a drawing once its curves, lettering and dashes are made into strokes.
const POINT_LIMIT: f64 = 20e6;

/// A drawing on its way out.
#[derive(Clone, Copy)]
pub(super) struct RenderJob<'a> {
    pub(super) drawing: &'a ParticularDrawing,
    pub(super) options: &'a Options,
    page: Option<Page>,
}

/// How entities become strokes. Lengths are in the units that `mapping` leads to.
pub(super) struct Flattening {
    pub(super) mapping: Mapping,
    /// How far a chord may stray from its curve.
    pub(super) tolerance: f64,
    /// The length of a millimetre of dashes, or `None` to draw every line solid.
    pub(super) dash_unit: Option<f64>,
}

impl<'a> RenderJob<'a> {
    pub(super) fn new(
        drawing: &'a ParticularDrawing,
        options: &'a Options,
    ) -> Result<Self, OutputError> {
        let factor = if let Scale::Factor(factor) = options.scale { factor } else { 1.0 };
        let sizes = [Some(factor), options.dpi, options.dimension_height];
        if !sizes.iter().flatten().all(|it| it.is_normal() && *it > 0.0) {
            let message = "the scale, the dpi and the height of dimensions must be above zero";
            return Err(OutputError::Options(message.into()));
        }
        if !options.pen_widths.values().all(|it| it.is_normal() && *it > 0.0) {
            return Err(OutputError::Options("a pen's width must be above zero".into()));
        }
        let mut lengths =
            options.margin.iter().flat_map(|it| it.sides()).chain(options.tile_overlap);
        if !lengths.all(|it| it.is_finite() && it >= 0.0) {
            return Err(OutputError::Options("margins and overlap must be zero or more".into()));
        }
        if options.placement.is_some_and(|it| !it.is_valid()) {
            let message = "a position must be finite, and an alignment from 0 to 1";
            return Err(OutputError::Options(message.into()));
        }
        let job = Self { drawing, options, page: None };
        job.check_selection().map_err(OutputError::Options)?;
        Ok(job)
    }

    /// A job for a drawing that was made for `page` from one that has been checked.
    pub(super) fn placed(drawing: &'a ParticularDrawing, options: &'a Options, page: Page) -> Self {
        Self { drawing, options, page: Some(page) }
    }

    /// This job for a drawing that was made from its own, and may have lost a whole pen or layer.
    pub(super) fn with(self, drawing: &'a ParticularDrawing, options: &'a Options) -> Self {
        Self { drawing, options, ..self }
    }

    /// This job on a page of the caller's choosing.
    pub(super) fn on(self, page: Page) -> Self {
        Self { page: Some(page), ..self }
    }

    pub(super) fn page(&self) -> Result<Page, OutputError> {
        self.page.map_or_else(|| Page::of(self.drawing, self.options), Ok)
    }

    /// As [`Self::page`], but always a plotter's sheet.
    pub(super) fn sheet(&self) -> Result<Page, OutputError> {
        self.page.map_or_else(|| Page::sheet(self.drawing, self.options), Ok)
    }

    /// The selected entities, in the order they were made.
    pub(super) fn entities(self) -> impl Iterator<Item = &'a Entity> {
        self.drawing.entities.iter().filter(move |entity| self.selects(entity))
    }

    pub(super) fn selects(self, entity: &Entity) -> bool {
        let Options { layers, pens, .. } = self.options;
        (pens.is_empty() || pens.contains(&entity.pen))
            && (layers.is_empty() || layers.iter().any(|name| is_on(entity, name)))
    }

    /// Calls `stroke` with the length and the number of points of each run of ink, without cutting
    /// any dashes, and refuses too many points.
    pub(super) fn measure(
        self,
        flattening: &Flattening,
        mut stroke: impl FnMut(&Entity, f64, f64),
    ) -> Result<(), OutputError> {
        let Flattening { mapping, tolerance, dash_unit } = flattening;
        let mut total = 0.0;
        for entity in self.entities() {
            let dashes = dash_unit.and_then(|unit| Dashes::new(entity, unit));
            entity.shape.strokes(tolerance / mapping.scale, &mut |points| {
                let chords = points.windows(2).map(|ends| ends[0].distance(ends[1]));
                let length = chords.sum::<f64>() * mapping.scale;
                let count = points.len() as f64 + dashes.map_or(0.0, |dashes| dashes.cuts(length));
                total += count;
                stroke(entity, length, count);
            });
            if total > POINT_LIMIT {
                return Err(OutputError::Limit(format!(
                    "by {}, the curves, lettering and dashes are over the limit of {} million \
                     points{}",
                    entity.name,
                    POINT_LIMIT / 1e6,
                    self.options
                        .wording
                        .advice([Remedy::Other("SVG, DXF, PDF"), Remedy::PartAtATime])
                )));
            }
        }
        Ok(())
    }

    /// Calls `stroke` with the points of each run of ink. [`Self::measure`] comes first.
    pub(super) fn strokes(
        self,
        flattening: &Flattening,
        mut stroke: impl FnMut(&Entity, &[Point]),
    ) {
        let Flattening { mapping, tolerance, dash_unit } = flattening;
        let mut mapped = Vec::new();
        for entity in self.entities() {
            let dashes = dash_unit.and_then(|unit| Dashes::new(entity, unit));
            entity.shape.strokes(tolerance / mapping.scale, &mut |points| {
                mapped.clear();
                mapped.extend(points.iter().map(|&point| mapping.point(point)));
                match dashes {
                    Some(dashes) => dashes.cut(&mapped, |dash| stroke(entity, dash)),
                    None => stroke(entity, &mapped),
                }
            });
        }
    }

    /// Refuses a layer that nothing is on.
    pub(super) fn check_layers(self, layers: &[String]) -> Result<(), String> {
        let all = || self.drawing.entities.iter();
        if let Some(name) = layers.iter().find(|name| !all().any(|entity| is_on(entity, name))) {
            let layers = distinct(all().map(layer));
            return Err(format!(
                "nothing is on layer `{name}`; the drawing's layers are: {layers}"
            ));
        }
        Ok(())
    }

    fn check_selection(self) -> Result<(), String> {
        let Options { layers, pens, .. } = self.options;
        let all = || self.drawing.entities.iter();
        self.check_layers(layers)?;
        if let Some(pen) = pens.iter().find(|&&pen| all().all(|entity| entity.pen != pen)) {
            let pens = distinct(all().map(|entity| entity.pen));
            return Err(format!("nothing is drawn with pen {pen}; the drawing's pens are: {pens}"));
        }
        if !layers.is_empty() && self.entities().next().is_none() {
            return Err("nothing on those layers is drawn with those pens".into());
        }
        Ok(())
    }
}

pub(super) fn layer(entity: &Entity) -> &str {
    entity.layer.as_deref().unwrap_or(DEFAULT_LAYER)
}

pub(super) fn is_on(entity: &Entity, name: &str) -> bool {
    fold(layer(entity)) == fold(name)
}

/// Each of `items` once, in order, for a message.
fn distinct(items: impl Iterator<Item = impl Ord + Display>) -> String {
    let mut set = BTreeSet::new();
    // Unlike `collect`, this holds no copy of each repeat.
    set.extend(items);
    if set.is_empty() { "none".into() } else { listed(set) }
}
