//! A whole feed, with its stations numbered and whatever its runs share stored once.
//!
//! Every list is sorted by its contents, so that the order of a feed's rows changes nothing.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::rc::Rc;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::report::{FeedError, limit, quoted};
use super::services::{Calendar, Services};
use super::stops::Stops;
use super::table::Feed;
use super::trips::{self, Call, Trip, duration};
use super::{transfers, zone::Zone};
use crate::railway::image::format::{MOST_CALLS, MOST_STATIONS, MOST_WALKS_OF_A_STATION};

const FARE_TABLES: [&str; 4] =
    ["fare_attributes.txt", "fare_rules.txt", "fare_products.txt", "fare_leg_rules.txt"];

pub(super) struct Network {
    pub zone: Zone,
    pub days: RangeInclusive<u32>,
    pub stations: Vec<Station>,
    pub labels: Vec<Rc<str>>,
    pub patterns: Vec<Vec<Call>>,
    pub calendars: Vec<Calendar>,
    pub runs: Vec<Run>,
}

pub(super) struct Station {
    pub name: String,
    pub change: u32,
    /// Where to, and in how many seconds.
    pub walks: Vec<(u32, u32)>,
}

/// A first departure, and indices into the network's lists.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Run {
    pub start: u32,
    pub pattern: u32,
    pub calendar: u32,
    pub label: u32,
}

impl Network {
    pub(super) fn read(feed: &mut Feed) -> Result<Self, FeedError> {
        let zone = Zone::read(feed)?;
        let stops = Stops::read(feed)?;
        let services = Services::read(feed)?;
        let mut trips = trips::read(feed, &stops, &services)?;
        if trips.is_empty() {
            let notes: String = feed.notes.lines().iter().map(|note| format!("; {note}")).collect();
            return Err(FeedError::new(format!("no trip of the feed runs on any day{notes}")));
        }
        let stations = number_stations(feed, &stops, &mut trips)?;
        for table in FARE_TABLES {
            if feed.has(table) {
                feed.notes.add("fare tables, which are not used", table);
            }
        }

        let calls = trips.iter().map(|trip| trip.calls.len().saturating_mul(trip.starts.len()));
        limit(calls.fold(0, usize::saturating_add), MOST_CALLS, "calls in all its runs")
            .map_err(|cause| FeedError::new(format!("the feed has {cause}")))?;
        let labels = distinct(trips.iter().map(|trip| &trip.label));
        let patterns = distinct(trips.iter().map(|trip| &trip.calls));
        let used = distinct(trips.iter().map(|trip| &trip.calendar));
        let mut runs = vec![];
        for trip in &trips {
            let (pattern, label) = (place(&patterns, &trip.calls), place(&labels, &trip.label));
            let calendar = place(&used, &trip.calendar);
            runs.extend(trip.starts.iter().map(|&start| Run { start, pattern, calendar, label }));
        }
        runs.sort_unstable();
        runs.dedup();

        let calendars = services.calendars.into_iter().zip(0..);
        let calendars = calendars.filter(|(_, index)| used.binary_search(index).is_ok());
        let calendars = calendars.map(|(calendar, _)| calendar).collect();
        Ok(Self { zone, days: services.days, stations, labels, patterns, calendars, runs })
    }

    /// The latest arrival of any run, counted from the start of its service day.
    pub(super) fn latest(&self) -> u32 {
        let seconds = Vec::from_iter(self.patterns.iter().map(|pattern| duration(pattern)));
        self.runs.iter().map(|run| run.start + seconds[run.pattern as usize]).max().unwrap_or(0)
    }
}

/// Numbers the stations at which trips call in order of their names, also in the trips.
fn number_stations(
    feed: &mut Feed,
    stops: &Stops,
    trips: &mut [Trip],
) -> Result<Vec<Station>, FeedError> {
    let called = distinct(trips.iter().flat_map(|trip| &trip.calls).map(|call| &call.station));
    limit(called.len(), MOST_STATIONS, "stations")
        .map_err(|cause| FeedError::new(format!("the feed has {cause}")))?;
    let named = stops.name(called.into_iter());
    let numbers: HashMap<u32, u32> = named.iter().map(|&(_, stop)| stop).zip(0..).collect();
    for call in trips.iter_mut().flat_map(|trip| &mut trip.calls) {
        call.station = numbers[&call.station];
    }

    let station = |(name, _)| Station { name, change: 0, walks: vec![] };
    let mut stations = Vec::from_iter(named.into_iter().map(station));
    for ((from, to), seconds) in transfers::read(feed, stops)? {
        match (numbers.get(&from), numbers.get(&to)) {
            (Some(&from), Some(&to)) if from == to => stations[from as usize].change = seconds,
            (Some(&from), Some(&to)) => stations[from as usize].walks.push((to, seconds)),
            _ => {}
        }
    }
    for Station { name, walks, .. } in &mut stations {
        walks.sort_unstable();
        limit(walks.len(), MOST_WALKS_OF_A_STATION, "walks").map_err(|cause| {
            FeedError::in_file("transfers.txt", format!("{cause} begin at {}", quoted(name)))
        })?;
    }
    Ok(stations)
}

/// Each different item, in order.
pub(super) fn distinct<'a, T: Ord + Clone + 'a>(items: impl Iterator<Item = &'a T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    seen.extend(items);
    seen.into_iter().cloned().collect()
}

/// The index of one of those.
pub(super) fn place<T: Ord>(sorted: &[T], item: &T) -> u32 {
    sorted.partition_point(|other| other < item) as u32
}
