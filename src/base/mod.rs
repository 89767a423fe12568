//! What every other layer stands on: the problem's types, errors, and ways to touch memory and
//! spend time that cannot panic or overstay.

pub(crate) mod arena;
pub(crate) mod buffer;
pub(crate) mod ending;
pub(crate) mod error;
pub(crate) mod journey;
pub(crate) mod limits;
pub(crate) mod progress;
pub(crate) mod score;
pub(crate) mod serving;
pub(crate) mod table;
pub(crate) mod timetable;
pub(crate) mod trip;
pub(crate) mod units;

/// Whether this is likely a large processor, which overlaps independent work and has room for
/// code. On a small one, shortcuts that only cost flash are left out. No result depends on it.
///
/// For the same reason, a few functions are inlined or not by `target_pointer_width`.
pub(crate) const WIDE: bool = usize::BITS >= 64;
