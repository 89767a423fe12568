//! For each planet, the arrivals that may yet be the cheapest to change from.
//!
//! A queue is a list that runs back from its tail. Towards the tail, its members came later and
//! cost less in the end. A later member that is as cheap as an earlier one stays so, and the
//! earlier one is dropped.
//!
//! ```text
//!   [ line ] <- newcomer <- newcomer <- tail
//! ```
//!
//! Few members usually survive that, and these *newcomers* are simply compared at each departure.
//! When they grow many, they are moved to a [line](super::lines).

use core::hint::select_unpredictable;

use super::arrivals::{Arrival, NOBODY};
use super::lines::{Lines, Offer};
use crate::base::error::Abort;
use crate::base::progress::{Progress, Steps};
use crate::base::table::Table;

pub(super) struct Queues<'a> {
    pub lines: Lines<'a>,
    prices: &'a [u32],
    pub tails: &'a mut [u32],
}

impl<'a> Queues<'a> {
    /// An empty queue on each planet.
    #[inline(always)]
    pub(super) fn new(
        lines: Lines<'a>,
        prices: &'a [u32],
        tails: &'a mut [u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, Abort> {
        let tails = tails.front(prices.len())?;
        steps.fill(tails, NOBODY.0)?;
        Ok(Self { lines, prices, tails })
    }

    /// Puts the travellers on `origin`, as an arrival for nothing and before every meal.
    #[inline]
    pub(super) fn start(&mut self, origin: u32, start: Arrival) -> Result<(), Abort> {
        *self.tails.at_mut(origin)? = start.0;
        self.lines.arrivals.depart(start, 0, NOBODY)?;
        self.lines.arrivals.set_newcomer(start, 0, NOBODY)
    }

    /// The planet's last member, which is the cheapest in the end, or [`NOBODY`].
    #[inline]
    pub(super) fn tail(&self, planet: u32) -> Result<Arrival, Abort> {
        self.tails.at(planet).copied().map(Arrival)
    }

    /// The least cost of a journey that ends on the planet.
    pub(super) fn final_cost(&self, planet: u32) -> Result<Option<u64>, Abort> {
        let tail = self.tail(planet)?;
        if tail == NOBODY {
            return Ok(None);
        }
        let (last, price) = (self.lines.arrivals.waiting(tail)?, *self.prices.at(planet)?);
        Ok(Some(self.lines.meals.cost_in_the_end(last.cost, last.position, price)))
    }

    /// Offers the planet's latest arrival to its queue, and returns the planet's final cost.
    #[inline(always)]
    pub(super) fn join(
        &mut self,
        planet: u32,
        arrival: Arrival,
        position: u32,
    ) -> Result<u64, Abort> {
        let (tail, price) = (self.tail(planet)?, *self.prices.at(planet)?);
        let Lines { arrivals, meals, .. } = &mut self.lines;
        let cost = arrivals.ride(arrival)?.cost;
        let (new, mut old, mut earlier) =
            (meals.cost_in_the_end(cost, position, price), u64::MAX, tail);
        if tail != NOBODY {
            let last = arrivals.waiting(tail)?;
            old = meals.cost_in_the_end(last.cost, last.position, price);
            if let Some(last) = arrivals.newcomer(tail)? {
                earlier = select_unpredictable(cost <= last.cost, last.earlier, tail);
            }
        }
        arrivals.set_newcomer(arrival, position, earlier)?;
        *self.tails.at_mut(planet)? = select_unpredictable(new < old, arrival, tail).0;
        Ok(new.min(old))
    }

    /// The arrival from which leaving the planet now is cheapest. The queue must not be empty.
    #[inline(always)]
    pub(super) fn cheapest(
        &mut self,
        planet: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Offer, Abort> {
        let (tail, price) = (self.tail(planet)?, *self.prices.at(planet)?);
        let lines = &mut self.lines;

        // Walk back through the newcomers. Each is linked to the best so far, and stays so only if
        // it is cheaper still.
        let mut best = Offer { arrival: tail, cost: u64::MAX };
        let (mut arrival, mut survivors) = (tail, 0);
        while let Some(newcomer) = lines.arrivals.newcomer(arrival)? {
            steps.take()?;
            lines.arrivals.relink(best.arrival, arrival)?;
            let cost = lines.meals.cost_now(&newcomer, price)?;
            survivors += u32::from(cost < best.cost);
            best.arrival = select_unpredictable(cost < best.cost, arrival, best.arrival);
            best.cost = cost.min(best.cost);
            arrival = newcomer.earlier;
        }

        let (first_newcomer, mut line) = (best.arrival, arrival);
        if line != NOBODY {
            let leader = lines.leader(line, price, steps)?;
            if leader.cost < best.cost { best = leader } else { line = NOBODY }
        }
        if survivors > 0 {
            lines.arrivals.relink(first_newcomer, line)?;
        }
        if survivors > lines.patience.newcomers {
            lines.extend(tail, steps)?;
        }
        Ok(best)
    }
}
