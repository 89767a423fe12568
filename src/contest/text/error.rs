//! A mistake in the text: its line, its field and its cause.

use core::fmt;

use super::title::LONGEST_TITLE;
use super::word::{Excerpt, LONGEST_WORD, WordError};
use crate::contest::error::{Error, Item};

/// A mistake in the text. It displays as one line, with any quoted input shortened and escaped:
///
/// ```text
/// line 6: the fare of train 3: "94.5" is not a whole number in plain digits
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadError {
    pub(super) line: u32,
    pub(super) cause: Cause,
    pub(super) hint: Option<Hint>,
}

impl ReadError {
    /// The line of the mistake, counting from 1.
    pub const fn line(&self) -> u32 {
        self.line
    }

    /// If the numbers were readable but break a rule or were refused by the sink, the reason: for
    /// example [`Error::TrainTimes`] or [`Error::NoRoom`].
    pub const fn rejection(&self) -> Option<Error> {
        match self.cause {
            Cause::Rejected(error) => Some(error),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Cause {
    Unreadable { field: Field, error: WordError, text: Excerpt },
    Missing(Field),
    Surplus,
    Misaligned,
    Json,
    Gzip,
    Zip,
    UnknownEncoding,
    Rejected(Error),
    OutsideContest { field: Field, value: u32, least: u32, most: u32 },
    RoundTrip { train: u32, planet: u32 },
}

/// Something earlier in the text that may be the real mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Hint {
    SplitRecord {
        line: u32,
    },
    SkippedTitle {
        line: u32,
    },
    LongTitle,
    NotUtf8,
    /// The error's line holds one number, above the header. The cause showed on line `noticed`.
    LoneNumber {
        noticed: u32,
    },
}

/// A place for a number: `column` of the header, or of record `index` of an `item`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Field {
    pub item: Option<Item>,
    pub index: u32,
    pub column: u8,
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match (self.item, self.column) {
            (None, 0) => "number of planets",
            (None, 1) => "number of trains",
            (None, _) => "number of meals",
            (Some(Item::Planet), _) => "meal price",
            (Some(Item::Train), 0) => "origin",
            (Some(Item::Train), 1) => "destination",
            (Some(Item::Train), 2) => "departure time",
            (Some(Item::Train), 3) => "arrival time",
            (Some(Item::Train), _) => "fare",
            (Some(Item::Meal), 0) => "opening time",
            (Some(Item::Meal), _) => "closing time",
        };
        match self.item {
            None => write!(f, "the {name}"),
            Some(item) => write!(f, "the {name} of {item} {}", self.index),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unreadable { field, error, text } => {
                write!(f, "{field}: {text} is ")?;
                match error {
                    WordError::NotDigits => f.write_str("not a whole number in plain digits"),
                    WordError::Negative => f.write_str("negative"),
                    WordError::TooLarge => write!(f, "more than {}", u32::MAX),
                    WordError::TooLong => write!(f, "longer than {LONGEST_WORD} characters"),
                }
            }
            Self::Missing(field) => write!(f, "the input ends before {field}"),
            Self::Surplus => {
                f.write_str("there is more input after all the records that the header announces")
            }
            Self::Misaligned => f.write_str(
                "a number is missing or extra: the file has a line for each train and meal, \
                 but this one ends in the middle of a record",
            ),
            Self::Json => f.write_str("this looks like JSON, but a timetable was expected"),
            Self::Gzip => f.write_str("this is a gzip file: decompress it first"),
            Self::Zip => f.write_str(
                "this is a zip file: unpack it first, \
                 or if it is a GTFS feed, give it to `startrain rail`",
            ),
            Self::UnknownEncoding => f.write_str(
                "the encoding cannot be read: if this is UTF-16, \
                 save it with a byte-order mark, or as UTF-8",
            ),
            Self::Rejected(Error::Cancelled) => f.write_str("the reading was cancelled"),
            Self::Rejected(error) => error.fmt(f),
            Self::OutsideContest { field, value, least, most } => {
                write!(f, "{field} is {value}, but the contest allows {least} to {most}")
            }
            Self::RoundTrip { train, planet } => write!(
                f,
                "train {train} leaves and reaches planet {planet}, which the contest does not allow"
            ),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, cause, hint } = self;
        write!(f, "line {line}: ")?;
        match hint {
            None => cause.fmt(f),
            Some(Hint::SplitRecord { line }) => write!(
                f,
                "{cause} (line {line} ends in the middle of a record: \
                 is a number missing or extra?)"
            ),
            Some(Hint::SkippedTitle { line }) => {
                write!(f, "{cause} (line {line} was skipped as a title)")
            }
            Some(Hint::LongTitle) => {
                write!(f, "{cause} (a title may have up to {LONGEST_TITLE} characters)")
            }
            Some(Hint::NotUtf8) => {
                write!(f, "{cause} (is the encoding UTF-16, without its byte-order mark?)")
            }
            Some(Hint::LoneNumber { noticed }) => write!(
                f,
                "one number stands above the header: if it is a count of test cases, remove it \
                 (as the number of planets, it fails on line {noticed}: {cause})"
            ),
        }
    }
}

impl core::error::Error for ReadError {}
