//! Finding a station: by a typed text, by its id, or by where it is.

#![cfg(feature = "gtfs")]

#[path = "../common/mod.rs"]
mod common;
#[path = "../feeds/mod.rs"]
mod feeds;

mod damage;
mod places;
mod search;

use feeds::Tables;

const OLDER: [&[u8]; 2] =
    [include_bytes!("../data/railway-v1.rail"), include_bytes!("../data/railway-v2.rail")];

/// A train calls at each stop. A row has its id, name, code, latitude, longitude and parent.
fn image_of(stops: &[String]) -> Vec<u8> {
    let header = "stop_id,stop_name,stop_code,stop_lat,stop_lon,parent_station";
    let id = |row: &String| row.split(',').next().unwrap().to_owned();
    let calls = stops.iter().enumerate().map(|(at, row)| format!("t,{at},{},08:00:00\n", id(row)));
    let feed = Tables::line().with("stops.txt", format!("{header}\n{}", stops.join("\n")));
    feed.rows("stop_times.txt", &String::from_iter(calls)).image()
}

/// Stations with no positions, whose ids are `#0`, `#1` and so on. A code may follow a comma.
fn named(names: &[impl AsRef<str>]) -> Vec<u8> {
    let rows = names.iter().enumerate().map(|(id, name)| format!("#{id},{}", name.as_ref()));
    image_of(&Vec::from_iter(rows))
}
