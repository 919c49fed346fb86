//! Circles and their arcs.

use super::point::within_a_turn;
use super::{Bounds, Line, NoSolution, Point, Transform, Vec2, tolerance};

/// The most chords that stand for one arc or one piece of a curve. With them a full circle strays by
/// less than 0.0000003 of its radius, and a huge radius cannot make endless work.
pub(super) const MOST_CHORDS: f64 = 4096.0;

/// A circle, oriented counter-clockwise.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Circle {
    /// The centre.
    pub center: Point,
    /// Positive, in drawing units.
    pub radius: f64,
}

/// Part of a circle.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Arc {
    /// The circle it is part of.
    pub circle: Circle,
    /// The angle at which it starts, in degrees.
    pub start: f64,
    /// The angle it turns through: at most 360 degrees, and negative for clockwise.
    pub sweep: f64,
}

impl Circle {
    /// The circle of a radius about a centre.
    pub const fn new(center: Point, radius: f64) -> Self {
        Self { center, radius }
    }

    pub(crate) fn through(p: Point, q: Point, r: Point) -> Result<Self, NoSolution> {
        let bisector = |a: Point, b: Point| {
            let mut axis = Line::new(a, b).extended()?;
            (axis.origin, axis.direction) = (a.middle(b), axis.direction.left());
            Ok(axis)
        };
        let center = bisector(p, q).and_then(|first| first.crossing(bisector(q, r)?));
        center
            .map(|center| Self::new(center, center.distance(p)))
            .map_err(|_| NoSolution::Collinear)
    }

    /// The point of the circle at an angle from its centre.
    pub fn at(self, degrees: f64) -> Point {
        self.center + Vec2::polar(degrees) * self.radius
    }

    pub(crate) fn angle_of(self, point: Point) -> f64 {
        (point - self.center).angle()
    }

    /// `None` if it would be stretched into an ellipse.
    pub(super) fn transformed(self, transform: Transform) -> Option<Self> {
        Some(Self::new(transform.point(self.center), self.radius * transform.even_scale()?))
    }

    /// The whole circle as an arc.
    pub(crate) fn whole(self) -> Arc {
        Arc { circle: self, start: 0.0, sweep: 360.0 }
    }

    /// The arc counter-clockwise between two angles. Angles whole turns apart give the whole circle.
    pub(crate) fn arc(self, from: f64, to: f64) -> Arc {
        let sweep = within_a_turn(to - from);
        let whole = tolerance::negligible(sweep, 360.0) && (to - from).abs() > 180.0;
        Arc { circle: self, start: within_a_turn(from), sweep: if whole { 360.0 } else { sweep } }
    }
}

impl Arc {
    /// The arc from `p` through `q` to `r`.
    pub(crate) fn through(p: Point, q: Point, r: Point) -> Result<Self, NoSolution> {
        let circle = Circle::through(p, q, r)?;
        let (from, to) = (circle.angle_of(p), circle.angle_of(r));
        Ok(if (q - p).cross(r - q) > 0.0 {
            circle.arc(from, to)
        } else {
            circle.arc(to, from).reversed()
        })
    }

    /// The point `ratio` of the way along: 0 is the start and 1 the end.
    pub fn along(self, ratio: f64) -> Point {
        self.circle.at(self.start + self.sweep * ratio)
    }

    /// The two angles between which the arc runs counter-clockwise: the first from 0 to below 360,
    /// the second from above 0 to 360.
    pub fn angles(self) -> (f64, f64) {
        let from = within_a_turn(self.start + self.sweep.min(0.0));
        let to = from + self.sweep.abs();
        (
            from,
            if tolerance::negligible((to - 360.0).max(0.0), 360.0) {
                to.min(360.0)
            } else {
                to - 360.0
            },
        )
    }

    /// The distance along the arc.
    pub fn length(self) -> f64 {
        self.circle.radius * self.sweep.abs().to_radians()
    }

    pub(crate) fn reversed(self) -> Self {
        Self { start: within_a_turn(self.start + self.sweep), sweep: -self.sweep, ..self }
    }

    /// The part between two ratios. It runs backwards if the second is the lower.
    pub(crate) fn part(self, from: f64, to: f64) -> Self {
        Self { start: self.start + self.sweep * from, sweep: self.sweep * (to - from), ..self }
    }

    /// `None` if it would be stretched into part of an ellipse.
    pub(crate) fn transformed(self, transform: Transform) -> Option<Self> {
        Some(Self {
            circle: self.circle.transformed(transform)?,
            start: transform.angle(self.start),
            sweep: self.sweep * transform.handedness(),
        })
    }

    /// The ratio at which the arc, carried on round, reaches an angle.
    pub(crate) fn ratio_at(self, degrees: f64) -> f64 {
        within_a_turn((degrees - self.start) * self.sweep.signum()) / self.sweep.abs()
    }

    pub(crate) fn bounds(self) -> Bounds {
        let extremes =
            [0.0, 90.0, 180.0, 270.0].into_iter().filter(|&angle| self.ratio_at(angle) <= 1.0);
        extremes
            .map(|angle| self.circle.at(angle))
            .fold(Bounds::between(self.along(0.0), self.along(1.0)), Bounds::with)
    }

    /// The ends of equal chords that stray from the arc by at most `tolerance`.
    pub(crate) fn chords(self, tolerance: f64) -> impl Iterator<Item = Point> {
        let count = self.chord_count(tolerance);
        (0..=count).map(move |index| self.along(f64::from(index) / f64::from(count)))
    }

    pub(crate) fn chord_count(self, tolerance: f64) -> u32 {
        let widest = 2.0 * (1.0 - (tolerance / self.circle.radius).min(1.0)).acos().to_degrees();
        ((self.sweep.abs() / widest.min(45.0)).ceil().min(MOST_CHORDS) as u32).max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chords_stay_within_the_tolerance() {
        let circle = Circle::new(Point::new(3.0, 4.0), 50.0);
        for tolerance in [1.0, 0.1, 0.001] {
            let points: Vec<_> = circle.arc(20.0, 300.0).chords(tolerance).collect();
            let sag = 50.0 - points[0].middle(points[1]).distance(circle.center);
            assert!(sag <= tolerance && sag > tolerance / 2.0, "{sag}");
        }
    }

    #[test]
    fn a_clockwise_arc_keeps_its_start_and_reports_counter_clockwise_angles() {
        let arc = Arc::through(Point::new(-5.0, 0.0), Point::new(0.0, 5.0), Point::new(5.0, 0.0))
            .unwrap();
        assert!(arc.along(0.0).distance(Point::new(-5.0, 0.0)) < 1e-12);
        let (from, to) = arc.angles();
        assert!(from.abs() < 1e-9 && (to - 180.0).abs() < 1e-9, "{from} {to}");
    }
}
