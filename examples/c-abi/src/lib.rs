//! The C interface of startrain. `include/startrain.h` is its documentation.

#![no_std]

mod fault;
mod memory;

use core::ffi::c_char;

use startrain::{
    MAX_COUNT, Meal, Query, Serving, Timetable, Train, arena_bytes, itinerary_arena_bytes,
};

use fault::{Code, Fault};
use memory::{borrow, check, claim};

#[repr(C)]
pub struct RawTimetable {
    prices: *const u32,
    planet_count: usize,
    trains: *const Train,
    train_count: usize,
    meals: *const Meal,
    meal_count: usize,
}

#[repr(C)]
pub struct RawResult {
    cost: i64,
    train_count: u32,
    index: u32,
    value: u64,
}

/// A cost, and the number of trains taken.
type Found = Option<(u64, usize)>;

#[unsafe(no_mangle)]
pub extern "C" fn startrain_arena_bytes(planets: usize, trains: usize, meals: usize) -> usize {
    arena_bytes(planets, trains, meals).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C" fn startrain_itinerary_arena_bytes(
    planets: usize,
    trains: usize,
    meals: usize,
) -> usize {
    itinerary_arena_bytes(planets, trains, meals).unwrap_or(0)
}

/// # Safety
///
/// Each pointer that is neither null nor misaligned must lead to as much as its length says, and
/// no two may overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn startrain_solve(
    timetable: *const RawTimetable,
    from: u32,
    to: u32,
    arena: *mut u8,
    arena_bytes: usize,
    result: *mut RawResult,
) -> Code {
    // SAFETY: the caller's promise covers every pointer.
    unsafe {
        answer(timetable, result, |timetable| {
            let needed = size(timetable, startrain_arena_bytes);
            let arena = claim(arena, arena_bytes.min(needed), 0)?;
            let cost = Query::new(timetable).from(from).to(to).cost(arena)?;
            Ok(cost.map(|cost| (cost, 0)))
        })
    }
}

/// # Safety
///
/// As for [`startrain_solve`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn startrain_itinerary(
    timetable: *const RawTimetable,
    from: u32,
    to: u32,
    arena: *mut u8,
    arena_bytes: usize,
    trains: *mut u32,
    train_room: usize,
    meals: *mut Serving,
    meal_room: usize,
    result: *mut RawResult,
) -> Code {
    // SAFETY: the caller's promise covers every pointer.
    unsafe {
        answer(timetable, result, |timetable| {
            let meals = claim(meals, meal_room.min(timetable.meals().len()), Serving::BLANK)?;
            let trains = claim(trains, train_room.min(timetable.trains().len()), 0)?;
            let needed = size(timetable, startrain_itinerary_arena_bytes);
            let arena = claim(arena, arena_bytes.min(needed), 0)?;
            let found = Query::new(timetable).from(from).to(to).itinerary(arena, trains, meals)?;
            Ok(found.map(|journey| (journey.cost(), journey.trains().len())))
        })
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn startrain_error_text(code: i32) -> *const c_char {
    fault::text(code).as_ptr()
}

fn size(timetable: Timetable<'_>, bytes: extern "C" fn(usize, usize, usize) -> usize) -> usize {
    bytes(timetable.prices().len(), timetable.trains().len(), timetable.meals().len())
}

/// Asks about the timetable, and writes the answer or the fault to `result`.
unsafe fn answer(
    timetable: *const RawTimetable,
    result: *mut RawResult,
    ask: impl FnOnce(Timetable<'_>) -> Result<Found, Fault>,
) -> Code {
    let result = match check(result, 1) {
        Ok(result) => result,
        Err(fault) => return fault.code,
    };
    let nothing = RawResult { cost: -1, train_count: 0, index: 0, value: 0 };
    // SAFETY: the pointers are those of `startrain_solve`.
    let (code, written) = match unsafe { open(timetable) }.and_then(ask) {
        Ok(None) => (Code::Ok, nothing),
        // The limits keep a cost below 2⁵³.
        Ok(Some((cost, trains))) => {
            (Code::Ok, RawResult { cost: cost as i64, train_count: trains as u32, ..nothing })
        }
        Err(Fault { code, index, value }) => (code, RawResult { index, value, ..nothing }),
    };
    // SAFETY: as above.
    unsafe { result.write(written) };
    code
}

unsafe fn open<'a>(raw: *const RawTimetable) -> Result<Timetable<'a>, Fault> {
    // SAFETY: the pointers are those of `startrain_solve`.
    unsafe {
        let raw = check(raw, 1)?.as_ref();
        let most = raw.planet_count.max(raw.train_count).max(raw.meal_count) as u64;
        if most > MAX_COUNT.into() {
            return Err(Fault { code: Code::TooMany, index: 0, value: most });
        }
        let prices = borrow(raw.prices, raw.planet_count)?;
        Ok(Timetable::new(
            prices,
            borrow(raw.trains, raw.train_count)?,
            borrow(raw.meals, raw.meal_count)?,
        ))
    }
}

/// The solver cannot panic, but a library without `std` must say what would happen.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
