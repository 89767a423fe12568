//! Finds, in a permutation, the n-th entry whose value lies in a range.
//!
//! Call an index into the permutation a *rank*, and its value a *position*. This is a segment tree
//! over ranks, stored level by level with one bit for each entry (a wavelet tree). A node lists
//! its entries in order of position, and an entry's bit says whether its rank is in the node's
//! upper half. Counting ones carries a range of positions from a node to either child, so one
//! loop descends to the leaf that holds the answer. A leaf is a short run of the permutation
//! itself, and is scanned.
//!
//! Many timetables never ask, so the levels are built at the first question.

use crate::base::error::Halt;
use crate::base::limits::{INDEX_BITS, INDEX_MASK};
use crate::base::progress::{Pace, Progress};
use crate::base::table::{Table, carve, halves, to_usize};
use core::ops::Range;

/// Scanning a leaf of this many ranks (as a power of two) is quicker than descending further.
const MIN_LEAF_BITS: u32 = 5;
/// While the tree is built, a leaf's number must fit in the bits that a position leaves unused.
/// At the limit of 2²⁰ entries, a leaf therefore has 256 ranks.
const MAX_LEVELS: u32 = u32::BITS - INDEX_BITS;

/// 64 bits of a level, in two halves, and the number of ones before them.
type Block = [u32; 3];

pub(crate) struct SelectionTree<'a> {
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
        Self { levels, leaf_bits: rank_bits - levels, blocks_per_level: len / 64 + 1 }
    }

    /// The words of the blocks and of the cursors.
    const fn tables(self) -> [u32; 2] {
        [(3 * self.levels * self.blocks_per_level).div_ceil(2), (1 << self.levels) / 2]
    }
}

impl<'a> SelectionTree<'a> {
    pub(crate) const fn words(len: u32) -> u32 {
        let [blocks, cursors] = Shape::new(len).tables();
        blocks + cursors
    }

    /// A tree over `positions`, which must be a permutation of its own indices.
    pub(crate) fn new(words: &'a mut [u64], positions: &'a mut [u32]) -> Result<Self, Halt> {
        let shape = Shape::new(positions.count());
        let [blocks, cursors] = carve(words, shape.tables())?;
        let (blocks, cursors) = (halves(blocks).as_chunks_mut().0, halves(cursors));
        Ok(Self { positions, blocks, cursors, shape, built: false })
    }

    /// The permutation: a position for each rank.
    #[inline(always)]
    pub(crate) fn positions(&self) -> &[u32] {
        self.positions
    }

    /// The rank of entry number `n`, counting from 0, among those with a position in `range`.
    pub(crate) fn nth(
        &mut self,
        range: Range<u32>,
        mut n: u32,
        pace: &mut Pace<impl Progress>,
    ) -> Result<u32, Halt> {
        if !self.built {
            self.build(pace)?;
        }
        let Shape { levels, leaf_bits, blocks_per_level } = self.shape;
        // The current node starts at rank `first`, and at the same bit of its level. `low..high`
        // are its entries that are in the range, counted from there.
        let (mut first, mut low, mut high) = (0, range.start, range.end);
        for level in 0..levels {
            pace.step()?;
            // The nodes before this one are full, so exactly half of their bits are ones.
            let ones = |count: u32| {
                let bit = first + count;
                let block = self.blocks.at(level * blocks_per_level + bit / 64)?;
                Ok(ones_before(block, bit % 64) - first / 2)
            };
            let (upper_low, upper_high) = (ones(low)?, ones(high)?);
            let (lower_low, lower_high) = (low - upper_low, high - upper_high);
            let in_lower = lower_high - lower_low;
            let half = 1 << (leaf_bits + levels - 1 - level);
            let upper = n >= in_lower;
            let pick = |a: u32, b: u32| core::hint::select_unpredictable(upper, a, b);
            (low, high) = (pick(upper_low, lower_low), pick(upper_high, lower_high));
            (first, n) = (first + pick(half, 0), n - pick(in_lower, 0));
        }

        let rest = self.positions.get(to_usize(first)..).ok_or(Halt::Broken)?;
        let (mut seen, mut rank) = (0, first);
        for position in rest.iter().take(1 << leaf_bits) {
            pace.step()?;
            seen += u32::from(position.wrapping_sub(range.start) < range.end - range.start);
            rank += u32::from(seen <= n);
        }
        if seen > n { Ok(rank) } else { Err(Halt::Broken) }
    }

    #[cold]
    fn build(&mut self, pace: &mut Pace<impl Progress>) -> Result<(), Halt> {
        let Shape { levels, leaf_bits, blocks_per_level } = self.shape;
        pace.fill(self.blocks.as_flattened_mut(), 0)?;
        for (cursor, node) in self.cursors.iter_mut().zip(0u32..).skip(1) {
            pace.step()?;
            let level = node.ilog2();
            let first = (node - (1 << level)) << (leaf_bits + levels - level);
            *cursor = level * blocks_per_level * 64 + first;
        }

        // The entries must be visited by position. There is no memory for the inverse
        // permutation, so each entry lends its unused bits to note the leaf of that position.
        for rank in 0..self.positions.count() {
            pace.step()?;
            let position = self.positions.at(rank)? & INDEX_MASK;
            *self.positions.at_mut(position)? |= (rank >> leaf_bits) << INDEX_BITS;
        }
        for entry in self.positions.iter_mut() {
            let mut node = (1 << levels) + (*entry >> INDEX_BITS);
            *entry &= INDEX_MASK;
            while node > 1 {
                pace.step()?;
                let cursor = self.cursors.at_mut(node / 2)?;
                let block = self.blocks.at_mut(*cursor / 64)?;
                *block.at_mut(*cursor / 32 % 2)? |= (node % 2) << (*cursor % 32);
                *cursor += 1;
                node /= 2;
            }
        }

        for level in 0..levels {
            let mut ones = 0;
            for block in 0..blocks_per_level {
                pace.step()?;
                let [low, high, before] = self.blocks.at_mut(level * blocks_per_level + block)?;
                *before = ones;
                ones += low.count_ones() + high.count_ones();
            }
        }
        self.built = true;
        Ok(())
    }
}

/// The ones of a level that come before `bit` of this block.
#[inline(always)]
fn ones_before(&[low, high, before]: &Block, bit: u32) -> u32 {
    let bits = u64::from(high) << 32 | u64::from(low);
    before + (bits & ((1 << bit) - 1)).count_ones()
}
