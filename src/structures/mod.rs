//! Sorting, merging, counting and selecting in borrowed memory. Nothing here knows of trains.
//!
//! Each structure says with a `const fn` how many 64-bit words it needs, accepts them in any
//! state, and is tested against a naive twin.

pub(crate) mod counting_tree;
pub(crate) mod directory;
pub(crate) mod radix;
pub(crate) mod selection_tree;
pub(crate) mod staircase;

#[cfg(test)]
mod twins;
