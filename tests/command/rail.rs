//! `startrain rail plan`, on the bundled image.

use serde_json::{Value, json};

use crate::common::process::{Outcome, command, run};
use crate::feeds::Tables;
use crate::feeds::line::assert_has;

pub const COAST: &str = "examples/data/coast.rail";
/// On a Tuesday.
const TO_THE_TARN: &str = "Seaholm tarn --at 2027-03-02T07:30";

/// Plans on the bundled image. A `_` stands for a space within an argument.
fn plan(arguments: &str) -> Outcome {
    let arguments = arguments.split(' ').map(|argument| argument.replace('_', " "));
    run(command("rail plan").arg(COAST).args(arguments), "")
}

/// Runs `rail` in the folder of a feed.
pub fn on(feed: &Tables, arguments: &str) -> Outcome {
    run(command(&format!("rail {arguments}")).current_dir(&feed.saved().0), "")
}

pub fn parsed(outcome: Outcome) -> Value {
    serde_json::from_str(&outcome.printed()).unwrap()
}

fn planned(arguments: &str) -> Value {
    parsed(plan(&format!("{arguments} --json")))
}

#[test]
fn the_table_has_a_row_for_each_leg_and_marks_a_later_day() {
    let table = "\
Tuesday 2027-03-02
  departs   from                arrives   to                  train             change
  23:35     Seaholm             00:50 +1  Kingsmoor           Night Owl
              towards Kingsmoor, platform 1, line R1
  00:50 +1  Kingsmoor           00:57 +1  Kingsmoor Fellgate  (walk)            6 h 13 min
  07:10 +1  Kingsmoor Fellgate  07:58 +1  High Tarn           Fell line (tram)
              towards High Tarn
The journey takes 8 h 23 min with 1 change.
It waits overnight at Kingsmoor Fellgate.
";
    assert_eq!(plan("Seaholm tarn --at 2027-03-02T23:30").printed(), table);
}

#[test]
fn the_table_shows_fares_and_meals_if_there_are_any() {
    let table = "\
Tuesday 2027-03-02
  departs  from                arrives  to                  train             change   cost
  08:40    Seaholm             10:05    Kingsmoor           R1                         2.50
             towards Kingsmoor, platform 1
  10:05    Kingsmoor           10:12    Kingsmoor Fellgate  (walk)            58 min
  10:30    Kingsmoor Fellgate  11:00                        (meal)                    14.00
  11:10    Kingsmoor Fellgate  11:58    High Tarn           Fell line (tram)           2.50
             towards High Tarn
The journey takes 3 h 18 min with 1 change, and costs 19.00.
";
    let options = "--by 12:00 --fare 2.5 --fare IC=30 --meal 10:30-11:00 --meal-price 14";
    assert_eq!(plan(&format!("{TO_THE_TARN} {options}")).printed(), table);
}

#[test]
fn json_has_legs_walks_and_paid_meals() {
    let options = "--fare Night=0.05 --meal 1:00-06:00 --meal 22:00-05:00 --meal-price 40";
    let time = |clock| format!("2027-03-{clock}:00+01:00");
    let leg = |train: Option<&str>, from, departs, to, arrives, fare: Value| {
        let (departs, arrives) = (time(departs), time(arrives));
        json!({
            "train": train, "fare": fare,
            "from": from, "departs": departs, "to": to, "arrives": arrives,
        })
    };
    let gate = "Kingsmoor Fellgate";
    let mut expected = json!({
        "version": 1,
        "cost": 40.05,
        "legs": [
            leg(Some("Night Owl"), "Seaholm", "02T23:35", "Kingsmoor", "03T00:50", json!(0.05)),
            leg(None, "Kingsmoor", "03T00:50", gate, "03T00:57", json!(0)),
            leg(Some("Fell line"), gate, "03T07:10", "High Tarn", "03T07:58", json!(0)),
        ],
        "meals": [
            {"station": gate, "opens": time("03T01:00"), "closes": time("03T06:00"), "price": 40},
        ],
    });
    for (ride, headsign, line, colour, mode, platform) in [
        (0, "Kingsmoor", "R1", "C02020", "rail", Some("1")),
        (2, "High Tarn", "Fell line", "208040", "tram", None),
    ] {
        let signs = json!({
            "seated": false, "headsign": headsign, "line": line,
            "colour": colour, "mode": mode, "platform": platform,
            "terminus": headsign, "pickup": "regular", "drop_off": "regular",
        });
        let keys = signs.as_object().unwrap().clone();
        expected["legs"][ride].as_object_mut().unwrap().extend(keys);
    }
    assert_eq!(
        planned(&format!("Seaholm tarn --at 2027-03-02T23:30 --by 08:00 {options}")),
        expected
    );
}

#[test]
fn a_meal_may_cross_midnight() {
    let night = "Seaholm tarn --at 2027-03-02T21:00 --by 08:00 --fare Night=99 --meal-price 7";
    let meals = &planned(&format!("{night} --meal 23:30-05:00"))["meals"];
    assert_eq!(meals[0]["opens"], "2027-03-02T23:30:00+01:00");
    assert_eq!(meals[0]["closes"], "2027-03-03T05:00:00+01:00");
}

#[test]
fn the_longest_fitting_fare_counts() {
    for (fares, cost) in [
        ("--fare I=5 --fare IC_2=3 --fare 9 --fare IC=4", 3),
        ("--fare IC\u{A0}21=3", 3),
        ("--fare 1 --fare 2.00", 2),
    ] {
        let answer =
            planned(&format!("Seaholm Kingsmoor --at 2027-03-02T08:00 --by 09:00 {fares}"));
        assert_eq!(answer["cost"], cost, "{fares}");
    }
}

#[test]
fn a_fare_that_fits_no_train_gets_a_warning() {
    let fares = "--fare C=5 --fare ic=5 --fare IC_210=5 --fare Night=5 --json";
    let Outcome { code, stdout, stderr } = plan(&format!("{TO_THE_TARN} {fares}"));
    assert_eq!((code, stderr.lines().count()), (Some(0), 3));
    assert_has(&stderr, &["warning", "\"C\"", "\"ic\"", "\"IC 210\""]);
    assert_has(&stdout, &["\"cost\": 0,"]);
}

#[test]
fn only_a_meal_from_0_to_24_lasts_a_whole_day() {
    let night = "Seaholm tarn --at 2027-03-02T21:00 --by 08:00 --fare Night=99 --meal-price 7";
    let cost = |window| planned(&format!("{night} --meal {window}"))["cost"].take();
    assert_eq!(cost("00:00-24:00"), 0);
    for instant in ["00:00-00:00", "24:00-24:00", "24:00-00:00"] {
        assert_eq!(cost(instant), 7, "{instant}");
    }
}

/// When each journey of a list leaves, as `02T08:05`.
fn leavings(journeys: &Value) -> Vec<&str> {
    let journeys = journeys.as_array().unwrap().iter();
    journeys.map(|journey| &journey["legs"][0]["departs"].as_str().unwrap()[8..16]).collect()
}

#[test]
fn the_next_journeys_are_in_order_of_leaving_and_the_answer_stays_the_best() {
    for (time, count, expected) in [
        ("--at 2027-03-02T07:30", 2, &["02T08:05", "02T08:40"][..]),
        ("--at 2027-03-02T07:30 --by 10:05", 9, &["02T08:05", "02T08:40"]),
        ("--arrive 2027-03-02T10:05", 2, &["02T08:05", "02T08:40"]),
        ("--at 2027-03-02T08:06 --arrive 10:05", 9, &["02T08:40"]),
        ("--at 2027-03-02T08:06 --arrive 10:04", 9, &[]),
    ] {
        let mut answer = planned(&format!("Seaholm Kingsmoor {time} --next {count}"));
        let journeys = answer.as_object_mut().unwrap().remove("journeys").unwrap();
        assert_eq!(leavings(&journeys), expected, "{time}");
        assert_eq!(answer, planned(&format!("Seaholm Kingsmoor {time}")));
    }
    let tables = plan("Seaholm Kingsmoor --arrive 2027-03-02T10:05 --next 2").printed();
    assert!(tables.find("08:05").unwrap() < tables.find("08:40").unwrap());
}

#[test]
fn a_bare_deadline_that_equals_the_start_is_on_the_next_day() {
    for option in ["--by", "--arrive"] {
        let said = plan(&format!("{TO_THE_TARN} {option} 07:30 --change 9999")).printed();
        assert_has(&said, &["07:30 on Wednesday 2027-03-03."]);
    }
}

#[test]
fn choices_of_arriving_go_from_the_cheapest_to_the_last_to_leave() {
    let answer = planned("Seaholm Kingsmoor --arrive 2027-03-02T09:30 --fare IC=10 --choices");
    assert_eq!(leavings(&answer["choices"]), ["02T07:40", "02T08:05"]);
}

#[test]
fn choices_go_from_the_cheapest_to_the_earliest() {
    let options = "--fare 2.5 --fare IC=10 --meal 10:30-11:00 --meal-price 4 --choices";
    let answer = planned(&format!("{TO_THE_TARN} {options}"));
    let rating = |it: &Value| (it["cost"].as_f64().unwrap(), it["legs"][2]["arrives"].clone());
    let expected = [(5.0, "13:58"), (9.0, "11:58"), (12.5, "09:58")];
    let expected =
        expected.map(|(cost, time)| (cost, json!(format!("2027-03-02T{time}:00+01:00"))));
    assert_eq!(Vec::from_iter(answer["choices"].as_array().unwrap().iter().map(rating)), expected);
    assert_eq!(rating(&answer), expected[0]);
    assert_eq!(plan(&format!("{TO_THE_TARN} {options}")).printed().split("\n\n").count(), 3);
}

#[test]
fn no_journey_and_no_leg_are_answers() {
    let early = format!("{TO_THE_TARN} --by 09:57");
    assert_has(&plan(&early).printed(), &["No journey", "09:57", "--by"]);
    assert_eq!(planned(&early), json!({"version": 1, "cost": null, "legs": [], "meals": []}));
    assert_eq!(planned(&format!("{early} --choices"))["choices"], json!([]));

    let there = "tarn tarn --at 2027-03-02T07:30 --choices";
    assert_eq!(planned(there)["choices"], json!([{"cost": 0, "legs": [], "meals": []}]));
    assert_eq!(plan(there).printed().lines().count(), 1);
}

#[test]
fn times_are_the_railways_unless_they_have_an_offset() {
    let arrival =
        |options: &str| planned(&format!("Seaholm tarn {options}"))["legs"][2]["arrives"].take();
    for options in [
        "--at 2027-03-02_08:05",
        "--at 2027-03-02_8:05",
        "--at 2027-03-02T07:05:00.000Z",
        "--at 2027-03-02T08:05 --by 08:05",
        "--at 2027-03-02T02:05:00-05:00",
        "--at 2027-03-02T08:05 --by 9:58",
        "--at 2027-03-02T08:05 --by 2027-03-02T09:58",
        "--at 2027-03-02T08:05 --change 10",
    ] {
        assert_eq!(arrival(options), "2027-03-02T09:58:00+01:00", "{options}");
    }
    assert_eq!(arrival("--at 2027-03-02T08:05:01"), "2027-03-02T11:58:00+01:00");
    assert_eq!(arrival("--at 2027-03-02T08:05 --change 11"), "2027-03-02T11:58:00+01:00");
    assert_eq!(arrival("--at 2027-03-27T23:30"), "2027-03-28T07:58:00+02:00");
    assert_has(&plan("Seaholm tarn --at 2027-03-27T23:30").printed(), &["7 h 23 min", "forward"]);
}

#[test]
fn a_time_of_day_is_today_and_no_time_is_now() {
    let zone = jiff::tz::TimeZoneDatabase::bundled().get("Europe/Berlin").unwrap();
    let today = || zone.to_datetime(jiff::Timestamp::now()).date();
    let departure = |options: &str| -> jiff::Timestamp {
        let answer = planned(&format!("Kingsmoor fellgate{options}"));
        answer["legs"][0]["departs"].as_str().unwrap().parse().unwrap()
    };
    let (before, walk, after) = (today(), zone.to_datetime(departure(" --at 7:30")), today());
    assert!([before, after].map(|date| date.at(7, 30, 0, 0)).contains(&walk), "{walk}");

    let now = || jiff::Timestamp::now().as_second();
    let (before, walk, after) = (now(), departure("").as_second(), now());
    assert!((before..=after).contains(&walk));
}

#[test]
fn an_impossible_deadline_is_bad_input_as_it_is_for_solve() {
    for by in ["2027-03-02T07:29", "2029-03-02T07:30 --meal 1:00-2:00 --meal-price 1"] {
        assert_has(
            &plan(&format!("Seaholm tarn --at 2027-03-02T07:30 --by {by}")).refusal(),
            &["--by"],
        );
    }
}

#[test]
fn bad_usage_has_exit_code_2_and_names_the_option() {
    for (options, named) in [
        ("--at tomorrow", "--at"),
        ("--at 2027-02-30T07:30", "--at"),
        ("--at 24:01", "--at"),
        ("--by 7", "--by"),
        ("--arrive 7", "--arrive"),
        ("--arrive 09:00 --by 09:00", "--arrive"),
        ("--next 0", "--next"),
        ("--next 1001", "--next"),
        ("--next 2 --choices", "--next"),
        ("--fewer-changes", "--next"),
        ("--fewer-changes --choices", "--fewer-changes"),
        ("--mode boat", "ferry"),
        ("--change 0", "--change"),
        ("--change 1.5", "--change"),
        ("--fare 1.234", "--fare"),
        ("--fare IC=", "--fare"),
        ("--fare 1,50", "--fare"),
        ("--fare=-1", "--fare"),
        ("--fare 42949672.96", "--fare"),
        ("--meal 12:00-13:00", "--meal-price"),
        ("--meal 12-13 --meal-price 1", "--meal"),
        ("--meal 12:00-13:60 --meal-price 1", "--meal"),
    ] {
        let Outcome { code, stdout, stderr } = plan(&format!("Seaholm tarn {options}"));
        assert_eq!((code, &*stdout), (Some(2), ""), "{options}");
        assert_has(&stderr, &[named]);
    }
}

#[test]
fn only_a_feed_that_has_ended_calls_for_a_newer_one() {
    for (date, has_ended) in [("20010101", true), ("20990101", false)] {
        let dates = format!("service_id,date,exception_type\ns,{date},1\n");
        let feed = Tables::line().without("calendar.txt").with("calendar_dates.txt", dates);
        let refusal = on(&feed, "departures . A").refusal();
        assert_has(&refusal, &["give a date"]);
        assert_eq!(refusal.contains("newer feed"), has_ended, "{refusal}");
    }
}

#[test]
fn an_image_is_not_packed_again() {
    let outcome = run(command("rail pack -o absent/image").arg(COAST), "");
    assert_has(&outcome.refusal(), &["coast.rail: ", "an image already"]);
}

#[test]
fn a_time_that_is_not_covered_is_refused_with_the_feeds_dates() {
    for time in [
        "at 1999-12-31T23:59",
        "at 2100-01-02T00:00",
        "arrive 1999-12-31T23:59",
        "arrive 2100-01-03T00:00",
    ] {
        assert_has(
            &plan(&format!("Seaholm tarn --{time}")).refusal(),
            &["2000-01-01", "2099-12-31"],
        );
    }
}
