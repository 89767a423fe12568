//! A tariff that is plain data, for the npm package: its module has no imports to call back.
//! It is no part of the C interface.

use core::ffi::c_void;

use startrain::railway::fare_by_label;

use super::call::RawRun;
use super::image::RawString;
use super::tariff::RawTariff;
use crate::memory::borrow;

/// For boarding a run whose label begins so.
#[repr(C)]
struct Fare {
    label: RawString,
    amount: u32,
}

#[repr(C)]
struct Fares {
    boarding: *const Fare,
    count: usize,
    meal: u32,
}

unsafe extern "C" fn boarding(fares: *mut c_void, run: *const RawRun, _: u32, _: u32) -> u32 {
    // SAFETY: the promise to `startrain_js_tariff`, and the planner lends a run with its label.
    unsafe {
        let fares = &*fares.cast::<Fares>();
        let label = str::from_utf8_unchecked((*run).label.bytes().unwrap_or_default());
        let list = borrow(fares.boarding, fares.count).unwrap_or_default().iter();
        let list = list.map(|fare| (fare.label.bytes().unwrap_or_default(), fare.amount));
        fare_by_label(label, list).unwrap_or(0)
    }
}

unsafe extern "C" fn meal(fares: *mut c_void, _: u32) -> u32 {
    // SAFETY: the promise to `startrain_js_tariff`.
    unsafe { (*fares.cast::<Fares>()).meal }
}

/// Writes a tariff that charges these fares, which must outlive it.
#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_js_tariff(tariff: *mut RawTariff, fares: *mut Fares) {
    let context = fares.cast();
    // SAFETY: the caller's promise.
    unsafe {
        tariff.write(RawTariff { boarding: Some(boarding), hop: None, meal: Some(meal), context })
    }
}
