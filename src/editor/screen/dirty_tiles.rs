//! The parts of the drawing area that must be painted again, kept as a grid of small tiles. A long line or
//! a large circle marks only the tiles along it, so undoing it does not repaint all that lies beside it.

use std::ops::RangeInclusive;

use super::painter::{CHORD_ERROR, visible_part};
use crate::editor::figure::Figure;
use crate::editor::view::View;
use crate::geometry::{Bounds, Line, Point};

/// How far dots, circles and crosses reach beyond an extent, in pixels.
pub(super) const REACH: f64 = 6.0;
/// How far a line's pixels may lie from the true line.
const ROUNDING: f64 = 2.0;
/// A tile's least side, in pixels.
const LEAST_TILE: usize = 8;

#[derive(Debug)]
pub(super) struct DirtyTiles {
    screen: Bounds,
    /// A tile's side, in pixels.
    tile: usize,
    /// For each row of tiles from the bottom, a bit for each that is marked.
    rows: Vec<u128>,
}

impl DirtyTiles {
    pub(super) fn none(screen: Bounds) -> Self {
        let tile = (screen.max.x as usize / u128::BITS as usize + 1).max(LEAST_TILE);
        Self { screen, tile, rows: vec![0; screen.max.y as usize / tile + 1] }
    }

    /// The columns, as bits, and the rows of the tiles that a rectangle of pixels touches.
    fn tiles(&self, Bounds { min, max }: Bounds) -> (u128, RangeInclusive<usize>) {
        let tile = |pixel: f64, last: f64| pixel.min(last) as usize / self.tile;
        let [first, last] = [min.x, max.x].map(|x| tile(x, self.screen.max.x));
        let [bottom, top] = [min.y, max.y].map(|y| tile(y, self.screen.max.y));
        ((u128::MAX >> (127 - last)) & (u128::MAX << first), bottom..=top)
    }

    /// Marks a rectangle of pixels.
    pub(super) fn cover(&mut self, area: Bounds) {
        let (columns, rows) = self.tiles(area);
        self.rows[rows].iter_mut().for_each(|row| *row |= columns);
    }

    pub(super) fn cover_figure(&mut self, figure: &Figure, view: &View) {
        let mut cover = |points: &[Point], reach: f64| {
            for ends in points.windows(2) {
                self.cover_line(
                    Line::new(view.to_screen(ends[0]).0, view.to_screen(ends[1]).0),
                    reach,
                );
            }
        };
        match figure {
            Figure::Shape(shape) => {
                shape.strokes(view.pixel() * CHORD_ERROR, &mut |points| cover(points, ROUNDING))
            }
            Figure::Axis(axis) => {
                let Line { start, end } = visible_part(*axis, view);
                cover(&[start, end], ROUNDING);
            }
            Figure::Point(point) => cover(&[*point; 2], REACH),
        }
    }

    fn cover_line(&mut self, line: Line, reach: f64) {
        let Some(line) =
            self.screen.grown(REACH).clip(line).filter(|line| line.length().is_finite())
        else {
            return;
        };
        let span = line.end - line.start;
        let pieces = (2.0 * span.x.abs().min(span.y.abs()) / self.tile as f64).ceil().max(1.0);
        for piece in (0..pieces as u32).map(f64::from) {
            self.cover(
                Bounds::between(line.along(piece / pieces), line.along((piece + 1.0) / pieces))
                    .grown(reach),
            );
        }
    }

    /// Whether a rectangle of pixels touches a marked tile.
    pub(super) fn touch(&self, area: Bounds) -> bool {
        let (columns, rows) = self.tiles(area);
        self.rows[rows].iter().any(|row| row & columns != 0)
    }

    /// The marked tiles as rectangles of pixels within `area`. Each is at least two pixels each way, as a
    /// viewport must be.
    pub(super) fn rectangles(&self, area: Bounds) -> Vec<Bounds> {
        let (mut rectangles, mut bottom) = (Vec::new(), 0);
        let span = |first: usize, count: usize, limit: f64| {
            let low = (first * self.tile) as f64;
            let high = (((first + count) * self.tile - 1) as f64).min(limit);
            (low <= high).then_some((low.min(high - 1.0), high))
        };
        for alike in self.rows.chunk_by(|a, b| a == b) {
            let mut columns = alike[0];
            while columns != 0 {
                let first = columns.trailing_zeros();
                let count = (columns >> first).trailing_ones();
                if let Some((left, right)) = span(first as usize, count as usize, area.max.x)
                    && let Some((low, high)) = span(bottom, alike.len(), area.max.y)
                {
                    rectangles
                        .push(Bounds::between(Point::new(left, low), Point::new(right, high)));
                }
                columns &= u128::MAX.checked_shl(first + count).unwrap_or(0);
            }
            bottom += alike.len();
        }
        rectangles
    }
}
