//! The one operation that all others use: lay closed contours over one another, and trace round
//! the places whose winding numbers pass a test.
//!
//! The links of [`split`] make a plane graph. One ray finds the winding beside one link of each
//! connected part, and the rest follows from node to node. Every link is reached from both of its
//! ends, so a graph that rounding has spoiled shows itself, and is made again with another slack.

use super::Work;
use super::edge::Edge;
use super::index::RingIndex;
use super::split::{Link, Winding, split};
use crate::geometry::{NoSolution, Point, Vec2};

/// The factors on the slack, in the order they are tried.
const ATTEMPTS: [f64; 6] = [1.0, 0.07, 13.0, 0.004, 170.0, 2300.0];

/// A ray starts at least this many times the slack from other links, if it can. Moving the nodes may
/// have turned a narrower sliver inside out.
const CLEARANCE: f64 = 30.0;

/// Links that leave a node within this many radians are ordered by how they bend too.
const NEARLY_TANGENT: f64 = 0.1;

/// A closed boundary that has the area on its left and touches itself nowhere. With each edge is
/// the number of the given edge that it is part of.
pub(super) type Boundary = Vec<(Edge, usize)>;

/// The boundaries of the places that are `inside`, in the order of the given edges.
pub(super) fn overlay(
    edges: &[Edge],
    weights: &[Winding],
    inside: impl Fn(Winding) -> bool,
    slack: f64,
    work: &Work,
) -> Result<Vec<Boundary>, NoSolution> {
    for slack in ATTEMPTS.map(|factor| factor * slack) {
        work.spend(Work::EDGE * (edges.len() + 1))?;
        let (points, links) = split(edges, weights, slack, work)?;
        let graph = Graph::new(&points, links);
        if let Some(windings) = graph.windings(slack, work)? {
            let bounds = |dart: Dart| inside(windings[dart]) && !inside(windings[dart ^ 1]);
            return Ok(graph.boundaries(bounds));
        }
    }
    Err(NoSolution::Tangled)
}

/// A link taken one way: twice its number, and one more if backwards.
type Dart = usize;

struct Graph {
    links: Vec<Link>,
    /// Of each link, from node to node.
    edges: Vec<Edge>,
    /// For each dart, the next clockwise that leaves the same node.
    clockwise: Vec<u32>,
    nodes: usize,
}

impl Graph {
    fn new(points: &[Point], links: Vec<Link>) -> Self {
        let edge = |link: &Link| {
            Edge::new(points[link.nodes[0] as usize], points[link.nodes[1] as usize], link.bulge)
        };
        let edges = links.iter().map(edge).collect();
        let mut graph = Self { links, edges, clockwise: Vec::new(), nodes: points.len() };
        graph.clockwise = graph.order_round_nodes();
        graph
    }

    fn darts(&self) -> usize {
        2 * self.links.len()
    }

    fn origin(&self, dart: Dart) -> usize {
        self.links[dart / 2].nodes[dart % 2] as usize
    }

    fn edge(&self, dart: Dart) -> Edge {
        let edge = self.edges[dart / 2];
        if dart.is_multiple_of(2) { edge } else { edge.reversed() }
    }

    fn weight(&self, dart: Dart) -> Winding {
        self.links[dart / 2].weight * if dart.is_multiple_of(2) { 1 } else { -1 }
    }

    /// The darts that leave the same node, clockwise, ending with this one.
    fn round(&self, dart: Dart) -> impl Iterator<Item = Dart> {
        let next = |dart: Dart| self.clockwise[dart] as usize;
        std::iter::successors(Some(next(dart)), move |&last| (last != dart).then(|| next(last)))
    }

    fn order_round_nodes(&self) -> Vec<u32> {
        // First a ring in any order at each node, which is all that two darts need.
        let mut clockwise: Vec<u32> = (0..self.darts() as u32).collect();
        let mut firsts = vec![(0, 0_u32); self.nodes];
        for dart in 0..self.darts() {
            let (first, count) = &mut firsts[self.origin(dart)];
            *first = if *count == 0 { dart } else { *first };
            *count += 1;
            clockwise.swap(*first, dart);
        }
        let mut star = Vec::new();
        for (mut dart, count) in firsts.into_iter().filter(|&(_, count)| count > 2) {
            star.clear();
            for _ in 0..count {
                star.push(Ray::new(dart, &self.edge(dart)));
                dart = clockwise[dart] as usize;
            }
            sort_counter_clockwise(&mut star);
            for (ray, next) in star.iter().zip(star.iter().cycle().skip(1)) {
                clockwise[next.dart] = ray.dart as u32;
            }
        }
        clockwise
    }

    /// The winding on the left of each dart, or `None` if the graph contradicts itself.
    fn windings(&self, slack: f64, work: &Work) -> Result<Option<Vec<Winding>>, NoSolution> {
        // Each connected part is first given windings that are right but for a constant.
        let mut windings = vec![Winding::default(); self.darts()];
        let mut reached = vec![false; self.links.len()];
        let mut visited = vec![false; self.nodes];
        let (mut order, mut parts, mut open) = (Vec::new(), Vec::new(), Vec::new());
        for seed in 0..self.links.len() {
            if reached[seed] {
                continue;
            }
            let first = order.len();
            open.push(2 * seed);
            while let Some(known) = open.pop() {
                if std::mem::replace(&mut visited[self.origin(known)], true) {
                    continue;
                }
                let mut left = windings[known] - self.weight(known);
                for dart in self.round(known) {
                    if !std::mem::replace(&mut reached[dart / 2], true) {
                        order.push(dart / 2);
                        open.push(dart ^ 1);
                        (windings[dart], windings[dart ^ 1]) = (left, left - self.weight(dart));
                    } else if windings[dart] != left {
                        return Ok(None);
                    }
                    left = windings[dart ^ 1];
                }
            }
            parts.push(first..order.len());
        }

        let edges = order.iter().map(|&link| self.edges[link]).collect();
        let index = RingIndex::new(edges, parts.clone(), CLEARANCE * slack);
        for part in parts {
            let links = &order[part];
            let mut error = Winding::default();
            for &link in links {
                let (edge, mut truth, mut is_clear) = (&self.edges[link], Winding::default(), true);
                index.windings(edge.middle, work, |_, at, share| {
                    truth = truth + self.links[order[at]].weight * share;
                    is_clear &= order[at] == link
                        || index.edges[at].distance(edge.middle) > CLEARANCE * slack;
                })?;
                error = truth - windings[2 * link + usize::from(!edge.has_on_left(edge.middle))];
                if is_clear {
                    break;
                }
            }
            for dart in links.iter().flat_map(|link| [2 * link, 2 * link + 1]) {
                windings[dart] = windings[dart] + error;
            }
        }
        Ok(Some(windings))
    }

    /// Follows the darts that bound the area, keeping to one face at each node. A walk that comes
    /// back to a node is closed there, so a hole that touches the rim is a boundary of its own.
    fn boundaries(&self, bounds: impl Fn(Dart) -> bool) -> Vec<Boundary> {
        let mut walked = vec![false; self.darts()];
        let mut place_in_walk = vec![None; self.nodes];
        let (mut boundaries, mut walk) = (Vec::new(), Vec::new());
        for first in (0..self.darts()).filter(|&dart| bounds(dart)) {
            let mut next = Some(first);
            while let Some(dart) = next.filter(|&dart| !walked[dart]) {
                walked[dart] = true;
                place_in_walk[self.origin(dart)] = Some(walk.len() as u32);
                walk.push(dart);
                if let Some(place) = place_in_walk[self.origin(dart ^ 1)] {
                    let closed = walk.drain(place as usize..).map(|dart| {
                        place_in_walk[self.origin(dart)] = None;
                        (self.edge(dart), self.links[dart / 2].source as usize)
                    });
                    boundaries.push(closed.collect::<Boundary>());
                }
                next = self.round(dart ^ 1).find(|&dart| bounds(dart));
            }
        }
        boundaries.sort_by_cached_key(|boundary| boundary.iter().map(|&(_, source)| source).min());
        boundaries
    }
}

/// How a dart leaves its node.
struct Ray {
    dart: Dart,
    /// In radians, from a direction that no drawing favours, so that the jump in angle does not
    /// fall between two tangent rays.
    angle: f64,
    curvature: f64,
    chord: f64,
}

impl Ray {
    fn new(dart: Dart, edge: &Edge) -> Self {
        const ZERO: Vec2 = Vec2::new(0.861_327, 0.508_051);
        let angle = ZERO.radians_to(edge.start_direction());
        Self { dart, angle, curvature: edge.curvature, chord: edge.start.distance(edge.end) }
    }

    /// Whether it is clockwise of another half way along the shorter, where they are well apart.
    fn is_before(&self, other: &Self) -> bool {
        let distance = self.chord.min(other.chord) / 2.0;
        let bearing = |ray: &Self| ray.angle + (ray.curvature * distance / 2.0).asin();
        bearing(self) < bearing(other)
    }
}

fn sort_counter_clockwise(star: &mut [Ray]) {
    star.sort_unstable_by(|a, b| a.angle.total_cmp(&b.angle));
    // By insertion, because this comparison need not be a total order.
    for mut at in 1..star.len() {
        while at > 0
            && star[at].angle - star[at - 1].angle < NEARLY_TANGENT
            && star[at].is_before(&star[at - 1])
        {
            star.swap(at, at - 1);
            at -= 1;
        }
    }
}
