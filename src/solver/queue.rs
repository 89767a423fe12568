//! For each planet, the arrivals that may yet be the cheapest to change from.
//!
//! From head to tail, a queue's arrivals came later, cost more on arrival, and cost less in the
//! end. So each overtakes its predecessor at some time, and stays ahead from then on.
//!
//! Working that time out is the dearest thing that the solver does. An arrival therefore joins
//! *untimed*, and while a queue is short its members are simply compared. A long queue is timed,
//! and trimmed so that the times increase; then its head is the cheapest until its time is up.
//!
//! Every member but the head links to the `earlier` one. The tail's `later` link names the head.
//! Any other `later` link is valid if it leads to a timed member.

use super::arrivals::{Arrival, Arrivals, Waiting};
use super::meals::Meals;
use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::table::Table;

/// The longest queue that is compared without being timed.
pub(crate) const SHORT_QUEUE: u32 = 6;

const EMPTY: u32 = u32::MAX;
const UNTIMED: u32 = u32::MAX;

pub(super) struct Queues<'a> {
    pub arrivals: Arrivals<'a>,
    pub meals: Meals<'a>,
    /// For each member but a head: how many meals will have closed when it overtakes.
    ///
    /// This is the list of departures, reused as it is consumed: by the time that `n` trains
    /// have arrived, at least `n` have departed.
    pub times: &'a mut [u32],
    pub prices: &'a [u32],
    /// Each planet's tail, or [`EMPTY`].
    pub tails: &'a mut [u32],
    pub short: u32,
}

impl Queues<'_> {
    pub(super) fn clear(&mut self, pace: &mut Pace<impl Progress>) -> Result<(), Halt> {
        pace.fill(self.tails, EMPTY)
    }

    /// Offers the planet's latest arrival to its queue.
    #[inline(always)]
    pub(super) fn join(
        &mut self,
        planet: u32,
        arrival: Arrival,
        cost: u64,
        position: u32,
        pace: &mut Pace<impl Progress>,
    ) -> Result<(), Halt> {
        let mut new = Waiting { cost, position, earlier: arrival, later: arrival };
        if let Some(mut tail) = self.tail(planet)? {
            let mut last = self.arrivals.waiting(tail)?;
            let (head, price) = (last.later, *self.prices.at(planet)?);
            let in_the_end = |w: &Waiting| self.meals.cost_in_the_end(w.cost, w.position, price);
            if in_the_end(&new) >= in_the_end(&last) {
                return Ok(());
            }
            // Those who came earlier and paid no less will never be cheaper.
            while last.cost >= cost && tail != head {
                pace.step()?;
                tail = last.earlier;
                last = self.arrivals.waiting(tail)?;
            }
            if last.cost < cost {
                (new.earlier, new.later) = (tail, head);
            }
            *self.times.at_mut(arrival.0)? = UNTIMED;
        }
        *self.tails.at_mut(planet)? = arrival.0;
        self.arrivals.set_waiting(arrival, new)
    }

    /// The arrival from which leaving the planet now is cheapest, and that cost.
    #[inline(always)]
    pub(super) fn cheapest(
        &mut self,
        planet: u32,
        pace: &mut Pace<impl Progress>,
    ) -> Result<Option<(Arrival, u64)>, Halt> {
        let Some(tail) = self.tail(planet)? else { return Ok(None) };
        let price = *self.prices.at(planet)?;
        let mut member = self.arrivals.waiting(tail)?;
        let mut head = member.later;

        // Walk back through the untimed members, dropping whoever has been overtaken.
        let (mut best, mut cost, mut length) = (tail, self.meals.cost_now(&member, price)?, 1);
        while best != head && *self.times.at(best.0)? == UNTIMED {
            pace.step()?;
            let rival = self.arrivals.waiting(member.earlier)?;
            let rival_cost = self.meals.cost_now(&rival, price)?;
            if rival_cost < cost {
                self.arrivals.set_later(member.earlier, best)?;
                (best, member, cost, length) = (member.earlier, rival, rival_cost, length + 1);
            } else if member.earlier == head {
                head = best;
            } else {
                member.earlier = rival.earlier;
                self.arrivals.set_earlier(best, rival.earlier)?;
            }
        }

        if best != head || length > self.short {
            self.time_members(head, best, tail, price, pace)?;
            head = self.skip_overtaken(head, tail, pace)?;
            cost = self.meals.cost_now(&self.arrivals.waiting(head)?, price)?;
        }
        self.arrivals.set_later(tail, head)?;
        Ok(Some((head, cost)))
    }

    /// The least cost of a journey that ends on the planet.
    pub(super) fn final_cost(&self, planet: u32) -> Result<Option<u64>, Halt> {
        let Some(tail) = self.tail(planet)? else { return Ok(None) };
        let Waiting { cost, position, .. } = self.arrivals.waiting(tail)?;
        Ok(Some(self.meals.cost_in_the_end(cost, position, *self.prices.at(planet)?)))
    }

    /// The planet's last member, which is the cheapest in the end.
    #[inline(always)]
    pub(super) fn tail(&self, planet: u32) -> Result<Option<Arrival>, Halt> {
        let tail = *self.tails.at(planet)?;
        Ok((tail != EMPTY).then_some(Arrival(tail)))
    }

    /// Times the members after `timed`, and drops those that would never lead.
    fn time_members(
        &mut self,
        head: Arrival,
        mut timed: Arrival,
        tail: Arrival,
        price: u32,
        pace: &mut Pace<impl Progress>,
    ) -> Result<(), Halt> {
        while timed != tail {
            let mut earlier = self.arrivals.waiting(timed)?;
            let next = earlier.later;
            let later = self.arrivals.waiting(next)?;
            let time = loop {
                pace.step()?;
                let time = self.meals.overtaking_time(&earlier, &later, price, pace)?;
                if timed == head || *self.times.at(timed.0)? < time {
                    break time;
                }
                // It is overtaken no later than it overtakes.
                timed = earlier.earlier;
                earlier = self.arrivals.waiting(timed)?;
            };
            *self.times.at_mut(next.0)? = time;
            self.arrivals.set_later(timed, next)?;
            self.arrivals.set_earlier(next, timed)?;
            timed = next;
        }
        Ok(())
    }

    /// The member of a timed queue that leads now.
    fn skip_overtaken(
        &self,
        mut head: Arrival,
        tail: Arrival,
        pace: &mut Pace<impl Progress>,
    ) -> Result<Arrival, Halt> {
        while head != tail {
            pace.step()?;
            let second = self.arrivals.waiting(head)?.later;
            if *self.times.at(second.0)? > self.meals.closed() {
                break;
            }
            head = second;
        }
        Ok(head)
    }
}
