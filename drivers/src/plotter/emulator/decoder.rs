//! Picks the device-control escapes out of the bytes that reach a plotter.

use crate::plotter::LineFault;
use crate::plotter::escape::ESC;

/// `ESC.H` and `ESC.I` have the most: two numbers and a string of ten codes.
const MOST_PARAMETERS: usize = 12;

/// An escape that has arrived whole.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Escape {
    pub(super) letter: u8,
    /// An empty field is `None`, and takes its default.
    pub(super) parameters: [Option<u32>; MOST_PARAMETERS],
    pub(super) fault: Option<LineFault>,
}

/// What one byte turned out to be.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Decoded {
    /// Part of an escape that is not yet whole.
    Pending,
    Data(u8),
    /// An ESC that began no escape, and the byte after it.
    StrayEsc(u8),
    Escape(Escape),
}

#[derive(Debug, Default)]
pub(super) enum Decoder {
    #[default]
    Data,
    AfterEsc,
    AfterFullStop,
    /// The escape so far, and which of its fields is arriving.
    Parameters(Escape, usize),
}

impl Decoder {
    pub(super) fn push(&mut self, byte: u8) -> Decoded {
        let (next, decoded) = match (std::mem::take(self), byte) {
            (_, ESC) => (Self::AfterEsc, Decoded::Pending),
            (Self::Data, _) => (Self::Data, Decoded::Data(byte)),
            (Self::AfterEsc, b'.') => (Self::AfterFullStop, Decoded::Pending),
            (Self::AfterEsc, _) => (Self::Data, Decoded::StrayEsc(byte)),
            (Self::AfterFullStop, letter) => {
                let escape = Escape { letter, ..Escape::default() };
                match parameter_count(letter) {
                    0 => (Self::Data, Decoded::Escape(escape)),
                    _ => (Self::Parameters(escape, 0), Decoded::Pending),
                }
            }
            (Self::Parameters(escape, field), _) => Self::parameter(escape, field, byte),
        };
        *self = next;
        decoded
    }

    fn parameter(mut escape: Escape, mut field: usize, byte: u8) -> (Self, Decoded) {
        let count = parameter_count(escape.letter);
        match byte {
            b':' => return (Self::Data, Decoded::Escape(escape)),
            b';' => field = count.min(field + 1),
            b' ' => {}
            b'0'..=b'9' if field == count => escape.fault = Some(LineFault::TOO_MANY_PARAMETERS),
            b'0'..=b'9' => {
                let number = escape.parameters[field].get_or_insert(0);
                *number = number.saturating_mul(10).saturating_add(u32::from(byte - b'0'));
            }
            _ => {
                escape.parameters[field..].fill(None);
                escape.fault = Some(LineFault::BAD_BYTE);
                return (Self::Data, Decoded::Escape(escape));
            }
        }
        (Self::Parameters(escape, field), Decoded::Pending)
    }
}

fn parameter_count(letter: u8) -> usize {
    match letter {
        b'@' => 2,
        b'H' | b'I' => MOST_PARAMETERS,
        b'M' => 6,
        b'N' => 11,
        _ => 0,
    }
}
