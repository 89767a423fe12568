//! A railway's errors as C sees them.

use core::fmt::Display;

use startrain::railway::RailwayError;

use crate::code::Code;
use crate::error::CallError;
use crate::report::{Outcome, Report, Wording, to_report_with};

/// Why a call about a railway failed.
pub enum Error {
    OfCall(CallError),
    OfRailway(RailwayError),
}

impl From<CallError> for Error {
    fn from(error: CallError) -> Self {
        Self::OfCall(error)
    }
}

impl From<RailwayError> for Error {
    fn from(error: RailwayError) -> Self {
        Self::OfRailway(error)
    }
}

/// The code, `index` and `value`, as the header lists them.
fn details(error: RailwayError) -> (Code, u32, u64) {
    match error {
        RailwayError::NotAnImage => (Code::NotAnImage, 0, 0),
        RailwayError::ImageCut { needed, .. } => (Code::ImageCut, 0, needed as u64),
        RailwayError::ImageDamaged => (Code::ImageDamaged, 0, 0),
        RailwayError::ImageNewer { version, .. } => (Code::ImageNewer, 0, version.into()),

        RailwayError::UnknownStation => (Code::UnknownStation, 0, 0),
        RailwayError::InvalidTime => (Code::InvalidTime, 0, 0),
        RailwayError::NotCovered { .. } => (Code::NotCovered, 0, 0),
        RailwayError::DeadlineBeforeStart => (Code::DeadlineBeforeStart, 0, 0),
        RailwayError::DeadlineTooLate => (Code::DeadlineTooLate, 0, 0),
        RailwayError::ZeroChangeTime => (Code::ZeroChangeTime, 0, 0),
        RailwayError::MealTimes { meal, .. } => (Code::MealTimes, meal as u32, 0),
        RailwayError::TooLarge => (Code::TooLarge, 0, 0),

        RailwayError::ArenaTooSmall { needed, .. } => (Code::ArenaTooSmall, 0, needed as u64),
        RailwayError::ArenaFull => (Code::ArenaFull, 0, 0),
        RailwayError::TooManyLegs { needed, .. } => (Code::LegsTooShort, 0, needed as u64),
        RailwayError::TariffChanged => (Code::TariffChanged, 0, 0),
        _ => (Code::Internal, 0, 0),
    }
}

/// Writes the answer or the error of `ask` to a `startrain_report`.
pub unsafe fn to_report(to: *mut Report, ask: impl FnOnce() -> Result<Outcome, Error>) -> Code {
    // SAFETY: the caller's promise.
    unsafe { to_report_with(to, ask, report_of) }
}

fn report_of(error: Error) -> Report {
    match error {
        Error::OfCall(error) => Report::of_error(error.into()),
        Error::OfRailway(error) => {
            Report::of_wording(details(error), Wording { error, write: RailwayError::fmt })
        }
    }
}
