//! Questions about a whole timetable.

use startrain::{Progress, Query, Serving, Timetable, arena_bytes, itinerary_arena_bytes};

use crate::code::Code;
use crate::error::CallError;
use crate::hook::Hook;
use crate::lists::{Reach, claim_servings, write_costs};
use crate::memory::{borrow, claim};
use crate::report::{Outcome, Report, to_report, to_result};
use crate::request::{RawQuery, RawTimetable, Request, within_limit};

/// As much of the arena as this timetable needs, so that a generous one costs no time.
unsafe fn claim_arena<'a>(
    (arena, bytes): (*mut u8, usize),
    needed: impl Fn(usize, usize, usize) -> Option<usize>,
    timetable: Timetable<'_>,
    hook: Hook,
) -> Result<&'a mut [u8], CallError> {
    let needed =
        needed(timetable.prices().len(), timetable.trains().len(), timetable.meals().len());
    // SAFETY: the caller's promise.
    unsafe { claim(arena, bytes.min(needed.unwrap_or(0)), hook) }
}

unsafe fn cost(
    query: Query<'_, impl Progress>,
    (timetable, hook): (Timetable<'_>, Hook),
    arena: (*mut u8, usize),
) -> Result<Outcome, CallError> {
    // SAFETY: the caller's promise.
    let arena = unsafe { claim_arena(arena, arena_bytes, timetable, hook)? };
    Ok(Outcome::of_cost(query.cost(arena)?))
}

unsafe fn itinerary(
    query: Query<'_, impl Progress>,
    (timetable, hook): (Timetable<'_>, Hook),
    arena: (*mut u8, usize),
    (trains, train_room): (*mut u32, usize),
    meals: (*mut Serving, usize),
) -> Result<Outcome, CallError> {
    // SAFETY: the caller's promise.
    unsafe {
        let meals = claim_servings(meals, timetable, hook)?;
        let trains = claim(trains, train_room.min(timetable.trains().len()), hook)?;
        let arena = claim_arena(arena, itinerary_arena_bytes, timetable, hook)?;
        Ok(Outcome::of_itinerary(query.itinerary(arena, trains, meals)?))
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_query_cost(
    query: *const RawQuery,
    arena: *mut u8,
    bytes: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let request @ Request { timetable, hook, .. } = Request::open(query)?;
            Ok(cost(request.query(&hook.watcher()), (timetable, hook), (arena, bytes))?)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_query_costs(
    query: *const RawQuery,
    arena: *mut u8,
    bytes: usize,
    costs: *mut Reach,
    cost_room: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let request @ Request { timetable, hook, .. } = Request::open(query)?;
            let arena = claim_arena((arena, bytes), arena_bytes, timetable, hook)?;
            write_costs((costs, cost_room), timetable, hook, |costs| {
                request.query(&hook.watcher()).costs(arena, costs)
            })?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_query_itinerary(
    query: *const RawQuery,
    arena: *mut u8,
    bytes: usize,
    trains: *mut u32,
    train_room: usize,
    meals: *mut Serving,
    meal_room: usize,
    report: *mut Report,
) -> Code {
    let (arena, trains, meals) = ((arena, bytes), (trains, train_room), (meals, meal_room));
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let request @ Request { timetable, hook, .. } = Request::open(query)?;
            Ok(itinerary(request.query(&hook.watcher()), (timetable, hook), arena, trains, meals)?)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_query_check(
    query: *const RawQuery,
    trains: *const u32,
    train_count: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let request = Request::open(query)?;
            let trains = borrow(trains, within_limit(train_count)?)?;
            let cost = request.query(&request.hook.watcher()).check(trains)?;
            Ok(Outcome::of_journey(Some(cost), trains))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_solve(
    timetable: *const RawTimetable,
    from: u32,
    to: u32,
    arena: *mut u8,
    bytes: usize,
    result: *mut Outcome,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_result(result, || {
            let timetable = RawTimetable::open(timetable)?;
            cost(Query::new(timetable).from(from).to(to), (timetable, Hook::NONE), (arena, bytes))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_itinerary(
    timetable: *const RawTimetable,
    from: u32,
    to: u32,
    arena: *mut u8,
    bytes: usize,
    trains: *mut u32,
    train_room: usize,
    meals: *mut Serving,
    meal_room: usize,
    result: *mut Outcome,
) -> Code {
    let (arena, trains, meals) = ((arena, bytes), (trains, train_room), (meals, meal_room));
    // SAFETY: the caller's promise.
    unsafe {
        to_result(result, || {
            let timetable = RawTimetable::open(timetable)?;
            let query = Query::new(timetable).from(from).to(to);
            itinerary(query, (timetable, Hook::NONE), arena, trains, meals)
        })
    }
}
