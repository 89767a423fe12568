//! The size of a scan's arena.

use crate::engine::index::within_limit;
use crate::engine::memory::addressable;
use crate::engine::pass::layout::{MOST_CELLS, bytes, cells};

/// The bytes of arena that a [`Scan`](crate::Scan) needs, however many trains it is given.
///
/// It is enough for any timetable of up to so many `planets` and `meals`, with at most `under_way`
/// trains under way at once and at most `open_meals` meals open at once, whatever the fares and the
/// options. [`Peaks`](crate::Peaks) measures those two. An itinerary needs no more arena, only a
/// trail.
///
/// It is `None` if a count exceeds [`MAX_COUNT`](crate::MAX_COUNT) or the size exceeds
/// `isize::MAX`. A later release may need less, but never more.
///
/// ```
/// // 29 planets, three meals that do not overlap, and 14 trains on the move.
/// const ARENA: usize = startrain::scan_arena_bytes(29, 3, 14, 1).unwrap();
/// assert!(ARENA <= 2500);
/// ```
pub const fn scan_arena_bytes(
    planets: usize,
    meals: usize,
    under_way: usize,
    open_meals: usize,
) -> Option<usize> {
    let (Some(planets), Some(meals), Some(under_way), Some(open_meals)) = (
        within_limit(planets),
        within_limit(meals),
        within_limit(under_way),
        within_limit(open_meals),
    ) else {
        return None;
    };
    let cells = cells(planets, meals, under_way, open_meals);
    addressable(bytes(planets, meals, if cells < MOST_CELLS { cells } else { MOST_CELLS }))
}
