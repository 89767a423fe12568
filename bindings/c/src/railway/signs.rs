//! What a traveller is told: calls, departure boards, lines and codes. None of it needs an arena.

use startrain::MAX_COUNT;
use startrain::railway::{Call, Departure, DepartureBoard, Line, Mode, Railway};

use super::error::{Error, to_report};
use super::image::{Opened, RawRailway, RawString};
use super::journey::RawLeg;
use super::tariff::{RawRun, number};
use crate::code::Code;
use crate::hook::Hook;
use crate::memory::{check, claim, widen};
use crate::report::{Outcome, Report};
use crate::slot::Slot;

/// `STARTRAIN_ANYWHERE`.
const ANYWHERE: u32 = u32::MAX;

/// `startrain_line`.
#[repr(C)]
struct RawLine {
    name: RawString,
    colour: i32,
    mode: i32,
}

impl From<Option<Line<'_>>> for RawLine {
    fn from(line: Option<Line<'_>>) -> Self {
        let mode = match line.map(|line| line.mode()) {
            None => 0,
            Some(Mode::Tram) => 1,
            Some(Mode::Metro) => 2,
            Some(Mode::Rail) => 3,
            Some(Mode::Bus) => 4,
            Some(Mode::Ferry) => 5,
            Some(_) => 6,
        };
        let colour = line.and_then(|line| line.colour()).map_or(-1, u32::cast_signed);
        Self { name: line.map_or("", |line| line.name()).into(), colour, mode }
    }
}

/// `startrain_call`.
#[repr(C)]
struct RawCall {
    station: u32,
    arrives: u32,
    departs: u32,
    run: RawRun,
    line: RawLine,
    headsign: RawString,
    platform: RawString,
    reserved: [u32; 2],
}

impl RawCall {
    fn of(railway: &Railway<'_>, call: Call) -> Self {
        Self {
            station: number(call.station()),
            arrives: call.arrives(),
            departs: call.departs(),
            run: RawRun::of(railway, Some(call.run())),
            line: railway.line(call.run()).into(),
            headsign: railway.headsign(call).into(),
            platform: railway.platform(call).unwrap_or_default().into(),
            reserved: [0; 2],
        }
    }
}

/// `startrain_departure`. It is as large as the [`Departure`] that a board writes in its place.
#[repr(C)]
struct RawDeparture {
    call: RawCall,
    arrives: u32,
}

/// `startrain_station_code`.
#[repr(C)]
struct RawStationCode {
    text: RawString,
    station: u32,
}

/// Has `list` write some entries, and tells the caller how many.
unsafe fn to_count(
    slot: *const RawRailway,
    count: *mut usize,
    report: *mut Report,
    list: impl FnOnce(&Opened) -> Result<usize, Error>,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let count = check(count, 1)?;
            count.write(0);
            count.write(list(Slot::get(slot)?)?);
            Ok(Outcome::NOTHING)
        })
    }
}

/// Writes as many of the entries as fit, and counts those.
unsafe fn fill<T>(
    (list, room): (*mut T, usize),
    entries: impl Iterator<Item = T>,
) -> Result<usize, Error> {
    let (list, mut count) = (check(list, room)?, 0);
    for entry in entries.take(room) {
        // SAFETY: the caller's promise.
        unsafe { list.add(count).write(entry) };
        count += 1;
    }
    Ok(count)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_calls(
    slot: *const RawRailway,
    leg: *const RawLeg,
    calls: *mut RawCall,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            let found = check(leg, 1)?.as_ref().calls(railway);
            fill((calls, room), found.map(|call| RawCall::of(railway, call)))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_departures(
    slot: *const RawRailway,
    station: u32,
    to: u32,
    at: u32,
    rows: *mut RawDeparture,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise. The board's rows are let go before they are widened.
    unsafe {
        to_count(slot, count, report, |opened| {
            let board = DepartureBoard::new(&opened.railway, opened.station(station)?, at);
            let board = if to == ANYWHERE { board } else { board.to(opened.station(to)?) };
            let (rows, room) = (check(rows, room)?.as_ptr(), room.min(MAX_COUNT as usize));
            let listed = board.list(claim(rows.cast::<Departure>(), room, Hook::NONE)?)?.len();
            widen(rows, listed, |row: Departure| RawDeparture {
                call: RawCall::of(&opened.railway, row.call()),
                arrives: row.arrives().unwrap_or(0),
            });
            Ok(listed)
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
