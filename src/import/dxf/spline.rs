//! Splines as Bézier pieces. One of degree 3 or less that is not rational converts exactly, and so
//! does a circular arc; any other is followed closely by cubic pieces.

use super::projection::Projection;
use super::record::DxfRecord;
use crate::geometry::{Point, Vec2, tolerance};
use crate::import::vector::{Budget, Path, PathSegment, Result};

/// A spline's flag.
const CLOSED: i64 = 1;

/// AutoCAD stops at 11, and other programs at 25.
const HIGHEST_DEGREE: usize = 25;

/// How often a piece may be halved.
const MOST_HALVINGS: u8 = 8;

/// Each round of Gauss-Seidel at least halves the error in the slopes at fit points.
const ROUNDS: usize = 48;

#[derive(Debug, Default)]
pub(super) struct Spline {
    pub(super) degree: usize,
    pub(super) knots: Vec<f64>,
    pub(super) controls: Vec<Point>,
    pub(super) weights: Vec<f64>,
    /// Points on the curve, which define it if there are no control points.
    pub(super) fit_points: Vec<Point>,
    /// The directions at the first and the last of those.
    pub(super) tangents: [Option<Vec2>; 2],
    pub(super) is_closed: bool,
}

/// A control point with its weight.
#[derive(Debug, Clone, Copy)]
struct Weighted(Point, f64);

impl Weighted {
    fn towards(self, other: Self, ratio: f64) -> Self {
        let weight = self.1 + (other.1 - self.1) * ratio;
        Self(self.0.towards(other.0, ratio * other.1 / weight), weight)
    }
}

impl Spline {
    pub(super) fn of_entity(entity: DxfRecord, frame: Projection) -> Self {
        let points = |code| entity.vectors(code).map(|it| frame.point(it)).collect();
        Self {
            degree: entity.number(71).map_or(3, |degree| degree as usize),
            knots: entity.numbers(40).collect(),
            controls: points(10),
            weights: entity.numbers(41).collect(),
            fit_points: points(11),
            tangents: [12, 13].map(|code| entity.vector(code).map(|it| frame.vector(it))),
            is_closed: entity.has_flag(70, CLOSED),
        }
    }

    /// `None` if its data make no curve.
    pub(super) fn path(mut self, budget: &Budget) -> Result<Option<Path>> {
        if self.controls.len() < 2 {
            budget.spend(ROUNDS * self.fit_points.len())?;
            return Ok(self.through_fit_points());
        }
        self.repair();
        let Self { degree, knots, controls, weights, .. } = &self;
        if !(1..=HIGHEST_DEGREE).contains(degree)
            || !knots.is_sorted()
            || weights.iter().any(|&it| it <= 0.0)
        {
            return Ok(None);
        }
        let mut segments: Vec<PathSegment> = Vec::new();
        for span in (*degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
            let first = segments.len();
            add_cubics(&self.bezier(span), MOST_HALVINGS, &mut segments);
            budget.spend(degree.pow(3) + 8 * (segments.len() - first) * degree * degree)?;
        }
        // Neighbouring spans agree on their common point but for rounding.
        for index in 1..segments.len() {
            segments[index].start = segments[index - 1].end;
        }
        if let [first, .., last] = &mut segments[..]
            && last.end.direction_to(first.start).is_err()
        {
            last.end = first.start;
        }
        let mut path = Path::of(segments);
        path.join_arcs();
        Ok(Some(path).filter(|path| !path.subpaths.is_empty()))
    }

    /// Supplies the weights and the knots that a file leaves out.
    fn repair(&mut self) {
        let (count, degree) = (self.controls.len(), self.degree.min(self.controls.len() - 1));
        self.weights.resize(count, 1.0);
        if let [first, .., last] = self.knots[..]
            && self.knots.len() + 1 == count + degree
        {
            // Rhino's way of counting leaves out the two outer knots, which have no effect.
            self.knots.insert(0, first);
            self.knots.push(last);
        }
        if self.knots.len() != count + degree + 1 {
            self.knots = if self.is_closed && self.controls[0] != self.controls[count - 1] {
                self.controls.extend_from_within(..degree);
                self.weights.extend_from_within(..degree);
                (0..=count + 2 * degree).map(|knot| knot as f64).collect()
            } else {
                (0..=count + degree).map(|knot| knot.clamp(degree, count) as f64).collect()
            };
        }
        self.degree = degree;
    }

    /// The Bézier control points of the span that starts at knot `span`, by de Boor's steps.
    fn bezier(&self, span: usize) -> Vec<Weighted> {
        let (degree, first) = (self.degree, span - self.degree);
        let control = |ends: usize| {
            let mut row: Vec<_> =
                (first..=span).map(|it| Weighted(self.controls[it], self.weights[it])).collect();
            for step in 1..=degree {
                let t = self.knots[span + usize::from(step <= ends)];
                for index in (step..=degree).rev() {
                    let (from, to) =
                        (self.knots[first + index], self.knots[span + 1 + index - step]);
                    row[index] = row[index - 1].towards(row[index], (t - from) / (to - from));
                }
            }
            row[degree]
        };
        (0..=degree).map(control).collect()
    }

    /// The cubic spline over the lengths of the chords. An end with no tangent has no curvature.
    fn through_fit_points(self) -> Option<Path> {
        let mut points = self.fit_points;
        points.extend(points.first().copied().filter(|_| self.is_closed));
        points.dedup();
        let last = points.len().checked_sub(1).filter(|&last| last > 0)?;
        let lengths: Vec<_> = points.windows(2).map(|ends| ends[0].distance(ends[1])).collect();
        let chord = |index: usize| (points[index + 1] - points[index]) / lengths[index];
        let given =
            self.tangents.map(|it| it.filter(|it| it.length() > 0.0).map(|it| it / it.length()));
        let mut slopes = vec![Vec2::default(); last + 1];
        for index in (0..ROUNDS).flat_map(|_| 0..=last) {
            let end = [0, last].iter().position(|&end| end == index);
            slopes[index] = match (end, end.and_then(|end| given[end])) {
                (_, Some(tangent)) => tangent,
                (Some(0), None) if !self.is_closed => (chord(0) * 3.0 - slopes[1]) / 2.0,
                (Some(_), None) if !self.is_closed => {
                    (chord(last - 1) * 3.0 - slopes[last - 1]) / 2.0
                }
                _ => {
                    let (before, after) = ((index + last - 1) % last, index % last);
                    let share = lengths[after] / (lengths[before] + lengths[after]);
                    let from_before = (chord(before) * 3.0 - slopes[before]) * share;
                    (from_before + (chord(after) * 3.0 - slopes[after + 1]) * (1.0 - share)) / 2.0
                }
            };
        }
        Some(Path::of((0..last).map(|index| {
            let (start, end, third) = (points[index], points[index + 1], lengths[index] / 3.0);
            PathSegment::bezier([
                start,
                start + slopes[index] * third,
                end - slopes[index + 1] * third,
                end,
            ])
        })))
    }
}

/// Follows a rational Bézier piece with the cubic that has its ends and its speeds there, or else
/// halves it.
fn add_cubics(piece: &[Weighted], halvings: u8, segments: &mut Vec<PathSegment>) {
    let degree = piece.len() - 1;
    let (start, end) = (piece[0], piece[degree]);
    if degree == 1 {
        return segments.push(PathSegment::line(start.0, end.0));
    } else if let Some(arc) = as_arc(piece) {
        return segments.push(arc);
    }
    let handle =
        |end: Weighted, next: Weighted| end.0.towards(next.0, degree as f64 / 3.0 * next.1 / end.1);
    let cubic = PathSegment::bezier([
        start.0,
        handle(start, piece[1]),
        handle(end, piece[degree - 1]),
        end.0,
    ]);
    let size: f64 = piece.windows(2).map(|it| it[0].0.distance(it[1].0)).sum();
    let slack = (size * tolerance::MEASURING).max(tolerance::CUTTING_MM / 100.0);
    let is_close = |t: f64| cubic.at(t).distance(split(piece, t)[1][0].0) <= slack;
    if halvings == 0 || [0.25, 0.5, 0.75].into_iter().all(is_close) {
        return segments.push(cubic);
    }
    split(piece, 0.5).iter().for_each(|half| add_cubics(half, halvings - 1, segments));
}

/// The pieces before and after `t`, by de Casteljau's steps.
fn split(piece: &[Weighted], t: f64) -> [Vec<Weighted>; 2] {
    let (mut before, mut after) = (Vec::with_capacity(piece.len()), piece.to_vec());
    for length in (0..piece.len()).rev() {
        before.push(after[0]);
        for index in 0..length {
            after[index] = after[index].towards(after[index + 1], t);
        }
    }
    [before, after]
}

/// A quadratic piece is a circular arc if its two legs are equal, and its middle weight is the
/// cosine of half the sweep.
fn as_arc(piece: &[Weighted]) -> Option<PathSegment> {
    let &[Weighted(start, a), Weighted(corner, b), Weighted(end, c)] = piece else { return None };
    let (leg, chord) = (corner - start, end - start);
    let half_sweep = leg.radians_to(chord);
    let errors = [corner.distance(end) / leg.length() - 1.0, b / (a * c).sqrt() - half_sweep.cos()];
    let is_arc = errors.iter().all(|error| error.abs() < tolerance::MEASURING) && b * b < a * c;
    is_arc.then(|| PathSegment::bulged(start, end, (half_sweep / 2.0).tan()))
}
