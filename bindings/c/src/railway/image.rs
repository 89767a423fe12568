//! An open image, and its stations.

use core::ffi::{CStr, c_char};

use startrain::railway::{Budget, Railway, RailwayError, Station};

use super::error::{Error, to_report};
use crate::code::Code;
use crate::memory::{borrow, check};
use crate::report::{Outcome, Report};
use crate::slot::Slot;

pub struct Opened {
    pub railway: Railway<'static>,
    image: &'static [u8],
}

impl Opened {
    pub fn station(&self, number: u32) -> Result<Station, RailwayError> {
        self.railway.station(number as usize).ok_or(RailwayError::UnknownStation)
    }

    pub fn arena_bytes(&self, meals: usize, open_meals: usize, change: u32) -> Option<usize> {
        Budget::new().meals(meals, open_meals).change_time(change).arena_bytes(self.image)
    }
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
            Slot::fill(slot, (), |()| Ok(Opened { railway, image }))?;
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
    let opened = unsafe { Slot::get(slot) }.ok();
    opened.and_then(|opened| opened.arena_bytes(meals, open_meals, change)).unwrap_or(0)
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

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_find(
    slot: *const RawRailway,
    name: *const c_char,
    station: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let (Opened { railway, .. }, station) = (Slot::get(slot)?, check(station, 1)?);
            let name = terminated(name)?.ok_or(RailwayError::UnknownStation)?;
            station.write(railway.find(name)?.index() as u32);
            Ok(Outcome::NOTHING)
        })
    }
}
