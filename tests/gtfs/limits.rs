//! A feed past a limit is refused before the work that it would take.
//!
//! The tables whose limit is 25,000,000 rows are left out, as they take too long to write. The
//! others' rows are counted by the same code.

use std::fs::File;

use jiff::ToSpan;
use jiff::civil::date;
use startrain::gtfs;
use startrain::railway::Railway;

use crate::feeds::Tables;
use crate::feeds::line::{assert_has, pack_zip};
use crate::sketch::rows;

/// The line on one day, which is quick to pack however many runs it has.
fn one_day() -> Tables {
    Tables::line().edit("calendar.txt", "20271231", "20270101")
}

/// So many calls of trip `t`, all at once.
fn calls(count: u32) -> Tables {
    one_day().rows("stop_times.txt", &rows(count, |call| format!("t,{call},a,8:00")))
}

#[track_caller]
fn assert_opens(feed: &Tables) {
    Railway::open(&feed.image()).unwrap();
}

/// A zip in which both of the headers of `stop_times.txt` state this size.
fn zip_listing(feed: &Tables, size: u32) -> Vec<u8> {
    let (mut zip, name) = (feed.zipped(), b"stop_times.txt");
    let places = Vec::from_iter((0..zip.len()).filter(|&place| zip[place..].starts_with(name)));
    let [local, central] = places[..] else { panic!("the name is at {places:?}") };
    for place in [local - 8, central - 22] {
        zip[place..][..4].copy_from_slice(&size.to_le_bytes());
    }
    zip
}

#[test]
fn tables_of_more_than_a_gibibyte_are_not_read() {
    // If anything were read, this mistake would be found first.
    let feed = Tables::line().rows("agency.txt", "Nowhere\n");
    let refusal = pack_zip(&zip_listing(&feed, 4_000_000_000)).unwrap_err();
    assert_has(&refusal.to_string(), &["1 GiB", "--mode"]);

    let folder = feed.saved();
    let grow = |name| File::create(folder.0.join(name)).unwrap().set_len(1 << 29).unwrap();
    grow("shapes.txt");
    grow("stops.txt");
    assert_has(&gtfs::pack(&folder.0).unwrap_err().to_string(), &["Nowhere"]);
    grow("transfers.txt");
    assert_has(&gtfs::pack(&folder.0).unwrap_err().to_string(), &["1 GiB"]);
}

#[test]
fn the_tables_may_have_16_gibibytes_if_only_a_part_is_kept() {
    let folder = Tables::line().rows("agency.txt", "Nowhere\n").saved();
    let refusal = |bytes: u64| {
        File::create(folder.0.join("stop_times.txt")).unwrap().set_len(bytes).unwrap();
        gtfs::Packer::new().lines(["R"]).pack(&folder.0).unwrap_err().to_string()
    };
    assert_has(&refusal(15 << 30), &["Nowhere"]);
    assert_has(&refusal(16 << 30), &["16 GiB"]);
}

#[test]
fn a_zip_is_not_unpacked_past_its_listed_sizes() {
    let feed = Tables::line().append("stop_times.txt", &"x,1,a,8:00\n".repeat(100_000));
    let refusal = pack_zip(&zip_listing(&feed, 1000)).unwrap_err();
    assert_eq!(refusal.file(), Some("stop_times.txt"));
    assert!(refusal.line().unwrap() < 100, "{refusal}");
}

#[test]
fn a_row_and_a_value_have_a_longest_length() {
    let named =
        |bytes| Tables::line().edit("stops.txt", ",B,", &format!(",{},", "B".repeat(bytes)));
    assert_eq!(named(1000).stations()[1].len(), 1000);
    let long_id = Tables::line().append("stops.txt", &"e".repeat(1001));
    assert_has(&long_id.refusal(), &["stops.txt, line 6", "stop_id", "1000 bytes"]);
    let marked = "\u{FEFF}\u{FEFF}\"".to_owned() + &"\n".repeat(1_100_000);
    assert_has(&Tables::line().with("stops.txt", marked).refusal(), &["no column stop_id"]);
    for (start, byte) in [("", "x"), ("", ","), ("", " "), ("e,\"", "\n")] {
        let endless = start.to_owned() + &byte.repeat(1_100_000);
        let refusal = Tables::line().append("stops.txt", &endless).refusal();
        assert_has(&refusal, &["stops.txt, line 6", "1 MiB"]);
    }
}

#[test]
fn a_table_has_a_most_rows() {
    for (file, row, most) in [
        ("agency.txt", "UTC\n", 100_000),
        ("stops.txt", "a\n", 2_000_000),
        ("routes.txt", "r\n", 1_000_000),
        ("trips.txt", "t,r,s\n", 1_000_000),
        ("calendar.txt", "s,20270101,20270101\n", 1_000_000),
        ("frequencies.txt", "t,0:00,0:00,1\n", 1_000_000),
    ] {
        let refusal = Tables::line().rows(file, &row.repeat(most + 5)).refusal();
        assert_has(&refusal, &[&format!("{file}, line {}: more than {most} rows", most + 2)]);
    }
}

#[test]
fn services_are_counted_over_both_calendars() {
    let dates = rows(1_000_000, |service| format!("{service},20270101,1"));
    let refusal = Tables::line().rows("calendar_dates.txt", &dates).refusal();
    assert_has(&refusal, &["calendar_dates.txt, line 1000001", "1000000 services"]);
}

#[test]
fn each_start_of_a_frequency_is_a_run() {
    let until = |end| calls(2).rows("frequencies.txt", &format!("t,0:00:00,{end},1\n"));
    assert_opens(&until("277:46:40"));
    assert_has(&until("277:46:41").refusal(), &["frequencies.txt, line 2", "1000000 runs"]);
    assert_has(&until("277:46:40").append("trips.txt", "u,r,s\n").refusal(), &["1000000 runs"]);
}

#[test]
fn the_runs_of_several_days_may_be_too_many_at_once() {
    let feed = Tables::line().rows("stop_times.txt", "t,1,a,0:00\nt,2,b,480:00\n");
    assert_opens(&feed.clone().rows("frequencies.txt", "t,0:00,12:00,1\n"));
    let refusal = feed.rows("frequencies.txt", "t,0:00,24:00,1\n").refusal();
    assert_has(&refusal, &["1000000 runs", "at once"]);
}

#[test]
fn calls_are_limited_in_a_trip_and_in_all_runs() {
    assert_opens(&calls(10_000));
    assert_has(&calls(20_000).refusal(), &["stop_times.txt, line 10002", "10000 calls"]);
    let often = calls(10_000).rows("frequencies.txt", "t,0:00:00,2:46:41,1\n");
    assert_has(&often.refusal(), &["100000000 calls"]);
}

#[test]
fn a_run_ends_within_1000_hours() {
    let feed = one_day().edit("stop_times.txt", "09:00:00", "999:59:59");
    assert_opens(&feed);
    let later = feed.rows("frequencies.txt", "t,9:00,9:01,60\n");
    assert_has(&later.refusal(), &["trips.txt, line 2", "1000 hours"]);
}

/// So many stations, named by their numbers, with a trip for each thousand.
fn stations(count: u32) -> Tables {
    one_day()
        .rows("stops.txt", &rows(count, |stop| stop.to_string()))
        .rows("trips.txt", &rows(count / 1000, |trip| format!("{trip},r,s")))
        .rows("stop_times.txt", &rows(count, |n| format!("{},{n},{n},8:00", n % (count / 1000))))
}

#[test]
fn stations_their_walks_and_namesakes_are_limited() {
    assert_has(&stations(200_001).refusal(), &["200000 stations"]);

    let walks = |count| rows(count, |to| format!("1001,{to},2,60"));
    assert_opens(&stations(1002).rows("transfers.txt", &walks(1000)));
    let refusal = stations(1002).rows("transfers.txt", &walks(1001)).refusal();
    assert_has(&refusal, &["transfers.txt", "1000 walks", "\"1001\""]);

    let mills = |count| one_day().append("stops.txt", &rows(count, |id| format!("{id},Mill,1,1")));
    assert_opens(&mills(2000));
    assert_has(&mills(2001).refusal(), &["stops.txt, line 6", "2000 stops", "\"Mill\""]);
}

/// A calendar takes a bit for each day from its first exception to its last.
#[test]
fn an_image_of_more_than_256_mebibytes_is_not_made() {
    let dates = |n: u32| {
        let (first, last) = (date(1971, 1, 1), date(2099, 1, 1));
        let (first, last) = (first + i64::from(n % 256).days(), last + i64::from(n / 256).days());
        format!("{n},{first},1\n{n},{last},1")
    };
    let feed = Tables::line()
        .rows("calendar_dates.txt", &rows(47_000, dates))
        .rows("trips.txt", &rows(47_000, |n| format!("{n},r,{n}")))
        .rows("stop_times.txt", &rows(47_000, |n| format!("{n},1,a,8:00\n{n},2,b,9:00")));
    assert_has(&feed.refusal(), &["256 MiB"]);
}
