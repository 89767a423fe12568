//! The contest's grader: reads a timetable from FILE or standard input, and prints the least cost,
//! or -1 if the last planet cannot be reached.
//!
//! ```text
//! cargo run --release --features std --example grader [FILE]
//! ```

use std::error::Error;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use startrain::OwnedTimetable;

const USAGE: &str = "usage: grader [FILE]";
const HELP: &str = "\
Prints the least cost of the timetable in FILE, or -1 if the last planet cannot be reached.
If FILE is - or left out, standard input is read.";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // If standard error is closed too, the exit code is all that is left.
            let _ = writeln!(io::stderr(), "grader: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let owned = match arguments.as_slice() {
        [] => read_standard_input()?,
        [dash] if dash == "-" => read_standard_input()?,
        [flag] if flag == "--help" || flag == "-h" => return print(format!("{USAGE}\n{HELP}")),
        [flag] if flag.as_encoded_bytes().starts_with(b"-") && !Path::new(flag).exists() => {
            return Err(format!("there is no option {flag:?}; {USAGE}").into());
        }
        [path] => File::open(path)
            .and_then(startrain::text::read)
            .map_err(|error| format!("{path:?}: {error}"))?,
        _ => return Err(USAGE.into()),
    };
    print(startrain::solve(owned.as_timetable())?.map_or(-1, i128::from))
}

/// A person at a terminal is told what is awaited.
fn read_standard_input() -> io::Result<OwnedTimetable> {
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z, Enter" } else { "Ctrl-D" };
        let note = "waiting for a timetable on standard input";
        let _ = writeln!(io::stderr(), "grader: {note}; end it with {end}");
    }
    startrain::text::read(io::stdin().lock())
}

/// A reader that has closed the pipe wants no more, which is no failure.
fn print(line: impl Display) -> Result<(), Box<dyn Error>> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
