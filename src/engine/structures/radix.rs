//! A stable radix sort that moves indices, not keys.
//!
//! Moving indices halves the memory. More keys get wider digits, and the digits stop at the highest
//! bit in which the keys differ, so a day of Unix timestamps sorts about as fast as a day of
//! seconds. Keys that are in order already are noticed, and take no pass. If few keys share each
//! value of the top digit, one pass on it and an insertion sort do the rest. Otherwise it is an LSD
//! sort, whose passes start from the bottom digit.

use core::mem;

use crate::engine::WIDE;
use crate::engine::error::EngineError;
use crate::engine::memory::{Table, to_usize};
use crate::engine::progress::{Progress, Steps};

/// The top digit is enough if, on average, a key shares it with at most so many.
const FEW_ALIKE: u64 = 5;
/// If the top digit leaves no more bits than this, two narrow passes are quicker than trying it.
const FEW_BITS_LEFT: u32 = 6;

/// The fewest words of counters for sorting up to `len` keys: at most two bytes a key, beyond the
/// first few.
pub(crate) const fn counter_words(len: u32) -> u32 {
    (1 << widest_digit(len / 2)) / 2
}

/// No more counters than keys, and no more than stay in a cache.
const fn widest_digit(len: u32) -> u32 {
    match len {
        0..16 => 4,
        16..65_536 => len.ilog2(),
        _ => 16,
    }
}

/// Fills `order` with the indices of `keys`, smallest key first and ties by index. Returns the keys
/// in that order, at the front of `sorted`.
///
/// More `counters` than the fewest may save a pass.
pub(crate) fn sort<'s>(
    keys: &[u32],
    order: &mut [u32],
    sorted: &'s mut [u32],
    counters: &mut [u32],
    steps: &mut Steps<impl Progress>,
) -> Result<&'s [u32], EngineError> {
    let (order, sorted) = (order.front(keys.len())?, sorted.front(keys.len())?);
    let (mut differing, mut descents) = (0, 0);
    for (earlier, key) in keys.iter().zip(keys.get(1..).unwrap_or_default()) {
        steps.take()?;
        differing |= key ^ earlier;
        descents += u32::from(key < earlier);
    }
    let bits = (differing | 1).ilog2() + 1;
    let widest = widest_digit(keys.count().min(counters.count())).max(1);

    if WIDE && descents > 0 && bits > widest + FEW_BITS_LEFT {
        let top = Digit { shift: bits - widest, width: widest };
        if top.count(keys, counters, steps)? <= FEW_ALIKE * u64::from(keys.count()) {
            top.scatter(keys, 0..keys.count(), order, counters, steps)?;
            insertion_sort(keys, order, sorted, steps)?;
            return Ok(sorted);
        }
    }

    let passes = if descents == 0 { 0 } else { bits.div_ceil(widest) };
    let width = bits.div_ceil(passes.max(1));
    // The columns trade places after every pass, and the last pass must write to `order`.
    let (mut source, mut target) = (&mut *order, &mut *sorted);
    if passes % 2 == 1 {
        mem::swap(&mut source, &mut target);
    }
    for (slot, index) in source.iter_mut().zip(0..) {
        steps.take()?;
        *slot = index;
    }
    for pass in 0..passes {
        let digit = Digit { shift: pass * width, width };
        digit.count(keys, counters, steps)?;
        digit.scatter(keys, source.iter().copied(), target, counters, steps)?;
        mem::swap(&mut source, &mut target);
    }
    Ok(steps.map(order, sorted, |&index| keys.at(index).copied())?)
}

#[derive(Clone, Copy)]
struct Digit {
    shift: u32,
    width: u32,
}

impl Digit {
    #[inline]
    fn of(self, key: u32) -> u32 {
        (key >> self.shift) & ((1 << self.width) - 1)
    }

    #[inline]
    fn count(
        self,
        keys: &[u32],
        starts: &mut [u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<u64, EngineError> {
        find_starts(keys, |key| self.of(key), starts.front(to_usize(1 << self.width))?, steps)
    }

    /// Sorts the indices in `source` by this digit, whose `starts` are known.
    #[inline]
    fn scatter(
        self,
        keys: &[u32],
        source: impl Iterator<Item = u32>,
        target: &mut [u32],
        starts: &mut [u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        for index in source {
            steps.take()?;
            let next = starts.at_mut(self.of(*keys.at(index)?))?;
            *target.at_mut(mem::replace(next, *next + 1))? = index;
        }
        Ok(())
    }
}

/// An insertion sort, for an `order` in which no index is far from its place.
///
/// The two largest entries so far stay in variables, where a new one is ordered among them with no
/// branch. Few entries are so far out of place that they enter the inner loop.
fn insertion_sort(
    keys: &[u32],
    order: &mut [u32],
    sorted: &mut [u32],
    steps: &mut Steps<impl Progress>,
) -> Result<(), EngineError> {
    let entry = |order: &[u32], place: u32| match order.find(place) {
        Some(&index) => Ok(u64::from(*keys.at(index)?) << 32 | u64::from(index)),
        None => Ok(u64::MAX),
    };
    let exchange = |a: u64, b: u64| (a.min(b), a.max(b));
    let (mut second, mut largest) = exchange(entry(order, 0)?, entry(order, 1)?);
    for mut place in 0..order.count() {
        steps.take()?;
        let mut new = entry(order, place + 2)?;
        (new, largest) = exchange(new, largest);
        (new, second) = exchange(new, second);
        let (key, index) = ((new >> 32) as u32, new as u32);
        while let Some(&before) = sorted.find(place.wrapping_sub(1))
            && before > key
        {
            steps.take()?;
            *sorted.at_mut(place)? = before;
            *order.at_mut(place)? = *order.at(place - 1)?;
            place -= 1;
        }
        *sorted.at_mut(place)? = key;
        *order.at_mut(place)? = index;
    }
    Ok(())
}

/// Sets each of `starts` to the number of keys with a smaller digit. Returns the sum, over the
/// keys, of how many keys have that key's digit, which bounds the work of an insertion sort.
#[inline]
pub(crate) fn find_starts<T: Copy>(
    keys: &[T],
    digit: impl Fn(T) -> u32,
    starts: &mut [u32],
    steps: &mut Steps<impl Progress>,
) -> Result<u64, EngineError> {
    steps.fill(starts, 0)?;
    for &key in keys {
        steps.take()?;
        *starts.at_mut(digit(key))? += 1;
    }
    let (mut total, mut pairs) = (0, 0);
    for start in starts {
        steps.take()?;
        pairs += u64::from(*start) * u64::from(*start);
        total += mem::replace(start, total);
    }
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    use core::ops::ControlFlow;
    use std::vec;
    use std::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::{config, keys, scattered, sorted, steps};

    fn check_sort(keys: &[u32], extra_counters: usize) {
        let mut expected: Vec<u32> = (0..keys.len() as u32).collect();
        expected.sort_by_key(|&index| keys[index as usize]);
        let (mut order, mut spare) = (vec![77; keys.len()], vec![77; keys.len()]);
        let mut counters = vec![77; 2 * counter_words(keys.len() as u32) as usize + extra_counters];
        let found = sort(keys, &mut order, &mut spare, &mut counters, &mut steps()).unwrap();
        assert!(order == expected && found == sorted(keys.into()));
    }

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn radix_sort_is_a_stable_sort(keys in keys(), extra_counters in 0..300usize) {
            check_sort(&keys, extra_counters);
            check_sort(&sorted(keys), 0);
        }
    }

    #[test]
    fn radix_sort_with_its_widest_digits() {
        let keys = scattered(140_000);
        check_sort(&Vec::from_iter(keys.iter().map(|key| key * 30_000)), 0);
        check_sort(&Vec::from_iter(keys.iter().map(|key| key / 3)), 0);
    }

    /// A crowd shares its top digit. Small ones go to the insertion sort, and large ones to passes.
    #[test]
    fn radix_sort_of_keys_that_come_in_crowds() {
        for crowd in 1..12 {
            let key = |place: &u32| ((place / crowd) << 18) + 1000 - place % crowd / 2 * 7 % 5;
            check_sort(&Vec::from_iter(scattered(4096).iter().map(key)), 4096);
        }
    }

    /// An insertion sort must not be left to order a crowd.
    #[test]
    fn radix_sort_takes_linear_work_however_the_keys_crowd() {
        const LEN: usize = 4096;
        for crowd in [1, 4, 16, 256, LEN as u32 / 2] {
            let key = |place: u32| ((place / crowd * crowd) << 20) + crowd - place % crowd;
            let (keys, mut calls) = (Vec::from_iter((0..LEN as u32).map(key)), 0);
            let mut steps = Steps::new(|| {
                calls += 1;
                ControlFlow::Continue(())
            });
            sort(&keys, &mut [0; LEN], &mut [0; LEN], &mut [0; LEN], &mut steps).unwrap();
            assert!(256 * calls < 16 * LEN, "{calls} calls for crowds of {crowd}");
        }
    }
}
