//! Counts of what arrived and what was dropped, and what they suggest is wrong.

use super::greeting::GreetingPart;
use super::{Hint, Packet, Position, Reading};

/// Fewer bytes than this say nothing about the line.
const ENOUGH_BYTES: u64 = 24;

/// The totals of a stream so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Health {
    /// Bytes received.
    pub bytes: u64,
    /// Packets accepted.
    pub reports: u64,
    /// Packets cut short by the next.
    pub torn: u64,
    /// Packets beyond the tablet's size.
    pub off_tablet: u64,
    /// Bytes outside any packet.
    pub stray_bytes: u64,
    greeting_bytes: u64,
    framed_bytes: u64,
    top_bit_bytes: u64,
    text_bytes: u64,
    line_ends: u64,
    furthest: Position,
}

impl Health {
    /// What seems wrong, if the losses are more than ordinary noise.
    pub fn hint(&self) -> Option<Hint> {
        let bytes = self.bytes - self.greeting_bytes;
        let is_misread = bytes >= ENOUGH_BYTES && 2 * self.framed_bytes < bytes;
        if is_misread && self.line_ends > 0 && 10 * self.text_bytes >= 9 * self.bytes {
            Some(Hint::AsciiFormat)
        } else if is_misread {
            Some(if self.top_bit_bytes == 0 { Hint::SevenBits } else { Hint::SpeedOrParity })
        } else {
            (self.off_tablet > self.reports).then_some(Hint::ResolutionOrSize(self.furthest))
        }
    }

    /// Whether bytes were dropped, and none made a packet.
    pub(super) fn has_only_dropped(&self) -> bool {
        self.framed_bytes == 0 && self.bytes > self.greeting_bytes
    }

    pub(super) fn note_greeting(&mut self, part: GreetingPart) {
        self.greeting_bytes += match part {
            GreetingPart::Outside => 0,
            GreetingPart::Opening(length) => length as u64,
            GreetingPart::Inside | GreetingPart::Closing => 1,
        };
    }

    pub(super) fn note_byte(&mut self, byte: u8) {
        // Bit 7 of text is often a parity bit.
        let letter = byte & 0x7F;
        self.bytes += 1;
        self.top_bit_bytes += u64::from(byte >> 7);
        self.text_bytes +=
            u64::from(matches!(letter, b'0'..=b'9' | b' ' | b'+'..=b'.' | b'\r' | b'\n'));
        self.line_ends += u64::from(matches!(letter, b'\r' | b'\n'));
    }

    pub(super) fn note_packet(&mut self, packet: &Packet) {
        let length = packet.bytes().len() as u64;
        match packet.reading {
            Reading::Report(_) => self.reports += 1,
            Reading::OffTablet(at) => {
                self.off_tablet += 1;
                self.furthest =
                    Position { x: self.furthest.x.max(at.x), y: self.furthest.y.max(at.y) };
            }
            Reading::Torn => return self.torn += 1,
            Reading::Stray => return self.stray_bytes += length,
            Reading::Skipped => {}
        }
        self.framed_bytes += length;
    }
}
