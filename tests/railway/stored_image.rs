//! An image as a release wrote it. It is the bundled feed for 2027, but the weekdays' trains run on
//! Saturday 6 March and not on Wednesday 3 March, and at Wendle Junction nobody may leave IC 21 or
//! board IC 22.

use startrain::railway::{Budget, Leg, Question, Railway};

const VERSION_1: &[u8] = include_bytes!("../data/railway-v1.rail");
/// An arena that was large enough for a release stays so. These may be lowered, but never raised.
const RELEASED: [(Budget, usize); 3] = [
    (Budget::new(), 1604),
    (Budget::new().meals(6, 2), 2252),
    (Budget::new().change_time(3600), 3122),
];

/// Each leg's label, and the clock time at which it ends.
fn journey(railway: &Railway<'_>, from: &str, to: &str, at: &str) -> String {
    let [from, to] = [from, to].map(|name| railway.find(name).unwrap());
    let question = Question::new(railway, from, to, railway.parse_time(at).unwrap());
    let mut legs = [Leg::BLANK; 9];
    let found = question.plan(&mut [0; RELEASED[0].1], &mut legs).unwrap().unwrap();
    let show = |leg: &Leg| {
        let label = leg.run().map_or("walk", |run| railway.label(run));
        format!("{label} {}", &railway.local_time(leg.arrives()).to_string()[11..16])
    };
    Vec::from_iter(found.legs().iter().map(show)).join(", ")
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
        assert_eq!(journey(&railway, from, to, at), legs, "{from} to {to} at {at}");
    }
}

#[test]
fn no_arena_exceeds_the_released_one() {
    for (budget, released) in RELEASED {
        assert!(budget.arena_bytes(VERSION_1).unwrap() <= released, "{budget:?}");
    }
}
