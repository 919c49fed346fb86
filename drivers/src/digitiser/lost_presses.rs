//! Watches the reports for presses that the stylus's rules let go, and says what would keep them.
//!
//! Noise also makes pressed reports. It is told from a hand by jumping in and out of a stream.

use std::time::Duration;

use super::stylus::{LIFT_GAP, RELEASE_GAP, REPORT_GAP, Rules};
use super::{Hint, Mode, Position, Report};

#[derive(Clone, Debug, Default)]
pub(super) struct LostPresses {
    run: Option<PressRun>,
    /// The place and the time of the latest report.
    last: Option<(Position, Duration)>,
    has_hovered: bool,
    has_kept_any: bool,
    /// Whether a single pressed report came in the course of a stream.
    has_seen_flicker: bool,
    pub(super) count: u64,
    /// The cause of the latest loss of each kind, the newest last.
    causes: Vec<Hint>,
}

/// A run of pressed reports.
#[derive(Clone, Copy, Debug)]
struct PressRun {
    reports: u32,
    /// The least distance between two that follow each other.
    closest: u32,
    /// Whether its first report was far from one just before.
    has_jumped_in: bool,
    /// Whether its last two reports came in quick succession.
    is_streamed: bool,
    is_kept: bool,
}

impl LostPresses {
    /// `is_kept` says whether the stylus has told of a press that this report is part of.
    pub(super) fn report(&mut self, report: Report, now: Duration, is_kept: bool, rules: &Rules) {
        self.wait(now, rules);
        let last = self.last.replace((report.at, now));
        let (moved, silence) = last.map_or((0, Duration::MAX), |(at, time)| {
            (at.distance(report.at), now.saturating_sub(time))
        });
        let has_jumped = moved > rules.jump;
        if report.button == 0 || !report.in_range {
            self.has_hovered |= report.in_range;
            if let Some(run) = self.run.take() {
                let has_jumped_in = run.has_jumped_in || (has_jumped && report.in_range);
                self.judge(PressRun { has_jumped_in, ..run }, silence, rules);
            }
            return;
        }
        let Some(run) = &mut self.run else {
            self.run = Some(PressRun {
                reports: 1,
                closest: u32::MAX,
                has_jumped_in: has_jumped && silence < LIFT_GAP,
                is_streamed: false,
                is_kept,
            });
            return;
        };
        // A tablet that never hovers stopped and began again elsewhere, and it was taken for a drag.
        let is_merged = rules.mode == Mode::Auto
            && run.is_kept
            && silence >= RELEASE_GAP
            && (has_jumped || run.is_streamed)
            && !self.has_hovered;
        run.reports = run.reports.saturating_add(1);
        run.closest = run.closest.min(moved);
        run.is_streamed = silence < REPORT_GAP && !silence.is_zero();
        run.is_kept |= is_kept;
        if is_merged {
            self.lose(Hint::Mode(Mode::Draw));
        }
    }

    /// The stylus has told of a press.
    pub(super) fn keep(&mut self) {
        self.has_kept_any = true;
        self.run.iter_mut().for_each(|run| run.is_kept = true);
    }

    /// Draws the conclusion from there having been no report until `now`.
    pub(super) fn wait(&mut self, now: Duration, rules: &Rules) {
        let silence = self.last.map_or(Duration::ZERO, |(_, time)| now.saturating_sub(time));
        if let Some(run) = self.run.take_if(|_| silence >= LIFT_GAP) {
            self.judge(run, silence, rules);
        }
    }

    /// The stream has ended. If it gave no press at all, even a doubtful one is a loss.
    pub(super) fn finish(&mut self, rules: &Rules) {
        self.wait(Duration::MAX, rules);
        if std::mem::take(&mut self.has_seen_flicker) && !self.has_kept_any && self.count == 0 {
            self.lose(Hint::Mode(Mode::Delta));
        }
    }

    pub(super) fn causes(&self) -> &[Hint] {
        &self.causes
    }

    /// `silence` is how long there was no report after the run.
    fn judge(&mut self, run: PressRun, silence: Duration, rules: &Rules) {
        let one_report_a_press = if self.has_hovered { Mode::Delta } else { Mode::Point };
        match run.reports {
            _ if run.is_kept => {}
            2.. if (rules.tolerance.saturating_add(1)..=rules.jump).contains(&run.closest) => {
                self.lose(Hint::Tolerance(run.closest));
            }
            _ if run.has_jumped_in => {}
            1 if silence < REPORT_GAP => self.has_seen_flicker = true,
            _ => self.lose(Hint::Mode(one_report_a_press)),
        }
    }

    fn lose(&mut self, mut cause: Hint) {
        self.count += 1;
        self.causes.retain(|earlier| match (earlier, &mut cause) {
            (Hint::Tolerance(before), Hint::Tolerance(now)) => {
                *now = (*now).max(*before);
                false
            }
            (Hint::Mode(_), Hint::Mode(_)) => false,
            _ => true,
        });
        self.causes.push(cause);
    }
}
