//! Saves sheets in a thread of its own, so that the plotter goes on answering meanwhile.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};

use hp_gl::{Model, Paper};

use crate::cli::args::destination::format_of;
use crate::cli::console;
use crate::files;
use crate::files::sheet_path;
use crate::output::{self, Format};
use crate::plot::SheetSnapshot;

/// How many sheets may wait to be saved before the plotter has to wait too.
const WAITING_SHEETS: usize = 16;

pub(super) struct Saver {
    snapshots: SyncSender<SheetSnapshot>,
    worker: JoinHandle<anyhow::Result<()>>,
}

impl Saver {
    /// `paper` is what the switches are set for.
    pub(super) fn start(pattern: &Path, model: &Model, paper: Paper) -> anyhow::Result<Self> {
        let (format, pattern, model) = (format_of(pattern)?, pattern.to_owned(), model.clone());
        let (snapshots, receiver) = mpsc::sync_channel(WAITING_SHEETS);
        let worker = thread::spawn(move || work(receiver, &pattern, format, &model, &paper));
        Ok(Self { snapshots, worker })
    }

    pub(super) fn save(&self, snapshot: SheetSnapshot) {
        // If the worker has stopped, `finish` says why.
        let _ = self.snapshots.send(snapshot);
    }

    pub(super) fn has_failed(&self) -> bool {
        self.worker.is_finished()
    }

    /// Waits until every sheet is saved.
    pub(super) fn finish(self) -> anyhow::Result<()> {
        drop(self.snapshots);
        self.worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

fn work(
    snapshots: Receiver<SheetSnapshot>,
    pattern: &Path,
    format: Format,
    model: &Model,
    switched: &Paper,
) -> anyhow::Result<()> {
    let (mut number, mut path) = (0, PathBuf::new());
    for snapshot in snapshots {
        if std::mem::replace(&mut number, snapshot.number) != snapshot.number {
            path = new_path(pattern, number);
        }
        let paper = snapshot.paper.and_then(|name| model.paper(&name)).unwrap_or(switched);
        let picture = output::render_sheet(&snapshot.strokes, model, paper, format)?;
        files::write_with(&path, |out| picture.write_to(out))?;
        console::note(format_args!("saved {}", path.display()));
    }
    Ok(())
}

/// A plain name is the first sheet's. A numbered name is never one that is taken.
fn new_path(pattern: &Path, number: usize) -> PathBuf {
    if number == 1 && !["{sheet}", "{row}"].iter().any(|it| pattern.to_string_lossy().contains(it))
    {
        return pattern.into();
    }
    let mut paths = (number..).map(|number| sheet_path(pattern, number));
    paths.find(|path| !path.exists()).unwrap_or_default()
}
