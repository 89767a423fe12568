//! Lists a station's departures from an image that lies in flash, and reports what that took.

#![no_std]
#![no_main]

#[cfg_attr(target_arch = "arm", path = "cortex.rs")]
#[cfg_attr(target_arch = "riscv32", path = "riscv.rs")]
mod cpu;
mod live;
#[expect(dead_code, reason = "a board has no steps, and so no gaps to measure")]
mod measure;

use core::hint::black_box;

use semihosting::{eprintln, print, println, process};
use startrain::railway::{Call, Departure, DepartureBoard, Railway, RailwayError};

// The clock, the station, the time, the message and the stack to paint, from the build script.
include!(concat!(env!("OUT_DIR"), "/settings.rs"));

#[cpu::entry]
fn main() -> ! {
    let Err(error) = report() else { process::exit(0) };
    eprintln!("error: {error}");
    process::exit(1)
}

fn report() -> Result<(), RailwayError> {
    let planned = Railway::open(black_box(include_bytes!(concat!(env!("OUT_DIR"), "/image"))))?;
    let update = live::UPDATE.take();
    let railway = update.apply(&planned);
    let board = black_box(DepartureBoard::new(&railway, railway.find(FROM)?, AT));
    let mut rows = [Departure::BLANK; 10];

    let (listed, stack) = measure::stack(|| board.list(&mut rows));
    let listed = listed?;
    if MESSAGE.is_some() {
        listed.iter().for_each(|row| print_row(&railway, row.call()));
    }
    print!("departs:");
    listed.iter().for_each(|row| print!(" {}", row.call().departs()));
    println!("\npeak stack bytes: {stack}");

    cpu::start_counting();
    let (_, instructions) = measure::instructions(|| black_box(board.list(&mut rows)));
    println!("instructions: {instructions}");
    update.count(&planned);
    Ok(())
}

fn print_row(railway: &Railway<'_>, call: Call) {
    let departs = railway.clock(call.station()).local_time(call.departs());
    // The quotes escape whatever a terminal would act on.
    print!("row: {departs} {:?}", railway.label(call.run()));
    if let Some(platform) = railway.platform(call) {
        print!(", platform {platform:?}");
    }
    let status = railway.status(call);
    if let Some(delay) = status.delay() {
        print!(", delay {delay}");
    }
    println!("{}", if status.is_cancelled() { ", cancelled" } else { "" });
}
