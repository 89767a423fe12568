//! Finds stations by what a person types.

use std::collections::BTreeSet;

use startrain::railway::{Railway, Station};
use unicode_width::UnicodeWidthStr;

use super::folding::{fit, plain, words};
use super::spelling::as_typed;
use crate::error::CommandError;

const MOST_LISTED: usize = 10;
/// Each line that is looked up costs a pass over the timetable.
const MOST_LINES: usize = 32;
const WIDTH_OF_LINES: usize = 40;
/// The Jaro-Winkler similarity from which a name may be what was meant.
const SIMILAR: f64 = 0.8;

/// The stations that have a text as a `stop_code`, in any case.
fn by_code(railway: &Railway<'_>, text: &str) -> BTreeSet<Station> {
    let capitals = as_typed(text).to_uppercase();
    let codes = railway.codes().filter(|(code, _)| code.to_uppercase() == capitals);
    codes.map(|(_, station)| station).collect()
}

/// The stations whose words a text fits best.
fn by_words(railway: &Railway<'_>, text: &str) -> Vec<Station> {
    let folded = words(text).concat();
    let fitted = |station| Some((fit(&folded, &words(railway.name(station)))?, station));
    let found = Vec::from_iter(railway.stations().filter_map(fitted));
    let best = found.iter().map(|&(fit, _)| fit).min();
    found.into_iter().filter(|&(fit, _)| Some(fit) == best).map(|(_, station)| station).collect()
}

/// Stations in the order of their names' words.
fn alphabetical(
    railway: &Railway<'_>,
    stations: impl IntoIterator<Item = Station>,
) -> Vec<Station> {
    let mut stations = Vec::from_iter(stations);
    stations.sort_by_cached_key(|&station| (words(railway.name(station)), station));
    stations
}

/// The stations that fit a text by any rule, in alphabetical order. A text with no words, such as
/// `(` or an empty one, lists those that have it in their names.
pub fn search(railway: &Railway<'_>, text: &str) -> Result<Vec<Station>, CommandError> {
    let (coded, folded, wanted) = (by_code(railway, text), words(text).concat(), plain(text));
    let fits = |station: &Station| {
        let name = railway.name(*station);
        coded.contains(station)
            || plain(name).contains(&wanted)
            || fit(&folded, &words(name)).is_some()
    };
    let found = alphabetical(railway, railway.stations().filter(fits));
    if found.is_empty() { Err(none_fits(railway, text)) } else { Ok(found) }
}

/// The one station that a text names. The first rule that any station fits decides. Folding every
/// name can cost more than planning, so it is done only when the other rules fail.
pub fn find(railway: &Railway<'_>, text: &str) -> Result<Station, CommandError> {
    if let Ok(station) = railway.find(&as_typed(text)) {
        return Ok(station);
    }
    let found = match by_code(railway, text) {
        coded if coded.is_empty() => alphabetical(railway, by_words(railway, text)),
        coded => alphabetical(railway, coded),
    };
    match found[..] {
        [] => Err(none_fits(railway, text)),
        [station] => Ok(station),
        _ => by_punctuation(railway, text)
            .filter(|station| found.contains(station))
            .ok_or_else(|| several_fit(railway, text, &found)),
    }
}

/// The only station that has a text as its name, or else in it, if spaces and punctuation count.
/// This tells `usj 7` from `usj7`, where a railway has both.
fn by_punctuation(railway: &Railway<'_>, text: &str) -> Option<Station> {
    let wanted = plain(text);
    let mut found = Vec::from_iter(railway.stations().map(|it| (plain(railway.name(it)), it)));
    let is_whole = found.iter().any(|(name, _)| *name == wanted);
    found.retain(|(name, _)| if is_whole { *name == wanted } else { name.contains(&wanted) });
    if let [(_, station)] = found[..] { Some(station) } else { None }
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
fn none_fits(railway: &Railway<'_>, text: &str) -> CommandError {
    // The measure takes quadratic time, and a slip shows in the first letters.
    let start = |text: &str| String::from_iter(text.chars().take(40));
    let wanted = start(&words(text).concat());
    let rated = |station| {
        let name = words(railway.name(station));
        let parts = name.iter().map(|word| start(word)).chain([start(&name.concat())]);
        (parts.map(|part| strsim::jaro_winkler(&part, &wanted)).fold(0.0, f64::max), station)
    };
    let mut similar =
        Vec::from_iter(alphabetical(railway, railway.stations()).into_iter().map(rated));
    similar.retain(|&(likeness, _)| likeness >= SIMILAR && !wanted.is_empty());
    similar.sort_by(|a, b| b.0.total_cmp(&a.0));
    let quoted = |&(_, station): &(f64, Station)| format!("\"{}\"", railway.name(station));
    let list = Vec::from_iter(similar.iter().take(MOST_LISTED / 2).map(quoted)).join(", ");
    CommandError::Input(match similar[..] {
        [] => format!("no station fits \"{text}\"; `startrain rail stations` lists them all"),
        _ => format!("no station fits \"{text}\"; the most like it: {list}"),
    })
}
