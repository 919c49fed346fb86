//! `-o` and `--format`, and the writing of sheets to that place.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::bail;

use crate::cli::console::{self, Usage};
use crate::cli::targets;
use crate::files::{self, is_standard_stream};
use crate::output::{Format, Options, Rendering};

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct DestinationArgs {
    /// The file to write, in the format of its extension [default: standard output]
    #[arg(short, long, value_name = "OUT", help_heading = "Output")]
    output: Option<PathBuf>,

    #[arg(help = format!("One of {} [default: by OUT's extension, or else hpgl]", Format::names()))]
    #[arg(short, long, value_name = "F", help_heading = "Output")]
    format: Option<Format>,
}

impl DestinationArgs {
    /// The file to write, unless the output goes to standard output.
    pub(in crate::cli) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_standard_stream(path))
    }

    /// Whether the user gave `-o` or `--format`.
    pub(in crate::cli) fn is_given(&self) -> bool {
        self.output.is_some() || self.format.is_some()
    }

    pub(in crate::cli) fn format(&self) -> anyhow::Result<Format> {
        match (self.format, self.path()) {
            (Some(format @ (Format::Png | Format::Pdf)), None) if io::stdout().is_terminal() => {
                let message = format!("{format} is not for a terminal; give -o drawing.{format}");
                Err(Usage(message).into())
            }
            (Some(format), _) => Ok(format),
            (None, Some(path)) => format_of(path),
            (None, None) => Ok(Format::Hpgl),
        }
    }

    /// Writes a file for each sheet. Several are numbered, and none may replace one of `inputs`.
    pub(in crate::cli) fn send(
        &self,
        sheets: Vec<Rendering>,
        options: &Options,
        inputs: &[&Path],
    ) -> anyhow::Result<()> {
        sheets.iter().flat_map(Rendering::warnings).for_each(console::warn);
        let names: Vec<_> = match (self.path(), sheets.len()) {
            (None, 1) => {
                return console::output(|out| {
                    sheets.into_iter().try_for_each(|it| it.write_to(out))
                });
            }
            (None, count) => bail!("the drawing takes {count} sheets; give -o, or --format pdf"),
            (Some(path), 1) if options.tile_overlap.is_none() => vec![path.into()],
            (Some(path), 1) => vec![files::fill_gaps(path, &["sheet"], 1)],
            (Some(path), count) => (1..=count).map(|it| files::sheet_path(path, it)).collect(),
        };
        targets::refuse_overwrite(inputs, &names)?;
        for (sheet, name) in sheets.into_iter().zip(&names) {
            files::write_with(name, |out| sheet.write_to(out))?;
        }
        if let [first, .., last] = &names[..] {
            let (count, first, last) = (names.len(), first.display(), last.display());
            console::note(format_args!("wrote {count} sheets, {first} to {last}"));
        }
        Ok(())
    }
}

/// The format that a file's name asks for.
pub(in crate::cli) fn format_of(path: &Path) -> anyhow::Result<Format> {
    Format::from_path(path).ok_or_else(|| {
        let (path, names) = (path.display(), Format::names());
        Usage(format!("cannot tell the format of {path}; end its name in one of {names}")).into()
    })
}
