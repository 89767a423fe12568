//! The lists that answers are written to.

use startrain::{Error, Serving, Timetable};

use crate::error::CallError;
use crate::hook::Hook;
use crate::memory::{check, claim, per_call};
use crate::report::signed;

/// `startrain_reach`. It is as large as the `Option<u64>` that the solver writes in its place.
#[repr(C)]
pub struct Reach {
    cost: i64,
    reserved: u64,
}

const _: () = assert!(size_of::<Option<u64>>() <= size_of::<Reach>());
const _: () = assert!(align_of::<Option<u64>>() <= align_of::<Reach>());

/// Has `find` write a cost for each planet, and turns them into `Reach` where they lie.
pub unsafe fn write_costs(
    (list, room): (*mut Reach, usize),
    timetable: Timetable<'_>,
    hook: Hook,
    find: impl FnOnce(&mut [Option<u64>]) -> Result<&[Option<u64>], Error>,
) -> Result<(), CallError> {
    let room = room.min(timetable.prices().len());
    let list = check(list, room)?.as_ptr();
    let costs = list.cast::<Option<u64>>();
    // SAFETY: the caller's promise. Going backwards, no cost is overwritten before it is read.
    unsafe {
        let planets = find(claim(costs, room, hook)?)?.len();
        for planet in (0..planets).rev() {
            if planet % per_call::<Reach>() == 0 {
                hook.call()?;
            }
            list.add(planet).write(Reach { cost: signed(costs.add(planet).read()), reserved: 0 });
        }
    }
    Ok(())
}

/// As much of the list of servings as this timetable can use.
pub unsafe fn claim_servings<'a>(
    (list, room): (*mut Serving, usize),
    timetable: Timetable<'_>,
    hook: Hook,
) -> Result<&'a mut [Serving], CallError> {
    // SAFETY: the caller's promise.
    unsafe { claim(list, room.min(timetable.meals().len()), hook) }
}
