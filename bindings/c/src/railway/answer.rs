//! The ways in which a function that needs no arena hands over its answer.

use super::error::{Error, to_report};
use super::image::{Opened, RawRailway};
use crate::code::Code;
use crate::memory::check;
use crate::report::{Outcome, Report};
use crate::slot::Slot;

/// Writes the one value that `ask` gives.
pub unsafe fn to_value<T>(
    slot: *const RawRailway,
    value: *mut T,
    report: *mut Report,
    ask: impl FnOnce(&Opened) -> Result<T, Error>,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let (opened, value) = (Slot::get(slot)?, check(value, 1)?);
            value.write(ask(opened)?);
            Ok(Outcome::NOTHING)
        })
    }
}

/// Has `list` write some entries, and tells the caller how many.
pub unsafe fn to_count(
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
pub unsafe fn fill<T>(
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
