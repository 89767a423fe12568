//! The sweep: take the departures in time order, and price each train from the cheapest arrival
//! that waits on its planet.

use core::hint::select_unpredictable;

use super::arrivals::{Arrival, Arrivals, NOBODY, UNREACHED};
use super::layout::{Sweeping, Tables};
use super::lines::Lines;
use super::meals::Meals;
use super::patience::Patience;
use super::queues::Queues;
use super::trail::Witness;
use super::{events, fasting};
use crate::base::WIDE;
use crate::base::error::Abort;
use crate::base::progress::{Progress, Steps};
use crate::base::table::{Table, halves};
use crate::base::timetable::Timetable;
use crate::structures::staircase::Staircase;

/// As a destination: every planet is of interest.
pub(super) const EVERYWHERE: u32 = u32::MAX;

pub(super) struct Sweep<'a> {
    pub queues: Queues<'a>,
    opened: &'a [u64],
    arrived: &'a [u64],
    closed: &'a [u64],
}

impl<'a> Sweep<'a> {
    /// Orders the events, and readies the tables.
    #[inline(always)]
    pub(super) fn new(
        timetable: &Timetable<'a>,
        tables: &'a mut Tables<'_>,
        witness: &mut impl Witness,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, Abort> {
        events::order(timetable, tables, steps)?;
        let Tables { shared, departures, closings, opened, arrived, closed } = tables;
        let Sweeping { arrivals, tails, counting, selection } = shared.sweeping()?;
        witness.begin(halves(arrivals).front(departures.len())?, steps)?;
        let lines = Lines {
            arrivals: Arrivals::load(arrivals, timetable.trains(), steps)?,
            meals: Meals::new(closings, counting, selection, steps)?,
            times: departures,
            patience: Patience::for_meals(timetable.meals().count()),
        };
        Ok(Self {
            queues: Queues::new(lines, timetable.prices(), tails, steps)?,
            opened,
            arrived,
            closed,
        })
    }

    /// Leaves the queues as they stand when every train has arrived.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        (origin, destination): (u32, u32),
        witness: &mut impl Witness,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), Abort> {
        let queues = &mut self.queues;
        let trains = queues.lines.times.count();
        queues.start(origin, Arrival(trains))?;
        if WIDE && queues.lines.meals.is_empty() {
            return fasting::sweep(queues, Staircase::new(self.arrived), witness, steps);
        }

        let mut opened = Staircase::new(self.opened);
        let mut arrived = Staircase::new(self.arrived);
        let mut closed = Staircase::new(self.closed);
        // The cost of the best finished journey. Whatever costs as much is of no use.
        let mut bound = UNREACHED;
        let mut next_arrival = 0;
        for departure in 0..trains + 1 {
            steps.take()?;
            let due = if departure < trains { arrived.next(steps)? } else { trains };
            for arrival in (next_arrival..due).map(Arrival) {
                steps.take()?;
                let (ride, position) = (queues.lines.arrivals.ride(arrival)?, opened.next(steps)?);
                if ride.cost < bound {
                    witness.note(arrival, ride.previous, queues.lines.times)?;
                    let final_cost = queues.join(ride.to, arrival, position)?;
                    bound = select_unpredictable(ride.to == destination, final_cost, bound);
                }
            }
            next_arrival = due;

            let Ok(train) = queues.lines.times.at(departure).copied().map(Arrival) else { break };
            let ((from, fare), now) = (queues.lines.arrivals.ticket(train)?, closed.next(steps)?);
            let (mut cost, mut previous) = (UNREACHED, NOBODY);
            if fare < bound && queues.tail(from)? != NOBODY {
                queues.lines.meals.close_until(now, steps)?;
                let offer = queues.cheapest(from, steps)?;
                (cost, previous) = (offer.cost + fare, offer.arrival);
            }
            queues.lines.arrivals.depart(train, cost, previous)?;
        }
        Ok(())
    }
}
