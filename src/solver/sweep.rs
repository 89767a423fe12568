//! The sweep: take the departures in time order, and price each train from the cheapest arrival
//! that waits on its planet.

use super::arrivals::{Arrival, Arrivals};
use super::events::{self, Events};
use super::layout::{Shared, Sweeping, Tables};
use super::meals::Meals;
use super::queue::{Queues, SHORT_QUEUE};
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
    destination: Option<u32>,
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
    let queues = Queues {
        arrivals: Arrivals::load(arrivals, timetable.trains(), pace)?,
        meals: Meals::new(closings, counting, selection, pace)?,
        times: departures,
        prices: timetable.prices(),
        tails: queues,
        short: SHORT_QUEUE,
    };
    let Route { origin, destination } = route;
    let mut sweep = Sweep { queues, opened, arrived: 0, destination, bound: UNREACHED };
    let trains = timetable.trains().count();

    // The start is an arrival before every meal.
    sweep.queues.clear(pace)?;
    sweep.reach(origin, Arrival(trains), 0, 0, pace)?;
    for departure in 0..trains {
        pace.step()?;
        sweep.arrive_until(arrived.next(pace)?, pace)?;
        sweep.queues.meals.close_until(closed.next(pace)?, pace)?;
        let train = Arrival(*sweep.queues.times.at(departure)?);
        let ride = sweep.queues.arrivals.ride(train)?;
        let mut cost = UNREACHED;
        if let Some((previous, so_far)) = sweep.queues.cheapest(ride.from, pace)? {
            change(train, previous)?;
            cost = so_far + ride.cost;
        }
        sweep.queues.arrivals.set_cost(train, cost)?;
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
            let ride = self.queues.arrivals.ride(arrival)?;
            if ride.cost < self.bound {
                self.reach(ride.to, arrival, ride.cost, position, pace)?;
            }
        }
        self.arrived = arrived;
        Ok(())
    }

    #[inline(always)]
    fn reach(
        &mut self,
        planet: u32,
        arrival: Arrival,
        cost: u64,
        position: u32,
        pace: &mut Pace<impl Progress>,
    ) -> Result<(), Halt> {
        self.queues.join(planet, arrival, cost, position, pace)?;
        if Some(planet) == self.destination {
            self.bound = self.queues.final_cost(planet)?.ok_or(Halt::Broken)?;
        }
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
