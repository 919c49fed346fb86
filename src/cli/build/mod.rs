//! `paracad build`: one particular drawing, or a family of them.

mod table;
mod watch;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::bail;

use super::console::{self, Usage};
use super::sheet_args::OutputArgs;
use super::value_args::ValueArgs;
use crate::family::{AttributeRow, write_attributes};
use crate::output::Format;
use crate::{Drawing, ParticularDrawing, files};

/// Give a drawing its values and write it as HP-GL, SVG, DXF, PDF, PNG or JSON
///
/// With a table and no --row, every row is built and OUT is a pattern: {row} is the row's number,
/// and {COLUMN} is its cell in that column.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad example television | paracad build - --set width=220 -o television.svg")]
pub(super) struct Args {
    /// The drawing; - is standard input
    file: PathBuf,

    /// Build again whenever the drawing, a file it uses, the table or the values change
    #[arg(long, conflicts_with = "ask")]
    watch: bool,

    #[command(flatten)]
    values: ValueArgs,

    /// Write the attributes of every row as CSV; - is standard output
    #[arg(long, value_name = "CSV", help_heading = "Output")]
    attributes: Option<PathBuf>,

    /// Show every row side by side, at one scale
    #[arg(long, value_name = "PNG", requires = "table", help_heading = "Output")]
    contact_sheet: Option<PathBuf>,

    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    args.check()?;
    if args.watch {
        return watch::watch(&args);
    }
    let drawing = args.values.load_drawing(&args.file)?;
    let built = args.build(&drawing);
    // The process is about to end, and freeing a large drawing piece by piece takes a while.
    std::mem::forget(drawing);
    built
}

impl Args {
    /// Finds a wrong command line before any work is done.
    fn check(&self) -> anyhow::Result<()> {
        self.output.settings()?;
        let is_piped = |path: &Path| path == Path::new("-");
        let goes_to_standard_output =
            self.writes_drawings() && self.output.destination.path().is_none();
        let fault = if goes_to_standard_output && self.values.is_whole_table() {
            "a table makes many drawings; give a pattern such as -o 'out/{row}.dxf', or one --row"
        } else if goes_to_standard_output && self.attributes.as_deref().is_some_and(is_piped) {
            "the drawing and --attributes cannot both go to standard output; give -o a file"
        } else if goes_to_standard_output && self.watch {
            "--watch needs a file to write; give -o"
        } else if self.watch && self.inputs().any(is_piped) {
            "--watch cannot follow standard input; name a file"
        } else if self
            .contact_sheet
            .as_ref()
            .is_some_and(|it| Format::from_path(it) != Some(Format::Png))
        {
            "a contact sheet is a PNG; end its name in .png"
        } else {
            return Ok(());
        };
        bail!(Usage(fault.into()))
    }

    fn build(&self, drawing: &Drawing) -> anyhow::Result<()> {
        let supply = self.values.supply(drawing, &self.file)?;
        if let Some(family) = supply.family(drawing)? {
            return table::build(self, &supply, &family);
        }
        self.check_targets(drawing, self.output.destination.path().map(PathBuf::from))?;
        let particular = drawing.build_within(&supply.values(), self.values.limits())?;
        self.deliver(&particular)?;
        self.write_attributes(
            &[],
            &[AttributeRow { labels: Vec::new(), attributes: &particular.attributes }],
        )
    }

    fn deliver(&self, drawing: &ParticularDrawing) -> anyhow::Result<()> {
        if self.writes_drawings() { self.output.deliver(drawing) } else { Ok(()) }
    }

    /// Someone who asks only for attributes or a contact sheet gets nothing else.
    fn writes_drawings(&self) -> bool {
        self.output.destination.is_given() || self.summaries().next().is_none()
    }

    fn summaries(&self) -> impl Iterator<Item = &PathBuf> {
        self.attributes.iter().chain(&self.contact_sheet)
    }

    fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.values.files().chain([&*self.file])
    }

    /// Refuses to write over an input, or to write a summary over a drawing.
    fn check_targets(
        &self,
        drawing: &Drawing,
        drawings: impl IntoIterator<Item = PathBuf>,
    ) -> anyhow::Result<()> {
        let used = drawing.used_files().iter().map(PathBuf::as_path);
        let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
        let inputs: Vec<_> = self.inputs().chain(used).filter_map(real).collect();
        let mut summaries: Vec<_> = self.summaries().cloned().collect();
        let mut targets = drawings.into_iter();
        while let Some(target) = targets.next().or_else(|| summaries.pop()) {
            if real(&target).is_some_and(|target| inputs.contains(&target)) {
                bail!(
                    "{} is an input, and would be overwritten; choose another name",
                    target.display()
                );
            }
            if summaries.contains(&target) {
                bail!("{} would be written twice; choose another name", target.display());
            }
        }
        Ok(())
    }

    fn write_attributes(
        &self,
        label_headings: &[&str],
        rows: &[AttributeRow],
    ) -> anyhow::Result<()> {
        let Some(path) = &self.attributes else { return Ok(()) };
        if rows.iter().all(|row| row.attributes.is_empty()) {
            console::warn(
                "the drawing has no attributes; publish one with `attribute NAME = VALUE`",
            );
        }
        let fill =
            |out: &mut dyn Write| -> io::Result<()> { write_attributes(label_headings, rows, out) };
        if path == Path::new("-") {
            console::output(fill)
        } else {
            Ok(files::write_with(path, fill)?)
        }
    }
}
