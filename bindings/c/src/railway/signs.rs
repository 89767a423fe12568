//! What a traveller is told: calls, their signs, and departure boards. None of it needs an arena.

use startrain::MAX_COUNT;
use startrain::railway::{Departure, DepartureBoard};

use super::answer::{fill, to_count, to_value};
use super::call::{RawCall, calls_before};
use super::image::{NOT_KNOWN, Opened, RawRailway, RawString, mark, number};
use super::journey::RawLeg;
use crate::code::Code;
use crate::hook::Hook;
use crate::memory::{check, claim, widen};
use crate::report::Report;

/// `startrain_departure`. It is as large as the [`Departure`] that a board writes in its place.
#[repr(C)]
struct RawDeparture {
    call: RawCall,
    arrives: u32,
}

/// `startrain_signs`.
#[repr(C)]
struct RawSigns {
    heading: RawString,
    towards: RawString,
    terminus: u32,
    pickup: i32,
    drop_off: i32,
    is_shown: u32,
    run_wheelchair: i32,
    stop_wheelchair: i32,
    reserved: [u32; 4],
}

/// `startrain_status`.
#[repr(C)]
struct RawStatus {
    planned_platform: RawString,
    planned_arrives: u32,
    planned_departs: u32,
    arrival_delay: i32,
    delay: i32,
    is_cancelled: u32,
    reserved: [u32; 3],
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
            fill((calls, room), check(leg, 1)?.as_ref().calls(railway))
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
            let railway = &opened.railway;
            let board = DepartureBoard::new(railway, opened.station(station)?, at);
            let board = opened.destination(to)?.map_or(board, |to| board.to(to));
            let (rows, room) = (check(rows, room)?.as_ptr(), room.min(MAX_COUNT as usize));
            let listed = board.list(claim(rows.cast::<Departure>(), room, Hook::NONE)?)?.len();
            widen(rows, listed, |row: Departure| RawDeparture {
                call: RawCall::of(railway, row.call(), calls_before(railway, row.call())),
                arrives: row.arrives().unwrap_or(0),
            });
            Ok(listed)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_departure_wheelchair(
    slot: *const RawRailway,
    row: *const RawDeparture,
    to: u32,
    wheelchair: *mut i32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_value(slot, wheelchair, report, |opened| {
            let (railway, row) = (&opened.railway, check(row, 1)?.as_ref());
            let to = opened.destination(to)?.map(|to| (to, row.arrives));
            Ok(mark(railway.departure_takes_wheelchair(RawCall::find(&row.call, railway)?, to)))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_run_calls(
    slot: *const RawRailway,
    call: *const RawCall,
    calls: *mut RawCall,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            fill((calls, room), RawCall::all(railway, RawCall::find(call, railway)?.run()))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_signs(
    slot: *const RawRailway,
    call: *const RawCall,
    signs: *mut RawSigns,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_value(slot, signs, report, |Opened { railway, .. }| {
            let call = RawCall::find(call, railway)?;
            Ok(RawSigns {
                heading: railway.heading(call.run()).into(),
                towards: railway.towards(call).into(),
                terminus: number(railway.terminus(call.run())),
                pickup: railway.pickup(call) as i32,
                drop_off: railway.drop_off(call) as i32,
                is_shown: railway.is_shown(call).into(),
                run_wheelchair: mark(railway.run_takes_wheelchair(call.run())),
                stop_wheelchair: mark(railway.call_takes_wheelchair(call)),
                reserved: [0; 4],
            })
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_status(
    slot: *const RawRailway,
    call: *const RawCall,
    status: *mut RawStatus,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_value(slot, status, report, |Opened { railway, .. }| {
            let status = railway.status(RawCall::find(call, railway)?);
            Ok(RawStatus {
                planned_platform: status.planned_platform().unwrap_or_default().into(),
                planned_arrives: status.planned_arrives(),
                planned_departs: status.planned_departs(),
                arrival_delay: status.arrival_delay().unwrap_or(NOT_KNOWN),
                delay: status.delay().unwrap_or(NOT_KNOWN),
                is_cancelled: status.is_cancelled().into(),
                reserved: [0; 3],
            })
        })
    }
}
