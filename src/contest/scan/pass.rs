//! One pass through time: the Connection Scan algorithm, with a monotone queue on each planet in
//! place of one earliest time.
//!
//! The driver takes the departures in order. For each, it lets time [pass](Pass::advance),
//! [boards](Pass::board), and says where the travellers may [alight](Pass::alight). Only what may
//! still matter is kept.

use super::layout::Tables;
use super::pool::{Pool, Ride};
use crate::contest::error::Error;
use crate::contest::score::Score;
use crate::contest::timetable::Planet;
use crate::engine::error::EngineError;
use crate::engine::meal::Meal;
use crate::engine::memory::{Table, halves};
use crate::engine::progress::{Progress, Steps};
use crate::engine::queues::{QueueMemory, Queues};
use crate::engine::schedule::MealSchedule;

/// In place of a train's number: the journey's start.
pub(crate) const START: u32 = u32::MAX;

pub(crate) struct Pass<'a> {
    queues: Queues<'a, Score>,
    schedule: MealSchedule<'a>,
    pool: Pool<'a>,
    planets: u32,
}

/// Why a pass cannot go on.
#[derive(Clone, Copy)]
pub(crate) enum PassError {
    Full,
    Engine(EngineError),
}

impl From<EngineError> for PassError {
    fn from(error: EngineError) -> Self {
        Self::Engine(error)
    }
}

impl<'a> Pass<'a> {
    /// Sorts the meals. The pass must then be [started](Self::start).
    #[inline(always)] // Built in place, it spares a Cortex-M0 170 bytes of stack.
    pub(crate) fn new(
        prices: &'a [u32],
        meals: &[Meal],
        start: u32,
        arena: &'a mut [u8],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, Error> {
        let Tables { meal_columns, words, cells, numbers, times } =
            Tables::new(arena, prices.count(), meals.count())?;
        let (schedule, closings) =
            MealSchedule::new(meals, start, meal_columns, halves(words), steps)?;
        Ok(Self {
            queues: Queues::new(prices, QueueMemory { closings, cells, times, words }, steps)?,
            schedule,
            pool: Pool::new(numbers),
            planets: prices.count(),
        })
    }

    /// Forgets every arrival, and goes back in time. The pass must then be started again.
    pub(crate) fn rewind(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        self.schedule.rewind();
        self.queues.clear(steps)
    }

    /// Puts the travellers on their way to the origin, where they arrive at time 0.
    #[inline]
    pub(crate) fn start(&mut self, origin: Planet) -> Result<Ride, EngineError> {
        let ride = Ride { train: START, to: origin, arrives: 0, score: Score::ZERO };
        self.pool.start(self.queues.cells(), ride)?;
        Ok(ride)
    }

    /// Time passes until `now`: rides that are due arrive, and meals close.
    #[inline(always)] // Spares a scan on a Cortex-M4 a seventh of its instructions.
    pub(crate) fn advance(
        &mut self,
        now: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        let Self { queues, schedule, pool, .. } = self;
        while let Some(ride) = pool.take_arrived(queues.cells(), now, steps)? {
            steps.take()?;
            pool.arrive(queues, &ride, schedule.open_until(ride.arrives, steps)?)?;
        }
        schedule.open_until(now, steps)?;
        queues.close_meals(schedule.close_before(now, steps)?);
        Ok(())
    }

    /// A train leaves the planet now. Gives the best train to change from, if there is any, and the
    /// score of having waited since.
    #[inline]
    pub(crate) fn board(
        &mut self,
        planet: Planet,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<(u32, Score)>, EngineError> {
        let Some(best) = self.queues.depart::<false>(planet, steps)? else { return Ok(None) };
        Ok(Some((self.pool.train(best.record)?, best.score)))
    }

    /// The travellers may end a ride, which arrives later than now. Gives the score of then
    /// staying to the end.
    ///
    /// A ride that only ties with an earlier arrival changes no cost. It is kept `for_a_journey`.
    #[inline(always)] // Spares a scan on a Cortex-M0 44 bytes of stack.
    pub(crate) fn alight(
        &mut self,
        ride: Ride,
        for_a_journey: bool,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Score, PassError> {
        // Most rides would be turned away on arrival, and need not be kept until then.
        let staying = self.staying(&ride, steps)?;
        let best = self.queues.final_score(ride.to)?;
        if staying > best || (!for_a_journey && staying.with_any_trains() >= best) {
            return Ok(staying);
        }
        steps.take()?;
        if !self.pool.make_room(&mut self.queues, self.planets, steps)? {
            return Err(PassError::Full);
        }
        self.pool.depart(self.queues.cells(), ride, steps)?;
        Ok(staying)
    }

    /// The score of ending a ride that has not arrived, and staying there to the end.
    #[inline]
    pub(crate) fn staying(
        &self,
        ride: &Ride,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Score, EngineError> {
        self.queues.staying(ride.to, ride.score, self.schedule.position(ride.arrives, steps)?)
    }

    /// The best score of ending on the planet by a ride that has arrived.
    #[inline]
    pub(crate) fn final_score(&self, planet: Planet) -> Result<Score, EngineError> {
        self.queues.final_score(planet)
    }

    /// Reports where each ride under way is bound, and the score of ending there by it.
    #[inline]
    pub(crate) fn for_each_under_way(
        &mut self,
        steps: &mut Steps<impl Progress>,
        mut report: impl FnMut(Planet, Score) -> Result<(), EngineError>,
    ) -> Result<(), EngineError> {
        for node in self.pool.nodes() {
            steps.take()?;
            let ride = self.pool.ride(self.queues.cells(), node)?;
            report(ride.to, self.staying(&ride, steps)?)?;
        }
        Ok(())
    }

    /// The size of the pool.
    pub(crate) fn cells(&self) -> u32 {
        self.pool.cells()
    }

    /// Whether a pool of fewer `cells` [would have served](Pool::would_fit) for the latest train.
    pub(crate) fn would_fit(
        &mut self,
        cells: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<bool, EngineError> {
        self.pool.would_fit(cells, &mut self.queues, self.planets, steps)
    }

    /// The indices of the meals, in order of opening.
    pub(crate) fn meals_by_opening(&self) -> &'a [u32] {
        self.schedule.by_opening()
    }
}
