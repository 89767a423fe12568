//! The scan, and the peaks that size its arena.

use core::ffi::c_void;

use startrain::{MAX_COUNT, Peaks, Scan, Serving, Timetable, Train, scan_arena_bytes};

use crate::code::Code;
use crate::digest::Digest;
use crate::error::CallError;
use crate::hook::{Hook, Watcher};
use crate::lists::{Reach, claim_servings, write_costs};
use crate::memory::{check, claim};
use crate::report::{Outcome, Report, to_report};
use crate::request::{RawQuery, RawTimetable, Request};
use crate::slot::Slot;

/// No scan takes more trains, so no list of them needs more room.
const MOST_TRAINS: usize = MAX_COUNT as usize;
/// What the digest records of an itinerary, whose passes overwrite the arena.
const ENDED: u32 = u32::MAX;

struct Running {
    scan: Scan<'static, Watcher<'static>>,
    timetable: Timetable<'static>,
    destination: u32,
    hook: Hook,
    digest: Digest,
}

/// `startrain_scan`.
type RawScan = Slot<Running>;

const _: () = assert!(RawScan::fits(128));

/// The scan in a slot, unless its arena has moved on without it.
unsafe fn running<'a>(slot: *mut RawScan) -> Result<&'a mut Running, CallError> {
    // SAFETY: the caller's promise.
    let running = unsafe { Slot::get_mut(slot)? };
    running.digest.verify().map(|()| running)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_peaks(
    timetable: *const RawTimetable,
    arena: *mut u8,
    bytes: usize,
    under_way: *mut usize,
    open_meals: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let timetable = RawTimetable::open(timetable)?;
            let (under_way, open_meals) = (check(under_way, 1)?, check(open_meals, 1)?);
            let enough = 96 + 18 * timetable.trains().len().max(timetable.meals().len());
            let peaks = Peaks::of(timetable, claim(arena, bytes.min(enough), Hook::NONE)?)?;
            under_way.write(peaks.under_way());
            open_meals.write(peaks.open_meals());
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_scan_start(
    slot: *mut RawScan,
    query: *const RawQuery,
    arena: *mut u8,
    bytes: usize,
    trail: *mut u32,
    trail_room: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which here lasts as long as the scan.
    unsafe {
        to_report(report, || {
            Slot::empty(slot)?;
            let request @ Request { timetable, destination, hook, .. } = Request::open(query)?;
            let (planets, meals) = (timetable.prices().len(), timetable.meals().len());
            let most = scan_arena_bytes(planets, meals, MOST_TRAINS, meals).unwrap_or(bytes);
            let mut digest = Digest::new(arena, bytes.min(most))?;
            let arena = claim(arena, bytes.min(most), hook)?;
            let trail = claim(trail, trail_room.min(MOST_TRAINS), hook)?;
            let (prices_at, meals_at) = (timetable.prices().as_ptr(), timetable.meals().as_ptr());
            let places = [prices_at.addr(), meals_at.addr(), trail.as_ptr().addr()];
            let lengths = [planets, meals, arena.len(), trail.len()];
            Slot::fill(slot, hook.watcher(), |watcher| {
                let scan = Scan::with_trail(request.query(watcher), arena, trail)?;
                digest.record(&places.map(|address| address as u32));
                digest.record(&lengths.map(|length| length as u32));
                digest.record(&request.options);
                Ok::<_, CallError>(Running { scan, timetable, destination, hook, digest })
            })?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_scan_push(
    slot: *mut RawScan,
    train: *const Train,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let Running { scan, digest, .. } = running(slot)?;
            let train @ Train { from, to, departs, arrives, fare } = check(train, 1)?.read();
            let pushed = scan.push(train);
            digest.record(&[from, to, departs, arrives, fare, pushed.is_ok().into()]);
            pushed?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_scan_cost(
    slot: *mut RawScan,
    planet: u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { to_report(report, || Ok(Outcome::of_cost(running(slot)?.scan.cost(planet)?))) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_scan_costs(
    slot: *mut RawScan,
    costs: *mut Reach,
    cost_room: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let Running { scan, timetable, hook, .. } = running(slot)?;
            write_costs((costs, cost_room), *timetable, *hook, |costs| scan.costs(costs))?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_scan_trains(
    slot: *mut RawScan,
    trains: *mut u32,
    train_room: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let Running { scan, hook, destination, .. } = running(slot)?;
            let trains = claim(trains, train_room.min(MOST_TRAINS), *hook)?;
            let taken = scan.trains(trains)?.unwrap_or_default();
            Ok(Outcome::of_journey(scan.cost(*destination)?, taken))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_scan_itinerary(
    slot: *mut RawScan,
    replay: Option<unsafe extern "C" fn(*mut c_void, u32) -> *const Train>,
    context: *mut c_void,
    trains: *mut u32,
    train_room: usize,
    meals: *mut Serving,
    meal_room: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which covers the trains that `replay` points to.
    unsafe {
        to_report(report, || {
            let Running { scan, timetable, hook, mut digest, .. } = Slot::take(slot)?;
            digest.verify()?;
            digest.record(&[ENDED]);
            let trains = claim(trains, train_room.min(MOST_TRAINS), hook)?;
            let meals = claim_servings((meals, meal_room), timetable, hook)?;
            let again = (0..MAX_COUNT).map_while(|number| match replay {
                Some(replay) => check(replay(context, number), 1).ok().map(|train| train.read()),
                None => timetable.trains().get(number as usize).copied(),
            });
            Ok(Outcome::of_itinerary(scan.itinerary(again, trains, meals)?))
        })
    }
}
