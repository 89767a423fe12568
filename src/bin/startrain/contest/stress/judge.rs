//! Compares a solution's answer with the library's.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Seek, Write};
use std::path::Path;
use std::time::Duration;

use super::process::{self, Ending, Run};
use crate::contest::cases::Instance;
use crate::error::CommandError;

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    WrongAnswer,
    /// Nothing was printed, or something that is not one number.
    NoAnswer,
    Crash,
    Flood,
    TimeOut,
}

/// A case, and what the solution did with it.
pub struct Trial {
    pub instance: Instance,
    pub expected: i64,
    pub run: Run,
}

impl Trial {
    pub fn answer(&self) -> Option<i128> {
        str::from_utf8(&self.run.stdout).ok()?.trim().parse().ok()
    }

    /// `None` if the answer is right, or the run was interrupted.
    pub fn fault(&self) -> Option<Fault> {
        match (&self.run.ending, self.answer()) {
            (Ending::Interrupted, _) => None,
            (Ending::TimedOut, _) => Some(Fault::TimeOut),
            (Ending::Flooded, _) => Some(Fault::Flood),
            (Ending::Exited(status), _) if !status.success() => Some(Fault::Crash),
            (_, None) => Some(Fault::NoAnswer),
            (_, Some(answer)) => (answer != self.expected.into()).then_some(Fault::WrongAnswer),
        }
    }

    /// N + M + W.
    pub fn records(&self) -> u32 {
        self.instance.counts().iter().sum()
    }
}

/// Runs `command` on `instance`, for at most `limit`.
pub fn trial(
    command: &[OsString],
    instance: Instance,
    limit: Duration,
) -> Result<Trial, CommandError> {
    let cost = startrain::solve(instance.timetable())
        .map_err(|error| CommandError::Input(format!("cannot solve a generated case: {error}")))?;
    let input = input(&instance).map_err(|error| {
        let folder = std::env::temp_dir();
        CommandError::Usage(format!(
            "cannot write a temporary file in {}: {error}",
            folder.display()
        ))
    })?;
    let run = process::run(command, input, limit).map_err(|error| unstarted(command, &error))?;
    Ok(Trial { instance, expected: cost.map_or(-1, |cost| cost as i64), run })
}

/// A file and not a pipe, as on a judge: a solution may map it, or leave it unread.
fn input(instance: &Instance) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(instance.to_string().as_bytes())?;
    file.rewind()?;
    Ok(file)
}

fn unstarted(command: &[OsString], error: &io::Error) -> CommandError {
    let program = Path::new(&command[0]);
    let name = program.display().to_string();
    let hint = match error.kind() {
        _ if name.ends_with(".cpp") => "; compile it first".into(),
        ErrorKind::NotFound if program.is_file() && program.components().count() == 1 => {
            format!("; for the file in this folder, write ./{name}")
        }
        ErrorKind::NotFound if name.contains(' ') => {
            "; there is no shell, so give each argument as a word of its own".into()
        }
        _ => String::new(),
    };
    CommandError::Usage(format!("cannot run {name}: {error}{hint}"))
}
