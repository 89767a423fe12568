//! Plans journeys. A search lives only within a call, so C has no state of it to copy.

use core::ptr::NonNull;

use startrain::railway::{GoodJourneys, Journey, NoJourney};

use super::error::{Error, to_report};
use super::journey::{RawJourney, RawLeg, RawPaidMeal, write_meals};
use super::question::{Asked, RawQuestion};
use super::tariff::Callbacks;
use crate::code::Code;
use crate::error::CallError;
use crate::memory::{check, widen};
use crate::report::{Outcome, Report};
use crate::slot::Slot;

/// `startrain_good_journeys`.
type RawGoodJourneys = Slot<(Asked<'static>, GoodJourneys<'static, Callbacks<'static>>)>;

const _: () = assert!(RawGoodJourneys::fits(64));

/// `startrain_no_journey`.
#[derive(Default)]
#[repr(C)]
struct RawNoJourney {
    first_arrives: u32,
    last_leaves: u32,
    next_train: u32,
    reserved: u32,
}

/// Where a journey is written to.
struct Destination {
    legs: *mut RawLeg,
    meals: (*mut RawPaidMeal, usize),
    journey: NonNull<RawJourney>,
}

impl Destination {
    /// Writes a journey whose legs lie at the front of `legs`, and lets it go to widen them.
    unsafe fn write(self, asked: &Asked<'_>, found: Option<Journey<'_>>) -> Result<Outcome, Error> {
        let Some(found) = found else { return Ok(Outcome::NOTHING) };
        let (cost, arrives, count) = (found.cost(), found.arrives(), found.legs().len());
        let next_time = asked.next_time(&found);
        // SAFETY: the caller's promise.
        unsafe {
            let meal_count = write_meals(found, self.meals)?;
            let mut next = None;
            widen(self.legs, count, |leg| RawLeg::of(asked.opened, leg, next.replace(leg)));
            self.journey.write(RawJourney {
                arrives,
                leg_count: count as u32,
                meal_count,
                next_time,
            });
        }
        Ok(Outcome::of_cost(Some(cost)))
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_plan(
    question: *const RawQuestion,
    arena: *mut u8,
    bytes: usize,
    legs: *mut RawLeg,
    leg_room: usize,
    meals: *mut RawPaidMeal,
    meal_room: usize,
    journey: *mut RawJourney,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let journey = check(journey, 1)?;
            journey.write(RawJourney::default());
            let asked = RawQuestion::open(question)?;
            check(meals, meal_room)?;
            let (arena, planned) = asked.claim((arena, bytes), (legs, leg_room))?;

            let mut search = asked.question.tariff(asked.tariff).search(arena, planned)?;
            while search.step() {
                asked.hook.call().map_err(CallError::from)?;
            }
            Destination { legs, meals: (meals, meal_room), journey }.write(&asked, search.finish()?)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_good_journeys_start(
    list: *mut RawGoodJourneys,
    question: *const RawQuestion,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which here lasts as long as the list is used.
    unsafe {
        to_report(report, || {
            Slot::empty(list)?;
            let asked = RawQuestion::open(question)?;
            let journeys = asked.question.tariff(asked.tariff).good_journeys();
            Slot::fill(list, (), |()| Ok::<_, CallError>((asked, journeys)))?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_good_journeys_next(
    list: *mut RawGoodJourneys,
    arena: *mut u8,
    bytes: usize,
    legs: *mut RawLeg,
    leg_room: usize,
    meals: *mut RawPaidMeal,
    meal_room: usize,
    journey: *mut RawJourney,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let journey = check(journey, 1)?;
            journey.write(RawJourney::default());
            let (asked, journeys) = Slot::get_mut(list)?;
            check(meals, meal_room)?;
            let (arena, planned) = asked.claim((arena, bytes), (legs, leg_room))?;

            // The list must stay as it was if there is no room for the meals, too.
            let mut rest = journeys.clone();
            let found = rest.next(arena, planned)?;
            let outcome =
                Destination { legs, meals: (meals, meal_room), journey }.write(asked, found)?;
            *journeys = rest;
            Ok(outcome)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_explain(
    question: *const RawQuestion,
    arena: *mut u8,
    bytes: usize,
    legs: *mut RawLeg,
    leg_room: usize,
    beyond: *mut RawNoJourney,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let beyond = check(beyond, 1)?;
            beyond.write(RawNoJourney::default());
            let (asked, beyond) = (RawQuestion::open(question)?, &mut *beyond.as_ptr());
            let (arena, legs) = asked.claim((arena, bytes), (legs, leg_room))?;
            match asked.question.tariff(asked.tariff.only_forbidding()).explain(arena, legs)? {
                NoJourney::FirstArrives(time) => beyond.first_arrives = time,
                NoJourney::LastLeaves(time) => beyond.last_leaves = time,
                NoJourney::NextTrain(Some(time)) => beyond.next_train = time,
                _ => {}
            }
            Ok(Outcome::NOTHING)
        })
    }
}
