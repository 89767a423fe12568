//! Plans a journey on a railway in one embassy task, while another keeps running.

#![no_std]
#![no_main]

// It provides the critical section, and is linked only if it is named.
use cortex_m as _;
use embassy_executor::Spawner;
use embassy_futures::yield_now;
use portable_atomic::{AtomicU32, Ordering::Relaxed};
use semihosting::{eprintln, println, process};
use startrain::railway::{Budget, Leg, LocalTime, Question, Railway, RailwayError};
use static_cell::ConstStaticCell;

/// What `startrain rail pack` made of a feed.
const IMAGE: &[u8] = include_bytes!("railway.rail");
const FROM: &str = "Seaholm";
const TO: &str = "High Tarn";
/// A product would take the Unix time from its clock.
const AT: &str = "2027-03-02T07:30";

const ARENA_BYTES: usize = Budget::new().arena_bytes(IMAGE).expect("this is no railway image");
/// The most rides and walks that a journey may have.
const LEGS: usize = 16;

struct Memory {
    arena: [u8; ARENA_BYTES],
    legs: [Leg; LEGS],
}

static MEMORY: ConstStaticCell<Memory> =
    ConstStaticCell::new(Memory { arena: [0; ARENA_BYTES], legs: [Leg::BLANK; LEGS] });
static BEATS: AtomicU32 = AtomicU32::new(0);

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    spawner.spawn(heartbeat().unwrap());
    if let Err(error) = plan(MEMORY.take()).await {
        eprintln!("error: {error}");
        process::exit(1);
    }
    println!("meanwhile, the other task ran {} times", BEATS.load(Relaxed));
    process::exit(0);
}

/// Stands for the rest of your firmware.
#[embassy_executor::task]
async fn heartbeat() {
    loop {
        BEATS.fetch_add(1, Relaxed);
        yield_now().await;
    }
}

async fn plan(Memory { arena, legs }: &mut Memory) -> Result<(), RailwayError> {
    let railway = Railway::open(IMAGE)?;
    let (from, to) = (railway.find(FROM)?, railway.find(TO)?);
    let at = railway.clock(from).parse_time(AT)?;
    let mut search = Question::new(&railway, from, to, at).search(arena, legs)?;
    while search.step() {
        yield_now().await;
    }
    let Some(journey) = search.finish()? else {
        println!("no journey within a day of {AT}");
        return Ok(());
    };

    for leg in journey.legs() {
        let LocalTime { hour, minute, .. } = railway.clock(leg.from()).local_time(leg.departs());
        let train = leg.run().map_or("walk", |run| railway.label(run));
        let (from, to) = (railway.name(leg.from()), railway.name(leg.to()));
        println!("{hour:02}:{minute:02} {train:?} from {from:?} to {to:?}");
    }
    println!("arrives {}", railway.clock(to).local_time(journey.arrives()));
    Ok(())
}
