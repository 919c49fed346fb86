//! Other tools' logs of a serial line: which tool wrote a file, and what bytes it saw.
//!
//! A new tool is one file and one row of [`TOOLS`]. A log that has lost bytes is refused, with the
//! option that would have kept them.

mod hex;
mod hexdump;
mod interceptty;
mod jpnevulator;
mod portmon;
mod putty;
mod reports;
mod saleae;
mod sigrok;
mod socat;
mod strace;
mod stream;
mod text;
mod time;
mod xxd;

use std::fmt;

pub(crate) use reports::{is_from_tablet, reported_bytes};
pub(crate) use stream::{Chunk, LogError, Sender, Stream};

use self::stream::Log;

/// The most bytes that a log may stand for.
pub(crate) const SIZE_LIMIT: u64 = 64 << 20;
/// How many lines are looked at to recognise a log. Other output may come before its own.
const OPENING_LINES: usize = 60;

/// Of the tools with the same [`Certainty`], the first that recognises a file wins.
const TOOLS: &[LogTool] = &[
    putty::TOOL,
    socat::TOOL,
    interceptty::TOOL,
    saleae::TOOL,
    sigrok::TOOL,
    xxd::TOOL,
    strace::TOOL,
    portmon::TOOL,
    hexdump::TOOL,
    jpnevulator::TOOL,
    hex::TOOL,
];

/// What wrote a log. It displays as what follows "is".
#[derive(Debug)]
pub(crate) struct LogTool {
    description: &'static str,
    certainty: Certainty,
    /// It is given the first lines, trimmed, and without blank ones or `#` comments.
    recognises: fn(&[&str]) -> bool,
    read: fn(&[u8]) -> Result<Log, LogError>,
}

/// How sure it is that a file which looks like a tool's log is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Certainty {
    /// No other file looks like that.
    Signature,
    /// It is one, unless it has the signature of another kind of file.
    Guess,
}

impl LogTool {
    /// The tool that wrote a file with these lines, among those that are known with this certainty.
    pub(crate) fn of<'a>(
        lines: impl Iterator<Item = &'a str>,
        certainty: Certainty,
    ) -> Option<&'static Self> {
        let lines: Vec<_> = lines.take(OPENING_LINES).collect();
        TOOLS.iter().find(|tool| tool.certainty == certainty && (tool.recognises)(&lines))
    }

    /// The streams of a log that this tool wrote. There is at least one.
    pub(crate) fn read(&self, bytes: &[u8]) -> Result<Vec<Stream>, LogError> {
        let streams = (self.read)(bytes)?.into_streams();
        if streams.is_empty() {
            return Err(LogError::new(1, format!("{self} holds no bytes from a serial line")));
        }
        Ok(streams)
    }
}

impl PartialEq for LogTool {
    fn eq(&self, other: &Self) -> bool {
        self.description == other.description
    }
}

impl Eq for LogTool {}

impl fmt::Display for LogTool {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.description)
    }
}
