//! The few nearest others of each point.

use super::tree::Tree;

pub(super) const NEIGHBOURS: usize = 6;

pub(super) struct Neighbours(Vec<[u32; NEIGHBOURS]>);

impl Neighbours {
    pub(super) fn of(tree: &Tree) -> Self {
        let mut lists = vec![[Tree::NO_POINT; NEIGHBOURS]; tree.entries().len()];
        for &(point, index) in tree.entries() {
            lists[index as usize] = tree.nearest(point, index);
        }
        Self(lists)
    }

    /// The nearest first. A point that is not in the set has none.
    pub(super) fn near(&self, index: u32) -> impl Iterator<Item = u32> {
        let list = self.0.get(index as usize).into_iter().flatten();
        list.copied().take_while(|&other| other != Tree::NO_POINT)
    }
}
