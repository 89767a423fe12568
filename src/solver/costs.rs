//! The sweep, for those who only want to know the cost.

use super::layout::Tables;
use super::sweep::{EVERYWHERE, Sweep};
use crate::base::error::Abort;
use crate::base::progress::{Progress, Steps};
use crate::base::timetable::Timetable;

/// The least cost from the first of `ends` to the second.
pub(crate) fn to_one(
    timetable: &Timetable<'_>,
    ends: (u32, u32),
    tables: &mut Tables<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<Option<u64>, Abort> {
    let mut sweep = Sweep::new(timetable, tables, &mut (), steps)?;
    sweep.run(ends, &mut (), steps)?;
    sweep.queues.final_cost(ends.1)
}

/// The least cost from `origin` to every planet.
pub(crate) fn to_all(
    timetable: &Timetable<'_>,
    origin: u32,
    costs: &mut [Option<u64>],
    tables: &mut Tables<'_>,
    steps: &mut Steps<impl Progress>,
) -> Result<(), Abort> {
    let mut sweep = Sweep::new(timetable, tables, &mut (), steps)?;
    sweep.run((origin, EVERYWHERE), &mut (), steps)?;
    for (cost, planet) in costs.iter_mut().zip(0..) {
        steps.take()?;
        *cost = sweep.queues.final_cost(planet)?;
    }
    Ok(())
}
