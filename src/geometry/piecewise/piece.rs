//! One piece: a line, an arc or a cubic, with a parameter from 0 to 1.

use super::{Cubic, Work};
use crate::geometry::{Arc, Bounds, Line, Locus, NoSolution, Point, Vec2, tolerance};

#[derive(Debug, Clone, Copy)]
pub(super) enum Piece {
    Line(Line),
    Arc(Arc),
    Cubic(Cubic),
}

impl Piece {
    pub(super) fn at(self, t: f64) -> Point {
        match self {
            Self::Line(line) => line.along(t),
            Self::Arc(arc) => arc.along(t),
            Self::Cubic(cubic) => cubic.at(t),
        }
    }

    /// It runs backwards if `to` is below `from`.
    pub(super) fn part(self, from: f64, to: f64) -> Self {
        match self {
            Self::Line(line) => Self::Line(Line::new(line.along(from), line.along(to))),
            Self::Arc(arc) => Self::Arc(arc.part(from, to)),
            Self::Cubic(cubic) => Self::Cubic(cubic.part(from, to)),
        }
    }

    /// A box that holds it, though not always the smallest.
    pub(super) fn hull(self) -> Bounds {
        match self {
            Self::Line(line) => Bounds::between(line.start, line.end),
            Self::Arc(arc) => arc.bounds(),
            Self::Cubic(cubic) => cubic.hull(),
        }
    }

    /// How far rounding error may put a point off it.
    pub(super) fn slack(self) -> f64 {
        let size = match self {
            Self::Line(line) => line.start.magnitude().max(line.end.magnitude()),
            Self::Arc(arc) => arc.circle.center.magnitude() + arc.circle.radius,
            Self::Cubic(cubic) => cubic.magnitude(),
        };
        tolerance::ON_CURVE * size
    }

    pub(super) fn length(self, work: &Work) -> f64 {
        match self {
            Self::Line(line) => line.length(),
            Self::Arc(arc) => arc.length(),
            Self::Cubic(cubic) => cubic.length(work),
        }
    }

    /// The parameter at a distance along it. Its length is `whole`.
    pub(super) fn parameter(self, distance: f64, whole: f64, work: &Work) -> f64 {
        match self {
            _ if whole <= 0.0 => 0.0,
            Self::Cubic(cubic) => cubic.parameter(distance, whole, work),
            Self::Line(_) | Self::Arc(_) => distance / whole,
        }
    }

    pub(super) fn end_direction(self) -> Result<Vec2, NoSolution> {
        match self {
            Self::Line(line) => line.start.direction_to(line.end),
            Self::Arc(arc) => Ok(Vec2::polar(arc.start + arc.sweep).left() * arc.sweep.signum()),
            Self::Cubic(Cubic([p, q, r, s])) => {
                r.direction_to(s).or(q.direction_to(s)).or(p.direction_to(s))
            }
        }
    }

    /// The parameter of its nearest point.
    pub(super) fn nearest(self, point: Point, work: &Work) -> f64 {
        match self {
            Self::Line(line) => line.ratio_at(point).clamp(0.0, 1.0),
            Self::Arc(arc) => {
                work.add(32);
                match arc.ratio_at(arc.circle.angle_of(point)) {
                    t @ ..=1.0 => t,
                    _ => f64::from(arc.along(1.0).distance(point) < arc.along(0.0).distance(point)),
                }
            }
            Self::Cubic(cubic) => cubic.nearest(point, work),
        }
    }

    /// The whole line or circle that it is part of.
    pub(super) fn locus(self) -> Option<Locus> {
        match self {
            Self::Line(line) => line.extended().ok().map(Locus::Straight),
            Self::Arc(arc) => Some(Locus::Round(arc.circle)),
            Self::Cubic(_) => None,
        }
    }
}
