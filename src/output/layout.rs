//! Where on its sheet a drawing goes: margins, alignment and position, and the lengths that say so.

use std::str::FromStr;

use super::OutputError;
use crate::Units;
use crate::geometry::{Bounds, Point, Vec2};
use crate::kernel::Kind;
use crate::language::Notation;

/// The borders of a sheet that stay blank, in millimetres from its edges.
///
/// As text it is one length, or two or four in the order of CSS: `10`, `1in,2cm`, `10,5,20,5`.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Margin {
    /// From the top edge.
    pub top: f64,
    /// From the right edge.
    pub right: f64,
    /// From the bottom edge.
    pub bottom: f64,
    /// From the left edge.
    pub left: f64,
}

impl Margin {
    /// The same on every side.
    pub const fn all(width: f64) -> Self {
        Self { top: width, right: width, bottom: width, left: width }
    }

    pub(super) fn sides(self) -> [f64; 4] {
        [self.top, self.right, self.bottom, self.left]
    }

    /// What it leaves of a sheet. With nothing left, `min` is beyond `max`.
    pub(super) fn inside(self, size: Vec2) -> Bounds {
        let max = Point::new(size.x - self.right, size.y - self.top);
        Bounds { min: Point::new(self.left, self.bottom), max }
    }
}

impl FromStr for Margin {
    type Err = OutputError;

    fn from_str(text: &str) -> Result<Self, OutputError> {
        match lengths(text, &[',']).as_deref() {
            Some(&[all]) => Ok(Self::all(all)),
            Some(&[top, right]) => Ok(Self { top, right, bottom: top, left: right }),
            Some(&[top, right, bottom, left]) => Ok(Self { top, right, bottom, left }),
            _ => Err(expected("a length such as 10 or 0.5in, or TOP,RIGHT,BOTTOM,LEFT")),
        }
    }
}

/// Where the bounding box of a drawing goes, in the room that the margin and the pen's reach leave.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Placement {
    /// With these shares of the spare room to its left and below it. `(0, 1)` is the top left.
    Aligned(f64, f64),
    /// With its lower left corner here, in millimetres from the sheet's.
    At(Point),
}

impl Placement {
    /// In the middle.
    pub const CENTRE: Self = Self::Aligned(0.5, 0.5);

    /// Reads `center`, a side such as `left`, or a corner such as `top-left`.
    pub(crate) fn parse_alignment(text: &str) -> Result<Self, OutputError> {
        let (mut x, mut y) = (None, None);
        for word in text.to_lowercase().split(['-', ',', ' ']) {
            let is_new = match word {
                "left" => x.replace(0.0).is_none(),
                "right" => x.replace(1.0).is_none(),
                "bottom" => y.replace(0.0).is_none(),
                "top" => y.replace(1.0).is_none(),
                _ => matches!(word, "center" | "centre" | "middle"),
            };
            if !is_new {
                return Err(expected("center, left, right, top, bottom or a corner, as top-left"));
            }
        }
        Ok(Self::Aligned(x.unwrap_or(0.5), y.unwrap_or(0.5)))
    }

    /// Reads `X,Y`, such as `20,30` or `1,2in`.
    pub(crate) fn parse_position(text: &str) -> Result<Self, OutputError> {
        match lengths(text, &[',']).as_deref() {
            Some(&[x, y]) => Ok(Self::At(Point::new(x, y))),
            _ => Err(expected("X,Y from the sheet's lower left corner, such as 20,30 or 1in,2in")),
        }
    }

    pub(super) fn is_valid(self) -> bool {
        match self {
            Self::Aligned(x, y) => [x, y].iter().all(|share| (0.0..=1.0).contains(share)),
            Self::At(corner) => corner.is_finite(),
        }
    }

    /// Where the centre of something of this size goes.
    pub(super) fn centre(self, size: Vec2, room: Bounds) -> Point {
        match self {
            Self::At(corner) => corner + size / 2.0,
            Self::Aligned(x, y) => {
                let spare = room.size() - size;
                room.center() + Vec2::new(spare.x * (x - 0.5), spare.y * (y - 0.5))
            }
        }
    }
}

/// A length of zero or more in millimetres, unless it names another unit.
pub(crate) fn parse_length(text: &str) -> Option<f64> {
    let plain = Notation::typed(Units::Millimetres).plain(text.trim(), Some(Kind::Number)).ok()?;
    plain.parse().ok().filter(|length: &f64| length.is_finite() && *length >= 0.0)
}

/// The unit of the last is also that of any that has none, as in `8.5x11in`.
pub(super) fn lengths(text: &str, separators: &[char]) -> Option<Vec<f64>> {
    let is_digit = |character: char| character.is_ascii_digit();
    let unit = text.rsplit(is_digit).next().unwrap_or_default();
    let length = |part: &str| match part.trim() {
        bare if bare.ends_with(is_digit) => parse_length(&format!("{bare}{unit}")),
        with_unit => parse_length(with_unit),
    };
    text.split(separators).map(length).collect()
}

fn expected(what: &str) -> OutputError {
    OutputError::Options(format!("expected {what}"))
}
