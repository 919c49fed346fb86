//! Lettering for the formats that hold it a line at a time.

use crate::geometry::{Text, Vec2};

/// From one baseline to the next, in capital heights.
const LINE_PITCH: f64 = 1.6;

impl Text {
    pub(super) fn baselines(&self) -> impl Iterator<Item = Self> {
        let down = -Vec2::polar(self.angle).left() * (self.height * LINE_PITCH);
        (0..).zip(self.text.lines()).map(move |(row, line)| {
            Self::new(self.position + down * f64::from(row), line, self.height, self.angle)
        })
    }
}
