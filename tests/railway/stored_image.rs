//! Images as releases wrote them. They are never made again.

use startrain::railway::{
    Budget, Call, Departure, DepartureBoard, Leg, Question, Railway, Run, Station, StationSearch,
    Stopping, Tariff, UpdateReader,
};

/// The bundled feed for 2027, but the weekdays' trains run on Saturday 6 March and not on Wednesday
/// 3 March, and at Wendle Junction nobody may leave IC 21 or board IC 22.
pub const VERSION_1: &[u8] = include_bytes!("../data/railway-v1.rail");
/// It has every section. IC 1 goes on as IC 2 on the same weekdays, and has a timed transfer to
/// Bus 3 at Birch, where changing is forbidden. N 5 becomes N 6 in no time, which joins the next
/// day's N 8. Cedar and Dub are 222 m apart.
pub const VERSION_2: &[u8] = include_bytes!("../data/railway-v2.rail");
/// It has the sections for stations, needs and live updates. R 1 calls at Birch on request, and ends
/// with a call that is closed to travellers. M has a frequency. The ids of Birch's two platforms
/// collide under the seed 0.
pub const VERSION_2_LIVE: &[u8] = include_bytes!("../data/railway-v2-live.rail");
const BUDGETS: [Budget; 3] =
    [Budget::new(), Budget::new().meals(6, 2), Budget::new().change_time(3600)];

/// The time of day on a station's clocks.
fn shown(railway: &Railway<'_>, station: Station, time: u32) -> String {
    railway.clock(station).local_time(time).to_string()[11..16].into()
}

/// Each leg's label, with a plus if it is seated, and the time at which it ends.
fn journey(image: &[u8], from: &str, to: &str, at: &str) -> String {
    let railway = Railway::open(image).unwrap();
    let [from, to] = [from, to].map(|name| railway.find(name).unwrap());
    let question = Question::new(&railway, from, to, railway.parse_time(at).unwrap());
    let (mut arena, mut legs) =
        (vec![0; Budget::new().arena_bytes(image).unwrap()], [Leg::BLANK; 9]);
    let found = question.plan(&mut arena, &mut legs).unwrap();
    let show = |leg: &Leg| {
        let label = leg.run().map_or("walk", |run| railway.label(run));
        let plus = if leg.is_seated() { "+" } else { "" };
        format!("{plus}{label} {}", shown(&railway, leg.to(), leg.arrives()))
    };
    Vec::from_iter(found.iter().flat_map(|it| it.legs()).map(show)).join(", ")
}

/// All that is told of the first departures from a station on 2 March.
fn board(railway: &Railway<'_>, station: &str, count: usize) -> Vec<String> {
    let (station, at) = (railway.find(station).unwrap(), railway.parse_time("2027-03-02T08:00"));
    let show = |call: Call| {
        let (time, label) = (shown(railway, station, call.departs()), railway.label(call.run()));
        let line = railway.line(call.run()).map(|it| (it.name(), it.mode(), it.colour()));
        format!(
            "{time} {label}, {}, {:?}, {line:X?}",
            railway.headsign(call),
            railway.platform(call)
        )
    };
    let mut rows = vec![Departure::BLANK; count];
    let rows = DepartureBoard::new(railway, station, at.unwrap()).list(&mut rows).unwrap();
    rows.iter().map(|row| show(row.call()).replace('"', "")).collect()
}

#[test]
fn version_1_opens_whole() {
    let railway = Railway::open(VERSION_1).unwrap();
    let (first, last) = railway.dates();
    assert_eq!(format!("{first} {last}"), "2027-01-01 2027-12-31");
    assert_eq!(railway.stations().len(), 10);
    assert_eq!(railway.name(railway.station(5).unwrap()), "Mühlbrook");
    let forward = railway.parse_time("2027-03-28T01:00Z").unwrap();
    assert_eq!([forward - 1, forward].map(|time| railway.utc_offset(time)), [3600, 7200]);
    assert_eq!((railway.valid_dates(), railway.codes().count()), (railway.dates(), 0));
    assert_eq!(board(&railway, "Seaholm", 1), ["08:05 IC 21, Kingsmoor, None, None"]);

    let wendle = "Wendle Junction";
    for (from, to, at, legs) in [
        ("Seaholm", "High Tarn", "2027-03-02T07:30", "IC 21 09:00, walk 09:07, Fell line 09:58"),
        ("Seaholm", "Kingsmoor", "2027-03-03T07:50", "R1 10:05"),
        ("Seaholm", "Kingsmoor", "2027-03-06T07:50", "IC 21 09:00"),
        ("Seaholm", "Kingsmoor", "2027-03-07T07:50", "R1 10:05"),
        ("Seaholm", wendle, "2027-03-02T07:50", "R1 09:30"),
        (wendle, "Seaholm", "2027-03-02T17:31", "R1 19:20"),
        (wendle, "Kingsmoor", "2027-03-03T00:10", "Night Owl 00:50"),
        ("Lakeside", "Seaholm", "2027-03-02T07:00", "R5 08:17, R1 09:20"),
    ] {
        assert_eq!(journey(VERSION_1, from, to, at), legs, "{from} to {to} at {at}");
    }
}

/// The totals are those of the last release that wrote version 1. It began a first walk at the
/// start time and could charge for the wait after it, so no journey with meals here begins so.
#[test]
fn version_1_keeps_its_costs_and_arrivals_in_the_guaranteed_arena() {
    struct Fares;
    impl Tariff for Fares {
        fn boarding(&self, run: Run, _: Station, _: u32) -> Option<u32> {
            Some(run.starts() / 300 % 7)
        }
        fn meal(&self, at: Station) -> u32 {
            at.index() as u32
        }
    }

    let (railway, mut totals) = (Railway::open(VERSION_1).unwrap(), [0; 3]);
    let first = railway.parse_time("2027-03-26T00:00").unwrap();
    for (from, to) in
        railway.stations().flat_map(|from| railway.stations().map(move |to| (from, to)))
    {
        for (step, change) in (0..24).zip([1, 180, 301, 3600].into_iter().cycle()) {
            let question =
                Question::new(&railway, from, to, first + 10_000 * step).change_time(change);
            let meals =
                [7, 8, 22].map(|hour| question.daily_meals(hour * 3600, hour * 3600 + 4000));
            let mut meals = Vec::from_iter(meals.into_iter().flatten());
            meals.retain(|_| step % 3 > 0 && !railway.name(from).starts_with("Kingsmoor"));
            let bytes =
                Budget::new().meals(meals.len(), 2).change_time(change).arena_bytes(VERSION_1);
            let (mut arena, mut legs) = (vec![0; bytes.unwrap()], [Leg::BLANK; 30]);
            let found = question.meals(&meals).tariff(Fares).plan(&mut arena, &mut legs).unwrap();
            let parts = found.map_or([0; 3], |it| [1, it.cost(), (it.arrives() - first).into()]);
            totals = [0, 1, 2].map(|part| totals[part] + parts[part]);
        }
    }
    assert_eq!(totals, [2400, 1310, 366_505_500]);
}

#[test]
fn version_2_opens_whole() {
    let railway = Railway::open(VERSION_2).unwrap();
    let ((first, last), (opens, closes)) = (railway.dates(), railway.valid_dates());
    let dates = format!("{first} {last} {opens} {closes}");
    assert_eq!(dates, "2027-01-01 2027-12-31 2027-02-01 2027-11-30");
    let codes = railway.codes().map(|(code, station)| (code, railway.name(station)));
    assert_eq!(Vec::from_iter(codes), [("ALD", "Alder"), ("BI1", "Birch")]);
    let rows =
        [("Alder", 1), ("Birch", 2), ("Dub", 1)].map(|(at, count)| board(&railway, at, count));
    let told = [
        "08:00 IC 1, The east, None, Some((IC, Rail, Some(C02020)))",
        "08:31 Bus 3, Fir, Some(2a), Some((Replacement, Bus, None))",
        "08:32 IC 1, Cedar only, Some(1), Some((IC, Rail, Some(C02020)))",
        "09:04 7, Háj, None, Some((7, Tram, Some(0)))",
    ];
    assert_eq!(rows.concat(), told);

    for (from, to, at, legs) in [
        ("Alder", "Elm", "2027-03-02T07:00", "IC 1 09:00, +IC 2 11:00"),
        ("Alder", "Elm", "2027-03-03T07:00", ""),
        ("Alder", "Elm", "2027-03-06T07:00", "IC 1 09:00, +IC 2 11:00"),
        ("Alder", "Elm", "2027-03-07T07:00", ""),
        ("Alder", "Háj", "2027-03-02T07:00", "IC 1 09:00, walk 09:05, 7 09:44"),
        ("Alder", "Gum", "2027-03-02T07:00", "IC 1 08:30, Bus 3 09:00, N 5 23:50"),
        ("Fir", "Alder", "2027-03-02T07:00", "N 5 23:50, +N 6 00:10, +N 8 01:00"),
        ("Fir", "Alder", "2027-03-27T07:00", ""),
        ("Gum", "Háj", "2027-03-02T07:00", ""),
    ] {
        assert_eq!(journey(VERSION_2, from, to, at), legs, "{from} to {to} at {at}");
    }
}

/// An arena that was large enough for a release stays so. These may be lowered, but never raised.
#[test]
fn no_arena_exceeds_the_released_one() {
    for (image, released) in [(VERSION_1, [1604, 2252, 3122]), (VERSION_2, [823, 1663, 1615])] {
        let bytes = BUDGETS.map(|budget| budget.arena_bytes(image).unwrap());
        assert!(bytes.iter().zip(released).all(|(&now, then)| now <= then), "{bytes:?}");
    }
}

/// Those releases gave a search a scan's arena, and a scan's never grows.
#[test]
fn no_header_of_version_1_needs_more_than_its_releases_gave() {
    let released = |[stations, runs, arrivals, more]: [usize; 4], meals, open, change: usize| {
        let due = arrivals + more * ((change - 1) / 300);
        let cells = stations * (usize::min(meals, open) + 1) + due;
        let scan = startrain::scan_arena_bytes(stations, meals, due, open)?;
        (cells + cells / 5 < 1_000_000).then_some(7 + 8 * stations.div_ceil(2) + 64 * runs + scan)
    };
    let sizes = [0, 1, 2, 3, 4, 5, 6, 8, 9, 16, 36, 68, 260, 1000, 4100, 16_384, 200_000, 800_000];
    let (mut image, mut count) = (VERSION_1.to_vec(), 0);
    // A packer counts at least one run and four service days as under way.
    for (&stations, runs) in sizes[1..17].iter().flat_map(|it| sizes.map(|runs| (it, runs.max(5))))
    {
        for (arrivals, more) in sizes.iter().flat_map(|&it| [0, 1, it].map(|more| (it, more))) {
            let header = [stations, runs, arrivals, more];
            image[24..40]
                .copy_from_slice(header.map(|it| (it as u32).to_le_bytes()).as_flattened());
            for (meals, open) in [(0, 0), (1, 0), (1, 1), (2, 9), (6, 1), (99, 99), (70_000, 3)] {
                for change in [1, 300, 301, 3600, 86_400] {
                    let Some(then) = released(header, meals, open, change) else { continue };
                    let now = Budget::new().meals(meals, open).change_time(change as u32);
                    let now = now.arena_bytes(&image).unwrap_or(usize::MAX);
                    assert!(now <= then, "{now} > {then}: {header:?}, {meals} {open} {change}");
                    count += 1;
                }
            }
        }
    }
    assert!(count > 100_000);
}

#[test]
fn the_directory_of_version_2_opens_whole() {
    let railway = Railway::open(VERSION_2_LIVE).unwrap();
    let entry = |station| {
        let position = railway.position(station).unwrap().map(|it| [it.latitude(), it.longitude()]);
        (railway.name(station), railway.station_id(station).unwrap(), position)
    };
    let entries = [
        ("Ábel", "abb", None),
        ("Alder", "ald", Some([49_123_400, 16_567_800])),
        ("Birch", "bir", Some([-33_500_000, -70_250_000])),
        ("Երևան", "evn", Some([40_155_300, 44_508_900])),
    ];
    assert_eq!(Vec::from_iter(railway.alphabetical().map(entry)), entries);
    assert_eq!(StationSearch::new(&railway, "երեւան").station(), railway.find("Երևան").ok());
}

/// The first `N` departures from a station on 2 March.
fn first_calls<const N: usize>(railway: &Railway<'_>, station: &str) -> [Call; N] {
    let (at, mut rows) = (railway.parse_time("2027-03-02T07:00").unwrap(), [Departure::BLANK; N]);
    let board = DepartureBoard::new(railway, railway.find(station).unwrap(), at);
    assert_eq!(board.list(&mut rows).unwrap().len(), N);
    rows.map(|row| row.call())
}

#[test]
fn the_signs_and_marks_of_version_2_open_whole() {
    let railway = Railway::open(VERSION_2_LIVE).unwrap();
    let ([train, metro], [on_request]) =
        (first_calls(&railway, "Alder"), first_calls(&railway, "Birch"));
    assert_eq!(railway.headsign(train), "Երևան");
    assert_eq!(
        [railway.pickup(on_request), railway.drop_off(on_request)],
        [Stopping::Phone, Stopping::Driver]
    );
    let runs = [train, metro].map(|call| railway.run_takes_wheelchair(call.run()));
    let stops = [train, on_request].map(|call| railway.call_takes_wheelchair(call));
    assert_eq!([runs, stops], [[Some(true), Some(false)]; 2]);
}

#[test]
fn the_ids_of_version_2_open_whole() {
    let field = |number: u8, bytes: &[u8]| [&[number << 3 | 2, bytes.len() as u8], bytes].concat();
    let entity = |update: [Vec<u8>; 2]| field(2, &field(3, &update.concat()));
    let trip = |id: &[u8], start: &[u8]| {
        field(1, &[field(1, id), field(2, start), field(3, b"20270302")].concat())
    };
    // R 1 leaves its call 20 a minute late and from the other platform, and the second M is 90
    // seconds late.
    let call =
        [vec![1 << 3, 20], field(3, &[1 << 3, 60]), field(6, &field(1, b"391180x"))].concat();
    let message = [
        field(1, &field(1, b"2.0")),
        entity([trip(b"t", b"08:00:00"), field(2, &call)]),
        entity([trip(b"f", b"09:10:00"), vec![5 << 3, 90]]),
    ];

    let (railway, mut buffer, mut scratch) =
        (Railway::open(VERSION_2_LIVE).unwrap(), [0; 256], [0; 256]);
    let mut reader = UpdateReader::new(&railway, &mut buffer, &mut scratch, 0).unwrap();
    reader.feed(&message.concat()).unwrap();
    assert_eq!(reader.finish().unwrap().used(), 2);
    let live = railway.with_update(&buffer).unwrap();
    assert_eq!(
        first_calls(&live, "Alder").map(|it| live.status(it).delay()),
        [None, None, Some(90)]
    );
    let [moved] = first_calls(&live, "Birch");
    assert_eq!((live.status(moved).delay(), live.platform(moved)), (Some(60), Some("2")));
}
