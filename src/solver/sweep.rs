//! The sweep: take the departures in time order, and price each train from the cheapest arrival
//! that waits on its planet.

use core::hint::select_unpredictable;

use super::arrivals::{Arrival, Arrivals, NOBODY, UNREACHED};
use super::layout::{Sweeping, Tables};
use super::lines::{Lines, Offer};
use super::meals::Meals;
use super::patience::Patience;
use super::queues::Queues;
use super::trail::Witness;
use super::{events, fasting};
use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::table::{Table, halves};
use crate::base::timetable::Timetable;
use crate::structures::staircase::Staircase;

/// As a destination: every planet is of interest.
pub(super) const EVERYWHERE: u32 = u32::MAX;

pub(super) struct Sweep<'a> {
    pub queues: Queues<'a>,
    opened: Staircase<'a>,
    arrived: Staircase<'a>,
    closed: Staircase<'a>,
    /// The first train that has not arrived.
    next_arrival: u32,
    destination: u32,
    /// The cost of the best finished journey. Whatever costs as much is of no use.
    bound: u64,
}

impl<'a> Sweep<'a> {
    /// Orders the events, and readies the tables.
    #[inline(always)]
    pub(super) fn new(
        timetable: &Timetable<'a>,
        tables: &'a mut Tables<'_>,
        witness: &mut impl Witness,
        pace: &mut Pace<impl Progress>,
    ) -> Result<Self, Halt> {
        events::order(timetable, tables, pace)?;
        let Tables { shared, departures, closings, opened, arrived, closed } = tables;
        let Sweeping { arrivals, tails, counting, selection } = shared.sweeping()?;
        witness.begin(halves(arrivals).front(departures.len())?, pace)?;
        let lines = Lines {
            arrivals: Arrivals::load(arrivals, timetable.trains(), pace)?,
            meals: Meals::new(closings, counting, selection, pace)?,
            times: departures,
            patience: Patience::for_meals(timetable.meals().count()),
        };
        Ok(Self {
            queues: Queues::new(lines, timetable.prices(), tails, pace)?,
            opened: Staircase::new(opened),
            arrived: Staircase::new(arrived),
            closed: Staircase::new(closed),
            next_arrival: 0,
            destination: EVERYWHERE,
            bound: UNREACHED,
        })
    }

    /// Returns the queues as they stand when every train has arrived.
    #[inline(always)]
    pub(super) fn run(
        mut self,
        (origin, destination): (u32, u32),
        witness: &mut impl Witness,
        pace: &mut Pace<impl Progress>,
    ) -> Result<Queues<'a>, Halt> {
        let trains = self.queues.lines.times.count();
        self.destination = destination;
        // The start is an arrival before every meal.
        self.queues.lines.arrivals.depart(Arrival(trains), 0, NOBODY)?;
        self.reach(origin, Arrival(trains), 0)?;
        if self.queues.lines.meals.is_empty() {
            fasting::sweep(&mut self.queues, self.arrived, witness, pace)?;
            return Ok(self.queues);
        }

        for departure in 0..trains {
            pace.step()?;
            let (arrived, closed) = (self.arrived.next(pace)?, self.closed.next(pace)?);
            let train = Arrival(*self.queues.lines.times.at(departure)?);
            let (from, fare) = self.queues.lines.arrivals.ticket(train)?;
            let (mut cost, mut previous) = (UNREACHED, NOBODY);
            if fare < self.bound {
                self.arrive_until(arrived, witness, pace)?;
                if self.queues.tail(from)? != NOBODY {
                    self.queues.lines.meals.close_until(closed, pace)?;
                    let Offer { arrival, cost: so_far } = self.queues.cheapest(from, pace)?;
                    (cost, previous) = (so_far + fare, arrival);
                }
            }
            self.queues.lines.arrivals.depart(train, cost, previous)?;
        }
        self.arrive_until(trains, witness, pace)?;
        Ok(self.queues)
    }

    #[inline(always)]
    fn arrive_until(
        &mut self,
        arrived: u32,
        witness: &mut impl Witness,
        pace: &mut Pace<impl Progress>,
    ) -> Result<(), Halt> {
        for arrival in (self.next_arrival..arrived).map(Arrival) {
            pace.step()?;
            let position = self.opened.next(pace)?;
            let ride = self.queues.lines.arrivals.ride(arrival)?;
            if ride.cost < self.bound {
                witness.note(arrival, ride.previous, self.queues.lines.times)?;
                self.reach(ride.to, arrival, position)?;
            }
        }
        self.next_arrival = arrived;
        Ok(())
    }

    #[inline(always)]
    fn reach(&mut self, planet: u32, arrival: Arrival, position: u32) -> Result<(), Halt> {
        let cost = self.queues.join(planet, arrival, position)?;
        self.bound = select_unpredictable(planet == self.destination, cost, self.bound);
        Ok(())
    }
}
