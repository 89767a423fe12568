//! What only a scan has: refused trains, a pool that can run out, a trail and replays.

use std::cell::Cell;

use startrain::{
    Error, MAX_COUNT, Meal, Peaks, Place, Query, Scan, Serving, Timetable, Train, scan_arena_bytes,
};

use crate::common::instance::{Instance, Rng};
use crate::common::shapes::{SHAPES, generate};
use crate::common::textbook;
use crate::common::trip::Trip;

fn hop(from: u32, departs: u32) -> Train {
    Train { from, to: from + 1, departs, arrives: departs + 1, fare: 1 }
}

fn all_costs(
    instance: &Instance,
    arena: &mut [u8],
    trail: &mut [u32],
) -> Result<Vec<Option<u64>>, Error> {
    let mut scan = instance.scan(Query::new(instance.timetable()), arena, trail)?;
    scan.costs(&mut vec![None; instance.prices.len()][..]).map(Vec::from)
}

#[test]
fn a_refused_train_is_named_and_the_scan_goes_on() {
    let trains =
        [hop(0, 10), hop(2, 99), hop(1, 9), Train { arrives: 5, ..hop(1, 99) }, hop(1, 11)];
    let (mut arena, mut trail) = ([0; 1024], [0; 1]);
    let query = Query::new(Timetable::new(&[1; 3], &[], &[]));
    let mut scan = Scan::with_trail(query, &mut arena, &mut trail).unwrap();
    let refusals = trains.iter().filter_map(|&train| Some(scan.push(train).err()?.to_string()));
    assert_eq!(
        Vec::from_iter(refusals),
        [
            "train 1 names planet 3, but the planets are numbered 0 to 2",
            "train 2 is out of order: it departs at 9, but comes after one that departs at 10",
            "train 3 arrives at 5, which is not after it departs at 99",
        ]
    );
    assert!(matches!(scan.cost(3), Err(Error::UnknownEndpoint { planet: 3, planets: 3, .. })));
    assert!(matches!(scan.costs(&mut [None; 2]), Err(Error::NoRoom { needed: 3, .. })));
    let (mut taken, mut meals) = ([0; 2], [Serving::BLANK; 0]);
    assert_eq!(scan.itinerary(trains, &mut taken, &mut meals).unwrap().unwrap().trains(), [0, 4]);
}

#[test]
fn a_scan_checks_the_meals_and_options_but_not_the_trains_of_its_query() {
    let start = |meals, at| {
        let query = Query::new(Timetable::new(
            &[1],
            &[Train { from: 7, to: 7, departs: 0, arrives: 0, fare: 0 }],
            meals,
        ));
        Scan::new(query.at(at).by(5), &mut [0; 1024]).and_then(|mut scan| scan.cost(0))
    };
    assert_eq!(start(&[Meal { opens: 9, closes: 9 }], 5), Ok(Some(1)));
    assert!(matches!(start(&[Meal { opens: 9, closes: 8 }], 5), Err(Error::MealTimes { .. })));
    assert!(matches!(start(&[], 6), Err(Error::DeadlineBeforeStart { .. })));
}

#[test]
fn a_million_trains_take_a_few_hundred_bytes_and_one_more_is_refused() {
    let mut arena = [0; scan_arena_bytes(2, 0, 1, 0).unwrap()];
    assert!(arena.len() < 400);
    let mut scan = Scan::new(Query::new(Timetable::new(&[1; 2], &[], &[])), &mut arena).unwrap();
    for departs in 0..MAX_COUNT {
        scan.push(Train { fare: u32::MAX - departs, ..hop(0, departs) }).unwrap();
    }
    assert!(matches!(scan.push(hop(0, MAX_COUNT)), Err(Error::TooMany { count: 1_000_001, .. })));
    assert_eq!(scan.cost(1), Ok(Some(u64::from(u32::MAX - (MAX_COUNT - 1)))));
}

/// Every planet but the origin has a member for each of `open` meals and one more, while `crowd`
/// trains are under way. Then ever cheaper trains keep the collector busy.
fn at_the_bound(planets: u32, open: u32, crowd: u32) -> Instance {
    const LATE: u32 = 1_000_000;
    let mut instance = Instance { prices: vec![10; planets as usize], ..Instance::default() };
    instance.prices[0] = 0;
    instance.prices.push(0);
    let mut add = |to, departs, arrives, fare| {
        instance.trains.push(Train { from: 0, to, departs, arrives, fare });
    };
    for round in 0..=open {
        let now = |planet| round * planets + planet;
        (1..planets).for_each(|to| add(to, now(to), now(to) + 1, round));
    }
    let busy = (open + 1) * planets + 1;
    (1..crowd).for_each(|_| add(planets, busy, LATE, LATE));
    (0..5000).for_each(|tick| add(planets, busy + tick, busy + tick + 1, LATE - 1 - tick));
    let meal = |round| Meal { opens: round * planets + 1, closes: LATE };
    instance.meals = (1..=open).map(meal).collect();
    instance
}

#[test]
fn the_guaranteed_arena_is_enough_at_the_bound_and_not_much_less_is() {
    for (planets, open, crowd) in
        [(400, 0, 1), (200, 1, 1), (100, 30, 1), (2, 0, 900), (90, 9, 700)]
    {
        let instance = at_the_bound(planets, open, crowd);
        let peaks = Peaks::of(instance.timetable(), &mut vec![0; 1 << 18][..]).unwrap();
        assert_eq!((peaks.under_way(), peaks.open_meals()), (crowd as usize, open as usize));

        let (mut arena, expected) =
            (instance.scan_arena(), textbook::costs(instance.timetable(), 0));
        let less = arena.len() * 5 / 6;
        for trail in [&mut [][..], &mut [0]] {
            assert_eq!(all_costs(&instance, &mut arena, trail), Ok(expected.clone()));
            let short = all_costs(&instance, &mut arena[..less], trail);
            assert!(matches!(short, Err(Error::ArenaFull { .. })), "{planets} {open} {crowd}");
        }
    }
}

/// Each fare is what waiting since the arrival before would have cost, so all of them tie.
#[test]
fn a_collection_keeps_only_the_latest_of_equals() {
    let instance = Instance {
        prices: vec![0, 1],
        trains: (0..500).map(|fare| Train { fare, ..hop(0, 10 * fare) }).collect(),
        meals: (0..500).map(|i| Meal { opens: 10 * i + 5, closes: 10 * i + 6 }).collect(),
    };
    let costs = all_costs(&instance, &mut instance.scan_arena(), &mut [0]);
    assert_eq!(costs, Ok(vec![Some(0), Some(500)]));
}

#[test]
fn any_smaller_arena_gives_the_right_costs_or_says_that_it_is_too_small() {
    let mut full = 0;
    for (name, _) in SHAPES {
        let instance = generate(name, 1, 400).unwrap().sorted();
        let expected = textbook::costs(instance.timetable(), 0);
        let (mut memory, mut least) = (vec![0xA5; 40_000], None);
        let mut answered = 0;
        for bytes in (0..20_000).step_by(37) {
            let arena = &mut memory[bytes % 8..][..bytes];
            match all_costs(&instance, arena, &mut [0]) {
                Ok(costs) => {
                    assert_eq!(costs, expected, "{name} in {bytes}");
                    answered += 1;
                }
                Err(Error::ArenaFull { .. }) => full += 1,
                Err(Error::ArenaTooSmall { needed, given, .. }) => {
                    assert!(
                        given == bytes && given < needed && *least.get_or_insert(needed) == needed
                    );
                }
                Err(error) => panic!("{name} in {bytes}: {error}"),
            }
        }
        assert!(answered > 0, "{name}");
        let query = Query::new(instance.timetable());
        assert!(Scan::new(query, &mut memory[1..][..least.unwrap()]).is_ok());
        assert!(Scan::new(query, &mut memory[..least.unwrap() - 1]).is_err());
    }
    assert!(full > 100, "{full}");
}

#[test]
fn a_full_arena_ends_the_scan() {
    let mut arena = [0; scan_arena_bytes(2, 0, 1, 0).unwrap()];
    let mut scan = Scan::new(Query::new(Timetable::new(&[1; 2], &[], &[])), &mut arena).unwrap();
    let error = (0..9).try_for_each(|_| scan.push(hop(0, 1))).unwrap_err();
    assert_eq!(error.to_string(), "the scan's arena is full at train 4");
    assert_eq!((scan.push(hop(0, 9)), scan.cost(1)), (Err(error), Err(error)));
    assert_eq!((scan.costs(&mut [None; 2]), scan.trains(&mut [0; 9])), (Err(error), Err(error)));
    assert_eq!(scan.itinerary([hop(0, 1)], &mut [0; 9], &mut [Serving::BLANK; 0]), Err(error));
}

#[test]
fn without_replay_a_short_trail_says_what_is_enough_and_the_cost_stands() {
    let instance = Instance {
        prices: vec![7; 11],
        trains: (0..10).map(|from| hop(from, 10 * from)).collect(),
        meals: vec![Meal { opens: 35, closes: 36 }, Meal { opens: 35, closes: 40 }],
    };
    let query = Query::new(instance.timetable()).from(2).to(8).at(15).by(75);
    let (mut arena, mut trains) = (instance.scan_arena(), [0; 9]);
    for (given, message) in [
        (0, "the scan was started without a trail: one for 6 trains is enough"),
        (5, "the trail needs room for 6 trains, but has room for 5"),
    ] {
        let mut trail = vec![0; given];
        let mut scan = instance.scan(query, &mut arena, &mut trail).unwrap();
        assert_eq!(scan.trains(&mut trains).unwrap_err().to_string(), message);
        assert_eq!(scan.cost(8), Ok(Some(13)));
    }

    let mut trail = [0; 6];
    let mut scan = instance.scan(query, &mut arena, &mut trail).unwrap();
    assert!(matches!(scan.trains(&mut [0; 5]), Err(Error::NoRoom { needed: 6, given: 5, .. })));
    assert_eq!(scan.trains(&mut trains), Ok(Some(&[2, 3, 4, 5, 6, 7][..])));

    // The documented way to serve the meals.
    let journey = Timetable::new(&instance.prices, &instance.trains[2..8], &instance.meals);
    let (query, mut meals) = (Query::new(journey).from(2).to(8).at(15).by(75), [Serving::BLANK; 2]);
    let served = query.itinerary(&mut [0; 1024], &mut trains, &mut meals).unwrap().unwrap();
    assert_eq!(served.cost(), 13);
    assert_eq!(meals.map(|meal| meal.place), [Place::Planet(4), Place::Train(2)]);
}

#[test]
fn staying_put_and_no_journey_need_no_trail() {
    let instance = Instance { prices: vec![1; 3], trains: vec![hop(0, 1)], meals: vec![] };
    let (query, mut arena) = (Query::new(instance.timetable()), instance.scan_arena());
    let mut trains = |to| {
        instance
            .scan(query.to(to), &mut arena, &mut [])?
            .trains(&mut [0; 1])
            .map(|found| found.map(<[u32]>::len))
    };
    assert_eq!([trains(0), trains(2)], [Ok(Some(0)), Ok(None)]);
    let scan = instance.scan(query.to(1), &mut arena, &mut []).unwrap();
    let found = scan.itinerary(&instance.trains, &mut [0; 1], &mut [Serving::BLANK; 0]).map(drop);
    assert!(matches!(found, Err(Error::TrailTooShort { needed: 1, given: 0, .. })));
}

#[test]
fn the_passes_follow_the_documented_formula() {
    for (count, doubled) in [(1, 1), (100, 1), (2000, 1), (2100, 2)] {
        let trains = (0..count as u32).map(|from| hop(from, from)).collect();
        let instance = Instance { prices: vec![1; count + 1], trains, meals: vec![] };
        let (mut arena, (_, mut trains, mut meals)) =
            (instance.scan_arena(), instance.itinerary_buffers());
        for length in [1 + count / 9, count.div_ceil(2), (count - 1).max(1), count] {
            let (mut trail, reads) = (vec![0; length], Cell::new(0));
            let scan =
                instance.scan(Query::new(instance.timetable()), &mut arena, &mut trail).unwrap();
            let replay = instance
                .trains
                .iter()
                .inspect(|t| reads.set(reads.get() + usize::from(t.from == 0)));
            let found = scan.itinerary(replay, &mut trains[..], &mut meals[..]).unwrap().unwrap();
            assert_eq!(found.trains(), Vec::from_iter(0..count as u32));
            // The pushes were one pass, and one of these reads only serves the meals.
            let most = count.div_ceil(length);
            assert!((most..=doubled * most).contains(&reads.get()), "{count} {length} {reads:?}");
        }
    }
}

#[test]
fn a_replay_of_other_trains_is_an_error_or_a_true_journey() {
    let (mut rng, mut refused) = (Rng(4), 0);
    for (round, (name, _)) in (0..3000).zip(SHAPES.iter().cycle()) {
        let instance = generate(name, round, 40).unwrap().sorted();
        let mut other = instance.clone();
        let index = rng.between(0, other.trains.len() as u32 - 1) as usize;
        match round % 5 {
            0 => other.trains.truncate(index),
            1 => drop(other.trains.remove(index)),
            2 => other.trains[index].fare = rng.between(0, 9),
            3 => other.trains[index].to = rng.between(0, 9),
            _ => rng.shuffle(&mut other.trains),
        }
        let trip = Trip::between(0, instance.last_planet());
        let (mut arena, mut trail) = (vec![0; 9000], vec![round as u32 % 40; 3]);
        let mut scan =
            instance.scan(trip.query(instance.timetable()), &mut arena, &mut trail).unwrap();
        let (cost, (_, mut trains, mut meals)) =
            (scan.cost(trip.to).unwrap(), instance.itinerary_buffers());
        match scan.itinerary(&other.trains, &mut trains[..], &mut meals[..]) {
            Ok(None) => assert_eq!(cost, None),
            Ok(Some(found)) => {
                let rides = found.trains().iter().map(|&train| other.trains[train as usize]);
                let only = Instance { trains: rides.collect(), ..other.clone() };
                let all = Vec::from_iter(0..only.trains.len() as u32);
                assert_eq!(trip.query(only.timetable()).check(&all).ok(), cost, "{name} {round}");
            }
            Err(Error::ReplayDiffers) => refused += 1,
            Err(error) => panic!("{name} {round}: {error}"),
        }
    }
    assert!(refused > 500, "{refused}");
}
