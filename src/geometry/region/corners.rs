//! Rounding, cutting or relieving every corner of a region or a path.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::boolean::{Solids, first_clash};
use super::edge::{Edge, edges};
use super::merge::merged;
use super::{Region, Work, slack_for};
use crate::geometry::{Circle, Closure, Contour, NoSolution, Point, tolerance};

/// What is done to a corner.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Treatment {
    /// An arc of this radius.
    Fillet(f64),
    /// A line between the points this far along each side.
    Chamfer(f64),
}

impl Region {
    pub(crate) fn with_corners(
        &self,
        treatment: Treatment,
        only: Option<Point>,
        work: &Work,
    ) -> Result<Self, NoSolution> {
        let treated =
            self.contours.iter().map(|contour| with_corners(contour, treatment, only, work));
        let treated = treated.collect::<Result<Vec<_>, _>>()?;
        let Some(clash) = first_clash(&treated, work)? else { return Ok(Self::new(treated)) };
        let sides = self.contours.iter().map(Sides::of);
        let corners =
            sides.flat_map(|sides| sides.corners().map(|it| it.point()).collect::<Vec<_>>());
        let nearest = corners.min_by(|a, b| a.distance(clash).total_cmp(&b.distance(clash)));
        Err(NoSolution::CornerTooTight(nearest.unwrap_or(clash)))
    }

    /// With a circle taken out of each inner corner. It passes through the corner, and its centre
    /// is on the bisector, so a cutter of that radius clears the corner and removes no more.
    pub(crate) fn with_dogbones(self, radius: f64, work: &Work) -> Result<Self, NoSolution> {
        let slack = slack_for(self.contours.iter().map(Contour::bounds))?;
        let mut reliefs = Solids::default();
        for sides in self.contours.iter().map(Sides::of) {
            let mut needs = Vec::new();
            for corner in sides.corners() {
                let turn = corner.turn().min(0.0).abs();
                if turn > 0.0 {
                    let chord = 2.0 * radius * (turn / 2.0).sin();
                    if chord > length(corner.before).min(length(corner.after)) + slack {
                        return Err(NoSolution::CornerTooTight(corner.point()));
                    }
                    let bisector =
                        corner.after[0].start_direction() - corner.last().end_direction();
                    let center = corner.point() + bisector * (radius / bisector.length());
                    reliefs.add_circle(Circle::new(center, radius));
                }
                // The cutter must also fit between two corners.
                let need = radius * (turn.min(FRAC_PI_2) / 2.0).tan();
                needs.push(Setback { before: need, after: need, bulge: 0.0 });
            }
            sides.check_room(&needs, slack)?;
        }
        Solids::from(self).difference(reliefs, work)
    }
}

pub(crate) fn has_corner_at(contour: &Contour, point: Point) -> bool {
    let is_there = |corner: Joint<'_>, slack| corner.point().distance(point) <= slack;
    slack_for([contour.bounds()])
        .is_ok_and(|slack| Sides::of(contour).corners().any(|it| is_there(it, slack)))
}

/// A contour with every corner treated, or `only` the one at a point.
pub(crate) fn with_corners(
    contour: &Contour,
    treatment: Treatment,
    only: Option<Point>,
    work: &Work,
) -> Result<Contour, NoSolution> {
    work.spend(Work::EDGE / 2 * contour.vertices().len())?;
    let (slack, sides) = (slack_for([contour.bounds()])?, Sides::of(contour));
    let cuts = sides.corners().map(|corner| match treatment {
        _ if only.is_some_and(|point| corner.point().distance(point) > slack) => {
            Ok(Setback { before: 0.0, after: 0.0, bulge: 0.0 })
        }
        Treatment::Fillet(radius) => corner.fillet(radius, slack, work),
        Treatment::Chamfer(size) => Ok(Setback { before: size, after: size, bulge: 0.0 }),
    });
    let cuts = cuts.collect::<Result<Vec<_>, _>>()?;
    if cuts.is_empty() {
        return Ok(contour.clone());
    }
    sides.check_room(&cuts, slack)?;
    let left: Vec<_> = (0..sides.sides.len()).map(|side| sides.trimmed(side, &cuts)).collect();
    let mut edges = Vec::new();
    for (at, side) in left.iter().enumerate() {
        edges.extend(side);
        if let (Some(cut), Some(last)) =
            (cuts.get(at).filter(|cut| cut.before + cut.after > 0.0), side.last())
        {
            let next = left[(at + 1) % left.len()][0];
            let bridge = Edge::new(last.end, next.start, cut.bulge).segment();
            edges.extend(bridge.halves().map(|half| Edge::new(half.start, half.end, half.bulge)));
        }
    }
    merged(edges, Closure::when(contour.is_closed()), slack)
        .ok_or(NoSolution::CornerTooTight(contour.ends()[0]))
}

/// How much a corner's treatment takes from its two sides, and what it puts between them.
struct Setback {
    before: f64,
    after: f64,
    bulge: f64,
}

/// A contour as smooth runs of edges. Corner `n` is at the end of side `n`.
struct Sides {
    sides: Vec<Vec<Edge>>,
    /// Whether the last side ends in a corner with the first.
    wraps: bool,
}

impl Sides {
    fn of(contour: &Contour) -> Self {
        let is_smooth = |a: &Edge, b: &Edge| a.turn_to(b).abs() < tolerance::CORNER;
        let mut edges: Vec<_> = edges(contour).filter(|edge| edge.reach > 0.0).collect();
        let count = edges.len();
        let is_corner = |at: &usize| !is_smooth(&edges[(at + count - 1) % count], &edges[*at]);
        let first = (0..count).find(is_corner).filter(|_| contour.is_closed());
        edges.rotate_left(first.unwrap_or(0));
        Self { sides: edges.chunk_by(is_smooth).map(Vec::from).collect(), wraps: first.is_some() }
    }

    fn corners(&self) -> impl Iterator<Item = Joint<'_>> {
        let next = self.sides.iter().skip(1).chain(self.sides.first().filter(|_| self.wraps));
        self.sides.iter().zip(next).map(|(before, after)| Joint { before, after })
    }

    /// What the corners take from the start and from the end of a side.
    fn taken(&self, side: usize, cuts: &[Setback]) -> (f64, f64) {
        let previous = side.checked_sub(1).or(self.wraps.then(|| cuts.len() - 1));
        (previous.map_or(0.0, |at| cuts[at].after), cuts.get(side).map_or(0.0, |cut| cut.before))
    }

    fn check_room(&self, cuts: &[Setback], slack: f64) -> Result<(), NoSolution> {
        for (at, side) in self.sides.iter().enumerate() {
            let (head, tail) = self.taken(at, cuts);
            if head + tail > length(side) + 2.0 * slack {
                let corner = if head >= tail { side[0].start } else { side[side.len() - 1].end };
                return Err(NoSolution::CornerTooTight(corner));
            }
        }
        Ok(())
    }

    /// What is left of a side: at least one edge, though it may have no length.
    fn trimmed(&self, side: usize, cuts: &[Setback]) -> Vec<Edge> {
        let (edges, (head, tail)) = (&self.sides[side], self.taken(side, cuts));
        let total = length(edges);
        let (from, to) = (head.min(total), (total - tail).max(head.min(total)));
        let (mut passed, mut left) = (0.0, Vec::new());
        for edge in edges {
            let end = passed + edge.length();
            if end >= from && passed <= to {
                let station = |length: f64| match length {
                    _ if length <= passed => -edge.reach,
                    _ if length >= end => edge.reach,
                    _ => edge.station_after(length - passed),
                };
                left.push(edge.part(station(from), station(to)));
            }
            passed = end;
        }
        left
    }
}

#[derive(Clone, Copy)]
struct Joint<'a> {
    before: &'a [Edge],
    after: &'a [Edge],
}

impl Joint<'_> {
    fn point(self) -> Point {
        self.after[0].start
    }

    fn last(&self) -> &Edge {
        &self.before[self.before.len() - 1]
    }

    /// In radians, positive to the left.
    fn turn(self) -> f64 {
        let (last, next) = (self.last(), &self.after[0]);
        match last.turn_to(next) {
            cusp if TAU / 2.0 - cusp.abs() < tolerance::REVERSAL => {
                cusp.copysign(-(last.curvature + next.curvature))
            }
            turn => turn,
        }
    }

    /// The centre is where the parallels of the two sides cross, nearest to the corner.
    fn fillet(self, radius: f64, slack: f64, work: &Work) -> Result<Setback, NoSolution> {
        let sense = self.turn().signum();
        let mut best: Option<Setback> = None;
        let is_better = |best: &Option<Setback>, taken: f64| {
            best.as_ref().is_none_or(|best| taken < best.before + best.after)
        };
        for (one, behind) in with_distances(self.before.iter().rev()) {
            let Some(first) = one.parallel(radius * sense) else { continue };
            for (other, ahead) in with_distances(self.after.iter()) {
                if !is_better(&best, behind + ahead) {
                    break;
                }
                work.spend(2 * Work::COMPARISON)?;
                let Some(second) = other.parallel(radius * sense) else { continue };
                for crossing in first.crossings(&second, slack, -slack).into_iter().flatten() {
                    // A parallel's stations are in proportion to its edge's.
                    let from = crossing.stations[0] * one.reach / first.reach;
                    let to = crossing.stations[1] * other.reach / second.reach;
                    let before = behind + one.length() - one.length_to(from);
                    let after = ahead + other.length_to(to);
                    // A side that leads round to its own start also crosses itself at every joint.
                    let is_distinct = one.at(from).distance(other.at(to)) > slack;
                    if is_distinct && is_better(&best, before + after) {
                        let (arriving, leaving) = (one.direction(from), other.direction(to));
                        let sweep = (sense * arriving.cross(leaving)).atan2(arriving.dot(leaving));
                        let bulge = sense * (sweep.rem_euclid(TAU) / 4.0).tan();
                        best = Some(Setback { before, after, bulge });
                    }
                }
            }
        }
        best.ok_or(NoSolution::CornerTooTight(self.point()))
    }
}

fn length(edges: &[Edge]) -> f64 {
    edges.iter().fold(0.0, |sum, edge| sum + edge.length())
}

/// Each edge, with the length of those before it.
fn with_distances<'a>(
    edges: impl Iterator<Item = &'a Edge>,
) -> impl Iterator<Item = (&'a Edge, f64)> {
    edges.scan(0.0, |passed, edge| Some((edge, std::mem::replace(passed, *passed + edge.length()))))
}
