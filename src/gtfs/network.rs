//! Fits a timetable to an image's tables: runs, whatever they share stored once, and links.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::mem::replace;
use std::vec;
use std::vec::Vec;

use super::links::{End, Start};
use super::services::Calendar;
use super::strings::Strings;
use super::texts::Text;
use super::timetable::Timetable;
use super::trips::Trip;
use crate::railway::image::format::COLOURED;

/// Each field is a column of the image, as in the three types below.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Call {
    pub station: u32,
    pub rules: u32,
    pub travel: u32,
    pub dwell: u32,
    pub headsign: u32,
    pub platform: u32,
    pub turn: u32,
    pub pickup: u32,
    pub drop_off: u32,
    pub wheelchair: u32,
    pub sequence: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Line {
    pub name: u32,
    pub colour: u32,
    pub mode: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Run {
    pub start: u32,
    pub pattern: u32,
    pub calendar: u32,
    pub label: u32,
    pub headsign: u32,
    pub line: u32,
    pub wheelchair: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    /// A run, and one of its calls.
    pub from: (u32, u32),
    pub to: (u32, u32),
    /// The second run's service day less the first's.
    pub offset: i32,
    pub calendar: u32,
    pub is_seated: bool,
    /// From when until when it [takes memory](super::links::Link::due). This is not stored.
    pub due: (u32, u32),
}

/// Every list is sorted by its contents, so that the order of a feed's rows changes nothing.
pub(super) struct Network<'a> {
    pub timetable: &'a Timetable,
    pub strings: Strings<'a>,
    pub is_live: bool,
    pub runs: Vec<Run>,
    /// The trip of each run, in an image for live updates.
    pub trips: Vec<u32>,
    pub patterns: Vec<Vec<Call>>,
    pub lines: Vec<Line>,
    pub links: Vec<Link>,
    pub calendars: Vec<&'a Calendar>,
}

impl<'a> Network<'a> {
    pub(super) fn new(timetable: &'a Timetable, is_live: bool) -> Self {
        let Timetable { trips, links, .. } = timetable;
        let strings = Strings::new(timetable, is_live);
        let of_links = links.all.iter().map(|(_, calendar)| calendar);
        let calendars = distinct(trips.iter().map(|trip| &trip.calendar).chain(of_links));
        let trips_lines = Vec::from_iter(trips.iter().map(|trip| line(trip, timetable, &strings)));
        let lines = distinct(trips_lines.iter());

        // Trips that are alike make one run, unless links or live updates tell them apart.
        let linked = links.all.iter().flat_map(|(link, _)| [link.from.start, link.to.start]);
        let linked: HashSet<Start> = linked.collect();
        let (patterns, starts) = patterns(timetable, &strings, is_live);
        let run = |(start, pattern): (Start, u32)| {
            let trip = &trips[start.trip as usize];
            let headsign = headsign(trip, timetable, &strings);
            let run = Run {
                start: start.time,
                pattern,
                calendar: row_of(&calendars, &trip.calendar),
                label: strings.row(trip.label),
                headsign: optional(headsign, terminus(trip, timetable)),
                line: 1 + row_of(&lines, &trips_lines[start.trip as usize]),
                wheelchair: trip.wheelchair.into(),
            };
            (run, (is_live || linked.contains(&start)).then_some(start))
        };
        let mut runs = Vec::from_iter(starts.into_iter().map(run));
        runs.sort_unstable();
        runs.dedup();

        let rows = runs.iter().zip(0..).filter_map(|(&(_, start), row)| Some((start?, row)));
        let rows: HashMap<Start, u32> = rows.collect();
        let mut links = Vec::from_iter(links.all.iter().map(|(link, calendar)| {
            let [from, to] = [link.from, link.to].map(|end| (rows[&end.start], end.call));
            let (offset, is_seated, due) = (link.offset, link.is_seated, link.due(trips));
            Link { from, to, offset, calendar: row_of(&calendars, calendar), is_seated, due }
        }));
        links.sort_unstable();
        let trips = runs.iter().filter_map(|&(_, start)| Some(start.filter(|_| is_live)?.trip));
        let trips = trips.collect();
        let runs = runs.into_iter().map(|(run, _)| run).collect();
        let calendars = calendars.iter().map(|&it| &timetable.calendars.all[it as usize]).collect();
        Self { timetable, strings, is_live, runs, trips, patterns, lines, links, calendars }
    }
}

fn line(trip: &Trip, timetable: &Timetable, strings: &Strings<'_>) -> Line {
    let route = timetable.routes.get(trip.route);
    let colour = route.colour.map_or(0, |colour| COLOURED | colour);
    Line { name: strings.row(route.name), colour, mode: route.mode as u32 }
}

/// Only a stop at which no run calls can lack a station.
fn station(stop: u32, timetable: &Timetable) -> u32 {
    timetable.stations.of(stop).unwrap_or(0)
}

/// A station's number is also the row of its name among the strings.
fn terminus(trip: &Trip, timetable: &Timetable) -> u32 {
    station(trip.terminus().stop, timetable)
}

fn headsign(trip: &Trip, timetable: &Timetable, strings: &Strings<'_>) -> u32 {
    match trip.headsign {
        Text::EMPTY => terminus(trip, timetable),
        text => strings.row(text),
    }
}

/// A row, for a column in which 0 means the `usual` one.
fn optional(row: u32, usual: u32) -> u32 {
    if row == usual { 0 } else { row + 1 }
}

/// A trip's calls, all in turn 0.
fn pattern(trip: &Trip, timetable: &Timetable, strings: &Strings<'_>, is_live: bool) -> Vec<Call> {
    let (usual, stops) = (headsign(trip, timetable, strings), &timetable.stations.stops);
    let (mut left, mut numbered) = (0, trip.calls[0].sequence);
    let row = |text| (text != Text::EMPTY).then(|| strings.row(text));
    let calls = trip.calls.iter().map(|call| Call {
        station: station(call.stop, timetable),
        rules: call.rules,
        travel: call.arrives - replace(&mut left, call.departs),
        dwell: call.departs - call.arrives,
        headsign: row(call.headsign).map_or(0, |row| optional(row, usual)),
        platform: strings.optional_row(stops.get(call.stop).platform),
        turn: 0,
        pickup: call.requests[0].into(),
        drop_off: call.requests[1].into(),
        wheelchair: stops.get(call.stop).wheelchair.into(),
        sequence: if is_live { call.sequence - replace(&mut numbered, call.sequence) } else { 0 },
    });
    calls.collect()
}

/// Each different pattern, and each start with the index of its own.
fn patterns(
    timetable: &Timetable,
    strings: &Strings<'_>,
    is_live: bool,
) -> (Vec<Vec<Call>>, Vec<(Start, u32)>) {
    let turns = &timetable.links.turns;
    let with_turns: HashSet<Start> = turns.keys().map(|end| end.start).collect();
    let mut sharing: BTreeMap<Vec<Call>, Vec<Start>> = BTreeMap::new();
    for (trip, index) in timetable.trips.iter().zip(0..) {
        let starts = trip.starts.iter().map(|&time| Start { trip: index, time });
        let (special, plain): (Vec<_>, Vec<_>) = starts.partition(|it| with_turns.contains(it));
        let calls = pattern(trip, timetable, strings, is_live);
        for start in special {
            let turn = |call| turns.get(&End { start, call }).copied().unwrap_or(0);
            let calls = calls.iter().zip(0..).map(|(&it, call)| Call { turn: turn(call), ..it });
            sharing.entry(calls.collect()).or_default().push(start);
        }
        if !plain.is_empty() {
            sharing.entry(calls).or_default().extend(plain);
        }
    }
    let mut starts = vec![];
    for (sharers, pattern) in sharing.values().zip(0..) {
        starts.extend(sharers.iter().map(|&start| (start, pattern)));
    }
    (sharing.into_keys().collect(), starts)
}

/// Each different item, in order.
pub(super) fn distinct<'a, T: Ord + Clone + 'a>(items: impl Iterator<Item = &'a T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    seen.extend(items);
    seen.into_iter().cloned().collect()
}

/// The index of an item among the [`distinct`] ones.
pub(super) fn row_of<T: Ord>(sorted: &[T], item: &T) -> u32 {
    sorted.partition_point(|other| other < item) as u32
}
