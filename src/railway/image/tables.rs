//! The tables of an image, as the planner and the board read them.
//!
//! A `run` is here a row of the runs, with no day. Its calls are at consecutive *places* of the
//! list of all patterns, and each place has a row of the calls, which many places may share.

use core::ops::Range;

use super::format::{Column, LINKED, NO_BOARDING, NO_LEAVING, OFFSET_BIAS};
use super::{Railway, Station, partition_point};

/// A row of the table of calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(in crate::railway) struct CallRow(pub u32);

/// What travellers may do at a call.
#[derive(Clone, Copy)]
pub(in crate::railway) struct Rules(u32);

impl Rules {
    pub(in crate::railway) fn may_board(self) -> bool {
        self.0 & NO_BOARDING == 0
    }

    pub(in crate::railway) fn may_leave(self) -> bool {
        self.0 & NO_LEAVING == 0
    }

    pub(in crate::railway) fn may_be_linked(self) -> bool {
        self.0 & LINKED != 0
    }
}

/// A row of the table of links: a way into another run, by staying seated or by a timed transfer.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::railway) struct Link(pub u32);

impl Link {
    /// An image has fewer rows than this, so the bit tells a link from other numbers in a word.
    pub(in crate::railway) const FLAG: u32 = 1 << 31;
}

impl Railway<'_> {
    /// The rows of a zone's offsets from UTC. There is at least one.
    pub(in crate::railway) fn offsets(&self, zone: u32) -> Range<u32> {
        match self.has(Column::ZoneEnd) {
            true => self.range(Column::ZoneEnd, zone),
            false => 0..self.len(Column::OffsetSince),
        }
    }

    /// The Unix time from which an offset holds, and the offset.
    pub(in crate::railway) fn offset_row(&self, row: u32) -> (u32, i32) {
        let offset = self.get(Column::OffsetSeconds, row).wrapping_sub(OFFSET_BIAS);
        (self.get(Column::OffsetSince, row), offset as i32)
    }

    #[inline]
    pub(in crate::railway) fn change_time(&self, station: Station) -> u32 {
        self.get_inline(Column::StationChange, station.0)
    }

    #[inline]
    pub(in crate::railway) fn may_change(&self, station: Station) -> bool {
        !self.has(Column::StationNoChange) || self.get(Column::StationNoChange, station.0) == 0
    }

    /// Where one can walk to from a station, and in how long.
    #[inline]
    pub(in crate::railway) fn walks(&self, from: Station) -> impl Iterator<Item = (Station, u32)> {
        let walk =
            |row| (Station(self.get(Column::WalkTo, row)), self.get(Column::WalkSeconds, row));
        self.range(Column::StationWalksEnd, from.0).map(walk)
    }

    /// How long a walk takes, if there is one.
    pub(in crate::railway) fn walk(&self, from: Station, to: Station) -> Option<u32> {
        let rows = self.range(Column::StationWalksEnd, from.0);
        let row = partition_point(rows.clone(), |row| self.get(Column::WalkTo, row) < to.0);
        let is_found = row < rows.end && self.get(Column::WalkTo, row) == to.0;
        is_found.then(|| self.get(Column::WalkSeconds, row))
    }

    pub(in crate::railway) fn runs(&self) -> u32 {
        self.len(Column::RunStart)
    }

    /// When a run first departs, counted from the start of its service day.
    #[inline]
    pub(in crate::railway) fn start(&self, run: u32) -> u32 {
        self.get_inline(Column::RunStart, run)
    }

    /// The seconds from a run's first departure to its last arrival.
    #[inline]
    pub(in crate::railway) fn duration(&self, run: u32) -> u32 {
        self.get_inline(Column::PatternSeconds, self.get_inline(Column::RunPattern, run))
    }

    /// The places of a run's [calls](Self::call). There are at least two.
    pub(in crate::railway) fn places(&self, run: u32) -> Range<u32> {
        self.range(Column::PatternEnd, self.get(Column::RunPattern, run))
    }

    pub(in crate::railway) fn is_running(&self, run: u32, day: u32) -> bool {
        self.has_day(self.get(Column::RunCalendar, run), day)
    }

    fn has_day(&self, calendar: u32, day: u32) -> bool {
        let listed = self.range(Column::CalendarListedEnd, calendar);
        let offset = day.wrapping_sub(self.get(Column::CalendarListedFrom, calendar));
        if offset < listed.end - listed.start {
            return self.get(Column::Listed, listed.start + offset) != 0;
        }
        self.get(Column::CalendarWeekdays, calendar) & weekday(day) != 0
            && self.get(Column::CalendarFirst, calendar) <= day
            && day <= self.get(Column::CalendarLast, calendar)
    }

    #[inline]
    pub(in crate::railway) fn call(&self, place: u32) -> CallRow {
        CallRow(self.get_inline(Column::PlaceCall, place))
    }

    #[inline]
    pub(in crate::railway) fn station_of(&self, call: CallRow) -> Station {
        Station(self.get_inline(Column::CallStation, call.0))
    }

    #[inline]
    pub(in crate::railway) fn rules(&self, call: CallRow) -> Rules {
        Rules(self.get_inline(Column::CallRules, call.0))
    }

    /// The seconds from the departure before a call to the arrival.
    #[inline]
    pub(in crate::railway) fn travel(&self, call: CallRow) -> u32 {
        self.get_inline(Column::CallTravel, call.0)
    }

    /// The seconds from the arrival to the departure.
    #[inline]
    pub(in crate::railway) fn dwell(&self, call: CallRow) -> u32 {
        self.get_inline(Column::CallDwell, call.0)
    }

    /// The earliest turn of its second in which the departure from a place may be taken.
    #[inline]
    pub(in crate::railway) fn turn(&self, place: u32) -> u32 {
        if self.has(Column::CallTurn) { self.get(Column::CallTurn, self.call(place).0) } else { 0 }
    }

    /// The links that leave from a place of a run, on some day or other.
    pub(in crate::railway) fn links(&self, run: u32, place: u32) -> impl Iterator<Item = Link> {
        let (source, end) = ((run, place - self.places(run).start), self.len(Column::LinkFromRun));
        let first = partition_point(0..end, |row| self.link_source(row) < source);
        (first..end).take_while(move |&row| self.link_source(row) == source).map(Link)
    }

    pub(super) fn link_source(&self, row: u32) -> (u32, u32) {
        (self.get(Column::LinkFromRun, row), self.get(Column::LinkFromCall, row))
    }

    /// The run that a link leads into, and the place at which it does.
    pub(in crate::railway) fn link_target(&self, link: Link) -> (u32, u32) {
        let run = self.get(Column::LinkToRun, link.0);
        (run, self.places(run).start + self.calls_before_target(link))
    }

    /// How many calls that run has made by then.
    pub(in crate::railway) fn calls_before_target(&self, link: Link) -> u32 {
        self.get(Column::LinkToCall, link.0)
    }

    /// The second run's service day, if the link holds on this service day of the first.
    pub(in crate::railway) fn link_day(&self, link: Link, day: u32) -> Option<u32> {
        let days = self.get(Column::LinkDays, link.0);
        let next =
            if days.is_multiple_of(2) { day + days / 2 } else { day.checked_sub(days / 2 + 1)? };
        let holds = self.has_day(self.get(Column::LinkCalendar, link.0), day);
        (holds && self.header.first_day <= next && next <= self.header.last_day).then_some(next)
    }

    pub(in crate::railway) fn is_seated(&self, link: Link) -> bool {
        self.get(Column::LinkSeated, link.0) != 0
    }
}

/// A day's bit among the weekdays, with Monday the lowest. Day 0 was a Thursday.
pub(crate) fn weekday(day: u32) -> u32 {
    1 << ((day + 3) % 7)
}
