//! Finds how small a pool would have served, by trying smaller ones on a replay of the trains.
//!
//! A pool is only known to be too small at a collection, and when those fall depends on its size.
//! So one pass cannot tell, and in exchange a push keeps no account.

use super::driver::Driver;
use super::layout::{FEWEST_CELLS, MOST_CELLS};
use crate::contest::error::Error;
use crate::contest::timetable::Train;
use crate::engine::progress::{Progress, Steps};

/// A number of cells that serves for the trains so far, where one fewer does not.
pub(super) fn cells(
    driver: &mut Driver<'_>,
    replay: impl Iterator<Item = Train> + Clone,
    steps: &mut Steps<impl Progress>,
) -> Result<u32, Error> {
    let (pushed, score) = (driver.pushed(), driver.ending().score);
    let own = driver.pass()?.cells();
    let mut serves = |cells| {
        driver.restart(steps)?;
        for (_, train) in (0..pushed).zip(replay.clone()) {
            steps.take()?;
            // A train that is refused now was refused before.
            let _ = driver.push(&train, steps);
            if !driver.pass()?.would_fit(cells, steps)? {
                return Ok(false);
            }
        }
        let is_same = driver.pushed() == pushed && driver.ending().score == score;
        if is_same { Ok(true) } else { Err(Error::ReplayDiffers) }
    };

    // Starting from the scan's own pool would make the sizes that are tried depend on it.
    let (mut too_few, mut enough) = (FEWEST_CELLS - 1, MOST_CELLS);
    while enough - too_few > 1 {
        let cells = too_few.midpoint(enough);
        if cells >= own || serves(cells)? { enough = cells } else { too_few = cells }
    }
    Ok(enough)
}
