//! Captures as tests, as `paracad test` runs them.
//!
//! A capture is replayed strictly, and compared with the files of the same name beside it. An editor's
//! capture needs a `.pcad`, and a plotter's a `.hpgl` or a `.png`; the others are compared if they exist.
//!
//! ```
//! use paracad::testing::{self, Mode};
//!
//! let captures = testing::find_captures(["fixtures/frozen/captures"])?;
//! for outcome in testing::run_all(&captures[..2], Mode::Check) {
//!     assert!(outcome.has_passed(), "{outcome}");
//! }
//! # Ok::<(), std::io::Error>(())
//! ```

mod compare;
mod editor;
mod expectation;
mod find;
mod junit;
mod plotter;

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rayon::prelude::*;

pub use find::find_captures;
pub use junit::write_junit;

use crate::plot::Conversation;
use crate::tablet::capture::Capture;

/// What to do about an expectation that is missing or differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Fail, and leave what the capture gave beside it, as `NAME.actual.pcad` and so on.
    Check,
    /// Write it, unless the capture fails for another reason.
    Update,
}

/// How one capture's test went. It displays as a line, with any details indented below.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The capture's file.
    pub capture: PathBuf,
    /// Each reason that it failed. A diff follows the first line of a reason.
    pub failures: Vec<String>,
    /// What does not fail it, such as a plotter's answers that differ.
    pub notes: Vec<String>,
    /// The expectations that were updated, or the actual files that a failure left.
    pub written: Vec<PathBuf>,
    /// How long it took.
    pub time: Duration,
}

impl Outcome {
    /// Whether there is no failure.
    pub fn has_passed(&self) -> bool {
        self.failures.is_empty()
    }

    /// A message about a line of the capture.
    fn at(&self, line: usize, message: impl fmt::Display) -> String {
        format!("{}:{line}: {message}", self.capture.display())
    }

    fn details(&self) -> impl Iterator<Item = String> {
        let verb = if self.has_passed() { "wrote" } else { "see" };
        let written = self.written.iter().map(move |path| format!("{verb} {}", path.display()));
        let notes = self.notes.iter().map(|note| format!("note: {note}"));
        self.failures.iter().cloned().chain(notes).chain(written)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match (self.has_passed(), self.written.is_empty()) {
            (true, true) => "ok",
            (true, false) => "updated",
            (false, _) => "FAILED",
        };
        write!(out, "{verdict:<8}{}", self.capture.display())?;
        for detail in self.details() {
            detail.lines().try_for_each(|line| write!(out, "\n    {line}"))?;
        }
        Ok(())
    }
}

/// Tests the captures on all cores. The outcomes are in the same order.
pub fn run_all(captures: &[PathBuf], mode: Mode) -> Vec<Outcome> {
    captures.par_iter().with_max_len(1).map(|capture| run(capture, mode)).collect()
}

/// Tests one capture, log or raw dump.
pub fn run(capture: &Path, mode: Mode) -> Outcome {
    let began = Instant::now();
    let mut outcome = Outcome {
        capture: capture.into(),
        failures: Vec::new(),
        notes: Vec::new(),
        written: Vec::new(),
        time: Duration::ZERO,
    };
    if let Err(error) = test(&mut outcome, mode) {
        outcome.failures.push(format!("{error:#}"));
    }
    outcome.time = began.elapsed();
    outcome
}

fn test(outcome: &mut Outcome, mode: Mode) -> anyhow::Result<()> {
    let capture = Capture::load(&outcome.capture)?;
    match Conversation::of(&capture) {
        Some(conversation) => {
            if capture.is_untimed {
                outcome.notes.push("the log has no times, so an overflow cannot show".into());
            }
            let playback = plotter::play(&conversation, outcome)?;
            expectation::check(&playback, mode, outcome)
        }
        None => expectation::check(&editor::replay(&capture, outcome)?, mode, outcome),
    }
}
