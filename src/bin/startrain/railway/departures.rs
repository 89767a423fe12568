//! `startrain rail departures`

use std::io::{self, Write};
use std::path::PathBuf;

use startrain::railway::{Departure, DepartureBoard, Railway, RailwayError, Station};

use super::clock::{self, round_down, round_up};
use super::columns::{self, Row};
use super::source::{fault, with_railway};
use super::{dates, json, names, no_journey, signs};
use crate::error::CommandError;
use crate::terminal::inert;

const HEADINGS: [&str; 6] = ["departs", "train", "towards", "platform", "arrives", "line"];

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

        let asked = Asked { railway, station, to, at };
        let mut room = vec![Departure::BLANK; options.count as usize];
        let rows = asked.board(at).list(&mut room).map_err(|error| match error {
            RailwayError::NotCovered { .. } => dates::not_covered(railway, "--at", typed, at),
            _ => fault(&options.railway, error),
        })?;
        dates::warn_unless_valid(railway, [at]);
        Ok(match options.json {
            true => json::write_board(out, railway, rows, to),
            false => asked.write_table(out, rows),
        }?)
    })
}

struct Asked<'a> {
    railway: &'a Railway<'a>,
    station: Station,
    to: Option<Station>,
    at: u32,
}

impl Asked<'_> {
    fn board(&self, at: u32) -> DepartureBoard<'_> {
        let board = DepartureBoard::new(self.railway, self.station, at);
        self.to.map_or(board, |to| board.to(to))
    }

    /// Such as `Ash` or `Ash to Elm`.
    fn title(&self) -> String {
        let name = |station| inert(self.railway.name(station));
        name(self.station) + &self.to.map(|to| format!(" to {}", name(to))).unwrap_or_default()
    }

    fn write_table(&self, out: &mut impl Write, rows: &[Departure]) -> io::Result<()> {
        let (railway, clock) = (self.railway, self.railway.clock(self.station));
        let Some(first) = rows.first().map(|row| round_down(row.call().departs())) else {
            return self.explain_none(out);
        };
        let day = clock::day_number(clock, first);
        let row = |row: &Departure| {
            let arrival = |(to, time)| clock::marked(railway.clock(to), round_up(time), day);
            let call = row.call();
            Row::from([
                clock::marked(clock, round_down(call.departs()), day),
                signs::train(railway, call.run()),
                inert(railway.headsign(call)),
                railway.platform(call).map(inert).unwrap_or_default(),
                self.to.zip(row.arrives()).map(arrival).unwrap_or_default(),
                signs::line(railway, call.run()).unwrap_or_default(),
            ])
        };
        writeln!(out, "{}, {}", self.title(), clock::day(clock, first))?;
        columns::write(out, HEADINGS, &Vec::from_iter(rows.iter().map(row)))
    }

    fn explain_none(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { railway, at, .. } = *self;
        let (clock, train) = (railway.clock(self.station), self.to.map_or("", |_| "direct "));
        let (title, start) = (self.title(), clock::in_words(clock, round_down(at)));
        writeln!(out, "No {train}train goes from {title} in the 24 hours from {start}.")?;
        let next = railway.next_departure(self.station, self.to, at);
        let next =
            no_journey::next_train(railway, self.station, &format!("{train}train"), at, next);
        no_journey::nothing_runs(railway, self.station, at)
            .into_iter()
            .chain([next])
            .try_for_each(|it| writeln!(out, "{it}"))
    }
}
