//! Makes a trip's calls from its rows of `stop_times.txt`.

use std::fmt::Display;
use std::string::{String, ToString};
use std::vec;
use std::vec::Vec;

use super::report::{Notes, Spot};
use super::texts::Text;

pub(super) const FILE: &str = "stop_times.txt";
pub(super) const MOST_ROWS: u32 = 25_000_000;

/// A call of a trip. Its times are seconds after the trip's first departure.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub stop: u32,
    pub rules: u32,
    pub arrives: u32,
    pub departs: u32,
    pub headsign: Text,
    pub sequence: u32,
    /// Its `pickup_type` and `drop_off_type`, if they say to ask, and otherwise 0.
    pub requests: [u8; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StopTime {
    pub sequence: u32,
    /// The arrival and the departure.
    pub times: Option<(u32, u32)>,
    /// The stop that stands for the station.
    pub top: u32,
    pub rules: u32,
    pub stop: u32,
    pub line: u32,
    pub headsign: Text,
    pub requests: [u8; 2],
}

impl StopTime {
    fn spot(&self) -> Spot {
        Spot { file: FILE, line: self.line.into() }
    }
}

/// Why a trip is left out: the sentence of its note, and the place.
pub(super) struct Omission(pub &'static str, pub String);

impl Omission {
    pub(super) fn new(note: &'static str, place: impl Display) -> Self {
        Self(note, place.to_string())
    }
}

/// The first departure and the calls of the trip that is listed at `spot`.
pub(super) fn from_rows(
    mut rows: Vec<StopTime>,
    spot: Spot,
    notes: &mut Notes,
) -> Result<(u32, Vec<Call>), Omission> {
    rows.sort_unstable();
    rows.dedup_by_key(|row| (row.sequence, row.times, row.top, row.rules));
    for pair in rows.windows(2).filter(|pair| pair[0].sequence == pair[1].sequence) {
        notes.add("Calls that share a stop_sequence go in order of time.", pair[1].spot());
    }
    if rows.len() < 2 {
        return Err(Omission::new("A trip with fewer than two calls is left out.", spot));
    }
    let timed = |row: &StopTime| {
        let note = "A trip with no time at its first or last call is left out.";
        row.times.ok_or_else(|| Omission::new(note, row.spot()))
    };
    let (mut now, start) = timed(&rows[0])?;

    // Each stretch is of calls with no time, and then one that has.
    let mut calls = vec![];
    for stretch in rows.split_inclusive(|row| row.times.is_some()) {
        let last = &stretch[stretch.len() - 1];
        let (left, (arrives, departs)) = (now, timed(last)?);
        if arrives < left || departs < arrives {
            return Err(Omission::new("A trip whose times go backwards is left out.", last.spot()));
        }
        for (row, count) in stretch.iter().zip(1..) {
            let StopTime { stop, rules, times, headsign, sequence, requests, .. } = *row;
            let passes = left + (u64::from(arrives - left) * count / stretch.len() as u64) as u32;
            now = times.map_or(passes, |_| departs);
            // Nobody is on board before the first departure, nor after the last arrival.
            let (arrives, departs) = (passes.saturating_sub(start), now - start);
            calls.push(Call { stop, rules, arrives, departs, headsign, sequence, requests });
        }
    }
    let last = calls.len() - 1;
    calls[last].departs = calls[last].arrives;
    Ok((start, calls))
}
