//! `paracad draft`: the editor, in a window or in the terminal.

use std::path::PathBuf;
use std::sync::mpsc;

use anyhow::anyhow;

use super::advice;
use super::args::limits::LimitArgs;
use super::args::serial::SerialArgs;
use super::args::tablet::{SetupArgs, TabletArgs};
use super::console::{self, Usage};
use crate::Units;
use crate::files::is_standard_stream;
use crate::station::Document;
use crate::station::front_end::{FrontEnd, FrontEndKind, Message};
use crate::station::live::{LiveSession, StationSetup};
use crate::tablet::LiveTablet;
use crate::tablet::capture::EditorKind;

/// Draw in the editor, with a tablet or the mouse and keys
///
/// The editor opens in a window, and the terminal lists the entries and the parameters. With no display it
/// runs in the terminal. A menu choice is its underlined letter or a click on it; ? is help, and Q quits.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  paracad draft plate.pcad")]
pub(super) struct Args {
    /// The drawing, which need not exist yet. A STEP file is saved as FILE.pcad, and so is a new
    /// drawing that imports an SVG or DXF file
    file: Option<PathBuf>,
    /// The serial port of a tablet
    #[arg(long, value_name = "PORT")]
    tablet: Option<String>,
    /// The tablet has the sheet from `paracad tablet-menu` on it
    #[arg(long, requires = "tablet", conflicts_with = "classic")]
    tablet_menu: bool,
    /// Run in the terminal, even if there is a display
    #[arg(long)]
    terminal: bool,
    /// Use the thesis's menus, which ask one question at a time
    #[arg(long)]
    classic: bool,
    /// Save every key and report as a capture, for `paracad replay`
    #[arg(long, value_name = "CAPTURE")]
    record: Option<PathBuf>,
    /// Save the hex commands that the card was sent, for `paracad pgc`
    #[arg(long, value_name = "FILE")]
    pgc: Option<PathBuf>,
    /// Make the window this many times 640 x 480 [default: most of the display]
    #[arg(long, visible_alias = "window-scale", value_name = "N", conflicts_with = "terminal")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=8))]
    scale: Option<u8>,
    /// Silence the pip and the beep
    #[arg(short, long)]
    quiet: bool,
    /// The units of a new drawing [default: mm]
    #[arg(long)]
    units: Option<UnitsArg>,
    /// The port that Plot offers [default: virtual, the emulated plotter]
    #[arg(long, value_name = "PORT", env = "PARACAD_PLOTTER_PORT")]
    port: Option<String>,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    tablet_settings: TabletArgs,
    #[command(flatten)]
    tablet_setup: SetupArgs,
    #[command(flatten)]
    serial: SerialArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum UnitsArg {
    Mm,
    #[value(alias = "inches", alias = "in")]
    Inch,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let document = args.document()?;
    let connection = args.tablet.as_ref().map(|port| {
        args.tablet_setup.connection(port, args.tablet_settings.settings(), &args.serial)
    });
    let (post, inbox) = mpsc::channel();
    let plots = post.clone();
    let on_plot_message = move |status| drop(plots.send(Message::Plot(status)));
    let mut session = LiveSession::new(document, args.setup(), on_plot_message)?;
    if let Some(connection) = connection.transpose()? {
        session.watch_tablet(LiveTablet::start(connection, post.clone())?, advice::OPTIONS);
    }
    let place = if args.terminal {
        FrontEndKind::Terminal
    } else {
        FrontEndKind::Window(args.scale.map(usize::from))
    };
    let front_end = FrontEnd::open(place, args.setup().editor, &post)?;
    args.record.as_deref().map(|path| session.record(path)).transpose()?;
    args.pgc.as_deref().map(|path| session.log_pgc(path)).transpose()?;

    let outcome = front_end.run(&mut session, &inbox);
    let has_kept_work = session.has_kept_work();
    session.end().into_iter().for_each(console::warn);
    outcome.map_err(|cause| match has_kept_work {
        true => anyhow!("{cause:#}; the next `paracad draft` will offer the unsaved work"),
        false => cause,
    })
}

impl Args {
    fn document(&self) -> anyhow::Result<Document> {
        let outputs = || self.record.iter().chain(&self.pgc);
        if self.file.iter().chain(outputs()).any(is_standard_stream) {
            return Err(Usage("the editor needs the names of files, not -".into()).into());
        }
        let units = match self.units {
            Some(UnitsArg::Inch) => Units::Inches,
            Some(UnitsArg::Mm) | None => Units::Millimetres,
        };
        let open = |path| Document::open(path, units);
        let document = self.file.as_deref().map_or_else(|| Ok(Document::unnamed(units)), open)?;
        if let Some(path) = outputs().find(|path| document.is_at(path)) {
            let message = format!("{} is the drawing; record to another file", path.display());
            return Err(Usage(message).into());
        }
        if self.units.is_some() && document.is_old() {
            console::warn("--units is for a new drawing; this one keeps its own");
        }
        Ok(document)
    }

    fn setup(&self) -> StationSetup {
        StationSetup {
            editor: if self.classic { EditorKind::Classic } else { EditorKind::Default },
            tablet: self.tablet_settings.settings(),
            has_tablet_menu: self.tablet_menu,
            limits: self.limits.limits(),
            port: self.port.clone(),
            quiet: self.quiet,
        }
    }
}
