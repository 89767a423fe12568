//! Checks and numbers the trains that are pushed, and takes each through the pass.

use super::pass::{Pass, PassError, START};
use super::pool::Ride;
use super::trail::Trail;
use crate::contest::error::{Error, Item};
use crate::contest::score::Ending;
use crate::contest::timetable::{Planet, Timetable, Train, Trip};
use crate::engine::error::EngineError;
use crate::engine::index::MAX_COUNT;
use crate::engine::memory::{Table, to_usize};
use crate::engine::progress::{Progress, Steps};

pub(super) struct Driver<'a> {
    pass: Pass<'a>,
    trail: Trail<'a>,
    planets: u32,
    trip: Trip,
    /// The trains pushed so far, and the latest departure among those accepted.
    pushed: u32,
    now: u32,
    ending: Ending<u32>,
    error: Option<PassError>,
}

impl<'a> Driver<'a> {
    /// Sorts the meals. The driver must then be [started](Self::start).
    #[inline(always)] // As for `Pass::new`.
    pub(super) fn new(
        timetable: &Timetable<'a>,
        trip: Trip,
        arena: &'a mut [u8],
        ring: &'a mut [u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, Error> {
        let (prices, meals) = (timetable.prices(), timetable.meals());
        Ok(Self {
            pass: Pass::new(prices, meals, trip.start, arena, steps)?,
            trail: Trail::new(ring),
            planets: prices.count(),
            trip,
            pushed: 0,
            now: 0,
            ending: Ending::none(START),
            error: None,
        })
    }

    /// Forgets every train, and starts again.
    pub(super) fn restart(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        self.pass.rewind(steps)?;
        self.trail.clear();
        self.pushed = 0;
        self.now = 0;
        self.ending = Ending::none(START);
        self.start(steps)
    }

    #[inline]
    pub(super) fn start(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        let start = self.pass.start(self.trip.origin)?;
        if start.to == self.trip.destination {
            self.ending.score = self.pass.staying(&start, steps)?;
        }
        Ok(())
    }

    /// Takes the next train, or refuses it and stays as it was. After any other error, the pass
    /// has [failed](Self::check_alive).
    #[inline]
    pub(super) fn push(
        &mut self,
        train: &Train,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), Error> {
        self.check_alive()?;
        let number = self.pushed;
        if number == MAX_COUNT {
            return Err(Error::TooMany { item: Item::Train, count: to_usize(MAX_COUNT + 1) });
        }
        self.pushed += 1;
        train.validate(number, self.planets)?;
        if train.departs < self.now {
            return Err(Error::OutOfOrder {
                train: number,
                departs: train.departs,
                previous: self.now,
            });
        }
        self.now = train.departs;
        self.error = self.ride(number, train, steps).err();
        self.check_alive()
    }

    #[inline]
    pub(super) fn check_alive(&self) -> Result<(), Error> {
        match self.error {
            None => Ok(()),
            Some(PassError::Full) => Err(Error::ArenaFull { train: self.pushed - 1 }),
            Some(PassError::Engine(error)) => Err(error.into()),
        }
    }

    #[inline]
    fn ride(
        &mut self,
        number: u32,
        train: &Train,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), PassError> {
        steps.take()?;
        if !self.trip.allows(train) {
            return Ok(());
        }
        self.pass.advance(train.departs, steps)?;
        self.trail.consider(number);
        let Some((previous, score)) = self.pass.board(Planet(train.from), steps)? else {
            return Ok(());
        };
        steps.take()?;
        self.trail.change(previous, number);

        let (to, arrives) = (Planet(train.to), train.arrives);
        let ride = Ride { train: number, to, arrives, score: score.after_train(train.fare) };
        // With no trail, no journey is asked for.
        let staying = self.pass.alight(ride, !self.trail.is_empty(), steps)?;
        if to == self.trip.destination {
            self.ending.improve(Ending { score: staying, arrives, last: number });
        }
        Ok(())
    }

    /// The pass, unless it has failed.
    #[inline]
    pub(super) fn pass(&mut self) -> Result<&mut Pass<'a>, Error> {
        self.check_alive()?;
        Ok(&mut self.pass)
    }

    pub(super) fn pushed(&self) -> u32 {
        self.pushed
    }

    pub(super) fn trip(&self) -> &Trip {
        &self.trip
    }

    /// The best way to end on the destination, by the trains so far.
    pub(super) fn ending(&self) -> Ending<u32> {
        self.ending
    }

    /// The train before one of the best journey, unless the trail has forgotten it.
    pub(super) fn before(&mut self, train: u32) -> Result<u32, Error> {
        self.trail.before(train).ok_or_else(|| self.trail.too_short())
    }

    /// The indices of the meals, in order of opening.
    pub(super) fn meals_by_opening(&self) -> &'a [u32] {
        self.pass.meals_by_opening()
    }
}
