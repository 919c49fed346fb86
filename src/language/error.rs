//! A fault as users see it: the file, the line with a caret, the cause, and what to try.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::display::LineColumn;
use crate::kernel::{Fault, Location, Source, Warning, Warnings};

/// A line longer than this is not shown.
const LONGEST_LINE: usize = 10_000;
/// Of a long trail of turns and calls, this many are shown from each end.
const TRAIL_ENDS: usize = 5;

/// Why a drawing cannot be read, or gives no particular drawing for some values.
///
/// It displays over several lines, with the line at fault and a caret.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(Box<Report>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Report {
    cause: String,
    position: Option<(usize, usize)>,
    parameter: Option<String>,
    report: String,
}

/// A place, worked out as a line and a column.
struct Located<'a> {
    source: &'a Source,
    line_start: usize,
    line: usize,
    column: usize,
}

impl Error {
    /// `drawing` is the source that the fault's places mean unless they say otherwise.
    pub(crate) fn new(fault: &Fault, drawing: &Source) -> Self {
        let mut report = Group::with_title(Level::ERROR.no_name().primary_title(&fault.cause));
        let mut position = None;
        if let Some(place) = &fault.place {
            let Located { source, line_start, line, column } = locate(place, drawing);
            let text = source.text[line_start..].lines().next().unwrap_or_default();
            let [start, end] = [place.span.range().start, place.span.range().end]
                .map(|at| text.floor_char_boundary(at.saturating_sub(line_start)));
            position = Some((line, column));
            report = if text.len() > LONGEST_LINE {
                report.element(Origin::path(&source.name).line(line).char_column(column))
            } else {
                report.element(
                    Snippet::source(text)
                        .line_start(line)
                        .path(&source.name)
                        .annotation(AnnotationKind::Primary.span(start..end)),
                )
            };
        }
        let notes = trail(fault, drawing)
            .into_iter()
            .chain(fault.values.iter().map(|values| format!("with {values}")));
        let report = report
            .elements(notes.map(|note| Level::NOTE.message(note)))
            .elements(fault.help.iter().map(|help| Level::HELP.message(help)));
        let report = Renderer::plain().render(&[report]);
        Self(Box::new(Report { cause: fault.cause.clone(), position, parameter: None, report }))
    }

    /// A fault that has no place in any drawing.
    pub(crate) fn plain(fault: &Fault) -> Self {
        Self(Box::new(Report {
            cause: fault.cause.clone(),
            position: None,
            parameter: None,
            report: fault.to_string(),
        }))
    }

    /// A fault at a line and a column of a file that is not in the drawing language.
    pub(crate) fn in_file(file: &str, (line, column): (usize, usize), cause: String) -> Self {
        let report = format!("{file}:{line}:{column}: {cause}");
        Self(Box::new(Report { cause, position: Some((line, column)), parameter: None, report }))
    }

    /// Says that the fault is in the value supplied for a parameter.
    pub(crate) fn in_value_of(mut self, parameter: &str) -> Self {
        self.0.parameter = Some(parameter.into());
        self
    }

    /// What is wrong, in one line.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The line and the column of the fault, both counted from 1, if it is in a drawing's text.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }

    /// The name, if the fault is in a supplied value.
    pub fn parameter(&self) -> Option<&str> {
        self.0.parameter.as_deref()
    }
}

/// The warnings of a reading or a replay, file by file in the order of their lines.
pub(crate) fn warnings(warnings: &Warnings, drawing: &Source) -> Vec<Warning> {
    let warning = |fault: &Fault| {
        let Report { cause, position, report, .. } = *Error::new(fault, drawing).0;
        let file = fault.place.as_ref()?.source.as_deref().unwrap_or(drawing).name.clone();
        Some(Warning { cause, file, position: position?, report })
    };
    let mut all: Vec<_> = warnings.kept.iter().filter_map(warning).collect();
    all.sort_by(|a, b| (&a.file, a.position).cmp(&(&b.file, b.position)));
    if let Some(last) = all.last_mut().filter(|_| warnings.has_more) {
        last.report += "\nThere are more warnings, which are not shown.";
    }
    all
}

fn locate<'a>(place: &'a Location, drawing: &'a Source) -> Located<'a> {
    let source = place.source.as_deref().unwrap_or(drawing);
    let offset = source.text.floor_char_boundary(place.span.range().start);
    let LineColumn { line, column, line_start } = LineColumn::of(source.text.as_bytes(), offset);
    Located { source, line_start, line, column }
}

fn trail(fault: &Fault, drawing: &Source) -> Vec<String> {
    let note = |(what, place): &(String, Location)| {
        let Located { source, line, .. } = locate(place, drawing);
        format!("{what} at {}:{line}", source.name)
    };
    let trail = &fault.trail;
    match trail.len().saturating_sub(2 * TRAIL_ENDS) {
        0 | 1 => trail.iter().map(note).collect(),
        skipped => {
            let (inner, outer) = (
                trail[..TRAIL_ENDS].iter().map(note),
                trail[TRAIL_ENDS + skipped..].iter().map(note),
            );
            inner.chain([format!("... and {skipped} more ...")]).chain(outer).collect()
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.report)
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(cause: std::io::Error) -> Self {
        Self::plain(&Fault::new(cause))
    }
}
