//! The parts of a GTFS-Realtime message that are read, as `gtfs-realtime.proto` numbers their
//! fields. Fields come in any order, and of one that is repeated the last counts.

use super::wire::Field::{Bytes, Number};
use super::wire::{Fault, take_field};

/// The fields of a `FeedMessage`, and the one of a `FeedEntity`.
pub(super) const HEADER: u32 = 1;
pub(super) const ENTITY: u32 = 2;
pub(super) const TRIP_UPDATE: u32 = 3;

/// The values of a trip's `schedule_relationship` that are used.
pub(super) const SCHEDULED: u32 = 0;
pub(super) const CANCELED: u32 = 3;
pub(super) const DELETED: u32 = 7;
/// Those of a call's.
pub(super) const SKIPPED: u32 = 1;
pub(super) const NO_DATA: u32 = 2;

#[derive(Default)]
pub(super) struct FeedHeader {
    pub is_differential: bool,
    pub timestamp: Option<u32>,
}

impl FeedHeader {
    pub(super) fn read(mut bytes: &[u8]) -> Result<Self, Fault> {
        let mut header = Self::default();
        while let Some(field) = take_field(&mut bytes)? {
            match field {
                Number(2, incrementality) => header.is_differential = incrementality as u32 != 0,
                Number(3, time) => header.timestamp = time.try_into().ok().filter(|&it| it > 0),
                _ => {}
            }
        }
        Ok(header)
    }
}

/// A text that is absent is empty.
#[derive(Default)]
pub(super) struct TripUpdate<'a> {
    pub trip_id: &'a [u8],
    pub start_time: &'a [u8],
    pub start_date: &'a [u8],
    pub relationship: u32,
    pub delay: Option<i32>,
    /// The first `time` of any of its calls, or 0.
    pub first_time: i64,
    /// What is left to look for calls in.
    unread: &'a [u8],
}

impl<'a> TripUpdate<'a> {
    /// This checks all of it, calls and all.
    pub(super) fn read(mut bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut update = Self { unread: bytes, ..Self::default() };
        while let Some(field) = take_field(&mut bytes)? {
            match field {
                Bytes(1, trip) => update.read_trip(trip)?,
                Bytes(2, call) => {
                    let StopTimeUpdate { arrival, departure, .. } = StopTimeUpdate::read(call)?;
                    let times = [update.first_time, arrival.time, departure.time];
                    update.first_time = times.into_iter().find(|&time| time != 0).unwrap_or(0);
                }
                Number(5, delay) => update.delay = Some(delay as i32),
                _ => {}
            }
        }
        Ok(update)
    }

    fn read_trip(&mut self, mut bytes: &'a [u8]) -> Result<(), Fault> {
        while let Some(field) = take_field(&mut bytes)? {
            match field {
                Bytes(1, text) => self.trip_id = text,
                Bytes(2, text) => self.start_time = text,
                Bytes(3, text) => self.start_date = text,
                Number(4, relationship) => self.relationship = relationship as u32,
                _ => {}
            }
        }
        Ok(())
    }

    pub(super) fn next_call(&mut self) -> Option<StopTimeUpdate<'a>> {
        loop {
            if let Bytes(2, call) = take_field(&mut self.unread).ok()?? {
                return StopTimeUpdate::read(call).ok();
            }
        }
    }
}

#[derive(Default)]
pub(super) struct StopTimeUpdate<'a> {
    pub sequence: Option<u32>,
    pub stop_id: &'a [u8],
    pub assigned_stop_id: &'a [u8],
    pub relationship: u32,
    pub arrival: Event,
    pub departure: Event,
}

impl<'a> StopTimeUpdate<'a> {
    fn read(mut bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut call = Self::default();
        while let Some(field) = take_field(&mut bytes)? {
            match field {
                Number(1, sequence) => call.sequence = Some(sequence as u32),
                Bytes(2, event) => call.arrival.read(event)?,
                Bytes(3, event) => call.departure.read(event)?,
                Bytes(4, text) => call.stop_id = text,
                Number(5, relationship) => call.relationship = relationship as u32,
                Bytes(6, mut properties) => {
                    while let Some(field) = take_field(&mut properties)? {
                        if let Bytes(1, text) = field {
                            call.assigned_stop_id = text;
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(call)
    }
}

#[derive(Default)]
pub(super) struct Event {
    delay: Option<i32>,
    /// Or 0.
    time: i64,
}

impl Event {
    fn read(&mut self, mut bytes: &[u8]) -> Result<(), Fault> {
        while let Some(field) = take_field(&mut bytes)? {
            match field {
                Number(1, delay) => self.delay = Some(delay as i32),
                Number(2, time) => self.time = time as i64,
                _ => {}
            }
        }
        Ok(())
    }

    /// How late it is, if it is `planned` for a time. A time counts before a delay.
    pub(super) fn delay(&self, planned: u32) -> Option<i64> {
        match self.time {
            0 => self.delay.map(i64::from),
            time => Some(time.saturating_sub(planned.into())),
        }
    }
}
