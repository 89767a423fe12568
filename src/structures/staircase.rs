//! How two sorted lists interleave, in one bit for each element.
//!
//! For each of a sorted list of limits, a staircase remembers how many of a sorted list of keys
//! come before it. Limit number `i` with `n` keys before it sets bit `i + n`: the ones are the
//! limits, and the zeros are the keys. Both lists can then be forgotten.

use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::table::{Table, to_usize};

const LANES: u32 = 4;

/// Reads the counts back, one for each limit in turn.
pub(crate) struct Staircase<'a> {
    words: core::slice::Iter<'a, u64>,
    /// The ones of the current word that have not been read.
    ones: u64,
    /// The index of the current word's first bit, less the ones read so far; wraps.
    offset: u32,
}

impl<'a> Staircase<'a> {
    pub(crate) const fn words(limits: u32, keys: u32) -> u32 {
        (limits + keys).div_ceil(64)
    }

    #[inline(never)]
    pub(crate) fn record(
        words: &'a mut [u64],
        limits: &[u32],
        keys: &[u32],
        pace: &mut Pace<impl Progress>,
    ) -> Result<Self, Halt> {
        pace.fill(words, if keys.is_empty() { u64::MAX } else { 0 })?;
        // Each count starts from the one before it. Several lanes hide that wait from the processor.
        let lane_len = if keys.is_empty() { 0 } else { limits.count().div_ceil(LANES) };
        let mut lanes = [0; LANES as usize];
        for (before, lane) in lanes.iter_mut().zip(0..) {
            if let Ok(first) = limits.at(lane * lane_len) {
                *before = keys.partition_point(|key| key <= first) as u32;
            }
        }
        for offset in 0..lane_len {
            for (before, lane) in lanes.iter_mut().zip(0..) {
                let index = lane * lane_len + offset;
                let Ok(&limit) = limits.at(index) else { break };
                *before = advance(keys, *before, limit, pace)?;
                let bit = index + *before;
                *words.at_mut(bit / 64)? |= 1 << (bit % 64);
            }
        }
        Ok(Self { words: words.iter(), ones: 0, offset: 0u32.wrapping_sub(64) })
    }

    /// The number of keys before the next limit.
    #[inline(always)]
    pub(crate) fn next(&mut self, pace: &mut Pace<impl Progress>) -> Result<u32, Halt> {
        while self.ones == 0 {
            pace.step()?;
            self.ones = *self.words.next().ok_or(Halt::Broken)?;
            self.offset = self.offset.wrapping_add(64);
        }
        let before = self.offset.wrapping_add(self.ones.trailing_zeros());
        self.ones &= self.ones - 1;
        self.offset = self.offset.wrapping_sub(1);
        Ok(before)
    }
}

/// The number of keys up to `limit`, which is known to be at least `count`.
#[inline(always)]
fn advance(
    keys: &[u32],
    mut count: u32,
    limit: u32,
    pace: &mut Pace<impl Progress>,
) -> Result<u32, Halt> {
    let within = |&key: &u32| u32::from(key <= limit);
    // Looking at several keys at once makes the exit from this loop predictable.
    loop {
        pace.step()?;
        let rest = keys.get(to_usize(count)..).ok_or(Halt::Broken)?;
        let passed: u32 = match rest.first_chunk::<4>() {
            Some(ahead) => ahead.iter().map(within).sum(),
            None => rest.iter().map(within).sum(),
        };
        count += passed;
        if passed < 4 {
            return Ok(count);
        }
    }
}
