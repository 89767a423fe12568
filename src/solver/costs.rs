//! The sweep, for those who only want to know the cost.

use super::layout::Tables;
use super::sweep::{EVERYWHERE, Sweep};
use crate::base::error::Halt;
use crate::base::progress::{Pace, Progress};
use crate::base::timetable::Timetable;

/// The least cost from the first of `ends` to the second.
pub(crate) fn to_one(
    timetable: &Timetable<'_>,
    ends: (u32, u32),
    tables: &mut Tables<'_>,
    pace: &mut Pace<impl Progress>,
) -> Result<Option<u64>, Halt> {
    let mut sweep = Sweep::new(timetable, tables, &mut (), pace)?;
    sweep.run(ends, &mut (), pace)?;
    sweep.queues.final_cost(ends.1)
}

/// The least cost from `origin` to every planet.
pub(crate) fn to_all(
    timetable: &Timetable<'_>,
    origin: u32,
    costs: &mut [Option<u64>],
    tables: &mut Tables<'_>,
    pace: &mut Pace<impl Progress>,
) -> Result<(), Halt> {
    let mut sweep = Sweep::new(timetable, tables, &mut (), pace)?;
    sweep.run((origin, EVERYWHERE), &mut (), pace)?;
    for (cost, planet) in costs.iter_mut().zip(0..) {
        pace.step()?;
        *cost = sweep.queues.final_cost(planet)?;
    }
    Ok(())
}
