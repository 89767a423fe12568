//! `--live`, with the bundled message and with others for the same feed.

use std::fs;

use serde_json::{Value, json};

use crate::common::process::{Outcome, command, run, startrain};
use crate::feeds::line::assert_has;
use crate::feeds::message::bytes as field;
use crate::feeds::{Scratch, Tables};
use crate::rail::parsed;

const MESSAGE: &str = "examples/data/coast.pb";

/// Asks the coast's feed, at 07:30 unless told, and gives the message on standard input.
fn with(message: &[u8], arguments: &str) -> Outcome {
    let (verb, rest) = arguments.split_once(' ').unwrap();
    let at = if rest.contains("--at") { "" } else { " --at 2027-03-02T07:30" };
    startrain(&format!("rail {verb} examples/data/coast {rest}{at} --live -"), message)
}

fn live(arguments: &str) -> Outcome {
    with(&fs::read(MESSAGE).unwrap(), arguments)
}

/// A message with no time, which gives each trip on a date a `schedule_relationship`.
fn message<'a>(trips: impl IntoIterator<Item = (&'a str, &'a str, u8)>) -> Vec<u8> {
    let entity = |(trip, date, relationship): (&str, &str, u8)| {
        let trip = [field(1, trip.as_bytes()), field(3, date.as_bytes()), vec![32, relationship]];
        field(2, &[field(1, b"id"), field(3, &field(1, &trip.concat()))].concat())
    };
    field(1, &field(1, b"2.0")).into_iter().chain(trips.into_iter().flat_map(entity)).collect()
}
const ADDED: u8 = 1;
const CANCELED: u8 = 3;

#[test]
fn a_board_shows_both_times_and_what_is_cancelled_or_moved() {
    let board = "\
Wendle Junction to Kingsmoor, Tuesday 2027-03-02
  planned  expected   train  towards    platform            arrives  line
  08:32    cancelled  R1     Kingsmoor  1
  08:38    08:43      IC 21  Kingsmoor  2 (changed from 1)  09:05    R1
  09:32    on time    R1     Kingsmoor  1                   10:05
  10:32               R1     Kingsmoor  1                   11:05
The update was made at 07:28 on Tuesday 2027-03-02.
";
    assert_eq!(live("departures WDJ --to KGM --at 2027-03-02T08:00 --count 4").printed(), board);
}

#[test]
fn a_journey_shows_both_times() {
    let table = "\
Tuesday 2027-03-02
  departs  from                arrives  to                  train             change
  08:10    Seaholm             09:05    Kingsmoor           IC 21
             towards Kingsmoor, platform 1, line R1
             planned 08:05 to 09:00, leaves 5 min late, arrives 5 min late
  08:43    | Wendle Junction (planned 08:38)
  09:05    Kingsmoor           09:12    Kingsmoor Fellgate  (walk)            2 min
  09:14    Kingsmoor Fellgate  10:02    High Tarn           Fell line (tram)
             towards High Tarn
             planned 09:10 to 09:58, leaves 4 min late, arrives 4 min late
  09:37    | Brackenridge (planned 09:33)
The journey takes 1 h 52 min with 1 change.
The update was made at 07:28 on Tuesday 2027-03-02.
";
    assert_eq!(live("plan Seaholm tarn --stops").printed(), table);
    let tables = live("plan Seaholm WDJ --stops --next 2 --fewer-changes").printed();
    let moved = "arrives at platform 2 (changed from 1)\n";
    assert_has(&tables, &[moved, "leaves on time, arrives on time\n", "| Saltmarsh (cancelled)\n"]);
}

#[test]
fn json_has_delays_and_what_came_of_the_message() {
    let each = |list: &Value, keys: [&str; 2]| {
        let entries = list.as_array().unwrap().iter();
        Value::from_iter(entries.map(|it| json!(keys.map(|key| it.get(key).unwrap_or(&it["to"])))))
    };
    let board = parsed(live("departures Seaholm --count 4 --json"));
    let expected = json!([[null, true], [300, false], [0, false], [null, false]]);
    assert_eq!(each(&board["departures"], ["delay", "cancelled"]), expected);
    let keys = ["made", "used", "unused"].map(|key| &board["live"][key]);
    assert_eq!(json!(keys), json!(["2027-03-02T07:28:00+01:00", 4, 0]));
    assert!((4 * 16..512).contains(&board["live"]["bytes"].as_u64().unwrap()));

    let plan = parsed(live("plan Seaholm tarn --json"));
    let expected = json!([[300, 300], ["Kingsmoor Fellgate", "Kingsmoor Fellgate"], [240, 240]]);
    assert_eq!(each(&plan["legs"], ["delay", "arrival_delay"]), expected);
    assert_eq!(plan["live"], board["live"]);
}

#[test]
fn an_image_must_be_packed_for_updates() {
    let (folder, feed) = (Scratch::new(), Tables::coast().saved());
    let image = folder.0.join("image");
    let board = |packing: &str| {
        run(command(&format!("rail pack{packing} -o")).arg(&image).arg(&feed.0), "").printed();
        let asked = format!("rail departures --at 2027-03-02T07:30 --live {MESSAGE}");
        run(command(&asked).arg(&image).arg("Seaholm"), "")
    };
    assert_has(&board("").refusal(), &["image: ", "--live"]);
    assert_eq!(board(" --live"), live("departures Seaholm"));
}

#[test]
fn a_message_that_cannot_be_read_is_refused_with_the_cause() {
    let whole = fs::read(MESSAGE).unwrap();
    for (message, cause) in [
        (&whole[..100], "cut short"),
        (b"", "empty"),
        (b"<!DOCTYPE html>\n<title>403</title>", "web page"),
        (b"{\"header\": {}}", "JSON"),
        (b"\x1F\x8B\x08\0\0\0\0\0", "gzip"),
    ] {
        assert_has(&with(message, "plan Seaholm tarn").refusal(), &["standard input: ", cause]);
    }
    let missing = startrain("rail departures examples/data/coast SHM --live absent.pb", "");
    assert_has(&missing.refusal(), &["absent.pb: "]);
}

#[test]
fn unused_updates_are_counted_and_get_a_warning_if_they_are_all() {
    let unused = [("x", "20270302", 0), ("y", "", 0), ("ic21", "20270306", 0), ("z", "", ADDED)];
    let Outcome { code, stdout, stderr } = with(&message(unused), "departures Seaholm");
    assert_eq!((code, stderr.lines().count()), (Some(0), 1));
    assert_has(&stderr, &["warning", "another edition"]);
    let causes = [
        "2 because the trip is unknown",
        "1 because the trip does not",
        "1 because the trip is added",
    ];
    assert_has(&stdout, &causes);

    // With no time in the message, the question's start tells the day.
    let some = message(unused.into_iter().chain([("ic21", "", CANCELED)]));
    let words = ["08:05    cancelled", "does not say when", "4 of 5"];
    assert_has(&with(&some, "departures Seaholm").printed(), &words);
    assert_has(&with(&message([]), "departures Seaholm").printed(), &["07:40"]);
}

#[test]
fn the_next_train_is_one_that_is_not_cancelled_also_in_a_long_message() {
    let feed = Tables::line().saved();
    let days = jiff::civil::date(2027, 1, 1).series(jiff::Span::new().days(1)).take(360);
    let days = Vec::from_iter(days.map(|day| day.to_string().replace('-', "")));
    let cancelled = message(days.iter().map(|day| ("t", day.as_str(), CANCELED)));
    let mut plan = command("rail plan . A B --at 2027-03-02T07:00 --live -");
    let said = run(plan.current_dir(&feed.0), cancelled).printed();
    let next = "The next train leaves A at 08:00 on Monday 2027-12-27.";
    assert_has(&said, &["Nothing runs on Tuesday 2027-03-02.", next]);
}

#[test]
fn delays_that_bunch_more_trains_than_the_budget_allows_are_answered() {
    // One leaves A every five minutes, each for a station of its own, and all are held until 23:00.
    let (mut feed, mut held) = (Tables::line(), message([]));
    for train in 0..200_u32 {
        let (trip, starts) = (format!("x{train}"), 5 * train);
        let [departs, arrives] =
            [starts, starts + 1].map(|it| format!("{}:{:02}", it / 60, it % 60));
        feed = feed
            .append("stops.txt", &format!("{trip},{trip},{},17\n", f64::from(train) / 10.0))
            .append("trips.txt", &format!("{trip},r,s\n"))
            .append(
                "stop_times.txt",
                &format!("{trip},1,a,{departs}\n{trip},2,{trip},{arrives}\n"),
            );
        let delay = 60 * (23 * 60 - starts);
        let delay = vec![5 << 3, delay as u8 | 128, (delay >> 7) as u8 | 128, (delay >> 14) as u8];
        let trip = field(1, &[field(1, trip.as_bytes()), field(3, b"20270302")].concat());
        held.extend(field(2, &field(3, &[trip, delay].concat())));
    }
    let (folder, mut plan) =
        (feed.saved(), command("rail plan . A x9 --at 2027-03-02T22:00 --live -"));
    assert_has(&run(plan.current_dir(&folder.0), held).printed(), &["  23:00    A     23:01"]);
}

#[test]
fn needs_and_an_update_hold_together() {
    let answer = parsed(live("departures WDJ --line R1 --at 2027-03-02T08:31 --count 2 --json"));
    assert_eq!(answer["departures"][1]["delay"], 300);
    assert_eq!(parsed(live("plan Seaholm tarn --mode rail --json"))["cost"], Value::Null);
}
