//! `--line`, `--mode` and `--wheelchair`, as `plan` and `departures` take them.

use serde_json::{Value, json};

use crate::common::process::startrain;
use crate::feeds::Tables;
use crate::feeds::line::assert_has;
use crate::rail::{on, parsed};

/// A train with steps, a bus with none and a tram of which nothing is known go from A to C. B has
/// steps, and nothing is known of D.
fn feed() -> Tables {
    let stops = "stop_id,stop_name,stop_lat,stop_lon,wheelchair_boarding\n\
        a,A,49.0,16,1\nb,B,49.1,16,2\nc,C,49.2,16,1\nd,D,49.3,16\n";
    let trips = "trip_id,route_id,service_id,wheelchair_accessible\nt,r,s,2\nu,x,s,1\nv,y,s\n";
    let calls = "u,1,a,09:00:00\nu,2,b,09:30:00\nu,3,c,10:00:00\nu,4,d,10:30:00\n\
        v,1,a,10:00:00\nv,2,c,11:00:00\n";
    Tables::line()
        .with("stops.txt", stops)
        .with("routes.txt", "route_id,route_short_name,route_type\nr,R1,2\nx,B2,3\ny,T\u{E9},0\n")
        .with("trips.txt", trips)
        .append("stop_times.txt", calls)
}

fn said(arguments: &str) -> String {
    on(&feed(), &format!("{arguments} --at 2027-03-02T07:00")).printed()
}

/// One key of each leg or departure.
fn each(key: &str, arguments: &str) -> Value {
    let answer = parsed(on(&feed(), &format!("{arguments} --at 2027-03-02T07:00 --json")));
    let list = answer.get("legs").unwrap_or(&answer["departures"]).as_array().unwrap();
    list.iter().map(|entry| entry.get(key).cloned().unwrap_or("absent".into())).collect()
}

#[test]
fn a_run_must_fit_each_need() {
    for (needs, lines) in [
        ("--line B2", &["B2"][..]),
        ("--line Te\u{301} --line B2", &["B2", "T\u{E9}"]),
        ("--mode tram --mode rail", &["R1", "T\u{E9}"]),
        ("--mode tram --mode bus --line B2 --line R1", &["B2"]),
        ("--wheelchair", &["B2", "T\u{E9}"]),
        ("--wheelchair --mode rail", &[]),
    ] {
        assert_eq!(each("line", &format!("departures . A {needs}")), json!(lines), "{needs}");
        let first = json!(Vec::from_iter(lines.first()));
        assert_eq!(each("line", &format!("plan . A C {needs}")), first, "{needs}");
    }
}

#[test]
fn what_the_feed_leaves_unknown_of_a_wheelchair_is_said() {
    for (question, known, words) in [
        ("plan . A C", json!([true]), None),
        ("plan . A D", json!([null]), Some("wheelchair access unknown: D\n")),
        ("plan . A C --mode tram", json!([null]), Some("wheelchair access unknown: on board\n")),
        ("departures . A", json!([true, null]), Some("wheelchair access unknown\n")),
        ("departures . A --mode bus --to C", json!([true]), None),
        ("departures . A --mode bus --to D", json!([null]), Some("wheelchair access unknown\n")),
    ] {
        assert_eq!(each("wheelchair", &format!("{question} --wheelchair")), known, "{question}");
        let table = said(&format!("{question} --wheelchair"));
        assert!(words.map_or(!table.contains("unknown"), |it| table.contains(it)), "{table}");
        assert!(!said(question).contains("wheelchair"));
        assert_eq!(each("wheelchair", question)[0], "absent");
    }
}

#[test]
fn the_reason_for_no_answer_keeps_to_the_needs() {
    let words = ["No suitable journey", "No suitable train leaves B before the feed ends"];
    assert_has(&said("plan . B C --wheelchair"), &words);
    assert_has(&said("plan . A D --mode tram"), &["next suitable train leaves A at 10:00"]);
    assert_has(&said("departures . A --mode ferry"), &["No suitable train goes from A"]);
}

#[test]
fn an_unknown_line_is_refused_with_those_most_like_it() {
    let refusal = on(&feed(), "departures . A --at 2027-03-02T07:00 --line B2 --line r1").refusal();
    assert_has(&refusal, &["--line", "no line \"r1\"; it has \"R1\", \"B2\""]);
}

#[test]
fn an_image_with_no_wheelchair_marks_must_be_packed_again() {
    let stations = startrain("rail stations tests/data/railway-v2.rail", "").printed();
    let station = stations.lines().next().unwrap().split(' ').next().unwrap();
    let asked = format!("rail departures tests/data/railway-v2.rail {station} --wheelchair");
    assert_has(&startrain(&asked, "").refusal(), &["railway-v2.rail", "pack"]);
}
