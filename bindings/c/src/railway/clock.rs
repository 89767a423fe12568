//! A railway's dates, and the times on its clocks.

use core::ffi::c_char;

use startrain::railway::{Clock, Date, LocalTime, Railway, RailwayError};

use super::error::{Error, to_report};
use super::image::{RawRailway, terminated};
use crate::code::Code;
use crate::memory::check;
use crate::report::{Outcome, Report};
use crate::slot::Slot;

/// `startrain_date`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RawDate {
    year: u16,
    month: u8,
    day: u8,
}

impl From<Date> for RawDate {
    fn from(Date { year, month, day }: Date) -> Self {
        Self { year, month, day }
    }
}

impl From<RawDate> for Date {
    fn from(RawDate { year, month, day }: RawDate) -> Self {
        Self { year, month, day }
    }
}

/// `startrain_local_time`.
#[repr(C)]
struct RawLocalTime {
    date: RawDate,
    hour: u8,
    minute: u8,
    second: u8,
    utc_offset: i32,
}

/// The library's conversions, on a station's clocks or else on the agency's.
struct Clocks<'a> {
    railway: &'a Railway<'a>,
    own: Option<Clock<'a>>,
}

impl Clocks<'_> {
    unsafe fn of(slot: *const RawRailway, station: Option<u32>) -> Result<Self, Error> {
        // SAFETY: the caller's promise.
        let opened = unsafe { Slot::get(slot) }?;
        let (railway, station) = (&opened.railway, station.map(|it| opened.station(it)));
        Ok(Self { railway, own: station.transpose()?.map(|station| railway.clock(station)) })
    }

    fn local_time(&self, time: u32) -> RawLocalTime {
        let (LocalTime { date, hour, minute, second }, utc_offset) = match self.own {
            Some(clock) => (clock.local_time(time), clock.utc_offset(time)),
            None => (self.railway.local_time(time), self.railway.utc_offset(time)),
        };
        RawLocalTime { date: date.into(), hour, minute, second, utc_offset }
    }

    fn unix_time(&self, time: LocalTime) -> Result<u32, RailwayError> {
        self.own.map_or_else(|| self.railway.unix_time(time), |clock| clock.unix_time(time))
    }

    fn parse_time(&self, text: &str) -> Result<u32, RailwayError> {
        self.own.map_or_else(|| self.railway.parse_time(text), |clock| clock.parse_time(text))
    }
}

unsafe fn write_dates(
    slot: *const RawRailway,
    dates: fn(&Railway<'static>) -> (Date, Date),
    (first, last): (*mut RawDate, *mut RawDate),
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let dates = dates(&Slot::get(slot)?.railway);
            let (first, last) = (check(first, 1)?, check(last, 1)?);
            first.write(dates.0.into());
            last.write(dates.1.into());
            Ok(Outcome::NOTHING)
        })
    }
}

unsafe fn write_local_time(
    (slot, station): (*const RawRailway, Option<u32>),
    time: u32,
    local: *mut RawLocalTime,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let (clocks, local) = (Clocks::of(slot, station)?, check(local, 1)?);
            local.write(clocks.local_time(time));
            Ok(Outcome::NOTHING)
        })
    }
}

unsafe fn write_unix_time(
    (slot, station): (*const RawRailway, Option<u32>),
    local: *const RawLocalTime,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise. The offset is not read, so it need not have been set.
    unsafe {
        to_report(report, || {
            let (clocks, time) = (Clocks::of(slot, station)?, check(time, 1)?);
            let RawLocalTime { date, hour, minute, second, .. } = *check(local, 1)?.as_ptr();
            let date = date.into();
            time.write(clocks.unix_time(LocalTime { date, hour, minute, second })?);
            Ok(Outcome::NOTHING)
        })
    }
}

unsafe fn write_parsed_time(
    (slot, station): (*const RawRailway, Option<u32>),
    text: *const c_char,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let (clocks, time) = (Clocks::of(slot, station)?, check(time, 1)?);
            time.write(clocks.parse_time(terminated(text)?.ok_or(RailwayError::InvalidTime)?)?);
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_dates(
    slot: *const RawRailway,
    first: *mut RawDate,
    last: *mut RawDate,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_dates(slot, Railway::dates, (first, last), report) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_valid_dates(
    slot: *const RawRailway,
    first: *mut RawDate,
    last: *mut RawDate,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_dates(slot, Railway::valid_dates, (first, last), report) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_local_time(
    slot: *const RawRailway,
    time: u32,
    local: *mut RawLocalTime,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_local_time((slot, None), time, local, report) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_local_time_at(
    slot: *const RawRailway,
    station: u32,
    time: u32,
    local: *mut RawLocalTime,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_local_time((slot, Some(station)), time, local, report) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_unix_time(
    slot: *const RawRailway,
    local: *const RawLocalTime,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_unix_time((slot, None), local, time, report) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_unix_time_at(
    slot: *const RawRailway,
    station: u32,
    local: *const RawLocalTime,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_unix_time((slot, Some(station)), local, time, report) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_parse_time(
    slot: *const RawRailway,
    text: *const c_char,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_parsed_time((slot, None), text, time, report) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_parse_time_at(
    slot: *const RawRailway,
    station: u32,
    text: *const c_char,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { write_parsed_time((slot, Some(station)), text, time, report) }
}
