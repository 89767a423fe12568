//! What the unit tests share.

use core::cell::Cell;

use proptest::test_runner::{Config, RngSeed};

use crate::base::progress::{Steps, Unwatched};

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
