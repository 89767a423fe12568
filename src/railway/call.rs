//! The one way to read a run: a call at a time, with its times and its rules.
//!
//! The planner, the board and [`Railway::calls`] all go through [`Railway::call_after`] and
//! [`Railway::rules`].

use super::image::format::{LINKED, NO_BOARDING, NO_LEAVING};
use super::image::{Railway, Run, Station};
use super::record::record;
use super::units::{Link, Place};

/// One stop of a run. Its [`Railway`] has its [headsign](Railway::headsign) and its
/// [platform](Railway::platform).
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
    const BLANK: Self = Self {
        run: Run::BLANK,
        place: Place(0),
        station: Station(0),
        planned: 0,
        ahead: Ahead { hops: 0 },
    };

    #[inline]
    pub(super) fn is_last(&self) -> bool {
        self.ahead.hops == 0
    }
}

/// What lies ahead of a cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Ahead {
    hops: u32,
}
record!(Ahead, u32, hops => Self { hops }, it => it.hops);

/// What travellers may do at a call.
#[derive(Clone, Copy)]
pub(super) struct Rules(u32);

impl Rules {
    pub(super) fn may_board(self) -> bool {
        self.0 & NO_BOARDING == 0
    }

    pub(super) fn may_leave(self) -> bool {
        self.0 & NO_LEAVING == 0
    }

    pub(super) fn may_be_linked(self) -> bool {
        self.0 & LINKED != 0
    }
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
        let (place, ahead) = (pattern.first, Ahead { hops: pattern.hops });
        let station = self.station_of(self.call_row(place));
        let cursor = Cursor { run, place, station, planned: run.starts, ahead };
        Call { cursor, arrives: run.starts, departs: run.starts }
    }

    /// Makes a call into the next one, and says whether there is one.
    pub(super) fn advance(&self, call: &mut Call) -> bool {
        let has_next = !call.cursor.is_last();
        if has_next {
            *call = self.call_after(&call.cursor, call.departs);
        }
        has_next
    }

    /// The call after one that is not the last, and that `departs` then.
    #[inline]
    pub(super) fn call_after(&self, cursor: &Cursor, _departs: u32) -> Call {
        let place = Place(cursor.place.0 + 1);
        let row = self.call_row(place);
        let arrives = cursor.planned + self.travel(row);
        let (departs, station) = (arrives + self.dwell(row), self.station_of(row));
        let ahead = Ahead { hops: cursor.ahead.hops - 1 };
        Call {
            cursor: Cursor { place, station, planned: departs, ahead, ..*cursor },
            arrives,
            departs,
        }
    }

    #[inline]
    pub(super) fn rules(&self, cursor: &Cursor) -> Rules {
        Rules(self.rule_bits(self.call_row(cursor.place)))
    }

    /// How many calls a run has made before this one.
    pub(super) fn call_number(&self, cursor: &Cursor) -> u32 {
        cursor.place.0.wrapping_sub(self.pattern(cursor.run.row()).first.0)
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
        (from.arrives <= call.departs).then_some(call)
    }
}
