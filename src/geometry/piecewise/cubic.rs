//! Lengths of cubic Bézier pieces, and the roots that give their nearest points and crossings.

use super::Work;
use crate::geometry::{Cubic, Locus, Point, Vec2, tolerance};

/// The coefficients of 1, t, t² and so on.
type Polynomial = [f64; 7];

/// The nodes and weights of five-point Gauss-Legendre quadrature, from -1 to 1.
const GAUSS: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (0.0, 0.568_888_888_888_888_9),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (0.906_179_845_938_664, 0.236_926_885_056_189_1),
];

/// So many halvings bring an interval of parameters down to rounding error.
const HALVINGS: usize = 53;

/// An integral is split no deeper than this, which is reached only at a cusp.
const DEEPEST: u32 = 20;

impl Cubic {
    pub(super) fn magnitude(self) -> f64 {
        self.0.iter().map(|point| point.magnitude()).fold(0.0, f64::max)
    }

    /// The coefficients of the shift from `origin` to its point.
    fn powers(self, origin: Point) -> [Vec2; 4] {
        let [p, q, r, s] = self.0;
        [p - origin, (q - p) * 3.0, ((r - q) - (q - p)) * 3.0, (s - p) - (r - q) * 3.0]
    }

    pub(super) fn velocity(self, t: f64) -> Vec2 {
        let [_, a, b, c] = self.powers(self.0[0]);
        a + (b * 2.0 + c * (3.0 * t)) * t
    }

    pub(super) fn length(self, work: &Work) -> f64 {
        let precision = tolerance::ON_CURVE * self.hull().size().length();
        self.integral([0.0, 1.0], self.quadrature([0.0, 1.0]), precision, 0, work)
    }

    /// Refines the `estimate` of a length until its two halves add up to it.
    fn integral(
        self,
        [a, b]: [f64; 2],
        estimate: f64,
        precision: f64,
        depth: u32,
        work: &Work,
    ) -> f64 {
        work.add(48);
        let halves = [[a, a.midpoint(b)], [a.midpoint(b), b]].map(|it| (it, self.quadrature(it)));
        let better = halves[0].1 + halves[1].1;
        if depth < DEEPEST && (better - estimate).abs() > precision {
            halves
                .iter()
                .map(|&(half, it)| self.integral(half, it, precision, depth + 1, work))
                .sum()
        } else {
            better
        }
    }

    fn quadrature(self, [a, b]: [f64; 2]) -> f64 {
        let (middle, half) = (a.midpoint(b), (b - a) / 2.0);
        let speed = |node: f64| self.velocity(middle + half * node).length();
        half * GAUSS.iter().map(|&(node, weight)| weight * speed(node)).sum::<f64>()
    }

    /// The parameter at a distance along it, by Newton's method kept inside a bracket.
    pub(super) fn parameter(self, distance: f64, whole: f64, work: &Work) -> f64 {
        let (mut low, mut high, mut t) = (0.0, 1.0, distance / whole);
        for _ in 0..HALVINGS {
            let excess = self.part(0.0, t).length(work) - distance;
            work.add(16);
            *if excess > 0.0 { &mut high } else { &mut low } = t;
            let next = t - excess / self.velocity(t).length();
            let is_inside = (low..=high).contains(&next);
            if excess.abs() <= tolerance::ON_CURVE * whole {
                return if is_inside { next } else { t };
            }
            t = if is_inside { next } else { f64::midpoint(low, high) };
        }
        t
    }

    /// The parameter of its nearest point.
    pub(super) fn nearest(self, point: Point, work: &Work) -> f64 {
        let turns = roots(derivative(self.squared_distance(point)), 0.0, work);
        let distance = |t: &f64| self.at(*t).distance(point);
        let candidates = [0.0].into_iter().chain(turns).chain([1.0]);
        candidates.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0.0)
    }

    /// The parameters at which it crosses or touches a line or a circle.
    pub(super) fn meets(self, locus: Locus, work: &Work) -> Vec<f64> {
        let slack = |size: f64| tolerance::ON_CURVE / 100.0 * (self.magnitude() + size);
        match locus {
            Locus::Straight(axis) => {
                let [a, b, c, d] = self.powers(axis.origin).map(|it| axis.direction.cross(it));
                roots([a, b, c, d, 0.0, 0.0, 0.0], slack(axis.origin.magnitude()), work)
            }
            Locus::Round(circle) => {
                let mut excess = self.squared_distance(circle.center);
                excess[0] -= circle.radius * circle.radius;
                roots(excess, 2.0 * circle.radius * slack(circle.radius), work)
            }
        }
    }

    fn squared_distance(self, point: Point) -> Polynomial {
        let (powers, mut square) = (self.powers(point), Polynomial::default());
        for (i, j) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))) {
            square[i + j] += powers[i].dot(powers[j]);
        }
        square
    }
}

fn derivative(polynomial: Polynomial) -> Polynomial {
    std::array::from_fn(|power| polynomial.get(power + 1).map_or(0.0, |it| it * (power + 1) as f64))
}

/// The roots from 0 to 1, in order. An end or a turning point within `slack` of zero is one. Between
/// two turning points there is at most one more, which halving finds.
fn roots(polynomial: Polynomial, slack: f64, work: &Work) -> Vec<f64> {
    work.add(16);
    let value =
        |t: f64| polynomial.iter().rev().fold(0.0, |sum, coefficient| sum * t + coefficient);
    let is_constant = polynomial[1..].iter().all(|&it| it == 0.0 || !it.is_finite());
    let turns = if is_constant { Vec::new() } else { roots(derivative(polynomial), 0.0, work) };
    let (mut found, mut before) = (Vec::new(), None);
    for t in [0.0].into_iter().chain(turns).chain([1.0]) {
        let is_positive = Some(value(t)).filter(|it| it.abs() > slack).map(|it| it > 0.0);
        match (before, is_positive) {
            (_, None) => found.push(t),
            (Some((mut low, was_positive)), Some(is_positive)) if was_positive != is_positive => {
                work.add(2 * HALVINGS);
                let mut high = t;
                for _ in 0..HALVINGS {
                    let middle = f64::midpoint(low, high);
                    *if (value(middle) > 0.0) == was_positive { &mut low } else { &mut high } =
                        middle;
                }
                found.push(high);
            }
            _ => {}
        }
        before = is_positive.map(|is_positive| (t, is_positive));
    }
    found.dedup();
    found
}
