//! HP-GL from other programs: reading it, judging whether it suits a plotter, and mending it.

mod drawing;
mod mend;
mod verdict;

use std::path::Path;

use hp_gl::{Fault, Interpreter, Plot};

pub(crate) use drawing::Reading;
pub(crate) use mend::{Mending, Reach, Treatment};
pub(crate) use verdict::Verdict;

use crate::output::OutputError;

/// The most bytes in an HP-GL file: over a day and a half of sending at 9600 baud.
pub(crate) const HPGL_LIMIT: u64 = 128 << 20;

/// The unit of HP-GL that was made for no plotter in particular.
pub(crate) const NOMINAL_UNITS_PER_MM: f64 = 40.0;

const EXTENSIONS: [&str; 8] = ["hpgl", "hpgl2", "hpg", "hgl", "hp", "hp2", "plt", "gl2"];

/// How many kinds of fault are spelt out.
const LISTED_FAULTS: usize = 12;

/// Whether a file is HP-GL, by its extension or else by how it starts.
pub(crate) fn is_hpgl(path: &Path, bytes: &[u8]) -> bool {
    let has_extension =
        |known: &str| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(known));
    if EXTENSIONS.into_iter().any(has_extension) {
        return true;
    }
    // A drawing's entries have these, as in `pd1 = line(...)`. HP-GL has them only in its strings.
    let opening = bytes.iter().take_while(|&&byte| byte != b';' && byte != 0x1b).take(4096);
    let reads_as_a_drawing = opening.copied().any(|byte| b"=#".contains(&byte));
    !has_extension("pcad") && !reads_as_a_drawing && hp_gl::looks_like_hpgl(bytes)
}

/// Why a file cannot be used as asked.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ForeignError {
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Output(#[from] OutputError),
}

/// A result, and what the user should know about it.
#[derive(Debug)]
pub(crate) struct Prepared {
    pub(crate) bytes: Vec<u8>,
    pub(crate) warnings: Vec<String>,
}

/// An HP-GL file.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Foreign<'a> {
    path: &'a Path,
    bytes: &'a [u8],
}

impl<'a> Foreign<'a> {
    pub(crate) fn new(path: &'a Path, bytes: &'a [u8]) -> Result<Self, ForeignError> {
        let file = Self { path, bytes };
        if bytes.len() as u64 > HPGL_LIMIT {
            let limit = HPGL_LIMIT >> 20;
            return Err(file.refusal(format!("is larger than the limit of {limit} MiB; split it")));
        } else if bytes.trim_ascii().is_empty() {
            return Err(file.refusal("is empty"));
        }
        Ok(file)
    }

    /// Runs the whole file.
    fn run(self, interpreter: Interpreter) -> Result<Plot, ForeignError> {
        let plot = Plot::read(self.bytes, interpreter).map_err(|excess| {
            ForeignError::Refused(format!("{}: {excess}", self.place(excess.offset)))
        })?;
        let is_nonsense =
            |fault: &Fault| fault.kind.code() == Some(1) || fault.kind == hp_gl::FaultKind::Stray;
        let nonsense = plot.faults.iter().filter(|(fault, _)| is_nonsense(fault));
        let points: usize = plot.strokes.iter().map(|stroke| stroke.points.len()).sum();
        if nonsense.map(|(_, count)| count).sum::<u64>() > points as u64
            && !hp_gl::looks_like_hpgl(self.bytes)
        {
            return Err(self.refusal("is not HP-GL; for a Paracad drawing, use `paracad build`"));
        }
        Ok(plot)
    }

    fn name(self) -> String {
        crate::files::name(self.path)
    }

    fn refusal(self, predicate: impl std::fmt::Display) -> ForeignError {
        ForeignError::Refused(format!("{} {predicate}", self.name()))
    }

    /// `FILE:LINE:COLUMN`.
    fn place(self, offset: u64) -> String {
        let before = &self.bytes[..self.bytes.len().min(offset as usize)];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        let column = 1 + before.iter().rev().take_while(|&&byte| byte != b'\n').count();
        format!("{}:{line}:{column}", self.name())
    }

    /// A line for each kind of fault, with where it first came and how often.
    fn describe<'f>(self, faults: impl IntoIterator<Item = &'f (Fault, u64)>) -> Vec<String> {
        let counted = |(fault, count): &(Fault, u64)| match count {
            1 => fault.to_string(),
            _ => format!("{fault} ({count} times)"),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_known_by_its_extension_or_else_by_its_content() {
        let known = |name: &str, bytes: &[u8]| is_hpgl(Path::new(name), bytes);
        assert!(known("A.PLT", b"anything"));
        assert!(known("-", b"\x1b.Y\x1b.I81;;17:IN;SP1;PA0,0;LBa = 1\x03"));
        assert!(known("dump", b"\x03INCA2IP0,0,10300,7650SP2PAPU6545,6440"));
        assert!(!known("a.pcad", b"IN;SP1;PA0,0;"));
    }

    #[test]
    fn a_drawing_is_never_taken_for_hpgl() {
        let tricky = ["papd = 3", "# IN SP PU PD", "pa pu pd = 1", "param pd = 4", "units mm", ""];
        for text in
            tricky.into_iter().chain(crate::examples::DRAWINGS.iter().map(|example| example.text))
        {
            assert!(!is_hpgl(Path::new("-"), text.as_bytes()), "{text}");
        }
    }
}
