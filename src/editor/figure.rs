//! What can be seen and picked in the editor: a shape, a point or an unbounded line.

use super::view::View;
use crate::geometry::{Axis, Bounds, Point, Shape};

/// How near a press must be to what it picks, in pixels.
pub(super) const TRAP_RANGE: f64 = 7.0;
/// More highlights than this would only slow the screen.
pub(super) const MOST_HIGHLIGHTS: usize = 2000;

/// Something that can be seen in the editor.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Figure {
    Shape(Shape),
    Point(Point),
    Axis(Axis),
}

impl Figure {
    /// An unbounded line has none.
    pub(super) fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Shape(shape) => shape.bounds(),
            Self::Point(point) => Some(Bounds::between(*point, *point)),
            Self::Axis(_) => None,
        }
    }

    pub(super) fn is_near(&self, press: Point, view: &View) -> bool {
        self.distance(press, view) <= TRAP_RANGE * view.pixel()
    }

    pub(super) fn distance(&self, point: Point, view: &View) -> f64 {
        match self {
            Self::Shape(shape) => shape.distance(point, view.pixel() / 4.0),
            Self::Point(own) => own.distance(point),
            Self::Axis(axis) => axis.offset(point).abs(),
        }
    }
}

/// The index of each set of figures, with the sum of its distances from some points, nearest first.
pub(super) fn by_distance(
    sets: &[Vec<Figure>],
    points: &[Point],
    view: &View,
) -> Vec<(usize, f64)> {
    let distance = |figures: &Vec<Figure>| -> f64 {
        let from = |&point| {
            figures.iter().map(|it| it.distance(point, view)).fold(f64::INFINITY, f64::min)
        };
        points.iter().map(from).sum()
    };
    let mut distances: Vec<_> = sets.iter().map(distance).enumerate().collect();
    distances.sort_by(|a, b| a.1.total_cmp(&b.1));
    distances
}
