//! Counts lines, and watches how they fall across the records.
//!
//! The format itself ignores line ends. But in a file with a line for each record, a record that
//! spans two lines means a lost or doubled number, and every later number would be misread.

use super::records::{HEADER_NUMBERS, Records};
use super::sink::Sink;

#[inline]
pub(super) fn is_line_end(char: char) -> bool {
    matches!(char, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[derive(Debug)]
pub(super) struct Lines {
    current: u32,
    after_carriage_return: bool,
    /// The latest line with a number on it, and how many such lines have ended.
    last_used: u32,
    used: u32,
    /// Whether the first line with a number held the header and nothing else.
    header_alone: bool,
    /// That same line, if it held one number and the next may have held a whole header.
    lone_number: Option<u32>,
    first_split: Option<u32>,
}

impl Lines {
    pub(super) const START: Self = Self {
        current: 1,
        after_carriage_return: false,
        last_used: 0,
        used: 0,
        header_alone: false,
        lone_number: None,
        first_split: None,
    };

    pub(super) fn current(&self) -> u32 {
        self.current
    }

    /// The latest line with a number on it, or else the first.
    pub(super) fn last_used(&self) -> u32 {
        self.last_used.max(1)
    }

    /// Notes any character, and tells whether it ends a line. Of CR LF, only the CR does.
    #[inline]
    pub(super) fn is_ended_by(&mut self, char: char) -> bool {
        let paired = core::mem::replace(&mut self.after_carriage_return, char == '\r');
        is_line_end(char) && !(char == '\n' && paired)
    }

    #[inline]
    pub(super) fn note_number(&mut self) {
        (self.last_used, self.after_carriage_return) = (self.current, false);
    }

    /// Forgets numbers that turned out to be part of a title.
    pub(super) fn forget_numbers(&mut self) {
        self.last_used = 0;
    }

    #[inline]
    pub(super) fn end(&mut self, records: &Records<'_, impl Sink>) {
        if self.last_used == self.current {
            self.used = self.used.saturating_add(1);
            if records.is_midway() && self.header_alone {
                self.first_split.get_or_insert(self.current);
            }
            if self.used <= 2 {
                self.end_early_line(records.numbers_read());
            }
        }
        self.current = self.current.saturating_add(1);
    }

    #[cold]
    fn end_early_line(&mut self, numbers_read: u32) {
        if self.used == 1 {
            self.header_alone = numbers_read == HEADER_NUMBERS;
            self.lone_number = (numbers_read == 1).then_some(self.current);
        } else if numbers_read != 1 + HEADER_NUMBERS {
            self.lone_number = None;
        }
    }

    /// The line of a number that stands alone above what looks like the header.
    pub(super) fn lone_number(&self) -> Option<u32> {
        self.lone_number.filter(|&line| line < self.last_used)
    }

    /// In a file whose header has a line to itself, the first line that ends within a record.
    pub(super) fn first_split(&self) -> Option<u32> {
        self.first_split
    }

    /// Whether there is one line for the header, one for the prices and one for each record.
    pub(super) fn has_one_per_record(&self, records: &Records<'_, impl Sink>) -> bool {
        self.used == 2 + records.trains_and_meals()
    }
}
