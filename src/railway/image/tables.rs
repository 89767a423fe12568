//! The tables of an image, as the timetable has them.

use core::ops::Range;

use super::format::{Column, OFFSET_BIAS};
use super::{Railway, Rules, Station, partition_point};
use crate::railway::units::{Day, Link, Place, RunRow, Seconds};

/// A run's calls: the place of the first, and how many follow it. That is at least one.
#[derive(Clone, Copy)]
pub(in crate::railway) struct Pattern {
    pub first: Place,
    pub hops: u32,
}

impl Pattern {
    /// The place of a call, counted from 0.
    pub(in crate::railway) fn place(self, call: u32) -> Place {
        Place(self.first.0.wrapping_add(call))
    }
}

/// The way to a call from the departure before it, and the time that the run then stands there.
pub(in crate::railway) struct Hop {
    pub travel: Seconds,
    pub station: Station,
    pub dwell: Seconds,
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
    pub(in crate::railway) fn change_time(&self, station: Station) -> Seconds {
        Seconds(self.get(Column::StationChange, station.0))
    }

    #[inline]
    pub(in crate::railway) fn may_change(&self, station: Station) -> bool {
        self.get(Column::StationNoChange, station.0) == 0
    }

    /// Where one can walk to from a station, and in how long.
    #[inline]
    pub(in crate::railway) fn walks(
        &self,
        from: Station,
    ) -> impl ExactSizeIterator<Item = (Station, Seconds)> {
        self.range(Column::StationWalksEnd, from.0).map(|row| {
            (Station(self.get(Column::WalkTo, row)), Seconds(self.get(Column::WalkSeconds, row)))
        })
    }

    /// How long a walk takes, if there is one.
    pub(in crate::railway) fn walk(&self, from: Station, to: Station) -> Option<Seconds> {
        let rows = self.range(Column::StationWalksEnd, from.0);
        let row = partition_point(rows.clone(), |row| self.get(Column::WalkTo, row) < to.0);
        let is_found = row < rows.end && self.get(Column::WalkTo, row) == to.0;
        is_found.then(|| Seconds(self.get(Column::WalkSeconds, row)))
    }

    pub(in crate::railway) fn runs(&self) -> impl Iterator<Item = RunRow> + use<> {
        (0..self.len(Column::RunStart)).map(RunRow)
    }

    /// From the start of a run's service day until its first departure.
    #[inline]
    pub(in crate::railway) fn start(&self, run: RunRow) -> Seconds {
        Seconds(self.get(Column::RunStart, run.0))
    }

    /// From a run's first departure until its last arrival.
    #[inline]
    pub(in crate::railway) fn duration(&self, run: RunRow) -> Seconds {
        Seconds(self.get(Column::PatternSeconds, self.get(Column::RunPattern, run.0)))
    }

    pub(in crate::railway) fn pattern(&self, run: RunRow) -> Pattern {
        let Range { start, end } = self.places(run);
        Pattern { first: Place(start), hops: end.saturating_sub(start).saturating_sub(1) }
    }

    fn places(&self, run: RunRow) -> Range<u32> {
        self.range(Column::PatternEnd, self.get(Column::RunPattern, run.0))
    }

    /// The station of each of a run's calls, with no times worked out.
    pub(in crate::railway) fn stations_of(&self, run: RunRow) -> impl Iterator<Item = Station> {
        self.places(run).map(|place| self.station_at(Place(place)))
    }

    /// Makes a quick test that is true of each run that calls at a station. Where the calls are in
    /// the order of their stations, as the packer puts them, it is true of no other.
    pub(in crate::railway) fn may_call_at(&self, station: Station) -> impl Fn(RunRow) -> bool {
        let all = 0..self.len(Column::CallStation);
        let first_at =
            |it| partition_point(all.clone(), |row| self.get(Column::CallStation, row) < it);
        let rows =
            if self.are_calls_sorted { first_at(station.0)..first_at(station.0 + 1) } else { all };
        let [calls, ..] = self.ready;
        move |run| self.places(run).any(|place| rows.contains(&calls.get(self.image, place)))
    }

    pub(in crate::railway) fn is_running(&self, run: RunRow, day: Day) -> bool {
        self.has_day(self.get(Column::RunCalendar, run.0), day)
    }

    fn has_day(&self, calendar: u32, Day(day): Day) -> bool {
        let listed = self.range(Column::CalendarListedEnd, calendar);
        let offset = day.wrapping_sub(self.get(Column::CalendarListedFrom, calendar));
        if offset < listed.end - listed.start {
            return self.get(Column::Listed, listed.start + offset) != 0;
        }
        self.get(Column::CalendarWeekdays, calendar) & weekday(day) != 0
            && self.get(Column::CalendarFirst, calendar) <= day
            && day <= self.get(Column::CalendarLast, calendar)
    }

    /// The service day of this number, if it is one of the feed's dates.
    pub(in crate::railway) fn day(&self, day: u32) -> Option<Day> {
        (self.header.first_day..=self.header.last_day).contains(&day).then_some(Day(day))
    }

    /// A column of the calls, at a place.
    pub(in crate::railway) fn of_call(&self, column: Column, place: Place) -> u32 {
        self.get(column, self.get(Column::PlaceCall, place.0))
    }

    #[inline]
    pub(in crate::railway) fn hop_to(&self, place: Place) -> Hop {
        let [calls, travel, station, dwell, _] = &self.ready;
        let row = calls.get(self.image, place.0);
        Hop {
            travel: Seconds(travel.get(self.image, row)),
            station: Station(station.get(self.image, row)),
            dwell: Seconds(dwell.get(self.image, row)),
        }
    }

    #[inline]
    pub(in crate::railway) fn station_at(&self, place: Place) -> Station {
        let [calls, _, station, ..] = &self.ready;
        Station(station.get(self.image, calls.get(self.image, place.0)))
    }

    #[inline]
    pub(in crate::railway) fn planned_rules(&self, place: Place) -> Rules {
        let [calls, .., rules] = &self.ready;
        Rules::planned(rules.get(self.image, calls.get(self.image, place.0)))
    }

    /// The earliest turn of its second in which the departure from a place may be taken.
    #[inline]
    pub(in crate::railway) fn turn(&self, place: Place) -> u32 {
        if self.has(Column::CallTurn) { self.of_call(Column::CallTurn, place) } else { 0 }
    }

    /// The links that leave from a call of a run, on some day or other.
    pub(in crate::railway) fn links(&self, run: RunRow, call: u32) -> impl Iterator<Item = Link> {
        let (source, end) = ((run, call), self.len(Column::LinkFromRun));
        let first = partition_point(0..end, |row| self.link_source(Link(row)) < source);
        (first..end).map(Link).take_while(move |&link| self.link_source(link) == source)
    }

    /// The run that a link leaves, and its call, counted from 0.
    pub(super) fn link_source(&self, Link(row): Link) -> (RunRow, u32) {
        (RunRow(self.get(Column::LinkFromRun, row)), self.get(Column::LinkFromCall, row))
    }

    /// The run that a link leads into, and its call, counted from 0.
    pub(in crate::railway) fn link_target(&self, Link(row): Link) -> (RunRow, u32) {
        (RunRow(self.get(Column::LinkToRun, row)), self.get(Column::LinkToCall, row))
    }

    /// The second run's service day, if the link holds on this service day of the first.
    pub(in crate::railway) fn link_day(&self, link: Link, day: Day) -> Option<Day> {
        let days = self.get(Column::LinkDays, link.0);
        let next = if days.is_multiple_of(2) { days / 2 } else { !(days / 2) };
        let holds = self.has_day(self.get(Column::LinkCalendar, link.0), day);
        self.day(day.0.wrapping_add(next)).filter(|_| holds)
    }

    pub(in crate::railway) fn is_seated(&self, link: Link) -> bool {
        self.get(Column::LinkSeated, link.0) != 0
    }
}

/// A day's bit among the weekdays, with Monday the lowest. Day 0 was a Thursday.
pub(crate) fn weekday(day: u32) -> u32 {
    1 << ((day + 3) % 7)
}
