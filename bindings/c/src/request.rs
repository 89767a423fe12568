//! What a caller asks: `startrain_timetable` and `startrain_query`.

use startrain::{MAX_COUNT, Meal, Query, Timetable, Train};

use crate::code::Code;
use crate::error::CallError;
use crate::hook::{Hook, Watcher};
use crate::memory::{borrow, check};

/// Keeps a wild count from becoming the length of a slice.
pub fn within_limit(count: usize) -> Result<usize, CallError> {
    match count as u64 {
        wild if wild > MAX_COUNT.into() => Err(CallError::OfCall(Code::TooMany, wild)),
        _ => Ok(count),
    }
}

/// `startrain_timetable`.
#[repr(C)]
pub struct RawTimetable {
    pub prices: *const u32,
    pub planet_count: usize,
    pub trains: *const Train,
    pub train_count: usize,
    pub meals: *const Meal,
    pub meal_count: usize,
}

impl RawTimetable {
    pub unsafe fn open<'a>(raw: *const Self) -> Result<Timetable<'a>, CallError> {
        // SAFETY: the caller's promise.
        unsafe {
            let raw = check(raw, 1)?.as_ref();
            within_limit(raw.planet_count.max(raw.train_count).max(raw.meal_count))?;
            Ok(Timetable::new(
                borrow(raw.prices, raw.planet_count)?,
                borrow(raw.trains, raw.train_count)?,
                borrow(raw.meals, raw.meal_count)?,
            ))
        }
    }
}

/// `startrain_query`. A new option goes at the end, and [`Request::open`] must then also accept
/// each earlier size, with the default for what is missing.
#[repr(C)]
pub struct RawQuery {
    size: usize,
    timetable: *const RawTimetable,
    from: u32,
    to: u32,
    at: u32,
    by: u32,
    hook: Hook,
}

/// A `startrain_query` whose pointers have been checked.
pub struct Request<'a> {
    pub timetable: Timetable<'a>,
    pub destination: u32,
    pub hook: Hook,
    /// `from`, `to`, `at` and `by`.
    pub options: [u32; 4],
    unwatched: Query<'a>,
}

impl<'a> Request<'a> {
    pub unsafe fn open(raw: *const RawQuery) -> Result<Self, CallError> {
        // SAFETY: the caller's promise. Only the size is read until it is known to be ours.
        unsafe {
            let size = check(raw, 1)?.cast::<usize>().read();
            if size != size_of::<RawQuery>() {
                return Err(CallError::OfCall(Code::UnknownOption, size as u64));
            }
            let RawQuery { timetable, from, to, at, by, hook, .. } = raw.read();
            let timetable = RawTimetable::open(timetable)?;
            let unwatched = Query::new(timetable).from(from).to(to).at(at).by(by);
            Ok(Self { timetable, destination: to, hook, options: [from, to, at, by], unwatched })
        }
    }

    pub fn query(&self, watcher: Watcher<'a>) -> Query<'a, Watcher<'a>> {
        self.unwatched.progress(watcher)
    }
}
