//! Places, and the shifts between them.

use std::f64::consts::FRAC_1_SQRT_2;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{NoSolution, tolerance};
use crate::display::figure;

/// A place in the drawing.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    /// To the right, in drawing units.
    pub x: f64,
    /// Upward, in drawing units.
    pub y: f64,
}

/// A shift or a direction.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Vec2 {
    /// To the right, in drawing units.
    pub x: f64,
    /// Upward, in drawing units.
    pub y: f64,
}

impl Point {
    /// The point (0, 0).
    pub const ORIGIN: Self = Self::new(0.0, 0.0);

    /// The point (x, y).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// How far away another point is.
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The point `ratio` of the way to `other`. Ratios 0 and 1 give the two points exactly.
    pub(crate) fn towards(self, other: Self, ratio: f64) -> Self {
        if ratio == 1.0 { other } else { self + (other - self) * ratio }
    }

    pub(crate) fn middle(self, other: Self) -> Self {
        self.towards(other, 0.5)
    }

    /// The unit direction to `other`.
    pub(crate) fn direction_to(self, other: Self) -> Result<Vec2, NoSolution> {
        let length = self.distance(other);
        if tolerance::negligible(length, self.magnitude()) {
            return Err(NoSolution::NoDirection);
        }
        Ok((other - self) / length)
    }

    /// The larger co-ordinate, which sets the rounding error of arithmetic on this point.
    pub(crate) fn magnitude(self) -> f64 {
        self.x.abs().max(self.y.abs())
    }

    pub(crate) fn to_vec2(self) -> Vec2 {
        Vec2::new(self.x, self.y)
    }

    pub(crate) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", figure(self.x), figure(self.y))
    }
}

impl Vec2 {
    pub(crate) const RIGHT: Self = Self::new(1.0, 0.0);
    pub(crate) const UP: Self = Self::new(0.0, 1.0);

    /// The shift (x, y).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit direction at an angle. Multiples of 90 degrees are exact, and at odd multiples of 45
    /// the two parts are exactly as large as each other.
    pub(crate) fn polar(degrees: f64) -> Self {
        let degrees = less_whole_turns(degrees);
        let quarter = (degrees / 90.0).floor();
        let within = match degrees - 90.0 * quarter {
            30.0 => Self::new(0.75_f64.sqrt(), 0.5),
            45.0 => Self::new(FRAC_1_SQRT_2, FRAC_1_SQRT_2),
            60.0 => Self::new(0.5, 0.75_f64.sqrt()),
            rest => {
                let (sin, cos) = rest.to_radians().sin_cos();
                Self::new(cos, sin)
            }
        };
        (0..quarter as u8).fold(within, |direction, _| direction.left())
    }

    /// How long the shift is.
    pub fn length(self) -> f64 {
        // `hypot` is slow, and needed only where the squares overflow or vanish.
        let squared = self.dot(self);
        if squared.is_normal() { squared.sqrt() } else { self.x.hypot(self.y) }
    }

    /// The angle from +x, from 0 up to but not including 360.
    pub(crate) fn angle(self) -> f64 {
        within_a_turn(self.y.atan2(self.x).to_degrees())
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive when `other` points to the left of this.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The angle from this direction to another, from -π to π: positive to the left.
    pub(crate) fn radians_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    /// Turned by +90 degrees.
    pub(crate) fn left(self) -> Self {
        // Subtracting from zero, unlike negating, never makes a negative zero.
        Self::new(0.0 - self.y, self.x)
    }

    pub(crate) fn to_point(self) -> Point {
        Point::new(self.x, self.y)
    }
}

/// The same angle, from 0 up to but not including 360.
pub(super) fn within_a_turn(degrees: f64) -> f64 {
    let degrees = less_whole_turns(degrees);
    if tolerance::negligible(360.0 - degrees, 360.0) { 0.0 } else { degrees + 0.0 }
}

/// From 0 to 360. A remainder is slow to find, and most angles need none.
fn less_whole_turns(degrees: f64) -> f64 {
    if (0.0..360.0).contains(&degrees) { degrees } else { degrees.rem_euclid(360.0) }
}

macro_rules! by_co_ordinate {
    ($left:ident $trait:ident::$method:ident $right:ident -> $output:ident) => {
        impl $trait<$right> for $left {
            type Output = $output;
            fn $method(self, other: $right) -> $output {
                $output::new(self.x.$method(other.x), self.y.$method(other.y))
            }
        }
    };
}

by_co_ordinate!(Point Add::add Vec2 -> Point);
by_co_ordinate!(Point Sub::sub Vec2 -> Point);
by_co_ordinate!(Point Sub::sub Point -> Vec2);
by_co_ordinate!(Vec2 Add::add Vec2 -> Vec2);
by_co_ordinate!(Vec2 Sub::sub Vec2 -> Vec2);

impl Mul<f64> for Vec2 {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Vec2 {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}

impl Neg for Vec2 {
    type Output = Self;
    fn neg(self) -> Self {
        Self::default() - self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn right_angles_are_exact_however_they_are_written() {
        for (degrees, x, y) in [(0, 1, 0), (90, 0, 1), (180, -1, 0), (-90, 0, -1), (810, 0, 1)] {
            assert_eq!(Vec2::polar(degrees.into()), Vec2::new(x.into(), y.into()));
        }
    }

    #[test]
    fn an_angle_survives_becoming_a_direction() {
        for degrees in (0..360).map(f64::from) {
            assert!((Vec2::polar(degrees).angle() - degrees).abs() < 1e-12);
        }
    }
}
