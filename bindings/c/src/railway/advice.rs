//! Small rules for a display. None of them can fail, so none has a report.

use core::ffi::{c_char, c_int};

use startrain::railway::{Railway, Repeat, Station, parse_time_of_day, single_spaced};

use super::image::{Opened, RawRailway, RawString, terminated};
use crate::memory::{check, room};
use crate::slot::Slot;

unsafe fn locate<'a>(slot: *const RawRailway, station: u32) -> Option<(&'a Opened, Station)> {
    // SAFETY: the caller's promise.
    let opened = unsafe { Slot::get(slot) }.ok()?;
    Some((opened, opened.station(station).ok()?))
}

unsafe fn holds(
    slot: *const RawRailway,
    station: u32,
    test: impl FnOnce(&Railway<'_>, Station) -> bool,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { locate(slot, station) }.is_some_and(|(opened, it)| test(&opened.railway, it)).into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_next_departure(
    slot: *const RawRailway,
    station: u32,
    to: u32,
    at: u32,
) -> u32 {
    let next = |(opened, station): (&Opened, _)| {
        opened.railway.next_departure(station, opened.destination(to).ok()?, at)
    };
    // SAFETY: the caller's promise.
    unsafe { locate(slot, station) }.and_then(next).unwrap_or(0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_is_idle(
    slot: *const RawRailway,
    station: u32,
    time: u32,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { holds(slot, station, |railway, station| railway.is_idle(station, time)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_is_overnight(
    slot: *const RawRailway,
    station: u32,
    since: u32,
    until: u32,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { holds(slot, station, |railway, it| railway.clock(it).is_overnight(since, until)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_repeat(
    slot: *const RawRailway,
    station: u32,
    time: u32,
) -> c_int {
    // SAFETY: the caller's promise.
    let found = unsafe { locate(slot, station) };
    match found.and_then(|(opened, station)| opened.railway.clock(station).repeat(time)) {
        None => 0,
        Some(Repeat::First) => 1,
        Some(Repeat::Second) => 2,
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_parse_time_of_day(text: *const c_char) -> i32 {
    // SAFETY: the caller's promise.
    let text = unsafe { terminated(text) }.ok().flatten();
    text.and_then(parse_time_of_day).map_or(-1, u32::cast_signed)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_single_spaced(
    text: *const RawString,
    shown: *mut c_char,
    shown_bytes: usize,
) -> usize {
    // SAFETY: the caller's promise.
    let (text, room) = unsafe {
        let text = check(text, 1).and_then(|text| text.as_ref().bytes());
        (text.unwrap_or_default(), room(shown.cast(), shown_bytes).unwrap_or_default())
    };
    let (mut length, mut written) = (0, 0);
    for char in single_spaced(str::from_utf8(text).unwrap_or_default()) {
        length += char.len_utf8();
        // A character is written whole, and only if the zero still fits after it.
        if let Some([place @ .., _]) = room.get_mut(written..length + 1) {
            for (slot, byte) in place.iter_mut().zip(char.encode_utf8(&mut [0; 4]).bytes()) {
                slot.write(byte);
            }
            written = length;
        }
    }
    if let Some(end) = room.get_mut(written) {
        end.write(0);
    }
    length
}
