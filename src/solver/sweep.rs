//! The sweep: take the departures in time order, and price each train from the cheapest arrival
//! that waits on its planet.

use core::hint::select_unpredictable;

use super::arrivals::{Arrival, Arrivals, NOBODY};
use super::events::{self, Events};
use super::layout::{Shared, Sweeping, Tables};
use super::lines::Lines;
use super::meals::Meals;
use super::patience::Patience;
use super::queues::Queues;
use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::table::Table;
use crate::base::timetable::Timetable;
use crate::structures::staircase::Staircase;

/// The cost of a train that no journey can catch.
const UNREACHED: u64 = u64::MAX;

/// Where journeys start, and where they end if only one planet is of interest.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    pub origin: u32,
    pub destination: Option<u32>,
}

struct Sweep<'a> {
    queues: Queues<'a>,
    opened: Staircase<'a>,
    /// How many trains have arrived.
    arrived: u32,
    destination: u32,
    /// The cost of the best finished journey. An arrival that has spent as much is of no use.
    bound: u64,
}

/// Orders the events and sweeps them.
///
/// `change` is told of each train that can be caught, and from which arrival that is cheapest.
/// `read` takes the result from the final queues.
#[inline]
pub(super) fn run<'a, P: Progress, T>(
    timetable: &Timetable<'_>,
    route: Route,
    tables: Tables<'a>,
    pace: &mut Pace<P>,
    mut change: impl FnMut(Arrival, Arrival) -> Result<(), Halt>,
    read: impl FnOnce(&Queues<'_>, &mut Pace<P>) -> Result<T, Halt>,
) -> Result<(T, Shared<'a>), Halt> {
    let (events, mut shared) = events::order(timetable, tables, pace)?;
    let Events { departures, closings, opened, mut arrived, mut closed } = events;
    let Sweeping { arrivals, queues, counting, selection } = shared.sweeping()?;
    let lines = Lines {
        arrivals: Arrivals::load(arrivals, timetable.trains(), pace)?,
        meals: Meals::new(closings, counting, selection, pace)?,
        times: departures,
        patience: Patience::for_meals(timetable.meals().count()),
    };
    let queues = Queues { lines, prices: timetable.prices(), tails: queues };
    let Route { origin, destination } = route;
    let mut sweep = Sweep {
        queues,
        opened,
        arrived: 0,
        destination: destination.unwrap_or(u32::MAX),
        bound: UNREACHED,
    };
    let trains = timetable.trains().count();

    // The start is an arrival before every meal.
    sweep.queues.clear(pace)?;
    sweep.queues.lines.arrivals.set_cost(Arrival(trains), 0)?;
    sweep.reach(origin, Arrival(trains), 0)?;
    for departure in 0..trains {
        pace.step()?;
        let (arrived, closed) = (arrived.next(pace)?, closed.next(pace)?);
        let train = Arrival(*sweep.queues.lines.times.at(departure)?);
        let ride = sweep.queues.lines.arrivals.ride(train)?;
        let mut cost = UNREACHED;
        if ride.cost < sweep.bound {
            sweep.arrive_until(arrived, pace)?;
            if sweep.queues.tail(ride.from)? != NOBODY {
                sweep.queues.lines.meals.close_until(closed, pace)?;
                let offer = sweep.queues.cheapest(ride.from, pace)?;
                change(train, offer.arrival)?;
                cost = offer.cost + ride.cost;
            }
        }
        sweep.queues.lines.arrivals.set_cost(train, cost)?;
    }
    sweep.arrive_until(trains, pace)?;
    Ok((read(&sweep.queues, pace)?, shared))
}

impl Sweep<'_> {
    #[inline(always)]
    fn arrive_until(&mut self, arrived: u32, pace: &mut Pace<impl Progress>) -> Result<(), Halt> {
        for arrival in (self.arrived..arrived).map(Arrival) {
            pace.step()?;
            let position = self.opened.next(pace)?;
            let ride = self.queues.lines.arrivals.ride(arrival)?;
            if ride.cost < self.bound {
                self.reach(ride.to, arrival, position)?;
            }
        }
        self.arrived = arrived;
        Ok(())
    }

    #[inline(always)]
    fn reach(&mut self, planet: u32, arrival: Arrival, position: u32) -> Result<(), Halt> {
        let cost = self.queues.join(planet, arrival, position)?;
        self.bound = select_unpredictable(planet == self.destination, cost, self.bound);
        Ok(())
    }
}

/// The least cost from `origin` to `destination`.
pub(crate) fn cost(
    timetable: &Timetable<'_>,
    origin: u32,
    destination: u32,
    tables: Tables<'_>,
    pace: &mut Pace<impl Progress>,
) -> Result<Option<u64>, Halt> {
    let route = Route { origin, destination: Some(destination) };
    let read = |queues: &Queues<'_>, _: &mut _| queues.final_cost(destination);
    Ok(run(timetable, route, tables, pace, |_, _| Ok(()), read)?.0)
}

/// The least cost from `origin` to every planet.
pub(crate) fn costs<P: Progress>(
    timetable: &Timetable<'_>,
    origin: u32,
    costs: &mut [Option<u64>],
    tables: Tables<'_>,
    pace: &mut Pace<P>,
) -> Result<(), Halt> {
    let read = |queues: &Queues<'_>, pace: &mut Pace<P>| {
        for (cost, planet) in costs.iter_mut().zip(0..) {
            pace.step()?;
            *cost = queues.final_cost(planet)?;
        }
        Ok(())
    };
    let route = Route { origin, destination: None };
    run(timetable, route, tables, pace, |_, _| Ok(()), read).map(drop)
}
