//! Plans a journey on a railway whose image lies in flash, and reports what that took.
//!
//! This is a measuring harness. To begin a program of your own, see `examples/starter`.

#![no_std]
#![no_main]

#[cfg_attr(target_arch = "arm", path = "cortex.rs")]
#[cfg_attr(target_arch = "riscv32", path = "riscv.rs")]
mod cpu;
mod live;
mod measure;

use core::hint::black_box;

use semihosting::{eprintln, println, process};
use startrain::railway::{Budget, Journey, Leg, Question, Railway, RailwayError};
use static_cell::ConstStaticCell;

// The clock, the question, the message and the depth of stack to paint, from the build script.
include!(concat!(env!("OUT_DIR"), "/settings.rs"));

const IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/image"));
const BUDGET: Budget = match UPDATED_RUNS {
    Some(runs) => Budget::new().updated_runs(runs),
    None => Budget::new(),
};
const ARENA_BYTES: usize = BUDGET.arena_bytes(IMAGE).unwrap();

static ARENA: ConstStaticCell<[u8; ARENA_BYTES]> = ConstStaticCell::new([0; ARENA_BYTES]);
static LEGS: ConstStaticCell<[Leg; MOST_LEGS]> = ConstStaticCell::new([Leg::BLANK; MOST_LEGS]);

#[cpu::entry]
fn main() -> ! {
    if let Err(error) = report(black_box(ARENA.take()), LEGS.take()) {
        eprintln!("error: {error}");
        process::exit(1)
    }
    process::exit(0)
}

fn report(arena: &mut [u8], legs: &mut [Leg]) -> Result<(), RailwayError> {
    // Hidden from the optimiser, so that the figures are those of the general planner.
    let planned = Railway::open(black_box(IMAGE))?;
    let update = live::UPDATE.take();
    let railway = update.apply(&planned);
    let question = black_box(Question::new(&railway, railway.find(FROM)?, railway.find(TO)?, AT));
    let arrival = |found: Option<Journey<'_>>| found.map(|journey| journey.arrives());

    let (found, stack) = measure::stack(|| question.plan(arena, legs));
    let found = found?;
    found.iter().flat_map(Journey::legs).for_each(|leg| print_leg(&railway, leg));
    let arrives = arrival(found);
    println!("arrives: {}", arrives.map_or(-1, i64::from));
    println!("arena bytes: {ARENA_BYTES}");
    println!("peak stack bytes: {stack}");

    cpu::start_counting();
    let (again, instructions) = measure::instructions(|| question.plan(arena, legs).map(arrival));
    assert_eq!(again?, arrives);
    println!("instructions: {instructions}");
    let (again, longest) = measure::longest_gap(|between_steps| {
        let mut search = question.search(arena, legs)?;
        while between_steps().is_continue() && search.step() {}
        search.finish().map(arrival)
    });
    assert_eq!(again?, arrives);
    println!("most instructions in a step: {longest}");
    let (_, opening) = measure::instructions(|| black_box(Railway::open(black_box(IMAGE)).is_ok()));
    println!("instructions to open the image: {opening}");
    update.count(&planned);
    Ok(())
}

fn print_leg(railway: &Railway<'_>, leg: &Leg) {
    let departs = railway.clock(leg.from()).local_time(leg.departs());
    let arrives = railway.clock(leg.to()).local_time(leg.arrives());
    let [from, to] = [leg.from(), leg.to()].map(|station| railway.name(station));
    // The quotes escape whatever a terminal would act on.
    match leg.run().map(|run| railway.label(run)) {
        Some(label) => println!("ride: {departs} {from:?} to {arrives} {to:?} by {label:?}"),
        None => println!("walk: {departs} {from:?} to {arrives} {to:?}"),
    }
}
