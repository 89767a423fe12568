//! Sixteen bytes for each train, and what they mean as the sweep passes it.
//!
//! | The train is | First eight bytes | Last eight |
//! | --- | --- | --- |
//! | yet to depart | fare | the planets `from` and `to` |
//! | under way | cost so far | `previous` and the planet `to` |
//! | a newcomer to a queue | cost so far | `position` and `earlier` |
//! | in a queue's line | cost so far | the same, and in their spare bits a flag and `later` |

use crate::base::error::Abort;
use crate::base::limits::{INDEX_BITS, INDEX_MASK};
use crate::base::progress::{Progress, Steps};
use crate::base::table::{Table, halves};
use crate::base::timetable::Train;

const IN_LINE: u32 = 1 << 31;
/// Each of the last two fields has room for half of `later`.
const HALF: u32 = INDEX_BITS / 2;
const HALF_MASK: u32 = (1 << HALF) - 1;

/// A train, by its place in order of arrival. One more, the last, stands for the journey's start.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Arrival(pub u32);

/// The end of a list.
pub(super) const NOBODY: Arrival = Arrival(INDEX_MASK);

/// What a train costs if no journey can catch it, or none that does can be the cheapest.
pub(super) const UNREACHED: u64 = u64::MAX;

/// A train that is under way.
pub(super) struct Ride {
    /// The least cost of having ridden it, and the arrival from which to change to it for that.
    pub cost: u64,
    pub previous: Arrival,
    pub to: u32,
}

/// An arrival in a planet's queue.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    /// Fares and meals up to the arrival.
    pub cost: u64,
    /// The position of the first meal that opens after the arrival.
    pub position: u32,
    pub earlier: Arrival,
}

pub(super) struct Arrivals<'a>(&'a mut [[u32; 4]]);

impl<'a> Arrivals<'a> {
    /// Makes a record for each train. `words` begins with their indices in order of arrival.
    #[inline(never)]
    pub(super) fn load(
        words: &'a mut [u64],
        trains: &[Train],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, Abort> {
        let fields = halves(words);
        // From the back, a record only overwrites indices that have been read.
        for arrival in (0..trains.count()).rev() {
            steps.take()?;
            let train = trains.at(*fields.at(arrival)?)?;
            *fields.as_chunks_mut().0.at_mut(arrival)? = [train.fare, 0, train.from, train.to];
        }
        Ok(Self(fields.as_chunks_mut().0))
    }

    #[inline]
    fn fields(&self, arrival: Arrival) -> Result<(u64, u32, u32), Abort> {
        let [low, high, first, second] = *self.0.at(arrival.0)?;
        Ok((bytemuck::must_cast([low, high]), first, second))
    }

    /// The planet that a train is yet to leave, and its fare.
    #[inline]
    pub(super) fn ticket(&self, arrival: Arrival) -> Result<(u32, u64), Abort> {
        let [fare, _, from, _] = *self.0.at(arrival.0)?;
        Ok((from, fare.into()))
    }

    #[inline]
    pub(super) fn depart(
        &mut self,
        arrival: Arrival,
        cost: u64,
        previous: Arrival,
    ) -> Result<(), Abort> {
        let [low, high, first, _] = self.0.at_mut(arrival.0)?;
        ([*low, *high], *first) = (bytemuck::must_cast(cost), previous.0);
        Ok(())
    }

    #[inline]
    pub(super) fn ride(&self, arrival: Arrival) -> Result<Ride, Abort> {
        let (cost, previous, to) = self.fields(arrival)?;
        Ok(Ride { cost, previous: Arrival(previous), to })
    }

    #[inline]
    pub(super) fn waiting(&self, arrival: Arrival) -> Result<Waiting, Abort> {
        let (cost, position, earlier) = self.fields(arrival)?;
        Ok(Waiting {
            cost,
            position: position & INDEX_MASK,
            earlier: Arrival(earlier & INDEX_MASK),
        })
    }

    /// The record of a member, unless it is in line or there is none.
    #[inline]
    pub(super) fn newcomer(&self, arrival: Arrival) -> Result<Option<Waiting>, Abort> {
        if arrival == NOBODY {
            return Ok(None);
        }
        let (cost, position, earlier) = self.fields(arrival)?;
        Ok((position < IN_LINE).then_some(Waiting { cost, position, earlier: Arrival(earlier) }))
    }

    #[inline]
    pub(super) fn set_newcomer(
        &mut self,
        arrival: Arrival,
        position: u32,
        earlier: Arrival,
    ) -> Result<(), Abort> {
        let [_, _, first, second] = self.0.at_mut(arrival.0)?;
        (*first, *second) = (position, earlier.0);
        Ok(())
    }

    /// Sets the backward link of a newcomer.
    #[inline]
    pub(super) fn relink(&mut self, newcomer: Arrival, earlier: Arrival) -> Result<(), Abort> {
        self.0.at_mut(newcomer.0)?[3] = earlier.0;
        Ok(())
    }

    /// Sets the backward link of a member in line.
    #[inline]
    pub(super) fn set_earlier(&mut self, arrival: Arrival, earlier: Arrival) -> Result<(), Abort> {
        let [.., second] = self.0.at_mut(arrival.0)?;
        *second = (*second & !INDEX_MASK) + earlier.0;
        Ok(())
    }

    /// The forward link of a member in line.
    #[inline]
    pub(super) fn later(&self, arrival: Arrival) -> Result<Arrival, Abort> {
        let [_, _, first, second] = *self.0.at(arrival.0)?;
        Ok(Arrival((first >> INDEX_BITS & HALF_MASK) + (second >> INDEX_BITS << HALF)))
    }

    /// Marks a member as in line, with this forward link.
    #[inline]
    pub(super) fn set_later(&mut self, arrival: Arrival, later: Arrival) -> Result<(), Abort> {
        let [_, _, first, second] = self.0.at_mut(arrival.0)?;
        *first = (*first & INDEX_MASK) + ((later.0 & HALF_MASK) << INDEX_BITS) + IN_LINE;
        *second = (*second & INDEX_MASK) + (later.0 >> HALF << INDEX_BITS);
        Ok(())
    }
}
