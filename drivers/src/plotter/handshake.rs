//! The five ways to keep a plotter's buffer from overflowing, and the escapes that choose them.

use std::fmt;

use super::escape::{ACK, ENQ, XOFF, XON};

/// How the plotter tells the host when to send.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Handshake {
    /// The host asks how much room there is and sends less. Works with every cable and adapter.
    #[default]
    Software,
    /// The plotter sends Xoff when it is nearly full, and Xon when it has room again.
    XonXoff,
    /// The host sends ENQ before each block, and the plotter ACK once the block will fit.
    EnqAck,
    /// The plotter drops its DTR, which the cable must carry to the host's CTS.
    Hardwire,
    /// The host sends at the speed of the wire, whatever the plotter makes of it.
    None,
}

impl Handshake {
    /// Every handshake, the default first.
    pub const ALL: [Self; 5] =
        [Self::Software, Self::XonXoff, Self::EnqAck, Self::Hardwire, Self::None];

    /// The name that users type, such as `xon-xoff`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Software => "software",
            Self::XonXoff => "xon-xoff",
            Self::EnqAck => "enq-ack",
            Self::Hardwire => "hardwire",
            Self::None => "none",
        }
    }

    /// What turns this handshake on, after a reset, in a plotter with a buffer of this size.
    pub(super) fn set_up(self, buffer: usize) -> String {
        match self {
            Self::XonXoff => format!("\x1b.I{};;{XON}:\x1b.N;{XOFF}:", xoff_threshold(buffer)),
            Self::EnqAck => format!("\x1b.I{};{ENQ};{ACK}:", block_size(buffer)),
            // A reset leaves DTR following the buffer.
            Self::Software | Self::Hardwire | Self::None => String::new(),
        }
    }
}

impl fmt::Display for Handshake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The free space at which Xoff is sent. It has to cover what is still on its way by then.
fn xoff_threshold(buffer: usize) -> usize {
    (buffer / 4).min(256)
}

/// The bytes that one ACK allows. The wire is idle from ENQ to ACK, so blocks are large.
pub(super) fn block_size(buffer: usize) -> usize {
    (buffer / 2).min(512)
}
