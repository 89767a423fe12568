//! Solves a timetable that lies in flash, in an arena in `.bss`, and reports what that took.

#![no_std]
#![no_main]

#[cfg_attr(target_arch = "arm", path = "cortex.rs")]
#[cfg_attr(target_arch = "riscv32", path = "riscv.rs")]
mod cpu;
mod measure;

use core::hint::black_box;

use semihosting::{eprintln, println, process};
use startrain::{Error, Meal, Query, Timetable, Train, arena_bytes};
use static_cell::ConstStaticCell;

// `PRICES`, `TRAINS` and `MEALS`, from `build.rs`.
include!(concat!(env!("OUT_DIR"), "/instance.rs"));

const ARENA_BYTES: usize = arena_bytes(PRICES.len(), TRAINS.len(), MEALS.len()).unwrap();
static ARENA: ConstStaticCell<[u8; ARENA_BYTES]> = ConstStaticCell::new([0; ARENA_BYTES]);

#[cpu::entry]
fn main() -> ! {
    match report(ARENA.take()) {
        Ok(()) => process::exit(0),
        Err(error) => {
            eprintln!("error: {error}");
            process::exit(1)
        }
    }
}

fn report(arena: &mut [u8]) -> Result<(), Error> {
    // Hidden from the optimiser, so that the figures are those of the general solver.
    let query = black_box(Query::new(Timetable::new(&PRICES, &TRAINS, &MEALS)));
    let arena = black_box(arena);

    let (cost, stack) = measure::stack(|| query.cost(arena));
    match cost? {
        Some(cost) => println!("answer: {cost}"),
        None => println!("answer: -1"),
    }
    println!("arena bytes: {ARENA_BYTES}");
    println!("peak stack bytes: {stack}");

    cpu::start_counting();
    let mut watch = measure::Stopwatch::start();
    query.cost(arena)?;
    println!("instructions: {}", watch.lap());

    let (mut watch, mut longest) = (measure::Stopwatch::start(), 0);
    let hook = || {
        longest = watch.lap().max(longest);
        core::ops::ControlFlow::Continue(())
    };
    query.progress(hook).cost(arena)?;
    println!("most instructions between progress calls: {}", watch.lap().max(longest));
    Ok(())
}
