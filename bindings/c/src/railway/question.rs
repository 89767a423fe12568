//! What a caller asks of a railway: `startrain_question`.

use startrain::Meal;
use startrain::railway::{Question, RailwayError};

use super::error::{Error, to_report};
use super::image::{Opened, RawRailway};
use super::tariff::{Callbacks, RawTariff};
use crate::code::Code;
use crate::error::CallError;
use crate::hook::Hook;
use crate::memory::{borrow, check, room};
use crate::report::{Outcome, Report};
use crate::request::within_limit;
use crate::slot::Slot;

const DAY: u32 = 86_400;

/// `startrain_question`. A new option goes at the end, and [`RawQuestion::read`] must then also
/// accept each earlier size, with the default for what is missing.
#[repr(C)]
pub struct RawQuestion {
    size: usize,
    railway: *const RawRailway,
    from: u32,
    to: u32,
    at: u32,
    /// No feed covers the time 0, so that stands for the default.
    by: u32,
    change: u32,
    meals: *const Meal,
    meal_count: usize,
    tariff: RawTariff,
    hook: Hook,
}

/// A `startrain_question` whose pointers have been checked.
pub struct Asked<'a> {
    pub opened: &'a Opened,
    pub question: Question<'a, Callbacks<'a>>,
    pub hook: Hook,
    /// More arena than this is of no use.
    pub most_bytes: usize,
}

impl RawQuestion {
    unsafe fn read(raw: *const Self) -> Result<Self, CallError> {
        // SAFETY: the caller's promise. Only the size is read until it is known to be ours.
        unsafe {
            let size = check(raw, 1)?.cast::<usize>().read();
            if size != size_of::<Self>() {
                return Err(CallError::OfCall(Code::UnknownOption, size as u64));
            }
            Ok(raw.read())
        }
    }

    /// The stations and the times.
    fn trip<'a>(&self, Opened { railway, .. }: &'a Opened) -> Result<Question<'a>, RailwayError> {
        let station = |index| railway.station(index as usize).ok_or(RailwayError::UnknownStation);
        let question = Question::new(railway, station(self.from)?, station(self.to)?, self.at);
        Ok(if self.by == 0 { question } else { question.by(self.by) })
    }

    pub unsafe fn open<'a>(raw: *const Self) -> Result<Asked<'a>, Error> {
        // SAFETY: the caller's promise.
        unsafe {
            let raw = Self::read(raw)?;
            let opened = Slot::get(raw.railway)?;
            let meals = borrow(raw.meals, within_limit(raw.meal_count)?)?;
            let question = raw.trip(opened)?.change_time(raw.change).meals(meals);
            let question = question.tariff(Callbacks::new(&opened.railway, raw.tariff));
            let most_bytes = opened.arena_bytes(meals.len(), meals.len(), raw.change);
            Ok(Asked {
                opened,
                question,
                hook: raw.hook,
                most_bytes: most_bytes.unwrap_or(usize::MAX),
            })
        }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_daily_meals(
    question: *mut RawQuestion,
    opens: u32,
    closes: u32,
    meals: *mut Meal,
    meal_room: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let raw = RawQuestion::read(question)?;
            let trip = raw.trip(Slot::get(raw.railway)?)?;
            if opens.max(closes) > DAY {
                return Err(RailwayError::InvalidTime.into());
            }
            let listed = within_limit(raw.meal_count)?;
            let needed = listed + trip.daily_meals(opens, closes).count();
            if needed > meal_room {
                return Err(CallError::OfCall(Code::MealsTooShort, needed as u64).into());
            }
            let list = check(meals, needed)?;
            // The meals so far may be in this very list.
            list.copy_from(check(raw.meals, listed)?, listed);
            let rest = room(list.add(listed).as_ptr(), needed - listed)?;
            for (slot, meal) in rest.iter_mut().zip(trip.daily_meals(opens, closes)) {
                slot.write(meal);
            }
            question.write(RawQuestion { meals, meal_count: needed, ..raw });
            Ok(Outcome::NOTHING)
        })
    }
}
