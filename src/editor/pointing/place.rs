//! Connect points, the places that a press can snap to, and the references that store them.

use super::{Edge, Owner, Surroundings};
use crate::editor::figure::Figure;
use crate::geometry::{Bounds, Point, Shape, polygon};
use crate::kernel::PrimitiveId;
use crate::kernel::expr::Expr;

/// Points that are within this share of a pixel are at the same place.
pub(super) const SAME_PIXELS: f64 = 1e-6;

/// Gives the expression for a primitive.
pub(in crate::editor) type Namer<'a> = &'a mut dyn FnMut(PrimitiveId) -> Expr;

#[derive(Debug, Clone, PartialEq)]
pub(in crate::editor) struct ConnectPoint {
    pub(in crate::editor) at: Point,
    pub(in crate::editor) source: PointSource,
    /// See [`Surroundings::is_of_contour`].
    pub(super) is_of_contour: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::editor) enum PointSource {
    Named(Box<Expr>),
    /// A named point inside a loop, a call or a copy. It is not shown until the cursor is near.
    Inner(Box<Expr>),
    Start(PrimitiveId),
    End(PrimitiveId),
    /// Counted from 1.
    Corner(PrimitiveId, usize),
    Centre(Owner),
    Middle(Owner),
    Crossing(Box<[Edge; 2]>, Option<usize>),
    /// Where an open end is shown.
    FloatingEnd(PrimitiveId),
}

/// What a point is tied to.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::editor) enum Place {
    Free,
    At(ConnectPoint),
    /// With the ratio along it.
    On(Edge, f64),
    /// Where a horizontal or a vertical line from the last point crosses an edge.
    Meets(Edge, Option<usize>),
    /// The connect points that give its x and its y.
    Aligned([Option<ConnectPoint>; 2]),
}

impl Owner {
    pub(in crate::editor) fn expr(&self, name: Namer<'_>) -> Expr {
        match self {
            Self::Primitive(id) => name(*id),
            Self::Side(id, number) => Expr::call("side", [name(*id), Expr::number(*number as f64)]),
            Self::Named(expr) => expr.clone(),
        }
    }
}

impl PointSource {
    pub(in crate::editor) fn expr(&self, name: Namer<'_>) -> Expr {
        match self {
            Self::Named(expr) | Self::Inner(expr) => (**expr).clone(),
            Self::Start(id) => name(*id).field("start"),
            Self::End(id) | Self::FloatingEnd(id) => name(*id).field("end"),
            Self::Corner(id, number) => {
                Expr::call("corner", [name(*id), Expr::number(*number as f64)])
            }
            Self::Centre(owner) => owner.expr(name).field("center"),
            Self::Middle(owner) => owner.expr(name).field("mid"),
            Self::Crossing(edges, which) => {
                Self::intersection(edges.each_ref().map(|edge| edge.owner.expr(name)), *which)
            }
        }
    }

    pub(in crate::editor) fn intersection(both: [Expr; 2], index: Option<usize>) -> Expr {
        Expr::call("intersection", both.into_iter().chain(index.map(Self::nth)))
    }

    /// The word or the number for a crossing, from its index.
    pub(in crate::editor) fn nth(index: usize) -> Expr {
        ["first", "second"]
            .get(index)
            .map_or(Expr::number((index + 1) as f64), |word| Expr::name(word))
    }

    pub(super) fn is_end(&self) -> bool {
        matches!(self, Self::Start(_) | Self::End(_) | Self::Corner(..))
    }
}

impl ConnectPoint {
    /// Of several connect points at one place, the lowest rank is offered first.
    pub(super) fn rank(&self) -> (bool, u8) {
        let kind = match self.source {
            PointSource::Named(_) => 0,
            PointSource::Start(_)
            | PointSource::End(_)
            | PointSource::Corner(..)
            | PointSource::FloatingEnd(_) => 1,
            PointSource::Centre(_) => 2,
            PointSource::Middle(_) | PointSource::Inner(_) => 3,
            PointSource::Crossing(..) => 4,
        };
        (self.is_of_contour, kind)
    }
}

impl Surroundings<'_> {
    /// Shows `visit` each connect point in an area, but for crossings, until it gives false.
    pub(super) fn connect_points(&self, area: Bounds, mut visit: impl FnMut(ConnectPoint) -> bool) {
        let records = self.buffer.session().records();
        for (reference, figure) in self.scene.named_points() {
            if let Figure::Point(at) = *figure
                && area.contains(at)
            {
                visit(ConnectPoint {
                    at,
                    source: PointSource::Named(Box::new(reference.expr.clone())),
                    is_of_contour: false,
                });
            }
        }
        for (expr, at) in self.buffer.points_inside(area) {
            visit(ConnectPoint {
                at,
                source: PointSource::Inner(Box::new(expr)),
                is_of_contour: false,
            });
        }
        for (id, drawn) in self.shapes_in(area) {
            let (mut goes_on, is_of_contour) = (true, !drawn.contours().is_empty());
            let mut offer = |at: Point, source: PointSource| {
                goes_on &= !area.contains(at) || visit(ConnectPoint { at, source, is_of_contour });
            };
            match (drawn, &records[id].shape) {
                (Shape::Line(shown), _) if records[id].is_floating() => {
                    offer(shown.start, PointSource::Start(id));
                    offer(shown.end, PointSource::FloatingEnd(id));
                }
                // The connect points of a line stay where they were before any fillet.
                (_, whole) => each_connect_point(id, whole, &mut offer),
            }
            if !goes_on {
                return;
            }
        }
    }

    /// An end, a corner or a centre that lies exactly at a point.
    pub(in crate::editor) fn connect_point_at(&self, point: Point) -> Option<ConnectPoint> {
        let mut found = Vec::new();
        let area = Bounds::between(point, point).grown(self.view.pixel() * SAME_PIXELS);
        self.connect_points(area, |it| {
            found.push(it);
            true
        });
        found.into_iter().min_by_key(ConnectPoint::rank)
    }
}

fn each_connect_point(id: PrimitiveId, shape: &Shape, offer: &mut impl FnMut(Point, PointSource)) {
    middle_and_centre(Owner::Primitive(id), shape, offer);
    for (side, number) in shape.sides().zip(1..) {
        side.ends()
            .into_iter()
            .for_each(|[start, _]| offer(start, PointSource::Corner(id, number)));
        middle_and_centre(Owner::Side(id, number), &side, offer);
    }
    match (shape, shape.ends()) {
        (Shape::Polyline(corners), Some([start, end])) if start == end => {
            offer(polygon::center(corners), PointSource::Centre(Owner::Primitive(id)))
        }
        (Shape::Polyline(_) | Shape::Contour(_), Some([_, end])) => {
            offer(end, PointSource::End(id))
        }
        (_, Some([start, end])) => {
            offer(start, PointSource::Start(id));
            offer(end, PointSource::End(id));
        }
        (_, None) => {}
    }
}

fn middle_and_centre(owner: Owner, shape: &Shape, offer: &mut impl FnMut(Point, PointSource)) {
    match shape {
        Shape::Line(line) => offer(line.along(0.5), PointSource::Middle(owner)),
        Shape::Circle(circle) => offer(circle.center, PointSource::Centre(owner)),
        Shape::Arc(arc) => {
            offer(arc.circle.center, PointSource::Centre(owner.clone()));
            offer(arc.along(0.5), PointSource::Middle(owner));
        }
        _ => {}
    }
}
