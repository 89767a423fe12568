//! The active runs, which give every departure from a start time on, in time order.
//!
//! Each service day has an entry too, which goes through the table of runs and starts those of that
//! day. Runs can last for days, and days can overlap when the clocks change, so several days may be
//! active.

use core::ops::Range;

use super::agenda::{Agenda, Entry};
use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::Position;
use crate::engine::memory::Table;
use crate::railway::error::PassError;
use crate::railway::image::{Link, Railway, Run, Station, partition_point};
use crate::railway::score::Score;

/// The rows and calls that a service day passes over at once, so that a piece of work stays short.
const MOST_STEPS: u32 = 32;

/// The memory of an entry: a [`Due`], and then a [`Rider`].
pub(super) type Slot = [u32; 11];

/// A run that is about to depart from the call at `place`. Its calls go on until before `end`.
#[derive(Clone, Copy)]
pub(super) struct ActiveRun {
    pub run: Run,
    pub day: u32,
    pub place: u32,
    pub end: u32,
    pub station: Station,
}

/// A service day, whose times count from `base`, and the row of the runs that it looks at next.
#[derive(Clone, Copy)]
pub(super) struct ServiceDay {
    day: u32,
    base: u32,
    row: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Due {
    Departure(ActiveRun),
    Start(ServiceDay),
}

impl Due {
    /// No run's calls end here, so it marks a service day.
    const NO_END: u32 = 0;

    #[inline]
    fn from_words([place, station, end, row, time, day]: [u32; 6]) -> Self {
        if end == Self::NO_END {
            return Self::Start(ServiceDay { day, base: time, row });
        }
        let (run, station) = (Run { row, starts: time }, Station(station));
        Self::Departure(ActiveRun { run, day, place, end, station })
    }

    fn to_words(self) -> [u32; 6] {
        match self {
            Self::Start(ServiceDay { day, base, row }) => [0, 0, Self::NO_END, row, base, day],
            Self::Departure(ActiveRun { run, day, place, end, station }) => {
                [place, station.0, end, run.row, run.starts, day]
            }
        }
    }
}

/// How the travellers came to board.
#[derive(Clone, Copy)]
pub(super) enum Via {
    /// It is their first ride.
    Origin,
    /// They were ready at the station, with this position among the meals.
    Stay(Position),
    Link(Link),
}

/// The best way to be on board a run. Meals are free there, so no other way matters.
#[derive(Clone, Copy)]
pub(super) struct Rider {
    pub score: Score,
    /// The place at which they boarded.
    pub place: u32,
    /// A [`Via`], as it is stored.
    via: u32,
}

impl Rider {
    pub(super) const NOBODY: Self = Self::new(Score::UNREACHED, 0, Via::Origin);
    const ORIGIN: u32 = Link::FLAG - 1;

    #[inline]
    pub(super) const fn new(score: Score, place: u32, via: Via) -> Self {
        let via = match via {
            Via::Origin => Self::ORIGIN,
            Via::Link(Link(link)) => Link::FLAG + link,
            Via::Stay(Position(position)) => position,
        };
        Self { score, place, via }
    }

    pub(super) fn via(&self) -> Via {
        match self.via {
            Self::ORIGIN => Via::Origin,
            Link::FLAG.. => Via::Link(Link(self.via - Link::FLAG)),
            position => Via::Stay(Position(position)),
        }
    }

    #[inline]
    fn from_words([score @ .., place, via]: [u32; 5]) -> Self {
        Self { score: Score::from_words(score), place, via }
    }

    #[inline]
    fn to_words(self) -> [u32; 5] {
        let [top, middle, low] = self.score.to_words();
        [top, middle, low, self.place, self.via]
    }
}

pub(super) struct ActiveRuns<'a> {
    railway: &'a Railway<'a>,
    agenda: Agenda<'a>,
    slots: &'a mut [Slot],
    /// For each row of the runs, the fewest rides with which it has been [of use](Self::mark).
    /// Rows share an entry if there are too few, which only costs time.
    marks: &'a mut [u8],
    /// Only runs with a mark of up to this are started.
    most_rides: u8,
}

impl<'a> ActiveRuns<'a> {
    /// The agenda has an entry for each slot, and the marks are a power of two. The runs must then
    /// be [started](Self::start).
    pub(super) fn new(
        railway: &'a Railway<'a>,
        agenda: Agenda<'a>,
        slots: &'a mut [Slot],
        marks: &'a mut [u8],
    ) -> Self {
        marks.fill(u8::MAX);
        Self { railway, agenda, slots, marks, most_rides: u8::MAX }
    }

    /// Goes back to a time, and starts only the runs [marked](Self::mark) with up to `most_rides`.
    /// An unmarked run counts as 255, so that many or more starts them all.
    pub(super) fn start(&mut self, at: u32, most_rides: u32) -> Result<(), PassError> {
        self.agenda.clear();
        self.most_rides = u8::try_from(most_rides).unwrap_or(u8::MAX);
        self.add_day(self.railway.first_day_under_way(at), at)
    }

    /// Notes that a run has taken the travellers somewhere worth reaching, as their nth ride.
    #[inline]
    pub(super) fn mark(&mut self, run: Run, rides: u32) -> Result<(), EngineError> {
        let mark = self.marks.at_mut(run.row & (self.marks.count() - 1))?;
        *mark = rides.min((*mark).into()) as u8;
        Ok(())
    }

    /// As [`Agenda::begin_turn`].
    #[inline]
    pub(super) fn begin_turn(&mut self, until: u32) -> Result<Option<u32>, EngineError> {
        self.agenda.begin_turn(until)
    }

    /// As [`Agenda::take`].
    #[inline]
    pub(super) fn take(&mut self) -> Result<Option<Entry>, EngineError> {
        self.agenda.take()
    }

    #[inline]
    pub(super) fn due(&self, entry: Entry) -> Result<Due, EngineError> {
        Ok(Due::from_words(*self.slots.at(entry.0)?.first_chunk().or_broken()?))
    }

    #[inline]
    pub(super) fn rider(&self, entry: Entry) -> Result<Rider, EngineError> {
        Ok(Rider::from_words(*self.slots.at(entry.0)?.last_chunk().or_broken()?))
    }

    #[inline]
    pub(super) fn set_rider(&mut self, entry: Entry, rider: Rider) -> Result<(), EngineError> {
        *self.slots.at_mut(entry.0)?.last_chunk_mut().or_broken()? = rider.to_words();
        Ok(())
    }

    /// The run next `departs` from the call that `active` has, unless that is its last.
    #[inline]
    pub(super) fn postpone(
        &mut self,
        entry: Entry,
        active: &ActiveRun,
        departs: u32,
    ) -> Result<(), EngineError> {
        if active.place + 1 == active.end {
            return self.agenda.release(entry);
        }
        let [place, station, ..] = self.slots.at_mut(entry.0)?;
        (*place, *station) = (active.place, active.station.0);
        self.agenda.schedule(entry, departs)
    }

    /// Starts the runs of a service day that have set out by now, and gives the steps taken.
    pub(super) fn start_runs(
        &mut self,
        entry: Entry,
        ServiceDay { day, base, row }: ServiceDay,
        now: u32,
    ) -> Result<u32, PassError> {
        let railway = self.railway;
        self.agenda.release(entry)?;
        let mut rows = row..railway.runs();
        if row == 0 {
            self.add_day(day + 1, now)?;
            rows.start = partition_point(rows.clone(), |row| {
                base + railway.start(row) + railway.longest_run < now
            });
        }
        let mut steps = 0;
        for row in rows {
            steps += 1;
            let is_marked = *self.marks.at(row & (self.marks.count() - 1))? <= self.most_rides;
            if !is_marked && steps < MOST_STEPS {
                continue;
            }
            let run = Run { row, starts: base + railway.start(row) };
            // Row 0 is never scheduled again, or the next day would be added twice.
            if row > 0 && (run.starts > now || steps >= MOST_STEPS) {
                self.add(Due::Start(ServiceDay { day, base, row }), run.starts.max(now))?;
                break;
            }
            let is_over = run.starts < now && run.starts + railway.duration(row) < now;
            if is_marked && !is_over && railway.is_running(row, day) {
                steps += self.add_run(run, day, now)?;
            }
        }
        Ok(steps)
    }

    /// A run that set out before now joins at its next departure, if it has one. Gives the calls
    /// that it has passed.
    fn add_run(&mut self, run: Run, day: u32, now: u32) -> Result<u32, PassError> {
        let railway = self.railway;
        let Range { start, end } = railway.places(run.row);
        let (mut place, mut call, mut departs) = (start, railway.call(start), run.starts);
        while departs < now && place + 1 < end {
            place += 1;
            call = railway.call(place);
            departs += railway.travel(call) + railway.dwell(call);
        }
        if place + 1 < end {
            let station = railway.station_of(call);
            self.add(Due::Departure(ActiveRun { run, day, place, end, station }), departs)?;
        }
        Ok(place - start)
    }

    fn add_day(&mut self, day: u32, now: u32) -> Result<(), PassError> {
        if day > self.railway.header.last_day {
            return Ok(());
        }
        let base = self.railway.service_day(day);
        self.add(
            Due::Start(ServiceDay { day, base, row: 0 }),
            now.max(base + self.railway.start(0)),
        )
    }

    /// There are the slots that the image's header asks for, so only a false one fills them.
    fn add(&mut self, due: Due, time: u32) -> Result<(), PassError> {
        let entry = self.agenda.allocate().ok_or(PassError::ImageDamaged)?;
        *self.slots.at_mut(entry.0)?.first_chunk_mut().or_broken()? = due.to_words();
        self.set_rider(entry, Rider::NOBODY)?;
        Ok(self.agenda.join(entry, time)?)
    }
}
