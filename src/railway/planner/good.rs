//! The good journeys: those that no other beats on leaving, arriving and rides together.
//!
//! Within a window of time, take the cheapest journeys, and of those the one with the fewest rides.
//! Nothing beats it. Narrow the window at its far end until that journey is outside, and repeat:
//! each journey found has more rides than the last, and nothing beats it either. The good journey
//! nearest to the window's near end is among these. It is listed, and the near end moves past it.

use core::fmt;

use super::Search;
use super::pass::{Found, Pass};
use crate::railway::error::{PassError, RailwayError};
use crate::railway::journey::{Journey, Leg};
use crate::railway::question::{Free, Question, Tariff};
use crate::railway::score::{Order, Score};

const MINUTE: u32 = 60;

impl<'a, T: Tariff + Clone> Question<'a, T> {
    /// Lists the journeys that a railway would: those between the start and the deadline that no
    /// other beats. So a slower train with no change is listed beside a faster journey with one.
    ///
    /// One journey *beats* another if it leaves no earlier, arrives no later and has no more rides,
    /// in whole minutes, and costs no more. It also beats a dearer one that leaves no later, or for
    /// [`arriving`](Question::arriving) that arrives no earlier. Of two that agree in everything,
    /// the first to arrive is listed. A journey that is only a walk comes first, once, and beats
    /// all that take as long.
    ///
    /// The rest come in order of leaving and then of arriving. For `arriving`, they come from the
    /// last to arrive backwards, and then from the last to leave.
    ///
    /// ```
    /// use startrain::railway::{Leg, Question, Railway};
    ///
    /// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
    /// let (from, to) = (railway.find("Seaholm")?, railway.find("High Tarn")?);
    /// let question = Question::new(&railway, from, to, railway.parse_time("2027-03-02T07:30")?);
    ///
    /// let (mut arena, mut legs) = ([0; 4096], [Leg::BLANK; 16]);
    /// let (mut list, mut last) = (question.good_journeys(), 0);
    /// while let Some(journey) = list.next(&mut arena, &mut legs)? {
    ///     assert!(last <= journey.departs());
    ///     last = journey.departs();
    /// }
    /// # Ok::<(), startrain::railway::RailwayError>(())
    /// ```
    pub fn good_journeys(self) -> GoodJourneys<'a, T> {
        let window = Window {
            at: self.at,
            by: self.by,
            is_backward: self.order == Order::LatestDeparture,
            listed: None,
            fewest_rides: 1,
        };
        GoodJourneys { question: self, window, is_started: false }
    }
}

/// What is left of a list of [good journeys](Question::good_journeys).
#[derive(Clone)]
#[must_use = "a list does nothing until it is asked for the next journey"]
pub struct GoodJourneys<'a, T = Free> {
    question: Question<'a, T>,
    window: Window,
    is_started: bool,
}

impl<'a, T: Tariff + Clone> GoodJourneys<'a, T> {
    /// The next journey, or `None` if no more are left. `arena` and `legs` are as for
    /// [`Question::plan`], and need not be the same each time.
    ///
    /// # Errors
    ///
    /// Those of [`Question::plan`]. The list then stays as it was, so you may ask again with more
    /// room.
    pub fn next<'l>(
        &mut self,
        arena: &mut [u8],
        legs: &'l mut [Leg],
    ) -> Result<Option<Journey<'l>>, RailwayError>
    where
        'a: 'l,
    {
        let (mut question, mut window) = (self.question.clone(), self.window);
        let walk = question.only_walk();
        let is_walk = walk.is_some() && !self.is_started;
        if !is_walk {
            // Only this order ranks by rides before leaving.
            question.order = Order::EarliestArrival;
        }
        let journey = match &mut question.search(arena, legs) {
            Ok(search) if is_walk => {
                search.pass.seek_destination()?;
                search.finish_with(None)?
            }
            Ok(search) => window.next_ride(search, &self.window_of_question(), walk)?,
            Err(error) => return Err(*error),
        };
        (self.window, self.is_started) = (window, true);
        Ok(journey)
    }

    fn window_of_question(&self) -> Window {
        Window { at: self.question.at, by: self.question.by, ..self.window }
    }
}

impl<T> fmt::Debug for GoodJourneys<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GoodJourneys").finish_non_exhaustive()
    }
}

/// A journey that a pass has found, with the minutes that a table shows for it.
#[derive(Clone, Copy)]
struct Candidate {
    found: Found,
    rides: u32,
    leaves: u32,
    arrives: u32,
}

impl Candidate {
    fn new(question: &Question<'_, impl Tariff>, found: Found) -> Self {
        let (rides, leaves) = (question.order.rides(found.score), question.leaves(found.score));
        Self { found, rides, leaves: leaves / MINUTE, arrives: found.arrives.div_ceil(MINUTE) }
    }
}

/// The times in which the rest of the list lies.
#[derive(Clone, Copy)]
struct Window {
    at: u32,
    by: u32,
    /// Whether the list goes from the deadline back, so that the window's near end is `by`.
    is_backward: bool,
    /// The [place](Self::place) of the last journey that was listed.
    listed: Option<(u32, u32)>,
    /// No free journey in the window has fewer rides, so a pass can stop at one with so many.
    fewest_rides: u32,
}

impl Window {
    /// Traces the next good journey that a `walk` of so many seconds does not beat.
    fn next_ride<'a>(
        &mut self,
        search: &mut Search<'a, '_, impl Tariff>,
        whole: &Self,
        walk: Option<u32>,
    ) -> Result<Option<Journey<'a>>, RailwayError> {
        // With the origin for a destination, the walk takes no time and beats everything.
        while walk != Some(0)
            && let Some(next) = self.take_nearest(&mut search.pass)?
        {
            let is_dearer = next.found.score.cost() > 0 && self.place(&next).0 <= whole.near_end();
            let minutes = next.arrives - next.leaves;
            if walk.is_none_or(|walk| minutes < walk.div_ceil(MINUTE) && !is_dearer) {
                return search.finish_with(Some(next.found));
            }
        }
        Ok(None)
    }

    /// The next good journey, after which the window begins.
    fn take_nearest(
        &mut self,
        pass: &mut Pass<'_, impl Tariff>,
    ) -> Result<Option<Candidate>, PassError> {
        let (mut nearest, mut has_twin) = (None::<Candidate>, false);
        let (mut narrowed, mut before) = (*self, None);
        while let Some(next) = narrowed.fewest(pass, before)? {
            if before.is_none() && next.found.score.cost() == 0 {
                self.fewest_rides = next.rides;
            }
            let place = self.place(&next);
            if Some(place) > self.listed {
                let rival = nearest.as_ref().map(|it| self.place(it));
                match rival {
                    Some(rival) if rival.0 < place.0 => {}
                    _ => has_twin = rival.is_some_and(|rival| rival.0 == place.0),
                }
                nearest =
                    if rival.is_none_or(|rival| place < rival) { Some(next) } else { nearest };
            }
            (narrowed.fewest_rides, before) = (next.rides + 1, Some(next.found.score));
            narrowed.pass_over(&next, !self.is_backward, 1);
        }
        if let Some(nearest) = &nearest {
            // A twin shares its minute at the near end, and is still to be listed.
            self.listed = Some(self.place(nearest));
            self.pass_over(nearest, self.is_backward, (!has_twin).into());
        }
        Ok(nearest)
    }

    /// Of the cheapest journeys in the window, the one with the fewest rides that nothing beats. It
    /// costs no more than the journey `before` it, which was found in a wider window.
    fn fewest(
        &self,
        pass: &mut Pass<'_, impl Tariff>,
        before: Option<Score>,
    ) -> Result<Option<Candidate>, PassError> {
        if self.at > self.by {
            return Ok(None);
        }
        // A pass that only ends sooner than the one before needs no run that that one did not.
        let is_repeat = before.is_some() && !self.is_backward;
        let order = Order::EarliestArrival;
        let bound = before.map_or(Score::WORST, |score| order.bound(score));
        pass.seek_arrivals(self.at, self.by, bound, is_repeat)?;

        let rank = |&Candidate { found, rides, leaves, arrives }: &Candidate| {
            let minutes = (if self.is_backward { 0 } else { arrives }, !leaves);
            (found.score.cost(), rides, minutes, found.arrives, found.score)
        };
        let mut best = None;
        while let Some(found) = pass.next_arrival()? {
            let next = Candidate::new(pass.question(), found);
            if best.as_ref().is_none_or(|best| rank(&next) < rank(best)) {
                best = Some(next);
                let is_unbeatable = found.score.cost() == 0 && next.rides <= self.fewest_rides;
                let is_over = is_unbeatable && !self.is_backward;
                let until = if is_over { next.arrives.saturating_mul(MINUTE) } else { self.by };
                // A pass that will be repeated must go on marking the runs of faster journeys.
                let keeps_rides = before.is_none() && !self.is_backward;
                let score = found.score;
                pass.narrow(until, if keeps_rides { order.bound(score) } else { score.any_time() });
            }
        }
        Ok(best)
    }

    /// What orders the list: the minute at the window's near end, and then the other.
    fn place(&self, it: &Candidate) -> (u32, u32) {
        if self.is_backward { (!it.arrives, !it.leaves) } else { (it.leaves, it.arrives) }
    }

    /// The first part of the [place](Self::place) of a journey at the very near end.
    fn near_end(&self) -> u32 {
        if self.is_backward { !self.by.div_ceil(MINUTE) } else { self.at / MINUTE }
    }

    /// Moves the deadline, or else the start, so many `minutes` past a journey's own.
    fn pass_over(&mut self, it: &Candidate, is_deadline: bool, minutes: u32) {
        if is_deadline {
            self.by = self.by.min((it.arrives - minutes).saturating_mul(MINUTE));
        } else {
            self.at = self.at.max((it.leaves + minutes).saturating_mul(MINUTE));
        }
    }
}
