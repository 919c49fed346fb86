//! Where lines and circles cross, and the words that choose between two solutions.

use super::{Axis, Circle, NoSolution, Point, tolerance};

/// A side of an oriented line or circle. The left of a circle is its inside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    /// The sign of an offset to this side.
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Left => 1.0,
            Self::Right => -1.0,
        }
    }
}

/// One of two crossings: in the order along the line, or for two circles the left one and then the
/// right one, looking from the first centre to the second.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Which {
    #[default]
    First,
    Second,
}

impl Which {
    fn sign(self) -> f64 {
        match self {
            Self::First => -1.0,
            Self::Second => 1.0,
        }
    }
}

/// A line or an arc, extended as far as it goes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Locus {
    Straight(Axis),
    Round(Circle),
}

impl Locus {
    /// Two lines have one crossing, whichever is asked for.
    pub(crate) fn crossing(self, other: Self, which: Which) -> Result<Point, NoSolution> {
        match (self, other) {
            (Self::Straight(a), Self::Straight(b)) => a.crossing(b),
            (Self::Straight(axis), Self::Round(circle))
            | (Self::Round(circle), Self::Straight(axis)) => {
                let size = circle.radius + circle.center.magnitude() + axis.origin.magnitude();
                let half_chord =
                    tolerance::other_leg(circle.radius, axis.offset(circle.center), size);
                Ok(axis.at(axis.station(circle.center)
                    + which.sign() * half_chord.ok_or(NoSolution::Apart)?))
            }
            (Self::Round(a), Self::Round(b)) => {
                let direction =
                    a.center.direction_to(b.center).map_err(|_| NoSolution::Concentric)?;
                let apart = a.center.distance(b.center);
                let station = (apart + (a.radius - b.radius) * (a.radius + b.radius) / apart) / 2.0;
                let size = a.radius + b.radius + a.center.magnitude();
                let half_chord =
                    tolerance::other_leg(a.radius, station, size).ok_or(NoSolution::Apart)?;
                Ok(a.center + direction * station - direction.left() * (which.sign() * half_chord))
            }
        }
    }

    /// The nearest point of the locus.
    pub(crate) fn projection(self, point: Point) -> Result<Point, NoSolution> {
        match self {
            Self::Straight(axis) => Ok(axis.projection(point)),
            Self::Round(circle) => {
                Ok(circle.center + circle.center.direction_to(point)? * circle.radius)
            }
        }
    }

    /// How far to the left `point` lies; negative to the right.
    pub(crate) fn offset(self, point: Point) -> f64 {
        match self {
            Self::Straight(axis) => axis.offset(point),
            Self::Round(circle) => circle.radius - circle.center.distance(point),
        }
    }
}
