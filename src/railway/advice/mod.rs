//! Rules that every way in shares: fares by label, times of day, and why there is no journey.

mod labels;
mod no_journey;
mod times;

pub use labels::{fare_by_label, single_spaced};
pub use no_journey::NoJourney;
pub use times::{Repeat, parse_time_of_day};
