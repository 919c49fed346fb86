//! Straight lines, with ends and without.

use super::{NoSolution, Point, Transform, Vec2, tolerance};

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

/// An oriented line without ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Axis {
    pub(crate) origin: Point,
    /// Of unit length.
    pub(crate) direction: Vec2,
}

impl Axis {
    pub(crate) const fn new(origin: Point, direction: Vec2) -> Self {
        Self { origin, direction }
    }

    pub(crate) fn at(self, distance: f64) -> Point {
        self.origin + self.direction * distance
    }

    /// How far along the axis `point` lies.
    pub(crate) fn station(self, point: Point) -> f64 {
        (point - self.origin).dot(self.direction)
    }

    /// How far to the left `point` lies; negative to the right.
    pub(crate) fn offset(self, point: Point) -> f64 {
        self.direction.cross(point - self.origin)
    }

    pub(crate) fn projection(self, point: Point) -> Point {
        self.at(self.station(point))
    }

    /// The parallel axis, `offset` to the left.
    pub(crate) fn shifted(self, offset: f64) -> Self {
        Self::new(self.origin + self.direction.left() * offset, self.direction)
    }

    /// The point of the axis that shares one co-ordinate with `point`: y if the axis is more vertical
    /// than horizontal, and otherwise x.
    pub(crate) fn take_co_ordinate(self, point: Point) -> Point {
        let Self { origin, direction } = self;
        if direction.y.abs() > direction.x.abs() {
            Point::new(origin.x + (point.y - origin.y) * (direction.x / direction.y), point.y)
        } else {
            Point::new(point.x, origin.y + (point.x - origin.x) * (direction.y / direction.x))
        }
    }

    /// Where two axes cross. A horizontal or vertical one keeps its co-ordinate exactly.
    pub(crate) fn crossing(self, other: Self) -> Result<Point, NoSolution> {
        let sine = self.direction.cross(other.direction);
        if sine.abs() < tolerance::PARALLEL {
            return Err(NoSolution::Parallel);
        }
        let mut point = self.at((other.origin - self.origin).cross(other.direction) / sine);
        if other.direction.x == 0.0 {
            point.x = other.origin.x;
        } else if other.direction.y == 0.0 {
            point.y = other.origin.y;
        }
        Ok(point)
    }
}
