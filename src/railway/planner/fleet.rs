//! The runs under way: a slot of state for each, and a tournament of their next departures.

use crate::engine::error::{EngineError, Invariant};
use crate::engine::memory::Table;
use crate::engine::score::Score;
use crate::engine::structures::tournament::{ABSENT, Tournament};
use crate::railway::image::{CallRow, Run, Station};

/// A [`Due`], the best score of being on board, and the [`Ticket`] that gave it. A free slot
/// begins with the number of the next.
pub(super) type Slot = [u32; 12];

/// In place of the end of a run's calls, marks a service day.
const SERVICE_DAY: u32 = 0;

/// What happens next to an entry.
#[derive(Clone, Copy)]
pub(super) enum Due {
    /// A run leaves a `call`, which is at `place`. Its calls go on until before `end`.
    Departure { run: Run, call: CallRow, place: u32, end: u32 },
    /// On a service day, whose times count from `base`, it is the turn of a row of the runs.
    Start { day: u32, base: u32, row: u32 },
}

/// Where and when a run is boarded, after which hop, and with what score before its fares.
#[derive(Clone, Copy)]
pub(super) struct Ticket {
    pub from: Station,
    pub departs: u32,
    pub previous: u32,
    pub before: Score,
}

pub(super) struct Fleet<'a> {
    /// Each key is a time, above the number of its slot.
    turns: Tournament<'a>,
    slots: &'a mut [Slot],
    /// The first free slot, or the number of slots.
    free: u32,
}

impl<'a> Fleet<'a> {
    /// The tournament has a leaf for each slot. The fleet must then be [cleared](Self::clear).
    pub(super) fn new(turns: Tournament<'a>, slots: &'a mut [Slot]) -> Self {
        Self { turns, slots, free: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.turns.clear();
        self.free = 0;
        self.slots.iter_mut().zip(1..).for_each(|([link, ..], next)| *link = next);
    }

    pub(super) fn is_full(&self) -> bool {
        self.free == self.slots.count()
    }

    /// What is due first, and when.
    #[inline]
    pub(super) fn first(&self) -> Option<(u32, Due)> {
        let due = match *self.slots.find(self.first_slot())? {
            [day, SERVICE_DAY, row, base, ..] => Due::Start { day, base, row },
            [place, end, row, starts, call, ..] => {
                Due::Departure { run: Run { row, starts }, call: CallRow(call), place, end }
            }
        };
        Some(((self.turns.least() >> 32) as u32, due))
    }

    /// The best score of being on board the first run.
    #[inline]
    pub(super) fn score(&self) -> Result<Score, EngineError> {
        let [_, _, _, _, _, low, high, ..] = *self.slots.at(self.first_slot())?;
        Ok(Score::from_words([low, high]))
    }

    #[inline]
    pub(super) fn set_score(&mut self, score: Score) -> Result<(), EngineError> {
        self.write_score(self.first_slot(), score)
    }

    /// How the first run was boarded, if it has a score.
    pub(super) fn ticket(&self) -> Result<Ticket, EngineError> {
        let [.., from, departs, previous, low, high] = *self.slots.at(self.first_slot())?;
        let before = Score::from_words([low, high]);
        Ok(Ticket { from: Station(from), departs, previous, before })
    }

    #[inline]
    pub(super) fn set_ticket(&mut self, ticket: Ticket) -> Result<(), EngineError> {
        let Ticket { from: Station(from), departs, previous, before } = ticket;
        let [low, high] = before.to_words();
        let slot = self.slots.at_mut(self.first_slot())?;
        *slot.last_chunk_mut().or_broken()? = [from, departs, previous, low, high];
        Ok(())
    }

    /// Adds an entry, with nobody on board. There must be room.
    pub(super) fn add(&mut self, time: u32, due: Due) -> Result<(), EngineError> {
        let slot = self.free;
        [self.free, ..] = *self.slots.at(slot)?;
        self.write_score(slot, Score::UNREACHED)?;
        self.schedule(slot, time, due)
    }

    /// The first entry is done for now, and is next due at `time`.
    #[inline]
    pub(super) fn postpone(&mut self, time: u32, due: Due) -> Result<(), EngineError> {
        self.schedule(self.first_slot(), time, due)
    }

    /// Removes the first entry.
    pub(super) fn retire(&mut self) -> Result<(), EngineError> {
        let slot = self.first_slot();
        let [link, ..] = self.slots.at_mut(slot)?;
        *link = core::mem::replace(&mut self.free, slot);
        self.turns.set(slot, ABSENT)
    }

    /// With no entry, it is past every slot.
    #[inline]
    fn first_slot(&self) -> u32 {
        self.turns.least() as u32
    }

    #[inline]
    fn schedule(&mut self, slot: u32, time: u32, due: Due) -> Result<(), EngineError> {
        *self.slots.at_mut(slot)?.first_chunk_mut().or_broken()? = match due {
            Due::Departure { run, call, place, end } => [place, end, run.row, run.starts, call.0],
            Due::Start { day, base, row } => [day, SERVICE_DAY, row, base, 0],
        };
        self.turns.set(slot, u64::from(time) << 32 | u64::from(slot))
    }

    #[inline]
    fn write_score(&mut self, slot: u32, score: Score) -> Result<(), EngineError> {
        let [_, _, _, _, _, low, high, ..] = self.slots.at_mut(slot)?;
        [*low, *high] = score.to_words();
        Ok(())
    }
}
