//! What the sweep keeps in a train's cell, until the train arrives and the queues take it over.
//!
//! | The train is | First eight bytes | Last eight |
//! | --- | --- | --- |
//! | yet to depart | its fare and the planet `from` | the planet `to`, and a departure |
//! | under way | its score | the same |
//!
//! The cells are in order of arrival. The last field is no part of the train: in cell `n`, it says
//! which train is the `n`-th to depart. It is read before the queues take cell `n` over, since no
//! more trains have arrived than have departed.

use crate::contest::score::{Cell, Score};
use crate::contest::timetable::{Planet, Train, Trip};
use crate::engine::error::EngineError;
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};
use crate::engine::queues::Record;

/// Where a train leaves from if the trip does not allow it.
const NOWHERE: u32 = u32::MAX;

pub(super) struct Trains<'a>(pub &'a mut [Cell]);

impl Trains<'_> {
    /// Widens the order of arrival, with which the cells begin, into a cell for each train.
    pub(super) fn load(
        self,
        trains: &[Train],
        trip: &Trip,
        by_departure: &[u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        // From the back, a cell only overwrites entries that have been read.
        for index in (0..trains.count()).rev() {
            steps.take()?;
            let train = trains.at(*self.0.as_flattened().at(index)?)?;
            let from = if trip.allows(train) { train.from } else { NOWHERE };
            *self.0.at_mut(index)? = [train.fare, from, train.to, *by_departure.at(index)?];
        }
        Ok(())
    }

    /// The train that departs after `earlier` others.
    #[inline]
    pub(super) fn departure(self, earlier: u32) -> Result<Record, EngineError> {
        let [.., departure] = *self.0.at(earlier)?;
        Ok(Record(departure))
    }

    /// The planet that a train is yet to leave and its fare, if the trip allows it.
    #[inline]
    pub(super) fn boarding(self, train: Record) -> Result<Option<(Planet, u32)>, EngineError> {
        let [fare, from, ..] = *self.0.at(train.0)?;
        Ok((from != NOWHERE).then_some((Planet(from), fare)))
    }

    #[inline]
    pub(super) fn board(self, train: Record, score: Score) -> Result<(), EngineError> {
        let [low, high, ..] = self.0.at_mut(train.0)?;
        [*low, *high] = score.to_words();
        Ok(())
    }

    /// The planet that a train under way is bound for, and the best score of having ridden it.
    #[inline]
    pub(super) fn ride(self, train: Record) -> Result<(Planet, Score), EngineError> {
        let [low, high, to, _] = *self.0.at(train.0)?;
        Ok((Planet(to), Score::from_words([low, high])))
    }
}
