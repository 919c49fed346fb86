//! Splits edges wherever they meet, into links that meet only at their ends.
//!
//! Points within the slack of one another become one node, and links that then run together become
//! one link. That is all that shared edges, tangents and equal shapes need.

use std::ops::{Add, Mul, Sub};

use super::Work;
use super::edge::Edge;
use crate::geometry::{Bounds, BoxIndex, NoSolution, Point};

/// How many times the contours of each of two operands wind round a place. An edge's weight is how
/// much higher that is on its left than on its right.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Winding(pub(super) i32, pub(super) i32);

impl Winding {
    pub(super) const FIRST: Self = Self(1, 0);
    pub(super) const SECOND: Self = Self(0, 1);
}

impl Add for Winding {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Winding {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1
    }
}

impl Mul<i32> for Winding {
    type Output = Self;
    fn mul(self, factor: i32) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// Part of an edge, between two nodes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    pub(super) nodes: [u32; 2],
    pub(super) bulge: f64,
    pub(super) weight: Winding,
    /// The number of the first edge that it is part of.
    pub(super) source: u32,
}

/// The place of each node, and the links in the order of their edges. None has a weight of zero.
pub(super) fn split(
    edges: &[Edge],
    weights: &[Winding],
    slack: f64,
    work: &Work,
) -> Result<(Vec<Point>, Vec<Link>), NoSolution> {
    let points: Vec<_> = edges.iter().flat_map(|edge| [edge.start, edge.end]).collect();
    let leaders = (0..points.len() as u32).collect();
    let mut splitter = Splitter { edges, slack, points, leaders, cuts: Vec::new() };
    let boxes: Vec<Bounds> = edges.iter().map(|edge| edge.bounds().grown(slack)).collect();
    let index = BoxIndex::new(boxes.iter().copied());
    for (one, &bounds) in boxes.iter().enumerate() {
        index.visit_overlapping(bounds, |other| {
            if other <= one {
                return Ok(());
            }
            let before = splitter.cuts.len();
            splitter.meet(one as u32, other as u32);
            // Four ends are tried against an edge, and then the two edges against each other.
            work.spend(4 * Work::COMPARISON + Work::EDGE * (splitter.cuts.len() - before))
        })?;
    }
    let links = splitter.links(weights);
    let links = without_doubles(links, &splitter.points, slack);
    Ok((splitter.points, links))
}

/// A node within an edge.
#[derive(Clone, Copy)]
struct SplitPoint {
    edge: u32,
    station: f64,
    node: u32,
}

struct Splitter<'a> {
    edges: &'a [Edge],
    slack: f64,
    /// The two ends of each edge, and then the crossings.
    points: Vec<Point>,
    /// A union-find of the points. The earliest leads, so that given co-ordinates stay as they are.
    leaders: Vec<u32>,
    cuts: Vec<SplitPoint>,
}

impl Splitter<'_> {
    fn meet(&mut self, one: u32, other: u32) {
        for (edge, ends_of) in [(one, other), (other, one)] {
            self.attach(2 * ends_of, edge);
            self.attach(2 * ends_of + 1, edge);
        }
        let [a, b] = [one, other].map(|edge| &self.edges[edge as usize]);
        for crossing in a.crossings(b, self.slack, self.slack).into_iter().flatten() {
            let node = self.points.len() as u32;
            self.points.push(crossing.point);
            self.leaders.push(node);
            self.cuts.push(SplitPoint { edge: one, station: crossing.stations[0], node });
            self.cuts.push(SplitPoint { edge: other, station: crossing.stations[1], node });
        }
    }

    /// Makes a node part of an edge, if it lies on it.
    fn attach(&mut self, node: u32, edge: u32) {
        let (point, own) = (self.points[node as usize], &self.edges[edge as usize]);
        let is_at = |end: Point| (end - point).dot(end - point) <= self.slack * self.slack;
        if is_at(own.start) {
            self.unite(node, 2 * edge);
        } else if is_at(own.end) {
            self.unite(node, 2 * edge + 1);
        } else if let (station, distance) = own.project(point)
            && distance <= self.slack
            && station.abs() < own.reach
        {
            self.cuts.push(SplitPoint { edge, station, node });
        }
    }

    fn leader(&mut self, mut node: u32) -> u32 {
        while self.leaders[node as usize] != node {
            let next = self.leaders[node as usize];
            self.leaders[node as usize] = self.leaders[next as usize];
            node = next;
        }
        node
    }

    fn unite(&mut self, one: u32, other: u32) {
        let (one, other) = (self.leader(one), self.leader(other));
        self.leaders[one.max(other) as usize] = one.min(other);
    }

    fn links(&mut self, weights: &[Winding]) -> Vec<Link> {
        let mut cuts = std::mem::take(&mut self.cuts);
        cuts.sort_unstable_by(|a, b| a.edge.cmp(&b.edge).then(a.station.total_cmp(&b.station)));
        let mut links = Vec::with_capacity(self.edges.len() + cuts.len());
        let mut cuts = cuts.into_iter().peekable();
        for ((source, edge), &weight) in (0..).zip(self.edges).zip(weights) {
            let within = std::iter::from_fn(|| cuts.next_if(|cut| cut.edge == source));
            let stops = within.map(|cut| (cut.station, cut.node));
            let (mut from, mut previous) = (-edge.reach, 2 * source);
            for (to, node) in stops.chain([(edge.reach, 2 * source + 1)]) {
                if to - from <= 2.0 * self.slack {
                    self.unite(previous, node);
                } else {
                    let bulge = edge.bulge_between(from, to);
                    links.push(Link { nodes: [previous, node], bulge, weight, source });
                }
                (from, previous) = (to, node);
            }
        }
        links.retain_mut(|link| {
            link.nodes = link.nodes.map(|node| self.leader(node));
            link.nodes[0] != link.nodes[1]
        });
        links
    }
}

/// Gives the weight of links that run together to the first of them.
fn without_doubles(mut links: Vec<Link>, points: &[Point], slack: f64) -> Vec<Link> {
    let sense = |link: &Link| if link.nodes[0] < link.nodes[1] { 1 } else { -1 };
    let bulge = |link: &Link| link.bulge * f64::from(sense(link));
    let key = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
    let mut order: Vec<_> =
        links.iter().enumerate().map(|(at, link)| (key(link.nodes), bulge(link), at)).collect();
    order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let run_together = |a: &([u32; 2], f64, usize), b: &([u32; 2], f64, usize)| {
        let chord = || points[a.0[0] as usize].distance(points[a.0[1] as usize]);
        a.0 == b.0 && (b.1 - a.1) * chord() / 2.0 <= 2.0 * slack
    };
    for run in order.chunk_by(run_together).filter(|run| run.len() > 1) {
        let (mut total, mut first) = (Winding::default(), usize::MAX);
        for &(_, _, at) in run {
            total = total + std::mem::take(&mut links[at].weight) * sense(&links[at]);
            first = first.min(at);
        }
        links[first].weight = total * sense(&links[first]);
    }
    links.retain(|link| link.weight != Winding::default());
    links
}
