//! What a tool saw: the bytes that went each way on each port.

use paracad_drivers::serial::{FlowControl, LineSettings};

/// Keeps the search for a stream short. A log has few ports; more are merged into a damaged one.
const STREAM_LIMIT: usize = 4096;
/// How many bytes of a stream are looked at to tell what it is.
pub(super) const OPENING: usize = 8192;

/// Where a log cannot be read, and why.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{line}: {message}")]
pub(crate) struct LogError {
    pub(super) line: usize,
    message: String,
}

impl LogError {
    pub(crate) fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }
}

/// The streams of a log, as it is being read.
#[derive(Debug, Default)]
pub(super) struct Log {
    pub(super) streams: Vec<Stream>,
}

/// The bytes that went one way on one port.
#[derive(Debug, Default)]
pub(crate) struct Stream {
    /// Empty if the log is of one port.
    pub(crate) port: String,
    pub(crate) sender: Sender,
    pub(crate) chunks: Vec<Chunk>,
    /// Why it cannot be used. That matters only if it is on the device's port.
    pub(crate) damage: Option<LogError>,
    /// How the host set the port, if the log shows that.
    pub(crate) line: Option<LineSettings>,
    pub(crate) flow: FlowControl,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Sender {
    Host,
    #[default]
    Device,
    /// A name that does not say which end it is.
    Named(String),
}

#[derive(Debug)]
pub(crate) struct Chunk {
    /// In the log, from 1.
    pub(crate) line: usize,
    /// In seconds, from any start.
    pub(crate) time: Option<f64>,
    pub(crate) bytes: Vec<u8>,
}

impl Log {
    /// For a tool that knows neither the sender nor the times.
    pub(super) fn of_bytes(bytes: Vec<u8>) -> Self {
        let mut log = Self::default();
        log.stream("", Sender::Device).push(1, None, bytes);
        log
    }

    pub(super) fn stream(&mut self, port: &str, sender: Sender) -> &mut Stream {
        let found = self.streams.iter().position(|it| it.port == port && it.sender == sender);
        let index = found.unwrap_or_else(|| {
            if self.streams.len() < STREAM_LIMIT {
                self.streams.push(Stream { port: port.into(), sender, ..Stream::default() });
            } else {
                self.streams[STREAM_LIMIT - 1]
                    .mark_damaged(1, "it has too many ports; log only one");
            }
            self.streams.len() - 1
        });
        &mut self.streams[index]
    }

    /// Leaves out those on which nothing was sent.
    pub(super) fn into_streams(mut self) -> Vec<Stream> {
        self.streams.retain(|stream| !stream.chunks.is_empty() || stream.damage.is_some());
        self.streams
    }
}

impl Stream {
    pub(super) fn push(&mut self, line: usize, time: Option<f64>, bytes: Vec<u8>) {
        if !bytes.is_empty() {
            self.chunks.push(Chunk { line, time, bytes });
        }
    }

    /// Only the first damage is kept.
    pub(super) fn mark_damaged(&mut self, line: usize, message: impl Into<String>) {
        self.damage.get_or_insert_with(|| LogError::new(line, message));
    }

    /// Enough of its first bytes to tell what they are.
    pub(crate) fn opening(&self) -> Vec<u8> {
        self.chunks.iter().flat_map(|chunk| &chunk.bytes).take(OPENING).copied().collect()
    }

    /// How many bytes it has.
    pub(crate) fn size(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.bytes.len()).sum()
    }
}
