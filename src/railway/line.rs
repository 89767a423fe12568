//! A railway's lines, and the lists that help a traveller to find a station or a train.

use core::fmt;

use super::civil::Date;
use super::image::format::{COLOURED, Column};
use super::image::{Railway, Run, Station};
use super::units::RunRow;

/// The kind of vehicle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Mode {
    /// Any other, such as a funicular or a cable car.
    Other = 0,
    /// A tram or a light railway.
    Tram = 1,
    /// An underground railway or a monorail.
    Metro = 2,
    /// A train.
    Rail = 3,
    /// A bus, also one that replaces a train.
    Bus = 4,
    /// A boat.
    Ferry = 5,
}

impl Mode {
    /// Every mode.
    pub const ALL: &'static [Self] =
        &[Self::Tram, Self::Metro, Self::Rail, Self::Bus, Self::Ferry, Self::Other];

    /// The mode of exactly this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|mode| mode.name() == name)
    }

    /// Its name in small letters, such as `bus`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Other => "other",
            Self::Tram => "tram",
            Self::Metro => "metro",
            Self::Rail => "rail",
            Self::Bus => "bus",
            Self::Ferry => "ferry",
        }
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A line, which GTFS calls a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Line<'a> {
    name: &'a str,
    colour: Option<u32>,
    mode: Mode,
}

impl<'a> Line<'a> {
    /// Its short name, or else its long one. It is text from the feed, and may be empty.
    pub const fn name(&self) -> &'a str {
        self.name
    }

    /// Its colour as `0xRRGGBB`, if the feed gives one.
    pub const fn colour(&self) -> Option<u32> {
        self.colour
    }

    /// What runs on it.
    pub const fn mode(&self) -> Mode {
        self.mode
    }
}

impl<'a> Railway<'a> {
    /// The line of a run. Only an image of version 1 has none.
    pub fn line(&self, run: Run) -> Option<Line<'a>> {
        self.line_row(run.row()).map(|row| self.line_at(row))
    }

    /// Every line. Several may have one name.
    pub fn all_lines(&self) -> impl Iterator<Item = Line<'a>> {
        (0..self.len(Column::LineName)).map(|row| self.line_at(row))
    }

    /// Each line that calls at a station. Each `next` costs a pass over the timetable.
    pub fn lines(&self, station: Station) -> impl Iterator<Item = Line<'a>> {
        let calls_there = move |run| self.stations_of(run).any(|it| it == station);
        let mut last = None;
        core::iter::from_fn(move || {
            // With nowhere to list the lines given so far, each pass seeks the next in their order.
            let mut next = None;
            for run in self.runs() {
                let line = self.line_row(run);
                if line > last && (next.is_none() || line < next) && calls_there(run) {
                    next = line;
                }
            }
            last = next.or(last);
            next.map(|row| self.line_at(row))
        })
    }

    /// The [label](Self::label) of every trip, with repeats.
    pub fn labels(&self) -> impl Iterator<Item = &'a str> {
        self.runs().map(|row| self.text(self.get(Column::RunLabel, row.0)))
    }

    /// Each `stop_code` of the feed, such as `NDLS`, with its station. It is text from the feed.
    pub fn codes(&self) -> impl Iterator<Item = (&'a str, Station)> {
        (0..self.len(Column::CodeText)).map(|row| {
            let station = Station(self.get(Column::CodeStation, row));
            (self.text(self.get(Column::CodeText, row)), station)
        })
    }

    /// Whether any trip has this date as its service day.
    pub fn runs_on(&self, date: Date) -> bool {
        let day = date.to_days().and_then(|day| self.day(day as u32));
        day.is_some_and(|day| self.runs().any(|run| self.is_running(run, day)))
    }

    pub(super) fn line_row(&self, run: RunRow) -> Option<u32> {
        self.get(Column::RunLine, run.0).checked_sub(1)
    }

    pub(super) fn line_at(&self, row: u32) -> Line<'a> {
        let (colour, mode) = (self.get(Column::LineColour, row), self.get(Column::LineMode, row));
        Line {
            name: self.text(self.get(Column::LineName, row)),
            colour: (colour & COLOURED != 0).then_some(colour % COLOURED),
            mode: Mode::ALL.iter().copied().find(|&it| it as u32 == mode).unwrap_or(Mode::Other),
        }
    }
}
