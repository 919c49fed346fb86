//! `paracad emulate tablet`: plays a capture on a port, or is a tablet of some make there.

use std::path::PathBuf;
use std::thread::sleep;
use std::time::Duration;

use anyhow::ensure;
use paracad_drivers::digitiser::{EmulatedTablet, Protocol, Size, StylusState, TabletModel};
use paracad_drivers::serial::{LineSettings, Link, Port, PortError};

use crate::cli::args::serial::SerialArgs;
use crate::station::front_end::TabletWindow;
use crate::tablet::capture::Capture;
use crate::tablet::{StylusMoves, play};

/// How often the emulated tablet looks at its stylus.
const TICK: Duration = Duration::from_millis(3);
/// How long it stays after the last move of a capture, so that the move is reported.
const LINGERING: Duration = Duration::from_millis(300);

/// Be a tablet of any make from power-on, or play the tablet bytes of a capture
///
/// With --make it obeys that make's commands. A capture moves its stylus once the host has set it up,
/// or the mouse does in a window; otherwise it rests in the middle. Without --make, the capture's bytes are sent as they are.
///
/// With no port it makes a pseudo-terminal, prints its path, and starts when a program opens it.
/// It ends, which unplugs the tablet, once the capture has been played and every byte has been read.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  printf 'paracad-capture 1\\n0 tablet C0 09 30 00 06 20\\n' | paracad emulate tablet -")]
pub(super) struct Args {
    /// The capture, or - for standard input
    #[arg(required_unless_present = "make")]
    capture: Option<PathBuf>,
    #[arg(long, visible_alias = "model", value_name = "NAME", help = make_help(), long_help = long_make_help())]
    make: Option<TabletModel>,
    /// Its active area in inches, or as 297x210mm [default: usual for the make]
    #[arg(long, value_name = "WxH", requires = "make")]
    size: Option<Size>,
    /// Show its surface in a window, with the mouse as its puck: left, middle, right and Shift-left
    #[arg(long, requires = "make", conflicts_with = "capture")]
    window: bool,
    /// The serial port to play on [default: a new pseudo-terminal]
    #[arg(long)]
    port: Option<String>,
    /// Play this many times as fast
    #[arg(long = "time-scale", visible_alias = "speed", value_name = "FACTOR")]
    #[arg(default_value_t = 1.0, value_parser = parse_speed)]
    speed: f64,
    /// Stay plugged in after the capture, until interrupted
    #[arg(long)]
    hold: bool,
    #[command(flatten)]
    serial: SerialArgs,
}

fn make_help() -> String {
    let names: Vec<_> = TabletModel::all().map(|model| model.name).collect();
    format!("The tablet to be: {}", names.join(", "))
}

fn long_make_help() -> String {
    let rows = TabletModel::all().map(|model| format!("\n- {model}: {}", model.description));
    format!("The tablet to be:{}", rows.collect::<String>())
}

fn parse_speed(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|speed| (0.01..=1e6).contains(speed))
        .ok_or("give a number from 0.01 to 1000000")
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let capture = args.capture.as_deref().map(Capture::load).transpose()?;
    let name = args.capture.clone().unwrap_or_default();
    let Some(model) = args.make else {
        let capture = capture.unwrap_or_default();
        ensure!(
            capture.tablet_bytes().next().is_some(),
            "{} has no `tablet` lines to play; `paracad replay` runs its keys and its mouse",
            name.display()
        );
        return play_bytes(&capture, &args);
    };
    let mut tablet = EmulatedTablet::new(model).with_size(args.size.unwrap_or(model.size));
    let moves = capture.map(|capture| StylusMoves::of(&capture, args.speed));
    ensure!(
        !moves.as_ref().is_some_and(StylusMoves::is_done),
        "{} has no `tablet` or `mouse` reports to move the stylus with",
        name.display()
    );
    let window = args.window.then(|| TabletWindow::open(model.name, tablet.size())).transpose()?;
    if moves.is_none() && window.is_none() {
        let Size { width, height } = tablet.size();
        tablet.set_stylus(Some(StylusState::new(width / 2.0, height / 2.0, 0)));
    }
    let ends = moves.is_some() && !args.hold;
    let mut session = TabletSession {
        tablet,
        moves: moves.unwrap_or_else(StylusMoves::live),
        window,
        ends,
        busy_at: Duration::ZERO,
    };
    match &args.port {
        Some(name) => session.serve_port(name, &args.serial),
        None => session.serve_pseudo_terminal(),
    }
}

/// An emulated tablet, and what moves its stylus.
struct TabletSession {
    tablet: EmulatedTablet,
    moves: StylusMoves,
    window: Option<TabletWindow>,
    /// Whether it ends after the last move.
    ends: bool,
    /// When there last was a move to make.
    busy_at: Duration,
}

impl TabletSession {
    /// Gives whether to go on. `began` is when the tablet was switched on.
    fn step(&mut self, link: &mut impl Link, began: Duration) -> Result<bool, PortError> {
        let mut heard = [0; 256];
        let count = link.receive(&mut heard, TICK)?;
        let now = link.now().saturating_sub(began);
        if !self.follow_window() {
            return Ok(false);
        }
        if !self.moves.is_done() {
            self.busy_at = now;
        }
        self.moves.show(&mut self.tablet, now);
        link.send(&self.tablet.advance(&heard[..count], now))?;
        Ok(!self.ends || now < self.busy_at + LINGERING)
    }

    /// Gives false once the window has been closed.
    fn follow_window(&mut self) -> bool {
        let Some(window) = &mut self.window else { return true };
        let Some(moves) = window.moves() else { return false };
        moves.into_iter().for_each(|stylus| self.moves.add(stylus, Duration::ZERO));
        true
    }

    fn serve_port(&mut self, name: &str, serial: &SerialArgs) -> anyhow::Result<()> {
        let mut line = self.tablet.line();
        let mut port = Port::open(name, serial.settings(line))?;
        while self.step(&mut port, Duration::ZERO)? {
            if std::mem::replace(&mut line, self.tablet.line()) != line {
                port.set_line(line);
            }
        }
        Ok(())
    }

    #[cfg(unix)]
    fn serve_pseudo_terminal(&mut self) -> anyhow::Result<()> {
        let mut port = announced_port()?;
        while !port.has_had_reader() {
            if self.window.as_mut().is_some_and(|window| window.moves().is_none()) {
                return Ok(());
            }
            sleep(TICK);
        }
        let began = port.line().now();
        while self.step(port.line(), began)? {}
        Ok(())
    }

    #[cfg(not(unix))]
    fn serve_pseudo_terminal(&mut self) -> anyhow::Result<()> {
        Err(super::no_pseudo_terminals())
    }
}

fn play_bytes(capture: &Capture, args: &Args) -> anyhow::Result<()> {
    let Some(name) = &args.port else { return play_on_pseudo_terminal(capture, args) };
    let line = args
        .serial
        .settings(capture.settings().protocol.map_or(LineSettings::default(), Protocol::line));
    let mut port = Port::open(name, line)?;
    let mut on_wire_until = port.now();
    play(capture, args.speed, |bytes| {
        on_wire_until = on_wire_until.max(port.now()) + line.wire_time(bytes.len());
        port.send(bytes)
    })?;
    // Closing a USB adapter discards what it still holds.
    sleep(on_wire_until.saturating_sub(port.now()));
    hold(args);
    Ok(())
}

#[cfg(unix)]
fn announced_port() -> anyhow::Result<paracad_drivers::digitiser::EmulatedPort> {
    let port = paracad_drivers::digitiser::EmulatedPort::new()?;
    crate::cli::console::output(|out| writeln!(out, "{}", port.path()))?;
    Ok(port)
}

#[cfg(unix)]
fn play_on_pseudo_terminal(capture: &Capture, args: &Args) -> anyhow::Result<()> {
    let mut port = announced_port()?;
    port.wait_for_reader();
    play(capture, args.speed, |bytes| port.send(bytes))?;
    port.drain()?;
    hold(args);
    Ok(())
}

#[cfg(not(unix))]
fn play_on_pseudo_terminal(_: &Capture, _: &Args) -> anyhow::Result<()> {
    Err(super::no_pseudo_terminals())
}

fn hold(args: &Args) {
    if args.hold {
        loop {
            std::thread::park();
        }
    }
}
