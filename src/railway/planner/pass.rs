//! One pass through the departures, in time order: the Connection Scan algorithm.
//!
//! At each departure, a run's rider becomes the better of staying on and boarding here. The next
//! call then makes *offers*: to be ready at its station once the change is made, at each station a
//! walk away, and for each run that a link leads into. An offer counts from its own time on.
//!
//! A change takes time, so only a link can lead from a departure to another of the same second.
//! The image puts the target of such a link in a later turn of that second. Where delays upset
//! that, the target gets a second cursor, which departs again.

use super::agenda::Entry;
use super::layout::Tables;
use super::offers::Target;
use super::runs::{Due, MARKED, Rider, Via};
use super::stays::Stays;
use crate::engine::error::EngineError;
use crate::engine::index::Position;
use crate::engine::score::Score as _;
use crate::railway::error::PassError;
use crate::railway::image::format::DEFAULT_CHANGE;
use crate::railway::image::{Call, Cursor};
use crate::railway::image::{Railway, Rules, Station};
use crate::railway::question::{Question, Tariff};
use crate::railway::score::{Order, Score};
use crate::railway::units::Link;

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
    Link(Link),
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
    #[inline(never)]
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

    /// Takes a run and its rider from one call to the next.
    ///
    /// Most departures change nothing but the run's place. This does that much, and tells what more
    /// is to be done. Whatever does that reads the run's entry again, so that here all can stay in
    /// registers.
    #[inline]
    fn depart(
        &mut self,
        railway: &Railway<'_>,
        entry: Entry,
        from: Cursor,
    ) -> Result<(), PassError> {
        if railway.turn(from.place) > self.turn {
            self.tables.runs.postpone(entry, self.now)?;
            return Ok(());
        }
        if self.tables.offers.open_count() > 0
            || (self.tables.stations.may_be_at(from.station)
                && !self.is_best_on_board(entry, from.station)?)
        {
            self.board(entry)?;
        }
        let end = self.tables.runs.move_on(railway, entry, self.now)?;
        let mut rider = self.tables.runs.rider(entry)?;
        if !rider.score.is_reached() {
            return Ok(());
        }
        match self.question.tariff.hop(from.run, from.station, end.station(), self.now) {
            Some(0) => {}
            fare => {
                rider.score = fare.map_or(Score::UNREACHED, |fare| rider.score.after_fare(fare));
                if rider.score > self.bound {
                    self.tables.runs.set_rider(entry, Rider::NOBODY)?;
                    return Ok(());
                }
                if !rider.score.is_payable() {
                    return Err(PassError::TooLarge);
                }
                self.tables.runs.set_rider(entry, rider)?;
            }
        }
        if !self.tables.stations.is_dead_end(end.station(), rider.score)
            || railway.planned_rules(end.cursor.place).may_be_linked()
        {
            self.arrive(entry, end.arrives, end.departs)?;
        }
        Ok(())
    }

    /// Whether it is quick to see that nobody at a station would do as well to board.
    #[inline]
    fn is_best_on_board(&self, entry: Entry, station: Station) -> Result<bool, EngineError> {
        let waiting = self.tables.stations.only_score(station);
        let rider = self.tables.runs.rider(entry)?;
        Ok(waiting.is_some_and(|score| rider.score < self.question.order.after_ride(score)))
    }

    /// Replaces the rider, if it is at least as good to board here. A tie goes to the later
    /// boarding, so that nobody rides out and back for a train that comes past anyway.
    #[inline(never)]
    fn board(&mut self, entry: Entry) -> Result<(), PassError> {
        let (cursor, mut rider) =
            (&self.tables.runs.cursor(entry)?, self.tables.runs.rider(entry)?);
        let Cursor { run, place, station, .. } = *cursor;
        let Question { railway, at, order, .. } = self.question;
        let keep = |best: &mut Rider, score, via| {
            if score <= best.score {
                *best = Rider::new(score, place, via);
            }
        };
        let (mut changing, mut seated) = (Rider::NOBODY, Rider::NOBODY);
        if self.tables.offers.open_count() > 0 {
            self.steps += self.tables.offers.open_count();
            for (link, score) in self.tables.offers.open_links(run.row()) {
                if railway.link_target(link).1 == railway.call_number(cursor) {
                    let best = if railway.is_seated(link) { &mut seated } else { &mut changing };
                    keep(best, score, Via::Link(link));
                }
            }
        }
        if let Some((score, position)) = self.tables.stations.best(station)? {
            keep(&mut changing, score, Via::Stay(position));
        }
        if self.tables.stations.is_near_origin(station)
            && let Some(walk) = self.question.walk_from_origin(station)
            && walk <= self.now - at
        {
            keep(&mut changing, self.question.leave(self.now - walk, station), Via::Origin);
        }

        let limit = rider.score.min(self.bound);
        let boarded = order.after_ride(changing.score);
        let may_board = boarded <= limit && railway.rules(cursor).may_board();
        if (may_board || seated.score <= limit)
            && let Some(fare) = self.question.tariff.boarding(run, station, self.now)
        {
            if may_board && boarded.after_fare(fare) <= rider.score {
                changing.score = boarded.after_fare(fare);
                rider = changing;
            }
            if seated.score < rider.score {
                rider = seated;
            }
            if rider.score <= self.bound {
                rider.score.is_payable().then_some(()).ok_or(PassError::TooLarge)?;
                self.tables.runs.set_rider(entry, rider)?;
            }
        }
        Ok(())
    }

    /// Makes the offers of a run that has just moved on to a call.
    #[inline(never)]
    fn arrive(&mut self, entry: Entry, arrives: u32, departs: u32) -> Result<(), PassError> {
        let (cursor, rider) = (self.tables.runs.cursor(entry)?, self.tables.runs.rider(entry)?);
        let (score, station, railway) = (rider.score, cursor.station, self.question.railway);
        if score > self.bound {
            self.tables.runs.set_rider(entry, Rider::NOBODY)?;
            return Ok(());
        }
        let ride = &Ride { rider, end: Call { cursor, arrives, departs } };
        let rules = railway.rules(&ride.end.cursor);
        if rules.may_be_linked() {
            self.offer_links(ride, rules)?;
        }
        if !rules.may_leave() {
            return Ok(());
        }
        // Meals are free at the destination, so going on from there is of no use.
        if station == self.question.to {
            self.finish(arrives, score, Some(ride));
            return Ok(());
        }
        if railway.may_change(station) {
            let ready = self.question.ready(arrives, railway.change_time(station));
            self.offer(ride, Target::Station(station), ready, score)?;
        }
        let mut walks = 0;
        for (to, seconds) in railway.walks(station) {
            let (ready, score) = (self.question.ready(arrives, seconds), score.after_walk());
            if to == self.question.to {
                self.finish(ready, score, Some(ride));
            } else {
                self.offer(ride, Target::Station(to), ready, score)?;
            }
            walks += 1;
        }
        self.steps += walks;
        if walks == 0 {
            self.tables.stations.set_no_walks(station)?;
        }
        Ok(())
    }

    /// Offers each link that leaves where a ride ends.
    fn offer_links(&mut self, ride: &Ride, rules: Rules) -> Result<(), PassError> {
        let railway = self.question.railway;
        for link in railway.links_from(&ride.end) {
            self.steps += 1 + railway.link_target(link).1;
            let is_seated = railway.is_seated(link);
            if (is_seated || (self.question.change <= DEFAULT_CHANGE && rules.may_leave()))
                && let Some(call) = railway.follow(link, &ride.end)
            {
                let mut score = ride.rider.score;
                if !is_seated && let Some(stays) = self.stays() {
                    let ready = self
                        .question
                        .ready(ride.end.arrives, railway.change_time(ride.end.station()));
                    let meals = stays.meals_before(stays.position(ready)?, call.departs);
                    score = score.after_meals(meals, stays.price(ride.end.station()));
                }
                // An offer that is open already would lead round a circle for ever.
                let is_too_late =
                    call.departs == self.now && railway.turn(call.cursor.place) <= self.turn;
                if is_too_late {
                    let mut open = self.tables.offers.open_links(call.run().row());
                    if open.any(|(open, best)| open == link && best <= score) {
                        continue;
                    }
                    self.tables.runs.repeat(&call)?;
                }
                self.offer(ride, Target::Link(link), call.departs, score)?;
            }
        }
        Ok(())
    }

    /// A ride makes the travellers ready for a target at a time.
    #[inline]
    fn offer(
        &mut self,
        ride: &Ride,
        target: Target,
        time: u32,
        score: Score,
    ) -> Result<(), PassError> {
        if time > self.until || score > self.bound {
            return Ok(());
        }
        let is_goal = match (self.goal, target) {
            (Goal::Link(wanted), Target::Link(link)) => link == wanted && time == self.until,
            (Goal::Stay(wanted, position), Target::Station(station)) if station == wanted => {
                self.stays().map_or(Ok(position), |stays| stays.position(time))?.0 >= position.0
            }
            _ => false,
        };
        if is_goal {
            self.found = Some(Found { score, arrives: time, last: Some(*ride) });
            self.until = OVER;
            return Ok(());
        }
        if let Target::Station(station) = target
            && !self.tables.stations.is_of_use(station, time, score)?
        {
            return Ok(());
        }
        self.tables.runs.mark(ride.end.run(), self.question.order.rides(score))?;
        self.tables.offers.add(target, time, score)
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
