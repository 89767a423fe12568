//! The answer in one call.

use crate::contest::error::Error;
use crate::contest::query::Query;
use crate::contest::solver::layout::{Layout, Want};
use crate::contest::timetable::{Size, Timetable};

/// The least cost from planet 0 to the last planet, or `None` if it cannot be reached.
///
/// This is [`Query::cost`] in an arena from the heap.
///
/// # Errors
///
/// The first error in the timetable, or [`Error::OutOfMemory`].
///
/// ```
/// use startrain::{Meal, Timetable, Train};
///
/// let trains = [Train { from: 0, to: 1, departs: 18, arrives: 40, fare: 40 }];
/// let meals = [Meal { opens: 1, closes: 5 }];
/// assert_eq!(startrain::solve(Timetable::new(&[20, 30], &trains, &meals)), Ok(Some(60)));
/// ```
pub fn solve(timetable: Timetable<'_>) -> Result<Option<u64>, Error> {
    let (prices, trains, meals) = (timetable.prices(), timetable.trains(), timetable.meals());
    let bytes = Layout(Size::new(prices.len(), trains.len(), meals.len())?).needed(Want::Cost)?;
    // Asking for zeroed memory, rather than filling it, leaves unused pages untouched.
    let mut arena = bytemuck::allocation::try_zeroed_slice_box::<u8>(bytes)
        .map_err(|()| Error::OutOfMemory { bytes: bytes as u64 })?;
    Query::new(timetable).cost(&mut *arena)
}
