//! Links for timed transfers: the pairs of calls that a promise fits, but no ordinary change.

use std::collections::HashMap;
use std::ops::Range;
use std::vec;
use std::vec::Vec;

use super::departures::{Departure, Departures};
use super::draft::{CROWDED, Drafts, End, Link, Start};
use crate::gtfs::report::Spot;
use crate::gtfs::stations::Stations;
use crate::gtfs::transfers::{Scope, TimedSide, Transfers, rank};
use crate::gtfs::trips::Trip;
use crate::railway::civil::DAY;
use crate::railway::image::format::{DEFAULT_CHANGE, MOST_DAYS_OF_A_LINK, NO_BOARDING, NO_LEAVING};

/// These three keep the work in proportion to the feed, however many trains meet.
const MOST_OF_AN_ARRIVAL: u32 = 250;
const MOST_TRIES_OF_AN_ARRIVAL: u32 = 5000;
const MOST_DEPARTURES: usize = 10_000_000;

/// One or more rows of one rank.
#[derive(Clone, Copy)]
struct Promise {
    /// The index of their list of departures.
    list: usize,
    least_wait: u32,
    rank: u32,
    /// The first of them.
    spot: Spot,
}

/// What a list of departures is for.
#[derive(PartialEq, Eq, Hash)]
enum Purpose {
    /// The rows that lead to these calls.
    To(TimedSide),
    /// The rows with this least wait that lead from the calls of many trips, each to one trip. An
    /// arrival would otherwise have to try every one of them.
    From(TimedSide, u32),
}

#[derive(Default)]
struct Promises {
    by_from: HashMap<TimedSide, Vec<Promise>>,
    lists: HashMap<Purpose, usize>,
    /// The lists in which the departures of each side belong.
    by_to: HashMap<TimedSide, Vec<usize>>,
}

impl Promises {
    fn add(&mut self, from: TimedSide, to: TimedSide, least: u32, spot: Spot) {
        let is_gathered = matches!(to.1, Scope::Trip(_)) && !matches!(from.1, Scope::Trip(_));
        let purpose = if is_gathered { Purpose::From(from, least) } else { Purpose::To(to) };
        let new = self.lists.len();
        let list = *self.lists.entry(purpose).or_insert(new);
        if list == new || !is_gathered {
            let promise = Promise { list, least_wait: least, rank: rank(from, to), spot };
            self.by_from.entry(from).or_default().push(promise);
        }
        if list == new || is_gathered {
            self.by_to.entry(to).or_default().push(list);
        }
    }
}

pub(super) fn link(drafts: &mut Drafts<'_>, stations: &Stations, transfers: &Transfers) {
    if transfers.promises.is_empty() {
        return;
    }
    let mut promises = Promises::default();
    for (&(from, to), &(least, spot)) in &transfers.promises {
        if stations.of(from.0).is_some_and(|at| transfers.changes[at as usize].is_none()) {
            let note = "Where changing is forbidden, a timed transfer holds for a day's wait.";
            drafts.notes.add(note, spot);
        } else if is_missed(drafts.trips, stations, from, to) {
            let note = "A timed transfer's second train leaves before the first arrives.";
            drafts.notes.add(note, spot);
        }
        promises.add(from, to, least, spot);
    }
    let lists = departures(drafts, stations, &promises);

    let trips = drafts.trips;
    for (trip, call) in calls(trips, NO_LEAVING).filter(|&(_, call)| call > 0) {
        let here = || sides(trips, stations, trip, call);
        let fitting = Vec::from_iter(here().filter_map(|side| promises.by_from.get(&side)));
        let station = stations.of(trips[trip as usize].calls[call as usize].stop);
        let Some(station) = station.filter(|_| !fitting.is_empty()) else { continue };
        let ordinary = transfers.changes[station as usize].map(|it| it.max(DEFAULT_CHANGE));
        for from in ends(trips, trip, call) {
            if !drafts.has_room() {
                return;
            }
            let mut arrival = Arrival { from, tries: 0, links: 0 };
            for promise in fitting.iter().copied().flatten() {
                let Promise { list, least_wait, spot, .. } = *promise;
                let waits = least_wait..ordinary.unwrap_or(least_wait + DAY);
                let is_overruled = |to: End| {
                    let there = || sides(trips, stations, to.start.trip, to.call);
                    let rows = here().flat_map(|from| there().map(move |to| (from, to)));
                    let mut higher = rows.filter(|&(from, to)| rank(from, to) > promise.rank);
                    higher.any(|row| transfers.particular.contains(&row))
                };
                if arrival.link(drafts, &lists[list], waits, is_overruled, spot).is_none() {
                    drafts.notes.add(CROWDED, spot);
                    break;
                }
            }
        }
    }
}

/// Whether a row names two trips, of which the second has always left when the first arrives. If it
/// left more than half a day before, the row is taken to mean the next day's.
fn is_missed(trips: &[Trip], stations: &Stations, from: TimedSide, to: TimedSide) -> bool {
    let covered = |(stop, scope): TimedSide| {
        let Scope::Trip(trip) = scope else { return None };
        let Trip { calls, starts, .. } = &trips[trip as usize];
        Some((starts, calls.iter().filter(move |call| stations.stops.covers(stop, call.stop))))
    };
    let early = || {
        let ((first, mut arrivals), (second, mut departures)) = covered(from).zip(covered(to))?;
        let arrives = first.first()? + arrivals.next()?.arrives;
        arrives.checked_sub(second.last()? + departures.next_back()?.departs)
    };
    early().is_some_and(|seconds| (1..DAY / 2).contains(&(seconds % DAY)))
}

/// Each trip and call that lacks the `rule`.
fn calls(trips: &[Trip], rule: u32) -> impl Iterator<Item = (u32, u32)> {
    trips.iter().zip(0..).flat_map(move |(trip, index)| {
        let allowed = trip.calls.iter().zip(0..).filter(move |(call, _)| call.rules & rule == 0);
        allowed.map(move |(_, call)| (index, call))
    })
}

/// A trip's call, in each of its runs.
fn ends(trips: &[Trip], trip: u32, call: u32) -> impl Iterator<Item = End> {
    trips[trip as usize].starts.iter().map(move |&time| End { start: Start { trip, time }, call })
}

/// Each way in which a row can name a call, the most particular first.
fn sides(
    trips: &[Trip],
    stations: &Stations,
    trip: u32,
    call: u32,
) -> impl Iterator<Item = TimedSide> {
    let Trip { route, calls, .. } = &trips[trip as usize];
    let stop = calls[call as usize].stop;
    let scopes = [Scope::Trip(trip), Scope::Route(*route), Scope::All].into_iter();
    scopes.flat_map(move |scope| stations.stops.covering(stop).map(move |stop| (stop, scope)))
}

/// Fills the lists of departures.
fn departures(
    drafts: &mut Drafts<'_>,
    stations: &Stations,
    promises: &Promises,
) -> Vec<Departures> {
    let mut lists = vec![vec![]; promises.lists.len()];
    let (trips, mut count) = (drafts.trips, 0);
    let boardings = calls(trips, NO_BOARDING);
    for (trip, call) in boardings.filter(|&(trip, call)| call < trips[trip as usize].last_call()) {
        let sides = sides(trips, stations, trip, call);
        for &list in sides.filter_map(|side| promises.by_to.get(&side)).flatten() {
            count += trips[trip as usize].starts.len();
            if count > MOST_DEPARTURES {
                drafts.notes.say("Timed transfers name too many departures, so some are left out.");
                break;
            }
            let days = drafts.span_of(trip);
            let departure = |end: End| Departure::new(end, end.departs(trips), &days);
            lists[list].extend(ends(trips, trip, call).map(departure));
        }
    }
    lists.into_iter().map(Departures::new).collect()
}

/// An arrival, and the work that has gone into its links.
struct Arrival {
    from: End,
    tries: u32,
    links: u32,
}

impl Arrival {
    /// Links it to the `departures` of any day that follow by one of the `waits`. It gives `None`
    /// if it has to stop short.
    fn link(
        &mut self,
        drafts: &mut Drafts<'_>,
        departures: &Departures,
        waits: Range<u32>,
        is_overruled: impl Fn(End) -> bool,
        spot: Spot,
    ) -> Option<()> {
        self.try_another()?;
        let Some((first, last)) = departures.times() else { return Some(()) };
        let span = drafts.span_of(self.from.start.trip);
        let arrives = self.from.arrives(drafts.trips);
        let (opens, closes) = (arrives + i64::from(waits.start), arrives + i64::from(waits.end));
        let most = i64::from(MOST_DAYS_OF_A_LINK);
        let days = |seconds: i64| seconds.div_euclid(DAY.into()).clamp(-most, most - 1) as i32;
        for offset in days(opens - last - 1)..=days(closes - first) + 1 {
            let later = span.start + i64::from(offset)..span.end + i64::from(offset);
            for &(gap, days) in drafts.days.gaps(offset).iter() {
                for found in departures.within(opens - gap..closes - gap, later.clone()) {
                    self.try_another()?;
                    let Some(Departure { time, end, .. }) =
                        found.filter(|it| !is_overruled(it.end))
                    else {
                        continue;
                    };
                    let wait = (time + gap - arrives) as u32;
                    let link = Link::timed(self.from, end, offset, wait, spot);
                    self.links += u32::from(drafts.add(link, days));
                }
            }
        }
        Some(())
    }

    fn try_another(&mut self) -> Option<()> {
        self.tries += 1;
        (self.tries <= MOST_TRIES_OF_AN_ARRIVAL && self.links < MOST_OF_AN_ARRIVAL).then_some(())
    }
}
