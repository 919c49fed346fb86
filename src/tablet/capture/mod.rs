//! Captures: what arrived from the keyboard, the tablet and the mouse, or passed to and from a plotter,
//! and when, as text that can be typed by hand. `docs/tablets.md` describes the format.

mod key;
mod load;
mod log;
mod plotter;
mod quoting;
mod read;
mod settings;
mod step;
#[cfg(test)]
mod tests;
mod write;

use std::time::Duration;

use paracad_drivers::digitiser::{Decoder, Decoding, Mode, Settings};
use paracad_drivers::serial::FlowControl;
use serde::{Deserialize, Serialize};

pub(crate) use key::Key;
pub(crate) use plotter::PlotterSetup;
pub(crate) use settings::{ProtocolChoice, StatedSettings, parse_resolution};
pub(crate) use step::{Aim, PanelAct, Step};
pub(crate) use write::Recorder;

/// The first word of a capture.
const MAGIC: &str = "paracad-capture";
/// The line that says that the tablet has its menu.
const TABLET_MENU: &str = "tablet-menu";
/// The newest format.
const VERSION: u32 = 2;
/// The latest time, in milliseconds: a year.
const TIME_LIMIT: u64 = 365 * 24 * 3600 * 1000;

/// Which editor runs: the classic one for a capture of format 1, and the default one for format 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum EditorKind {
    #[default]
    Default,
    /// The thesis's menus, which ask one question at a time.
    Classic,
}

impl EditorKind {
    fn format(self) -> u32 {
        if self == Self::Classic { 1 } else { VERSION }
    }
}

/// How to decode `mouse` lines. The mouse is a Kurta that reports only when it moves or is pressed.
pub(crate) fn mouse_settings() -> Settings {
    Settings::kurta().with_mode(Mode::Delta)
}

/// A capture, read whole.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Capture {
    pub(crate) editor: EditorKind,
    /// What it says about its tablet.
    pub(crate) stated: StatedSettings,
    /// Whether the tablet had the sheet of the tablet menu on it.
    pub(crate) has_tablet_menu: bool,
    /// What the editor had when the recording began.
    pub(crate) start: Option<Start>,
    /// What it says about its plotter, if it is a conversation with one.
    pub(crate) plotter: Option<PlotterSetup>,
    /// Whether it is a dump or a log that has no times, so that all are zero.
    pub(crate) is_untimed: bool,
    /// In the order of the file. Their times never go back.
    pub(crate) arrivals: Vec<Arrival>,
}

impl Capture {
    /// The most bytes in a capture: about ten hours of a tablet that never rests.
    pub(crate) const SIZE_LIMIT: u64 = crate::serial_log::SIZE_LIMIT;

    /// How to decode its `tablet` lines: as a Kurta at 200 points an inch, unless it says otherwise.
    pub(crate) fn settings(&self) -> Settings {
        self.stated.over(Settings::kurta())
    }

    /// The same for a replay, which must give the drawing that it always gave.
    pub(crate) fn replay_settings(&self) -> Settings {
        let mut implied = Settings::kurta();
        if self.editor == EditorKind::Classic {
            implied.decoding = Decoding::First;
        }
        self.stated.over(implied)
    }

    /// Puts these settings in the place of its own.
    pub(crate) fn restate(&mut self, overrides: StatedSettings) {
        self.stated = overrides.or(self.stated);
        for arrival in &mut self.arrivals {
            if let Input::Found(found) = &mut arrival.input {
                *found = overrides.or(*found);
            }
        }
    }

    /// `settings`, with the protocol that its `tablet` lines are in if they name none.
    pub(crate) fn recognised(&self, mut settings: Settings) -> Settings {
        let mut decoder = Decoder::new(settings);
        for (time, bytes) in self.tablet_bytes() {
            if decoder.protocol().is_none() {
                decoder.feed(bytes, time);
            }
        }
        decoder.finish();
        settings.protocol = decoder.protocol();
        settings
    }

    /// The bytes of each `tablet` line, with their time.
    pub(crate) fn tablet_bytes(&self) -> impl Iterator<Item = (Duration, &[u8])> {
        self.arrivals.iter().filter_map(|arrival| match &arrival.input {
            Input::Tablet(bytes) => Some((arrival.time, &bytes[..])),
            _ => None,
        })
    }
}

/// All that an editor starts from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Start {
    /// The name that the drawing is saved under.
    pub(crate) file: Option<String>,
    /// Its text.
    pub(crate) drawing: String,
    /// The text of unsaved work that was taken up in its place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) recovered: Option<String>,
    /// The plotter's port.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) port: Option<String>,
    pub(crate) quiet: bool,
}

/// One line of a capture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arrival {
    /// From the start, in whole milliseconds.
    pub(crate) time: Duration,
    /// Its line in the file, from 1.
    pub(crate) line: usize,
    pub(crate) input: Input,
}

/// What arrived.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Input {
    /// A [`Key::Char`] for each letter.
    Text(String),
    Key(Key),
    Tablet(Vec<u8>),
    /// What the computer sent to the tablet or the plotter.
    Host(Vec<u8>),
    /// What the plotter sent back.
    Plotter(Vec<u8>),
    /// The signals on which the computer's serial driver holds back its bytes from now on.
    Flow(FlowControl),
    /// Kurta packets from the mouse, which is a second, emulated tablet.
    Mouse(Vec<u8>),
    /// A tablet was started, and these of its settings hold from now on.
    Found(StatedSettings),
    /// The tablet's port went away.
    Unplugged,
    /// The end of the editor's I/O request, which may go otherwise on the day of a replay.
    Outcome(IoOutcome),
    /// Shift went down, or came up.
    Shift(bool),
    /// The card's width and height from now on, in pixels.
    Screen(usize, usize),
    /// The drawing's file has changed to this text.
    Reloaded(String),
    Step(Step),
    /// What a key or a report of the line before meant, when it was recorded.
    Means(Step),
}

/// How an I/O request ended.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum IoOutcome {
    /// It was done; or, if it was to look for a file, there was none.
    Done,
    /// The file that was looked for was there.
    Exists,
    Failed(String),
}
