//! The stays at each station, when there are meals: the engine's queues, in cells that are reused.

use crate::engine::error::EngineError;
use crate::engine::index::{self, Position};
use crate::engine::meal::Meal;
use crate::engine::memory::{Table, halves, to_usize};
use crate::engine::progress::{Steps, Unwatched};
use crate::engine::queues::{QueueMemory, Queues, Record, TimeCell};
use crate::engine::schedule::MealSchedule;
use crate::railway::error::PassError;
use crate::railway::image::Station;
use crate::railway::score::{Cell, Score};

pub(super) struct StayMemory<'a> {
    pub prices: &'a mut [u32],
    /// Four numbers for each meal.
    pub meal_columns: &'a mut [u32],
    /// The counters while the meals are sorted, and then the queues'.
    pub words: &'a mut [u64],
    /// These two are equally long.
    pub cells: &'a mut [Cell],
    pub times: &'a mut [TimeCell],
}

pub(super) struct Stays<'a> {
    queues: Queues<'a, Score>,
    schedule: MealSchedule<'a>,
    meals: &'a [Meal],
    prices: &'a [u32],
    /// The cells in use, which are at the front.
    used: u32,
}

fn steps() -> Steps<Unwatched> {
    Steps::new(Unwatched)
}

impl<'a> Stays<'a> {
    /// The cells that never run out. A collection leaves a queue one member more than there are
    /// open meals, and an eighth more cells than that makes collections rare.
    pub(super) const fn cells(stations: u32, open_meals: u32) -> u32 {
        let needed = stations.saturating_mul(open_meals + 1);
        needed.saturating_add(needed / 8 + 1)
    }

    /// Sorts the meals, for travellers who start `at` a time. The memory has the prices.
    #[inline(always)] // Built in place, it spares a Cortex-M4 220 bytes of stack.
    pub(super) fn new(
        StayMemory { prices, meal_columns, words, cells, times }: StayMemory<'a>,
        meals: &'a [Meal],
        at: u32,
    ) -> Result<Self, EngineError> {
        let (schedule, closings) =
            MealSchedule::new(meals, at, meal_columns, halves(words), &mut steps())?;
        let queues =
            Queues::new(prices, QueueMemory { closings, cells, times, words }, &mut steps())?;
        Ok(Self { queues, schedule, meals, prices, used: 0 })
    }

    pub(super) fn clear(&mut self) -> Result<(), EngineError> {
        self.schedule.rewind();
        self.used = 0;
        self.queues.clear(&mut steps())
    }

    pub(super) fn price(&self, station: Station) -> u32 {
        self.prices.find(station.0).copied().unwrap_or(0)
    }

    /// Time passes. Gives the position of a stay that begins now.
    pub(super) fn advance(&mut self, now: u32) -> Result<Position, EngineError> {
        self.queues.close_meals(self.schedule.close_before(now, &mut steps())?);
        self.schedule.open_until(now, &mut steps())
    }

    /// The position of a stay that begins now or later.
    pub(super) fn position(&self, time: u32) -> Result<Position, EngineError> {
        self.schedule.position(time, &mut steps())
    }

    /// Whether a stay that begins now or later will ever be better than those that have begun.
    pub(super) fn is_of_use(
        &self,
        Station(station): Station,
        time: u32,
        score: Score,
    ) -> Result<bool, EngineError> {
        let station = index::Station(station);
        let staying = self.queues.staying(station, score, self.position(time)?)?;
        Ok(staying < self.queues.final_score(station)?)
    }

    /// A stay begins, and time passes until then.
    ///
    /// A collection visits every station and cell. Unless it frees a seventeenth as many, the
    /// arena counts as full, so that collecting takes a constant time for each stay.
    pub(super) fn begin(
        &mut self,
        Station(station): Station,
        now: u32,
        score: Score,
    ) -> Result<(), PassError> {
        let (position, cells) = (self.advance(now)?, self.queues.cells().count());
        if self.used == cells {
            self.used = self.queues.compact(cells, &mut steps(), |_, _| Ok(()))?;
            if 17 * (cells - self.used) < self.prices.count() + cells {
                return Err(PassError::ArenaFull);
            }
        }
        self.queues.arrive::<false>(index::Station(station), Record(self.used), score, position)?;
        self.used += 1;
        Ok(())
    }

    /// The score of the best stay to end now, and its position.
    pub(super) fn best(
        &mut self,
        Station(station): Station,
    ) -> Result<Option<(Score, Position)>, EngineError> {
        let best = self.queues.depart::<false>(index::Station(station), &mut steps())?;
        best.map(|best| Ok((best.score, self.queues.position(best.record)?))).transpose()
    }

    /// The meals that a stay of this position pays for, if it `ends` then.
    pub(super) fn meals_before(&self, position: Position, ends: u32) -> u32 {
        let later = self.schedule.by_opening().get(to_usize(position.0)..).unwrap_or_default();
        let meals = later.iter().filter_map(|&meal| self.meals.find(meal));
        meals.take_while(|meal| meal.opens < ends).filter(|meal| meal.closes < ends).count() as u32
    }
}
