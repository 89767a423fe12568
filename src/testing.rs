//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

use crate::base::progress::{Steps, Unwatched};

/// The same cases on every run.
pub(crate) fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2024), failure_persistence: None, ..Config::default() }
}

pub(crate) fn steps() -> Steps<Unwatched> {
    Steps::new(Unwatched)
}
