//! The memory that a timetable needs, under the names that `budget --json` prints.

use std::error::Error;

use serde::Serialize;
use startrain::{Peaks, Query, Scan, Timetable};
use startrain::{arena_bytes, itinerary_arena_bytes, scan_arena_bytes};

use super::departures::Departures;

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

    /// Zeroed rather than filled, so that the pages which a scan does not need stay untouched.
    pub fn arena(self) -> Result<Box<[u8]>, String> {
        bytemuck::allocation::try_zeroed_slice_box(self.scan_bytes)
            .map_err(|()| format!("cannot get {} bytes of memory", self.scan_bytes))
    }
}

/// What a scan of just this timetable needs, from planet 0 and with no limit on the time.
#[derive(Clone, Copy, Serialize)]
pub struct LeastScan {
    pub least_scan_bytes: usize,
    pub least_itinerary_scan_bytes: usize,
}

impl LeastScan {
    pub fn of(timetable: Timetable<'_>, promised: ScanSize) -> Result<Self, Box<dyn Error>> {
        let (trains, mut arena) = (Departures::of(timetable).trains, promised.arena()?);
        let mut least = |trail: &mut [u32]| {
            let mut scan = Scan::with_trail(Query::new(timetable), &mut arena, trail)?;
            trains.iter().try_for_each(|&train| scan.push(train))?;
            scan.least_arena_bytes(&trains)
        };
        Ok(Self { least_scan_bytes: least(&mut [])?, least_itinerary_scan_bytes: least(&mut [0])? })
    }
}

/// N, M and W.
pub fn counts(timetable: Timetable<'_>) -> [usize; 3] {
    [timetable.prices().len(), timetable.trains().len(), timetable.meals().len()]
}
