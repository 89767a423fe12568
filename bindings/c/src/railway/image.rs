//! An open image, and its stations.

use core::ffi::{CStr, c_char};

use startrain::railway::{Budget, Leg, Railway, RailwayError, Station};

use super::error::{Error, to_report};
use crate::code::Code;
use crate::error::CallError;
use crate::memory::{borrow, check};
use crate::report::{Outcome, Report};
use crate::slot::Slot;

pub struct Opened {
    pub railway: Railway<'static>,
    pub image: &'static [u8],
    /// Only a view with needs has this, so that no other program links it.
    pub leg_takes_wheelchair: Option<LegMark>,
}

type LegMark = fn(&Railway<'static>, &Leg, Option<&Leg>) -> Option<bool>;

impl Opened {
    pub fn station(&self, number: u32) -> Result<Station, RailwayError> {
        self.railway.station(number as usize).ok_or(RailwayError::UnknownStation)
    }

    /// A station, unless it is `STARTRAIN_ANYWHERE`.
    pub fn destination(&self, number: u32) -> Result<Option<Station>, RailwayError> {
        (number != u32::MAX).then(|| self.station(number)).transpose()
    }

    pub fn arena_bytes(&self, budget: Budget) -> Option<usize> {
        budget.arena_bytes(self.image)
    }
}

pub fn budget(meals: usize, open_meals: usize, change: u32) -> Budget {
    Budget::new().meals(meals, open_meals).change_time(change)
}

pub fn number(station: Station) -> u32 {
    station.index() as u32
}

/// `STARTRAIN_NOT_KNOWN`.
pub const NOT_KNOWN: i32 = i32::MIN;

pub fn mark(takes_wheelchair: Option<bool>) -> i32 {
    takes_wheelchair.map_or(NOT_KNOWN, i32::from)
}

/// `startrain_railway`. Nothing changes it once it is open, so a copy may be assigned back.
pub type RawRailway = Slot<Opened>;

const _: () = assert!(RawRailway::fits(96));

/// `startrain_string`.
#[repr(C)]
pub struct RawString {
    pub bytes: *const u8,
    pub length: usize,
}

impl RawString {
    pub unsafe fn bytes<'a>(&self) -> Result<&'a [u8], CallError> {
        // SAFETY: the caller's promise.
        unsafe { borrow(self.bytes, self.length) }
    }
}

impl From<&str> for RawString {
    fn from(text: &str) -> Self {
        // An empty text may lie at no real address, which C must not be given.
        static NOTHING: u8 = 0;
        let bytes = if text.is_empty() { &raw const NOTHING } else { text.as_ptr() };
        Self { bytes, length: text.len() }
    }
}

/// The bytes before a text's zero, if they are UTF-8.
pub unsafe fn terminated<'a>(text: *const c_char) -> Result<Option<&'a str>, Error> {
    // SAFETY: the caller's promise.
    Ok(unsafe { CStr::from_ptr(check(text, 1)?.as_ptr()) }.to_str().ok())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_open(
    slot: *mut RawRailway,
    image: *const u8,
    bytes: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which here lasts as long as the railway is used.
    unsafe {
        to_report(report, || {
            Slot::empty(slot)?;
            let image = borrow(image, bytes)?;
            let railway = Railway::open(image)?;
            Slot::fill(slot, (), |()| {
                Ok::<_, CallError>(Opened { railway, image, leg_takes_wheelchair: None })
            })?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_arena_bytes(
    slot: *const RawRailway,
    meals: usize,
    open_meals: usize,
    change: u32,
) -> usize {
    // SAFETY: the caller's promise.
    let Ok(opened) = (unsafe { Slot::get(slot) }) else { return 0 };
    let budget = budget(meals, open_meals, change);
    opened
        .arena_bytes(opened.railway.updated_runs().map_or(budget, |it| budget.updated_runs(it)))
        .unwrap_or(0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_live_arena_bytes(
    slot: *const RawRailway,
    meals: usize,
    open_meals: usize,
    change: u32,
    runs: usize,
) -> usize {
    // SAFETY: the caller's promise.
    let Ok(opened) = (unsafe { Slot::get(slot) }) else { return 0 };
    opened.arena_bytes(budget(meals, open_meals, change).updated_runs(runs)).unwrap_or(0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_checksum(slot: *const RawRailway) -> u32 {
    // SAFETY: the caller's promise.
    unsafe { Slot::get(slot) }.map_or(0, |opened| opened.railway.checksum())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_stations(slot: *const RawRailway) -> u32 {
    // SAFETY: the caller's promise.
    unsafe { Slot::get(slot) }.map_or(0, |opened| opened.railway.stations().len() as u32)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_name(slot: *const RawRailway, station: u32) -> RawString {
    // SAFETY: the caller's promise.
    let railway = unsafe { Slot::get(slot) }.ok().map(|opened| &opened.railway);
    let name = railway.and_then(|railway| Some(railway.name(railway.station(station as usize)?)));
    name.unwrap_or_default().into()
}
