//! Finds the edges near a place without looking at the rest.

use std::cell::OnceCell;
use std::ops::Range;

use super::Work;
use super::edge::{Edge, edges};
use crate::geometry::{Bounds, BoxIndex, Contour, NoSolution, Point};

/// So few edges are looked at one by one.
const FEW: usize = 12;

/// Edges in closed rings. A ring cannot wind round a point outside its bounding box, so a plate's
/// holes do not slow down a question about any one of them.
pub(super) struct RingIndex {
    pub(super) edges: Vec<Edge>,
    rings: Vec<Ring>,
    index: BoxIndex,
    slack: f64,
}

struct Ring {
    edges: Range<usize>,
    index: OnceCell<BoxIndex>,
}

impl RingIndex {
    /// Each of `rings` is a run of one or more `edges`.
    pub(super) fn new(edges: Vec<Edge>, rings: Vec<Range<usize>>, slack: f64) -> Self {
        let index = BoxIndex::new(rings.iter().map(|ring| {
            let own = &edges[ring.clone()];
            own[1..].iter().map(Edge::bounds).fold(own[0].bounds(), Bounds::union).grown(slack)
        }));
        let rings = rings.into_iter().map(|edges| Ring { edges, index: OnceCell::new() });
        Self { edges, rings: rings.collect(), index, slack }
    }

    /// A ring for each closed contour.
    pub(super) fn of<'a>(contours: impl IntoIterator<Item = &'a Contour>, slack: f64) -> Self {
        let (mut all, mut rings) = (Vec::new(), Vec::new());
        for contour in contours {
            let first = all.len();
            all.extend(edges(contour));
            rings.push(first..all.len());
        }
        Self::new(all, rings, slack)
    }

    /// The numbers of a ring's edges.
    pub(super) fn ring(&self, ring: usize) -> Range<usize> {
        self.rings[ring].edges.clone()
    }

    /// Calls `visit` with the number of each edge that may reach into `bounds`.
    pub(super) fn near(
        &self,
        bounds: Bounds,
        work: &Work,
        mut visit: impl FnMut(usize),
    ) -> Result<(), NoSolution> {
        self.index.visit_overlapping(bounds, |ring| self.near_in(ring, bounds, work, &mut visit))
    }

    /// Calls `visit` with a ring, one of its edges, and that edge's share of the winding number.
    pub(super) fn windings(
        &self,
        point: Point,
        work: &Work,
        mut visit: impl FnMut(usize, usize, i32),
    ) -> Result<(), NoSolution> {
        let ray = Bounds::between(point, Point::new(f64::MAX, point.y));
        self.index.visit_overlapping(Bounds::between(point, point), |ring| {
            self.near_in(ring, ray, work, |edge| visit(ring, edge, self.edges[edge].winding(point)))
        })
    }

    fn near_in(
        &self,
        ring: usize,
        bounds: Bounds,
        work: &Work,
        mut visit: impl FnMut(usize),
    ) -> Result<(), NoSolution> {
        let Ring { edges, index } = &self.rings[ring];
        if edges.len() <= FEW {
            edges.clone().for_each(visit);
            return work.spend(Work::COMPARISON * edges.len());
        }
        let boxes = self.edges[edges.clone()].iter().map(|edge| edge.bounds().grown(self.slack));
        work.spend(Work::COMPARISON)?;
        index.get_or_init(|| BoxIndex::new(boxes)).visit_overlapping(bounds, |edge| {
            visit(edges.start + edge);
            work.spend(Work::COMPARISON)
        })
    }
}
