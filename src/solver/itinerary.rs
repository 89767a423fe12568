//! Traces the cheapest journey back from its last arrival, and serves each meal along it.

use core::hint::select_unpredictable;

use super::arrivals::Arrival;
use super::events::sort_arrivals;
use super::layout::{Sorting, Tables};
use super::queues::Queues;
use super::sweep::{self, Route};
use crate::base::buffer::Buffer;
use crate::base::error::{Error, Halt, Item};
use crate::base::journey::{Itinerary, Place, Serving};
use crate::base::progress::{Pace, Progress};
use crate::base::table::{Table, to_usize};
use crate::base::timetable::Timetable;
use crate::structures::directory::Directory;

/// Sweeps, noting in `trail` the arrival before each train, and writes out the cheapest journey.
pub(crate) fn find<'b>(
    timetable: &Timetable<'_>,
    (origin, destination): (u32, u32),
    (tables, trail): (Tables<'_>, &mut [u32]),
    trains: &'b mut (impl Buffer<u32> + ?Sized),
    meals: &'b mut (impl Buffer<Serving> + ?Sized),
    pace: &mut Pace<impl Progress>,
) -> Result<Option<Itinerary<'b>>, Error> {
    let route = Route { origin, destination: Some(destination) };
    let note = |train: Arrival, previous: Arrival| {
        *trail.at_mut(train.0)? = previous.0;
        Ok(())
    };
    let read = |queues: &Queues<'_>, _: &mut _| {
        Ok(Some(queues.tail(destination)?).zip(queues.final_cost(destination)?))
    };
    let (found, mut shared) = sweep::run(timetable, route, tables, pace, note, read)?;
    let Some((last, cost)) = found else { return Ok(None) };

    // The sweep had no room to remember which train each arrival is, so they are sorted again.
    let mut sorting = shared.sorting()?;
    sort_arrivals(timetable, &mut sorting, pace)?;
    let legs = trace(last, trail, &mut sorting, pace)?;
    let trains = trains.claim(legs.len()).map_err(|short| short.in_list_of(Item::Train))?;
    let trains = pace.map(legs, trains, |&train| Ok(train))?;
    let meals = meals.claim(timetable.meals().len()).map_err(|s| s.in_list_of(Item::Meal))?;
    serve(timetable, trains, destination, meals, sorting, pace)?;
    Ok(Some(Itinerary { cost, trains, meals }))
}

/// The trains of the journey that ends with `last`, in travel order.
fn trace<'s>(
    last: Arrival,
    trail: &[u32],
    Sorting { by_arrival, columns: [legs, ..], .. }: &'s mut Sorting<'_>,
    pace: &mut Pace<impl Progress>,
) -> Result<&'s [u32], Halt> {
    let start = trail.count();
    let (mut arrival, mut first) = (last.0, legs.count());
    while arrival != start {
        pace.step()?;
        first = first.checked_sub(1).ok_or(Halt::Broken)?;
        *legs.at_mut(first)? = *by_arrival.at(arrival)?;
        arrival = *trail.at(arrival)?;
    }
    legs.get(to_usize(first)..).ok_or(Halt::Broken)
}

/// Serves each meal on the first leg that has not arrived when the meal opens, if that leg departs
/// in time. Otherwise the whole window lies in the stay before that leg.
fn serve(
    timetable: &Timetable<'_>,
    legs: &[u32],
    destination: u32,
    servings: &mut [Serving],
    Sorting { columns: [x, y, z], counters, .. }: Sorting<'_>,
    pace: &mut Pace<impl Progress>,
) -> Result<(), Halt> {
    let leg = |&train: &u32| timetable.trains().at(train);
    let planets = pace.map(legs, x, |train| Ok(leg(train)?.from))?;
    let departs = pace.map(legs, y, |train| Ok(leg(train)?.departs))?;
    let arrives = pace.map(legs, z, |train| Ok(leg(train)?.arrives))?;
    let arrives = Directory::new(arrives, counters, pace)?;

    pace.map(timetable.meals(), servings, |meal| {
        let on = |planet: u32| {
            let price = *timetable.prices().at(planet)?;
            Ok(Serving { time: meal.opens, place: Place::Planet(planet), price })
        };
        let next = arrives.count_below(meal.opens)?;
        let Ok(&departs) = departs.at(next) else { return on(destination) };
        let place = Place::Train(*legs.at(next)?);
        let on_board = Serving { time: meal.opens.max(departs), place, price: 0 };
        Ok(select_unpredictable(departs <= meal.closes, on_board, on(*planets.at(next)?)?))
    })?;
    Ok(())
}
