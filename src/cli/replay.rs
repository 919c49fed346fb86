//! `paracad replay`: runs a capture through the drivers and the editor, with no display.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::bail;

use super::args::tablet::TabletArgs;
use super::console::{self, Usage};
use super::{advice, targets};
use crate::display::counted;
use crate::files::{self, Content, is_standard_stream};
use crate::replay::{Refusal, Replay};
use crate::tablet::capture::Capture;

/// Run a capture through the drivers and the editor, with no display
///
/// The drawing goes to standard output, unless it is saved or a screenshot is taken. A capture's own Write
/// saves nothing, its Plot goes to the emulated plotter, and it adds no row to a table. Its spool files
/// and parts are written once the replay has succeeded, and only below the current folder.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  printf 'paracad-capture 1\\n0 type la0,0\\n0 key enter\\n0 type a90,40\\n0 key enter\\n' |
    paracad replay - --save part.pcad --screenshot screen.png")]
pub(super) struct Args {
    /// The capture, a log or a raw dump, or - for standard input
    capture: PathBuf,
    /// Start from this drawing, not from an empty one or the recording's own
    #[arg(long, value_name = "FILE")]
    open: Option<PathBuf>,
    /// Save the drawing as it is at the end; - is standard output
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Save the screen as it is at the end; - is standard output
    #[arg(long, value_name = "PNG")]
    screenshot: Option<PathBuf>,
    /// Save the hex commands that the card was sent, for `paracad pgc`; - is standard output
    #[arg(long, value_name = "FILE")]
    pgc: Option<PathBuf>,
    /// Fail, and save only the screenshot, if the editor refuses any key or press, or tablet input is lost
    #[arg(long)]
    strict: bool,
    /// Write the capture's own spool files and parts below this folder
    #[arg(long, value_name = "FOLDER", default_value = ".")]
    output_dir: PathBuf,
    /// Write none of the capture's own files, as for a capture from a stranger
    #[arg(long, conflicts_with = "output_dir")]
    no_write: bool,
    #[command(flatten)]
    tablet: TabletArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    args.check_targets()?;
    let mut capture = Capture::load(&args.capture)?;
    capture.restate(args.tablet.stated());
    capture.refuse_conversation(&args.capture)?;
    let replay = Replay::run(&capture, args.open.as_deref(), advice::REPLAY)?;
    replay.opening_error.iter().for_each(console::warn);
    for Refusal { line, reason } in replay.refusals().iter().chain(replay.lost_input()) {
        console::warn(format_args!("{}:{line}: {reason}", files::name(&args.capture)));
    }
    // It shows where a failing replay went wrong.
    if let Some(path) = &args.screenshot {
        write(path, Content::Other, &replay.screenshot()?)?;
    }
    if args.strict && !replay.lost_input().is_empty() {
        bail!("tablet input was lost");
    }
    if args.strict && !replay.refusals().is_empty() {
        let count = counted(replay.refusals().len(), "key or press", "keys or presses");
        bail!("the editor refused {count}");
    }
    if let Some(path) = &args.pgc {
        write(path, Content::Other, replay.pgc_log.stream())?;
    }
    if args.save.is_some() || args.outputs().next().is_none() {
        let path = args.save.as_deref().unwrap_or(Path::new("-"));
        write(path, Content::Drawing, replay.text().as_bytes())?;
    }
    if !args.no_write {
        let own = args.outputs().map(|(path, _)| path).chain(args.open.as_deref());
        let own: Vec<_> = own.chain([&*args.capture]).collect();
        replay.files.write_below(&args.output_dir, &own).into_iter().for_each(console::warn);
    }
    Ok(())
}

fn write(path: &Path, content: Content, bytes: &[u8]) -> anyhow::Result<()> {
    if is_standard_stream(path) {
        return console::output(|out| out.write_all(bytes));
    }
    Ok(files::save(path, content, bytes)?)
}

impl Args {
    fn outputs(&self) -> impl Iterator<Item = (&Path, Content)> {
        let all = [
            (&self.screenshot, Content::Other),
            (&self.pgc, Content::Other),
            (&self.save, Content::Drawing),
        ];
        all.into_iter().filter_map(|(path, content)| Some((path.as_deref()?, content)))
    }

    /// Only `--save` may replace the drawing that was opened.
    fn check_targets(&self) -> anyhow::Result<()> {
        targets::check_extension("--save", self.save.as_deref(), "pcad")?;
        targets::check_extension("--screenshot", self.screenshot.as_deref(), "png")?;
        targets::check_extension("--pgc", self.pgc.as_deref(), "pgc")?;
        let printed = self.outputs().filter(|(path, _)| is_standard_stream(path));
        match printed.map(|(_, content)| content).collect::<Vec<_>>()[..] {
            [_, _, ..] => {
                bail!(Usage("only one of --save, --screenshot and --pgc can be -".into()))
            }
            [Content::Other] if io::stdout().is_terminal() => {
                bail!(Usage("--screenshot and --pgc are not for a terminal; name a file".into()))
            }
            _ => {}
        }
        let views = || self.screenshot.iter().chain(&self.pgc);
        targets::refuse_overwrite([&self.capture], views().chain(&self.save))?;
        targets::refuse_overwrite(&self.open, views())?;
        Ok(self.outputs().try_for_each(|(path, content)| content.check_may_replace(path))?)
    }
}
