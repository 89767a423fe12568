//! Puts departures, arrivals and the two ends of each meal in time order. After this, no time is
//! looked at again.
//!
//! A train is known by its place in order of arrival. A meal has two numbers: its *position* in
//! order of opening, and its *rank* in order of closing.

use super::layout::{Shared, Sorting, Tables};
use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::table::Table;
use crate::base::timetable::Timetable;
use crate::structures::radix::sort;
use crate::structures::staircase::Staircase;

pub(super) struct Events<'a> {
    /// The trains in order of departure.
    pub departures: &'a mut [u32],
    /// The position of the meal of each rank.
    pub closings: &'a mut [u32],
    /// For each arrival, the meals that have opened: they can be eaten on board or earlier.
    pub opened: Staircase<'a>,
    /// For each departure, the trains that have arrived in time to change to it.
    pub arrived: Staircase<'a>,
    /// For each departure, the meals that have closed: they cannot wait for this train.
    pub closed: Staircase<'a>,
}

/// Orders the events, and leaves [`Sorting::by_arrival`] in the shared part of the arena.
#[inline(never)]
pub(super) fn order<'a>(
    timetable: &Timetable<'_>,
    tables: Tables<'a>,
    pace: &mut Pace<impl Progress>,
) -> Result<(Events<'a>, Shared<'a>), Halt> {
    let (trains, meals) = (timetable.trains(), timetable.meals());
    let Tables { mut shared, departures, closings, opened, arrived, closed } = tables;
    let mut sorting = shared.sorting()?;
    sort_arrivals(timetable, &mut sorting, pace)?;
    let Sorting { by_arrival, columns: [x, y, z], counters } = sorting;

    // Until the last sort, `closings` holds the meals in order of opening.
    let opens = pace.map(meals, y, |meal| Ok(meal.opens))?;
    sort(opens, closings, x, counters, pace)?;
    let opens = pace.map(closings, y, |&meal| Ok(meals.at(meal)?.opens))?;
    let arrives = pace.map(by_arrival, x, |&train| Ok(trains.at(train)?.arrives))?;
    let opened = Staircase::record(opened, arrives, opens, pace)?;

    // Keys that are listed in order of arrival sort into places in that order.
    let keys = pace.map(by_arrival, y, |&train| Ok(trains.at(train)?.departs))?;
    sort(keys, departures, z, counters, pace)?;
    let departs = pace.map(departures, z, |&arrival| keys.at(arrival).copied())?;
    let arrived = Staircase::record(arrived, departs, arrives, pace)?;

    // Likewise, keys that are listed in order of opening sort into positions.
    let keys = pace.map(closings, y, |&meal| Ok(meals.at(meal)?.closes))?;
    sort(keys, closings, x, counters, pace)?;
    let closes = pace.map(closings, x, |&position| Ok(keys.at(position)?.saturating_add(1)))?;
    let closed = Staircase::record(closed, departs, closes, pace)?;

    Ok((Events { departures, closings, opened, arrived, closed }, shared))
}

/// Fills [`Sorting::by_arrival`].
pub(super) fn sort_arrivals(
    timetable: &Timetable<'_>,
    Sorting { by_arrival, columns: [x, y, _], counters }: &mut Sorting<'_>,
    pace: &mut Pace<impl Progress>,
) -> Result<(), Halt> {
    let arrives = pace.map(timetable.trains(), x, |train| Ok(train.arrives))?;
    sort(arrives, by_arrival, y, counters, pace)
}
