//! What the targets in `fuzz/` cannot reach through the public API. It is built only for them.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use paracad_drivers::plotter::{Job, Mark};

use crate::advice::Wording;
use crate::files::{self, FileKind};
use crate::import::hpgl::{HpglFile, Repairs};
use crate::kernel::entry::Entry;
use crate::output::{Options, Placement};
use crate::plot::Conversation;
use crate::station::{self, ReplayFiles, Station};
use crate::tablet::TabletDriver;
use crate::tablet::capture::Capture;
use crate::{Drawing, Error, Kind, Limits, Parameter, ParticularDrawing, Values, language, values};

static ONLY_FOLDER: OnceLock<PathBuf> = OnceLock::new();

/// From now on, no file outside `folder` is read, whatever an input names.
pub fn confine_to(folder: &Path) {
    ONLY_FOLDER.get_or_init(|| files::real_path(folder));
}

pub(crate) fn check_may_read(path: &Path) -> io::Result<()> {
    let is_inside = |folder| path.canonicalize().is_ok_and(|path| path.starts_with(folder));
    ONLY_FOLDER.get().is_none_or(is_inside).then_some(()).ok_or(io::ErrorKind::NotFound.into())
}

/// Reads a drawing or a STEP file, as if it were at `path`.
pub fn drawing(path: &Path, bytes: &[u8]) -> Result<Drawing, Error> {
    Drawing::from_bytes(path, bytes.into())
}

/// A drawing's entries, which are equal wherever they stand in its text.
#[derive(Debug, PartialEq)]
pub struct Entries(Vec<Entry>);

impl Entries {
    /// `None` if the syntax is wrong.
    pub fn parse(text: &str) -> Option<Self> {
        language::parse(text).collect::<Result<_, _>>().ok().map(Self)
    }

    /// The formatted text.
    pub fn print(&self) -> String {
        language::print(&self.0)
    }
}

/// Whether the classic editor takes `text` as a value of `kind`.
pub fn is_classic_value(text: &str, kind: Kind) -> bool {
    language::parse_classic_value(text, kind).is_ok()
}

/// Whether `text` is a place on a sheet.
pub fn is_placement(text: &str) -> bool {
    Placement::parse_alignment(text).or_else(|_| Placement::parse_position(text)).is_ok()
}

/// Whether `text` is a pattern for the names of files, such as `{size}.svg`.
pub fn is_name_pattern(text: &str) -> bool {
    files::pattern_parts(text.as_ref()).is_ok()
}

/// A table's file with one more row.
pub fn with_row(table: &[u8], parameters: &[Parameter], row: &Values) -> Option<Vec<u8>> {
    values::with_row("table", table, parameters, None, row).ok().map(|(bytes, _)| bytes)
}

/// What a file is recognised as.
pub fn file_kind(bytes: &[u8]) -> String {
    FileKind::of(bytes).to_string()
}

/// The programs that a plotter is sent for an HP-GL file.
pub fn hpgl_for_plotter(bytes: &[u8], options: &Options) -> Option<Vec<Vec<u8>>> {
    let file = HpglFile::new("plot".as_ref(), bytes).ok()?;
    let prepared = file.for_plotter(options, &Repairs::default()).ok()?;
    Some(prepared.programs.into_iter().map(|program| program.bytes).collect())
}

/// Reads a capture, a log or a dump. A plotter's is played on the emulator, and a tablet's is decoded.
pub fn play_on_device(bytes: &[u8]) {
    let Ok(capture) = Capture::from_bytes("capture".as_ref(), bytes.into()) else { return };
    if let Some(conversation) = Conversation::of(&capture) {
        return drop(conversation.play());
    }
    let mut driver = TabletDriver::new(capture.settings());
    capture.tablet_bytes().for_each(|(time, bytes)| drop(driver.feed(bytes, time)));
    driver.lost_input(&capture.arrivals, Wording::PLAIN);
}

/// The text of the drawing that a capture leaves in the editor.
pub fn play_in_editor(folder: &Path, capture: &str, limits: Limits) -> Option<String> {
    let capture = Capture::parse(capture).ok()?;
    let start = capture.start.clone().unwrap_or_default();
    let editor = station::editor_in(folder, &start, limits, capture.editor).ok()?;
    let mut station = Station::new(editor, capture.replay_settings());
    station::replay(&mut station, &capture, ReplayFiles::for_test(folder), |station| {
        station.editor.take_stream();
    });
    Some(station.editor.finish())
}

/// What a `run` program draws with these requests.
pub fn serve(requests: &str, limits: Limits) -> Option<ParticularDrawing> {
    crate::export::fortran::run::serve(requests, limits).ok()
}

/// The text of the unsaved work in each recovery journal in `folder`.
pub fn recover(folder: &Path) -> Vec<String> {
    station::unsaved_texts(folder)
}

/// Where the resume file at `path` says that `job` stopped.
pub fn resume_mark(path: &Path, job: &Job) -> Option<Mark> {
    crate::plot::resume_mark(path, job)
}
