//! How two sorted lists interleave, in one bit for each element.
//!
//! For each of a sorted list of limits, a staircase remembers how many of a sorted list of keys
//! are no greater. Limit number `i` with `n` such keys sets bit `i + n`: the ones are the limits,
//! and the zeros are the keys. This is the unary code of the counts' differences, as in
//! the upper half of an Elias-Fano sequence. Both lists can then be forgotten.

use crate::engine::error::{EngineError, Invariant};
use crate::engine::memory::{Table, halves, to_usize};
use crate::engine::progress::{Progress, Steps};
use crate::engine::{Register, WIDE};

/// Each count must wait for the one before it. So the limits are cut into so many independent
/// parts, on which a large processor can work at once.
const LANES: u32 = if WIDE { 4 } else { 1 };
/// Keys compared at once. The loop then mostly ends after one round, which the processor predicts.
const LOOKAHEAD: usize = if WIDE { 4 } else { 1 };

pub(crate) const fn words(limits: u32, keys: u32) -> u32 {
    (limits + keys).div_ceil(64)
}

pub(crate) fn record(
    words: &mut [u64],
    limits: &[u32],
    keys: &[u32],
    steps: &mut Steps<impl Progress>,
) -> Result<(), EngineError> {
    if keys.is_empty() {
        return steps.fill(halves(words), u32::MAX);
    }
    steps.fill(halves(words), 0)?;
    let words: &mut [Register] = bytemuck::must_cast_slice_mut(words);
    let lane_len = limits.count().div_ceil(LANES);
    let mut counts = [0; LANES as usize];
    for (count, lane) in counts.iter_mut().zip(0..) {
        let first = limits.find(lane * lane_len).unwrap_or(&0);
        *count = keys.partition_point(|key| key <= first) as u32;
    }
    for offset in 0..lane_len {
        for (count, lane) in counts.iter_mut().zip(0..) {
            let index = lane * lane_len + offset;
            let Some(&limit) = limits.find(index) else { break };
            *count = advance(keys, *count, limit, steps)?;
            let bit = index + *count;
            *words.at_mut(bit / Register::BITS)? |= 1 << (bit % Register::BITS);
        }
    }
    Ok(())
}

/// The number of keys up to `limit`, which is known to be at least `count`.
#[inline]
fn advance(
    keys: &[u32],
    mut count: u32,
    limit: u32,
    steps: &mut Steps<impl Progress>,
) -> Result<u32, EngineError> {
    let within = |&key: &u32| u32::from(key <= limit);
    loop {
        steps.take()?;
        let rest = keys.get(to_usize(count)..).or_broken()?;
        let passed: u32 = match rest.first_chunk::<LOOKAHEAD>() {
            Some(ahead) => ahead.iter().map(within).sum(),
            None => rest.iter().map(within).sum(),
        };
        count += passed;
        if passed < LOOKAHEAD as u32 {
            return Ok(count);
        }
    }
}

/// Reads the counts back, one for each limit in turn.
pub(crate) struct Staircase<'a> {
    words: core::slice::Iter<'a, Register>,
    /// The ones of the current word that have not been read.
    ones: Register,
    /// The index of the current word's first bit, less the ones read so far; wraps.
    offset: u32,
}

impl<'a> Staircase<'a> {
    pub(crate) fn new(words: &'a [u64]) -> Self {
        let words = bytemuck::must_cast_slice(words).iter();
        Self { words, ones: 0, offset: Register::BITS.wrapping_neg() }
    }

    /// The number of keys up to the next limit.
    #[inline]
    pub(crate) fn next(&mut self, steps: &mut Steps<impl Progress>) -> Result<u32, EngineError> {
        while self.ones == 0 {
            steps.take()?;
            self.ones = *self.words.next().or_broken()?;
            self.offset = self.offset.wrapping_add(Register::BITS);
        }
        let count = self.offset.wrapping_add(self.ones.trailing_zeros());
        self.ones &= self.ones - 1;
        self.offset = self.offset.wrapping_sub(1);
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::{config, garbage, keys, sorted, steps};

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn a_staircase_counts_the_keys_up_to_each_limit(all in keys(), split in 0..300usize) {
            let (limits, keys) = all.split_at(split.min(all.len()));
            let (limits, keys) = (sorted(limits.into()), sorted(keys.into()));
            let mut words = garbage(super::words(limits.len() as u32, keys.len() as u32));
            record(&mut words, &limits, &keys, &mut steps()).unwrap();
            let mut counts = Staircase::new(&words);
            for limit in limits {
                let expected = keys.iter().filter(|&&key| key <= limit).count() as u32;
                prop_assert_eq!(counts.next(&mut steps()), Ok(expected));
            }
        }
    }
}
