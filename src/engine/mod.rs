//! What the contest's solver and the railway planner share: monotone queues that price the meals
//! of a wait, the structures under them, and ways to touch memory and spend time that cannot panic
//! or overstay. It knows neither product.

pub(crate) mod error;
pub(crate) mod index;
pub(crate) mod meal;
pub(crate) mod memory;
pub(crate) mod progress;
pub(crate) mod score;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) mod structures;

pub(crate) mod queues;
pub(crate) mod schedule;

/// Whether this is likely a large processor, which overlaps independent work and has room for
/// code. On a small one, shortcuts that only cost flash are left out. No result depends on it.
///
/// `--cfg startrain_narrow` makes a large one take a small one's paths, so that tests reach them.
pub(crate) const WIDE: bool = usize::BITS >= 64 && !cfg!(startrain_narrow);

/// What the processor handles in one instruction.
#[cfg(not(startrain_narrow))]
pub(crate) type Register = usize;
#[cfg(startrain_narrow)]
pub(crate) use u32 as Register;
