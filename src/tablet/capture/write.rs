//! Records a capture a line at a time, so that a kill loses nothing.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use paracad_drivers::digitiser::Settings;

use super::plotter::flow_name;
use super::quoting::{quoted, quoted_bytes};
use super::{
    Arrival, Capture, EditorKind, Input, IoOutcome, Key, MAGIC, PlotterSetup, Start,
    StatedSettings, TABLET_MENU, VERSION,
};
use crate::files::{self, Content};

/// A capture being written.
#[derive(Debug)]
pub(crate) struct Recorder {
    path: PathBuf,
    file: File,
    /// How many bytes the whole lines come to.
    length: u64,
}

impl Recorder {
    /// Replaces the file with a capture that has no input yet, for a tablet with these settings.
    pub(crate) fn create(path: &Path, tablet: &Settings, editor: EditorKind) -> io::Result<Self> {
        Self::with_header(path, format!("{MAGIC} {}\n{}", editor.format(), setting_lines(tablet)))
    }

    /// Replaces the file with a conversation with this plotter, in which nothing is said yet.
    pub(crate) fn for_plotter(path: &Path, plotter: &PlotterSetup) -> io::Result<Self> {
        Self::with_header(path, format!("{MAGIC} {VERSION}\n{plotter}"))
    }

    fn with_header(path: &Path, header: String) -> io::Result<Self> {
        files::save(path, Content::Capture, header.as_bytes())?;
        let file =
            File::options().append(true).open(path).map_err(|cause| unwritable(path, cause))?;
        Ok(Self { path: path.to_owned(), file, length: header.len() as u64 })
    }

    /// States that the tablet has its menu.
    pub(crate) fn tablet_menu(&mut self) -> io::Result<()> {
        self.append(format!("{TABLET_MENU}\n"))
    }

    /// States what the editor starts from. Call it once, before any input.
    pub(crate) fn start(&mut self, start: &Start) -> io::Result<()> {
        self.append(format!("start {}\n", serde_json::to_string(start)?))
    }

    /// Appends a line. `time` is cut to whole milliseconds, so give the drivers the same.
    pub(crate) fn record(&mut self, time: Duration, input: &Input) -> io::Result<()> {
        self.append(line(time, input))
    }

    fn append(&mut self, line: String) -> io::Result<()> {
        if self.length + line.len() as u64 > Capture::SIZE_LIMIT {
            return Err(too_large(&self.path));
        }
        if let Err(cause) = self.file.write_all(line.as_bytes()) {
            // Half a line on a full disk would spoil the lines before it.
            let _ = self.file.set_len(self.length);
            return Err(unwritable(&self.path, cause));
        }
        self.length += line.len() as u64;
        Ok(())
    }
}

impl Capture {
    /// Saves the bytes on its serial line as a capture, for a tablet with these settings.
    pub(crate) fn save_serial_bytes(&self, path: &Path, tablet: &Settings) -> io::Result<()> {
        /// The most bytes on a line.
        const WIDTH: usize = 32;
        let settings = self.plotter.as_ref().map_or(setting_lines(tablet), ToString::to_string);
        let mut text = format!("{MAGIC} {}\n{settings}", self.editor.format());
        for Arrival { time, input, .. } in &self.arrivals {
            let (source, bytes): (fn(_) -> _, _) = match input {
                Input::Tablet(bytes) if !bytes.is_empty() => (Input::Tablet, bytes),
                Input::Host(bytes) => (Input::Host, bytes),
                Input::Plotter(bytes) => (Input::Plotter, bytes),
                Input::Tablet(_) | Input::Unplugged | Input::Found(_) | Input::Flow(_) => {
                    text += &line(*time, input);
                    continue;
                }
                _ => continue,
            };
            for piece in bytes.chunks(WIDTH) {
                text += &line(*time, &source(piece.to_vec()));
                if text.len() as u64 > Self::SIZE_LIMIT {
                    return Err(too_large(path));
                }
            }
        }
        files::save(path, Content::Capture, text.as_bytes())
    }
}

fn setting_lines(tablet: &Settings) -> String {
    StatedSettings::of(tablet).phrases().map(|phrase| phrase + "\n").collect()
}

fn line(time: Duration, input: &Input) -> String {
    format!("{} {}\n", time.as_millis(), describe(input))
}

fn describe(input: &Input) -> String {
    let hex = |bytes: &[u8]| bytes.iter().map(|byte| format!(" {byte:02X}")).collect::<String>();
    match input {
        Input::Text(text) => format!("type {}", quoted(text)),
        Input::Key(Key::Char(letter)) => format!("type {}", quoted(&letter.to_string())),
        Input::Key(key) => format!("key {key}"),
        Input::Tablet(bytes) => format!("tablet{}", hex(bytes)),
        Input::Mouse(bytes) => format!("mouse{}", hex(bytes)),
        Input::Found(found) => found.phrases().fold("found".into(), |line, it| line + " " + &it),
        Input::Host(bytes) => format!("host {}", quoted_bytes(bytes)),
        Input::Plotter(bytes) => format!("plotter {}", quoted_bytes(bytes)),
        Input::Flow(flow) => format!("flow {}", flow_name(*flow)),
        Input::Unplugged => "unplug".into(),
        Input::Outcome(IoOutcome::Done) => "done".into(),
        Input::Outcome(IoOutcome::Exists) => "exists".into(),
        Input::Outcome(IoOutcome::Failed(reason)) => format!("failed {}", quoted(reason)),
        Input::Shift(is_down) => format!("shift {}", if *is_down { "down" } else { "up" }),
        Input::Screen(width, height) => format!("screen {width}x{height}"),
        Input::Reloaded(text) => format!("reloaded {}", quoted(text)),
        Input::Step(step) => step.to_string(),
        Input::Means(step) => format!("means {step}"),
    }
}

fn too_large(path: &Path) -> io::Error {
    let full = format!("a capture holds at most {} MiB", Capture::SIZE_LIMIT >> 20);
    unwritable(path, io::Error::new(io::ErrorKind::FileTooLarge, full))
}

fn unwritable(path: &Path, cause: io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("cannot write {}: {cause}", path.display()))
}
