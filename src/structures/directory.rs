//! Searches a sorted list from a table of where each stretch of values begins.
//!
//! Evenly spread keys take a probe or two, and no keys take more than a binary search.

use super::radix::find_starts;
use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::table::{Table, to_usize};

pub(crate) struct Directory<'a> {
    keys: &'a [u32],
    starts: &'a [u32],
    stretches: Stretches,
    /// The most keys in one stretch. Every search looks at this many, so that all take the same
    /// branches.
    crowd: u32,
}

/// Divides values evenly among a number of stretches. The outermost ones take all beyond.
#[derive(Clone, Copy)]
struct Stretches {
    least: u32,
    shift: u32,
    last: u32,
}

impl Stretches {
    #[inline(always)]
    fn of(self, value: u32) -> u32 {
        (value.saturating_sub(self.least) >> self.shift).min(self.last)
    }
}

impl<'a> Directory<'a> {
    /// Indexes sorted `keys`. `starts` is scratch, of at least two entries.
    pub(crate) fn new(
        keys: &'a [u32],
        starts: &'a mut [u32],
        pace: &mut Pace<impl Progress>,
    ) -> Result<Self, Halt> {
        let (least, most) = keys.first().zip(keys.last()).map_or((0, 0), |(a, b)| (*a, *b));
        let bits = starts.count().min(4 * keys.count() + 2).checked_ilog2().ok_or(Halt::Broken)?;
        let shift = (u32::BITS - (most - least).leading_zeros()).saturating_sub(bits);
        let stretches = Stretches { least, shift, last: (1 << bits) - 1 };
        let starts = starts.front(to_usize(1 << bits))?;
        find_starts(keys, |key| stretches.of(key), starts, pace)?;

        let (mut crowd, mut end) = (0, keys.count());
        for &start in starts.iter().rev() {
            pace.step()?;
            (crowd, end) = (crowd.max(end - start), start);
        }
        Ok(Self { keys, starts, stretches, crowd })
    }

    /// The number of keys that are less than `value`.
    #[inline(always)]
    pub(crate) fn count_below(&self, value: u32) -> Result<u32, Halt> {
        let start =
            (*self.starts.at(self.stretches.of(value))?).min(self.keys.count() - self.crowd);
        let near = self.keys.get(to_usize(start)..to_usize(start + self.crowd));
        Ok(start + near.ok_or(Halt::Broken)?.partition_point(|&key| key < value) as u32)
    }
}
