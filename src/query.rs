//! The one way to ask.

use core::ops::ControlFlow;

use crate::base::buffer::Buffer;
use crate::base::error::{Error, Item};
use crate::base::journey::{Itinerary, Serving};
use crate::base::progress::{Progress, Steps, Unwatched};
use crate::base::timetable::Timetable;
use crate::checker;
use crate::solver::layout::{Layout, Want};
use crate::solver::{costs, itinerary};

/// A question about a timetable.
///
/// Set the options ([`from`](Self::from), [`to`](Self::to), [`progress`](Self::progress)), then
/// ask for a [`cost`](Self::cost), the [`costs`](Self::costs) to every planet or an
/// [`itinerary`](Self::itinerary), or [`check`](Self::check) a journey of your own.
///
/// Each of these first validates the timetable and the two planets, and returns the first fault as
/// an [`Error`]. None of them panics, and none allocates unless it is given a [`Buffer`] that grows.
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
    origin: u32,
    destination: Option<u32>,
    hook: P,
}

impl<'a> Query<'a> {
    /// Asks about journeys from planet 0 to the last planet.
    pub const fn new(timetable: Timetable<'a>) -> Self {
        Self { timetable, origin: 0, destination: None, hook: Unwatched }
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
        let Self { timetable, origin, destination, .. } = self;
        Query { timetable, origin, destination, hook }
    }
}

impl<'a, P: Progress> Query<'a, P> {
    /// Starts on `planet`, at time 0.
    pub const fn from(mut self, planet: u32) -> Self {
        self.origin = planet;
        self
    }

    /// Ends on `planet`. If that is also the origin, staying put is a journey.
    pub const fn to(mut self, planet: u32) -> Self {
        self.destination = Some(planet);
        self
    }

    /// The least total of fares and meals, or `None` if the destination cannot be reached.
    ///
    /// `arena` needs [`arena_bytes`](crate::arena_bytes).
    pub fn cost(self, arena: &mut (impl Buffer<u8> + ?Sized)) -> Result<Option<u64>, Error> {
        let mut job = self.validate()?;
        let (mut tables, _) = job.layout.claim(arena, Want::Cost)?;
        Ok(costs::to_one(&job.timetable, job.ends, &mut tables, &mut job.steps)?)
    }

    /// The [`cost`](Self::cost) to every planet, in one sweep. The destination plays no part.
    ///
    /// `arena` needs [`arena_bytes`](crate::arena_bytes), and `costs` an entry for each planet.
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
        let mut job = self.validate()?;
        let (mut tables, _) = job.layout.claim(arena, Want::Cost)?;
        let planets = job.timetable.prices().len();
        let costs = costs.claim(planets).map_err(|short| short.in_list_of(Item::Planet))?;
        costs::to_all(&job.timetable, job.ends.0, costs, &mut tables, &mut job.steps)?;
        Ok(costs)
    }

    /// A cheapest journey, or `None` if the destination cannot be reached.
    ///
    /// `arena` needs [`itinerary_arena_bytes`](crate::itinerary_arena_bytes). `trains` needs an
    /// entry for each train taken, which is at most all of them, and `meals` one for each meal.
    /// If either is too small, [`Error::NoRoom`] gives the length needed. Without a journey, both
    /// are left as they were.
    ///
    /// Among equally cheap journeys, the choice is the same on every platform.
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
        let memory = job.layout.claim(arena, Want::Itinerary)?;
        itinerary::find(&job.timetable, job.ends, memory, trains, meals, &mut job.steps)
    }

    /// The cost of taking exactly these trains, in this order, with every meal as cheap as it can
    /// be. If that is no journey, the error names the first impossible step.
    ///
    /// It needs no arena, and shares no logic with the solver, so it can vouch for an itinerary.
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
        checker::price(&job.timetable, job.ends, trains, &mut job.steps)
    }

    #[inline]
    fn validate(self) -> Result<Job<'a, P>, Error> {
        let Self { timetable, origin, destination, hook } = self;
        let mut steps = Steps::new(hook);
        let size = timetable.validate(&mut steps)?;
        let (planets, destination) = (size.planets, destination.unwrap_or(size.planets - 1));
        if let Some(&planet) = [origin, destination].iter().find(|&&planet| planet >= planets) {
            return Err(Error::UnknownEndpoint { planet, planets });
        }
        Ok(Job { timetable, ends: (origin, destination), layout: Layout(size), steps })
    }
}

/// A query that has been validated.
struct Job<'a, P> {
    timetable: Timetable<'a>,
    /// The origin and the destination.
    ends: (u32, u32),
    layout: Layout,
    steps: Steps<P>,
}
