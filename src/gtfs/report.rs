//! What packing has to say about a feed: an error that ends it, or notes that do not.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::fmt::{self, Display};
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use unicode_normalization::char::is_combining_mark;

/// Why a feed cannot be packed. It is displayed as one line, which names the place and the cause.
#[derive(Clone, Debug)]
pub struct FeedError {
    file: Option<&'static str>,
    line: Option<u64>,
    cause: String,
}

impl FeedError {
    pub(super) fn new(cause: impl Display) -> Self {
        Self { file: None, line: None, cause: cause.to_string() }
    }

    pub(super) fn in_file(file: &'static str, cause: impl Display) -> Self {
        Self { file: Some(file), ..Self::new(cause) }
    }

    /// Adds the remedy for a feed that has too many trips.
    pub(super) fn for_size(self) -> Self {
        let remedy = "pack a part of it, with --line, --mode, --station, --from or --until";
        Self { cause: format!("{}; {remedy}", self.cause), ..self }
    }

    /// The table at fault, such as `stops.txt`, if it is one table.
    pub fn file(&self) -> Option<&str> {
        self.file
    }

    /// The line at fault, counted from 1, if it is one line.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl Display for FeedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{}: {}", Spot { file, line }, self.cause),
            (Some(file), None) => write!(f, "{file}: {}", self.cause),
            _ => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for FeedError {}

/// A line of a table.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub file: &'static str,
    pub line: u64,
}

impl Spot {
    pub(super) fn error(self, cause: impl Display) -> FeedError {
        FeedError { line: Some(self.line), ..FeedError::in_file(self.file, cause) }
    }
}

impl Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, line {}", self.file, self.line)
    }
}

/// Refuses a count that is past its limit.
pub(super) fn limit(count: usize, most: u32, what: &str) -> Result<(), String> {
    if count <= most as usize { Ok(()) } else { Err(format!("more than {most} {what}")) }
}

/// The same, for a count that no one table is to blame for.
pub(super) fn limit_feed(count: usize, most: u32, what: &str) -> Result<(), FeedError> {
    limit(count, most, what)
        .map_err(|cause| FeedError::new(format!("the feed has {cause}")).for_size())
}

/// A value from the feed, in quotes, escaped, and cut short if it is long.
pub(super) fn quoted(value: &str) -> String {
    let (mut text, mut before) = (String::from('"'), ' ');
    for char in value.chars().take(60) {
        // Many scripts are spelt with vowel marks and joiners, but in ASCII those may be the fault.
        let is_spelling = is_combining_mark(char) || matches!(char, '\u{200C}' | '\u{200D}');
        match matches!(char, '\'' | '\u{3000}') || (is_spelling && !before.is_ascii()) {
            true => text.push(char),
            false => text.extend(char.escape_debug()),
        }
        before = char;
    }
    text + if value.chars().nth(60).is_some() { "\"..." } else { "\"" }
}

/// Lists ten `names` at most, and first those that share the longest start with a `text`.
pub(super) fn some_of<'a>(names: impl IntoIterator<Item = &'a str>, text: &str) -> String {
    let (mut names, text) = (Vec::from_iter(names), text.to_lowercase());
    let shared = |name: &str| {
        name.to_lowercase().chars().zip(text.chars()).take_while(|(a, b)| a == b).count()
    };
    names.sort_by_cached_key(|name| Reverse(shared(name)));
    let listed = Vec::from_iter(names.iter().take(10).map(|name| quoted(name)));
    match names.len() - listed.len() {
        _ if listed.is_empty() => "none".into(),
        0 => listed.join(", "),
        more => format!("{} and {more} more", listed.join(", ")),
    }
}

/// Each kind of thing that was noticed. A kind is a whole sentence about one cause, with no count.
#[derive(Default)]
pub(super) struct Notes(Vec<Note>);

struct Note {
    kind: Cow<'static, str>,
    count: u64,
    first_place: Option<String>,
}

impl Notes {
    /// Counts one case of `kind`, such as "A trip whose times go backwards is left out."
    pub(super) fn add(&mut self, kind: &'static str, place: impl Display) {
        match self.0.iter_mut().find(|note| note.kind == kind) {
            Some(note) => note.count += 1,
            None => {
                let first_place = Some(place.to_string());
                self.0.push(Note { kind: kind.into(), count: 1, first_place });
            }
        }
    }

    /// Says something of the feed as a whole, once.
    pub(super) fn say(&mut self, sentence: impl Into<Cow<'static, str>>) {
        let kind = sentence.into();
        if self.0.iter().all(|note| note.kind != kind) {
            self.0.push(Note { kind, count: 1, first_place: None });
        }
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let line = |Note { kind, count, first_place }: &Note| match (first_place, count) {
            (None, _) => kind.to_string(),
            (Some(place), 1) => format!("{kind} This is in {place}."),
            (Some(place), _) => format!("{kind} This happens {count} times, first in {place}."),
        };
        self.0.iter().map(line).collect()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_is_quoted_as_it_is_spelt_and_a_stray_character_is_shown() {
        for name in ["東京\u{3000}駅", "मुंबई", "راه\u{200C}آهن", "L'Aquila"] {
            assert_eq!(super::quoted(name), std::format!("\"{name}\""));
        }
        assert_eq!(super::quoted("8\u{200D}\x1B\"\u{202E}"), r#""8\u{200d}\u{1b}\"\u{202e}""#);
    }
}
