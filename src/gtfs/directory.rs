//! The columns by which a device finds a station.

#![allow(clippy::float_arithmetic, reason = "positions are rounded while packing, on a host")]

use std::vec;
use std::vec::Vec;

use super::alphabet;
use super::network::Network;
use super::stations::{Station, Stations};
use crate::railway::directory::alphabet::{Accents, Alphabet};
use crate::railway::directory::entries::POSITION_STEP;
use crate::railway::image::format::Column;

/// These include the strings, to which the stations' ids and the alphabet are added.
pub(super) fn columns(network: &Network<'_>) -> Vec<(Column, Vec<u32>)> {
    let (stations, texts) = (&network.timetable.stations, &network.timetable.texts);
    let names = stations.all.iter().map(|station| station.name.as_str());
    let records = alphabet::records(names.chain(stations.codes().map(|it| texts.get(it.0))));

    let ids = stations.all.iter().map(|station| stations.stops.get(station.top).id.as_str());
    let (mut text, mut ends) = (vec![], vec![]);
    for string in network.strings.all.iter().copied().chain(ids).chain([records.as_str()]) {
        text.extend(string.bytes().map(u32::from));
        ends.push(text.len() as u32);
    }

    let mut order = Vec::from_iter(0..stations.all.len() as u32);
    let key = |name| Alphabet(&records).key(name, Accents::Dropped).to_vec();
    order.sort_by_cached_key(|&station| key(&stations.all[station as usize].name));

    let steps = Vec::from_iter(stations.all.iter().map(|station| steps(station, stations)));
    let least = |axis: usize| steps.iter().flatten().map(|it| it[axis]).min().unwrap_or(0);
    let (south, west) = (least(0), least(1));
    let from_least = |it: &Option<[u32; 2]>| it.map_or((0, 0), |[n, e]| (n - south + 1, e - west));
    let (north, east) = steps.iter().map(from_least).unzip();
    vec![
        (Column::Text, text),
        (Column::StringEnd, ends),
        (Column::Directory, vec![network.strings.all.len() as u32, south, west]),
        (Column::StationOrder, order),
        (Column::StationNorth, north),
        (Column::StationEast, east),
    ]
}

/// From the South Pole and from the date line, to its topmost stop, or else to a called one.
fn steps(station: &Station, stations: &Stations) -> Option<[u32; 2]> {
    let mut stops = [&station.top].into_iter().chain(&station.called);
    let (north, east) = stops.find_map(|&stop| stations.stops.get(stop).place)?.degrees();
    let steps = |degrees: f64| (degrees * 1e6 / f64::from(POSITION_STEP)).round() as u32;
    Some([north + 90.0, east + 180.0].map(steps))
}
