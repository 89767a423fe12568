//! Shares the cells between the queues and the trains under way, and knows the train in each.
//!
//! ```text
//!   | arrivals, oldest first -->      free      <-- a binary heap of the trains under way |
//! ```
//!
//! When the two ends meet, the queues give back the cells of the arrivals that no longer matter.

use crate::contest::score::{Cell, Score};
use crate::contest::timetable::Planet;
use crate::engine::error::EngineError;
use crate::engine::index::Position;
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};
use crate::engine::queues::{Queues, Record};

/// A train under way, with the best score of having ridden it.
#[derive(Clone, Copy)]
pub(crate) struct Ride {
    pub train: u32,
    pub to: Planet,
    pub arrives: u32,
    pub score: Score,
}

impl Ride {
    /// Trains that arrive together do so in the order in which they were pushed.
    #[inline]
    fn turn(&self) -> u64 {
        u64::from(self.arrives) << 32 | u64::from(self.train)
    }
}

/// A collection visits every planet and cell. Unless it frees a twelfth as many, the pool counts
/// as full, so that collecting never takes more than a constant time for each train.
#[inline]
fn frees_enough(free: u32, planets: u32, cells: u32) -> bool {
    12 * free >= planets + cells
}

pub(super) struct Pool<'a> {
    /// The number of the train in each cell.
    numbers: &'a mut [u32],
    arrivals: u32,
    under_way: u32,
}

impl<'a> Pool<'a> {
    pub(super) fn new(numbers: &'a mut [u32]) -> Self {
        Self { numbers, arrivals: 0, under_way: 0 }
    }

    /// Forgets every train, but for one under way.
    #[inline]
    pub(super) fn start(&mut self, cells: &mut [Cell], ride: Ride) -> Result<(), EngineError> {
        (self.arrivals, self.under_way) = (0, 1);
        self.set_ride(cells, 1, ride)
    }

    /// The number of the train of an arrival.
    #[inline]
    pub(super) fn train(&self, arrival: Record) -> Result<u32, EngineError> {
        self.numbers.at(arrival.0).copied()
    }

    /// Records an arrival in a free cell. Taking a train from the heap has freed one.
    #[inline]
    pub(super) fn arrive(
        &mut self,
        queues: &mut Queues<'_, Score>,
        ride: &Ride,
        position: Position,
    ) -> Result<(), EngineError> {
        *self.numbers.at_mut(self.arrivals)? = ride.train;
        queues.arrive::<false>(ride.to, Record(self.arrivals), ride.score, position)?;
        self.arrivals += 1;
        Ok(())
    }

    /// Makes sure of a free cell, or says that there is none.
    #[inline]
    pub(super) fn make_room(
        &mut self,
        queues: &mut Queues<'_, Score>,
        planets: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<bool, EngineError> {
        if self.free() > 0 {
            return Ok(true);
        }
        self.arrivals = queues.compact(self.arrivals, steps, |from, to| {
            *self.numbers.at_mut(to.0)? = *self.numbers.at(from.0)?;
            Ok(())
        })?;
        Ok(frees_enough(self.free(), planets, self.numbers.count()))
    }

    /// Whether a smaller pool, of so many `cells`, would have made room for the latest train. Asked
    /// after every train, it collects just when that pool would. The arrivals lose their trains'
    /// numbers, so no journey can be traced afterwards.
    pub(super) fn would_fit(
        &mut self,
        cells: u32,
        queues: &mut Queues<'_, Score>,
        planets: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<bool, EngineError> {
        if self.arrivals + self.under_way <= cells {
            return Ok(true);
        }
        self.arrivals = queues.compact(self.arrivals, steps, |_, _| Ok(()))?;
        // That pool would have collected before the train took its cell.
        Ok(frees_enough(cells + 1 - self.arrivals - self.under_way, planets, cells))
    }

    #[inline]
    pub(super) fn cells(&self) -> u32 {
        self.numbers.count()
    }

    fn free(&self) -> u32 {
        self.numbers.count() - self.arrivals - self.under_way
    }

    /// Adds a train to the heap. There must be room.
    #[inline]
    pub(super) fn depart(
        &mut self,
        cells: &mut [Cell],
        ride: Ride,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        self.under_way += 1;
        self.settle(cells, self.under_way, ride, steps)
    }

    /// Takes the first train to arrive from the heap, if that is by `time`.
    #[inline]
    pub(super) fn take_arrived(
        &mut self,
        cells: &mut [Cell],
        time: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<Ride>, EngineError> {
        if self.under_way == 0 {
            return Ok(None);
        }
        let first = self.ride(cells, 1)?;
        if first.arrives > time {
            return Ok(None);
        }
        // The hole sinks to the bottom, where the last ride is likely to belong.
        let mut hole = 1;
        while 2 * hole < self.under_way {
            steps.take()?;
            let turn = |node| self.ride(cells, node).map(|ride| ride.turn());
            let child = 2 * hole + u32::from(turn(2 * hole + 1)? < turn(2 * hole)?);
            self.set_ride(cells, hole, self.ride(cells, child)?)?;
            hole = child;
        }
        if hole < self.under_way {
            self.settle(cells, hole, self.ride(cells, self.under_way)?, steps)?;
        }
        self.under_way -= 1;
        Ok(Some(first))
    }

    /// The nodes of the heap, for [`ride`](Self::ride). The root is node 1.
    pub(super) fn nodes(&self) -> core::ops::Range<u32> {
        1..self.under_way + 1
    }

    #[inline]
    pub(super) fn ride(&self, cells: &[Cell], node: u32) -> Result<Ride, EngineError> {
        let cell = self.numbers.count() - node;
        let ([low, high, to, arrives], train) = (*cells.at(cell)?, *self.numbers.at(cell)?);
        Ok(Ride { train, to: Planet(to), arrives, score: Score::from_words([low, high]) })
    }

    #[inline]
    fn set_ride(&mut self, cells: &mut [Cell], node: u32, ride: Ride) -> Result<(), EngineError> {
        let (cell, [low, high]) = (self.numbers.count() - node, ride.score.to_words());
        *cells.at_mut(cell)? = [low, high, ride.to.0, ride.arrives];
        *self.numbers.at_mut(cell)? = ride.train;
        Ok(())
    }

    /// Puts a ride in a hole of the heap, or as far above it as it belongs.
    fn settle(
        &mut self,
        cells: &mut [Cell],
        mut hole: u32,
        ride: Ride,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        while hole > 1
            && let parent = self.ride(cells, hole / 2)?
            && ride.turn() < parent.turn()
        {
            steps.take()?;
            self.set_ride(cells, hole, parent)?;
            hole /= 2;
        }
        self.set_ride(cells, hole, ride)
    }
}
