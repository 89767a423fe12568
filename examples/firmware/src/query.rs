//! Measures a `Query`.

use core::hint::black_box;
use core::mem::MaybeUninit;

use bump_into::BumpInto;
use startrain::{Error, Query};

use crate::report::{self, gap, list};
use crate::{GAPS, JOURNEY_TRAINS, flash};

pub fn report(arena: &mut [u8], spare: &mut [MaybeUninit<u8>]) -> Result<(), Error> {
    let timetable = flash::timetable();
    let query = black_box(Query::new(timetable));
    let cost = report::cost(
        arena,
        |arena| query.cost(arena),
        |arena, hook| query.progress(hook).cost(arena),
    )?;
    if !GAPS {
        return Ok(());
    }

    let costs = list(&BumpInto::from_slice(spare), timetable.prices().len());
    let costs = gap("costs", |hook| query.progress(hook).costs(arena, costs))?;
    assert_eq!(costs.last(), Some(&cost));

    let spare = BumpInto::from_slice(spare);
    let (trains, meals) = (list(&spare, JOURNEY_TRAINS), list(&spare, timetable.meals().len()));
    let journey = gap("itinerary", |hook| query.progress(hook).itinerary(arena, trains, meals))?;
    let check = |trains| gap("check", |hook| query.progress(hook).check(trains));
    assert_eq!(journey.map(|journey| check(journey.trains())).transpose()?, cost);
    Ok(())
}
