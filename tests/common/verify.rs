//! Holds an itinerary to the statement.

use startrain::{Itinerary, Place, Serving, Timetable, Train};

use super::trip::{Journey, Trip};

/// Panics unless the travellers can do all that `journey` says, for the cost that it states.
pub fn itinerary(timetable: Timetable<'_>, trip: Trip, journey: Itinerary<'_>) -> Journey {
    let (query, origin) = (trip.query(timetable), trip.from);
    assert_eq!(query.check(journey.trains()), Ok(journey.cost()));

    let rides: Vec<Train> =
        journey.trains().iter().map(|&train| timetable.trains()[train as usize]).collect();
    let mut total: u64 = rides.iter().map(|ride| u64::from(ride.fare)).sum();
    assert_eq!(journey.meals().len(), timetable.meals().len());
    for (serving, meal) in journey.meals().iter().zip(timetable.meals()) {
        if meal.closes < trip.at {
            assert_eq!(
                *serving,
                Serving { time: meal.opens, place: Place::Planet(origin), price: 0 }
            );
            continue;
        }
        let first = meal.opens.max(trip.at);
        assert!((first..=meal.closes).contains(&serving.time), "{serving:?} for {meal:?}");
        let arrived = rides.partition_point(|ride| ride.arrives < serving.time);
        let on_board = rides.get(arrived).is_some_and(|ride| ride.departs <= serving.time);
        if on_board {
            assert_eq!(serving.time, first.max(rides[arrived].departs));
            assert_eq!(
                (serving.place, serving.price),
                (Place::Train(journey.trains()[arrived]), 0)
            );
        } else {
            let planet = rides[..arrived].last().map_or(origin, |ride| ride.to);
            let price = timetable.prices()[planet as usize];
            assert_eq!(*serving, Serving { time: first, place: Place::Planet(planet), price });
        }
        total += u64::from(serving.price);
    }
    assert_eq!(total, journey.cost());
    (total, journey.trains().into())
}
