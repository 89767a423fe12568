//! Errors as C sees them: a code, two numbers, and a sentence.

use core::fmt;

use startrain::{Error, Item};

use crate::code::{self, Code};

/// Its layout is fixed, as it is part of a report's `AnyError`.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum CallError {
    /// An error that only C can cause, with its `value`.
    OfCall(Code, u64),
    OfQuery(Error),
}

impl From<Code> for CallError {
    fn from(code: Code) -> Self {
        Self::OfCall(code, 0)
    }
}

impl From<Error> for CallError {
    fn from(error: Error) -> Self {
        Self::OfQuery(error)
    }
}

impl CallError {
    /// The code, `index` and `value`, as the header lists them.
    pub fn details(self) -> (Code, u32, u64) {
        let error = match self {
            Self::OfCall(code, value) => return (code, 0, value),
            Self::OfQuery(error) => error,
        };
        let at_step = |code, step: usize, train: u32| (code, step as u32, train.into());
        match error {
            Error::NoPlanets => (Code::NoPlanets, 0, 0),
            Error::TooMany { count, .. } => (Code::TooMany, 0, count as u64),
            Error::UnknownPlanet { train, planet, .. } => {
                (Code::UnknownPlanet, train, planet.into())
            }
            Error::TrainTimes { train, arrives, .. } => (Code::TrainTimes, train, arrives.into()),
            Error::MealTimes { meal, closes, .. } => (Code::MealTimes, meal, closes.into()),
            Error::UnknownEndpoint { planet, .. } => (Code::UnknownEndpoint, 0, planet.into()),
            Error::DeadlineBeforeStart { by, .. } => (Code::DeadlineBeforeStart, 0, by.into()),

            Error::ArenaTooSmall { needed, .. } => (Code::ArenaTooSmall, 0, needed as u64),
            Error::OutOfMemory { bytes, .. } => (Code::ArenaTooSmall, 0, bytes),
            Error::NoRoom { item, needed, .. } => {
                let code = match item {
                    Item::Planet => Code::CostsTooShort,
                    Item::Train => Code::TrainsTooShort,
                    _ => Code::MealsTooShort,
                };
                (code, 0, needed as u64)
            }

            Error::UnknownTrain { step, train, .. } => at_step(Code::UnknownTrain, step, train),
            Error::WrongPlanet { step, train, .. } => at_step(Code::WrongPlanet, step, train),
            Error::MissedTrain { step, train, .. } => at_step(Code::MissedTrain, step, train),
            Error::BeforeStart { step, train, .. } => at_step(Code::BeforeStart, step, train),
            Error::PastDeadline { step, train, .. } => at_step(Code::PastDeadline, step, train),
            Error::WrongDestination { planet, .. } => (Code::WrongDestination, 0, planet.into()),

            Error::OutOfOrder { train, departs, .. } => (Code::OutOfOrder, train, departs.into()),
            Error::ArenaFull { train, .. } => (Code::ArenaFull, train, 0),
            Error::TrailTooShort { needed, .. } => (Code::TrailTooShort, 0, needed as u64),
            Error::ReplayDiffers => (Code::ReplayDiffers, 0, 0),

            Error::Cancelled => (Code::Cancelled, 0, 0),
            _ => (Code::Internal, 0, 0),
        }
    }
}

impl fmt::Display for CallError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::OfQuery(error) => error.fmt(f),
            Self::OfCall(code, value) => {
                f.write_str(str::from_utf8(code::text(code as i32)).map_err(|_| fmt::Error)?)?;
                match code {
                    Code::ArenaTooSmall => write!(f, ": it needs {value} bytes"),
                    Code::TooMany => write!(f, ": {value}"),
                    _ => Ok(()),
                }
            }
        }
    }
}
