//! A plot from end to end: reaching the plotter, agreeing on the paper, and remembering how far
//! each sheet has got. The protocols themselves are in the [drivers](crate::drivers::plotter).
//!
//! [`plot`] does it all for one drawing. For several sheets, or one that can be resumed, connect a
//! [`Plotter`] and give it to a [`Queue`].
//!
//! ```
//! use paracad::plot::{self, Progress, Setup};
//! use paracad::{Drawing, Values, output};
//!
//! let disc = Drawing::parse("circle((0, 0), 100)")?.build(&Values::new())?;
//! let mut setup = Setup::new("virtual");
//! setup.paper = Some("a3".into());
//! plot::plot(&disc, &setup, &output::Options::default(), &mut |progress: &Progress| {
//!     println!("{:.0}%", 100.0 * progress.fraction);
//!     None
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod conversation;
mod error;
mod link;
mod model_and_paper;
mod plotter;
mod queue;
mod recording;
mod resume_file;
mod setup;
mod sheet_feeder;
mod words;

use std::time::Duration;

use hp_gl::Writer;
use paracad_drivers::plotter::Mark;
pub use paracad_drivers::plotter::{
    Activity, Handshake, Job, JobOptions, JobTooLong, Operator, PlotError, Progress, Request,
};
pub use paracad_drivers::serial::LineSettings;

pub(crate) use conversation::{Conversation, Playback};
pub use error::PlotJobError;
pub use plotter::{Inked, Plotter};
pub use queue::{Queue, QueuedSheet};
pub(crate) use recording::Recording;
pub use resume_file::ResumeError;
#[cfg(fuzzing)]
pub(crate) use resume_file::resume_mark;
pub use setup::{Setup, VIRTUAL_PORT};
pub(crate) use sheet_feeder::{Feeding, SheetFeeder, SheetSnapshot};
pub(crate) use words::{describe_activity, pen_names};

use crate::ParticularDrawing;
use crate::output::{self, Options, OutputError};

/// Plots a drawing, and returns the plotter's time once the pen has finished.
///
/// It is placed as by [`Plotter::place`]. `operator` is called many times a second, and may pause or
/// cancel the plot.
pub fn plot(
    drawing: &ParticularDrawing,
    setup: &Setup,
    options: &Options,
    operator: &mut dyn Operator,
) -> Result<Duration, PlotJobError> {
    let mut plotter = Plotter::connect(setup, operator)?;
    let job = plotter.job(&plotter.place(drawing, options)?, &JobOptions::default())?;
    Ok(plotter.spool(&job, Mark::START, operator)?)
}

/// The HP-GL for each sheet of a drawing, placed as `options` say. There is one, unless it is tiled.
pub(crate) fn programs(
    drawing: &ParticularDrawing,
    options: &Options,
) -> Result<Vec<Vec<u8>>, OutputError> {
    let writer = Writer::new(&options.model);
    let sheets = output::plotter_sheets(drawing, options)?;
    Ok(sheets.iter().map(|strokes| writer.write(strokes).bytes).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Drawing;
    use crate::values::Values;

    fn plot_television(
        mut operator: impl FnMut(&Progress) -> Option<Request>,
    ) -> Result<Duration, PlotJobError> {
        let example = crate::examples::DRAWINGS.iter().find(|it| it.name == "television").unwrap();
        let drawing = Drawing::parse(example.text).unwrap().build(&Values::new()).unwrap();
        let options = Options { scale: output::Scale::Fit, ..Options::default() };
        plot(&drawing, &Setup::new(VIRTUAL_PORT), &options, &mut operator)
    }

    #[test]
    fn a_drawing_is_plotted_to_its_end_with_rising_progress() {
        let mut fractions = Vec::new();
        let time = plot_television(|progress| {
            fractions.push(progress.fraction);
            None
        });
        assert!(time.unwrap() > Duration::from_secs(4));
        assert!(fractions.is_sorted() && fractions.last() == Some(&1.0));
    }

    #[test]
    fn the_operator_cancels_a_plot_under_way() {
        let outcome = plot_television(|it| (it.fraction > 0.5).then_some(Request::Cancel));
        assert!(matches!(outcome, Err(PlotJobError::Plotter(PlotError::Cancelled))));
    }
}
