//! From the caller's bytes to aligned words.

use super::error::{Abort, Error};
use super::table::to_usize;

/// The most bytes that alignment can cost.
pub(crate) const PADDING: u32 = 7;

/// No slice is longer than `isize::MAX` bytes, which matters where `usize` has 16 bits.
pub(crate) const fn addressable(bytes: u32) -> Option<usize> {
    if bytes as u64 <= isize::MAX as u64 { Some(bytes as usize) } else { None }
}

/// The size of an arena, if this platform can have one so large.
pub(crate) fn needed(bytes: u32) -> Result<usize, Error> {
    addressable(bytes).ok_or(Error::OutOfMemory { bytes: bytes.into() })
}

/// The first `count` aligned words of an arena, and the bytes after them.
#[inline]
pub(crate) fn words(arena: &mut [u8], count: u32) -> Result<(&mut [u64], &mut [u8]), Abort> {
    let padding = arena.as_ptr().addr().wrapping_neg() % 8;
    let aligned = arena.get_mut(padding..).ok_or(Abort::Broken)?;
    let (words, rest) = aligned.split_at_mut_checked(to_usize(8 * count)).ok_or(Abort::Broken)?;
    Ok((cast(words)?, rest))
}

/// Views aligned bytes as a whole number of wider things.
#[inline]
pub(crate) fn cast<T: bytemuck::Pod>(bytes: &mut [u8]) -> Result<&mut [T], Abort> {
    bytemuck::try_cast_slice_mut(bytes).map_err(|_| Abort::Broken)
}

pub(crate) const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

pub(crate) const fn sum(mut lengths: &[u32]) -> u32 {
    let mut total = 0;
    while let [first, rest @ ..] = lengths {
        (total, lengths) = (total + *first, rest);
    }
    total
}
