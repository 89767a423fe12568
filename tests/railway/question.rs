//! A question about a railway: its mistakes, its daily meals, and a search in pieces.

use std::cell::Cell;

use startrain::Meal;
use startrain::railway::{Budget, Leg, Question, Railway, RailwayError, Run, Station, Tariff};

const IMAGE: &[u8] = include_bytes!("../../examples/data/coast.rail");
const HOUR: u32 = 3600;
const DAY: u32 = 24 * HOUR;

fn ask<'a>(railway: &'a Railway<'a>, at: &str) -> Question<'a> {
    let [from, to] = ["Seaholm", "High Tarn"].map(|name| railway.find(name).unwrap());
    Question::new(railway, from, to, railway.parse_time(at).unwrap())
}

fn refusal(question: Question<'_, impl Tariff>) -> String {
    question.plan(&mut [0; 9000], &mut [Leg::BLANK; 9]).unwrap_err().to_string()
}

#[test]
fn each_mistake_is_named() {
    let railway = Railway::open(IMAGE).unwrap();
    let at = railway.parse_time("2027-03-02T07:30").unwrap();
    let question = ask(&railway, "2027-03-02T07:30");
    for outside in ["1999-12-31T23:59", "2100-01-01T01:00"] {
        assert!(refusal(ask(&railway, outside)).ends_with("dates, 2000-01-01 to 2099-12-31"));
    }
    assert_eq!(refusal(question.by(at - 1)), RailwayError::DeadlineBeforeStart.to_string());
    assert_eq!(refusal(question.by(at + 366 * DAY + 1)), RailwayError::DeadlineTooLate.to_string());
    assert_eq!(refusal(question.change_time(0)), RailwayError::ZeroChangeTime.to_string());
    let meals = [Meal { opens: 1, closes: 1 }, Meal { opens: 2, closes: 1 }];
    assert_eq!(refusal(question.meals(&meals)), "meal 1 closes before it opens");
    let too_many = vec![meals[0]; 1_000_001];
    assert_eq!(refusal(question.meals(&too_many)), RailwayError::TooLarge.to_string());
    assert_eq!(Budget::new().meals(too_many.len(), 1).arena_bytes(IMAGE), None);

    let short = question.plan(&mut [0; 9000], &mut [Leg::BLANK; 2]).unwrap_err();
    assert!(matches!(short, RailwayError::TooManyLegs { needed: 3, given: 2, .. }));
    assert_eq!(railway.find("seaholm"), Err(RailwayError::UnknownStation));
    for text in ["", "07:30", "2027-02-29T07:30", "2027-03-02T24:00", "2107-01-01T00:00"] {
        assert_eq!(railway.parse_time(text), Err(RailwayError::InvalidTime), "{text}");
    }
}

#[test]
fn a_tariff_that_changes_its_mind_gives_an_error_or_a_whole_journey() {
    /// Forbids everything, once it has been asked so often.
    struct Fickle(Cell<u32>);
    impl Tariff for Fickle {
        fn boarding(&self, _: Run, _: Station, _: u32) -> Option<u32> {
            self.0.set(self.0.get().checked_sub(1)?);
            Some(0)
        }
    }

    let railway = Railway::open(IMAGE).unwrap();
    let mut changed = 0;
    for answers in 0..100 {
        let question = ask(&railway, "2027-03-02T07:30").tariff(Fickle(answers.into()));
        match question.plan(&mut [0; 9000], &mut [Leg::BLANK; 9]) {
            Ok(found) => assert!(found.is_none_or(|journey| journey.legs().len() == 3)),
            Err(RailwayError::TariffChanged) => changed += 1,
            Err(error) => panic!("{error}"),
        }
    }
    assert!(changed > 0);
}

#[test]
fn a_daily_meal_follows_the_clocks_and_lies_within_the_trip() {
    let railway = Railway::open(IMAGE).unwrap();
    let by = railway.parse_time("2027-03-30T04:59").unwrap();
    let question = ask(&railway, "2027-03-26T23:00").by(by);
    let nights = question.daily_meals(23 * HOUR, 5 * HOUR);
    let show = |night: Meal| {
        format!("{} {} h", railway.local_time(night.opens), (night.closes - night.opens) / HOUR)
    };
    assert!(nights.map(show).eq(["2027-03-27T23:00:00 5 h", "2027-03-28T23:00:00 6 h"]));
    assert!(question.daily_meals(23 * HOUR, DAY).eq(question.daily_meals(23 * HOUR, 0)));
}

#[test]
fn a_daily_meal_from_midnight_to_24_00_lasts_the_whole_day() {
    let railway = Railway::open(IMAGE).unwrap();
    let question = ask(&railway, "2027-03-26T23:00");
    let question = question.by(question.start() + 3 * DAY);
    let hours = |closes| question.daily_meals(0, closes).map(|it| (it.closes - it.opens) / HOUR);
    assert_eq!(Vec::from_iter(hours(DAY)), [24, 23]);
    assert_eq!(Vec::from_iter(hours(0)), [0; 3]);
}

/// The walk to Fellgate could begin at once, but the night would then be spent there.
#[test]
fn the_travellers_wait_at_the_origin_and_walk_just_in_time() {
    struct Hotel;
    impl Tariff for Hotel {
        fn meal(&self, _: Station) -> u32 {
            80
        }
    }

    let railway = Railway::open(IMAGE).unwrap();
    let [from, to] = ["Kingsmoor", "High Tarn"].map(|name| railway.find(name).unwrap());
    let time = |text| railway.parse_time(text).unwrap();
    let question = Question::new(&railway, from, to, time("2027-03-02T22:00")).tariff(Hotel);
    let (night, mut legs) = (Vec::from_iter(question.daily_meals(HOUR, 5 * HOUR)), [Leg::BLANK; 9]);
    let journey = question.meals(&night).plan(&mut [0; 9000], &mut legs).unwrap().unwrap();
    assert_eq!((night.len(), journey.cost(), journey.legs().len()), (1, 0, 2));
    let times = [journey.departs(), journey.legs()[0].arrives(), journey.legs()[1].departs()];
    assert_eq!(times, ["2027-03-03T07:03", "2027-03-03T07:10", "2027-03-03T07:10"].map(time));
}

/// The first trains of the day reach the same connection, or arrive long before they need.
#[test]
fn of_equal_journeys_the_best_leaves_last() {
    let railway = Railway::open(IMAGE).unwrap();
    let time = |clock| railway.parse_time(&format!("2027-03-02T{clock}")).unwrap();
    let [from, to] = ["Saltmarsh", "High Tarn"].map(|name| railway.find(name).unwrap());
    let ends = |question: Question<'_>| {
        let mut legs = [Leg::BLANK; 9];
        let journey = question.plan(&mut [0; 9000], &mut legs).unwrap().unwrap();
        [journey.departs(), journey.arrives()]
    };
    assert_eq!(
        ends(Question::new(&railway, from, to, time("05:00"))),
        ["06:55", "09:58"].map(time)
    );
    assert_eq!(
        ends(Question::arriving(&railway, from, to, time("12:00"))),
        ["08:55", "11:58"].map(time)
    );
    let early = railway.parse_time("2000-01-01T12:00").unwrap();
    let starts =
        [time("12:00"), early].map(|by| Question::arriving(&railway, from, to, by).start());
    assert_eq!(starts, [time("12:00") - DAY, early - 12 * HOUR]);
}

#[test]
fn a_long_search_comes_in_bounded_pieces() {
    /// Counts the boardings that it is asked about. With a fare, the search goes to the deadline.
    struct Counting(Cell<u32>);
    impl Tariff for Counting {
        fn boarding(&self, _: Run, _: Station, _: u32) -> Option<u32> {
            self.0.set(self.0.get() + 1);
            Some(1)
        }
    }

    let railway = Railway::open(IMAGE).unwrap();
    let by = railway.parse_time("2028-03-01T00:00").unwrap();
    let (tariff, mut all) = (Counting(Cell::new(0)), 0);
    let (mut arena, mut legs) = ([0; Budget::new().arena_bytes(IMAGE).unwrap()], [Leg::BLANK; 9]);
    let question = ask(&railway, "2027-03-02T07:30").by(by).tariff(&tariff);
    let mut search = question.search(&mut arena, &mut legs).unwrap();
    while search.step() {
        assert!(tariff.0.get() <= 64);
        all += tariff.0.take();
    }
    assert!(all > 10_000 && !search.step());
    assert_eq!(search.finish().unwrap().map(|journey| journey.cost()), Some(2));
}
