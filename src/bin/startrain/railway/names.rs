//! Finds stations by what a person types.

use std::collections::BTreeSet;

use startrain::railway::{Railway, Station, StationSearch};
use unicode_width::UnicodeWidthStr;

use super::folding;
use crate::error::CommandError;

const MOST_LISTED: usize = 10;
/// Each line that is looked up costs a pass over the timetable.
const MOST_LINES: usize = 32;
const WIDTH_OF_LINES: usize = 40;

/// The stations that fit a text by any rule, in alphabetical order.
pub fn search(railway: &Railway<'_>, text: &str) -> Result<Vec<Station>, CommandError> {
    let search = folding::search(railway, text);
    match search.count() {
        0 => Err(none_fits(railway, text, &search)),
        _ => Ok(alphabetical(railway, search.all().map(|found| found.station()))),
    }
}

/// The one station that a text names. Reading every name can cost more than planning, so an exact
/// one is looked up first.
pub fn find(railway: &Railway<'_>, text: &str) -> Result<Station, CommandError> {
    if let Ok(station) = railway.find(text) {
        return Ok(station);
    }
    let search = folding::search(railway, text);
    search.station().ok_or_else(|| match search.best_count() {
        0 => none_fits(railway, text, &search),
        _ => several_fit(railway, text, &alphabetical(railway, search.best())),
    })
}

/// Only an older image's lists are not in this order already.
fn alphabetical(railway: &Railway<'_>, stations: impl Iterator<Item = Station>) -> Vec<Station> {
    let mut stations = Vec::from_iter(stations);
    stations.sort_by(|&one, &other| railway.compare_names(one, other));
    stations
}

/// Lists the stations that fit a text, each with the lines that the fewest of the others have.
fn several_fit(railway: &Railway<'_>, text: &str, stations: &[Station]) -> CommandError {
    let lines_of = |&station| {
        let names = railway.lines(station).take(MOST_LINES).map(|line| line.name());
        BTreeSet::from_iter(names.filter(|name| !name.is_empty()))
    };
    let listed = Vec::from_iter(stations.iter().take(MOST_LISTED).map(lines_of));
    let described = |(&station, lines): (&Station, &BTreeSet<&str>)| {
        let mut lines = Vec::from_iter(lines.iter().copied());
        lines.sort_by_key(|line| listed.iter().filter(|others| others.contains(line)).count());
        format!("\"{}\"{}", railway.name(station), bracketed(&lines))
    };
    let mut list = Vec::from_iter(stations.iter().zip(&listed).map(described));
    if let more @ 1.. = stations.len() - list.len() {
        list.push(format!("and {more} more, which `startrain rail stations` lists"));
    }
    CommandError::Ambiguous(format!("{} stations fit \"{text}\":", stations.len()), list)
}

/// Such as ` (IC, R1, R2, ...)`: the first line, and as many more as there is room for.
fn bracketed(lines: &[&str]) -> String {
    let Some(first) = lines.first() else { return String::new() };
    let mut text = format!(" ({first}");
    for line in &lines[1..] {
        if text.width() + line.width() > WIDTH_OF_LINES {
            return text + ", ...)";
        }
        text += &format!(", {line}");
    }
    text + ")"
}

/// Says that no station fits a text, and lists those whose names are most like it.
fn none_fits(railway: &Railway<'_>, text: &str, search: &StationSearch<'_>) -> CommandError {
    let quoted = |station| format!("\"{}\"", railway.name(station));
    let similar = Vec::from_iter(search.similar().take(MOST_LISTED / 2).map(quoted));
    CommandError::Input(match similar[..] {
        [] => format!("no station fits \"{text}\"; `startrain rail stations` lists them all"),
        _ => format!("no station fits \"{text}\"; the most like it: {}", similar.join(", ")),
    })
}
