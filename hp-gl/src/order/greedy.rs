//! First tours. Each gives every end in the order visited. Stroke `n` has ends `2n` and `2n + 1`, so
//! `end ^ 1` is the other end of the same stroke.

use super::neighbours::Neighbours;
use super::tree::{Tree, sort_spatially};
use crate::Point;

/// Goes on to the nearest stroke not yet drawn. Nothing does better on hatching.
pub(super) fn nearest_first(ends: &[Point], mut tree: Tree, mut pen: Point) -> Vec<u32> {
    let next_stroke = |_| {
        let [end] = tree.nearest(pen, Tree::NO_POINT);
        tree.remove(end);
        tree.remove(end ^ 1);
        pen = ends[end as usize ^ 1];
        [end, end ^ 1]
    };
    (0..ends.len() / 2).flat_map(next_stroke).collect()
}

/// Links the nearest two free ends, again and again, but never into a loop.
pub(super) fn shortest_links_first(ends: &[Point], neighbours: &Neighbours) -> Vec<u32> {
    let mut free: Vec<u32> = (0..ends.len() as u32).collect();
    let mut chains = Chains {
        ends,
        link: vec![None; ends.len()],
        far_end: free.iter().map(|end| end ^ 1).collect(),
    };
    let mut is_productive = chains.link_neighbours(&mut free, neighbours);
    while is_productive {
        let tree = Tree::new(free.iter().map(|&end| ends[end as usize]));
        is_productive = chains.link_neighbours(&mut free, &Neighbours::of(&tree));
    }
    // One chain is left, unless so many ends coincide that they crowd each other's lists.
    free.retain(|&end| end < chains.far_end[end as usize]);
    sort_spatially(&mut free, |&end| ends[end as usize]);
    free.iter().flat_map(|&end| chains.walk(end)).collect()
}

struct Chains<'a> {
    ends: &'a [Point],
    /// The end that the raised pen goes to from each end.
    link: Vec<Option<u32>>,
    /// For a free end, the other free end of its chain.
    far_end: Vec<u32>,
}

impl Chains<'_> {
    /// Takes what links it can between `free` ends, shortest first, and says whether that was enough
    /// to make another round worth while.
    fn link_neighbours(&mut self, free: &mut Vec<u32>, neighbours: &Neighbours) -> bool {
        let mut candidates = Vec::new();
        for (index, &a) in (0..).zip(free.iter()) {
            let is_new =
                |&other: &u32| index < other || neighbours.near(other).all(|back| back != index);
            for b in neighbours.near(index).filter(is_new).map(|other| free[other as usize]) {
                let distance = self.ends[a as usize].distance(self.ends[b as usize]) as f32;
                // The bits of a positive float sort as it does.
                candidates.push((distance.to_bits(), a, b));
            }
        }
        candidates.sort_unstable_by_key(|&(distance, ..)| distance);
        candidates.into_iter().for_each(|(_, a, b)| self.try_link(a, b));
        let before = free.len();
        free.retain(|&end| self.link[end as usize].is_none());
        free.len() * 10 < before * 9
    }

    fn try_link(&mut self, a: u32, b: u32) {
        let (far_a, far_b) = (self.far_end[a as usize], self.far_end[b as usize]);
        if self.link[a as usize].is_none() && self.link[b as usize].is_none() && far_a != b {
            (self.link[a as usize], self.link[b as usize]) = (Some(b), Some(a));
            (self.far_end[far_a as usize], self.far_end[far_b as usize]) = (far_b, far_a);
        }
    }

    fn walk(&self, first: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(first), |&end| self.link[end as usize ^ 1])
            .flat_map(|end| [end, end ^ 1])
    }
}
