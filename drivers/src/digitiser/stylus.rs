//! Reports to what the hand did, with the thesis's double read: a spurious reading must never
//! become a point of the drawing, so a press counts only when two successive reports agree.

use std::time::Duration;

use super::{Mode, Position, Report, Settings};

/// A silence this long means that the stylus has lifted away, in auto mode.
const LIFT_GAP: Duration = Duration::from_millis(250);
/// A silence this long means that the button was released, in draw mode. It is shorter, so that a
/// quick second press is not taken for more of the first.
const RELEASE_GAP: Duration = Duration::from_millis(120);

/// No hand lets go and presses again as quickly as this.
const BOUNCE_GAP: Duration = Duration::from_millis(40);
/// How many counts, beyond the tolerance, a held stylus may drift across a bounce.
const BOUNCE_DRIFT: u32 = 10;

/// Something the hand did. Places are in counts from the tablet's bottom left corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The stylus came into range, or moved.
    Moved(Position),
    /// A button went down. Given once for each press, after any `Moved` to that place.
    Pressed {
        /// Where.
        at: Position,
        /// Which button, from 1. A pen's tip is 1.
        button: u8,
    },
    /// The button came up. Every `Pressed` has one.
    Released(Position),
    /// The stylus left the tablet, or the tablet has gone.
    Lifted,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Switch {
    Open,
    /// One report says that it is closed.
    ReadOnce(Report),
    /// Closed since this time.
    Closed(Duration),
    /// One report says that it is open, after it was last read closed at this place and time.
    Parted(Position, Duration),
    /// That report was spurious. The release has been told, but there is no new press.
    Bounced,
}

#[derive(Clone, Debug)]
pub(super) struct Stylus {
    mode: Mode,
    tolerance: u32,
    /// `None` while it is out of range.
    at: Option<Position>,
    switch: Switch,
    last_report: Duration,
}

impl Stylus {
    pub(super) fn new(settings: &Settings) -> Self {
        Self {
            mode: settings.mode,
            tolerance: settings.tolerance,
            at: None,
            switch: Switch::Open,
            last_report: Duration::ZERO,
        }
    }

    /// Draws the conclusion from there having been no report until `now`.
    pub(super) fn wait(&mut self, now: Duration, events: &mut Vec<Event>) {
        let silence = now.saturating_sub(self.last_report);
        match self.mode {
            Mode::Auto if silence >= LIFT_GAP => self.lift(events),
            Mode::Draw if silence >= RELEASE_GAP => self.release(events),
            _ => {}
        }
    }

    pub(super) fn report(&mut self, report: Report, now: Duration, events: &mut Vec<Event>) {
        self.wait(now, events);
        let silence = now.saturating_sub(std::mem::replace(&mut self.last_report, now));
        if !report.in_range {
            return self.lift(events);
        }
        let before = self.at.replace(report.at);
        if before != Some(report.at) {
            events.push(Event::Moved(report.at));
        } else if self.mode == Mode::Delta && silence >= LIFT_GAP {
            // Nothing moved, so this report is a new press, though no release was reported.
            self.release(events);
        }
        if report.button == 0 {
            let (switch, last_read) = (self.switch, now - silence);
            self.release(events);
            if let Some(at) = before.filter(|_| self.was_held(switch, last_read)) {
                self.switch = Switch::Parted(at, last_read);
            }
            return;
        }
        let is_confirmed = match (self.switch, self.mode) {
            (Switch::Closed(_) | Switch::Bounced, _) => return,
            (Switch::Parted(at, time), _)
                if now.saturating_sub(time) <= BOUNCE_GAP
                    && at.distance(report.at) <= self.tolerance.saturating_add(BOUNCE_DRIFT) =>
            {
                self.switch = Switch::Bounced;
                return;
            }
            // These modes send one report for a press, so it cannot be read twice.
            (_, Mode::Point | Mode::Delta) => true,
            (Switch::ReadOnce(first), _) => {
                first.button == report.button && first.at.distance(report.at) <= self.tolerance
            }
            (Switch::Open | Switch::Parted(..), _) => false,
        };
        self.switch = if is_confirmed { Switch::Closed(now) } else { Switch::ReadOnce(report) };
        events.extend(
            is_confirmed.then_some(Event::Pressed { at: report.at, button: report.button }),
        );
        if self.mode == Mode::Point {
            self.release(events);
        }
    }

    pub(super) fn lift(&mut self, events: &mut Vec<Event>) {
        self.release(events);
        events.extend(self.at.take().map(|_| Event::Lifted));
    }

    /// Whether a switch that is read again and again has been closed for some time. Presses that are
    /// typed into a capture take none, and each of them is meant.
    fn was_held(&self, switch: Switch, last_read: Duration) -> bool {
        matches!(self.mode, Mode::Auto | Mode::Draw)
            && match switch {
                Switch::Closed(since) => last_read > since,
                other => other == Switch::Bounced,
            }
    }

    fn release(&mut self, events: &mut Vec<Event>) {
        if let Switch::Closed(_) = std::mem::replace(&mut self.switch, Switch::Open) {
            events.extend(self.at.map(Event::Released));
        }
    }
}
