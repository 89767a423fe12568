//! `startrain rail stations`

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::PathBuf;

use serde::Serialize;
use startrain::railway::{Nearby, Position, Railway, RailwayError, Station};

use super::names;
use super::source::{fault, with_railway};
use crate::error::{CommandError, note};
use crate::json::{self, VERSION};
use crate::terminal::inert;

const NEAREST: usize = 10;

#[derive(clap::Args)]
pub struct Options {
    /// An image, or a GTFS feed's folder or zip
    railway: PathBuf,
    /// List only those with this code or id, or with this in their names
    #[arg(default_value = "", hide_default_value = true)]
    text: String,
    /// List the ten nearest to a point, nearest first
    #[arg(long, value_name = "LATITUDE,LONGITUDE", value_parser = point)]
    #[arg(allow_hyphen_values = true)]
    near: Option<Position>,
    /// Print JSON, with ids, codes, lines and positions
    #[arg(long)]
    json: bool,
}

fn point(text: &str) -> Result<Position, &'static str> {
    Position::parse(text)
        .ok_or("give degrees such as 48.15,-17.1: a latitude up to 90, and a longitude up to 180")
}

/// A station, with its metres from the point if there is one.
type Listed = (Station, Option<u32>);

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let blame = |error| fault(&options.railway, error);
    with_railway(&options.railway, |railway, _| {
        let stations = names::search(railway, &options.text)?;
        let listed = match options.near {
            None => stations.into_iter().map(|station| (station, None)).collect(),
            Some(point) => nearest(railway, stations, point).map_err(blame)?,
        };
        if listed.is_empty() {
            note("the feed gives none of these stations a position");
        }
        Ok(match options.json {
            true => json::write(out, &document(railway, &listed).map_err(blame)?),
            false => write_lines(out, railway, &listed),
        }?)
    })
}

fn nearest(
    railway: &Railway<'_>,
    stations: Vec<Station>,
    point: Position,
) -> Result<Vec<Listed>, RailwayError> {
    let mut rows = [Nearby::BLANK; NEAREST];
    let rows = railway.nearest_among(stations, point, &mut rows)?;
    Ok(rows.iter().map(|row| (row.station(), Some(row.metres()))).collect())
}

fn write_lines(out: &mut impl Write, railway: &Railway<'_>, listed: &[Listed]) -> io::Result<()> {
    let width = listed.last().and_then(|it| it.1).map_or(0, |most| most.to_string().len());
    listed.iter().try_for_each(|&(station, metres)| {
        let distance = metres.map(|metres| format!("{metres:width$} m  ")).unwrap_or_default();
        writeln!(out, "{distance}{}", inert(railway.name(station)))
    })
}

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    stations: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    id: &'a str,
    codes: BTreeSet<&'a str>,
    lines: BTreeSet<&'a str>,
    latitude: Option<f64>,
    longitude: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    metres: Option<u32>,
}

fn document<'a>(railway: &Railway<'a>, listed: &[Listed]) -> Result<Document<'a>, RailwayError> {
    let by_station = |texts: &mut dyn Iterator<Item = (&'a str, Station)>| {
        let mut sets = vec![BTreeSet::new(); railway.stations().len()];
        for (text, station) in texts.filter(|(text, _)| !text.is_empty()) {
            sets[station.index()].insert(text);
        }
        sets
    };
    let codes = by_station(&mut railway.codes());
    let lines = by_station(&mut railway.lines_at_stations().map(|(line, at)| (line.name(), at)));
    let degrees = |millionths: i32| f64::from(millionths) / 1e6;
    let entry = |&(station, metres): &Listed| -> Result<_, RailwayError> {
        let position = railway.position(station)?;
        Ok(Entry {
            name: railway.name(station),
            id: railway.station_id(station)?,
            codes: codes[station.index()].clone(),
            lines: lines[station.index()].clone(),
            latitude: position.map(Position::latitude).map(degrees),
            longitude: position.map(Position::longitude).map(degrees),
            metres,
        })
    };
    Ok(Document { version: VERSION, stations: listed.iter().map(entry).collect::<Result<_, _>>()? })
}
