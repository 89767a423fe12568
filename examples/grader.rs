//! The contest's grader: reads a timetable from FILE or standard input, and prints the least cost,
//! or -1 if the last planet cannot be reached.
//!
//! ```text
//! cargo run --release --features std --example grader [FILE]
//! ```

use std::error::Error;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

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
        [] => startrain::text::read(io::stdin().lock())?,
        [path] => File::open(path)
            .and_then(startrain::text::read)
            .map_err(|error| format!("{path:?}: {error}"))?,
        _ => return Err("usage: grader [FILE]".into()),
    };
    let printed = match startrain::solve(owned.as_timetable())? {
        Some(cost) => writeln!(io::stdout(), "{cost}"),
        None => writeln!(io::stdout(), "-1"),
    };
    match printed {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
