//! Runs, lines and calls as C sees them.

use core::mem::transmute;

use startrain::railway::{Call, Line, Mode, Railway, Run};

use super::error::Error;
use super::image::{RawString, number};
use crate::code::Code;
use crate::memory::check;

/// `startrain_run`.
#[repr(C)]
pub struct RawRun {
    pub label: RawString,
    starts: u32,
}

impl RawRun {
    /// A walk has no run.
    pub fn of(railway: &Railway<'_>, run: Option<Run>) -> Self {
        let (label, starts) = run.map_or(("", 0), |run| (railway.label(run), run.starts()));
        Self { label: label.into(), starts }
    }
}

/// The `STARTRAIN_MODE_` of a mode.
pub fn mode_number(mode: Mode) -> i32 {
    match mode {
        Mode::Tram => 1,
        Mode::Metro => 2,
        Mode::Rail => 3,
        Mode::Bus => 4,
        Mode::Ferry => 5,
        _ => 6,
    }
}

/// `startrain_line`.
#[repr(C)]
pub struct RawLine {
    name: RawString,
    colour: i32,
    mode: i32,
}

impl From<Option<Line<'_>>> for RawLine {
    fn from(line: Option<Line<'_>>) -> Self {
        let mode = line.map_or(0, |line| mode_number(line.mode()));
        let colour = line.and_then(|line| line.colour()).map_or(-1, u32::cast_signed);
        Self { name: line.map_or("", |line| line.name()).into(), colour, mode }
    }
}

/// `startrain_call`.
#[repr(C)]
pub struct RawCall {
    station: u32,
    arrives: u32,
    departs: u32,
    run: RawRun,
    line: RawLine,
    headsign: RawString,
    platform: RawString,
    /// These two are private. With the time at which the run starts, they find the call again.
    run_key: u32,
    calls_before: u32,
}

/// A run is its key and then the time at which it starts.
const fn run_of(words: [u32; 2]) -> Run {
    // SAFETY: a run is two plain numbers, and a railway accepts one that is not its own.
    unsafe { transmute(words) }
}

const _: () = assert!(run_of([0, 1]).starts() == 1);

pub fn calls_before(railway: &Railway<'_>, call: Call) -> u32 {
    railway.calls_of(call.run()).position(|it| it == call).unwrap_or(0) as u32
}

impl RawCall {
    pub fn of(railway: &Railway<'_>, call: Call, calls_before: u32) -> Self {
        // SAFETY: as in `run_of`.
        let [run_key, _]: [u32; 2] = unsafe { transmute(call.run()) };
        Self {
            station: number(call.station()),
            arrives: call.arrives(),
            departs: call.departs(),
            run: RawRun::of(railway, Some(call.run())),
            line: railway.line(call.run()).into(),
            headsign: railway.headsign(call).into(),
            platform: railway.platform(call).unwrap_or_default().into(),
            run_key,
            calls_before,
        }
    }

    /// Every call of a run.
    pub fn all(railway: &Railway<'_>, run: Run) -> impl Iterator<Item = Self> {
        railway.calls_of(run).zip(0..).map(|(call, before)| Self::of(railway, call, before))
    }

    /// The call that the library once wrote there, with the times that this view gives it.
    pub unsafe fn find(raw: *const Self, railway: &Railway<'_>) -> Result<Call, Error> {
        // SAFETY: the caller's promise.
        let raw = unsafe { check(raw, 1)?.as_ref() };
        let mut calls = railway.calls_of(run_of([raw.run_key, raw.run.starts]));
        let call = calls.nth(raw.calls_before as usize);
        call.filter(|call| raw.run.starts > 0 && number(call.station()) == raw.station).ok_or_else(
            || Error::own(Code::OtherRailway, 0, "the call is not one of this railway's"),
        )
    }
}
