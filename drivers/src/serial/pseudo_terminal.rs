//! A pseudo-terminal: a serial port with a program, not a cable, behind it.

use std::os::fd::OwnedFd;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::io::{Errno, FdFlags};
use rustix::{pty, termios};

use super::{FlowControl, Link, PortError};

/// The device's end of a pseudo-terminal. Other programs open [`path`](Self::path) as they would
/// a serial port, one after another, and see it unplugged when this is dropped.
///
/// It has no modem lines and ignores speed and parity. As on a cable, what nobody reads is lost,
/// though only once the system's few kilobytes of queue are full.
#[derive(Debug)]
pub struct PseudoTerminal {
    path: String,
    device_end: OwnedFd,
    /// Held so that the line stays up and raw between one program and the next.
    host_end: OwnedFd,
    opened: Instant,
}

impl PseudoTerminal {
    /// Makes a new pseudo-terminal.
    pub fn new() -> Result<Self, PortError> {
        Self::make().map_err(|cause| failure("a pseudo-terminal", cause))
    }

    /// The name that a program opens to talk to this end.
    pub fn path(&self) -> &str {
        &self.path
    }

    fn make() -> Result<Self, Errno> {
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device_flags = pty::OpenptFlags::RDWR | pty::OpenptFlags::NOCTTY;
        // A child process that inherited this end would keep the line up after it is dropped.
        #[cfg(target_os = "linux")]
        let device_flags = device_flags | pty::OpenptFlags::CLOEXEC;
        let device_end = pty::openpt(device_flags)?;
        rustix::io::fcntl_setfd(&device_end, FdFlags::CLOEXEC)?;
        pty::grantpt(&device_end)?;
        pty::unlockpt(&device_end)?;
        let path = pty::ptsname(&device_end, Vec::new())?.to_string_lossy().into_owned();
        let host_end = rustix::fs::open(&path, flags, Mode::empty())?;
        let mut modes = termios::tcgetattr(&host_end)?;
        modes.make_raw();
        termios::tcsetattr(&host_end, termios::OptionalActions::Now, &modes)?;
        rustix::fs::fcntl_setfl(&device_end, OFlags::NONBLOCK)?;
        Ok(Self { path, device_end, host_end, opened: Instant::now() })
    }

    fn read(&self, buffer: &mut [u8], wait: Duration) -> Result<usize, Errno> {
        // A program that is killed leaves its claim on a pseudo-terminal standing for ever. Its
        // file lock does go with it, and that is enough to keep two jobs apart.
        termios::ioctl_tiocnxcl(&self.host_end)?;
        let timeout = Timespec::try_from(wait).ok();
        poll(&mut [PollFd::new(&self.device_end, PollFlags::IN)], timeout.as_ref())?;
        rustix::io::read(&self.device_end, buffer)
    }
}

impl Link for PseudoTerminal {
    fn now(&self) -> Duration {
        self.opened.elapsed()
    }

    fn send(&mut self, mut bytes: &[u8]) -> Result<(), PortError> {
        while !bytes.is_empty() {
            match rustix::io::write(&self.device_end, bytes) {
                Ok(count) => bytes = &bytes[count..],
                Err(Errno::INTR) => {}
                Err(Errno::AGAIN) => break,
                Err(cause) => return Err(failure(&self.path, cause)),
            }
        }
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, PortError> {
        match self.read(buffer, wait) {
            Err(Errno::AGAIN | Errno::INTR) => Ok(0),
            read => read.map_err(|cause| failure(&self.path, cause)),
        }
    }

    fn far_flow_control(&self) -> FlowControl {
        termios::tcgetattr(&self.host_end).map_or_else(
            |_| FlowControl::default(),
            |modes| FlowControl {
                xon_xoff: modes.input_modes.contains(termios::InputModes::IXON),
                clear_to_send: modes.control_modes.contains(termios::ControlModes::CRTSCTS),
            },
        )
    }
}

fn failure(port: &str, cause: Errno) -> PortError {
    PortError::Other { port: port.to_owned(), cause: cause.to_string() }
}
