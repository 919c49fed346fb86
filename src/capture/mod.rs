//! Captures: what arrived from the keyboard, the tablet and the mouse, and when, as text that can
//! be typed by hand. `docs/tablets.md` describes the format.

mod key;
mod read;
mod settings;
#[cfg(test)]
mod tests;
mod write;

use std::time::Duration;

use paracad_drivers::digitiser::Settings;

pub(crate) use key::Key;
pub(crate) use settings::{ProtocolChoice, StatedSettings, parse_resolution};
pub(crate) use write::Recorder;

/// The first word of a capture.
const MARK: &str = "paracad-capture";
/// The format that is written, and the newest that is read.
const VERSION: u32 = 1;

/// A capture, read whole.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Capture {
    /// What it says about its tablet.
    pub(crate) stated: StatedSettings,
    /// In the order of the file. Their times never go back.
    pub(crate) arrivals: Vec<Arrival>,
}

impl Capture {
    /// How to decode its `tablet` lines: as a Kurta at 200 points an inch, unless it says otherwise.
    pub(crate) fn settings(&self) -> Settings {
        self.stated.over(Settings::kurta())
    }

    /// The bytes of each `tablet` line, with their time.
    pub(crate) fn tablet_bytes(&self) -> impl Iterator<Item = (Duration, &[u8])> {
        self.arrivals.iter().filter_map(|arrival| match &arrival.input {
            Input::Tablet(bytes) => Some((arrival.time, &bytes[..])),
            _ => None,
        })
    }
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
    /// Kurta packets from the mouse, which is a second, emulated tablet.
    Mouse(Vec<u8>),
    /// The tablet's port went away.
    Unplugged,
}
