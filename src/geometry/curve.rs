//! Smooth curves, as chains of cubic Bézier pieces.

use super::{Arc, Cubic, Point, Transform, Vec2};

/// A chain of cubic Bézier pieces.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve(Box<[Point]>);

impl Curve {
    pub(crate) fn bezier(points: [Point; 4]) -> Self {
        Self(points.into())
    }

    /// Each piece starts where the one before it ends.
    pub(crate) fn from_pieces(start: Point, pieces: impl Iterator<Item = [Point; 4]>) -> Self {
        Self([start].into_iter().chain(pieces.flat_map(|[_, rest @ ..]| rest)).collect())
    }

    /// The Catmull-Rom spline through two or more points. It closes smoothly when the last point is
    /// the first.
    pub(crate) fn spline(points: &[Point]) -> Self {
        let last = points.len() - 1;
        let closed = last > 2 && points[0] == points[last];
        let handle = |index: usize| match index {
            _ if closed && index.is_multiple_of(last) => (points[1] - points[last - 1]) / 6.0,
            0 => (points[1] - points[0]) / 3.0,
            _ if index == last => (points[last] - points[last - 1]) / 3.0,
            _ => (points[index + 1] - points[index - 1]) / 6.0,
        };
        let pieces = (0..last)
            .flat_map(|i| [points[i] + handle(i), points[i + 1] - handle(i + 1), points[i + 1]]);
        Self([points[0]].into_iter().chain(pieces).collect())
    }

    /// A curve that strays from the arc by less than 0.0000001 of its radius.
    pub(crate) fn from_arc(arc: Arc) -> Self {
        let count = (arc.sweep.abs() / 22.5).ceil().max(1.0);
        let step = arc.sweep / count;
        let reach = arc.circle.radius * 4.0 / 3.0 * (step / 4.0).to_radians().tan();
        let handle = |angle: f64| Vec2::polar(angle).left() * reach;
        let pieces = (0..count as u32).flat_map(|index| {
            let [from, to] = [index, index + 1].map(|index| arc.start + step * f64::from(index));
            [arc.circle.at(from) + handle(from), arc.circle.at(to) - handle(to), arc.circle.at(to)]
        });
        Self([arc.along(0.0)].into_iter().chain(pieces).collect())
    }

    /// The start, then for each piece its two control points and its end.
    pub fn points(&self) -> &[Point] {
        &self.0
    }

    /// Each piece: its start, two control points and its end.
    pub fn pieces(&self) -> impl Iterator<Item = [Point; 4]> {
        self.0.windows(4).step_by(3).map(|piece| [piece[0], piece[1], piece[2], piece[3]])
    }

    /// Whether it ends where it starts.
    pub(crate) fn is_closed(&self) -> bool {
        self.0[0].direction_to(self.0[self.0.len() - 1]).is_err()
    }

    pub(crate) fn transformed(&self, transform: Transform) -> Self {
        Self(self.0.iter().map(|&point| transform.point(point)).collect())
    }

    /// The ends of chords that stray from the curve by at most `tolerance`.
    pub(crate) fn chords(&self, tolerance: f64) -> impl Iterator<Item = Point> {
        let rest = self.pieces().flat_map(move |piece| {
            let count = Cubic(piece).chord_count(tolerance);
            (1..=count).map(move |index| Cubic(piece).at(f64::from(index) / f64::from(count)))
        });
        [self.0[0]].into_iter().chain(rest)
    }

    /// The ends of the pieces, and the points where they turn back in x or in y.
    pub(crate) fn extremes(&self) -> impl Iterator<Item = Point> {
        self.pieces().flat_map(|piece| {
            let turns = [piece.map(|point| point.x), piece.map(|point| point.y)]
                .into_iter()
                .flat_map(turning_points);
            turns
                .chain([0.0, 1.0])
                .filter(|t| (0.0..=1.0).contains(t))
                .map(move |t| Cubic(piece).at(t))
        })
    }
}

/// The roots of a cubic's derivative. One that does not exist is not finite.
pub(super) fn turning_points([p, q, r, s]: [f64; 4]) -> [f64; 2] {
    let (a, b, c) = (s - p + 3.0 * (q - r), p - 2.0 * q + r, q - p);
    let k = -(b + (b * b - a * c).sqrt().copysign(b));
    [k / a, c / k]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Bounds, Circle};

    #[test]
    fn a_curve_from_an_arc_stays_on_the_circle() {
        let curve = Curve::from_arc(Circle::new(Point::ORIGIN, 1.0).whole());
        assert!(curve.chords(1e-5).all(|point| (point.distance(Point::ORIGIN) - 1.0).abs() < 1e-7));
    }

    #[test]
    fn an_arch_rises_three_quarters_of_the_way_to_its_control_points() {
        let arch = Curve::bezier(
            [(0, 0), (0, 8), (6, 8), (6, 0)].map(|(x, y)| Point::new(x.into(), y.into())),
        );
        assert_eq!(Bounds::around(arch.extremes()).unwrap().max, Point::new(6.0, 6.0));
    }
}
