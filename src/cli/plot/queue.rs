//! Plots the sheets one after another, keeping the journal that `--resume` reads.

use std::time::Duration;

use anyhow::bail;
use hp_gl::{Paper, Stroke};
use paracad_drivers::plotter::{Job, Mark, Operator, PlotError, Progress, Request};

use super::Args;
use super::attendant::Attendant;
use super::sheets::Sheet;
use crate::cli::console;
use crate::cli::sheet_args::format_of;
use crate::foreign::Treatment;
use crate::plotting::{Journal, Place, Plotter, clock_time, pen_names};
use crate::{files, output};

pub(super) struct Queue<'a> {
    args: &'a Args,
    sheets: &'a [Sheet],
    plotter: Plotter,
    attendant: Attendant,
    /// The virtual plotter has nothing to resume, and a journal that cannot be written is dropped.
    journal: Option<Journal>,
}

impl<'a> Queue<'a> {
    pub(super) fn new(
        args: &'a Args,
        sheets: &'a [Sheet],
        plotter: Plotter,
        attendant: Attendant,
    ) -> Self {
        let programs = sheets.iter().map(|sheet| &*sheet.program);
        let journal = (!plotter.is_virtual()).then(|| Journal::new(programs, &args.port));
        Self { args, sheets, plotter, attendant, journal }
    }

    pub(super) fn plot(mut self) -> anyhow::Result<()> {
        let start = self.starting_place()?;
        for (index, sheet) in self.sheets.iter().enumerate().skip(start.sheet) {
            let job = self.plotter.job(&sheet.program, &self.args.job_options())?;
            let from = if index == start.sheet { start.mark_in(&job)? } else { Mark::START };
            if index > start.sheet && !self.plotter.is_virtual() {
                let request = format!("load a new sheet for {}", self.title(index));
                if !self.attendant.wait_for(&request) {
                    bail!("stopped before {}{}", self.title(index), self.hint(NEW_SHEET_HINT));
                }
            }
            self.plot_sheet(index, &job, from)?;
        }
        Ok(())
    }

    fn starting_place(&mut self) -> anyhow::Result<Place> {
        match (&mut self.journal, self.args.resume) {
            (Some(journal), true) => {
                let (place, port) = journal.recall()?;
                console::note(format_args!("resuming the plot that was interrupted on {port}"));
                return Ok(place);
            }
            (Some(journal), false) => journal.clear(),
            (None, true) => bail!("the virtual plotter has nothing to resume; leave out --resume"),
            (None, false) => {}
        }
        Ok(Place::default())
    }

    fn plot_sheet(&mut self, index: usize, job: &Job, from: Mark) -> anyhow::Result<()> {
        let outcome = if self.plotter.is_virtual() {
            let outcome = self.plotter.spool(job, from, &mut |_: &Progress| Some(Request::Resume));
            if let Some((strokes, paper)) = self.plotter.take_sheet() {
                self.save_preview(index, &strokes, &paper)?;
            }
            outcome
        } else {
            if self.args.preview.is_some() {
                let (strokes, paper) = self.plotter.rehearse(job)?;
                self.save_preview(index, &strokes, &paper)?;
            }
            self.spool_attended(index, job, from)
        };
        self.conclude(index, outcome)
    }

    fn spool_attended(
        &mut self,
        index: usize,
        job: &Job,
        from: Mark,
    ) -> Result<Duration, PlotError> {
        console::note(format_args!(
            "plotting {} with {}",
            self.title(index),
            pen_names(job.pens())
        ));
        self.plotter.blot_warning(job).into_iter().for_each(console::warn);
        let (place, mut recorded) = (Place::within(index, job), from);
        let Self { plotter, attendant, journal, .. } = self;
        attendant.take_charge();
        let outcome = plotter.spool(job, from, &mut |progress: &Progress| {
            if std::mem::replace(&mut recorded, progress.drawn) != progress.drawn {
                record(journal, place(progress.drawn), attendant);
            }
            attendant.watch(progress)
        });
        attendant.stand_down();
        outcome
    }

    fn conclude(
        &mut self,
        index: usize,
        outcome: Result<Duration, PlotError>,
    ) -> anyhow::Result<()> {
        if let Ok(_) | Err(PlotError::Rejected(_)) = outcome {
            if index + 1 < self.sheets.len() {
                record(&mut self.journal, Place::start_of(index + 1), &mut self.attendant);
            } else if let Some(journal) = &mut self.journal {
                journal.clear();
            }
        }
        match outcome {
            Ok(time) => {
                let clock = if self.plotter.is_virtual() { " of plotter time" } else { "" };
                let (title, time) = (self.title(index), clock_time(time));
                let done = if self.plotter.answers() { "plotted" } else { "sent" };
                console::note(format_args!("{done} {title} in {time}{clock}"));
            }
            // The user has been told what would be rejected, and asked for it all the same.
            Err(error @ PlotError::Rejected(_))
                if self.args.mend.mending().treatment == Treatment::AsItIs =>
            {
                console::warn(error);
            }
            Err(error @ PlotError::Rejected(_)) => bail!("{error}{}", self.hint(NEW_SHEET_HINT)),
            Err(error) => bail!("{error}{}", self.hint(SAME_SHEET_HINT)),
        }
        Ok(())
    }

    fn save_preview(&self, index: usize, strokes: &[Stroke], paper: &Paper) -> anyhow::Result<()> {
        let Some(path) = self.args.preview_path(index, self.sheets.len()) else { return Ok(()) };
        let picture =
            output::render_sheet(strokes, self.plotter.model(), paper, format_of(&path)?)?;
        files::write_with(&path, |out| picture.write_to(out))?;
        console::note(format_args!("saved the sheet as {}", path.display()));
        Ok(())
    }

    fn title(&self, index: usize) -> String {
        match (&self.sheets[index].name, self.sheets.len()) {
            (name, 1) => name.clone(),
            (name, count) => format!("{name} (sheet {} of {count})", index + 1),
        }
    }

    fn hint(&self, hint: &'static str) -> &'static str {
        if self.journal.as_ref().is_some_and(Journal::has_progress) { hint } else { "" }
    }
}

const SAME_SHEET_HINT: &str =
    "\nTo carry on, leave the sheet where it is and run the same command with --resume.";
const NEW_SHEET_HINT: &str =
    "\nTo carry on, load a new sheet and run the same command with --resume.";

/// A full disk is no reason to spoil a sheet, so the plot goes on without its journal.
fn record(journal: &mut Option<Journal>, place: Place, attendant: &mut Attendant) {
    if let Some(Err(error)) = journal.as_mut().map(|journal| journal.record(place)) {
        attendant.tell(&format!("warning: {error}; --resume will not know of what follows"));
        *journal = None;
    }
}
