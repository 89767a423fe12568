//! Measures a `Scan`.

use core::hint::black_box;
use core::mem::MaybeUninit;

use bump_into::BumpInto;
use semihosting::{print, println};
use startrain::{Error, Itinerary, Progress, Query, Scan, Serving, Train};

use crate::report::{self, gap, list};
use crate::{GAPS, JOURNEY_TRAINS, flash, measure};

pub fn report(arena: &mut [u8], spare: &mut [MaybeUninit<u8>]) -> Result<(), Error> {
    let timetable = flash::timetable();
    let (query, running) = (black_box(Query::new(timetable)), timetable.trains());
    let last = timetable.prices().len() as u32 - 1;
    let cost = report::cost(
        arena,
        |arena| cost(query, running, last, arena),
        |arena, hook| cost(query.progress(hook), running, last, arena),
    )?;

    if GAPS {
        let costs = list(&BumpInto::from_slice(spare), timetable.prices().len());
        let costs = gap("costs", |hook| {
            let mut scan = Scan::new(query.progress(hook), arena)?;
            push_all(&mut scan, running)?;
            scan.costs(costs)
        })?;
        assert_eq!(costs.last(), Some(&cost));
    }

    let spare = BumpInto::from_slice(spare);
    let (trains, meals) = (list(&spare, JOURNEY_TRAINS), list(&spare, timetable.meals().len()));
    let trail = list(&spare, spare.available_spaces_for::<u32>().min(running.len().max(1)));
    let (journey, instructions) =
        measure::instructions(|| itinerary(query, running, arena, trail, trains, meals));
    let journey = journey?;
    assert_eq!(journey.map(|journey| journey.cost()), cost);
    print!("trains:");
    for &train in journey.iter().flat_map(Itinerary::trains) {
        print!(" {}", flash::file_numbers()[train as usize]);
    }
    println!("\ntrail entries: {}", trail.len());
    println!("instructions for the itinerary: {instructions}");

    if GAPS {
        // A short trail forces replays, at most one for each train of the journey. The shortest
        // also makes the longest divisions.
        let is_brief = journey.is_none_or(|journey| journey.trains().len() <= 3);
        let short = if is_brief { 1 } else { trail.len().min(running.len() / 2 + 1) };
        let journey = gap("itinerary", |hook| {
            itinerary(query.progress(hook), running, arena, &mut trail[..short], trains, meals)
        })?;
        assert_eq!(journey.map(|journey| journey.cost()), cost);
    }
    Ok(())
}

fn cost<'a>(
    query: Query<'a, impl Progress>,
    running: &[Train],
    planet: u32,
    arena: &'a mut [u8],
) -> Result<Option<u64>, Error> {
    let mut scan = Scan::new(query, arena)?;
    push_all(&mut scan, running)?;
    scan.cost(planet)
}

#[inline(never)]
fn itinerary<'a, 'b>(
    query: Query<'a, impl Progress>,
    running: &[Train],
    arena: &'a mut [u8],
    trail: &'a mut [u32],
    trains: &'b mut [u32],
    meals: &'b mut [Serving],
) -> Result<Option<Itinerary<'b>>, Error> {
    let mut scan = Scan::with_trail(query, arena, trail)?;
    push_all(&mut scan, running)?;
    scan.itinerary(running, trains, meals)
}

fn push_all(scan: &mut Scan<'_, impl Progress>, running: &[Train]) -> Result<(), Error> {
    running.iter().try_for_each(|&train| scan.push(train))
}
