//! Shortens a loop through the strokes by rearranging its links freely, and then repairing it.
//!
//! The links pair off the strokes' ends, so the shortest pairing bounds the shortest tour. A pairing
//! is cheap to improve, because nothing has to be reversed; and among open strokes it falls into so
//! few loops that patching them into one costs little.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::neighbours::Neighbours;
use super::{LEAST_GAIN, VISITS_PER_END};
use crate::Point;

/// The most links that one search may go on from.
const SEARCH_LIMIT: usize = 40;

/// Takes and gives every end in the order visited, as a loop. The result may be the longer.
pub(super) fn relinked(cycle: &[u32], ends: &[Point], neighbours: &Neighbours) -> Vec<u32> {
    let links =
        || cycle.iter().zip(cycle.iter().cycle().skip(1)).skip(1).step_by(2).map(|(&a, &b)| (a, b));
    let mut pairing = Pairing { ends, neighbours, mate: vec![0; ends.len()] };
    links().for_each(|(a, b)| pairing.link(a, b));
    pairing.shorten();
    pairing.patch(links());
    pairing.walk(0).collect()
}

struct Pairing<'a> {
    ends: &'a [Point],
    neighbours: &'a Neighbours,
    mate: Vec<u32>,
}

/// A chain of exchanges: each takes a new mate for a loose end, and so sets the old mate loose.
#[derive(Default)]
struct ExchangeSearch {
    /// A loose end, the gain so far, and the index of the step before.
    steps: Vec<(u32, f64, usize)>,
    /// Indices of steps, the one with the most promise first.
    frontier: BinaryHeap<(i64, usize)>,
    /// For each end, the number of the last search to take its link.
    seen_in: Vec<usize>,
    number: usize,
}

impl Pairing<'_> {
    fn link(&mut self, a: u32, b: u32) {
        (self.mate[a as usize], self.mate[b as usize]) = (b, a);
    }

    fn mate(&self, end: u32) -> u32 {
        self.mate[end as usize]
    }

    fn distance(&self, a: u32, b: u32) -> f64 {
        self.ends[a as usize].distance(self.ends[b as usize])
    }

    /// The ends on the loop through `first`, in order.
    fn walk(&self, first: u32) -> impl Iterator<Item = u32> {
        let next = move |&end: &u32| Some(self.mate(end ^ 1)).filter(|&next| next != first);
        std::iter::successors(Some(first), next).flat_map(|end| [end, end ^ 1])
    }

    fn shorten(&mut self) {
        let mut search =
            ExchangeSearch { seen_in: vec![0; self.ends.len()], ..ExchangeSearch::default() };
        let mut waiting: Vec<u32> = (0..self.ends.len() as u32).collect();
        for _ in 0..self.ends.len() * VISITS_PER_END {
            let Some(first) = waiting.pop() else { break };
            let Some(mut step) = self.find_gain(first, &mut search) else { continue };
            let mut loose = first;
            loop {
                let (end, _, before) = search.steps[step];
                let old_mate = self.mate(end);
                self.link(end, loose);
                waiting.push(end);
                if step == 0 {
                    break;
                }
                (loose, step) = (old_mate, before);
            }
        }
    }

    /// The last step of a chain that gains when its loose end is linked back to `first`.
    fn find_gain(&self, first: u32, search: &mut ExchangeSearch) -> Option<usize> {
        let ExchangeSearch { steps, frontier, seen_in, number } = search;
        let second = self.mate(first);
        *number += 1;
        (seen_in[first as usize], seen_in[second as usize]) = (*number, *number);
        steps.clear();
        steps.push((second, self.distance(first, second), 0));
        frontier.clear();
        frontier.push((0, 0));
        for _ in 0..SEARCH_LIMIT {
            let (_, before) = frontier.pop()?;
            let (loose, gain, _) = steps[before];
            for taken in self.neighbours.near(loose) {
                let gain = gain - self.distance(loose, taken);
                if gain <= 0.0 {
                    break;
                } else if taken == loose ^ 1 || seen_in[taken as usize] == *number {
                    continue;
                }
                let freed = self.mate(taken);
                (seen_in[taken as usize], seen_in[freed as usize]) = (*number, *number);
                let gain = gain + self.distance(taken, freed);
                let closed = gain - self.distance(freed, first);
                steps.push((freed, gain, before));
                if closed >= LEAST_GAIN && freed != first ^ 1 {
                    return Some(steps.len() - 1);
                }
                frontier.push((((gain + closed) * 16.0) as i64, steps.len() - 1));
            }
        }
        None
    }

    /// Merges the loops into one, by the cheapest exchanges of two links. `bridges` reach them all,
    /// even where the lists of neighbours do not.
    fn patch(&mut self, bridges: impl Iterator<Item = (u32, u32)>) {
        let all = 0..self.ends.len() as u32;
        let mut loops = Loops(vec![u32::MAX; self.ends.len()]);
        for first in all.clone() {
            if loops.0[first as usize] == u32::MAX {
                self.walk(first).for_each(|end| loops.0[end as usize] = first);
            }
        }
        let near = all.flat_map(|a| self.neighbours.near(a).map(move |b| (a, b)));
        let between_loops =
            near.chain(bridges).filter(|&(a, b)| loops.0[a as usize] != loops.0[b as usize]);
        let mut exchanges: BinaryHeap<_> =
            between_loops.map(|(a, b)| (Reverse(self.exchange_cost(a, b)), a, b)).collect();
        while let Some((Reverse(cost), a, b)) = exchanges.pop() {
            let (loop_a, loop_b) = (loops.root(a), loops.root(b));
            if loop_a != loop_b && self.exchange_cost(a, b) > cost {
                exchanges.push((Reverse(self.exchange_cost(a, b)), a, b));
            } else if loop_a != loop_b {
                self.link(self.mate(a), self.mate(b));
                self.link(a, b);
                loops.0[loop_a as usize] = loop_b;
            }
        }
    }

    /// What it adds to link `a` to `b`, and their mates to each other, in whole plotter units.
    fn exchange_cost(&self, a: u32, b: u32) -> i64 {
        let (mate_a, mate_b) = (self.mate(a), self.mate(b));
        let added = self.distance(a, b) + self.distance(mate_a, mate_b);
        (added - self.distance(a, mate_a) - self.distance(b, mate_b)) as i64
    }
}

/// Disjoint sets of ends: each leads to another on its loop, and at last to one that leads to itself.
struct Loops(Vec<u32>);

impl Loops {
    fn root(&mut self, mut end: u32) -> u32 {
        while self.0[end as usize] != end {
            self.0[end as usize] = self.0[self.0[end as usize] as usize];
            end = self.0[end as usize];
        }
        end
    }
}
