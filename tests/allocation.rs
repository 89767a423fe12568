//! What is allocated, seen through an allocator that counts and can refuse.

mod common;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use common::shapes::generate;
use startrain::railway::{Departure, DepartureBoard, Leg, Question, Railway};
use startrain::text::Reader;
use startrain::{FixedTimetable, Query};

thread_local! {
    static REQUESTS: Cell<usize> = const { Cell::new(0) };
    static REFUSING: Cell<bool> = const { Cell::new(false) };
}

struct Spy;

// SAFETY: every block comes from `System` and goes back to it.
unsafe impl GlobalAlloc for Spy {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        REQUESTS.set(REQUESTS.get() + 1);
        if REFUSING.get() { std::ptr::null_mut() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static SPY: Spy = Spy;

fn requests_of(work: impl FnOnce()) -> usize {
    let before = REQUESTS.get();
    work();
    REQUESTS.get() - before
}

#[test]
fn the_spy_sees_allocations() {
    assert_eq!(requests_of(|| drop(std::hint::black_box(Box::new(1)))), 1);
}

#[test]
fn no_query_allocates() {
    let instance = generate("grind", 1, 100_000).unwrap();
    let (mut arena, mut trains, mut meals) = instance.itinerary_buffers();
    let mut costs = vec![None; instance.prices.len()];
    let query = Query::new(instance.timetable());
    let ask = || {
        let cost = query.cost(&mut arena[..]).unwrap();
        assert_eq!(query.costs(&mut arena[..], &mut costs[..]).unwrap().last(), Some(&cost));
        let found = query.itinerary(&mut arena[..], &mut trains[..], &mut meals[..]).unwrap();
        assert_eq!(query.check(found.unwrap().trains()).ok(), cost);
    };
    assert_eq!(requests_of(ask), 0);
}

#[test]
fn no_scan_allocates() {
    let instance = generate("railway", 1, 27_000).unwrap();
    let (mut arena, mut trail) = (instance.scan_arena(), [0; 5000]);
    let (_, mut trains, mut meals) = instance.itinerary_buffers();
    let ask = || {
        let mut scan =
            instance.scan(Query::new(instance.timetable()), &mut arena, &mut trail).unwrap();
        let cost = scan.cost(instance.last_planet()).unwrap();
        let found = scan.itinerary(&instance.trains, &mut trains[..], &mut meals[..]).unwrap();
        assert_eq!(Some(found.unwrap().cost()), cost);
    };
    assert_eq!(requests_of(ask), 0);
}

#[test]
fn nothing_about_a_railway_allocates() {
    let (mut arena, mut legs, mut rows) = ([0; 4096], [Leg::BLANK; 9], [Departure::BLANK; 3]);
    let ask = || {
        let railway = Railway::open(include_bytes!("data/railway-v2.rail")).unwrap();
        let [from, to] = ["Alder", "Elm"].map(|name| railway.find(name).unwrap());
        let by = railway.clock(to).parse_time("2027-03-02T12:00").unwrap();
        let question = Question::arriving(&railway, from, to, by).at(by - 2 * 86_400);
        let meals = [question.daily_meals(30_000, 31_000).next().unwrap()];
        let journeys = question.meals(&meals).journeys(&mut arena, &mut legs);
        let legs = journeys.flat_map(|journey| journey.unwrap().legs());
        assert_eq!(legs.flat_map(|leg| railway.calls(leg)).count(), 10);
        let rows = DepartureBoard::new(&railway, from, by - 86_400).to(to).list(&mut rows).unwrap();
        assert_eq!((railway.headsign(rows[0].call()), railway.lines(to).count()), ("The east", 1));
    };
    assert_eq!(requests_of(ask), 0);
}

#[test]
fn the_reader_does_not_allocate() {
    let instance = generate("mesh", 1, 200).unwrap();
    let (text, mut store) = (instance.to_string(), FixedTimetable::<200, 200, 200>::new());
    let read = || {
        let mut reader = Reader::new(&mut store);
        reader.feed(text.as_bytes()).and_then(|()| reader.finish()).unwrap();
    };
    assert_eq!(requests_of(read), 0);
    assert_eq!(store.as_timetable(), instance.timetable());
}

#[cfg(feature = "alloc")]
mod heap {
    use startrain::{Error, Meal, OwnedTimetable, Train, contest};

    use super::*;

    fn starved<T>(work: impl FnOnce() -> Result<T, Error>) -> u64 {
        REFUSING.set(true);
        let result = work().map(drop);
        REFUSING.set(false);
        let Err(Error::OutOfMemory { bytes, .. }) = result else { panic!("{result:?}") };
        bytes
    }

    #[test]
    fn a_failed_allocation_is_an_error() {
        let instance = generate("relay", 1, 50).unwrap();
        let (query, bytes) = (Query::new(instance.timetable()), instance.arena().len() as u64);
        let (mut arena, mut trains, _) = instance.itinerary_buffers();
        assert_eq!(starved(|| startrain::solve(instance.timetable())), bytes);
        assert_eq!(starved(|| query.cost(&mut vec![])), bytes);
        let ask = || query.itinerary(&mut arena[..], &mut trains[..], &mut vec![]).map(drop);
        assert_eq!(starved(ask), 50 * 16);
        assert_eq!(starved(|| OwnedTimetable::new().push_planet(1)), 4);
        assert_eq!(starved(|| OwnedTimetable::new().push_train(Train::default())), 20);
        assert_eq!(starved(|| OwnedTimetable::new().push_meal(Meal::default())), 8);
        let none = &[];
        let ask = || contest::solve(2, 0, 0, &[1, 1], none, none, none, none, none, none, none);
        assert_eq!(starved(ask), 8);
    }

    /// The recipe in the documentation of `Buffer`.
    #[cfg(feature = "bumpalo")]
    #[test]
    fn a_bump_that_is_capped_and_reset_never_grows() {
        let instance = generate("grind", 1, 100_000).unwrap();
        let query = Query::new(instance.timetable());
        let (cost, bytes) = (query.cost(&mut vec![]).unwrap(), instance.arena().len());

        let mut bump = bumpalo::Bump::try_with_capacity(bytes).unwrap();
        bump.set_allocation_limit(Some(bump.allocated_bytes()));
        assert!(bump.allocated_bytes() < bytes + 8192);
        let ask = || {
            for _ in 0..4 {
                assert_eq!(query.cost(&mut bump), Ok(cost));
                assert!(matches!(query.cost(&mut &bump), Err(Error::OutOfMemory { .. })));
                bump.reset();
            }
        };
        assert_eq!(requests_of(ask), 0);

        // The two limits that it warns of.
        bump.set_allocation_limit(Some(0));
        assert_eq!([query.cost(&mut bump), query.cost(&mut bump)], [Ok(cost); 2]);
        let mut empty = bumpalo::Bump::new();
        empty.set_allocation_limit(Some(bytes));
        assert!(matches!(query.cost(&mut empty), Err(Error::OutOfMemory { .. })));
    }

    #[test]
    fn a_header_past_the_limit_is_refused_before_any_allocation() {
        let mut store = OwnedTimetable::new();
        let read = || assert!(Reader::new(&mut store).feed(b"1000 1000 1000001\n").is_err());
        assert_eq!(requests_of(read), 0);
    }
}
