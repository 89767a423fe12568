//! For each station, a monotone queue of the arrivals that may yet be the best to change from.
//!
//! A driver tells the queues of each event in time order: meals [close](Queues::close_meals), a
//! train [departs](Queues::depart), a train [arrives](Queues::arrive). In the end it asks for a
//! [final score](Queues::final_score). It also chooses the cell in which each arrival is recorded.
//!
//! A queue is a list that runs back from its tail. Towards the tail, its members came later and
//! score no worse in the end. A later member that is as good as an earlier one stays so, and the
//! earlier one is dropped. So the later arrival wins every tie.
//!
//! ```text
//!   [ line ] <- newcomer <- newcomer <- tail
//! ```
//!
//! Few members usually survive that, and these *newcomers* are simply compared at each departure.
//! When they grow many, they are moved to a [line](lines).

mod records;

mod meals;

mod lines;

// More verbs of `Queues`.
mod collect;

use core::hint::select_unpredictable;

use crate::engine::error::EngineError;
use crate::engine::index::{Position, Rank, Station};
use crate::engine::memory::{Table, halves, split};
use crate::engine::progress::{Progress, Steps};
use crate::engine::score::Score;
use lines::Lines;
pub(crate) use lines::{Offer, TimeCell};
use meals::Meals;
pub(crate) use records::Record;
use records::{Member, NOBODY, Records};

/// When to stop comparing members one by one. It affects the time taken, and never a result.
#[derive(Clone, Copy, Debug)]
struct Thresholds {
    /// The most newcomers that a queue keeps out of its line.
    newcomers: u32,
    /// The most members of a line that are compared again: timing them would take longer.
    untimed: u32,
}

impl Thresholds {
    #[inline]
    fn get() -> Self {
        #[cfg(test)]
        if let Some(forced) = crate::engine::testing::FORCED_THRESHOLDS.get() {
            return Self { newcomers: forced.0, untimed: forced.1 };
        }
        Self { newcomers: 16, untimed: 4 }
    }
}

/// What a driver lends to the queues. Only `closings` has contents that matter.
pub(crate) struct QueueMemory<'a, S: Score> {
    /// The position of the meal of each rank.
    pub closings: &'a mut [u32],
    pub cells: &'a mut [S::Cell],
    /// One for each cell, except perhaps that of the first arrival.
    pub times: &'a mut [TimeCell],
    /// At least [`words`].
    pub words: &'a mut [u64],
}

pub(crate) struct Queues<'a, S: Score> {
    lines: Lines<'a, S>,
    prices: &'a [u32],
    tails: &'a mut [u32],
}

pub(crate) const fn words(stations: u32, meals: u32) -> u32 {
    stations.div_ceil(2) + Meals::words(meals)
}

impl<'a, S: Score> Queues<'a, S> {
    /// An empty queue on each station, before any meal has closed.
    #[inline(always)] // With the meals built in place too, it spares a Cortex-M0 90 bytes of stack.
    pub(crate) fn new(
        prices: &'a [u32],
        QueueMemory { closings, cells, times, words }: QueueMemory<'a, S>,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, EngineError> {
        let (tails, trees) = split(words, prices.count().div_ceil(2))?;
        let tails = halves(tails).front(prices.len())?;
        steps.fill(tails, NOBODY.0)?;
        let meals = Meals::new(closings, trees, steps)?;
        Ok(Self { lines: Lines::new(Records::new(cells), meals, times), prices, tails })
    }

    /// Empties the queues, and goes back to before any meal has closed.
    pub(crate) fn clear(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        steps.fill(self.tails, NOBODY.0)?;
        self.lines.meals.rewind(steps)
    }

    /// All the cells. One is the driver's own, until it gives it to [`arrive`](Self::arrive).
    #[inline]
    pub(crate) fn cells(&mut self) -> &mut [S::Cell] {
        self.lines.records.cells()
    }

    /// If so, waiting is free and a queue is just its best arrival. A driver may then take the
    /// shortcuts for `NO_MEALS`.
    pub(crate) fn has_no_meals(&self) -> bool {
        self.lines.meals.count() == 0
    }

    /// Time passes, until the meals before `now` have closed.
    #[inline]
    pub(crate) fn close_meals(&mut self, now: Rank) {
        self.lines.meals.close_until(now);
    }

    /// A train leaves the station now. Gives the best arrival to change from, if there is any.
    #[inline]
    pub(crate) fn depart<const NO_MEALS: bool>(
        &mut self,
        station: Station,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<Offer<S>>, EngineError> {
        let tail = self.tail(station)?;
        if tail == NOBODY {
            return Ok(None);
        }
        if NO_MEALS {
            return Ok(Some(Offer { record: tail, score: self.lines.records.member(tail)?.score }));
        }
        let price = *self.prices.at(station.0)?;
        let lines = &mut self.lines;
        lines.meals.catch_up(steps)?;

        // Walk back through the newcomers. Each is linked to the best so far, and stays so only if
        // it is better still.
        let mut best = Offer { record: tail, score: S::UNREACHED };
        let mut record = tail;
        let mut survivors = 0;
        while let Some(newcomer) = lines.records.newcomer(record)? {
            steps.take()?;
            lines.records.relink(best.record, record)?;
            let score = lines.meals.score_now(&newcomer, price)?;
            let is_better = score < best.score;
            survivors += u32::from(is_better);
            best.record = select_unpredictable(is_better, record, best.record);
            best.score = select_unpredictable(is_better, score, best.score);
            record = newcomer.earlier;
        }

        // The whole line came before every newcomer. So unless its leader is strictly better than
        // all of them now, none of it will lead again.
        let first_newcomer = best.record;
        let mut line = record;
        if line != NOBODY {
            let leader = lines.leader(line, price, Thresholds::get().untimed, steps)?;
            if leader.score < best.score { best = leader } else { line = NOBODY }
        }
        if survivors > 0 {
            lines.records.relink(first_newcomer, line)?;
        }
        if survivors > Thresholds::get().newcomers {
            lines.extend(tail, steps)?;
        }
        Ok(Some(best))
    }

    /// A train reaches the station, no earlier than any before it, and its cell becomes the
    /// queues'. Gives the score of staying there to the end.
    #[inline]
    pub(crate) fn arrive<const NO_MEALS: bool>(
        &mut self,
        station: Station,
        record: Record,
        score: S,
        position: Position,
    ) -> Result<S, EngineError> {
        let tail = self.tail(station)?;
        let price = if NO_MEALS { 0 } else { *self.prices.at(station.0)? };
        let Lines { records, meals, .. } = &mut self.lines;
        records.set_newcomer(record, Member { score, position, earlier: NOBODY })?;
        // In an empty queue it meets only itself, and wins the tie.
        let tail = select_unpredictable(tail == NOBODY, record, tail);
        let last = records.member(tail)?;
        let new = meals.final_score(score, position, price);
        let old = meals.final_score(last.score, last.position, price);
        if !NO_MEALS {
            // A tail that scored no better on arrival is of no more use. A line drops its own.
            let displaces = records.newcomer(tail)?.is_some() & (score <= last.score);
            records.relink(record, select_unpredictable(displaces, last.earlier, tail))?;
        }
        // The tail is always the best in the end. An arrival that is worse then never leads.
        *self.tails.at_mut(station.0)? = select_unpredictable(new <= old, record, tail).0;
        Ok(new)
    }

    /// The position with which a member arrived.
    #[inline]
    pub(crate) fn position(&self, member: Record) -> Result<Position, EngineError> {
        Ok(self.lines.records.member(member)?.position)
    }

    /// The best score of a journey that has arrived on the station, and stays there to the end.
    #[inline(always)] // Spares a scan on a Cortex-M4 1% of its instructions.
    pub(crate) fn final_score(&self, station: Station) -> Result<S, EngineError> {
        let tail = self.tail(station)?;
        if tail == NOBODY {
            return Ok(S::UNREACHED);
        }
        let Member { score, position, .. } = self.lines.records.member(tail)?;
        self.staying(station, score, position)
    }

    /// The score of arriving on the station, and staying there to the end.
    #[inline]
    pub(crate) fn staying(
        &self,
        station: Station,
        score: S,
        position: Position,
    ) -> Result<S, EngineError> {
        Ok(self.lines.meals.final_score(score, position, *self.prices.at(station.0)?))
    }

    #[inline]
    fn tail(&self, station: Station) -> Result<Record, EngineError> {
        self.tails.at(station.0).copied().map(Record)
    }
}
