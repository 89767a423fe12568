//! What can go wrong with a railway.

use core::fmt;

use super::civil::Date;
use crate::engine::error::EngineError;

/// Why an image cannot be opened, or a question got no answer. No journey is an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's sentence explains its fields")]
pub enum RailwayError {
    /// The bytes do not begin as an image does.
    NotAnImage,
    /// The image has at least `needed` bytes, but only `given` are there.
    #[non_exhaustive]
    ImageCut { needed: usize, given: usize },
    /// The image's checksum is wrong, or its tables contradict each other.
    ImageDamaged,
    /// The image is of a `version` that only a later release can read.
    #[non_exhaustive]
    ImageNewer { version: u32 },
    /// The image is from a release that kept no stations' ids, positions or wheelchair marks, or
    /// in version 1, no lines.
    ImageTooOld,

    /// The railway has no such station.
    UnknownStation,
    /// The railway has no line with the name of index `line` among the needs.
    #[non_exhaustive]
    UnknownLine { line: usize },
    /// There is no such date or time of day, or it is no `u32` of Unix time.
    InvalidTime,
    /// The start time is not covered by the feed, whose dates run from `first` to `last`.
    #[non_exhaustive]
    NotCovered { first: Date, last: Date },
    /// The deadline is before the start time.
    DeadlineBeforeStart,
    /// The deadline is more than 366 days after the start time.
    DeadlineTooLate,
    /// The change time is 0.
    ZeroChangeTime,
    /// The meal of index `meal` closes before it opens.
    #[non_exhaustive]
    MealTimes { meal: usize },
    /// There are more than [`MAX_COUNT`](crate::MAX_COUNT) meals, or some way of travelling costs
    /// 2⁵¹ or more.
    TooLarge,

    /// A search cannot start in `given` bytes of arena. It can in `needed`, but may then run out.
    #[non_exhaustive]
    ArenaTooSmall { needed: usize, given: usize },
    /// The search has run out of arena. A [`Budget`](super::Budget) gives a size that never does.
    ArenaFull,
    /// The journey has `needed` legs, but there is room for `given`. Ask again with more.
    #[non_exhaustive]
    TooManyLegs { needed: usize, given: usize },
    /// The [`Tariff`](super::Tariff) changed its answers while the legs were traced.
    TariffChanged,

    /// The planner broke one of its own invariants. This is a bug: please report the question.
    Internal,
}

impl fmt::Display for RailwayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::NotAnImage => "this is not a railway image",
            Self::ImageCut { needed, given } => {
                return write!(f, "the image is cut short: it has {given} bytes, not {needed}");
            }
            Self::ImageDamaged => "the image is damaged",
            Self::ImageNewer { version } => {
                return write!(f, "the image is of version {version}, and needs a later startrain");
            }
            Self::ImageTooOld => "the image is too old to tell that: pack its feed again",
            Self::UnknownStation => "the railway has no such station",
            Self::UnknownLine { .. } => "the railway has no such line",
            Self::InvalidTime => "this is not a time such as 2027-03-02T07:30, from 1970 to 2105",
            Self::NotCovered { first, last } => {
                return write!(f, "the start time is outside the feed's dates, {first} to {last}");
            }
            Self::DeadlineBeforeStart => "the deadline is before the start time",
            Self::DeadlineTooLate => "the deadline is more than 366 days after the start time",
            Self::ZeroChangeTime => "the change time must be more than 0",
            Self::MealTimes { meal } => return write!(f, "meal {meal} closes before it opens"),
            Self::TooLarge => "the meals are too many, or the costs too high",
            Self::ArenaTooSmall { needed, given } => {
                return write!(f, "the arena needs {needed} bytes to start, but has {given}");
            }
            Self::ArenaFull => "the search has run out of arena",
            Self::TooManyLegs { needed, given } => {
                return write!(f, "the journey has {needed} legs, but there is room for {given}");
            }
            Self::TariffChanged => "the tariff changed its answers during the search",
            Self::Internal => "internal error: this is a bug in startrain",
        })
    }
}

impl core::error::Error for RailwayError {}

/// Why a pass cannot go on. Unlike a [`RailwayError`], it is returned in a register.
#[derive(Clone, Copy)]
pub(super) enum PassError {
    ArenaFull,
    TooLarge,
    ImageDamaged,
    TariffChanged,
    Internal,
}

/// The planner has no progress hook, so nothing cancels it.
impl From<EngineError> for PassError {
    fn from(_: EngineError) -> Self {
        Self::Internal
    }
}

impl From<PassError> for RailwayError {
    fn from(error: PassError) -> Self {
        match error {
            PassError::ArenaFull => Self::ArenaFull,
            PassError::TooLarge => Self::TooLarge,
            PassError::ImageDamaged => Self::ImageDamaged,
            PassError::TariffChanged => Self::TariffChanged,
            PassError::Internal => Self::Internal,
        }
    }
}

impl From<EngineError> for RailwayError {
    fn from(error: EngineError) -> Self {
        PassError::from(error).into()
    }
}
