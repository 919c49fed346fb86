//! A file as a plotter should get it: as it is, or redrawn in plain HP-GL.

use std::collections::BTreeSet;

use hp_gl::{Interpreter, Model, Paper, Writer};

use super::verdict::misfit;
use super::{Foreign, ForeignError, Prepared, Reading};
use crate::output::{self, Options, Rotation, Scale, StrokeOrder};

/// What the user asks to have done to a file, beyond the placing that [`Options`] gives.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Mending {
    pub(crate) treatment: Treatment,
    /// The only page to draw, from 1.
    pub(crate) page: Option<usize>,
    /// Whether the ink moves to the middle of the sheet.
    pub(crate) centre: bool,
    /// Whether strokes are ordered for short travel.
    pub(crate) optimize: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Treatment {
    /// Unchanged if it suits, refused if it does not, and redrawn if any option needs that.
    #[default]
    Judged,
    /// Unchanged, whatever is wrong with it.
    AsItIs,
    Redrawn,
}

/// What becomes of ink beyond the pen's reach.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    Refused,
    WarnedOf,
}

impl Mending {
    /// Whether the ink leaves the place that the file gave it.
    pub(crate) fn moves_ink(&self, options: &Options) -> bool {
        self.centre || options.scale != Scale::Factor(1.0) || options.rotation != Rotation::None
    }

    fn redraws(&self, options: &Options) -> bool {
        self.treatment == Treatment::Redrawn
            || self.page.is_some()
            || self.optimize
            || self.moves_ink(options)
            || selects(options)
    }
}

fn selects(options: &Options) -> bool {
    !options.pens.is_empty() || !options.layers.is_empty()
}

impl Foreign<'_> {
    /// What to spool to the model and paper of `options`. It has no escapes or queries of its own.
    pub(crate) fn for_plotter(
        self,
        options: &Options,
        mending: &Mending,
    ) -> Result<Prepared, ForeignError> {
        if mending.redraws(options) {
            return self.redraw(options, mending, Reach::Refused);
        }
        let verdict = self.judge(&options.model, options.paper.as_ref())?;
        if !verdict.problems.is_empty() && mending.treatment != Treatment::AsItIs {
            let (model, problems) = (&options.model.description, verdict.problems.join("\n  "));
            return Err(self.refusal(format!(
                "does not suit the {model}:\n  {problems}\n  --as-is sends it regardless"
            )));
        }
        let mut warnings = [verdict.remarks, verdict.problems].concat();
        warnings.extend(
            verdict.meant.strokes.is_empty().then(|| format!("{} draws nothing", self.name())),
        );
        Ok(Prepared { bytes: hp_gl::without_queries(self.bytes), warnings })
    }

    /// The file's ink in plain HP-GL for the model of `options`. Plotter units stay as they are,
    /// unless the options scale them.
    pub(crate) fn redraw(
        self,
        options: &Options,
        mending: &Mending,
        reach: Reach,
    ) -> Result<Prepared, ForeignError> {
        let model = &options.model;
        let loaded = options.paper.as_ref().unwrap_or(&model.papers[0]);
        let mut reading = self.read(Interpreter::lenient_on(model, loaded), mending.page)?;
        let known_paper = options.paper.clone().or(reading.changed_paper.take());
        let paper = known_paper.as_ref().unwrap_or(loaded);
        if mending.moves_ink(options) {
            reading.place(options, paper)?;
        } else {
            reading.select(options).map_err(|cause| self.refusal(cause))?;
        }
        if let Some(misfit) =
            hp_gl::bounds(&reading.strokes).and_then(|ink| misfit(ink, model, paper))
        {
            match reach {
                Reach::Refused => {
                    return Err(
                        self.refusal(format!("does not suit the {}: {misfit}", model.description))
                    );
                }
                Reach::WarnedOf => {
                    reading.warnings.push(format!("on the {}, {misfit}", model.description))
                }
            }
        }
        reading.share_stalls(model);
        let Reading { strokes, speeds, warnings, .. } = reading;
        let strokes = if mending.optimize { hp_gl::order(strokes) } else { strokes };
        let mut writer = Writer::new(model).speeds(speeds);
        if known_paper.is_some() {
            writer = writer.paper(paper);
        }
        Ok(Prepared { bytes: writer.write(&strokes).bytes, warnings })
    }
}

impl Reading {
    /// Scales, turns and centres the ink, as for a drawing.
    fn place(&mut self, options: &Options, paper: &Paper) -> Result<(), ForeignError> {
        let mut options =
            Options { paper: Some(paper.clone()), order: StrokeOrder::AsDrawn, ..options.clone() };
        // Pens beyond the last stall are dealt with afterwards, not refused.
        options.model.pens = u8::MAX;
        let drawing = self.take_drawing(options.model.units_per_mm);
        self.strokes = output::plotter_strokes(&drawing, &options)?;
        Ok(())
    }

    fn select(&mut self, options: &Options) -> Result<(), String> {
        if !options.layers.is_empty() {
            return Err("has pens, not layers; choose with --pen".into());
        }
        if let Some(pen) =
            options.pens.iter().find(|&&pen| self.strokes.iter().all(|stroke| stroke.pen != pen))
        {
            return Err(format!("draws nothing with pen {pen}; `paracad check` lists its pens"));
        }
        self.strokes.retain(|stroke| options.pens.is_empty() || options.pens.contains(&stroke.pen));
        Ok(())
    }

    /// Counts pens round the carousel again, as HP-GL/2 plotters do.
    fn share_stalls(&mut self, model: &Model) {
        let stall = |pen: u8| (pen - 1) % model.pens + 1;
        let mut missing = BTreeSet::new();
        for stroke in self.strokes.iter_mut().filter(|stroke| stroke.pen > model.pens) {
            missing.insert(stroke.pen);
            stroke.pen = stall(stroke.pen);
        }
        if !missing.is_empty() {
            let changes: Vec<_> =
                missing.iter().map(|&pen| format!("pen {pen} becomes {}", stall(pen))).collect();
            self.warnings.push(format!(
                "the {} holds {} pens, so {}",
                model.description,
                model.pens,
                changes.join(", ")
            ));
        }
    }
}
