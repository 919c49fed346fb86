//! Snapping: to a connect point, or else to an edge, or else level with or above a connect point.

use super::place::SAME_PIXELS;
use super::{ConnectPoint, Edge, Namer, Owner, Place, PointSource, Surroundings, Track};
use crate::editor::figure::Figure;
use crate::editor::view::round_to;
use crate::geometry::{Axis, Bounds, Locus, Point, Shape, Vec2};
use crate::kernel::expr::Expr;
use crate::tablet::capture::Aim;

/// How near the stylus must come to a connect point or an edge, in pixels.
pub(in crate::editor) const SNAP_RANGE: f64 = 10.0;
/// How nearly level with a connect point it must be, in pixels.
const ALIGN_RANGE: f64 = 5.0;
/// How far away that connect point may lie, in pixels.
const ALIGN_REACH: f64 = 2000.0;
/// A line this many degrees from horizontal or vertical is taken to be so.
const SQUARE_DEGREES: f64 = 5.0;
/// No hand can choose among more things than this, so a crowd is not searched to its end.
const MOST_NEAR: usize = 1000;
/// The same for the connect points that are in line with the stylus.
const MOST_IN_LINE: usize = 250;
/// Crossings are looked for among this many of the nearest edges.
const MOST_EDGES: usize = 12;

/// What a question snaps to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::editor) enum Snapping {
    /// Nothing, and the place is only rounded.
    Off,
    Points,
    /// The same, with floating ends, and with horizontal and vertical from the last point.
    LineEnd,
    /// Connect points alone.
    ConnectPoints,
    /// Connect points, but an edge before its middle: the press is as likely to mean the edge.
    Entities,
    /// Ends and corners, and then edges.
    Corners,
    Edges,
    /// Straight edges alone.
    Lines,
}

impl Snapping {
    /// Whether a press on an edge means the edge, and not a point of it.
    pub(in crate::editor) fn means_edges(self) -> bool {
        matches!(self, Self::Entities | Self::Corners | Self::Edges | Self::Lines)
    }

    fn takes_point(self, source: &PointSource) -> bool {
        match (self, source) {
            (Self::LineEnd, _) => true,
            (Self::Corners, source) => source.is_end(),
            (Self::Off | Self::Edges | Self::Lines, _) | (_, PointSource::FloatingEnd(_)) => false,
            _ => true,
        }
    }

    fn takes_edge(self, edge: &Edge) -> bool {
        match self {
            Self::Off | Self::ConnectPoints => false,
            Self::Lines => edge.is_straight(),
            _ => true,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::editor) struct SnapRequest {
    pub(in crate::editor) aim: Aim,
    pub(in crate::editor) snapping: Snapping,
    /// The point before.
    pub(in crate::editor) last: Option<Point>,
    /// The direction from it, if the user has chosen one.
    pub(in crate::editor) lock: Option<Vec2>,
    /// Whether the place is read from paper, and so must not be rounded.
    pub(in crate::editor) is_traced: bool,
}

/// One thing that a press could mean.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::editor) struct Snap {
    pub(in crate::editor) at: Point,
    pub(in crate::editor) place: Place,
    /// The horizontal or the vertical from the last point, if it is held to that.
    pub(in crate::editor) axis: Option<Axis>,
}

/// Right or up, if a shift is nearly along one of them.
pub(in crate::editor) fn heading(shift: Vec2) -> Option<Vec2> {
    let slope = SQUARE_DEGREES.to_radians().tan();
    [Vec2::RIGHT, Vec2::UP]
        .into_iter()
        .find(|unit| unit.cross(shift).abs() <= slope * unit.dot(shift).abs())
}

impl Snap {
    /// The point as it would be stored. A line with a direction is stored in another form.
    pub(in crate::editor) fn expr(&self, name: Namer<'_>) -> Expr {
        match &self.place {
            Place::At(point) => point.source.expr(name),
            Place::On(Edge { owner: Owner::Named(axis), .. }, _) => {
                Expr::call("projection", [Expr::at(self.at), axis.clone()])
            }
            Place::On(edge, ratio) => {
                Expr::call("along", [edge.owner.expr(name), Expr::number(*ratio)])
            }
            Place::Aligned([x, y]) => {
                let mut of = |point: &Option<ConnectPoint>, field, own| {
                    point.as_ref().map_or(Expr::number(own), |it| it.source.expr(name).field(field))
                };
                Expr::point(of(x, "x", self.at.x), of(y, "y", self.at.y))
            }
            Place::Free | Place::Meets(..) => Expr::at(self.at),
        }
    }
}

impl Surroundings<'_> {
    /// All that a press could mean, the likeliest first. The last is the place itself.
    pub(in crate::editor) fn snaps(&self, request: SnapRequest) -> Vec<Snap> {
        let SnapRequest { aim, snapping, last, lock, .. } = request;
        let squares = snapping == Snapping::LineEnd && !aim.is_free;
        let axis = last.and_then(|last| {
            Some(Axis::new(last, lock.or_else(|| heading(aim.point - last).filter(|_| squares))?))
        });
        let free = Snap { at: self.rounded(request, axis), place: Place::Free, axis };
        if aim.is_free || snapping == Snapping::Off {
            return vec![free];
        }
        let edges = self.edges_near(aim.point, snapping);
        let mut points = self.points_near(request, &edges);
        let to_edge =
            edges.first().map_or(f64::INFINITY, |edge| edge.figure.distance(aim.point, self.view));
        let yields = |point: &mut ConnectPoint| match point.source {
            PointSource::Middle(_) => true,
            // The rim of a small hole lies within range of its centre.
            PointSource::Centre(_) => to_edge < point.at.distance(aim.point),
            _ => false,
        };
        let middles: Vec<_> =
            points.extract_if(.., |it| snapping == Snapping::Entities && yields(it)).collect();
        let at = |point: ConnectPoint| match axis.filter(|_| lock.is_some()) {
            Some(axis) => aligned_on(axis, point),
            None => Snap { at: point.at, place: Place::At(point), axis: None },
        };
        let on = |edge: Edge| match axis {
            Some(axis) => self.meeting(edge, axis, aim.point),
            _ => lock.is_none().then(|| self.along(edge, aim.point)),
        };
        let mut snaps: Vec<_> = points.into_iter().map(at).collect();
        snaps.extend(
            edges
                .into_iter()
                .filter(|it| snapping.takes_edge(it))
                .filter_map(on)
                .chain(middles.into_iter().map(at)),
        );
        if snaps.is_empty() && matches!(snapping, Snapping::Points | Snapping::LineEnd) {
            snaps.extend(self.aligned(request, &free));
        }
        snaps.push(free);
        snaps
    }

    fn rounded(&self, request: SnapRequest, axis: Option<Axis>) -> Point {
        let (view, point) = (self.view, request.aim.point);
        let exact = view.snapped(point).filter(|_| !request.aim.is_free);
        match (exact.or(request.is_traced.then_some(point)), axis) {
            (Some(point), Some(axis)) => axis.take_co_ordinate(point),
            (Some(point), None) => point,
            (None, Some(axis)) => axis.at(view.figure(axis.station(point))),
            (None, None) => Point::new(view.figure(point.x), view.figure(point.y)),
        }
    }

    fn range(&self) -> f64 {
        SNAP_RANGE * self.view.pixel()
    }

    /// The nearest first. Of two that lie on each other, the later comes first, unless `snapping` has a
    /// reason to prefer the other.
    pub(in crate::editor) fn edges_near(&self, point: Point, snapping: Snapping) -> Vec<Edge> {
        let is_behind =
            |edge: &Edge| match edge.owner.primitive().and_then(|id| self.scene.item(id)) {
                None => true,
                Some(item) if matches!(snapping, Snapping::Corners | Snapping::Edges) => {
                    item.is_construction
                }
                Some(_) => self.is_of_contour(&edge.owner),
            };
        let edges = self.edges_in(Bounds::between(point, point).grown(self.range()));
        let measured = edges.map(|edge| (edge.figure.distance(point, self.view), edge));
        let near = measured.filter(|it| it.0 <= self.range()).take(MOST_NEAR);
        let mut near: Vec<_> = near
            .map(|(distance, edge)| {
                (distance + f64::from(is_behind(&edge)) * self.view.pixel(), edge)
            })
            .collect();
        near.reverse();
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        near.into_iter().take(MOST_EDGES).map(|(_, edge)| edge).collect()
    }

    fn points_near(&self, request: SnapRequest, edges: &[Edge]) -> Vec<ConnectPoint> {
        let (aim, mut points) = (request.aim.point, Vec::new());
        let is_taken = |point: &ConnectPoint| {
            point.at.distance(aim) <= self.range() && request.snapping.takes_point(&point.source)
        };
        self.connect_points(Bounds::between(aim, aim).grown(self.range()), |point| {
            points.extend(Some(point).filter(is_taken));
            points.len() < MOST_NEAR
        });
        let same = self.view.pixel() * SAME_PIXELS;
        let pairs = edges
            .iter()
            .enumerate()
            .flat_map(|(index, one)| edges[index + 1..].iter().map(move |other| [one, other]));
        for both in pairs {
            for (at, index) in both[0].crossings(both[1]) {
                let is_of_contour = both.iter().any(|edge| self.is_of_contour(&edge.owner));
                // Two lines that share an end need no second name for it.
                let is_shared_end = |it: &ConnectPoint| {
                    it.source.is_end()
                        && it.at.distance(at) <= same
                        && it.is_of_contour <= is_of_contour
                };
                if at.distance(aim) <= self.range() && !points.iter().any(is_shared_end) {
                    let source = PointSource::Crossing(Box::new(both.map(Edge::clone)), index);
                    points
                        .extend(Some(ConnectPoint { at, source, is_of_contour }).filter(is_taken));
                }
            }
        }
        points.sort_by_cached_key(|it| {
            ((it.at.distance(aim) / (100.0 * same)).round() as u64, it.rank())
        });
        points.truncate(MOST_EDGES);
        points
    }

    /// The point of an edge that is nearest to the stylus, at a ratio with no more digits than that can mean.
    fn along(&self, edge: Edge, point: Point) -> Snap {
        let rounded = |ratio, length: f64| round_to(ratio, self.view.pixel() / length);
        let records = self.buffer.session().records();
        let whole = match (&edge.owner, &edge.figure) {
            (Owner::Primitive(id), _) => &records[*id].shape,
            (_, Figure::Shape(side)) => side,
            _ => {
                let foot = edge.locus().and_then(|it| it.projection(point).ok()).unwrap_or(point);
                let at = self.view.rounded_point(foot);
                return Snap { at, place: Place::On(edge, 0.0), axis: None };
            }
        };
        let (at, ratio) = match *whole {
            Shape::Line(line) => {
                let ratio = rounded(line.ratio_at(point), line.length());
                (line.along(ratio), ratio)
            }
            Shape::Arc(arc) => {
                let ratio = rounded(arc.ratio_at(arc.circle.angle_of(point)), arc.length());
                (arc.along(ratio), ratio)
            }
            Shape::Circle(circle) => {
                // The top, the bottom and the sides of a circle are what is most often meant.
                let ratio = circle.angle_of(point) / 360.0;
                let quarter = (ratio * 4.0).round() / 4.0 % 1.0;
                let is_quarter = circle.at(quarter * 360.0).distance(point) <= self.range() / 2.0;
                let ratio = if is_quarter { quarter } else { rounded(ratio, whole.length()) };
                (circle.at(ratio * 360.0), ratio)
            }
            _ => {
                let track = Track::of(whole, self.view);
                let (at, share) = track.nearest(point);
                (at, rounded(share, track.length()))
            }
        };
        Snap { at, place: Place::On(edge, ratio), axis: None }
    }

    /// Where a directed line ends on an edge. There is nowhere on one that runs beside it.
    fn meeting(&self, edge: Edge, axis: Axis, point: Point) -> Option<Snap> {
        let miss = |at: Point| (axis.station(at) - axis.station(point)).abs();
        let nearest =
            edge.crossings_of_axis(axis).into_iter().min_by(|a, b| miss(a.0).total_cmp(&miss(b.0)));
        let reach = 2.0 * (self.range() + axis.offset(point).abs());
        match nearest.filter(|(at, _)| miss(*at) <= reach) {
            Some((at, _)) if at.distance(axis.origin) < self.view.pixel() => None,
            Some((at, which)) => {
                Some(Snap { at, place: Place::Meets(edge, which), axis: Some(axis) })
            }
            None => {
                let is_beside = |own: Axis| heading(own.direction) == Some(axis.direction);
                let is_beside =
                    matches!(edge.locus(), Some(Locus::Straight(own)) if is_beside(own));
                (!is_beside).then(|| self.along(edge, point))
            }
        }
    }

    fn aligned(&self, request: SnapRequest, free: &Snap) -> Option<Snap> {
        if self.view.grid.is_some() || request.is_traced {
            return None;
        }
        match free.axis {
            Some(axis) => Some(aligned_on(axis, self.in_line_with(request, axis.direction)?)),
            None => {
                let [x, y] =
                    [Vec2::RIGHT, Vec2::UP].map(|across| self.in_line_with(request, across));
                let at = Point::new(
                    x.as_ref().map_or(free.at.x, |it| it.at.x),
                    y.as_ref().map_or(free.at.y, |it| it.at.y),
                );
                (x.is_some() || y.is_some()).then_some(Snap {
                    at,
                    place: Place::Aligned([x, y]),
                    axis: None,
                })
            }
        }
    }

    /// The connect point whose co-ordinate in the direction `across` is most nearly that of the stylus.
    fn in_line_with(&self, request: SnapRequest, across: Vec2) -> Option<ConnectPoint> {
        let (aim, pixel) = (request.aim.point, self.view.pixel());
        let corner = across * (ALIGN_RANGE * pixel) + across.left() * (ALIGN_REACH * pixel);
        let steps = |from: Point, to: Point| {
            (across.dot(to - from).abs() / (pixel * SAME_PIXELS)).round() as u64
        };
        let key = |it: &ConnectPoint| {
            (steps(aim, it.at), it.rank(), (it.at.distance(aim) / pixel) as u64)
        };
        let (mut best, mut seen) = (None::<ConnectPoint>, 0);
        self.connect_points(Bounds::between(aim - corner, aim + corner), |point| {
            // In line with the last point, a line or a rectangle would have no width.
            let is_last = request.last.is_some_and(|last| steps(last, point.at) == 0);
            let floats = matches!(point.source, PointSource::FloatingEnd(_));
            if !is_last && !floats && best.as_ref().is_none_or(|best| key(&point) < key(best)) {
                best = Some(point);
            }
            seen += 1;
            seen < MOST_IN_LINE
        });
        best
    }
}

/// The point of a horizontal or a vertical that takes its other co-ordinate from a connect point.
fn aligned_on(axis: Axis, point: ConnectPoint) -> Snap {
    let at = axis.take_co_ordinate(point.at);
    let both =
        if axis.direction == Vec2::RIGHT { [Some(point), None] } else { [None, Some(point)] };
    Snap { at, place: Place::Aligned(both), axis: Some(axis) }
}
