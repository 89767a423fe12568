//! A question, and its answer from a whole timetable.

use core::ops::ControlFlow;

use super::buffer::Buffer;
use super::checker;
use super::error::{Error, Item};
use super::journey::{Itinerary, Serving};
use super::solver::layout::{Layout, Want};
use super::solver::{costs, itinerary};
use super::timetable::{Planet, Size, Timetable, Trip};
use crate::engine::progress::{Progress, Steps, Unwatched};

/// A question about a timetable.
///
/// Set the options ([`from`](Self::from), [`to`](Self::to), [`at`](Self::at), [`by`](Self::by),
/// [`progress`](Self::progress)), then ask for a [`cost`](Self::cost), the [`costs`](Self::costs)
/// to every planet or an [`itinerary`](Self::itinerary), or [`check`](Self::check) a journey of
/// your own.
///
/// Each of these first validates the timetable and the options, and returns the first error as
/// an [`Error`]. None of them allocates unless it is given a [`Buffer`] that grows.
///
/// ```
/// use startrain::{Query, Timetable, Train};
///
/// let trains = [
///     Train { from: 0, to: 1, departs: 1, arrives: 15, fare: 10 },
///     Train { from: 1, to: 2, departs: 20, arrives: 30, fare: 5 },
/// ];
/// let query = Query::new(Timetable::new(&[20, 30, 40], &trains, &[]));
/// let mut arena = [0; 1024];
/// assert_eq!(query.cost(&mut arena)?, Some(15));
/// assert_eq!(query.from(1).cost(&mut arena)?, Some(5));
/// assert_eq!(query.from(1).to(0).cost(&mut arena)?, None);
/// # Ok::<(), startrain::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a query does nothing until it is asked"]
pub struct Query<'a, P = Unwatched> {
    timetable: Timetable<'a>,
    options: Options,
    hook: P,
}

#[derive(Clone, Copy, Debug)]
struct Options {
    origin: u32,
    destination: Option<u32>,
    start: u32,
    deadline: u32,
}

impl<'a> Query<'a> {
    /// Asks about journeys from planet 0 to the last planet.
    pub const fn new(timetable: Timetable<'a>) -> Self {
        let options = Options { origin: 0, destination: None, start: 0, deadline: u32::MAX };
        Self { timetable, options, hook: Unwatched }
    }

    /// Calls `hook` as the work proceeds, to feed a watchdog or to cancel.
    ///
    /// It is called at the first step and then every 256 steps, in every phase. A step is a
    /// bounded piece of work, such as moving one key or visiting one tree node. Only the resizing
    /// of a [`Buffer`] that is a vector or a `Bump` goes uncounted.
    ///
    /// If the hook breaks, the query ends at once with [`Error::Cancelled`]. The arena can then be
    /// used again as it is.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use startrain::{Error, Query, Timetable};
    ///
    /// let query = Query::new(Timetable::new(&[1], &[], &[]));
    /// let mut arena = [0; 1024];
    /// let impatient = query.progress(|| ControlFlow::Break(()));
    /// assert_eq!(impatient.cost(&mut arena), Err(Error::Cancelled));
    /// assert_eq!(query.cost(&mut arena), Ok(Some(0)));
    /// ```
    pub const fn progress<F: FnMut() -> ControlFlow<()>>(self, hook: F) -> Query<'a, F> {
        Query { timetable: self.timetable, options: self.options, hook }
    }
}

impl<'a, P: Progress> Query<'a, P> {
    /// Starts on `planet`.
    pub const fn from(mut self, planet: u32) -> Self {
        self.options.origin = planet;
        self
    }

    /// Ends on `planet`. If that is also the origin, staying put is a journey.
    pub const fn to(mut self, planet: u32) -> Self {
        self.options.destination = Some(planet);
        self
    }

    /// Starts at `time` instead of 0, so that no train is taken that departs earlier.
    ///
    /// A meal that closes before then is over, and costs nothing. Any other is still to be eaten,
    /// no earlier than `time`. Trains and meals keep their numbers.
    ///
    /// ```
    /// use startrain::{Meal, Query, Timetable, Train};
    ///
    /// let trains = [
    ///     Train { from: 0, to: 1, departs: 360, arrives: 380, fare: 2 },
    ///     Train { from: 0, to: 1, departs: 840, arrives: 860, fare: 5 },
    /// ];
    /// let breakfast = [Meal { opens: 420, closes: 540 }];
    /// let query = Query::new(Timetable::new(&[10, 10], &trains, &breakfast));
    /// let mut arena = [0; 1024];
    /// assert_eq!(query.cost(&mut arena)?, Some(12));
    /// assert_eq!(query.at(780).cost(&mut arena)?, Some(5));
    /// assert_eq!(query.at(780).by(850).cost(&mut arena)?, None);
    /// # Ok::<(), startrain::Error>(())
    /// ```
    pub const fn at(mut self, time: u32) -> Self {
        self.options.start = time;
        self
    }

    /// Takes no train that arrives after `time`. Meals after the last train are still paid for.
    ///
    /// A deadline before the [start](Self::at) is an error.
    pub const fn by(mut self, time: u32) -> Self {
        self.options.deadline = time;
        self
    }

    /// The least total of fares and meals, or `None` if the destination cannot be reached.
    ///
    /// `arena` needs [`arena_bytes`](crate::arena_bytes).
    ///
    /// # Errors
    ///
    /// The first error in the timetable or the options, [`Error::ArenaTooSmall`],
    /// [`Error::OutOfMemory`] or [`Error::Cancelled`].
    pub fn cost(self, arena: &mut (impl Buffer<u8> + ?Sized)) -> Result<Option<u64>, Error> {
        let mut job = self.validate()?;
        let mut tables = Layout(job.size).claim(arena, Want::Cost)?;
        Ok(costs::to_one(&job.timetable, &job.trip, &mut tables, &mut job.steps)?)
    }

    /// The [`cost`](Self::cost) to every planet, in one sweep. The destination plays no part.
    ///
    /// `arena` needs [`arena_bytes`](crate::arena_bytes), and `costs` an entry for each planet.
    ///
    /// # Errors
    ///
    /// Those of [`cost`](Self::cost), and [`Error::NoRoom`] if `costs` is too short.
    ///
    /// ```
    /// use startrain::{Query, Timetable, Train};
    ///
    /// let trains = [Train { from: 0, to: 2, departs: 1, arrives: 2, fare: 9 }];
    /// let query = Query::new(Timetable::new(&[1, 1, 1], &trains, &[]));
    /// assert_eq!(query.costs(&mut [0; 1024], &mut [None; 8])?, [Some(0), None, Some(9)]);
    /// # Ok::<(), startrain::Error>(())
    /// ```
    pub fn costs<'b>(
        self,
        arena: &mut (impl Buffer<u8> + ?Sized),
        costs: &'b mut (impl Buffer<Option<u64>> + ?Sized),
    ) -> Result<&'b [Option<u64>], Error> {
        let mut job = self.to(0).validate()?;
        job.trip.destination = Trip::EVERYWHERE;
        let mut tables = Layout(job.size).claim(arena, Want::Cost)?;
        let planets = job.timetable.prices().len();
        let costs = costs.claim(planets).map_err(|short| short.in_list_of(Item::Planet))?;
        costs::to_all(&job.timetable, &job.trip, costs, &mut tables, &mut job.steps)?;
        Ok(costs)
    }

    /// The best journey, or `None` if the destination cannot be reached.
    ///
    /// `arena` needs [`itinerary_arena_bytes`](crate::itinerary_arena_bytes). `trains` needs an
    /// entry for each train taken, which is at most all of them, and `meals` one for each meal.
    /// Without a journey, both are left as they were.
    ///
    /// # The best journey
    ///
    /// This choice is a promise, on every platform and in every later release. Of all journeys:
    ///
    /// 1. the cheapest;
    /// 2. of those, the earliest to arrive, where staying put arrives first;
    /// 3. of those, the one with the fewest trains, counted exactly up to 2,000;
    /// 4. of those, the one that does its waiting early: going back from the last train, each
    ///    change is from the latest arrival that keeps 1 to 3.
    ///
    /// Where trains that arrive together are still tied, it takes the one that departs last, and
    /// then the one listed last.
    ///
    /// # Errors
    ///
    /// Those of [`cost`](Self::cost). If `trains` or `meals` is too short, [`Error::NoRoom`] gives
    /// the length needed.
    ///
    /// ```
    /// use startrain::{Meal, Place, Query, Serving, Timetable, Train};
    ///
    /// let timetable = Timetable::new(
    ///     &[20, 40],
    ///     &[Train { from: 0, to: 1, departs: 18, arrives: 40, fare: 40 }],
    ///     &[Meal { opens: 16, closes: 19 }, Meal { opens: 50, closes: 60 }],
    /// );
    /// let mut trains = heapless::Vec::<u32, 8>::new();
    /// let mut meals = [Serving::BLANK; 8];
    /// let found = Query::new(timetable).itinerary(&mut [0; 1024], &mut trains, &mut meals)?;
    /// let journey = found.expect("planet 1 can be reached");
    /// assert_eq!((journey.cost(), journey.trains()), (80, &[0][..]));
    /// assert_eq!(journey.meals(), [
    ///     Serving { time: 18, place: Place::Train(0), price: 0 },
    ///     Serving { time: 50, place: Place::Planet(1), price: 40 },
    /// ]);
    /// # Ok::<(), startrain::Error>(())
    /// ```
    pub fn itinerary<'b>(
        self,
        arena: &mut (impl Buffer<u8> + ?Sized),
        trains: &'b mut (impl Buffer<u32> + ?Sized),
        meals: &'b mut (impl Buffer<Serving> + ?Sized),
    ) -> Result<Option<Itinerary<'b>>, Error> {
        let mut job = self.validate()?;
        let mut tables = Layout(job.size).claim(arena, Want::Itinerary)?;
        itinerary::find(&job.timetable, &job.trip, &mut tables, trains, meals, &mut job.steps)
    }

    /// The cost of taking exactly these trains, in this order, with every meal as cheap as it can
    /// be.
    ///
    /// It needs no arena, and shares no logic with the solver, so it can vouch for an itinerary.
    ///
    /// # Errors
    ///
    /// The first error in the timetable or the options, or [`Error::Cancelled`]. If the trains are
    /// no journey, the error names the first impossible step.
    ///
    /// ```
    /// use startrain::{Error, Query, Timetable, Train};
    ///
    /// let trains = [Train { from: 0, to: 1, departs: 1, arrives: 2, fare: 9 }];
    /// let query = Query::new(Timetable::new(&[1, 1], &trains, &[]));
    /// assert_eq!(query.check(&[0]), Ok(9));
    /// assert!(matches!(query.check(&[0, 0]), Err(Error::WrongPlanet { step: 1, .. })));
    /// ```
    pub fn check(self, trains: &[u32]) -> Result<u64, Error> {
        let mut job = self.validate()?;
        checker::price(&job.timetable, &job.trip, trains, &mut job.steps)
    }

    /// The same question, for trains that are yet to come.
    #[inline]
    pub(crate) fn without_trains(self) -> Self {
        let timetable = Timetable::new(self.timetable.prices(), &[], self.timetable.meals());
        Self { timetable, ..self }
    }

    #[inline]
    pub(crate) fn validate(self) -> Result<Job<'a, P>, Error> {
        let Self { timetable, options: Options { origin, destination, start, deadline }, hook } =
            self;
        let mut steps = Steps::new(hook);
        let size = timetable.validate_in(&mut steps)?;
        let (planets, destination) = (size.planets, destination.unwrap_or(size.planets - 1));
        if let Some(&planet) = [origin, destination].iter().find(|&&planet| planet >= planets) {
            return Err(Error::UnknownEndpoint { planet, planets });
        }
        if deadline < start {
            return Err(Error::DeadlineBeforeStart { at: start, by: deadline });
        }
        let trip =
            Trip { origin: Planet(origin), destination: Planet(destination), start, deadline };
        Ok(Job { timetable, size, trip, steps })
    }
}

/// A query that has been validated.
pub(crate) struct Job<'a, P> {
    pub timetable: Timetable<'a>,
    pub size: Size,
    pub trip: Trip,
    pub steps: Steps<P>,
}
