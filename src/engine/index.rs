//! The numbers by which things are known: how large they may be, and types that keep them apart.

/// The most planets, the most trains and the most meals that a timetable may have.
///
/// A later release may raise it.
pub const MAX_COUNT: u32 = 1_000_000;

/// Bits that hold any index or count, so that three fit in a `u64`.
pub(crate) const INDEX_BITS: u32 = 20;
pub(crate) const INDEX_MASK: u32 = (1 << INDEX_BITS) - 1;

const _: () = assert!(MAX_COUNT < INDEX_MASK);

/// `count` as a `u32`, if it is within the limit.
pub(crate) const fn within_limit(count: usize) -> Option<u32> {
    if count as u64 <= MAX_COUNT as u64 { Some(count as u32) } else { None }
}

/// A station that exists.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Station(pub u32);

/// A place among the meals in order of opening. An arrival has the position of the first meal that
/// opens after it, which is the number of meals that have opened.
#[derive(Clone, Copy)]
pub(crate) struct Position(pub u32);

/// A place among the meals in order of closing. A moment has the rank of the first meal that has
/// not closed before it, which is the number of meals that have.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Rank(pub u32);
