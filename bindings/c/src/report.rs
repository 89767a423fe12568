//! What a call tells its caller: `startrain_result` and `startrain_report`.

use core::fmt;
use core::mem::MaybeUninit;

use startrain::Itinerary;
use startrain::text::ReadError;

use crate::code::Code;
use crate::error::CallError;
use crate::memory::check;

/// `startrain_result`, which is also the front of `startrain_report`.
#[repr(C)]
pub struct Outcome {
    cost: i64,
    train_count: u32,
    index: u32,
    value: u64,
}

impl Outcome {
    pub const NOTHING: Self = Self { cost: -1, train_count: 0, index: 0, value: 0 };

    pub fn of_cost(cost: Option<u64>) -> Self {
        Self { cost: signed(cost), ..Self::NOTHING }
    }

    pub fn of_journey(cost: Option<u64>, trains: &[u32]) -> Self {
        Self { train_count: trains.len() as u32, ..Self::of_cost(cost) }
    }

    pub fn of_itinerary(found: Option<Itinerary<'_>>) -> Self {
        found.map_or(Self::NOTHING, |found| Self::of_journey(Some(found.cost()), found.trains()))
    }

    fn of_error(error: CallError) -> (Code, Self) {
        let (code, index, value) = error.details();
        (code, Self { index, value, ..Self::NOTHING })
    }
}

/// The limits keep a cost below 2⁵³.
pub fn signed(cost: Option<u64>) -> i64 {
    cost.map_or(-1, |cost| cost as i64)
}

/// Writes the answer or the error of `ask` to a `startrain_result`.
pub unsafe fn to_result(
    to: *mut Outcome,
    ask: impl FnOnce() -> Result<Outcome, CallError>,
) -> Code {
    let to = match check(to, 1) {
        Ok(to) => to,
        Err(error) => return error.details().0,
    };
    let (code, outcome) = ask().map_or_else(Outcome::of_error, |outcome| (Code::Ok, outcome));
    // SAFETY: the caller's promise.
    unsafe { to.write(outcome) };
    code
}

/// Why a call failed, kept whole until its message is asked for. Formatting then costs flash only
/// in a program that asks.
///
/// One part of a board's library may write it and the other read it, so its layout is fixed.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum AnyError {
    Plain(CallError),
    InText(ReadError),
    OfRailway(Wording),
}

/// A railway's error brings its own formatting, so that a program with no railway links none.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Wording {
    error: Stored,
    write: unsafe fn(&Stored, &mut fmt::Formatter<'_>) -> fmt::Result,
}

type Stored = MaybeUninit<[usize; 3]>;

impl Wording {
    pub fn of<E: fmt::Display + Copy + 'static>(cause: E) -> Self {
        const { assert!(size_of::<E>() <= size_of::<Stored>()) };
        const { assert!(align_of::<E>() <= align_of::<Stored>()) };
        let mut error = Stored::uninit();
        // SAFETY: it fits, and `write` is only ever given this very value.
        unsafe {
            error.as_mut_ptr().cast::<E>().write(cause);
            Self { error, write: |error, f| (*error.as_ptr().cast::<E>()).fmt(f) }
        }
    }
}

impl fmt::Display for Wording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: `of` has made the two together.
        unsafe { (self.write)(&self.error, f) }
    }
}

impl<E: Into<CallError>> From<E> for AnyError {
    fn from(error: E) -> Self {
        Self::Plain(error.into())
    }
}

/// `startrain_report`.
#[repr(C)]
pub struct Report {
    outcome: Outcome,
    line: u32,
    code: Code,
    /// Written unless `code` is `Ok`.
    error: MaybeUninit<AnyError>,
}

const _: () = assert!(size_of::<Report>() <= 160 && align_of::<Report>() <= align_of::<u64>());

impl Report {
    pub fn of_wording((code, index, value): (Code, u32, u64), wording: Wording) -> Self {
        let outcome = Outcome { index, value, ..Outcome::NOTHING };
        Self { outcome, line: 0, code, error: MaybeUninit::new(AnyError::OfRailway(wording)) }
    }

    pub fn of_error(error: AnyError) -> Self {
        let (line, cause) = match error {
            AnyError::Plain(error) => (0, error),
            AnyError::InText(error) => {
                (error.line(), error.rejection().map_or(Code::BadText.into(), CallError::from))
            }
            AnyError::OfRailway(_) => (0, Code::Internal.into()),
        };
        let (code, outcome) = Outcome::of_error(cause);
        Self { outcome, line, code, error: MaybeUninit::new(error) }
    }

    pub fn error(&self) -> AnyError {
        match self.code {
            Code::Ok => Code::Ok.into(),
            // SAFETY: every other code is written with its error.
            _ => unsafe { self.error.assume_init() },
        }
    }
}

/// Writes the answer or the error of `ask` to a `startrain_report`.
pub unsafe fn to_report(to: *mut Report, ask: impl FnOnce() -> Result<Outcome, AnyError>) -> Code {
    // SAFETY: the caller's promise.
    unsafe { to_report_with(to, ask, Report::of_error) }
}

/// The same for any kind of error, of which `explain` makes the report.
pub unsafe fn to_report_with<E>(
    to: *mut Report,
    ask: impl FnOnce() -> Result<Outcome, E>,
    explain: impl FnOnce(E) -> Report,
) -> Code {
    let to = match check(to, 1) {
        Ok(to) => to,
        Err(error) => return error.details().0,
    };
    let report = match ask() {
        Ok(outcome) => Report { outcome, line: 0, code: Code::Ok, error: MaybeUninit::uninit() },
        Err(error) => explain(error),
    };
    let code = report.code;
    // SAFETY: the caller's promise.
    unsafe { to.write(report) };
    code
}
