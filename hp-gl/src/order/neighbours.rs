//! The few nearest others of each point, from a k-d tree that lives in one sorted slice.

use crate::{Point, Rect};

const NEIGHBOURS: usize = 6;
const LEAF: usize = 12;
const NOBODY: u32 = u32::MAX;

pub(super) struct Neighbours(Vec<[u32; NEIGHBOURS]>);

impl Neighbours {
    pub(super) fn of(points: &[Point]) -> Self {
        let mut entries: Vec<(Point, u32)> = points.iter().copied().zip(0..).collect();
        let mut splits = vec![Axis::X; entries.len()];
        build(&mut entries, &mut splits, &|entry| entry.0);
        let mut lists = vec![[NOBODY; NEIGHBOURS]; points.len()];
        for &(point, index) in &entries {
            let mut search = Search { point, index, found: [(f64::INFINITY, NOBODY); NEIGHBOURS] };
            search.descend(&entries, &splits);
            lists[index as usize] = search.found.map(|(_, neighbour)| neighbour);
        }
        Self(lists)
    }

    /// The nearest first. A point that is not in the set has none.
    pub(super) fn near(&self, index: u32) -> impl Iterator<Item = u32> {
        self.0
            .get(index as usize)
            .into_iter()
            .flatten()
            .copied()
            .take_while(|&other| other != NOBODY)
    }
}

/// Sorts so that items close in the slice are mostly close on the sheet.
pub(super) fn sort_spatially<T>(items: &mut [T], place: impl Fn(&T) -> Point) {
    build(items, &mut vec![Axis::X; items.len()], &place);
}

#[derive(Clone, Copy)]
enum Axis {
    X,
    Y,
}

impl Axis {
    fn of(self, point: Point) -> i32 {
        match self {
            Self::X => point.x,
            Self::Y => point.y,
        }
    }
}

/// Puts the median along the longer side in the middle, and does the same to each half.
fn build<T>(items: &mut [T], splits: &mut [Axis], place: &impl Fn(&T) -> Point) {
    let Some(bounds) = Rect::around(items.iter().map(place)).filter(|_| items.len() > LEAF) else {
        return;
    };
    let middle = items.len() / 2;
    let axis = if bounds.width() >= bounds.height() { Axis::X } else { Axis::Y };
    let (lower, _, upper) = items.select_nth_unstable_by_key(middle, |item| axis.of(place(item)));
    splits[middle] = axis;
    build(lower, &mut splits[..middle], place);
    build(upper, &mut splits[middle + 1..], place);
}

struct Search {
    point: Point,
    index: u32,
    /// Squared distances, in rising order.
    found: [(f64, u32); NEIGHBOURS],
}

impl Search {
    fn descend(&mut self, entries: &[(Point, u32)], splits: &[Axis]) {
        if entries.len() <= LEAF {
            return entries.iter().for_each(|&entry| self.consider(entry));
        }
        let middle = entries.len() / 2;
        let axis = splits[middle];
        let beyond = f64::from(axis.of(self.point)) - f64::from(axis.of(entries[middle].0));
        let (lower, upper) = (0..middle, middle + 1..entries.len());
        let (near, far) = if beyond < 0.0 { (lower, upper) } else { (upper, lower) };
        self.descend(&entries[near.clone()], &splits[near]);
        if beyond * beyond < self.found[NEIGHBOURS - 1].0 {
            self.consider(entries[middle]);
            self.descend(&entries[far.clone()], &splits[far]);
        }
    }

    fn consider(&mut self, (point, index): (Point, u32)) {
        let dx = f64::from(point.x) - f64::from(self.point.x);
        let dy = f64::from(point.y) - f64::from(self.point.y);
        let square = dx * dx + dy * dy;
        let mut place = NEIGHBOURS - 1;
        if square < self.found[place].0 && index != self.index {
            while place > 0 && square < self.found[place - 1].0 {
                self.found[place] = self.found[place - 1];
                place -= 1;
            }
            self.found[place] = (square, index);
        }
    }
}
