//! Takes from Unicode's tables the few spellings that a railway's search needs.

use std::collections::BTreeSet;
use std::string::String;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::railway::alphabet::{Alphabet, RECORD_BYTES, SYMBOL, known_spelling};

/// The [`Alphabet`] of some texts. It has each of their characters, in both cases, that the library
/// does not know and that is not its own plain spelling.
pub(super) fn records<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let mut chars = BTreeSet::new();
    chars.extend(texts.flat_map(str::chars).filter(|char| !char.is_ascii()));
    // What is typed for a letter may be its plain spelling, in capitals.
    let plain = String::from_iter(chars.iter().map(|&char| spelling(char)));
    let cases = |char: char| char.to_lowercase().chain(char.to_uppercase()).chain([char]);
    let chars = BTreeSet::from_iter(chars.into_iter().chain(plain.chars()).flat_map(cases));

    let mut records = String::new();
    for char in chars.into_iter().filter(|&it| !it.is_ascii() && known_spelling(it).is_none()) {
        let plain = spelling(char);
        let padding = RECORD_BYTES.checked_sub(char.len_utf8() + plain.len());
        if let Some(padding) = padding.filter(|_| plain.chars().ne([char])) {
            records.extend([char].into_iter().chain(plain.chars()));
            records.extend(std::iter::repeat_n('\0', padding));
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
                plain.extend(Alphabet("").spell_out(part.encode_utf8(&mut [0; 4])));
            }
            _ => plain.push(SYMBOL),
        }
    }
    plain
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
        let known = ('\u{80}'..='\u{FFFF}').filter(|&char| known_spelling(char).is_some());
        let letters = |text: String| text.replace(|it: char| !it.is_alphanumeric(), "");
        let differs = |char: &char| {
            let own = String::from_iter(Alphabet("").spell_out(char.encode_utf8(&mut [0; 4])));
            let parts = char.nfkd().flat_map(char::to_lowercase).filter(|&it| !is_ignored(it));
            letters(own) != letters(parts.collect())
        };
        // Unicode does not take these apart, or counts them as letters.
        let expected = "ÆÐØÞßæðøþĐđĦħıĸŁłŉŊŋŒœŦŧʹʺʻʼʽʾʿςẞ";
        assert_eq!(String::from_iter(known.filter(differs)), expected);
    }
}
