//! Cuts the caller's bytes into tables, and indexes those, with no way to panic.

use super::error::{EngineError, Invariant};

/// A slice indexed by the `u32`s that the arena stores. An index out of range is a broken
/// [`Invariant`], except in [`find`](Self::find).
pub(crate) trait Table<T> {
    fn find(&self, index: u32) -> Option<&T>;
    #[cfg_attr(debug_assertions, track_caller)]
    fn at(&self, index: u32) -> Result<&T, EngineError>;
    #[cfg_attr(debug_assertions, track_caller)]
    fn at_mut(&mut self, index: u32) -> Result<&mut T, EngineError>;
    /// The first `len` entries.
    #[cfg_attr(debug_assertions, track_caller)]
    fn front(&mut self, len: usize) -> Result<&mut [T], EngineError>;
    /// The length of a table, which the limits keep far below `u32::MAX`.
    fn count(&self) -> u32;
}

impl<T> Table<T> for [T] {
    #[inline]
    fn find(&self, index: u32) -> Option<&T> {
        self.get(to_usize(index))
    }

    #[inline]
    fn at(&self, index: u32) -> Result<&T, EngineError> {
        self.find(index).or_broken()
    }

    #[inline]
    fn at_mut(&mut self, index: u32) -> Result<&mut T, EngineError> {
        self.get_mut(to_usize(index)).or_broken()
    }

    #[inline]
    fn front(&mut self, len: usize) -> Result<&mut [T], EngineError> {
        self.get_mut(..len).or_broken()
    }

    #[inline]
    fn count(&self) -> u32 {
        self.len() as u32
    }
}

/// Where `usize` has 16 bits, a larger value stays out of every range instead of wrapping.
#[inline]
pub(crate) fn to_usize(value: u32) -> usize {
    usize::try_from(value).unwrap_or(usize::MAX)
}

/// The arena is cut in 64-bit words. This views some as twice as many `u32`s.
#[inline]
pub(crate) fn halves(words: &mut [u64]) -> &mut [u32] {
    bytemuck::must_cast_slice_mut(words)
}

/// The first `len` words, and the rest.
#[inline]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn split(words: &mut [u64], len: u32) -> Result<(&mut [u64], &mut [u64]), EngineError> {
    words.split_at_mut_checked(to_usize(len)).or_broken()
}

/// Cuts consecutive tables of the given lengths from the front of `words`.
#[inline]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn carve<const N: usize>(
    mut words: &mut [u64],
    lengths: [u32; N],
) -> Result<[&mut [u64]; N], EngineError> {
    let mut tables: [&mut [u64]; N] = core::array::from_fn(|_| Default::default());
    for (table, &len) in tables.iter_mut().zip(&lengths) {
        (*table, words) = split(words, len)?;
    }
    Ok(tables)
}

/// The most bytes that alignment can cost.
pub(crate) const PADDING: u32 = 7;

/// No slice is longer than `isize::MAX` bytes, which matters where `usize` has 16 bits.
pub(crate) const fn addressable(bytes: u32) -> Option<usize> {
    if bytes as u64 <= isize::MAX as u64 { Some(bytes as usize) } else { None }
}

/// The first `count` aligned words of an arena, and the bytes after them.
#[inline]
pub(crate) fn words(arena: &mut [u8], count: u32) -> Result<(&mut [u64], &mut [u8]), EngineError> {
    let padding = arena.as_ptr().addr().wrapping_neg() % 8;
    let aligned = arena.get_mut(padding..).or_broken()?;
    let (words, rest) = aligned.split_at_mut_checked(to_usize(8 * count)).or_broken()?;
    Ok((cast(words)?, rest))
}

/// Views aligned bytes as a whole number of wider things.
#[inline]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn cast<T: bytemuck::Pod>(bytes: &mut [u8]) -> Result<&mut [T], EngineError> {
    bytemuck::try_cast_slice_mut(bytes).ok().or_broken()
}

pub(crate) const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

pub(crate) const fn sum(mut lengths: &[u32]) -> u32 {
    let mut total = 0;
    while let [first, rest @ ..] = lengths {
        total += *first;
        lengths = rest;
    }
    total
}

#[cfg(test)]
mod tests {
    use std::string::ToString;
    use std::sync::mpsc;
    use std::{format, panic, thread};

    use super::*;

    #[test]
    fn a_broken_invariant_names_its_line_in_a_debug_build_only() {
        let (places, reported) = mpsc::channel();
        let (this_test, others) = (thread::current().id(), panic::take_hook());
        panic::set_hook(std::boxed::Box::new(move |info| match info.location() {
            Some(place) if thread::current().id() == this_test => {
                _ = places.send(place.to_string())
            }
            _ => others(info),
        }));
        let (outcome, line) = (panic::catch_unwind(|| [7].at(1).copied()), line!());
        drop(panic::take_hook());

        if cfg!(debug_assertions) {
            assert!(reported.recv().unwrap().starts_with(&format!("{}:{line}:", file!())));
        } else {
            assert_eq!(outcome.ok(), Some(Err(EngineError::Broken)));
        }
    }
}
