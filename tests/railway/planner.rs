//! Journeys, boards and clocks on random feeds, against what the rules say of each.

use std::cell::Cell;

use jiff::Timestamp;
use jiff::tz::TimeZoneDatabase;
use startrain::railway::{Budget, Date, Leg, LocalTime, Question, Railway, Run, Station, Tariff};

use crate::asking::{DAY, for_seeds};
use crate::case::Case;
use crate::common::instance::Rng;
use crate::feeds::model::{Call, End, Model, Stop, Transfer, Trip, name, number};
use crate::feeds::random::{detailed, national, small};
use crate::rules::Rules;
use crate::travel::Seen;

#[test]
fn journeys_and_boards_are_those_that_the_rules_give() {
    let mut seen = Seen::default();
    for_seeds(2000, |rng| {
        let model = small(rng);
        let packed = model.tables().pack().unwrap();
        let case = Case::new(&packed, &model);
        (0..24).for_each(|_| case.check_journeys(rng, &mut seen));
        (0..6).for_each(|_| case.check_board(rng, &mut seen));
    });
    seen.assert_each(10);
}

#[test]
fn good_journeys_are_those_that_none_beats() {
    let mut seen = Seen::default();
    for_seeds(400, |rng| {
        let model = detailed(rng);
        let packed = model.tables().pack().unwrap();
        let case = Case::new(&packed, &model);
        (0..24).for_each(|_| case.check_good_journeys(rng, &mut seen));
    });
    seen.assert_each(10);
}

/// Fares that fall and dear meals make many arrivals worth keeping. The guaranteed arena must still
/// give the journey that a far larger one does.
#[test]
fn the_guaranteed_arena_lasts_on_a_national_railway() {
    struct Falling(u32);
    impl Tariff for Falling {
        fn boarding(&self, run: Run, _: Station, _: u32) -> Option<u32> {
            Some((self.0 - run.starts()) / 60)
        }
        fn meal(&self, _: Station) -> u32 {
            5000
        }
    }

    let image = national(1).tables().image();
    let railway = Railway::open(&image).unwrap();
    let [from, to] = [0, 899].map(|station| railway.find(&name(station)).unwrap());
    let at = railway.parse_time("2027-03-27T04:00").unwrap();
    for change in [1, 300, 301, 3600, 30_000] {
        let question = Question::new(&railway, from, to, at).by(at + 3 * DAY).change_time(change);
        let meals = [7, 12, 18].map(|hour| question.daily_meals(hour * 3600, (hour + 2) * 3600));
        let meals = Vec::from_iter(meals.into_iter().flatten());
        let bytes = Budget::new().meals(9, 1).change_time(change).arena_bytes(&image).unwrap();
        let question = question.meals(&meals).tariff(&Falling(u32::MAX));
        let (mut legs, mut again) = ([Leg::BLANK; 99], [Leg::BLANK; 99]);
        let found = question.plan(&mut vec![0xA5; bytes], &mut legs).unwrap();
        assert!(found.is_some());
        assert_eq!(question.plan(&mut vec![0; 20 * bytes], &mut again), Ok(found));
    }
}

#[test]
fn each_stations_clocks_are_as_in_the_time_zone_database() {
    for seed in 0..40 {
        let model = small(&mut Rng(seed));
        let (image, days) = (model.tables().image(), Rules::new(&model).days);
        let railway = Railway::open(&image).unwrap();
        for station in railway.stations().take(4) {
            let zone = model.stops[number(railway.name(station)) as usize].zone;
            let zone = TimeZoneDatabase::bundled().get(zone.unwrap_or(model.zone)).unwrap();
            let clock = railway.clock(station);
            for time in (days[0]..days[11] + DAY).step_by(900).flat_map(|time| [time - 1, time]) {
                let instant = Timestamp::from_second(time.into()).unwrap();
                assert_eq!(
                    clock.local_time(time).to_string(),
                    zone.to_datetime(instant).to_string()
                );
                assert_eq!(clock.utc_offset(time), zone.to_offset(instant).seconds());
                assert_eq!(clock.parse_time(&instant.to_string()), Ok(time));

                // This also makes the readings that the clocks skip.
                let wall = jiff::tz::TimeZone::UTC.to_datetime(instant);
                let date = Date {
                    year: wall.year() as u16,
                    month: wall.month() as u8,
                    day: wall.day() as u8,
                };
                let [hour, minute, second] =
                    [wall.hour(), wall.minute(), wall.second()].map(|it| it as u8);
                let expected = Ok(zone.to_timestamp(wall).unwrap().as_second() as u32);
                assert_eq!(clock.unix_time(LocalTime { date, hour, minute, second }), expected);
                assert_eq!(clock.parse_time(&wall.to_string()), expected);
            }
        }
    }
}

/// 100 trains have timed transfers into 100 others, or into the hundredth call of one. A departure
/// looks through every open link, and a link through the calls that it skips.
#[test]
fn a_piece_of_work_counts_the_links_that_it_looks_through() {
    struct Counting(Cell<u32>);
    impl Tariff for Counting {
        fn hop(&self, _: Run, _: Station, _: Station, _: u32) -> Option<u32> {
            self.0.set(self.0.get() + 1);
            Some(0)
        }
    }

    for (others, calls_before) in [(100, 0), (1, 99)] {
        let trip = |train, stops: &[(u32, u32)]| {
            let call =
                |&(stop, time)| Call { stop, arrives: time, departs: time, ..Call::default() };
            Trip {
                train,
                route: "line",
                calls: stops.iter().map(call).collect(),
                ..Trip::default()
            }
        };
        let onward = [vec![(3, 0); calls_before], vec![(1, 600), (2, 900)]].concat();
        let trips = (0..100).map(|train| trip(train, &[(0, 300), (1, 600)]));
        let trips = trips.chain((100..100 + others).map(|train| trip(train, &onward))).collect();
        let transfers = vec![Transfer { kind: 1, from: End::at(1), to: End::at(1), seconds: None }];
        let model =
            Model { stops: vec![Stop::default(); 4], trips, transfers, ..small(&mut Rng(0)) };
        let image = model.tables().image();
        let railway = Railway::open(&image).unwrap();
        let [from, to] = [0, 2].map(|station| railway.find(&name(station)).unwrap());
        let (tariff, at) = (Counting(Cell::new(0)), Rules::new(&model).days[0]);
        let (mut arena, mut legs) = (vec![0; 1 << 20], [Leg::BLANK; 2]);
        let question = Question::new(&railway, from, to, at).tariff(&tariff);
        let mut search = question.search(&mut arena, &mut legs).unwrap();
        while search.step() {
            assert!(tariff.0.take() <= 2, "{others} trains");
        }
        assert_eq!(search.finish().unwrap().map(|it| it.arrives()), Some(at + 900));
    }
}
