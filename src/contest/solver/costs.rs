//! The sweep, for those who only want to know the cost.

use super::layout::{Tables, Want};
use super::sweep::Sweep;
use crate::contest::timetable::{Planet, Timetable, Trip};
use crate::engine::error::EngineError;
use crate::engine::progress::{Progress, Steps};

/// The least cost to the trip's destination.
pub(crate) fn to_one(
    timetable: &Timetable<'_>,
    trip: &Trip,
    tables: &mut Tables<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<Option<u64>, EngineError> {
    let (mut sweep, _) = Sweep::new(timetable, trip, Want::Cost, tables, steps)?;
    Ok(sweep.run(trip, &mut (), steps)?.final_score(trip.destination)?.cost())
}

/// The least cost to every planet, on a trip to [`Trip::EVERYWHERE`].
pub(crate) fn to_all(
    timetable: &Timetable<'_>,
    trip: &Trip,
    costs: &mut [Option<u64>],
    tables: &mut Tables<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<(), EngineError> {
    let (mut sweep, _) = Sweep::new(timetable, trip, Want::Cost, tables, steps)?;
    let queues = sweep.run(trip, &mut (), steps)?;
    for (cost, planet) in costs.iter_mut().zip(0..) {
        steps.take()?;
        *cost = queues.final_score(Planet(planet))?.cost();
    }
    Ok(())
}
