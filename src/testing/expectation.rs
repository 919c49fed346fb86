//! The files beside a capture: comparing them, updating them, and leaving the actual ones.

use std::io;
use std::path::{Path, PathBuf};

use hp_gl::{Model, Paper};

use super::{Mode, Outcome, compare};
use crate::files::{self, Content, FILE_LIMIT};

/// A kind of file that can stand beside a capture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Expectation {
    Drawing,
    Picture,
    Hpgl,
}

impl Expectation {
    pub(super) const ALL: [Self; 3] = [Self::Drawing, Self::Picture, Self::Hpgl];

    pub(super) fn extension(self) -> &'static str {
        match self {
            Self::Drawing => "pcad",
            Self::Picture => "png",
            Self::Hpgl => "hpgl",
        }
    }

    pub(super) fn beside(self, capture: &Path) -> PathBuf {
        capture.with_extension(self.extension())
    }

    fn actual_beside(self, capture: &Path) -> PathBuf {
        capture.with_extension(format!("actual.{}", self.extension()))
    }

    fn write(self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let content = if self == Self::Drawing { Content::Drawing } else { Content::Other };
        files::write_as(path, content, |out| out.write_all(bytes))
    }
}

/// What a capture gave.
pub(super) trait Actual {
    /// What it can be compared with.
    const EXPECTATIONS: &'static [Expectation];
    /// One of these must exist. The first is written if none does.
    const REQUIRED: &'static [Expectation];
    /// A failure leaves the actual files of these, and of any others that differ.
    const ALWAYS_LEFT: &'static [Expectation];

    /// The content of one of [`Self::EXPECTATIONS`].
    fn file(&self, expectation: Expectation) -> anyhow::Result<Vec<u8>>;

    /// The plotter that its HP-GL is for.
    fn plotter(&self) -> (&Model, &Paper);
}

/// Compares or updates each expectation, and leaves or removes the actual files.
pub(super) fn check<A: Actual>(
    actual: &A,
    mode: Mode,
    outcome: &mut Outcome,
) -> anyhow::Result<()> {
    let capture = outcome.capture.clone();
    let exists = |it: &Expectation| it.beside(&capture).exists();
    let mut differences = Vec::new();
    if !A::REQUIRED.iter().any(exists) {
        let advice = if outcome.has_passed() {
            "update the expectations to write it"
        } else {
            "it is written only once the faults above are gone"
        };
        differences.push((A::REQUIRED[0], format!("is missing; {advice}")));
    }
    for expectation in A::EXPECTATIONS.iter().copied().filter(exists) {
        match difference(actual, expectation, &expectation.beside(&capture)) {
            Ok(difference) => differences.extend(difference.map(|it| (expectation, it))),
            Err(error) => outcome.failures.push(format!("{error:#}")),
        }
    }
    let updates = mode == Mode::Update && outcome.has_passed();
    for (expectation, difference) in &differences {
        let path = expectation.beside(&capture);
        if updates {
            expectation.write(&path, &actual.file(*expectation)?)?;
            outcome.written.push(path);
        } else {
            outcome.failures.push(format!("{} {difference}", path.display()));
        }
    }
    for &expectation in A::EXPECTATIONS {
        let path = expectation.actual_beside(&capture);
        let differs = differences.iter().any(|(it, _)| *it == expectation);
        if !outcome.has_passed() && (A::ALWAYS_LEFT.contains(&expectation) || differs) {
            expectation.write(&path, &actual.file(expectation)?)?;
            outcome.written.push(path);
        } else {
            // It is from an earlier failure, if it is there at all.
            let _ = std::fs::remove_file(path);
        }
    }
    Ok(())
}

/// How the file differs from what the capture gave, in words that follow its name.
fn difference(
    actual: &impl Actual,
    expectation: Expectation,
    path: &Path,
) -> anyhow::Result<Option<String>> {
    let expected = files::read(path, FILE_LIMIT)?;
    let made = actual
        .file(expectation)
        .map_err(|it| it.context(format!("cannot compare {}", path.display())))?;
    if expected == made {
        return Ok(None);
    }
    let difference = match expectation {
        Expectation::Drawing => compare::text(expected, &made),
        Expectation::Picture => compare::pixels(&expected, &made),
        Expectation::Hpgl => compare::ink(&expected, &made, actual.plotter()),
    };
    Ok(difference.unwrap_or_else(|cause| Some(format!("cannot be read: {cause}"))))
}
