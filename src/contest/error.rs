//! What can go wrong.

use core::fmt;

use crate::engine::error::EngineError;
use crate::engine::index::MAX_COUNT;

/// One of the three things that a timetable lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Item {
    /// A planet, with the price of a meal there.
    Planet,
    /// A train.
    Train,
    /// A meal.
    Meal,
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Planet => "planet",
            Self::Train => "train",
            Self::Meal => "meal",
        })
    }
}

/// Why a question got no answer. An unreachable destination is an answer, not an error.
///
/// Planets, trains, meals and the steps of a journey are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's sentence explains its fields")]
pub enum Error {
    /// The timetable has no planet to start from.
    NoPlanets,
    /// `count` of an `item` is more than [`MAX_COUNT`].
    #[non_exhaustive]
    TooMany { item: Item, count: usize },
    /// `train` names `planet`, but there are only `planets`.
    #[non_exhaustive]
    UnknownPlanet { train: u32, planet: u32, planets: u32 },
    /// `train` `arrives` no later than it `departs`.
    #[non_exhaustive]
    TrainTimes { train: u32, departs: u32, arrives: u32 },
    /// `meal` `closes` before it `opens`.
    #[non_exhaustive]
    MealTimes { meal: u32, opens: u32, closes: u32 },
    /// The origin or destination is `planet`, but there are only `planets`.
    #[non_exhaustive]
    UnknownEndpoint { planet: u32, planets: u32 },
    /// The deadline `by` is earlier than the start time `at`.
    #[non_exhaustive]
    DeadlineBeforeStart { at: u32, by: u32 },

    /// `needed` bytes of arena are enough, and `given` are not. For a scan, they are enough to start.
    #[non_exhaustive]
    ArenaTooSmall { needed: usize, given: usize },
    /// A result or a timetable of fixed capacity has room for `given` of an `item`, not `needed`.
    #[non_exhaustive]
    NoRoom { item: Item, needed: usize, given: usize },
    /// `bytes` could not be allocated, or exceed the address space.
    #[non_exhaustive]
    OutOfMemory { bytes: u64 },

    /// At `step` a proposed journey takes `train`, but there are only `trains`.
    #[non_exhaustive]
    UnknownTrain { step: usize, train: u32, trains: u32 },
    /// At `step` the travellers are on `planet`, but `train` leaves `from` another.
    #[non_exhaustive]
    WrongPlanet { step: usize, train: u32, from: u32, planet: u32 },
    /// At `step`, `train` `departs` before the previous one `arrives`.
    #[non_exhaustive]
    MissedTrain { step: usize, train: u32, departs: u32, arrives: u32 },
    /// At `step` a proposed journey takes `train`, which `departs` before the start time `at`.
    #[non_exhaustive]
    BeforeStart { step: usize, train: u32, departs: u32, at: u32 },
    /// At `step` a proposed journey takes `train`, which `arrives` after the deadline `by`.
    #[non_exhaustive]
    PastDeadline { step: usize, train: u32, arrives: u32, by: u32 },
    /// A proposed journey ends on `planet`, which is not the `destination`.
    #[non_exhaustive]
    WrongDestination { planet: u32, destination: u32 },

    /// `train` `departs` before the `previous` departure that the scan accepted.
    #[non_exhaustive]
    OutOfOrder { train: u32, departs: u32, previous: u32 },
    /// The scan's arena has no room left for `train`.
    #[non_exhaustive]
    ArenaFull { train: u32 },
    /// The journey goes back beyond a trail of the `given` length. One of `needed` is enough.
    #[non_exhaustive]
    TrailTooShort { needed: usize, given: usize },
    /// The trains that were replayed are not those that were pushed.
    ReplayDiffers,

    /// The contest's array `name` has `length` values, but its count says `expected`.
    #[non_exhaustive]
    WrongLength { name: char, length: usize, expected: i32 },
    /// The contest's array `name` has a negative `value` at `index`.
    #[non_exhaustive]
    Negative { name: char, index: usize, value: i32 },

    /// The progress hook asked to stop.
    Cancelled,
    /// The solver broke one of its own invariants. This is a bug: please report the timetable.
    /// A build with debug assertions panics instead, and names the line.
    Internal,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoPlanets => f.write_str("a timetable needs at least one planet"),
            Self::TooMany { item, count } => {
                write!(f, "{count} {item}s are more than the limit of {MAX_COUNT}")
            }
            Self::UnknownPlanet { train, planet, planets } => {
                write!(f, "train {train} names planet {planet}, {}", Only(Item::Planet, planets))
            }
            Self::TrainTimes { train, departs, arrives } => {
                write!(
                    f,
                    "train {train} arrives at {arrives}, which is not after it departs at {departs}"
                )?;
                let advice = " (see \"Trains that take no time\" in startrain's docs/formats.md)";
                f.write_str(if arrives == departs { advice } else { "" })
            }
            Self::MealTimes { meal, opens, closes } => {
                write!(f, "meal {meal} closes at {closes}, before it opens at {opens}")
            }
            Self::UnknownEndpoint { planet, planets } => {
                write!(f, "planet {planet} was asked for, {}", Only(Item::Planet, planets))
            }
            Self::ArenaTooSmall { needed, given } => {
                write!(f, "the arena needs {needed} bytes, but has {given}")
            }
            Self::NoRoom { item, needed, given } => {
                write!(f, "the {item} list needs room for {needed}, but has room for {given}")
            }
            Self::OutOfMemory { bytes } => write!(f, "cannot get {bytes} bytes of memory"),
            Self::UnknownTrain { step, train, trains } => {
                write!(f, "step {step} takes train {train}, {}", Only(Item::Train, trains))
            }
            Self::WrongPlanet { step, train, from, planet } => write!(
                f,
                "step {step}: train {train} leaves planet {from}, \
                 but the travellers are on planet {planet}"
            ),
            Self::MissedTrain { step, train, departs, arrives } => write!(
                f,
                "step {step}: train {train} departs at {departs}, \
                 but the travellers only arrive at {arrives}"
            ),
            Self::DeadlineBeforeStart { at, by } => {
                write!(f, "the deadline {by} is before the start time {at}")
            }
            Self::BeforeStart { step, train, departs, at } => write!(
                f,
                "step {step}: train {train} departs at {departs}, before the start time {at}"
            ),
            Self::PastDeadline { step, train, arrives, by } => write!(
                f,
                "step {step}: train {train} arrives at {arrives}, after the deadline {by}"
            ),
            Self::WrongDestination { planet, destination } => {
                write!(f, "the journey ends on planet {planet}, not on planet {destination}")
            }
            Self::OutOfOrder { train, departs, previous } => write!(
                f,
                "train {train} is out of order: it departs at {departs}, \
                 but comes after one that departs at {previous}"
            ),
            Self::ArenaFull { train } => write!(f, "the scan's arena is full at train {train}"),
            Self::TrailTooShort { needed, given: 0 } => {
                write!(f, "the scan was started without a trail: one for {needed} trains is enough")
            }
            Self::TrailTooShort { needed, given } => {
                write!(f, "the trail needs room for {needed} trains, but has room for {given}")
            }
            Self::ReplayDiffers => {
                f.write_str("the replayed trains are not those that were pushed")
            }
            Self::WrongLength { name, length, expected } => {
                write!(f, "{name} has length {length}, but its count is {expected}")
            }
            Self::Negative { name, index, value } => {
                write!(f, "{name}[{index}] is {value}, but must not be negative")
            }
            Self::Cancelled => f.write_str("cancelled by the progress hook"),
            Self::Internal => f.write_str("internal error: this is a bug in startrain"),
        }
    }
}

impl core::error::Error for Error {}

/// The end of a sentence about an index out of range.
struct Only(Item, u32);

impl fmt::Display for Only {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(item, count) = self;
        match count.checked_sub(1) {
            Some(last) => write!(f, "but the {item}s are numbered 0 to {last}"),
            None => write!(f, "but there are no {item}s"),
        }
    }
}

impl From<EngineError> for Error {
    fn from(error: EngineError) -> Self {
        match error {
            EngineError::Cancelled => Self::Cancelled,
            EngineError::Broken => Self::Internal,
        }
    }
}
