//! The C interface of startrain. `include/startrain.h` is its documentation.
//!
//! # Safety
//!
//! Every unsafe function here asks what the header asks: each pointer that is neither null nor
//! misaligned leads to as much as its length says, no two overlap, and callbacks return.

#![no_std]
#![cfg_attr(
    not(all(feature = "railway", feature = "timetable")),
    allow(dead_code, reason = "each part uses only some of what the two share")
)]

mod code;
mod digest;
mod error;
mod hook;
mod memory;
mod report;
mod request;
mod slot;

mod lists;

#[cfg(feature = "timetable")]
mod message;
#[cfg(feature = "timetable")]
mod query;
#[cfg(feature = "railway")]
mod railway;
#[cfg(feature = "timetable")]
mod scan;
#[cfg(feature = "timetable")]
mod sizes;
#[cfg(feature = "timetable")]
mod text;

/// The solver cannot panic, but a library without `std` must say what would happen.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
