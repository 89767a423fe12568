//! What tables and JSON say of runs and calls, and which journeys they list.

use serde_json::{Value, json};

use crate::feeds::Tables;
use crate::feeds::line::assert_has;
use crate::rail::{on, parsed};

const AT: &str = "--at 2027-03-02T07:00";

/// A train is signed with its number, passes C, and ends in a depot.
fn request_stops() -> Tables {
    let calls = "t,1,a,08:00:00,,2,1\nt,2,b,08:10:00,,3,1\nt,3,c,08:20:00,,1,1\n\
        t,4,d,08:30:00,,1,2\nt,5,e,08:40:00,,1,3\nt,6,f,08:50:00,,1,1\n";
    Tables::line()
        .append("stops.txt", "e,E,49.4,16\nf,Depot,49.5,16\n")
        .with("trips.txt", "trip_id,route_id,service_id,trip_headsign\nt,r,s,4711\n")
        .rows("stop_times.txt", calls)
}

#[test]
fn a_table_tells_the_terminus_and_how_the_train_stops() {
    let table = "\
Tuesday 2027-03-02
  departs  from  arrives  to  train
  08:00    A     08:40    E   R (other)
             towards E, telephone first to board, ask the driver to get off
  08:10    | B (ask the driver to board, picks up only)
  08:30    | D (sets down only, telephone first to get off)
The journey takes 40 min with no change.
";
    assert_eq!(on(&request_stops(), &format!("plan . A E {AT} --stops")).printed(), table);
    let board = |at| on(&request_stops(), &format!("departures . {at} {AT}")).printed();
    assert_has(&board("A"), &["R (other)  E        telephone first to board\n"]);
    assert_has(&board("B"), &["R (other)  E        ask the driver to board, picks up only\n"]);
}

#[test]
fn json_keeps_the_headsign_and_has_the_ways_of_stopping() {
    let answer = parsed(on(&request_stops(), &format!("plan . A E {AT} --stops --json")));
    let leg = &answer["legs"][0];
    let keys = ["headsign", "terminus", "pickup", "drop_off"];
    assert_eq!(keys.map(|key| &leg[key]), ["4711", "E", "phone", "driver"]);
    let calls = leg["calls"].as_array().unwrap().iter();
    let calls = calls.map(|call| json!([call["station"], call["pickup"], call["drop_off"]]));
    let expected = json!([
        ["A", "phone", "none"],
        ["B", "driver", "none"],
        ["D", "none", "phone"],
        ["E", "none", "driver"]
    ]);
    assert_eq!(Value::from_iter(calls), expected);
}

#[test]
fn only_a_train_is_headed_by_its_label_which_is_made_to_fit() {
    for (route_type, label, shown) in [
        (2, "Os   3401", "Os 3401"),
        (2, "The very long name of a train", "The very long name of..."),
        (2, "新幹線のぞみ一二三四五六七号", "新幹線のぞみ一二三四..."),
        (0, "88123", "T4 (tram)"),
        (1, "88123", "T4 (metro)"),
    ] {
        let routes = format!("route_id,route_short_name,route_type\nr,T4,{route_type}\n");
        let trips = format!("t,r,s,{label}\n");
        let feed = Tables::line().with("routes.txt", routes).rows("trips.txt", &trips);
        for (question, list) in [("plan . A B", "legs"), ("departures . A", "departures")] {
            assert_has(&on(&feed, &format!("{question} {AT}")).printed(), &[&format!("  {shown}")]);
            let answer = parsed(on(&feed, &format!("{question} {AT} --json")));
            assert_eq!(answer[list][0]["train"], label);
        }
    }
}

#[test]
fn the_two_hours_that_read_alike_are_told_apart() {
    // Saturday's times run on past 03:00, when the clocks go back to 02:00.
    let calls = "t,1,a,26:30:00\nt,2,b,26:40:00\nu,1,a,27:20:00\nu,2,b,28:00:00\n";
    let feed = Tables::line().append("trips.txt", "u,r,s\n").rows("stop_times.txt", calls);
    let board = "\
A to B, Sunday 2027-10-31
  departs      train      towards  arrives
  02:30 (1st)  R (other)  B        02:40 (1st)
  02:20 (2nd)  R (other)  B        03:00
The clocks go back: (1st) is before they do, and (2nd) is after.
";
    let asked = "departures . A --to B --at 2027-10-31T02:00 --count 2";
    assert_eq!(on(&feed, asked).printed(), board);
    let table = on(&feed, "plan . A B --at 2027-10-31T02:31").printed();
    assert_has(&table, &["02:20 (2nd)", "(2nd) is after"]);
    let said = on(&feed, "plan . A B --at 2027-10-31T02:31 --by 02:10").printed();
    assert_has(&said, &["02:10 (2nd) on Sunday 2027-10-31"]);
}

#[test]
fn a_wait_overnight_is_put_in_words() {
    for (question, words) in [
        ("tarn --arrive 2027-03-03T08:00", Some("It waits overnight at Kingsmoor Fellgate.\n")),
        ("tarn --arrive 2027-03-03T07:00", Some("with a wait overnight at High Tarn.\n")),
        ("tarn --arrive 2027-03-03T23:00", None),
        ("KGM --at 2027-03-02T23:00", None),
    ] {
        let table = on(&Tables::coast(), &format!("plan . Seaholm {question}")).printed();
        assert!(words.map_or(!table.contains("overnight"), |it| table.ends_with(it)), "{table}");
    }
}

#[test]
fn fewer_changes_lists_the_direct_train_beside_the_quicker_change() {
    let calls = "t,1,a,08:00:00\nt,2,b,08:10:00\nt,3,c,09:00:00\nu,1,b,08:20:00\nu,2,c,08:30:00\n\
        v,1,a,07:30:00\nv,2,c,08:45:00\n";
    let feed = Tables::line().append("trips.txt", "u,r,s\nv,r,s\n").rows("stop_times.txt", calls);
    let times = |journey: &Value| {
        let legs = journey["legs"].as_array().unwrap();
        let clock = |time: &Value| String::from(&time.as_str().unwrap()[11..16]);
        format!("{}-{}", clock(&legs[0]["departs"]), clock(&legs[legs.len() - 1]["arrives"]))
    };
    let good = ["07:30-08:45", "08:00-08:30", "08:00-09:00"];
    for (options, expected, best) in [
        ("--by 10:00 --next 9", &good[1..2], good[1]),
        ("--by 10:00 --next 9 --fewer-changes", &good[..], good[1]),
        ("--by 10:00 --next 1 --fewer-changes", &good[..1], good[1]),
        ("--arrive 10:00 --next 9 --fewer-changes", &good[..], good[2]),
        ("--arrive 10:00 --next 2 --fewer-changes", &[good[0], good[2]], good[2]),
    ] {
        let answer = parsed(on(&feed, &format!("plan . A C {AT} {options} --json")));
        let listed = Vec::from_iter(answer["journeys"].as_array().unwrap().iter().map(times));
        assert_eq!(listed, expected, "{options}");
        assert_eq!(times(&answer), best, "{options}");
    }
}

#[test]
fn a_walk_heads_the_good_journeys_and_hides_no_quicker_train() {
    let feed = Tables::line().rows("transfers.txt", "a,b,2,3600\n");
    for time in [AT, "--arrive 2027-03-02T12:00"] {
        let tables = on(&feed, &format!("plan . A B {time} --next 2 --fewer-changes")).printed();
        assert!(tables.find("on foot").unwrap() < tables.find("08:30").unwrap(), "{tables}");
    }
}
