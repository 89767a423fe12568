//! A railway's dates, and the times on its clocks.

use core::ffi::c_char;

use startrain::railway::{Date, LocalTime, RailwayError};

use super::error::to_report;
use super::image::{Opened, RawRailway, terminated};
use crate::code::Code;
use crate::memory::check;
use crate::report::{Outcome, Report};
use crate::slot::Slot;

/// `startrain_date`.
#[derive(Clone, Copy)]
#[repr(C)]
struct RawDate {
    year: u16,
    month: u8,
    day: u8,
}

impl From<Date> for RawDate {
    fn from(Date { year, month, day }: Date) -> Self {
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

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_dates(
    slot: *const RawRailway,
    first: *mut RawDate,
    last: *mut RawDate,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let dates = Slot::get(slot)?.railway.dates();
            let (first, last) = (check(first, 1)?, check(last, 1)?);
            first.write(dates.0.into());
            last.write(dates.1.into());
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_local_time(
    slot: *const RawRailway,
    time: u32,
    local: *mut RawLocalTime,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let (Opened { railway, .. }, local) = (Slot::get(slot)?, check(local, 1)?);
            let LocalTime { date, hour, minute, second } = railway.local_time(time);
            let utc_offset = railway.utc_offset(time);
            local.write(RawLocalTime { date: date.into(), hour, minute, second, utc_offset });
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_unix_time(
    slot: *const RawRailway,
    local: *const RawLocalTime,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise. The offset is not read, so it need not have been set.
    unsafe {
        to_report(report, || {
            let (Opened { railway, .. }, time) = (Slot::get(slot)?, check(time, 1)?);
            let RawLocalTime { date, hour, minute, second, .. } = *check(local, 1)?.as_ptr();
            let date = Date { year: date.year, month: date.month, day: date.day };
            time.write(railway.unix_time(LocalTime { date, hour, minute, second })?);
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_parse_time(
    slot: *const RawRailway,
    text: *const c_char,
    time: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let (Opened { railway, .. }, time) = (Slot::get(slot)?, check(time, 1)?);
            let text = terminated(text)?.ok_or(RailwayError::InvalidTime)?;
            time.write(railway.parse_time(text)?);
            Ok(Outcome::NOTHING)
        })
    }
}
