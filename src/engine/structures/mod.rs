//! Sorting, counting and selecting in borrowed memory. Nothing here knows of trains.
//!
//! A structure with memory of its own says with a `const fn` how many 64-bit words that is. Each
//! accepts memory in any state, and is tested against a naive twin.

pub(crate) mod counting_tree;
pub(crate) mod radix;
pub(crate) mod wavelet_tree;
