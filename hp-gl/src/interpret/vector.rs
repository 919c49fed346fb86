//! Exact positions, before they are clipped and rounded to plotter units.

use std::ops::{Add, Mul, Sub};

use crate::{Point, Rect};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Vector {
    pub(super) x: f64,
    pub(super) y: f64,
}

pub(super) const fn vector(x: f64, y: f64) -> Vector {
    Vector { x, y }
}

impl Vector {
    /// The unit vector so many degrees anticlockwise from X.
    pub(super) fn at_angle(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        vector(cos, sin)
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Turned a quarter anticlockwise.
    pub(super) fn left(self) -> Self {
        vector(-self.y, self.x)
    }

    /// Turned by the angle of the unit vector `turn`.
    pub(super) fn turned(self, turn: Self) -> Self {
        turn * self.x + turn.left() * self.y
    }

    /// Scaled axis by axis.
    pub(super) fn times(self, factors: Self) -> Self {
        vector(self.x * factors.x, self.y * factors.y)
    }

    pub(super) fn over(self, divisors: Self) -> Self {
        vector(self.x / divisors.x, self.y / divisors.y)
    }

    pub(super) fn towards(self, other: Self, fraction: f64) -> Self {
        self + (other - self) * fraction
    }

    pub(super) fn rounded(self) -> Point {
        Point::nearest(self.x, self.y)
    }
}

impl From<Point> for Vector {
    fn from(point: Point) -> Self {
        vector(point.x.into(), point.y.into())
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        vector(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        vector(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        vector(self.x * factor, self.y * factor)
    }
}

/// The corners of the area whose points round to within `rect`.
fn corners(rect: Rect) -> [Vector; 2] {
    const SLACK: Vector = vector(0.49, 0.49);
    [Vector::from(rect.min) - SLACK, Vector::from(rect.max) + SLACK]
}

pub(super) fn is_within(point: Vector, rect: Rect) -> bool {
    let [min, max] = corners(rect);
    (min.x..=max.x).contains(&point.x) && (min.y..=max.y).contains(&point.y)
}

/// The part of a line that is within `rect`, by the method of Liang and Barsky. An end that is not
/// cut comes back unchanged.
pub(super) fn clip([from, to]: [Vector; 2], rect: Rect) -> Option<[Vector; 2]> {
    let [min, max] = corners(rect);
    let (step, mut enter, mut leave) = (to - from, 0f64, 1f64);
    for (start, step, low, high) in [(from.x, step.x, min.x, max.x), (from.y, step.y, min.y, max.y)]
    {
        if step != 0.0 {
            let (a, b) = ((low - start) / step, (high - start) / step);
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        } else if !(low..=high).contains(&start) {
            return None;
        }
    }
    let place = |end: Vector, fraction| {
        if is_within(end, rect) { end } else { from.towards(to, fraction) }
    };
    (enter <= leave && step.length().is_finite()).then(|| [place(from, enter), place(to, leave)])
}
