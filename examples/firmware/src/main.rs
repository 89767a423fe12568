//! Solves a timetable that lies in flash, in an arena in `.bss`, and reports what that took.
//!
//! This is a measuring harness. To begin a program of your own, see `examples/starter`.

#![no_std]
#![no_main]

#[cfg_attr(target_arch = "arm", path = "cortex.rs")]
#[cfg_attr(target_arch = "riscv32", path = "riscv.rs")]
mod cpu;
mod flash;
mod measure;
mod query;
mod report;
mod scan;

use core::hint::black_box;
use core::mem::MaybeUninit;

use semihosting::{eprintln, process};
use static_cell::ConstStaticCell;

// The flags, the clock and the sizes, from the build script.
include!(concat!(env!("OUT_DIR"), "/settings.rs"));

static ARENA: ConstStaticCell<[u8; ARENA_BYTES]> = ConstStaticCell::new([0; ARENA_BYTES]);
static SPARE: ConstStaticCell<[MaybeUninit<u8>; SPARE_BYTES]> =
    ConstStaticCell::new([MaybeUninit::uninit(); SPARE_BYTES]);

#[cpu::entry]
fn main() -> ! {
    let report = if SCAN { scan::report } else { query::report };
    match report(black_box(ARENA.take()), SPARE.take()) {
        Ok(()) => process::exit(0),
        Err(error) => {
            eprintln!("error: {error}");
            process::exit(1)
        }
    }
}
