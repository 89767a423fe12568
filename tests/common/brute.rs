//! The statement, taken literally: try every journey, and for every meal try every ride and stay.

use startrain::{Meal, Timetable, Train};

/// The least cost from `origin` to every planet.
pub fn costs(timetable: Timetable<'_>, origin: u32) -> Vec<Option<u64>> {
    let mut best = vec![None; timetable.prices().len()];
    let mut journeys = vec![Vec::<Train>::new()];
    while let Some(journey) = journeys.pop() {
        let (planet, now) = journey.last().map_or((origin, 0), |train| (train.to, train.arrives));
        let cost = price(timetable, origin, &journey);
        best[planet as usize] = Some(cost.min(best[planet as usize].unwrap_or(u64::MAX)));
        for &train in timetable.trains() {
            if train.from == planet && now <= train.departs {
                journeys.push([&journey[..], &[train]].concat());
            }
        }
    }
    best
}

/// The cost of a legal journey.
pub fn price(timetable: Timetable<'_>, origin: u32, journey: &[Train]) -> u64 {
    // Each stretch of the journey: its first instant, its last, and the price of a meal in it.
    let mut stretches = vec![];
    let (mut planet, mut now) = (origin, 0);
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
    fares.chain(timetable.meals().iter().map(cheapest)).map(u64::from).sum()
}
