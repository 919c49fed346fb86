//! Stands in for the listener on Windows and macOS, where it never starts.

use std::sync::mpsc::Sender;

use super::X11Event;
use crate::station::front_end::Message;

pub(crate) type RawEvent = ();

pub(crate) struct X11Listener;

pub(crate) fn with_display_size<T>(open: impl FnOnce(Option<(f64, f64)>) -> T) -> T {
    open(None)
}

impl X11Listener {
    pub(crate) fn start(_: &minifb::Window, _: Sender<Message>) -> anyhow::Result<Self> {
        anyhow::bail!("this system has no X")
    }

    pub(in crate::station::front_end) fn interpret(&self, _: &RawEvent) -> Option<X11Event> {
        None
    }

    pub(crate) fn ask_for_clipboard(&self) -> anyhow::Result<()> {
        anyhow::bail!("this system has no X")
    }

    pub(crate) fn position(&self) -> Option<(isize, isize)> {
        None
    }

    pub(crate) fn ring(&self) {}
}
