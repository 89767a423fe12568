//! Every departure of every run, from the start time to the deadline, in time order.
//!
//! Each service day has an entry in the fleet, which goes through the table of runs and starts
//! those of that day. Runs can last for days, and days can overlap when the clocks change, so
//! several days may be under way. What comes out depends only on the image and the two times.

use super::fleet::{Due, Fleet};
use crate::engine::error::EngineError;
use crate::railway::civil::DAY;
use crate::railway::error::Setback;
use crate::railway::image::{CallRow, Railway, Run, partition_point};

/// The rows that a service day passes over at once, so that a step stays short.
const MOST_SKIPPED: u32 = 32;

/// A run's way from one call to the next.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub run: Run,
    pub from: CallRow,
    pub to: CallRow,
    pub departs: u32,
    pub arrives: u32,
    /// The place of `to`, and the end of the run's calls.
    place: u32,
    end: u32,
}

pub(super) enum Event {
    /// The caller must then [finish](Departures::finish) the hop.
    Hop(Hop),
    /// Rows of the runs have been looked at, which took so many steps.
    Looked(u32),
    Over,
}

pub(super) struct Departures<'a> {
    railway: &'a Railway<'a>,
    fleet: Fleet<'a>,
    now: u32,
}

impl<'a> Departures<'a> {
    /// They must then be [started](Self::start).
    pub(super) fn new(railway: &'a Railway<'a>, fleet: Fleet<'a>) -> Self {
        Self { railway, fleet, now: 0 }
    }

    /// Goes back to the first service day of which a run may be under way `at` a time.
    pub(super) fn start(&mut self, at: u32) -> Result<(), Setback> {
        self.fleet.clear();
        self.now = at;
        let (railway, header) = (self.railway, self.railway.header());
        // A service day starts less than a day away from UTC's midnight.
        let earliest = (at.saturating_sub(railway.latest()) / DAY).saturating_sub(1);
        let mut day = earliest.max(header.first_day);
        while day <= header.last_day && railway.service_day(day) + railway.latest() < at {
            day += 1;
        }
        self.add_day(day)
    }

    /// Goes on to the next thing that happens no later than `until`.
    #[inline]
    pub(super) fn next(&mut self, until: u32) -> Result<Event, Setback> {
        match self.fleet.first() {
            Some((departs, Due::Departure { run, call: from, place, end })) if departs <= until => {
                self.now = departs;
                let to = self.railway.call(place + 1);
                let arrives = departs + self.railway.travel(to);
                Ok(Event::Hop(Hop { run, from, to, departs, arrives, place: place + 1, end }))
            }
            Some((starts, Due::Start { day, base, row })) if starts <= until => {
                self.look(day, base, Run { row, starts }).map(Event::Looked)
            }
            _ => Ok(Event::Over),
        }
    }

    /// Its first run is the one that is about to depart.
    #[inline]
    pub(super) fn fleet(&mut self) -> &mut Fleet<'a> {
        &mut self.fleet
    }

    /// Lets the run make its hop.
    #[inline]
    pub(super) fn finish(&mut self, hop: &Hop) -> Result<(), EngineError> {
        let Hop { run, to, arrives, place, end, .. } = *hop;
        if place + 1 == end {
            return self.fleet.retire();
        }
        let due = Due::Departure { run, call: to, place, end };
        self.fleet.postpone(arrives + self.railway.dwell(to), due)
    }

    /// Moves a service day on to its next row that may matter, and starts this row's run.
    fn look(&mut self, day: u32, base: u32, run: Run) -> Result<u32, Setback> {
        let (railway, now) = (self.railway, self.now);
        let matters = |row| {
            let starts = base + railway.start(row);
            (starts >= now || starts + railway.duration(row) >= now) && railway.is_running(row, day)
        };
        let has_ended = |row| base + railway.start(row) + railway.longest() < now;
        let next = match run.row {
            0 => partition_point(0..railway.runs(), has_ended).max(1),
            row => row + 1,
        };
        let limit = railway.runs().min(next + MOST_SKIPPED);
        let row = (next..limit).find(|&row| matters(row)).unwrap_or(limit);
        if row < railway.runs() {
            self.fleet.postpone(base + railway.start(row), Due::Start { day, base, row })?;
        } else {
            self.fleet.retire()?;
        }
        if run.row == 0 {
            self.add_day(day + 1)?;
        }
        let steps = 1 + row - next;
        if !matters(run.row) {
            return Ok(steps);
        }

        // A run that set out before now joins at its next departure, if it has one.
        let places = railway.places(run.row);
        let (mut call, mut departs) = (railway.call(places.start), run.starts);
        for place in places.start..places.end - 1 {
            if departs >= self.now {
                self.add(departs, Due::Departure { run, call, place, end: places.end })?;
                return Ok(steps + place - places.start);
            }
            call = railway.call(place + 1);
            departs += railway.travel(call) + railway.dwell(call);
        }
        Ok(steps + places.end - places.start)
    }

    fn add_day(&mut self, day: u32) -> Result<(), Setback> {
        if day > self.railway.header().last_day {
            return Ok(());
        }
        let base = self.railway.service_day(day);
        self.add(base + self.railway.start(0), Due::Start { day, base, row: 0 })
    }

    /// The fleet has the room that the image's header asks for, so only a false one fills it.
    fn add(&mut self, time: u32, due: Due) -> Result<(), Setback> {
        if self.fleet.is_full() {
            return Err(Setback::ImageDamaged);
        }
        Ok(self.fleet.add(time, due)?)
    }
}
