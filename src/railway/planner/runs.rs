//! The active runs, which give every departure from a start time on, in time order.
//!
//! Each [`Roster`] has an entry too, which starts its runs as their times come.

use super::agenda::{Agenda, Entry};
use crate::engine::error::EngineError;
use crate::engine::index::Position;
use crate::engine::memory::Table;
use crate::railway::error::PassError;
use crate::railway::image::{Call, Cursor, Railway, Run};
use crate::railway::record::{Record, Records, record};
use crate::railway::roster::Roster;
use crate::railway::score::Score;
use crate::railway::units::{Passage, Place, RunRow};

/// The rows and calls that a roster passes over at once, so that a piece of work stays short.
const MOST_STEPS: u32 = 32;
/// The highest mark, which stands for so many rides or more.
pub(super) const MARKED: u32 = u8::MAX as u32 - 1;

#[derive(Clone, Copy)]
pub(super) enum Due {
    /// A run is about to depart from a call, which is not its last.
    Departure(Cursor),
    /// A roster is to start runs. If it `is_new`, it has yet to add the roster after it.
    Start { roster: Roster, is_new: bool },
}

/// A roster ends with a word of 0, which would put a cursor at its run's last call.
impl Record for Due {
    type Words = [u32; 6];

    #[inline]
    fn load(words: &[u32; 6]) -> Self {
        match words {
            [roster @ .., is_new, 0] => {
                Self::Start { roster: Roster::load(roster), is_new: *is_new != 0 }
            }
            _ => Self::Departure(Cursor::load(words)),
        }
    }

    #[inline]
    fn store(self, words: &mut [u32; 6]) {
        match self {
            Self::Departure(cursor) => cursor.store(words),
            Self::Start { roster, is_new } => {
                let [front @ .., flag, last] = words;
                roster.store(front);
                (*flag, *last) = (is_new.into(), 0);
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
    Link(Passage),
}

const ORIGIN: u32 = Passage::FLAG - 1;

record!(Via, u32, word => match word {
    ORIGIN => Self::Origin,
    Passage::FLAG.. => Self::Link(Passage(word - Passage::FLAG)),
    position => Self::Stay(Position(position)),
}, via => match via {
    Self::Origin => ORIGIN,
    Self::Link(Passage(link)) => Passage::FLAG + link,
    Self::Stay(Position(position)) => position,
});

/// The best way to be on board a run. Meals are free there, so no other way matters.
#[derive(Clone, Copy)]
pub(super) struct Rider {
    pub score: Score,
    /// Where they boarded.
    pub place: Place,
    /// A [`Via`], as it is stored.
    via: u32,
}
record!(Rider: [score @ .., place, via; 5]);

impl Rider {
    pub(super) const NOBODY: Self = Self { score: Score::UNREACHED, place: Place(0), via: ORIGIN };

    #[inline]
    pub(super) fn new(score: Score, place: Place, via: Via) -> Self {
        Self { score, place, via: via.to_words() }
    }

    pub(super) fn via(&self) -> Via {
        Via::load(&self.via)
    }
}

pub(super) struct ActiveRuns<'a> {
    railway: &'a Railway<'a>,
    agenda: Agenda<'a>,
    /// These two have a record for each entry of the agenda.
    due: Records<'a, Due>,
    riders: Records<'a, Rider>,
    /// For each row of the runs, the fewest rides with which it has been [of use](Self::mark).
    /// Rows share an entry if there are too few, which only costs time.
    marks: &'a mut [u8],
    /// Only runs with a mark of up to this are started.
    most_rides: u8,
}

impl<'a> ActiveRuns<'a> {
    /// The marks are a power of two. The runs must then be [started](Self::start).
    pub(super) fn new(
        railway: &'a Railway<'a>,
        agenda: Agenda<'a>,
        due: Records<'a, Due>,
        riders: Records<'a, Rider>,
        marks: &'a mut [u8],
    ) -> Self {
        marks.fill(u8::MAX);
        Self { railway, agenda, due, riders, marks, most_rides: u8::MAX }
    }

    /// Goes back to a time, and starts only the runs [marked](Self::mark) with up to `most_rides`.
    /// An unmarked run counts as 255, so that many or more starts them all.
    pub(super) fn start(&mut self, at: u32, most_rides: u32) -> Result<(), PassError> {
        self.agenda.clear();
        self.most_rides = u8::try_from(most_rides).unwrap_or(u8::MAX);
        self.add_roster(Roster::first(self.railway, at), at)
    }

    /// Notes that a run has taken the travellers somewhere worth reaching, as their nth ride.
    #[inline]
    pub(super) fn mark(&mut self, run: Run, rides: u32) -> Result<(), EngineError> {
        let mark = self.mark_of(run.row())?;
        *mark = rides.min(MARKED).min((*mark).into()) as u8;
        Ok(())
    }

    #[inline]
    fn mark_of(&mut self, row: RunRow) -> Result<&mut u8, EngineError> {
        self.marks.at_mut(row.0 & (self.marks.count() - 1))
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
        self.due.get(entry.0)
    }

    #[inline]
    pub(super) fn cursor(&self, entry: Entry) -> Result<Cursor, EngineError> {
        self.due.get_as(entry.0)
    }

    #[inline]
    pub(super) fn rider(&self, entry: Entry) -> Result<Rider, EngineError> {
        self.riders.get(entry.0)
    }

    #[inline]
    pub(super) fn set_rider(&mut self, entry: Entry, rider: Rider) -> Result<(), EngineError> {
        self.riders.set(entry.0, rider)
    }

    /// The run departs in the next turn of this second instead.
    pub(super) fn postpone(&mut self, entry: Entry, now: u32) -> Result<(), EngineError> {
        self.agenda.schedule_again(entry, now)
    }

    /// Takes a run from the call that it departs from `now` to the next. Its entry has that call's
    /// cursor, even if it is the last, until another run is added.
    #[inline(always)] // Spares a program with two tariffs an eighth of its instructions.
    pub(super) fn move_on(
        &mut self,
        railway: &Railway<'_>,
        entry: Entry,
        now: u32,
    ) -> Result<Call, EngineError> {
        let from = self.cursor(entry)?;
        let mut call = railway.planned_call_after(&from);
        if from.update_index().is_some() {
            (call.arrives, call.departs) = self.expected_times(entry, now)?;
        }
        self.due.set(entry.0, Due::Departure(call.cursor))?;
        match call.cursor.is_last() {
            true => self.agenda.release(entry)?,
            false => self.agenda.schedule_again(entry, call.departs)?,
        }
        Ok(call)
    }

    #[cold]
    fn expected_times(&self, entry: Entry, now: u32) -> Result<(u32, u32), EngineError> {
        let mut call = Call { cursor: self.cursor(entry)?, arrives: now, departs: now };
        self.railway.advance(&mut call);
        Ok((call.arrives, call.departs))
    }

    /// Adds a second cursor for a run, which departs from a call in the next turn of this second.
    pub(super) fn repeat(&mut self, call: &Call) -> Result<(), PassError> {
        let entry = self.allocate(Due::Departure(call.cursor))?;
        Ok(self.agenda.schedule(entry, call.departs)?)
    }

    /// Starts the runs of a roster that have set out by now, and gives the steps taken.
    pub(super) fn start_runs(&mut self, entry: Entry, now: u32) -> Result<u32, PassError> {
        let Due::Start { mut roster, is_new } = self.due(entry)? else { return Ok(0) };
        let (railway, mut steps) = (self.railway, 0);
        if is_new {
            self.add_roster(roster.following(railway, now), now)?;
        }
        while let Some(row) = roster.front(railway) {
            steps += 1;
            let is_wanted = *self.mark_of(row)? <= self.most_rides;
            if is_wanted || steps >= MOST_STEPS {
                let (run, sets_out) = roster.run(railway);
                if sets_out > now || steps >= MOST_STEPS {
                    self.due.set(entry.0, Due::Start { roster, is_new: false })?;
                    self.agenda.join(entry, sets_out.max(now))?;
                    return Ok(steps);
                }
                if roster.is_running(railway, run, now) {
                    steps += self.add_run(run, now)?;
                }
            }
            roster.pop();
        }
        self.agenda.release(entry)?;
        Ok(steps)
    }

    /// A run that set out before now joins at its next departure, if it has one. Gives the calls
    /// that it has passed.
    fn add_run(&mut self, run: Run, now: u32) -> Result<u32, PassError> {
        let (mut call, mut passed) = (self.railway.first_call(run), 0);
        while call.departs < now && self.railway.advance(&mut call) {
            passed += 1;
        }
        if !call.cursor.is_last() {
            self.add(Due::Departure(call.cursor), call.departs)?;
        }
        Ok(passed)
    }

    fn add_roster(&mut self, roster: Option<Roster>, now: u32) -> Result<(), PassError> {
        let Some(roster) = roster else { return Ok(()) };
        self.add(Due::Start { roster, is_new: true }, roster.opens().max(now))
    }

    fn add(&mut self, due: Due, time: u32) -> Result<(), PassError> {
        let entry = self.allocate(due)?;
        Ok(self.agenda.join(entry, time)?)
    }

    /// There are the entries that the image's header asks for, so with no update only a false one
    /// uses them up.
    fn allocate(&mut self, due: Due) -> Result<Entry, PassError> {
        let is_live = self.railway.revision.is_some();
        let full = if is_live { PassError::ArenaFull } else { PassError::ImageDamaged };
        let entry = self.agenda.allocate().ok_or(full)?;
        self.due.set(entry.0, due)?;
        self.set_rider(entry, Rider::NOBODY)?;
        Ok(entry)
    }
}
