//! Spells text *plainly*: in small letters, with no accents, and with ASCII's punctuation.
//!
//! The usual Latin, Greek and Cyrillic letters are known here, since older images need them, and
//! since people type accents that a feed leaves out. An image spells whatever else its names have.

use core::str::Chars;

use crate::railway::image::partition_point;

/// A record of an [`Alphabet`] is a character and its plain spelling, padded with zeros.
pub(crate) const RECORD_BYTES: usize = 12;
/// Stands for all punctuation that ASCII lacks.
pub(crate) const SYMBOL: char = '~';

/// From `À` to `ſ`. A capital is a letter with an umlaut.
const LATIN: &[u8; 192] = b"aaaaAa~ceeeeiiiidnooooO~ouuuUy~~aaaaAa~ceeeeiiiidnooooO~ouuuUy~y\
                            aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii~~jjkkklllllll\
                            lllnnnnnnnnnoooooo~~rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
/// Each stands for two of `Ạ` to `ỹ`.
const VIETNAMESE: &[u8; 45] = b"aaaaaaaaaaaaeeeeeeeeiioooooooooooouuuuuuuyyyy";

/// How a character is spelt plainly.
pub(crate) enum Spelling<'a> {
    One(char),
    Several(&'a str),
}

/// The spellings that a railway adds to the [known](known_spelling) ones, as records in order.
#[derive(Clone, Copy, Default)]
pub(crate) struct Alphabet<'a>(pub &'a str);

impl<'a> Alphabet<'a> {
    /// A text spelt plainly, except that `ä`, `ö` and `ü` are `A`, `O` and `U`.
    pub(super) fn spell(self, text: &'a str) -> Plain<'a> {
        Plain { alphabet: self, text: text.chars(), pending: "".chars() }
    }

    /// A text spelt plainly, with one space for several, and none at its ends.
    pub(crate) fn spell_out(self, text: &'a str) -> SpeltOut<'a> {
        SpeltOut { plain: self.spell(text), has_begun: false, held: None }
    }

    /// Whether two texts differ only in case.
    pub(crate) fn agree(self, one: &str, other: &str) -> bool {
        let (mut one, mut other) = (one.chars(), other.chars());
        loop {
            match (one.next(), other.next()) {
                (Some(a), Some(b)) if self.caseless(a) == self.caseless(b) => {}
                (a, b) => return a == b,
            }
        }
    }

    fn caseless(self, char: char) -> char {
        self.find(char).and_then(|spelling| spelling.chars().next()).unwrap_or(small(char))
    }

    fn find(self, char: char) -> Option<&'a str> {
        let record = |row: u32| {
            let start = row as usize * RECORD_BYTES;
            self.0.get(start..start + RECORD_BYTES).unwrap_or_default().chars()
        };
        let rows = 0..(self.0.len() / RECORD_BYTES) as u32;
        let mut found = record(partition_point(rows, |row| record(row).next() < Some(char)));
        (found.next()? == char).then_some(found.as_str())
    }
}

/// Whether a character of a plain text belongs to a word.
#[inline]
pub(super) fn is_letter(char: char) -> bool {
    char.is_ascii_alphanumeric() || !char.is_ascii()
}

#[derive(Clone)]
pub(super) struct Plain<'a> {
    alphabet: Alphabet<'a>,
    text: Chars<'a>,
    /// The rest of the last character's spelling, which ends at a zero.
    pending: Chars<'a>,
}

impl Iterator for Plain<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        loop {
            if !matches!(self.pending.as_str().as_bytes(), [] | [0, ..]) {
                return self.pending.next();
            }
            let char = self.text.next()?;
            if char.is_ascii() {
                return Some(if char < ' ' { ' ' } else { char.to_ascii_lowercase() });
            }
            match known_spelling(char).or_else(|| self.alphabet.find(char).map(Spelling::Several)) {
                None => return Some(char),
                Some(Spelling::One(plain)) => return Some(plain),
                Some(Spelling::Several(plain)) => self.pending = plain.chars(),
            }
        }
    }
}

#[derive(Clone)]
pub(crate) struct SpeltOut<'a> {
    plain: Plain<'a>,
    has_begun: bool,
    /// The character after the space that was given last.
    held: Option<char>,
}

impl Iterator for SpeltOut<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        if self.held.is_none() {
            let mut char = self.plain.next()?;
            let is_spaced = char == ' ' && self.has_begun;
            while char == ' ' {
                char = self.plain.next()?;
            }
            (self.held, self.has_begun) = (Some(char.to_ascii_lowercase()), true);
            if is_spaced {
                return Some(' ');
            }
        }
        self.held.take()
    }
}

/// The small letter of a capital, with the same accent.
fn small(char: char) -> char {
    let code = u32::from(char);
    let small = match char {
        'A'..='Z' | 'À'..='Ö' | 'Ø'..='Þ' | 'Α'..='Ϋ' | 'А'..='Я' => code + 32,
        'Ĺ'..='ň' | 'Ź'..='ž' | 'Ư' => (code + 1) & !1,
        'Ā'..='ķ' | 'Ŋ'..='ŷ' | 'Ơ' | 'Ș'..='ț' | 'Ạ'..='ỹ' => code | 1,
        'Ά' => code + 38,
        'Έ'..='Ί' => code + 37,
        'Ό' => code + 64,
        'Ύ' | 'Ώ' => code + 63,
        'ς' => code + 1,
        'Ѐ'..='Џ' => code + 80,
        _ => code,
    };
    char::from_u32(small).unwrap_or(char)
}

/// How a character beyond ASCII is spelt, if that takes no [`Alphabet`].
pub(crate) fn known_spelling(char: char) -> Option<Spelling<'static>> {
    let char = small(char);
    let after = |first: char| (u32::from(char) - u32::from(first)) as usize;
    let several = |plain| Some(Spelling::Several(plain));
    Some(Spelling::One(match char {
        'æ' => return several("ae"),
        'ĳ' => return several("ij"),
        'œ' => return several("oe"),
        'ß' | 'ẞ' => return several("ss"),
        'þ' => return several("th"),
        '\u{300}'..='\u{36F}' => return several(""),
        'À'..='ſ' => (*LATIN.get(after('À'))?).into(),
        'Ạ'..='ỹ' => (*VIETNAMESE.get(after('Ạ') / 2)?).into(),
        'ª' => 'a',
        'º' | 'ơ' => 'o',
        'ș' => 's',
        'ț' => 't',
        'ư' => 'u',
        'ά' => 'α',
        'έ' => 'ε',
        'ή' => 'η',
        'ί' | 'ϊ' | 'ΐ' => 'ι',
        'ό' => 'ο',
        'ύ' | 'ϋ' | 'ΰ' => 'υ',
        'ώ' => 'ω',
        'ѓ' => 'г',
        'ѐ' | 'ё' => 'е',
        'й' | 'ѝ' => 'и',
        'ї' => 'і',
        'ќ' => 'к',
        'ў' => 'у',
        'α'..='ω' | 'а'..='џ' => char,
        // These are ASCII's characters at the width of an ideograph.
        '！'..='～' => char::from(b'!' + after('！') as u8).to_ascii_lowercase(),
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => ' ',
        '‐'..='—' => '-',
        // Unicode counts some apostrophes as letters.
        '‘' | '’' | '\u{2B9}'..='\u{2BF}' => '\'',
        '¡'..='±' | '´' | '¶'..='¸' | '»' | '¿' | '\u{200B}'..='\u{206F}' => SYMBOL,
        '、' | '。' | '〈'..='】' | '・' => SYMBOL,
        _ => return None,
    }))
}
