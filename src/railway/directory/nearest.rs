//! The stations that are nearest to a point.

use super::position::{Direction, Distance, Position};
use crate::railway::error::RailwayError;
use crate::railway::image::{Railway, Station};
use crate::railway::slices::shift_in;

/// A station near a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Nearby {
    station: Station,
    distance: Distance,
}

impl Nearby {
    /// To fill an array with.
    pub const BLANK: Self = Self { station: Station(0), distance: Distance::ZERO };

    /// Which it is.
    pub const fn station(&self) -> Station {
        self.station
    }

    /// How far it is, [in a straight line](Position::metres_to).
    pub fn metres(&self) -> u32 {
        self.distance.metres()
    }
}

impl Railway<'_> {
    /// Fills `rows` with the stations nearest to a point, nearest first, and gives those that it
    /// filled. A station with no [position](Self::position) is left out.
    ///
    /// It takes time proportional to the stations, and at worst to those times the rows.
    ///
    /// # Errors
    ///
    /// [`RailwayError::ImageTooOld`].
    pub fn nearest<'r>(
        &self,
        point: Position,
        rows: &'r mut [Nearby],
    ) -> Result<&'r [Nearby], RailwayError> {
        self.nearest_among(self.alphabetical(), point, rows)
    }

    /// As [`nearest`](Self::nearest), of some stations only. Those equally far keep their order.
    ///
    /// # Errors
    ///
    /// [`RailwayError::ImageTooOld`], or [`RailwayError::UnknownStation`] for another railway's.
    pub fn nearest_among<'r>(
        &self,
        stations: impl IntoIterator<Item = Station>,
        point: Position,
        rows: &'r mut [Nearby],
    ) -> Result<&'r [Nearby], RailwayError> {
        self.first_id()?;
        let (centre, mut count) = (Direction::of(point), 0);
        for station in stations {
            let Some(position) = self.position(station)? else { continue };
            let new = Nearby { station, distance: centre.distance(Direction::of(position)) };
            let filled = rows.get(..count).unwrap_or_default();
            let place = filled.partition_point(|row| row.distance <= new.distance);
            count = rows.len().min(count + 1);
            shift_in(rows.get_mut(place..count).unwrap_or_default(), new);
        }
        Ok(rows.get(..count).unwrap_or_default())
    }
}
