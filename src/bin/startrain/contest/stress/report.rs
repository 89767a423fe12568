//! Tells a person what the solution did with a case.

use std::io::{self, Write};
use std::time::Duration;

use super::judge::{Fault, Trial};
use super::process::{Ending, MOST_BYTES};
use crate::contest::answer::{self, Answer, Question};
use crate::contest::table;
use crate::contest::trip::Trip;
use crate::terminal::escaped;

/// A longer text loses its middle, and a longer line its end.
const MOST_LINES: usize = 30;
const MOST_CHARS: usize = 200;

impl Fault {
    pub fn name(self) -> &'static str {
        match self {
            Self::WrongAnswer => "Wrong answer",
            Self::NoAnswer => "No answer",
            Self::Crash => "Crash",
            Self::Flood => "Too much output",
            Self::TimeOut => "Time-out",
        }
    }
}

/// The case, both answers and the best journey. A long case is left out if it has been `saved`.
pub fn write(out: &mut impl Write, trial: &Trial, saved: bool, limit: Duration) -> io::Result<()> {
    let [planets, trains, meals] = trial.instance.counts();
    if !saved || (planets.max(2 + trains + meals) as usize) <= MOST_LINES {
        writeln!(out, "\n{}", trial.instance)?;
    } else {
        writeln!(out, "\nN = {planets}, M = {trains}, W = {meals}\n")?;
    }

    let yours = match (&trial.run.ending, trial.answer()) {
        (Ending::TimedOut, _) => format!("still running after {} s", limit.as_secs_f64()),
        (Ending::Flooded, _) => format!("ended after {} KiB of output", MOST_BYTES / 1024),
        (Ending::Exited(status), _) if !status.success() => format!("ended with {status}"),
        (_, Some(answer)) => answer.to_string(),
        _ if trial.run.stdout.trim_ascii().is_empty() => "printed nothing".into(),
        _ => "printed something other than one whole number".into(),
    };
    writeln!(out, "Your solution: {yours}\nRight answer:  {}", trial.expected)?;

    let (timetable, trip) = (trial.instance.timetable(), Trip::default());
    match answer::by_query(timetable, trip, Question::Journey).map_err(io::Error::other)? {
        Answer::Journey(Some(journey)) => {
            let mut rows = vec![];
            table::write(&mut rows, timetable, trip, &journey)?;
            excerpt(out, "The best journey", &rows)?;
        }
        _ => writeln!(out, "\nPlanet {} cannot be reached.", planets - 1)?,
    }
    if trial.fault() != Some(Fault::WrongAnswer) {
        excerpt(out, "Its standard output", &trial.run.stdout)?;
    }
    excerpt(out, "Its standard error", &trial.run.stderr)
}

fn excerpt(out: &mut impl Write, title: &str, text: &[u8]) -> io::Result<()> {
    let text = String::from_utf8_lossy(text.trim_ascii_end());
    let lines = Vec::from_iter(text.lines());
    if !lines.is_empty() {
        writeln!(out, "\n{title}:")?;
    }
    let middle = MOST_LINES / 2..lines.len().saturating_sub(MOST_LINES / 2);
    for (index, line) in lines.into_iter().enumerate() {
        if !middle.contains(&index) {
            let cut = line.char_indices().nth(MOST_CHARS).map_or(line.len(), |(at, _)| at);
            let more = if cut < line.len() { "..." } else { "" };
            writeln!(out, "{}{more}", escaped(&line[..cut]))?;
        } else if index == middle.start {
            writeln!(out, "... {} more lines ...", middle.len())?;
        }
    }
    Ok(())
}
