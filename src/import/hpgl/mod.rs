//! HP-GL from other programs: reading it, judging whether it suits a plotter, and repairing it.

mod compatibility;
mod options;
mod page;
mod redraw;
mod repair;

use std::path::Path;

use hp_gl::{Fault, FaultKind, Interpreter, Mnemonic, Plot};

pub(crate) use compatibility::CompatibilityReport;
pub(crate) use options::{OutOfReach, Repairs, Treatment};
pub(crate) use page::Pages;

use crate::display::LineColumn;
use crate::output::OutputError;

/// The most bytes in an HP-GL file: over a day and a half of sending at 9600 baud.
pub(crate) const HPGL_LIMIT: u64 = 128 << 20;

/// The unit of HP-GL that was made for no plotter in particular.
pub(crate) const NOMINAL_UNITS_PER_MM: f64 = 40.0;

const EXTENSIONS: [&str; 8] = ["hpgl", "hpgl2", "hpg", "hgl", "hp", "hp2", "plt", "gl2"];

/// How many kinds of fault are spelt out.
const LISTED_FAULTS: usize = 12;

/// Whether a file's name says that it is HP-GL.
pub(crate) fn has_hpgl_extension(path: &Path) -> bool {
    path.extension().is_some_and(|own| EXTENSIONS.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// Why a file cannot be used as asked.
#[derive(Debug, thiserror::Error)]
pub(crate) enum HpglError {
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Output(#[from] OutputError),
}

/// HP-GL for a plotter, and what the user should know about it.
#[derive(Debug)]
pub(crate) struct Prepared {
    /// Each needs a new sheet. There is at least one.
    pub(crate) programs: Vec<PreparedProgram>,
    pub(crate) warnings: Vec<String>,
}

/// What a plotter is sent without a stop for paper.
#[derive(Debug)]
pub(crate) struct PreparedProgram {
    pub(crate) bytes: Vec<u8>,
    /// Which page of the file it is, from 1, if the pages were taken apart.
    pub(crate) page: Option<usize>,
    /// How many sheets it fills: one, unless the plotter feeds more by itself.
    pub(crate) sheets: usize,
}

/// An HP-GL file.
#[derive(Debug, Clone, Copy)]
pub(crate) struct HpglFile<'a> {
    path: &'a Path,
    bytes: &'a [u8],
}

impl<'a> HpglFile<'a> {
    pub(crate) fn new(path: &'a Path, bytes: &'a [u8]) -> Result<Self, HpglError> {
        let file = Self { path, bytes };
        if bytes.len() as u64 > HPGL_LIMIT {
            let limit = HPGL_LIMIT >> 20;
            return Err(file.refusal(format!("is larger than the limit of {limit} MiB; split it")));
        }
        Ok(file)
    }

    /// Runs the whole file.
    fn run(self, interpreter: Interpreter) -> Result<Plot, HpglError> {
        let plot = Plot::read(self.bytes, interpreter).map_err(|excess| {
            HpglError::Refused(format!("{}: {excess}", self.place(excess.offset)))
        })?;
        let is_nonsense =
            |fault: &Fault| fault.kind.code() == Some(1) || fault.kind == FaultKind::Stray;
        let nonsense = plot.faults.iter().filter(|(fault, _)| is_nonsense(fault));
        let points: usize = plot.strokes.iter().map(|stroke| stroke.points.len()).sum();
        if nonsense.map(|(_, count)| count).sum::<u64>() > points as u64
            && !hp_gl::looks_like_hpgl(self.bytes)
        {
            return Err(self.refusal("is not HP-GL"));
        }
        Ok(plot)
    }

    fn name(self) -> String {
        crate::files::name(self.path)
    }

    fn refusal(self, predicate: impl std::fmt::Display) -> HpglError {
        HpglError::Refused(format!("{} {predicate}", self.name()))
    }

    /// `FILE:LINE:COLUMN`.
    fn place(self, offset: u64) -> String {
        format!("{}:{}", self.name(), LineColumn::of(self.bytes, offset as usize))
    }

    /// A line for each kind of fault, with where it first came and how often.
    fn describe<'f>(self, faults: impl IntoIterator<Item = &'f (Fault, u64)>) -> Vec<String> {
        let counted = |(fault, count): &(Fault, u64)| match count {
            1 => explained(fault),
            _ => format!("{} ({count} times)", explained(fault)),
        };
        let mut faults = faults.into_iter();
        let listed = faults.by_ref().take(LISTED_FAULTS);
        let mut lines: Vec<_> =
            listed.map(|it| format!("{}: {}", self.place(it.0.offset), counted(it))).collect();
        let rest: Vec<_> = faults
            .map(|(fault, count)| match fault.mnemonic {
                Some(mnemonic) => format!("{mnemonic} ({count})"),
                None => format!("{fault} ({count})"),
            })
            .collect();
        if !rest.is_empty() {
            lines.push(format!("{}: more faults: {}", self.name(), rest.join(", ")));
        }
        lines
    }
}

/// A fault, with the cause if its kind alone would mislead.
fn explained(fault: &Fault) -> String {
    match (fault.mnemonic.map(Mnemonic::letters).as_ref(), fault.kind) {
        (Some(b"IP"), FaultKind::OutOfRange) => {
            format!("{fault}: P1 or P2 is beyond the pen's reach")
        }
        (Some(b"SP"), FaultKind::OutOfRange) => format!("{fault}: there is no such pen"),
        _ => fault.to_string(),
    }
}
