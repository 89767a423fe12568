//! A tournament tree: an iterative segment tree that knows the least of its keys.
//!
//! Node 1 is the root, the children of node `i` are `2 * i` and `2 * i + 1`, and the last half of
//! the nodes are the leaves. Changing a key takes one comparison for each level.

use crate::engine::error::EngineError;
use crate::engine::memory::Table;

/// The key of a leaf that takes no part.
pub(crate) const ABSENT: u64 = u64::MAX;

pub(crate) struct Tournament<'a> {
    nodes: &'a mut [u64],
}

impl<'a> Tournament<'a> {
    pub(crate) const fn words(leaves: u32) -> u32 {
        2 * leaves
    }

    /// A tree in exactly so many [`words`](Self::words). It must then be [cleared](Self::clear).
    pub(crate) fn new(nodes: &'a mut [u64]) -> Self {
        Self { nodes }
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.fill(ABSENT);
    }

    #[inline]
    pub(crate) fn least(&self) -> u64 {
        self.nodes.find(1).copied().unwrap_or(ABSENT)
    }

    #[inline]
    pub(crate) fn set(&mut self, leaf: u32, mut key: u64) -> Result<(), EngineError> {
        let mut node = self.nodes.count() / 2 + leaf;
        *self.nodes.at_mut(node)? = key;
        while node > 1 {
            key = key.min(*self.nodes.at(node ^ 1)?);
            node /= 2;
            *self.nodes.at_mut(node)? = key;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::vec;

    use proptest::prelude::*;

    use super::{ABSENT, Tournament};

    proptest! {
        #![proptest_config(crate::engine::testing::config(200))]

        #[test]
        fn the_least_key_is_that_of_a_plain_list(
            leaves in 1..40_usize,
            changes in prop::collection::vec((0..1000_usize, prop::option::of(0..50_u64)), 0..200),
        ) {
            let (mut nodes, mut keys) = (vec![7; 2 * leaves], vec![ABSENT; leaves]);
            let mut tree = Tournament::new(&mut nodes);
            tree.clear();
            for (leaf, key) in changes {
                prop_assert_eq!(Some(tree.least()), keys.iter().copied().min());
                keys[leaf % leaves] = key.unwrap_or(ABSENT);
                tree.set((leaf % leaves) as u32, keys[leaf % leaves]).unwrap();
            }
        }
    }
}
