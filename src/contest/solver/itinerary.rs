//! Traces the best journey back from its last arrival, and serves each meal along it.

use super::bucket_index::BucketIndex;
use super::layout::{Tables, Tracing, Want};
use super::sweep::Sweep;
use super::trail::Trail;
use crate::contest::buffer::Buffer;
use crate::contest::error::{Error, Item};
use crate::contest::journey::{Boarding, Itinerary, Serving, serve};
use crate::contest::timetable::{Planet, Timetable, Trip};
use crate::engine::error::EngineError;
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};

/// Sweeps, leaving a trail, and writes out the best journey.
pub(crate) fn find<'b>(
    timetable: &Timetable<'_>,
    trip: &Trip,
    tables: &mut Tables<'_>,
    trains: &'b mut (impl Buffer<u32> + ?Sized),
    meals: &'b mut (impl Buffer<Serving> + ?Sized),
    steps: &mut Steps<impl Progress>,
) -> Result<Option<Itinerary<'b>>, Error> {
    let (mut sweep, memory) = Sweep::new(timetable, trip, Want::Itinerary, tables, steps)?;
    let mut trail = Trail::new(timetable.trains(), memory);
    let queues = sweep.run(trip, &mut trail, steps)?;

    // The queues have done their work, and their cells are free.
    let scratch = queues.cells().as_flattened_mut();
    let Some((cost, backwards)) = trail.follow(scratch, steps)? else { return Ok(None) };
    let trains = trains.claim(backwards.len()).map_err(|short| short.in_list_of(Item::Train))?;
    for (slot, &train) in trains.iter_mut().rev().zip(&*backwards) {
        steps.take()?;
        *slot = train;
    }

    let meals = meals.claim(timetable.meals().len()).map_err(|s| s.in_list_of(Item::Meal))?;
    serve_all(timetable, trip, trains, meals, tables.tracing(), steps)?;
    Ok(Some(Itinerary { cost, trains, meals }))
}

fn serve_all(
    timetable: &Timetable<'_>,
    trip: &Trip,
    trains: &[u32],
    servings: &mut [Serving],
    Tracing { legs, buckets }: Tracing<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<(), EngineError> {
    let legs = steps.map(trains, legs, |&index| {
        let train = timetable.trains().at(index)?;
        Ok([train.arrives, train.departs, train.from, index])
    })?;
    let legs = BucketIndex::new(legs, buckets, steps)?;
    for (serving, meal) in servings.iter_mut().zip(timetable.meals()) {
        steps.take()?;
        let leg =
            |&[_, departs, from, train]: &[u32; 4]| Boarding { train, from: Planet(from), departs };
        let next = legs.first_from(meal.opens, steps)?.map(leg);
        *serving = serve(meal, next, trip, timetable.prices())?;
    }
    Ok(())
}
