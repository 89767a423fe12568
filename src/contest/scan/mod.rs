//! The scan: the caller pushes the trains through a pass, and few of them are kept.

pub(crate) mod layout;
pub(crate) mod peaks;
mod pool;
mod trail;

mod pass;

mod driver;

mod journey;
mod least;

use core::borrow::Borrow;
use core::{fmt, iter};

use crate::contest::buffer::{self, Buffer};
use crate::contest::error::{Error, Item};
use crate::contest::journey::{Itinerary, Serving};
use crate::contest::query::{Job, Query};
use crate::contest::timetable::{Planet, Timetable, Train};
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps, Unwatched};
use driver::Driver;

/// Answers a [`Query`] from trains that you push one at a time, in order of departure.
///
/// Its memory depends on how busy the railway is, and not on how many trains there are: see
/// [`scan_arena_bytes`](crate::scan_arena_bytes). The trains can come from flash, a card, a UART or
/// a generator, and you can do other work between pushes. The costs and the journey are those that
/// the query would find among the same trains.
///
/// ```
/// use startrain::{Meal, Query, Scan, Timetable, Train, scan_arena_bytes};
///
/// const TIMETABLE: Timetable = Timetable::new(
///     &[20, 30, 40],
///     &[
///         Train { from: 0, to: 1, departs: 1, arrives: 15, fare: 10 },
///         Train { from: 0, to: 2, departs: 18, arrives: 40, fare: 40 },
///         Train { from: 1, to: 2, departs: 20, arrives: 30, fare: 5 },
///     ],
///     &[Meal { opens: 16, closes: 19 }],
/// );
/// let mut arena = [0; scan_arena_bytes(3, 1, 2, 1).unwrap()];
///
/// let mut scan = Scan::new(Query::new(TIMETABLE), &mut arena)?;
/// TIMETABLE.trains().iter().try_for_each(|&train| scan.push(train))?;
/// assert_eq!(scan.cost(2)?, Some(40));
/// # Ok::<(), startrain::Error>(())
/// ```
#[must_use = "a scan knows no train until it is pushed"]
pub struct Scan<'a, P = Unwatched> {
    /// The prices and the meals.
    timetable: Timetable<'a>,
    driver: Driver<'a>,
    steps: Steps<P>,
}

impl<'a, P: Progress> Scan<'a, P> {
    /// Starts a scan for costs, with the prices, meals, options and progress hook of `query`.
    ///
    /// The trains of the query's timetable play no part, and it need not have any.
    ///
    /// The scan uses all of `arena`, whose alignment and contents do not matter. One smaller than
    /// [`scan_arena_bytes`](crate::scan_arena_bytes) is often enough, and may be tried: if it is
    /// not, a push says so. [`least_arena_bytes`](Self::least_arena_bytes) finds how small.
    ///
    /// # Errors
    ///
    /// The first error in the prices, the meals or the options, or [`Error::Cancelled`].
    /// [`Error::ArenaTooSmall`] gives the least size in which a scan can start.
    #[inline(always)] // As for `with_trail`.
    pub fn new(query: Query<'a, P>, arena: &'a mut [u8]) -> Result<Self, Error> {
        Self::with_trail(query, arena, &mut [])
    }

    /// Like [`new`](Self::new), but can also give the best journey to the query's destination.
    ///
    /// `trail` remembers one number for each of the latest trains. One as long as the *trains
    /// considered*, those from the first that lies between the start and the deadline to the last,
    /// is always enough for [`trains`](Self::trains). For an [`itinerary`](Self::itinerary), any
    /// length but 0 will do.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    #[inline(always)] // Built in place and not copied, a scan spares a Cortex-M0 100 bytes of stack.
    pub fn with_trail(
        query: Query<'a, P>,
        arena: &'a mut [u8],
        trail: &'a mut [u32],
    ) -> Result<Self, Error> {
        let Job { timetable, trip, mut steps, .. } = query.without_trains().validate()?;
        let mut driver = Driver::new(&timetable, trip, arena, trail, &mut steps)?;
        driver.start(&mut steps)?;
        Ok(Self { timetable, driver, steps })
    }

    /// Takes the next train. Trains are numbered from 0 as they are pushed, refused ones too, so
    /// the numbers are those of your own list.
    ///
    /// Most pushes take a few steps. Now and then one collects the whole arena, and calls the
    /// progress hook as it goes.
    ///
    /// # Errors
    ///
    /// After [`Error::UnknownPlanet`], [`Error::TrainTimes`], [`Error::OutOfOrder`], or
    /// [`Error::TooMany`] past [`MAX_COUNT`](crate::MAX_COUNT) pushes, the scan goes on without
    /// the train. After [`Error::ArenaFull`] or [`Error::Cancelled`], every call returns that error.
    pub fn push(&mut self, train: Train) -> Result<(), Error> {
        self.driver.push(&train, &mut self.steps)
    }

    /// The least cost to `planet` by the trains so far, or `None` if it cannot be reached. More
    /// trains may be pushed afterwards.
    ///
    /// It looks at each train that is under way, so for many planets use [`costs`](Self::costs).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownEndpoint`], [`Error::Cancelled`], or the error that ended the scan.
    pub fn cost(&mut self, planet: u32) -> Result<Option<u64>, Error> {
        let pass = self.driver.pass()?;
        let planets = self.timetable.prices().count();
        if planet >= planets {
            return Err(Error::UnknownEndpoint { planet, planets });
        }
        let mut best = pass.final_score(Planet(planet))?;
        pass.for_each_under_way(&mut self.steps, |to, score| {
            if to == Planet(planet) {
                best = best.min(score);
            }
            Ok(())
        })?;
        Ok(best.cost())
    }

    /// The [`cost`](Self::cost) to every planet. `costs` needs an entry for each.
    ///
    /// # Errors
    ///
    /// [`Error::NoRoom`], [`Error::OutOfMemory`], [`Error::Cancelled`], or the error that ended the
    /// scan.
    pub fn costs<'b>(
        &mut self,
        costs: &'b mut (impl Buffer<Option<u64>> + ?Sized),
    ) -> Result<&'b [Option<u64>], Error> {
        let pass = self.driver.pass()?;
        let planets = self.timetable.prices().len();
        let costs = costs.claim(planets).map_err(|short| short.in_list_of(Item::Planet))?;
        for (cost, planet) in costs.iter_mut().zip(0..) {
            self.steps.take()?;
            *cost = pass.final_score(Planet(planet))?.cost();
        }
        pass.for_each_under_way(&mut self.steps, |to, score| {
            let cost = costs.at_mut(to.0)?;
            *cost = cost.iter().copied().chain(score.cost()).min();
            Ok(())
        })?;
        Ok(costs)
    }

    /// The numbers of the trains of [the best journey](Query::itinerary) so far, in travel order,
    /// or `None` if the destination cannot be reached. This is for trains that come only once.
    ///
    /// To serve the meals, ask the same query for an itinerary in a timetable of just these trains.
    ///
    /// # Errors
    ///
    /// [`Error::TrailTooShort`] gives a length that is enough, and leaves the costs as they are.
    /// Otherwise, those of [`costs`](Self::costs).
    pub fn trains<'b>(
        &mut self,
        trains: &'b mut (impl Buffer<u32> + ?Sized),
    ) -> Result<Option<&'b [u32]>, Error> {
        self.driver.check_alive()?;
        if self.driver.ending().score.cost().is_none() {
            return Ok(None);
        }
        journey::trace(&mut self.driver, None::<iter::Empty<_>>, trains, &mut self.steps).map(Some)
    }

    /// [The best journey](Query::itinerary) with its meals, or `None` if the destination cannot be
    /// reached. `replay` must give the trains that were pushed, in the same order.
    ///
    /// This ends the scan, even if it fails, so ask for any [`costs`](Self::costs) first.
    ///
    /// Where the trail has forgotten the journey, the scan goes over the earlier trains again. With
    /// C trains considered and a trail of length T, there are at most ⌈C ÷ T⌉ passes, the pushes
    /// being the first, or twice as many if the journey takes more than 2,000 trains. `replay` is
    /// then read once more, to serve the meals.
    ///
    /// ```
    /// use startrain::{Query, Scan, Serving, Timetable, Train};
    ///
    /// let hop = |from| Train { from, to: from + 1, departs: from, arrives: from + 1, fare: 2 };
    /// let running = (0..9).map(hop);
    /// let query = Query::new(Timetable::new(&[5; 10], &[], &[])).to(6);
    ///
    /// let (mut arena, mut trail) = ([0; 1024], [0; 4]);
    /// let mut scan = Scan::with_trail(query, &mut arena, &mut trail)?;
    /// running.clone().try_for_each(|train| scan.push(train))?;
    /// let (mut trains, mut meals) = ([0; 9], [Serving::BLANK; 0]);
    /// let journey = scan.itinerary(running, &mut trains, &mut meals)?.expect("there is one");
    /// assert_eq!((journey.cost(), journey.trains()), (12, &[0, 1, 2, 3, 4, 5][..]));
    /// # Ok::<(), startrain::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::ReplayDiffers`] if `replay` yields no journey of the scan's cost, and
    /// [`Error::TrailTooShort`] if the trail is empty. Otherwise, those of [`costs`](Self::costs).
    pub fn itinerary<'b>(
        mut self,
        replay: impl IntoIterator<Item: Borrow<Train>, IntoIter: Clone>,
        trains: &'b mut (impl Buffer<u32> + ?Sized),
        meals: &'b mut (impl Buffer<Serving> + ?Sized),
    ) -> Result<Option<Itinerary<'b>>, Error> {
        let Self { timetable, driver, steps } = &mut self;
        driver.check_alive()?;
        let Some(cost) = driver.ending().score.cost() else { return Ok(None) };
        let replay = replay.into_iter().map(|train| *train.borrow());
        let meals = meals.claim(timetable.meals().len()).map_err(|s| s.in_list_of(Item::Meal))?;
        let trains = journey::trace(driver, Some(replay.clone()), trains, steps)?;
        if journey::serve_all(driver, timetable, trains, replay, meals, steps)? != cost {
            return Err(Error::ReplayDiffers);
        }
        Ok(Some(Itinerary { cost, trains, meals }))
    }

    /// The least arena that would have served for the trains so far: that many bytes are enough,
    /// and one byte less is not. `replay` must start with the trains that were pushed.
    ///
    /// This ends the scan. It finds the size by bisection, in at most 20 passes over `replay`.
    ///
    /// The size holds for the same query and trains, on any platform. With a trail it can be larger
    /// than without, though the trail's length does not matter. An arena is only found to be full
    /// when it is collected, and its size decides when that is. So a smaller one can serve by luck,
    /// and a larger one can fail, short of [`scan_arena_bytes`](crate::scan_arena_bytes).
    ///
    /// ```
    /// use startrain::{Error, Query, Scan, Timetable, Train};
    ///
    /// let hop = |from| Train { from, to: from + 1, departs: from, arrives: from + 1, fare: 2 };
    /// let running = (0..9).map(hop);
    /// let query = Query::new(Timetable::new(&[5; 100], &[], &[]));
    /// let least_in = |arena: &mut [u8]| {
    ///     let mut scan = Scan::new(query, arena)?;
    ///     running.clone().try_for_each(|train| scan.push(train))?;
    ///     scan.least_arena_bytes(running.clone())
    /// };
    ///
    /// let mut arena = [0; 4096];
    /// let least = least_in(&mut arena)?;
    /// assert_eq!(least_in(&mut arena[..least]), Ok(least));
    /// assert!(matches!(least_in(&mut arena[..least - 1]), Err(Error::ArenaFull { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::ReplayDiffers`] if a pass over `replay` ends early or with another cost,
    /// [`Error::Cancelled`], or the error that ended the scan.
    pub fn least_arena_bytes(
        mut self,
        replay: impl IntoIterator<Item: Borrow<Train>, IntoIter: Clone>,
    ) -> Result<usize, Error> {
        let replay = replay.into_iter().map(|train| *train.borrow());
        let cells = least::cells(&mut self.driver, replay, &mut self.steps)?;
        let (planets, meals) = (self.timetable.prices().count(), self.timetable.meals().count());
        buffer::needed(layout::bytes(planets, meals, cells))
    }
}

impl<P> fmt::Debug for Scan<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").finish_non_exhaustive()
    }
}
