//! `paracad emulate plotter`: the emulated plotter on a port, in real time.

mod saver;
mod window;

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Duration;

use hp_gl::{Event, Fault, FaultKind, Mnemonic};
use paracad_drivers::plotter::Emulator;
use paracad_drivers::serial::{Level, LineSettings, Link, Port, PortError};

use crate::cli::args::model::{ModelArgs, paper_named};
use crate::cli::args::serial::SerialArgs;
use crate::cli::{console, targets};
use crate::interrupt;
use crate::plot::{Feeding, Recording, SheetFeeder};
use crate::tablet::capture::PlotterSetup;
use saver::Saver;
use window::{PlotterWindow, WindowRequest};

/// The longest between looks at the window and at Ctrl-C.
const TICK: Duration = Duration::from_millis(15);
/// How long the plotter must be idle for its sheet to be saved.
const IDLE_TIME: Duration = Duration::from_secs(1);
/// More than this is left with the system, so that a program that sends a whole file has to wait.
const READ_AHEAD: usize = 4096;

/// Stand in for a pen plotter, and save each sheet that is plotted
///
/// With no --port it makes a pseudo-terminal and prints its path. A sheet is saved whenever the
/// plotter falls idle, and is changed once the pen has been put away. Ctrl-C stops it.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  paracad emulate plotter --output sheets/{sheet}.svg")]
pub(super) struct Args {
    /// A real serial port to answer on [default: a new pseudo-terminal]
    #[arg(long)]
    port: Option<String>,

    /// Where each sheet goes; {sheet} is the first number that makes a new file
    #[arg(short, long, value_name = "OUT", default_value = "sheet-{sheet}.png")]
    output: PathBuf,

    /// Save all that is received and answered as a capture, for `paracad test`
    #[arg(long, value_name = "CAPTURE")]
    record: Option<PathBuf>,

    /// Show the pen moving. In the window V is VIEW, L the paper lever, and N a new sheet
    #[arg(long)]
    window: bool,

    /// Keep drawing on the same sheet, even after the pen has been put away
    #[arg(long)]
    one_sheet: bool,

    /// Stop after this many sheets
    #[arg(long, value_name = "N", conflicts_with = "one_sheet")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    sheets: Option<u32>,

    /// Run the pen and the wire this many times as fast
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000))]
    time_scale: u32,

    /// The paper that its switches are set for: a4, a3, a or b [default: a4]
    #[arg(long, value_name = "NAME")]
    paper: Option<String>,

    #[command(flatten)]
    model: ModelArgs,

    #[command(flatten)]
    serial: SerialArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let (model, line) = (args.model.model()?, args.serial.settings(LineSettings::default()));
    let paper = &paper_named(&model, args.paper.as_ref().unwrap_or(&model.papers[0].name))?;
    targets::check_recording(args.record.as_deref())?;
    let saver = Saver::start(&args.output, &model, paper.clone())?;
    let window = args.window.then(|| PlotterWindow::open(&model, paper)).transpose()?;
    let setup = PlotterSetup {
        model: Some(args.model.file_text()?.unwrap_or_else(|| model.name.clone())),
        paper: Some(paper.name.clone()),
        line: Some(line),
    };
    let recording =
        args.record.as_deref().map(|path| Recording::create(path, &setup)).transpose()?;
    interrupt::catch();
    let link = open(args.port.as_deref(), line)?;
    let name = &model.description;
    console::note(format_args!("emulating the {name} with {paper} paper, at {line}"));

    let feeding = if args.one_sheet { Feeding::Manual } else { Feeding::Automatic };
    let mut session = PlotterSession {
        link,
        emulator: Emulator::new(&model, paper, line),
        sheet_feeder: SheetFeeder::new(feeding),
        window,
        saver,
        recording,
        time_scale: args.time_scale,
        dtr: None,
        busy_at: Duration::ZERO,
        warnings: HashSet::new(),
        lost: 0,
    };
    let outcome = session.serve(args.sheets.map_or(usize::MAX, |count| count as usize));
    session.sheet_feeder.change_sheet();
    session.save();
    session.saver.finish().and(outcome)?;
    match session.recording.as_ref().and_then(Recording::error) {
        Some(cause) => anyhow::bail!("the capture stops early: {cause}"),
        None => Ok(()),
    }
}

fn open(port: Option<&str>, line: LineSettings) -> anyhow::Result<Box<dyn Link>> {
    match port {
        Some(name) => Ok(Box::new(Port::open(name, line)?)),
        #[cfg(unix)]
        None => {
            let terminal = paracad_drivers::serial::PseudoTerminal::new()?;
            console::output(|out| writeln!(out, "{}", terminal.path()))?;
            Ok(Box::new(terminal))
        }
        #[cfg(not(unix))]
        None => Err(super::no_pseudo_terminals()),
    }
}

struct PlotterSession {
    link: Box<dyn Link>,
    emulator: Emulator,
    sheet_feeder: SheetFeeder,
    window: Option<PlotterWindow>,
    saver: Saver,
    recording: Option<Recording>,
    time_scale: u32,
    dtr: Option<Level>,
    /// When the plotter last had something to do.
    busy_at: Duration,
    /// The faults that have been reported since it was last idle.
    warnings: HashSet<(Option<Mnemonic>, FaultKind)>,
    /// How many lost bytes have been reported.
    lost: usize,
}

impl PlotterSession {
    fn serve(&mut self, sheets: usize) -> anyhow::Result<()> {
        while !interrupt::is_interrupted()
            && self.sheet_feeder.finished() < sheets
            && !self.saver.has_failed()
        {
            self.exchange()?;
            if !self.emulator.is_idle() {
                self.busy_at = self.link.now();
            } else if self.link.now() - self.busy_at >= IDLE_TIME {
                self.idle();
            }
            match self.window.as_mut().and_then(|window| window.refresh(&self.emulator)) {
                Some(WindowRequest::Hold(hold)) => self.emulator.set_hold(hold),
                Some(WindowRequest::NewSheet) => self.sheet_feeder.change_sheet(),
                Some(WindowRequest::Quit) => break,
                None => {}
            }
            self.save();
        }
        Ok(())
    }

    /// Waits for bytes or for the emulator's next move, and passes on what each end has to say.
    fn exchange(&mut self) -> Result<(), PortError> {
        let due = self.emulator.next_change().map(|time| time / self.time_scale);
        let wait = due.map_or(TICK, |due| due.saturating_sub(self.link.now()));
        let wait = wait.clamp(Duration::from_millis(1), TICK);
        let mut bytes = [0; READ_AHEAD];
        let count = if self.emulator.backlog() < READ_AHEAD {
            self.link.receive(&mut bytes, wait)?
        } else {
            std::thread::sleep(wait);
            0
        };
        self.advance();
        let (flow, replies) = (self.link.far_flow_control(), self.emulator.take_replies());
        self.emulator.set_host_flow_control(flow);
        self.emulator.receive(&bytes[..count]);
        self.link.send(&replies)?;
        if let Some(recording) = &mut self.recording {
            let now = self.emulator.now();
            recording.plotter_sent(now, &replies);
            recording.host_obeys(now, flow);
            recording.host_sent(now, &bytes[..count]);
        }

        let level = if self.emulator.is_ready() { Level::High } else { Level::Low };
        if self.dtr.replace(level) == Some(level) {
            return Ok(());
        }
        match self.link.set_terminal_ready(level) {
            Err(PortError::NoModemLines) => Ok(()),
            outcome => outcome,
        }
    }

    fn advance(&mut self) {
        // A capture has whole milliseconds, and must replay exactly.
        let now = Duration::from_millis((self.link.now() * self.time_scale).as_millis() as u64);
        self.emulator.advance(now, &mut |event| {
            self.sheet_feeder.follow(event);
            if let Some(window) = &mut self.window {
                window.follow(event, self.sheet_feeder.finished());
            }
            if let Event::Fault(fault @ Fault { mnemonic, kind, .. }) = event
                && self.warnings.insert((*mnemonic, *kind))
            {
                console::warn(fault);
            }
        });
    }

    fn idle(&mut self) {
        self.sheet_feeder.idle();
        self.warnings.clear();
        let lost = self.emulator.tally().lost - self.lost;
        if lost > 0 {
            self.lost += lost;
            console::warn(format_args!(
                "the buffer overflowed and {lost} bytes were lost; the sender needs a handshake"
            ));
        }
    }

    fn save(&mut self) {
        for snapshot in self.sheet_feeder.take_snapshots() {
            self.saver.save(snapshot);
        }
    }
}
