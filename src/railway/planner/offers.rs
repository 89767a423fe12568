//! The ways to be ready for a departure that are not yet due.

use super::agenda::{Agenda, Entry};
use crate::engine::error::EngineError;
use crate::railway::error::PassError;
use crate::railway::image::{Railway, Station};
use crate::railway::record::{Records, record};
use crate::railway::score::Score;
use crate::railway::units::{Passage, RunRow};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    /// Any departure from a station, from the offer's time on.
    Station(Station),
    /// The one departure that a link leads to, which is at the offer's time.
    Link(Passage),
}

record!(Target, u32, word => match word {
    Passage::FLAG.. => Self::Link(Passage(word - Passage::FLAG)),
    _ => Self::Station(Station(word)),
}, target => match target {
    Self::Station(Station(station)) => station,
    Self::Link(Passage(link)) => Passage::FLAG + link,
});

#[derive(Clone, Copy)]
pub(super) struct Offer {
    target: Target,
    score: Score,
}
record!(Offer: [target, score @ ..; 4]);

pub(super) struct Offers<'a> {
    agenda: Agenda<'a>,
    offers: Records<'a, Offer>,
    /// How many links are *open*: due in this second, and held in the agenda under their run.
    open: u32,
}

impl<'a> Offers<'a> {
    /// The agenda has an entry for each record. The offers must then be [cleared](Self::clear).
    pub(super) fn new(agenda: Agenda<'a>, offers: Records<'a, Offer>) -> Self {
        Self { agenda, offers, open: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.open = 0;
        self.agenda.clear();
    }

    #[inline]
    pub(super) fn add(&mut self, target: Target, time: u32, score: Score) -> Result<(), PassError> {
        let entry = self.allocate(target, score)?;
        Ok(self.agenda.schedule(entry, time)?)
    }

    /// Opens a link at once, unless it is open with a score as good. Says whether it did.
    pub(super) fn open(
        &mut self,
        railway: &Railway<'_>,
        passage: Passage,
        score: Score,
    ) -> Result<bool, PassError> {
        let run = railway.link_target(passage.link()).0;
        if self.open_links(run).any(|(open, best)| open == passage && best <= score) {
            return Ok(false);
        }
        let entry = self.allocate(Target::Link(passage), score)?;
        self.hold(railway, entry, passage)?;
        Ok(true)
    }

    #[inline]
    fn allocate(&mut self, target: Target, score: Score) -> Result<Entry, PassError> {
        let entry = self.agenda.allocate().ok_or(PassError::ArenaFull)?;
        self.offers.set(entry.0, Offer { target, score })?;
        Ok(entry)
    }

    fn hold(
        &mut self,
        railway: &Railway<'_>,
        entry: Entry,
        passage: Passage,
    ) -> Result<(), EngineError> {
        self.open += 1;
        self.agenda.hold(entry, railway.link_target(passage.link()).0.0)
    }

    /// Ends the links that were open. Each is only of use in its own second.
    pub(super) fn close_links(&mut self) -> Result<(), EngineError> {
        self.open = 0;
        self.agenda.release_held()
    }

    /// Hands over the stations' offers that are due by `now`, in time order, and opens the links
    /// that are due now. Gives the number of both.
    #[inline]
    pub(super) fn admit(
        &mut self,
        railway: &Railway<'_>,
        now: u32,
        mut arrive: impl FnMut(Station, u32, Score) -> Result<(), PassError>,
    ) -> Result<u32, PassError> {
        let mut count = 0;
        while let Some(time) = self.agenda.begin_turn(now)? {
            while let Some(entry) = self.agenda.take()? {
                count += 1;
                let Offer { target, score } = self.offers.get(entry.0)?;
                match target {
                    Target::Link(passage) if time == now => self.hold(railway, entry, passage)?,
                    Target::Link(_) => self.agenda.release(entry)?,
                    Target::Station(station) => {
                        self.agenda.release(entry)?;
                        arrive(station, time, score)?;
                    }
                }
            }
        }
        Ok(count)
    }

    #[inline]
    pub(super) fn open_count(&self) -> u32 {
        self.open
    }

    /// The open links into a row of the runs.
    pub(super) fn open_links(&self, run: RunRow) -> impl Iterator<Item = (Passage, Score)> {
        self.agenda.held(run.0).filter_map(|entry| match self.offers.find(entry.0)? {
            Offer { target: Target::Link(link), score } => Some((link, score)),
            _ => None,
        })
    }
}
