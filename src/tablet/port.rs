//! A tablet's port. It is only listened to, unless the tablet is to be found and started.

use std::time::Duration;

use paracad_drivers::digitiser::{FoundTablet, Settings, StartAction, Starter};
use paracad_drivers::serial::{LineSettings, Link, Port, PortError};

/// The most bytes that are read at once.
const CHUNK: usize = 4096;

/// Where a tablet is, and how to start it.
#[derive(Clone, Debug)]
pub(crate) struct TabletConnection {
    pub(crate) port: String,
    /// What the user has stated.
    pub(crate) settings: Settings,
    pub(crate) line: LineSettings,
    /// Where else a start looks for it.
    pub(crate) other_lines: Vec<LineSettings>,
    /// Whether it is started each time the port is opened. Otherwise nothing is ever sent.
    pub(crate) starts: bool,
}

impl TabletConnection {
    pub(crate) fn open(&self) -> Result<TabletPort, PortError> {
        let mut port = TabletPort { port: Port::open(&self.port, self.line)?, starter: None };
        if self.starts {
            port.start(self);
        }
        Ok(port)
    }

    /// The port, if it is back after it was unplugged.
    pub(crate) fn reopen(&self) -> Option<TabletPort> {
        #[cfg(unix)]
        if paracad_drivers::digitiser::is_terminal_window(&self.port) {
            return None;
        }
        self.open().ok()
    }

    /// Looks for a tablet, and changes none of its settings.
    pub(crate) fn probe(&self) -> Result<Option<FoundTablet>, PortError> {
        let starter = Some(Starter::probe(self.line, &self.other_lines));
        let mut port = TabletPort { port: Port::open(&self.port, self.line)?, starter };
        loop {
            for event in port.receive(Duration::from_secs(1))? {
                match event {
                    PortEvent::Found(tablet) => return Ok(Some(tablet)),
                    PortEvent::NotFound => return Ok(None),
                    PortEvent::Reports(_) | PortEvent::Sent(_) => {}
                }
            }
        }
    }
}

/// What comes from the port.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum PortEvent {
    Reports(Vec<u8>),
    /// Commands that went to the tablet, for a recording.
    Sent(Vec<u8>),
    /// The reports that follow are from this tablet.
    Found(FoundTablet),
    NotFound,
}

#[derive(Debug)]
pub(crate) struct TabletPort {
    port: Port,
    starter: Option<Starter>,
}

impl TabletPort {
    /// Begins to look for the tablet. A resolution that its make has no command for is left to the make.
    pub(crate) fn start(
        &mut self,
        TabletConnection { settings, line, other_lines, .. }: &TabletConnection,
    ) {
        let mut usual = *settings;
        usual.resolution = None;
        self.port.set_line(*line);
        let starter = |settings| Starter::new(settings, *line, other_lines).ok();
        self.starter = starter(settings).or_else(|| starter(&usual));
    }

    /// What has come, after waiting at most `wait` for it.
    pub(crate) fn receive(&mut self, wait: Duration) -> Result<Vec<PortEvent>, PortError> {
        let mut buffer = [0; CHUNK];
        let due = self.starter.as_ref().map_or(Duration::MAX, Starter::deadline);
        let count =
            self.port.receive(&mut buffer, wait.min(due.saturating_sub(self.port.now())))?;
        let Some(starter) = &mut self.starter else {
            return Ok(Vec::from_iter(
                (count > 0).then(|| PortEvent::Reports(buffer[..count].to_vec())),
            ));
        };
        let mut heard = Vec::new();
        for action in starter.advance(&buffer[..count], self.port.now()) {
            match action {
                StartAction::SetLine(line) => self.port.set_line(line),
                StartAction::Send(bytes) => {
                    self.port.send(&bytes)?;
                    heard.push(PortEvent::Sent(bytes));
                }
                StartAction::Found(tablet) => heard.push(PortEvent::Found(tablet)),
                StartAction::NotFound => heard.push(PortEvent::NotFound),
                StartAction::Reports(bytes) => heard.push(PortEvent::Reports(bytes)),
                _ => {}
            }
        }
        Ok(heard)
    }
}
