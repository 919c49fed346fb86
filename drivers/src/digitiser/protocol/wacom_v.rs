//! Wacom V, of the Intuos and Intuos2: nine bytes, sync in bit 7. The first says what the rest are.
//!
//! ```text
//! 0 X15..X9 | 0 X8..X2 | 0 X1 X0 Y15..Y11 | 0 Y10..Y4 | 0 Y3..Y0 P9..P7 | 0 P6..P0 | tilt | tilt or buttons
//! ```

use super::{DecodeContext, Format, Framing, held_to, lowest_button, wacom};
use crate::digitiser::{Position, Reading, Report, Size};

const PEN: u8 = 0xE0;
const PUCK: u8 = 0xF0;
const TOOL_LEFT: u8 = 0x80;
/// There is no tip switch. Of 1023, the tip is down from the first pressure until below the second.
const TIP_DOWN: u32 = 30;
const TIP_UP: u32 = 15;
const FIRM_PRESSURE: u32 = 512;

pub(super) const FORMAT: Format = Format {
    name: "wacom-v",
    framing: Framing::Binary { sync: 0x80, length: 9, extension: 0 },
    resolution: 2540,
    // The largest Intuos, with its margin.
    size: Size::new(18.0, 12.5),
    decode,
    encode,
    // Wacom IV with tilt has nine bytes too.
    is_typical: |packet| kind(packet[0]).is_some() && !wacom::is_typical(packet),
    ..wacom::FORMAT
};

enum PacketKind {
    ToolArrived,
    ToolLeft,
    Pen,
    Puck,
    /// The second packet of a 4D mouse or an airbrush, which has a place but no buttons.
    Second,
}

/// The masks leave out the bits for a pen's side switches, the tool's number and its being in range.
fn kind(first: u8) -> Option<PacketKind> {
    match first & 0xBE {
        _ if first & 0xFC == 0xC0 => Some(PacketKind::ToolArrived),
        _ if first & 0xFE == TOOL_LEFT => Some(PacketKind::ToolLeft),
        _ if first & 0xB8 == 0xA0 => Some(PacketKind::Pen),
        0xA8 | 0xB0 => Some(PacketKind::Puck),
        0xAA | 0xB4 => Some(PacketKind::Second),
        _ => None,
    }
}

fn decode(packet: &[u8], &DecodeContext { previous, .. }: &DecodeContext) -> Reading {
    let byte = |number: usize| u32::from(packet[number - 1]);
    let at = Position {
        x: byte(2) << 9 | byte(3) << 2 | byte(4) >> 5,
        y: (byte(4) & 31) << 11 | byte(5) << 4 | byte(6) >> 3,
    };
    let pressure = (byte(6) & 7) << 7 | byte(7);
    let button = match kind(packet[0]) {
        None => return Reading::Stray,
        Some(PacketKind::ToolArrived) => return Reading::Skipped,
        Some(PacketKind::ToolLeft) => return Reading::Report(Report::out_of_range(previous.at)),
        Some(PacketKind::Pen) => {
            let is_down = pressure >= if previous.button == 1 { TIP_UP } else { TIP_DOWN };
            lowest_button(packet[0] & 6 | u8::from(is_down))
        }
        // While the wheel of a 4D mouse is turned, bit 3 is its direction.
        Some(PacketKind::Puck) if pressure > 0 => lowest_button(packet[8] & !8),
        Some(PacketKind::Puck) => lowest_button(packet[8]),
        Some(PacketKind::Second) => previous.button,
    };
    Reading::Report(Report::new(at, button))
}

/// Buttons 1 to 3 are a pen's, and the rest a puck's.
fn encode(report: Report, stream: &mut Vec<u8>) {
    if !report.in_range {
        return stream.extend([TOOL_LEFT, 0, 0, 0, 0, 0, 0, 0, 0]);
    }
    let [x, y] = held_to(16, report.at);
    let mask = (1 << report.button.min(5)) >> 1;
    let pressure = if report.button == 1 { FIRM_PRESSURE } else { 0 };
    let middle = [x >> 9, x >> 2, x << 5 | y >> 11, y >> 4, y << 3 | pressure >> 7, pressure];
    let is_pen = report.button <= 3;
    stream.push(if is_pen { PEN | mask & 6 } else { PUCK });
    stream.extend(middle.map(|bits| bits as u8 & 0x7F));
    stream.extend([0, if is_pen { 0 } else { mask }]);
}
