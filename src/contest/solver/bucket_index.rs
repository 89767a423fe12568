//! A bucket index: it searches a sorted list from a table of where each bucket of values begins.
//!
//! Evenly spread keys take a probe or two, and no keys take more than a binary search.

use crate::engine::error::{EngineError, Invariant};
use crate::engine::memory::{Table, to_usize};
use crate::engine::progress::{Progress, Steps};
use crate::engine::structures::radix::find_starts;

/// A key, and three numbers that go with it.
type Row = [u32; 4];

pub(crate) struct BucketIndex<'a> {
    rows: &'a [Row],
    starts: &'a [u32],
    buckets: Buckets,
    /// The most keys in one bucket. Every search looks at this many, so that all take the same
    /// branches.
    crowd: u32,
}

/// Divides values evenly among a number of buckets. The outermost ones take all beyond.
#[derive(Clone, Copy)]
struct Buckets {
    least: u32,
    shift: u32,
    last: u32,
}

impl Buckets {
    #[inline]
    fn of(self, value: u32) -> u32 {
        (value.saturating_sub(self.least) >> self.shift).min(self.last)
    }
}

impl<'a> BucketIndex<'a> {
    /// Indexes `rows`, which are sorted by key. `starts` is scratch, and no shorter.
    pub(crate) fn new(
        rows: &'a [Row],
        starts: &'a mut [u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, EngineError> {
        let (least, most) = rows.first().zip(rows.last()).map_or((0, 0), |(a, b)| (a[0], b[0]));
        let bits = starts.count().min(4 * rows.count()).checked_ilog2().unwrap_or(0);
        let shift = (u32::BITS - (most - least).leading_zeros()).saturating_sub(bits).min(31);
        let buckets = Buckets { least, shift, last: (1 << bits) - 1 };
        let starts = starts.front(starts.len().min(to_usize(1 << bits)))?;
        find_starts(rows, |row| buckets.of(row[0]), starts, steps)?;

        let (mut crowd, mut end) = (0, rows.count());
        for &start in starts.iter().rev() {
            steps.take()?;
            (crowd, end) = (crowd.max(end - start), start);
        }
        Ok(Self { rows, starts, buckets, crowd })
    }

    /// The first row whose key is `value` or more.
    #[inline]
    pub(crate) fn first_from(
        &self,
        value: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<&'a Row>, EngineError> {
        if self.rows.is_empty() {
            return Ok(None);
        }
        let start = *self.starts.at(self.buckets.of(value))?;
        let start = to_usize(start.min(self.rows.count() - self.crowd));
        let near = self.rows.get(start..start + to_usize(self.crowd)).or_broken()?;
        Ok(self.rows.get(start + steps.search(near, |row| row[0] < value)?))
    }
}

#[cfg(test)]
mod tests {
    use std::vec;
    use std::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::{config, keys, sorted, steps};

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn a_bucket_index_finds_the_first_row_from_a_value(keys in keys(), extra in 0..2000usize) {
            let rows: Vec<[u32; 4]> = sorted(keys).into_iter().zip(0..).map(|(k, i)| [k, i, 0, 0]).collect();
            let mut starts = vec![77; rows.len() + extra];
            let buckets = BucketIndex::new(&rows, &mut starts, &mut steps()).unwrap();
            let near = rows.iter().flat_map(|row| [row[0].wrapping_sub(1), row[0], row[0].wrapping_add(1)]);
            for value in near.chain([0, u32::MAX]) {
                prop_assert_eq!(buckets.first_from(value, &mut steps()), Ok(rows.iter().find(|row| row[0] >= value)));
            }
        }
    }

    #[test]
    fn evenly_spread_keys_are_not_crowded() {
        let rows: [_; 100] = core::array::from_fn(|index| [5000 + 1000 * index as u32; 4]);
        let (mut starts, mut steps) = ([0; 400], steps());
        assert_eq!(BucketIndex::new(&rows, &mut starts, &mut steps).unwrap().crowd, 1);
    }
}
