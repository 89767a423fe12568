//! The caller's functions for fares and prices.

use core::ffi::c_void;
use core::ptr;

use startrain::railway::{Railway, Run, Station, Tariff};

use super::call::{RawLine, RawRun};
use super::image::number;
use crate::memory::check;

/// `STARTRAIN_FORBIDDEN`.
const FORBIDDEN: u32 = u32::MAX;

/// `startrain_tariff`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RawTariff {
    pub boarding: Option<unsafe extern "C" fn(*mut c_void, *const RawRun, u32, u32) -> u32>,
    pub hop: Option<unsafe extern "C" fn(*mut c_void, *const RawRun, u32, u32, u32) -> u32>,
    pub meal: Option<unsafe extern "C" fn(*mut c_void, u32) -> u32>,
    pub context: *mut c_void,
}

/// A `startrain_tariff`, with the railway that has the labels.
#[derive(Clone, Copy)]
pub struct Callbacks<'a> {
    railway: &'a Railway<'a>,
    raw: RawTariff,
    highest_fare: u32,
}

impl<'a> Callbacks<'a> {
    /// The functions must be fit to call with their context, for as long as this lives.
    pub unsafe fn new(railway: &'a Railway<'a>, raw: RawTariff) -> Self {
        Self { railway, raw, highest_fare: FORBIDDEN }
    }

    /// Forbids the same, and charges no fare. It is of one type with the other, so that a program
    /// holds one planner for both.
    pub fn only_forbidding(self) -> Self {
        Self { highest_fare: 0, ..self }
    }

    fn fare(&self, run: Run, ask: impl FnOnce(*const RawRun) -> u32) -> Option<u32> {
        let (railway, raw) = (self.railway, RawRun::of(self.railway, Some(run)));
        let mut lent = LentRun { raw, home: ptr::null(), railway, run };
        let home = &raw mut lent;
        // SAFETY: it points to the value above.
        unsafe { (*home).home = home };
        let fare = ask(home.cast());
        (fare != FORBIDDEN).then_some(fare.min(self.highest_fare))
    }
}

/// What a tariff's `run` points to.
#[repr(C)]
struct LentRun<'a> {
    raw: RawRun,
    /// Its own address, which tells it from the run of a leg or a call.
    home: *const Self,
    railway: &'a Railway<'a>,
    run: Run,
}

impl Tariff for Callbacks<'_> {
    fn boarding(&self, run: Run, at: Station, departs: u32) -> Option<u32> {
        let Some(boarding) = self.raw.boarding else { return Some(0) };
        // SAFETY: the promise to `new`.
        self.fare(run, |run| unsafe { boarding(self.raw.context, run, number(at), departs) })
    }

    fn hop(&self, run: Run, from: Station, to: Station, departs: u32) -> Option<u32> {
        let Some(hop) = self.raw.hop else { return Some(0) };
        let (from, to) = (number(from), number(to));
        // SAFETY: as above.
        self.fare(run, |run| unsafe { hop(self.raw.context, run, from, to, departs) })
    }

    fn meal(&self, at: Station) -> u32 {
        // SAFETY: as above.
        self.raw.meal.map_or(0, |meal| unsafe { meal(self.raw.context, number(at)) })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_tariff_line(run: *const RawRun) -> RawLine {
    let lent = run.cast::<LentRun<'_>>();
    // SAFETY: the caller's promise, and `home` vouches for the rest.
    unsafe {
        let is_lent = check(lent, 1).is_ok() && ptr::eq((*lent).home, lent);
        is_lent.then(|| (*lent).railway.line((*lent).run)).flatten().into()
    }
}
