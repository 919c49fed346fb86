//! `paracad replay`: runs a capture through the drivers and the editor, with no display.

use std::path::PathBuf;

use anyhow::bail;

use super::console;
use crate::capture::Capture;
use crate::editor::Editor;
use crate::station::{self, Station};
use crate::{Limits, Units, files, screenshot};

/// Run a capture through the drivers and the editor, with no display
///
/// The drawing goes to standard output, unless it is saved or a screenshot is taken. A capture's own Write
/// saves nothing, and its Plot goes to the emulated plotter.
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  paracad replay sitting.capture --save part.pcad --screenshot screen.png"
)]
pub(super) struct Args {
    /// The capture, or - for standard input
    capture: PathBuf,
    /// Start from this drawing, not from an empty one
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
    let capture = Capture::load(&args.capture)?;
    let entries =
        args.open.as_deref().map_or_else(|| Ok(Editor::blank(Units::default())), station::open)?;
    let file = args.open.as_ref().map(|path| path.to_string_lossy().into_owned());
    let mut station =
        Station::new(Editor::new(entries, file, Limits::default()), capture.settings());
    if let Some(complaint) = station.editor.complaint() {
        console::warn(complaint);
    }
    let (mut stream, mut refusals) = (Vec::new(), 0);
    station::replay(&mut station, &capture, |station, line, refused| {
        let sent = station.take_sent();
        stream.extend(args.pgc.as_ref().map_or(&[][..], |_| &sent));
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
    stream.extend(station.take_sent());
    if let Some(path) = &args.screenshot {
        files::write(path, &screenshot::png(station.card())?)?;
    }
    if let Some(path) = &args.pgc {
        files::write(path, &stream)?;
    }
    let text = station.editor.finish();
    match (&args.save, &args.screenshot, &args.pgc) {
        (Some(path), ..) => Ok(files::write(path, text.as_bytes())?),
        (None, None, None) => console::output(|out| out.write_all(text.as_bytes())),
        _ => Ok(()),
    }
}
