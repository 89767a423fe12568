//! Checks that an image's tables agree, so that nothing which reads them need doubt them.
//!
//! A checksum only shows that the bytes are those that somebody wrote. Each check here visits a row
//! a bounded number of times, and a row takes at least a bit.

use super::columns::{Kind, SCHEMA};
use super::format::Column::{self, *};
use super::format::{
    FIRST_DAY, Header, LAST_DAY, LAST_TURN, LATEST_CALL, MOST_CALLS, MOST_CALLS_OF_A_RUN,
    MOST_DAYS_OF_A_LINK, MOST_LINKS_OF_A_CALL, MOST_RUNS, MOST_STATIONS, MOST_WALKS_OF_A_STATION,
    OFFSET_BIAS,
};
use super::{Railway, Station};
use crate::railway::units::{Link, Passage, RunRow, Seconds};

fn ensure(holds: bool) -> Option<()> {
    holds.then_some(())
}

impl Railway<'_> {
    /// Gives the latest arrival and the longest duration of any run, if the image is sound.
    pub(super) fn validate(&self) -> Option<(Seconds, Seconds)> {
        let Header { first_day, last_day, stations, under_way, .. } = self.header;
        ensure(FIRST_DAY <= first_day && first_day <= last_day && last_day <= LAST_DAY)?;
        ensure(stations == self.len(StationChange) && stations <= self.len(StringEnd))?;
        ensure(stations <= MOST_STATIONS && under_way <= MOST_RUNS)?;
        ensure((1..=MOST_RUNS).contains(&self.len(RunStart)))?;

        for &(column, table, kind) in &SCHEMA {
            let rows = self.len(table);
            ensure(self.len(column) == rows || !self.has(column))?;
            match kind {
                Kind::Any => {}
                Kind::Byte => ensure(self.columns.of(column, self.image).width == 8)?,
                Kind::Row(target) => self.all_below(column, rows, self.len(target))?,
                Kind::OptionalRow(target) => self.all_below(column, rows, self.len(target) + 1)?,
                Kind::Ends(target) => ensure(self.last_of(column, 0..rows)? == self.len(target))?,
            }
        }
        self.all_below(ValidDay, self.len(ValidDay), LAST_DAY + 1)?;
        self.all_below(CallTurn, self.len(CallTurn), LAST_TURN + 1)?;
        self.validate_zones()?;
        self.validate_strings()?;
        for station in 0..stations {
            self.validate_walks(Station(station))?;
        }
        for pattern in 0..self.len(PatternEnd) {
            self.validate_pattern(pattern)?;
        }
        self.validate_links()?;
        self.validate_runs()
    }

    fn all_below(&self, column: Column, rows: u32, limit: u32) -> Option<()> {
        // One row of an absent column speaks for all.
        let rows = if self.has(column) { rows } else { rows.min(1) };
        let numbers = self.columns.of(column, self.image);
        ensure((0..rows).all(|row| numbers.get(self.image, row) < limit))
    }

    pub(super) fn is_sorted(&self, column: Column) -> bool {
        self.last_of(column, 0..self.len(column)).is_some()
    }

    /// The last number of these rows, if none is less than the one before.
    fn last_of(&self, column: Column, mut rows: core::ops::Range<u32>) -> Option<u32> {
        let numbers = self.columns.of(column, self.image);
        rows.try_fold(0, |last, row| {
            Some(numbers.get(self.image, row)).filter(|&next| last <= next)
        })
    }

    fn validate_zones(&self) -> Option<()> {
        let (zones, offsets) = (self.len(ZoneEnd).max(1), self.len(OffsetSince));
        ensure(self.len(ValidDay) == 2 * u32::from(self.has(ValidDay)))?;
        self.all_below(OffsetSeconds, offsets, 2 * OFFSET_BIAS)?;
        self.all_below(StationZone, self.header.stations, zones)?;
        (0..zones).map(|zone| self.offsets(zone)).try_for_each(|rows| {
            ensure(!rows.is_empty() && rows.end <= offsets)?;
            self.last_of(OffsetSince, rows).map(drop)
        })
    }

    fn validate_links(&self) -> Option<()> {
        self.all_below(LinkDays, self.len(LinkDays), 2 * MOST_DAYS_OF_A_LINK + 1)?;
        ensure(self.len(LinkFromRun) <= Passage::MOST_LINKS)?;
        let (mut before, mut count) = ((RunRow(0), 0), 0);
        for link in (0..self.len(LinkFromRun)).map(Link) {
            let (source, target) = (self.link_source(link), self.link_target(link));
            count = if source == before { count + 1 } else { 1 };
            ensure(before <= source && count <= MOST_LINKS_OF_A_CALL)?;
            let (from, to) = (self.pattern(source.0), self.pattern(target.0));
            ensure(source.1 <= from.hops && target.1 < to.hops)?;
            let station = |place| self.of_call(CallStation, place);
            let is_one_station = station(from.place(source.1)) == station(to.place(target.1));
            ensure(is_one_station || self.is_seated(link))?;
            before = source;
        }
        Some(())
    }

    fn validate_strings(&self) -> Option<()> {
        ensure((0..self.len(StringEnd)).all(|row| str::from_utf8(self.string(row)).is_ok()))?;
        ensure((1..self.header.stations).all(|row| self.string(row - 1) < self.string(row)))
    }

    /// A walk is known by its two stations, so each must lead to another, and in order.
    fn validate_walks(&self, from: Station) -> Option<()> {
        let (walks, mut least) = (self.walks(from), 0);
        ensure(walks.len() as u32 <= MOST_WALKS_OF_A_STATION)?;
        for (to, _) in walks {
            ensure(to != from && least <= to.0)?;
            least = to.0 + 1;
        }
        Some(())
    }

    fn validate_pattern(&self, pattern: u32) -> Option<()> {
        let places = self.range(PatternEnd, pattern);
        ensure((2..=MOST_CALLS_OF_A_RUN).contains(&(places.end - places.start)))?;
        let mut seconds = 0u32;
        for call in (places.start + 1..places.end).map(|place| self.get(PlaceCall, place)) {
            let (travel, dwell) = (self.get(CallTravel, call), self.get(CallDwell, call));
            seconds = seconds.checked_add(travel)?.checked_add(dwell)?;
        }
        ensure(seconds == self.get(PatternSeconds, pattern))
    }

    fn validate_runs(&self) -> Option<(Seconds, Seconds)> {
        ensure(self.is_sorted(RunStart))?;
        let (mut latest, mut longest, mut calls) = (0, 0, 0);
        for run in self.runs() {
            let Seconds(duration) = self.duration(run);
            calls += self.pattern(run).hops + 1;
            latest = self.start(run).0.checked_add(duration)?.max(latest);
            longest = duration.max(longest);
            ensure(calls <= MOST_CALLS && latest <= LATEST_CALL)?;
        }
        Some((Seconds(latest), Seconds(longest)))
    }
}
