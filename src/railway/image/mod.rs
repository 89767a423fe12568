//! A railway, read in place from its image.

pub(crate) mod format;

// More verbs of `Railway`.
mod validate;

use core::fmt;
use core::ops::Range;

use super::civil::Date;
use super::error::RailwayError;
use crate::engine::memory::to_usize;
use format::{
    CHECKSUM_BYTES, COLUMNS, Column, Extent, HEADER_BYTES, Header, NO_BOARDING, NO_LEAVING,
    OFFSET_BIAS, checksum,
};

/// A station of a [`Railway`], which has its [name](Railway::name). To another railway it is some
/// other station, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Station(pub(super) u32);

impl Station {
    /// Its place among the railway's [stations](Railway::stations), from 0, for tables of your own.
    /// It changes with the feed, so to remember a station, store its name.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// One train on one day. Its [`Railway`] has its [label](Railway::label).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Run {
    pub(super) row: u32,
    pub(super) starts: u32,
}

impl Run {
    /// When it leaves its first station. That tells it from other runs of the same label: to
    /// cancel one day's train, a [`Tariff`](super::Tariff) compares the label and this time's date.
    pub const fn starts(self) -> u32 {
        self.starts
    }
}

/// A whole feed, borrowed from its image: stations, runs and their days, walks, and the time zone.
#[derive(Clone)]
pub struct Railway<'a> {
    image: &'a [u8],
    header: Header,
    columns: [Extent; COLUMNS],
    /// The latest arrival of any run, counted from the start of its service day.
    latest: u32,
    /// The longest duration of any run.
    longest: u32,
}

impl<'a> Railway<'a> {
    /// Opens an image, at any alignment and with no copy. Bytes after its end are ignored, so
    /// `bytes` may be a whole partition of flash.
    ///
    /// This checks every byte, in time proportional to their number, so open an image only once.
    /// Every later release opens the images of this one.
    ///
    /// # Errors
    ///
    /// [`RailwayError::NotAnImage`], [`RailwayError::ImageCut`], [`RailwayError::ImageDamaged`] or
    /// [`RailwayError::ImageNewer`].
    pub fn open(bytes: &'a [u8]) -> Result<Self, RailwayError> {
        let (header, image) = Header::read(bytes)?;
        let mut railway =
            Self { image, header, columns: [Extent::default(); COLUMNS], latest: 0, longest: 0 };
        railway.find_columns().ok_or(RailwayError::ImageDamaged)?;
        (railway.latest, railway.longest) = railway.validate().ok_or(RailwayError::ImageDamaged)?;
        Ok(railway)
    }

    fn find_columns(&mut self) -> Option<()> {
        let (body, stated) = self.image.split_last_chunk::<{ CHECKSUM_BYTES as usize }>()?;
        let (mut place, end) = (HEADER_BYTES, body.len() as u32);
        for column in &mut self.columns {
            *column = Extent::read(self.image, &mut place, end)?;
        }
        (place == end && checksum(body) == u32::from_le_bytes(*stated)).then_some(())
    }

    /// The first and the last date of the feed.
    pub fn dates(&self) -> (Date, Date) {
        let Header { first_day, last_day, .. } = self.header;
        (Date::from_days(first_day as i32), Date::from_days(last_day as i32))
    }

    /// Every station, in the order of the names' code points.
    pub fn stations(
        &self,
    ) -> impl DoubleEndedIterator<Item = Station> + ExactSizeIterator + Clone + use<> {
        (0..self.header.stations).map(Station)
    }

    /// The station of an [index](Station::index), if there are so many.
    pub fn station(&self, index: usize) -> Option<Station> {
        u32::try_from(index).ok().filter(|&index| index < self.header.stations).map(Station)
    }

    /// The station of exactly this name. No two have the same.
    ///
    /// # Errors
    ///
    /// [`RailwayError::UnknownStation`].
    pub fn find(&self, name: &str) -> Result<Station, RailwayError> {
        let name = name.as_bytes();
        let index = count_while(self.header.stations, |index| self.string(index) < name);
        let is_found = index < self.header.stations && self.string(index) == name;
        is_found.then_some(Station(index)).ok_or(RailwayError::UnknownStation)
    }

    /// A station's name. It is text from the feed, and may hold control characters.
    pub fn name(&self, station: Station) -> &'a str {
        str::from_utf8(self.string(station.0)).unwrap_or_default()
    }

    /// A run's label, such as `IC 21`. It is text from the feed, and may be empty.
    pub fn label(&self, run: Run) -> &'a str {
        str::from_utf8(self.string(self.get(Column::RunLabel, run.row))).unwrap_or_default()
    }
}

/// A row of the table of calls.
#[derive(Clone, Copy)]
pub(super) struct Call(pub u32);

/// The tables, for the planner. Opening has checked every reference between them.
impl<'a> Railway<'a> {
    pub(super) fn header(&self) -> &Header {
        &self.header
    }

    pub(super) fn latest(&self) -> u32 {
        self.latest
    }

    pub(super) fn longest(&self) -> u32 {
        self.longest
    }

    /// How many offsets from UTC the zone has had.
    pub(super) fn offsets(&self) -> u32 {
        self.len(Column::ZoneSince)
    }

    /// The Unix time from which an offset holds, and the offset.
    pub(super) fn offset_row(&self, row: u32) -> (u32, i32) {
        let offset = self.get(Column::ZoneOffset, row).wrapping_sub(OFFSET_BIAS);
        (self.get(Column::ZoneSince, row), offset as i32)
    }

    #[inline]
    pub(super) fn change_time(&self, station: Station) -> u32 {
        self.get_inline(Column::StationChange, station.0)
    }

    /// Where one can walk to from a station, and in how long.
    #[inline]
    pub(super) fn walks(&self, from: Station) -> impl Iterator<Item = (Station, u32)> {
        let walk =
            |row| (Station(self.get(Column::WalkTo, row)), self.get(Column::WalkSeconds, row));
        self.range(Column::StationWalksEnd, from.0).map(walk)
    }

    pub(super) fn runs(&self) -> u32 {
        self.len(Column::RunStart)
    }

    /// When a run first departs, counted from the start of its service day.
    #[inline]
    pub(super) fn start(&self, run: u32) -> u32 {
        self.get_inline(Column::RunStart, run)
    }

    /// The seconds from a run's first departure to its last arrival.
    #[inline]
    pub(super) fn duration(&self, run: u32) -> u32 {
        self.get_inline(Column::PatternSeconds, self.get_inline(Column::RunPattern, run))
    }

    /// The places of a run's [calls](Self::call). There are at least two.
    pub(super) fn places(&self, run: u32) -> Range<u32> {
        self.range(Column::PatternEnd, self.get(Column::RunPattern, run))
    }

    pub(super) fn runs_on(&self, run: u32, day: u32) -> bool {
        let calendar = self.get(Column::RunCalendar, run);
        let listed = self.range(Column::CalendarListedEnd, calendar);
        let offset = day.wrapping_sub(self.get(Column::CalendarListedFrom, calendar));
        if offset < listed.end - listed.start {
            return self.get(Column::Listed, listed.start + offset) != 0;
        }
        let dates =
            self.get(Column::CalendarFirst, calendar)..=self.get(Column::CalendarLast, calendar);
        dates.contains(&day) && self.get(Column::CalendarWeekdays, calendar) & weekday(day) != 0
    }

    #[inline]
    pub(super) fn call(&self, place: u32) -> Call {
        Call(self.get_inline(Column::Stopping, place))
    }

    #[inline]
    pub(super) fn station_of(&self, call: Call) -> Station {
        Station(self.get_inline(Column::CallStation, call.0))
    }

    #[inline]
    pub(super) fn may_board(&self, call: Call) -> bool {
        self.get(Column::CallRules, call.0) & NO_BOARDING == 0
    }

    #[inline]
    pub(super) fn may_leave(&self, call: Call) -> bool {
        self.get_inline(Column::CallRules, call.0) & NO_LEAVING == 0
    }

    /// The seconds from the departure before a call to the arrival.
    #[inline]
    pub(super) fn travel(&self, call: Call) -> u32 {
        self.get_inline(Column::CallTravel, call.0)
    }

    /// The seconds from the arrival to the departure.
    #[inline]
    pub(super) fn dwell(&self, call: Call) -> u32 {
        self.get_inline(Column::CallDwell, call.0)
    }

    fn string(&self, row: u32) -> &'a [u8] {
        let Range { start, end } = self.range(Column::StringEnd, row);
        let text = self.extent(Column::Text).bytes(self.image);
        text.get(to_usize(start)..to_usize(end)).unwrap_or_default()
    }

    #[inline]
    fn range(&self, ends: Column, row: u32) -> Range<u32> {
        row.checked_sub(1).map_or(0, |before| self.get(ends, before))..self.get(ends, row)
    }

    #[inline(never)] // Spares a Cortex-M4 950 bytes of flash.
    fn get(&self, column: Column, row: u32) -> u32 {
        self.get_inline(column, row)
    }

    /// For what a search reads at every departure, or of every run.
    #[inline]
    fn get_inline(&self, column: Column, row: u32) -> u32 {
        self.extent(column).get(self.image, row)
    }

    fn len(&self, column: Column) -> u32 {
        self.extent(column).len(self.image)
    }

    #[inline]
    fn extent(&self, column: Column) -> Extent {
        self.columns.get(column as usize).copied().unwrap_or_default()
    }
}

impl fmt::Debug for Railway<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Railway").field("stations", &self.header.stations).finish_non_exhaustive()
    }
}

/// A day's bit among the weekdays, with Monday the lowest. Day 0 was a Thursday.
pub(crate) fn weekday(day: u32) -> u32 {
    1 << ((day + 3) % 7)
}

/// A binary search for the first of `len` rows that is not `is_before`.
pub(super) fn count_while(len: u32, is_before: impl Fn(u32) -> bool) -> u32 {
    let mut rows = 0..len;
    while !rows.is_empty() {
        let middle = rows.start.midpoint(rows.end);
        if is_before(middle) { rows.start = middle + 1 } else { rows.end = middle }
    }
    rows.start
}
