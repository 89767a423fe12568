//! Plans a journey. The search lives only within the call, so C has no state of it to copy.

use startrain::MAX_COUNT;
use startrain::railway::Leg;

use super::error::to_report;
use super::journey::{RawJourney, RawLeg, RawPaidMeal, write_meals};
use super::question::{Asked, RawQuestion};
use crate::code::Code;
use crate::error::CallError;
use crate::memory::{check, claim, widen};
use crate::report::{Outcome, Report};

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
    // SAFETY: the caller's promise. The planner's legs are let go before they are widened.
    unsafe {
        to_report(report, || {
            let journey = check(journey, 1)?;
            journey.write(RawJourney::default());
            let asked = RawQuestion::open(question)?;
            let Asked { opened, question, hook, most_bytes, .. } = asked;
            check(meals, meal_room)?;
            let legs = check(legs, leg_room)?.as_ptr();
            let planned = claim(legs.cast::<Leg>(), leg_room.min(MAX_COUNT as usize), hook)?;

            let mut search =
                question.search(claim(arena, bytes.min(most_bytes), hook)?, planned)?;
            while search.step() {
                hook.call().map_err(CallError::from)?;
            }
            let Some(found) = search.finish()? else { return Ok(Outcome::NOTHING) };

            let (cost, arrives, count) = (found.cost(), found.arrives(), found.legs().len());
            let meal_count = write_meals(found, (meals, meal_room))?;
            let next_time = asked.next_time(&found);
            widen(legs, count, |leg| RawLeg::of(&opened.railway, leg));
            journey.write(RawJourney { arrives, leg_count: count as u32, meal_count, next_time });
            Ok(Outcome::of_cost(Some(cost)))
        })
    }
}
