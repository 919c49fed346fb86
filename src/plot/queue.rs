//! Sheets that are plotted one after another, with a resume file that follows the pen.

use std::time::Duration;

use paracad_drivers::plotter::{Job, JobOptions, Mark, Operator, PlotError, Progress};

use super::resume_file::{QueuePosition, ResumeFile};
use super::{Inked, PlotJobError, Plotter, ResumeError};

/// Sheets for one plotter, each an HP-GL program such as [`Plotter::place`] gives.
///
/// How far they have got is kept in the user's state folder until the last is done. So after any
/// failure, a power cut included, the same programs can be [resumed](Self::resume).
#[derive(Debug)]
pub struct Queue<'a> {
    plotter: Plotter,
    programs: Vec<&'a [u8]>,
    options: JobOptions,
    position: QueuePosition,
    /// The virtual plotter has none, and one that cannot be written is dropped.
    resume_file: Option<ResumeFile>,
    resumed_from: Option<String>,
    warning: Option<String>,
}

/// The sheet whose turn it is.
#[derive(Debug)]
pub struct QueuedSheet {
    /// Its place in the queue, from 0.
    pub index: usize,
    /// What is sent for it.
    pub job: Job,
    from: Mark,
}

impl QueuedSheet {
    /// Whether it follows a finished sheet, and none of it is known to be drawn.
    pub(crate) fn needs_new_paper(&self) -> bool {
        self.index > 0 && self.from == Mark::START
    }
}

impl<'a> Queue<'a> {
    /// Starts from the beginning, and forgets any interrupted plot of the same programs.
    pub fn start(plotter: Plotter, programs: &'a [impl AsRef<[u8]>], options: JobOptions) -> Self {
        let mut queue = Self::new(plotter, programs, options);
        queue.resume_file.iter_mut().for_each(ResumeFile::clear);
        queue
    }

    /// Goes on from the last stroke that is known to be drawn. The sheet must not have moved.
    pub fn resume(
        plotter: Plotter,
        programs: &'a [impl AsRef<[u8]>],
        options: JobOptions,
    ) -> Result<Self, ResumeError> {
        let mut queue = Self::new(plotter, programs, options);
        let (position, port) = queue.resume_file.as_mut().ok_or(ResumeError::Virtual)?.recall()?;
        Ok(Self { position, resumed_from: Some(port), ..queue })
    }

    /// Whether a plot of these programs was left unfinished, on any port.
    pub fn was_interrupted(programs: &[impl AsRef<[u8]>]) -> bool {
        ResumeFile::new(programs.iter().map(AsRef::as_ref), "").was_interrupted()
    }

    fn new(plotter: Plotter, programs: &'a [impl AsRef<[u8]>], options: JobOptions) -> Self {
        let programs: Vec<_> = programs.iter().map(AsRef::as_ref).collect();
        let resume_file = (!plotter.is_virtual())
            .then(|| ResumeFile::new(programs.iter().copied(), plotter.port()));
        let (position, resumed_from, warning) = Default::default();
        Self { plotter, programs, options, position, resume_file, resumed_from, warning }
    }

    /// The plotter that it holds.
    pub fn plotter(&self) -> &Plotter {
        &self.plotter
    }

    /// The port on which the plot was interrupted, if it is being resumed.
    pub fn resumed_from(&self) -> Option<&str> {
        self.resumed_from.as_deref()
    }

    /// Whether anything has been drawn that [`resume`](Self::resume) would know of.
    pub fn can_be_resumed(&self) -> bool {
        self.resume_file.as_ref().is_some_and(ResumeFile::has_progress)
    }

    /// The first sheet that is not finished. After a finished one, ask for new paper before plotting it.
    pub fn next_sheet(&self) -> Result<Option<QueuedSheet>, PlotJobError> {
        let index = self.position.sheet;
        let Some(program) = self.programs.get(index) else { return Ok(None) };
        let job = self.plotter.job(program, &self.options)?;
        Ok(Some(QueuedSheet { index, from: self.position.mark_in(&job)?, job }))
    }

    /// Returns the plotter's time once the pen has finished. A sheet on which the plotter
    /// [rejected](PlotError::Rejected) an instruction is finished too.
    pub fn plot(
        &mut self,
        &QueuedSheet { index, ref job, from }: &QueuedSheet,
        operator: &mut dyn Operator,
    ) -> Result<Duration, PlotError> {
        let (position_at, mut drawn) = (QueuePosition::within(index, job), from);
        let Self { plotter, resume_file, warning, .. } = self;
        let mut record = |position| {
            // A full disk is no reason to spoil a sheet, so the plot goes on without the file.
            if let Some(Err(error)) = resume_file.as_mut().map(|file| file.record(position)) {
                (*resume_file, *warning) = (None, Some(error.to_string()));
            }
        };
        let outcome = plotter.spool(job, from, &mut |progress: &Progress| {
            if std::mem::replace(&mut drawn, progress.drawn) != progress.drawn {
                record(position_at(drawn));
            }
            operator.watch(progress)
        });
        self.position = match outcome {
            Ok(_) | Err(PlotError::Rejected(_)) => QueuePosition::start_of(index + 1),
            Err(_) => position_at(drawn),
        };
        if self.position.sheet < self.programs.len() {
            record(self.position.clone());
        } else {
            self.resume_file.iter_mut().for_each(ResumeFile::clear);
        }
        outcome
    }

    /// Why the resume file is no longer kept, if that has happened since this was last asked.
    pub fn take_warning(&mut self) -> Option<String> {
        self.warning.take()
    }

    /// What the virtual plotter has drawn since this was last asked.
    pub fn take_inked(&mut self) -> Option<Inked> {
        self.plotter.take_inked()
    }
}
