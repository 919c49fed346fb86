//! A file's ink, page by page, and a page as a particular drawing, which every output format can write.

use std::collections::BTreeMap;
use std::sync::Arc;

use hp_gl::{Ink, Interpreter, Plot, Stroke};

use super::{HpglError, HpglFile};
use crate::advice::{Remedy, Wording};
use crate::geometry::Point;
use crate::output::{self, Options, OutputError, stroke_entity};
use crate::{Entity, ParticularDrawing, Units};

/// How far a chord may stray from an arc that a kerf has made, in plotter units.
const CHORD_TOLERANCE: f64 = 0.25;

/// What to make of a file's pages.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Pages {
    /// Counted from 1.
    Only(usize),
    OnOneSheet,
    Apart,
}

/// A file that has been run.
#[derive(Debug)]
pub(crate) struct Reading {
    pub(crate) warnings: Vec<String>,
    /// There is at least one.
    pub(crate) pages: Vec<HpglPage>,
    /// All that was found but the strokes, which are in the pages.
    pub(super) plot: Plot,
}

/// The ink for one sheet.
#[derive(Debug)]
pub(crate) struct HpglPage {
    /// From 1, if it is one of several.
    pub(super) number: Option<usize>,
    pub(super) strokes: Vec<Stroke>,
    /// Each ink that the file asks for, with the index of the first stroke in it.
    inks: Vec<(usize, Ink)>,
}

impl HpglFile<'_> {
    pub(crate) fn read(
        self,
        interpreter: Interpreter,
        wanted: Pages,
        wording: Wording,
    ) -> Result<Reading, HpglError> {
        let mut plot = self.run(interpreter)?;
        let (name, count) = (self.name(), plot.page_starts.len());
        let mut warnings = self.describe(&plot.faults);
        if count == 0 {
            warnings.push(format!("{name} draws nothing"));
        } else if count > 1 && wanted == Pages::OnOneSheet {
            let advice = wording.advice([Remedy::OnePage]);
            warnings.push(format!("{name} has {count} pages, drawn here on one{advice}"));
        }
        let mut pages = match wanted {
            Pages::Only(number) => {
                let strokes = plot.page(number.wrapping_sub(1)).ok_or_else(|| {
                    self.refusal(format!("has no page {number}; it has {count} with ink"))
                })?;
                plot.strokes.truncate(strokes.end);
                vec![HpglPage::split_off(&mut plot, strokes.start, None)]
            }
            Pages::Apart if count > 1 => {
                let starts = plot.page_starts.clone().into_iter().enumerate().rev();
                starts
                    .map(|(index, start)| HpglPage::split_off(&mut plot, start, Some(index + 1)))
                    .collect()
            }
            Pages::Apart | Pages::OnOneSheet => vec![HpglPage::split_off(&mut plot, 0, None)],
        };
        pages.reverse();
        Ok(Reading { warnings, pages, plot })
    }
}

impl HpglPage {
    /// A page in the pens' own ink.
    pub(super) fn of(number: Option<usize>, strokes: Vec<Stroke>) -> Self {
        Self { number, strokes, inks: vec![(0, Ink::default())] }
    }

    /// Takes the strokes of `plot` from `start` on.
    fn split_off(plot: &mut Plot, start: usize, number: Option<usize>) -> Self {
        let changes_before = |index| plot.inks.partition_point(|&(first, _)| first < index);
        let changes = &plot.inks[changes_before(start)..changes_before(plot.strokes.len())];
        let changes = changes.iter().map(|&(first, ink)| (first - start, ink));
        let inks = [(0, plot.ink(start))].into_iter().chain(changes).collect();
        let strokes = if start == 0 {
            std::mem::take(&mut plot.strokes)
        } else {
            plot.strokes.split_off(start)
        };
        Self { number, strokes, inks }
    }

    /// The strokes in runs of one ink, each with the layer that [`Self::take_drawing`] puts it on.
    pub(super) fn runs(&self) -> impl Iterator<Item = (Option<String>, &[Stroke])> {
        let ends = self.inks.iter().skip(1).map(|&(first, _)| first).chain([self.strokes.len()]);
        let runs = self.inks.iter().zip(ends).filter(|&(&(first, _), end)| first < end);
        runs.map(|(&(first, ink), end)| (layer_name(ink), &self.strokes[first..end]))
    }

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

    /// Joins the strokes, and applies any kerf. Gives the kerf's warnings.
    pub(super) fn prepare_cut(&mut self, options: &Options) -> Result<Vec<String>, OutputError> {
        let (inks, units_per_mm) = (self.inks_by_layer(), options.model.units_per_mm);
        let (cut, report) = output::for_cutter(&self.take_drawing(units_per_mm), options)?;
        for entity in &cut.entities {
            let ink = entity.layer.as_deref().and_then(|layer| inks.get(layer));
            self.inks.push((self.strokes.len(), ink.copied().unwrap_or_default()));
            entity.shape.strokes(CHORD_TOLERANCE / units_per_mm, &mut |points| {
                let place =
                    |at: &Point| hp_gl::Point::nearest(at.x * units_per_mm, at.y * units_per_mm);
                let mut stroke = Stroke::new(entity.pen, points.iter().map(place));
                stroke.points.dedup();
                self.strokes.push(stroke);
            });
        }
        Ok(options.kerf.map(|_| report.kerf_warnings()).unwrap_or_default())
    }

    /// The ink of each layer that [`Self::take_drawing`] makes.
    pub(crate) fn inks_by_layer(&self) -> BTreeMap<String, Ink> {
        self.inks.iter().filter_map(|&(_, ink)| Some((layer_name(ink)?, ink))).collect()
    }

    /// The strokes as polylines in millimetres. Each ink that HP-GL/2 asked for is a layer.
    pub(crate) fn take_drawing(&mut self, units_per_mm: f64) -> ParticularDrawing {
        let mut entities = Vec::with_capacity(self.strokes.len());
        for (ink, strokes) in self.take_runs() {
            let layer = layer_name(ink).map(Arc::from);
            for stroke in strokes {
                let entity = stroke_entity(entities.len() + 1, &stroke, units_per_mm);
                entities.push(Entity { layer: layer.clone(), ..entity });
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
