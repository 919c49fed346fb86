//! A job: the bytes for one sheet, with what the spooler needs to know of them. That is how long
//! each step takes, where a plot can be resumed, and where it stops for a pen.

mod builder;
mod pieces;
mod prologue;
mod schedule;

use std::ops::Range;
use std::time::Duration;

use hp_gl::{Model, Paper, Speeds};

pub(super) use schedule::Schedule;

use super::{Activity, Mark};
use crate::serial::LineSettings;

/// The most pen time in one job. No pen holds the ink for it.
pub const PEN_TIME_LIMIT: Duration = Duration::from_secs(240 * 3600);

/// The last step that the parser took may not have started, and the one before may not have ended.
const STEPS_IN_DOUBT: usize = 2;

/// What to change in a program as it becomes a job.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct JobOptions {
    /// A pen with a speed here keeps it, whatever the program says.
    pub speeds: Speeds,
    /// Who fetches each pen.
    pub pen_changes: PenChanges,
    /// The millimetres of ink after which a pen is put away and the plot waits for a refill. Each
    /// pen has its own count, and finishes the line, arc or label that it is on.
    pub refill_after: Option<f64>,
}

/// Who fetches each pen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PenChanges {
    /// The plotter, from the stall of that number.
    #[default]
    Automatic,
    /// The operator, who puts each in stall 1 while the plot waits.
    ByHand,
}

/// A program that would keep the pen busy for more than [`PEN_TIME_LIMIT`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the plot would take more than the limit of {} hours; raise the pen's speed, or draw less",
    PEN_TIME_LIMIT.as_secs() / 3600
)]
#[non_exhaustive]
pub struct JobTooLong;

/// HP-GL made ready for one plotter.
#[derive(Clone, Debug)]
pub struct Job {
    model: Model,
    paper: Paper,
    bytes: Vec<u8>,
    /// The bytes between the model's start and end sequences.
    body: Range<usize>,
    steps: Vec<Step>,
    /// Where a plot can be resumed, in order, from [`Mark::START`].
    marks: Vec<Mark>,
    stops: Vec<Stop>,
    pens: Vec<u8>,
}

/// Bytes that set the pen moving: one point of a list, or one whole instruction.
#[derive(Clone, Copy, Debug)]
struct Step {
    end: usize,
    pen_time: Duration,
    leaves_pen_up: bool,
}

/// A wait for the operator to fetch a pen or to refill it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    pub(super) at: Mark,
    pub(super) pen: u8,
    pub(super) activity: Activity,
}

impl Job {
    /// Prepares `program` for `model`, whose switches are set for `paper`.
    ///
    /// The program loses its own escapes and questions, which would upset the handshake. It gains
    /// `IN` if it does not start so, and an ending that puts the pen away. A model's start sequence
    /// takes the place of that `IN`, and its end sequence comes last. Whether the model can draw the
    /// program is not checked.
    pub fn new(
        program: &[u8],
        model: &Model,
        paper: &Paper,
        options: &JobOptions,
    ) -> Result<Self, JobTooLong> {
        builder::build(
            &hp_gl::without_queries(model.without_sequences(program)),
            model,
            paper,
            options,
        )
    }

    /// The HP-GL that will be sent.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The pens that it takes, in order of first use. No plotter can tell that a stall is empty.
    pub fn pens(&self) -> &[u8] {
        &self.pens
    }

    /// How long the pen takes, if it never waits.
    pub fn pen_time(&self) -> Duration {
        self.steps.iter().map(|step| step.pen_time).sum()
    }

    /// How long the plot should take on `line`, with the pen and the wire each waiting for the
    /// other whenever the buffer runs empty or full.
    pub fn duration(&self, line: LineSettings) -> Duration {
        Duration::from_secs_f64(self.schedule(line, self.model.buffer).total_seconds())
    }

    pub(super) fn schedule(&self, line: LineSettings, buffer: usize) -> Schedule {
        Schedule::new(&self.steps, line, buffer)
    }

    pub(super) fn model(&self) -> &Model {
        &self.model
    }

    pub(super) fn body(&self) -> &Range<usize> {
        &self.body
    }

    pub(super) fn stops(&self) -> &[Stop] {
        &self.stops
    }

    /// What lifts the pen and puts it away.
    pub(super) fn ending(&self) -> &'static [u8] {
        if self.model.has("SP") { b"PU;SP0;" } else { b"PU;" }
    }

    /// The last mark at or before `offset`.
    pub(super) fn mark_before(&self, offset: usize) -> Mark {
        self.marks[self.marks.partition_point(|mark| mark.0 <= offset) - 1]
    }

    /// The first mark at or after `offset`, or else the end.
    pub(super) fn mark_from(&self, offset: usize) -> Mark {
        let later = self.marks.get(self.marks.partition_point(|mark| mark.0 < offset));
        later.copied().unwrap_or(Mark(self.bytes.len()))
    }

    /// The first place at or after `offset` where the pen is up, or else the end.
    pub(super) fn lift_from(&self, offset: usize) -> usize {
        let later = &self.steps[self.steps.partition_point(|step| step.end < offset)..];
        later.iter().find(|step| step.leaves_pen_up).map_or(self.bytes.len(), |step| step.end)
    }

    /// What must be on the paper once the parser has taken `parsed` bytes.
    pub(super) fn drawn_by(&self, parsed: usize) -> Mark {
        let taken = self.steps.partition_point(|step| step.end <= parsed);
        let done = &self.steps[..taken.saturating_sub(STEPS_IN_DOUBT)];
        self.mark_before(done.last().map_or(0, |step| step.end))
    }
}
