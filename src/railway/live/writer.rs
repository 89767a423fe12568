//! Makes an update by hand, for a railway that has an API of its own.

use core::fmt;

use super::buffer::{Fate, Key, Kind, Platform, Timing};
use super::draft::Draft;
use super::error::UpdateError;
use crate::railway::civil::Date;
use crate::railway::image::format::Column;
use crate::railway::image::{Call, Railway, Run};

/// Fills a buffer with an update, a change at a time and in any order. Any image will do.
///
/// ```
/// use startrain::railway::{Date, Railway, UpdateWriter};
///
/// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
/// let run = railway.find_runs("IC 21", Date { year: 2027, month: 3, day: 2 }).next().unwrap();
/// let first = railway.calls_of(run).next().unwrap();
///
/// let mut buffer = [0; 256];
/// let mut writer = UpdateWriter::new(&railway, &mut buffer);
/// writer.delay(first, 300)?;
/// writer.platform(first, "4a")?;
/// writer.finish(None)?;
///
/// let live = railway.with_update(&buffer)?;
/// let call = live.calls_of(run).next().unwrap();
/// assert_eq!((call.departs() - first.departs(), live.platform(call)), (300, Some("4a")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "the buffer holds no update until the writer is finished"]
pub struct UpdateWriter<'a> {
    railway: &'a Railway<'a>,
    draft: Draft<'a>,
}

impl<'a> UpdateWriter<'a> {
    /// Starts an update that changes nothing. Whatever update the buffer held is gone.
    ///
    /// The buffer needs 20 bytes, 16 more for each run, and 8 for each delay, skip and platform.
    pub fn new(railway: &'a Railway<'a>, buffer: &'a mut [u8]) -> Self {
        Self { railway, draft: Draft::new(railway, buffer) }
    }

    /// The run is so many `seconds` behind the timetable from its arrival at a call on, until a
    /// call that has a delay of its own. Early is below 0.
    ///
    /// # Errors
    ///
    /// [`UpdateError::DelayTooLong`], or those of [`cancel`](Self::cancel).
    pub fn delay(&mut self, call: Call, seconds: i32) -> Result<(), UpdateError> {
        let planned = self.railway.planned_arrival(&call.cursor);
        let timing = Timing::believed(planned.wrapping_sub(call.run().starts), seconds.into());
        self.put(&call, Kind::Arrival, timing.ok_or(UpdateError::DelayTooLong)?)
    }

    /// The run does not run. A board lists it as cancelled.
    ///
    /// # Errors
    ///
    /// [`UpdateError::TooManyTrips`], or [`UpdateError::OtherRailway`] if the timetable has no such
    /// run. The update then stays as it was.
    pub fn cancel(&mut self, run: Run) -> Result<(), UpdateError> {
        self.open(run)?;
        self.draft.set_fate(Fate::Cancelled);
        Ok(())
    }

    /// The run passes through a call, so that nobody may board or leave.
    ///
    /// # Errors
    ///
    /// Those of [`cancel`](Self::cancel).
    pub fn skip(&mut self, call: Call) -> Result<(), UpdateError> {
        self.put(&call, Kind::Skipped, [0; 6])
    }

    /// A call is at another platform.
    ///
    /// # Errors
    ///
    /// [`UpdateError::PlatformTooLong`], or those of [`cancel`](Self::cancel).
    pub fn platform(&mut self, call: Call, platform: &str) -> Result<(), UpdateError> {
        let mut rows = 0..self.railway.len(Column::StringEnd);
        let known = || rows.find(|&row| self.railway.text(row) == platform).map(Platform::row);
        let stored = Platform::short(platform).or_else(known);
        self.put(&call, Kind::Platform, stored.ok_or(UpdateError::PlatformTooLong)?)
    }

    /// Makes the buffer ready for [`Railway::with_update`], with the Unix time at which the update
    /// was `made`, if that is known. Gives the bytes at the buffer's front that it takes.
    ///
    /// # Errors
    ///
    /// [`UpdateError::BufferTooSmall`].
    pub fn finish(mut self, made: Option<u32>) -> Result<usize, UpdateError> {
        self.draft.finish(made).map(|(_, bytes)| bytes)
    }

    fn put(&mut self, call: &Call, kind: Kind, value: [u8; 6]) -> Result<(), UpdateError> {
        self.open(call.run())?;
        self.draft.put(Key::new(&call.cursor, kind), value);
        Ok(())
    }

    fn open(&mut self, run: Run) -> Result<(), UpdateError> {
        let is_known = self.railway.running(run.row(), run.day().0) == Some(run);
        if is_known { self.draft.open(run) } else { Err(UpdateError::OtherRailway) }
    }
}

impl fmt::Debug for UpdateWriter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UpdateWriter").finish_non_exhaustive()
    }
}

impl Railway<'_> {
    /// The runs with exactly this [label](Self::label) on a service day, in the order in which they
    /// [start](Run::starts). There are many if the label is a line's name.
    pub fn find_runs<'s>(&'s self, label: &'s str, date: Date) -> impl Iterator<Item = Run> + 's {
        let day = date.to_days().map(|day| day as u32);
        let runs = self.runs().filter_map(move |row| self.running(row, day?));
        runs.filter(move |&run| self.label(run) == label)
    }
}
