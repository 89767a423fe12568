//! Takes from Unicode's tables the few spellings that a railway's search needs.

use std::collections::BTreeSet;
use std::string::String;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::railway::directory::alphabet::{Accents, Alphabet, KEY_BYTES, RECORD_BYTES};
use crate::railway::directory::letters::{SYMBOL, known_spelling, small};

/// The [`Alphabet`] of some texts. It has each of their characters, in both cases, that the library
/// does not know and that is not its own plain spelling.
pub(super) fn records<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let mut chars = BTreeSet::new();
    chars.extend(texts.flat_map(str::chars).filter(|char| !char.is_ascii()));
    // What is typed for a letter may be its plain spelling, in capitals.
    let plain = String::from_iter(chars.iter().map(|&char| spelling(char)));
    let cases = |char: char| char.to_lowercase().chain(char.to_uppercase()).chain([char]);
    let chars = chars.into_iter().chain(plain.chars()).flat_map(cases).map(small);

    let mut records = String::new();
    for char in
        BTreeSet::from_iter(chars.filter(|&it| !it.is_ascii() && known_spelling(it).is_none()))
    {
        let plain = spelling(char);
        if plain.chars().ne([char]) && plain.len() <= RECORD_BYTES - KEY_BYTES {
            for (text, bytes) in [(char.into(), KEY_BYTES), (plain, RECORD_BYTES - KEY_BYTES)] {
                records.extend(text.chars().chain(std::iter::repeat_n('\0', bytes - text.len())));
            }
        }
    }
    records
}

fn spelling(char: char) -> String {
    let parts = char.nfkd().flat_map(char::to_lowercase).filter(|&part| !is_ignored(part));
    let mut plain = String::new();
    for part in parts.nfc() {
        match part {
            _ if part.is_whitespace() => plain.push(' '),
            // In Devanagari or Thai, the marks are vowels.
            _ if part.is_alphanumeric() || is_combining_mark(part) || part.is_ascii() => {
                plain += &as_known(part);
            }
            _ => plain += SYMBOL,
        }
    }
    plain
}

/// How the library spells a character with no alphabet.
fn as_known(char: char) -> String {
    let spelling = Alphabet("").spelling(char, Accents::Dropped);
    String::from_utf8_lossy(&spelling).trim_end_matches('\0').to_ascii_lowercase()
}

/// The accents of Latin, Greek and Cyrillic letters, and the marks that only choose a glyph.
fn is_ignored(mark: char) -> bool {
    matches!(mark, '\u{300}'..='\u{36F}' | '\u{483}'..='\u{489}' | '\u{1AB0}'..='\u{1AFF}')
        || matches!(mark, '\u{1DC0}'..='\u{1DFF}' | '\u{FE00}'..='\u{FE0F}' | '\u{FE20}'..='\u{FE2F}')
        || matches!(mark, '\u{E0100}'..='\u{E01EF}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_library_spells_what_it_knows_as_unicode_does() {
        let is_known = |&char: &char| small(char) != char || known_spelling(char).is_some();
        let known = ('\u{80}'..='\u{FFFF}').filter(is_known);
        let letters = |text: String| text.replace(|it: char| !it.is_alphanumeric(), "");
        let differs = |char: &char| {
            let parts = char.nfkd().flat_map(char::to_lowercase).filter(|&it| !is_ignored(it));
            letters(as_known(*char)) != letters(parts.collect())
        };
        // Unicode does not take these apart, or counts them as letters.
        let expected = "ÆÐØÞßæðøþĐđĦħıĸŁłŉŊŋŒœŦŧʹʺʻʼʽʾʿςẞ";
        assert_eq!(String::from_iter(known.filter(differs)), expected);
    }
}
