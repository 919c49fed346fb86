//! The width of a cut.

use std::str::FromStr;

use super::OutputError;
use crate::Units;

/// How much material a beam or a tool takes away. It is a width on the workpiece, at any scale.
///
/// It parses from `0.2`, in the drawing's units, or from `0.2mm` or `0.008in`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Kerf {
    width: f64,
    units: Option<Units>,
}

impl Kerf {
    /// In the units of the drawing.
    pub const fn new(width: f64) -> Self {
        Self { width, units: None }
    }

    /// In millimetres, whatever the units of the drawing.
    pub const fn millimetres(width: f64) -> Self {
        Self { width, units: Some(Units::Millimetres) }
    }

    pub(super) fn width_in(self, units: Units) -> Result<f64, OutputError> {
        if !(self.width.is_finite() && self.width >= 0.0) {
            return Err(invalid());
        }
        Ok(self.width * self.units.map_or(1.0, |own| own.millimetres() / units.millimetres()))
    }
}

impl FromStr for Kerf {
    type Err = OutputError;

    fn from_str(text: &str) -> Result<Self, OutputError> {
        let text = text.trim().to_lowercase();
        let number = text.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '"');
        let units = match &text[number.len()..] {
            "" => None,
            "mm" => Some(Units::Millimetres),
            "in" | "inch" | "\"" => Some(Units::Inches),
            _ => return Err(invalid()),
        };
        let width = number.trim().replace(',', ".").parse().map_err(|_| invalid())?;
        let kerf = Self { width, units };
        kerf.width_in(Units::Millimetres).map(|_| kerf)
    }
}

fn invalid() -> OutputError {
    OutputError::Options("a kerf is a width of zero or more, such as 0.2, 0.2mm or 0.008in".into())
}
