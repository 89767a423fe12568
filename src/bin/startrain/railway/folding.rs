//! Compares names without their case, accents, spaces and punctuation.
//!
//! The npm package folds in the same way, and `tests/data/names.json` tests both.

use std::mem::replace;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// How well a text fits a name, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Whole,
    Start,
    StartOfWord,
    Part,
}

/// A text in small letters, with no accents, and with one kind of dash, apostrophe and space.
pub fn plain(text: &str) -> String {
    Vec::from_iter(unaccented(text).split_whitespace()).join(" ")
}

/// A text made [`plain`] but for its spaces.
fn unaccented(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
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
            // Unicode counts some apostrophes as letters.
            '‘' | '’' | '\u{2B9}'..='\u{2BF}' => "'",
            _ => {
                plain.push(char);
                continue;
            }
        };
    }
    plain
}

/// The runs of letters and digits in a text, made [`plain`].
pub fn words(text: &str) -> Vec<String> {
    let plain = unaccented(text);
    let words = plain.split(|char: char| !char.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(String::from).collect()
}

/// How the [`words`] of a text, joined, fit those of a name. A text with no words fits nothing.
pub fn fit(text: &str, name: &[String]) -> Option<Fit> {
    let whole = name.concat();
    let mut starts = name.iter().scan(0, |end, word| Some(replace(end, *end + word.len())));
    if text.is_empty() || !whole.contains(text) {
        None
    } else if whole == text {
        Some(Fit::Whole)
    } else if whole.starts_with(text) {
        Some(Fit::Start)
    } else if starts.any(|start| whole[start..].starts_with(text)) {
        Some(Fit::StartOfWord)
    } else {
        Some(Fit::Part)
    }
}
