//! The driver of the editor's tablet, which notes on which lines of a capture input was lost.

use std::time::Duration;

use paracad_drivers::digitiser::{Decoding, Digitiser, Event, Hint, Settings};

use super::capture::{Arrival, Input, StatedSettings};
use super::hints;
use crate::advice::{Remedy, Wording};
use crate::display::counted;

/// The driver of one tablet after another, as they are found on a port.
#[derive(Debug)]
pub(crate) struct TabletDriver {
    /// What is stated of the tablet, before any is found.
    stated: Settings,
    digitiser: Digitiser,
    /// The line of the latest bytes, in a replay.
    line: usize,
    /// The line of each press that has been given.
    presses: Vec<usize>,
    /// The line at which this tablet first had a packet dropped.
    first_dropped: Option<usize>,
    /// The line at which it first had a press lost.
    first_lost: Option<usize>,
    /// Those of the tablets before it.
    losses: Vec<Loss>,
}

/// A cause of lost input, beyond ordinary noise.
#[derive(Debug)]
struct Loss {
    /// Where it first shows.
    line: usize,
    hint: Hint,
    remedies: Vec<Remedy>,
}

impl TabletDriver {
    pub(crate) fn new(stated: Settings) -> Self {
        Self {
            stated,
            digitiser: Digitiser::new(stated),
            line: 0,
            presses: Vec::new(),
            first_dropped: None,
            first_lost: None,
            losses: Vec::new(),
        }
    }

    /// That of the current tablet.
    pub(crate) fn digitiser(&self) -> &Digitiser {
        &self.digitiser
    }

    /// Says which line of a capture comes next.
    pub(crate) fn expect(&mut self, arrival: &Arrival) {
        if matches!(&arrival.input, Input::Tablet(bytes) if !bytes.is_empty()) {
            self.line = arrival.line;
        }
    }

    /// As [`Digitiser::feed`].
    pub(crate) fn feed(&mut self, bytes: &[u8], now: Duration) -> Vec<Event> {
        let events = self.digitiser.feed(bytes, now);
        self.note(events)
    }

    /// As [`Digitiser::finish`].
    pub(crate) fn finish(&mut self) -> Vec<Event> {
        let events = self.digitiser.finish();
        self.note(events)
    }

    /// Reads what follows as the tablet that was `found`. Call [`finish`](Self::finish) first.
    pub(crate) fn change_tablet(&mut self, found: StatedSettings) {
        self.collect_losses();
        self.digitiser = Digitiser::new(found.over(self.stated));
    }

    /// Each cause of lost input in a replay that has `played` these lines, with the line at which it
    /// first shows.
    pub(crate) fn lost_input(
        mut self,
        played: &[Arrival],
        wording: Wording,
    ) -> Vec<(usize, String)> {
        let given = std::mem::take(&mut self.presses);
        self.finish();
        self.collect_losses();
        if self.stated.decoding != Decoding::First {
            return self.explain(wording).collect();
        }
        // The first decoding loses some presses with no sign of it. Only the current one can tell.
        let mut settings = self.stated;
        settings.decoding = Decoding::default();
        let current = Self::after(played, settings);
        let missed = current.presses.len().saturating_sub(given.len());
        if missed == 0 && current.losses.len() >= self.losses.len() {
            return self.explain(wording).collect();
        }
        let first_missed = current.presses.iter().find(|line| given.binary_search(line).is_err());
        let line = first_missed.or(self.losses.first().map(|loss| &loss.line));
        let lost = match missed {
            0 => "reports were".into(),
            _ => counted(missed, "press was", "presses were"),
        };
        let cause = format!(
            "{lost} lost, as a format 1 capture is read by the rules that it was made under{}",
            wording.advice([Remedy::TabletSetting("decoding", settings.decoding.to_string())])
        );
        [(line.copied().unwrap_or(1), cause)].into_iter().chain(current.explain(wording)).collect()
    }

    /// A driver that has read all of `arrivals`, with no editor behind it.
    fn after(arrivals: &[Arrival], stated: Settings) -> Self {
        let mut driver = Self::new(stated);
        for arrival in arrivals {
            driver.expect(arrival);
            match &arrival.input {
                Input::Tablet(bytes) => driver.feed(bytes, arrival.time),
                Input::Unplugged | Input::Found(_) => driver.finish(),
                _ => driver.feed(&[], arrival.time),
            };
            if let Input::Found(found) = arrival.input {
                driver.change_tablet(found);
            }
        }
        driver.finish();
        driver.collect_losses();
        driver
    }

    fn note(&mut self, events: Vec<Event>) -> Vec<Event> {
        let presses = events.iter().filter(|event| matches!(event, Event::Pressed { .. }));
        self.presses.extend(presses.map(|_| self.line));
        if hints::dropped(self.digitiser.decoder().health()) > 0 {
            self.first_dropped.get_or_insert(self.line);
        }
        if self.digitiser.lost_presses() > 0 {
            self.first_lost.get_or_insert(self.line);
        }
        events
    }

    fn collect_losses(&mut self) {
        let (dropped, lost) = (self.first_dropped.take(), self.first_lost.take());
        for hint in self.digitiser.hints() {
            let first = if hints::is_about_presses(hint) { lost } else { dropped };
            let remedies = hints::remedies(hint, self.digitiser.decoder());
            self.losses.push(Loss { line: first.unwrap_or(self.line), hint, remedies });
        }
    }

    fn explain(self, wording: Wording) -> impl Iterator<Item = (usize, String)> {
        self.losses.into_iter().map(move |Loss { line, hint, remedies }| {
            (line, format!("{hint}{}", wording.advice(remedies)))
        })
    }
}
