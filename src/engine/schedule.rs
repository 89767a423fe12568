//! The meals in time order, and how far time has come through them.

use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::{Position, Rank};
use crate::engine::meal::Meal;
use crate::engine::memory::{Table, to_usize};
use crate::engine::progress::{Progress, Steps};
use crate::engine::structures::radix::sort;

pub(crate) struct MealSchedule<'a> {
    by_opening: &'a [u32],
    /// The times, each list in order.
    opens: &'a [u32],
    closes: &'a [u32],
    opened: Position,
    closed: Rank,
}

impl<'a> MealSchedule<'a> {
    /// Sorts the meals into four `columns`. It keeps three, and returns the position of the meal
    /// of each rank in the fourth.
    #[inline]
    pub(crate) fn new(
        meals: &[Meal],
        start: u32,
        columns: &'a mut [u32],
        counters: &mut [u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<(Self, &'a mut [u32]), EngineError> {
        let column = |all: &'a mut [u32]| all.split_at_mut_checked(meals.len()).or_broken();
        let (by_opening, columns) = column(columns)?;
        let (closings, columns) = column(columns)?;
        let (keys, sorted) = column(columns)?;

        steps.map(meals, keys, |meal| Ok(meal.opening_key(start)))?;
        sort(keys, by_opening, sorted, counters, steps)?;
        // Keys that are in order of opening sort into positions.
        steps.map(by_opening, keys, |&meal| Ok(meals.at(meal)?.closes))?;
        let closes = sort(keys, closings, sorted, counters, steps)?;
        let opens = steps.map(by_opening, keys, |&meal| Ok(meals.at(meal)?.opening_key(start)))?;
        Ok((Self { by_opening, opens, closes, opened: Position(0), closed: Rank(0) }, closings))
    }

    /// The indices of the meals, in order of opening.
    pub(crate) fn by_opening(&self) -> &'a [u32] {
        self.by_opening
    }

    pub(crate) fn rewind(&mut self) {
        (self.opened, self.closed) = (Position(0), Rank(0));
    }

    /// The position of an arrival at `time`, which is no earlier than any given to
    /// [`open_until`](Self::open_until).
    #[inline]
    pub(crate) fn position(
        &self,
        time: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Position, EngineError> {
        match self.opens.get(to_usize(self.opened.0)..) {
            Some(unopened @ [next, ..]) if *next <= time => {
                Ok(Position(self.opened.0 + count_until(unopened, time, steps)?))
            }
            _ => Ok(self.opened),
        }
    }

    /// Moves on to `time`, and gives the position of an arrival then.
    #[inline]
    pub(crate) fn open_until(
        &mut self,
        time: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Position, EngineError> {
        while self.opens.find(self.opened.0).is_some_and(|&opens| opens <= time) {
            steps.take()?;
            self.opened.0 += 1;
        }
        Ok(self.opened)
    }

    /// Moves on to `time`, and gives the rank of a departure then.
    #[inline]
    pub(crate) fn close_before(
        &mut self,
        time: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Rank, EngineError> {
        while self.closes.find(self.closed.0).is_some_and(|&closes| closes < time) {
            steps.take()?;
            self.closed.0 += 1;
        }
        Ok(self.closed)
    }
}

fn count_until(
    times: &[u32],
    last: u32,
    steps: &mut Steps<impl Progress>,
) -> Result<u32, EngineError> {
    Ok(steps.search(times, |&time| time <= last)? as u32)
}
