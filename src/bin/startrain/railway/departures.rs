//! `startrain rail departures`

use std::io::{self, Write};
use std::path::PathBuf;

use startrain::railway::{Board, Departure, Railway, RailwayError, Station};

use super::clock::{self, round_down, round_up};
use super::columns::{self, Row};
use super::source::{fault, with_railway};
use super::{dates, json, names, signs};
use crate::error::CommandError;
use crate::terminal::inert;

const HEADINGS: [&str; 6] = ["departs", "train", "line", "towards", "platform", "arrives"];

#[derive(clap::Args)]
pub struct Options {
    /// An image, or a GTFS feed's folder or zip
    railway: PathBuf,
    /// The station: its name, its code, or a part of its name
    station: String,
    /// The first time: 2027-03-02T07:30, or 07:30 today, on the station's clocks [default: now]
    #[arg(long, value_name = "TIME")]
    at: Option<String>,
    /// The most departures to list, of those within 24 hours
    #[arg(long, default_value = "10", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    count: u32,
    /// List only the trains that go there with no change, and when they arrive
    #[arg(long, value_name = "STATION")]
    to: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    with_railway(&options.railway, |railway, _| {
        let station = names::find(railway, &options.station)?;
        let to = options.to.as_ref().map(|text| names::find(railway, text)).transpose()?;
        let typed = options.at.as_deref();
        let at = dates::start(railway, railway.clock(station), typed)?;

        let board = Board::new(railway, station, at);
        let mut room = vec![Departure::BLANK; options.count as usize];
        let rows = to.map_or(board, |to| board.to(to)).list(&mut room);
        let rows = rows.map_err(|error| match error {
            RailwayError::NotCovered { .. } => dates::not_covered(railway, "--at", typed, at),
            _ => fault(&options.railway, error),
        })?;
        dates::warn_unless_valid(railway, [at]);
        Ok(match options.json {
            true => json::write_board(out, railway, rows, to),
            false => write_table(out, railway, rows, (station, to), at),
        }?)
    })
}

fn write_table(
    out: &mut impl Write,
    railway: &Railway<'_>,
    rows: &[Departure],
    (station, to): (Station, Option<Station>),
    at: u32,
) -> io::Result<()> {
    let (clock, mut stations) = (railway.clock(station), inert(railway.name(station)));
    stations.extend(to.map(|to| format!(" to {}", inert(railway.name(to)))));
    let Some(first) = rows.first().map(|row| round_down(row.call().departs())) else {
        let (train, start) = (to.map_or("train", |_| "direct train"), clock::in_words(clock, at));
        writeln!(out, "No {train} goes from {stations} in the 24 hours from {start}.")?;
        return dates::nothing_runs(railway, clock, at).map_or(Ok(()), |it| writeln!(out, "{it}"));
    };
    let day = clock::day_number(clock, first);
    let row = |row: &Departure| {
        let arrival = |(to, time)| clock::marked(railway.clock(to), round_up(time), day);
        let call = row.call();
        Row::from([
            clock::marked(clock, round_down(call.departs()), day),
            signs::train(railway, call.run()),
            signs::line(railway, call.run()).unwrap_or_default(),
            inert(railway.headsign(call)),
            railway.platform(call).map(inert).unwrap_or_default(),
            to.zip(row.arrives()).map(arrival).unwrap_or_default(),
        ])
    };
    writeln!(out, "{stations}, {}", clock::day(clock, first))?;
    columns::write(out, HEADINGS, &Vec::from_iter(rows.iter().map(row)))
}
