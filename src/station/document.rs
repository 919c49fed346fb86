//! The drawing's file, and what must not be saved over.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use crate::editor::Editor;
use crate::files::{self, FILE_LIMIT, FileKind, real_path};
use crate::import::step;
use crate::kernel::expr::Expr;
use crate::kernel::{IMPORT, Source, Units};
use crate::language::{self, Error};

const EXTENSION: &str = "pcad";

/// A drawing as it was opened or last saved.
#[derive(Clone, Debug)]
pub(crate) struct Document {
    /// The name that it is saved under.
    pub(super) file: Option<String>,
    pub(super) text: String,
    /// The fingerprint of that file when it was last read or written, if there was one.
    seen: Option<u64>,
    /// The STEP file that it was read from, or the SVG or DXF file that it was made to import.
    origin: Option<(PathBuf, FileKind)>,
}

impl Document {
    pub(crate) fn unnamed(units: Units) -> Self {
        Self { file: None, text: language::print(&Editor::blank(units)), seen: None, origin: None }
    }

    /// The drawing at `path`, or a new one in `units` if there is none. As in Save as, a new name
    /// without an extension gets one.
    pub(crate) fn open(path: &Path, units: Units) -> Result<Self, Error> {
        let is_bare = path.extension().is_none() && !path.exists();
        let path = if is_bare { path.with_extension(EXTENSION) } else { path.to_owned() };
        let named = |path: &Path| Some(path.to_string_lossy().into_owned());
        let new = Self { file: named(&path), ..Self::unnamed(units) };
        let bytes = match files::read(&path, FILE_LIMIT) {
            Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => return Ok(new),
            read => read?,
        };
        let seen = Some(fingerprint(&bytes));
        if let kind @ (FileKind::Svg | FileKind::Dxf) = FileKind::of(&bytes) {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let text = format!("{}Imported = {IMPORT}({})\n", new.text, Expr::text(&name));
            return Ok(Self::made_from(&path, kind, text));
        }
        let is_step = files::decode(bytes.clone()).is_ok_and(|text| step::is_step(&text));
        let text = source(&path, bytes)?.text;
        Ok(if is_step {
            Self::made_from(&path, FileKind::Step, text)
        } else if text.trim().is_empty() {
            Self { seen, ..new }
        } else {
            Self { text, seen, ..new }
        })
    }

    /// Its file as it is now, if that has changed since it was last read or written.
    pub(super) fn read_again(&self) -> Result<Option<Self>, Error> {
        // Until a drawing that came from another format is saved, the file of its name is not its own.
        let is_own = self.origin.is_none() || self.seen.is_some();
        let Some(file) = self.file.as_ref().filter(|_| is_own) else { return Ok(None) };
        let now =
            Self { origin: self.origin.clone(), ..Self::open(file.as_ref(), Units::default())? };
        Ok(Some(now).filter(|now| now.seen.is_some() && now.seen != self.seen))
    }

    /// A drawing that is saved beside the file of another format that it came from.
    fn made_from(origin: &Path, kind: FileKind, text: String) -> Self {
        let is_misnamed = origin.extension().is_some_and(|it| it.eq_ignore_ascii_case(EXTENSION));
        let file = origin.with_extension(if is_misnamed { "pcad.pcad" } else { EXTENSION });
        Self {
            file: Some(file.to_string_lossy().into_owned()),
            text,
            seen: None,
            origin: Some((real_path(origin), kind)),
        }
    }

    /// Whether it was read from a file.
    pub(crate) fn is_old(&self) -> bool {
        self.seen.is_some() || matches!(self.origin, Some((_, FileKind::Step)))
    }

    /// Whether `path` is its file, or the file that it came from.
    pub(crate) fn is_at(&self, path: &Path) -> bool {
        [self.identity(), self.origin.clone().map(|(path, _)| path)]
            .contains(&Some(real_path(path)))
    }

    /// Its file, by a name that is the same from any folder.
    pub(super) fn identity(&self) -> Option<PathBuf> {
        self.file.as_ref().map(|file| real_path(file.as_ref()))
    }

    /// What to say at the start, if it came from another format.
    pub(super) fn status(&self) -> Option<String> {
        let ((_, kind), file) = self.origin.as_ref().zip(self.file.as_ref())?;
        Some(match kind {
            FileKind::Step => format!("Read from STEP; it will be saved as {file}"),
            _ => format!("A new drawing that imports the {kind}; it will be saved as {file}"),
        })
    }

    /// Makes the next save warn first, for work that was begun on some other state of the file.
    pub(super) fn mark_unreliable(&mut self) {
        self.seen = None;
    }

    /// Refuses to replace the file that it came from at all, and someone else's changes the first time.
    pub(super) fn permit_saving(&mut self, path: &str) -> Result<(), String> {
        let target = Some(real_path(path.as_ref()));
        if let Some((_, kind)) = self.origin.as_ref().filter(|it| target.as_ref() == Some(&it.0)) {
            return Err(format!("{path} is {kind}; save the drawing under another name"));
        }
        if target != self.identity() || !Path::new(path).is_file() {
            return Ok(());
        }
        let found = files::read(path.as_ref(), FILE_LIMIT).ok().map(|bytes| fingerprint(&bytes));
        if std::mem::replace(&mut self.seen, found) == found {
            return Ok(());
        }
        Err(format!(
            "Not saved: something else has written {path}. Save again to replace it, or Write under another name."
        ))
    }

    pub(super) fn note_saved(&mut self, path: String, text: String) {
        self.seen = Some(fingerprint(text.as_bytes()));
        (self.file, self.text) = (Some(path), text);
    }
}

/// A drawing's text, with CRLF if its file has that, so that it is saved with it.
pub(super) fn source(path: &Path, bytes: Vec<u8>) -> Result<Source, Error> {
    let first_line = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let is_crlf = first_line.len() < bytes.len() && first_line.contains(&b'\r');
    let mut source = crate::drawing::source(path, bytes)?;
    if is_crlf {
        source.text = source.text.replace('\n', "\r\n");
    }
    Ok(source)
}

fn fingerprint(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drawing_made_from_another_format_is_read_again_once_it_has_been_saved() {
        let folder = tempfile::tempdir().unwrap();
        let [origin, file] = ["logo.svg", "logo.pcad"].map(|name| folder.path().join(name));
        std::fs::write(&origin, "<svg/>").unwrap();
        let mut document = Document::open(&origin, Units::default()).unwrap();
        std::fs::write(&file, "a = 1\n").unwrap();
        assert!(document.read_again().unwrap().is_none());

        document.note_saved(file.to_str().unwrap().into(), "a = 1\n".into());
        std::fs::write(&file, "a = 2\n").unwrap();
        let mut changed = document.read_again().unwrap().unwrap();
        assert_eq!(changed.text, "a = 2\n");
        assert!(changed.permit_saving(origin.to_str().unwrap()).is_err());
    }
}
