//! `paracad build`: one particular drawing, or a family of them.

mod outputs;
mod table;
mod watch;

use std::path::{Path, PathBuf};

use anyhow::bail;

pub(super) use outputs::BuildOutputs;

use super::args::sheet::ShownArgs;
use super::console::Usage;
use crate::Drawing;
use crate::files::is_standard_stream;

/// Give a drawing its values and write it for a plotter, a cutter or a screen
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
    outputs: BuildOutputs,

    #[command(flatten)]
    shown: ShownArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    args.outputs.check()?;
    if args.watch {
        if args.outputs.prints_drawings() {
            bail!(Usage("--watch needs a file to write; give -o".into()));
        }
        if args.named_files().any(is_standard_stream) {
            bail!(Usage("--watch cannot follow standard input; name a file".into()));
        }
        return watch::watch(&args);
    }
    let drawing = args.outputs.values.load_drawing(&args.file)?;
    let built = args.build(&drawing);
    // The process is about to end, and freeing a large drawing piece by piece takes a while.
    std::mem::forget(drawing);
    built
}

impl Args {
    fn named_files(&self) -> impl Iterator<Item = &Path> {
        self.outputs.values.files().chain([&*self.file])
    }

    fn build(&self, drawing: &Drawing) -> anyhow::Result<()> {
        let options = self.shown.options(self.outputs.values.limits());
        self.outputs.build(&self.file, drawing, &|values| drawing.build_with(values, options))
    }
}
