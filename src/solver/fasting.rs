//! The sweep when there are no meals. Waiting is free, so a queue is just its cheapest arrival.

use core::hint::select_unpredictable;

use super::arrivals::{Arrival, Arrivals, NOBODY, UNREACHED};
use super::lines::Lines;
use super::queues::Queues;
use super::trail::Witness;
use crate::base::error::Abort;
use crate::base::progress::{Progress, Steps};
use crate::base::table::Table;
use crate::structures::staircase::Staircase;

#[inline(never)]
pub(super) fn sweep(
    Queues { lines: Lines { arrivals, times, .. }, tails, .. }: &mut Queues<'_>,
    mut arrived: Staircase<'_>,
    witness: &mut impl Witness,
    steps: &mut Steps<impl Progress>,
) -> Result<(), Abort> {
    let (trains, mut next_arrival) = (times.count(), 0);
    for departure in 0..trains + 1 {
        steps.take()?;
        let arrived = if departure < trains { arrived.next(steps)? } else { trains };
        for arrival in (next_arrival..arrived).map(Arrival) {
            steps.take()?;
            let ride = arrivals.ride(arrival)?;
            witness.note(arrival, ride.previous, times)?;
            arrivals.set_newcomer(arrival, 0, NOBODY)?;
            let best = tails.at_mut(ride.to)?;
            *best = select_unpredictable(ride.cost < cost_of(arrivals, *best)?, arrival.0, *best);
        }
        next_arrival = arrived;

        if let Ok(&train) = times.at(departure) {
            let (from, fare) = arrivals.ticket(Arrival(train))?;
            let best = *tails.at(from)?;
            let cost = cost_of(arrivals, best)?.saturating_add(fare);
            arrivals.depart(Arrival(train), cost, Arrival(best))?;
        }
    }
    Ok(())
}

#[inline]
fn cost_of(arrivals: &Arrivals<'_>, best: u32) -> Result<u64, Abort> {
    if Arrival(best) == NOBODY { Ok(UNREACHED) } else { Ok(arrivals.waiting(Arrival(best))?.cost) }
}
