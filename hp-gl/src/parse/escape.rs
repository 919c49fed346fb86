//! Escape sequences, which may come anywhere, even inside a number: the plotter's device-control
//! escapes (`ESC . I 81;;17 :`), and the PCL and PJL that wrap HP-GL/2 for a printer.

pub(super) const ESC: u8 = 0x1b;

/// How far a sequence has got.
#[derive(Debug, Clone, Copy)]
pub(super) enum Escape {
    Begun,
    DeviceLetter,
    DeviceParameters,
    /// PCL's `ESC family [group] value letter`, where a lower-case letter means more follow.
    Printer {
        family: u8,
        /// Its first lower-case letter.
        group: Option<u8>,
        value: u64,
    },
    /// So many bytes of a font or raster.
    Binary(u64),
}

/// What a whole sequence was.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Sequence {
    DeviceControl,
    EnterHpgl,
    EnterPcl,
    /// The "universal exit", after which come lines of job control.
    EnterPjl,
    /// A reset, or a choice of paper source, size or orientation.
    EjectPage,
    Raster,
    OtherPcl,
}

/// What one more byte makes of a sequence.
pub(super) enum EscapeStep {
    Within(Escape),
    /// The byte was the sequence's last.
    Ended(Sequence),
    /// The byte has no place in the sequence, and is to be read afresh.
    Broken(Sequence),
}

impl Escape {
    pub(super) fn advance(self, byte: u8) -> EscapeStep {
        use EscapeStep::{Broken, Ended, Within};
        match (self, byte) {
            (Self::Begun, b'.') => Within(Self::DeviceLetter),
            (Self::Begun, b'!'..=b'/') => {
                Within(Self::Printer { family: byte, group: None, value: 0 })
            }
            (Self::Begun, b'E') => Ended(Sequence::EjectPage),
            (Self::Begun, b'0'..=b'~') => Ended(Sequence::OtherPcl),
            (Self::Begun, _) => Broken(Sequence::OtherPcl),
            // P, Q, S and T are later models'.
            (Self::DeviceLetter, b'@' | b'H' | b'I' | b'M' | b'N' | b'P' | b'Q' | b'S' | b'T')
            | (Self::DeviceParameters, b'0'..=b'9' | b';' | b' ') => Within(Self::DeviceParameters),
            (Self::DeviceLetter, ESC) => Broken(Sequence::DeviceControl),
            (Self::DeviceLetter, _) | (Self::DeviceParameters, b':') => {
                Ended(Sequence::DeviceControl)
            }
            (Self::DeviceParameters, _) => Broken(Sequence::DeviceControl),
            (Self::Printer { family, group, value }, _) => printer(family, group, value, byte),
            (Self::Binary(..=1), _) => Ended(Sequence::Raster),
            (Self::Binary(left), _) => Within(Self::Binary(left - 1)),
        }
    }
}

fn printer(family: u8, group: Option<u8>, value: u64, byte: u8) -> EscapeStep {
    let within = |value| EscapeStep::Within(Escape::Printer { family, group, value });
    match (family, byte) {
        (_, b'0'..=b'9') => within(value.saturating_mul(10).saturating_add((byte - b'0').into())),
        (_, b'+' | b'-' | b'.') => within(value),
        (_, b'`'..=b'~') => {
            EscapeStep::Within(Escape::Printer { family, group: group.or(Some(byte)), value: 0 })
        }
        (b'&', b'A' | b'H' | b'O' | b'P') if group == Some(b'l') => {
            EscapeStep::Ended(Sequence::EjectPage)
        }
        (b'%', b'A') => EscapeStep::Ended(Sequence::EnterPcl),
        (b'%', b'B') => EscapeStep::Ended(Sequence::EnterHpgl),
        (b'%', b'X') => EscapeStep::Ended(Sequence::EnterPjl),
        (_, b'W') if value > 0 => EscapeStep::Within(Escape::Binary(value)),
        (_, b'@'..=b'^') => EscapeStep::Ended(Sequence::OtherPcl),
        _ => EscapeStep::Broken(Sequence::OtherPcl),
    }
}
