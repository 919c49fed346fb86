//! Joins paths where their ends meet.
//!
//! Where exactly two ends meet they are joined. Where more do, branches that lead only to loose ends
//! are set aside first, so that a stray line does not keep an outline from closing.

use foldhash::HashMap;

use super::Work;
use super::edge::edges;
use super::merge::merged;
use super::slack_for;
use crate::geometry::{Closure, Contour, NoSolution, Point, Vertex};

/// What became of some paths.
#[derive(Debug, Default)]
pub(crate) struct Joined {
    /// In the order of their first pieces.
    pub(crate) chains: Vec<JoinedChain>,
    /// The ends that meet no other.
    pub(crate) loose_ends: Vec<Point>,
    /// Where more than two ends meet.
    pub(crate) forks: Vec<Point>,
}

#[derive(Debug)]
pub(crate) struct JoinedChain {
    /// It runs the way of its first piece.
    pub(crate) contour: Contour,
    /// The number of the earliest path in it.
    pub(crate) first: usize,
    /// How many paths are in it.
    pub(crate) pieces: usize,
}

impl Joined {
    /// Refuses what could not bound a region.
    pub(super) fn check_closed(&self) -> Result<(), NoSolution> {
        self.check_unforked()?;
        let [first, others @ ..] = &self.loose_ends[..] else { return Ok(()) };
        // The nearest two of many ends are most likely the slip, but finding them is quadratic.
        let ends = self.loose_ends.iter().take(100).enumerate();
        let pairs = ends.flat_map(|(at, &one)| others[at..].iter().map(move |&other| (one, other)));
        let gap = pairs.min_by(|a, b| a.0.distance(a.1).total_cmp(&b.0.distance(b.1)));
        Err(gap.map_or(NoSolution::OpenOutline(*first), |(one, other)| NoSolution::Gap(one, other)))
    }

    pub(super) fn check_unforked(&self) -> Result<(), NoSolution> {
        self.forks.first().map_or(Ok(()), |&fork| Err(NoSolution::Fork(fork)))
    }
}

/// An end of a path: twice its number, and one more for the far end.
type End = usize;

/// Joins ends that are within `gap` of each other. A contour that is closed already stays as it is,
/// and a path no longer than `gap` is dropped unless it is alone.
pub(crate) fn join(paths: &[Contour], gap: f64, work: &Work) -> Result<Joined, NoSolution> {
    work.spend(paths.iter().map(|path| Work::EDGE / 2 * path.vertices().len()).sum())?;
    work.spend(Work::EDGE)?;
    let mut nodes = Junctions { gap, nodes: Vec::new(), grid: HashMap::default() };
    let mut node_of = vec![0; 2 * paths.len()];
    let mut specks = Vec::new();
    for (at, path) in paths.iter().enumerate().filter(|(_, path)| !path.is_closed()) {
        let [start, end] = path.ends().map(|point| nodes.at(point));
        (node_of[2 * at], node_of[2 * at + 1]) = (start, end);
        if start == end && path.length() <= 2.0 * gap {
            specks.push(at);
        } else {
            nodes.nodes[start].ends.push(2 * at);
            nodes.nodes[end].ends.push(2 * at + 1);
        }
    }
    let nodes = nodes.nodes;
    let partners = partners(&nodes, &node_of);

    let mut taken = vec![false; paths.len()];
    specks.into_iter().for_each(|at| taken[at] = !nodes[node_of[2 * at]].ends.is_empty());
    let mut chains = Vec::new();
    for (first, path) in paths.iter().enumerate() {
        if taken[first] {
            continue;
        }
        let backwards = std::iter::successors(Some(2 * first), |&entry| {
            partners[entry].map(|exit| exit ^ 1).filter(|&entry| entry != 2 * first)
        });
        let earliest = backwards.last().unwrap_or(2 * first);
        let closed = partners[earliest].is_some();
        let start = if closed { 2 * first } else { earliest };
        let entries: Vec<End> = std::iter::successors(Some(start), |&entry| {
            partners[entry ^ 1].filter(|&entry| entry != start)
        })
        .collect();
        entries.iter().for_each(|entry| taken[entry / 2] = true);
        let contour = if path.is_closed() {
            path.clone()
        } else {
            chained(paths, &entries, Closure::when(closed))?
        };
        chains.push(JoinedChain { contour, first, pieces: entries.len() });
    }
    let places = |test: fn(usize) -> bool| {
        nodes.iter().filter(|node| test(node.ends.len())).map(|node| node.point).collect()
    };
    Ok(Joined { chains, loose_ends: places(|ends| ends == 1), forks: places(|ends| ends > 2) })
}

/// For each end, the end that it is joined to.
fn partners(nodes: &[Junction], node_of: &[usize]) -> Vec<Option<End>> {
    let mut is_branch = vec![false; node_of.len() / 2];
    let mut counts: Vec<_> = nodes.iter().map(|node| node.ends.len()).collect();
    let mut tips: Vec<_> = (0..nodes.len()).filter(|&node| counts[node] == 1).collect();
    while let Some(tip) = tips.pop() {
        if let Some(end) = nodes[tip].ends.iter().find(|&end| !is_branch[end / 2]) {
            is_branch[end / 2] = true;
            let root = node_of[end ^ 1];
            counts[root] -= 1;
            tips.extend((counts[root] == 1).then_some(root));
        }
    }
    let mut partners = vec![None; node_of.len()];
    for Junction { ends, .. } in nodes {
        let mut kept = ends.iter().filter(|&end| ends.len() == 2 || !is_branch[end / 2]);
        if let (Some(&one), Some(&other), None) = (kept.next(), kept.next(), kept.next()) {
            (partners[one], partners[other]) = (Some(other), Some(one));
        }
    }
    partners
}

/// One contour of paths, each entered at the given end.
fn chained(paths: &[Contour], entries: &[End], closure: Closure) -> Result<Contour, NoSolution> {
    let mut vertices: Vec<Vertex> = Vec::new();
    for entry in entries {
        let path = paths[entry / 2].clone();
        vertices.pop();
        vertices.extend(if entry.is_multiple_of(2) { path } else { path.reversed() }.vertices());
    }
    vertices.truncate(vertices.len() - usize::from(closure.is_closed()));
    let chain = Contour::new(vertices, closure);
    let slack = slack_for([chain.bounds()])?;
    Ok(merged(edges(&chain), closure, slack).unwrap_or(chain))
}

/// A place where ends meet.
struct Junction {
    point: Point,
    ends: Vec<End>,
    /// Another node in the same square of the grid.
    neighbour: Option<usize>,
}

struct Junctions {
    gap: f64,
    nodes: Vec<Junction>,
    /// The latest node in each square. A square is twice as wide as the gap.
    grid: HashMap<[i64; 2], usize>,
}

impl Junctions {
    /// The node within the gap of a point, which is new if there was none.
    fn at(&mut self, point: Point) -> usize {
        let gap = self.gap;
        // Kept as bits, so that co-ordinates too large for an integer do not all share one square.
        let square = |along: f64| ((along / (2.0 * gap)).floor() + 0.0).to_bits() as i64;
        let squares = [-gap, gap]
            .map(|dx| [-gap, gap].map(|dy| [square(point.x + dx), square(point.y + dy)]));
        let near = squares.as_flattened().iter().flat_map(|square| {
            std::iter::successors(self.grid.get(square).copied(), |&at| self.nodes[at].neighbour)
        });
        let found = near.filter(|&node| self.nodes[node].point.distance(point) <= gap).min();
        found.unwrap_or_else(|| {
            let neighbour = self.grid.insert([square(point.x), square(point.y)], self.nodes.len());
            self.nodes.push(Junction { point, ends: Vec::new(), neighbour });
            self.nodes.len() - 1
        })
    }
}
