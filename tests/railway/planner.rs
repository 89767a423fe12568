//! Journeys, boards and clocks on random feeds, against what the rules say of each.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::env;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use jiff::Timestamp;
use jiff::tz::TimeZoneDatabase;
use startrain::gtfs::PackedFeed;
use startrain::railway::{
    Budget, Date, Departure, DepartureBoard, Leg, LocalTime, Question, Railway, RailwayError, Run,
    Station, Tariff,
};
use startrain::{Meal, Peaks, Timetable};

use crate::common::instance::Rng;
use crate::feeds::model::{Call, End, Model, Stop, Transfer, Trip, name, number};
use crate::feeds::random::{national, small};
use crate::oracle::{Asked, Fares};
use crate::rules::{Rules, Visit};
use crate::travel::{Seen, travel};

const DAY: u32 = 86_400;

#[derive(Clone, Copy)]
struct Priced<'a>(&'a Railway<'a>, Fares);

impl Priced<'_> {
    fn station(&self, station: Station) -> u32 {
        number(self.0.name(station))
    }
}

impl Tariff for Priced<'_> {
    fn boarding(&self, run: Run, at: Station, departs: u32) -> Option<u32> {
        self.1.boarding(number(self.0.label(run)), run.starts(), self.station(at), departs)
    }

    fn hop(&self, run: Run, from: Station, to: Station, departs: u32) -> Option<u32> {
        self.1.hop(number(self.0.label(run)), self.station(from), self.station(to), departs)
    }

    fn meal(&self, at: Station) -> u32 {
        self.1.meal(self.station(at))
    }
}

/// So many seeds, or for a wider sweep those of a variable such as `RAILWAY_SEEDS=0..100000`.
fn seeds(count: u64) -> Range<u64> {
    let Ok(range) = env::var("RAILWAY_SEEDS") else { return 0..count };
    let (start, end) = range.split_once("..").unwrap();
    start.parse().unwrap()..end.parse().unwrap()
}

/// A visit, most often about the change of the clocks, and a time shortly before it.
fn set_out(rng: &mut Rng, rules: &Rules<'_>, grain: u32) -> (usize, u32) {
    let day = rng.pick(&[0, 5, 6, 7, 7, 7, 8, 8, 9, 11]);
    let first = rules.visits.partition_point(|it| it.day < day).min(rules.visits.len() - 1);
    let count = rules.visits[first..].partition_point(|it| it.day <= day).max(1);
    let visit = first + rng.between(0, count as u32 - 1) as usize;
    let at = rules.visits[visit].departs - grain * rng.skewed(0, 6);
    (visit, at.clamp(rules.days[0], rules.days[11] + DAY - 1))
}

/// The visits of some riding from a first one, which mostly takes a link where there is one.
fn roam(rng: &mut Rng, rules: &Rules<'_>, first: usize) -> Vec<usize> {
    let (visits, mut way) = (&rules.visits, vec![first]);
    let mut departs = first;
    for _ in 0..rng.between(2, 16) {
        let Some(arrives) = rules.after(departs).next() else { break };
        let here = &visits[arrives];
        let is_next = |(_, it): &(usize, &Visit)| {
            (it.station == here.station && it.may_board && it.trip != here.trip)
                && (here.arrives..here.arrives + 7200).contains(&it.departs)
        };
        let changes = Vec::from_iter(visits.iter().enumerate().filter(is_next));
        let promised = changes.iter().filter(|it| rules.promise(here, it.1).is_some());
        let links = Vec::from_iter(promised.map(|it| it.0).chain(here.seats.iter().copied()));
        let others = Vec::from_iter(changes.iter().map(|it| it.0).chain([arrives]));
        departs = rng.pick(if links.is_empty() { &others } else { &links });
        way.push(arrives);
    }
    way
}

/// A question whose stations and meals mostly lie along the longer of two ways to roam.
fn ask(rng: &mut Rng, rules: &Rules<'_>) -> Asked {
    let (grain, visits) = (rng.pick(&[30, 600, 3600]), &rules.visits);
    let tries = [(); 2].map(|()| {
        let (first, at) = set_out(rng, rules, grain);
        (roam(rng, rules, first), at)
    });
    let (way, at) = tries.into_iter().max_by_key(|it| it.0.len()).unwrap();
    let (first, last) = (way[0], way[way.len() - 1]);
    let to = if rng.one_in(6) { set_out(rng, rules, 0).0 } else { last };

    let span = rng.pick(&[20 * grain, DAY, 3 * DAY, visits[last].arrives.saturating_sub(at)]);
    let meal = |rng: &mut Rng| {
        let anywhere = at - grain + grain * rng.between(0, span / grain) / rng.between(1, 4);
        let soon = visits[rng.pick(&way)].arrives + rng.pick(&[1, 2, 30, 31, 180, 181, 600]);
        let opens = rng.pick(&[anywhere, soon]);
        Meal { opens, closes: opens + grain * rng.skewed(0, 3) }
    };
    let meals = (0..rng.between(0, 1) * rng.between(0, 40)).map(|_| meal(rng)).collect();
    let change = rng.pick(&[1, 30, 179, 180, 180, 180, 181, 600, 3600]);
    let [boarding, hop] = [(); 2].map(|()| rng.between(0, 1) * rng.between(0, 4));
    let fares = Fares { boarding, hop, meal: rng.between(0, 9), forbids: rng.one_in(4) };
    let (from, to, is_arriving) = (visits[first].station, visits[to].station, rng.one_in(2));
    Asked { from, to, at, by: at + span, is_arriving, change, meals, fares }
}

fn question<'a>(railway: &'a Railway<'a>, asked: &'a Asked) -> Question<'a, Priced<'a>> {
    let [from, to] = [asked.from, asked.to].map(|station| railway.find(&name(station)).unwrap());
    let question = match asked.is_arriving {
        true => Question::arriving(railway, from, to, asked.by).at(asked.at),
        false => Question::new(railway, from, to, asked.at).by(asked.by),
    };
    question.change_time(asked.change).meals(&asked.meals).tariff(Priced(railway, asked.fares))
}

fn guaranteed(image: &[u8], asked: &Asked) -> usize {
    let peaks = Peaks::of(Timetable::new(&[0], &[], &asked.meals), &mut vec![]).unwrap();
    let budget = Budget::new().meals(asked.meals.len(), peaks.open_meals());
    budget.change_time(asked.change).arena_bytes(image).unwrap()
}

/// The packer chooses which link to leave out of a circle that takes no time. So on such a feed, a
/// journey must be valid, but the oracle may know a better one.
fn has_circle(packed: &PackedFeed) -> bool {
    packed.notes().any(|note| note.contains("closes a circle"))
}

/// Checks the first three journeys in the guaranteed arena, and the first in a smaller one.
fn check_journeys(rng: &mut Rng, packed: &PackedFeed, rules: &Rules<'_>, seen: &mut Seen) {
    let (image, is_exact) = (packed.image(), !has_circle(packed));
    let (railway, asked) = (Railway::open(image).unwrap(), ask(rng, rules));
    let (question, mut legs) = (question(&railway, &asked), [Leg::BLANK; 200]);
    let (bytes, skip) = (guaranteed(image, &asked), rng.between(0, 7) as usize);
    let arena = &mut vec![0xA5; skip + bytes][skip..];
    let found: Result<Vec<_>, _> = question.journeys(arena, &mut legs).take(3).collect();
    let found = found.unwrap_or_else(|error| panic!("{error}: {asked:?}"));

    let mut next = Some(asked.clone());
    for place in 0..3 {
        let Some(asked) = next.take() else { break };
        let rating = found.get(place).map(|&it| travel(&railway, it, &asked, rules, seen));
        let best = asked.best(rules);
        let is_right = rating == best || (!is_exact && asked.is_no_better(rating, best));
        assert!(is_right, "{rating:?} for {best:?}, {asked:?}: {:?}", found.get(place));
        next = rating.and_then(|rating| asked.after(rating));
        assert!(next.is_some() || found.len() <= place + 1);
    }

    let Err(RailwayError::ArenaTooSmall { needed, .. }) = question.plan(&mut [], &mut []) else {
        panic!("no arena is enough");
    };
    let (arena, mut legs) =
        (&mut arena[..bytes.min(needed + rng.skewed(0, 900) as usize)], [Leg::BLANK; 200]);
    let again = question.plan(arena, &mut legs);
    assert!(again == Err(RailwayError::ArenaFull) || again == Ok(found.first().copied()));
    seen.count([
        ("a feed with a circle", !is_exact),
        (
            "a forbidden walk",
            rules
                .general_rows(asked.from, asked.to)
                .any(|it| it.kind == 3 && asked.from != asked.to),
        ),
        ("no journey", found.is_empty()),
        ("three journeys, leaving later", found.len() == 3 && !asked.is_arriving),
        ("three journeys, arriving sooner", found.len() == 3 && asked.is_arriving),
        ("three rides or more", found.iter().any(|it| it.rides() > 2)),
        ("a smaller arena runs out", again.is_err()),
        ("a smaller arena is enough", matches!(again, Ok(Some(_)))),
    ]);
}

fn check_board(rng: &mut Rng, packed: &PackedFeed, rules: &Rules<'_>, seen: &mut Seen) {
    let railway = &Railway::open(packed.image()).unwrap();
    let ((first, at), visits) = (set_out(rng, rules, 600), &rules.visits);
    let (from, to) = (visits[first].station, visits[set_out(rng, rules, 0).0].station);
    let to = (rng.one_in(2) && !has_circle(packed)).then_some(to);
    let ends = |it: &usize| Some(visits[*it].station) == to && visits[*it].may_leave;
    let direct = |visit| rules.after(visit).find(ends).map(|it| visits[it].arrives);
    let seats = |visit| rules.after(visit).flat_map(|it| visits[it].seats.iter().copied());

    let mut expected = BTreeMap::new();
    for (index, visit) in visits.iter().enumerate().filter(|it| it.1.station == from) {
        let arrives = seats(index).chain([index]).filter_map(direct).min();
        if visit.may_board
            && (at..=at + DAY).contains(&visit.departs)
            && arrives.is_some() == to.is_some()
        {
            let key = (visit.departs, visit.train, rules.signs(visit));
            let twin = expected.get(&key).copied();
            seen.count([
                ("rows that are one", twin.is_some()),
                ("rows that are one but arrive apart", twin.is_some_and(|it| it != arrives)),
                ("a row that stays seated", arrives != direct(index)),
            ]);
            expected.insert(key, arrives.min(twin.unwrap_or(arrives)));
        }
    }

    let station = |station| railway.find(&name(station)).unwrap();
    let board = DepartureBoard::new(railway, station(from), at);
    let mut room = vec![Departure::BLANK; rng.pick(&[0, 1, 3, 10, 300])];
    let times = Vec::from_iter(expected.keys().map(|it| it.0).take(room.len()));
    let rows = to.map_or(board, |to| board.to(station(to))).list(&mut room).unwrap();
    let listed = Vec::from_iter(rows.iter().map(|row| row.call().departs()));
    assert_eq!(listed, times, "from {from} to {to:?} at {at}: {expected:?}");
    for (row, call) in rows.iter().map(|row| (row, row.call())) {
        let signs = (railway.headsign(call).into(), railway.platform(call));
        let is_shown = |it: &(u32, u32, (String, Option<&str>))| {
            (it.0, it.1, &it.2) == (call.departs(), number(railway.label(call.run())), &signs)
        };
        let key = expected.keys().find(|it| is_shown(it)).expect("no such row").clone();
        assert_eq!((call.station(), Some(row.arrives())), (station(from), expected.remove(&key)));
    }
}

#[test]
fn journeys_and_boards_are_those_that_the_rules_give() {
    let mut seen = Seen::default();
    for seed in seeds(2000) {
        let check = AssertUnwindSafe(|| {
            let rng = &mut Rng(seed);
            let model = small(rng);
            let (packed, rules) = (model.tables().pack().unwrap(), Rules::new(&model));
            (0..24).for_each(|_| check_journeys(rng, &packed, &rules, &mut seen));
            (0..6).for_each(|_| check_board(rng, &packed, &rules, &mut seen));
        });
        assert!(catch_unwind(check).is_ok(), "seed {seed}");
    }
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
