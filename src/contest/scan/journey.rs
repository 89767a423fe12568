//! Follows the trail back from the last train, and serves the meals along the journey.

use super::driver::Driver;
use super::pass::START;
use crate::contest::buffer::Buffer;
use crate::contest::error::{Error, Item};
use crate::contest::journey::{Boarding, Serving, serve};
use crate::contest::timetable::{Planet, Timetable, Train};
use crate::engine::memory::{Table, to_usize};
use crate::engine::progress::{Progress, Steps};

/// Writes the trains of the best journey, which must exist. `replay` gives the trains again,
/// whenever the trail has forgotten one.
pub(super) fn trace<'b>(
    driver: &mut Driver<'_>,
    replay: Option<impl Iterator<Item = Train> + Clone>,
    trains: &'b mut (impl Buffer<u32> + ?Sized),
    steps: &mut Steps<impl Progress>,
) -> Result<&'b [u32], Error> {
    let ending = driver.ending();
    let mut walk = |slots: &mut [u32]| {
        let (mut train, mut slots, mut count) = (ending.last, slots.iter_mut().rev(), 0);
        while train != START {
            steps.take()?;
            if let Some(slot) = slots.next() {
                *slot = train;
            }
            train = step_back(driver, train, &replay, steps)?;
            count += 1;
        }
        Ok::<_, Error>(count)
    };
    let count = match ending.score.trains() {
        Some(count) => to_usize(count),
        None => walk(&mut [])?,
    };
    let trains = trains.claim(count).map_err(|short| short.in_list_of(Item::Train))?;
    if walk(trains)? == count { Ok(trains) } else { Err(Error::ReplayDiffers) }
}

fn step_back(
    driver: &mut Driver<'_>,
    train: u32,
    replay: &Option<impl Iterator<Item = Train> + Clone>,
    steps: &mut Steps<impl Progress>,
) -> Result<u32, Error> {
    let previous = match (driver.before(train), replay) {
        (Err(Error::TrailTooShort { given: 1.., .. }), Some(replay)) => {
            driver.restart(steps)?;
            for (_, again) in (0..train + 1).zip(replay.clone()) {
                steps.take()?;
                // A train that is refused now was refused before.
                let _ = driver.push(&again, steps);
                driver.check_alive()?;
            }
            driver.before(train).map_err(|_| Error::ReplayDiffers)?
        }
        (previous, _) => previous?,
    };
    // A replay of different trains could leave anything in the trail, even a cycle.
    if previous < train || previous == START { Ok(previous) } else { Err(Error::ReplayDiffers) }
}

/// Serves the meals along `journey`, whose trains it picks from `replay`, and gives its cost.
pub(super) fn serve_all(
    driver: &Driver<'_>,
    timetable: &Timetable<'_>,
    journey: &[u32],
    mut replay: impl Iterator<Item = Train>,
    servings: &mut [Serving],
    steps: &mut Steps<impl Progress>,
) -> Result<u64, Error> {
    let (trip, mut meals) = (driver.trip(), driver.meals_by_opening());
    let mut serve_until = |time: u32, next: Option<Boarding>, steps: &mut Steps<_>| {
        let mut bill = 0;
        while let [index, later @ ..] = meals
            && let meal = timetable.meals().at(*index)?
            && meal.opens <= time
        {
            steps.take()?;
            let serving = serve(meal, next, trip, timetable.prices())?;
            *servings.at_mut(*index)? = serving;
            bill += u64::from(serving.price);
            meals = later;
        }
        Ok::<_, Error>(bill)
    };

    let (mut planet, mut now, mut read, mut cost) = (trip.origin, 0, 0, 0);
    for &train in journey {
        let mut ride = None;
        for _ in read..train + 1 {
            steps.take()?;
            ride = replay.next();
        }
        let connects = |ride: &Train| {
            ride.validate(train, timetable.prices().count()).is_ok()
                && trip.allows(ride)
                && Planet(ride.from) == planet
                && now <= ride.departs
        };
        let ride = ride.filter(connects).ok_or(Error::ReplayDiffers)?;
        let leg = Boarding { train, from: planet, departs: ride.departs };
        cost += serve_until(ride.arrives, Some(leg), steps)? + u64::from(ride.fare);
        planet = Planet(ride.to);
        now = ride.arrives;
        read = train + 1;
    }
    if planet != trip.destination {
        return Err(Error::ReplayDiffers);
    }
    Ok(cost + serve_until(u32::MAX, None, steps)?)
}
