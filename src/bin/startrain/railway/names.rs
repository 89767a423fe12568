//! Finds stations by what a person types.

use startrain::railway::{Railway, Station};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::error::CommandError;

const MOST_LISTED: usize = 10;
/// The Jaro-Winkler similarity from which a name may be what was meant.
const SIMILAR: f64 = 0.8;

/// The text in small letters, with no accents, and with one kind of dash, apostrophe and space.
fn folded(text: &str) -> String {
    let mut plain = String::new();
    for char in text.nfkd().flat_map(char::to_lowercase).filter(|&char| !is_combining_mark(char)) {
        // Unicode does not part these letters from their strokes, or from each other.
        plain += match char {
            'đ' | 'ð' => "d",
            'ħ' => "h",
            'ı' => "i",
            'ł' => "l",
            'ø' => "o",
            'ς' => "σ",
            'æ' => "ae",
            'œ' => "oe",
            'ß' => "ss",
            'þ' => "th",
            '‐'..='—' => "-",
            '‘' | '’' | 'ʼ' => "'",
            _ => {
                plain.push(char);
                continue;
            }
        };
    }
    Vec::from_iter(plain.split_whitespace()).join(" ")
}

/// The stations that have `text` in their names, each with its folded name, in the order of those.
pub fn matching(railway: &Railway<'_>, text: &str) -> Vec<(String, Station)> {
    let wanted = folded(text);
    let named = railway.stations().map(|station| (folded(railway.name(station)), station));
    let mut fitting = Vec::from_iter(named.filter(|(name, _)| name.contains(&wanted)));
    fitting.sort_unstable();
    fitting
}

/// The station of exactly this name, or else the only one of which it is the whole name or a part.
pub fn find(railway: &Railway<'_>, text: &str) -> Result<Station, CommandError> {
    if let Ok(station) = railway.find(text) {
        return Ok(station);
    }
    let (wanted, mut fitting) = (folded(text), matching(railway, text));
    if fitting.iter().any(|(name, _)| *name == wanted) {
        fitting.retain(|(name, _)| *name == wanted);
    }
    fitting.sort_by_key(|(name, _)| !name.starts_with(&wanted));
    match fitting[..] {
        [] => Err(none_fits(railway, text)),
        [(_, station)] => Ok(station),
        _ => {
            let (count, list) = (fitting.len(), list(railway, &fitting));
            Err(CommandError::Input(format!("{count} stations fit \"{text}\": {list}")))
        }
    }
}

/// Says that no name has `text` in it, and lists those that are most like it.
pub fn none_fits(railway: &Railway<'_>, text: &str) -> CommandError {
    // The measure takes quadratic time, and a slip shows in the first letters.
    let wanted = String::from_iter(folded(text).chars().take(40));
    let likeness = |name: &str| {
        let name = String::from_iter(name.chars().take(40));
        let parts = name.split([' ', '-']).chain([name.as_str()]);
        parts.map(|part| strsim::jaro_winkler(part, &wanted)).fold(0.0, f64::max)
    };
    let named = matching(railway, "").into_iter().map(|(name, station)| (likeness(&name), station));
    let mut similar = Vec::from_iter(named.filter(|&(likeness, _)| likeness >= SIMILAR));
    similar.sort_by(|a, b| b.0.total_cmp(&a.0));
    similar.truncate(MOST_LISTED / 2);
    CommandError::Input(match similar[..] {
        [] => format!("no station fits \"{text}\"; `startrain rail stations` lists them all"),
        _ => format!("no station fits \"{text}\"; the most like it: {}", list(railway, &similar)),
    })
}

fn list<T>(railway: &Railway<'_>, stations: &[(T, Station)]) -> String {
    let quoted = |(_, station): &(T, Station)| format!("\"{}\"", railway.name(*station));
    let names = Vec::from_iter(stations.iter().take(MOST_LISTED).map(quoted)).join(", ");
    match stations.len().saturating_sub(MOST_LISTED) {
        0 => names,
        more => format!("{names} and {more} more"),
    }
}
