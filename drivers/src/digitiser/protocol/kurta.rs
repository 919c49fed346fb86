//! Kurta format 2: six bytes, sync in bit 7, high bits first.
//!
//! ```text
//! 1 pressed K3 K2 K1 K0 X15 X14 | 0 X13..X7 | 0 X6..X0 | 0 ? ? ? X16 Y16 Y15 Y14 | 0 Y13..Y7 | 0 Y6..Y0
//! ```

use std::time::Duration;

use super::{Format, Framing, held_to, lowest_button};
use crate::digitiser::{Mode, Position, Reading, Report, SettingError, Size};
use crate::serial::{LineSettings, Link, PortError};

pub(super) const PRESSED: u8 = 0x40;

pub(super) const FORMAT: Format = Format {
    name: "kurta",
    framing: Framing::Binary { sync: 0x80, length: 6, extension: 0 },
    resolution: 200,
    line: LineSettings::new(9600),
    size: Size::USUAL,
    mode: Mode::Auto,
    // The thesis asks that the two readings of a press be equal.
    tolerance: 0.0,
    y_down: false,
    decode: |packet, _| Reading::Report(decode(packet)),
    encode: |report, stream| stream.extend(packet(report)),
    is_typical: |_| true,
};

pub(super) fn decode(packet: &[u8]) -> Report {
    let low = position(packet);
    let bit_16 = |bit: u8| u32::from(packet[3] >> bit & 1) << 16;
    let key = packet[0] >> 2 & 15;
    // A four-button puck leaves `pressed` clear, and sets a bit for each button.
    let button = if packet[0] & PRESSED != 0 { key + 1 } else { lowest_button(key) };
    Report::new(Position { x: low.x | bit_16(3), y: low.y | bit_16(2) }, button)
}

pub(super) fn packet(report: Report) -> [u8; 6] {
    let [x, y] = held_to(17, report.at);
    let mut packet = counts([x, y]);
    packet[3] |= ((x >> 16) << 3 | (y >> 16) << 2) as u8;
    if report.button > 0 {
        packet[0] |= PRESSED | (report.button.min(16) - 1) << 2;
    }
    packet
}

/// The low sixteen bits of each count, which Wacom lays out in the same way.
pub(super) fn position(packet: &[u8]) -> Position {
    let count = |at: usize| {
        u32::from(packet[at] & 3) << 14 | u32::from(packet[at + 1]) << 7 | u32::from(packet[at + 2])
    };
    Position { x: count(0), y: count(3) }
}

/// A packet with only its sync bit and the low sixteen bits of each count.
pub(super) fn counts(counts: [u32; 2]) -> [u8; 6] {
    let [[x0, x1, x2], [y0, y1, y2]] = counts
        .map(|count| [count >> 14 & 3, count >> 7 & 0x7F, count & 0x7F].map(|bits| bits as u8));
    [0x80 | x0, x1, x2, y0, y1, y2]
}

/// The set-up commands known for a Kurta Series Three: reset, then choose the resolution. None is
/// known for the mode. The same letters mean other things to other makes, so send them only to a
/// tablet that is known to be a Kurta. A [`Starter`](crate::digitiser::Starter) does this for any make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KurtaSetup {
    resolution_command: u8,
}

impl KurtaSetup {
    const RESET: u8 = b'5';
    const RESET_TIME: Duration = Duration::from_millis(100);

    /// The commands for 200 or 1000 points an inch. Those for other resolutions are not known.
    pub fn new(resolution: u32) -> Result<Self, SettingError> {
        match resolution {
            200 => Ok(Self { resolution_command: b'E' }),
            1000 => Ok(Self { resolution_command: b'F' }),
            _ => Err(SettingError(
                "a Kurta's commands are known only for 200 and 1000 points an inch".into(),
            )),
        }
    }

    /// Sends the commands. What arrives between them is at the wrong resolution, and is dropped.
    pub fn send(self, link: &mut impl Link) -> Result<(), PortError> {
        link.send(&[Self::RESET])?;
        let ready = link.now() + Self::RESET_TIME;
        while link.now() < ready {
            link.receive(&mut [0; 64], ready.saturating_sub(link.now()))?;
        }
        link.send(&[self.resolution_command])
    }
}
