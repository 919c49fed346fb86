//! What the enquiry and the spooler have in common, so that one loop drives both.

use std::time::Duration;

use super::host_line::HostLine;
use super::{PlotError, Progress, Request};
use crate::serial::Level;

/// An exchange with a plotter, as a state machine.
pub(super) trait Protocol {
    type Output;

    /// Where its outgoing bytes collect.
    fn host_line(&mut self) -> &mut HostLine;
    fn receive(&mut self, byte: u8, now: Duration);
    fn progress(&self) -> Progress;
    fn obey(&mut self, request: Request, now: Duration);
    fn advance(&mut self, now: Duration) -> Poll<Self::Output>;

    /// Where to put the state of CTS, if it matters.
    fn clear_to_send(&mut self) -> Option<&mut Level> {
        None
    }
}

/// What a protocol says once it has been advanced.
pub(super) enum Poll<T> {
    /// Come back when bytes arrive, or by this time.
    Wait(Option<Duration>),
    Done(Result<T, PlotError>),
}
