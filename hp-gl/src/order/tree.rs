//! A k-d tree that lives in one slice: each stretch has its median in the middle.

use std::ops::Range;

use crate::{Point, Rect};

/// A stretch of no more points than this is not split.
const LEAF: usize = 12;

/// Points, known by their indices.
pub(super) struct Tree {
    entries: Vec<(Point, u32)>,
    splits: Vec<Axis>,
    slot_of: Vec<usize>,
    is_removed: Vec<bool>,
    /// At the middle of each stretch that is split, how many of its entries have been removed.
    removed_within: Vec<usize>,
}

impl Tree {
    /// The index of no point.
    pub(super) const NO_POINT: u32 = u32::MAX;

    pub(super) fn new(points: impl Iterator<Item = Point>) -> Self {
        let mut entries: Vec<_> = points.zip(0..).collect();
        let count = entries.len();
        let (mut splits, mut slot_of) = (vec![Axis::X; count], vec![0; count]);
        build(&mut entries, &mut splits, &|entry| entry.0);
        entries.iter().enumerate().for_each(|(slot, entry)| slot_of[entry.1 as usize] = slot);
        Self {
            entries,
            splits,
            slot_of,
            is_removed: vec![false; count],
            removed_within: vec![0; count],
        }
    }

    pub(super) fn entries(&self) -> &[(Point, u32)] {
        &self.entries
    }

    /// Leaves a point out of later searches.
    pub(super) fn remove(&mut self, index: u32) {
        let (slot, mut stretch) = (self.slot_of[index as usize], 0..self.entries.len());
        self.is_removed[slot] = true;
        while stretch.len() > LEAF && stretch.contains(&slot) {
            let (lower, middle, upper) = halves(stretch);
            self.removed_within[middle] += 1;
            stretch = if slot < middle { lower } else { upper };
        }
    }

    /// The points nearest to `point` other than `except`, in order, and then [`Self::NO_POINT`].
    pub(super) fn nearest<const N: usize>(&self, point: Point, except: u32) -> [u32; N] {
        let mut search =
            NearestSearch { point, except, found: [(f64::INFINITY, Self::NO_POINT); N] };
        search.descend(self, 0..self.entries.len());
        search.found.map(|(_, index)| index)
    }
}

fn halves(stretch: Range<usize>) -> (Range<usize>, usize, Range<usize>) {
    let middle = stretch.start + stretch.len() / 2;
    (stretch.start..middle, middle, middle + 1..stretch.end)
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

struct NearestSearch<const N: usize> {
    point: Point,
    except: u32,
    /// Squared distances, in rising order.
    found: [(f64, u32); N],
}

impl<const N: usize> NearestSearch<N> {
    fn descend(&mut self, tree: &Tree, stretch: Range<usize>) {
        let count = stretch.len();
        if count <= LEAF {
            return stretch.for_each(|slot| self.consider(tree, slot));
        }
        let (lower, middle, upper) = halves(stretch);
        if tree.removed_within[middle] == count {
            return;
        }
        let axis = tree.splits[middle];
        let beyond = f64::from(axis.of(self.point)) - f64::from(axis.of(tree.entries[middle].0));
        let (near, far) = if beyond < 0.0 { (lower, upper) } else { (upper, lower) };
        self.descend(tree, near);
        if beyond * beyond < self.found[N - 1].0 {
            self.consider(tree, middle);
            self.descend(tree, far);
        }
    }

    fn consider(&mut self, tree: &Tree, slot: usize) {
        let (point, index) = tree.entries[slot];
        let dx = f64::from(point.x) - f64::from(self.point.x);
        let dy = f64::from(point.y) - f64::from(self.point.y);
        let square = dx * dx + dy * dy;
        let mut place = N - 1;
        if square < self.found[place].0 && index != self.except && !tree.is_removed[slot] {
            while place > 0 && square < self.found[place - 1].0 {
                self.found[place] = self.found[place - 1];
                place -= 1;
            }
            self.found[place] = (square, index);
        }
    }
}
