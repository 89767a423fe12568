//! A second `startrain_railway`, which is the first with an update or with needs.

use core::mem::transmute;
use core::slice;

use startrain::railway::{Mode, Needs, Railway};

use super::call::mode_number;
use super::error::{Error, to_report};
use super::image::{Opened, RawRailway, RawString};
use crate::code::Code;
use crate::error::CallError;
use crate::memory::{borrow, check};
use crate::report::{Outcome, Report};
use crate::slot::Slot;

/// `startrain_needs`. It grows as a question does.
#[repr(C)]
struct RawNeeds {
    size: usize,
    lines: *const RawString,
    line_count: usize,
    modes: u32,
    wheelchair: u32,
}

// SAFETY: a text is a pointer and a length. In the other order, this would not compile.
const _: () = assert!(unsafe { transmute::<&str, RawString>("four") }.length == 4);

impl RawNeeds {
    unsafe fn read(raw: *const Self) -> Result<Needs<'static>, Error> {
        let unknown = |value| CallError::OfCall(Code::UnknownOption, value).into();
        // SAFETY: the caller's promise. Only the size is read until it is known to be ours.
        let raw = match unsafe { check(raw, 1)?.cast::<usize>().read() } {
            size if size == size_of::<Self>() => unsafe { &*raw },
            size => return Err(unknown(size as u64)),
        };
        let (mut modes, mut count) = ([Mode::Other; Mode::ALL.len()], 0);
        let wanted = Mode::ALL.iter().filter(|&&mode| raw.modes >> mode_number(mode) & 1 != 0);
        for (slot, &mode) in modes.iter_mut().zip(wanted) {
            (*slot, count) = (mode, count + 1);
        }
        if count != raw.modes.count_ones() as usize {
            return Err(unknown(raw.modes.into()));
        }
        let needs = Needs::new().modes(modes.get(..count).unwrap_or_default());
        // SAFETY: the caller's promise.
        Ok(needs.lines(unsafe { raw.lines()? }).wheelchair(raw.wheelchair != 0))
    }

    /// The caller's own list, as there is nowhere to copy it to.
    unsafe fn lines(&self) -> Result<&'static [&'static str], Error> {
        // SAFETY: the caller's promise, and each string is found to be a `&str` before it is one.
        unsafe {
            let names = borrow(self.lines, self.line_count)?;
            for (index, name) in names.iter().enumerate() {
                check(name.bytes, 1)?;
                if str::from_utf8(name.bytes()?).is_err() {
                    return Err(Error::own(Code::UnknownLine, index, "a line's name is not UTF-8"));
                }
            }
            Ok(slice::from_raw_parts(names.as_ptr().cast(), names.len()))
        }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_with_needs(
    view: *mut RawRailway,
    slot: *const RawRailway,
    needs: *const RawNeeds,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which here lasts as long as the view is used.
    unsafe {
        to_report(report, || {
            Slot::empty(view)?;
            let opened = Slot::get(slot)?;
            Slot::fill(view, RawNeeds::read(needs)?, |needs| {
                Ok::<_, Error>(Opened {
                    railway: opened.railway.with_needs(needs)?,
                    leg_takes_wheelchair: Some(Railway::leg_takes_wheelchair),
                    ..*opened
                })
            })?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_with_update(
    view: *mut RawRailway,
    slot: *const RawRailway,
    buffer: *const u8,
    bytes: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which here lasts as long as the view is used.
    unsafe {
        to_report(report, || {
            Slot::empty(view)?;
            let opened = Slot::get(slot)?;
            Slot::fill(view, (), |()| {
                let railway = opened.railway.with_update(borrow(buffer, bytes)?)?;
                Ok::<_, Error>(Opened { railway, ..*opened })
            })?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_update_made(slot: *const RawRailway) -> u32 {
    // SAFETY: the caller's promise.
    unsafe { Slot::get(slot) }.ok().and_then(|opened| opened.railway.update_made()).unwrap_or(0)
}
