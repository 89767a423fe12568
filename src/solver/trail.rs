//! What an itinerary needs to remember of each arrival: its train, and the arrival before it.
//!
//! That is 40 bits, and the trail has 32. The other 8 go in the spare bits of the arrival's entry
//! in [`Lines::times`](super::lines::Lines::times).

use super::arrivals::Arrival;
use crate::base::error::Abort;
use crate::base::limits::{INDEX_BITS, INDEX_MASK};
use crate::base::progress::{Progress, Steps};
use crate::base::table::Table;

const SPARE_BITS: u32 = u32::BITS - INDEX_BITS;

/// Watches a sweep. `()` remembers nothing, and compiles to nothing.
pub(super) trait Witness {
    /// Learns the train of each arrival.
    fn begin(&mut self, _by_arrival: &[u32], _: &mut Steps<impl Progress>) -> Result<(), Abort> {
        Ok(())
    }

    /// Learns that the cheapest way to `arrival` is to change from `previous`.
    #[inline]
    fn note(&mut self, _arrival: Arrival, _previous: Arrival, _: &mut [u32]) -> Result<(), Abort> {
        Ok(())
    }
}

impl Witness for () {}

pub(super) struct Trail<'a>(pub &'a mut [u32]);

impl Witness for Trail<'_> {
    fn begin(&mut self, by_arrival: &[u32], steps: &mut Steps<impl Progress>) -> Result<(), Abort> {
        steps.map(by_arrival, self.0, |&train| Ok(train)).map(drop)
    }

    #[inline]
    fn note(
        &mut self,
        arrival: Arrival,
        previous: Arrival,
        times: &mut [u32],
    ) -> Result<(), Abort> {
        *self.0.at_mut(arrival.0)? += previous.0 << INDEX_BITS;
        *times.at_mut(arrival.0)? = previous.0 >> SPARE_BITS << INDEX_BITS;
        Ok(())
    }
}

impl Trail<'_> {
    /// The train of a noted arrival, and the arrival before it. The journey's start has neither.
    #[inline]
    pub(super) fn step_back(
        &self,
        arrival: Arrival,
        times: &[u32],
    ) -> Result<Option<(u32, Arrival)>, Abort> {
        if arrival.0 == self.0.count() {
            return Ok(None);
        }
        let (entry, time) = (self.0.at(arrival.0)?, times.at(arrival.0)?);
        let previous = (entry >> INDEX_BITS) + (time >> INDEX_BITS << SPARE_BITS);
        Ok(Some((entry & INDEX_MASK, Arrival(previous))))
    }
}
