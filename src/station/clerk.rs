//! Runs the editor's errands: all that it does with files and plotters.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use paracad_drivers::plotter::Progress;

use crate::editor::{Done, Errand};
use crate::language::Library;
use crate::output::{self, Format, Options};
use crate::values::{self, Table};
use crate::{files, plotting};

/// Only a plot takes long. It tells `news` how it is going, and stops when `cancel` is set.
pub(crate) fn run(
    errand: Errand,
    cancel: &AtomicBool,
    news: impl FnMut(String),
) -> Result<Done, String> {
    perform(errand, cancel, news).map_err(|failure| format!("{failure:#}"))
}

fn perform(
    errand: Errand,
    cancel: &AtomicBool,
    mut news: impl FnMut(String),
) -> anyhow::Result<Done> {
    match errand {
        Errand::Exists(path) => return Ok(Done::Exists(Path::new(&path).exists())),
        Errand::Save { path, text } | Errand::SavePart { path, text } => {
            files::write(path.as_ref(), text.as_bytes())?
        }
        Errand::Use { mut entry, from } => {
            Library::beside(from.as_ref())
                .fill(&mut entry)
                .map_err(|fault| anyhow::anyhow!("{fault}"))?;
            return Ok(Done::Entry(entry));
        }
        Errand::Spool { path, drawing, scale } => {
            let format = Format::from_path(&path).ok_or_else(|| {
                anyhow::anyhow!("{path} does not end in one of {}", Format::names())
            })?;
            let options = Options { scale, ..Options::default() };
            let rendering = output::render(&drawing, format, &options)?;
            files::write_with(path.as_ref(), |out| rendering.write_to(out))?;
        }
        Errand::Plot { port, drawing, scale } => {
            plotting::plot_drawing(&drawing, &port, scale, cancel, |progress| {
                news(describe(progress))
            })?;
        }
        Errand::AppendRow { path, parameters, values } => {
            values::append_row(path, &parameters, None, &values)?;
        }
        Errand::ReadRows { path, parameters } => {
            let table = Table::load(path, &parameters)?;
            let rows =
                table.rows().map(|row| row.values().map(|values| (row.key().to_owned(), values)));
            return Ok(Done::Rows(rows.collect::<Result<_, _>>()?));
        }
    }
    Ok(Done::Finished)
}

fn describe(progress: &Progress) -> String {
    let (left, doing) =
        (plotting::clock_time(progress.time_left), plotting::explain(progress.activity));
    format!("{:.0}%, {left} left, {doing}", 100.0 * progress.fraction)
}
