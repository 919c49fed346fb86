//! Fits a spline of few points to a freehand stroke.
//!
//! Pieces that stray are halved until none does. Then runs of pieces are spaced out again with one
//! piece fewer, wherever that still fits.

use std::ops::Range;

use super::{Curve, Line, Point};

/// The share of the tolerance that is left for measuring along chords.
const MARGIN: f64 = 0.1;
/// The most pieces that are spaced out together.
const LONGEST_RUN: usize = 8;
/// A piece as long as the range of numbers is down to nothing after so many halvings.
const MOST_HALVINGS: usize = 64;

/// The points of a [`Curve::spline`] that stays within `tolerance` of a stroke, each passed through
/// `round`. There are none if the stroke is no longer than that.
pub(crate) fn fit_spline(
    stroke: &[Point],
    tolerance: f64,
    round: impl Fn(Point) -> Point,
) -> Option<Vec<Point>> {
    let mut length = 0.0;
    let steps = stroke.windows(2).map(|pair| {
        length += pair[0].distance(pair[1]);
        length
    });
    let stations = [0.0].into_iter().chain(steps).collect();
    if length <= tolerance || !length.is_finite() {
        return None;
    }
    let fit = SplineFit { stroke, stations, tolerance, round };
    let mut knots = evenly(0.0, length, fit.fewest_pieces()).collect();
    fit.refine(&mut knots);
    while fit.thin_out(&mut knots) {}
    Some(knots.into_iter().map(|knot| fit.point(knot)).collect())
}

/// A knot is a distance along the stroke.
struct SplineFit<'a, R> {
    stroke: &'a [Point],
    /// The distance of each of its points.
    stations: Vec<f64>,
    tolerance: f64,
    round: R,
}

impl<R: Fn(Point) -> Point> SplineFit<'_, R> {
    fn refine(&self, knots: &mut Vec<f64>) {
        for _ in 0..MOST_HALVINGS {
            let length = |piece: usize| knots.get(piece + 1).map_or(0.0, |end| end - knots[piece]);
            let mut middles = Vec::new();
            for piece in (0..knots.len() - 1).filter(|&piece| !self.fits(knots, piece)) {
                // A short piece overshoots beside a long one, so it is the long one that is halved.
                let last = knots.len() - 2;
                let beside = [piece.checked_sub(1).unwrap_or(last), (piece + 1) % (last + 1)];
                let is_joined = |other: &usize| other.abs_diff(piece) == 1 || self.is_closed();
                let mut long = beside.into_iter().filter(is_joined);
                let halved = long.find(|&it| length(it) > 2.5 * length(piece)).unwrap_or(piece);
                middles.push(knots[halved].midpoint(knots[halved + 1]));
            }
            if middles.is_empty() {
                return;
            }
            knots.extend(middles);
            knots.sort_by(f64::total_cmp);
            knots.dedup();
        }
    }

    /// Whether any knot could go.
    fn thin_out(&self, knots: &mut Vec<f64>) -> bool {
        let before = knots.len();
        for run in 2..=LONGEST_RUN {
            let mut first = 0;
            while first + run < knots.len() && knots.len() > self.fewest_pieces() + 1 {
                let spaced = evenly(knots[first], knots[first + run], run - 1);
                let old: Vec<f64> = knots.splice(first..=first + run, spaced).collect();
                if !self.all_fit(knots, first.saturating_sub(1)..first + run) {
                    knots.splice(first..first + run, old);
                    first += 1;
                }
            }
        }
        knots.len() < before
    }

    fn all_fit(&self, knots: &[f64], pieces: Range<usize>) -> bool {
        let last = knots.len() - 2;
        let joint = [0, last].into_iter().filter(|_| self.is_closed());
        pieces.filter(|&piece| piece <= last).chain(joint).all(|piece| self.fits(knots, piece))
    }

    /// Whether a piece and its stretch of the stroke are each near the other all along.
    fn fits(&self, knots: &[f64], piece: usize) -> bool {
        let (last, [from, to]) = (knots.len() - 1, [knots[piece], knots[piece + 1]]);
        let before = piece.checked_sub(1).or(self.is_closed().then_some(last - 1));
        let after = Some(piece + 2).filter(|&it| it <= last).or(self.is_closed().then_some(1));
        let around = before.into_iter().chain([piece, piece + 1]).chain(after);
        let around: Vec<Point> = around.map(|index| self.point(knots[index])).collect();
        let Some(controls) = Curve::spline(&around).pieces().nth(before.iter().len()) else {
            return false;
        };
        let chords: Vec<Point> =
            Curve::bezier(controls).chords(self.tolerance * MARGIN / 2.0).collect();
        let [first, end] = [from, to].map(|knot| self.stations.partition_point(|&it| it < knot));
        let stretch = [&[self.at(from)], &self.stroke[first..end], &[self.at(to)]].concat();
        self.is_near(&chords, &stretch) && self.is_near(&stretch, &chords)
    }

    /// Whether the corners of one polyline, and points between them, are near another.
    fn is_near(&self, polyline: &[Point], other: &[Point]) -> bool {
        let between =
            |pair: &[Point]| [0.0, 0.25, 0.5, 0.75].map(|it| pair[0].towards(pair[1], it));
        polyline.windows(2).flat_map(between).all(|point| {
            let mut distances = other.windows(2).map(|it| Line::new(it[0], it[1]).distance(point));
            distances.any(|distance| distance <= self.tolerance * (1.0 - MARGIN))
        })
    }

    fn at(&self, knot: f64) -> Point {
        let next = self.stations.partition_point(|&station| station <= knot);
        match self.stations.get(next) {
            Some(end) => {
                let start = self.stations[next - 1];
                self.stroke[next - 1].towards(self.stroke[next], (knot - start) / (end - start))
            }
            None => self.stroke[next - 1],
        }
    }

    fn point(&self, knot: f64) -> Point {
        (self.round)(self.at(knot))
    }

    fn is_closed(&self) -> bool {
        self.point(0.0) == self.point(f64::INFINITY)
    }

    fn fewest_pieces(&self) -> usize {
        if self.is_closed() { 3 } else { 1 }
    }
}

fn evenly(from: f64, to: f64, pieces: usize) -> impl Iterator<Item = f64> {
    (0..pieces).map(move |index| from + (to - from) * index as f64 / pieces as f64).chain([to])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Shape, Vec2};

    /// How many points the spline has. Asserts that it and the stroke are within 0.2 of each other.
    fn fitted(stroke: &[Point]) -> usize {
        let points = fit_spline(stroke, 0.2, |point| point).unwrap();
        let (curve, polyline) = (Curve::spline(&points), Shape::Polyline(stroke.into()));
        assert!(curve.chords(1e-3).all(|point| polyline.distance(point, 1e-3) <= 0.2));
        let curve = Shape::Curve(curve);
        assert!(stroke.iter().all(|&point| curve.distance(point, 1e-3) <= 0.2));
        points.len()
    }

    fn sampled(count: u32, at: impl Fn(f64) -> Point) -> Vec<Point> {
        (0..=count).map(|index| at(index.into())).collect()
    }

    #[test]
    fn a_straight_stroke_needs_only_its_ends() {
        assert_eq!(fitted(&sampled(100, |t| Point::new(t, 0.05 * t.sin()))), 2);
    }

    #[test]
    fn smooth_strokes_need_few_points() {
        assert!(fitted(&sampled(400, |t| Point::new(t / 2.0, 30.0 * (t / 60.0).sin()))) <= 16);
        assert!(fitted(&sampled(360, |t| Point::ORIGIN + Vec2::polar(t) * 40.0)) <= 14);
    }

    #[test]
    fn corners_reversals_and_pauses_are_followed() {
        let corners = [(0, 0), (50, 0), (50, 0), (50, 40), (50, 10), (0, 0)];
        fitted(&corners.map(|(x, y)| Point::new(x.into(), y.into())));
        fitted(&sampled(150, |t| Point::new((t / 1.3).round(), (20.0 * (t / 25.0).sin()).round())));
    }

    #[test]
    fn a_dot_is_no_curve() {
        assert_eq!(fit_spline(&[Point::ORIGIN; 3], 0.2, |point| point), None);
    }
}
