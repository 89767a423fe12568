//! Streams a timetable from a UART into a scan, under a watchdog, and logs the journey with defmt.
//!
//! It is linked for 64 KiB of RAM. `send.rs`, the host's end, takes any file and sends the meals
//! first, and then the trains in order of departure. QEMU's UART is slow: 100,000 trains take
//! minutes.
//!
//! It refuses more than 2,000 planets or 1,000 meals. The scan's arena and its trail share 42 KiB,
//! which then serve to place the meals. The log is sure to have each of these, if its condition
//! and those before it hold. Otherwise the logger still tries, and logs what came before the error.
//!
//! 1. The cost, if `startrain budget` gives at most 33 KiB for the scan. Beyond that, it may end in
//!    `ArenaFull` or `ArenaTooSmall`.
//! 2. The trains, if there are at most 2,150, and 500 in the journey (`TrailTooShort`, `NoRoom`).
//! 3. The meals, if there are at most 400, or the journey has at most 200 trains (`ArenaTooSmall`).
//!
//! `run INSTANCE --features starve` shows the watchdog bite.

#![no_std]
#![no_main]

mod board;
mod line;
mod memory;

use core::mem::MaybeUninit;
use core::ops::ControlFlow;

use cortex_m as _;
use defmt::{error, info, warn};
use defmt_semihosting as _;
use semihosting::process;
use startrain::text::Sink;
use startrain::{Error, FixedTimetable, Meal, Place, Progress, Query, Scan, Serving, Timetable};
use startrain::{heapless::Vec, scan_arena_bytes};
use static_cell::ConstStaticCell;

use board::{Uart, Watchdog};
use line::Line;
use memory::Memory;

const PLANETS: usize = 2000;
const MEALS: usize = 1000;
const JOURNEY_TRAINS: usize = 500;
/// With the lists above, this leaves 4 KiB for the stack.
const WORK_BYTES: usize = 42 * 1024;
/// The trail's length where there is no room to spare. It serves a journey among the last trains.
const SHORT_TRAIL: usize = 64;

static STORE: ConstStaticCell<Store> = ConstStaticCell::new(Store(FixedTimetable::new()));
static JOURNEY: ConstStaticCell<Journey> = ConstStaticCell::new(Vec::new());
static WORK: ConstStaticCell<[MaybeUninit<u8>; WORK_BYTES]> =
    ConstStaticCell::new([MaybeUninit::uninit(); WORK_BYTES]);

type Journey = Vec<u32, JOURNEY_TRAINS>;

/// Keeps the prices and the meals of a text, and none of its trains.
struct Store(FixedTimetable<PLANETS, 0, MEALS>);

impl Sink for Store {
    fn header(&mut self, planets: usize, _trains: usize, meals: usize) -> Result<(), Error> {
        self.0.header(planets, 0, meals)
    }

    fn planet(&mut self, price: u32) -> Result<(), Error> {
        self.0.planet(price)
    }

    fn meal(&mut self, meal: Meal) -> Result<(), Error> {
        self.0.meal(meal)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (store, journey, work) = (STORE.take(), JOURNEY.take(), WORK.take());
    let watchdog = Watchdog::start();
    let line = Line::new(Uart::open(), &watchdog);
    line.text(store).unwrap_or_else(|error| fail(error));
    let [trains, under_way, open_meals] = line.counts();
    let timetable = store.0.as_timetable();
    let (planets, meals) = (timetable.prices().len(), timetable.meals().len());
    if cfg!(feature = "starve") {
        watchdog.starve();
    }

    // The trail gets what the arena can spare, or up to a fifth if that makes it whole.
    let memory = Memory::new(work, &watchdog);
    let guaranteed = scan_arena_bytes(planets, meals, under_way, open_meals).unwrap_or(usize::MAX);
    let spare = (memory.bytes_left().saturating_sub(guaranteed) / 4).max(SHORT_TRAIL);
    let trail = memory.list(if 4 * trains <= WORK_BYTES / 5 { trains } else { trains.min(spare) });
    let mut scan = Scan::with_trail(watched(timetable, &watchdog), memory.rest(), trail)
        .unwrap_or_else(|error| fail(error));

    for (number, train) in line.trains(trains) {
        if let Err(error) = scan.push(train) {
            error!("at train {} of the file: {}", number, error);
            process::exit(1);
        }
    }
    let Some(cost) = scan.cost(planets as u32 - 1).unwrap_or_else(|error| fail(error)) else {
        info!("the last planet cannot be reached");
        process::exit(0);
    };
    info!("cost {}", cost);

    // Whatever goes wrong from here on, the cost stands.
    let traced = scan.trains(journey).map(drop);
    let memory = Memory::new(work, &watchdog);
    let logged =
        traced.and_then(|()| log(timetable, journey, line.trains(trains), memory, &watchdog));
    if let Err(error) = logged {
        warn!("no full itinerary: {}", error);
    }
    process::exit(0)
}

/// Picks the trains of `journey` out of those `running`, and logs them and the meals. The scan
/// numbers trains as they come, and the log as the file does.
fn log(
    timetable: Timetable<'_>,
    journey: &mut [u32],
    running: impl Iterator<Item = line::Numbered>,
    memory: Memory<'_>,
    watchdog: &Watchdog,
) -> Result<(), Error> {
    let (rides, mut running) = (memory.list(journey.len()), running.zip(0..));
    for (taken, ride) in journey.iter_mut().zip(&mut *rides) {
        let picked = running.find(|&(_, pushed)| pushed == *taken);
        ((*taken, *ride), _) = picked.ok_or(Error::ReplayDiffers)?;
        info!("train {}: {}", *taken, *ride);
    }

    // In a timetable of just these trains, the best journey is the same one.
    let query = watched(Timetable::new(timetable.prices(), rides, timetable.meals()), watchdog);
    let (trains, meals) = (memory.list(rides.len()), memory.list(timetable.meals().len()));
    let served = query.itinerary(memory.rest(), trains, meals)?.ok_or(Error::ReplayDiffers)?;
    for (meal, &serving) in served.meals().iter().enumerate() {
        watchdog.feed();
        let place = match serving.place {
            Place::Train(ride) => Place::Train(journey[ride as usize]),
            planet => planet,
        };
        info!("meal {}: {}", meal, Serving { place, ..serving });
    }

    // The checker says what is wrong with a journey that misses its last train.
    if let [all_but_last @ .., _] = served.trains()
        && let Err(error) = query.check(all_but_last)
    {
        warn!("without the last train: {}", error);
    }
    Ok(())
}

fn watched<'a>(timetable: Timetable<'a>, watchdog: &Watchdog) -> Query<'a, impl Progress + Copy> {
    Query::new(timetable).progress(|| {
        watchdog.feed();
        ControlFlow::Continue(())
    })
}

fn fail(error: impl defmt::Format) -> ! {
    error!("{}", error);
    process::exit(1)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    process::exit(101)
}
