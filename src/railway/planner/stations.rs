//! The best way to be ready for a departure at each station.
//!
//! With no meals, waiting is free and that is one score. With meals, it is the front of a queue.

use super::stays::Stays;
use crate::engine::error::EngineError;
use crate::engine::index::Position;
use crate::engine::memory::Table;
use crate::railway::error::PassError;
use crate::railway::image::Station;
use crate::railway::record::Records;
use crate::railway::score::Score;

/// The bits of a station's state. Most departures need look at nothing else.
const REACHED: u8 = 1;
const NEAR_ORIGIN: u8 = 2;
/// It is set once a ride has arrived there.
const NO_WALKS: u8 = 4;

#[allow(clippy::large_enum_variant, reason = "a search has one, and no heap")]
pub(super) enum Waiting<'a> {
    /// A station's score is only read once it is `REACHED`.
    Free(Records<'a, Score>),
    Priced(Stays<'a>),
}

pub(super) struct Stations<'a> {
    states: &'a mut [u8],
    waiting: Waiting<'a>,
}

impl<'a> Stations<'a> {
    /// They must then be [cleared](Self::clear).
    #[inline]
    pub(super) fn new(states: &'a mut [u8], waiting: Waiting<'a>) -> Self {
        Self { states, waiting }
    }

    pub(super) fn clear(&mut self) -> Result<(), EngineError> {
        self.states.fill(0);
        match &mut self.waiting {
            Waiting::Free(_) => Ok(()),
            Waiting::Priced(stays) => stays.clear(),
        }
    }

    /// Notes that a station is the origin, or a walk away from it.
    pub(super) fn set_near_origin(&mut self, station: Station) -> Result<(), EngineError> {
        *self.states.at_mut(station.0)? |= NEAR_ORIGIN;
        Ok(())
    }

    #[inline]
    pub(super) fn is_near_origin(&self, station: Station) -> bool {
        self.state(station) & NEAR_ORIGIN != 0
    }

    /// Whether the travellers may be there at all.
    #[inline]
    pub(super) fn may_be_at(&self, station: Station) -> bool {
        self.state(station) & (REACHED | NEAR_ORIGIN) != 0
    }

    /// The stays, if there are meals.
    #[inline]
    pub(super) fn stays(&self) -> Option<&Stays<'a>> {
        match &self.waiting {
            Waiting::Free(_) => None,
            Waiting::Priced(stays) => Some(stays),
        }
    }

    #[inline]
    pub(super) fn advance(&mut self, now: u32) -> Result<(), EngineError> {
        match &mut self.waiting {
            Waiting::Free(_) => Ok(()),
            Waiting::Priced(stays) => stays.advance(now).map(drop),
        }
    }

    /// Notes that no walk leaves a station.
    pub(super) fn set_no_walks(&mut self, station: Station) -> Result<(), EngineError> {
        *self.states.at_mut(station.0)? |= NO_WALKS;
        Ok(())
    }

    #[inline]
    pub(super) fn has_no_walks(&self, station: Station) -> bool {
        self.state(station) & NO_WALKS != 0
    }

    /// Whether it is quick to see that leaving a run at a station, with a score, leads to nothing.
    #[inline]
    pub(super) fn is_dead_end(&self, station: Station, score: Score) -> bool {
        self.state(station) == REACHED | NO_WALKS
            && self.free_score(station).is_some_and(|best| best <= score)
    }

    /// The score of all who wait at a station, if that is one number.
    #[inline]
    pub(super) fn only_score(&self, station: Station) -> Option<Score> {
        self.free_score(station).filter(|_| !self.is_near_origin(station))
    }

    /// Of a station that has been reached.
    #[inline]
    fn free_score(&self, station: Station) -> Option<Score> {
        let Waiting::Free(scores) = &self.waiting else { return None };
        scores.find(station.0)
    }

    /// Whether being ready at a `time` that is still to come may beat all that is known so far.
    #[inline]
    pub(super) fn is_of_use(
        &self,
        station: Station,
        time: u32,
        score: Score,
    ) -> Result<bool, EngineError> {
        match &self.waiting {
            _ if self.state(station) & REACHED == 0 => Ok(true),
            Waiting::Free(scores) => Ok(score < scores.get(station.0)?),
            Waiting::Priced(stays) => stays.is_of_use(station, time, score),
        }
    }

    /// The travellers can be ready at a station now.
    #[inline]
    pub(super) fn arrive(
        &mut self,
        station: Station,
        now: u32,
        score: Score,
    ) -> Result<(), PassError> {
        if self.is_of_use(station, now, score)? {
            *self.states.at_mut(station.0)? |= REACHED;
            match &mut self.waiting {
                Waiting::Free(scores) => scores.set(station.0, score)?,
                Waiting::Priced(stays) => stays.begin(station, now, score)?,
            }
        }
        Ok(())
    }

    /// The best score of having waited at a station until now, and the position of that stay.
    #[inline]
    pub(super) fn best(
        &mut self,
        station: Station,
    ) -> Result<Option<(Score, Position)>, EngineError> {
        if self.state(station) & REACHED == 0 {
            return Ok(None);
        }
        match &mut self.waiting {
            Waiting::Free(scores) => Ok(Some((scores.get(station.0)?, Position(0)))),
            Waiting::Priced(stays) => stays.best(station),
        }
    }

    #[inline]
    fn state(&self, station: Station) -> u8 {
        self.states.find(station.0).copied().unwrap_or(0)
    }
}
