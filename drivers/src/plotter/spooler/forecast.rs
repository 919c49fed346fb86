//! How much of a job is done, and how long the rest will take.

use std::time::Duration;

use crate::plotter::job::Schedule;

/// How many seconds of evidence it takes to move the forecast half way to the observed pace.
const TRUST_IN_SCHEDULE: f64 = 30.0;

/// The job's schedule, corrected by how this plotter has kept to it.
#[derive(Debug)]
pub(super) struct Forecast {
    schedule: Schedule,
    /// The schedule's seconds where this run began, and at the furthest point reached.
    began_at: f64,
    reached: f64,
    /// Real seconds, without pauses and holds.
    worked: f64,
}

impl Forecast {
    pub(super) fn new(schedule: Schedule, offset: usize) -> Self {
        let began_at = schedule.seconds_to(offset);
        Self { schedule, began_at, reached: began_at, worked: 0.0 }
    }

    pub(super) fn count_work(&mut self, time: Duration) {
        self.worked += time.as_secs_f64();
    }

    pub(super) fn reach(&mut self, offset: usize) {
        self.reached = self.reached.max(self.schedule.seconds_to(offset));
    }

    pub(super) fn finish(&mut self) {
        self.reached = self.schedule.total_seconds();
    }

    pub(super) fn fraction(&self) -> f64 {
        self.reached / self.schedule.total_seconds()
    }

    pub(super) fn time_left(&self) -> Duration {
        let expected = self.reached - self.began_at;
        let pace = (self.worked + TRUST_IN_SCHEDULE) / (expected + TRUST_IN_SCHEDULE);
        let seconds = (self.schedule.total_seconds() - self.reached) * pace;
        Duration::try_from_secs_f64(seconds).unwrap_or_default()
    }
}
