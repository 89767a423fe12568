//! The progress hook is called throughout, and can stop the work anywhere.

use std::ops::ControlFlow;

use startrain::{Error, Meal, Query, Train};

use crate::common::instance::Instance;
use crate::common::shapes::{SHAPES, generate};

/// Runs each of the four questions with `hook`, and returns what they all agree on.
fn ask_all(
    instance: &Instance,
    (arena, trains, meals): &mut (Vec<u8>, Vec<u32>, Vec<startrain::Serving>),
    mut hook: impl FnMut() -> ControlFlow<()>,
) -> Result<Option<u64>, Error> {
    let query = Query::new(instance.timetable());
    let cost = query.progress(&mut hook).cost(&mut arena[..])?;
    let mut costs = vec![None; instance.prices.len()];
    assert_eq!(
        query.progress(&mut hook).costs(&mut arena[..], &mut costs[..])?.last(),
        Some(&cost)
    );
    let watched = query.progress(&mut hook);
    if let Some(found) = watched.itinerary(&mut arena[..], &mut trains[..], &mut meals[..])? {
        assert_eq!(Some(query.progress(&mut hook).check(found.trains())?), cost);
    }
    Ok(cost)
}

fn calls(instance: &Instance) -> usize {
    let mut calls = 0;
    let count = || {
        calls += 1;
        ControlFlow::Continue(())
    };
    ask_all(instance, &mut instance.itinerary_buffers(), count).unwrap();
    calls
}

#[test]
fn a_cancel_at_any_call_stops_at_once_and_leaves_the_arena_usable() {
    for (name, _) in SHAPES {
        let instance = generate(name, 1, 300).unwrap();
        let expected = Query::new(instance.timetable()).cost(&mut instance.arena()[..]);
        let mut buffers = instance.itinerary_buffers();
        for last in 1..=calls(&instance) {
            let mut calls = 0;
            let hook = || {
                calls += 1;
                if calls >= last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            assert_eq!(ask_all(&instance, &mut buffers, hook), Err(Error::Cancelled));
            assert_eq!(calls, last, "{name}");
            assert_eq!(ask_all(&instance, &mut buffers, || ControlFlow::Continue(())), expected);
        }
    }
}

#[test]
fn the_calls_keep_up_with_each_count_alone() {
    const MANY: usize = 256 * 100;
    let one = Instance { prices: vec![1], ..Instance::default() };
    let train = Train { arrives: 1, ..Train::default() };
    assert_eq!(calls(&one), 3, "each solve starts with a call; an empty check takes no step");
    assert!(calls(&Instance { prices: vec![1; MANY], ..one.clone() }) >= 3 * 100);
    assert!(calls(&Instance { trains: vec![train; MANY], ..one.clone() }) >= 3 * 500);
    assert!(calls(&Instance { meals: vec![Meal::default(); MANY], ..one }) >= 3 * 300);
}

/// Scans for the costs and, in three passes, for the journey.
fn scan_all(
    instance: &Instance,
    arena: &mut [u8],
    hook: impl FnMut() -> ControlFlow<()>,
) -> Result<(), Error> {
    let (_, mut trains, mut meals) = instance.itinerary_buffers();
    let mut trail = vec![0; 1 + instance.trains.len() / 3];
    let mut scan =
        instance.scan(Query::new(instance.timetable()).progress(hook), arena, &mut trail)?;
    scan.costs(&mut vec![None; instance.prices.len()][..])?;
    scan.itinerary(&instance.trains, &mut trains[..], &mut meals[..]).map(drop)
}

fn scan_calls(instance: &Instance, arena: &mut [u8]) -> Result<usize, Error> {
    let mut calls = 0;
    let count = || {
        calls += 1;
        ControlFlow::Continue(())
    };
    scan_all(instance, arena, count).map(|()| calls)
}

#[test]
fn a_cancel_at_any_call_stops_a_scan_at_once() {
    for (name, _) in SHAPES {
        let instance = generate(name, 1, 300).unwrap().sorted();
        let mut arena = instance.scan_arena();
        let all = scan_calls(&instance, &mut arena).unwrap();
        assert!(all > 1, "{name}");
        for last in 1..=all {
            let mut calls = 0;
            let hook = || {
                calls += 1;
                if calls == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            assert_eq!(scan_all(&instance, &mut arena, hook), Err(Error::Cancelled));
            assert_eq!(calls, last, "{name}");
        }
    }
}

/// The tightest arena is where collections come most often.
#[test]
fn no_scan_takes_much_more_than_linear_work_even_in_the_least_arena() {
    for (name, _) in SHAPES {
        let [small, large] = [1000, 16_000].map(|size| {
            let instance = generate(name, 1, size).unwrap().sorted();
            let mut arena = vec![0; 60 * size as usize];
            let sizes = Vec::from_iter((0..arena.len()).step_by(23));
            let least =
                sizes.partition_point(|&bytes| scan_calls(&instance, &mut arena[..bytes]).is_err());
            scan_calls(&instance, &mut arena[..sizes[least]]).unwrap()
        });
        assert!(large < 3 * 16 * small, "{name}: {small} calls, then {large}");
    }
}

/// Steps stand in for time: unlike a clock, they repeat exactly.
#[test]
fn no_shape_takes_much_more_than_linear_work() {
    for (name, _) in SHAPES {
        let [small, large] = [4000, 64_000].map(|size| calls(&generate(name, 1, size).unwrap()));
        assert!(large < 2 * 16 * small, "{name}: {small} calls, then {large}");
    }
}

/// On eight hubs, every arrival stays a rival of the best through thousands of departures.
#[test]
fn long_queues_are_not_compared_again_and_again() {
    let rivals = |count: u32| {
        let (end, mut instance) =
            (10 * count, Instance { prices: vec![2; 10], ..Instance::default() });
        for time in 1..=count {
            instance.meals.push(Meal { opens: time, closes: end });
            instance.meals.push(Meal { opens: count + 1, closes: count + 1 });
            for hub in 1..9 {
                let (departs, fare) = (2 * count + time, time);
                instance.trains.push(Train { from: 0, to: hub, departs: 0, arrives: time, fare });
                instance.trains.push(Train { from: hub, to: 9, departs, arrives: end, fare });
            }
        }
        calls(&instance)
    };
    let (small, large) = (rivals(250), rivals(4000));
    assert!(large < 2 * 16 * small, "{small} calls, then {large}");
}
