//! `startrain embed`
//!
//! Only numbers pass from the input to the output: no title, file name or station's name does.

mod c;
mod rust;

use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};

use startrain::Timetable;
use startrain::railway::Railway;

use crate::budget::Questions;
use crate::contest::departures::Departures;
use crate::contest::sizes::{QuerySize, ScanSize, counts};
use crate::error::CommandError;
use crate::input::{Contents, Input};

#[derive(clap::Args)]
pub struct Options {
    /// A timetable or a railway's image, or - for standard input
    #[arg(default_value = "-")]
    file: Input,
    /// The language to print
    #[arg(long)]
    lang: Language,
    #[command(flatten, next_help_heading = "For a railway's image")]
    questions: Questions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    /// A module, for `mod` or `include!`
    Rust,
    /// A header for C or C++, over startrain.h
    C,
}

/// A timetable in order of departure.
struct Embedded<'a> {
    timetable: Timetable<'a>,
    file_numbers: &'a [u32],
    constants: [Constant; 8],
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    match options.file.contents()? {
        Contents::Timetable(owned) => timetable(owned.as_timetable(), options, out),
        Contents::Image(image) => railway(&image, options, out),
    }
}

fn railway(image: &[u8], options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let railway = Railway::open(image).map_err(|error| options.file.error(error))?;
    let constants = [
        ("STATIONS", "The number of stations.", railway.stations().len()),
        ("MEALS", "The most meals that the arena allows a question.", options.questions.meals()),
        ("ARENA_BYTES", "The arena for a question.", options.questions.arena_bytes(image)?),
    ];
    Ok(match options.lang {
        Language::Rust => rust::write_railway(out, image, &constants),
        Language::C => c::write_railway(out, image, &constants),
    }?)
}

fn timetable(
    listed: Timetable<'_>,
    options: &Options,
    out: &mut impl Write,
) -> Result<(), CommandError> {
    options.questions.refuse()?;
    let Departures { trains, numbers } = Departures::of(listed);
    let embedded = Embedded {
        timetable: Timetable::new(listed.prices(), &trains, listed.meals()),
        file_numbers: &numbers,
        constants: constants(listed).map_err(|error| options.file.error(error))?,
    };
    Ok(match options.lang {
        Language::Rust => rust::write(out, &embedded),
        Language::C => c::write(out, &embedded),
    }?)
}

const HEADING: &str = "Written by `startrain embed`. Run it again rather than editing this file.";
const TIMETABLE_NOTE: &str = "The timetable, with its trains in order of departure.";
const NUMBERS_NOTE: &str = "For each of these trains, its number in the file.";
const IMAGE_NOTE: &str = "The railway's image.";

/// A constant's name, its meaning and its value.
type Constant = (&'static str, &'static str, usize);

/// The arenas stay large enough, since no later release needs more.
fn constants(timetable: Timetable<'_>) -> Result<[Constant; 8], Box<dyn Error>> {
    let counts @ [planets, trains, meals] = counts(timetable);
    let (query, scan) = (QuerySize::of(counts)?, ScanSize::of(timetable)?);
    Ok([
        ("PLANETS", "The number of planets, N.", planets),
        ("TRAINS", "The number of trains, M.", trains),
        ("MEALS", "The number of meals, W.", meals),
        ("UNDER_WAY", "The most trains under way at once, U.", scan.under_way),
        ("OPEN_MEALS", "The most meals open at once, K.", scan.open_meals),
        ("ARENA_BYTES", "The arena for a query's costs.", query.arena_bytes),
        ("ITINERARY_ARENA_BYTES", "The arena for its itinerary.", query.itinerary_arena_bytes),
        ("SCAN_ARENA_BYTES", "The arena for a scan.", scan.scan_bytes),
    ])
}

/// Writes the entries of an array, each followed by a comma, and `across` of them on each line.
fn write_entries<T, D: Display>(
    out: &mut impl Write,
    entries: &[T],
    across: usize,
    show: impl Fn(&T) -> D,
) -> io::Result<()> {
    entries.chunks(across).try_for_each(|row| {
        write!(out, "   ")?;
        row.iter().try_for_each(|entry| write!(out, " {},", show(entry)))?;
        writeln!(out)
    })
}
