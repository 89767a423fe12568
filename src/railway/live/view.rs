//! A railway with an update: what the marks mean for each call.

use super::buffer::{Entry, Fate, Key, Kind, Platform, StoredMark, Timing, Update};
use super::error::UpdateError;
use crate::engine::memory::to_usize;
use crate::railway::image::{Call, Cursor, Railway, Restriction, Revision, Rules, Run};

/// How a call differs from the timetable. The [`Call`] itself has the expected times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CallStatus<'a> {
    planned_arrives: u32,
    planned_departs: u32,
    planned_platform: Option<&'a str>,
    arrival_delay: Option<i32>,
    delay: Option<i32>,
    is_cancelled: bool,
}

impl<'a> CallStatus<'a> {
    /// The seconds by which it departs late, or `None` if the update does not say. Early is below 0.
    pub const fn delay(&self) -> Option<i32> {
        self.delay
    }

    /// The same for its arrival.
    pub const fn arrival_delay(&self) -> Option<i32> {
        self.arrival_delay
    }

    /// Whether the run is cancelled, or passes through without stopping.
    pub const fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }

    /// When it arrives by the timetable.
    pub const fn planned_arrives(&self) -> u32 {
        self.planned_arrives
    }

    /// When it departs by the timetable.
    pub const fn planned_departs(&self) -> u32 {
        self.planned_departs
    }

    /// Its platform by the timetable. [`Railway::platform`] gives the one to go to.
    pub const fn planned_platform(&self) -> Option<&'a str> {
        self.planned_platform
    }
}

impl<'a> Railway<'a> {
    /// This railway, with the update in a buffer instead of any that it had. Its questions, boards
    /// and calls then go by the expected times. A question needs a
    /// [larger arena](crate::railway::Budget::updated_runs).
    ///
    /// An [`UpdateReader`](super::UpdateReader) or an [`UpdateWriter`](super::UpdateWriter) must
    /// have finished with the buffer. This checks every byte of the update. Its layout may change
    /// with any build, so to keep an update over a restart, store the message.
    ///
    /// # Errors
    ///
    /// [`UpdateError::NoUpdate`] or [`UpdateError::OtherRailway`].
    pub fn with_update(&self, buffer: &'a [u8]) -> Result<Self, UpdateError> {
        let runs = Update::check(buffer, self)?.runs;
        Ok(self.revised(&Marks, buffer, runs))
    }

    /// How many runs its update names, if it has one.
    pub fn updated_runs(&self) -> Option<usize> {
        Update::parts(self.update).map(|update| update.entries.len())
    }

    /// When its update was made, if it has one that says so. Do not trust an old one.
    pub fn update_made(&self) -> Option<u32> {
        Update::parts(self.update).map(|update| update.header.made).filter(|&made| made > 0)
    }

    /// How one of this railway's calls differs from the timetable.
    pub fn status(&self, call: Call) -> CallStatus<'a> {
        let cursor = &call.cursor;
        let (planned_arrives, planned_departs) = (self.planned_arrival(cursor), cursor.planned);
        let marks = marks_of(self, cursor).map_or(&[][..], |(_, marks)| marks);
        let delay = |kind, time: u32, planned| {
            let is_known = delay_until(split(marks, Key::new(cursor, kind)).0).is_some();
            (is_known || time != planned).then_some(time.wrapping_sub(planned) as i32)
        };
        // A first call has only a departure, and a last only an arrival.
        let arrival = if self.call_number(cursor) == 0 { Kind::Departure } else { Kind::Arrival };
        let departure = if cursor.is_last() { Kind::Arrival } else { Kind::Departure };
        CallStatus {
            planned_arrives,
            planned_departs,
            planned_platform: self.planned_platform(&call),
            arrival_delay: delay(arrival, call.arrives, planned_arrives),
            delay: delay(departure, call.departs, planned_departs),
            is_cancelled: self.rules(cursor).is_cancelled(),
        }
    }
}

struct Marks;

impl Restriction for Marks {
    fn rules(&self, railway: &Railway<'_>, run: Run, call: Option<&Cursor>) -> Rules {
        let found = Update::parts(railway.update).and_then(|update| {
            update.get(call.map_or_else(|| update.find(run), Cursor::update_index)?)
        });
        let Some((fate, marks)) = found else { return Rules::NONE };
        Rules::UPDATED.and(match fate {
            Fate::Runs if call.and_then(|it| find(marks, it, Kind::Skipped)).is_some() => {
                Rules::SKIPPED
            }
            Fate::Runs => Rules::NONE,
            Fate::Cancelled => Rules::CANCELLED,
            Fate::Deleted => Rules::CANCELLED.and(Rules::HIDDEN),
        })
    }
}

impl Revision for Marks {
    fn run(&self, railway: &Railway<'_>, index: u32) -> Option<Run> {
        Some(Entry::load(Update::parts(railway.update)?.entries.get(to_usize(index))?).run)
    }

    fn revise(&self, railway: &Railway<'_>, call: &mut Call, departed: Option<u32>) {
        if departed.is_none()
            && let Some(index) = Update::parts(railway.update).and_then(|it| it.find(call.run()))
        {
            call.cursor.set_update_index(index);
        }
        let Some((_, marks)) = marks_of(railway, &call.cursor) else { return };
        let (before, after) = split(marks, Key::new(&call.cursor, Kind::Arrival));
        // An event has the delay that is carried to it, but is no later than the next given time.
        let (delay, next) = (delay_until(before), after.iter().find(|it| Key::of(it).is_given()));
        let time_of = |mark| call.run().starts.wrapping_add_signed(Timing::of(mark).expected());
        let latest = next.map_or(u32::MAX, time_of);
        let expected = |planned: u32| planned.wrapping_add_signed(delay.unwrap_or(0)).min(latest);
        let is_given = next.map(Key::of) == Some(Key::new(&call.cursor, Kind::Departure));
        let arrives = expected(call.arrives).max(departed.unwrap_or(0));
        let departs = if is_given { latest } else { expected(call.departs) }.max(arrives);
        call.arrives = if departed.is_none() { departs } else { arrives };
        call.departs = if call.cursor.is_last() { arrives } else { departs };
    }

    fn platform<'a>(&self, railway: &Railway<'a>, call: &Cursor) -> Option<&'a str> {
        Platform::of(find(marks_of(railway, call)?.1, call, Kind::Platform)?, railway)
    }
}

fn marks_of<'a>(railway: &Railway<'a>, call: &Cursor) -> Option<(Fate, &'a [StoredMark])> {
    Update::parts(railway.update)?.get(call.update_index()?)
}

/// The marks up to a key, and those after it.
fn split(marks: &[StoredMark], key: Key) -> (&[StoredMark], &[StoredMark]) {
    marks.split_at_checked(marks.partition_point(|mark| Key::of(mark) <= key)).unwrap_or_default()
}

fn find<'a>(marks: &'a [StoredMark], call: &Cursor, kind: Kind) -> Option<&'a StoredMark> {
    let key = Key::new(call, kind);
    split(marks, key).0.last().filter(|mark| Key::of(mark) == key)
}

/// The delay that these marks carry forward, if any.
fn delay_until(marks: &[StoredMark]) -> Option<i32> {
    let is_timing = |key: Key| !key.is(Kind::Platform) && !key.is(Kind::Skipped);
    let last = marks.iter().rfind(|mark| is_timing(Key::of(mark)))?;
    (!Key::of(last).is(Kind::NoData)).then(|| Timing::of(last).delay)
}
