//! Finds the best journey in one round, and then traces its legs back in one more for each change.
//!
//! No trail is kept, so that the arena need not grow with the journey or with the time searched.
//! Each further round stops earlier than the one before, and follows only what scores better.

mod fleet;
mod layout;

mod departures;

mod round;

use core::{fmt, mem};

use super::error::RailwayError;
use super::image::Station;
use super::journey::{Journey, Leg};
use super::question::{Free, Question, Tariff};
use crate::engine::error::Invariant;
use crate::engine::pass::START;
pub use layout::Budget;
use round::{Alighting, Round};

/// [`Search::step`] states it.
const STEPS_PER_PIECE: u32 = 64;

impl<'a, T: Tariff> Question<'a, T> {
    /// The best journey, or `None` if there is none by the deadline.
    ///
    /// A [`Budget`] gives a size of `arena` that is enough. A smaller one often is too, and may be
    /// tried. Its alignment and contents do not matter. `legs` needs an entry for each ride and
    /// each walk, for which 16 is ample on most railways. The journey is written to its front.
    ///
    /// # Errors
    ///
    /// Those of [`search`](Self::search) and [`Search::finish`].
    pub fn plan(
        self,
        arena: &mut [u8],
        legs: &'a mut [Leg],
    ) -> Result<Option<Journey<'a>>, RailwayError> {
        self.search(arena, legs)?.finish()
    }

    /// Starts to [`plan`](Self::plan), and leaves the work to be done a piece at a time.
    ///
    /// # Errors
    ///
    /// The first fault of the question, or [`RailwayError::ArenaTooSmall`].
    #[inline]
    pub fn search<'m>(
        self,
        arena: &'m mut [u8],
        legs: &'a mut [Leg],
    ) -> Result<Search<'a, 'm, T>, RailwayError>
    where
        'a: 'm,
    {
        let (meals, to) = (self.meals, self.to);
        let round = Round::new(self, arena)?;
        let journey = Journey { cost: 0, arrives: 0, legs: &[], meals };
        Ok(Search { round, journey, legs, traced: 0, reached: to, outcome: None })
    }
}

/// A question that is being answered, so that other tasks can run between the pieces of work.
///
/// ```
/// use startrain::railway::{Leg, Question, Railway};
///
/// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
/// let (from, to) = (railway.find("Seaholm")?, railway.find("High Tarn")?);
/// let question = Question::new(&railway, from, to, railway.parse_time("2027-03-02T07:30")?);
///
/// let (mut arena, mut legs) = ([0; 4096], [Leg::BLANK; 16]);
/// let mut search = question.search(&mut arena, &mut legs)?;
/// while search.step() {
///     // Yield to other tasks, feed a watchdog, or give up by dropping the search.
/// }
/// assert_eq!(search.finish()?.map(|journey| journey.legs().len()), Some(3));
/// # Ok::<(), startrain::railway::RailwayError>(())
/// ```
///
/// The journey keeps what has the lifetime `'a`. The arena is only borrowed for `'m`. So a search
/// that outlives a function needs the railway, the arena and the lists in statics.
#[must_use = "a search does nothing until it is stepped or finished"]
pub struct Search<'a, 'm, T = Free> {
    round: Round<'m, T>,
    /// All but its legs, once the first round is over.
    journey: Journey<'a>,
    /// The legs, from the last back. Those that do not fit are still counted in `traced`.
    legs: &'a mut [Leg],
    traced: usize,
    /// Where the earliest of them begins.
    reached: Station,
    /// Whether there is a journey, once the search is over.
    outcome: Option<Result<bool, RailwayError>>,
}

impl<'a, T: Tariff> Search<'a, '_, T> {
    /// Does a piece of the work, and says whether more is left. Any error waits for
    /// [`finish`](Self::finish).
    ///
    /// A piece is about 64 departures. Now and then one also visits every station and the whole
    /// arena, to collect what no longer matters or to begin tracing another leg.
    #[must_use = "it says whether more is left"]
    pub fn step(&mut self) -> bool {
        if self.outcome.is_none() {
            self.outcome = self.work().transpose();
        }
        self.outcome.is_none()
    }

    /// Does whatever work is left, and gives the best journey, or `None` if there is none.
    ///
    /// # Errors
    ///
    /// [`RailwayError::ArenaFull`], [`RailwayError::TooManyLegs`], [`RailwayError::TooLarge`],
    /// [`RailwayError::TariffChanged`], or [`RailwayError::ImageDamaged`] if the image's header
    /// proves false.
    #[inline]
    pub fn finish(mut self) -> Result<Option<Journey<'a>>, RailwayError> {
        while self.step() {}
        if !self.outcome.or_broken()?? {
            return Ok(None);
        }
        let (needed, given) = (self.traced, self.legs.len());
        let legs =
            self.legs.get_mut(..needed).ok_or(RailwayError::TooManyLegs { needed, given })?;
        // `reverse` can leave a panic in the program.
        let (front, back) = legs.split_at_mut_checked(needed / 2).or_broken()?;
        front.iter_mut().zip(back.iter_mut().rev()).for_each(|(a, b)| mem::swap(a, b));
        Ok(Some(Journey { legs, ..self.journey }))
    }

    /// Gives whether there is a journey, if that piece was the last.
    fn work(&mut self) -> Result<Option<bool>, RailwayError> {
        if !self.round.work(STEPS_PER_PIECE)? {
            return Ok(None);
        }
        let found = *self.round.found();
        if self.traced == 0 {
            let Some(cost) = found.score.cost() else { return Ok(Some(false)) };
            self.journey.cost = cost;
            self.journey.arrives = found.arrives;
        } else if found.last.is_none() {
            return Err(RailwayError::TariffChanged);
        }

        if let Some(ride) = found.last {
            self.trace_walk(ride.station, ride.arrives)?;
            self.trace_ride(&ride)?;
            // That hop came before this ride's, so the rounds come to an end.
            if ride.ticket.previous != START {
                self.round.seek_hop(ride.ticket.previous, ride.ticket.before)?;
                return Ok(None);
            }
        }
        let Question { from, at, .. } = *self.round.question();
        self.trace_walk(from, at)?;
        Ok(Some(true))
    }

    /// Adds the walk that leads to the legs so far, unless they begin at that very station.
    fn trace_walk(&mut self, from: Station, departs: u32) -> Result<(), RailwayError> {
        let (question, to) = (self.round.question(), self.reached);
        if from != to {
            let (_, seconds) =
                question.railway.walks(from).find(|walk| walk.0 == to).or_broken()?;
            let arrives = question.ready(departs, seconds);
            self.trace(Leg { from, to, departs, arrives, stays_from: arrives, ..Leg::BLANK });
        }
        Ok(())
    }

    fn trace_ride(&mut self, ride: &Alighting) -> Result<(), RailwayError> {
        let Alighting { run, ticket, station: to, arrives, score } = *ride;
        let question = self.round.question();
        self.trace(Leg {
            run: Some(run),
            from: ticket.from,
            to,
            departs: ticket.departs,
            arrives,
            fare: score.cost().or_broken()? - ticket.before.cost().or_broken()?,
            stays_from: question.ready(arrives, question.railway.change_time(to)),
            meal_price: 0,
        });
        Ok(())
    }

    fn trace(&mut self, leg: Leg) {
        if let Some(slot) = self.legs.get_mut(self.traced) {
            *slot = Leg { meal_price: self.round.meal_price(leg.to), ..leg };
        }
        self.traced += 1;
        self.reached = leg.from;
    }
}

impl<T> fmt::Debug for Search<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").finish_non_exhaustive()
    }
}
