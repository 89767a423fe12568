//! Sixteen bytes for each train, and what they mean as the sweep passes it.
//!
//! | The train is | First word | Second word |
//! | --- | --- | --- |
//! | yet to depart | fare | the planets `from` and `to` |
//! | under way | cost so far | the planet `to` |
//! | waiting in a queue | cost so far | `position`, `earlier` and `later` |

use crate::base::error::Halt;
use crate::base::limits::{INDEX_BITS, INDEX_MASK};
use crate::base::progress::{Pace, Progress};
use crate::base::table::{Table, halves};
use crate::base::timetable::Train;

/// A train, by its place in order of arrival. One more, the last, stands for the journey's start.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Arrival(pub u32);

/// A train that has not joined a queue.
pub(super) struct Ride {
    pub from: u32,
    pub to: u32,
    /// Its fare until it departs; then the least cost of having ridden it.
    pub cost: u64,
}

/// An arrival in a planet's queue.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    /// Fares and meals up to the arrival.
    pub cost: u64,
    /// The position of the first meal that opens after the arrival.
    pub position: u32,
    pub earlier: Arrival,
    pub later: Arrival,
}

pub(super) struct Arrivals<'a>(&'a mut [[u64; 2]]);

impl<'a> Arrivals<'a> {
    /// Makes a record for each train. `words` begins with their indices in order of arrival.
    pub(super) fn load(
        words: &'a mut [u64],
        trains: &[Train],
        pace: &mut Pace<impl Progress>,
    ) -> Result<Self, Halt> {
        // From the back, a record only overwrites indices that have been read.
        for arrival in (0..trains.count()).rev() {
            pace.step()?;
            let train = trains.at(*halves(words).at(arrival)?)?;
            let record = [train.fare.into(), pack(train.from, train.to, 0)];
            *words.as_chunks_mut().0.at_mut(arrival)? = record;
        }
        Ok(Self(words.as_chunks_mut().0))
    }

    #[inline(always)]
    pub(super) fn ride(&self, arrival: Arrival) -> Result<Ride, Halt> {
        let [cost, fields] = *self.0.at(arrival.0)?;
        let [from, to, _] = unpack(fields);
        Ok(Ride { from, to, cost })
    }

    #[inline(always)]
    pub(super) fn set_cost(&mut self, arrival: Arrival, cost: u64) -> Result<(), Halt> {
        self.0.at_mut(arrival.0)?[0] = cost;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn waiting(&self, arrival: Arrival) -> Result<Waiting, Halt> {
        let [cost, fields] = *self.0.at(arrival.0)?;
        let [position, earlier, later] = unpack(fields);
        Ok(Waiting { cost, position, earlier: Arrival(earlier), later: Arrival(later) })
    }

    #[inline(always)]
    pub(super) fn set_waiting(&mut self, arrival: Arrival, waiting: Waiting) -> Result<(), Halt> {
        let Waiting { cost, position, earlier, later } = waiting;
        *self.0.at_mut(arrival.0)? = [cost, pack(position, earlier.0, later.0)];
        Ok(())
    }

    #[inline(always)]
    pub(super) fn set_earlier(&mut self, arrival: Arrival, earlier: Arrival) -> Result<(), Halt> {
        self.set_field(arrival, 1, earlier.0)
    }

    #[inline(always)]
    pub(super) fn set_later(&mut self, arrival: Arrival, later: Arrival) -> Result<(), Halt> {
        self.set_field(arrival, 2, later.0)
    }

    #[inline(always)]
    fn set_field(&mut self, arrival: Arrival, field: u32, value: u32) -> Result<(), Halt> {
        let [_, fields] = self.0.at_mut(arrival.0)?;
        let shift = field * INDEX_BITS;
        *fields = *fields & !(u64::from(INDEX_MASK) << shift) | u64::from(value) << shift;
        Ok(())
    }
}

#[inline(always)]
fn pack(a: u32, b: u32, c: u32) -> u64 {
    u64::from(a) | u64::from(b) << INDEX_BITS | u64::from(c) << (2 * INDEX_BITS)
}

#[inline(always)]
fn unpack(fields: u64) -> [u32; 3] {
    let field = |index: u32| (fields >> (index * INDEX_BITS)) as u32 & INDEX_MASK;
    [field(0), field(1), field(2)]
}
