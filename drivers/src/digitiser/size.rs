//! The size of a tablet.

use std::fmt;
use std::str::FromStr;

use super::{Position, SettingError};

/// A tablet's active area, written in inches as `12x12`, or in millimetres as `297x210mm`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// Inches across.
    pub width: f64,
    /// Inches from front to back.
    pub height: f64,
}

impl Size {
    pub(super) const USUAL: Self = Self::new(12.0, 12.0);

    pub(super) const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    /// The far corner, at `resolution` counts an inch.
    pub(super) fn counts(self, resolution: u32) -> Position {
        let counts = |inches: f64| (inches * f64::from(resolution)).round() as u32;
        Position { x: counts(self.width), y: counts(self.height) }
    }
}

impl Default for Size {
    fn default() -> Self {
        Self::USUAL
    }
}

impl FromStr for Size {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let lower = text.to_lowercase();
        let (sides, per_inch) = match lower.strip_suffix("mm") {
            Some(sides) => (sides, 25.4),
            None => (lower.strip_suffix("in").unwrap_or(&lower), 1.0),
        };
        let inches = |side: &str| {
            Some(side.trim().parse::<f64>().ok()? / per_inch)
                .filter(|side| (1.0..=200.0).contains(side))
        };
        let (width, height) = sides.split_once(['x', '×']).unwrap_or((sides, sides));
        let size = inches(width).zip(inches(height)).map(|(width, height)| Self { width, height });
        let advice = "give a size from 1 to 200 inches, such as 12x12, 18x12 or 297x210mm";
        size.ok_or_else(|| SettingError(advice.into()))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.width, self.height)
    }
}
