//! What `plan` and `departures` lay over the timetable: the travellers' needs and a live update.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use startrain::railway::{Clock, Mode, Needs, Railway, RailwayError, UpdateSummary};

use super::live;
use super::source::fault;
use super::spelling::as_typed;
use crate::error::CommandError;
use crate::input::Input;

const MOST_LISTED: usize = 10;

#[derive(clap::Args)]
#[group(skip)]
pub struct Options {
    /// Apply the delays of a GTFS-Realtime message; - is standard input
    #[arg(long, value_name = "FILE")]
    pub live: Option<Input>,
    /// Take only this line [repeatable]
    #[arg(long, value_name = "NAME")]
    line: Vec<String>,
    /// Take only this kind of vehicle [repeatable]
    #[arg(long, value_parser = modes())]
    mode: Vec<Mode>,
    /// Avoid the trains and stops that the feed marks as closed to a wheelchair
    #[arg(long)]
    wheelchair: bool,
}

pub fn modes() -> impl TypedValueParser<Value = Mode> {
    let names = PossibleValuesParser::new(Mode::ALL.iter().map(|mode| mode.name()));
    names.try_map(|name| Mode::from_name(&name).ok_or("there is no such mode"))
}

/// The railway with all that laid over it, and what an answer must say of it.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub railway: &'a Railway<'a>,
    pub live: Option<&'a UpdateSummary>,
    pub has_needs: bool,
    pub wheelchair: bool,
}

impl Options {
    /// Gives a `task` its view of the railway from `path`, for a question that starts `at` a time.
    pub fn apply(
        &self,
        (railway, path): (&Railway<'_>, &Path),
        at: u32,
        task: impl FnOnce(View<'_>) -> Result<(), CommandError>,
    ) -> Result<(), CommandError> {
        let Self { live, line, mode, wheelchair } = self;
        let lines = Vec::from_iter(line.iter().map(|name| as_typed(name)));
        let lines = Vec::from_iter(lines.iter().map(String::as_str));
        let needs = Needs::new().lines(&lines).modes(mode).wheelchair(*wheelchair);
        let has_needs = *wheelchair || !lines.is_empty() || !mode.is_empty();
        let read = |input| live::read(input, (railway, path), at);
        let update = live.as_ref().map(read).transpose()?;

        let mut view = railway.clone();
        if has_needs {
            view = view.with_needs(&needs).map_err(|error| match error {
                RailwayError::UnknownLine { line, .. } => unknown_line(railway, lines[line]),
                _ => fault(path, error),
            })?;
        }
        if let Some((buffer, _)) = &update {
            view = view.with_update(buffer).map_err(|error| fault(path, error))?;
        }
        let live = update.as_ref().map(|(_, summary)| summary);
        task(View { railway: &view, live, has_needs, wheelchair: *wheelchair })
    }
}

/// Lists the railway's lines that are most like one that it does not have.
fn unknown_line(railway: &Railway<'_>, text: &str) -> CommandError {
    let names = railway.all_lines().map(|line| line.name()).filter(|name| !name.is_empty());
    let mut names = Vec::from_iter(BTreeSet::from_iter(names));
    // The measure takes quadratic time, and a slip shows in the first letters.
    let start = |text: &str| String::from_iter(text.chars().take(40)).to_lowercase();
    let likeness = |name: &str| {
        let is_part = name.to_lowercase().contains(&start(text));
        f64::from(is_part) + strsim::jaro_winkler(&start(name), &start(text))
    };
    names.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
    let quoted = names.iter().take(MOST_LISTED).map(|name| format!("\"{name}\""));
    let quoted = Vec::from_iter(quoted).join(", ");
    let list = match names.len() {
        0 => "none with a name".into(),
        1..=MOST_LISTED => quoted,
        count => format!("{quoted} and {} more", count - MOST_LISTED),
    };
    CommandError::Input(format!("--line: the railway has no line \"{text}\"; it has {list}"))
}

impl View<'_> {
    /// Ends an answer in words with when any update was made, on these clocks.
    pub fn write_footer(&self, out: &mut impl Write, clock: Clock<'_>) -> io::Result<()> {
        self.live.map_or(Ok(()), |summary| writeln!(out, "{}", live::in_words(summary, clock)))
    }
}
