//! `paracad test`: replays captures, and compares each with the files beside it.

use std::path::PathBuf;

use anyhow::ensure;

use super::{console, targets};
use crate::display::counted;
use crate::files::{self, Content, is_standard_stream};
use crate::testing::{self, Mode};

/// Replay captures as tests, and compare each with the files of the same name beside it
///
/// An editor's capture must give NAME.pcad, and NAME.png and NAME.hpgl where they exist, with no key or
/// press refused or lost. A plotter's conversation must draw NAME.hpgl or NAME.png on the emulator, with
/// no overflow and no HP-GL error. A failure leaves NAME.actual.pcad and so on, until it passes again.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  printf 'paracad-capture 2\\n0 choose Line\\n0 answer 0,0\\n0 answer 90,40\\n' > line.capture
  paracad test line.capture --update")]
pub(super) struct Args {
    /// Captures or logs, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write the expectations that are missing or differ. An empty NAME.png or NAME.hpgl asks for one
    #[arg(long)]
    update: bool,
    /// Also write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    targets::check_extension("--junit", args.junit.as_deref(), "xml")?;
    args.junit.iter().try_for_each(|path| Content::Other.check_may_replace(path))?;
    let captures = testing::find_captures(&args.paths)?;
    targets::refuse_overwrite(&captures, &args.junit)?;
    let outcomes =
        testing::run_all(&captures, if args.update { Mode::Update } else { Mode::Check });

    let failed = outcomes.iter().filter(|outcome| !outcome.has_passed()).count();
    let lines = || outcomes.iter().map(ToString::to_string);
    match &args.junit {
        Some(path) if is_standard_stream(path) => {
            lines().for_each(console::note);
            console::output(|out| testing::write_junit(&outcomes, out))?;
        }
        junit => {
            let printed =
                console::output(|out| lines().try_for_each(|line| writeln!(out, "{line}")));
            for path in junit.iter() {
                files::write_with(path, |out| testing::write_junit(&outcomes, out))?;
            }
            printed?;
        }
    }
    let total = counted(outcomes.len(), "capture", "captures");
    ensure!(failed == 0, "{failed} of {total} failed");
    console::note(format_args!("{total} passed"));
    Ok(())
}
