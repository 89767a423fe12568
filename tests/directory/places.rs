//! Ids and positions.

use std::collections::HashSet;

use startrain::railway::{Nearby, Position, Railway, RailwayError};

use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::{OLDER, image_of, named};

fn at(text: &str) -> Position {
    Position::parse(text).unwrap()
}

fn nearest(stops: &[&str], point: &str, count: usize) -> Vec<String> {
    let image = image_of(&Vec::from_iter(stops.iter().map(|&row| row.into())));
    let (railway, mut rows) = (Railway::open(&image).unwrap(), vec![Nearby::BLANK; count]);
    let rows = railway.nearest(at(point), &mut rows).unwrap();
    rows.iter().map(|row| format!("{} {}", railway.name(row.station()), row.metres())).collect()
}

#[test]
fn a_station_has_the_id_and_position_of_its_topmost_stop_or_of_its_first() {
    let stops =
        ["p1,Platform,,50.001,8,top", "top,Hall,,50,8", "y,Twin,,51.0005,8", "x,Twin,,51,8"];
    let more = ["q1,Quay,,52,9,bare", "bare,Bare", "lost,Lost"];
    let image = image_of(&Vec::from_iter(stops.into_iter().chain(more).map(String::from)));
    let railway = Railway::open(&image).unwrap();
    let stations = [("Hall", "top", "50,8"), ("Twin", "x", "51,8"), ("Bare", "bare", "52,9")];
    for (name, id, position) in stations.into_iter().chain([("Lost", "lost", "")]) {
        let station = railway.find(name).unwrap();
        assert_eq!((railway.station_id(station), railway.find_id(id)), (Ok(id), Ok(station)));
        assert_eq!(railway.position(station), Ok(Position::parse(position)));
    }
    for id in ["p1", "y", "TOP", "Hall", ""] {
        assert_eq!(railway.find_id(id), Err(RailwayError::UnknownStation));
    }

    let smaller = named(&["A", "B"]);
    let (smaller, last) = (Railway::open(&smaller).unwrap(), railway.station(3).unwrap());
    assert_eq!(smaller.station_id(last), Err(RailwayError::UnknownStation));
    assert_eq!(smaller.position(last), Err(RailwayError::UnknownStation));
}

#[test]
fn an_older_image_says_to_pack_again() {
    for railway in OLDER.map(|image| Railway::open(image).unwrap()) {
        let station = railway.station(0).unwrap();
        let errors = [
            railway.station_id(station).err(),
            railway.find_id("a").err(),
            railway.position(station).err(),
            railway.nearest_among([], at("1,1"), &mut []).err(),
        ];
        assert_eq!(errors, [Some(RailwayError::ImageTooOld); 4]);
    }
}

#[test]
fn the_nearest_may_lie_across_the_date_line_or_a_pole() {
    let stops = ["a,West,,0,179.98", "b,East,,0,-179.99", "c,Line,,0.1,180", "d,Lost"];
    assert_eq!(nearest(&stops, "0,179.999", 9), ["East 1223", "West 2113", "Line 11120"]);
    assert_eq!(nearest(&stops, "0,-180", 1), ["East 1112"]);
    assert!(nearest(&stops, "0,0", 0).is_empty());

    let stops = ["a,Behind,,89.99,180", "b,Below,,89.96,0", "c,South,,-90,0", "d,Pole,,90,77"];
    let expected = ["Pole 1112", "Behind 2224", "Below 3336", "South 20013975"];
    assert_eq!(nearest(&stops, "89.99,0", 4), expected);
}

/// By a formula that is exact at every distance.
fn metres(one: Position, other: Position) -> f64 {
    let radians = |millionths: i32| (f64::from(millionths) / 1e6).to_radians();
    let [(a, cos_a), (b, cos_b)] = [one, other].map(|it| radians(it.latitude()).sin_cos());
    let (east, cos_east) = radians(one.longitude() - other.longitude()).sin_cos();
    let across = (cos_b * east).hypot(cos_a * b - a * cos_b * cos_east);
    6_371_000.0 * across.atan2(a * b + cos_a * cos_b * cos_east)
}

#[test]
fn distances_are_right_to_a_metre_everywhere() {
    let rng = &mut Rng(1);
    let mut angle = |most: i32| {
        let edge = rng.pick(&[-most, -most / 2, 0, most / 2, most]);
        (edge + rng.pick(&[-1, 1]) * rng.skewed(0, most as u32 / 2) as i32).clamp(-most, most)
    };
    for _ in 0..50_000 {
        let [a, b] = [0; 2].map(|_| Position::new(angle(90_000_000), angle(180_000_000)).unwrap());
        assert!((f64::from(a.metres_to(b)) - metres(a, b)).abs() <= 1.0, "{a:?} {b:?}");
    }
}

#[test]
fn a_position_is_kept_to_8_m_and_the_nearest_are_in_order() {
    let rng = &mut Rng(2);
    let mut degrees =
        |most: u32| f64::from(rng.between(0, 2_000_000 * most)) / 1e6 - f64::from(most);
    let points =
        Vec::from_iter((0..300).map(|_| format!("{:.6},{:.6}", degrees(90), degrees(180))));
    let rows = points.iter().enumerate().map(|(id, point)| format!("{id},S{id},,{point}"));
    let image = image_of(&Vec::from_iter(rows));
    let railway = Railway::open(&image).unwrap();
    for (id, point) in points.iter().map(|point| at(point)).enumerate() {
        let distance = |station| metres(point, railway.position(station).unwrap().unwrap());
        assert!(distance(railway.find_id(&id.to_string()).unwrap()) <= 8.0);
        let mut expected = Vec::from_iter(railway.stations());
        expected.sort_by_cached_key(|&station| distance(station).to_bits());
        let mut rows = [Nearby::BLANK; 10];
        let found = railway.nearest(point, &mut rows).unwrap().iter().map(Nearby::station);
        assert_eq!(Vec::from_iter(found), expected[..10]);
    }
}

#[test]
fn only_two_angles_in_range_are_a_position() {
    assert_eq!(Position::parse(" +.5 , -180.0000009 "), Position::new(500_000, -180_000_000));
    let wrong = ["", ",", "1", "1,", ".,1", "-,1", "1,2,3", "1.2.3,4", "1e1,2", "--1,2", "1 2,3"];
    for text in wrong.into_iter().chain(["90.000001,0", "0,-181", "4295,0", "2147.9,0"]) {
        assert_eq!(Position::parse(text), None, "{text}");
    }
    assert_eq!(Position::new(i32::MIN, 0), None);
}

#[test]
fn one_pass_gives_the_lines_of_every_station() {
    let image = Tables::coast().image();
    let railway = Railway::open(&image).unwrap();
    let each = railway.stations().flat_map(|at| railway.lines(at).map(move |line| (line, at)));
    assert_eq!(HashSet::<_>::from_iter(railway.lines_at_stations()), HashSet::from_iter(each));
}
