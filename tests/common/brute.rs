//! The statement, taken literally: try every journey, and for every meal try every ride and stay.

use std::cmp::Reverse;

use startrain::{Meal, Timetable, Train};

use super::trip::{Journey, Trip};

/// The best journey to every planet.
pub fn journeys(timetable: Timetable<'_>, trip: Trip) -> Vec<Option<Journey>> {
    let trains = trip.trains(timetable);
    let mut best = vec![None; timetable.prices().len()];
    let mut journeys = vec![Vec::<(Train, u32)>::new()];
    while let Some(journey) = journeys.pop() {
        let (rides, numbers): (Vec<Train>, Vec<u32>) = journey.iter().copied().unzip();
        let (planet, now) = rides.last().map_or((trip.from, 0), |train| (train.to, train.arrives));
        let backwards = journey.iter().rev().map(|&(t, number)| (t.arrives, t.departs, number));
        let lateness = Reverse(Vec::from_iter(backwards));
        let merit = (price(timetable, trip, &rides), now, rides.len(), lateness, numbers);
        let best = &mut best[planet as usize];
        *best = best.take().into_iter().chain([merit]).min();
        for &(train, number) in &trains {
            if train.from == planet && now <= train.departs {
                journeys.push([&journey[..], &[(train, number)]].concat());
            }
        }
    }
    best.into_iter().map(|best| best.map(|(cost, .., numbers)| (cost, numbers))).collect()
}

/// The cost of a legal journey.
pub fn price(timetable: Timetable<'_>, trip: Trip, journey: &[Train]) -> u64 {
    // Each stretch of the journey: its first instant, its last, and the price of a meal in it.
    let mut stretches = vec![];
    let (mut planet, mut now) = (trip.from, trip.at);
    for train in journey {
        stretches.push((now, train.departs, timetable.prices()[planet as usize]));
        stretches.push((train.departs, train.arrives, 0));
        (planet, now) = (train.to, train.arrives);
    }
    stretches.push((now, u32::MAX, timetable.prices()[planet as usize]));

    let cheapest = |meal: &Meal| {
        let touched = stretches.iter().filter(|s| s.0 <= meal.closes && meal.opens <= s.1);
        touched.map(|stretch| stretch.2).min().expect("the stretches cover all time")
    };
    let fares = journey.iter().map(|train| train.fare);
    fares.chain(trip.meals(timetable).iter().map(cheapest)).map(u64::from).sum()
}
