//! One pass through the departures, in time order: the Connection Scan algorithm.
//!
//! At each departure, a run's rider becomes the better of staying on and boarding here. The next
//! call then makes *offers*: to be ready at its station once the change is made, at each station a
//! walk away, and for each run that a link leads into. An offer counts from its own time on.
//!
//! A change takes time, so only a link can lead from a departure to another of the same second.
//! The image puts the target of such a link in a later turn of that second. Where delays upset
//! that, the target gets a second cursor, which departs again.

mod arrival;

mod departure;

use super::layout::Tables;
use super::runs::{Due, MARKED, Rider};
use super::stays::Stays;
use crate::engine::error::EngineError;
use crate::engine::index::Position;
use crate::railway::error::PassError;
use crate::railway::image::{Call, Railway, Station};
use crate::railway::question::{Question, Tariff};
use crate::railway::score::{Order, Score};
use crate::railway::units::Passage;

/// Every departure is later than this time, so a pass that goes on only until then is over.
const OVER: u32 = 0;
/// An arrival at the destination counts as so many steps, which ends any piece of work.
const ARRIVAL_STEPS: u32 = 1 << 20;

/// What a pass seeks.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// The best journey.
    Destination,
    /// Each way to the destination, for the caller to rank.
    Arrivals,
    /// A ride that leads to a stay at this station, which begins no earlier among the meals.
    Stay(Station, Position),
    /// A ride that leads into this link.
    Link(Passage),
}

/// A rider's way on one run, as far as a call.
#[derive(Clone, Copy)]
pub(super) struct Ride {
    pub rider: Rider,
    pub end: Call,
}

/// A way to the goal. Only a journey to the destination may have no ride.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub score: Score,
    pub arrives: u32,
    pub last: Option<Ride>,
}

pub(super) struct Pass<'a, T> {
    question: Question<'a, T>,
    tables: Tables<'a>,
    goal: Goal,
    /// The second of the departures that are being taken, and their turn in it.
    now: u32,
    turn: u32,
    /// No later time and no worse score can matter.
    until: u32,
    bound: Score,
    found: Option<Found>,
    /// The work of this piece so far.
    steps: u32,
}

impl<'a, T: Tariff> Pass<'a, T> {
    /// A pass for a valid question, in an arena that is large enough to start. It must then be told
    /// what to seek.
    #[inline]
    pub(super) fn new(question: Question<'a, T>, arena: &'a mut [u8]) -> Result<Self, EngineError> {
        Ok(Self {
            tables: Tables::new(&question, arena)?,
            question,
            goal: Goal::Destination,
            now: 0,
            turn: 0,
            until: OVER,
            bound: Score::WORST,
            found: None,
            steps: 0,
        })
    }

    pub(super) fn question(&self) -> &Question<'a, T> {
        &self.question
    }

    pub(super) fn stays(&self) -> Option<&Stays<'a>> {
        self.tables.stations.stays()
    }

    /// What the pass has found, once it is over.
    pub(super) fn found(&self) -> Option<&Found> {
        self.found.as_ref()
    }

    /// Starts a pass that seeks the best journey.
    pub(super) fn seek_destination(&mut self) -> Result<(), PassError> {
        let Question { from, to, at, by, order, .. } = self.question;
        self.start(Goal::Destination, by, Score::WORST, u32::MAX)?;
        if let Some(walk) = self.question.only_walk() {
            let leaves = if order == Order::EarliestArrival { at } else { by - walk };
            self.finish(leaves + walk, self.question.leave(leaves, to), None);
        }
        if from == to {
            self.until = OVER;
        }
        Ok(())
    }

    /// Starts a pass that seeks an earlier part of the journey that the first pass found: one that
    /// reaches the `goal` by a time, with this score.
    pub(super) fn seek(&mut self, goal: Goal, until: u32, score: Score) -> Result<(), PassError> {
        self.question.at = self.question.leaves(score);
        self.start(goal, until, score, self.question.order.rides(score))
    }

    /// Starts a pass that gives [each way](Self::next_arrival) to the destination between two
    /// times. One that `is_repeat` starts only the runs that earlier passes found of use.
    pub(super) fn seek_arrivals(
        &mut self,
        at: u32,
        until: u32,
        bound: Score,
        is_repeat: bool,
    ) -> Result<(), PassError> {
        self.question.at = at;
        self.start(Goal::Arrivals, until, bound, if is_repeat { MARKED } else { u32::MAX })
    }

    /// Goes on until a ride reaches the destination, or the pass is over.
    pub(super) fn next_arrival(&mut self) -> Result<Option<Found>, PassError> {
        while self.found.is_none() && !self.work(ARRIVAL_STEPS)? {}
        let found = self.found.take();
        if let Some(Found { score, last: Some(Ride { end, .. }), .. }) = &found {
            self.tables.runs.mark(end.run(), self.question.order.rides(*score))?;
        }
        Ok(found)
    }

    /// No later time and no worse score matters from now on.
    pub(super) fn narrow(&mut self, until: u32, bound: Score) {
        (self.until, self.bound) = (self.until.min(until), bound);
    }

    /// Ends a pass that is between turns, as if it had found this, or else with what it has.
    pub(super) fn end_with(&mut self, found: Option<Found>) {
        (self.found, self.until) = (found.or(self.found), OVER);
    }

    fn start(&mut self, goal: Goal, until: u32, bound: Score, rides: u32) -> Result<(), PassError> {
        (self.goal, self.until, self.bound, self.found, self.now) = (goal, until, bound, None, 0);
        let Question { railway, from, at, .. } = self.question;
        let Tables { runs, offers, stations } = &mut self.tables;
        offers.clear();
        stations.clear()?;
        stations.set_near_origin(from)?;
        railway.walks(from).try_for_each(|(to, _)| stations.set_near_origin(to))?;
        runs.start(at, rides)
    }

    /// Takes about so many steps. Says whether the pass is over.
    pub(super) fn work(&mut self, allowed: u32) -> Result<bool, PassError> {
        self.steps = 0;
        self.take_steps(self.question.railway, allowed)
    }

    /// As an argument, the railway is known not to change, so less of it is read again.
    fn take_steps(&mut self, railway: &Railway<'_>, allowed: u32) -> Result<bool, PassError> {
        while self.steps < allowed {
            let runs = &mut self.tables.runs;
            self.steps += 1;
            let Some(entry) = runs.take()? else {
                let Some(now) = runs.begin_turn(self.until)? else { return Ok(true) };
                self.begin_turn(now)?;
                continue;
            };
            match runs.due(entry)? {
                Due::Start { .. } => self.steps += runs.start_runs(entry, self.now)?,
                Due::Departure(from) => self.depart(railway, entry, from)?,
            }
        }
        Ok(false)
    }

    /// Lets time pass.
    fn begin_turn(&mut self, now: u32) -> Result<(), PassError> {
        let Tables { offers, stations, .. } = &mut self.tables;
        self.turn += 1;
        if now > self.now {
            (self.now, self.turn) = (now, 0);
            offers.close_links()?;
        }
        let arrive = |station, time, score| stations.arrive(station, time, score);
        self.steps += offers.admit(self.question.railway, now, arrive)?;
        Ok(stations.advance(now)?)
    }

    /// The travellers can reach the destination.
    fn finish(&mut self, arrives: u32, score: Score, last: Option<&Ride>) {
        let order = self.question.order;
        let rank = |score, arrives| (order.bound(score), arrives, score);
        if !matches!(self.goal, Goal::Destination | Goal::Arrivals)
            || arrives > self.until
            || self.found.is_some_and(|best| rank(best.score, best.arrives) <= rank(score, arrives))
        {
            return;
        }
        self.found = Some(Found { score, arrives, last: last.copied() });
        if let Goal::Arrivals = self.goal {
            self.steps = ARRIVAL_STEPS;
            return;
        }
        self.bound = order.bound(score);
        // Only a cheaper journey may arrive later.
        if order == Order::EarliestArrival && score.cost() == 0 {
            self.until = arrives;
        }
    }
}
