//! Opens whatever stands for a capture: one of ours, another tool's log, or a raw dump.

use std::path::Path;
use std::time::Duration;

use anyhow::{anyhow, bail, ensure};

use super::{Arrival, Capture, Input, ProtocolChoice, log};
use crate::files::{self, FileKind};
use crate::serial_log::is_from_tablet;

impl Capture {
    /// Reads a file, or standard input for `-`. An error names the file and the line.
    pub(crate) fn load(path: &Path) -> anyhow::Result<Self> {
        Self::from_bytes(path, files::read(path, Self::SIZE_LIMIT)?)
    }

    /// Reads the content of the file at `path`.
    pub(crate) fn from_bytes(path: &Path, bytes: Vec<u8>) -> anyhow::Result<Self> {
        match FileKind::of(&bytes) {
            FileKind::Capture | FileKind::Log(_) | FileKind::Binary => {
                Self::from_any_bytes(path, bytes)
            }
            _ if is_from_tablet(&bytes) => Ok(Self::of_dump(bytes)),
            FileKind::Text if !bytes.is_ascii() && files::decode(bytes.clone()).is_err() => {
                Ok(Self::of_dump(bytes))
            }
            // It may be one that lacks its first line.
            FileKind::Text | FileKind::Empty | FileKind::Table => Self::from_text(path, bytes),
            kind => bail!("{}:1:1: this is not a capture or a log, but {kind}", files::name(path)),
        }
    }

    /// As [`Self::from_bytes`], but what is neither a capture nor a log is always a raw dump.
    pub(crate) fn from_any_bytes(path: &Path, bytes: Vec<u8>) -> anyhow::Result<Self> {
        let name = files::name(path);
        if bytes.len() as u64 > Self::SIZE_LIMIT {
            bail!("{name} is larger than a capture's limit of {} MiB", Self::SIZE_LIMIT >> 20);
        }
        match FileKind::of(&bytes) {
            FileKind::Capture => Self::from_text(path, bytes),
            FileKind::Log(tool) => {
                tool.read(&bytes).and_then(log::capture).map_err(|error| anyhow!("{name}:{error}"))
            }
            _ => Ok(Self::of_dump(bytes)),
        }
    }

    /// For a command that has no use for a plotter's bytes.
    pub(crate) fn refuse_conversation(&self, path: &Path) -> anyhow::Result<()> {
        let advice = "give it to `paracad convert`, `paracad check` or `paracad test`";
        ensure!(
            self.plotter.is_none(),
            "{} is a plotter's conversation; {advice}",
            files::name(path)
        );
        Ok(())
    }

    /// An empty capture whose tablet is recognised from its bytes.
    pub(super) fn of_unknown_tablet() -> Self {
        let mut capture = Self::default();
        capture.stated.protocol = Some(ProtocolChoice(None));
        capture
    }

    fn of_dump(bytes: Vec<u8>) -> Self {
        let arrivals = vec![Arrival { time: Duration::ZERO, line: 1, input: Input::Tablet(bytes) }];
        Self { arrivals, is_untimed: true, ..Self::of_unknown_tablet() }
    }

    fn from_text(path: &Path, bytes: Vec<u8>) -> anyhow::Result<Self> {
        let text = files::decode(bytes)
            .map_err(|cause| anyhow!("cannot read {}: {cause}", path.display()))?;
        Self::parse_file(path, &text)
    }

    /// Reads the text of the file at `path`.
    pub(crate) fn parse_file(path: &Path, text: &str) -> anyhow::Result<Self> {
        Self::parse(text).map_err(|error| anyhow!("{}:{error}", path.display()))
    }
}
