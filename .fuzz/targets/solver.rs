//! Both drivers against the textbook solution, and that against the brute force on few trains.

#![no_main]
#![allow(dead_code, reason = "the tests use more of the oracles")]

#[path = "../../tests/common/brute.rs"]
mod brute;
#[path = "../../tests/common/textbook.rs"]
mod textbook;
#[path = "../../tests/common/trip.rs"]
mod trip;
#[path = "../../tests/common/verify.rs"]
mod verify;

use startrain::{Error, Meal, Peaks, Scan, Timetable, Train, scan_arena_bytes};
use trip::Trip;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[shape, scale, slope, at, lasts, a, b, c, d], rest)) = bytes.split_first_chunk()
    else {
        return;
    };
    let planets = 1 + u32::from(shape % 4);
    let (from, to) = (u32::from(shape >> 2) % planets, u32::from(shape >> 5) % planets);
    let (tick, coin) = (1u32 << ((scale % 16) * 3 / 2), 1u32 << (scale >> 4));
    let (at, by) =
        (u32::from(at) * tick, (u32::from(at) + 3 * u32::from(!lasts)).saturating_mul(tick));
    let trip = Trip { from, to, at, by };
    let prices = [a, b, c, d].map(|price| u32::from(price) * coin);

    let (mut trains, mut meals) = (vec![], vec![]);
    for record in rest.as_chunks::<4>().0 {
        let [kind, start, length, fare] = record.map(u32::from);
        let (from, to, begins) = ((kind >> 1) % planets, (kind >> 4) % planets, start * tick);
        if kind % 2 == 0 {
            // Fares that grow with time make queues form.
            let fare = (fare + start * u32::from(slope)) * coin;
            trains.push(Train {
                from,
                to,
                departs: begins,
                arrives: begins + length * tick + 1,
                fare,
            });
        } else {
            meals.push(Meal { opens: begins, closes: begins + length * tick });
        }
    }

    let timetable = Timetable::new(&prices[..planets as usize], &trains, &meals);
    let solution = textbook::solve(timetable, trip);
    let (costs, best) = (solution.costs(), solution.journey(to));
    if trains.len() <= 10 {
        assert_eq!(brute::journeys(timetable, trip)[to as usize], best);
    }
    let query = trip.query(timetable);
    assert_eq!(query.costs(&mut vec![], &mut vec![]), Ok(&costs[..]));

    let (mut taken, mut served) = (vec![], vec![]);
    let found = query.itinerary(&mut vec![], &mut taken, &mut served).unwrap();
    assert_eq!(found.map(|found| verify::itinerary(timetable, trip, found)), best);

    // The scan, in the guaranteed arena and in one that may be too small, with a short trail.
    trains.sort_by_key(|train| train.departs);
    let timetable = Timetable::new(&prices[..planets as usize], &trains, &meals);
    let best = textbook::solve(timetable, trip).journey(to);
    let peaks = Peaks::of(timetable, &mut vec![]).unwrap();
    let enough =
        scan_arena_bytes(planets as usize, meals.len(), peaks.under_way(), peaks.open_meals())
            .unwrap();
    for bytes in [enough, enough * (128 + usize::from(a / 2)) / 256] {
        let (mut arena, mut trail) = (vec![b; bytes], vec![0; 1 + usize::from(c)]);
        let scanned =
            Scan::with_trail(trip.query(timetable), &mut arena, &mut trail).and_then(|mut scan| {
                trains.iter().try_for_each(|&train| scan.push(train))?;
                assert_eq!(scan.costs(&mut vec![]), Ok(&costs[..]));
                scan.itinerary(&trains, &mut taken, &mut served)
            });
        match scanned {
            Err(Error::ArenaTooSmall { .. } | Error::ArenaFull { .. }) if bytes < enough => {}
            found => assert_eq!(
                found.unwrap().map(|found| verify::itinerary(timetable, trip, found)),
                best
            ),
        }
    }
});
