//! `startrain stress`

mod edits;
mod interrupt;
mod rounds;
mod save;
mod status;

mod process;
mod shrink;

mod judge;

mod report;
mod search;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;
use std::time::Duration;

use crate::contest::cases::{Recipe, Subtask};
use crate::contest::generate;
use crate::error::CommandError;
use crate::terminal::escaped;
use judge::Fault;
use rounds::Series;
use search::{Findings, Search};

/// The contest's time limit.
const ONE_SECOND: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
#[command(after_help = format!("{}\n\n{EXIT_CODES}", generate::SUBTASKS))]
pub struct Options {
    /// Where to save a case that fails. What is there already is first copied to FILE.1
    #[arg(long, value_name = "FILE", default_value = "failed.in")]
    save: PathBuf,
    /// Try only cases of this subtask
    #[arg(long, value_name = "1-4", default_value = "4", value_parser = generate::subtask)]
    subtask: Subtask,
    /// Another seed gives other cases
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The time for one case, reading included. The contest allows 1
    #[arg(long, value_name = "SECONDS", default_value = "3", value_parser = seconds)]
    time_limit: Duration,
    /// About the longest time to search, and then to shrink
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    duration: Duration,
    /// Your program and its arguments. It reads a case on standard input and prints the answer
    #[arg(required = true, last = true)]
    command: Vec<OsString>,
}

const EXIT_CODES: &str = "\
Exit codes: 0 if all answers agree, 1 if the solution fails, 2 if it cannot run, 130 on Ctrl-C.";

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=1e6).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give seconds from 0.001 to 1000000, such as 2.5")
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let &Options { subtask, seed, time_limit, duration, ref command, .. } = options;
    let search = Search { command, series: Series { seed, subtask }, time_limit, duration };
    interrupt::catch();
    let Findings { passed, slowest, failed } = search.first_fault()?;
    let Some((fault, first, recipe)) = failed else {
        if interrupt::requested() {
            return Err(CommandError::Interrupted(format!(
                "interrupted after {passed} cases agreed"
            )));
        }
        return Ok(write_success(out, passed, slowest)?);
    };

    // On a smaller case a slow solution would only be nearer to the limit.
    let records = first.records();
    let trial = if fault == Fault::TimeOut { first } else { search.smallest(fault, first) };
    let saved = save::save(&options.save, &trial.instance.to_string());

    let mut write = || {
        writeln!(out, "{} on case {}: {}", fault.name(), passed + 1, generate::command(&recipe))?;
        if trial.records() < records {
            writeln!(out, "Shrunk from {records} records to {}.", trial.records())?;
        }
        report::write(out, &trial, saved.is_some(), time_limit)?;
        if let Some(path) = &saved {
            writeln!(out, "\nThe case is saved in {}", escaped(path.display()))?;
        }
        out.flush()
    };
    match write() {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Err(CommandError::Reported),
    }
}

fn write_success(
    out: &mut impl Write,
    passed: u32,
    slowest: Option<(Duration, Recipe)>,
) -> io::Result<()> {
    writeln!(out, "All {passed} cases agree.")?;
    let Some((took, recipe)) = slowest else { return Ok(()) };
    let warning = if took > ONE_SECOND { ", more than the contest allows" } else { "" };
    let (seconds, command) = (took.as_secs_f64(), generate::command(&recipe));
    writeln!(out, "The slowest took {seconds:.2} s{warning}: {command}")
}
