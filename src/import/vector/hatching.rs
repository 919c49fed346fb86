//! Parallel lines across an area: a line of a DXF hatch pattern, or the pen's own fill.
//!
//! Unlike a drawing's `hatch`, these lines may be dashed, and they obey a fill rule and clip paths.

use super::area::Keep;
use super::{Budget, FillArea, Path, PathSegment, Result};
use crate::geometry::{Bounds, Point, Vec2};

/// Endless parallel lines, which may be dashed.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::import) struct LineFamily {
    /// Where the dashes of one line start.
    pub(in crate::import) origin: Point,
    /// From that start to the next line's.
    pub(in crate::import) offset: Vec2,
    /// The step along a line that is one unit of `dashes`.
    pub(in crate::import) along: Vec2,
    /// Lengths of ink, with 0 for a dot and a negative length for a gap. None for solid lines.
    pub(in crate::import) dashes: Vec<f64>,
}

impl LineFamily {
    /// Solid lines. None runs through the origin, where it would often lie on an edge.
    pub(in crate::import) fn solid(angle: f64, spacing: f64) -> Self {
        let along = Vec2::polar(angle);
        let offset = along.left() * spacing;
        Self { origin: (offset / 2.0).to_point(), offset, along, dashes: Vec::new() }
    }

    /// About how many lines or dashes would fill `bounds`.
    pub(in crate::import) fn count(&self, bounds: Bounds) -> f64 {
        let (first, last) = self.rows(bounds);
        let repeats =
            self.period().map_or(0.0, |it| bounds.size().length() / self.along.length() / it);
        (last - first + 1.0) * (1.0 + repeats * self.dashes.len() as f64 / 2.0)
    }

    /// Adds what lies in `area` to `lines`, each as a subpath.
    pub(in crate::import) fn fill(
        &self,
        area: &FillArea,
        lines: &mut Path,
        budget: &Budget,
    ) -> Result<()> {
        let Some(bounds) = area.bounds() else { return Ok(()) };
        let (first, last) = self.rows(bounds);
        // A count that is not a number means lines with no space between them.
        budget.spend(self.count(bounds).min(f64::MAX) as usize)?;
        let reach = bounds.size().length() / self.along.length();
        for row in first as i64..=last as i64 {
            let origin = self.origin + self.offset * row as f64;
            let at = |station: f64| origin + self.along * station;
            let middle = (bounds.center() - origin).dot(self.along) / self.along.dot(self.along);
            let line = PathSegment::line(at(middle - reach), at(middle + reach));
            for (from, to) in area.spans(&line, Keep::InsideAndEdge, budget)? {
                let [from, to] = [from, to].map(|t| middle + reach * (2.0 * t - 1.0));
                for (from, to) in self.dashes_between(from, to) {
                    budget.spend(Budget::SEGMENT)?;
                    lines.add(vec![PathSegment::line(at(from), at(to))]);
                }
            }
        }
        Ok(())
    }

    /// The first and the last line that cross `bounds`, counted from the one through the origin.
    fn rows(&self, Bounds { min, max }: Bounds) -> (f64, f64) {
        let corners = [min, max, Point::new(min.x, max.y), Point::new(max.x, min.y)];
        let rows =
            corners.map(|it| self.along.cross(it - self.origin) / self.along.cross(self.offset));
        let (low, high) = (rows.into_iter().reduce(f64::min), rows.into_iter().reduce(f64::max));
        (low.unwrap_or_default().ceil(), high.unwrap_or_default().floor())
    }

    fn period(&self) -> Option<f64> {
        Some(self.dashes.iter().map(|length| length.abs()).sum()).filter(|&period| period > 0.0)
    }

    fn dashes_between(&self, from: f64, to: f64) -> Vec<(f64, f64)> {
        let Some(period) = self.period() else { return vec![(from, to)] };
        let mut dashes = Vec::new();
        for repeat in (from / period).floor() as i64..=(to / period).floor() as i64 {
            let mut start = repeat as f64 * period;
            for &length in &self.dashes {
                let (a, b) = (start.max(from), (start + length).min(to));
                if a < b || (length == 0.0 && a == b) {
                    dashes.push((a, b));
                }
                start += length.abs();
            }
        }
        dashes
    }
}
