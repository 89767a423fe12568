//! Finds stations by what a person types.

use std::collections::BTreeSet;

use startrain::railway::{Railway, Station};

use super::folding::{Fit, fit, words};
use super::spelling::as_typed;
use crate::error::CommandError;

const MOST_LISTED: usize = 10;
const MOST_LINES: usize = 3;
/// The Jaro-Winkler similarity from which a name may be what was meant.
const SIMILAR: f64 = 0.8;

/// The rules by which a text may name a station. The first that any station fits decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Exact,
    Code,
    Folded(Fit),
}

/// Every station with the words of its name, in the order of those.
fn alphabetical(railway: &Railway<'_>) -> Vec<(Vec<String>, Station)> {
    let mut all = Vec::from_iter(railway.stations().map(|it| (words(railway.name(it)), it)));
    all.sort_unstable();
    all
}

/// The stations that fit a text, in alphabetical order, each with the first rule by which it does.
fn fitting(railway: &Railway<'_>, text: &str) -> Vec<(Rule, Station)> {
    let spelt = as_typed(text);
    let (exact, capitals) = (railway.find(&spelt).ok(), spelt.to_uppercase());
    let codes = railway.codes().filter(|(code, _)| code.to_uppercase() == capitals);
    let coded = BTreeSet::from_iter(codes.map(|(_, station)| station));
    let folded = words(text).concat();
    let with_rule = |(name, station): (Vec<String>, Station)| match station {
        _ if exact == Some(station) => Some((Rule::Exact, station)),
        _ if coded.contains(&station) => Some((Rule::Code, station)),
        _ => Some((Rule::Folded(fit(&folded, &name)?), station)),
    };
    alphabetical(railway).into_iter().filter_map(with_rule).collect()
}

/// The stations that fit a text by any rule, or all if it is empty, in alphabetical order.
pub fn search(railway: &Railway<'_>, text: &str) -> Result<Vec<Station>, CommandError> {
    let found: Vec<Station> = match text {
        "" => alphabetical(railway).into_iter().map(|(_, station)| station).collect(),
        _ => fitting(railway, text).into_iter().map(|(_, station)| station).collect(),
    };
    if found.is_empty() { Err(none_fits(railway, text)) } else { Ok(found) }
}

/// The one station that a text names.
pub fn find(railway: &Railway<'_>, text: &str) -> Result<Station, CommandError> {
    let mut found = fitting(railway, text);
    let first = found.iter().map(|&(rule, _)| rule).min();
    found.retain(|&(rule, _)| Some(rule) == first);
    match found[..] {
        [] => Err(none_fits(railway, text)),
        [(_, station)] => Ok(station),
        _ => {
            let listed = found.iter().take(MOST_LISTED).map(|&(_, it)| with_lines(railway, it));
            let (count, list) = (found.len(), Vec::from_iter(listed).join(", "));
            let mut message = format!("{count} stations fit \"{text}\": {list}");
            if count > MOST_LISTED {
                message += &format!(" and {} more", count - MOST_LISTED);
            }
            Err(CommandError::Input(message))
        }
    }
}

/// Such as `"Kingsmoor" (IC, R1, R2, ...)`.
fn with_lines(railway: &Railway<'_>, station: Station) -> String {
    let mut lines = BTreeSet::new();
    let mut names = railway.lines(station).map(|line| line.name()).filter(|it| !it.is_empty());
    while lines.len() <= MOST_LINES
        && let Some(name) = names.next()
    {
        lines.insert(name);
    }
    let more = (lines.len() > MOST_LINES).then_some("...");
    match Vec::from_iter(lines.into_iter().take(MOST_LINES).chain(more)).join(", ") {
        lines if lines.is_empty() => format!("\"{}\"", railway.name(station)),
        lines => format!("\"{}\" ({lines})", railway.name(station)),
    }
}

/// Says that no station fits a text, and lists those whose names are most like it.
fn none_fits(railway: &Railway<'_>, text: &str) -> CommandError {
    // The measure takes quadratic time, and a slip shows in the first letters.
    let start = |text: &str| String::from_iter(text.chars().take(40));
    let wanted = start(&words(text).concat());
    let rated = |(name, station): (Vec<String>, Station)| {
        let parts = name.iter().map(|word| start(word)).chain([start(&name.concat())]);
        (parts.map(|part| strsim::jaro_winkler(&part, &wanted)).fold(0.0, f64::max), station)
    };
    let mut similar = Vec::from_iter(alphabetical(railway).into_iter().map(rated));
    similar.retain(|&(likeness, _)| likeness >= SIMILAR && !wanted.is_empty());
    similar.sort_by(|a, b| b.0.total_cmp(&a.0));
    let quoted = |&(_, station): &(f64, Station)| format!("\"{}\"", railway.name(station));
    let list = Vec::from_iter(similar.iter().take(MOST_LISTED / 2).map(quoted)).join(", ");
    CommandError::Input(match similar[..] {
        [] => format!("no station fits \"{text}\"; `startrain rail stations` lists them all"),
        _ => format!("no station fits \"{text}\"; the most like it: {list}"),
    })
}
