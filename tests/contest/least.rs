//! The least arena that a scan reports, against scans in arenas of that size.

use startrain::{Error, Query, Scan, Timetable, Train};

use crate::common::instance::{Instance, Rng};
use crate::common::shapes::{SHAPES, generate};

/// The report after `instance`'s trains, from a scan in so many bytes.
fn least_in(
    instance: &Instance,
    query: Query<'_>,
    bytes: usize,
    trail: usize,
) -> Result<usize, Error> {
    let (mut arena, mut trail) = (vec![0xA5; bytes], vec![0; trail]);
    instance.scan(query, &mut arena, &mut trail)?.least_arena_bytes(&instance.trains)
}

#[test]
fn that_size_serves_and_a_byte_less_does_not() {
    let mut rng = Rng(5);
    for (seed, (name, _)) in (0..330).zip(SHAPES.iter().cycle()) {
        let size = if seed < 11 { 3000 } else { rng.between(8, 400) };
        let instance = generate(name, seed, size).unwrap().sorted();
        let (timetable, promised) = (instance.timetable(), instance.scan_arena().len());
        let queries = [Query::new(timetable), instance.random_trip(&mut rng).query(timetable)];
        for (query, trail) in queries.into_iter().flat_map(|query| [(query, 0), (query, 1)]) {
            let least = least_in(&instance, query, promised, trail).unwrap();
            assert!(least <= promised, "{name} {seed}");
            assert!(least_in(&instance, query, least, 50 * trail).is_ok(), "{name} {seed}");
            let short = least_in(&instance, query, least - 1, trail);
            let is_short =
                matches!(short, Err(Error::ArenaFull { .. } | Error::ArenaTooSmall { .. }));
            assert!(is_short, "{name} {seed}: {short:?}");
        }
    }
}

#[test]
fn on_small_shapes_it_is_the_least_of_all_sizes_and_serves_for_an_itinerary() {
    for (name, _) in SHAPES {
        let instance = generate(name, 1, 300).unwrap().sorted();
        let (query, mut arena) = (Query::new(instance.timetable()), instance.scan_arena());
        let least = least_in(&instance, query, arena.len(), 1).unwrap();
        assert_eq!(least_in(&instance, query, 10 * arena.len(), 1), Ok(least), "{name}");
        // A cell takes 23 bytes.
        for bytes in (0..least).rev().step_by(23) {
            assert!(instance.scan(query, &mut arena[..bytes], &mut [0]).is_err(), "{name} {bytes}");
        }

        let ((mut large, mut trains, mut meals), mut trail) =
            (instance.itinerary_buffers(), [0; 9]);
        let scan = instance.scan(query, &mut arena[..least], &mut trail).unwrap();
        let found = scan.itinerary(&instance.trains, &mut trains[..], &mut meals[..]).unwrap();
        assert_eq!(Ok(found.map(|found| found.cost())), query.cost(&mut large[..]), "{name}");
    }
}

#[test]
fn it_counts_only_the_trains_so_far_and_refuses_another_replay() {
    // All are under way together, so each takes a cell. The second is refused.
    let train = |departs| Train { from: 0, to: 1, departs, arrives: 99, fare: 99 - departs };
    let trains = [5, 1, 6, 7, 8].map(train);
    let least = |pushed: usize, replay: &[Train]| {
        let mut arena = [0; 1024];
        let mut scan = Scan::new(Query::new(Timetable::new(&[1; 2], &[], &[])), &mut arena)?;
        trains[..pushed].iter().for_each(|&train| _ = scan.push(train));
        scan.least_arena_bytes(replay)
    };
    let sizes = [0, 1, 2, 3, 4, 5].map(|pushed| least(pushed, &trains).unwrap());
    assert_eq!(sizes.map(|bytes| bytes - sizes[0]), [0, 0, 0, 23, 46, 69]);
    assert_eq!(least(5, &trains[..4]), Err(Error::ReplayDiffers));
    assert_eq!(least(3, &trains[2..]), Err(Error::ReplayDiffers));
}
