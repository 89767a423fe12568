//! Receives a timetable over a UART, plans a journey under a watchdog, and logs it with defmt.

#![no_std]
#![no_main]

mod board;

use core::ops::ControlFlow;

use cortex_m as _;
use defmt::{error, info, warn};
use defmt_semihosting as _;
use heapless::Vec;
use semihosting::process;
use startrain::text::{ReadError, Reader};
use startrain::{Error, FixedTimetable, Query, Serving, itinerary_arena_bytes};
use static_cell::ConstStaticCell;

use board::{Uart, Watchdog};

const PLANETS: usize = 2000;
const TRAINS: usize = 2000;
const MEALS: usize = 2000;
const ARENA_BYTES: usize = itinerary_arena_bytes(PLANETS, TRAINS, MEALS).unwrap();

/// The sender ends its text with this byte, which is Ctrl-D.
const END_OF_TEXT: u8 = 4;

type Store = FixedTimetable<PLANETS, TRAINS, MEALS>;

/// All of it starts as zeros, so it lies in `.bss` and takes no flash.
struct Memory {
    store: Store,
    arena: [u8; ARENA_BYTES],
    trains: Vec<u32, TRAINS>,
    meals: Vec<Serving, MEALS>,
}

static MEMORY: ConstStaticCell<Memory> = ConstStaticCell::new(Memory {
    store: Store::new(),
    arena: [0; ARENA_BYTES],
    trains: Vec::new(),
    meals: Vec::new(),
});

#[cortex_m_rt::entry]
fn main() -> ! {
    let (memory, uart, watchdog) = (MEMORY.take(), Uart::open(), Watchdog::start());
    if let Err(error) = receive(&mut memory.store, &uart, &watchdog) {
        error!("{}", error);
        process::exit(1);
    }
    if let Err(error) = plan(memory, &watchdog) {
        error!("{}", error);
        process::exit(1);
    }
    process::exit(0)
}

fn receive(store: &mut Store, uart: &Uart, watchdog: &Watchdog) -> Result<(), ReadError> {
    let mut reader = Reader::new(store);
    let mut chunk = Vec::<u8, 16>::new();
    loop {
        watchdog.feed();
        match uart.poll() {
            None => {}
            Some(END_OF_TEXT) => return reader.feed(&chunk).and_then(|()| reader.finish()),
            Some(byte) => {
                chunk.extend([byte]);
                if chunk.is_full() {
                    reader.feed(&chunk)?;
                    chunk.clear();
                }
            }
        }
    }
}

fn plan(
    Memory { store, arena, trains, meals }: &mut Memory,
    watchdog: &Watchdog,
) -> Result<(), Error> {
    let query = Query::new(store.as_timetable()).progress(|| {
        if !cfg!(feature = "starve") {
            watchdog.feed();
        }
        ControlFlow::Continue(())
    });
    let Some(journey) = query.itinerary(arena, trains, meals)? else {
        info!("the last planet cannot be reached");
        return Ok(());
    };

    info!("cost {}", journey.cost());
    for &train in journey.trains() {
        watchdog.feed();
        info!("train {}: {}", train, store.as_timetable().trains()[train as usize]);
    }
    for (meal, serving) in journey.meals().iter().enumerate() {
        watchdog.feed();
        info!("meal {}: {}", meal, serving);
    }

    // The checker says what is wrong with a journey that misses its last train.
    if let [all_but_last @ .., _] = journey.trains()
        && let Err(error) = query.check(all_but_last)
    {
        warn!("without the last train: {}", error);
    }
    Ok(())
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    process::exit(101)
}
