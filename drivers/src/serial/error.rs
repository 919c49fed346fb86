//! What can go wrong with a port, each with what to check.

/// A port could not be opened, or failed in use. The message says what to check.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PortError {
    /// No port has this name.
    #[error(
        "there is no port {0}; check that the adapter is plugged in, and see `paracad ports` for \
         the names"
    )]
    Missing(String),
    /// The user may not open this port.
    #[error(
        "no permission to open {0}; on Linux, join the group that owns it (usually dialout or \
         uucp) and log in again"
    )]
    Denied(String),
    /// Another program has this port.
    #[error("{0} is in use by another job or program; wait for it to finish, or close it")]
    Busy(String),
    /// This name is a file, a folder or some other kind of device.
    #[error("{0} is not a serial port; see `paracad ports` for the names")]
    NotAPort(String),
    /// This port went away while it was open.
    #[error("{0} was unplugged or closed at the far end; check the cable and the adapter")]
    Unplugged(String),
    /// This port takes no more bytes.
    #[error("{0} has stopped taking bytes; unplug the adapter and plug it in again")]
    Stalled(String),
    /// The link has only its data wires.
    #[error("this port has no modem lines, so it cannot carry a hardwire handshake")]
    NoModemLines,
    /// Anything else that the system reports.
    #[error("cannot use {port}: {cause}")]
    Other {
        /// The name of the port.
        port: String,
        /// What the system said.
        cause: String,
    },
}
