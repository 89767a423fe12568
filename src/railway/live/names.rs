//! Finds the run, the call and the stop that a message names.

use core::fmt;
use core::ops::Range;

use super::message::{StopTimeUpdate, TripUpdate};
use crate::railway::civil::{DAY, Date};
use crate::railway::image::format::{Column, id_hash};
use crate::railway::image::{Call, Railway, Run, Station, partition_point};
use crate::railway::units::{Day, RunRow, Seconds};

/// A trip update with no date is about a run within so many seconds.
const NEAR: u32 = DAY / 2;

/// Why a trip update changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Unused {
    /// The image has no trip with its id.
    UnknownTrip,
    /// The trip makes no run on its date, at its start time, or with no date, within 12 hours.
    NotRunning,
    /// It adds, duplicates or replaces a trip.
    NotInTimetable,
}

impl Unused {
    /// Every cause.
    pub const ALL: &'static [Self] = &[Self::UnknownTrip, Self::NotRunning, Self::NotInTimetable];
}

impl fmt::Display for Unused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::UnknownTrip => "the trip is unknown",
            Self::NotRunning => "the trip does not run then",
            Self::NotInTimetable => "the trip is added, duplicated or replaced",
        })
    }
}

/// A run, and the `stop_sequence` of its first call.
#[derive(Clone, Copy)]
pub(super) struct NamedRun {
    pub run: Run,
    sequence: u32,
}

/// The run of a trip update, in a message that was made at a time.
pub(super) fn run(
    railway: &Railway<'_>,
    update: &TripUpdate<'_>,
    made: u32,
) -> Result<NamedRun, Unused> {
    let trips = rows(railway, Column::TripHash, update.trip_id);
    let row = |trip| RunRow(railway.get(Column::TripRun, trip));
    let mut trip = trips.clone().next().ok_or(Unused::UnknownTrip)?;
    if railway.get(Column::TripFrequent, trip) != 0 {
        // A trip's runs are in the order of their starts.
        let start = clock_time(update.start_time).ok_or(Unused::NotRunning)?;
        trip = partition_point(trips.clone(), |trip| railway.start(row(trip)) < start);
        if trip == trips.end || railway.start(row(trip)) != start {
            return Err(Unused::NotRunning);
        }
    }
    let run = match update.start_date {
        [] => nearest_run(railway, row(trip), made),
        date => dated_run(railway, row(trip), date, update.first_time),
    };
    let sequence = railway.get(Column::TripSequence, trip);
    Ok(NamedRun { run: run.ok_or(Unused::NotRunning)?, sequence })
}

fn nearest_run(railway: &Railway<'_>, row: RunRow, time: u32) -> Option<Run> {
    let days = railway.first_day_under_way(time.saturating_sub(NEAR))..time / DAY + 3;
    let mut nearest = (None, NEAR + 1);
    for run in days.filter_map(|day| railway.running(row, day)) {
        let distance = distance(railway, run, time);
        nearest = if distance < nearest.1 { (Some(run), distance) } else { nearest };
    }
    nearest.0
}

/// Some railways give the calendar day of a run that sets out after midnight, not its service day.
fn dated_run(railway: &Railway<'_>, row: RunRow, date: &[u8], first_time: i64) -> Option<Run> {
    let date = number(date).filter(|_| date.len() == 8)?;
    let (year, month, day) = ((date / 10_000) as u16, (date / 100 % 100) as u8, (date % 100) as u8);
    let mut day = u32::try_from(Date { year, month, day }.to_days()?).ok()?;
    if railway.start(row) >= Seconds(DAY)
        && let Ok(time @ 1..) = u32::try_from(first_time)
    {
        let distance = |day| distance(railway, railway.run_on(row, Day(day)), time);
        day -= u32::from(day > 0 && distance(day - 1) < distance(day));
    }
    railway.running(row, day)
}

/// How long before a run's planned start a time is, or how long after its end.
fn distance(railway: &Railway<'_>, run: Run, time: u32) -> u32 {
    let ends = run.starts + railway.duration(run.row());
    run.starts.saturating_sub(time).max(time.saturating_sub(ends))
}

/// The call of a stop time update, in a trip update that last named the call `before`.
pub(super) fn call(
    railway: &Railway<'_>,
    NamedRun { run, mut sequence }: NamedRun,
    update: &StopTimeUpdate<'_>,
    before: Option<&Call>,
) -> Option<Call> {
    let station = stop(railway, update.stop_id).map(|stop| stop.station);
    let first = railway.first_call(run);
    let mut call = first;
    while let Some(wanted) = update.sequence {
        if sequence == wanted && station.is_none_or(|it| it == call.station()) {
            return Some(call);
        }
        if sequence > wanted || !railway.advance(&mut call) {
            break;
        }
        let step = railway.of_call(Column::CallSequence, call.cursor.place);
        sequence = sequence.saturating_add(step);
    }
    let (station, mut call) = (station?, *before.unwrap_or(&first));
    let mut is_left = before.is_none() || railway.advance(&mut call);
    while is_left && call.station() != station {
        is_left = railway.advance(&mut call);
    }
    is_left.then_some(call)
}

pub(super) struct Stop {
    pub station: Station,
    /// A row of the strings.
    pub platform: Option<u32>,
}

pub(super) fn stop(railway: &Railway<'_>, id: &[u8]) -> Option<Stop> {
    let row = rows(railway, Column::StopHash, id).next()?;
    let platform = railway.get(Column::StopPlatform, row).checked_sub(1);
    Some(Stop { station: Station(railway.get(Column::StopStation, row)), platform })
}

/// The rows of a table of hashes that have an id's.
fn rows(railway: &Railway<'_>, hashes: Column, id: &[u8]) -> Range<u32> {
    let hash = id_hash(railway.get(Column::IdSeed, 0), id);
    let end = if id.is_empty() { 0 } else { railway.len(hashes) };
    let start = partition_point(0..end, |row| railway.get(hashes, row) < hash);
    start..partition_point(start..end, |row| railway.get(hashes, row) == hash)
}

/// Reads `25:15:00`, or `8:15`.
fn clock_time(text: &[u8]) -> Option<Seconds> {
    let mut parts = text.split(|&byte| byte == b':').map(number);
    let (hours, minutes, seconds) =
        (parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?);
    let is_time = hours < 1000 && minutes < 60 && seconds < 60 && parts.next().is_none();
    is_time.then(|| Seconds(3600 * hours + 60 * minutes + seconds))
}

fn number(digits: &[u8]) -> Option<u32> {
    let is_number = (1..10).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
    is_number.then(|| digits.iter().fold(0, |number, digit| 10 * number + u32::from(digit - b'0')))
}
