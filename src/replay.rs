//! Replays a capture through the drivers and the editor, with no display, to look at what it drew.
//!
//! ```
//! use paracad::Values;
//! use paracad::replay::Replay;
//!
//! let replay = Replay::of_text("paracad-capture 1\n0 type la0,0\n0 key enter\n0 type a30,40\n0 key enter")?;
//! assert!(replay.refusals().is_empty());
//! assert_eq!(replay.drawing()?.build(&Values::new())?.entities.len(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::path::{Path, PathBuf};
use std::{fmt, io};

pub use paracad_drivers::pgc::Card;

use crate::advice::Wording;
use crate::output::screenshot;
use crate::station::{self, PgcLog, ReplayFiles, Station};
use crate::tablet::capture::{Capture, Start};
use crate::{Drawing, Error, Limits};

/// Why a capture, or the drawing that it starts from, cannot be read.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct ReplayError(String);

impl ReplayError {
    fn new(cause: impl fmt::Display) -> Self {
        Self(format!("{cause:#}"))
    }
}

/// Input that had no effect: the editor refused it, or the tablet's driver could not read it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// Its line in the capture, from 1.
    pub line: usize,
    /// Why.
    pub reason: String,
}

/// Whether the card runs the editor's commands, which takes most of a replay's time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ScreenMode {
    Drawn,
    Blank,
}

/// The editor as a capture has left it. A replay writes no file, and plots only on the emulated plotter.
#[derive(Debug)]
pub struct Replay {
    text: String,
    /// What the drawing's `use` entries are relative to.
    path: PathBuf,
    screen: Card,
    refusals: Vec<Refusal>,
    lost_input: Vec<Refusal>,
    /// Why the drawing that was opened stops early, if it does.
    pub(crate) opening_error: Option<String>,
    pub(crate) pgc_log: PgcLog,
    /// What the capture asked to have written.
    pub(crate) files: ReplayFiles,
}

impl Replay {
    /// Replays the capture in a file, or in standard input for `-`.
    pub fn of_file(capture: impl AsRef<Path>) -> Result<Self, ReplayError> {
        let capture = Capture::load(capture.as_ref()).map_err(ReplayError::new)?;
        Self::run(&capture, None, Wording::FIXED).map_err(ReplayError::new)
    }

    /// The same, starting from `drawing` and not from an empty one or the recording's own.
    pub fn of_file_on(
        capture: impl AsRef<Path>,
        drawing: impl AsRef<Path>,
    ) -> Result<Self, ReplayError> {
        let capture = Capture::load(capture.as_ref()).map_err(ReplayError::new)?;
        Self::run(&capture, Some(drawing.as_ref()), Wording::FIXED).map_err(ReplayError::new)
    }

    /// Replays the text of a capture.
    pub fn of_text(capture: &str) -> Result<Self, ReplayError> {
        let capture = Capture::parse_file("capture".as_ref(), capture).map_err(ReplayError::new)?;
        Self::run(&capture, None, Wording::FIXED).map_err(ReplayError::new)
    }

    pub(crate) fn run(
        capture: &Capture,
        drawing: Option<&Path>,
        wording: Wording,
    ) -> Result<Self, Error> {
        let start = match drawing {
            Some(path) => station::start_from_file(path)?,
            None => capture.start.clone().unwrap_or_default(),
        };
        Self::play(capture, &start, ReplayFiles::default(), ScreenMode::Drawn, wording)
    }

    /// Replays a capture as a test, which reads the files that it names from `folder`.
    pub(crate) fn test(capture: &Capture, folder: &Path, mode: ScreenMode) -> Result<Self, Error> {
        let start = capture.start.clone().unwrap_or_default();
        Self::play(capture, &start, ReplayFiles::for_test(folder), mode, Wording::PLAIN)
    }

    fn play(
        capture: &Capture,
        start: &Start,
        files: ReplayFiles,
        mode: ScreenMode,
        wording: Wording,
    ) -> Result<Self, Error> {
        let editor =
            station::editor_in(&files.place(""), start, Limits::default(), capture.editor)?;
        let opening_error = editor.error().map(String::from);
        let mut station = Station::new(editor, capture.replay_settings());
        let mut pgc_log = PgcLog::default();
        let mut draw = |station: &mut Station| match mode {
            ScreenMode::Drawn => _ = pgc_log.follow(station),
            ScreenMode::Blank => drop(station.editor.take_stream()),
        };
        let played = station::replay(&mut station, capture, files, &mut draw);
        draw(&mut station);
        let (mut editor, screen, tablet) = station.into_parts();
        let refusal = |(line, reason)| Refusal { line, reason };
        Ok(Self {
            text: editor.finish(),
            path: played.files.place(editor.file().unwrap_or("drawing")),
            screen,
            refusals: played.refusals.into_iter().map(refusal).collect(),
            lost_input: tablet
                .lost_input(played.arrivals, wording)
                .into_iter()
                .map(refusal)
                .collect(),
            opening_error,
            pgc_log,
            files: played.files,
        })
    }

    /// The drawing, as it would be saved.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The drawing, ready for values.
    pub fn drawing(&self) -> Result<Drawing, Error> {
        Drawing::from_text(&self.path, &self.text)
    }

    /// The keys and presses that the editor refused.
    pub fn refusals(&self) -> &[Refusal] {
        &self.refusals
    }

    /// The tablet input that never reached the editor.
    pub fn lost_input(&self) -> &[Refusal] {
        &self.lost_input
    }

    /// The emulated card, whose pixels are the screen.
    pub fn screen(&self) -> &Card {
        &self.screen
    }

    /// The screen as a PNG file.
    pub fn screenshot(&self) -> io::Result<Vec<u8>> {
        screenshot::png(&self.screen)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_is_noticed_with_the_sound_off() {
        let replay =
            Replay::of_text("paracad-capture 1\nstart {\"quiet\": true}\n0 type z").unwrap();
        assert_eq!(replay.refusals().iter().map(|it| it.line).collect::<Vec<_>>(), [3]);
    }

    #[test]
    fn a_lost_press_is_told_by_its_line_unless_the_editor_had_quit() {
        let trembling = "9 tablet 80 09 30 00 06 20  C0 09 30 00 06 20  C0 09 33 00 06 20";
        let lost_lines = |before: &str| {
            let replay = Replay::of_text(&format!("paracad-capture 2\n{before}\n{trembling}"));
            replay.unwrap().lost_input().iter().map(|it| it.line).collect::<Vec<_>>()
        };
        assert_eq!(lost_lines("0 choose Line"), [3]);
        assert_eq!(lost_lines("0 choose Quit"), [0; 0]);
    }
}
