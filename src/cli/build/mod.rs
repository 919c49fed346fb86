//! `paracad build`: one particular drawing, or a family of them.

mod products;
mod table;
mod watch;

use std::path::{Path, PathBuf};

use anyhow::bail;

pub(super) use products::Products;

use super::console::Usage;
use crate::Drawing;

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
    products: Products,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    args.products.check()?;
    if args.watch {
        if args.products.prints_drawings() {
            bail!(Usage("--watch needs a file to write; give -o".into()));
        }
        if args.products.inputs(&args.file).any(|path| path == Path::new("-")) {
            bail!(Usage("--watch cannot follow standard input; name a file".into()));
        }
        return watch::watch(&args);
    }
    let drawing = args.products.values.load_drawing(&args.file)?;
    let built = args.build(&drawing);
    // The process is about to end, and freeing a large drawing piece by piece takes a while.
    std::mem::forget(drawing);
    built
}

impl Args {
    fn build(&self, drawing: &Drawing) -> anyhow::Result<()> {
        let limits = self.products.values.limits();
        self.products.build(&self.file, drawing, &|values| drawing.build_within(values, limits))
    }
}
