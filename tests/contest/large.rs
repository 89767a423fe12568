//! Generated shapes up to the limit, against the textbook solution.

use startrain::{MAX_COUNT, Meal, Query, Train};

use crate::common::instance::{Instance, Rng};
use crate::common::shapes::{SHAPES, generate};
use crate::common::trip::{Journey, Trip};
use crate::common::{textbook, verify};

/// The cost, the arrival and the trains. Past 2,000 trains, only the first two are promised.
fn promised(of: &Instance, journey: Option<Journey>) -> Option<(u64, u32, Vec<Train>)> {
    let (cost, trains) = journey?;
    let rides = Vec::from_iter(trains.iter().map(|&train| of.trains[train as usize]));
    let arrives = rides.last().map_or(0, |ride| ride.arrives);
    Some((cost, arrives, if rides.len() <= 2000 { rides } else { vec![] }))
}

/// Compares the cost to every planet, and the cost and itinerary to one, by both drivers.
fn compare(name: &str, instance: &Instance, trip: Trip) {
    let (timetable, query) = (instance.timetable(), trip.query(instance.timetable()));
    let solution = textbook::solve(timetable, trip);
    let expected = solution.costs();
    let (mut arena, mut costs) = (instance.arena(), vec![Some(1); expected.len()]);
    let costs = query.costs(&mut arena[..], &mut costs[..]).unwrap();
    assert_eq!(costs.len(), expected.len());
    for (planet, (cost, expected)) in costs.iter().zip(&expected).enumerate() {
        assert_eq!(cost, expected, "{name}, {trip:?}, planet {planet}");
    }

    assert_eq!(query.cost(&mut arena[..]), Ok(expected[trip.to as usize]), "{name}");
    let (mut arena, mut trains, mut meals) = instance.itinerary_buffers();
    let found = query.itinerary(&mut arena[..], &mut trains[..], &mut meals[..]).unwrap();
    let found = found.map(|found| verify::itinerary(timetable, trip, found));
    let best = promised(instance, solution.journey(trip.to));
    assert_eq!(promised(instance, found), best, "{name}, {trip:?}");

    // The scan, in its guaranteed arena, and with a trail that takes several passes.
    let sorted = instance.clone().sorted();
    let (timetable, query) = (sorted.timetable(), trip.query(sorted.timetable()));
    let (mut scan_arena, mut trail) = (sorted.scan_arena(), vec![0; 1 + sorted.trains.len() / 3]);
    let mut scan = sorted.scan(query, &mut scan_arena, &mut []).unwrap();
    assert!(scan.costs(&mut vec![None; expected.len()][..]) == Ok(&expected), "{name}, {trip:?}");

    let scan = sorted.scan(query, &mut scan_arena, &mut trail).unwrap();
    let scanned = scan.itinerary(&sorted.trains, &mut trains[..], &mut meals[..]).unwrap();
    let scanned = scanned.map(|found| verify::itinerary(timetable, trip, found));
    assert_eq!(promised(&sorted, scanned), best, "scan, {name}, {trip:?}");
}

/// Gives every `nth` train a planet of its own to go to, so that its cost shows in the results.
fn with_probes(mut instance: Instance, nth: usize) -> Instance {
    for train in instance.trains.clone().into_iter().step_by(nth) {
        instance.trains.push(Train { to: instance.prices.len() as u32, ..train });
        instance.prices.push(0);
    }
    instance
}

#[test]
fn every_shape_at_contest_size() {
    for (name, _) in SHAPES {
        let instance = generate(name, 1, 100_000).unwrap();
        let trip = Trip::between(0, instance.last_planet());
        compare(name, &with_probes(instance, 3), trip);
    }
}

#[test]
fn every_shape_at_contest_size_with_a_rail_pass_and_a_window() {
    let mut rng = Rng(9);
    for (name, _) in SHAPES {
        let mut instance = generate(name, 2, 100_000).unwrap();
        instance.trains.iter_mut().for_each(|train| train.fare = 0);
        instance.meals.truncate(300);
        compare(name, &instance, instance.random_trip(&mut rng));
    }
}

/// Two routes cost the same and arrive together, and the one listed first has a train fewer.
#[test]
fn trains_are_counted_exactly_up_to_2000() {
    let route = |first: u32, count: u32| {
        let planet =
            move |stop: u32| if stop == 0 || stop == count { stop / count } else { first + stop };
        (0..count).map(move |stop| {
            let arrives = if stop + 1 == count { 9000 } else { stop + 1 };
            Train { from: planet(stop), to: planet(stop + 1), departs: stop, arrives, fare: 0 }
        })
    };
    let trains = route(1, 2000).chain(route(2001, 2001)).collect();
    let instance = Instance { prices: vec![1; 4002], trains, meals: vec![] };
    let (mut arena, mut trains, mut meals) = instance.itinerary_buffers();
    let query = Query::new(instance.timetable()).to(1);
    let found = query.itinerary(&mut arena[..], &mut trains[..], &mut meals[..]).unwrap().unwrap();
    assert_eq!(found.trains(), Vec::from_iter(0..2000));
}

#[test]
fn every_shape_at_the_sizes_where_structures_gain_a_level() {
    let mut rng = Rng(7);
    for size in (3..14).flat_map(|bits| [(1 << bits), (1 << bits) + 1, (2 << bits) - 1]) {
        for (name, _) in SHAPES {
            let instance = generate(name, size.into(), size).unwrap();
            let last = instance.last_planet();
            compare(name, &instance, instance.random_trip(&mut rng));
            compare(name, &with_probes(instance, 1), Trip::between(0, last));
        }
    }
}

#[test]
fn unix_timestamps_change_nothing() {
    for (name, _) in SHAPES {
        let instance = generate(name, 3, 3000).unwrap();
        let mut later = instance.clone();
        let trains = later.trains.iter_mut().flat_map(|t| [&mut t.departs, &mut t.arrives]);
        let meals = later.meals.iter_mut().flat_map(|m| [&mut m.opens, &mut m.closes]);
        trains.chain(meals).for_each(|time| *time += 2_147_400_000);
        let cost = |of: &Instance| Query::new(of.timetable()).cost(&mut of.arena()[..]).unwrap();
        assert_eq!(cost(&later), cost(&instance), "{name}");
    }
}

/// Waiting on the origin costs a later arrival far more than a `u32` holds, and spares it more.
#[test]
fn deep_queues_with_leads_past_32_bits() {
    const HALF: u32 = 1_000_000;
    let mut rng = Rng(3);
    let mut instance = Instance { prices: vec![u32::MAX, u32::MAX - 7], ..Instance::default() };
    for index in 0..3000 {
        let opens = rng.between(0, HALF);
        let closes = if index % 3 == 0 { opens } else { rng.between(HALF, 2 * HALF) };
        instance.meals.push(Meal { opens, closes });
    }
    for from in [0, 1].repeat(200) {
        let departs = from * HALF + rng.between(0, HALF);
        let fare = rng.between(0, u32::MAX);
        instance.trains.push(Train { from, to: 1 - from, departs, arrives: departs + 1, fare });
    }
    compare("large leads", &with_probes(instance, 1), Trip::between(0, 1));
}

#[test]
fn deep_queues_at_the_limit() {
    let instance = generate("stages", 1, MAX_COUNT).unwrap();
    compare("stages", &instance, Trip::between(0, instance.last_planet()));
}

#[test]
fn the_largest_possible_cost_is_exact() {
    let train =
        |i| Train { from: i, to: i + 1, departs: 3 * i, arrives: 3 * i + 1, fare: u32::MAX };
    let mut trains: Vec<Train> = (0..MAX_COUNT).map(train).collect();
    // The first train is a round trip, so that there are as many trains as planets.
    trains.iter_mut().for_each(|t| (t.from, t.to) = (t.from.saturating_sub(1), t.to - 1));
    let meals = (0..MAX_COUNT).map(|i| Meal { opens: 3 * i + 2, closes: 3 * i + 2 }).collect();
    let instance = Instance { prices: vec![u32::MAX; MAX_COUNT as usize], trains, meals };
    let query = Query::new(instance.timetable());
    let (all, most) = (u64::from(MAX_COUNT), u64::from(u32::MAX));
    assert_eq!(query.check(&Vec::from_iter(0..MAX_COUNT)), Ok(2 * all * most));
    assert_eq!(query.cost(&mut instance.arena()[..]), Ok(Some((2 * all - 1) * most)));
}
