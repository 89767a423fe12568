//! The lists that a journey on a railway is written to.

use core::mem::MaybeUninit;

use startrain::Meal;
use startrain::railway::{Journey, Leg, Railway, Run};

use super::call::{RawCall, RawRun, calls_before};
use super::image::{Opened, mark, number};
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
    /// For `startrain_railway_next`.
    pub next_time: u32,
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
    is_seated: u32,
    is_promised: u32,
    wheelchair: i32,
    stretch: Stretch,
}

/// The private part of a leg, from which its calls can be listed.
#[repr(C)]
struct Stretch {
    /// All zeros for a walk.
    run: MaybeUninit<Run>,
    /// A run has at most 10,000 calls.
    skipped: u16,
    calls: u16,
}

const _: () = assert!(size_of::<Stretch>() == size_of::<[u32; 3]>());
const _: () = assert!(align_of::<Stretch>() == align_of::<u32>());

impl Stretch {
    fn of(railway: &Railway<'_>, leg: &Leg) -> Self {
        let mut stretch = Self { run: MaybeUninit::zeroed(), skipped: 0, calls: 0 };
        for call in railway.calls(leg) {
            if stretch.calls == 0 {
                stretch.run.write(call.run());
                stretch.skipped = calls_before(railway, call) as u16;
            }
            stretch.calls += 1;
        }
        stretch
    }
}

impl RawLeg {
    pub fn of(opened: &Opened, leg: Leg, next: Option<Leg>) -> Self {
        let railway = &opened.railway;
        let wheelchair =
            opened.leg_takes_wheelchair.and_then(|of| of(railway, &leg, next.as_ref()));
        Self {
            fare: leg.fare(),
            from: number(leg.from()),
            to: number(leg.to()),
            departs: leg.departs(),
            arrives: leg.arrives(),
            is_walk: leg.run().is_none().into(),
            run: RawRun::of(railway, leg.run()),
            is_seated: leg.is_seated().into(),
            is_promised: leg.is_promised().into(),
            wheelchair: mark(wheelchair),
            stretch: Stretch::of(railway, &leg),
        }
    }

    pub fn calls(&self, railway: &Railway<'_>) -> impl Iterator<Item = RawCall> {
        let Stretch { run, skipped, calls, .. } = self.stretch;
        // SAFETY: a run is two plain numbers, and a railway accepts one that is not its own.
        RawCall::all(railway, unsafe { run.assume_init() }).skip(skipped.into()).take(calls.into())
    }
}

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
