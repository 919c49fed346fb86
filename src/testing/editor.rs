//! The test of an editor's capture: its drawing, its screen, and its drawing as HP-GL.

use std::path::PathBuf;

use hp_gl::{Model, Paper};

use super::Outcome;
use super::expectation::{Actual, Expectation};
use crate::Values;
use crate::advice::Wording;
use crate::output::{self, Format, Options};
use crate::replay::{Refusal, Replay, ScreenMode};
use crate::tablet::capture::Capture;

pub(super) struct Replayed<'a> {
    capture: &'a Capture,
    folder: PathBuf,
    /// It is drawn only if it is to be compared. A failure has it drawn by a second replay.
    screen: ScreenMode,
    replay: Replay,
}

pub(super) fn replay<'a>(
    capture: &'a Capture,
    outcome: &mut Outcome,
) -> anyhow::Result<Replayed<'a>> {
    let folder = outcome.capture.parent().unwrap_or(".".as_ref()).to_owned();
    let has_picture = Expectation::Picture.beside(&outcome.capture).exists();
    let screen = if has_picture { ScreenMode::Drawn } else { ScreenMode::Blank };
    let replay = Replay::test(capture, &folder, screen)?;
    outcome.notes.extend(replay.opening_error.clone());
    for Refusal { line, reason } in replay.refusals() {
        outcome.failures.push(outcome.at(*line, format_args!("refused: {reason}")));
    }
    if !replay.refusals().is_empty() {
        outcome.notes.push(
            "a slip can be deleted from the capture, with all the lines of its answer".into(),
        );
    }
    for Refusal { line, reason } in replay.lost_input() {
        outcome.failures.push(outcome.at(*line, reason));
    }
    Ok(Replayed { capture, folder, screen, replay })
}

impl Actual for Replayed<'_> {
    const EXPECTATIONS: &'static [Expectation] = &Expectation::ALL;
    const REQUIRED: &'static [Expectation] = &[Expectation::Drawing];
    const ALWAYS_LEFT: &'static [Expectation] = &[Expectation::Drawing, Expectation::Picture];

    fn file(&self, expectation: Expectation) -> anyhow::Result<Vec<u8>> {
        Ok(match expectation {
            Expectation::Drawing => self.replay.text().into(),
            Expectation::Picture if self.screen == ScreenMode::Drawn => self.replay.screenshot()?,
            Expectation::Picture => {
                Replay::test(self.capture, &self.folder, ScreenMode::Drawn)?.screenshot()?
            }
            Expectation::Hpgl => {
                let (drawing, mut hpgl) =
                    (self.replay.drawing()?.build(&Values::new())?, Vec::new());
                let options = Options { wording: Wording::FIXED, ..Options::default() };
                output::write(&drawing, Format::Hpgl, &options, &mut hpgl)?;
                hpgl
            }
        })
    }

    fn plotter(&self) -> (&Model, &Paper) {
        (Model::hp7475a(), &Model::hp7475a().papers[0])
    }
}
