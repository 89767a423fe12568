//! Traces the cheapest journey back from its last arrival, and serves each meal along it.

use core::hint::select_unpredictable;

use super::layout::Tables;
use super::sweep::Sweep;
use super::trail::Trail;
use crate::base::buffer::Buffer;
use crate::base::error::{Abort, Error, Item};
use crate::base::journey::{Itinerary, Place, Serving};
use crate::base::progress::{Progress, Steps};
use crate::base::table::Table;
use crate::base::timetable::Timetable;
use crate::structures::directory::Directory;

/// Sweeps, leaving a trail, and writes out the cheapest journey.
pub(crate) fn find<'b>(
    timetable: &Timetable<'_>,
    ends @ (_, destination): (u32, u32),
    (mut tables, trail): (Tables<'_>, &mut [u32]),
    trains: &'b mut (impl Buffer<u32> + ?Sized),
    meals: &'b mut (impl Buffer<Serving> + ?Sized),
    steps: &mut Steps<impl Progress>,
) -> Result<Option<Itinerary<'b>>, Error> {
    let mut trail = Trail(trail);
    let mut sweep = Sweep::new(timetable, &mut tables, &mut trail, steps)?;
    sweep.run(ends, &mut trail, steps)?;
    let Some(cost) = sweep.queues.final_cost(destination)? else { return Ok(None) };
    let mut arrival = sweep.queues.tail(destination)?;

    let (mut backwards, mut count) = (tables.shared.scratch().iter_mut(), 0);
    while let Some((train, previous)) = trail.step_back(arrival, tables.departures)? {
        steps.take()?;
        *backwards.next().ok_or(Abort::Broken)? = train;
        (arrival, count) = (previous, count + 1);
    }
    let trains = trains.claim(count).map_err(|short| short.in_list_of(Item::Train))?;
    for (slot, &train) in trains.iter_mut().rev().zip(&*tables.shared.scratch()) {
        steps.take()?;
        *slot = train;
    }

    let meals = meals.claim(timetable.meals().len()).map_err(|s| s.in_list_of(Item::Meal))?;
    serve(timetable, trains, destination, meals, tables, steps)?;
    Ok(Some(Itinerary { cost, trains, meals }))
}

/// Serves each meal on the first leg that has not arrived when the meal opens, if that leg departs
/// in time. Otherwise the whole window lies in the stay before that leg.
#[inline(never)]
fn serve(
    timetable: &Timetable<'_>,
    trains: &[u32],
    destination: u32,
    servings: &mut [Serving],
    Tables { mut shared, departures, .. }: Tables<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<(), Abort> {
    let legs = steps.map(trains, shared.scratch().as_chunks_mut().0, |&index| {
        let train = timetable.trains().at(index)?;
        Ok([train.arrives, train.departs, train.from, index])
    })?;
    let legs = Directory::new(legs, departures, steps)?;

    steps.map(timetable.meals(), servings, |meal| {
        let on = |planet: u32| {
            let price = *timetable.prices().at(planet)?;
            Ok(Serving { time: meal.opens, place: Place::Planet(planet), price })
        };
        let Some(&[_, departs, from, train]) = legs.first_from(meal.opens)? else {
            return on(destination);
        };
        let on_board =
            Serving { time: meal.opens.max(departs), place: Place::Train(train), price: 0 };
        Ok(select_unpredictable(departs <= meal.closes, on_board, on(from)?))
    })?;
    Ok(())
}
