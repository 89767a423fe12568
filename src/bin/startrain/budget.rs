//! `startrain budget`

use std::ffi::OsString;
use std::io::{self, Write};

use serde::Serialize;
use startrain::{MAX_COUNT, Meal, Train, railway};

use crate::contest::sizes::{LeastScan, QuerySize, ScanSize, counts};
use crate::error::CommandError;
use crate::input::{Contents, Input};
use crate::json;
use crate::railway::clock;

#[derive(clap::Args)]
#[command(override_usage = "startrain budget [--json] <FILE>\n       \
                            startrain budget [--json] <N> <M> <W>\n       \
                            startrain budget [OPTIONS] <IMAGE>")]
pub struct Options {
    /// A timetable or a railway's image, or - for standard input; or else the number of planets
    #[arg(value_name = "FILE|N")]
    first: OsString,
    /// The number of trains
    #[arg(value_name = "M", value_parser = count, requires = "meals")]
    trains: Option<usize>,
    /// The number of meals
    #[arg(value_name = "W", value_parser = count)]
    meals: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten, next_help_heading = "For a railway's image")]
    questions: Questions,
}

/// The kind of question that a railway's arena must be enough for.
#[derive(clap::Args, Default, PartialEq)]
pub struct Questions {
    /// The most meals that a question lists, over all its days [default: 0]
    #[arg(long = "meals", value_name = "COUNT", value_parser = count)]
    listed_meals: Option<usize>,
    /// The most of those that share an instant [default: 1]
    #[arg(long, value_name = "COUNT", value_parser = count, requires = "listed_meals")]
    open_meals: Option<usize>,
    /// The longest change time [default: 5]
    #[arg(long, value_name = "MINUTES", value_parser = clock::change_seconds)]
    change: Option<u32>,
    /// The most runs that a live update names [default: no update]
    #[arg(long, value_name = "COUNT", value_parser = count)]
    updated_runs: Option<usize>,
}

impl Questions {
    /// Refuses any of these options, for an input that is no image.
    pub fn refuse(&self) -> Result<(), CommandError> {
        let usage = || {
            CommandError::Usage(
                "--meals, --change and --updated-runs are for a railway's image".into(),
            )
        };
        (*self == Self::default()).then_some(()).ok_or_else(usage)
    }

    pub fn meals(&self) -> usize {
        self.listed_meals.unwrap_or(0)
    }

    pub fn arena_bytes(&self, image: &[u8]) -> Result<usize, CommandError> {
        let budget = railway::Budget::new().meals(self.meals(), self.open_meals.unwrap_or(1));
        let budget = self.change.map_or(budget, |seconds| budget.change_time(seconds));
        let budget = self.updated_runs.map_or(budget, |runs| budget.updated_runs(runs));
        let too_large =
            || CommandError::Input("no arena can be promised for such questions".into());
        budget.arena_bytes(image).ok_or_else(too_large)
    }
}

fn count(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|&count| count <= MAX_COUNT as usize);
    count.ok_or_else(|| format!("give a whole number from 0 to {MAX_COUNT}"))
}

#[derive(Serialize)]
struct Budget {
    version: u32,
    #[serde(flatten)]
    query: QuerySize,
    timetable_bytes: usize,
    #[serde(flatten)]
    scan: Option<ScanSize>,
    #[serde(flatten)]
    least: Option<LeastScan>,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let (counts, scan, least) = if let Some((trains, meals)) = options.trains.zip(options.meals) {
        let text = options.first.to_string_lossy();
        let usage =
            |cause| CommandError::Usage(format!("{text:?} is no number of planets: {cause}"));
        ([count(&text).map_err(usage)?, trains, meals], None, None)
    } else {
        let file = Input::from(options.first.clone());
        let owned = match file.contents()? {
            Contents::Timetable(owned) => owned,
            Contents::Image(image) => return railway(&image, options, out),
        };
        let timetable = owned.as_timetable();
        let scan = ScanSize::of(timetable).map_err(|error| file.error(error))?;
        let least = LeastScan::of(timetable, scan).map_err(|error| file.error(error))?;
        (counts(timetable), Some(scan), Some(least))
    };
    options.questions.refuse()?;
    let [planets, trains, meals] = counts;
    let budget = Budget {
        version: json::VERSION,
        query: QuerySize::of(counts).map_err(|cause| CommandError::Input(cause.into()))?,
        timetable_bytes: planets * size_of::<u32>()
            + trains * size_of::<Train>()
            + meals * size_of::<Meal>(),
        scan,
        least,
    };
    Ok(if options.json { json::write(out, &budget) } else { budget.write(out) }?)
}

#[derive(Serialize)]
struct RailwayBudget {
    version: u32,
    arena_bytes: usize,
    image_bytes: usize,
}

fn railway(image: &[u8], options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let (arena_bytes, image_bytes) = (options.questions.arena_bytes(image)?, image.len());
    if options.json {
        json::write(out, &RailwayBudget { version: json::VERSION, arena_bytes, image_bytes })?;
    } else {
        writeln!(out, "arena  {arena_bytes:>9} bytes\nimage  {image_bytes:>9} bytes")?;
    }
    Ok(())
}

impl Budget {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "arena, cost only       {:>8} bytes", self.query.arena_bytes)?;
        writeln!(out, "arena, with itinerary  {:>8} bytes", self.query.itinerary_arena_bytes)?;
        writeln!(out, "timetable              {:>8} bytes", self.timetable_bytes)?;
        let Some((scan, least)) = self.scan.zip(self.least) else { return Ok(()) };
        writeln!(out, "scan, without a trail  {:>8} bytes", scan.scan_bytes)?;
        writeln!(out, "trains under way, U    {:>8}", scan.under_way)?;
        writeln!(out, "meals open, K          {:>8}", scan.open_meals)?;
        writeln!(out, "least scan, cost only  {:>8} bytes", least.least_scan_bytes)?;
        writeln!(out, "least scan, itinerary  {:>8} bytes", least.least_itinerary_scan_bytes)
    }
}
