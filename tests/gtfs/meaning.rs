//! What a feed means: its stations, runs, changes and walks.

use startrain::railway::Railway;

use crate::feeds::Tables;
use crate::sketch::MORNING;

const NONE: [&str; 0] = [];

/// The stations of a feed in which one trip calls at each of these stops.
fn stations(stops: &str, called: &str) -> Vec<String> {
    let calls = called.split(' ').zip(10..).map(|(id, n)| format!("t,{n},{id},{n}:00:00\n"));
    let feed = Tables::line().rows("stops.txt", stops);
    feed.rows("stop_times.txt", &String::from_iter(calls)).stations()
}

fn with_calls(calls: &str) -> Tables {
    Tables::line().rows("stop_times.txt", calls)
}

#[test]
fn the_bundled_image_is_that_of_the_bundled_feed() {
    let is_same = Tables::coast().image() == include_bytes!("../../examples/data/coast.rail");
    assert!(is_same, "run: startrain rail pack examples/data/coast -o examples/data/coast.rail");
    assert_eq!(Tables::coast().notes(), NONE);
}

#[test]
fn a_stop_belongs_to_the_station_at_its_top() {
    let stops = "area,Area,,,4,p1\np1,One,1,1,0,top\np2,Two,5,5,,top\ntop,Top,1,1,1\nz,Z,2,2\n";
    assert_eq!(stations(stops, "area p2 z"), ["Top", "Z"]);
}

/// A thousandth of a degree is 111.2 m to the north, and half of that to the east at 60° north.
#[test]
fn plain_namesakes_within_200_metres_are_one_station() {
    let of_two = |one: &str, other: &str| {
        stations(&format!("m,Mill,{one}\nn,Mill,{other}\nz,Z,0,0\n"), "m n z")
    };
    let (one, two) = (["Mill", "Z"], ["Mill (m)", "Mill (n)", "Z"]);
    assert_eq!(of_two("60,10", "60.00179,10,0"), one);
    assert_eq!(of_two("60,10", "60.00181,10"), two);
    assert_eq!(of_two("60,10", "60,10.00358"), one);
    assert_eq!(of_two("60,10", "60,10.00362"), two);
    assert_eq!(of_two("0,179.9995", "0,-179.9995"), one);
    assert_eq!(of_two("60,10", "60,10,1"), two);
    assert_eq!(of_two(",", ","), two);
    assert_eq!(of_two("60,10", "60,10,0,z"), one, "the second is part of Z");
    assert_eq!(stations("m,Mill,60,10\nn,Mill Lane,60,10\n", "m n"), ["Mill", "Mill Lane"]);
}

#[test]
fn namesakes_are_joined_through_others_at_which_nothing_calls() {
    let stops = "m,Mill,60,10\nn,Mill,60.003,10\nz,Z,0,0\n";
    assert_eq!(stations(stops, "m n z"), ["Mill (m)", "Mill (n)", "Z"]);
    assert_eq!(stations(&format!("{stops}o,Mill,60.0015,10\n"), "m n z"), ["Mill", "Z"]);
}

#[test]
fn every_station_has_a_name_of_its_own() {
    let stops = "m,Mill,1,1\nn,Mill,2,2\no,Mill (n),3,3\np,,4,4\n";
    assert_eq!(stations(stops, "m p"), ["Mill", "p"]);
    assert_eq!(stations(stops, "m n o"), ["Mill (m)", "Mill (n) (n)", "Mill (n) (o)"]);
}

#[test]
fn a_station_at_which_no_run_calls_is_left_out() {
    let idle = Tables::line()
        .append("calendar.txt", "never,20270101,20271231,0,0,0,0,0,0,0\n")
        .append("trips.txt", "u,r,never\n")
        .append("stop_times.txt", "u,1,c,10:00:00\nu,2,d,11:00:00\n")
        .rows("transfers.txt", "c,d,2,60\n");
    assert_eq!(idle.stations(), ["A", "B", "C"]);
}

#[test]
fn a_label_is_the_first_of_three_names() {
    for (trip, route, label) in
        [("T", "S,L", "T"), ("", "S,L", "S"), (" ", " ,L", "L"), ("", ",", "")]
    {
        let feed = Tables::line().rows("routes.txt", &format!("r,{route}\n"));
        let feed = feed.rows("trips.txt", &format!("t,r,s,{trip}\n"));
        assert_eq!(feed.journey("A", "C", MORNING), [format!("{label} 08:00:00-09:00:00")]);
    }
}

#[test]
fn calls_go_in_order_of_their_sequence_and_keep_their_seconds() {
    let feed = with_calls("t,100,c,9:00:01,\nt,9,a,7:50:00,8:00:59\nt,10,b,,8:30:30\n");
    assert_eq!(feed.journey("A", "B", MORNING), ["R 08:00:59-08:30:30"]);
    assert_eq!(feed.journey("B", "C", MORNING), ["R 08:30:30-09:00:01"]);
}

#[test]
fn untimed_calls_are_spread_from_a_departure_to_an_arrival_and_rounded_down() {
    let feed = with_calls("t,1,a,7:00:00,8:00:00\nt,2,b\nt,7,c\nt,8,d,8:00:11,9:00:00\n");
    assert_eq!(feed.journey("B", "C", MORNING), ["R 08:00:03-08:00:07"]);
    assert_eq!(feed.journey("A", "D", MORNING), ["R 08:00:00-08:00:11"]);
    let instant = with_calls("t,1,a,8:00:00\nt,2,b\nt,3,c,8:00:00\n");
    assert_eq!(instant.journey("B", "C", MORNING), ["R 08:00:00-08:00:00"]);
}

#[test]
fn only_type_1_forbids_boarding_or_leaving() {
    for (pickup, drop_off) in [(0, 1), (1, 0), (2, 3), (3, 2), (1, 1)] {
        let call = format!("b,08:30:00,,{pickup},{drop_off}");
        let feed = Tables::line().edit("stop_times.txt", "b,08:30:00", &call);
        assert_eq!(feed.journey("B", "C", MORNING).is_empty(), pickup == 1);
        assert_eq!(feed.journey("A", "B", MORNING).is_empty(), drop_off == 1);
        assert_eq!(feed.journey("A", "C", MORNING), ["R 08:00:00-09:00:00"]);
    }
}

#[test]
fn times_count_from_noon_less_twelve_hours() {
    let feed = with_calls("t,1,a,00:30:00\nt,2,c,08:00:00\n");
    assert_eq!(feed.journey("A", "C", "03-27T12:00"), ["R 23:30:00-08:00:00"]);
    assert_eq!(feed.journey("A", "C", "10-30T12:00"), ["R 01:30:00-08:00:00"]);
}

#[test]
fn a_run_goes_on_for_days_and_through_a_change_of_the_clocks() {
    let feed = with_calls("t,1,a,20:00:00\nt,2,b,73:00:00\nt,3,c,76:00:00\n");
    let feed = feed.without("calendar.txt").rows("calendar_dates.txt", "s,20270325,1\n");
    assert_eq!(feed.journey("B", "C", "03-28T00:00"), ["R 01:00:00-05:00:00"]);
}

#[test]
fn a_frequency_starts_a_trip_until_before_its_end() {
    let feed = Tables::line().edit("stop_times.txt", "a,08:00:00", "a,07:55:00,08:00:00");
    let feed = feed.rows("frequencies.txt", "t,10:00:00,11:00:00,1200\nt,25:00:00,25:00:01,60\n");
    for (at, leg) in [
        (MORNING, "R 10:00:00-11:00:00"),
        ("03-02T10:21", "R 10:40:00-11:40:00"),
        ("03-02T10:41", "R 01:00:00-02:00:00"),
    ] {
        assert_eq!(feed.journey("A", "C", at), [leg]);
    }
}

#[test]
fn either_calendar_may_stand_alone_and_dates_override_weeks() {
    let days = |feed: &Tables| {
        let runs = |day: &u32| !feed.journey("A", "C", &format!("03-{day:02}T07:00")).is_empty();
        Vec::from_iter((1..=14).filter(runs))
    };
    let weeks = "s,20270302,20270312,1,1,0,0,1,0,0\nidle,20270301,20270331,0,0,0,0,0,0,1\n";
    let feed = Tables::line().rows("calendar.txt", weeks).append("trips.txt", "u,r,idle\n");
    let feed = feed.append("stop_times.txt", "u,1,b,8:00\nu,2,d,9:00\n");
    assert_eq!(days(&feed), [2, 5, 8, 9, 12]);
    let dates = "s,20270301,1\ns,20270305,1\ns,20270308,2\ns,20270310,2\ns,20270314,1\n";
    let feed = feed.rows("calendar_dates.txt", dates);
    assert_eq!(days(&feed), [1, 2, 5, 9, 12, 14]);
    assert_eq!(days(&feed.without("calendar.txt")), [1, 5, 14]);
}

#[test]
fn the_dates_are_those_stated_as_far_as_an_image_can_hold_them() {
    let dates = |feed: Tables| {
        let (first, last) = Railway::open(&feed.image()).unwrap().dates();
        format!("{first} {last}")
    };
    let wider = Tables::line().rows("calendar_dates.txt", "s,20280229,1\ns,20200101,2\n");
    assert_eq!(dates(wider), "2027-01-01 2028-02-29");
    let for_ever = Tables::line().edit("calendar.txt", "20270101,20271231", "19000101,99991231");
    assert_eq!(for_ever.journey("A", "C", "07-01T07:00"), ["R 08:00:00-09:00:00"]);
    assert_eq!(dates(for_ever), "1970-01-03 2099-12-31");
}

/// When one gets from A to D, with a train for the last part at each minute from 09:00. It leaves
/// from `stop`: `c2` is a platform of C, and `e` is a station of its own.
fn connection(stop: &str, transfers: &str) -> Vec<String> {
    let feed = Tables::line()
        .append("stops.txt", "c2,C2,49.2,16,0,c\ne,E,49.21,16\n")
        .append("trips.txt", "u,r,s,U\n")
        .append("stop_times.txt", &format!("u,1,{stop},0:00:00\nu,2,d,1:00:00\n"))
        .rows("frequencies.txt", "u,09:00:00,10:00:00,60\n")
        .rows("transfers.txt", transfers);
    feed.journey("A", "D", MORNING).into_iter().skip(1).collect()
}

#[test]
fn a_change_takes_the_longest_row_that_counts_or_the_travellers_own_time() {
    for (transfers, minute) in [
        ("", 3),
        ("c,c,2,60\n", 3),
        ("c,c,,600\n", 10),
        ("c,c2,0,600\n", 10),
        ("c2,c,1,600\n", 10),
        ("c,c,2,300\nc2,c2,2,601\nc,c2,2,420\n", 11),
        ("b,b,2,600\n", 3),
        ("c2,c2,3,600\nc,c,4,600\nc,c,5,-1\nc,c,2,600,t\nc,c,2,600,,r\n", 3),
    ] {
        let leg = format!("U 09:{minute:02}:00-10:{minute:02}:00");
        assert_eq!(connection("c2", transfers), [leg], "{transfers}");
    }
}

#[test]
fn a_walk_takes_its_longest_row_or_the_travellers_own_time() {
    assert_eq!(connection("e", "c,e,2,0\n"), ["walk 09:00:00-09:03:00", "U 09:03:00-10:03:00"]);
    let longest = connection("e", "c2,e,2,600\nc,e,2,300\nc,c,2,1200\ne,e,2,1200\n");
    assert_eq!(longest, ["walk 09:00:00-09:10:00", "U 09:10:00-10:10:00"]);
}
