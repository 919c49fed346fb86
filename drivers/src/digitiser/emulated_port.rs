//! The pseudo-terminal of an emulated tablet. Nothing in a tablet's protocol says
//! when somebody is listening; this watches the line itself, and loses no byte.

use std::os::fd::OwnedFd;
use std::thread::sleep;
use std::time::Duration;

use rustix::fs::{Mode, OFlags};
use rustix::io::Errno;

use crate::serial::{Link, PortError, PseudoTerminal};

/// The most bytes written at once, and left unread. The system's queue holds four times as many.
const BACKLOG: usize = 1024;
const POLL: Duration = Duration::from_millis(2);
/// Time for a reader to set the line up, which may empty its queue; and for written bytes to show
/// in that queue.
const SETTLE: Duration = Duration::from_millis(200);

/// A pseudo-terminal that waits for its reader.
#[derive(Debug)]
pub struct EmulatedPort {
    terminal: PseudoTerminal,
    /// The reader's end, opened only to see how much waits there.
    queue: OwnedFd,
    /// Becomes readable when the path is opened, on systems that can tell.
    openings: Option<OwnedFd>,
}

impl EmulatedPort {
    /// Makes a new pseudo-terminal.
    pub fn new() -> Result<Self, PortError> {
        let terminal = PseudoTerminal::new()?;
        let queue = open(terminal.path()).map_err(|cause| PortError::Other {
            port: terminal.path().into(),
            cause: cause.to_string(),
        })?;
        Ok(Self { openings: watch(terminal.path()), terminal, queue })
    }

    /// The name that a program opens to read the tablet.
    pub fn path(&self) -> &str {
        self.terminal.path()
    }

    /// Returns once a program has opened the path. Only Linux can tell; elsewhere it returns at
    /// once, and the first bytes wait in the queue.
    pub fn wait_for_reader(&mut self) {
        if let Some(openings) = self.openings.take() {
            let _ = rustix::io::retry_on_intr(|| rustix::io::read(&openings, &mut [0; 512]));
            sleep(SETTLE);
        }
    }

    /// Sends every byte, waiting for the reader whenever it falls behind.
    pub fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        for chunk in bytes.chunks(BACKLOG) {
            self.wait_until_unread(BACKLOG)?;
            self.terminal.send(chunk)?;
            // Written bytes are counted only a moment later.
            sleep(POLL * chunk.len() as u32 / BACKLOG as u32);
        }
        Ok(())
    }

    /// Whether a program has opened the path yet. Only Linux can tell; elsewhere it is true at once.
    pub fn has_had_reader(&mut self) -> bool {
        self.openings.take_if(|openings| {
            rustix::io::ioctl_fionread(&*openings).is_ok_and(|count| count > 0)
        });
        self.openings.is_none()
    }

    /// The line itself, for a tablet that listens and never waits. As on a cable, a backlog that
    /// nobody reads is lost, so that the next reader does not get stale reports.
    pub fn line(&mut self) -> &mut PseudoTerminal {
        if self.unread() > BACKLOG {
            let _ = rustix::termios::tcflush(&self.queue, rustix::termios::QueueSelector::IFlush);
        }
        &mut self.terminal
    }

    /// Returns once everything has been read. Dropping the port sooner would discard the rest.
    pub fn drain(&mut self) -> Result<(), PortError> {
        loop {
            self.wait_until_unread(0)?;
            sleep(SETTLE);
            if self.unread() == 0 {
                return Ok(());
            }
        }
    }

    fn wait_until_unread(&mut self, most: usize) -> Result<(), PortError> {
        while self.unread() > most {
            // Whatever the host sends is ignored.
            self.terminal.receive(&mut [0; 64], POLL)?;
        }
        Ok(())
    }

    fn unread(&self) -> usize {
        rustix::io::ioctl_fionread(&self.queue).map_or(0, |count| count as usize)
    }
}

/// Whether `path` is a pseudo-terminal that somebody is typing in. The number of one that has closed
/// is soon given to another, which a program waiting for its tablet to return must leave alone.
pub fn is_terminal_window(path: &str) -> bool {
    let is_pseudo = |real: &str| real.starts_with("/dev/pts/") || real.starts_with("/dev/ttys");
    std::fs::canonicalize(path).is_ok_and(|real| real.to_str().is_some_and(is_pseudo))
        && open(path).and_then(rustix::termios::tcgetwinsize).is_ok_and(|size| size.ws_row > 0)
}

fn open(path: &str) -> Result<OwnedFd, Errno> {
    rustix::fs::open(
        path,
        OFlags::RDONLY | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC,
        Mode::empty(),
    )
}

#[cfg(target_os = "linux")]
fn watch(path: &str) -> Option<OwnedFd> {
    use rustix::fs::inotify;
    let openings = inotify::init(inotify::CreateFlags::CLOEXEC).ok()?;
    inotify::add_watch(&openings, path, inotify::WatchFlags::OPEN).ok()?;
    Some(openings)
}

#[cfg(not(target_os = "linux"))]
fn watch(_: &str) -> Option<OwnedFd> {
    None
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn it_knows_when_a_reader_has_come() {
        let mut port = EmulatedPort::new().unwrap();
        assert!(!port.has_had_reader());
        let _reader = open(port.path()).unwrap();
        assert!(port.has_had_reader());
    }
}
