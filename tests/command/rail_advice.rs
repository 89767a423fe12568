//! What `rail plan` and `rail departures` tell a traveller, on a feed that has one of each detail.

use serde_json::{Value, json};

use crate::common::process::{Outcome, command, run};
use crate::feeds::Tables;
use crate::feeds::line::assert_has;
use crate::rail::on;

/// On Tuesdays, a train from Ash by Bay to Cove goes on to Dale under another number. A bus waits
/// for it there, and goes to Elm, whose clocks are an hour ahead.
fn feed() -> Tables {
    let stops = "stop_id,stop_name,stop_lat,stop_lon,platform_code,stop_timezone\n\
        a,Ash,49.0,16,2\nb,Bay,49.1,16\nc,Cove,49.2,16,5\nd,Dale,49.3,16\n\
        e,Elm,49.4,16,,Europe/Kyiv\n";
    let routes = "route_id,route_short_name,route_type,route_color\nr,S1,2,00A0DF\nx,S1,714\n";
    let trips = "trip_id,route_id,service_id,trip_short_name,block_id,trip_headsign\n\
        t,r,s,101,k,Dale\nu,r,s,102,k\nv,x,s\n";
    let calls = "t,1,a,22:00:50\nt,2,b,22:20:10,22:21:40\nt,3,c,22:40:10\n\
        u,1,c,22:40:40\nu,2,d,23:00:10\nv,1,d,23:00:50\nv,2,e,23:30:10\n";
    Tables::line()
        .with("stops.txt", stops)
        .with("routes.txt", routes)
        .with("trips.txt", trips)
        .with("feed_info.txt", "feed_start_date,feed_end_date\n20270201,20271130\n")
        .rows("stop_times.txt", calls)
        .rows("calendar.txt", "s,20270101,20271231,0,1,0,0,0,0,0\n")
        .rows("transfers.txt", "d,d,1\n")
}

fn rail(arguments: &str) -> Outcome {
    on(&feed(), arguments)
}

fn parsed(arguments: &str) -> Value {
    serde_json::from_str(&rail(&format!("{arguments} --json")).printed()).unwrap()
}

#[test]
fn the_table_says_which_train_to_take_and_keeps_only_seconds_that_help() {
    let table = "\
Tuesday 2027-03-02
  departs   from   arrives   to    train     change
  22:00     Ash    22:40     Cove  101       stay on board
              towards Dale, platform 2, line S1
  22:21     | Bay
  22:40     Cove   23:00:10  Dale  102       40 s (promised)
              towards Dale, line S1
  23:00:50  Dale   00:31 +1  Elm   S1 (bus)
              towards Elm
The journey takes 1 h 31 min with 1 change. The clocks go forward by 1 h on the way.
";
    assert_eq!(rail("plan . Ash Elm --at 2027-03-02T20:00 --stops").printed(), table);
}

#[test]
fn json_has_each_rides_details_and_exact_times() {
    let legs = parsed("plan . Ash Elm --at 2027-03-02T20:00 --stops")["legs"].take();
    let time = |clock| format!("2027-03-02T{clock}+01:00");
    let call = |station, arrives, departs, platform: Option<&str>| {
        let (arrives, departs) = (time(arrives), time(departs));
        json!({
            "station": station, "arrives": arrives, "departs": departs, "platform": platform,
            "pickup": "regular", "drop_off": "regular",
        })
    };
    let first = json!({
        "train": "101", "fare": 0, "seated": false,
        "from": "Ash", "departs": time("22:00:50"), "to": "Cove", "arrives": time("22:40:10"),
        "headsign": "Dale", "line": "S1", "colour": "00A0DF", "mode": "rail", "platform": "2",
        "terminus": "Cove", "pickup": "regular", "drop_off": "regular",
        "calls": [
            call("Ash", "22:00:50", "22:00:50", Some("2")),
            call("Bay", "22:20:10", "22:21:40", None),
            call("Cove", "22:40:10", "22:40:10", Some("5")),
        ],
    });
    assert_eq!(legs[0], first);
    assert_eq!((&legs[1]["seated"], &legs[2]["mode"]), (&json!(true), &json!("bus")));
    assert_eq!(legs[2]["arrives"], "2027-03-03T00:30:10+02:00");
}

#[test]
fn a_start_is_on_the_origins_clocks_and_a_deadline_on_the_destinations() {
    for (times, is_found) in [
        ("--at 2027-03-02T23:00 --by 00:31", true),
        ("--at 2027-03-02T23:00 --by 00:30", false),
        ("--at 2027-03-02T23:01", false),
        ("--arrive 2027-03-03T00:31", true),
        ("--arrive 2027-03-03T00:30", false),
    ] {
        assert_eq!(parsed(&format!("plan . Dale Elm {times}"))["cost"] == 0, is_found, "{times}");
    }
}

#[test]
fn no_journey_says_why() {
    let said = "\
No journey arrives by the deadline, 09:00 on Friday 2027-03-05.
Nothing runs on Thursday 2027-03-04.
The first arrives at 00:31 on Wednesday 2027-03-10; --by 2027-03-10T00:31 shows it.
";
    let thursday = "plan . Ash Elm --at 2027-03-04T08:00 --meal 1:00-2:00 --meal-price 1";
    assert_eq!(rail(thursday).printed(), said);
    assert_eq!(parsed(thursday), json!({"version": 1, "cost": null, "legs": [], "meals": []}));
    assert_eq!(parsed(&format!("{thursday} --by 2027-03-10T00:31"))["cost"], 0);

    for (arguments, words) in [
        (
            "Elm Ash --at 2027-03-02T08:00",
            "week.\nNo train leaves Elm before the feed ends, on 2027-11-30.\n",
        ),
        ("Elm Ash --at 2027-11-29T08:00", "to 2027-11-30, so trains may be missing.\nNo train"),
        ("Ash Elm --arrive 2027-03-06T08:00", "--at 2027-03-02T22:00 shows it.\n"),
        ("Elm Ash --arrive 2027-03-06T08:00", "There is none in the week before.\n"),
        ("Ash Elm --at 2027-03-04T08:00 --by 09:30", "with --by, may allow a journey.\n"),
        ("Ash Elm --at 2027-03-04T08:00 --arrive 09:30", "with --at, may allow a journey.\n"),
    ] {
        let said = rail(&format!("plan . {arguments}")).printed();
        assert_has(&said, &[words]);
    }
}

#[test]
fn a_day_with_only_the_night_train_of_the_day_before_is_not_idle() {
    // It runs on Fridays, and in the second case only sets down after midnight.
    for (calls, is_idle) in [
        ("t,1,a,23:00:00\nt,2,b,24:30:00\nt,3,c,25:00:00\n", false),
        ("t,1,a,23:00:00\nt,2,b,24:30:00\n", false),
        ("t,1,a,23:00:00\nt,2,b,23:59:00\n", true),
    ] {
        let fridays = Tables::line().rows("calendar.txt", "s,20270101,20271231,0,0,0,0,1,0,0\n");
        let feed = fridays.rows("stop_times.txt", calls);
        for question in ["plan . A B", "departures . A"] {
            let said = on(&feed, &format!("{question} --at 2027-03-06T08:00")).printed();
            assert_eq!(said.contains("Nothing runs on Saturday"), is_idle, "{said}");
        }
    }
}

#[test]
fn beyond_a_week_the_next_train_from_the_origin_is_told() {
    for (later, words) in [
        ("20270601", "The next train leaves A at 08:00 on Tuesday 2027-06-01.\n"),
        ("20290601", "The feed has no train that leaves A within a year.\n"),
    ] {
        let dates = format!("s,20270101,1\ns,{later},1\n");
        let feed = Tables::line().without("calendar.txt").rows("calendar_dates.txt", &dates);
        for question in ["plan . A B --at", "plan . A B --arrive", "departures . A --at"] {
            let said = on(&feed, &format!("{question} 2027-03-06T08:00")).printed();
            assert_has(&said, &[words]);
        }
    }
}

#[test]
fn a_question_outside_the_valid_dates_is_answered_with_a_warning() {
    let dates = "2027-02-01 to 2027-11-30";
    for arguments in [
        "plan . Ash Bay --at 2027-01-26T08:00",
        "plan . Ash Bay --at 2027-11-30T08:00 --by 2027-12-01T08:00",
        "plan . Ash Bay --arrive 2027-12-01T08:00",
        "departures . Ash --at 2027-12-07T08:00",
    ] {
        let Outcome { code, stdout, stderr } = rail(arguments);
        assert_eq!((code, stderr.lines().count()), (Some(0), 1), "{arguments}");
        assert_has(&stdout, &["22:00"]);
        assert_has(&stderr, &["warning", dates]);
    }
    assert_has(&rail("plan . Ash Bay --at 2027-11-30T08:00").printed(), &["22:00"]);
    assert_has(&rail("departures . Ash --at 2029-01-01T08:00").refusal(), &[dates]);
    assert_has(&rail("pack . -o image").printed(), &[dates]);
}

#[test]
fn a_board_has_the_columns_that_help() {
    let board = "\
Ash to Dale, Tuesday 2027-03-02
  departs  train  towards  platform  arrives  line
  22:00    101    Dale     2         23:01    S1
";
    assert_eq!(rail("departures . Ash --at 2027-03-01T23:00 --to dale").printed(), board);
    let board = "\
Dale to Elm, Tuesday 2027-03-02
  departs  train     towards  arrives
  23:00    S1 (bus)  Elm      00:31 +1
";
    assert_eq!(rail("departures . Dale --at 2027-03-02T08:00 --to Elm").printed(), board);
}

#[test]
fn an_empty_board_says_why() {
    let said = "\
No train goes from Ash in the 24 hours from 08:00 on Thursday 2027-03-04.
Nothing runs on Thursday 2027-03-04.
The next train leaves Ash at 22:00 on Tuesday 2027-03-09.
";
    assert_eq!(rail("departures . Ash --at 2027-03-04T08:00").printed(), said);
    let said = rail("departures . Ash --at 2027-03-02T08:00 --to Elm").printed();
    assert_has(
        &said,
        &["No direct train goes from Ash to Elm", "No direct train leaves Ash before"],
    );
}

#[test]
fn a_long_change_is_in_days_and_no_promise() {
    let table = rail("plan . Ash Elm --at 2027-03-02T20:00 --by 2027-03-11T00:00 --change 4");
    assert_has(&table.printed(), &["  6 d 23 h 59 min\n", "takes 7 d 1 h 31 min with"]);
}

#[test]
fn journeys_that_leave_together_are_in_order_of_arrival() {
    // Changing at B is quicker than staying on the slow train.
    let calls = "t,1,a,08:00:00\nt,2,b,08:10:00\nt,3,c,09:00:00\nu,1,b,08:20:00\nu,2,c,08:30:00\n";
    let folder =
        Tables::line().append("trips.txt", "u,r,s\n").rows("stop_times.txt", calls).saved();
    let mut plan = command("rail plan . A C --arrive 2027-03-02T09:00 --next 2");
    let tables = run(plan.current_dir(&folder.0), "").printed();
    assert!(tables.find("08:30").unwrap() < tables.find("09:00").unwrap(), "{tables}");
}

#[test]
fn a_board_as_json_has_arrivals_only_with_a_second_station() {
    let mut expected = json!({"version": 1, "departures": [{
        "departs": "2027-03-02T23:00:50+01:00", "train": "S1", "headsign": "Elm",
        "line": "S1", "colour": null, "mode": "bus", "platform": null,
        "terminus": "Elm", "pickup": "regular", "drop_off": "regular",
    }]});
    assert_eq!(parsed("departures . Dale --at 2027-03-02T08:00"), expected);
    expected["departures"][0]["arrives"] = json!("2027-03-03T00:30:10+02:00");
    assert_eq!(parsed("departures . Dale --at 2027-03-02T08:00 --to Elm"), expected);
}

#[test]
fn a_board_has_ten_rows_or_as_many_as_are_asked_for() {
    let board = |count| {
        let arguments = format!("rail departures examples/data/coast.rail Seaholm --json{count}");
        run(command(&arguments).args(["--at", "2027-03-02T07:00"]), "")
    };
    for (count, rows) in [("", 10), (" --count 3", 3)] {
        assert_eq!(board(count).printed().matches("departs").count(), rows);
    }
    for count in [" --count 0", " --count 100001"] {
        assert_eq!(board(count).code, Some(2));
    }
}
