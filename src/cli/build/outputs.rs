//! All that can be made from a drawing and its values, which `build` and `run` both offer.

use std::path::{Path, PathBuf};

use anyhow::bail;

use crate::cli::args::output::OutputArgs;
use crate::cli::args::sheet::DimensionArgs;
use crate::cli::args::values::ValueArgs;
use crate::cli::console::{self, Usage};
use crate::cli::{targets, warnings};
use crate::family::{AttributeRow, BuildFn, write_attributes};
use crate::files::{Content, is_standard_stream};
use crate::output::{self, Format, Options};
use crate::{Drawing, ParticularDrawing};

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct BuildOutputs {
    #[command(flatten)]
    pub(in crate::cli) values: ValueArgs,

    /// Write the attributes of every row as CSV; - is standard output
    #[arg(long, value_name = "CSV", help_heading = "Output")]
    pub(super) attributes: Option<PathBuf>,

    /// Show every row side by side, at one scale
    #[arg(long, value_name = "PNG", requires = "table", help_heading = "Output")]
    pub(super) contact_sheet: Option<PathBuf>,

    #[command(flatten)]
    pub(super) output: OutputArgs,

    #[command(flatten)]
    dimensions: DimensionArgs,
}

impl BuildOutputs {
    /// Finds a wrong command line before any work is done.
    pub(in crate::cli) fn check(&self) -> anyhow::Result<()> {
        self.output.settings()?;
        targets::check_extension("--attributes", self.attributes.as_deref(), "csv")?;
        let is_not_png = |path: &PathBuf| Format::from_path(path) != Some(Format::Png);
        let fault = if self.prints_drawings() && self.values.is_whole_table() {
            "a table makes many drawings; give a pattern such as -o 'out/{row}.dxf', or one --row"
        } else if self.prints_drawings() && self.attributes.iter().any(is_standard_stream) {
            "the drawing and --attributes cannot both go to standard output; give -o a file"
        } else if self.contact_sheet.as_ref().is_some_and(is_not_png) {
            "a contact sheet is a PNG; end its name in .png"
        } else {
            return Ok(());
        };
        bail!(Usage(fault.into()))
    }

    /// `drawing`, which came from `file`, names the parameters, and `make` is given their values.
    pub(in crate::cli) fn build(
        &self,
        file: &Path,
        drawing: &Drawing,
        make: &BuildFn,
    ) -> anyhow::Result<()> {
        warnings::of_drawing(drawing);
        let value_sources = self.values.value_sources(drawing, file)?;
        if let Some(family) = value_sources.family(drawing)? {
            return self.build_table(&value_sources, &family, file, make);
        }
        self.check_targets(file, drawing, self.output.destination.path().map(PathBuf::from))?;
        let particular = make(&value_sources.values())?;
        particular.warnings.iter().for_each(console::warn);
        self.write_drawing(file, drawing, &particular)?;
        let row = AttributeRow { labels: Vec::new(), attributes: &particular.attributes };
        self.write_attributes(&[], &[row])
    }

    pub(super) fn prints_drawings(&self) -> bool {
        self.writes_drawings() && self.output.destination.path().is_none()
    }

    pub(super) fn settings(&self) -> anyhow::Result<(Format, Options)> {
        let (format, options) = self.output.settings()?;
        Ok((format, Options { dimension_height: self.dimensions.dimension_height, ..options }))
    }

    pub(super) fn warn_of_unused(&self, format: Format) {
        self.output.warn_of_unused(format);
        if format == Format::Json && self.output.sheet.places() {
            console::warn(
                "JSON is in drawing units; --paper, --scale, --fit and --rotate do not change it",
            );
        }
        if format == Format::Json && self.dimensions.dimension_height.is_some() {
            console::warn("JSON has no paper; --dimension-height does not change it");
        }
    }

    /// Writes one particular drawing, if drawings are wanted.
    pub(super) fn write_drawing(
        &self,
        file: &Path,
        drawing: &Drawing,
        particular: &ParticularDrawing,
    ) -> anyhow::Result<()> {
        if !self.writes_drawings() {
            return Ok(());
        }
        let (format, options) = self.settings()?;
        self.warn_of_unused(format);
        if format != Format::Json && particular.is_blank() {
            console::warn("the drawing draws nothing");
        }
        let sheets = output::render_sheets(particular, format, &options)?;
        warnings::lettering(particular, format, &options).into_iter().for_each(console::warn);
        self.output.destination.send(sheets, &options, &self.values.inputs(file, drawing))
    }

    /// Someone who asks only for attributes or a contact sheet gets nothing else.
    pub(super) fn writes_drawings(&self) -> bool {
        self.output.destination.is_given() || self.summaries().next().is_none()
    }

    pub(super) fn summaries(&self) -> impl Iterator<Item = &PathBuf> {
        self.attributes.iter().chain(&self.contact_sheet)
    }

    /// Refuses to write over an input, or to write a summary over a drawing.
    pub(super) fn check_targets(
        &self,
        file: &Path,
        drawing: &Drawing,
        drawings: impl IntoIterator<Item = PathBuf>,
    ) -> anyhow::Result<()> {
        let written = drawings.into_iter().chain(self.summaries().cloned());
        targets::refuse_overwrite(self.values.inputs(file, drawing), written)
    }

    pub(super) fn write_attributes(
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
        targets::write(path, Content::Table, |out| write_attributes(label_headings, rows, out))
    }
}
