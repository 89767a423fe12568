//! The older part of a long queue: arrivals that score worse and worse on arrival, and no worse in
//! the end. Each overtakes its predecessor at some time, and stays ahead from then on.
//!
//! ```text
//!   head <=> ... <=> timed <=> ... <=> last
//! ```
//!
//! Up to `timed`, those times are known and increase, so the head is the best until the next one's
//! time has come. Working a time out is the dearest thing that the solver does, and beyond `timed`
//! it is put off: an arrival that already scored worse than the leader does now cannot lead, and
//! nor can any behind it. Only when many come before that point are they timed.
//!
//! The links that would lead out of a line hold its state: `later` of `last` is `head`, and
//! `earlier` of `head` is `timed`.

use super::meals::Meals;
use super::records::{NOBODY, Record, Records};
use crate::engine::error::EngineError;
use crate::engine::index::Rank;
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};
use crate::engine::score::Score;

/// An arrival, and the score of having waited from then until now.
#[derive(Clone, Copy)]
pub(crate) struct Offer<S> {
    pub record: Record,
    pub score: S,
}

/// The memory of one overtaking time.
pub(crate) type TimeCell = [u8; 3];

pub(super) struct Lines<'a, S: Score> {
    pub records: Records<'a, S>,
    pub meals: Meals<'a>,
    /// When each timed member but a head overtakes.
    times: &'a mut [TimeCell],
}

#[derive(Clone, Copy)]
struct Line {
    head: Record,
    timed: Record,
    last: Record,
}

impl<'a, S: Score> Lines<'a, S> {
    pub(super) fn new(
        records: Records<'a, S>,
        meals: Meals<'a>,
        times: &'a mut [TimeCell],
    ) -> Self {
        Self { records, meals, times }
    }

    /// Moves the newcomers, from `tail` back, into the line behind which they wait, or a new one.
    /// Each must have scored worse than the one before it, and the first than the line's head.
    pub(super) fn extend(
        &mut self,
        tail: Record,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        // Walking back, `first` is the earliest newcomer linked so far. The walk ends with `last`
        // on the old line's last member.
        let mut first = NOBODY;
        let mut last = tail;
        while let Some(newcomer) = self.records.newcomer(last)? {
            steps.take()?;
            self.records.set_later(last, first)?;
            first = last;
            last = newcomer.earlier;
        }
        if last == NOBODY {
            return self.close(Line { head: first, timed: first, last: tail });
        }

        // Those who came earlier and scored no better will never lead. The head scored better, so
        // the walk stops there at the latest.
        let mut line = self.open(last)?;
        let score = self.records.member(first)?.score;
        loop {
            let member = self.records.member(last)?;
            if member.score < score {
                break;
            }
            steps.take()?;
            if line.timed == last {
                line.timed = member.earlier;
            }
            last = member.earlier;
        }
        self.link(last, first)?;
        self.close(Line { last: tail, ..line })
    }

    /// The best member of the line that ends with `last`. It becomes the head.
    ///
    /// If more than `most_untimed` had to be compared in vain, they are timed.
    #[inline(always)] // With `time_next`, it spares a scan on a Cortex-M4 5% of its instructions.
    pub(super) fn leader(
        &mut self,
        last: Record,
        price: u32,
        most_untimed: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Offer<S>, EngineError> {
        steps.take()?;
        let mut line = self.open(last)?;
        // The times increase, so the first that is still to come hides all the others.
        while line.head != line.timed {
            steps.take()?;
            let second = self.records.later(line.head)?;
            if self.time(second)? > self.meals.now() {
                break;
            }
            line.head = second;
        }
        let mut best = self.meals.score_now(&self.records.member(line.head)?, price)?;

        // The head is now the best of the timed. Of the rest, those up to `reached` are compared.
        let mut reached = line.timed;
        let mut in_vain = 0;
        while reached != last {
            steps.take()?;
            let next = self.records.later(reached)?;
            let member = self.records.member(next)?;
            if member.score > best {
                break;
            }
            reached = next;
            in_vain += 1;
            let score = self.meals.score_now(&member, price)?;
            if score <= best {
                // It stays ahead of all who came before it, so the line now starts with it.
                line = Line { head: next, timed: next, last };
                best = score;
                in_vain = 0;
            }
        }
        if in_vain > most_untimed {
            while line.timed != reached {
                line.timed = self.time_next(line, price, steps)?;
            }
        }
        self.close(line)?;
        Ok(Offer { record: line.head, score: best })
    }

    /// Times the member after `line.timed`, drops those that would never lead, and returns it.
    #[cfg_attr(not(target_pointer_width = "64"), inline(always))] // As for `leader`.
    fn time_next(
        &mut self,
        line: Line,
        price: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Record, EngineError> {
        let next = self.records.later(line.timed)?;
        let mut rival = line.timed;
        let later = self.records.member(next)?;
        loop {
            steps.take()?;
            let earlier = self.records.member(rival)?;
            let leads_from = if rival == line.head { Rank(0) } else { self.time(rival)? };
            if let Some(Rank(time)) =
                self.meals.overtaking_time(&earlier, &later, price, leads_from, steps)?
            {
                let [bytes @ .., _] = time.to_le_bytes();
                *self.times.at_mut(next.0)? = bytes;
                self.link(rival, next)?;
                return Ok(next);
            }
            // The rival is overtaken no later than it overtakes. The head leads from rank 0, so
            // it is never dropped.
            rival = earlier.earlier;
        }
    }

    fn time(&self, record: Record) -> Result<Rank, EngineError> {
        let [low, middle, high] = *self.times.at(record.0)?;
        Ok(Rank(u32::from_le_bytes([low, middle, high, 0])))
    }

    fn link(&mut self, earlier: Record, later: Record) -> Result<(), EngineError> {
        self.records.set_later(earlier, later)?;
        self.records.set_earlier(later, earlier)
    }

    fn open(&self, last: Record) -> Result<Line, EngineError> {
        let head = self.records.later(last)?;
        Ok(Line { head, timed: self.records.member(head)?.earlier, last })
    }

    fn close(&mut self, Line { head, timed, last }: Line) -> Result<(), EngineError> {
        self.records.set_later(last, head)?;
        self.records.set_earlier(head, timed)
    }
}
