//! The `startrain` command. `docs/command.md` and `docs/rail-command.md` are its manual.

#![forbid(unsafe_code)]

mod image;
mod terminal;

mod error;
mod json;

mod input;

mod contest;
mod railway;

// These two verbs take a contest's timetable or a railway's image.
mod budget;
mod embed;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use contest::{check, generate, solve, stress, validate};
use error::CommandError;

/// Solve the contest's task "Train", or with `rail` plan journeys on a real railway
#[derive(Parser)]
#[command(name = "startrain", version, after_help = AFTER_HELP)]
enum Command {
    /// Print the least cost, or -1 if the destination cannot be reached
    Solve(solve::Options),
    /// Price a saved JSON plan, or name its first illegal step
    Check(check::Options),
    /// Print the bytes of memory that a timetable, any of a given size, or a railway needs
    Budget(budget::Options),
    /// Print a timetable or a railway's image as static data for a Rust or C program
    Embed(embed::Options),
    /// Apply the contest's limits, and list the subtasks that a timetable belongs to
    Validate(validate::Options),
    /// Print a test case within the contest's limits
    Generate(generate::Options),
    /// Test your own solution of the contest's task, and shrink the first case that it fails
    Stress(stress::Options),
    /// Plan real journeys, from a railway's GTFS feed
    #[command(subcommand)]
    Rail(railway::Command),
}

const AFTER_HELP: &str = "\
A timetable is text, with planets numbered from 0:
  N M W        the numbers of planets, trains and meals
  T T T ...    the price of a meal on each planet
  X Y A B C    M lines: from, to, departs, arrives, fare
  L R          W lines: the first and last time to eat

Exit codes: 0 for an answer (also -1) or a closed pipe, 1 for bad input or a solution
that fails, 2 for bad usage.";

fn main() -> ExitCode {
    let command = Command::parse();
    let out = &mut BufWriter::new(io::stdout().lock());
    let outcome = match command {
        Command::Solve(options) => solve::run(&options, out),
        Command::Check(options) => check::run(&options, out),
        Command::Budget(options) => budget::run(&options, out),
        Command::Embed(options) => embed::run(&options, out),
        Command::Validate(options) => validate::run(&options, out),
        Command::Generate(options) => generate::run(&options, out),
        Command::Stress(options) => stress::run(&options, out),
        Command::Rail(command) => railway::run(&command, out),
    };
    match outcome.and_then(|()| Ok(out.flush()?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(CommandError::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            error.report();
            ExitCode::from(error.code())
        }
    }
}
