//! Puts departures, arrivals and the two ends of each meal in time order. After this, the sweep
//! looks at no time.

use super::layout::Sorting;
use super::staircase::record;
use crate::contest::timetable::{Timetable, Trip};
use crate::engine::error::EngineError;
use crate::engine::index::Position;
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};
use crate::engine::structures::radix::sort;

/// Fills the orders and the staircases, and returns the position of the journey's start.
///
/// The sorts are stable, so trains that arrive together are in order of departure, and then in the
/// timetable's order.
pub(super) fn order(
    timetable: &Timetable<'_>,
    trip: &Trip,
    tables: Sorting<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<Position, EngineError> {
    let (trains, meals) = (timetable.trains(), timetable.meals());
    let Sorting { by_arrival, by_departure, meal_order, stairs, departs, keys, sorted, counters } =
        tables;

    let unsorted = steps.map(meals, keys, |meal| Ok(meal.opening_key(trip.start)))?;
    sort(unsorted, meal_order, sorted, counters, steps)?;

    for ((train, departs), arrives) in trains.iter().zip(&mut *keys).zip(&mut *sorted) {
        steps.take()?;
        (*departs, *arrives) = (train.departs, train.arrives);
    }
    let departs = sort(keys.front(trains.len())?, by_departure, departs, counters, steps)?;

    // The arrival times are listed in order of departure, so the sort gives places in that order.
    // The loop turns those into indices of trains, and leaves in `by_departure` each train's place
    // in order of arrival, by which the sweep knows it.
    let unsorted = steps.map(by_departure, keys, |&train| sorted.at(train).copied())?;
    let arrives = sort(unsorted, by_arrival, sorted, counters, steps)?;
    for (entry, arrival) in by_arrival.iter_mut().zip(0..) {
        steps.take()?;
        *entry = core::mem::replace(by_departure.at_mut(*entry)?, arrival);
    }
    record(stairs.arrived, departs, arrives, steps)?;

    let opens = steps.map(meal_order, keys, |&meal| Ok(meals.at(meal)?.opening_key(trip.start)))?;
    record(stairs.opened, arrives, opens, steps)?;
    let start = Position(steps.search(opens, |&key| key == 0)? as u32);

    // These keys are in order of opening, so the sort gives positions. A key is the first instant
    // after its meal has closed. That it saturates is harmless, as no train departs at `u32::MAX`.
    let unsorted =
        steps.map(meal_order, keys, |&meal| Ok(meals.at(meal)?.closes.saturating_add(1)))?;
    let past = sort(unsorted, meal_order, sorted, counters, steps)?;
    record(stairs.closed, departs, past, steps)?;
    Ok(start)
}
