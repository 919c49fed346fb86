//! Straight lines without ends.

use super::{NoSolution, Point, Vec2, tolerance};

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
