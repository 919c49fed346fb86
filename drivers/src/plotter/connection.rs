//! How to talk to one plotter: its line, its handshake, and whether it answers.

use super::enquiry::SMALLEST_BUFFER;
use super::{Handshake, Identity};
use crate::serial::LineSettings;

/// The buffer of a plotter that cannot say is taken to be the 7475A's.
const USUAL_BUFFER: usize = 1024;

/// How to talk to one plotter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Connection {
    pub(super) line: LineSettings,
    pub(super) handshake: Handshake,
    pub(super) buffer: usize,
    pub(super) kind: ConnectionKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ConnectionKind {
    /// The plotter takes escapes, and answers questions.
    TwoWay,
    /// It takes escapes, but nothing comes back.
    OneWay,
    /// It takes only HP-GL, at the speed of the serial line.
    WriteOnly,
    /// It takes only HP-GL, as fast as the link passes that on.
    Printer,
}

impl Connection {
    /// To a plotter that has identified itself.
    pub fn new(line: LineSettings, handshake: Handshake, identity: &Identity) -> Self {
        let buffer = identity.buffer.max(SMALLEST_BUFFER);
        Self { line, handshake, buffer, kind: ConnectionKind::TwoWay }
    }

    /// To a plotter that cannot answer. There is no handshake, nothing is ever known to be drawn,
    /// and a job ends when it has been sent.
    pub fn one_way(line: LineSettings) -> Self {
        Self {
            line,
            handshake: Handshake::None,
            buffer: USUAL_BUFFER,
            kind: ConnectionKind::OneWay,
        }
    }

    /// To a device that must be sent no question and no escape. As with [`Self::one_way`], nothing
    /// is known to be drawn.
    ///
    /// [`Handshake::XonXoff`] and [`Handshake::Hardwire`] obey those signals without setting them
    /// up. The two handshakes that need answers obey Xon/Xoff, and CTS too if it starts high.
    pub fn write_only(line: LineSettings, handshake: Handshake) -> Self {
        Self { line, handshake, buffer: USUAL_BUFFER, kind: ConnectionKind::WriteOnly }
    }

    /// Write-only, over a link that has no speed and is clear to send whenever it can take more.
    pub fn printer() -> Self {
        let connection = Self::write_only(LineSettings::default(), Handshake::Hardwire);
        Self { kind: ConnectionKind::Printer, ..connection }
    }

    /// Whether the plotter can say what it has drawn.
    pub fn has_answers(self) -> bool {
        self.kind == ConnectionKind::TwoWay
    }

    pub(super) fn is_write_only(self) -> bool {
        matches!(self.kind, ConnectionKind::WriteOnly | ConnectionKind::Printer)
    }
}
