//! A run's calls, and what a traveller is told of each.

use super::image::format::Column;
use super::image::{CallRow, Link, Railway, Run, Station};

/// One stop of a run. Its [`Railway`] has its [headsign](Railway::headsign) and its
/// [platform](Railway::platform).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Call {
    pub(super) run: Run,
    pub(super) place: u32,
    pub(super) row: CallRow,
    pub(super) station: Station,
    pub(super) arrives: u32,
    pub(super) departs: u32,
}

impl Call {
    /// The run that calls.
    pub const fn run(&self) -> Run {
        self.run
    }

    /// Where it calls.
    pub const fn station(&self) -> Station {
        self.station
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

/// Each call of a run, from some call on.
struct Calls<'a> {
    railway: &'a Railway<'a>,
    run: Run,
    places: core::ops::Range<u32>,
    /// The departure from the call before, if there is one.
    departed: Option<u32>,
}

impl Iterator for Calls<'_> {
    type Item = Call;

    fn next(&mut self) -> Option<Call> {
        let (railway, run, place) = (self.railway, self.run, self.places.next()?);
        let row = railway.call(place);
        // Only a run of another railway can make these wrap.
        let (arrives, departs) = self.departed.map_or((run.starts, run.starts), |departed| {
            let arrives = departed.wrapping_add(railway.travel(row));
            (arrives, arrives.wrapping_add(railway.dwell(row)))
        });
        self.departed = Some(departs);
        Some(Call { run, place, row, station: railway.station_of(row), arrives, departs })
    }
}

impl<'a> Railway<'a> {
    /// What the train shows as its destination when it departs from a call. It is text from the
    /// feed, and is the name of the run's last station if the feed gives none.
    pub fn headsign(&self, call: Call) -> &'a str {
        let last = || self.call(self.places(call.run.row).end.wrapping_sub(1));
        self.optional_text(Column::CallHeadsign, call.row.0)
            .or_else(|| self.optional_text(Column::RunHeadsign, call.run.row))
            .unwrap_or_else(|| self.name(self.station_of(last())))
    }

    /// The platform of a call, if the feed gives one. It is text from the feed.
    pub fn platform(&self, call: Call) -> Option<&'a str> {
        self.optional_text(Column::CallPlatform, call.row.0)
    }

    fn optional_text(&self, column: Column, row: u32) -> Option<&'a str> {
        self.get(column, row).checked_sub(1).map(|string| self.text(string))
    }

    /// Every call of a run, in order. [`calls`](Self::calls) gives those of one leg.
    pub fn calls_of(&self, run: Run) -> impl Iterator<Item = Call> + use<'_> {
        Calls { railway: self, run, places: self.places(run.row), departed: None }
    }

    /// The calls that follow one.
    pub(super) fn calls_after(&self, call: Call) -> impl Iterator<Item = Call> + use<'_> {
        let places = call.place + 1..self.places(call.run.row).end;
        Calls { railway: self, run: call.run, places, departed: Some(call.departs) }
    }

    /// The call that a link leads to, from a run of this service `day` that `arrives` then.
    pub(super) fn follow(&self, link: Link, day: u32, arrives: u32) -> Option<Call> {
        let (row, place) = self.link_target(link);
        let starts = self.service_day(self.link_day(link, day)?) + self.start(row);
        let call = self.calls_of(Run { row, starts }).find(|call| call.place == place)?;
        (arrives <= call.departs).then_some(call)
    }
}
