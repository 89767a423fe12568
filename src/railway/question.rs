//! What the travellers ask of a railway.

use super::civil::DAY;
use super::error::RailwayError;
use super::image::format::DEFAULT_CHANGE;
use super::image::{Railway, Run, Station};
use super::journey::Journey;
use super::score::{MOST_MARGIN, Order, Score};
use super::units::Seconds;
use crate::engine::index::within_limit;
use crate::engine::meal::Meal;

const LONGEST_WAIT: u32 = 366 * DAY;
const _: () = assert!(LONGEST_WAIT <= MOST_MARGIN);

/// What travelling costs. Whatever a tariff does not price is free.
///
/// A search asks the same thing many times, and must get the same answer each time.
///
/// ```
/// use startrain::railway::{Leg, Question, Railway, Run, Station, Tariff};
///
/// /// A regional pass: it is valid only on the R lines, and each hop costs a little.
/// struct Regional<'a>(&'a Railway<'a>);
///
/// impl Tariff for Regional<'_> {
///     fn boarding(&self, run: Run, _: Station, _: u32) -> Option<u32> {
///         self.0.label(run).starts_with('R').then_some(0)
///     }
///     fn hop(&self, _: Run, _: Station, _: Station, _: u32) -> Option<u32> {
///         Some(20)
///     }
/// }
///
/// let railway = Railway::open(include_bytes!("../../examples/data/coast.rail"))?;
/// let (from, to) = (railway.find("Seaholm")?, railway.find("Kingsmoor")?);
/// let question = Question::new(&railway, from, to, railway.parse_time("2027-03-02T07:30")?);
/// let mut legs = [Leg::BLANK; 16];
/// let journey = question.tariff(Regional(&railway)).plan(&mut [0; 4096], &mut legs)?.unwrap();
/// assert_eq!((journey.cost(), railway.label(journey.legs()[0].run().unwrap())), (80, "R1"));
/// # Ok::<(), startrain::railway::RailwayError>(())
/// ```
#[expect(unused_variables, reason = "the names document the parameters")]
pub trait Tariff {
    /// The fare for boarding a run as it `departs` from a station, or `None` if that is forbidden.
    fn boarding(&self, run: Run, at: Station, departs: u32) -> Option<u32> {
        Some(0)
    }

    /// The fare for riding a run from one of its calls to the next, or `None` if that is forbidden.
    fn hop(&self, run: Run, from: Station, to: Station, departs: u32) -> Option<u32> {
        Some(0)
    }

    /// The one price of every meal at a station. At the origin and the destination, they are free.
    fn meal(&self, at: Station) -> u32 {
        0
    }
}

impl<T: Tariff + ?Sized> Tariff for &T {
    fn boarding(&self, run: Run, at: Station, departs: u32) -> Option<u32> {
        T::boarding(self, run, at, departs)
    }

    fn hop(&self, run: Run, from: Station, to: Station, departs: u32) -> Option<u32> {
        T::hop(self, run, from, to, departs)
    }

    fn meal(&self, at: Station) -> u32 {
        T::meal(self, at)
    }
}

/// The tariff of a question that sets none: every run may be boarded, and nothing costs anything.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Free;

impl Tariff for Free {}

/// A question about a railway: set any options, and then [`plan`](Self::plan) or
/// [`search`](Self::search).
///
/// The best journey is the cheapest, then the earliest to arrive, then the one with the fewest
/// rides (counted up to 2,000), then the one that leaves the origin last, and then the one with the
/// fewest walks. With no [tariff](Self::tariff), every journey is equally cheap.
#[derive(Clone, Copy, Debug)]
#[must_use = "a question does nothing until it is asked"]
pub struct Question<'a, T = Free> {
    pub(super) railway: &'a Railway<'a>,
    pub(super) from: Station,
    pub(super) to: Station,
    pub(super) at: u32,
    pub(super) by: u32,
    pub(super) order: Order,
    pub(super) change: u32,
    pub(super) meals: &'a [Meal],
    pub(super) tariff: T,
}

impl<'a> Question<'a> {
    /// Asks how to get `from` one station `to` another, for travellers ready `at` a Unix time.
    pub const fn new(railway: &'a Railway<'a>, from: Station, to: Station, at: u32) -> Self {
        let (by, order) = (at.saturating_add(DAY), Order::EarliestArrival);
        Self { railway, from, to, at, by, order, change: DEFAULT_CHANGE, meals: &[], tariff: Free }
    }

    /// Asks how to arrive `by` a Unix time. The best journey is then the cheapest, then the last to
    /// leave, then the one with the fewest rides, and then the earliest to arrive.
    ///
    /// The [start time](Self::at) is 24 hours before, or the feed's first instant if that is later.
    pub fn arriving(railway: &'a Railway<'a>, from: Station, to: Station, by: u32) -> Self {
        let at = by.saturating_sub(DAY).max(railway.first_instant()).min(by);
        Self { by, order: Order::LatestDeparture, ..Self::new(railway, from, to, at) }
    }

    /// Sets the fares and the prices of meals.
    pub const fn tariff<T: Tariff>(self, tariff: T) -> Question<'a, T> {
        let Self { railway, from, to, at, by, order, change, meals, .. } = self;
        Question { railway, from, to, at, by, order, change, meals, tariff }
    }
}

impl<'a, T: Tariff> Question<'a, T> {
    /// The earliest Unix time to leave.
    pub const fn start(&self) -> u32 {
        self.at
    }

    /// The latest Unix time to arrive.
    pub const fn deadline(&self) -> u32 {
        self.by
    }

    /// Sets the earliest Unix time to leave. The deadline stays as it is, and must not be earlier.
    pub const fn at(mut self, time: u32) -> Self {
        self.at = time;
        self
    }

    /// The question whose answer is the next journey: the best of those that leave later, or for
    /// [`arriving`](Question::arriving) the best of those that arrive sooner.
    ///
    /// It is `None` if no time is left for one, and after a journey with no ride.
    pub fn following(self, journey: &Journey<'_>) -> Option<Self> {
        let next = match self.order {
            Order::EarliestArrival => self.at(journey.departs().checked_add(1)?),
            Order::LatestDeparture => self.by(journey.arrives().checked_sub(1)?),
        };
        (journey.rides() > 0 && next.at <= next.by && next.railway.covers(next.at)).then_some(next)
    }

    /// Sets the latest Unix time to arrive, which is otherwise 24 hours after the start. To leave
    /// as late as possible instead, ask with [`arriving`](Question::arriving).
    pub const fn by(mut self, time: u32) -> Self {
        self.by = time;
        self
    }

    /// Sets the least time for a change or a walk, which is otherwise 180 seconds. It must not be
    /// 0. Where the feed asks for longer, that counts. Travellers who ask for more than 180 seconds
    /// do not use the shorter connections that a feed promises.
    pub const fn change_time(mut self, seconds: u32) -> Self {
        self.change = seconds;
        self
    }

    /// Sets the meals, in Unix time and in any order. The [tariff](Tariff::meal) prices them.
    ///
    /// A *stay* begins when a change or a walk is done, and ends with the next departure. A meal is
    /// paid for if its whole window lies strictly inside a stay. A night in a hotel is such a meal.
    pub const fn meals(mut self, meals: &'a [Meal]) -> Self {
        self.meals = meals;
        self
    }

    /// Lists a meal of every day, for [`meals`](Self::meals): those of its windows that lie
    /// strictly between the start and the deadline, so set the deadline first.
    ///
    /// `opens` and `closes` are times on the agency's clocks, in seconds after any midnight. If
    /// `closes` is the earlier time of day, it is on the next day. From 0 to 86,400 is a whole day.
    /// The windows are at most one more than the days of the span, rounded up.
    ///
    /// ```
    /// use startrain::heapless::Vec;
    /// use startrain::railway::{Question, Railway};
    ///
    /// let railway = Railway::open(include_bytes!("../../examples/data/coast.rail"))?;
    /// let (from, to) = (railway.find("Seaholm")?, railway.find("High Tarn")?);
    /// let question = Question::new(&railway, from, to, railway.parse_time("2027-03-02T09:00")?);
    ///
    /// let lunches = question.daily_meals(12 * 3600, 14 * 3600);
    /// let meals: Vec<_, 4> = lunches.chain(question.daily_meals(23 * 3600, 5 * 3600)).collect();
    /// assert_eq!(railway.local_time(meals[1].closes).to_string(), "2027-03-03T05:00:00");
    /// let question = question.meals(&meals);
    /// # Ok::<(), startrain::railway::RailwayError>(())
    /// ```
    pub fn daily_meals(&self, opens: u32, closes: u32) -> impl Iterator<Item = Meal> + use<'a, T> {
        let Self { railway, at, by, .. } = *self;
        let is_overnight =
            closes % DAY < opens % DAY || (closes % DAY == opens % DAY && opens < closes);
        let (opens, closes) = (opens % DAY, closes % DAY);
        let meal = move |day| {
            let first = railway.on_day(day, opens);
            // A window that opens in a skipped hour may seem to close earlier.
            let last = railway.on_day(day + u32::from(is_overnight), closes).max(first);
            Meal { opens: first, closes: last }
        };
        let days = (at / DAY).saturating_sub(1)..by / DAY + 2;
        days.map(meal).filter(move |meal| at < meal.opens && meal.closes < by)
    }

    pub(super) fn validate(&self) -> Result<(), RailwayError> {
        let Self { railway, from, to, at, by, change, meals, .. } = *self;
        railway.check(from, to, at)?;
        if by.checked_sub(at).ok_or(RailwayError::DeadlineBeforeStart)? > LONGEST_WAIT {
            return Err(RailwayError::DeadlineTooLate);
        }
        if change == 0 {
            return Err(RailwayError::ZeroChangeTime);
        }
        within_limit(meals.len()).ok_or(RailwayError::TooLarge)?;
        match meals.iter().position(|meal| meal.closes < meal.opens) {
            Some(meal) => Err(RailwayError::MealTimes { meal }),
            None => Ok(()),
        }
    }

    /// The score of leaving the origin at a time, for a train or an end at a station.
    pub(super) fn leave(&self, time: u32, to: Station) -> Score {
        let score = self.order.leave(self.by - time);
        if to == self.from { score } else { score.after_walk() }
    }

    /// When a journey of this score left the origin.
    pub(super) fn leaves(&self, score: Score) -> u32 {
        self.by - self.order.margin(score)
    }

    /// The seconds of the journey that is only a walk, or is no way at all, if there is time for it.
    pub(super) fn only_walk(&self) -> Option<u32> {
        self.walk_from_origin(self.to).filter(|&walk| walk <= self.by.wrapping_sub(self.at))
    }

    /// The seconds from the origin to a station, if it is the origin or a walk away.
    pub(super) fn walk_from_origin(&self, to: Station) -> Option<u32> {
        if to == self.from {
            return Some(0);
        }
        self.railway.walk(self.from, to).map(|seconds| self.ready(0, seconds))
    }

    /// When the travellers are ready to board, if the feed gives a change or a walk `seconds`.
    #[inline]
    pub(super) fn ready(&self, time: u32, seconds: Seconds) -> u32 {
        time.saturating_add(seconds.0.max(self.change))
    }
}
