//! Links on which travellers stay seated: by rows of type 4, and by blocks.

use std::vec;
use std::vec::Vec;

use super::days::Days;
use super::draft::{Drafts, End, Link, Start};
use crate::gtfs::stations::Stations;
use crate::gtfs::transfers::{SeatedSide, Transfers};
use crate::gtfs::trips::Trip;
use crate::railway::civil::DAY;
use crate::railway::image::format::LAST_DAY;

/// Nobody is kept on board through a longer wait between two trips of a block.
const LONGEST_LAYOVER: i64 = 20 * 60;
/// A longer wait on board is more likely a slip in a time, which puts the second run a day later.
const LONGEST_LIKELY_WAIT: i64 = 12 * 3600;

/// A call of a trip that has only one start.
fn end(trips: &[Trip], trip: u32, call: u32) -> End {
    End { start: Start { trip, time: trips[trip as usize].starts[0] }, call }
}

pub(super) fn link_rows(drafts: &mut Drafts<'_>, stations: &Stations, transfers: &Transfers) {
    let trips = drafts.trips;
    for (&(from, to), &spot) in &transfers.seats {
        if [from, to].iter().any(|&(trip, _)| trips[trip as usize].has_frequency) {
            drafts.notes.add("A transfer of type 4 for a trip with frequencies is not used.", spot);
            continue;
        }
        let leaves = calls_at(from, trips, stations).next_back().filter(|&call| call > 0);
        let joins = calls_at(to, trips, stations).next();
        let joins = joins.filter(|&call| call < trips[to.0 as usize].last_call());
        let (Some(leaves), Some(joins)) = (leaves, joins) else {
            let note = "A transfer of type 4 at a stop where its trips do not meet is left out.";
            drafts.notes.add(note, spot);
            continue;
        };
        let (from, to) = (end(trips, from.0, leaves), end(trips, to.0, joins));
        let wait = to.departs(trips) - from.arrives(trips);
        let (offset, mut holds) = (i32::from(wait < 0), false);
        for &(gap, days) in drafts.days.gaps(offset).iter() {
            if let Ok(wait) = u32::try_from(wait + gap) {
                holds |= drafts.add(Link::seated(from, to, offset, wait, spot), days);
            }
        }
        if !holds && drafts.has_room() {
            drafts.notes.add("A transfer of type 4 that holds on no day is left out.", spot);
        }
        if holds && wait + i64::from(offset) * i64::from(DAY) > LONGEST_LIKELY_WAIT {
            let note = "A transfer of type 4 keeps travellers waiting on board for over 12 hours.";
            drafts.notes.add(note, spot);
        }
    }
}

/// A trip's calls at the named stop, or else elsewhere in its station. With no stop, they are all.
fn calls_at(
    (trip, stop): SeatedSide,
    trips: &[Trip],
    stations: &Stations,
) -> impl DoubleEndedIterator<Item = u32> {
    let calls = &trips[trip as usize].calls;
    let covers = move |called| stop.is_none_or(|stop| stations.stops.covers(stop, called));
    let is_called = calls.iter().any(|call| covers(call.stop));
    (0..calls.len() as u32).filter(move |&call| match (calls[call as usize].stop, stop) {
        (called, Some(stop)) if !is_called => stations.of(called) == stations.of(stop),
        (called, _) => covers(called),
    })
}

pub(super) fn link_blocks(drafts: &mut Drafts<'_>, stations: &Stations, transfers: &Transfers) {
    let trips = drafts.trips;
    let trip = |index: u32| &trips[index as usize];
    let mut order = Vec::from_iter(0..trips.len() as u32);
    order.retain(|&it| !trip(it).block.is_empty());
    for repeated in order.extract_if(.., |&mut it| trip(it).has_frequency) {
        let note = "The block_id of a trip with frequencies is not used.";
        drafts.notes.add(note, trip(repeated).spot);
    }
    order.sort_by_key(|&it| (&trip(it).block, trip(it).starts[0], trip(it).duration()));

    let is_public = Vec::from_iter(trips.iter().map(Trip::is_public));
    let link = |first: u32, second: u32| {
        let (from, to) = (end(trips, first, trip(first).last_call()), end(trips, second, 0));
        let station = |end: End, call| stations.of(End { call, ..end }.call(trips).stop);
        let wait = to.departs(trips) - from.arrives(trips);
        let goes_on = (0..=LONGEST_LAYOVER).contains(&wait)
            && station(from, from.call) == station(to, 0)
            && station(from, from.call - 1) != station(to, 1)
            && is_public[second as usize]
            && !transfers.seated_from.contains(&first)
            && !transfers.unseated.contains(&(first, second));
        goes_on.then(|| Link::seated(from, to, 0, wait as u32, trip(first).spot))
    };
    let mut followers = Followers::new();
    for block in order.chunk_by(|&a, &b| trip(a).block == trip(b).block).filter(|it| it.len() > 1) {
        for &first in block.iter().rev() {
            if !drafts.has_room() {
                return;
            }
            let days = drafts.days_of(first);
            let next = followers.replace(drafts.days.get(days), first);
            for words in next.chunk_by(|a, b| a.trip == b.trip) {
                let Some(link) = link(first, words[0].trip) else { continue };
                let days = Days::from_words(words.iter().map(|it| (it.number, it.word)));
                let days = drafts.days.add(days);
                drafts.add(link, days);
            }
        }
        followers.clear();
    }
}

/// A trip, and a word of the days on which it is the next to set out.
struct Follower {
    trip: u32,
    number: u32,
    word: u64,
}

/// The trip that sets out next on each day, as a block is read from its end. Days go 64 at a time,
/// and a word has at most 64 followers, so a block costs no more than its trips' calendars.
struct Followers {
    by_word: Vec<Vec<Follower>>,
    /// The words that have any.
    used: Vec<u32>,
}

impl Followers {
    fn new() -> Self {
        Self { by_word: (0..=LAST_DAY / 64).map(|_| vec![]).collect(), used: vec![] }
    }

    /// Makes `trip` the next on its `days`, and gives those that were, in order of trip and word.
    fn replace(&mut self, days: &Days, trip: u32) -> Vec<Follower> {
        let mut replaced = vec![];
        for (number, word) in days.words().filter(|&(_, word)| word != 0) {
            let followers = &mut self.by_word[number as usize];
            self.used.extend(followers.is_empty().then_some(number));
            for follower in followers.iter_mut().filter(|it| it.word & word != 0) {
                replaced.push(Follower { word: follower.word & word, ..*follower });
                follower.word &= !word;
            }
            followers.retain(|follower| follower.word != 0);
            followers.push(Follower { trip, number, word });
        }
        replaced.sort_by_key(|follower| follower.trip);
        replaced
    }

    fn clear(&mut self) {
        self.used.drain(..).for_each(|number| self.by_word[number as usize].clear());
    }
}
