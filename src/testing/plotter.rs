//! The test of a plotter's conversation: the emulator's faults, its answers and its sheets.

use hp_gl::{Model, Paper};

use super::Outcome;
use super::expectation::{Actual, Expectation};
use crate::output::{self, Format};
use crate::plot::{Conversation, Playback};

/// The most answers that are listed.
const ANSWER_LIMIT: usize = 8;

pub(super) fn play(conversation: &Conversation, outcome: &mut Outcome) -> anyhow::Result<Playback> {
    let playback = conversation.play()?;
    for (line, fault) in &playback.faults {
        outcome.failures.push(outcome.at(*line, fault));
    }
    // A sender may be tested with no plotter at all.
    if !conversation.answers.is_empty() {
        note_answers(&conversation.answers, &playback.answers, outcome);
    }
    Ok(playback)
}

fn note_answers(recorded: &[(usize, String)], emulated: &[String], outcome: &mut Outcome) {
    let pairs = recorded.iter().zip(emulated);
    let mut differing: Vec<_> =
        pairs.filter(|((_, recorded), emulated)| recorded != *emulated).collect();
    if !differing.is_empty() {
        outcome.notes.push(format!(
            "answers that differ: {} of {}",
            differing.len(),
            recorded.len()
        ));
    }
    // A lone number is mostly the room in the buffer, which the least change of pace alters.
    differing.sort_by_key(|((_, recorded), _)| recorded.parse::<u32>().is_ok());
    for ((line, recorded), emulated) in differing.into_iter().take(ANSWER_LIMIT) {
        let message = format!("the plotter answered {recorded:?}, and the emulator {emulated:?}");
        outcome.notes.push(outcome.at(*line, message));
    }
    if recorded.len() != emulated.len() {
        let (recorded, emulated) = (recorded.len(), emulated.len());
        let counts = format!("{recorded} from the plotter, and {emulated} from the emulator");
        outcome.notes.push(format!("the answers differ in number: {counts}"));
    }
}

impl Actual for Playback {
    const EXPECTATIONS: &'static [Expectation] = &[Expectation::Hpgl, Expectation::Picture];
    const REQUIRED: &'static [Expectation] = Self::EXPECTATIONS;
    const ALWAYS_LEFT: &'static [Expectation] = Self::EXPECTATIONS;

    /// The HP-GL has a program for each sheet. The picture has all the ink on one.
    fn file(&self, expectation: Expectation) -> anyhow::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut write = |strokes: &[_], format| {
            anyhow::Ok(
                output::render_sheet(strokes, &self.model, &self.papers.1, format)?
                    .write_to(&mut bytes)?,
            )
        };
        match expectation {
            Expectation::Hpgl if self.sheets.is_empty() => write(&[], Format::Hpgl)?,
            Expectation::Hpgl => {
                self.sheets.iter().try_for_each(|sheet| write(sheet, Format::Hpgl))?
            }
            _ => write(&self.sheets.concat(), Format::Png)?,
        }
        Ok(bytes)
    }

    fn plotter(&self) -> (&Model, &Paper) {
        (&self.model, &self.papers.0)
    }
}
