//! Feeds that are sketched in a few words, and journeys that are told in as few.

use startrain::railway::{Budget, Leg, Question, Railway};

use crate::feeds::Tables;
use crate::feeds::line::assert_has;

/// A Tuesday.
pub const MORNING: &str = "03-02T07:00";

pub fn rows(count: u32, row: impl Fn(u32) -> String) -> String {
    (0..count).map(|index| row(index) + "\n").collect()
}

/// A feed of trips such as `t: a 8:00, b 8:30 8:32`, each labelled with its id. The id may be
/// followed by a route, a service and a block, and a call's times by its two rules.
///
/// The stations are A to E, and B has the platforms `b1` and `b2`. The routes are `r` and `q`, and
/// the services are `s` for each day of 2027, `work` and `sun`.
pub fn trains(trips: &[impl AsRef<str>]) -> Tables {
    let (mut listed, mut calls) = (String::new(), String::new());
    for trip in trips {
        let (head, stops) = trip.as_ref().split_once(": ").unwrap();
        let word = |index, usual| head.split(' ').nth(index).unwrap_or(usual);
        let id = word(0, "");
        listed += &format!("{id},{},{},{id},{}\n", word(1, "r"), word(2, "s"), word(3, ""));
        for (sequence, call) in stops.split(", ").enumerate() {
            calls += &format!("{id},{sequence},{}\n", call.replace(' ', ","));
        }
    }
    Tables::line()
        .append("stops.txt", "e,E,49.4,16\nb1,,,,0,b\nb2,,,,0,b\n")
        .append("routes.txt", "q,Q\n")
        .append("calendar.txt", "work,20270101,20271231,1,1,1,1,1,0,0\n")
        .append("calendar.txt", "sun,20270101,20271231,0,0,0,0,0,0,1\n")
        .rows("trips.txt", &listed)
        .rows("stop_times.txt", &calls)
}

/// Each row has a type, two stops, a time, two trips and two routes.
pub fn with_transfers(feed: &Tables, rows: &str) -> Tables {
    let header = "transfer_type,from_stop_id,to_stop_id,min_transfer_time,\
        from_trip_id,to_trip_id,from_route_id,to_route_id";
    feed.clone().with("transfers.txt", format!("{header}\n{rows}\n"))
}

/// The legs and the arrival, such as `t +u walk v 09:00`, where a plus means staying seated. It is
/// `none` if no journey arrives within a day.
#[track_caller]
pub fn advice(feed: &Tables, from: &str, to: &str, at: &str) -> String {
    advice_with_change(&feed.image(), from, to, at, 180)
}

/// The arena is no larger than the budget.
#[track_caller]
pub fn advice_with_change(image: &[u8], from: &str, to: &str, at: &str, change: u32) -> String {
    let railway = Railway::open(image).unwrap();
    let [from, to] = [from, to].map(|name| railway.find(name).unwrap());
    let at = railway.parse_time(&format!("2027-{at}")).unwrap();
    let mut arena = vec![0; Budget::new().change_time(change).arena_bytes(image).unwrap()];
    let mut legs = [Leg::BLANK; 300];
    let question = Question::new(&railway, from, to, at).change_time(change);
    let Some(journey) = question.plan(&mut arena, &mut legs).unwrap() else { return "none".into() };
    let word = |leg: &Leg| {
        let label = leg.run().map_or("walk", |run| railway.label(run));
        format!("{}{label} ", if leg.is_seated() { "+" } else { "" })
    };
    let legs: String = journey.legs().iter().map(word).collect();
    legs + &railway.local_time(journey.arrives()).to_string()[11..16]
}

/// Asserts that the feed has one note, with each of these parts.
#[track_caller]
pub fn assert_noted(feed: &Tables, parts: &[&str]) {
    let notes = feed.notes();
    assert_eq!(notes.len(), 1, "{notes:?}");
    assert_has(&notes[0], parts);
}
