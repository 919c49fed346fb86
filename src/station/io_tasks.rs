//! Runs the editor's I/O requests: all that it does with files and plotters.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::anyhow;
use paracad_drivers::plotter::Progress;

use crate::editor::{IoReply, IoRequest};
use crate::files::{self, Content};
use crate::kernel::entry::Entry;
use crate::language::Library;
use crate::output::{self, Format, Options};
use crate::values::{self, Table};
use crate::{ParticularDrawing, plot};

/// Runs a request to its end. An error is in words for the editor to show.
pub(super) fn run(request: IoRequest) -> Result<IoReply, String> {
    run_watched(request, &AtomicBool::new(false), drop)
}

/// Only a plot takes long. It tells `status` how it is going, and stops when `cancel` is set.
pub(super) fn run_watched(
    request: IoRequest,
    cancel: &AtomicBool,
    status: impl FnMut(String),
) -> Result<IoReply, String> {
    perform(request, cancel, status).map_err(|failure| format!("{failure:#}"))
}

fn perform(
    request: IoRequest,
    cancel: &AtomicBool,
    mut status: impl FnMut(String),
) -> anyhow::Result<IoReply> {
    match request {
        IoRequest::Exists(path) => return Ok(IoReply::Exists(Path::new(&path).exists())),
        IoRequest::Save { path, text } | IoRequest::SavePart { path, text } => {
            files::save(path.as_ref(), Content::Drawing, text.as_bytes())?
        }
        IoRequest::Use { entry, from } => return load(entry, Library::beside(from.as_ref())),
        IoRequest::Spool { path, drawing, options } => {
            let (_, bytes) = render(&path, &drawing, &options)?;
            files::write_with(path.as_ref(), |out| out.write_all(&bytes))?;
        }
        IoRequest::Plot { setup, drawing, options } => {
            plot::plot(&drawing, &setup, &options, &mut |progress: &Progress| {
                status(describe(progress));
                cancel.load(Ordering::Relaxed).then_some(plot::Request::Cancel)
            })?;
        }
        IoRequest::AppendRow { path, parameters, values } => {
            values::append_row(path, &parameters, None, &values)?;
        }
        IoRequest::ReadRows { path, parameters } => return rows(&Table::load(path, &parameters)?),
    }
    Ok(IoReply::Finished)
}

pub(super) fn load(mut entry: Box<Entry>, mut library: Library) -> anyhow::Result<IoReply> {
    library.fill(&mut entry).map_err(|fault| anyhow!("{fault}"))?;
    Ok(IoReply::Entry(entry))
}

/// In the format that the extension of `path` names.
pub(super) fn render(
    path: &str,
    drawing: &ParticularDrawing,
    options: &Options,
) -> anyhow::Result<(Format, Vec<u8>)> {
    let format = Format::from_path(path)
        .ok_or_else(|| anyhow!("{path} does not end in one of {}", Format::names()))?;
    let mut bytes = Vec::new();
    output::render(drawing, format, options)?.write_to(&mut bytes)?;
    Ok((format, bytes))
}

pub(super) fn rows(table: &Table) -> anyhow::Result<IoReply> {
    let rows = table.rows().map(|row| row.values().map(|values| (row.key().to_owned(), values)));
    Ok(IoReply::Rows(rows.collect::<Result<_, _>>()?))
}

fn describe(progress: &Progress) -> String {
    let (left, doing) = (
        crate::display::clock_time(progress.time_left),
        plot::describe_activity(progress.activity),
    );
    format!("{:.0}%, {left} left, {doing}", 100.0 * progress.fraction)
}
