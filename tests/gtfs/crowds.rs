//! Crowds of stops and of trains: the image stays in proportion, and the budget is enough.

use jiff::ToSpan;
use jiff::civil::date;
use startrain::railway::{Departure, DepartureBoard, Railway};

use crate::feeds::Tables;
use crate::sketch::{
    MORNING, advice, advice_with_change, assert_noted, rows, trains, with_transfers,
};

fn clock(seconds: u32) -> String {
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// Stations in a row, each 11 cm from the last. A train from A calls at them all at once.
fn crowd(count: u32) -> Tables {
    Tables::line()
        .append("stops.txt", &rows(count, |n| format!("{n},{n},60.{n:06},10")))
        .rows("stop_times.txt", &rows(count, |n| format!("t,{},{n},9:00", n + 1)))
        .append("stop_times.txt", "t,0,a,8:00\n")
}

#[test]
fn a_station_in_a_crowd_gets_walks_to_the_250_nearest() {
    assert_eq!(crowd(251).notes(), [""; 0]);
    let feed = crowd(2000);
    assert_noted(&feed, &["only to the nearest", "2000 times"]);
    let image = feed.image();
    assert!(image.len() < 2000 * 250 * 3, "{}", image.len());
    let way = |to| advice_with_change(&image, "1999", to, MORNING, 180);
    assert_eq!([way("1749"), way("1748")], ["walk 07:03", "walk R walk 09:03"]);
}

#[test]
fn a_station_of_very_many_platforms_keeps_its_walks() {
    let platforms = rows(3000, |n| format!("{n},,60.{n:06},10,0,b")) + "n,N,60.004,10\n";
    let feed = crowd(3000).with("stops.txt", Tables::line().text("stops.txt"));
    let feed = feed.append("stops.txt", &platforms).append("stop_times.txt", "t,9999,n,9:30\n");
    assert_eq!(advice(&feed, "N", "B", MORNING), "walk 07:04");
    assert_eq!(advice(&feed, "B", "N", MORNING), "walk 07:04");
    assert!(feed.notes().concat().contains("over 100 places"));
}

/// So many trains come to B from A, `apart` seconds after each other from 08:30 on. A minute after
/// each, another leaves for C.
fn junction(count: u32, apart: u32) -> Tables {
    let pair = |n| {
        let at = |minutes: u32| clock(8 * 3600 + 60 * minutes + n * apart);
        [format!("t{n}: a {}, b {}", at(0), at(30)), format!("u{n}: b {}, c {}", at(31), at(60))]
    };
    trains(&Vec::from_iter((0..count).flat_map(pair)))
}

#[test]
fn each_of_11000_promises_between_trips_takes_a_few_bytes() {
    let plain = junction(11_000, 5);
    let feed = with_transfers(&plain, &rows(11_000, |n| format!("1,b,b,,t{n},u{n}")));
    let packed = feed.pack().unwrap();
    assert_eq!(packed.notes().next(), None);
    assert!(packed.image().len() < plain.image().len() + 5 * 11_000);
    let journey = advice_with_change(packed.image(), "A", "C", "03-02T23:00", 180);
    assert_eq!(journey, "t10800 u10800 00:00");
}

#[test]
fn any_train_may_be_waited_for_by_each_of_6000_trips() {
    let feed = junction(6000, 10);
    let each = with_transfers(&feed, &rows(6000, |n| format!("1,b,b,,,u{n}")));
    assert!(each.image() == with_transfers(&feed, "1,b,b").image());
}

/// Were each arrival to try the departures of every date, it would have too many candidates.
#[test]
fn trains_that_are_listed_anew_for_each_date_keep_their_promises() {
    let (mut trips, mut dates) = (vec![], String::new());
    for day in 0..360 {
        // Some services have a second date, so that they span different numbers of days.
        for later in [0, day % 7 * (day % 2)] {
            dates += &format!("{day},{},1\n", date(2027, 1, 1) + (day + later).days());
        }
        trips.push(format!("t{day} r {day}: a 8:00, b 8:30"));
        trips.extend((0..15).map(|n| format!("u{day}-{n} r {day}: b 8:31:{n:02}, c 9:{}", 59 - n)));
    }
    let feed = with_transfers(&trains(&trips), "1,b,b").rows("calendar_dates.txt", &dates);
    let packed = feed.pack().unwrap();
    assert_eq!(packed.notes().next(), None);
    for at in ["01-01T07:00", "06-15T07:00", "12-26T07:00"] {
        assert!(advice_with_change(packed.image(), "A", "C", at, 180).ends_with("-14 09:45"));
    }
}

#[test]
fn a_promise_for_a_whole_station_links_only_trains_that_are_minutes_apart() {
    let added = |count| {
        let plain = junction(count, 20);
        let packed = with_transfers(&plain, "1,b,b").pack().unwrap();
        assert_eq!(packed.notes().next(), None);
        packed.image().len() - plain.image().len()
    };
    assert!(added(4000) < 5 * added(1000));
}

#[test]
fn an_arrival_keeps_only_so_many_promises_and_the_budget_holds_them_all() {
    let feed = with_transfers(&junction(400, 0), "1,b,b");
    assert_noted(&feed, &["keeps only some", "400 times"]);
    assert!(advice(&feed, "A", "C", MORNING).ends_with(" 09:00"));
}

#[test]
fn the_budget_holds_travellers_who_stay_seated_for_hours() {
    let pair = |n: u32| {
        let leaves = clock(8 * 3600 + 60 * n);
        [format!("t{n}: a {leaves}, b {leaves} {leaves} 0 1"), format!("u{n}: b 20:00, c 21:00")]
    };
    let feed = trains(&Vec::from_iter((0..500).flat_map(pair)));
    let feed = with_transfers(&feed, &rows(500, |n| format!("4,,,,t{n},u{n}")));
    assert_eq!(advice(&feed, "A", "C", MORNING), "t499 +u499 21:00");
}

#[test]
fn a_train_divides_into_at_most_1000_portions() {
    let divided = |count| {
        let portions = (0..count).map(|n| format!("u{n}: b 8:31, c 9:00"));
        let feed = trains(&Vec::from_iter(portions.chain(["t: a 8:00, b 8:30".into()])));
        with_transfers(&feed, &rows(count, |n| format!("4,,,,t,u{n}")))
    };
    assert_eq!(divided(1000).notes(), [""; 0]);
    assert_noted(&divided(1001), &["keeps only some"]);
    assert!(advice(&divided(1001), "A", "C", MORNING).starts_with("t +u"));
}

/// A board keeps the arrival that it has found until the run has passed it.
#[test]
fn each_call_of_a_run_that_goes_round_has_its_own_next_arrival() {
    let calls = "b 8:00, a 8:10, d 8:15, a 8:20, c 8:30, a 8:40, c 8:50, a 9:00, d 9:10";
    let image = trains(&[format!("t: {calls}")]).image();
    let railway = Railway::open(&image).unwrap();
    let [a, b, c] = ["A", "B", "C"].map(|name| railway.find(name).unwrap());
    let eight = railway.parse_time("2027-03-02T08:00").unwrap();
    let minutes = |row: &Departure| {
        [row.call().departs(), row.arrives().unwrap()].map(|it| (it - eight) / 60)
    };
    let (board, mut rows) = (DepartureBoard::new(&railway, a, eight), [Departure::BLANK; 9]);
    let mut list = |to| Vec::from_iter(board.to(to).list(&mut rows).unwrap().iter().map(minutes));
    assert_eq!([list(b), list(c)], [vec![], vec![[10, 30], [20, 30], [40, 50]]]);
}
