//! Recognises a text that has no header because it is something else, or wrongly decoded.

use core::char::REPLACEMENT_CHARACTER;

use super::error::{Cause, Hint, ReadError};

/// A line feed in UTF-16, read in the wrong byte order. Unicode has no such character.
const SWAPPED_LINE_FEED: char = '\u{A00}';

#[derive(Clone, Copy, Debug, PartialEq)]
enum Start {
    Blank,
    Brace,
    /// A brace and then a quote.
    Json,
    /// The first byte of a gzip file.
    UnitSeparator,
    Gzip,
    P,
    Pk,
    Zip,
    Other,
}

/// What has been seen of the text before the end of its header.
#[derive(Debug)]
pub(super) struct Opening {
    start: Start,
    /// A character that no text has when it is decoded rightly.
    misread: bool,
    /// A character that suggests a wrong decoding, but may also come from a legacy code page.
    suspect: bool,
}

impl Opening {
    pub(super) const EMPTY: Self = Self { start: Start::Blank, misread: false, suspect: false };

    pub(super) fn push(&mut self, char: char, is_space: bool) {
        self.start = match (self.start, char) {
            (Start::Blank, '{') => Start::Brace,
            (Start::Brace, '"') => Start::Json,
            (Start::Blank, '\u{1F}') => Start::UnitSeparator,
            // The second byte of a gzip file is not UTF-8.
            (Start::UnitSeparator, REPLACEMENT_CHARACTER) => Start::Gzip,
            (Start::Blank, 'P') => Start::P,
            (Start::P, 'K') => Start::Pk,
            // An ordinary archive, an empty one, and one in several parts.
            (Start::Pk, '\u{3}' | '\u{5}' | '\u{7}') => Start::Zip,
            (Start::UnitSeparator | Start::P | Start::Pk, _) => Start::Other,
            (Start::Blank | Start::Brace, _) if !is_space => Start::Other,
            (start, _) => start,
        };
        self.misread |= matches!(char, '\0' | SWAPPED_LINE_FEED);
        self.suspect |= char == REPLACEMENT_CHARACTER
            || (char < ' ' && !matches!(char, '\t' | '\n' | '\r' | '\u{1A}'));
    }

    /// The error for an archive. One that is not compressed may fail long after its header.
    pub(super) fn archive(&self) -> Option<ReadError> {
        match self.start {
            Start::Gzip => Some(whole_text(Cause::Gzip)),
            Start::Zip => Some(whole_text(Cause::Zip)),
            _ => None,
        }
    }

    /// A better account of an `error` in the header, if there is one. A header that has `begun`
    /// with a number shows that what came before was only a title.
    pub(super) fn explain(&self, error: ReadError, begun: bool) -> ReadError {
        match self {
            Self { misread: true, .. } => whole_text(Cause::UnknownEncoding),
            _ if begun => error,
            Self { start: Start::Json, .. } => whole_text(Cause::Json),
            Self { suspect: true, .. } => ReadError { hint: Some(Hint::NotUtf8), ..error },
            _ => error,
        }
    }
}

fn whole_text(cause: Cause) -> ReadError {
    ReadError { line: 1, cause, hint: None }
}
