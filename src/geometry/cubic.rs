//! One cubic Bézier piece, with a parameter from 0 to 1.

use super::circle::MOST_CHORDS;
use super::{Bounds, Point};

/// Its start, two control points and its end.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cubic(pub(crate) [Point; 4]);

impl Cubic {
    pub(crate) fn at(self, t: f64) -> Point {
        self.blossom([t; 3])
    }

    /// De Casteljau's construction, with another parameter on each level.
    fn blossom(self, [a, b, c]: [f64; 3]) -> Point {
        let [p, q, r, s] = self.0;
        let (p, q, r) = (p.towards(q, a), q.towards(r, a), r.towards(s, a));
        p.towards(q, b).towards(q.towards(r, b), c)
    }

    /// The part between two parameters. It runs backwards if the second is the lower.
    pub(crate) fn part(self, a: f64, b: f64) -> Self {
        Self([[a, a, a], [a, a, b], [a, b, b], [b, b, b]].map(|levels| self.blossom(levels)))
    }

    /// A box that holds it, though not always the smallest.
    pub(super) fn hull(self) -> Bounds {
        let [p, q, r, s] = self.0;
        Bounds::between(p, q).with(r).with(s)
    }

    /// How many evenly spaced chords stray from it by at most `tolerance`, by Wang's bound.
    pub(crate) fn chord_count(self, tolerance: f64) -> u32 {
        let [p, q, r, s] = self.0;
        let bend = ((r - q) - (q - p)).length().max(((s - r) - (r - q)).length());
        ((0.75 * bend / tolerance).sqrt().ceil().clamp(1.0, MOST_CHORDS) as u32).max(1)
    }
}
