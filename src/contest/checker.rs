//! Prices a proposed journey straight from the statement. It shares no logic with the solver.

use super::error::Error;
use super::timetable::{Planet, Timetable, Trip};
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};

/// The least cost of riding exactly `journey`, in a timetable that has been validated.
pub(crate) fn price(
    timetable: &Timetable<'_>,
    &Trip { origin: Planet(origin), destination: Planet(destination), start, deadline }: &Trip,
    journey: &[u32],
    steps: &mut Steps<impl Progress>,
) -> Result<u64, Error> {
    let trains = timetable.trains();
    let (mut planet, mut now, mut total) = (origin, 0, 0);
    for (step, &train) in journey.iter().enumerate() {
        steps.take()?;
        let Some(ride) = trains.find(train) else {
            return Err(Error::UnknownTrain { step, train, trains: trains.count() });
        };
        if ride.from != planet {
            return Err(Error::WrongPlanet { step, train, from: ride.from, planet });
        }
        if ride.departs < now {
            return Err(Error::MissedTrain { step, train, departs: ride.departs, arrives: now });
        }
        if ride.departs < start {
            return Err(Error::BeforeStart { step, train, departs: ride.departs, at: start });
        }
        if ride.arrives > deadline {
            return Err(Error::PastDeadline { step, train, arrives: ride.arrives, by: deadline });
        }
        (planet, now) = (ride.to, ride.arrives);
        total += u64::from(ride.fare);
    }
    if planet != destination {
        return Err(Error::WrongDestination { planet, destination });
    }

    for meal in timetable.meals() {
        steps.take()?;
        if meal.closes < start {
            continue;
        }
        // A meal is free if it touches a ride. Of the rides that depart before it is over, the last
        // arrives latest, so only that one need be tried.
        let departed = |&train: &u32| trains.find(train).is_some_and(|t| t.departs <= meal.closes);
        let begun = steps.search(journey, departed)?;
        let mut stay = origin;
        if let Some(&train) = begun.checked_sub(1).and_then(|last| journey.get(last)) {
            let ride = trains.at(train)?;
            if meal.opens <= ride.arrives {
                continue;
            }
            stay = ride.to;
        }
        total += u64::from(*timetable.prices().at(stay)?);
    }
    Ok(total)
}
