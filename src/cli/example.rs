//! `paracad example`.

use anyhow::anyhow;

use super::console;
use crate::examples::{self, DRAWINGS, TABLES};

/// List the built-in drawings, or print one
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad example flange > flange.pcad")]
pub(super) struct Args {
    /// The drawing or table to print
    name: Option<String>,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let Some(name) = args.name else { return list() };
    let example = examples::find(&name).ok_or_else(|| {
        let names: Vec<_> = DRAWINGS.iter().chain(TABLES).map(|example| example.name).collect();
        anyhow!("no example is called `{name}`; the examples are {}", names.join(", "))
    })?;
    console::output(|out| out.write_all(example.text.as_bytes()))
}

/// Only drawings go to standard output, so that a script can build each name listed.
fn list() -> anyhow::Result<()> {
    console::output(|out| {
        DRAWINGS.iter().try_for_each(|it| writeln!(out, "{:12}{}", it.name, it.summary))
    })?;
    for table in TABLES {
        console::note(format_args!("`paracad example {}` prints {}.", table.name, table.summary));
    }
    Ok(())
}
