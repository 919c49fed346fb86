//! What an emulated tablet holds, which each make's commands read and change.

use std::fmt;
use std::time::Duration;

use super::{Position, Protocol, Report, Size};
use crate::serial::{LineSettings, Parity};

/// A tablet that can be emulated. It displays as, and parses from, its name.
#[derive(Clone, Copy, Debug)]
pub struct TabletModel {
    /// Its name in options.
    pub name: &'static str,
    /// What it is, and what it does as it powers up.
    pub description: &'static str,
    /// Its usual active area.
    pub size: Size,
    /// What it calls itself.
    pub(super) identity: &'static str,
    pub(super) power_on: TabletConfig,
    /// Carries out a command. Gives false, to be called again, if the bytes are only the start of one.
    pub(super) obey: fn(&mut TabletState, &[u8]) -> bool,
}

impl fmt::Display for TabletModel {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

/// A stylus or a puck that is near the tablet.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StylusState {
    /// Inches from the left edge.
    pub x: f64,
    /// Inches from the near edge.
    pub y: f64,
    /// The button that is down, from 1, or 0 for none.
    pub button: u8,
}

impl StylusState {
    /// At so many inches from the bottom left corner, with this button down.
    pub const fn new(x: f64, y: f64, button: u8) -> Self {
        Self { x, y, button }
    }
}

/// When a report is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trigger {
    Stream,
    WhilePressed,
    Point,
    /// When a button changes, or the stylus has moved more than the step.
    Change,
    Request,
}

/// All that commands can set.
#[derive(Clone, Copy, Debug)]
pub(super) struct TabletConfig {
    pub(super) protocol: Protocol,
    pub(super) resolution: u32,
    pub(super) trigger: Trigger,
    /// The least movement that is reported, in counts. Any but 0 turns a stream into changes.
    pub(super) step: u32,
    pub(super) interval: Duration,
    pub(super) is_stopped: bool,
    pub(super) is_y_down: bool,
    /// What asks a CalComp for a report.
    pub(super) prompt: u8,
    pub(super) line: LineSettings,
    /// That of a tablet with seven data bits, which is sent as an eighth.
    pub(super) parity: Parity,
}

impl TabletConfig {
    pub(super) const fn new(protocol: Protocol, resolution: u32, trigger: Trigger) -> Self {
        Self {
            protocol,
            resolution,
            trigger,
            step: 0,
            interval: Duration::from_millis(10),
            is_stopped: false,
            is_y_down: protocol.0.y_down,
            prompt: b'?',
            line: LineSettings::new(9600),
            parity: Parity::None,
        }
    }

    pub(super) fn set_resolution(&mut self, counts: Option<u32>) {
        self.resolution =
            counts.filter(|counts| (1..=2540).contains(counts)).unwrap_or(self.resolution);
    }
}

/// The tablet, as its commands see it.
#[derive(Clone, Debug)]
pub(super) struct TabletState {
    pub(super) model: TabletModel,
    pub(super) size: Size,
    pub(super) config: TabletConfig,
    pub(super) stylus: Option<StylusState>,
    /// The latest report, or `None` if the stylus has left since.
    last: Option<Report>,
    /// How many polls have come since any other command.
    pub(super) polls: u64,
    /// What it has yet to send.
    pub(super) output: Vec<u8>,
}

impl TabletState {
    pub(super) fn at_power_on(model: TabletModel) -> Self {
        let (size, config) = (model.size, model.power_on);
        Self { model, size, config, stylus: None, last: None, polls: 0, output: Vec::new() }
    }

    pub(super) fn reset(&mut self) {
        self.config = self.model.power_on;
    }

    pub(super) fn say(&mut self, bytes: &[u8]) {
        self.output.extend(bytes.iter().map(|&byte| self.config.parity.in_bit_7(byte)));
    }

    pub(super) fn say_line(&mut self, line: &str) {
        self.say(format!("{line}\r").as_bytes());
    }

    pub(super) fn say_extent(&mut self) {
        self.say_report(Report::new(self.size.counts(self.config.resolution), 0));
    }

    /// Sends one report, if the stylus is near.
    pub(super) fn poll(&mut self) {
        self.polls += 1;
        self.reading().into_iter().for_each(|report| self.say_report(report));
    }

    pub(super) fn say_report(&mut self, report: Report) {
        let mut packet = Vec::new();
        self.config.protocol.encode(report, &mut packet);
        self.say(&packet);
    }

    fn reading(&self) -> Option<Report> {
        let (StylusState { x, y, button }, Size { width, height }) = (self.stylus?, self.size);
        let y = if self.config.is_y_down { height - y } else { y };
        let is_on_tablet = (0.0..=width).contains(&x) && (0.0..=height).contains(&y);
        is_on_tablet.then(|| Report::new(Size::new(x, y).counts(self.config.resolution), button))
    }

    /// What the tablet sends unasked, each time that it looks at the stylus.
    pub(super) fn scan(&mut self) -> Option<Report> {
        let TabletConfig { trigger, step, protocol, .. } = self.config;
        let (reading, last) = (self.reading(), self.last.take());
        let Some(mut report) = reading else {
            let tells =
                matches!(trigger, Trigger::Stream | Trigger::Change) && protocol.has_range_flag();
            return last.filter(|_| tells).map(|last| Report::out_of_range(last.at));
        };
        let has_changed = |at: Position| at.distance(report.at) > step;
        let is_due = match (trigger, last) {
            (Trigger::Request, _) => false,
            (Trigger::WhilePressed, _) => report.button > 0,
            (Trigger::Point, _) => report.button > 0 && last.is_none_or(|last| last.button == 0),
            (Trigger::Stream, _) if step == 0 => true,
            (Trigger::Stream | Trigger::Change, None) => true,
            // A change of button repeats the last place that was sent.
            (Trigger::Stream | Trigger::Change, Some(last)) if !has_changed(last.at) => {
                report.at = last.at;
                report != last
            }
            (Trigger::Stream | Trigger::Change, Some(_)) => true,
        };
        self.last = Some(report);
        is_due.then_some(report)
    }
}
