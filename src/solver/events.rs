//! Puts departures, arrivals and the two ends of each meal in time order. After this, no time is
//! looked at again.
//!
//! A train is known by its place in order of arrival. A meal has two numbers: its *position* in
//! order of opening, and its *rank* in order of closing.

use super::layout::{Sorting, Tables};
use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::table::Table;
use crate::base::timetable::Timetable;
use crate::structures::radix::sort;
use crate::structures::staircase::record;

/// Fills the tables, and leaves [`Sorting::by_arrival`] in their shared part.
#[inline(never)]
pub(super) fn order(
    timetable: &Timetable<'_>,
    Tables { shared, departures, closings, opened, arrived, closed }: &mut Tables<'_>,
    pace: &mut Pace<impl Progress>,
) -> Result<(), Halt> {
    let (trains, meals) = (timetable.trains(), timetable.meals());
    let Sorting { by_arrival, columns: [x, y, z], counters } = shared.sorting()?;
    let keys = pace.map(trains, x, |train| Ok(train.arrives))?;
    sort(keys, by_arrival, y, counters, pace)?;

    // Until the last sort, `closings` holds the meals in order of opening.
    let keys = pace.map(meals, y, |meal| Ok(meal.opens))?;
    sort(keys, closings, x, counters, pace)?;
    let opens = pace.map(closings, x, |&meal| keys.at(meal).copied())?;

    let (arrives, keys) = (y.front(trains.len())?, z.front(trains.len())?);
    for ((&train, arrives), departs) in by_arrival.iter().zip(&mut *arrives).zip(&mut *keys) {
        pace.step()?;
        let train = trains.at(train)?;
        (*arrives, *departs) = (train.arrives, train.departs);
    }
    record(opened, arrives, opens, pace)?;

    // Keys that are listed in order of arrival sort into places in that order.
    sort(keys, departures, x, counters, pace)?;
    let departs = pace.map(departures, x, |&arrival| keys.at(arrival).copied())?;
    record(arrived, departs, arrives, pace)?;

    // Likewise, keys that are listed in order of opening sort into positions.
    let keys = pace.map(closings, y, |&meal| Ok(meals.at(meal)?.closes))?;
    sort(keys, closings, x, counters, pace)?;
    // A meal is over one instant after it closes. No train departs at the very last instant.
    let over = pace.map(closings, x, |&position| Ok(keys.at(position)?.saturating_add(1)))?;
    let departs = pace.map(departures, y, |&arrival| z.at(arrival).copied())?;
    record(closed, departs, over, pace)
}
