//! A live tablet as a stream of stylus events.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use paracad_drivers::digitiser::{Digitiser, Event, Settings, Starter};
use paracad_drivers::serial::{LineSettings, PortError};

use super::{LiveTablet, TabletConnection, TabletMessage};

/// How often silence is reported to the driver, to which it means that the stylus has gone.
const TICK: Duration = Duration::from_millis(20);

/// A tablet on a serial port. Iterating waits for what its stylus does next.
///
/// Unplugging it lifts the stylus, and it is read again when it is back.
///
/// ```no_run
/// use paracad::tablet::{Event, Tablet};
///
/// for event in Tablet::open("/dev/ttyUSB0")? {
///     if let Event::Pressed { at, .. } = event {
///         println!("{}, {}", at.x, at.y);
///     }
/// }
/// # Ok::<(), paracad::tablet::PortError>(())
/// ```
#[derive(Debug)]
pub struct Tablet {
    settings: Settings,
    digitiser: Digitiser,
    messages: Receiver<TabletMessage>,
    events: VecDeque<Event>,
    opened: Instant,
    reader: LiveTablet,
}

impl Tablet {
    /// Listens at 9600 baud, and tells the protocol from the stream. Nothing is sent.
    pub fn open(port: &str) -> Result<Self, PortError> {
        Self::open_with(port, LineSettings::default(), Settings::default())
    }

    /// Listens with these settings.
    pub fn open_with(
        port: &str,
        line: LineSettings,
        settings: Settings,
    ) -> Result<Self, PortError> {
        let ((sender, messages), opened) = (mpsc::channel(), Instant::now());
        let (port, other_lines) = (port.into(), Starter::LINES.into());
        let connection = TabletConnection { port, settings, line, other_lines, starts: false };
        let reader = LiveTablet::start(connection, sender)?;
        let (digitiser, events) = (Digitiser::new(settings), VecDeque::new());
        Ok(Self { settings, digitiser, messages, events, opened, reader })
    }

    /// Finds the make and the speed, and starts the tablet streaming, now and after each unplug.
    pub fn set_up(self) -> Self {
        self.reader.set_up();
        self
    }

    /// The counts in an inch, in which positions are given.
    pub fn resolution(&self) -> u32 {
        self.digitiser.decoder().resolution()
    }

    /// The next event, unless none comes in this time.
    pub fn next_within(&mut self, timeout: Duration) -> Option<Event> {
        let began = Instant::now();
        while self.events.is_empty() {
            self.receive(timeout.saturating_sub(began.elapsed()).min(TICK));
            if began.elapsed() >= timeout {
                break;
            }
        }
        self.events.pop_front()
    }

    fn receive(&mut self, timeout: Duration) {
        self.events.extend(match self.messages.recv_timeout(timeout) {
            Ok(TabletMessage::Bytes(bytes, at)) => self.digitiser.feed(&bytes, at - self.opened),
            Ok(TabletMessage::Unplugged(_)) => self.digitiser.finish(),
            Ok(TabletMessage::Found(found)) => {
                let digitiser = Digitiser::new(found.settings(self.settings));
                std::mem::replace(&mut self.digitiser, digitiser).finish()
            }
            Ok(_) => Vec::new(),
            Err(_) => self.digitiser.feed(&[], self.opened.elapsed()),
        });
    }
}

impl Iterator for Tablet {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        self.next_within(Duration::MAX)
    }
}

#[cfg(all(test, unix))]
mod tests {
    use paracad_drivers::digitiser::Position;
    use paracad_drivers::serial::{Link, PseudoTerminal};

    use super::*;

    #[test]
    fn a_press_on_the_port_becomes_an_event() {
        let mut device = PseudoTerminal::new().unwrap();
        let mut tablet =
            Tablet::open_with(device.path(), LineSettings::default(), Settings::kurta()).unwrap();
        assert_eq!(tablet.next_within(Duration::ZERO), None);
        // A Kurta's stylus, pressed 6 inches across and 4 up.
        device.send(&[0xC0, 0x09, 0x30, 0x00, 0x06, 0x20].repeat(2)).unwrap();
        let mut events = std::iter::from_fn(|| tablet.next_within(Duration::from_secs(30)));
        let press = Event::Pressed { at: Position { x: 1200, y: 800 }, button: 1 };
        assert!(events.any(|event| event == press));
    }
}
