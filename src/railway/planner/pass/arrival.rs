//! An arrival with somebody on board: the offers that it makes.

use super::{Found, Goal, OVER, Pass, Ride};
use crate::engine::score::Score as _;
use crate::railway::error::PassError;
use crate::railway::image::format::DEFAULT_CHANGE;
use crate::railway::image::{Call, Rules, Station};
use crate::railway::planner::agenda::Entry;
use crate::railway::planner::layout::Tables;
use crate::railway::planner::offers::Target;
use crate::railway::planner::runs::Rider;
use crate::railway::question::Tariff;
use crate::railway::score::Score;
use crate::railway::units::Passage;

impl<T: Tariff> Pass<'_, T> {
    /// Makes the offers of a run that has just moved on to a call.
    #[cfg_attr(target_pointer_width = "64", inline(never))] // Keeps `depart` in registers.
    pub(super) fn arrive(
        &mut self,
        entry: Entry,
        arrives: u32,
        departs: u32,
    ) -> Result<(), PassError> {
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
            self.offer_stay(ride, station, ready, score)?;
        }
        if self.tables.stations.has_no_walks(station) {
            return Ok(());
        }
        let walks = railway.walks(station);
        if walks.len() == 0 {
            return Ok(self.tables.stations.set_no_walks(station)?);
        }
        for (to, seconds) in walks {
            self.steps += 1;
            let (ready, score) = (self.question.ready(arrives, seconds), score.after_walk());
            if to == self.question.to {
                self.finish(ready, score, Some(ride));
            } else {
                self.offer_stay(ride, to, ready, score)?;
            }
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
                self.offer_link(ride, Passage::new(link, call.run().starts), &call, score)?;
            }
        }
        Ok(())
    }

    /// A ride makes the travellers ready for the `call` that a link leads to.
    fn offer_link(
        &mut self,
        ride: &Ride,
        passage: Passage,
        call: &Call,
        score: Score,
    ) -> Result<(), PassError> {
        let (railway, target) = (self.question.railway, Target::Link(passage));
        if !self.weigh(ride, target, call.departs, score)? {
            return Ok(());
        }
        let Tables { runs, offers, .. } = &mut self.tables;
        if call.departs > self.now || railway.turn(call.cursor.place) > self.turn {
            return offers.add(target, call.departs, score);
        }
        // The run may have left earlier in this second, which only delays can bring about. A link
        // that is open already is not taken again, so that a circle of them ends.
        if offers.open(railway, passage, score)? {
            runs.repeat(call)?;
        }
        Ok(())
    }

    /// A ride makes the travellers ready at a station at a time.
    #[inline]
    fn offer_stay(
        &mut self,
        ride: &Ride,
        station: Station,
        time: u32,
        score: Score,
    ) -> Result<(), PassError> {
        if self.weigh(ride, Target::Station(station), time, score)? {
            self.tables.offers.add(Target::Station(station), time, score)?;
        }
        Ok(())
    }

    /// Says whether an offer is worth making, and if so marks its run. One that is the goal ends the
    /// pass instead.
    #[inline]
    fn weigh(
        &mut self,
        ride: &Ride,
        target: Target,
        time: u32,
        score: Score,
    ) -> Result<bool, PassError> {
        if time > self.until || score > self.bound {
            return Ok(false);
        }
        let is_goal = match (self.goal, target) {
            (Goal::Link(wanted), Target::Link(passage)) => passage == wanted && time == self.until,
            (Goal::Stay(wanted, position), Target::Station(station)) if station == wanted => {
                self.stays().map_or(Ok(position), |stays| stays.position(time))?.0 >= position.0
            }
            _ => false,
        };
        if is_goal {
            self.found = Some(Found { score, arrives: time, last: Some(*ride) });
            self.until = OVER;
            return Ok(false);
        }
        if let Target::Station(station) = target
            && !self.tables.stations.is_of_use(station, time, score)?
        {
            return Ok(false);
        }
        self.tables.runs.mark(ride.end.run(), self.question.order.rides(score))?;
        Ok(true)
    }
}
