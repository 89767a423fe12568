//! Splits a table's text into rows, and knows the line of each.

use std::boxed::Box;
use std::cell::Cell;
use std::collections::VecDeque;
use std::io::{self, Cursor, Read};
use std::mem;
use std::vec::Vec;

use csv::{ByteRecord, ReaderBuilder, Terminator};

use super::report::{FeedError, Notes, Spot};
use super::source::Source;

pub(super) const MOST_ROW_BYTES: usize = 1 << 20;
/// DOS ends a file with this.
const END_OF_FILE: u8 = 0x1A;

pub(super) struct Rows<'a> {
    file: &'static str,
    reader: csv::Reader<Tidy<'a>>,
    row: ByteRecord,
}

impl<'a> Rows<'a> {
    pub(super) fn open(
        source: &'a mut Source,
        file: &'static str,
        separator: u8,
    ) -> Result<Self, FeedError> {
        let text = source.read(file).and_then(|text| Tidy::new(text, separator));
        let text = text.map_err(|error| FeedError::in_file(file, error))?;
        let mut options = ReaderBuilder::new();
        options.has_headers(false).flexible(true);
        options.delimiter(separator).terminator(Terminator::Any(b'\n'));
        Ok(Self { file, reader: options.from_reader(text), row: ByteRecord::new() })
    }

    /// The row that was read last.
    pub(super) fn row(&self) -> &ByteRecord {
        &self.row
    }

    /// Reads the next row that is not blank, and gives the line on which it begins.
    pub(super) fn next(&mut self, notes: &mut Notes) -> Result<Option<Spot>, FeedError> {
        let file = self.file;
        loop {
            match self.reader.read_byte_record(&mut self.row) {
                Ok(true) => {}
                Ok(false) => return Ok(None),
                Err(error) => {
                    return Err(Spot { file, line: self.reader.get_ref().row_line }.error(error));
                }
            }
            // The reader knows where a row ends, but counts empty lines to the row after them.
            let breaks = self.row.as_slice().iter().filter(|&&byte| byte == b'\n').count() as u64;
            let is_open = self.reader.get_ref().has_ended;
            let line = self.reader.position().line() - 1 - breaks - u64::from(!is_open);
            let spot = Spot { file, line };
            if is_open {
                return Err(spot.error("a quotation mark is never closed"));
            }
            if breaks > 0 {
                notes.add("A quotation mark carries a row over several lines.", spot);
            }
            let strays = &mut self.reader.get_mut().stray_quotes;
            if strays.front().is_some_and(|&stray| stray <= line) {
                strays.pop_front();
                notes.add(
                    "A value goes on after its closing quotation mark, and loses its marks.",
                    spot,
                );
            }
            if !self.row.iter().all(is_blank) {
                return Ok(Some(spot));
            }
        }
    }
}

pub(super) fn is_blank(value: &[u8]) -> bool {
    !value.first().is_some_and(u8::is_ascii_graphic)
        && str::from_utf8(value).is_ok_and(|text| text.chars().all(is_padding))
}

/// Spaces, and what exports of fixed width, joined files and web pages leave unseen around a value.
pub(super) fn is_padding(char: char) -> bool {
    !char.is_ascii_graphic()
        && (char.is_whitespace() || matches!(char, '\0' | '\x1A' | '\u{200B}' | '\u{FEFF}'))
}

/// Where in a value the text has come to.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    /// Nothing but spaces has come yet.
    Start,
    Unquoted,
    Quoted,
    /// Just after a quotation mark that closes the value, unless another follows at once.
    Closed,
    /// In the spaces after the closing mark.
    Padding,
    /// In text after the closing mark, as in `"The "Mill""`.
    Stray,
}

/// Rewrites what the `csv` crate would misread. It ends every line with a line feed, and drops the
/// byte-order mark, the spaces before a value and stray quotation marks. It also refuses a row that
/// would fill the memory.
struct Tidy<'a> {
    text: Box<dyn Read + 'a>,
    separator: u8,
    within: Within,
    after_return: bool,
    has_ended: bool,
    line: u64,
    /// The line on which the unfinished row begins.
    row_line: u64,
    /// That row's bytes, but for those read along with the row before it.
    row_bytes: usize,
    /// The first line of each row with stray marks, until [`Rows`] has come to it.
    stray_quotes: VecDeque<u64>,
}

impl<'a> Tidy<'a> {
    fn new(mut text: impl Read + 'a, separator: u8) -> io::Result<Self> {
        let mut start = Vec::new();
        text.by_ref().take(3).read_to_end(&mut start)?;
        if start == "\u{FEFF}".as_bytes() {
            start.clear();
        }
        // After an empty line 0, the crate drops no further mark, and so sees the same quotes.
        start.insert(0, b'\n');
        Ok(Self {
            // So every row ends with a line feed, unless its last value is still in quotes.
            text: Box::new(Cursor::new(start).chain(text).chain(&b"\n"[..])),
            separator,
            within: Within::Start,
            after_return: false,
            has_ended: false,
            line: 0,
            row_line: 0,
            row_bytes: 0,
            stray_quotes: VecDeque::new(),
        })
    }

    /// Rewrites the next bytes of the text in place, and tells how many are left.
    fn rewrite_all(&mut self, bytes: &mut [u8]) -> usize {
        let (bytes, separator) = (Cell::from_mut(bytes).as_slice_of_cells(), self.separator);
        let mut kept = 0;
        // Most bytes are ordinary text within a value, and change nothing.
        let mut is_in_text = false;
        for byte in bytes.iter().map(Cell::get) {
            if is_in_text && byte > b'"' && byte != separator {
                bytes[kept].set(byte);
                kept += 1;
                continue;
            }
            if let Some(byte) = self.rewrite(byte) {
                bytes[kept].set(byte);
                kept += 1;
            }
            is_in_text = matches!(self.within, Within::Unquoted | Within::Quoted) && byte != b'\r';
        }
        kept
    }

    /// What becomes of the next byte of the text.
    fn rewrite(&mut self, byte: u8) -> Option<u8> {
        use Within::{Closed, Padding, Quoted, Start, Stray, Unquoted};

        let after_return = mem::replace(&mut self.after_return, byte == b'\r');
        self.within = match (self.within, byte) {
            (_, b'\n') if after_return => return None,
            (_, b'\n' | b'\r') => {
                self.line += 1;
                if self.within != Quoted {
                    (self.within, self.row_line, self.row_bytes) = (Start, self.line, 0);
                }
                return Some(b'\n');
            }
            (Quoted, b'"') => Closed,
            (Quoted, _) | (Start | Closed, b'"') => Quoted,
            _ if byte == self.separator => Start,
            (Start, b' ' | b'\t') | (Stray, b'"') => return None,
            (Start | Unquoted, _) => Unquoted,
            (Closed | Padding, b' ' | b'\t' | END_OF_FILE) => Padding,
            (Closed | Padding | Stray, _) => {
                if self.stray_quotes.back() != Some(&self.row_line) {
                    self.stray_quotes.push_back(self.row_line);
                }
                self.within = Stray;
                return (byte != b'"').then_some(byte);
            }
        };
        Some(byte)
    }
}

impl Read for Tidy<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.text.read(buffer)?;
            if count == 0 {
                self.has_ended = true;
                return Ok(0);
            }
            self.row_bytes += count;
            if self.row_bytes > MOST_ROW_BYTES {
                return Err(io::Error::other("no row ends within 1 MiB of here"));
            }
            let kept = self.rewrite_all(&mut buffer[..count]);
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
