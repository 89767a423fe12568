//! The contest's task. With `alloc`, `contest::solve` has the signature of its statement.
//!
//! Its other types and functions are at the crate's root, and its text format in
//! [`text`](crate::text).

pub(crate) mod error;
mod score;

pub(crate) mod buffer;
pub(crate) mod timetable;

pub(crate) mod journey;

mod checker;
pub(crate) mod solver;

pub(crate) mod query;

pub(crate) mod adapters;
pub(crate) mod scan;

#[cfg(test)]
mod forced_thresholds;

#[cfg(feature = "alloc")]
pub use adapters::task::solve;
