//! The editor as it is at the start of a session, live or replayed.

use std::path::Path;

use super::document;
use crate::editor::{Editor, Event};
use crate::files::{self, FILE_LIMIT};
use crate::import::FileLoader;
use crate::kernel::entry::Entry;
use crate::kernel::{Limits, Source};
use crate::language::{self, Error, Library};
use crate::tablet::capture::{EditorKind, Key, Start};

/// What messages call a drawing that has no file.
pub(super) const UNNAMED: &str = "the drawing";

/// A start from the drawing at `path`, which must exist.
pub(crate) fn start_from_file(path: &Path) -> Result<Start, Error> {
    let drawing = document::source(path, files::read(path, FILE_LIMIT)?)?.text;
    Ok(Start { file: Some(path.to_string_lossy().into_owned()), drawing, ..Start::default() })
}

/// The drawing need only be well formed: the editor can fix the rest.
pub(crate) fn editor(start: &Start, limits: Limits, kind: EditorKind) -> Result<Editor, Error> {
    editor_in("".as_ref(), start, limits, kind)
}

/// The same, for a session whose current folder was `folder`.
pub(crate) fn editor_in(
    folder: &Path,
    start: &Start,
    limits: Limits,
    kind: EditorKind,
) -> Result<Editor, Error> {
    let name = start.file.as_deref().unwrap_or(UNNAMED);
    let mut opened = entries(&start.drawing, name, folder)?;
    if opened.is_empty() {
        opened = Editor::blank(Default::default());
    }
    let loader = FileLoader::beside(&folder.join(name));
    let mut editor = Editor::new(opened, start.file.clone(), limits, loader, kind);
    editor.keep_spelling(&start.drawing);
    if start.quiet {
        editor.silence();
    }
    if let Some(port) = &start.port {
        editor.set_port(port.clone());
    }
    if let Some(text) = &start.recovered {
        editor.offer_recovery(unsaved_entries(text, &folder.join(name))?);
        editor.handle(Event::Key(Key::Char('y')));
    }
    Ok(editor)
}

pub(super) fn entries(text: &str, file: &str, folder: &Path) -> Result<Vec<Entry>, Error> {
    language::entries(&Source { name: file.into(), text: text.into() }, &folder.join(file))
}

/// Unsaved work must open even if a drawing that it uses has gone. The editor stops at that entry.
pub(super) fn unsaved_entries(text: &str, path: &Path) -> Result<Vec<Entry>, Error> {
    let mut library = Library::beside(path);
    let source = || Source { name: "the unsaved work".into(), text: text.into() };
    let mut entries: Vec<_> = language::parse(text)
        .collect::<Result<_, _>>()
        .map_err(|fault| Error::new(&fault, &source()))?;
    entries.iter_mut().for_each(|entry| drop(library.fill(entry)));
    Ok(entries)
}
