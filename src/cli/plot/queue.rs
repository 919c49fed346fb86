//! Sees a queue through: asks for each new sheet, saves previews, and says how each plot ended.

use std::time::Duration;

use anyhow::{anyhow, bail};

use super::Args;
use super::progress_ui::ProgressUi;
use super::sheets::Sheet;
use crate::cli::args::destination::format_of;
use crate::cli::{advice, console};
use crate::display::clock_time;
use crate::import::hpgl::Treatment;
use crate::plot::{
    Inked, PlotError, PlotJobError, Plotter, Progress, Queue, QueuedSheet, Request, ResumeError,
    describe_activity, pen_names,
};
use crate::{files, output};

pub(super) fn plot_all(
    args: &Args,
    sheets: &[Sheet],
    plotter: Plotter,
    progress_ui: ProgressUi,
) -> anyhow::Result<()> {
    let queue = match args.resume {
        true => Queue::resume(plotter, sheets, args.job_options()).map_err(advised)?,
        false => Queue::start(plotter, sheets, args.job_options()),
    };
    if let Some(port) = queue.resumed_from() {
        console::note(format_args!("resuming the plot that was interrupted on {port}"));
    }
    // A plot that was stopped between two sheets may still have the finished one in the plotter. A
    // script is not asked about that, since its lines of input are for the later sheets.
    let mut may_ask = progress_ui.has_terminal();
    let mut run = QueueRun { args, sheets, queue, progress_ui };
    while let Some(sheet) = run.queue.next_sheet().map_err(advised)? {
        if std::mem::replace(&mut may_ask, true) && sheet.needs_new_paper() {
            run.ask_for_paper(sheet.index)?;
        }
        run.plot_sheet(&sheet)?;
    }
    match run.queue.plotter().recording_error() {
        Some(cause) => bail!("the plot is finished, but its capture stops early: {cause}"),
        None => Ok(()),
    }
}

struct QueueRun<'a> {
    args: &'a Args,
    sheets: &'a [Sheet],
    queue: Queue<'a>,
    progress_ui: ProgressUi,
}

impl QueueRun<'_> {
    fn ask_for_paper(&mut self, index: usize) -> anyhow::Result<()> {
        let request = format!("load a new sheet for {}", self.title(index));
        if self.queue.plotter().is_virtual() {
            skip_prompt(&request);
        } else if !self.progress_ui.wait_for(&request) {
            bail!("stopped before {}{}", self.title(index), self.hint(NEW_SHEET_HINT));
        }
        Ok(())
    }

    fn plot_sheet(
        &mut self,
        sheet @ &QueuedSheet { index, ref job, .. }: &QueuedSheet,
    ) -> anyhow::Result<()> {
        let plotter = self.queue.plotter();
        if !self.sheets[index].previews.is_empty() && !plotter.is_virtual() {
            self.save_previews(index, plotter.dry_run(job)?)?;
        }
        let (title, pens) = (self.title(index), pen_names(job.pens()));
        console::note(format_args!("plotting {title} with {pens}"));
        plotter.blot_warning(job, advice::OPTIONS).into_iter().for_each(console::warn);
        let outcome = if plotter.is_virtual() {
            self.queue.plot(sheet, &mut unattended)
        } else {
            self.progress_ui.take_keyboard();
            let outcome = self.queue.plot(sheet, &mut self.progress_ui);
            self.progress_ui.release_keyboard();
            outcome
        };
        if let Some(cause) = self.queue.take_warning() {
            console::warn(format_args!("{cause}; --resume will not know of what followed"));
        }
        if let Some(inked) = self.queue.take_inked() {
            self.save_previews(index, inked)?;
        }
        self.conclude(index, outcome)
    }

    fn conclude(&self, index: usize, outcome: Result<Duration, PlotError>) -> anyhow::Result<()> {
        match outcome {
            Ok(time) => {
                let clock = if self.queue.plotter().is_virtual() { " of plotter time" } else { "" };
                let (title, time) = (self.title(index), clock_time(time));
                let done = if self.queue.plotter().answers() { "plotted" } else { "sent" };
                console::note(format_args!("{done} {title} in {time}{clock}"));
            }
            // The user has been told what would be rejected, and asked for it all the same.
            Err(error @ PlotError::Rejected(_))
                if self.args.repair.repairs().treatment == Treatment::AsItIs =>
            {
                console::warn(error);
            }
            Err(error @ PlotError::Rejected(_)) => bail!("{error}{}", self.hint(NEW_SHEET_HINT)),
            Err(error) => bail!("{error}{}", self.hint(SAME_SHEET_HINT)),
        }
        Ok(())
    }

    fn save_previews(&self, index: usize, Inked { sheets, paper }: Inked) -> anyhow::Result<()> {
        let model = self.queue.plotter().model();
        let paper = paper.enlarged_to_limits(model.units_per_mm);
        let render = match self.args.sheet.show_travel {
            true => output::render_sheet_with_travel,
            false => output::render_sheet,
        };
        let sheets = sheets.into_iter().chain(std::iter::repeat(Vec::new()));
        for (path, strokes) in self.sheets[index].previews.iter().zip(sheets) {
            let picture = render(&strokes, model, &paper, format_of(path)?)?;
            files::write_with(path, |out| picture.write_to(out))?;
            console::note(format_args!("saved the sheet as {}", path.display()));
        }
        Ok(())
    }

    fn title(&self, index: usize) -> String {
        match (&self.sheets[index].name, self.sheets.len()) {
            (name, 1) => name.clone(),
            (name, count) => format!("{name} (sheet {} of {count})", index + 1),
        }
    }

    fn hint(&self, hint: &'static str) -> &'static str {
        if self.queue.can_be_resumed() { hint } else { "" }
    }
}

const SAME_SHEET_HINT: &str =
    "\nTo carry on, leave the sheet where it is and run the same command with --resume.";
const NEW_SHEET_HINT: &str =
    "\nTo carry on, load a new sheet and run the same command with --resume.";

fn advised(error: impl Into<PlotJobError>) -> anyhow::Error {
    let error = match error.into() {
        PlotJobError::Resume(error) => error,
        other => return other.into(),
    };
    let advice = match error {
        ResumeError::NoRecord => {
            "give the same files, values and options as before, or leave out --resume to start \
             from the beginning"
        }
        ResumeError::Virtual => "leave out --resume",
        ResumeError::SeveralRecords => "give the --port that the plotter had",
        ResumeError::Unreadable { .. } => "plot without --resume to start again",
        ResumeError::OtherSettings => {
            "give the same --paper, --speed, --refill-after and --change-pens as before"
        }
    };
    anyhow!("{error}; {advice}")
}

/// The operator of the virtual plotter.
fn unattended(progress: &Progress) -> Option<Request> {
    if progress.activity.needs_operator() {
        skip_prompt(&describe_activity(progress.activity));
    }
    Some(Request::Resume)
}

fn skip_prompt(task: &str) {
    console::note(format_args!("{task} (the virtual plotter does not wait)"));
}
