//! Packing only some lines, modes, stations and dates.

use startrain::gtfs::Packer;
use startrain::railway::{Date, Mode, Railway};

use crate::feeds::Tables;
use crate::feeds::line::assert_has;
use crate::sketch::{advice_with_change, rows, trains, with_transfers};

const TRIPS: [&str; 4] = [
    "t r work: a 8:00, b1 8:30",
    "u q: b2 8:40, c 9:00",
    "v bus sun: c 9:10, d 9:30",
    "w r: d 10:00, e 10:30",
];

/// R is a railway, Q a tram and 7 a bus.
fn city(trips: &[&str]) -> Tables {
    trains(trips)
        .with("routes.txt", "route_id,route_short_name,route_type\nr,R,2\nq,Q,0\nbus,7,3\n")
}

#[track_caller]
fn image(packer: &Packer, feed: &Tables) -> Vec<u8> {
    let packed = packer.pack(&feed.saved().0).unwrap();
    assert_eq!(packed.notes().next(), None);
    packed.image().into()
}

#[track_caller]
fn refusal(packer: &Packer, feed: &Tables) -> String {
    packer.pack(&feed.saved().0).map(drop).unwrap_err().to_string()
}

fn day(month: u8, day: u8) -> Date {
    Date { year: 2027, month, day }
}

#[test]
fn the_image_is_that_of_a_feed_with_no_other_trips() {
    let all = Packer::new;
    for (packer, kept) in [
        (all().lines([""; 0]).modes(&[]).stations([""; 0]), "tuvw"),
        (all().lines(["R"]), "tw"),
        (all().lines(["7", "Q"]), "uv"),
        (all().modes(&[Mode::Rail, Mode::Tram]), "tuw"),
        (all().lines(["R", "7"]).modes(&[Mode::Bus, Mode::Tram]), "v"),
        (all().stations(["B"]), "tu"),
        (all().stations(["a", "E"]), "tw"),
        (all().stations(["D"]).lines(["R"]), "w"),
    ] {
        let kept = Vec::from_iter(TRIPS.into_iter().filter(|trip| kept.contains(&trip[..1])));
        assert!(image(&packer, &city(&TRIPS)) == city(&kept).image(), "{packer:?}");
    }
}

#[test]
fn rows_about_dropped_trips_get_no_note() {
    let feed = with_transfers(&city(&TRIPS), "1,b,b,,t,u\n4,,,,v,w");
    let feed = feed.rows("frequencies.txt", "u,8:00,9:00,600").append("stop_times.txt", "v,x,y,z");
    assert!(image(&Packer::new().lines(["R"]), &feed) == city(&[TRIPS[0], TRIPS[3]]).image());
}

#[test]
fn a_station_is_found_as_it_is_typed() {
    let feed = city(&TRIPS).edit("stops.txt", "a,A", "a,Köln Süd").edit("stops.txt", "e,E", "e,C");
    for (text, kept) in [("koeln", &TRIPS[..1]), ("a", &TRIPS[..1]), ("C (e)", &TRIPS[3..])] {
        let packed = image(&Packer::new().stations([text]), &feed);
        let labels = Vec::from_iter(Railway::open(&packed).unwrap().labels().map(String::from));
        assert_eq!(labels, [&kept[0][..1]], "{text}");
    }
    assert_has(
        &refusal(&Packer::new().stations(["C"]), &feed),
        &["several", "\"C (c)\", \"C (e)\""],
    );
    assert_has(
        &refusal(&Packer::new().stations(["Kiel"]), &feed),
        &["\"Kiel\"; it has \"Köln Süd\""],
    );
}

#[test]
fn a_part_that_is_not_there_is_an_error() {
    let (all, feed) = (Packer::new, city(&TRIPS));
    for (packer, cause) in [
        (all().lines(["R", "r"]), "no line \"r\"; it has \"R\", \"7\", \"Q\""),
        (all().modes(&[Mode::Ferry]), "no trip of the feed fits"),
        (all().lines(["Q"]).stations(["A"]), "no trip of the feed fits"),
        (all().from(Date { year: 2200, ..day(1, 1) }), "no trip of the feed fits"),
        (all().until(Date { year: 1900, ..day(1, 1) }), "no trip of the feed fits"),
        (all().from(day(3, 2)).until(day(3, 1)), "from 2027-03-02 until 2027-03-01"),
        (all().until(day(2, 30)), "2027-02-30 is no date"),
    ] {
        assert_has(&refusal(&packer, &feed), &[cause]);
    }
    let many = feed.append("routes.txt", &rows(30, |n| format!("{n},S{n},2")));
    assert_has(&refusal(&all().lines(["S30"]), &many), &["it has \"S3\", \"S0\"", "and 23 more"]);
}

#[test]
fn dates_keep_the_trains_of_earlier_days_that_are_still_under_way() {
    let trips =
        ["t: a 8:00, b 9:00", "n: a 23:00, c 24:30, d 25:00", "s: b 20:00, d 49:00, e 50:00"];
    let feed = trains(&[&trips[..], &["x r sun: a 8:00, e 9:00", "f: e 0:00, c 0:10"]].concat());
    let feed = feed.rows("frequencies.txt", "f,23:00,25:00,1800");
    let image = image(&Packer::new().from(day(3, 2)).until(day(3, 3)), &feed);
    let railway = Railway::open(&image).unwrap();
    assert_eq!(railway.dates(), (day(2, 28), day(3, 3)));
    assert_eq!(railway.valid_dates(), (day(3, 2), day(3, 3)));
    assert!(railway.labels().all(|label| label != "x"));
    for (from, to, at, journey) in [
        ("C", "D", "03-02T00:00", "n 01:00"),
        ("D", "E", "03-02T00:00", "s 02:00"),
        ("E", "C", "03-02T00:05", "f 00:40"),
        ("A", "B", "03-01T07:00", "none"),
        ("A", "B", "03-03T07:00", "t 09:00"),
        ("A", "B", "03-03T09:00", "none"),
    ] {
        assert_eq!(advice_with_change(&image, from, to, at, 180), journey, "{from} at {at}");
    }
}

#[test]
fn a_service_that_no_kept_trip_uses_does_not_lengthen_the_dates() {
    let feed = city(&TRIPS).edit("calendar.txt", "sun,20270101,20271231", "sun,20260101,20281231");
    let feed = feed.append("calendar.txt", "idle,20200101,20351231,1,1,1,1,1,1,1\n");
    let years = |packer: Packer| {
        let (first, last) = Railway::open(&image(&packer, &feed)).unwrap().dates();
        [first.year, last.year]
    };
    assert_eq!(
        [years(Packer::new()), years(Packer::new().lines(["R"]))],
        [[2026, 2028], [2027; 2]]
    );
}

#[test]
fn a_feed_that_is_refused_for_its_size_packs_without_its_buses() {
    let (feed, remedy) = (city(&TRIPS[..2]), "--line, --mode, --station, --from or --until");
    let many_trips = feed.clone().append("trips.txt", &rows(1_000_000, |n| format!("{n},bus,sun")));
    let many_runs = city(&TRIPS[..3]).rows("frequencies.txt", "v,0:00,300:00,1");
    for (large, cause) in [(&many_trips, "1000000 rows"), (&many_runs, "1000000 runs")] {
        assert_has(&large.refusal(), &[cause, remedy]);
        assert!(image(&Packer::new().modes(&[Mode::Rail, Mode::Tram]), large) == feed.image());
    }
    assert!(image(&Packer::new().stations(["B"]), &many_runs) == feed.image());
    let monday = Packer::new().from(day(3, 1)).until(day(3, 1));
    assert!(image(&monday, &many_trips) == image(&monday, &feed));
    assert_has(&refusal(&Packer::new().lines(["7"]), &many_runs), &["1000000 runs"]);
}
