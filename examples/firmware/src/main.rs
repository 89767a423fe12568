//! Solves a timetable that lies in flash, in a static arena, and reports what that took.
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

// The flags, the clock and the sizes, from the build script.
include!(concat!(env!("OUT_DIR"), "/settings.rs"));

// Nothing initialises external RAM, so these cannot be in a `StaticCell`, whose flag needs that.
#[cfg_attr(external_ram, unsafe(link_section = ".external"))]
static mut ARENA: MaybeUninit<[u8; ARENA_BYTES]> = MaybeUninit::uninit();
#[cfg_attr(external_ram, unsafe(link_section = ".external"))]
static mut SPARE: [MaybeUninit<u8>; SPARE_BYTES] = [MaybeUninit::uninit(); SPARE_BYTES];

#[cpu::entry]
fn main() -> ! {
    // On a real board, start the external RAM's controller before this.
    let (arena, spare) = ((&raw mut ARENA).cast::<[u8; ARENA_BYTES]>(), &raw mut SPARE);
    // SAFETY: only `main` names them, and it runs once. The arena is written before it is lent.
    let (arena, spare) = unsafe {
        arena.write_bytes(0, 1);
        (&mut *arena, &mut *spare)
    };
    let report = if SCAN { scan::report } else { query::report };
    match report(black_box(arena), spare) {
        Ok(()) => process::exit(0),
        Err(error) => {
            eprintln!("error: {error}");
            process::exit(1)
        }
    }
}
