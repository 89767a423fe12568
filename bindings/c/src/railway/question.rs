//! What a caller asks of a railway: `startrain_question`.

use core::ffi::c_int;
use core::mem::{MaybeUninit, offset_of};

use startrain::railway::{Journey, Leg, Question, RailwayError};
use startrain::{MAX_COUNT, Meal};

use super::error::{Error, to_report};
use super::image::{Opened, RawRailway, budget};
use super::journey::{RawJourney, RawLeg};
use super::tariff::{Callbacks, RawTariff};
use crate::code::Code;
use crate::error::CallError;
use crate::hook::Hook;
use crate::memory::{borrow, check, claim, room};
use crate::report::{Outcome, Report};
use crate::request::within_limit;
use crate::slot::Slot;

const DAY: u32 = 86_400;

/// `startrain_question`. A new option goes past the end and its padding, and [`RawQuestion::read`]
/// must then also accept each earlier size, with the default for what is missing.
#[repr(C)]
pub struct RawQuestion {
    size: usize,
    railway: *const RawRailway,
    from: u32,
    to: u32,
    /// No feed covers the time 0, so in these two that stands for the default.
    at: u32,
    by: u32,
    change: u32,
    meals: *const Meal,
    meal_count: usize,
    tariff: RawTariff,
    hook: Hook,
    is_arriving: u32,
}

/// The size in the header that had no `is_arriving`.
const FIRST_SIZE: usize = offset_of!(RawQuestion, is_arriving);

/// A `startrain_question` whose pointers have been checked.
pub struct Asked<'a> {
    pub opened: &'a Opened,
    pub question: Question<'a>,
    pub tariff: Callbacks<'a>,
    pub hook: Hook,
    /// More arena than this is of no use.
    most_bytes: usize,
    is_arriving: bool,
}

impl Asked<'_> {
    /// Borrows as much of the caller's arena and list of legs as a search can use.
    pub unsafe fn claim<'b>(
        &self,
        (arena, bytes): (*mut u8, usize),
        (legs, room): (*mut RawLeg, usize),
    ) -> Result<(&'b mut [u8], &'b mut [Leg]), CallError> {
        // SAFETY: the caller's promise.
        unsafe {
            let legs = check(legs, room)?.as_ptr().cast::<Leg>();
            let legs = claim(legs, room.min(MAX_COUNT as usize), self.hook)?;
            Ok((claim(arena, bytes.min(self.most_bytes), self.hook)?, legs))
        }
    }

    /// The time that differs in the question for the next journey, or 0 if there is none to ask.
    pub fn next_time(&self, journey: &Journey<'_>) -> u32 {
        let next = self.question.following(journey);
        next.map_or(0, |next| if self.is_arriving { next.deadline() } else { next.start() })
    }
}

impl RawQuestion {
    unsafe fn read(raw: *const Self) -> Result<Self, CallError> {
        // SAFETY: the caller's promise. Only the size is read until it is known to be ours, and a
        // field that it lacks is left 0.
        unsafe {
            let size = check(raw, 1)?.cast::<usize>().read();
            if size != size_of::<Self>() && size != FIRST_SIZE {
                return Err(CallError::OfCall(Code::UnknownOption, size as u64));
            }
            let mut whole = MaybeUninit::<Self>::zeroed();
            whole.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(raw.cast(), size);
            Ok(whole.assume_init())
        }
    }

    /// The stations and the times.
    fn trip<'a>(&self, opened: &'a Opened) -> Result<Question<'a>, RailwayError> {
        let (from, to) = (opened.station(self.from)?, opened.station(self.to)?);
        Ok(if self.is_arriving == 0 {
            let question = Question::new(&opened.railway, from, to, self.at);
            if self.by == 0 { question } else { question.by(self.by) }
        } else {
            let question = Question::arriving(&opened.railway, from, to, self.by);
            if self.at == 0 { question } else { question.at(self.at) }
        })
    }

    pub unsafe fn open<'a>(raw: *const Self) -> Result<Asked<'a>, Error> {
        // SAFETY: the caller's promise.
        unsafe {
            let raw = Self::read(raw)?;
            let opened = Slot::get(raw.railway)?;
            let meals = borrow(raw.meals, within_limit(raw.meal_count)?)?;
            let question = raw.trip(opened)?.change_time(raw.change).meals(meals);
            let most_bytes = opened.arena_bytes(budget(meals.len(), meals.len(), raw.change));
            Ok(Asked {
                opened,
                question,
                tariff: Callbacks::new(&opened.railway, raw.tariff),
                hook: raw.hook,
                // No size is enough for every update.
                most_bytes: most_bytes
                    .filter(|_| opened.railway.updated_runs().is_none())
                    .unwrap_or(usize::MAX),
                is_arriving: raw.is_arriving != 0,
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
            // The caller's struct may be shorter than ours.
            ((*question).meals, (*question).meal_count) = (meals, needed);
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_next(
    question: *mut RawQuestion,
    journey: *const RawJourney,
) -> c_int {
    // SAFETY: the caller's promise.
    let advance = || unsafe {
        let raw = RawQuestion::read(question).ok()?;
        let trip = raw.trip(Slot::get(raw.railway).ok()?).ok()?;
        let time = Some(check(journey, 1).ok()?.as_ref().next_time).filter(|&time| time != 0)?;
        // The other time must stay as it is, so it can no longer be left to its default.
        let next = if raw.is_arriving == 0 { trip.at(time) } else { trip.by(time) };
        ((*question).at, (*question).by) = (next.start(), next.deadline());
        Some(())
    };
    advance().is_some().into()
}
