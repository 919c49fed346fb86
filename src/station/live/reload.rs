//! Reads the drawing again when something else has written its file, so that a text editor can stand
//! beside the window. Unsaved work is never replaced.

use std::path::Path;
use std::time::{Duration, SystemTime};

use super::LiveSession;
use crate::language::Error;
use crate::station::start::entries;
use crate::station::{Document, not_reloaded};
use crate::tablet::capture::{EditorKind, Input};

/// Between looks at the file. It is read once it has stayed the same for two.
const INTERVAL: Duration = Duration::from_millis(200);

/// When a file was written, and its length.
type FileStamp = (SystemTime, u64);

#[derive(Debug, Default)]
pub(super) struct FileWatch {
    looked: Duration,
    latest: Option<FileStamp>,
    /// As it was when it was last dealt with.
    read: Option<FileStamp>,
    /// As it was when the user was told that unsaved work stands in the way.
    warned: Option<FileStamp>,
}

fn stamp(path: &Path) -> Option<FileStamp> {
    let metadata = path.metadata().ok().filter(|it| it.is_file() && it.len() > 0)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl FileWatch {
    /// The file's stamp, if it is time for a look and it is the same as at the last.
    fn look(&mut self, path: &Path, now: Duration) -> Option<FileStamp> {
        if now < self.looked + INTERVAL {
            return None;
        }
        self.looked = now;
        let before = std::mem::replace(&mut self.latest, stamp(path));
        self.latest.filter(|_| self.latest == before)
    }
}

impl LiveSession {
    pub(in crate::station) fn watch_file(&mut self) {
        let (watch, editor) = (&mut self.file_watch, &self.station.editor);
        let Some(file) = self.document.file.clone() else { return };
        let latest = watch.look(file.as_ref(), self.now);
        let can_act = editor.kind() == EditorKind::Default
            && editor.is_at_main_menu()
            && self.recovery_prompt.is_none();
        let is_known = latest == watch.read || (latest == watch.warned && !editor.is_saved());
        if latest.is_none() || !can_act || is_known {
            return;
        }
        let outcome = match self.document.read_again() {
            Ok(Some(_)) if !editor.is_saved() => {
                watch.warned = latest;
                let status = format!("{file} has changed on disk; your unsaved work is kept");
                return self.station.tell(status);
            }
            Ok(Some(document)) => self.reload(&file, document),
            unchanged_or_unreadable => unchanged_or_unreadable.map(drop),
        };
        self.file_watch.read = latest;
        if let Err(error) = outcome {
            self.station.tell(not_reloaded(&file, &error));
        }
    }

    fn reload(&mut self, file: &str, document: Document) -> Result<(), Error> {
        entries(&document.text, file, &self.station.folder)?;
        self.receive(&Input::Reloaded(document.text.clone()));
        self.document = document;
        let kept = self.autosave.restart(&self.document);
        self.check(kept);
        Ok(())
    }
}
