//! `paracad replay`: runs a capture through the drivers and the editor, with no display.

use std::path::PathBuf;

use anyhow::bail;

use super::{console, targets};
use crate::capture::Capture;
use crate::editor::Editor;
use crate::station::{self, Station, Transcript};
use crate::{Limits, files, screenshot};

/// Run a capture through the drivers and the editor, with no display
///
/// The drawing goes to standard output, unless it is saved or a screenshot is taken. A capture's own Write
/// saves nothing, and its Plot goes to the emulated plotter.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  printf 'paracad-capture 1\\n0 type la0,0\\n0 key enter\\n0 type a90,40\\n0 key enter\\n' | paracad replay - --save part.pcad --screenshot screen.png")]
pub(super) struct Args {
    /// The capture, or - for standard input
    capture: PathBuf,
    /// Start from this drawing, not from an empty one or the recording's own
    #[arg(long, value_name = "FILE")]
    open: Option<PathBuf>,
    /// Save the drawing as it is at the end
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Save the screen as it is at the end
    #[arg(long, value_name = "PNG")]
    screenshot: Option<PathBuf>,
    /// Save the hex commands that the card was sent, for `paracad pgc`
    #[arg(long, value_name = "FILE")]
    pgc: Option<PathBuf>,
    /// Fail, and save nothing, if the editor refuses any key or press
    #[arg(long)]
    strict: bool,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    args.check_targets()?;
    let capture = Capture::load(&args.capture)?;
    let editor = match &args.open {
        Some(path) => {
            let file = path.to_string_lossy().into_owned();
            Editor::new(station::open(path)?, Some(file), Limits::default())
        }
        None => station::editor(&capture.start.clone().unwrap_or_default(), Limits::default())?,
    };
    let mut station = Station::new(editor, capture.settings());
    if let Some(complaint) = station.editor.complaint() {
        console::warn(complaint);
    }
    let (mut transcript, mut refusals) = (Transcript::default(), 0);
    station::replay(&mut station, &capture, |station, line, refused| {
        transcript.follow(station);
        if let Some(complaint) = station.editor.complaint().filter(|_| refused) {
            refusals += 1;
            console::warn(format_args!("{}:{line}: {complaint}", args.capture.display()));
        }
    });
    if args.strict && refusals > 0 {
        bail!(
            "the editor refused {}",
            crate::kernel::counted(refusals, "key or press", "keys or presses")
        );
    }
    transcript.follow(&mut station);
    if let Some(path) = &args.screenshot {
        files::write(path, &screenshot::png(station.card())?)?;
    }
    if let Some(path) = &args.pgc {
        files::write(path, transcript.stream())?;
    }
    let text = station.editor.finish();
    match (&args.save, &args.screenshot, &args.pgc) {
        (Some(path), ..) => Ok(files::write(path, text.as_bytes())?),
        (None, None, None) => console::output(|out| out.write_all(text.as_bytes())),
        _ => Ok(()),
    }
}

impl Args {
    /// Only `--save` may replace the drawing that was opened.
    fn check_targets(&self) -> anyhow::Result<()> {
        targets::check_ending("--save", self.save.as_deref(), "pcad")?;
        targets::check_ending("--screenshot", self.screenshot.as_deref(), "png")?;
        targets::check_ending("--pgc", self.pgc.as_deref(), "pgc")?;
        let views = || self.screenshot.iter().chain(&self.pgc);
        targets::check_apart([&self.capture], views().chain(&self.save))?;
        targets::check_apart(&self.open, views())
    }
}
