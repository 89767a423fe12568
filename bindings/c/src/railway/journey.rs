//! The lists that a journey on a railway is written to.

use startrain::Meal;
use startrain::railway::{Journey, Leg, Railway};

use super::tariff::{RawRun, number};
use crate::code::Code;
use crate::error::CallError;
use crate::memory::room;

/// `startrain_journey`.
#[derive(Default)]
#[repr(C)]
pub struct RawJourney {
    pub arrives: u32,
    pub leg_count: u32,
    pub meal_count: u32,
    pub reserved: u32,
}

/// `startrain_leg`. It is as large as the [`Leg`] that the planner writes in its place.
#[repr(C)]
pub struct RawLeg {
    fare: u64,
    from: u32,
    to: u32,
    departs: u32,
    arrives: u32,
    is_walk: u32,
    run: RawRun,
    reserved: [u32; 6],
}

const _: () = assert!(size_of::<Leg>() <= size_of::<RawLeg>());
const _: () = assert!(align_of::<Leg>() <= align_of::<RawLeg>());

/// `startrain_paid_meal`.
#[repr(C)]
pub struct RawPaidMeal {
    window: Meal,
    station: u32,
    price: u32,
}

/// Writes the meals that are paid for, and counts them.
pub unsafe fn write_meals(
    journey: Journey<'_>,
    (list, meal_room): (*mut RawPaidMeal, usize),
) -> Result<u32, CallError> {
    let needed = journey.meals().count();
    if needed > meal_room {
        return Err(CallError::OfCall(Code::MealsTooShort, needed as u64));
    }
    // SAFETY: the caller's promise.
    for (slot, meal) in unsafe { room(list, needed)? }.iter_mut().zip(journey.meals()) {
        let station = number(meal.station());
        slot.write(RawPaidMeal { window: meal.window(), station, price: meal.price() });
    }
    Ok(needed as u32)
}

/// Turns the planner's legs, at the front of the list, into `RawLeg` where they lie.
pub unsafe fn widen_legs(railway: &Railway<'_>, list: *mut RawLeg, count: usize) {
    for index in (0..count).rev() {
        // SAFETY: the caller's promise. Going backwards, no leg is overwritten before it is read.
        unsafe {
            let leg = list.cast::<Leg>().add(index).read();
            list.add(index).write(RawLeg {
                fare: leg.fare(),
                from: number(leg.from()),
                to: number(leg.to()),
                departs: leg.departs(),
                arrives: leg.arrives(),
                is_walk: leg.run().is_none().into(),
                run: RawRun::of(railway, leg.run()),
                reserved: [0; 6],
            });
        }
    }
}
