//! How the counts of a tablet lie on the screen.

use paracad_drivers::digitiser::{Decoder, Position, Size};

use crate::geometry::Point;

/// The active area of a tablet, or of the one that the mouse stands for.
#[derive(Clone, Copy)]
pub(super) struct Surface {
    extent: Position,
    resolution: f64,
    /// How many counts along the near edge belong to the tablet menu, and not to the screen.
    floor: f64,
}

impl Surface {
    pub(super) fn of(decoder: &Decoder) -> Self {
        Self { extent: decoder.extent(), resolution: decoder.resolution().into(), floor: 0.0 }
    }

    /// The same, without a strip of so many inches along the near edge.
    pub(super) fn above(self, inches: f64) -> Self {
        Self { floor: inches * self.resolution, ..self }
    }

    pub(super) fn inches(self, Position { x, y }: Position) -> Point {
        Point::new(f64::from(x) / self.resolution, f64::from(y) / self.resolution)
    }

    pub(super) fn size(self) -> Size {
        let Point { x: width, y: height } = self.inches(self.extent);
        Size { width, height }
    }

    /// From the bottom left, as shares of the screen's width and height.
    pub(super) fn shares(self, Position { x, y }: Position) -> Point {
        Point::new(
            f64::from(x) / f64::from(self.extent.x.max(1)),
            (f64::from(y) - self.floor) / (f64::from(self.extent.y.max(1)) - self.floor),
        )
    }
}
