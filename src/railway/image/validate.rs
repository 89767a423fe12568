//! Checks that an image's tables agree, so that nothing which reads them need doubt them.
//!
//! A checksum only shows that the bytes are those that somebody wrote. Each check here visits a row
//! a bounded number of times, and a row takes at least a bit.

use super::format::Column::{self, *};
use super::format::{
    FIRST_DAY, Header, LAST_DAY, LATEST_CALL, MOST_CALLS, MOST_CALLS_OF_A_RUN, MOST_RUNS,
    MOST_STATIONS, MOST_WALKS_OF_A_STATION, OFFSET_BIAS,
};
use super::{Railway, Station};

/// The columns that belong to a table, each with the first of that table.
const SAME_LENGTH: [(Column, Column); 14] = [
    (ZoneOffset, ZoneSince),
    (StationWalksEnd, StationChange),
    (WalkSeconds, WalkTo),
    (CallRules, CallStation),
    (CallTravel, CallStation),
    (CallDwell, CallStation),
    (PatternSeconds, PatternEnd),
    (CalendarLast, CalendarFirst),
    (CalendarWeekdays, CalendarFirst),
    (CalendarListedFrom, CalendarFirst),
    (CalendarListedEnd, CalendarFirst),
    (RunPattern, RunStart),
    (RunCalendar, RunStart),
    (RunLabel, RunStart),
];

/// The columns whose numbers are rows of another.
const REFERENCES: [(Column, Column); 6] = [
    (WalkTo, StationChange),
    (CallStation, StationChange),
    (Stopping, CallStation),
    (RunPattern, PatternEnd),
    (RunCalendar, CalendarFirst),
    (RunLabel, StringEnd),
];

/// The columns of ends, each with the column that it divides.
const ENDS: [(Column, Column); 4] = [
    (StringEnd, Text),
    (StationWalksEnd, WalkTo),
    (PatternEnd, Stopping),
    (CalendarListedEnd, Listed),
];

fn ensure(holds: bool) -> Option<()> {
    holds.then_some(())
}

impl Railway<'_> {
    /// Gives the latest arrival and the longest duration of any run, if the image is sound.
    pub(super) fn validate(&self) -> Option<(u32, u32)> {
        let Header { first_day, last_day, stations, under_way, .. } = self.header;
        ensure(FIRST_DAY <= first_day && first_day <= last_day && last_day <= LAST_DAY)?;
        ensure(stations == self.len(StationChange) && stations <= self.len(StringEnd))?;
        ensure(stations <= MOST_STATIONS && under_way <= MOST_RUNS)?;
        ensure((1..=MOST_RUNS).contains(&self.runs()) && self.offsets() > 0)?;

        for &(column, first) in &SAME_LENGTH {
            ensure(self.len(column) == self.len(first))?;
        }
        for &(column, table) in &REFERENCES {
            self.all_below(column, self.len(table))?;
        }
        for &(ends, divided) in &ENDS {
            ensure(self.last_in_order(ends)? == self.len(divided))?;
        }
        self.all_below(ZoneOffset, 2 * OFFSET_BIAS)?;
        self.last_in_order(ZoneSince)?;
        self.validate_strings()?;
        (0..stations).try_for_each(|station| self.validate_walks(Station(station)))?;
        (0..self.len(PatternEnd)).try_for_each(|pattern| self.validate_pattern(pattern))?;
        self.validate_runs()
    }

    fn all_below(&self, column: Column, limit: u32) -> Option<()> {
        ensure((0..self.len(column)).all(|row| self.get(column, row) < limit))
    }

    /// The last number of a column in which none is less than the one before.
    fn last_in_order(&self, column: Column) -> Option<u32> {
        let next = |last, row| Some(self.get(column, row)).filter(|&next| last <= next);
        (0..self.len(column)).try_fold(0, next)
    }

    fn validate_strings(&self) -> Option<()> {
        ensure(self.extent(Text).width == 8)?;
        ensure((0..self.len(StringEnd)).all(|row| str::from_utf8(self.string(row)).is_ok()))?;
        ensure((1..self.header.stations).all(|row| self.string(row - 1) < self.string(row)))
    }

    /// A walk is known by its two stations, so each must lead to another, and in order.
    fn validate_walks(&self, from: Station) -> Option<()> {
        let mut before = None;
        for ((to, _), count) in self.walks(from).zip(0..) {
            ensure(to != from && before < Some(to) && count < MOST_WALKS_OF_A_STATION)?;
            before = Some(to);
        }
        Some(())
    }

    fn validate_pattern(&self, pattern: u32) -> Option<()> {
        let places = self.range(PatternEnd, pattern);
        ensure((2..=MOST_CALLS_OF_A_RUN).contains(&(places.end - places.start)))?;
        let mut seconds = 0u32;
        for call in (places.start + 1..places.end).map(|place| self.call(place)) {
            seconds = seconds.checked_add(self.travel(call))?.checked_add(self.dwell(call))?;
        }
        ensure(seconds == self.get(PatternSeconds, pattern))
    }

    fn validate_runs(&self) -> Option<(u32, u32)> {
        self.last_in_order(RunStart)?;
        let (mut latest, mut longest, mut calls) = (0, 0, 0);
        for run in 0..self.runs() {
            let (places, duration) = (self.places(run), self.duration(run));
            calls += places.end - places.start;
            latest = self.get(RunStart, run).checked_add(duration)?.max(latest);
            longest = duration.max(longest);
            ensure(calls <= MOST_CALLS && latest <= LATEST_CALL)?;
        }
        Some((latest, longest))
    }
}
