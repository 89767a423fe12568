//! Turns a message's trip updates into marks.

use super::buffer::{Fate, Key, Kind, Platform, Timing};
use super::draft::Draft;
use super::error::{MOST_TRIPS, UpdateError};
use super::message::{CANCELED, DELETED, NO_DATA, SCHEDULED, SKIPPED, StopTimeUpdate, TripUpdate};
use super::names::{self, Unused};
use crate::railway::image::{Call, Railway};

/// What a message held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct UpdateSummary {
    made: Option<u32>,
    used: u32,
    unused: [u32; Unused::ALL.len()],
    unused_calls: u32,
    runs: u32,
    bytes: usize,
}

impl UpdateSummary {
    /// The Unix time of its header, if that has one.
    pub const fn made(&self) -> Option<u32> {
        self.made
    }

    /// The trip updates that are about a run of the railway. If there are none, though some are
    /// [unused](Self::unused), the message may belong to another edition of the feed.
    pub const fn used(&self) -> u32 {
        self.used
    }

    /// The other trip updates.
    pub fn unused(&self) -> u32 {
        self.unused.iter().sum()
    }

    /// Those of them that are unused for one cause.
    pub fn unused_for(&self, cause: Unused) -> u32 {
        self.unused.get(cause as usize).copied().unwrap_or(0)
    }

    /// The stop time updates of used trips that name none of their calls.
    pub const fn unused_calls(&self) -> u32 {
        self.unused_calls
    }

    /// The runs that it updates, for [`Budget::updated_runs`](crate::railway::Budget::updated_runs).
    pub const fn runs(&self) -> usize {
        self.runs as usize
    }

    /// The least buffer in which the message can be read. The update lies within so many bytes at
    /// the buffer's front.
    pub const fn bytes(&self) -> usize {
        self.bytes
    }
}

/// An update, and the count of what has gone into it.
pub(super) struct Applier<'a> {
    railway: &'a Railway<'a>,
    draft: Draft<'a>,
    summary: UpdateSummary,
}

impl<'a> Applier<'a> {
    pub(super) fn new(railway: &'a Railway<'a>, buffer: &'a mut [u8]) -> Self {
        Self { railway, draft: Draft::new(railway, buffer), summary: UpdateSummary::default() }
    }

    /// Applies a trip update of a message that was `made` at a time.
    pub(super) fn apply(
        &mut self,
        update: &mut TripUpdate<'_>,
        made: u32,
    ) -> Result<(), UpdateError> {
        let fate = match update.relationship {
            SCHEDULED => Ok(Fate::Runs),
            CANCELED => Ok(Fate::Cancelled),
            DELETED => Ok(Fate::Deleted),
            _ => Err(Unused::NotInTimetable),
        };
        let (fate, named) = match fate
            .and_then(|it| Ok((it, names::run(self.railway, update, made)?)))
        {
            Ok(found) => found,
            Err(cause) => {
                self.summary.unused.iter_mut().skip(cause as usize).take(1).for_each(|it| *it += 1);
                return Ok(());
            }
        };
        self.summary.used += 1;
        if self.summary.used > MOST_TRIPS {
            return Err(UpdateError::TooManyTrips);
        }
        self.draft.open(named.run)?;
        self.draft.set_fate(fate);
        if fate != Fate::Runs {
            return Ok(());
        }
        if let Some(timing) = update.delay.and_then(|delay| Timing::believed(0, delay.into())) {
            self.draft.put(Key::RUN_DELAY, timing);
        }
        let mut before = None;
        while let Some(stop_time) = update.next_call() {
            let call = names::call(self.railway, named, &stop_time, before.as_ref());
            match &call {
                Some(call) => self.mark(call, &stop_time),
                None => self.summary.unused_calls += 1,
            }
            before = call.or(before);
        }
        Ok(())
    }

    /// Replaces all that has been said of a call.
    fn mark(&mut self, call: &Call, update: &StopTimeUpdate<'_>) {
        let (railway, draft) = (self.railway, &mut self.draft);
        let key = |kind| Key::new(&call.cursor, kind);
        draft.clear(key(Kind::Platform), key(Kind::Departure));

        let platform =
            |id| names::stop(railway, id).filter(|it| it.station == call.station())?.platform;
        if let Some(row) = platform(update.assigned_stop_id).or_else(|| platform(update.stop_id))
            && railway.planned_platform(call) != Some(railway.text(row))
        {
            draft.put(key(Kind::Platform), Platform::row(row));
        }
        match update.relationship {
            SKIPPED => return draft.put(key(Kind::Skipped), [0; 6]),
            NO_DATA => return draft.put(key(Kind::NoData), [0; 6]),
            _ => {}
        }
        let events = [
            (Kind::Arrival, &update.arrival, railway.planned_arrival(&call.cursor)),
            (Kind::Departure, &update.departure, call.cursor.planned),
        ];
        for &(kind, event, time) in &events {
            let after_start = time.wrapping_sub(call.run().starts);
            if let Some(timing) = event.delay(time).and_then(|it| Timing::believed(after_start, it))
            {
                draft.put(key(kind), timing);
            }
        }
    }

    pub(super) fn finish(&mut self, made: Option<u32>) -> Result<UpdateSummary, UpdateError> {
        let (runs, bytes) = self.draft.finish(made)?;
        Ok(UpdateSummary { made, runs, bytes, ..self.summary })
    }
}
