//! What helps to choose a station or a line: the search, ids, positions, lines and codes.

use core::ffi::c_char;

use startrain::railway::{Candidate, Nearby, Position, RailwayError, StationSearch};

use super::answer::{fill, to_count, to_value};
use super::call::RawLine;
use super::error::Error;
use super::image::{NOT_KNOWN, Opened, RawRailway, RawString, number, terminated};
use crate::code::Code;
use crate::hook::Hook;
use crate::memory::{check, claim_with, widen};
use crate::report::Report;

/// `startrain_station_code`.
#[repr(C)]
struct RawStationCode {
    text: RawString,
    station: u32,
}

/// `startrain_candidate`. It is as large as the [`Candidate`] that is written in its place.
#[repr(C)]
struct RawCandidate {
    station: u32,
    rank: u32,
}

/// `startrain_fits`.
#[derive(Default)]
#[repr(C)]
struct RawFits {
    all: u32,
    best: u32,
}

/// `startrain_position`.
#[repr(C)]
struct RawPosition {
    latitude: i32,
    longitude: i32,
}

/// `startrain_nearby`. It is as large as the [`Nearby`] that is written in its place.
#[repr(C)]
struct RawNearby {
    station: u32,
    metres: u32,
    reserved: u64,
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
        to_value(slot, station, report, |Opened { railway, .. }| {
            Ok(number(railway.find(terminated(name)?.ok_or(RailwayError::UnknownStation)?)?))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_search(
    slot: *const RawRailway,
    text: *const c_char,
    fits: *mut RawFits,
    rows: *mut RawCandidate,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise. The search's rows are let go before they are widened.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            let (fits, rows) = (check(fits, 1)?, check(rows, room)?.as_ptr());
            fits.write(RawFits::default());
            let Some(text) = terminated(text)? else { return Ok(0) };
            let search = StationSearch::new(railway, text);
            let room = room.min(search.count());
            let listed =
                search.ranked(claim_with(rows.cast(), room, Candidate::BLANK, Hook::NONE)?);
            let listed = listed.len();
            widen(rows, listed, |row: Candidate| RawCandidate {
                station: number(row.station()),
                rank: row.fit() as u32,
            });
            fits.write(RawFits { all: search.count() as u32, best: search.best_count() as u32 });
            Ok(listed)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_similar(
    slot: *const RawRailway,
    text: *const c_char,
    stations: *mut u32,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            let search = StationSearch::new(railway, terminated(text)?.unwrap_or_default());
            fill((stations, room), search.similar().map(number))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_alphabetical(
    slot: *const RawRailway,
    skip: usize,
    stations: *mut u32,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            fill((stations, room), railway.alphabetical().skip(skip).map(number))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_station_id(
    slot: *const RawRailway,
    station: u32,
    id: *mut RawString,
    report: *mut Report,
) -> Code {
    let ask = |opened: &Opened| Ok(opened.railway.station_id(opened.station(station)?)?.into());
    // SAFETY: the caller's promise.
    unsafe { to_value(slot, id, report, ask) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_find_id(
    slot: *const RawRailway,
    id: *const c_char,
    station: *mut u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_value(slot, station, report, |Opened { railway, .. }| {
            Ok(number(railway.find_id(terminated(id)?.ok_or(RailwayError::UnknownStation)?)?))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_position(
    slot: *const RawRailway,
    station: u32,
    position: *mut RawPosition,
    report: *mut Report,
) -> Code {
    let ask = |opened: &Opened| {
        let found = opened.railway.position(opened.station(station)?)?;
        let angle = |of: fn(Position) -> i32| found.map_or(NOT_KNOWN, of);
        Ok(RawPosition {
            latitude: angle(Position::latitude),
            longitude: angle(Position::longitude),
        })
    };
    // SAFETY: the caller's promise.
    unsafe { to_value(slot, position, report, ask) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_nearest(
    slot: *const RawRailway,
    latitude: i32,
    longitude: i32,
    rows: *mut RawNearby,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    const NOWHERE: &str = "the latitude is beyond 90 degrees, or the longitude beyond 180";
    // SAFETY: the caller's promise. The library's rows are let go before they are widened.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            let point = Position::new(latitude, longitude);
            let point = point.ok_or_else(|| Error::own(Code::InvalidPosition, 0, NOWHERE))?;
            let (rows, room) = (check(rows, room)?.as_ptr(), room.min(railway.stations().len()));
            let blank = claim_with(rows.cast(), room, Nearby::BLANK, Hook::NONE)?;
            let listed = railway.nearest(point, blank)?.len();
            widen(rows, listed, |row: Nearby| RawNearby {
                station: number(row.station()),
                metres: row.metres(),
                reserved: 0,
            });
            Ok(listed)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_all_lines(
    slot: *const RawRailway,
    skip: usize,
    lines: *mut RawLine,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            fill((lines, room), railway.all_lines().skip(skip).map(|line| Some(line).into()))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_lines(
    slot: *const RawRailway,
    station: u32,
    lines: *mut RawLine,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |opened| {
            let found = opened.railway.lines(opened.station(station)?);
            fill((lines, room), found.map(|line| Some(line).into()))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_codes(
    slot: *const RawRailway,
    skip: usize,
    codes: *mut RawStationCode,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    let raw =
        |(text, station): (&str, _)| RawStationCode { text: text.into(), station: number(station) };
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |opened| {
            fill((codes, room), opened.railway.codes().skip(skip).map(raw))
        })
    }
}
