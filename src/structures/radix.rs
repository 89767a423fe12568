//! A stable least-significant-digit radix sort that moves indices, not keys.
//!
//! Moving indices halves the memory. Digits are as wide as the number of keys can pay for, and
//! cover only the bits in which the keys differ, so a day of Unix timestamps sorts as fast as a
//! day of seconds. Keys that are in order already take one look.

use core::mem;

use crate::base::error::Abort;
use crate::base::progress::{Progress, Steps};
use crate::base::table::{Table, to_usize};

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

/// Fills `order` with the indices of `keys`, smallest key first and ties by index.
///
/// `spare` is scratch, at least as long as `keys`. More `counters` than the fewest may save a pass.
#[inline(never)]
pub(crate) fn sort(
    keys: &[u32],
    order: &mut [u32],
    spare: &mut [u32],
    counters: &mut [u32],
    steps: &mut Steps<impl Progress>,
) -> Result<(), Abort> {
    let later = keys.get(1..).unwrap_or_default();
    let (mut differing, mut descents) = (0, 0);
    for (earlier, key) in keys.iter().zip(later) {
        steps.take()?;
        differing |= key ^ earlier;
        descents += u32::from(key < earlier);
    }
    if descents == 0 {
        for (slot, index) in order.front(keys.len())?.iter_mut().zip(0..) {
            steps.take()?;
            *slot = index;
        }
        return Ok(());
    }
    let bits = (differing | 1).ilog2() + 1;
    let passes = bits.div_ceil(widest_digit(keys.count().min(counters.count())).max(1));
    let width = bits.div_ceil(passes.max(1));
    let counters = counters.front(to_usize(1 << width))?;

    // The buffers trade places before every pass, and the last pass must write to `order`.
    let (mut source, mut target) = (order.front(keys.len())?, spare.front(keys.len())?);
    if passes % 2 == 0 {
        mem::swap(&mut source, &mut target);
    }
    for pass in 0..passes {
        mem::swap(&mut source, &mut target);
        let digit = |key: u32| (key >> (pass * width)) & ((1 << width) - 1);
        find_starts(keys, digit, counters, steps)?;
        let mut place = |index: u32, key: u32| {
            steps.take()?;
            let next = counters.at_mut(digit(key))?;
            *target.at_mut(*next)? = index;
            *next += 1;
            Ok(())
        };
        if pass == 0 {
            keys.iter().zip(0..).try_for_each(|(&key, index)| place(index, key))?;
        } else {
            source.iter().try_for_each(|&index| place(index, *keys.at(index)?))?;
        }
    }
    Ok(())
}

/// Sets each of `starts` to the number of keys with a smaller digit.
#[inline]
pub(crate) fn find_starts<T: Copy>(
    keys: &[T],
    digit: impl Fn(T) -> u32,
    starts: &mut [u32],
    steps: &mut Steps<impl Progress>,
) -> Result<(), Abort> {
    steps.fill(starts, 0)?;
    for &key in keys {
        steps.take()?;
        *starts.at_mut(digit(key))? += 1;
    }
    let mut total = 0;
    for start in starts {
        steps.take()?;
        total += mem::replace(start, total);
    }
    Ok(())
}
