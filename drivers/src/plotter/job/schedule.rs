//! When each step of a job should be done.
//!
//! A step cannot start before it has arrived, nor arrive before the buffer has room for it. So a
//! plot that is dense in one part and slow in another takes longer than its pen or its wire alone.

use super::Step;
use crate::serial::LineSettings;

/// The bytes, both ways, of the questions and answers that open and close a plot.
const OPENING_BYTES: f64 = 14.0;
const CLOSING_BYTES: f64 = 30.0;

#[derive(Debug)]
pub(in crate::plotter) struct Schedule {
    /// Each step's end in the job, and the second at which the pen starts it.
    starts: Vec<(usize, f64)>,
    total: f64,
}

impl Schedule {
    pub(super) fn new(steps: &[Step], line: LineSettings, buffer: usize) -> Self {
        // The spooler asks three questions of three bytes for each bufferful.
        let byte_time = line.byte_time().as_secs_f64() * (1.0 + 9.0 / buffer as f64);
        // It keeps an eighth of the buffer free, and on average half as much again.
        let window = buffer - buffer.min(1024) * 3 / 16;

        let mut starts: Vec<(usize, f64)> = Vec::with_capacity(steps.len());
        let (mut arrived, mut finished) = (OPENING_BYTES * byte_time, 0.0);
        let (mut sent, mut oldest) = (0, 0);
        for step in steps {
            arrived += (step.end - sent) as f64 * byte_time;
            while let Some(&(end, taken)) = starts.get(oldest).filter(|s| s.0 + window < step.end) {
                // Bytes more than a window past that step could go only once it was taken.
                arrived = arrived.max(taken + (step.end - end - window) as f64 * byte_time);
                oldest += 1;
            }
            let start = arrived.max(finished);
            starts.push((step.end, start));
            (sent, finished) = (step.end, start + step.pen_time.as_secs_f64());
        }
        Self { starts, total: finished + CLOSING_BYTES * byte_time }
    }

    pub(in crate::plotter) fn total_seconds(&self) -> f64 {
        self.total
    }

    /// When the parser should have taken `offset` bytes.
    pub(in crate::plotter) fn seconds_to(&self, offset: usize) -> f64 {
        let taken = self.starts.partition_point(|&(end, _)| end <= offset);
        self.starts[..taken].last().map_or(0.0, |&(_, start)| start)
    }
}
