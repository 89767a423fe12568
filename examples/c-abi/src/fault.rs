//! Errors as C sees them. The numbers are those of the header, and never change.

use core::ffi::CStr;

use startrain::{Error, Item};

#[derive(Clone, Copy)]
#[repr(i32)]
pub enum Code {
    Ok = 0,
    Null = 1,
    Misaligned = 2,
    NoPlanets = 3,
    TooMany = 4,
    UnknownPlanet = 5,
    TrainTimes = 6,
    MealTimes = 7,
    UnknownEndpoint = 8,
    ArenaTooSmall = 9,
    TrainsTooShort = 10,
    MealsTooShort = 11,
    Internal = 12,
}

pub fn text(code: i32) -> &'static CStr {
    match code {
        0 => c"no error",
        1 => c"a pointer is null",
        2 => c"a pointer is misaligned",
        3 => c"a timetable needs at least one planet",
        4 => c"there are too many planets, trains or meals",
        5 => c"a train names a planet that does not exist",
        6 => c"a train arrives no later than it departs",
        7 => c"a meal closes before it opens",
        8 => c"the origin or destination does not exist",
        9 => c"the arena is too small",
        10 => c"the list of trains is too short",
        11 => c"the list of meals is too short",
        12 => c"internal error: this is a bug in startrain",
        _ => c"unknown error code",
    }
}

pub struct Fault {
    pub code: Code,
    pub index: u32,
    pub value: u64,
}

impl From<Code> for Fault {
    fn from(code: Code) -> Self {
        Self { code, index: 0, value: 0 }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let (code, index, value) = match error {
            Error::NoPlanets => (Code::NoPlanets, 0, 0),
            Error::UnknownPlanet { train, planet, .. } => {
                (Code::UnknownPlanet, train, planet.into())
            }
            Error::TrainTimes { train, arrives, .. } => (Code::TrainTimes, train, arrives.into()),
            Error::MealTimes { meal, closes, .. } => (Code::MealTimes, meal, closes.into()),
            Error::UnknownEndpoint { planet, .. } => (Code::UnknownEndpoint, 0, planet.into()),
            Error::ArenaTooSmall { needed, .. } => (Code::ArenaTooSmall, 0, needed as u64),
            Error::OutOfMemory { bytes, .. } => (Code::ArenaTooSmall, 0, bytes),
            Error::NoRoom { item: Item::Train, needed, .. } => {
                (Code::TrainsTooShort, 0, needed as u64)
            }
            Error::NoRoom { needed, .. } => (Code::MealsTooShort, 0, needed as u64),
            _ => (Code::Internal, 0, 0),
        };
        Self { code, index, value }
    }
}
