//! Plans a journey on a railway in one embassy task, while another keeps running.

#![no_std]
#![no_main]

use core::fmt::{self, Write};

// It provides the critical section, and is linked only if it is named.
use cortex_m as _;
use embassy_executor::Spawner;
use embassy_futures::yield_now;
use portable_atomic::{AtomicU32, Ordering::Relaxed};
use semihosting::{eprintln, println, process};
use startrain::railway::{
    Budget, Clock, Leg, LocalTime, Question, Railway, RailwayError, Repeat, Stopping, single_spaced,
};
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
/// A longer label is cut.
const LABEL_LETTERS: usize = 24;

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

    for (index, leg) in journey.legs().iter().enumerate() {
        print_leg(&railway, leg, journey.legs().get(index + 1));
    }
    let (clock, arrives) = (railway.clock(to), journey.arrives());
    println!("arrives {}{}", clock.local_time(arrives), which_hour(clock, arrives));
    Ok(())
}

fn print_leg(railway: &Railway<'_>, leg: &Leg, next: Option<&Leg>) {
    let clock = railway.clock(leg.from());
    let LocalTime { hour, minute, .. } = clock.local_time(leg.departs());
    let which = which_hour(clock, leg.departs());
    let train = Quoted(leg.run().map_or("walk", |run| railway.heading(run)), LABEL_LETTERS);
    let [from, to] = [leg.from(), leg.to()].map(|it| Quoted(railway.name(it), usize::MAX));
    println!("{hour:02}:{minute:02}{which} {train} from {from} to {to}");

    if let (Some(first), Some(last)) = (railway.calls(leg).next(), railway.calls(leg).last()) {
        println!("      towards {}", Quoted(railway.towards(first), usize::MAX));
        if !leg.is_seated() {
            print_request(railway.pickup(first), "board");
        }
        if next.is_some_and(Leg::is_seated) {
            println!("      stay on board");
        } else {
            print_request(railway.drop_off(last), "get off");
        }
    }
    if next.is_some_and(|it| railway.clock(leg.to()).is_overnight(leg.arrives(), it.departs())) {
        println!("      wait overnight at {to}");
    }
}

fn print_request(stopping: Stopping, act: &str) {
    match stopping {
        Stopping::Phone => println!("      telephone first to {act}"),
        Stopping::Driver => println!("      ask the driver to {act}"),
        _ => {}
    }
}

/// When the clocks go back, an hour comes twice.
fn which_hour(clock: Clock<'_>, time: u32) -> &'static str {
    match clock.repeat(time) {
        Some(Repeat::First) => " (before clocks change)",
        Some(Repeat::Second) => " (after clocks change)",
        None => "",
    }
}

/// A feed's text, cut after so many letters. Whatever a terminal would act on is escaped.
struct Quoted<'a>(&'a str, usize);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut letters = single_spaced(self.0);
        f.write_char('"')?;
        for letter in letters.by_ref().take(self.1) {
            match letter {
                '\'' => f.write_char(letter)?,
                _ => letter.escape_debug().fmt(f)?,
            }
        }
        f.write_str(if letters.next().is_some() { "...\"" } else { "\"" })
    }
}
