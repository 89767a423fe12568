//! The ways to be ready for a departure that are not yet due.

use super::agenda::{Agenda, Entry};
use crate::engine::error::EngineError;
use crate::engine::memory::Table;
use crate::railway::error::PassError;
use crate::railway::image::{Link, Railway, Station};
use crate::railway::score::Score;

/// The memory of an offer: its [`Target`], and its score.
pub(super) type Slot = [u32; 4];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    /// Any departure from a station, from the offer's time on.
    Station(Station),
    /// The one departure that a link leads to, which is at the offer's time.
    Link(Link),
}

pub(super) struct Offers<'a> {
    agenda: Agenda<'a>,
    slots: &'a mut [Slot],
    /// How many links are *open*: due in this second, and held in the agenda under their run.
    open: u32,
}

impl<'a> Offers<'a> {
    /// The agenda has an entry for each slot. The offers must then be [cleared](Self::clear).
    pub(super) fn new(agenda: Agenda<'a>, slots: &'a mut [Slot]) -> Self {
        Self { agenda, slots, open: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.open = 0;
        self.agenda.clear();
    }

    #[inline]
    pub(super) fn add(&mut self, target: Target, time: u32, score: Score) -> Result<(), PassError> {
        let entry = self.agenda.allocate().ok_or(PassError::ArenaFull)?;
        let target = match target {
            Target::Station(Station(station)) => station,
            Target::Link(Link(link)) => Link::FLAG + link,
        };
        let [top, middle, low] = score.to_words();
        *self.slots.at_mut(entry.0)? = [target, top, middle, low];
        Ok(self.agenda.schedule(entry, time)?)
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
                match self.offer(entry)? {
                    (Target::Link(link), _) if time == now => {
                        self.open += 1;
                        self.agenda.hold(entry, railway.link_target(link).0)?;
                    }
                    (Target::Link(_), _) => self.agenda.release(entry)?,
                    (Target::Station(station), score) => {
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
    pub(super) fn open_links(&self, run: u32) -> impl Iterator<Item = (Link, Score)> {
        self.agenda.held(run).filter_map(|entry| match self.offer(entry) {
            Ok((Target::Link(link), score)) => Some((link, score)),
            _ => None,
        })
    }

    #[inline]
    fn offer(&self, entry: Entry) -> Result<(Target, Score), EngineError> {
        let [target, score @ ..] = *self.slots.at(entry.0)?;
        let target = match target {
            Link::FLAG.. => Target::Link(Link(target - Link::FLAG)),
            _ => Target::Station(Station(target)),
        };
        Ok((target, Score::from_words(score)))
    }
}
