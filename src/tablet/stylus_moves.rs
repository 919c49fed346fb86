//! The moves of an emulated tablet's stylus: those of a capture or the mouse, slowed where it must be so that every
//! make sees each press.

use std::collections::VecDeque;
use std::time::Duration;

use paracad_drivers::digitiser::{Digitiser, EmulatedTablet, Event, StylusState};

use super::capture::{Capture, Input, mouse_settings};

/// The least time for which the stylus is still before a press, during one, and after one. A tablet
/// that reports only while pressed needs the last, and a polled one the others.
const BEFORE_PRESS: Duration = Duration::from_millis(40);
const PRESS: Duration = Duration::from_millis(120);
const AFTER_PRESS: Duration = Duration::from_millis(160);
/// How long the host must have sent no command before the capture begins. It listens for less than
/// this before its first.
const HOST_SETTLED: Duration = Duration::from_millis(600);
/// The silences after which a driver concludes something.
const SILENCES: [Duration; 3] =
    [Duration::from_millis(60), Duration::from_millis(120), Duration::from_millis(250)];

/// The places and the buttons that are still to be shown to the tablet.
#[derive(Debug, Default)]
pub(crate) struct StylusMoves {
    /// Each with how long after the one before it is due.
    moves: VecDeque<(Duration, Option<StylusState>)>,
    /// The latest that was added.
    last: Option<StylusState>,
    /// The least time for which that one must last.
    last_lasts: Duration,
    /// When the latest was shown. It is `None` until the host is ready.
    shown_at: Option<Duration>,
}

impl StylusMoves {
    /// For moves that are to be made as soon as they are added.
    pub(crate) fn live() -> Self {
        Self { shown_at: Some(Duration::ZERO), ..Self::default() }
    }

    /// The stylus and the mouse of `capture`, at the same inches and `speed` times as fast.
    pub(crate) fn of(capture: &Capture, speed: f64) -> Self {
        let mut drivers = [capture.settings(), mouse_settings()].map(Digitiser::new);
        let (mut moves, mut moved_at, mut heard_at) =
            (Self::default(), Duration::ZERO, Duration::ZERO);
        let mut follow = |events: Vec<Event>, driver: &Digitiser, now: Duration| {
            for event in events {
                let after = now.saturating_sub(std::mem::replace(&mut moved_at, now));
                moves.follow(event, driver.decoder().resolution(), after.div_f64(speed));
            }
        };
        for arrival in &capture.arrivals {
            let [tablet, mouse] = &mut drivers;
            for now in SILENCES.map(|it| heard_at + it).into_iter().filter(|&it| it < arrival.time)
            {
                follow(tablet.feed(&[], now), tablet, now);
            }
            let now = arrival.time;
            match &arrival.input {
                Input::Tablet(bytes) => {
                    heard_at = now;
                    follow(tablet.feed(bytes, now), tablet, now);
                }
                Input::Mouse(bytes) => follow(mouse.feed(bytes, now), mouse, now),
                Input::Unplugged => follow(tablet.finish(), tablet, now),
                Input::Found(found) => *tablet = Digitiser::new(found.over(capture.settings())),
                _ => {}
            }
        }
        for driver in &mut drivers {
            follow(driver.finish(), driver, heard_at + SILENCES[2]);
        }
        moves
    }

    fn follow(&mut self, event: Event, resolution: u32, after: Duration) {
        let (at, button) = match event {
            Event::Moved(at) => (at, self.last.map_or(0, |last| last.button)),
            Event::Pressed { at, button } => (at, button),
            Event::Released(at) => (at, 0),
            Event::Lifted => return self.add(None, after),
        };
        let [x, y] = [at.x, at.y].map(|count| f64::from(count) / f64::from(resolution));
        self.add(Some(StylusState::new(x, y, button)), after);
    }

    /// Adds a move that is due so long `after` the last, or later if a press needs the time.
    pub(crate) fn add(&mut self, stylus: Option<StylusState>, after: Duration) {
        let [before, now] = [self.last, stylus].map(|it| it.map_or(0, |it| it.button));
        let (waits, lasts) = match (before, now) {
            _ if before == now => (Duration::ZERO, Duration::ZERO),
            (_, 0) => (Duration::ZERO, AFTER_PRESS),
            _ => (BEFORE_PRESS, PRESS),
        };
        let after = after.max(waits).max(std::mem::replace(&mut self.last_lasts, lasts));
        self.moves.push_back((after, stylus));
        self.last = stylus;
    }

    pub(crate) fn is_done(&self) -> bool {
        self.moves.is_empty()
    }

    /// Makes the moves that are due. A stall delays them all, and so shortens no press.
    pub(crate) fn show(&mut self, tablet: &mut EmulatedTablet, now: Duration) {
        let is_settled = tablet.ready_since().is_some_and(|since| now >= since + HOST_SETTLED);
        self.shown_at = self.shown_at.or(is_settled.then_some(now));
        while let Some(shown_at) = self.shown_at
            && let Some((_, stylus)) =
                self.moves.pop_front_if(|(after, _)| shown_at + *after <= now)
        {
            tablet.set_stylus(stylus);
            self.shown_at = Some(now);
        }
    }
}
