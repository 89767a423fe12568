//! One run of characters between white space: its value, or why it has none.

use core::fmt;

/// A longer word is refused without waiting for its end.
pub(super) const LONGEST_WORD: u8 = 64;

/// Why a word is not a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum WordError {
    NotDigits,
    Negative,
    TooLarge,
    TooLong,
}

#[derive(Debug)]
pub(super) struct Word {
    len: u8,
    /// Saturates, so it is exact whenever it fits a `u32`.
    value: u64,
    has_digits: bool,
    has_others: bool,
    minus: bool,
    excerpt: Excerpt,
}

impl Word {
    pub(super) const EMPTY: Self = Self {
        len: 0,
        value: 0,
        has_digits: false,
        has_others: false,
        minus: false,
        excerpt: Excerpt { bytes: [0; Excerpt::CAPACITY], len: 0, cut: false },
    };

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(super) fn is_too_long(&self) -> bool {
        self.len > LONGEST_WORD
    }

    pub(super) fn push(&mut self, char: char) {
        match (digit(char), char) {
            (Some(digit), _) => {
                self.value = (self.value * 10 + u64::from(digit)).min(1 << 32);
                self.has_digits = true;
            }
            (_, '+') if self.is_empty() => {}
            (_, '-' | '\u{2212}') if self.is_empty() => self.minus = true,
            _ => self.has_others = true,
        }
        self.len = self.len.saturating_add(1);
        self.excerpt.push(char);
    }

    pub(super) fn value(&self) -> Result<u32, (WordError, Excerpt)> {
        let error = match u32::try_from(self.value) {
            _ if self.has_others || !self.has_digits => WordError::NotDigits,
            _ if self.is_too_long() => WordError::TooLong,
            _ if self.minus && self.value != 0 => WordError::Negative,
            Ok(value) => return Ok(value),
            Err(_) => WordError::TooLarge,
        };
        Err((error, self.excerpt))
    }
}

/// The value of an ASCII digit, or of the full-width one that East Asian keyboards type.
pub(super) fn digit(char: char) -> Option<u32> {
    match char {
        '0'..='9' => Some(u32::from(char) - u32::from('0')),
        '０'..='９' => Some(u32::from(char) - u32::from('０')),
        _ => None,
    }
}

/// The start of a word, for an error message. It displays quoted and escaped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Excerpt {
    bytes: [u8; Self::CAPACITY],
    len: u8,
    cut: bool,
}

impl Excerpt {
    const CAPACITY: usize = 20;

    fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }

    fn push(&mut self, char: char) {
        let free = self.bytes.get_mut(usize::from(self.len)..).unwrap_or_default();
        let mut encoded = [0; 4];
        let encoded = char.encode_utf8(&mut encoded).as_bytes();
        self.cut |= free.len() < encoded.len();
        if !self.cut {
            free.iter_mut().zip(encoded).for_each(|(slot, &byte)| *slot = byte);
            self.len += encoded.len() as u8;
        }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = core::str::from_utf8(self.as_bytes()).unwrap_or_default();
        write!(f, "\"{}{}\"", text.escape_default(), if self.cut { "..." } else { "" })
    }
}

impl fmt::Debug for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Excerpt {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self.cut {
            true => defmt::write!(f, "{=[u8]:a}...", self.as_bytes()),
            false => defmt::write!(f, "{=[u8]:a}", self.as_bytes()),
        }
    }
}
