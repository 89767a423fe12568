//! The memory that a timetable needs, under the names that `budget --json` prints.

use std::error::Error;

use serde::Serialize;
use startrain::{Peaks, Timetable, arena_bytes, itinerary_arena_bytes, scan_arena_bytes};

const TOO_LARGE: &str = "the arena would exceed the address space";

#[derive(Clone, Copy, Serialize)]
pub struct QuerySize {
    pub arena_bytes: usize,
    pub itinerary_arena_bytes: usize,
}

impl QuerySize {
    pub fn of([planets, trains, meals]: [usize; 3]) -> Result<Self, &'static str> {
        Ok(Self {
            arena_bytes: arena_bytes(planets, trains, meals).ok_or(TOO_LARGE)?,
            itinerary_arena_bytes: itinerary_arena_bytes(planets, trains, meals)
                .ok_or(TOO_LARGE)?,
        })
    }
}

#[derive(Clone, Copy, Serialize)]
pub struct ScanSize {
    pub under_way: usize,
    pub open_meals: usize,
    pub scan_bytes: usize,
}

impl ScanSize {
    pub fn of(timetable: Timetable<'_>) -> Result<Self, Box<dyn Error>> {
        let peaks = Peaks::of(timetable, &mut vec![])?;
        let (under_way, open_meals) = (peaks.under_way(), peaks.open_meals());
        let [planets, _, meals] = counts(timetable);
        let scan_bytes =
            scan_arena_bytes(planets, meals, under_way, open_meals).ok_or(TOO_LARGE)?;
        Ok(Self { under_way, open_meals, scan_bytes })
    }
}

/// N, M and W.
pub fn counts(timetable: Timetable<'_>) -> [usize; 3] {
    [timetable.prices().len(), timetable.trains().len(), timetable.meals().len()]
}
