//! Gathers links as they are found, and merges those that join the same calls.

use std::ops::Range;
use std::vec::Vec;

use super::days::{DaySet, DaySets};
use crate::gtfs::calls::Call;
use crate::gtfs::report::{Notes, Spot};
use crate::gtfs::trips::Trip;
use crate::railway::image::format::MOST_LINKS_OF_A_CALL;

const MOST_LINKS: usize = 4_000_000;
pub(super) const CROWDED: &str =
    "An arrival with very many timed transfers or through trains keeps only some.";

/// A trip, and one of its first departures.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::gtfs) struct Start {
    pub trip: u32,
    pub time: u32,
}

/// Where a link begins or ends: a call, counted from 0 within its run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::gtfs) struct End {
    pub start: Start,
    pub call: u32,
}

impl End {
    pub(super) fn call(self, trips: &[Trip]) -> Call {
        trips[self.start.trip as usize].calls[self.call as usize]
    }

    /// Counted from the start of the service day, as is the departure.
    pub(super) fn arrives(self, trips: &[Trip]) -> i64 {
        (self.start.time + self.call(trips).arrives).into()
    }

    pub(super) fn departs(self, trips: &[Trip]) -> i64 {
        (self.start.time + self.call(trips).departs).into()
    }
}

#[derive(Clone, Copy)]
pub(in crate::gtfs) struct Link {
    pub from: End,
    pub to: End,
    /// The second run's service day less the first's.
    pub offset: i32,
    pub is_seated: bool,
    /// From the arrival to the departure. They differ if the clocks may change between the days.
    pub shortest_wait: u32,
    pub longest_wait: u32,
    /// The row that it comes from.
    pub spot: Spot,
}

impl Link {
    pub(super) fn timed(from: End, to: End, offset: i32, wait: u32, spot: Spot) -> Self {
        Self { from, to, offset, is_seated: false, shortest_wait: wait, longest_wait: wait, spot }
    }

    pub(super) fn seated(from: End, to: End, offset: i32, wait: u32, spot: Spot) -> Self {
        Self { is_seated: true, ..Self::timed(from, to, offset, wait, spot) }
    }

    /// While a search keeps an offer for it: from the departure towards its first call until the
    /// one that it leads to, counted from the start of the first run's service day.
    pub(in crate::gtfs) fn due(&self, trips: &[Trip]) -> (u32, u32) {
        (self.before().departs(trips) as u32, self.from.arrives(trips) as u32 + self.longest_wait)
    }

    /// The call before the one that it leaves from.
    pub(super) fn before(&self) -> End {
        End { call: self.from.call - 1, ..self.from }
    }

    fn key(&self) -> impl Ord + use<> {
        (self.from, !self.is_seated, self.to, self.offset)
    }
}

pub(super) struct Drafts<'a> {
    pub trips: &'a [Trip],
    pub days: DaySets<'a>,
    pub notes: &'a mut Notes,
    links: Vec<(Link, DaySet)>,
}

impl<'a> Drafts<'a> {
    pub(super) fn new(trips: &'a [Trip], days: DaySets<'a>, notes: &'a mut Notes) -> Self {
        Self { trips, days, notes, links: Vec::new() }
    }

    /// Whether to look for more links. It says so in a note if not.
    pub(super) fn has_room(&mut self) -> bool {
        let is_full = self.links.len() >= MOST_LINKS || self.days.is_full();
        if is_full {
            self.notes.say("Some of too many timed transfers and through trains are left out.");
        }
        !is_full
    }

    pub(super) fn days_of(&mut self, trip: u32) -> DaySet {
        self.days.of_calendar(self.trips[trip as usize].calendar)
    }

    /// From a trip's first service day until after its last.
    pub(super) fn span_of(&mut self, trip: u32) -> Range<i64> {
        let days = self.days_of(trip);
        self.days.get(days).span()
    }

    /// Adds a link for those of `days` on which both its runs run, and says whether there are any.
    pub(super) fn add(&mut self, link: Link, days: DaySet) -> bool {
        // That is no more than staying on the run.
        if (link.from == link.to && link.offset == 0) || !self.has_room() {
            return false;
        }
        let [first, second] = [link.from, link.to].map(|end| self.days_of(end.start.trip));
        let running = self.days.both(first, second, link.offset);
        let days = running.and_then(|running| self.days.both(running, days, 0));
        self.links.extend(days.map(|days| (link, days)));
        days.is_some()
    }

    /// The links in order of the calls that they leave, each with the index of its calendar.
    pub(super) fn finish(mut self) -> Vec<(Link, u32)> {
        self.links.sort_by_key(|(link, _)| link.key());
        self.links.dedup_by(|(link, days), (kept, kept_days)| {
            let is_same = link.key() == kept.key();
            if is_same {
                kept.shortest_wait = kept.shortest_wait.min(link.shortest_wait);
                kept.longest_wait = kept.longest_wait.max(link.longest_wait);
                *kept_days = self.days.either(*kept_days, *days);
            }
            is_same
        });
        let mut links = Vec::new();
        for of_a_call in self.links.chunk_by(|(a, _), (b, _)| a.from == b.from) {
            let most = MOST_LINKS_OF_A_CALL as usize;
            if let Some((link, _)) = of_a_call.get(most) {
                self.notes.add(CROWDED, link.spot);
            }
            for &(link, days) in of_a_call.iter().take(most) {
                // A link is only asked about on its first run's days, so the second run's calendar
                // often serves, and no new one need be stored.
                let second = self.trips[link.to.start.trip as usize].calendar;
                let first = self.trips[link.from.start.trip as usize].calendar;
                let sets = [first, second].map(|calendar| self.days.of_calendar(calendar));
                let fits = self.days.both(sets[0], sets[1], 0) == Some(days);
                links.push((link, if fits { second } else { self.days.calendar(days) }));
            }
        }
        links
    }
}
