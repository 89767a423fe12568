//! Timed and forbidden transfers.

use startrain::railway::{Leg, Question, Railway};

use crate::feeds::Tables;
use crate::sketch::{MORNING, advice, advice_with_change, assert_noted, trains, with_transfers};

/// Two trains leave B a minute after `t` arrives.
fn junction(transfers: &str) -> Tables {
    let trips = ["t: a 8:00, b1 8:30", "u: b1 8:31, c 9:00", "v q: b2 8:31, d 9:00"];
    with_transfers(&trains(&trips), transfers)
}

#[test]
fn a_promise_holds_for_the_stops_trips_and_routes_that_it_names() {
    for (row, holds) in [
        ("", [false, false]),
        ("1,b,b", [true, true]),
        ("1,b1,b2", [false, true]),
        ("1,b2,b", [false, false]),
        ("1,b,b,,t,u", [true, false]),
        ("1,b,b,,,v", [false, true]),
        ("1,b,b,,u", [false, false]),
        ("1,b,b,,,,r,q", [false, true]),
        ("1,b,b,,,,q", [false, false]),
        ("1,b,b,,t,,,r", [true, false]),
        ("1,b,b,60", [true, true]),
        ("1,b,b,61,t", [false, false]),
        ("1,b,b,61,t\n1,b,b,60,t,u", [true, false]),
        ("2,b,b,600\n1,b,b,,t,v", [false, true]),
        ("0,b,b\n2,b,b,0", [false, false]),
    ] {
        let journeys = ["C", "D"].map(|to| advice(&junction(row), "A", to, MORNING));
        assert_eq!(journeys.map(|journey| journey != "none"), holds, "{row}");
    }
}

#[test]
fn only_the_most_specific_rows_decide_whether_a_change_is_promised() {
    // Each fits the change from t to u, and outranks those before it.
    let ranks =
        [&[""][..], &[",,r", ",,,r"], &[",,r,r"], &["t", ",u"], &["t,,,r", ",u,r"], &["t,u"]];
    let rows =
        Vec::from_iter((0..).zip(ranks).flat_map(|(n, all)| all.iter().map(move |it| (n, it))));
    for (&(rank, promise), &(other_rank, other)) in
        rows.iter().flat_map(|a| rows.iter().map(move |b| (a, b)))
    {
        for (start, overrules) in
            [("0,b,b,", false), ("1,b,b,61", true), ("2,b1,b,", true), ("3,b,b1,", true)]
        {
            let rows = format!("1,b,b,,{promise}\n{start},{other}");
            let is_promised = advice(&junction(&rows), "A", "C", MORNING) != "none";
            assert_eq!(is_promised, !overrules || other_rank <= rank, "{rows}");
        }
    }
    let others = junction("1,b,b\n3,b,b,,t,u\n3,b2,b2,,t,v");
    assert_eq!(advice(&others, "A", "D", MORNING), "t v 09:00");
}

#[test]
fn a_general_row_about_a_platform_with_no_calls_is_ignored() {
    let feed = trains(&["t: a 8:00, b1 8:30", "u: b1 8:40, c 9:00"]);
    for row in ["2,b1,b2,1800", "0,b2,b,1800", "1,b2,b2,1800", "3,b,b2"] {
        let idle = with_transfers(&feed, row);
        assert!(idle.image() == feed.image() && idle.notes().is_empty(), "{row}");
    }
    assert_eq!(advice(&with_transfers(&feed, "2,b1,b,1800"), "A", "C", MORNING), "none");
}

#[test]
fn a_promise_that_cannot_be_kept_is_noted() {
    let meeting = |arrives: &str, departs: &str| {
        let feed = trains(&[format!("t: a 8:00, b {arrives}"), format!("u: b {departs}, c 30:00")]);
        with_transfers(&feed, "1,b,b,,t,u")
    };
    for (arrives, departs) in [("8:30", "8:29:59"), ("24:30", "0:29")] {
        assert_noted(&meeting(arrives, departs), &["before the first arrives", "line 2"]);
    }
    for (arrives, departs) in [("8:30", "8:30"), ("23:50", "0:10"), ("24:30", "0:30")] {
        assert_eq!(meeting(arrives, departs).notes(), [""; 0], "{arrives} {departs}");
    }
    assert_noted(&junction("1,b,c"), &["between two stations", "line 2"]);
}

#[test]
fn travellers_who_ask_for_longer_to_change_use_no_promise() {
    let image = junction("1,b,b").image();
    for (change, journey) in [(120, "t u 09:00"), (180, "t u 09:00"), (181, "none")] {
        assert_eq!(advice_with_change(&image, "A", "C", MORNING, change), journey);
    }
}

#[test]
fn a_promise_covers_every_wait_that_is_too_short_for_an_ordinary_change() {
    for (departs, change) in [("8:30", 0), ("8:32:59", 0), ("8:33", 0), ("8:39:59", 600)] {
        let feed = trains(&["t: a 8:00, b 8:30", &format!("u: b {departs}, c 9:00")]);
        let feed = with_transfers(&feed, &format!("2,b,b,{change}\n1,b,b,,t"));
        assert_eq!(advice(&feed, "A", "C", MORNING), "t u 09:00", "{departs}");
    }
}

#[test]
fn a_promise_needs_leaving_and_boarding_to_be_allowed() {
    for trips in [
        ["t: a 8:00, b 8:30 8:30 0 1", "u: b 8:31, c 9:00"],
        ["t: a 8:00, b 8:30", "u: b 8:31 8:31 1, c 9:00"],
    ] {
        assert_eq!(advice(&with_transfers(&trains(&trips), "1,b,b"), "A", "C", MORNING), "none");
    }
}

#[test]
fn a_promise_holds_for_each_start_of_a_frequency() {
    let feed =
        junction("1,b,b,,t,u").rows("frequencies.txt", "t,8:00,12:00,3600\nu,8:31,12:00,3600");
    assert_eq!(advice(&feed, "A", "C", "03-02T09:30"), "t u 11:00");
}

/// The service day of 28 March begins 23 hours after the one before, and that of 31 October 25.
#[test]
fn a_promise_holds_across_service_days_and_changes_of_the_clocks() {
    for (arrives, departs, at, journey) in [
        ("24:30", "0:31", "03-02T12:00", "t u 05:00"),
        ("23:30", "0:31", "03-27T12:00", "t u 05:00"),
        ("24:30", "0:31", "03-27T12:00", "none"),
        ("25:30", "0:31", "10-30T12:00", "t u 05:00"),
        ("25:30", "0:31", "10-29T12:00", "none"),
        ("24:30", "0:31", "12-31T12:00", "none"),
    ] {
        let feed = trains(&[format!("t: a 22:00, b {arrives}"), format!("u: b {departs}, c 5:00")]);
        assert_eq!(advice(&with_transfers(&feed, "1,b,b"), "A", "C", at), journey, "{at}");
    }
    let sleeper = trains(&["t: a 8:00, b 8:30", "u r sun: d 20:00, b 56:31, c 57:00"]);
    let sleeper = with_transfers(&sleeper, "1,b,b");
    assert_eq!(advice(&sleeper, "A", "C", MORNING), "t u 09:00");
    assert_eq!(advice(&sleeper, "A", "C", "03-03T07:00"), "none");
}

/// Samoa had no 30 December 2011, so the 31st began one day after the 29th.
#[test]
fn a_promise_holds_across_a_date_that_the_clocks_skip() {
    let feed = trains(&["t: a 0:10, b 0:30", "u: b 24:30, c 25:00"])
        .rows("agency.txt", "Pacific/Apia")
        .rows("calendar.txt", "s,20111229,20111231,0,0,0,1,0,1,0");
    let image = with_transfers(&feed, "1,b,b").image();
    let railway = Railway::open(&image).unwrap();
    let [from, to] = ["A", "C"].map(|name| railway.find(name).unwrap());
    let time = |clock| railway.parse_time(&format!("2011-12-31T{clock}")).unwrap();
    let (question, mut legs) = (Question::new(&railway, from, to, time("00:00")), [Leg::BLANK; 2]);
    assert_eq!(
        question.plan(&mut [0; 4096], &mut legs).unwrap().map(|it| it.arrives()),
        Some(time("01:00"))
    );
}

#[test]
fn a_promise_holds_on_just_the_dates_that_its_trips_share() {
    let feed = trains(&["t r once: a 8:00, b 8:30", "u r twice: b 8:31, c 9:00"]);
    for (first, last) in [(1, 2), (2, 3), (1, 4), (1, 5), (2, 9), (2, 10)] {
        for day in 1..=10 {
            let dates = [("once", day), ("twice", first), ("twice", last)];
            let dates = dates.map(|(service, day)| format!("{service},202703{day:02},1\n"));
            let feed = with_transfers(&feed, "1,b,b").rows("calendar_dates.txt", &dates.concat());
            let journey = advice(&feed, "A", "C", &format!("03-{day:02}T07:00"));
            assert_eq!(journey != "none", day == first || day == last, "{dates:?}");
        }
    }
}

#[test]
fn changing_is_forbidden_only_by_a_row_that_covers_every_call() {
    let feed = trains(&["t: a 8:00, b1 8:30, d 9:00", "u: b2 8:40, c 9:00"]);
    let forbidden = with_transfers(&feed, "3,b,b\n2,b,b,60");
    assert_eq!(advice(&forbidden, "A", "C", MORNING), "none");
    assert_eq!(advice(&forbidden, "A", "B", MORNING), "t 08:30");
    assert_eq!(advice(&forbidden, "B", "C", MORNING), "u 09:00");
    let one_platform = with_transfers(&feed.clone().edit("stop_times.txt", "b2", "b1"), "3,b1,b");
    assert_eq!(advice(&one_platform, "A", "C", MORNING), "none");

    for (row, cause) in [
        ("3,b1,b2", "part of a station"),
        ("3,b,b2", "part of a station"),
        ("3,b,b,,t,u", "particular"),
        ("2,b,b,900,,,r", "particular"),
        ("1,b,d,,t,u", "two stations"),
        ("1,b,b,soon,t,u", "min_transfer_time"),
        ("1,b,b,,,,x", "unknown route"),
    ] {
        let unused = with_transfers(&feed, row);
        assert_noted(&unused, &[cause, "transfers.txt, line 2"]);
        assert!(unused.image() == feed.image(), "{row}");
    }
}

#[test]
fn where_changing_is_forbidden_a_promise_holds_for_long_waits_too() {
    let feed = trains(&["t: a 8:00, b 8:30", "u: b 5:00, c 6:00", "v: b 9:00, c 10:00"]);
    let feed = with_transfers(&feed, "3,b,b\n1,b,b,,t,u");
    assert_eq!(advice(&feed, "A", "C", MORNING), "t u 06:00");
    assert_noted(&feed, &["a day's wait", "transfers.txt, line 3"]);
}
