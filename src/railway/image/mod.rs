//! A railway, read in place from its image.

mod call;
mod columns;
pub(crate) mod format;

// These add methods to `Railway`.
mod view;

mod tables;

mod validate;

use core::fmt;
use core::ops::Range;

use super::civil::{DAY, Date};
use super::error::RailwayError;
use super::record::record;
use super::units::{Day, RunRow, Seconds};
use crate::engine::memory::to_usize;
pub use call::Call;
pub(super) use call::Cursor;
use format::{Column, Extent, Extents, Header};
#[cfg(feature = "gtfs")]
pub(crate) use tables::weekday;
pub(super) use tables::{Hop, Pattern};
pub(super) use view::{Restriction, Revision, Rules};

const READY: [Column; 5] = [
    Column::PlaceCall,
    Column::CallTravel,
    Column::CallStation,
    Column::CallDwell,
    Column::CallRules,
];

/// A station of a [`Railway`], which has its [name](Railway::name). To another railway it is some
/// other station, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Station(pub(super) u32);
record!(Station);

impl Station {
    /// Its place among the railway's [stations](Railway::stations), from 0, for tables of your own.
    /// It changes with the feed, so to remember a station, store its id.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// One train on one day. Its [`Railway`] has its [label](Railway::label).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Run {
    /// Its row, above the low byte of its service day. `starts` is near enough to give the rest.
    pub(super) key: u32,
    pub(super) starts: u32,
}
record!(Run: [key, starts; 2]);

impl Run {
    pub(super) const BLANK: Self = Self { key: 0, starts: 0 };

    #[inline]
    pub(super) fn new(row: RunRow, day: Day, starts: u32) -> Self {
        Self { key: row.0 << 8 | day.0 & 0xFF, starts }
    }

    #[inline]
    pub(super) fn row(self) -> RunRow {
        RunRow(self.key >> 8)
    }

    pub(super) fn day(self) -> Day {
        let latest = self.starts / DAY + 1;
        Day(latest.wrapping_sub(latest.wrapping_sub(self.key) & 0xFF))
    }

    /// When it leaves its first station by the timetable. Many runs of a day may share a label, as
    /// a line's do, so it takes the label and this whole time to name one.
    pub const fn starts(self) -> u32 {
        self.starts
    }
}

/// A whole feed, borrowed from its image: stations, runs and their days, walks and time zones.
///
/// A copy may also have [an update](Self::with_update), or [needs](Self::with_needs). The runs,
/// calls and legs that it gives are then to be read with that copy.
#[derive(Clone)]
pub struct Railway<'a> {
    image: &'a [u8],
    pub(super) header: Header,
    columns: Extents,
    /// The [`READY`] columns, which a search reads at every departure.
    ready: [Extent; READY.len()],
    are_calls_sorted: bool,
    /// Of any run, counted from the start of its service day.
    pub(super) latest_arrival: Seconds,
    /// The greatest [duration](Self::duration) of any run.
    pub(super) longest_run: Seconds,
    /// The buffer of an update, and what reads it.
    pub(super) update: &'a [u8],
    pub(super) revision: Option<&'static dyn Revision>,
    pub(super) needs: Option<&'a dyn Restriction>,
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
    #[inline(never)] // Its copy then shares no frame with a search: 240 bytes less of stack.
    pub fn open(bytes: &'a [u8]) -> Result<Self, RailwayError> {
        let (header, image) = Header::read(bytes)?;
        let mut railway = Self {
            image,
            header,
            columns: Extents::NONE,
            ready: [Extent::ABSENT; READY.len()],
            are_calls_sorted: false,
            latest_arrival: Seconds(0),
            longest_run: Seconds(0),
            update: &[],
            revision: None,
            needs: None,
        };
        railway.columns.find(image).ok_or(RailwayError::ImageDamaged)?;
        for (extent, &column) in railway.ready.iter_mut().zip(&READY) {
            *extent = railway.columns.of(column, image);
        }
        (railway.latest_arrival, railway.longest_run) =
            railway.validate().ok_or(RailwayError::ImageDamaged)?;
        railway.are_calls_sorted = railway.is_sorted(Column::CallStation);
        Ok(railway)
    }

    /// The first and the last date of the feed's calendars. A question must start within them, or
    /// soon enough after them that a run may still be under way.
    pub fn dates(&self) -> (Date, Date) {
        let Header { first_day, last_day, .. } = self.header;
        (Date::from_days(first_day as i32), Date::from_days(last_day as i32))
    }

    /// The first and the last date for which the feed says that it is valid, or else its
    /// [`dates`](Self::dates). Outside them trains may be missing, so warn of a question there.
    pub fn valid_dates(&self) -> (Date, Date) {
        let date = |row| Date::from_days(self.get(Column::ValidDay, row) as i32);
        if self.has(Column::ValidDay) { (date(0), date(1)) } else { self.dates() }
    }

    /// The image's checksum, which tells it from other images.
    pub fn checksum(&self) -> u32 {
        self.image.last_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes))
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
        let index = partition_point(0..self.header.stations, |index| self.string(index) < name);
        let is_found = index < self.header.stations && self.string(index) == name;
        is_found.then_some(Station(index)).ok_or(RailwayError::UnknownStation)
    }

    /// A station's name. It is text from the feed, and may hold control characters.
    pub fn name(&self, station: Station) -> &'a str {
        self.text(station.0)
    }

    /// A run's label, such as `IC 21`: its train's number, or else its line's name. It is text from
    /// the feed, and may be empty.
    pub fn label(&self, run: Run) -> &'a str {
        self.text(self.get(Column::RunLabel, run.row().0))
    }
}

/// The columns. Opening has checked every reference between them.
impl<'a> Railway<'a> {
    pub(super) fn text(&self, row: u32) -> &'a str {
        str::from_utf8(self.string(row)).unwrap_or_default()
    }

    /// The string of a number that is 0 for none, or else one more than its row.
    pub(super) fn optional_text(&self, number: u32) -> Option<&'a str> {
        number.checked_sub(1).map(|row| self.text(row))
    }

    fn string(&self, row: u32) -> &'a [u8] {
        let Range { start, end } = self.range(Column::StringEnd, row);
        let text = self.columns.bytes(Column::Text, self.image);
        text.get(to_usize(start)..to_usize(end)).unwrap_or_default()
    }

    #[cfg_attr(target_pointer_width = "64", inline)]
    pub(super) fn range(&self, ends: Column, row: u32) -> Range<u32> {
        let ends = self.columns.of(ends, self.image);
        let start = if row > 0 { ends.get(self.image, row - 1) } else { 0 };
        start..ends.get(self.image, row)
    }

    #[cfg_attr(target_pointer_width = "64", inline)]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))] // Spares a Cortex-M4 1.4 KB of flash.
    pub(super) fn get(&self, column: Column, row: u32) -> u32 {
        if self.has(column) { self.columns.of(column, self.image).get(self.image, row) } else { 0 }
    }

    pub(super) fn len(&self, column: Column) -> u32 {
        self.columns.len(column, self.image)
    }

    #[inline]
    pub(super) fn has(&self, column: Column) -> bool {
        self.columns.has(column)
    }
}

impl fmt::Debug for Railway<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Railway").field("stations", &self.header.stations).finish_non_exhaustive()
    }
}

/// A binary search for the first of the `rows` that is not `is_before`, or else their end.
pub(super) fn partition_point(mut rows: Range<u32>, is_before: impl Fn(u32) -> bool) -> u32 {
    while !rows.is_empty() {
        let middle = rows.start.midpoint(rows.end);
        if is_before(middle) { rows.start = middle + 1 } else { rows.end = middle }
    }
    rows.start
}
