//! The railway planner against a `Query` on every possible ride, and its guaranteed arena.

use jiff::Timestamp;
use jiff::tz::TimeZoneDatabase;
use startrain::railway::{
    Budget, Date, Journey, Leg, LocalTime, Question, Railway, RailwayError, Run, Station, Tariff,
};
use startrain::{Meal, Peaks, Timetable, gtfs};

use crate::common::instance::Rng;
use crate::feeds::model::{Model, name, number};
use crate::feeds::oracle::{Asked, Fares, Oracle, Ride, service_days};
use crate::feeds::random::{national, small};

const DAY: u32 = 86_400;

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

fn pack(model: &Model) -> Vec<u8> {
    gtfs::pack(&model.tables().saved().0).unwrap().image().into()
}

/// A question that starts near some call, so that it often has an answer.
fn ask(rng: &mut Rng, model: &Model) -> Asked {
    let mut call = || {
        let calls = &model.trips[rng.between(0, model.trips.len() as u32 - 1) as usize].calls;
        calls[rng.between(0, calls.len() as u32 - 1) as usize]
    };
    let (first, last) = (call(), call());
    let grain = [30, 600, 3600][rng.between(0, 2) as usize];
    let at = service_days(model)[rng.between(5, 9) as usize] + first.departs % DAY;
    let at = at - grain * rng.between(0, 6);
    let span = [20 * grain, DAY, 3 * DAY][rng.between(0, 2) as usize];
    let meal = |rng: &mut Rng| {
        let opens = at - grain + grain * rng.between(0, span / grain) / rng.between(1, 4);
        Meal { opens, closes: opens + grain * rng.between(0, 3) }
    };
    let meals = (0..rng.between(0, 1) * rng.between(0, 40)).map(|_| meal(rng)).collect();
    let change = [1, 30, 180, 600, 3600][rng.between(0, 4) as usize];
    let [boarding, hop] = [(); 2].map(|()| rng.between(0, 1) * rng.between(0, 4));
    let fares = Fares { boarding, hop, meal: rng.between(0, 9), forbids: rng.between(0, 3) == 0 };
    Asked { from: first.station, to: last.station, at, by: at + span, change, meals, fares }
}

fn question<'a>(railway: &'a Railway<'a>, asked: &'a Asked) -> Question<'a, Priced<'a>> {
    let [from, to] = [asked.from, asked.to].map(|station| railway.find(&name(station)).unwrap());
    let question = Question::new(railway, from, to, asked.at).by(asked.by);
    question.change_time(asked.change).meals(&asked.meals).tariff(Priced(railway, asked.fares))
}

fn guaranteed(image: &[u8], asked: &Asked) -> usize {
    let peaks = Peaks::of(Timetable::new(&[0], &[], &asked.meals), &mut vec![]).unwrap();
    let budget = Budget::new().meals(asked.meals.len(), peaks.open_meals());
    budget.change_time(asked.change).arena_bytes(image).unwrap()
}

/// Travels the journey leg by leg, and checks that it waits early and costs what it says.
fn travel(railway: &Railway<'_>, journey: Journey<'_>, asked: &Asked, oracle: &Oracle<'_>) {
    let station = |station| number(railway.name(station));
    let (mut here, mut now, mut ready, mut may_walk) = (asked.from, asked.at, asked.at, true);
    let (mut fares, mut meals) = (0, vec![]);
    for leg in journey.legs() {
        let (from, to, departs, arrives) =
            (station(leg.from()), station(leg.to()), leg.departs(), leg.arrives());
        assert_eq!(from, here);
        if let Some(run) = leg.run() {
            let (trip, fare) = (number(railway.label(run)), leg.fare() as u32);
            assert!(oracle.rides.contains(&Ride { trip, from, to, departs, arrives, fare }));
            assert_eq!(ready, oracle.latest_ready(from, departs));
            let price = asked.fares.meal(here);
            let is_paid = price > 0 && here != asked.from;
            let inside =
                asked.meals.iter().filter(|it| is_paid && ready < it.opens && it.closes < departs);
            meals.extend(inside.map(|&meal| (meal, here, price)));
            ready = arrives + oracle.transfer(to, to).unwrap();
        } else {
            assert!(may_walk && from != to && leg.fare() == 0);
            assert_eq!((departs, Some(arrives - now)), (now, oracle.transfer(from, to)));
            ready = arrives;
        }
        fares += leg.fare();
        (here, now, may_walk) = (to, arrives, leg.run().is_some());
    }
    assert_eq!((here, now), (asked.to, journey.arrives()));
    let listed = journey.meals().map(|meal| (meal.window(), station(meal.station()), meal.price()));
    assert_eq!(Vec::from_iter(listed), meals);
    assert_eq!(journey.cost(), fares + meals.iter().map(|it| u64::from(it.2)).sum::<u64>());
}

#[test]
fn the_journey_is_the_best_of_every_possible_ride() {
    let (mut changes, mut walks, mut meals, mut ran_out, mut smaller) = (0, 0, 0, 0, 0);
    for seed in 0..1500 {
        let rng = &mut Rng(seed);
        let model = small(rng);
        let image = pack(&model);
        let railway = Railway::open(&image).unwrap();
        for _ in 0..12 {
            let asked = ask(rng, &model);
            let (oracle, question) = (Oracle::new(&model, &asked), || question(&railway, &asked));
            let (bytes, skip) = (guaranteed(&image, &asked), rng.between(0, 7) as usize);
            let (arena, mut legs) = (&mut vec![0xA5; skip + bytes][skip..], [Leg::BLANK; 99]);
            let found = question().plan(arena, &mut legs).expect("the arena is guaranteed");

            let rides = |it: &Journey<'_>| it.legs().iter().filter_map(Leg::run).count();
            let rating = found.map(|it| (it.cost(), it.arrives(), rides(&it)));
            assert_eq!(rating, oracle.best(), "seed {seed}: {asked:?}");
            if let Some(journey) = found {
                travel(&railway, journey, &asked, &oracle);
                changes += u32::from(rides(&journey) > 1);
                walks += u32::from(rides(&journey) < journey.legs().len());
                meals += u32::from(journey.meals().next().is_some());
            }

            // The least arena in which it starts, or a little more, gives the same or runs out.
            let Err(RailwayError::ArenaTooSmall { needed, .. }) = question().plan(&mut [], &mut [])
            else {
                panic!("no arena is enough");
            };
            let arena = &mut arena[..bytes.min(needed + rng.between(0, 300) as usize)];
            match question().plan(arena, &mut [Leg::BLANK; 99]) {
                Err(RailwayError::ArenaFull) => ran_out += 1,
                again => {
                    smaller +=
                        u32::from(again.inspect(|it| assert_eq!(*it, found)).unwrap().is_some())
                }
            }
        }
    }
    let seen = [changes, walks, meals, ran_out, smaller];
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

/// With no way to the destination and fares that fall, nearly every arrival is worth keeping.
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

    let image = pack(&national(1));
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
fn times_convert_as_in_the_time_zone_database() {
    for seed in 0..40 {
        let model = small(&mut Rng(seed));
        let (image, zone) = (pack(&model), TimeZoneDatabase::bundled().get(model.zone).unwrap());
        let railway = Railway::open(&image).unwrap();
        let days = service_days(&model);
        for time in (days[0]..days[11] + DAY).step_by(900).flat_map(|time| [time - 1, time]) {
            let instant = Timestamp::from_second(time.into()).unwrap();
            assert_eq!(railway.local_time(time).to_string(), zone.to_datetime(instant).to_string());
            assert_eq!(railway.utc_offset(time), zone.to_offset(instant).seconds());
            assert_eq!(railway.parse_time(&instant.to_string()), Ok(time));

            // This also makes the readings that the clocks skip.
            let wall = jiff::tz::TimeZone::UTC.to_datetime(instant);
            let date =
                Date { year: wall.year() as u16, month: wall.month() as u8, day: wall.day() as u8 };
            let [hour, minute, second] =
                [wall.hour(), wall.minute(), wall.second()].map(|it| it as u8);
            let expected = Ok(zone.to_timestamp(wall).unwrap().as_second() as u32);
            assert_eq!(railway.unix_time(LocalTime { date, hour, minute, second }), expected);
            assert_eq!(railway.parse_time(&wall.to_string()), expected);
        }
    }
}
