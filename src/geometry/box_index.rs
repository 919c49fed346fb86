//! Finds the bounding boxes near a place without looking at the rest.

use std::cell::RefCell;

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use super::{Bounds, NoSolution};

/// Numbered bounding boxes, in an R-tree.
#[derive(Debug)]
pub(crate) struct BoxIndex {
    tree: StaticAABB2DIndex<f64>,
    stack: RefCell<Vec<usize>>,
}

impl BoxIndex {
    pub(crate) fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        boxes.for_each(|Bounds { min, max }| _ = builder.add(min.x, min.y, max.x, max.y));
        let tree = builder.build().expect("as many boxes were added as announced");
        Self { tree, stack: RefCell::default() }
    }

    /// The number of each box that overlaps a rectangle.
    pub(crate) fn overlapping(&self, Bounds { min, max }: Bounds) -> impl Iterator<Item = usize> {
        self.tree.query_iter(min.x, min.y, max.x, max.y)
    }

    /// Calls `visit` with those numbers until it fails. This allocates nothing.
    pub(super) fn visit_overlapping(
        &self,
        Bounds { min, max }: Bounds,
        mut visit: impl FnMut(usize) -> Result<(), NoSolution>,
    ) -> Result<(), NoSolution> {
        let stack = &mut *self.stack.borrow_mut();
        self.tree.visit_query_with_stack(min.x, min.y, max.x, max.y, &mut visit, stack)
    }
}
