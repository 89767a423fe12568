//! `startrain budget`

use std::io::Write;

use clap::builder::RangedU64ValueParser;
use serde::Serialize;
use startrain::{MAX_COUNT, Meal, Train, arena_bytes, itinerary_arena_bytes};

use crate::failure::Failure;
use crate::json;

#[derive(clap::Args)]
pub struct Options {
    /// The number of planets
    #[arg(value_name = "N", value_parser = count())]
    planets: usize,
    /// The number of trains
    #[arg(value_name = "M", value_parser = count())]
    trains: usize,
    /// The number of meals
    #[arg(value_name = "W", value_parser = count())]
    meals: usize,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn count() -> RangedU64ValueParser<usize> {
    (0..=u64::from(MAX_COUNT)).into()
}

#[derive(Serialize)]
struct Budget {
    version: u32,
    arena_bytes: usize,
    itinerary_arena_bytes: usize,
    timetable_bytes: usize,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    let &Options { planets, trains, meals, .. } = options;
    let too_large = || Failure::Input("the arena would exceed the address space".into());
    let budget = Budget {
        version: json::VERSION,
        arena_bytes: arena_bytes(planets, trains, meals).ok_or_else(too_large)?,
        itinerary_arena_bytes: itinerary_arena_bytes(planets, trains, meals)
            .ok_or_else(too_large)?,
        timetable_bytes: planets * size_of::<u32>()
            + trains * size_of::<Train>()
            + meals * size_of::<Meal>(),
    };
    if options.json {
        return Ok(json::write(out, &budget)?);
    }
    writeln!(out, "arena, cost only       {:>8} bytes", budget.arena_bytes)?;
    writeln!(out, "arena, with itinerary  {:>8} bytes", budget.itinerary_arena_bytes)?;
    writeln!(out, "timetable              {:>8} bytes", budget.timetable_bytes)?;
    Ok(())
}
