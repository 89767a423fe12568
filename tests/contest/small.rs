//! Thousands of small timetables, full of ties and zeros, against the brute force.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use startrain::{Error, Meal, Peaks, Scan, Timetable, Train};

use crate::common::instance::Instance;
use crate::common::trip::Trip;
use crate::common::{brute, textbook, verify};

/// Mostly tiny amounts, so that costs tie, and sometimes the largest.
fn amount() -> impl Strategy<Value = u32> + Clone {
    prop_oneof![4 => 0..2u32, 4 => 0..4u32, 3 => 0..40u32, 1 => u32::MAX - 1..=u32::MAX]
}

/// An instance and a trip. Times are a few instants, at either end of `u32` or spread over it.
fn instances() -> impl Strategy<Value = (Instance, Trip)> {
    const LAST: u32 = 15;
    let clocks = prop_oneof![Just((0, 1)), Just((u32::MAX - LAST, 1)), Just((0, u32::MAX / LAST))];
    (1..5u32, clocks).prop_flat_map(|(planets, (start, tick))| {
        let time = move |instant: u32| start + instant.min(LAST) * tick;
        let train = (0..planets, 0..planets, 0..LAST, 1..4u32, amount()).prop_map(
            move |(from, to, departs, takes, fare)| Train {
                from,
                to,
                departs: time(departs),
                arrives: time(departs + takes),
                fare,
            },
        );
        let meal = (0..=LAST, prop_oneof![0..2u32, 0..LAST]).prop_map(move |(opens, lasts)| Meal {
            opens: time(opens),
            closes: time(opens + lasts),
        });
        let instance = (vec(amount(), planets as usize), vec(train, 0..13), vec(meal, 0..12))
            .prop_map(|(prices, trains, meals)| Instance { prices, trains, meals });
        let window = prop_oneof![
            Just((0, u32::MAX)),
            (0..LAST / 2, 0..2 * LAST).prop_map(move |(at, lasts)| (time(at), time(at + lasts)))
        ];
        let trip = (0..planets, 0..planets, window).prop_map(|(from, to, (at, by))| Trip {
            from,
            to,
            at,
            by,
        });
        (instance, trip)
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(2024),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_cost_is_the_least_of_all_journeys((instance, trip) in instances()) {
        let best = brute::journeys(instance.timetable(), trip);
        let expected = Vec::from_iter(best.into_iter().map(|best| best.map(|(cost, _)| cost)));
        let query = trip.query(instance.timetable());
        let (mut arena, mut costs) = (instance.arena(), [None; 4]);
        prop_assert_eq!(query.costs(&mut arena[..], &mut costs)?, &expected[..]);
        for (&cost, planet) in expected.iter().zip(0..) {
            prop_assert_eq!(query.to(planet).cost(&mut arena[..])?, cost);
        }
    }

    #[test]
    fn the_two_oracles_agree((instance, trip) in instances()) {
        let solution = textbook::solve(instance.timetable(), trip);
        for (best, planet) in brute::journeys(instance.timetable(), trip).into_iter().zip(0..) {
            prop_assert_eq!(solution.journey(planet), best);
        }
    }

    #[test]
    fn every_itinerary_is_the_best_journey((instance, trip) in instances()) {
        let (mut arena, mut trains, mut meals) = instance.itinerary_buffers();
        for (best, to) in brute::journeys(instance.timetable(), trip).into_iter().zip(0..) {
            let (timetable, trip) = (instance.timetable(), Trip { to, ..trip });
            let query = trip.query(timetable);
            let found = query.itinerary(&mut arena[..], &mut trains[..], &mut meals[..])?;
            prop_assert_eq!(found.map(|found| verify::itinerary(timetable, trip, found)), best);
        }
    }

    #[test]
    fn a_scan_finds_every_cost_after_every_train((instance, trip) in instances()) {
        let instance = instance.sorted();
        let (mut arena, mut costs) = (instance.scan_arena(), [None; 4]);
        let mut scan = Scan::new(trip.query(instance.timetable()), &mut arena)?;
        for pushed in 0..=instance.trains.len() {
            let so_far = Timetable::new(&instance.prices, &instance.trains[..pushed], &instance.meals);
            let best = brute::journeys(so_far, trip);
            let expected = Vec::from_iter(best.into_iter().map(|best| best.map(|(cost, _)| cost)));
            prop_assert_eq!(scan.costs(&mut costs)?, &expected[..]);
            prop_assert_eq!(scan.cost(trip.to)?, expected[trip.to as usize]);
            instance.trains.get(pushed).map_or(Ok(()), |&train| scan.push(train))?;
        }
    }

    #[test]
    fn a_scan_finds_the_best_journey((instance, trip) in instances(), trail in 1..14usize) {
        let instance = instance.sorted();
        let (mut arena, mut trail) = (instance.scan_arena(), vec![0; trail]);
        let (_, mut trains, mut meals) = instance.itinerary_buffers();
        for (best, to) in brute::journeys(instance.timetable(), trip).into_iter().zip(0..) {
            let (timetable, trip) = (instance.timetable(), Trip { to, ..trip });
            let scan = instance.scan(trip.query(timetable), &mut arena, &mut trail)?;
            let found = scan.itinerary(&instance.trains, &mut trains[..], &mut meals[..])?;
            prop_assert_eq!(found.map(|found| verify::itinerary(timetable, trip, found)), best);
        }
    }

    #[test]
    fn the_peaks_are_those_of_the_busiest_instants((instance, _) in instances()) {
        let Instance { trains, meals, .. } = &instance;
        let under_way = |now| trains.iter().filter(|t| (t.departs..t.arrives).contains(&now)).count();
        let open = |now| meals.iter().filter(|m| (m.opens..=m.closes).contains(&now)).count();
        let peaks = Peaks::of(instance.timetable(), &mut [0xA5; 512])?;
        prop_assert_eq!(peaks.under_way(), trains.iter().map(|t| under_way(t.departs)).max().unwrap_or(0));
        prop_assert_eq!(peaks.open_meals(), meals.iter().map(|m| open(m.opens)).max().unwrap_or(0));
    }

    #[test]
    fn the_checker_prices_any_journey_and_refuses_the_first_bad_step(
        (instance, trip) in instances(),
        attempts in vec(0..13u32, 0..40),
    ) {
        let (mut journey, mut rides) = (vec![], Vec::<Train>::new());
        for train in attempts {
            let (planet, now) = rides.last().map_or((trip.from, 0), |ride| (ride.to, ride.arrives));
            let ride = instance.trains.get(train as usize);
            let query = trip.query(instance.timetable());
            journey.push(train);
            let checked = query.to(ride.map_or(0, |ride| ride.to)).check(&journey);
            let step = match (ride, checked) {
                (Some(&ride), Ok(cost)) => {
                    prop_assert!(ride.from == planet && now.max(trip.at) <= ride.departs);
                    prop_assert!(ride.arrives <= trip.by);
                    rides.push(ride);
                    prop_assert_eq!(cost, brute::price(instance.timetable(), trip, &rides));
                    continue;
                }
                (None, Err(Error::UnknownTrain { step, .. })) => step,
                (Some(ride), Err(Error::WrongPlanet { step, .. })) if ride.from != planet => step,
                (Some(ride), Err(Error::MissedTrain { step, .. })) if ride.departs < now => step,
                (Some(ride), Err(Error::BeforeStart { step, .. })) if ride.departs < trip.at => step,
                (Some(ride), Err(Error::PastDeadline { step, .. })) if ride.arrives > trip.by => step,
                other => panic!("{other:?} on planet {planet} at {now}"),
            };
            prop_assert_eq!(step, rides.len());
            journey.pop();
        }
    }
}
