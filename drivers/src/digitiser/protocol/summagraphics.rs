//! Summagraphics MM (MM1201, SummaSketch): five bytes, sync in bit 7, low bits first.
//!
//! ```text
//! 1 out-of-range ID X-sign Y-sign F2 F1 F0 | 0 X6..X0 | 0 X13..X7 | 0 Y6..Y0 | 0 Y13..Y7
//! ```

use super::{Format, held_to};
use crate::digitiser::{Position, Report};
use crate::serial::{LineSettings, Parity};

const SYNC: u8 = 0x80;
const OUT_OF_RANGE: u8 = 0x40;
/// Both signs, as they always are in absolute mode.
const POSITIVE: u8 = 0x18;

pub(super) const FORMAT: Format = Format {
    name: "summagraphics",
    sync: SYNC,
    length: 5,
    extension: 0,
    resolution: 500,
    line: LineSettings { parity: Parity::Odd, ..LineSettings::new(9600) },
    y_down: false,
    decode,
    encode,
    is_typical: |packet| packet[0] & POSITIVE == POSITIVE,
};

fn decode(packet: &[u8]) -> Report {
    let count = |at: usize| u32::from(packet[at]) | u32::from(packet[at + 1]) << 7;
    Report {
        at: Position { x: count(1), y: count(3) },
        button: packet[0] & 7,
        in_range: packet[0] & OUT_OF_RANGE == 0,
    }
}

fn encode(report: Report, stream: &mut Vec<u8>) {
    stream
        .push(SYNC | (OUT_OF_RANGE * u8::from(!report.in_range)) | POSITIVE | report.button.min(7));
    for count in held_to(14, report.at) {
        stream.extend([count as u8 & 0x7F, (count >> 7) as u8]);
    }
}
