//! Reads the drawings that a drawing uses.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{check_name, parse};
use crate::files::{self, FILE_LIMIT};
use crate::kernel::entry::{Action, Entry, UsedDrawing};
use crate::kernel::{Fault, NESTING, Source, deeper};

/// The drawings that have been read, each once however often it is used.
#[derive(Debug)]
pub(crate) struct Library {
    /// The folder of the drawing itself.
    folder: PathBuf,
    read: Vec<Arc<UsedDrawing>>,
    /// The drawing itself, and the files that are being read, outermost first.
    reading: Vec<PathBuf>,
}

impl Library {
    /// For the drawing at `path`, which need not exist yet.
    pub(crate) fn beside(path: &Path) -> Self {
        let folder = path.parent().unwrap_or(Path::new("")).into();
        Self { folder, read: Vec::new(), reading: path.canonicalize().into_iter().collect() }
    }

    /// If `entry` is a `use`, reads its drawing into it.
    pub(crate) fn fill(&mut self, entry: &mut Entry) -> Result<(), Fault> {
        if !matches!(entry.action, Action::Use { .. }) {
            return Ok(());
        }
        self.fill_from(&self.folder.clone(), entry)
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.read.iter().map(|drawing| &*drawing.path)
    }

    fn fill_from(&mut self, folder: &Path, entry: &mut Entry) -> Result<(), Fault> {
        let Action::Use { path, drawing } = &mut entry.action else { return Ok(()) };
        // A drawing typed on Windows opens everywhere.
        let path = folder.join(path.replace('\\', "/"));
        let unreadable = |cause| {
            Fault::new(format_args!("cannot read {}: {cause}", path.display())).at(entry.span)
        };
        let identity = path.canonicalize().map_err(|cause| {
            unreadable(cause)
                .with_help("the name is taken from the folder of the file that uses it")
        })?;
        if let Some(known) = self.read.iter().find(|known| known.path == identity) {
            *drawing = Some(known.clone());
            return Ok(());
        }
        self.check_depth(&identity).map_err(|fault| fault.at(entry.span))?;
        if !identity.is_file() {
            return Err(unreadable(std::io::Error::other("it is not a file")));
        }
        let name = part_name(&path).map_err(|fault| fault.at(entry.span))?;
        let text = files::read_text(&identity, FILE_LIMIT)
            .map_err(|cause| Fault::new(cause).at(entry.span))?;
        let source = Arc::new(Source { name: path.display().to_string(), text });
        self.reading.push(identity.clone());
        let entries = deeper(|| self.entries(&source.text, path.parent().unwrap_or(folder)));
        self.reading.pop();
        let entries = entries.map_err(|fault| fault.through_use(&source, entry.span))?;
        self.read.push(
            drawing.insert(Arc::new(UsedDrawing { name, path: identity, source, entries })).clone(),
        );
        Ok(())
    }

    fn entries(&mut self, text: &str, folder: &Path) -> Result<Vec<Entry>, Fault> {
        parse(text)
            .map(|entry| {
                entry.and_then(|mut entry| self.fill_from(folder, &mut entry).map(|()| entry))
            })
            .collect()
    }

    fn check_depth(&self, next: &Path) -> Result<(), Fault> {
        if let Some(first) = self.reading.iter().position(|open| open == next) {
            let circle = self.reading[first..].iter().map(|path| &**path).chain([next]);
            let names: Vec<_> =
                circle.map(|path| path.file_name().unwrap_or_default().to_string_lossy()).collect();
            return Err(Fault::new(format_args!(
                "files use each other in a circle: {}",
                names.join(" uses ")
            ))
            .with_help("move what they share into a third file; a `part` can call itself"));
        }
        if self.reading.len() > NESTING {
            return Err(Fault::new(format_args!(
                "used files nest deeper than the limit of {NESTING}"
            )));
        }
        Ok(())
    }
}

/// The file's name without its ending, and with `_` for each hyphen, space or dot.
fn part_name(path: &Path) -> Result<String, Fault> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().replace(['-', ' ', '.'], "_");
    match check_name(&name) {
        Ok(_) => Ok(name),
        Err(_) => Err(Fault::new(format_args!(
            "a part is named after its file, and `{name}` cannot be a name"
        ))
        .with_help("rename the file")),
    }
}
