//! Takes GTFS-Realtime messages off the network, and keeps the last good update.

use core::fmt;

use semihosting::io::{self, Read};
use startrain::railway::{Railway, UpdateError, UpdateReader, UpdateSummary};

/// Enough for a message about some 200 trains. If either is too small, the error gives a size.
const UPDATE_BYTES: usize = 16 * 1024;
const SCRATCH_BYTES: usize = 2 * 1024;
/// Any size will do.
const CHUNK_BYTES: usize = 64;
/// An update of this age is no longer trusted.
const OLD_MINUTES: u32 = 10;

/// A message is read into the spare buffer, so one that fails half-way harms nothing.
pub struct Updates {
    buffers: [[u8; UPDATE_BYTES]; 2],
    scratch: [u8; SCRATCH_BYTES],
    /// The index of the spare buffer. The other has the last good update, if there has been one.
    spare: usize,
    /// When that update was made, or if its message does not say, when it came.
    made: u32,
}

/// Whether times are live, and how many minutes old the update is.
#[derive(Clone, Copy)]
pub enum Freshness {
    Live(u32),
    Old(u32),
    NoUpdate,
}

impl Updates {
    pub const NONE: Self =
        Self { buffers: [[0; UPDATE_BYTES]; 2], scratch: [0; SCRATCH_BYTES], spare: 0, made: 0 };

    /// Reads a message. One that is cut between two entities looks whole, so the socket must fail
    /// if it ends before the length that the server announced.
    pub fn receive(
        &mut self,
        railway: &Railway<'_>,
        mut socket: impl Read,
        now: u32,
    ) -> Result<UpdateSummary, Failure> {
        let buffer = &mut self.buffers[self.spare];
        let mut reader = UpdateReader::new(railway, buffer, &mut self.scratch, now)?;
        let mut chunk = [0; CHUNK_BYTES];
        while let length @ 1.. = socket.read(&mut chunk).map_err(Failure::Network)? {
            reader.feed(&chunk[..length])?;
        }
        let summary = reader.finish()?;
        if summary.used() == 0 && summary.unused() > 0 {
            return Err(Failure::OtherFeed);
        }
        (self.spare, self.made) = (1 - self.spare, summary.made().unwrap_or(now));
        Ok(summary)
    }

    /// The railway with the last good update, or as it is if that is missing or old.
    pub fn apply<'a>(&'a self, railway: &Railway<'a>, now: u32) -> (Railway<'a>, Freshness) {
        // An update from far in the future means that a clock is wrong, and is no better.
        let minutes = now.abs_diff(self.made) / 60;
        match railway.with_update(&self.buffers[1 - self.spare]) {
            Ok(updated) if minutes < OLD_MINUTES => (updated, Freshness::Live(minutes)),
            Ok(_) => (railway.clone(), Freshness::Old(minutes)),
            Err(_) => (railway.clone(), Freshness::NoUpdate),
        }
    }
}

/// Why a message was not taken.
pub enum Failure {
    Network(io::Error),
    Message(UpdateError),
    /// With such a message, the timetable would pass for live times.
    OtherFeed,
}

impl From<UpdateError> for Failure {
    fn from(error: UpdateError) -> Self {
        Self::Message(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Network(error) => error.fmt(f),
            Self::Message(error) => error.fmt(f),
            Self::OtherFeed => f.write_str("no trip update is used: it may be for another feed"),
        }
    }
}
