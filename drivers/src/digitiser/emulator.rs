//! An emulated tablet, from power-on. What each make does with a command is in [`make`](super::make).
//!
//! It follows the same manuals and drivers as the host's side, and has not been compared with a real
//! tablet. It answers at once, and loses no byte after a reset.

use std::str::FromStr;
use std::time::Duration;

use super::tablet_state::{TabletConfig, TabletState, Trigger};
use super::{SettingError, Size, StylusState, TabletModel, make};
use crate::serial::{LineSettings, Parity};

/// No command has more bytes.
const LONGEST_COMMAND: usize = 48;

impl TabletModel {
    /// Every model.
    pub fn all() -> impl Iterator<Item = Self> {
        make::ALL.iter().flat_map(|make| make.models).copied()
    }
}

impl FromStr for TabletModel {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        Self::all().find(|model| model.name.eq_ignore_ascii_case(text)).ok_or_else(|| {
            let names: Vec<_> = Self::all().map(|model| model.name).collect();
            SettingError(format!("the tablets are {}", names.join(", ")))
        })
    }
}

/// An emulated tablet: the host's bytes, the stylus and the time go in, and its own bytes come out.
///
/// ```
/// use std::time::Duration;
/// use paracad_drivers::digitiser::{EmulatedTablet, StylusState};
///
/// let mut kurta = EmulatedTablet::new("kurta".parse()?);
/// kurta.set_stylus(Some(StylusState::new(6.0, 4.0, 0)));
/// assert_eq!(kurta.advance(b"", Duration::ZERO), b"");
/// assert_eq!(kurta.advance(b"E2", Duration::ZERO), [0x80, 0x09, 0x30, 0x00, 0x06, 0x20]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct EmulatedTablet {
    device: TabletState,
    command: Vec<u8>,
    last_command: Duration,
    next_scan: Duration,
}

impl EmulatedTablet {
    /// A tablet that has just been switched on, with no stylus near.
    pub fn new(model: TabletModel) -> Self {
        Self {
            device: TabletState::at_power_on(model),
            command: Vec::new(),
            last_command: Duration::ZERO,
            next_scan: Duration::ZERO,
        }
    }

    /// The same with another active area.
    pub fn with_size(mut self, size: Size) -> Self {
        self.device.size = size;
        self
    }

    /// Its active area.
    pub fn size(&self) -> Size {
        self.device.size
    }

    /// Its speed and framing, which a command can change. Seven bits with parity count as eight.
    pub fn line(&self) -> LineSettings {
        self.device.config.line
    }

    /// Moves the stylus, or takes it away.
    pub fn set_stylus(&mut self, stylus: Option<StylusState>) {
        self.device.stylus = stylus;
    }

    /// Since when the host has sent nothing but polls, if a press would now be reported.
    pub fn ready_since(&self) -> Option<Duration> {
        let TabletConfig { trigger, is_stopped, .. } = self.device.config;
        let is_ready = self.device.polls > 0 || (!is_stopped && trigger != Trigger::Request);
        is_ready.then_some(self.last_command)
    }

    /// What it sends, given that `heard` arrived at the time `now`. Call it every few milliseconds.
    pub fn advance(&mut self, heard: &[u8], now: Duration) -> Vec<u8> {
        heard.iter().for_each(|&byte| self.receive(byte, now));
        let device = &mut self.device;
        if now >= self.next_scan && !device.config.is_stopped {
            let before = device.output.len();
            device.scan().into_iter().for_each(|report| device.say_report(report));
            let on_wire = device.config.line.wire_time(device.output.len() - before);
            self.next_scan = now + device.config.interval.max(on_wire);
        }
        std::mem::take(&mut device.output)
    }

    /// A tablet of seven data bits takes any parity, since a pseudo-terminal adds none.
    fn receive(&mut self, byte: u8, now: Duration) {
        let device = &mut self.device;
        let byte = if device.config.parity == Parity::None { byte } else { byte & 0x7F };
        let polls = device.polls;
        self.command.push(byte);
        if (device.model.obey)(device, &self.command) || self.command.len() == LONGEST_COMMAND {
            self.command.clear();
        }
        if device.polls == polls {
            (self.last_command, device.polls) = (now, 0);
        }
    }
}
