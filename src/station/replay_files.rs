//! The files that a capture asks for, held in memory until its replay has succeeded.
//!
//! A capture may come from a stranger, so what it names is never trusted. It may also read back what
//! it wrote, and must then get the same drawing whether or not anything reaches the disk.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use anyhow::{bail, ensure};
use foldhash::HashMap;

use super::io_tasks;
use crate::editor::{IoReply, IoRequest};
use crate::files::{self, Content, FILE_LIMIT, real_path};
use crate::language::Library;
use crate::output::Format;
use crate::plot::VIRTUAL_PORT;
use crate::values::{self, Table};

/// The most files that one capture may write.
const COUNT_LIMIT: usize = 1000;

#[derive(Debug, Default)]
pub(crate) struct ReplayFiles {
    /// By the path as it was typed.
    pending: BTreeMap<String, Pending>,
    /// The text of each saved part, by its real path.
    parts: HashMap<PathBuf, String>,
    /// Each table with the rows that were appended, by its real path.
    tables: HashMap<PathBuf, Vec<u8>>,
    size: u64,
    /// In a test, the folder that the capture's paths start from.
    test_folder: Option<PathBuf>,
}

#[derive(Debug)]
enum Pending {
    Part(String),
    Output(Format, Vec<u8>),
    Row,
}

impl ReplayFiles {
    /// In a test, files are read from `folder`, and none is in the way of one to be written: the
    /// expectations stand there, under the very names that the capture may use.
    pub(crate) fn for_test(folder: &Path) -> Self {
        Self { test_folder: Some(folder.into()), ..Self::default() }
    }

    /// Where a path that the capture names is read from.
    pub(crate) fn place(&self, path: &str) -> PathBuf {
        self.test_folder.as_deref().unwrap_or("".as_ref()).join(path)
    }

    /// Does what the editor asks, with no effect outside the replay.
    pub(super) fn run(&mut self, request: IoRequest) -> Result<IoReply, String> {
        self.perform(request).map_err(|failure| format!("{failure:#}"))
    }

    fn perform(&mut self, request: IoRequest) -> anyhow::Result<IoReply> {
        match request {
            IoRequest::Exists(path) => {
                let is_on_disk = self.test_folder.is_none() && Path::new(&path).exists();
                return Ok(IoReply::Exists(is_on_disk || self.pending.contains_key(&path)));
            }
            // The drawing itself is for the replay's caller to save.
            IoRequest::Save { .. } => {}
            IoRequest::SavePart { path, text } => {
                self.hold(&path, Pending::Part(text.clone()), text.len())?;
                self.parts.insert(real_path(&self.place(&path)), text);
            }
            IoRequest::Use { entry, from } => {
                let from = self.place(if from.is_empty() { "drawing" } else { &from });
                let library = Library::beside(&from).with_unsaved(self.parts.clone());
                return io_tasks::load(entry, library);
            }
            IoRequest::Spool { path, drawing, options } => {
                let (format, bytes) = io_tasks::render(&path, &drawing, &options)?;
                let size = bytes.len();
                self.hold(&path, Pending::Output(format, bytes), size)?;
            }
            IoRequest::Plot { mut setup, drawing, options } => {
                setup.port = VIRTUAL_PORT.into();
                let plot = IoRequest::Plot { setup, drawing, options };
                return io_tasks::run(plot).map_err(anyhow::Error::msg);
            }
            IoRequest::AppendRow { path, parameters, values } => {
                let table = real_path(&self.place(&path));
                let held = self.tables.get(&table).cloned();
                let old = held.map_or_else(|| values::read_if_there(&self.place(&path)), Ok)?;
                let (bytes, _) = values::with_row(&path, &old, &parameters, None, &values)?;
                self.hold(&path, Pending::Row, bytes.len())?;
                self.tables.insert(table, bytes);
            }
            IoRequest::ReadRows { path, parameters } => {
                return io_tasks::rows(&match self.tables.get(&real_path(&self.place(&path))) {
                    Some(bytes) => Table::from_bytes(&path, bytes, &parameters)?,
                    None => Table::load(self.place(&path), &parameters)?,
                });
            }
        }
        Ok(IoReply::Finished)
    }

    fn hold(&mut self, path: &str, file: Pending, size: usize) -> anyhow::Result<()> {
        self.size += size as u64;
        ensure!(
            self.size <= FILE_LIMIT && self.pending.len() < COUNT_LIMIT,
            "a replay writes at most {COUNT_LIMIT} files and {} MiB",
            FILE_LIMIT >> 20
        );
        self.pending.insert(path.into(), file);
        Ok(())
    }

    /// Writes below `folder` what may be written there, but never one of `protected`. Gives a
    /// warning for each file that was skipped.
    pub(crate) fn write_below(self, folder: &Path, protected: &[&Path]) -> Vec<String> {
        let (folder, protected): (_, Vec<_>) =
            (real_path(folder), protected.iter().copied().map(real_path).collect());
        let warning = |(path, file): (String, Pending)| {
            let cause = file.write(&real_path(&folder.join(&path)), &folder, &protected).err()?;
            Some(format!("the capture's {} is not written: {cause:#}", path.escape_debug()))
        };
        self.pending.into_iter().filter_map(warning).collect()
    }
}

impl Pending {
    /// All the paths are real ones, so a link cannot lead out of the folder or to another extension.
    fn write(self, target: &Path, folder: &Path, protected: &[PathBuf]) -> anyhow::Result<()> {
        let (content, bytes) = match self {
            Self::Row => bail!("a replay adds no row to a table"),
            Self::Part(text) => {
                let is_drawing =
                    target.extension().is_some_and(|it| it.eq_ignore_ascii_case("pcad"));
                ensure!(is_drawing, "a part's extension must be .pcad");
                (Content::Drawing, text.into_bytes())
            }
            Self::Output(format, bytes) => {
                ensure!(
                    Format::from_path(target) == Some(format),
                    "it is a link to another kind of file"
                );
                (Content::Other, bytes)
            }
        };
        let below = target.strip_prefix(folder).ok().filter(|below| {
            below.components().all(|component| matches!(component, Component::Normal(_)))
        });
        let Some(below) = below else { bail!("it is not below {}", folder.display()) };
        // Other programs keep their settings there.
        let is_hidden = below.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        ensure!(!is_hidden, "it is a hidden file, or in a hidden folder");
        ensure!(
            !protected.iter().any(|it| it == target),
            "the replay itself reads or writes that file"
        );
        ensure!(target.is_file() || !target.exists(), "it is not an ordinary file");
        if content == Content::Drawing && target.exists() {
            ensure!(files::read(target, FILE_LIMIT)? == bytes, "another drawing has that name");
            return Ok(());
        }
        Ok(files::write_as(target, content, |out| out.write_all(&bytes))?)
    }
}
