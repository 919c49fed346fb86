//! The ways a plot can fail, each with what to check.

use super::{Handshake, LineFault};
use crate::serial::{LineSettings, PortError};

/// Why a plotter could not be reached, or a plot did not finish cleanly.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlotError {
    /// The port failed.
    #[error(transparent)]
    Port(#[from] PortError),
    /// Nothing answered at these settings.
    #[error(
        "the plotter does not answer. Check that it is switched on; that this is its port; that \
         the cable is crossed (null modem); that its rear switches are set to {0}; and that it is \
         the RS-232 model, not HP-IB"
    )]
    Silent(LineSettings),
    /// What came back at these settings was not an answer.
    #[error(
        "the plotter's answers make no sense. Check that its rear switches are set to {0} and \
         that this is its port; if so, try another USB adapter"
    )]
    Garbled(LineSettings),
    /// The plotter answered at first, and then stopped.
    #[error("the plotter has stopped answering; check its power and the cable")]
    FellSilent,
    /// The plotter has room, but the host's CTS stays low.
    #[error(
        "the plotter is ready, but its DTR (pin 20) does not reach this computer's CTS; use a \
         cable that connects them, or the software handshake"
    )]
    NoClearToSend,
    /// Bytes were lost on the way, so the plot was stopped.
    #[error("the plotter reports that {fault}; {}", advice(*fault, *handshake))]
    BytesLost {
        /// What the plotter reported.
        fault: LineFault,
        /// The handshake in use.
        handshake: Handshake,
    },
    /// The plot ran to its end, but the plotter skipped an instruction with this HP-GL error.
    #[error(
        "the plotter finished, but reports HP-GL error {0}: {words}; something may be missing \
         from the sheet",
        words = hp_gl::describe_error(*.0)
    )]
    Rejected(u8),
    /// The operator cancelled.
    #[error("the plot was cancelled")]
    Cancelled,
}

fn advice(fault: LineFault, handshake: Handshake) -> &'static str {
    match (fault, handshake) {
        (LineFault::OVERFLOW, Handshake::None) => "use a handshake, such as software",
        _ => "check the cable, and that parity and stop bits match its rear switches",
    }
}
