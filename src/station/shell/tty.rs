//! Takes the terminal over, and gives it back however the process ends.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::cursor::{Hide, Show};
use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use crossterm::execute;
use crossterm::style::{Attribute, SetAttribute};
use crossterm::terminal::{
    self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen,
};

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// Xlib calls `exit` when its server dies. That unwinds nothing, but it does drop this.
    static LAST_RESORT: Tty = const { Tty(()) };
}

/// Whether input and output are a terminal that can show a screen, and this is its foreground job.
pub(super) fn is_ours() -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb && !is_in_background()
}

/// A background job that changed the terminal's modes would be stopped.
#[cfg(unix)]
fn is_in_background() -> bool {
    rustix::termios::tcgetpgrp(io::stdin()).is_ok_and(|job| job != rustix::process::getpgrp())
}

#[cfg(not(unix))]
fn is_in_background() -> bool {
    false
}

/// The terminal in raw mode on its alternate screen, until this is dropped.
pub(super) struct Tty(());

impl Tty {
    pub(super) fn take() -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        IS_TAKEN.store(true, Ordering::SeqCst);
        let tty = Self(());
        LAST_RESORT.with(|_| ());
        // The message of a panic must not vanish with the alternate screen.
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // A panic on another thread would leave the editor waiting on a terminal it has given up.
            std::process::exit(101);
        }));
        execute!(io::stdout(), EnterAlternateScreen, DisableLineWrap, Hide)?;
        Ok(tty)
    }

    pub(super) fn capture_mouse(&self) -> io::Result<()> {
        execute!(io::stdout(), EnableMouseCapture)
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        restore();
    }
}

pub(super) fn restore() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        // A terminal that cannot be restored has gone.
        let _ = execute!(io::stdout(), DisableMouseCapture);
        let plain = SetAttribute(Attribute::Reset);
        let _ = execute!(io::stdout(), plain, EnableLineWrap, Show, LeaveAlternateScreen);
        let _ = terminal::disable_raw_mode();
    }
}
