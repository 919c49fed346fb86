//! A file's ink as a particular drawing, which every output format can write.

use std::collections::BTreeMap;
use std::sync::Arc;

use hp_gl::{Ink, Interpreter, Paper, Plot, Speeds, Stroke};

use super::{Foreign, ForeignError};
use crate::geometry::{Point, Shape};
use crate::{Entity, ParticularDrawing, Units};

/// The ink of a file, or of one of its pages.
#[derive(Debug)]
pub(crate) struct Reading {
    pub(crate) warnings: Vec<String>,
    pub(super) strokes: Vec<Stroke>,
    pub(super) speeds: Speeds,
    pub(super) changed_paper: Option<Paper>,
    /// Each ink that the file asks for, with the index of the first stroke in it.
    inks: Vec<(usize, Ink)>,
}

impl Foreign<'_> {
    /// Reads one page, counted from 1, or else all of them onto one sheet.
    pub(crate) fn read(
        self,
        interpreter: Interpreter,
        page: Option<usize>,
    ) -> Result<Reading, ForeignError> {
        let plot = self.run(interpreter)?;
        let (name, pages) = (self.name(), plot.page_starts.len());
        let mut warnings = self.describe(&plot.faults);
        let wanted = match page {
            Some(page) => plot.page(page.wrapping_sub(1)).ok_or_else(|| {
                self.refusal(format!("has no page {page}; it has {pages} with ink"))
            })?,
            None => 0..plot.strokes.len(),
        };
        if wanted.is_empty() {
            warnings.push(format!("{name} draws nothing"));
        } else if page.is_none() && pages > 1 {
            warnings.push(format!(
                "{name} has {pages} pages, drawn here on one; choose one with --page N"
            ));
        }
        let Plot { mut strokes, inks, speeds, changed_paper, .. } = plot;
        strokes.truncate(wanted.end);
        strokes.drain(..wanted.start);
        let inks = inks
            .into_iter()
            .map(|(first, ink)| (first.saturating_sub(wanted.start), ink))
            .collect();
        Ok(Reading { warnings, strokes, speeds, changed_paper, inks })
    }
}

impl Reading {
    /// Orders the strokes for short travel. Strokes in different inks are never joined.
    pub(crate) fn optimize(&mut self) {
        let mut batches: BTreeMap<Option<String>, (Ink, Vec<Stroke>)> = BTreeMap::new();
        for (ink, strokes) in self.take_runs() {
            batches.entry(layer_name(ink)).or_insert((ink, Vec::new())).1.extend(strokes);
        }
        for (ink, strokes) in batches.into_values() {
            self.inks.push((self.strokes.len(), ink));
            self.strokes.extend(hp_gl::order(strokes));
        }
    }

    /// The ink of each layer that [`Self::take_drawing`] makes.
    pub(crate) fn inks_by_layer(&self) -> BTreeMap<String, Ink> {
        self.inks.iter().filter_map(|&(_, ink)| Some((layer_name(ink)?, ink))).collect()
    }

    /// The strokes as polylines in millimetres. Each ink that HP-GL/2 asked for is a layer.
    pub(crate) fn take_drawing(&mut self, units_per_mm: f64) -> ParticularDrawing {
        let millimetres = |point: &hp_gl::Point| {
            Point::new(f64::from(point.x) / units_per_mm, f64::from(point.y) / units_per_mm)
        };
        let (mut entities, mut name) = (Vec::with_capacity(self.strokes.len()), String::new());
        for (ink, strokes) in self.take_runs() {
            let layer = layer_name(ink).map(Arc::from);
            for stroke in strokes {
                name.clear();
                name.extend(["P", itoa::Buffer::new().format(entities.len() + 1)]);
                let shape = Shape::Polyline(stroke.points.iter().map(millimetres).collect());
                entities
                    .push(Entity { layer: layer.clone(), ..Entity::new(&name, shape, stroke.pen) });
            }
        }
        ParticularDrawing::new(Units::Millimetres, entities)
    }

    /// Takes out all the strokes, in runs of one ink.
    fn take_runs(&mut self) -> Vec<(Ink, Vec<Stroke>)> {
        let mut runs = Vec::new();
        while let Some((first, ink)) = self.inks.pop() {
            runs.push((ink, self.strokes.split_off(first.min(self.strokes.len()))));
        }
        runs.push((Ink::default(), std::mem::take(&mut self.strokes)));
        runs.reverse();
        runs
    }
}

/// Such as `0.35mm-ff0000`.
fn layer_name(ink: Ink) -> Option<String> {
    let width = ink.width_mm.map(|width| format!("{width:.2}mm"));
    let colour = ink.colour.map(|[red, green, blue]| format!("{red:02x}{green:02x}{blue:02x}"));
    [width, colour].into_iter().flatten().reduce(|width, colour| format!("{width}-{colour}"))
}
