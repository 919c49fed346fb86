//! A thread that reads a tablet's port, and opens it again after it has been unplugged.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use paracad_drivers::digitiser::FoundTablet;
use paracad_drivers::serial::PortError;

use super::{PortEvent, TabletConnection, TabletPort};

/// How long a read waits before it checks whether to stop.
const READ_WAIT: Duration = Duration::from_millis(50);
/// How often a port that has gone is tried again.
const RETRY: Duration = Duration::from_millis(250);

/// What the thread has to tell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TabletMessage {
    /// The port is open, for the first time or again.
    Connected,
    /// Timed as they were read, so that a busy editor does not mistake its own delay for a gap.
    Bytes(Vec<u8>, Instant),
    /// Commands that went to the tablet.
    Sent(Vec<u8>),
    /// The search for the tablet has begun. Until it ends, the stylus is not followed.
    Searching,
    /// The bytes that follow are from this tablet.
    Found(FoundTablet),
    NotFound,
    Unplugged(PortError),
}

/// The reading thread. Dropping this stops it and closes the port.
#[derive(Debug)]
pub(crate) struct LiveTablet {
    stop: Arc<AtomicBool>,
    starts: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl LiveTablet {
    /// Opens the port, and sends its messages down `channel` from then on. Only this first opening can
    /// fail: a wrong name is worth an error, and a pulled plug is not.
    pub(crate) fn start<T: From<TabletMessage> + Send + 'static>(
        connection: TabletConnection,
        channel: Sender<T>,
    ) -> Result<Self, PortError> {
        let port = connection.open()?;
        let stop = Arc::new(AtomicBool::new(false));
        let starts = Arc::new(AtomicBool::new(false));
        let reader = PortReader {
            connection,
            channel,
            stop: Arc::clone(&stop),
            starts: Arc::clone(&starts),
        };
        Ok(Self { stop, starts, thread: Some(thread::spawn(move || reader.run(port))) })
    }

    /// Finds the tablet and starts it, now and after each unplug.
    pub(crate) fn set_up(&self) {
        self.starts.store(true, Ordering::Relaxed);
    }
}

impl Drop for LiveTablet {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

struct PortReader<T> {
    connection: TabletConnection,
    channel: Sender<T>,
    stop: Arc<AtomicBool>,
    starts: Arc<AtomicBool>,
}

impl<T: From<TabletMessage>> PortReader<T> {
    fn run(mut self, first: TabletPort) {
        let mut port = Some(first);
        while self.is_wanted() {
            if let Some(Err(error)) =
                port.take().or_else(|| self.connection.reopen()).map(|port| self.read(port))
            {
                self.send(TabletMessage::Unplugged(error));
            }
            if self.is_wanted() {
                thread::park_timeout(RETRY);
            }
        }
    }

    fn read(&mut self, mut port: TabletPort) -> Result<(), PortError> {
        self.send(TabletMessage::Connected);
        if self.connection.starts {
            self.send(TabletMessage::Searching);
        }
        while self.is_wanted() {
            if self.starts.swap(false, Ordering::Relaxed) {
                self.connection.starts = true;
                port.start(&self.connection);
                self.send(TabletMessage::Searching);
            }
            for heard in port.receive(READ_WAIT)? {
                self.send(match heard {
                    PortEvent::Reports(bytes) => TabletMessage::Bytes(bytes, Instant::now()),
                    PortEvent::Sent(bytes) => TabletMessage::Sent(bytes),
                    PortEvent::Found(tablet) => TabletMessage::Found(tablet),
                    PortEvent::NotFound => TabletMessage::NotFound,
                });
            }
        }
        Ok(())
    }

    fn send(&self, message: TabletMessage) {
        if self.channel.send(message.into()).is_err() {
            self.stop.store(true, Ordering::Relaxed);
        }
    }

    fn is_wanted(&self) -> bool {
        !self.stop.load(Ordering::Relaxed)
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::sync::mpsc::channel;

    use paracad_drivers::digitiser::Settings;
    use paracad_drivers::serial::{LineSettings, Link, PseudoTerminal};

    use super::*;

    #[test]
    fn a_tablet_that_is_plugged_back_in_is_set_up_and_read_again() {
        const TIMEOUT: Duration = Duration::from_secs(30);
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("ttyUSB0");
        let port = link.to_str().unwrap().to_owned();
        let (settings, line) = (Settings::kurta(), LineSettings::default());
        let connection =
            TabletConnection { port, settings, line, other_lines: Vec::new(), starts: true };
        let (sender, message) = channel::<TabletMessage>();
        let messages = || std::iter::repeat_with(|| message.recv_timeout(TIMEOUT).unwrap());
        let next = || messages().find(|it| !matches!(it, TabletMessage::Sent(_))).unwrap();

        let mut reader = None;
        for byte in [0x80, 0xC0] {
            let mut device = PseudoTerminal::new().unwrap();
            std::os::unix::fs::symlink(device.path(), &link).unwrap();
            reader.get_or_insert_with(|| {
                LiveTablet::start(connection.clone(), sender.clone()).unwrap()
            });
            assert_eq!([next(), next()], [TabletMessage::Connected, TabletMessage::Searching]);
            for command in *b"5E" {
                let mut heard = [0];
                device.receive(&mut heard, TIMEOUT).unwrap();
                assert_eq!(heard, [command]);
            }
            assert!(matches!(next(), TabletMessage::Found(_)));
            device.send(&[byte]).unwrap();
            assert!(matches!(next(), TabletMessage::Bytes(bytes, _) if bytes == [byte]));
            std::fs::remove_file(&link).unwrap();
            drop(device);
            assert!(matches!(next(), TabletMessage::Unplugged(_)));
        }
    }
}
