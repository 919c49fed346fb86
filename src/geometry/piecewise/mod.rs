//! Polygons, polylines, curves and contours as runs of pieces: points along them, nearest points,
//! crossings and the parts between two points.

mod crossing;
mod cubic;
mod piece;

pub(crate) use self::crossing::{Crossable, crossings};
use self::piece::Piece;
use super::{
    Closure, Contour, Cubic, Curve, Line, NoSolution, Point, Segment, Shape, Vertex, Work,
    tolerance,
};

/// A view of a shape as pieces, each of which starts where the one before it ends.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Piecewise<'a>(&'a Shape);

/// A place on one of the pieces, whose parameter `t` runs from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Position {
    piece: usize,
    t: f64,
}

impl<'a> Piecewise<'a> {
    pub(crate) fn of(shape: &'a Shape) -> Option<Self> {
        Some(Self(shape)).filter(|it| it.len() > 0)
    }

    /// How many pieces it has.
    pub(crate) fn len(self) -> usize {
        match self.0 {
            Shape::Circle(_) => 1,
            Shape::Polyline(points) => points.len().saturating_sub(1),
            Shape::Curve(curve) => curve.points().len() / 3,
            other => {
                if let [contour] = other.contours() {
                    contour.segment_count()
                } else {
                    0
                }
            }
        }
    }

    fn piece(self, index: usize) -> Piece {
        match self.0 {
            Shape::Circle(circle) => Piece::Arc(circle.whole()),
            Shape::Polyline(points) => Piece::Line(Line::new(points[index], points[index + 1])),
            Shape::Curve(curve) => {
                Piece::Cubic(Cubic([0, 1, 2, 3].map(|point| curve.points()[3 * index + point])))
            }
            other => {
                let segment = other.contours()[0].segment(index);
                segment.arc().map_or(Piece::Line(Line::new(segment.start, segment.end)), Piece::Arc)
            }
        }
    }

    fn pieces(self) -> impl DoubleEndedIterator<Item = Piece> {
        (0..self.len()).map(move |index| self.piece(index))
    }

    pub(crate) fn at(self, Position { piece, t }: Position) -> Point {
        self.piece(piece).at(t)
    }

    fn is_closed(self) -> bool {
        let first = self.piece(0);
        first.at(0.0).distance(self.piece(self.len() - 1).at(1.0)) <= first.slack()
    }

    /// How far along each piece ends.
    pub(crate) fn stations(self, work: &Work) -> Result<Box<[f64]>, NoSolution> {
        let mut station = 0.0;
        let stations = self.pieces().map(|piece| {
            station += piece.length(work);
            work.spend(8).map(|()| station)
        });
        stations.collect()
    }

    /// The point at a share of the length. A closed shape is gone round again, and an open one goes
    /// straight on.
    pub(crate) fn along(
        self,
        ratio: f64,
        stations: &[f64],
        work: &Work,
    ) -> Result<Point, NoSolution> {
        let (last, whole) = (self.len() - 1, stations[self.len() - 1]);
        let is_beyond = !(0.0..=1.0).contains(&ratio);
        let ratio = if is_beyond && self.is_closed() { ratio.rem_euclid(1.0) } else { ratio };
        let station = ratio * whole;
        work.spend(16)?;
        // Pieces without length have no direction, and are passed over.
        if ratio < 0.0 {
            let first = self.piece(stations.partition_point(|&end| end <= 0.0).min(last));
            return Ok(first.at(0.0) - first.part(1.0, 0.0).end_direction()? * station);
        }
        let index = stations.partition_point(|&end| end < station.min(whole)).min(last);
        let (piece, start) =
            (self.piece(index), index.checked_sub(1).map_or(0.0, |it| stations[it]));
        Ok(match ratio {
            0.0 => self.piece(0).at(0.0),
            1.0 => self.piece(last).at(1.0),
            1.0.. => piece.at(1.0) + piece.end_direction()? * (station - whole),
            _ => piece.at(piece.parameter(station - start, stations[index] - start, work)),
        })
    }

    /// Of places that are equally near, the first.
    pub(crate) fn nearest(self, point: Point, work: &Work) -> Result<Position, NoSolution> {
        // No piece that is further off than the nearest joint can be nearer.
        let mut reach =
            self.pieces().map(|it| it.at(0.0).distance(point)).fold(f64::INFINITY, f64::min);
        let (mut best, mut least) = (Position { piece: 0, t: 0.0 }, f64::INFINITY);
        for (index, piece) in self.pieces().enumerate() {
            work.spend(12)?;
            if !piece.hull().grown(reach + piece.slack()).contains(point) {
                continue;
            }
            let t = piece.nearest(point, work);
            let distance = piece.at(t).distance(point);
            if distance < least && !tolerance::negligible(least - distance, point.magnitude()) {
                (best, least, reach) =
                    (Position { piece: index, t }, distance, reach.min(distance));
            }
        }
        Ok(best)
    }

    /// The part from one of its points to another. A closed shape is followed in its own direction.
    pub(crate) fn between(
        self,
        start: Point,
        end: Point,
        work: &Work,
    ) -> Result<Shape, NoSolution> {
        let (from, to) = (self.nearest(start, work)?, self.nearest(end, work)?);
        let parts: Vec<Piece> = if from <= to {
            self.run(from, to).collect()
        } else if self.is_closed() {
            let (first, last) =
                (Position { piece: 0, t: 0.0 }, Position { piece: self.len() - 1, t: 1.0 });
            self.run(from, last).chain(self.run(first, to)).collect()
        } else {
            self.run(to, from).rev().map(|part| part.part(1.0, 0.0)).collect()
        };
        work.spend(32 * parts.len())?;
        if parts.is_empty() {
            return Err(NoSolution::NothingBetween);
        }
        Ok(self.like(start, &parts, end))
    }

    /// What lies between two positions, of which the first is not the later.
    fn run(self, from: Position, to: Position) -> impl DoubleEndedIterator<Item = Piece> {
        let parts = (from.piece..=to.piece).map(move |index| {
            let start = if index == from.piece { from.t } else { 0.0 };
            self.piece(index).part(start, if index == to.piece { to.t } else { 1.0 })
        });
        parts.filter(|part| part.hull().size().length() > part.slack())
    }

    /// A shape of its own kind, made of parts of it.
    fn like(self, start: Point, parts: &[Piece], end: Point) -> Shape {
        if let Shape::Curve(_) = self.0 {
            let cubics = parts
                .iter()
                .filter_map(|it| if let Piece::Cubic(it) = it { Some(it.0) } else { None });
            return Shape::Curve(Curve::from_pieces(start, cubics));
        }
        if !self.0.contours().is_empty() {
            let bulge = |part: &Piece| {
                if let Piece::Arc(arc) = part { Segment::bulge_of(arc.sweep) } else { 0.0 }
            };
            let mut vertices: Vec<_> =
                parts.iter().map(|it| Vertex::new(it.at(0.0), bulge(it))).collect();
            vertices[0].point = start;
            vertices.push(Vertex::new(end, 0.0));
            return Shape::Contour(Contour::new(vertices, Closure::Open));
        }
        let joints = parts[1..].iter().map(|part| part.at(0.0));
        Shape::Polyline([start].into_iter().chain(joints).chain([end]).collect())
    }
}
