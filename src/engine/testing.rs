//! What the unit tests share.

use core::cell::Cell;
use std::vec;
use std::vec::Vec;

use proptest::collection::vec as list;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::engine::progress::{Steps, Unwatched};

std::thread_local! {
    /// Replaces the most newcomers of a queue, and the most untimed members of a line.
    pub(crate) static FORCED_THRESHOLDS: Cell<Option<(u32, u32)>> = const { Cell::new(None) };
}

/// The same cases on every run.
pub(crate) fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2024), failure_persistence: None, ..Config::default() }
}

pub(crate) fn steps() -> Steps<Unwatched> {
    Steps::new(Unwatched)
}

pub(crate) fn garbage(words: u32) -> Vec<u64> {
    vec![0xDEAD_BEEF_DEAD_BEEF; words as usize]
}

/// Keys that differ in any run of bits: from all equal to all over `u32`.
pub(crate) fn keys() -> impl Strategy<Value = Vec<u32>> {
    let masks =
        (0..=32u32, 0..32u32).prop_map(|(bits, shift)| (((1u64 << bits) - 1) << shift) as u32);
    (list(any::<u32>(), 0..300), masks, prop_oneof![Just(0), Just(u32::MAX), any::<u32>()])
        .prop_map(|(keys, mask, base)| keys.iter().map(|key| base ^ (key & mask)).collect())
}

pub(crate) fn sorted(mut keys: Vec<u32>) -> Vec<u32> {
    keys.sort();
    keys
}

/// A permutation of `0..len` that jumps about. The factor is prime.
pub(crate) fn scattered(len: u32) -> Vec<u32> {
    (0..u64::from(len)).map(|index| (index * 2_654_435_761 % u64::from(len)) as u32).collect()
}
