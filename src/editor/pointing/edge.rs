//! Edges: the lines, circles, arcs, curves and sides that a point can lie on, and where they cross.

use super::Surroundings;
use crate::editor::figure::Figure;
use crate::geometry::piecewise::{self, Crossable};
use crate::geometry::{Axis, Bounds, Locus, Piecewise, Point, Shape, Which, Work};
use crate::kernel::expr::Expr;
use crate::kernel::{PrimitiveId, Value};

/// How far beyond an end a crossing still counts, as a share of the edge.
const OVERSHOOT: f64 = 1e-9;
/// Curves that take more operations than this to cross offer no crossing.
const MOST_WORK: u64 = 200_000;

/// What an edge belongs to.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::editor) enum Owner {
    Primitive(PrimitiveId),
    /// One side of a polygon, a path or a region, counted from 1.
    Side(PrimitiveId, usize),
    /// An unbounded line.
    Named(Expr),
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::editor) struct Edge {
    pub(in crate::editor) owner: Owner,
    /// As it is drawn.
    pub(in crate::editor) figure: Figure,
}

impl Owner {
    pub(in crate::editor) fn primitive(&self) -> Option<PrimitiveId> {
        match *self {
            Self::Primitive(id) | Self::Side(id, _) => Some(id),
            Self::Named(_) => None,
        }
    }
}

impl Edge {
    pub(in crate::editor) fn is_straight(&self) -> bool {
        matches!(self.locus(), Some(Locus::Straight(_)))
    }

    /// The whole line or circle that it is part of.
    pub(in crate::editor) fn locus(&self) -> Option<Locus> {
        match &self.figure {
            Figure::Shape(shape) => shape.locus()?.ok(),
            Figure::Axis(axis) => Some(Locus::Straight(*axis)),
            Figure::Point(_) => None,
        }
    }

    /// How far along it a point of its locus is: from 0 to 1 between its ends, or once round a circle.
    pub(in crate::editor) fn ratio_at(&self, point: Point) -> f64 {
        match &self.figure {
            Figure::Shape(Shape::Line(line)) => line.ratio_at(point),
            Figure::Shape(Shape::Arc(arc))
                if point.distance(arc.along(0.0)) < arc.length() * OVERSHOOT =>
            {
                0.0
            }
            Figure::Shape(Shape::Arc(arc)) => arc.ratio_at(arc.circle.angle_of(point)),
            Figure::Shape(Shape::Circle(circle)) => circle.angle_of(point) / 360.0,
            _ => 0.0,
        }
    }

    /// Whether a point of its locus lies between its ends.
    pub(super) fn holds(&self, point: Point) -> bool {
        (-OVERSHOOT..=1.0 + OVERSHOOT).contains(&self.ratio_at(point))
    }

    /// Where it crosses another, as both are drawn, with the index that `intersection` knows each by. Two
    /// lines need none.
    pub(in crate::editor) fn crossings(&self, other: &Self) -> Vec<(Point, Option<usize>)> {
        let all = match (self.crossable(), other.crossable()) {
            (
                Some(Crossable::Locus(Locus::Straight(a))),
                Some(Crossable::Locus(Locus::Straight(b))),
            ) => {
                let point =
                    a.crossing(b).ok().filter(|&point| self.holds(point) && other.holds(point));
                return Vec::from_iter(point.map(|point| (point, None)));
            }
            (Some(Crossable::Locus(a)), Some(Crossable::Locus(b))) => [Which::First, Which::Second]
                .into_iter()
                .map_while(|which| a.crossing(b, which).ok())
                .collect(),
            (Some(Crossable::Curve(curve)), Some(other))
            | (Some(other), Some(Crossable::Curve(curve))) => {
                piecewise::crossings(curve, other, &Work::up_to(MOST_WORK)).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        let numbered = all.into_iter().zip((0..).map(Some));
        numbered.filter(|&(point, _)| self.holds(point) && other.holds(point)).collect()
    }

    /// The same, for an unbounded line.
    pub(in crate::editor) fn crossings_of_axis(&self, axis: Axis) -> Vec<(Point, Option<usize>)> {
        Self { owner: self.owner.clone(), figure: Figure::Axis(axis) }.crossings(self)
    }

    fn crossable(&self) -> Option<Crossable<'_>> {
        self.locus().map(Crossable::Locus).or_else(|| match &self.figure {
            Figure::Shape(shape) => Piecewise::of(shape).map(Crossable::Curve),
            _ => None,
        })
    }

    /// A primitive's sides, or else the whole of it.
    pub(in crate::editor) fn all_of(id: PrimitiveId, shape: &Shape) -> impl Iterator<Item = Self> {
        let has_sides = matches!(shape, Shape::Polyline(_) | Shape::Contour(_) | Shape::Region(_));
        let sides =
            shape.sides().zip(1..).map(move |(side, number)| (Owner::Side(id, number), side));
        let whole = (!has_sides).then(|| (Owner::Primitive(id), shape.clone()));
        sides.chain(whole).map(|(owner, shape)| Self { owner, figure: Figure::Shape(shape) })
    }
}

impl Surroundings<'_> {
    /// Whether it is a side of a region or a path. Those are numbered afresh when values change its form, so
    /// what it was made from is the better thing to refer to.
    pub(super) fn is_of_contour(&self, owner: &Owner) -> bool {
        owner
            .primitive()
            .is_some_and(|id| !self.buffer.session().records()[id].shape.contours().is_empty())
    }

    /// The shown primitives that may touch an area, each with its shape as drawn.
    pub(super) fn shapes_in(&self, area: Bounds) -> impl Iterator<Item = (PrimitiveId, &Shape)> {
        self.scene.touching(area, 0).filter_map(|(id, _)| {
            match &self.scene.item(id).filter(|item| item.is_shown(self.view))?.figure {
                Figure::Shape(shape) if shape.is_outline() => Some((id, shape)),
                _ => None,
            }
        })
    }

    /// The edges that may touch an area. A floating line has no place yet, and so is none.
    pub(in crate::editor) fn edges_in(&self, area: Bounds) -> impl Iterator<Item = Edge> {
        let records = self.buffer.session().records();
        let may_touch = move |shape: &Shape| match shape {
            Shape::Line(line) => area.clip(*line).is_some(),
            _ => true,
        };
        let drawn = self
            .shapes_in(area)
            .filter(move |&(id, shape)| may_touch(shape) && !records[id].is_floating());
        let drawn = drawn.flat_map(|(id, shape)| Edge::all_of(id, shape));
        let drawn = drawn
            .filter(move |edge| matches!(&edge.figure, Figure::Shape(shape) if may_touch(shape)));
        let unbounded = self
            .scene
            .named_points()
            .iter()
            .filter(|(reference, _)| matches!(reference.value, Value::Axis(_)));
        drawn.chain(unbounded.map(|(reference, figure)| Edge {
            owner: Owner::Named(reference.expr.clone()),
            figure: figure.clone(),
        }))
    }
}
