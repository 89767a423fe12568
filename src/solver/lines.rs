//! The older part of a long queue: arrivals that cost more and more on arrival, and less and less
//! in the end. Each overtakes its predecessor at some time, and stays ahead from then on.
//!
//! ```text
//!   head <=> ... <=> timed <=> ... <=> last
//! ```
//!
//! Up to `timed`, those times are known and increase, so the head is the cheapest until the next
//! one's time has come. Working a time out is the dearest thing that the solver does, and beyond
//! `timed` it is put off: an arrival that already cost more than the leader does now cannot lead,
//! and nor can any behind it. Only when many come before that point are they timed.
//!
//! The links that would lead out of a line hold its state: `later` of `last` is `head`, and
//! `earlier` of `head` is `timed`.

use super::arrivals::{Arrival, Arrivals, NOBODY};
use super::meals::Meals;
use super::patience::Patience;
use crate::base::error::Abort;
use crate::base::limits::INDEX_MASK;
use crate::base::progress::{Progress, Steps};
use crate::base::table::Table;

/// An arrival, and the cost of having waited from then until now.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub arrival: Arrival,
    pub cost: u64,
}

pub(super) struct Lines<'a> {
    pub arrivals: Arrivals<'a>,
    pub meals: Meals<'a>,
    /// For each timed member but a head: how many meals will have closed when it overtakes. The
    /// bits above that are the [trail](super::trail)'s.
    ///
    /// This is the list of departures, reused as it is consumed: by the time that `n` trains
    /// have arrived, at least `n` have departed.
    pub times: &'a mut [u32],
    pub patience: Patience,
}

#[derive(Clone, Copy)]
struct Line {
    head: Arrival,
    timed: Arrival,
    last: Arrival,
}

impl Lines<'_> {
    /// Moves the newcomers, from `tail` back, into the line behind which they wait, or a new one.
    /// Each must have cost more than the one before it, and the first more than the line's head.
    #[inline(never)]
    pub(super) fn extend(
        &mut self,
        tail: Arrival,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), Abort> {
        let (mut first, mut last) = (NOBODY, tail);
        while let Some(newcomer) = self.arrivals.newcomer(last)? {
            steps.take()?;
            self.arrivals.set_later(last, first)?;
            (first, last) = (last, newcomer.earlier);
        }
        if last == NOBODY {
            return self.close(Line { head: first, timed: first, last: tail });
        }

        // Those who came earlier and paid no less will never be cheaper.
        let (mut line, cost) = (self.open(last)?, self.arrivals.waiting(first)?.cost);
        while let member = self.arrivals.waiting(last)?
            && member.cost >= cost
        {
            steps.take()?;
            if line.timed == last {
                line.timed = member.earlier;
            }
            last = member.earlier;
        }
        self.link(last, first)?;
        self.close(Line { last: tail, ..line })
    }

    /// The cheapest member of the line that ends with `last`. It becomes the head.
    #[inline(never)]
    pub(super) fn leader(
        &mut self,
        last: Arrival,
        price: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Offer, Abort> {
        let mut line = self.open(last)?;
        while line.head != line.timed {
            steps.take()?;
            let second = self.arrivals.later(line.head)?;
            if self.time(second)? > self.meals.closed() {
                break;
            }
            line.head = second;
        }
        let mut least = self.meals.cost_now(&self.arrivals.waiting(line.head)?, price)?;

        let (mut reached, mut in_vain) = (line.timed, 0);
        while reached != last {
            steps.take()?;
            let next = self.arrivals.later(reached)?;
            let member = self.arrivals.waiting(next)?;
            if member.cost >= least {
                break;
            }
            (reached, in_vain) = (next, in_vain + 1);
            let cost = self.meals.cost_now(&member, price)?;
            if cost <= least {
                (line.head, line.timed, least, in_vain) = (next, next, cost, 0);
            }
        }
        if !self.patience.bears(in_vain) {
            while line.timed != reached {
                line.timed = self.time_next(line, price, steps)?;
            }
        }
        self.close(line)?;
        Ok(Offer { arrival: line.head, cost: least })
    }

    /// Times the member after `line.timed`, drops those that would never lead, and returns it.
    fn time_next(
        &mut self,
        line: Line,
        price: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Arrival, Abort> {
        let (mut rival, next) = (line.timed, self.arrivals.later(line.timed)?);
        let later = self.arrivals.waiting(next)?;
        loop {
            steps.take()?;
            let earlier = self.arrivals.waiting(rival)?;
            let leads_from = if rival == line.head { 0 } else { self.time(rival)? };
            if let Some(time) =
                self.meals.overtaking_time(&earlier, &later, price, leads_from, steps)?
            {
                let entry = self.times.at_mut(next.0)?;
                *entry = (*entry & !INDEX_MASK) + time;
                self.link(rival, next)?;
                return Ok(next);
            }
            // The rival is overtaken no later than it overtakes.
            rival = earlier.earlier;
        }
    }

    fn time(&self, arrival: Arrival) -> Result<u32, Abort> {
        Ok(self.times.at(arrival.0)? & INDEX_MASK)
    }

    fn link(&mut self, earlier: Arrival, later: Arrival) -> Result<(), Abort> {
        self.arrivals.set_later(earlier, later)?;
        self.arrivals.set_earlier(later, earlier)
    }

    fn open(&self, last: Arrival) -> Result<Line, Abort> {
        let head = self.arrivals.later(last)?;
        Ok(Line { head, timed: self.arrivals.waiting(head)?.earlier, last })
    }

    fn close(&mut self, Line { head, timed, last }: Line) -> Result<(), Abort> {
        self.arrivals.set_later(last, head)?;
        self.arrivals.set_earlier(head, timed)
    }
}
