//! A call, and the cursor within it.

use super::{Run, Station};
use crate::railway::record::record;
use crate::railway::units::Place;

/// One stop of a run. Its [`Railway`](super::Railway) has its [headsign](super::Railway::headsign) and its
/// [platform](super::Railway::platform). With [an update](super::Railway::with_update), its times are the
/// expected ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Call {
    pub(in crate::railway) cursor: Cursor,
    pub(in crate::railway) arrives: u32,
    pub(in crate::railway) departs: u32,
}

impl Call {
    pub(in crate::railway) const BLANK: Self =
        Self { cursor: Cursor::BLANK, arrives: 0, departs: 0 };

    /// The run that calls.
    pub const fn run(&self) -> Run {
        self.cursor.run
    }

    /// Where it calls.
    pub const fn station(&self) -> Station {
        self.cursor.station
    }

    /// When it arrives. At a run's first station, that is when it departs.
    pub const fn arrives(&self) -> u32 {
        self.arrives
    }

    /// When it departs. At a run's last station, that is when it arrives.
    pub const fn departs(&self) -> u32 {
        self.departs
    }
}

/// How far a run has come. With the time that it departs, this is enough to find its next call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(in crate::railway) struct Cursor {
    pub run: Run,
    pub place: Place,
    pub station: Station,
    /// When it departs by the timetable.
    pub planned: u32,
    /// The hops that lie ahead, above one more than the run's index in the update, or 0.
    ahead: u32,
}
record!(Cursor: [run @ .., place, station, planned, ahead; 6]);

impl Cursor {
    const BLANK: Self = Self::first(Run::BLANK, Place(0), Station(0), 0);
    const HOP: u32 = 1 << 16;

    /// At a run's first call, with so many hops ahead.
    pub(in crate::railway) const fn first(
        run: Run,
        place: Place,
        station: Station,
        hops: u32,
    ) -> Self {
        Self { run, place, station, planned: run.starts, ahead: hops << 16 }
    }

    /// At the next call, which there must be.
    #[inline]
    pub(in crate::railway) fn after_hop(&self, station: Station, planned: u32) -> Self {
        let (place, ahead) = (self.place.next(), self.ahead - Self::HOP);
        Self { run: self.run, place, station, planned, ahead }
    }

    #[inline]
    pub(in crate::railway) fn hops_ahead(&self) -> u32 {
        self.ahead / Self::HOP
    }

    #[inline]
    pub(in crate::railway) fn is_last(&self) -> bool {
        self.ahead < Self::HOP
    }

    /// The run's index in the update, if that names it.
    #[inline]
    pub(in crate::railway) fn update_index(&self) -> Option<u16> {
        (self.ahead as u16).checked_sub(1)
    }

    pub(in crate::railway) fn set_update_index(&mut self, index: u16) {
        self.ahead |= u32::from(index.wrapping_add(1));
    }
}
