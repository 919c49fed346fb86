//! `paracad completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{CommandLine, console};

/// Print a script that lets a shell complete commands and options
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad completions bash > paracad.bash")]
pub(super) struct Args {
    /// The shell that will read the script
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    // Not straight to standard output: the generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut CommandLine::command(), "paracad", &mut script);
    console::output(|out| out.write_all(&script))
}
