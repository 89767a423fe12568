//! A set of indices that counts its members from any index on.
//!
//! It is a bottom-up segment tree with wide nodes. A leaf is a word of 64 bits. Above the leaves
//! stand two levels of 32-way nodes and a root of as many ways as it takes. A node holds, for
//! each child, the members under that child's later siblings. So a count reads one number on each
//! level, and an insertion adds 1 to the front of one node on each level, which compilers turn
//! into a few vector additions.

use crate::engine::WIDE;
use crate::engine::error::EngineError;
use crate::engine::memory::{Table, carve, halves, to_usize};
use crate::engine::progress::{Progress, Steps};

/// The indices under a leaf, a *twig* (a node over leaves) and a *branch* (a node over twigs). An
/// entry of either node counts at most 31 twigs' worth of members, which fits 16 bits.
const LEAF: u32 = 64;
const TWIG: u32 = 32 * LEAF;
const BRANCH: u32 = 32 * TWIG;

/// The size of a twig or a branch.
const NODE_WORDS: u32 = 8;

pub(crate) struct CountingTree<'a> {
    leaves: &'a mut [u64],
    twigs: &'a mut [[u16; 32]],
    branches: &'a mut [[u16; 32]],
    root: &'a mut [u32],
}

impl<'a> CountingTree<'a> {
    /// The words of each level, from the leaves up, for the indices `0..=len`.
    const fn levels(len: u32) -> [u32; 4] {
        [
            len / LEAF + 1,
            (len / TWIG + 1) * NODE_WORDS,
            (len / BRANCH + 1) * NODE_WORDS,
            len / BRANCH / 2 + 1,
        ]
    }

    pub(crate) const fn words(len: u32) -> u32 {
        let [leaves, twigs, branches, root] = Self::levels(len);
        leaves + twigs + branches + root
    }

    /// An empty set of indices below `len`.
    #[inline]
    pub(crate) fn new(
        words: &'a mut [u64],
        len: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, EngineError> {
        steps.fill(halves(words), 0)?;
        let [leaves, twigs, branches, root] = carve(words, Self::levels(len))?;
        let nodes = |words| bytemuck::must_cast_slice_mut::<u64, u16>(words).as_chunks_mut().0;
        Ok(Self { leaves, twigs: nodes(twigs), branches: nodes(branches), root: halves(root) })
    }

    pub(crate) fn clear(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        steps.fill(halves(self.leaves), 0)?;
        for node in self.twigs.iter_mut().chain(&mut *self.branches) {
            steps.take()?;
            *node = [0; 32];
        }
        steps.fill(self.root, 0)
    }

    /// Adds an index that is not yet a member.
    #[inline]
    pub(crate) fn insert(
        &mut self,
        index: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        steps.take()?;
        *self.leaves.at_mut(index / LEAF)? |= 1 << (index % LEAF);
        add_before(self.twigs.at_mut(index / TWIG)?, index / LEAF % 32);
        steps.take()?;
        add_before(self.branches.at_mut(index / BRANCH)?, index / TWIG % 32);
        steps.take()?;
        self.root.front(to_usize(index / BRANCH))?.iter_mut().for_each(|entry| *entry += 1);
        Ok(())
    }

    /// The number of members that are `index` or more.
    // Counting bits in software is long: one copy saves a Cortex-M4 up to 700 bytes of flash.
    #[cfg_attr(target_pointer_width = "64", inline)]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub(crate) fn count_from(&self, index: u32) -> Result<u32, EngineError> {
        Ok((self.leaves.at(index / LEAF)? >> (index % LEAF)).count_ones()
            + u32::from(*self.twigs.as_flattened().at(index / LEAF)?)
            + u32::from(*self.branches.as_flattened().at(index / TWIG)?)
            + self.root.at(index / BRANCH)?)
    }
}

/// Adds 1 to the entries before `child`.
#[inline]
fn add_before(node: &mut [u16; 32], child: u32) {
    if WIDE { add_window(node, child) } else { add_each(node, child) }
}

#[inline]
fn add_each(node: &mut [u16; 32], child: u32) {
    node.iter_mut().take(child as usize).for_each(|entry| *entry += 1);
}

/// Adds a row of `child` ones and then zeros, cut from a constant: a few vector instructions.
#[inline]
fn add_window(node: &mut [u16; 32], child: u32) {
    const STEP: [[u16; 32]; 2] = [[1; 32], [0; 32]];
    let window = STEP.as_flattened().get(32 - child as usize..).unwrap_or_default();
    let mut sums = *node;
    sums.iter_mut().zip(window).for_each(|(sum, add)| *sum += add);
    *node = sums;
}

#[cfg(test)]
mod tests {
    use std::vec;

    use super::*;
    use crate::engine::index::MAX_COUNT;
    use crate::engine::testing::{garbage, scattered, steps};

    #[test]
    fn a_counting_tree_counts_from_every_index() {
        for len in [0, 1, 63, 64, 2048, 65_535, 65_536, 131_072, MAX_COUNT] {
            let mut words = garbage(CountingTree::words(len));
            let mut tree = CountingTree::new(&mut words, len, &mut steps()).unwrap();
            let mut members = vec![false; len as usize + 1];
            for batch in scattered(len).chunks(len as usize / 3 + 1).chain([&[][..]]) {
                for &index in batch {
                    tree.insert(index, &mut steps()).unwrap();
                    members[index as usize] = true;
                }
                let mut count = 0;
                for index in (0..=len).rev() {
                    count += u32::from(members[index as usize]);
                    assert_eq!(tree.count_from(index), Ok(count), "{index} of {len}");
                }
            }
        }
    }

    #[test]
    fn both_ways_to_add_agree() {
        let (mut each, mut window) = ([5; 32], [5; 32]);
        for child in 0..32 {
            add_each(&mut each, child);
            add_window(&mut window, child);
            assert_eq!(each, window);
        }
        assert_eq!((each[0], each[31]), (36, 5));
    }
}
