//! Splits characters into words, and hands their values on.

use core::mem;

use super::decode::Decoder;
use super::digits::plain_numbers;
use super::error::{Cause, Hint, ReadError};
use super::lines::{Lines, is_line_end};
use super::opening::Opening;
use super::records::{Records, Section};
use super::sink::Sink;
use super::title::FirstLine;
use super::word::Word;
use crate::contest::error::{Error, Item};

/// Reads the [text format](super) from chunks of any size, into a [`Store`](super::Store) or a
/// [`Sink`] of your own.
///
/// After an error, every further call returns the same error.
///
/// ```
/// use startrain::{FixedTimetable, Query, text::Reader};
///
/// let mut store = FixedTimetable::<4, 16, 4>::new();
/// let mut reader = Reader::new(&mut store);
/// for chunk in b"2 1 1\n20 30\n0 1 1 15 10\n16 19\n".chunks(3) {
///     reader.feed(chunk)?;
/// }
/// reader.finish()?;
/// assert_eq!(Query::new(store.as_timetable()).cost(&mut [0; 1024]), Ok(Some(40)));
/// # Ok::<(), startrain::text::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Reader<'s, S> {
    decoder: Decoder,
    word: Word,
    lines: Lines,
    records: Records<'s, S>,
    /// Present while the current line may prove to be a title.
    first_line: Option<FirstLine>,
    /// What is wrong with that line if it is not a title.
    if_not_title: Option<Cause>,
    /// What later errors should say of that line.
    title_hint: Option<Hint>,
    opening: Opening,
    error: Option<ReadError>,
}

impl<'s, S: Sink> Reader<'s, S> {
    /// A reader at the start of a text.
    pub const fn new(sink: &'s mut S) -> Self {
        Self {
            decoder: Decoder::new(),
            word: Word::EMPTY,
            lines: Lines::START,
            records: Records::new(sink),
            first_line: Some(FirstLine::EMPTY),
            if_not_title: None,
            title_hint: None,
            opening: Opening::EMPTY,
            error: None,
        }
    }

    /// Also refuses what the contest does not allow: fewer than 2 planets, more than 100,000 of
    /// anything, a time, fare or price outside 1 to 10⁹, or a train back to its own planet.
    ///
    /// ```
    /// use startrain::{FixedTimetable, text::Reader};
    ///
    /// let mut store = FixedTimetable::<2, 0, 0>::new();
    /// let error = Reader::new(&mut store).contest_limits().feed(b"2 0 0\n5 0\n").unwrap_err();
    /// assert_eq!(error.line(), 2);
    /// ```
    #[must_use]
    pub const fn contest_limits(mut self) -> Self {
        self.records.contest_limits = true;
        self
    }

    /// Reads the next bytes. They may end anywhere, even within a character.
    ///
    /// # Errors
    ///
    /// The first mistake in the text so far, or the sink's refusal.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        if self.error.is_none() {
            self.error = self.read_bytes(bytes).err().map(|cause| self.here(cause));
        }
        self.error.map_or(Ok(()), Err)
    }

    /// Whether every record has been read, with white space after the last. On a line that never
    /// ends, such as a UART, this is the time to [`finish`](Self::finish).
    pub fn is_complete(&self) -> bool {
        self.error.is_none() && self.records.section() == Section::End
    }

    /// Ends the text, and checks that nothing is missing.
    ///
    /// # Errors
    ///
    /// Those of [`feed`](Self::feed), or that the text ends early or has a number out of place.
    pub fn finish(mut self) -> Result<(), ReadError> {
        self.error.map_or(Ok(()), Err)?;
        let rest = self.decoder.finish();
        let ended = rest.iter().chain(&['\r']).try_for_each(|&char| self.read_char(char));
        ended.map_err(|cause| self.here(cause))?;

        if let Some(field) = self.records.field() {
            return Err(self.explain(self.lines.last_used(), Cause::Missing(field)));
        }
        match self.lines.first_split() {
            Some(line) if self.lines.has_one_per_record(&self.records) => {
                Err(ReadError { line, cause: Cause::Misaligned, hint: None })
            }
            _ => Ok(()),
        }
    }

    fn read_bytes(&mut self, mut bytes: &[u8]) -> Result<(), Cause> {
        loop {
            if self.decoder.passes_ascii() && self.word.is_empty() && self.first_line.is_none() {
                bytes = self.read_plain(bytes)?;
            }
            let Some((&byte, rest)) = bytes.split_first() else { return Ok(()) };
            self.decoder.push(byte).iter().try_for_each(|&char| self.read_char(char))?;
            bytes = rest;
        }
    }

    /// A shortcut for plain numbers and ASCII white space. It returns the rest of the bytes as soon
    /// as it meets anything else.
    fn read_plain<'b>(&mut self, mut bytes: &'b [u8]) -> Result<&'b [u8], Cause> {
        loop {
            let unread = bytes.len();
            match self.records.next_whole() {
                Some(Item::Train) => self.read_rows(&mut bytes, Records::push_train)?,
                Some(Item::Meal) => self.read_rows(&mut bytes, Records::push_meal)?,
                _ => {}
            }
            if let Some(([number], space, rest)) = plain_numbers(bytes) {
                self.lines.note_number();
                self.records.push(number)?;
                self.read_space(space);
                bytes = rest;
            } else if let [space @ (b' ' | b'\n' | b'\r' | b'\t'), rest @ ..] = bytes {
                self.read_space(char::from(*space));
                bytes = rest;
            }
            if bytes.len() == unread {
                return Ok(bytes);
            }
        }
    }

    /// Reads whole records of `N` numbers, for as long as they are plain and of one kind.
    #[inline(always)] // Reading takes 3% fewer instructions.
    fn read_rows<const N: usize>(
        &mut self,
        bytes: &mut &[u8],
        push: impl Fn(&mut Records<'s, S>, [u32; N]) -> Result<(), Error>,
    ) -> Result<(), Cause> {
        let section = self.records.section();
        while self.records.section() == section
            && let Some((row, space, rest)) = plain_numbers(bytes)
        {
            self.lines.note_number();
            push(&mut self.records, row).map_err(Cause::Rejected)?;
            self.read_space(space);
            *bytes = rest;
        }
        Ok(())
    }

    #[inline]
    fn read_space(&mut self, space: char) {
        if self.lines.is_ended_by(space) {
            self.lines.end(&self.records);
        }
    }

    fn read_char(&mut self, char: char) -> Result<(), Cause> {
        // Byte-order marks, zero-width spaces and the end-of-file mark of DOS count as spaces.
        let is_space = char.is_whitespace() || matches!(char, '\u{FEFF}' | '\u{200B}' | '\u{1A}');
        if self.records.section() == Section::Header {
            self.opening.push(char, is_space);
        }
        if !is_line_end(char)
            && let Some(first_line) = &mut self.first_line
        {
            first_line.push(char, is_space);
            if first_line.is_too_long() {
                self.title_hint = first_line.is_title().then_some(Hint::LongTitle);
                self.first_line = None;
                self.if_not_title.map_or(Ok(()), Err)?;
            }
        }
        if !is_space {
            self.word.push(char);
        }
        if (is_space && !self.word.is_empty())
            || (self.word.is_too_long() && self.first_line.is_none())
        {
            self.end_word()?;
        }
        if self.lines.is_ended_by(char) {
            self.judge_first_line()?;
            self.lines.end(&self.records);
        }
        Ok(())
    }

    fn end_word(&mut self) -> Result<(), Cause> {
        let value = mem::replace(&mut self.word, Word::EMPTY).value();
        if let Some(first_line) = &mut self.first_line {
            first_line.end_word(value.is_ok());
        }
        let field = self.records.field().ok_or(Cause::Surplus)?;
        match value.map_err(|(error, text)| Cause::Unreadable { field, error, text }) {
            _ if self.if_not_title.is_some() => {}
            Err(cause) if self.first_line.is_some() => self.if_not_title = Some(cause),
            value => {
                self.lines.note_number();
                self.records.push(value?)?;
                if self.records.section() != Section::Header {
                    self.first_line = None;
                }
            }
        }
        Ok(())
    }

    fn judge_first_line(&mut self) -> Result<(), Cause> {
        let Some(first_line) = self.first_line.take_if(|line| !line.is_blank()) else {
            return Ok(());
        };
        match self.if_not_title.take() {
            Some(_) if first_line.is_title() => {
                let line = self.lines.current();
                self.title_hint = first_line.is_doubtful().then_some(Hint::SkippedTitle { line });
                self.records.restart_header();
                self.lines.forget_numbers();
                Ok(())
            }
            Some(cause) => Err(cause),
            None => Ok(()),
        }
    }

    fn here(&self, cause: Cause) -> ReadError {
        self.explain(self.lines.current(), cause)
    }

    /// Looks for the mistake behind a `cause` that showed on `line`.
    #[cold]
    fn explain(&self, line: u32, cause: Cause) -> ReadError {
        let split = self.lines.first_split().map(|line| Hint::SplitRecord { line });
        let error = ReadError { line, cause, hint: self.title_hint.or(split) };
        if matches!(cause, Cause::Rejected(Error::Cancelled)) {
            return ReadError { hint: None, ..error };
        }
        if let Some(archive) = self.opening.archive() {
            return archive;
        }
        match (cause, self.lines.lone_number()) {
            (Cause::Unreadable { .. } | Cause::Missing(_), _)
                if self.records.section() == Section::Header =>
            {
                self.opening.explain(error, self.records.is_midway())
            }
            (Cause::Unreadable { .. }, _) | (_, None) => error,
            (_, Some(lone)) => {
                ReadError { line: lone, cause, hint: Some(Hint::LoneNumber { noticed: line }) }
            }
        }
    }
}
