//! Holds an itinerary to the statement.

use startrain::{Itinerary, Place, Query, Timetable, Train};

/// Panics unless the travellers can do all that `journey` says, for the cost that it states.
pub fn itinerary(timetable: Timetable<'_>, origin: u32, destination: u32, journey: Itinerary<'_>) {
    let query = Query::new(timetable).from(origin).to(destination);
    assert_eq!(query.check(journey.trains()), Ok(journey.cost()));

    let rides: Vec<Train> =
        journey.trains().iter().map(|&train| timetable.trains()[train as usize]).collect();
    let mut total: u64 = rides.iter().map(|ride| u64::from(ride.fare)).sum();
    assert_eq!(journey.meals().len(), timetable.meals().len());
    for (serving, meal) in journey.meals().iter().zip(timetable.meals()) {
        assert!((meal.opens..=meal.closes).contains(&serving.time), "{serving:?} for {meal:?}");
        let arrived = rides.partition_point(|ride| ride.arrives < serving.time);
        let on_board = rides.get(arrived).is_some_and(|ride| ride.departs <= serving.time);
        if on_board {
            assert_eq!(
                (serving.place, serving.price),
                (Place::Train(journey.trains()[arrived]), 0)
            );
        } else {
            let planet = rides[..arrived].last().map_or(origin, |ride| ride.to);
            let price = timetable.prices()[planet as usize];
            assert_eq!((serving.place, serving.price), (Place::Planet(planet), price));
        }
        total += u64::from(serving.price);
    }
    assert_eq!(total, journey.cost());
}
