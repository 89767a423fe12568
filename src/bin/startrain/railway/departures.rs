//! `startrain rail departures`

use std::io::Write;
use std::path::PathBuf;

use startrain::railway::{Departure, DepartureBoard, RailwayError};

use super::source::{fault, with_railway_for};
use super::{board, conditions, dates, json, names, no_journey};
use crate::error::CommandError;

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
    #[command(flatten)]
    conditions: conditions::Options,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let Options { railway: path, conditions, .. } = options;
    with_railway_for(path, conditions.live.is_some(), |railway, _| {
        let station = names::find(railway, &options.station)?;
        let to = options.to.as_ref().map(|text| names::find(railway, text)).transpose()?;
        let typed = options.at.as_deref();
        let at = dates::start(railway, railway.clock(station), typed)?;

        conditions.apply((railway, path), at, |view| {
            let asked = DepartureBoard::new(view.railway, station, at);
            let mut room = vec![Departure::BLANK; options.count as usize];
            let rows = to.map_or(asked, |to| asked.to(to)).list(&mut room);
            let rows = rows.map_err(|error| match error {
                RailwayError::NotCovered { .. } => dates::not_covered(railway, "--at", typed, at),
                _ => fault(path, error),
            })?;
            dates::warn_unless_valid(railway, [at]);
            match rows {
                _ if options.json => return Ok(json::write_board(out, view, rows, (station, to))?),
                [] => writeln!(
                    out,
                    "{}",
                    no_journey::explain_board(view, station, to, at).join("\n")
                )?,
                [first, ..] => board::write(out, view, first.call(), rows, to)?,
            }
            Ok(view.write_footer(out, railway.clock(station))?)
        })
    })
}
