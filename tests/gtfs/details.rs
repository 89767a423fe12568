//! What a traveller is told: signs, lines, codes, clocks and the feed's own dates.

use std::fs::File;

use startrain::gtfs;
use startrain::railway::{Departure, DepartureBoard, Railway};

use crate::feeds::Tables;
use crate::sketch::{MORNING, advice, assert_noted, trains};

/// What is said of the first departure from a station.
fn told<T>(feed: &Tables, station: &str, say: impl Fn(&Railway, Departure) -> T) -> T {
    let image = feed.image();
    let railway = Railway::open(&image).unwrap();
    let at = railway.parse_time("2027-03-02T07:00").unwrap();
    let board = DepartureBoard::new(&railway, railway.find(station).unwrap(), at);
    say(&railway, board.list(&mut [Departure::BLANK]).unwrap()[0])
}

/// The line with one more column in a table, and its values for the first rows.
fn with_column(file: &str, column: &str, values: &[&str]) -> Tables {
    let mut added = [column].into_iter().chain(values.iter().copied());
    let lines = Tables::line().text(file).to_owned();
    let rows = lines.lines().map(|row| format!("{},{row}\n", added.next().unwrap_or("")));
    Tables::line().with(file, rows.collect::<String>())
}

#[test]
fn a_headsign_is_the_calls_or_the_trips_or_the_last_station() {
    let signs = |feed: &Tables| {
        ["A", "B"].map(|at| told(feed, at, |railway, it| railway.headsign(it.call()).to_owned()))
    };
    assert_eq!(signs(&Tables::line()), ["C", "C"]);
    let feed = with_column("stop_times.txt", "stop_headsign", &["C"]);
    let trips = "trip_id,route_id,service_id,trip_headsign\nt,r,s,North\n";
    assert_eq!(signs(&feed.with("trips.txt", trips)), ["C", "North"]);
    assert_eq!(signs(&with_column("stop_times.txt", "stop_headsign", &["", "Far"])), ["C", "Far"]);
}

#[test]
fn a_call_has_its_stops_platform() {
    let feed = with_column("stops.txt", "platform_code", &["2b"]);
    let platform =
        |at| told(&feed, at, |railway, it| railway.platform(it.call()).map(String::from));
    assert_eq!(["A", "B"].map(platform), [Some("2b".into()), None]);
}

#[test]
fn a_code_stands_for_its_stops_station() {
    let feed = with_column("stops.txt", "stop_code", &["AX", "", "", "DX"]);
    let image = feed.append("stops.txt", "A1,a1,,,,0,a\nAX,a2,,,,0,a\n").image();
    let railway = Railway::open(&image).unwrap();
    let codes = Vec::from_iter(railway.codes().map(|(code, at)| (code, railway.name(at))));
    assert_eq!(codes, [("A1", "A"), ("AX", "A")]);
}

fn route(row: &str) -> Tables {
    let header = "route_id,route_short_name,route_long_name,route_type,route_color";
    Tables::line().with("routes.txt", format!("{header}\nr,{row}\n"))
}

fn line(feed: &Tables) -> String {
    told(feed, "A", |railway, departure| {
        let line = railway.line(departure.call().run()).unwrap();
        format!("{} {} {:X?}", line.name(), line.mode(), line.colour())
    })
}

#[test]
fn a_line_has_a_name_a_mode_and_a_colour() {
    assert_eq!(line(&route("S,Long,2,c02020")), "S rail Some(C02020)");
    assert_eq!(line(&route(",Long,,#000000")), "Long other Some(0)");
    for (mode, types) in [
        ("tram", &[0, 5, 900, 906][..]),
        ("metro", &[1, 12, 401, 405]),
        ("rail", &[100, 109, 117]),
        ("bus", &[3, 11, 200, 714, 800]),
        ("ferry", &[4, 1000, 1200]),
        ("other", &[6, 7, 1100, 1400, 99_999]),
    ] {
        for number in types {
            assert_eq!(line(&route(&format!("S,,{number}"))), format!("S {mode} None"));
        }
    }
}

#[test]
fn a_detail_that_makes_no_sense_is_noted_and_refuses_nothing() {
    for (file, column, value) in [
        ("routes.txt", "route_type", "train"),
        ("routes.txt", "route_color", "red"),
        ("routes.txt", "route_color", "+2020F"),
        ("stops.txt", "stop_timezone", "Europe/Prag"),
        ("stop_times.txt", "end_pickup_drop_off_window", "00:00:00"),
    ] {
        let feed = with_column(file, column, &[value]);
        assert_noted(&feed, &[&format!("{file}, line 2")]);
        assert!(feed.image() == Tables::line().image(), "{column}");
    }
}

#[test]
fn a_station_keeps_the_clocks_of_its_topmost_stop() {
    let zones = ["America/New_York", "Europe/Vienna", "Asia/Tokyo", "Asia/Kolkata"];
    let feed = with_column("stops.txt", "stop_timezone", &zones);
    let image = feed.edit("stops.txt", "c,C,49.2,16", "c,C,49.2,16,0,d").image();
    let railway = Railway::open(&image).unwrap();
    let offsets = |at| {
        let time = railway.parse_time(at).unwrap();
        Vec::from_iter(railway.stations().map(|it| railway.clock(it).utc_offset(time) / 60))
    };
    assert_eq!(offsets("2027-03-02T12:00"), [-300, 60, 330]);
    assert_eq!(offsets("2027-03-20T12:00"), [-240, 60, 330]);
    assert_eq!(offsets("2027-04-02T12:00"), [-240, 120, 330]);
}

/// The train leaves at 08:00 in Prague, which is 07:00 in London.
#[test]
fn a_station_in_another_zone_is_offered_no_train_that_has_left() {
    let image = with_column("stops.txt", "stop_timezone", &["Europe/London"]).image();
    let (railway, mut rows) = (Railway::open(&image).unwrap(), [Departure::BLANK]);
    let station = railway.find("A").unwrap();
    let clock = railway.clock(station);
    let board =
        DepartureBoard::new(&railway, station, clock.parse_time("2027-03-02T07:30").unwrap());
    let departs = board.list(&mut rows).unwrap()[0].call().departs();
    assert_eq!(clock.local_time(departs).to_string(), "2027-03-03T07:00:00");
}

#[test]
fn the_feeds_own_dates_are_kept_beside_its_calendars() {
    for (rows, dates, notes) in [
        ("20270301,20270331", "2027-03-01 2027-03-31", 0),
        (",20280101", "2027-01-01 2028-01-01", 0),
        ("20270301,20270331\n20270201,20270228", "2027-02-01 2027-03-31", 0),
        ("19000101,99991231", "1970-01-03 2099-12-31", 0),
        ("20270301,soon", "2027-01-01 2027-12-31", 1),
        ("20270331,20270301", "2027-01-01 2027-12-31", 1),
        ("20270301,\"20270331", "2027-01-01 2027-12-31", 1),
    ] {
        let info = format!("feed_start_date,feed_end_date\n{rows}\n");
        let feed = Tables::line().with("feed_info.txt", info);
        let (first, last) = Railway::open(&feed.image()).unwrap().valid_dates();
        assert_eq!((format!("{first} {last}"), feed.notes().len()), (dates.into(), notes));
        assert_eq!(advice(&feed, "A", "C", "07-01T07:00"), "R 09:00");
    }
}

#[test]
fn the_feeds_own_dates_are_noted_if_they_have_no_header() {
    let with_info = |info| Tables::line().with("feed_info.txt", info);
    for info in ["Rail,en,20270301,20270331\n", "from,until\n20270301,20270331\n"] {
        assert_noted(&with_info(info), &["own dates", "feed_info.txt, line 1", "feed_start_date"]);
    }
    assert!(with_info("feed_publisher_name,feed_lang\nRail,en\n").notes().is_empty());
}

#[test]
fn no_file_of_the_feeds_own_dates_refuses_it() {
    let twice = Tables::line().with("feed_info.csv", "").with("feed_info.tsv", "");
    assert_noted(&twice, &["feed_info.csv", "feed_info.tsv"]);

    let folder = Tables::line().saved();
    File::create(folder.0.join("feed_info.txt")).unwrap().set_len(1 << 30).unwrap();
    assert!(gtfs::pack(&folder.0).unwrap().notes().any(|note| note.contains("1 GiB")));
}

#[test]
fn a_call_with_a_pickup_window_is_skipped_and_its_trip_runs() {
    let feed = with_column("stop_times.txt", "start_pickup_drop_off_window", &["", "8:20"]);
    for feed in [feed.clone().edit("stop_times.txt", "b,08:30:00", ""), feed] {
        assert_noted(&feed, &["GTFS-Flex", "stop_times.txt, line 3"]);
        assert_eq!(feed.stations(), ["A", "C"]);
        assert_eq!(advice(&feed, "A", "C", MORNING), "R 09:00");
    }
}

#[test]
fn what_could_change_a_journey_but_is_not_used_is_noted() {
    assert_noted(&Tables::line().with("pathways.txt", "pathway_id\n1\n"), &["pathways.txt"]);
    assert_noted(&with_column("routes.txt", "continuous_pickup", &["0"]), &["between stops"]);
    let calls = with_column("stop_times.txt", "continuous_drop_off", &["1", "2"]);
    assert_noted(&calls, &["between stops", "line 3"]);
}

#[test]
fn trains_that_go_backwards_do_not_hide_among_trips_with_one_call() {
    let feed = trains(&["t: a 8:00, b 9:00", "u: a 8:00", "v: a 8:00", "w: a 8:00, b 7:00"]);
    let notes = [
        "A trip with fewer than two calls is left out. This happens 2 times, first in trips.txt, line 3.",
        "A trip whose times go backwards is left out. This is in stop_times.txt, line 7.",
    ];
    assert_eq!(feed.notes(), notes);
}

#[test]
fn two_names_of_one_time_zone_get_no_note() {
    let agencies = |second| Tables::line().rows("agency.txt", &format!("US/Pacific\n{second}\n"));
    assert_eq!(agencies("America/Los_Angeles").notes(), [""; 0]);
    assert_noted(&agencies("America/Phoenix"), &["time zone", "agency.txt, line 3"]);
}
