//! How large a timetable may be, and what that buys in memory.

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
