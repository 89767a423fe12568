//! Bad input is an error that names the place and the cause.

use startrain::{Error, FixedTimetable, MAX_COUNT, Meal, Peaks, Query, Serving, Train};

use crate::common::instance::Instance;

fn valid() -> Instance {
    let train =
        |from, departs| Train { from, to: from + 1, departs, arrives: departs + 5, fare: 1 };
    Instance {
        prices: vec![10, 20, 30],
        trains: vec![train(0, 10), train(1, 15), train(1, 14)],
        meals: vec![Meal { opens: 1, closes: 1 }, Meal { opens: 30, closes: 40 }],
    }
}

/// The message with which all four questions refuse a query.
fn refusal(query: Query<'_>) -> String {
    let (mut arena, mut meals) = ([0; 2048], [Serving::BLANK; 9]);
    let error = query.cost(&mut arena).unwrap_err();
    assert_eq!(query.costs(&mut arena, &mut [None; 9]), Err(error));
    assert_eq!(query.itinerary(&mut arena, &mut [0; 9], &mut meals), Err(error));
    assert_eq!(query.check(&[]), Err(error));
    error.to_string()
}

fn spoiled(spoil: impl FnOnce(&mut Instance)) -> String {
    let mut instance = valid();
    spoil(&mut instance);
    let message = refusal(Query::new(instance.timetable()));
    assert_eq!(instance.timetable().validate().unwrap_err().to_string(), message);
    assert_eq!(Peaks::of(instance.timetable(), &mut [0; 999]).unwrap_err().to_string(), message);
    message
}

#[test]
fn a_bad_record_is_named_with_its_value() {
    assert_eq!(spoiled(|i| i.prices.clear()), "a timetable needs at least one planet");
    assert_eq!(
        spoiled(|i| i.trains[1].from = 3),
        "train 1 names planet 3, but the planets are numbered 0 to 2"
    );
    assert_eq!(
        spoiled(|i| i.trains[2].to = u32::MAX),
        "train 2 names planet 4294967295, but the planets are numbered 0 to 2"
    );
    assert_eq!(
        spoiled(|i| i.trains[0].arrives = 10),
        "train 0 arrives at 10, which is not after it departs at 10 \
         (see \"Trains that take no time\" in startrain's docs/formats.md)"
    );
    assert_eq!(
        spoiled(|i| i.trains[0].arrives = 9),
        "train 0 arrives at 9, which is not after it departs at 10"
    );
    assert_eq!(spoiled(|i| i.meals[1].closes = 29), "meal 1 closes at 29, before it opens at 30");
}

#[test]
fn a_count_past_the_limit_is_refused() {
    let past = MAX_COUNT as usize + 1;
    let message = |items| format!("1000001 {items} are more than the limit of 1000000");
    assert_eq!(spoiled(|i| i.prices.resize(past, 1)), message("planets"));
    assert_eq!(spoiled(|i| i.trains.resize(past, i.trains[0])), message("trains"));
    assert_eq!(spoiled(|i| i.meals.resize(past, i.meals[0])), message("meals"));
}

#[test]
fn an_unknown_origin_or_destination_is_refused() {
    let instance = valid();
    let query = Query::new(instance.timetable());
    let message = "planet 3 was asked for, but the planets are numbered 0 to 2";
    assert_eq!(refusal(query.from(3)), message);
    let (query, mut arena, mut meals) = (query.to(3), [0; 2048], [Serving::BLANK; 9]);
    let error = query.cost(&mut arena).unwrap_err();
    assert_eq!(error.to_string(), message);
    assert_eq!(query.itinerary(&mut arena, &mut [0; 9], &mut meals), Err(error));
    assert_eq!(query.check(&[]), Err(error));
    assert_eq!(query.costs(&mut arena, &mut [None; 9]), Ok(&[Some(20), Some(31), Some(42)][..]));
}

#[test]
fn a_deadline_before_the_start_is_refused() {
    let instance = valid();
    let query = Query::new(instance.timetable()).at(7);
    assert_eq!(refusal(query.by(6)), "the deadline 6 is before the start time 7");
    assert_eq!(query.by(7).to(0).check(&[]), Ok(10));
}

#[test]
fn short_buffers_say_what_is_needed() {
    let instance = valid();
    let (query, mut arena) = (Query::new(instance.timetable()), [0; 2048]);
    let (mut two, mut one) = ([Serving::BLANK; 2], heapless::Vec::<Serving, 1>::new());
    assert_eq!(
        query.cost(&mut [0; 3]).unwrap_err().to_string(),
        format!("the arena needs {} bytes, but has 3", instance.arena().len())
    );
    assert_eq!(
        query.costs(&mut arena, &mut [None; 2]).unwrap_err().to_string(),
        "the planet list needs room for 3, but has room for 2"
    );
    assert_eq!(
        query.itinerary(&mut arena, &mut [0; 1], &mut two).unwrap_err().to_string(),
        "the train list needs room for 2, but has room for 1"
    );
    assert_eq!(
        query.itinerary(&mut arena, &mut [0; 2], one.as_mut_view()).unwrap_err().to_string(),
        "the meal list needs room for 2, but has room for 1"
    );
}

#[test]
fn the_checker_names_the_impossible_change() {
    let instance = valid();
    let check = |trains: &[u32]| Query::new(instance.timetable()).check(trains);
    let message = |trains| check(trains).unwrap_err().to_string();
    assert_eq!(check(&[0, 1]), Ok(42));
    assert_eq!(message(&[0, 3]), "step 1 takes train 3, but the trains are numbered 0 to 2");
    assert_eq!(
        message(&[1]),
        "step 0: train 1 leaves planet 1, but the travellers are on planet 0"
    );
    assert_eq!(
        message(&[0, 2]),
        "step 1: train 2 departs at 14, but the travellers only arrive at 15"
    );
    assert_eq!(message(&[0]), "the journey ends on planet 1, not on planet 2");
    let query = Query::new(instance.timetable());
    assert_eq!(
        query.at(11).check(&[0, 1]).unwrap_err().to_string(),
        "step 0: train 0 departs at 10, before the start time 11"
    );
    assert_eq!(
        query.by(19).check(&[0, 1]).unwrap_err().to_string(),
        "step 1: train 1 arrives at 20, after the deadline 19"
    );

    let empty = Instance { trains: vec![], ..valid() };
    let error = Query::new(empty.timetable()).check(&[0]).unwrap_err();
    assert_eq!(error.to_string(), "step 0 takes train 0, but there are no trains");
}

#[test]
fn a_full_timetable_refuses_more_and_keeps_what_it_has() {
    let Instance { prices, trains, meals } = valid();
    let mut store = FixedTimetable::<3, 3, 2>::new();
    for _ in 0..2 {
        store.clear();
        prices.iter().for_each(|&price| store.push_planet(price).unwrap());
        trains.iter().for_each(|&train| store.push_train(train).unwrap());
        meals.iter().for_each(|&meal| store.push_meal(meal).unwrap());
        let errors = [store.push_planet(1), store.push_train(trains[0]), store.push_meal(meals[0])];
        assert_eq!(
            errors.map(|error| error.unwrap_err().to_string()),
            [
                "the planet list needs room for 4, but has room for 3",
                "the train list needs room for 4, but has room for 3",
                "the meal list needs room for 3, but has room for 2",
            ]
        );
        assert_eq!(store.as_timetable(), valid().timetable());
    }
}

#[cfg(feature = "alloc")]
#[test]
fn the_contest_interface_checks_its_arrays() {
    let solve = |m, y: &[i32], r: &[i32]| {
        startrain::contest::solve(2, m, 1, &[5, 7], &[1], y, &[1], &[2], &[3], &[4], r)
            .map_err(|error| error.to_string())
    };
    assert_eq!(solve(1, &[0], &[4]), Ok(-1));
    assert_eq!(solve(1, &[0, 0], &[4]), Err("Y has length 2, but its count is 1".into()));
    assert_eq!(solve(-1, &[0], &[4]), Err("X has length 1, but its count is -1".into()));
    assert_eq!(solve(1, &[0], &[-4]), Err("R[0] is -4, but must not be negative".into()));
}

#[test]
fn errors_are_small_and_copy() {
    fn size_of_error<E: core::error::Error + Copy + Send + Sync + 'static>() -> usize {
        size_of::<E>()
    }
    assert!(size_of_error::<Error>() <= 24);
    assert!(size_of_error::<startrain::text::ReadError>() <= 48);
}
