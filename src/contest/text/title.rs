//! Tells a title above the header from a header with a mistake in it.

use super::word::digit;

/// A longer first line that is not a header is refused without waiting for its end.
pub(super) const LONGEST_TITLE: u16 = 1000;

/// What has been seen of the first line that is not blank.
#[derive(Debug)]
pub(super) struct FirstLine {
    chars: u16,
    words: u16,
    numbers: u16,
    starts_like_a_number: bool,
    /// An `e` or `x`, as in `1e5` and `0x10`.
    has_notation: bool,
    other_letters: u16,
}

impl FirstLine {
    pub(super) const EMPTY: Self = Self {
        chars: 0,
        words: 0,
        numbers: 0,
        starts_like_a_number: false,
        has_notation: false,
        other_letters: 0,
    };

    pub(super) fn push(&mut self, char: char, is_space: bool) {
        if self.is_blank() {
            if is_space {
                return;
            }
            self.starts_like_a_number =
                digit(char).is_some() || matches!(char, '+' | '-' | '\u{2212}');
        }
        self.chars = self.chars.saturating_add(1);
        let foreign = char > '\u{7F}' && !is_space && digit(char).is_none() && char != '\u{2212}';
        if matches!(char, 'e' | 'E' | 'x' | 'X') {
            self.has_notation = true;
        } else if char.is_ascii_alphabetic() || foreign {
            self.other_letters = self.other_letters.saturating_add(1);
        }
    }

    pub(super) fn end_word(&mut self, is_number: bool) {
        self.words = self.words.saturating_add(1);
        self.numbers = self.numbers.saturating_add(is_number.into());
    }

    pub(super) fn is_blank(&self) -> bool {
        self.chars == 0
    }

    pub(super) fn is_too_long(&self) -> bool {
        self.chars > LONGEST_TITLE
    }

    /// For a line that is not a header: whether it is prose or a judge's token, rather than numbers
    /// that are badly written.
    pub(super) fn is_title(&self) -> bool {
        let token = self.words == 1 && (self.has_notation || self.other_letters > 0);
        !self.starts_like_a_number || self.other_letters >= 2 || token
    }

    /// Whether a title is so like a header that later errors should mention it.
    pub(super) fn is_doubtful(&self) -> bool {
        self.numbers >= 2
    }
}
