//! What an image keeps of each station besides its name: its id, its position and its place in
//! lists.

use core::cmp::Ordering;

use super::alphabet::{Accents, Alphabet};
use super::position::Position;
use crate::railway::error::RailwayError;
use crate::railway::image::format::Column;
use crate::railway::image::{Railway, Station};
use crate::railway::line::Line;

/// A position is kept in steps of so many millionths of a degree, which is at most 11 m.
pub(crate) const POSITION_STEP: i32 = 100;
/// The packer's names are shorter. This bounds the work on a list that repeats a station.
const MOST_NAME_BYTES: u32 = 4096;

/// The rows of [`Column::Directory`].
const FIRST_ID: u32 = 0;
const SOUTH: u32 = 1;
const WEST: u32 = 2;

impl<'a> Railway<'a> {
    /// A station's `stop_id`: that of its topmost stop, or of joined stops the first. It is text
    /// from the feed. Names change between a feed's editions, so remember a station by this.
    ///
    /// # Errors
    ///
    /// [`RailwayError::ImageTooOld`], or [`RailwayError::UnknownStation`] for another railway's.
    pub fn station_id(&self, station: Station) -> Result<&'a str, RailwayError> {
        Ok(self.text(self.first_id()? + self.own(station)?))
    }

    /// The station of exactly this [id](Self::station_id).
    ///
    /// # Errors
    ///
    /// [`RailwayError::ImageTooOld`] or [`RailwayError::UnknownStation`].
    pub fn find_id(&self, id: &str) -> Result<Station, RailwayError> {
        let first = self.first_id()?;
        let has_it = |row| self.bytes_of(row) as usize == id.len() && self.text(row) == id;
        self.stations().find(|it| has_it(first + it.0)).ok_or(RailwayError::UnknownStation)
    }

    /// Where a station is, to within 8 m, if the feed says.
    ///
    /// # Errors
    ///
    /// [`RailwayError::ImageTooOld`], or [`RailwayError::UnknownStation`] for another railway's.
    pub fn position(&self, station: Station) -> Result<Option<Position>, RailwayError> {
        self.first_id()?;
        let row = self.own(station)?;
        let angle = |steps: u32, origin, least: i32| {
            let steps = i32::try_from(steps.checked_add(self.get(Column::Directory, origin))?);
            steps.ok()?.checked_mul(POSITION_STEP)?.checked_add(least)
        };
        Ok(self.get(Column::StationNorth, row).checked_sub(1).and_then(|north| {
            let longitude = angle(self.get(Column::StationEast, row), WEST, -180_000_000)?;
            Position::new(angle(north, SOUTH, -90_000_000)?, longitude)
        }))
    }

    /// Every station in the [order for people](Self::compare_names). An image from before that
    /// order was kept gives that of [`stations`](Self::stations).
    pub fn alphabetical(
        &self,
    ) -> impl DoubleEndedIterator<Item = Station> + ExactSizeIterator + Clone {
        let is_kept = self.len(Column::StationOrder) > 0;
        let station = move |row| if is_kept { self.get(Column::StationOrder, row) } else { row };
        (0..self.header.stations).map(move |row| Station(station(row)))
    }

    /// The order of lists for people: by the names without case or accents, and then by index.
    pub fn compare_names(&self, one: Station, other: Station) -> Ordering {
        let plain = |station| self.alphabet().key(self.name(station), Accents::Dropped);
        plain(one).cmp(&plain(other)).then(one.cmp(&other))
    }

    /// The line and the station of every call, with repeats. For a list of many stations, this one
    /// pass over the timetable is far quicker than asking for the [`lines`](Self::lines) of each.
    pub fn lines_at_stations(&self) -> impl Iterator<Item = (Line<'a>, Station)> {
        self.runs().flat_map(move |run| {
            let line = self.line_row(run).map(|row| self.line_at(row));
            self.stations_of(run).filter_map(move |station| Some((line?, station)))
        })
    }

    pub(super) fn alphabet(&self) -> Alphabet<'a> {
        Alphabet(self.first_id().map_or("", |first| self.text(first + self.header.stations)))
    }

    /// The name that a search compares.
    pub(super) fn searched_name(&self, station: Station) -> &'a str {
        if self.bytes_of(station.0) <= MOST_NAME_BYTES { self.name(station) } else { "" }
    }

    /// The row of the strings at which the ids begin. The alphabet follows them.
    pub(super) fn first_id(&self) -> Result<u32, RailwayError> {
        let first = self.get(Column::Directory, FIRST_ID);
        match self.len(Column::Directory) {
            0 => Err(RailwayError::ImageTooOld),
            _ if first < self.len(Column::StringEnd) - self.header.stations => Ok(first),
            _ => Err(RailwayError::ImageDamaged),
        }
    }

    fn own(&self, station: Station) -> Result<u32, RailwayError> {
        self.station(station.index()).map(|it| it.0).ok_or(RailwayError::UnknownStation)
    }

    fn bytes_of(&self, string: u32) -> u32 {
        let bytes = self.range(Column::StringEnd, string);
        bytes.end.wrapping_sub(bytes.start)
    }
}
