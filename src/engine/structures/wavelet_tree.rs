//! A wavelet tree: it finds, in a permutation, the n-th entry whose value lies in a range.
//!
//! Call an index into the permutation a *rank*, and its value a *position*. The tree is a segment
//! tree over ranks, stored level by level with one bit for each entry. A node lists
//! its entries in order of position, and an entry's bit says whether its rank is in the node's
//! upper half. Counting ones carries a range of positions from a node to either child, so one
//! loop descends to the leaf that holds the answer. A leaf is a short run of the permutation
//! itself, and is scanned.
//!
//! Many timetables need no such search, so the levels are only built for the first one.

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::engine::WIDE;
use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::{INDEX_BITS, INDEX_MASK};
use crate::engine::memory::{Table, carve, halves, to_usize};
use crate::engine::progress::{Progress, Steps};

/// Scanning a leaf of this many ranks (as a power of two) is quicker than descending further.
const MIN_LEAF_BITS: u32 = 7;
/// While the tree is built, a leaf's number must fit in the bits that a position leaves unused.
/// At the limit of 2²⁰ entries, a leaf therefore has 256 ranks.
const MAX_LEVELS: u32 = u32::BITS - INDEX_BITS;

/// 32 bits of a level, and the number of ones in the level up to their end.
type Block = [u32; 2];

pub(crate) struct WaveletTree<'a> {
    positions: &'a mut [u32],
    blocks: &'a mut [Block],
    /// For building: where each node's next bit goes. The root is node 1, as in a binary heap.
    cursors: &'a mut [u32],
    shape: Shape,
    built: bool,
}

#[derive(Clone, Copy)]
struct Shape {
    levels: u32,
    leaf_bits: u32,
    blocks_per_level: u32,
}

impl Shape {
    const fn new(len: u32) -> Self {
        let rank_bits = u32::BITS - len.saturating_sub(1).leading_zeros();
        let wanted = rank_bits.saturating_sub(MIN_LEAF_BITS);
        let levels = if wanted < MAX_LEVELS { wanted } else { MAX_LEVELS };
        Self { levels, leaf_bits: rank_bits - levels, blocks_per_level: len / 32 + 1 }
    }

    /// The words of the blocks and of the cursors.
    const fn tables(self) -> [u32; 2] {
        [self.levels * self.blocks_per_level, (1 << self.levels) / 2]
    }
}

impl<'a> WaveletTree<'a> {
    pub(crate) const fn words(len: u32) -> u32 {
        let [blocks, cursors] = Shape::new(len).tables();
        blocks + cursors
    }

    /// A tree over `positions`, which must be a permutation of its own indices.
    #[inline]
    pub(crate) fn new(words: &'a mut [u64], positions: &'a mut [u32]) -> Result<Self, EngineError> {
        let shape = Shape::new(positions.count());
        let [blocks, cursors] = carve(words, shape.tables())?;
        let (blocks, cursors) = (halves(blocks).as_chunks_mut().0, halves(cursors));
        Ok(Self { positions, blocks, cursors, shape, built: false })
    }

    /// The permutation: a position for each rank.
    #[inline]
    pub(crate) fn positions(&self) -> &[u32] {
        self.positions
    }

    /// The rank of entry number `n`, counting from 0, among those with a position in `range`.
    ///
    /// A rank below `floor` is given as `None`, which usually takes only a level or two.
    pub(crate) fn nth(
        &mut self,
        range: Range<u32>,
        mut n: u32,
        floor: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<u32>, EngineError> {
        (n < range.end.saturating_sub(range.start)).then_some(()).or_broken()?;
        if !self.built {
            self.build(steps)?;
        }
        let Shape { levels, leaf_bits, blocks_per_level } = self.shape;
        // The current node starts at rank `first`, and at the same bit of its level. `low..high`
        // are its entries that are in the range, counted from there.
        let (mut first, mut low, mut high) = (0, range.start, range.end);
        let mut level = &*self.blocks;
        for height in (leaf_bits..leaf_bits + levels).rev() {
            steps.take()?;
            // The nodes before this one are full, so exactly half of their bits are ones.
            let upper_low = ones_before(level, first + low)? - first / 2;
            let upper_high = ones_before(level, first + high)? - first / 2;
            let (lower_low, lower_high) = (low - upper_low, high - upper_high);
            let in_lower = lower_high - lower_low;
            let is_lower = n < in_lower;
            let pick = |lower: u32, upper: u32| select_unpredictable(is_lower, lower, upper);
            low = pick(lower_low, upper_low);
            high = pick(lower_high, upper_high);
            first += pick(0, 1 << height);
            n -= pick(0, in_lower);
            if first + (1 << height) <= floor {
                return Ok(None);
            }
            level = level.get(to_usize(blocks_per_level)..).or_broken()?;
        }

        let rest = self.positions.get(to_usize(first)..).or_broken()?;
        let mut leaf = Search { rest, range, n };
        if WIDE {
            leaf.skip::<32>(steps)?;
            leaf.skip::<4>(steps)?;
        }
        leaf.skip::<1>(steps)?;
        let after = leaf.rest.count().checked_sub(1).or_broken()?;
        let rank = self.positions.count() - 1 - after;
        Ok((rank >= floor).then_some(rank))
    }

    #[cold]
    fn build(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        let Shape { levels, leaf_bits, blocks_per_level } = self.shape;
        steps.fill(self.blocks.as_flattened_mut(), 0)?;
        for (cursor, node) in self.cursors.iter_mut().zip(0u32..).skip(1) {
            steps.take()?;
            let level = node.checked_ilog2().or_broken()?;
            let first = (node - (1 << level)) << (leaf_bits + levels - level);
            *cursor = level * blocks_per_level * 32 + first;
        }

        // The entries must be visited by position. There is no memory for the inverse
        // permutation, so the unused top bits of entry `p` note the leaf that holds position `p`.
        for rank in 0..self.positions.count() {
            steps.take()?;
            let position = self.positions.at(rank)? & INDEX_MASK;
            *self.positions.at_mut(position)? |= (rank >> leaf_bits) << INDEX_BITS;
        }
        for entry in self.positions.iter_mut() {
            let mut node = (1 << levels) + (*entry >> INDEX_BITS);
            *entry &= INDEX_MASK;
            while node > 1 {
                steps.take()?;
                let cursor = self.cursors.at_mut(node / 2)?;
                let bit = core::mem::replace(cursor, *cursor + 1);
                self.blocks.at_mut(bit / 32)?[0] |= (node % 2) << (bit % 32);
                node /= 2;
            }
        }

        for level in 0..levels {
            let mut ones = 0;
            for block in 0..blocks_per_level {
                steps.take()?;
                let [bits, total] = self.blocks.at_mut(level * blocks_per_level + block)?;
                ones += bits.count_ones();
                *total = ones;
            }
        }
        self.built = true;
        Ok(())
    }
}

/// A search for entry number `n` of `rest`, among those in `range`.
struct Search<'a> {
    rest: &'a [u32],
    range: Range<u32>,
    n: u32,
}

impl Search<'_> {
    /// Skips the runs of `RUN` entries that come wholly before the one sought.
    #[inline]
    fn skip<const RUN: usize>(
        &mut self,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        let Range { start, end } = self.range;
        let inside = |position: &u32| u32::from(position.wrapping_sub(start) < end - start);
        while let Some((run, rest)) = self.rest.split_first_chunk::<RUN>()
            && let Some(n) = self.n.checked_sub(run.iter().map(inside).sum())
        {
            steps.take()?;
            self.rest = rest;
            self.n = n;
        }
        Ok(())
    }
}

/// The ones of a level that come before a bit.
fn ones_before(level: &[Block], bit: u32) -> Result<u32, EngineError> {
    let [bits, total] = *level.at(bit / 32)?;
    Ok(total - (bits >> (bit % 32)).count_ones())
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use proptest::collection::vec as list;
    use proptest::prelude::*;

    use super::*;
    use crate::engine::index::MAX_COUNT;
    use crate::engine::testing::{config, garbage, scattered, steps};

    fn check_selection(positions: &[u32], questions: impl IntoIterator<Item = (u32, u32, u32)>) {
        let len = positions.len() as u32;
        let (mut words, mut lent) = (garbage(WaveletTree::words(len)), positions.to_vec());
        let mut tree = WaveletTree::new(&mut words, &mut lent).unwrap();
        for (a, b, n) in questions {
            let (a, b) = (a % len, b % len);
            let range = a.min(b)..a.max(b) + 1;
            let n = n % range.len() as u32;
            let mut ranks = (0..len).filter(|&rank| range.contains(&positions[rank as usize]));
            let rank = ranks.nth(n as usize).unwrap();
            for floor in [0, rank, rank + 1, a, len] {
                let expected = (rank >= floor).then_some(rank);
                assert_eq!(tree.nth(range.clone(), n, floor, &mut steps()), Ok(expected));
            }
        }
        assert!(tree.positions() == positions);
    }

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn a_wavelet_tree_finds_the_nth_in_a_range(
            positions in (1..1100u32).prop_flat_map(|len| Just(Vec::from_iter(0..len)).prop_shuffle()),
            questions in list(any::<(u32, u32, u32)>(), 30),
        ) {
            check_selection(&positions, questions);
        }
    }

    #[test]
    fn a_wavelet_tree_with_full_levels_and_at_the_limit() {
        for len in [128, 129, 4096, 4097, MAX_COUNT] {
            let spread = (1..30u32).map(|i| (i.wrapping_mul(0x9E37_79B9), i.pow(5), i.pow(6)));
            check_selection(
                &scattered(len),
                spread.chain([(0, len - 1, len - 1), (0, len - 1, 0)]),
            );
        }
    }

    #[test]
    fn a_wavelet_tree_is_no_larger_than_the_memory_budget_says() {
        let thousandths = |len| (8000 * u64::from(WaveletTree::words(len))).div_ceil(len.into());
        assert_eq!((1..=MAX_COUNT).map(thousandths).max(), Some(3063));
    }
}
