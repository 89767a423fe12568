//! The arena's size is exact and known in advance, and nothing else about it matters.

use std::ops::ControlFlow;

use startrain::{Error, MAX_COUNT, Meal, Query, Train, arena_bytes, itinerary_arena_bytes};
use static_cell::ConstStaticCell;

use crate::common::instance::{Instance, Rng};
use crate::common::shapes::{SHAPES, generate};
use crate::common::textbook;

const LIMIT: usize = MAX_COUNT as usize;

fn answer(instance: &Instance) -> Result<Option<u64>, Error> {
    Ok(textbook::costs(instance.timetable(), 0).pop().unwrap())
}

#[test]
fn a_static_of_the_const_size_solves_full_size_on_a_tiny_stack() {
    const BYTES: usize = itinerary_arena_bytes(100_000, 100_000, 100_000).unwrap();
    static ARENA: ConstStaticCell<[u8; BYTES]> = ConstStaticCell::new([0; BYTES]);
    let arena = ARENA.take();
    for name in ["relay", "grind"] {
        let instance = generate(name, 1, 100_000).unwrap();
        let (_, mut trains, mut meals) = instance.itinerary_buffers();
        let query = Query::new(instance.timetable());
        let solve = || {
            let found = query.itinerary(arena, &mut trains[..], &mut meals[..]).unwrap().unwrap();
            (query.cost(arena), query.check(found.trains()).map(Some))
        };
        let tiny = std::thread::Builder::new().stack_size(16 * 1024);
        let costs = std::thread::scope(|s| tiny.spawn_scoped(s, solve).unwrap().join().unwrap());
        assert_eq!(costs, (answer(&instance), answer(&instance)));
    }
}

#[test]
fn the_exact_size_works_and_one_byte_less_is_refused() {
    let train = Train { from: 0, to: 0, departs: 1, arrives: 2, fare: 3 };
    let small = [1, 2, 63].into_iter().flat_map(|n| [0, 1, 64].map(|m| (n, m)));
    let small = small.flat_map(|(n, m)| [0, 1, 65].map(|w| (n, m, w)));
    for (n, m, w) in small.chain([(LIMIT, 0, 0), (1, LIMIT, 0), (1, 0, LIMIT)]) {
        let meals = vec![Meal { opens: 5, closes: 5 }; w];
        let instance = Instance { prices: vec![7; n], trains: vec![train; m], meals };
        let (query, cost) = (Query::new(instance.timetable()).to(0), 7 * w as u64);

        let mut arena = instance.arena();
        let bytes = arena.len();
        assert_eq!(query.cost(&mut arena[..]), Ok(Some(cost)));
        let Err(Error::ArenaTooSmall { needed, given, .. }) = query.cost(&mut arena[1..]) else {
            panic!("{n} {m} {w} accepted a short arena");
        };
        assert_eq!((needed, given), (bytes, bytes - 1));

        let (mut arena, mut trains, mut meals) = instance.itinerary_buffers();
        assert_eq!(arena.len(), bytes + 4 * m);
        let mut ask = |arena: &mut [u8]| {
            Ok(query.itinerary(arena, &mut trains[..], &mut meals[..])?.map(|found| found.cost()))
        };
        assert_eq!(ask(&mut arena), Ok(Some(cost)));
        let short = ask(&mut arena[1..]);
        assert!(matches!(short, Err(Error::ArenaTooSmall { needed, .. }) if needed == arena.len()));
    }
}

#[test]
fn the_size_in_the_error_succeeds_at_once() {
    let instance = generate("hub", 1, 500).unwrap();
    let query = Query::new(instance.timetable());
    let Err(Error::ArenaTooSmall { needed, given: 0, .. }) = query.cost(&mut []) else {
        panic!("an empty arena was not refused");
    };
    assert_eq!(query.cost(&mut vec![0; needed][..]), answer(&instance));
}

#[test]
fn the_size_never_falls_as_a_count_grows() {
    for (a, b) in [(0, 0), (100, 1000), (LIMIT, 0), (0, LIMIT), (LIMIT, LIMIT)] {
        assert!((0..=LIMIT).map(|n| arena_bytes(n, a, b).unwrap()).is_sorted());
        assert!((0..=LIMIT).map(|m| arena_bytes(a, m, b).unwrap()).is_sorted());
        assert!((0..=LIMIT).map(|w| arena_bytes(a, b, w).unwrap()).is_sorted());
    }
}

#[test]
fn there_is_no_size_past_the_limit() {
    for past in [LIMIT + 1, u32::MAX as usize, usize::MAX / 2 + 1, usize::MAX] {
        for (n, m, w) in [(past, 0, 0), (1, past, 0), (1, 0, past)] {
            assert_eq!((arena_bytes(n, m, w), itinerary_arena_bytes(n, m, w)), (None, None));
        }
    }
}

#[test]
fn any_alignment_works_and_nothing_outside_is_touched() {
    let instance = generate("grind", 1, 301).unwrap();
    let (arena, mut trains, mut meals) = instance.itinerary_buffers();
    let query = Query::new(instance.timetable());
    for offset in 0..64 {
        let mut memory = vec![0x5A; arena.len() + 128];
        let inside = &mut memory[offset..][..arena.len()];
        assert_eq!(query.cost(&mut inside[..instance.arena().len()]), answer(&instance));
        let found = query.itinerary(inside, &mut trains[..], &mut meals[..]);
        assert_eq!(found.map(|found| found.map(|journey| journey.cost())), answer(&instance));
        memory.drain(offset..offset + arena.len());
        assert_eq!(memory, [0x5A; 128]);
    }
}

#[test]
fn one_dirty_arena_serves_hundreds_of_solves_errors_and_cancellations() {
    let mut rng = Rng(5);
    let bytes = arena_bytes(700, 700, 700).unwrap();
    let mut arena: Vec<u8> = (0..bytes).map(|_| rng.between(0, 255) as u8).collect();
    for (round, (name, _)) in (0..600).zip(SHAPES.iter().cycle()) {
        let instance = generate(name, round, rng.between(8, 700)).unwrap();
        let query = Query::new(instance.timetable());
        match round % 7 {
            0 => assert!(query.to(9999).cost(&mut arena[..]).is_err()),
            1 => arena.fill(0xFF),
            2 => arena.fill(0),
            _ => {
                let fickle = || match rng.between(0, 30) {
                    0 => ControlFlow::Break(()),
                    _ => ControlFlow::Continue(()),
                };
                let result = query.progress(fickle).cost(&mut arena[..]);
                assert!(result == Err(Error::Cancelled) || result == answer(&instance));
            }
        }
        assert_eq!(query.cost(&mut arena[..]), answer(&instance), "{name} in round {round}");
    }
}
