//! A program that is linked and inspected, but never run. Its inputs are opaque to the optimiser,
//! and its panic handler calls a function that does not exist: it links only if no panic is left.

#![no_std]
#![no_main]

use core::hint::black_box;

use startrain::{Query, Timetable};

mod controls;
#[cfg(feature = "everything")]
mod everything;
#[cfg(any(feature = "heap", feature = "allocates"))]
mod heap;
mod uses;

fn query() -> Query<'static> {
    black_box(Query::new(Timetable::new(&[], &[], &[])))
}

fn unknown<T>() -> &'static mut [T] {
    black_box(&mut [])
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    let _ = black_box(uses::measured(query(), unknown()));
    #[cfg(feature = "everything")]
    everything::call();
    #[cfg(feature = "heap")]
    heap::call();
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}
