//! `startrain solve`

use std::io::{self, Write};

use serde::Serialize;
use startrain::Timetable;

use super::answer::{self, Answer, Question};
use super::plan::Plan;
use super::table;
use super::trip::Trip;
use crate::error::CommandError;
use crate::input::Input;
use crate::json;

#[derive(clap::Args)]
pub struct Options {
    /// The timetable, or - for standard input
    #[arg(default_value = "-")]
    file: Input,
    #[command(flatten)]
    trip: Trip,
    /// Print the cost to every planet, one on each line, from planet 0 up
    #[arg(long, conflicts_with_all = ["to", "plan"])]
    all: bool,
    /// Print the journey as a table
    #[arg(long, conflicts_with = "json")]
    plan: bool,
    /// Print the journey as a JSON plan, or with --all the costs as JSON
    #[arg(long)]
    json: bool,
    /// Answer through a scan, as firmware would. The output is the same
    #[arg(long)]
    scan: bool,
}

#[derive(Serialize)]
struct Costs<'a> {
    version: u32,
    costs: &'a [Option<u64>],
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let trip = options.trip.validate()?;
    let owned = options.file.timetable()?;
    let timetable = owned.as_timetable();
    let question = match (options.all, options.json || options.plan) {
        (true, _) => Question::Costs,
        (_, true) => Question::Journey,
        _ => Question::Cost,
    };
    let answer = match options.scan {
        true => answer::by_scan(timetable, trip, question),
        false => answer::by_query(timetable, trip, question).map_err(Into::into),
    };

    Ok(match answer.map_err(|error| options.file.error(error))? {
        Answer::Cost(cost) => write_cost(out, cost),
        Answer::Costs(costs) if options.json => {
            json::write(out, &Costs { version: json::VERSION, costs: &costs })
        }
        Answer::Costs(costs) => costs.into_iter().try_for_each(|cost| write_cost(out, cost)),
        Answer::Journey(found) if options.json => {
            json::write(out, &Plan::new(trip.shortened(timetable), found))
        }
        Answer::Journey(Some(journey)) => table::write(out, timetable, trip, &journey),
        Answer::Journey(None) => write_no_journey(out, timetable, trip),
    }?)
}

/// A cost as the contest prints it.
pub fn write_cost(out: &mut impl Write, cost: Option<u64>) -> io::Result<()> {
    writeln!(out, "{}", cost.map_or(-1, i128::from))
}

fn write_no_journey(out: &mut impl Write, timetable: Timetable<'_>, trip: Trip) -> io::Result<()> {
    let window = match (trip.at, trip.by) {
        (None, None) => String::new(),
        (Some(at), None) => format!(", starting at {at}"),
        (None, Some(by)) => format!(" by {by}"),
        (Some(at), Some(by)) => format!(" between {at} and {by}"),
    };
    let (from, to) = (trip.origin(), trip.destination(timetable));
    writeln!(out, "planet {to} cannot be reached from planet {from}{window}")
}
