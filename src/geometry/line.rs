//! Straight lines between two points.

use super::{Axis, NoSolution, Point, Transform};

/// A straight line from one point to another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Line {
    /// Where the line starts.
    pub start: Point,
    /// Where the line ends.
    pub end: Point,
}

impl Line {
    /// The line from `start` to `end`.
    pub const fn new(start: Point, end: Point) -> Self {
        Self { start, end }
    }

    /// The distance between the ends.
    pub fn length(self) -> f64 {
        self.start.distance(self.end)
    }

    /// The point `ratio` of the way along, which may be beyond either end.
    pub(crate) fn along(self, ratio: f64) -> Point {
        self.start.towards(self.end, ratio)
    }

    /// The ratio of the point on the extended line that is nearest to `point`.
    pub(crate) fn ratio_at(self, point: Point) -> f64 {
        let span = self.end - self.start;
        let ratio = (point - self.start).dot(span) / span.dot(span);
        if ratio.is_finite() { ratio } else { 0.0 }
    }

    /// The true distance to the nearest point between the ends.
    pub(crate) fn distance(self, point: Point) -> f64 {
        self.along(self.ratio_at(point).clamp(0.0, 1.0)).distance(point)
    }

    pub(crate) fn transformed(self, transform: Transform) -> Self {
        Self::new(transform.point(self.start), transform.point(self.end))
    }

    pub(crate) fn extended(self) -> Result<Axis, NoSolution> {
        Ok(Axis::new(self.start, self.start.direction_to(self.end)?))
    }
}
