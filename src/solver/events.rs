//! Puts departures, arrivals and the two ends of each meal in time order. After this, no time is
//! looked at again.
//!
//! A train is known by its place in order of arrival. A meal has two numbers: its *position* in
//! order of opening, and its *rank* in order of closing.

use super::layout::{Sorting, Tables};
use crate::base::error::Abort;
use crate::base::progress::{Progress, Steps};
use crate::base::table::Table;
use crate::base::timetable::Timetable;
use crate::structures::radix::sort;
use crate::structures::staircase::record;

/// Fills the tables, and leaves [`Sorting::by_arrival`] in their shared part.
#[inline(never)]
pub(super) fn order(
    timetable: &Timetable<'_>,
    Tables { shared, departures, closings, opened, arrived, closed }: &mut Tables<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<(), Abort> {
    let (trains, meals) = (timetable.trains(), timetable.meals());
    let Sorting { by_arrival, columns: [x, y, z], counters } = shared.sorting()?;
    let keys = steps.map(trains, x, |train| Ok(train.arrives))?;
    sort(keys, by_arrival, y, counters, steps)?;

    // Until the last sort, `closings` holds the meals in order of opening.
    let keys = steps.map(meals, y, |meal| Ok(meal.opens))?;
    sort(keys, closings, x, counters, steps)?;
    let opens = steps.map(closings, x, |&meal| keys.at(meal).copied())?;

    let (arrives, keys) = (y.front(trains.len())?, z.front(trains.len())?);
    for ((&train, arrives), departs) in by_arrival.iter().zip(&mut *arrives).zip(&mut *keys) {
        steps.take()?;
        let train = trains.at(train)?;
        (*arrives, *departs) = (train.arrives, train.departs);
    }
    record(opened, arrives, opens, steps)?;

    // Keys that are listed in order of arrival sort into places in that order.
    sort(keys, departures, x, counters, steps)?;
    let departs = steps.map(departures, x, |&arrival| keys.at(arrival).copied())?;
    record(arrived, departs, arrives, steps)?;

    // Likewise, keys that are listed in order of opening sort into positions.
    let keys = steps.map(closings, y, |&meal| Ok(meals.at(meal)?.closes))?;
    sort(keys, closings, x, counters, steps)?;
    // A meal is over one instant after it closes. No train departs at the very last instant.
    let over = steps.map(closings, x, |&position| Ok(keys.at(position)?.saturating_add(1)))?;
    let departs = steps.map(departures, y, |&arrival| z.at(arrival).copied())?;
    record(closed, departs, over, steps)
}
