//! Rules that every way in shares: fares by label, times of day, and why there is no journey.
