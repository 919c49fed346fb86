//! All the options of a command that writes a drawing to a file.

use super::cutter::CutterArgs;
use super::destination::DestinationArgs;
use super::model::ModelArgs;
use super::number::positive;
use super::sheet::SheetArgs;
use crate::cli::console;
use crate::output::{Format, Options};

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct OutputArgs {
    #[command(flatten)]
    pub(in crate::cli) destination: DestinationArgs,

    /// A PNG's pixels an inch [default: 2000 pixels on the longer side]
    #[arg(long, value_name = "N", value_parser = positive, help_heading = "Output")]
    dpi: Option<f64>,

    #[command(flatten)]
    cutter: CutterArgs,

    #[command(flatten)]
    pub(in crate::cli) sheet: SheetArgs,

    #[command(flatten, next_help_heading = "Sheet")]
    pub(in crate::cli) model: ModelArgs,
}

impl OutputArgs {
    /// The format and the options. Call it early, to find a wrong command line before any work.
    pub(in crate::cli) fn settings(&self) -> anyhow::Result<(Format, Options)> {
        let format = self.destination.format()?;
        let mut options = self.sheet.options(self.model.model()?, format)?;
        options.dpi = self.dpi;
        self.cutter.apply(&mut options);
        Ok((format, options))
    }

    pub(in crate::cli) fn warn_of_unused(&self, format: Format) {
        self.cutter.warn_of_unused(format);
        self.sheet.warn_of_unused(format);
        if format != Format::Png && self.dpi.is_some() {
            console::warn("--dpi changes only a PNG");
        }
    }
}
