//! A drawing as exchange data: an ISO 10303-21 file that holds the parametric representation of
//! Pierra, Potier and Girard (1994, section 4). docs/paracad.exp is its schema.

mod instance;
mod part21;
mod read;
mod schema;
mod strings;
#[cfg(test)]
mod tests;
mod write;

use part21::{Flaw, OPENING, Scanner};

use crate::{Drawing, Error, Limits, Values};

/// The most bytes in a file, read or written.
const SIZE_LIMIT: usize = 64 << 20;

/// Why a STEP file gives no drawing. Lines and columns count from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub(crate) struct StepError {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) cause: String,
}

/// The STEP file of a drawing, whose current instance is the one for `values`.
pub(crate) fn export(
    drawing: &Drawing,
    name: &str,
    values: &Values,
    limits: Limits,
) -> Result<String, Error> {
    let entries = super::entries_with(drawing, values)?;
    write::check_sequential(&entries).map_err(|fault| drawing.error(&fault))?;
    // This words any fault of the values as `build` does, and refuses floating ends.
    drawing.build_within(values, limits)?;
    write::write(name, &entries, limits).map_err(|fault| drawing.error(&fault))
}

/// Whether a text opens as a STEP file does. No drawing can.
pub(crate) fn is_step(text: &str) -> bool {
    Scanner::new(text).take(OPENING)
}

/// The drawing that a STEP file holds, as the text of a `.pcad` file.
pub(crate) fn to_drawing_text(text: &str) -> Result<String, StepError> {
    let drawing = match text.len() {
        ..=SIZE_LIMIT => read::read(text),
        _ => Err(Flaw { offset: 0, cause: too_large() }),
    };
    drawing.map_err(|Flaw { offset, cause }| {
        let before = &text[..offset];
        let column = 1 + before.chars().rev().take_while(|&letter| letter != '\n').count();
        StepError { line: 1 + before.matches('\n').count(), column, cause }
    })
}

fn too_large() -> String {
    format!("the STEP file is larger than the limit of {} MiB", SIZE_LIMIT >> 20)
}
