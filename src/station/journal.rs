//! Unsaved work, kept on disk as it is done, so that the next start can offer it back.
//!
//! Each editor has a journal of its own in the user's state folder, and holds a lock on it. So a journal
//! that can be locked was left by an editor that has died. It is lines of text:
//!
//! ```text
//! paracad-unsaved 1
//! {"file":"/home/me/plate.pcad"}
//! "the text of the drawing as it was opened or last saved"
//! [{"at":1,"removed":0,"text":"the entries that one action put there"}]
//! ```
//!
//! Later releases must read every format that was ever written.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context, bail, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::editor::Change;
use crate::files::{self, FILE_LIMIT};
use crate::language;

const MAGIC: &str = "paracad-unsaved";
const FORMAT: u32 = 1;
const EXTENSION: &str = "unsaved";
/// The most bytes in a line: the largest drawing, with room for its escapes.
const LINE_LIMIT: u64 = 2 * FILE_LIMIT;
/// A journal with no head that is younger than this may belong to an editor that is starting.
const GRACE: Duration = Duration::from_secs(60);

#[derive(Serialize, Deserialize)]
struct JournalHead {
    file: Option<String>,
}

/// A [`Change`], as it is stored.
#[derive(Serialize, Deserialize)]
struct StoredChange {
    at: usize,
    removed: usize,
    text: String,
}

/// Where journals are kept.
pub(super) fn folder() -> io::Result<PathBuf> {
    let state = dirs::state_dir().or_else(dirs::data_local_dir);
    let state = state.ok_or_else(|| io::Error::other("there is no home folder"))?;
    Ok(state.join("paracad").join("unsaved"))
}

/// The journal of a running editor. Dropping it leaves it to be found.
#[derive(Debug)]
pub(super) struct RecoveryJournal {
    path: PathBuf,
    file: File,
    /// How many bytes the whole lines come to.
    length: u64,
    /// Lines that a full disk has refused so far.
    backlog: Vec<u8>,
    is_synced: bool,
}

impl RecoveryJournal {
    /// Begins a journal of changes to `text`, which is saved as `drawing`.
    pub(super) fn create(folder: &Path, drawing: Option<&Path>, text: &str) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let named = tempfile::Builder::new()
            .prefix("")
            .suffix(&format!(".{EXTENSION}"))
            .tempfile_in(folder)?;
        let (file, path) = named.keep()?;
        // Where files cannot be locked, a journal is still better than none.
        let _ = file.lock();
        let backlog = format!("{MAGIC} {FORMAT}\n").into_bytes();
        let mut journal = Self { path, file, length: 0, backlog, is_synced: false };
        journal.queue(&JournalHead {
            file: drawing.map(|path| path.to_string_lossy().into_owned()),
        })?;
        journal.queue(&text)?;
        Ok(journal)
    }

    /// Adds the changes of one action, which are recovered together or not at all.
    pub(super) fn add(&mut self, changes: Vec<Change>) -> io::Result<()> {
        let stored = |Change { at, removed, text }| StoredChange { at, removed, text };
        self.queue(&changes.into_iter().map(stored).collect::<Vec<_>>())?;
        self.write()
    }

    /// Hands the system what it has not had yet. From then on, a kill cannot lose it.
    pub(super) fn write(&mut self) -> io::Result<()> {
        // This writes over any torn line that an earlier failure left.
        self.file.seek(SeekFrom::Start(self.length))?;
        self.file.write_all(&self.backlog)?;
        self.length += std::mem::take(&mut self.backlog).len() as u64;
        self.is_synced = false;
        Ok(())
    }

    /// Guards against a power cut too. It is slow, so it is for when the user pauses.
    pub(super) fn sync(&mut self) {
        if !std::mem::replace(&mut self.is_synced, true) {
            let _ = self.file.sync_data();
            let _ = self.path.parent().map(files::sync_folder);
        }
    }

    pub(super) fn discard(self) {
        remove(&self.path);
    }

    fn queue(&mut self, line: &impl Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut self.backlog, line)?;
        self.backlog.push(b'\n');
        Ok(())
    }
}

/// Work that a dead editor left. No other editor can claim it until this is dropped.
#[derive(Debug)]
pub(super) struct Unsaved {
    path: PathBuf,
    _lock: File,
    /// The drawing's file, if it had one.
    pub(super) file: Option<String>,
    /// The text that the work began from.
    pub(super) base: String,
    pub(super) text: String,
    pub(super) age: Duration,
}

impl Unsaved {
    /// The work on `drawing`, or on any if it is `None`, oldest first; and a word on each journal that
    /// cannot be read, and is left alone.
    pub(super) fn find(folder: &Path, drawing: Option<&Path>) -> (Vec<Self>, Vec<String>) {
        let (mut found, mut warnings) = (Vec::new(), Vec::new());
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        for path in
            paths.filter(|path| path.extension() == Some(EXTENSION.as_ref()) && path.is_file())
        {
            match Self::claim(&path, drawing) {
                Ok(unsaved) => found.extend(unsaved),
                Err(cause) => {
                    warnings.push(format!("Cannot recover {}: {cause:#}", path.display()))
                }
            }
        }
        found.sort_by_key(|unsaved| std::cmp::Reverse(unsaved.age));
        (found, warnings)
    }

    pub(super) fn discard(self) {
        remove(&self.path);
    }

    /// A journal with no work in it is removed.
    fn claim(path: &Path, drawing: Option<&Path>) -> anyhow::Result<Option<Self>> {
        let lock = match File::options().read(true).write(true).open(path) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(None),
            opened => opened?,
        };
        // Its editor may have quit between the opening and the locking.
        if matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock)) || !path.exists() {
            return Ok(None);
        }
        let age =
            SystemTime::now().duration_since(lock.metadata()?.modified()?).unwrap_or_default();
        let mut lines = JournalReader(BufReader::new(&lock));
        let Some(JournalHead { file }) = lines.head()? else {
            if age > GRACE {
                remove(path);
            }
            return Ok(None);
        };
        if drawing.is_some_and(|own| file.as_deref() != Some(&*own.to_string_lossy())) {
            return Ok(None);
        }
        let Some((base, text)) = lines.work()? else {
            remove(path);
            return Ok(None);
        };
        Ok(Some(Self { path: path.to_owned(), _lock: lock, file, base, text, age }))
    }
}

#[cfg(fuzzing)]
pub(crate) fn unsaved_texts(folder: &Path) -> Vec<String> {
    Unsaved::find(folder, None).0.into_iter().map(|unsaved| unsaved.text).collect()
}

struct JournalReader<R>(R);

impl<R: BufRead> JournalReader<R> {
    fn head(&mut self) -> anyhow::Result<Option<JournalHead>> {
        let Some(first) = self.line()? else { return Ok(None) };
        let format = String::from_utf8_lossy(&first)
            .strip_prefix(MAGIC)
            .map(|rest| rest.trim().parse::<u32>());
        match format {
            Some(Ok(1..=FORMAT)) => self.next(),
            Some(Ok(FORMAT..)) => bail!("a newer Paracad wrote it; start that one to take it up"),
            _ => bail!("it does not start with `{MAGIC} {FORMAT}`"),
        }
    }

    /// The base text and the final one, if they differ by more than spacing. Damage ends the journal.
    fn work(&mut self) -> anyhow::Result<Option<(String, String)>> {
        let Some(base) = self.next::<String>()? else { return Ok(None) };
        let mut entries = entry_texts(&base)?;
        let tidy_base = entries.concat();
        let damage = loop {
            let action = self.next();
            match action.and_then(|action| action.map(|it| apply(it, &mut entries)).transpose()) {
                Ok(Some(())) => {}
                end => break end.err(),
            }
        };
        let text = entries.concat();
        if text == tidy_base { damage.map_or(Ok(None), Err) } else { Ok(Some((base, text))) }
    }

    fn next<T: DeserializeOwned>(&mut self) -> anyhow::Result<Option<T>> {
        self.line()?.map(|line| serde_json::from_slice(&line).context("it is damaged")).transpose()
    }

    /// A last line with no end was torn by the kill, and is ignored.
    fn line(&mut self) -> anyhow::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        let length = self.0.by_ref().take(LINE_LIMIT).read_until(b'\n', &mut line)?;
        ensure!((length as u64) < LINE_LIMIT, "a line is longer than {} MiB", LINE_LIMIT >> 20);
        Ok(line.ends_with(b"\n").then_some(line))
    }
}

/// Changes nothing unless the whole action fits.
fn apply(action: Vec<StoredChange>, entries: &mut Vec<String>) -> anyhow::Result<()> {
    let (mut count, mut splices) = (entries.len(), Vec::new());
    for StoredChange { at, removed, text } in action {
        ensure!(at <= count && removed <= count - at, "it is damaged");
        let inserted = entry_texts(&text)?;
        count = count - removed + inserted.len();
        splices.push((at..at + removed, inserted));
    }
    splices.into_iter().for_each(|(range, inserted)| drop(entries.splice(range, inserted)));
    Ok(())
}

/// The text of each outermost entry.
fn entry_texts(text: &str) -> anyhow::Result<Vec<String>> {
    let texts = language::parse(text).map(|entry| entry.map(|entry| language::print([&entry])));
    texts.collect::<Result<_, _>>().map_err(|fault| anyhow::anyhow!("it is damaged: {fault}"))
}

fn remove(path: &Path) {
    // At worst the work is offered once more.
    let _ = fs::remove_file(path);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const FROZEN: &str = include_str!("../../fixtures/frozen/unsaved/format-1.unsaved");

    fn recover(journal: &[u8]) -> (Option<String>, Vec<String>) {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a.unsaved"), journal).unwrap();
        let (mut found, warnings) = Unsaved::find(folder.path(), None);
        (found.pop().map(|unsaved| unsaved.text), warnings)
    }

    #[test]
    fn a_journal_of_format_1_gives_its_drawing() {
        let drawing = include_str!("../../fixtures/frozen/unsaved/format-1.expected");
        assert_eq!(recover(FROZEN.as_bytes()), (Some(drawing.into()), vec![]));
    }

    #[test]
    fn a_journal_cut_anywhere_gives_its_whole_actions() {
        for cut in 0..FROZEN.len() {
            let torn = &FROZEN.as_bytes()[..cut];
            let whole = torn.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
            let lines = torn.iter().filter(|&&byte| byte == b'\n').count();
            let (text, warnings) = recover(torn);
            assert_eq!((text.is_some(), warnings), (lines > 3, vec![]), "at {cut}");
            assert_eq!(text, recover(&torn[..whole]).0);
        }
    }

    #[test]
    fn a_newer_format_is_left_alone() {
        let (text, warnings) = recover(FROZEN.replacen("unsaved 1", "unsaved 2", 1).as_bytes());
        assert!(text.is_none() && warnings[0].contains("newer Paracad"));
    }

    #[test]
    fn an_action_adds_only_its_own_bytes_and_is_hidden_while_its_editor_lives() {
        let folder = tempfile::tempdir().unwrap();
        let base = "# a comment\n".repeat(1000);
        let mut journal = RecoveryJournal::create(folder.path(), None, &base).unwrap();
        journal.write().unwrap();
        let before = journal.file.metadata().unwrap().len();
        journal.add(vec![Change { at: 1000, removed: 0, text: "a = 1\n".into() }]).unwrap();
        assert!(journal.file.metadata().unwrap().len() - before < 60);
        assert!(Unsaved::find(folder.path(), None).0.is_empty());
        journal.file.unlock().unwrap();
        assert_eq!(Unsaved::find(folder.path(), None).0[0].text, base + "a = 1\n");
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn what_a_damaged_journal_gives_is_a_drawing(at in 0..FROZEN.len(), byte in prop::sample::select(&b"09\"\\\n[}e\0\xff"[..])) {
            let mut journal = FROZEN.as_bytes().to_vec();
            journal[at] = byte;
            prop_assert!(recover(&journal).0.is_none_or(|text| entry_texts(&text).is_ok()));
        }
    }
}
