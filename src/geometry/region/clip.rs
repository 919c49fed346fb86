//! The parts of shapes that lie inside a region, or outside it.

use super::edge::{Edge, edges};
use super::index::RingIndex;
use super::merge::merged;
use super::{Precision, Region, Work, contours_of, slack_for};
use crate::geometry::{
    Arc, Circle, Closure, Contour, Line, NoSolution, Point, Segment, Shape, Side,
};

/// A region, made ready to clip many shapes. Its boundary counts as inside.
pub(crate) struct Clipper {
    index: RingIndex,
    keeps_inside: bool,
    slack: f64,
}

impl Clipper {
    /// The left of a region is its inside.
    pub(crate) fn new(region: &Region, keep: Side, work: &Work) -> Result<Self, NoSolution> {
        let slack = slack_for(region.contours.iter().map(Contour::bounds))?;
        let index = RingIndex::of(&region.contours, slack);
        work.spend(Work::EDGE / 4 * index.edges.len())?;
        Ok(Self { index, keeps_inside: keep == Side::Left, slack })
    }

    /// What is kept of a shape. Lines stay lines and arcs stay arcs, and what is not cut is as it was.
    pub(crate) fn clip(
        &self,
        shape: &Shape,
        precision: Precision,
        work: &Work,
    ) -> Result<Vec<Shape>, NoSolution> {
        let (mut pieces, mut is_whole) = (Vec::new(), true);
        for contour in contours_of(shape, precision, work)? {
            is_whole &= self.clip_contour(contour, &mut pieces, work)?;
        }
        let line = |piece: &Contour| Line::new(piece.ends()[0], piece.ends()[1]);
        let like_original = |piece: Contour| match shape {
            Shape::Line(_) => Shape::Line(line(&piece)),
            Shape::Circle(circle) | Shape::Arc(Arc { circle, .. }) => {
                Shape::Arc(arc(*circle, &piece))
            }
            Shape::Polyline(_) | Shape::Text(_) | Shape::Dimension(_) => {
                Shape::Polyline(piece.chords(f64::INFINITY).into())
            }
            _ => Shape::Contour(piece),
        };
        Ok(match shape {
            _ if pieces.is_empty() => Vec::new(),
            _ if is_whole => vec![shape.clone()],
            Shape::Hatch(_) => vec![Shape::Hatch(pieces.iter().map(line).collect())],
            _ => pieces.into_iter().map(like_original).collect(),
        })
    }

    /// Adds what is kept to `pieces`, and says whether that is all of it.
    fn clip_contour(
        &self,
        contour: Contour,
        pieces: &mut Vec<Contour>,
        work: &Work,
    ) -> Result<bool, NoSolution> {
        let slack = self.slack.max(slack_for([contour.bounds()])?);
        // `None` stands for a part that is dropped.
        let mut parts: Vec<Option<Edge>> = Vec::new();
        for edge in edges(&contour).filter(|edge| edge.reach > slack) {
            for stations in self.stations(&edge, slack, work)?.windows(2) {
                let part = edge.part(stations[0], stations[1]);
                parts.push(self.keeps(part.middle, slack, work)?.then_some(part));
            }
        }
        let Some(gap) = parts.iter().position(Option::is_none) else {
            let is_kept = !parts.is_empty() || self.keeps(contour.ends()[0], slack, work)?;
            pieces.extend(is_kept.then_some(contour));
            return Ok(is_kept);
        };
        parts.rotate_left(if contour.is_closed() { gap } else { 0 });
        let runs = parts.split(Option::is_none).map(|run| run.iter().flatten().copied());
        pieces.extend(runs.filter_map(|run| merged(run, Closure::Open, slack)));
        Ok(false)
    }

    /// The ends of an edge and the places where it meets the boundary, in order.
    fn stations(&self, edge: &Edge, slack: f64, work: &Work) -> Result<Vec<f64>, NoSolution> {
        let mut stations = vec![-edge.reach];
        self.index.near(edge.bounds().grown(slack), work, |other| {
            let other = &self.index.edges[other];
            let crossings = edge.crossings(other, slack, slack).into_iter().flatten();
            stations.extend(crossings.map(|crossing| crossing.stations[0]));
            let (station, distance) = edge.project(other.start);
            stations.extend((distance <= 2.0 * slack).then_some(station));
        })?;
        stations.retain(|&station| station >= -edge.reach && station < edge.reach - slack);
        stations.sort_unstable_by(f64::total_cmp);
        stations.dedup_by(|later, earlier| *later - *earlier <= 2.0 * slack);
        stations.push(edge.reach);
        work.spend(Work::EDGE / 2 * stations.len())?;
        Ok(stations)
    }

    fn keeps(&self, point: Point, slack: f64, work: &Work) -> Result<bool, NoSolution> {
        let (mut winding, mut on_boundary) = (0, false);
        self.index.windings(point, work, |_, edge, share| {
            winding += share;
            on_boundary |= self.index.edges[edge].distance(point) <= slack;
        })?;
        Ok((on_boundary || winding > 0) == self.keeps_inside)
    }
}

fn arc(circle: Circle, piece: &Contour) -> Arc {
    let sweep: f64 = piece.segments().map(Segment::sweep).sum();
    Arc { circle, start: circle.angle_of(piece.ends()[0]), sweep: sweep.to_degrees() }
}
