//! `startrain solve`

use std::io::Write;

use serde::Serialize;
use startrain::Query;

use crate::failure::Failure;
use crate::input::Input;
use crate::plan::Plan;
use crate::{json, table};

#[derive(clap::Args)]
pub struct Options {
    /// The timetable, or - for standard input
    #[arg(default_value = "-")]
    file: Input,
    /// The planet to start on
    #[arg(long, value_name = "P", default_value_t = 0)]
    from: u32,
    /// The planet to end on [default: the last]
    #[arg(long, value_name = "P")]
    to: Option<u32>,
    /// Print the cost to every planet, one on each line, from planet 0 up
    #[arg(long, conflicts_with_all = ["to", "plan"])]
    all: bool,
    /// Print the journey as a table
    #[arg(long, conflicts_with = "json")]
    plan: bool,
    /// Print the journey as a JSON plan, or with --all the costs as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Costs<'a> {
    version: u32,
    costs: &'a [Option<u64>],
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    let owned = options.file.timetable()?;
    let timetable = owned.as_timetable();
    let last = timetable.prices().len() as u32 - 1;
    let (from, to) = (options.from, options.to.unwrap_or(last));
    let query = Query::new(timetable).from(from).to(to);
    let fault = |error: startrain::Error| options.file.fault(error);
    let (mut arena, mut costs, mut trains, mut meals) = (vec![], vec![], vec![], vec![]);

    if options.all {
        let costs = query.costs(&mut arena, &mut costs).map_err(fault)?;
        if options.json {
            json::write(out, &Costs { version: json::VERSION, costs })?;
        } else {
            costs.iter().try_for_each(|&cost| write_cost(out, cost))?;
        }
    } else if options.json || options.plan {
        let found = query.itinerary(&mut arena, &mut trains, &mut meals).map_err(fault)?;
        if options.json {
            let (from, to) = ((from != 0).then_some(from), (to != last).then_some(to));
            json::write(out, &Plan::new(from, to, found))?;
        } else if let Some(found) = found {
            table::write(out, timetable, found)?;
        } else {
            writeln!(out, "planet {to} cannot be reached from planet {from}")?;
        }
    } else {
        write_cost(out, query.cost(&mut arena).map_err(fault)?)?;
    }
    Ok(())
}

/// A cost as the contest prints it.
pub fn write_cost(out: &mut impl Write, cost: Option<u64>) -> Result<(), Failure> {
    Ok(writeln!(out, "{}", cost.map_or(-1, i128::from))?)
}
