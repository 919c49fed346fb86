//! Text, and the check that the font can letter it. Its row is among the figures.

use unicode_normalization::UnicodeNormalization;

use super::{Arguments, Made};
use crate::geometry::{Shape, Text, has_glyph};
use crate::kernel::Fault;

pub(super) fn text(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let words = arguments.records.datum(&arguments.values[1]).to_string();
    let text = Text::new(
        arguments.point(0)?,
        words,
        arguments.positive(2, "height")?,
        arguments.number_or(3, 0.0),
    );
    check_glyphs(&text.text)?;
    Ok(Shape::Text(Box::new(text.aligned(arguments.number_or(4, 0.0)))).into())
}

pub(in crate::kernel) fn check_glyphs(words: &str) -> Result<(), Fault> {
    let is_missing = |&letter: &char| !has_glyph(letter);
    // An accent that follows its letter has no glyph, though the two together have one.
    match words.chars().find(is_missing).and_then(|_| words.nfc().find(is_missing)) {
        None => Ok(()),
        Some(letter) => Err(Fault::new(format_args!("the font has no {letter:?}"))
            .with_help("it has Latin, Greek and Cyrillic letters and drafting signs")),
    }
}
