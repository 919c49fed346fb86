//! Strokes: what a pen draws between being lowered and being lifted.

use crate::{Point, Rect};

/// One unbroken line. A single point is a dot; no points draw nothing.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Stroke {
    /// The pen's number, from 1.
    pub pen: u8,
    /// The vertices, in the order drawn.
    pub points: Vec<Point>,
}

impl Stroke {
    /// A stroke through `points`.
    pub fn new(pen: u8, points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self { pen, points: points.into_iter().map(Into::into).collect() }
    }

    /// The length of ink, in plotter units.
    pub fn length(&self) -> f64 {
        self.points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
    }

    /// The first and last points.
    pub fn ends(&self) -> Option<(Point, Point)> {
        Some((*self.points.first()?, *self.points.last()?))
    }
}

/// The smallest rectangle that holds all the ink.
pub fn bounds(strokes: &[Stroke]) -> Option<Rect> {
    Rect::around(strokes.iter().flat_map(|stroke| stroke.points.iter().copied()))
}

/// How far the raised pen moves to draw `strokes` in this order, starting from the origin, in
/// plotter units.
pub fn travel(strokes: &[Stroke]) -> f64 {
    let legs = strokes
        .iter()
        .filter_map(Stroke::ends)
        .scan(Point::ORIGIN, |pen, (start, end)| Some(std::mem::replace(pen, end).distance(start)));
    legs.fold(0.0, |sum, leg| sum + leg)
}
