//! How far a plot has got, kept on disk so that it can be resumed after any failure.
//!
//! There is one small file for each unfinished queue and port, named by their fingerprints. It is
//! replaced whole whenever more is known to be drawn, and removed when the last sheet is done. Each
//! change is on the disk before more is sent, since the power may fail for the computer too.

use std::io;
use std::path::{Path, PathBuf};

use paracad_drivers::plotter::{Job, Mark};
use serde::{Deserialize, Serialize};

use crate::files::{self, Content};

const FORMAT: u32 = 1;
const RECORD_LIMIT: u64 = 1 << 20;

/// Why a plot cannot be resumed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ResumeError {
    /// These sheets have no resume file.
    #[error("there is no interrupted plot of this to resume")]
    NoRecord,
    /// They have several, and none for this port.
    #[error("this was interrupted on several other ports")]
    SeveralRecords,
    /// The resume file is damaged, or from a newer release.
    #[error("cannot resume from {}: {cause}", path.display())]
    #[non_exhaustive]
    Unreadable {
        /// The resume file.
        path: PathBuf,
        /// What is wrong with it.
        cause: io::Error,
    },
    /// The paper or the job's options have changed.
    #[error("the interrupted plot had other settings")]
    OtherSettings,
    /// The emulated plotter keeps no sheet between plots.
    #[error("the virtual plotter has nothing to resume")]
    Virtual,
}

#[derive(Debug, Serialize, Deserialize)]
struct ResumeRecord {
    format: u32,
    port: String,
    #[serde(flatten)]
    position: QueuePosition,
}

/// A position in a queue of sheets.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct QueuePosition {
    /// How many sheets are finished.
    pub(super) sheet: usize,
    /// How many bytes of the next one's job are drawn.
    drawn: usize,
    /// The fingerprint of that job, if any of it is drawn.
    job: Option<String>,
}

impl QueuePosition {
    pub(super) fn start_of(sheet: usize) -> Self {
        Self { sheet, ..Self::default() }
    }

    /// Returns a function from marks in `job` to positions.
    pub(super) fn within(sheet: usize, job: &Job) -> impl Fn(Mark) -> Self + use<> {
        let job = fingerprint([job.bytes()]);
        move |Mark(drawn)| Self { sheet, drawn, job: (drawn > 0).then(|| job.clone()) }
    }

    /// This position in `job`, which must be the job that was interrupted.
    pub(super) fn mark_in(&self, job: &Job) -> Result<Mark, ResumeError> {
        if self.job.as_ref().is_some_and(|own| *own != fingerprint([job.bytes()])) {
            return Err(ResumeError::OtherSettings);
        }
        Ok(Mark(self.drawn))
    }
}

#[derive(Debug)]
pub(super) struct ResumeFile {
    folder: PathBuf,
    /// The fingerprint of the programs.
    queue: String,
    port: String,
    written: QueuePosition,
}

impl ResumeFile {
    /// The resume file for these programs on this port, in the user's folder for such state.
    pub(super) fn new<'a>(programs: impl IntoIterator<Item = &'a [u8]>, port: &str) -> Self {
        let state = dirs::state_dir().or_else(dirs::data_local_dir).unwrap_or_default();
        Self::in_folder(state.join("paracad").join("plots"), programs, port)
    }

    fn in_folder<'a>(
        folder: PathBuf,
        programs: impl IntoIterator<Item = &'a [u8]>,
        port: &str,
    ) -> Self {
        Self {
            folder,
            queue: fingerprint(programs),
            port: port.into(),
            written: QueuePosition::default(),
        }
    }

    /// Whether the file has anything to resume from.
    pub(super) fn has_progress(&self) -> bool {
        self.written != QueuePosition::default()
    }

    /// Whether this queue was interrupted, on any port.
    pub(super) fn was_interrupted(&self) -> bool {
        !self.records().is_empty()
    }

    /// Where the queue stopped, and on which port. An adapter that is plugged in again may have a
    /// new name, so a record from another port is taken over if it is the only one.
    pub(super) fn recall(&mut self) -> Result<(QueuePosition, String), ResumeError> {
        let own = self.path();
        let path = match &self.records()[..] {
            _ if own.exists() => own.clone(),
            [only] => only.clone(),
            [] => return Err(ResumeError::NoRecord),
            _ => return Err(ResumeError::SeveralRecords),
        };
        let record =
            read(&path).map_err(|cause| ResumeError::Unreadable { path: path.clone(), cause })?;
        // If this fails the old record stays, which does no harm.
        let _ = std::fs::rename(&path, own);
        self.written = record.position.clone();
        Ok((record.position, record.port))
    }

    /// Notes that the queue is drawn up to `position`.
    pub(super) fn record(&mut self, position: QueuePosition) -> io::Result<()> {
        if position != self.written {
            let record = ResumeRecord { format: FORMAT, port: self.port.clone(), position };
            files::save(&self.path(), Content::Other, &serde_json::to_vec(&record)?)?;
            self.written = record.position;
        }
        Ok(())
    }

    /// Forgets the queue, because it is finished or is being started afresh.
    pub(super) fn clear(&mut self) {
        // There may be no file, and one that cannot be removed cannot be replaced either.
        if std::fs::remove_file(self.path()).is_ok() {
            // A record that came back after a power cut would have a new sheet resumed half way.
            let _ = files::sync_folder(&self.folder);
        }
        self.written = QueuePosition::default();
    }

    fn path(&self) -> PathBuf {
        self.folder.join(format!("{}-{}.json", self.queue, fingerprint([self.port.as_bytes()])))
    }

    /// The queue's files, for any port.
    fn records(&self) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let ours = entries.filter(|it| it.file_name().to_string_lossy().starts_with(&self.queue));
        ours.map(|entry| entry.path()).collect()
    }
}

fn read(path: &Path) -> io::Result<ResumeRecord> {
    let json: serde_json::Value = serde_json::from_slice(&files::read(path, RECORD_LIMIT)?)?;
    if json["format"].as_u64().is_some_and(|format| format > FORMAT.into()) {
        return Err(io::Error::other("a newer Paracad wrote it"));
    }
    Ok(serde_json::from_value(json)?)
}

#[cfg(fuzzing)]
pub(crate) fn resume_mark(path: &Path, job: &Job) -> Option<Mark> {
    read(path).ok()?.position.mark_in(job).ok()
}

/// 64-bit FNV-1a, which unlike the standard hasher is the same in every release.
fn fingerprint<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> String {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(PRIME);
    format!("{:016x}", parts.into_iter().flatten().fold(OFFSET_BASIS, mix))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn resume_file(folder: &tempfile::TempDir, program: &str, port: &str) -> ResumeFile {
        ResumeFile::in_folder(folder.path().into(), [program.as_bytes()], port)
    }

    #[test]
    fn a_format_1_record_is_still_read() {
        // The fingerprints are FNV's published values for "a" and "foobar".
        let folder = tempfile::tempdir().unwrap();
        let text = r#"{"format":1,"port":"foobar","sheet":2,"drawn":0,"job":null}"#;
        std::fs::write(folder.path().join("af63dc4c8601ec8c-85944171f73967e8.json"), text).unwrap();
        let mut resume_file = resume_file(&folder, "a", "foobar");
        assert!(resume_file.path().exists());
        assert_eq!(resume_file.recall().unwrap().0, QueuePosition::start_of(2));
    }

    #[test]
    fn a_record_follows_a_renamed_port_but_not_another_drawing() {
        let folder = tempfile::tempdir().unwrap();
        resume_file(&folder, "PD;", "ttyUSB0").record(QueuePosition::start_of(1)).unwrap();
        assert!(resume_file(&folder, "PU;", "ttyUSB0").recall().is_err());
        let mut renamed = resume_file(&folder, "PD;", "ttyUSB1");
        assert_eq!(renamed.recall().unwrap(), (QueuePosition::start_of(1), "ttyUSB0".into()));
        renamed.clear();
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    }

    #[test]
    fn a_newer_or_damaged_record_is_refused_by_name() {
        let folder = tempfile::tempdir().unwrap();
        for (text, words) in [(r#"{"format":2}"#, "newer"), (r#"{"format":1,"po"#, ".json")] {
            let mut resume_file = resume_file(&folder, "PD;", "ttyS0");
            std::fs::write(resume_file.path(), text).unwrap();
            assert!(resume_file.recall().unwrap_err().to_string().contains(words));
        }
    }
}
