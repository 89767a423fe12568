//! The solver against the brute force, or the textbook solution where journeys are too many.

#![no_main]

#[path = "../../tests/common/brute.rs"]
mod brute;
#[path = "../../tests/common/textbook.rs"]
mod textbook;
#[path = "../../tests/common/verify.rs"]
mod verify;

use startrain::{Meal, Query, Timetable, Train};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[shape, scale, slope, a, b, c, d], rest)) = bytes.split_first_chunk() else {
        return;
    };
    let planets = 1 + u32::from(shape % 4);
    let (origin, destination) = (u32::from(shape >> 2) % planets, u32::from(shape >> 5) % planets);
    let (tick, coin) = (1u32 << ((scale % 16) * 3 / 2), 1u32 << (scale >> 4));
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
    let oracle = if trains.len() <= 10 { brute::costs } else { textbook::costs };
    let expected = oracle(timetable, origin);
    let query = Query::new(timetable).from(origin).to(destination);
    assert_eq!(query.costs(&mut vec![], &mut vec![]), Ok(&expected[..]));

    let (mut taken, mut served) = (vec![], vec![]);
    let found = query.itinerary(&mut vec![], &mut taken, &mut served).unwrap();
    assert_eq!(found.map(|journey| journey.cost()), expected[destination as usize]);
    if let Some(journey) = found {
        verify::itinerary(timetable, origin, destination, journey);
    }
});
