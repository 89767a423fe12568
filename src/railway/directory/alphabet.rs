//! Spells text *plainly*: in small letters, with no accents, and with ASCII's punctuation.
//!
//! Some [letters](super::letters) are known to the library. An image spells whatever else its names
//! have.

use super::letters::{known_spelling, small};
use crate::railway::image::partition_point;

/// Only so many bytes of a plain text count.
const MOST_BYTES: usize = 256;
/// A record of an [`Alphabet`] is a character and then its plain spelling, each padded with zeros.
pub(crate) const KEY_BYTES: usize = 4;
pub(crate) const RECORD_BYTES: usize = 12;

/// A text spelt plainly, in UTF-8 that may be cut short. It has one space for several and none at
/// its ends, and `A`, `O` and `U` for `ä`, `ö` and `ü`. Its punctuation is all moved below `0`.
pub(crate) type Plain = heapless::Vec<u8, MOST_BYTES>;

/// Whether a byte of a plain text belongs to a word.
pub(super) fn is_letter(byte: u8) -> bool {
    byte >= b'0'
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Accents {
    Dropped,
    /// As in a code, which ignores only case.
    Kept,
}

/// The spellings that a railway adds to the [known](known_spelling) ones, as records in order.
#[derive(Clone, Copy)]
pub(crate) struct Alphabet<'a>(pub &'a str);

impl Alphabet<'_> {
    /// Puts a text in `plain`, which is the caller's so that it is never copied.
    pub(crate) fn spell(self, text: &str, accents: Accents, plain: &mut Plain) {
        plain.clear();
        for char in text.chars() {
            let has_room = match u8::try_from(char) {
                Ok(letter @ b'a'..=b'z') => plain.push(letter).is_ok(),
                Ok(ascii @ ..0x80) => add(ascii.to_ascii_lowercase(), plain),
                _ => {
                    let spelling = self.spelling(char, accents);
                    spelling.iter().all(|&byte| byte == 0 || add(byte, plain))
                }
            };
            if !has_room {
                break;
            }
        }
        if plain.last() == Some(&b' ') {
            plain.pop();
        }
    }

    /// A text spelt plainly, with no sign of its umlauts. Lists for people are in its order.
    pub(crate) fn key(self, text: &str, accents: Accents) -> Plain {
        let mut plain = Plain::new();
        self.spell(text, accents, &mut plain);
        plain.iter_mut().for_each(u8::make_ascii_lowercase);
        plain
    }

    /// Padded with zeros.
    pub(crate) fn spelling(self, char: char, accents: Accents) -> [u8; RECORD_BYTES - KEY_BYTES] {
        let (char, mut own) = (small(char), [0; RECORD_BYTES - KEY_BYTES]);
        char.encode_utf8(&mut own);
        if let Some([first, second]) = known_spelling(char).filter(|_| accents == Accents::Dropped)
        {
            return [first, second, 0, 0, 0, 0, 0, 0];
        }
        let (records, _) = self.0.as_bytes().as_chunks::<RECORD_BYTES>();
        let key = |bytes: &[u8]| bytes.first_chunk().map_or(0, |&key| u32::from_be_bytes(key));
        let is_before = |row| records.get(row as usize).is_some_and(|it| key(it) < key(&own));
        let found = records.get(partition_point(0..records.len() as u32, is_before) as usize);
        *found.filter(|it| key(*it) == key(&own)).and_then(|it| it.last_chunk()).unwrap_or(&own)
    }
}

/// Gives whether there was room.
fn add(byte: u8, plain: &mut Plain) -> bool {
    let byte = match byte {
        ..=b' ' if matches!(plain.last(), None | Some(b' ')) => return true,
        ..=b' ' => b' ',
        b':'..=b'@' => byte - b':',
        b'['..=b'`' => byte - b'[' + 8,
        b'{'..=0x7F => byte - b'{' + 16,
        _ => byte,
    };
    plain.push(byte).is_ok()
}
