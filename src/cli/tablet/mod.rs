//! `paracad tablet`: shows what a tablet is sending, and what the driver makes of it.

mod lines;
mod monitor;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use paracad_drivers::digitiser::{Decoder, Protocol, Settings};
use paracad_drivers::serial::PortError;

use self::monitor::{Monitor, print_hint};
use super::args::serial::SerialArgs;
use super::args::tablet::{SetupArgs, TabletArgs};
use super::{console, targets};
use crate::files;
use crate::interrupt;
use crate::tablet::capture::{Capture, EditorKind, Input, Recorder, StatedSettings};
use crate::tablet::{PortEvent, TabletConnection, TabletPort, hints};

/// How many bytes of a capture show whether it is from a Kurta.
const OPENING: usize = 4096;
/// How long a read of the port waits.
const TICK: Duration = Duration::from_millis(20);
/// How long a tablet that was started is waited for after an unplug.
const RETURN_TIMEOUT: Duration = Duration::from_secs(15);

/// Show what a tablet sends: position, buttons, raw bytes and dropped packets
///
/// Says which protocol it is, and gives a hint when reports or presses are being lost. On a port it
/// runs until Ctrl-C, or until the tablet is unplugged; with --setup, it waits a while for its return.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  printf 'paracad-capture 1\\n0 tablet C0 09 30 00 06 20\\n' | paracad tablet - --json")]
pub(super) struct Args {
    /// A serial port, a capture, another tool's log, a raw dump of bytes, or - for standard input
    source: String,
    /// Print a line of JSON for each report, in counts
    #[arg(long)]
    json: bool,
    /// Add the time to each line of JSON, as "ms"
    #[arg(long, requires = "json")]
    times: bool,
    /// Print what the editor would be told (moved, pressed, released, lifted) in place of packets
    #[arg(long)]
    events: bool,
    /// Stop after this many lines
    #[arg(long, value_name = "N")]
    count: Option<u64>,
    /// Save what arrives on the port, or what the log holds, as a capture
    #[arg(long, value_name = "CAPTURE")]
    record: Option<PathBuf>,
    #[command(flatten)]
    tablet: TabletArgs,
    #[command(flatten)]
    setup: SetupArgs,
    #[command(flatten)]
    serial: SerialArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    targets::check_recording(args.record.as_deref())?;
    let monitor = if is_port(&args.source) { Some(watch_port(&args)?) } else { read_file(&args)? };
    let Some(mut monitor) = monitor else { return Ok(()) };
    monitor.finish()?;
    monitor.sum_up()
}

/// A device, or a name that only a port would have.
fn is_port(source: &str) -> bool {
    #[cfg(unix)]
    if let Ok(found) = std::fs::metadata(source) {
        use std::os::unix::fs::FileTypeExt;
        return found.file_type().is_char_device();
    }
    let number = source.to_ascii_uppercase().strip_prefix("COM").map(str::parse::<u16>);
    source.starts_with("/dev/") || source.starts_with(r"\\.\") || matches!(number, Some(Ok(_)))
}

/// Gives `None` if there was only a plotter's log to turn into a capture.
fn read_file(args: &Args) -> anyhow::Result<Option<Monitor<'_>>> {
    let path = Path::new(&args.source);
    targets::refuse_overwrite([path], &args.record)?;
    let mut capture = Capture::from_any_bytes(path, files::read(path, Capture::SIZE_LIMIT)?)?;
    capture.restate(args.tablet.stated());
    let settings = capture_settings(&capture, args);
    if let Some(record) = &args.record {
        capture.save_serial_bytes(record, &capture.recognised(settings))?;
        if capture.plotter.is_some() {
            console::note(format_args!("saved {}, a plotter's conversation", record.display()));
            return Ok(None);
        }
    }
    capture.refuse_conversation(path)?;
    let mut monitor = Monitor::new(args, settings);
    for arrival in &capture.arrivals {
        match &arrival.input {
            Input::Tablet(bytes) => monitor.feed(bytes, arrival.time)?,
            Input::Found(found) => monitor.change_tablet(found.over(settings))?,
            Input::Unplugged => monitor.finish()?,
            _ => {}
        }
    }
    Ok(Some(monitor))
}

/// The capture's own settings, unless it names no protocol and is plainly not from a Kurta.
fn capture_settings(capture: &Capture, args: &Args) -> Settings {
    let survey = |settings| {
        let mut decoder = Decoder::new(settings);
        let opening = capture.tablet_bytes().flat_map(|(_, bytes)| bytes).take(OPENING);
        decoder.feed(&opening.copied().collect::<Vec<_>>(), Duration::ZERO);
        decoder.finish();
        let health = decoder.health();
        (decoder.protocol(), health.reports, health.torn + health.stray_bytes)
    };
    let (stated, recognising) = (capture.settings(), capture.stated.over(Settings::default()));
    match (survey(stated), survey(recognising)) {
        ((_, reports, dropped), (Some(found), better_reports, less_dropped))
            if found != Protocol::KURTA
                && (2 * less_dropped < dropped || reports == 0 && better_reports > 0) =>
        {
            console::warn(format_args!(
                "{} is not from a Kurta; add the line `protocol {found}` to replay it",
                args.source
            ));
            recognising
        }
        _ => stated,
    }
}

fn watch_port(args: &Args) -> anyhow::Result<Monitor<'_>> {
    let settings = args.tablet.settings();
    let connection = args.setup.connection(&args.source, settings, &args.serial)?;
    let mut port = connection.open()?;
    let mut recorder = args
        .record
        .as_deref()
        .map(|path| Recorder::create(path, &settings, EditorKind::Classic))
        .transpose()?;
    let mut record = |now, input| recorder.as_mut().map_or(Ok(()), |it| it.record(now, &input));
    interrupt::catch();
    console::note(match connection.starts {
        true => format!("looking for a tablet on {}; Ctrl-C stops", args.source),
        false => format!("listening to {} at {}; Ctrl-C stops", args.source, connection.line),
    });

    let (mut monitor, began, mut is_missed) = (Monitor::new(args, settings), Instant::now(), false);
    while !interrupt::is_interrupted() && monitor.wants_more() {
        let arrived = match port.receive(TICK) {
            Err(PortError::Unplugged(name)) if monitor.has_heard() || connection.starts => {
                console::note(format_args!("{name} was unplugged"));
                monitor.finish()?;
                drop(port);
                let Some(replugged) = wait_for_return(&connection) else { break };
                record(began.elapsed(), Input::Unplugged)?;
                port = replugged;
                continue;
            }
            arrived => arrived?,
        };
        let now = began.elapsed();
        for heard in arrived {
            match heard {
                PortEvent::Reports(bytes) => {
                    record(now, Input::Tablet(bytes.clone()))?;
                    monitor.feed(&bytes, now)?;
                }
                PortEvent::Sent(bytes) => record(now, Input::Host(bytes))?,
                PortEvent::Found(tablet) => {
                    record(now, Input::Found(StatedSettings::found(&tablet, settings)))?;
                    monitor.change_tablet(tablet.settings(settings))?;
                    console::note(format_args!("found {tablet}"));
                }
                PortEvent::NotFound if std::mem::replace(&mut is_missed, true) => {}
                PortEvent::NotFound => print_hint(hints::NOT_FOUND),
            }
        }
        monitor.feed(&[], now)?;
        monitor.flush()?;
        monitor.advise();
    }
    Ok(monitor)
}

/// Only a tablet that is started is waited for, and a pseudo-terminal never returns by its own name.
fn wait_for_return(connection: &TabletConnection) -> Option<TabletPort> {
    let is_pseudo = ["/dev/pts/", "/dev/ttys"].iter().any(|it| connection.port.starts_with(it));
    let end = Instant::now() + RETURN_TIMEOUT;
    while connection.starts && !is_pseudo && Instant::now() < end && !interrupt::is_interrupted() {
        std::thread::sleep(10 * TICK);
        if let Some(port) = connection.reopen() {
            return Some(port);
        }
    }
    None
}
