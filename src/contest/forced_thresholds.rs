//! Small timetables never reach the code for long queues. These tests lower the queues' thresholds
//! so that they do, and compare every path with the recurrence itself.

use std::cmp::Reverse;
use std::vec;
use std::vec::Vec;

use proptest::collection::vec as list;
use proptest::prelude::*;

use crate::engine::testing::{FORCED_THRESHOLDS, config};
use crate::{Error, Meal, Query, Scan, Serving, Timetable, Train};

const HUBS: u32 = 3;
const LAST: u32 = 60;
const THRESHOLDS: [(u32, u32); 6] = [(0, 0), (0, 1), (2, 0), (3, 2), (0, u32::MAX), (u32::MAX, 0)];

/// A cost, and the trains to take.
type Answer = (u64, Vec<u32>);

/// The best journey to each planet, with every pair of trains tried.
fn by_recurrence(timetable: &Timetable<'_>, at: u32, by: u32) -> Vec<Option<Answer>> {
    let mut trains: Vec<(Train, u32)> = timetable.trains().iter().copied().zip(0..).collect();
    trains.retain(|(train, _)| at <= train.departs && train.arrives <= by);
    trains.sort_by_key(|(train, _)| train.departs);

    // A planet, a time, and the best journey that arrives then by one train.
    let mut arrivals: Vec<(u32, i64, Answer)> = vec![(0, -1, (0, vec![]))];
    let waited = |arrivals: &[(u32, i64, Answer)], planet: u32, until: i64| {
        let price = u64::from(timetable.prices()[planet as usize]);
        let here = arrivals.iter().filter(|&&(on, since, _)| on == planet && since <= until);
        let wait = |(_, since, (cost, taken)): &(u32, i64, Answer)| {
            let eaten = |meal: &&Meal| {
                at <= meal.closes && *since < meal.opens.into() && until > meal.closes.into()
            };
            let bill = price * timetable.meals().iter().filter(eaten).count() as u64;
            (*since, (cost + bill, taken.clone()))
        };
        // Of equals, `min_by_key` takes the first.
        Vec::from_iter(here.rev().map(wait)).into_iter()
    };
    for (train, index) in trains {
        let best = waited(&arrivals, train.from, train.departs.into())
            .min_by_key(|(since, (cost, taken))| (*cost, taken.len(), Reverse(*since)));
        if let Some((_, (cost, taken))) = best {
            let journey = (cost + u64::from(train.fare), [taken, vec![index]].concat());
            arrivals.push((train.to, train.arrives.into(), journey));
        }
    }
    let best = |to| {
        let endings = waited(&arrivals, to, i64::MAX);
        Some(endings.min_by_key(|(since, (cost, taken))| (*cost, *since, taken.len()))?.1)
    };
    (0..timetable.prices().len() as u32).map(best).collect()
}

fn by_query(query: Query<'_>) -> Option<Answer> {
    let (mut trains, mut meals) = ([0; 99], [Serving::BLANK; 50]);
    let found = query.itinerary(&mut [0xA5; 16_000], &mut trains, &mut meals).unwrap()?;
    Some((found.cost(), found.trains().into()))
}

/// `timetable` is the query's. The pool is the smallest that lasts, so it is collected often.
fn by_scan(query: Query<'_>, timetable: &Timetable<'_>, trail: usize) -> Option<Answer> {
    let mut sorted: Vec<(Train, u32)> = timetable.trains().iter().copied().zip(0..).collect();
    sorted.sort_by_key(|(train, _)| train.departs);
    let trains = sorted.iter().map(|&(train, _)| train);
    for bytes in (1000..).step_by(500) {
        let (mut arena, mut trail) = (vec![0xA5; bytes], vec![0; trail]);
        let (mut taken, mut meals) = ([0; 99], [Serving::BLANK; 50]);
        let found = Scan::with_trail(query, &mut arena, &mut trail).and_then(|mut scan| {
            trains.clone().try_for_each(|train| scan.push(train))?;
            scan.itinerary(trains.clone(), &mut taken, &mut meals)
        });
        if !matches!(found, Err(Error::ArenaTooSmall { .. } | Error::ArenaFull { .. })) {
            let found = found.unwrap()?;
            let numbers = found.trains().iter().map(|&train| sorted[train as usize].1);
            return Some((found.cost(), numbers.collect()));
        }
    }
    unreachable!()
}

proptest! {
    #![proptest_config(config(2000))]

    /// Fares grow with time, so that queues form. At every instant a train leaves each hub for a
    /// planet of its own, or a few do, so that the results show what each queue offered then.
    #[test]
    fn every_threshold_gives_the_best_journeys(
        prices in list(prop_oneof![0..3u32, 0..9u32], HUBS as usize - 1),
        hops in list((0..HUBS + 3, 1..HUBS, 0..LAST, 1..3u32, 0..6u32), 0..70),
        (slope, spread) in (0..4u32, 1..7u32),
        windows in list((0..LAST, prop_oneof![0..4u32, 20..24u32, 0..LAST]), 0..50),
        probe_every in 1..12usize,
        (at, by) in (prop_oneof![Just(0), 0..20u32], prop_oneof![Just(u32::MAX), 40..2 * LAST]),
        destinations in list(any::<u32>(), 6),
    ) {
        let mut prices = [vec![0], prices].concat();
        let hop = |(from, to, departs, takes, fare): (u32, u32, u32, u32, u32)| {
            let (from, fare) = (from.saturating_sub(3), fare % spread + slope * departs / 2);
            Train { from, to, departs, arrives: departs + takes, fare }
        };
        let mut trains: Vec<Train> = hops.into_iter().map(hop).collect();
        for departs in (0..2 * LAST).step_by(probe_every) {
            for from in 1..HUBS {
                let to = prices.len() as u32;
                trains.push(Train { from, to, departs, arrives: departs + 1, fare: 0 });
                prices.push(0);
            }
        }
        let meal = |(opens, lasts): (u32, u32)| Meal { opens, closes: opens + lasts };
        let meals: Vec<Meal> = windows.into_iter().map(meal).collect();

        let timetable = Timetable::new(&prices, &trains, &meals);
        let expected = by_recurrence(&timetable, at, by);
        let costs = Vec::from_iter(expected.iter().map(|best| best.as_ref().map(|best| best.0)));
        let query = Query::new(timetable).at(at).by(by);
        for thresholds in THRESHOLDS {
            FORCED_THRESHOLDS.set(Some(thresholds));
            let mut found = [None; 256];
            let found = query.costs(&mut [0xA5; 16_000], &mut found)?;
            prop_assert_eq!(found, &costs, "{:?}", thresholds);
            for to in destinations.iter().map(|to| to % prices.len() as u32) {
                let (query, expected) = (query.to(to), &expected[to as usize]);
                prop_assert_eq!(&by_query(query), expected, "{:?}", thresholds);
                let scanned = by_scan(query, &timetable, 1 + to as usize);
                prop_assert_eq!(&scanned, expected, "scan, {:?}", thresholds);
            }
        }
    }
}
