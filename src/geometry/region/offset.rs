//! Growing and shrinking regions, parallels of paths, and tracks along them.
//!
//! Each edge sweeps a band as it moves sideways, and each corner that opens a gap fills it with a
//! wedge. Those pieces are never made: their inner sides cancel, and leave one closed chain that winds
//! round a place once for each piece that covers it. One overlay of that chain gives the result,
//! however it splits, joins or vanishes.

use std::f64::consts::{PI, TAU};

use super::boolean::{enclosed, even_odd};
use super::edge::{Edge, edges};
use super::index::RingIndex;
use super::merge::merged;
use super::overlay::{Boundary, overlay};
use super::split::Winding;
use super::{Region, Work, slack_for};
use crate::geometry::{Bounds, Circle, Closure, Contour, NoSolution, Point, Vertex, tolerance};

/// A sharp corner is cut off at this many times the distance.
const MITRE_LIMIT: f64 = 5.0;

/// No offset reaches into a corner. Only a point this many times the distance away counts as missed.
const REACH: f64 = 4.0;

/// Parallels whose ends are within this many times the slack meet without a corner.
const SMOOTH_GAP: f64 = 8.0;

/// What fills the gap that an offset opens at a corner.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CornerStyle {
    Round,
    Sharp,
}

impl Region {
    /// Grown by `distance`, or shrunk if that is negative.
    pub(crate) fn offset(
        &self,
        distance: f64,
        corners: CornerStyle,
        work: &Work,
    ) -> Result<Self, NoSolution> {
        let mut chain = OffsetChain::new(&self.contours, -distance)?;
        for contour in &self.contours {
            chain.add_closed(&chain.edges_of(contour), corners);
        }
        enclosed(&chain.edges, |winding| winding > 0, work)
    }
}

/// A rim or a hole, moved `distance` to its right, which is away from the material.
pub(crate) fn beside(
    contour: &Contour,
    distance: f64,
    work: &Work,
) -> Result<Vec<Contour>, NoSolution> {
    let is_hole = contour.signed_area() < 0.0;
    let within = even_odd(std::slice::from_ref(contour), work)?;
    let moved =
        within.offset(if is_hole { -distance } else { distance }, CornerStyle::Round, work)?;
    Ok(moved.contours.into_iter().map(|it| if is_hole { it.reversed() } else { it }).collect())
}

/// A point of a contour that is well out of reach of what [`beside`] made of it, as in a slit that
/// has closed.
pub(crate) fn out_of_reach(
    contour: &Contour,
    moved: &[Contour],
    distance: f64,
    work: &Work,
) -> Result<Option<Point>, NoSolution> {
    let slack = slack_for([contour.bounds()])?;
    let (index, reach) =
        (RingIndex::of(moved, slack), REACH * distance + tolerance::JOINED * contour.length());
    for Edge { middle, .. } in edges(contour) {
        let mut is_reached = false;
        index.near(Bounds::between(middle, middle).grown(reach), work, |edge| {
            is_reached |= index.edges[edge].distance(middle) <= reach;
        })?;
        if !is_reached {
            return Ok(Some(middle));
        }
    }
    Ok(None)
}

/// All that is within half of `width` of the contours.
pub(crate) fn thicken(contours: &[Contour], width: f64, work: &Work) -> Result<Region, NoSolution> {
    let mut chain = OffsetChain::new(contours, -width / 2.0)?;
    for contour in contours {
        let forth = chain.edges_of(contour);
        if forth.is_empty() {
            let dot = Contour::circle(Circle::new(contour.ends()[0], width / 2.0));
            chain.edges.extend(edges(&dot));
        } else if contour.is_closed() {
            chain.add_closed(&forth, CornerStyle::Round);
            chain.add_closed(&reversed(&forth), CornerStyle::Round);
        } else {
            chain.add_there_and_back(&forth, CornerStyle::Round);
        }
    }
    enclosed(&chain.edges, |winding| winding > 0, work)
}

/// The parallel of a path, `distance` to its left, less what comes nearer than that to the path.
pub(crate) fn parallel(
    path: &Contour,
    distance: f64,
    corners: CornerStyle,
    work: &Work,
) -> Result<Vec<Contour>, NoSolution> {
    let mut chain = OffsetChain::new(std::slice::from_ref(path), -distance.abs())?;
    let (forth, slack) = (chain.edges_of(path), chain.slack);
    if distance.abs() <= SMOOTH_GAP * slack || forth.is_empty() {
        return Ok(merged(forth, Closure::Open, slack).into_iter().collect());
    }
    // The chain runs on the right, so the left side is that of the way back.
    let to_left = distance > 0.0;
    let wanted = chain.add_there_and_back(&if to_left { reversed(&forth) } else { forth }, corners);
    let weights = vec![Winding::FIRST; chain.edges.len()];
    let boundaries = overlay(&chain.edges, &weights, |winding| winding.0 > 0, slack, work)?;

    let is_wanted = |&(_, source): &(Edge, usize)| source < wanted;
    let mut runs: Vec<(Boundary, Closure)> = Vec::new();
    for mut boundary in boundaries {
        let Some(gap) = boundary.iter().position(|edge| !is_wanted(edge)) else {
            runs.push((boundary, Closure::Closed));
            continue;
        };
        boundary.rotate_left(gap);
        let open = boundary.split(|edge| !is_wanted(edge)).filter(|run| !run.is_empty());
        runs.extend(open.map(|run| (run.to_vec(), Closure::Open)));
    }
    runs.sort_by_key(|(run, _)| if to_left { wanted - run[0].1 } else { run[0].1 });
    let pieces = runs
        .into_iter()
        .filter_map(|(run, closure)| merged(run.into_iter().map(|(edge, _)| edge), closure, slack));
    Ok(pieces.map(|piece| if to_left { piece.reversed() } else { piece }).collect())
}

fn reversed(edges: &[Edge]) -> Vec<Edge> {
    edges.iter().rev().map(Edge::reversed).collect()
}

/// The closed chains round the bands and wedges.
struct OffsetChain {
    /// To the left.
    shift: f64,
    slack: f64,
    edges: Vec<Edge>,
    /// Of the chain that is not yet closed.
    vertices: Vec<Vertex>,
}

impl OffsetChain {
    fn new(contours: &[Contour], shift: f64) -> Result<Self, NoSolution> {
        let slack = slack_for(contours.iter().map(|contour| contour.bounds().grown(shift.abs())))?;
        Ok(Self { shift, slack, edges: Vec::new(), vertices: Vec::new() })
    }

    /// Those that are long enough to have a direction.
    fn edges_of(&self, contour: &Contour) -> Vec<Edge> {
        edges(contour).filter(|edge| 2.0 * edge.reach > self.slack).collect()
    }

    fn add_closed(&mut self, edges: &[Edge], corners: CornerStyle) {
        if let (Some(first), Some(last)) = (edges.first(), edges.last()) {
            self.side(edges, corners);
            self.corner(last, first, corners);
            self.close();
        }
    }

    /// Goes round an open path, with round ends. Gives the number of edges on the way there.
    fn add_there_and_back(&mut self, there: &[Edge], corners: CornerStyle) -> usize {
        let (back, last) = (reversed(there), there.len() - 1);
        self.side(there, corners);
        let count = self.vertices.len();
        self.corner(&there[last], &back[0], CornerStyle::Round);
        self.side(&back, corners);
        self.corner(&back[last], &there[0], CornerStyle::Round);
        self.close();
        count
    }

    fn close(&mut self) {
        let pairs = self.vertices.iter().zip(self.vertices.iter().cycle().skip(1));
        self.edges.extend(pairs.map(|(from, to)| Edge::new(from.point, to.point, from.bulge)));
        self.vertices.clear();
    }

    fn side(&mut self, edges: &[Edge], corners: CornerStyle) {
        for (at, edge) in edges.iter().enumerate() {
            if at > 0 {
                self.corner(&edges[at - 1], edge, corners);
            }
            let start = edge.shifted_ends(self.shift)[0];
            if edge.curvature * self.shift < 1.0 {
                self.vertices.push(Vertex::new(start, edge.bulge));
            } else {
                // An arc's band ends at its centre. What lies beyond is nearer to its ends.
                self.vertices.extend([start, edge.center()].map(|point| Vertex::new(point, 0.0)));
            }
        }
    }

    fn corner(&mut self, before: &Edge, after: &Edge, style: CornerStyle) {
        let (from, to) = (before.shifted_ends(self.shift)[1], after.shifted_ends(self.shift)[0]);
        if from.distance(to) <= SMOOTH_GAP * self.slack {
            return;
        }
        // Positive when the corner turns away from the offset, and opens a gap.
        let away = -self.shift.signum();
        let mut opening = before.turn_to(after) * away;
        if PI - opening.abs() < tolerance::REVERSAL {
            // At a cusp only the curvatures tell a tip from a crack. A round end suits both.
            let is_tip = (before.curvature + after.curvature) * away <= 0.0;
            let opens = is_tip || style == CornerStyle::Round;
            opening = if opens { opening.rem_euclid(TAU) } else { -PI };
        }
        let straight = |point| Vertex::new(point, 0.0);
        match style {
            _ if opening < 0.0 => self.vertices.extend([from, before.end].map(straight)),
            CornerStyle::Round => {
                self.vertices.push(Vertex::new(from, (opening * away / 4.0).tan()));
            }
            CornerStyle::Sharp => {
                let (sin, cos) = (opening / 2.0).sin_cos();
                let is_cut = cos * MITRE_LIMIT < 1.0;
                let length =
                    self.shift.abs() * if is_cut { (MITRE_LIMIT - cos) / sin } else { sin / cos };
                let (onward, back) = (before.end_direction(), -after.start_direction());
                self.vertices.extend([from, from + onward * length].map(straight));
                self.vertices.extend(is_cut.then(|| straight(to + back * length)));
                self.vertices.push(straight(to));
            }
        }
    }
}
