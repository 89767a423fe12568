//! A railway's errors as C sees them.

use startrain::railway::{RailwayError, UpdateError};

use crate::code::Code;
use crate::error::CallError;
use crate::report::{Outcome, Report, Wording, to_report_with};

/// Why a call about a railway failed.
pub enum Error {
    OfCall(CallError),
    OfRailway(RailwayError),
    /// Any other brings its own wording, so that only a program that can meet it links that.
    Worded(Details, Wording),
}

/// The code, `index` and `value`, as the header lists them.
type Details = (Code, u32, u64);

impl Error {
    /// A mistake that only C can make.
    pub fn own(code: Code, index: usize, sentence: &'static str) -> Self {
        Self::Worded((code, index as u32, 0), Wording::of(sentence))
    }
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

impl From<UpdateError> for Error {
    fn from(error: UpdateError) -> Self {
        let (code, value) = match error {
            UpdateError::ImageNotLive => (Code::ImageNotLive, 0),
            UpdateError::BufferTooSmall { needed, .. } => (Code::BufferTooSmall, needed as u64),
            UpdateError::ScratchTooSmall { needed, .. } => (Code::ScratchTooSmall, needed as u64),

            UpdateError::CutShort { bytes, .. } => (Code::MessageCut, bytes.into()),
            UpdateError::Damaged { bytes, .. } => (Code::MessageDamaged, bytes.into()),
            UpdateError::WebPage => (Code::MessageWebPage, 0),
            UpdateError::Json => (Code::MessageJson, 0),
            UpdateError::Gzip => (Code::MessageGzip, 0),
            UpdateError::Differential => (Code::MessageDifferential, 0),

            UpdateError::MessageTooLarge => (Code::MessageTooLarge, 0),
            UpdateError::EntityTooLarge => (Code::EntityTooLarge, 0),
            UpdateError::TooManyTrips => (Code::TooManyTrips, 0),
            UpdateError::DelayTooLong => (Code::DelayTooLong, 0),
            UpdateError::PlatformTooLong => (Code::PlatformTooLong, 0),

            UpdateError::NoUpdate => (Code::NoUpdate, 0),
            UpdateError::OtherRailway => (Code::OtherRailway, 0),
            _ => (Code::Internal, 0),
        };
        Self::Worded((code, 0, value), Wording::of(error))
    }
}

fn details(error: RailwayError) -> Details {
    match error {
        RailwayError::NotAnImage => (Code::NotAnImage, 0, 0),
        RailwayError::ImageCut { needed, .. } => (Code::ImageCut, 0, needed as u64),
        RailwayError::ImageDamaged => (Code::ImageDamaged, 0, 0),
        RailwayError::ImageNewer { version, .. } => (Code::ImageNewer, 0, version.into()),
        RailwayError::ImageTooOld => (Code::ImageTooOld, 0, 0),

        RailwayError::UnknownStation => (Code::UnknownStation, 0, 0),
        RailwayError::UnknownLine { line, .. } => (Code::UnknownLine, line as u32, 0),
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

#[inline(never)] // Spares each function of a board its own copy.
fn report_of(error: Error) -> Report {
    match error {
        Error::OfCall(error) => Report::of_error(error.into()),
        Error::OfRailway(error) => Report::of_wording(details(error), Wording::of(error)),
        Error::Worded(details, wording) => Report::of_wording(details, wording),
    }
}
