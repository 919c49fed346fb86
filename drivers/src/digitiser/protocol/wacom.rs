//! Wacom IV: seven bytes, or nine with tilt. The counts lie as in Kurta's packet.
//!
//! ```text
//! byte 1:  1 in-range pen 0 button-down P X15 X14      byte 4:  0 B3 B2 B1 B0 P Y15 Y14
//! byte 7:  pressure
//! ```

use super::{Format, button_mask, held_to, kurta, lowest_button};
use crate::digitiser::Report;

const IN_RANGE: u8 = 0x40;
const PEN: u8 = 0x20;
const BUTTON_DOWN: u8 = 0x08;
const LEAST_PRESSURE: u8 = 0x40;
const MOST_PRESSURE: u8 = 0x3F;

pub(super) const FORMAT: Format = Format {
    name: "wacom",
    length: 7,
    extension: 2,
    resolution: 1270,
    y_down: true,
    decode,
    encode,
    is_typical: |packet| packet[0] & IN_RANGE != 0,
    ..kurta::FORMAT
};

fn decode(packet: &[u8]) -> Report {
    let buttons = packet[3] >> 3 & 15;
    // A pen has a bit for each switch, and a puck numbers its keys.
    let button = if packet[0] & PEN != 0 { lowest_button(buttons) } else { buttons };
    Report { at: kurta::position(packet), button, in_range: packet[0] & IN_RANGE != 0 }
}

fn encode(report: Report, stream: &mut Vec<u8>) {
    let mut packet = kurta::counts(held_to(16, report.at));
    packet[0] |=
        PEN | (IN_RANGE * u8::from(report.in_range)) | (BUTTON_DOWN * u8::from(report.button > 0));
    packet[3] |= button_mask(report.button) << 3;
    stream.extend(packet);
    stream.push(if report.button == 1 { MOST_PRESSURE } else { LEAST_PRESSURE });
}
