//! Fits lines and circular arcs to a curve, for cutters and for operations that know only those.
//!
//! A biarc is two arcs that meet without a corner and have given directions at their far ends. The
//! curve is cut at its corners and cusps, and each smooth part is covered from its start by biarcs
//! that are as long as the tolerance allows.

use std::f64::consts::FRAC_PI_2;

use super::curve::turning_points;
use super::{Cubic, Curve, Point, Segment, Vec2, tolerance};

/// A biarc is compared with the curve at this many points, and as many more for each whole piece.
const SAMPLES: f64 = 24.0;
/// The share of the tolerance allowed at those points. The rest is for what lies between them.
const SAMPLED_SHARE: f64 = 0.95;
/// A turn too tight for any biarc is crossed by a line no longer than this share of the tolerance.
const TINY_SHARE: f64 = 0.01;
/// Bisections in the search for the longest biarc.
const BISECTIONS: usize = 6;

/// Segments that stray from `curve` by at most `tolerance` drawing units. Each starts exactly where
/// the last ended, and in the same direction unless the curve has a corner or a cusp there. A curve
/// that is only a point gives none.
pub(crate) fn fit_arcs(curve: &Curve, tolerance: f64) -> impl Iterator<Item = Segment> + use<> {
    let pieces: Vec<_> = curve.pieces().filter(|piece| size(piece) > 0.0).collect();
    let magnitude = curve.points().iter().map(|point| point.magnitude()).fold(0.0, f64::max);
    let tolerance = tolerance.max(tolerance::FINEST_FIT * magnitude) * SAMPLED_SHARE;
    let fit = ArcFit { pieces, tolerance };
    let (mut corners, mut from) = (fit.corners().into_iter().peekable(), 0.0);
    let biarcs = std::iter::from_fn(move || {
        while corners.next_if(|&corner| corner <= from).is_some() {}
        let to = fit.longest(from, *corners.peek()?);
        Some(fit.biarc(std::mem::replace(&mut from, to), to))
    });
    biarcs.flatten().flatten()
}

/// A place on the curve is a parameter that runs from 0 to the number of pieces.
struct ArcFit {
    pieces: Vec<[Point; 4]>,
    tolerance: f64,
}

#[derive(Clone, Copy)]
enum Heading {
    Arriving,
    Leaving,
}

impl ArcFit {
    /// The piece at a place, and the parameter within it.
    fn locate(&self, place: f64, heading: Heading) -> ([Point; 4], f64) {
        let index = match heading {
            Heading::Arriving => (place.ceil() as usize).saturating_sub(1),
            Heading::Leaving => place as usize,
        };
        let index = index.min(self.pieces.len() - 1);
        (self.pieces[index], place - index as f64)
    }

    fn point(&self, place: f64) -> Point {
        let (piece, t) = self.locate(place, Heading::Leaving);
        Cubic(piece).at(t)
    }

    /// The unit direction of the curve. Where the first derivative vanishes, a later one gives it.
    fn direction(&self, place: f64, heading: Heading) -> Vec2 {
        let (piece, t) = self.locate(place, heading);
        let [first, second, third] = derivatives(piece, t);
        let second = match heading {
            Heading::Arriving => -second,
            Heading::Leaving => second,
        };
        let direction = [first, second].into_iter().find(|&d| !vanishes(d, &piece));
        let direction = direction.unwrap_or(third);
        direction / direction.length()
    }

    /// The corners, the cusps and the end, in order.
    fn corners(&self) -> Vec<f64> {
        let mut corners = Vec::new();
        for (index, &piece) in self.pieces.iter().enumerate() {
            let mut cusps: Vec<_> = [piece.map(|point| point.x), piece.map(|point| point.y)]
                .into_iter()
                .flat_map(|values| turning_points(values.map(|v| (v - values[0]) / size(&piece))))
                .filter(|&t| is_cusp(piece, t))
                .collect();
            cusps.sort_by(f64::total_cmp);
            cusps.dedup_by(|later, earlier| *later - *earlier < tolerance::CUSP);
            corners.extend(cusps.iter().map(|t| index as f64 + t));

            let end = (index + 1) as f64;
            let [before, after] =
                [Heading::Arriving, Heading::Leaving].map(|heading| self.direction(end, heading));
            if index + 1 == self.pieces.len() || before.radians_to(after).abs() > tolerance::SMOOTH
            {
                corners.push(end);
            }
        }
        corners
    }

    /// How far towards `corner` one biarc reaches.
    fn longest(&self, from: f64, corner: f64) -> f64 {
        let (mut good, mut bad) = (from, corner.min(from + 1.0));
        while self.fits(from, bad) {
            if bad == corner {
                return corner;
            }
            (good, bad) = (bad, corner.min(from + 2.0 * (bad - from)));
        }
        let mut bisections = 0;
        while bisections < BISECTIONS {
            let middle = good.midpoint(bad);
            if middle == good || middle == bad {
                return bad;
            }
            *if self.fits(from, middle) { &mut good } else { &mut bad } = middle;
            bisections += usize::from(good > from);
        }
        // Two even biarcs are better than a long one and a sliver.
        let middle = from.midpoint(corner);
        let even = middle < good && self.fits(from, middle) && self.fits(middle, corner);
        if even { middle } else { good }
    }

    fn fits(&self, from: f64, to: f64) -> bool {
        let biarc = self.biarc(from, to);
        let count = (SAMPLES * (1.0 + to - from)).ceil();
        let near = |point: Point| match &biarc {
            [None, None] => point.distance(self.point(from)) <= self.tolerance,
            arcs => arcs.iter().flatten().any(|arc| arc.distance(point) <= self.tolerance),
        };
        let is_tiny = self.point(from).distance(self.point(to)) <= TINY_SHARE * self.tolerance;
        (is_tiny || self.angles(from, to).is_some())
            && (1..count as usize).all(|i| near(self.point(from + (to - from) * i as f64 / count)))
    }

    /// From the chord to the curve's direction, at each end, in radians, unless one is obtuse.
    fn angles(&self, from: f64, to: f64) -> Option<[f64; 2]> {
        let chord = self.point(from).direction_to(self.point(to)).ok()?;
        let angles =
            [self.direction(from, Heading::Leaving), self.direction(to, Heading::Arriving)]
                .map(|direction| chord.radians_to(direction));
        angles.iter().all(|angle| angle.abs() <= FRAC_PI_2).then_some(angles)
    }

    /// The biarc whose two chords are equal, or one segment if that has both directions.
    fn biarc(&self, from: f64, to: f64) -> [Option<Segment>; 2] {
        let (start, end) = (self.point(from), self.point(to));
        let [a, b] = self.angles(from, to).unwrap_or_default();
        let segment = |start, end, sweep: f64| {
            let bulge = if sweep.abs() < tolerance::PARALLEL { 0.0 } else { (sweep / 4.0).tan() };
            (start != end).then_some(Segment { start, end, bulge })
        };
        if (a + b).abs() < tolerance::SMOOTH {
            return [segment(start, end, b - a), None];
        }
        let joint = start.middle(end) + (end - start).left() * (((a - b) / 4.0).tan() / 2.0);
        [segment(start, joint, -(3.0 * a + b) / 2.0), segment(joint, end, (a + 3.0 * b) / 2.0)]
    }
}

/// The first three derivatives of a piece, each but for a positive factor.
fn derivatives([p, q, r, s]: [Point; 4], t: f64) -> [Vec2; 3] {
    let lerp = |a: Vec2, b: Vec2| a * (1.0 - t) + b * t;
    let (a, b, c) = (q - p, r - q, s - r);
    [lerp(lerp(a, b), lerp(b, c)), lerp(b - a, c - b), (c - b) - (b - a)]
}

/// Whether a piece stops and turns back, away from its ends.
fn is_cusp(piece: [Point; 4], t: f64) -> bool {
    let margin = tolerance::CUSP;
    let [before, here, after] = [t - margin, t, t + margin].map(|t| derivatives(piece, t)[0]);
    (margin..1.0 - margin).contains(&t)
        && vanishes(here, &piece)
        && (before / before.length()).dot(after) < 0.0
}

fn vanishes(derivative: Vec2, piece: &[Point; 4]) -> bool {
    derivative.length() <= tolerance::CUSP * size(piece)
}

fn size(piece: &[Point; 4]) -> f64 {
    piece.iter().map(|point| point.distance(piece[0])).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::geometry::{Arc, Circle, Line, Transform};

    const TOLERANCE: f64 = 0.005;

    fn fitted(curve: &Curve, tolerance: f64) -> Vec<Segment> {
        fit_arcs(curve, tolerance).collect()
    }

    fn bezier(points: [(i32, i32); 4]) -> Curve {
        Curve::bezier(points.map(|(x, y)| Point::new(x.into(), y.into())))
    }

    /// Short chords of a segment, by way of its centre.
    fn chords(Segment { start, end, bulge }: Segment) -> Vec<Point> {
        if bulge.abs() < 1e-7 {
            return vec![start, end];
        }
        let center = start.middle(end) + (end - start).left() * ((1.0 / bulge - bulge) / 4.0);
        let circle = Circle::new(center, center.distance(start));
        let sweep = 4.0 * bulge.atan().to_degrees();
        Arc { circle, start: circle.angle_of(start), sweep }.chords(1e-4).collect()
    }

    /// The Hausdorff distance, from at most a few hundred points of each side.
    fn deviation(curve: &Curve, segments: &[Segment]) -> f64 {
        let exact: Vec<_> = curve.chords(1e-4).collect();
        let fitted: Vec<_> = segments.iter().copied().flat_map(chords).collect();
        let farthest = |from: &[Point], to: &[Point]| {
            let distance = |&point: &Point| {
                let each = to.windows(2).map(|ends| Line::new(ends[0], ends[1]).distance(point));
                each.fold(f64::INFINITY, f64::min)
            };
            from.iter().step_by(1 + from.len() / 200).map(distance).fold(0.0, f64::max)
        };
        farthest(&exact, &fitted).max(farthest(&fitted, &exact))
    }

    fn corners(segments: &[Segment]) -> usize {
        let heading = |segment: Segment, side: f64| {
            let half_sweep = 2.0 * segment.bulge.atan().to_degrees();
            Vec2::polar((segment.end - segment.start).angle() + side * half_sweep)
        };
        assert!(segments.windows(2).all(|pair| pair[0].end == pair[1].start));
        let turns = segments.windows(2).map(|s| heading(s[0], 1.0).radians_to(heading(s[1], -1.0)));
        turns.filter(|turn| turn.abs() > 1e-5).count()
    }

    #[test]
    fn an_ellipse_becomes_a_few_smooth_arcs_that_close() {
        let circle = Curve::from_arc(Circle::new(Point::ORIGIN, 25.0).whole());
        let ellipse = circle.transformed(Transform::stretch(Point::ORIGIN, 2.0, 1.0));
        let segments = fitted(&ellipse, TOLERANCE);
        assert!(deviation(&ellipse, &segments) <= TOLERANCE);
        assert_eq!((corners(&segments), segments[0].start), (0, segments.last().unwrap().end));
        assert!(segments.len() * 4 < ellipse.chords(TOLERANCE).count(), "{}", segments.len());
    }

    #[test]
    fn a_straight_curve_is_one_line_and_a_point_is_nothing() {
        let line = Segment { start: Point::ORIGIN, end: Point::new(9.0, 3.0), bulge: 0.0 };
        assert_eq!(fitted(&bezier([(0, 0), (0, 0), (6, 2), (9, 3)]), TOLERANCE), [line]);
        assert_eq!(fitted(&bezier([(4, 4); 4]), TOLERANCE), []);
    }

    #[test]
    fn only_a_cusp_makes_a_corner() {
        for (points, cusps) in [
            ([(0, 0), (30, 30), (0, 30), (30, 0)], 1),
            ([(0, 0), (40, 0), (-20, 0), (20, 0)], 2),
            ([(0, 0), (40, 30), (-40, 30), (0, 0)], 0),
            ([(0, 0), (0, 0), (30, 30), (60, 0)], 0),
            ([(0, 0), (30, 30), (30, -30), (60, 0)], 0),
        ] {
            let segments = fitted(&bezier(points), TOLERANCE);
            assert!(deviation(&bezier(points), &segments) <= TOLERANCE, "{points:?}");
            assert_eq!(corners(&segments), cusps, "{points:?}");
        }
    }

    #[test]
    fn a_huge_curve_or_no_tolerance_makes_a_bounded_number_of_arcs() {
        let arch = bezier([(0, 0), (0, 8), (6, 8), (6, 0)]);
        for factor in [1e-300, 1.0, 1e300] {
            let arch = arch.transformed(Transform::stretch(Point::ORIGIN, factor, factor));
            assert!((2..2000).contains(&fitted(&arch, 0.0).len()), "{factor}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 40,
            rng_seed: RngSeed::Fixed(7475),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_curve_is_followed_from_end_to_end(grid in prop::array::uniform4((-3..4, -3..4))) {
            let curve = bezier(grid).transformed(Transform::stretch(Point::ORIGIN, 7.3, 4.1));
            for curve in [Curve::spline(curve.points()), curve] {
                let segments = fitted(&curve, TOLERANCE);
                let (Some(first), Some(last)) = (segments.first(), segments.last()) else { continue };
                prop_assert_eq!(first.start, curve.points()[0]);
                prop_assert_eq!(Some(&last.end), curve.points().last());
                prop_assert!(deviation(&curve, &segments) <= TOLERANCE);
            }
        }
    }
}
