//! The one way to read a run: a call at a time, with its times and its rules.
//!
//! The planner, the board and [`Railway::calls`] all go through [`Railway::call_after`] and
//! [`Railway::rules`], so those are where an update and a traveller's needs act on a call.

use super::image::{Railway, Rules, Run, Station, Times};
use super::record::record;
use super::units::{Link, Place};

/// One stop of a run. Its [`Railway`] has its [headsign](Railway::headsign) and its
/// [platform](Railway::platform). With [an update](Railway::with_update), its times are the
/// expected ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Call {
    pub(super) cursor: Cursor,
    pub(super) arrives: u32,
    pub(super) departs: u32,
}

impl Call {
    pub(super) const BLANK: Self = Self { cursor: Cursor::BLANK, arrives: 0, departs: 0 };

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
pub(super) struct Cursor {
    pub run: Run,
    pub place: Place,
    pub station: Station,
    /// When it departs by the timetable.
    pub planned: u32,
    ahead: Ahead,
}
record!(Cursor: [run @ .., place, station, planned, ahead; 6]);

impl Cursor {
    const BLANK: Self =
        Self { run: Run::BLANK, place: Place(0), station: Station(0), planned: 0, ahead: Ahead(0) };

    #[inline]
    pub(super) fn is_last(&self) -> bool {
        self.ahead.0 < Ahead::HOP
    }

    #[inline]
    fn is_updated(&self) -> bool {
        self.ahead.0 & Ahead::UPDATED != 0
    }
}

/// The hops that lie ahead of a cursor, and whether an update may move them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Ahead(u32);
record!(Ahead);

impl Ahead {
    const UPDATED: u32 = 1;
    const HOP: u32 = 2;
}

struct Calls<'a> {
    railway: &'a Railway<'a>,
    call: Call,
    is_given: bool,
}

impl Iterator for Calls<'_> {
    type Item = Call;

    fn next(&mut self) -> Option<Call> {
        let is_given = core::mem::replace(&mut self.is_given, true);
        (!is_given || self.railway.advance(&mut self.call)).then_some(self.call)
    }
}

impl Railway<'_> {
    /// Every call of a run, in order. [`calls`](Self::calls) gives those of one leg.
    pub fn calls_of(&self, run: Run) -> impl Iterator<Item = Call> + use<'_> {
        Calls { railway: self, call: self.first_call(run), is_given: false }
    }

    /// The calls that follow one.
    pub(super) fn calls_after(&self, call: &Call) -> impl Iterator<Item = Call> + use<'_> {
        Calls { railway: self, call: *call, is_given: true }
    }

    pub(super) fn first_call(&self, run: Run) -> Call {
        let pattern = self.pattern(run.row());
        let (place, ahead) = (pattern.first, Ahead(pattern.hops * Ahead::HOP));
        let station = self.station_of(self.call_row(place));
        let cursor = Cursor { run, place, station, planned: run.starts, ahead };
        let mut call = Call { cursor, arrives: run.starts, departs: run.starts };
        self.revise(&mut call, 0);
        call
    }

    /// Makes a call into the next one, and says whether there is one.
    pub(super) fn advance(&self, call: &mut Call) -> bool {
        let has_next = !call.cursor.is_last();
        if has_next {
            *call = self.call_after(&call.cursor, call.departs);
        }
        has_next
    }

    /// The call after one that is not the last, and that has `departed` then.
    #[inline]
    pub(super) fn call_after(&self, cursor: &Cursor, departed: u32) -> Call {
        let (place, ahead) = (Place(cursor.place.0 + 1), Ahead(cursor.ahead.0 - Ahead::HOP));
        let row = self.call_row(place);
        let arrives = cursor.planned + self.travel(row);
        let (departs, station) = (arrives + self.dwell(row), self.station_of(row));
        let cursor = Cursor { run: cursor.run, place, station, planned: departs, ahead };
        let mut call = Call { cursor, arrives, departs };
        if cursor.is_updated() {
            self.revise(&mut call, departed);
        }
        call
    }

    /// Gives a call the times that the update expects.
    #[inline]
    fn revise(&self, call: &mut Call, departed: u32) {
        let mut times = Times { arrives: call.arrives, departs: call.departs };
        if let Some(revision) = self.revision
            && revision.revise(self, call.run(), call.cursor.place, departed, &mut times)
        {
            call.cursor.ahead.0 |= Ahead::UPDATED;
            (call.arrives, call.departs) = (times.arrives, times.departs);
        }
    }

    pub(super) fn planned_times(&self, cursor: &Cursor) -> Times {
        let dwell = self.dwell(self.call_row(cursor.place));
        Times { arrives: cursor.planned.wrapping_sub(dwell.0), departs: cursor.planned }
    }

    #[inline]
    pub(super) fn rules(&self, cursor: &Cursor) -> Rules {
        let planned = self.planned_rules(self.call_row(cursor.place));
        if cursor.is_updated() || self.needs.is_some() {
            return planned.and(self.added_rules(cursor.run, Some(cursor.place)));
        }
        planned
    }

    /// How many calls a run has made before this one.
    pub(super) fn call_number(&self, cursor: &Cursor) -> u32 {
        self.number_of(cursor.run, cursor.place)
    }

    pub(super) fn number_of(&self, run: Run, place: Place) -> u32 {
        place.0.wrapping_sub(self.pattern(run.row()).first.0)
    }

    /// The links that leave from a call, on some day or other.
    pub(super) fn links_from(&self, call: &Call) -> impl Iterator<Item = Link> + use<'_> {
        self.links(call.run().row(), self.call_number(&call.cursor))
    }

    /// The call that a link leads to from this one, if the link holds.
    pub(super) fn follow(&self, link: Link, from: &Call) -> Option<Call> {
        let (row, number) = self.link_target(link);
        let run = self.run_on(row, self.link_day(link, from.run().day())?);
        let call = self.calls_of(run).nth(number as usize)?;
        let is_gone = self.added_rules(run, None).has_any(Rules::HIDDEN.and(Rules::CANCELLED));
        (from.arrives <= call.departs && !is_gone).then_some(call)
    }
}
