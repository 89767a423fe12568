//! Links for timed transfers: each pair of calls that a promise fits, and an ordinary change does not.

use std::collections::HashMap;
use std::ops::Range;
use std::vec;
use std::vec::Vec;

use super::draft::{CROWDED, Drafts, End, Link, Start};
use crate::gtfs::report::Spot;
use crate::gtfs::stations::Stations;
use crate::gtfs::transfers::{Calls, Scope, Transfers};
use crate::gtfs::trips::Trip;
use crate::railway::civil::DAY;
use crate::railway::image::format::{MOST_DAYS_OF_A_LINK, NO_BOARDING, NO_LEAVING};

/// Travellers who ask for longer to change use no promise, so from this wait on none is needed.
const DEFAULT_CHANGE: u32 = 180;

/// These three keep the work in proportion to the feed, however many trains meet.
const MOST_OF_AN_ARRIVAL: u32 = 250;
const MOST_TRIES_OF_AN_ARRIVAL: u32 = 5000;
const MOST_DEPARTURES: usize = 10_000_000;

/// The far side of a timed transfer, the least wait, and the row.
type Promise = (Calls, u32, Spot);
/// Each is counted from the start of its service day, and they are in order.
type Departures = Vec<(i64, End)>;

pub(super) fn link(drafts: &mut Drafts<'_>, stations: &Stations, transfers: &Transfers) {
    if transfers.promises.is_empty() {
        return;
    }
    let mut promises: HashMap<Calls, Vec<Promise>> = HashMap::new();
    for (&(from, to), &(least, spot)) in &transfers.promises {
        if stations.of(from.0).is_some_and(|at| transfers.changes[at as usize].is_none()) {
            let note = "Where changing is forbidden, a timed transfer holds for a day's wait.";
            drafts.notes.add(note, spot);
        }
        promises.entry(from).or_default().push((to, least, spot));
    }
    let departures = departures(drafts, stations, transfers);

    let trips = drafts.trips;
    for (trip, call) in calls(trips, NO_LEAVING).filter(|&(_, call)| call > 0) {
        let sides = sides(trips, stations, trip, call);
        let fitting = Vec::from_iter(sides.filter_map(|side| promises.get(&side)));
        let station = stations.of(trips[trip as usize].calls[call as usize].stop);
        let Some(station) = station.filter(|_| !fitting.is_empty()) else { continue };
        let ordinary = transfers.changes[station as usize].map(|it| it.max(DEFAULT_CHANGE));
        for from in ends(trips, trip, call) {
            if !drafts.has_room() {
                return;
            }
            let mut arrival = Arrival { from, tries: 0, links: 0 };
            for &(to, least, spot) in fitting.iter().copied().flatten() {
                let waits = least..ordinary.unwrap_or(least + DAY);
                if arrival.link(drafts, &departures[&to], waits, spot).is_none() {
                    drafts.notes.add(CROWDED, spot);
                    break;
                }
            }
        }
    }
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
fn sides(trips: &[Trip], stations: &Stations, trip: u32, call: u32) -> impl Iterator<Item = Calls> {
    let Trip { route, calls, .. } = &trips[trip as usize];
    let stop = calls[call as usize].stop;
    let scopes = [Scope::Trip(trip), Scope::Route(*route), Scope::All].into_iter();
    scopes.flat_map(move |scope| stations.stops.covering(stop).map(move |stop| (stop, scope)))
}

/// The departures that the far side of each promise names.
fn departures(
    drafts: &mut Drafts<'_>,
    stations: &Stations,
    transfers: &Transfers,
) -> HashMap<Calls, Departures> {
    let mut named: HashMap<_, _> = transfers.promises.keys().map(|&(_, to)| (to, vec![])).collect();
    let (trips, mut count) = (drafts.trips, 0);
    let boardings = calls(trips, NO_BOARDING);
    for (trip, call) in boardings.filter(|&(trip, call)| call < trips[trip as usize].last_call()) {
        if count > MOST_DEPARTURES {
            drafts.notes.say("Timed transfers name too many departures, so some are left out.");
            break;
        }
        for side in sides(trips, stations, trip, call) {
            if let Some(departures) = named.get_mut(&side) {
                departures.extend(ends(trips, trip, call).map(|to| (to.departs(trips), to)));
                count += trips[trip as usize].starts.len();
            }
        }
    }
    named.values_mut().for_each(|departures| departures.sort_unstable());
    named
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
        spot: Spot,
    ) -> Option<()> {
        self.try_another()?;
        let (Some((first, _)), Some((last, _))) = (departures.first(), departures.last()) else {
            return Some(());
        };
        let arrives = self.from.arrives(drafts.trips);
        let (opens, closes) = (arrives + i64::from(waits.start), arrives + i64::from(waits.end));
        let most = i64::from(MOST_DAYS_OF_A_LINK);
        let days = |seconds: i64| seconds.div_euclid(DAY.into()).clamp(-most, most - 1) as i32;
        for offset in days(opens - last - 1)..=days(closes - first) + 1 {
            for &(gap, days) in drafts.days.gaps(offset).iter() {
                let skipped = departures.partition_point(|(time, _)| time + gap < opens);
                for &(time, to) in departures[skipped..].iter().take_while(|it| it.0 + gap < closes)
                {
                    self.try_another()?;
                    let link =
                        Link::timed(self.from, to, offset, (time + gap - arrives) as u32, spot);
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
