//! The trips that can be run, with their calls and their starts.

use std::collections::HashMap;
use std::rc::Rc;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::report::{FeedError, Notes, Spot, limit};
use super::services::Services;
use super::spelling::as_typed;
use super::stops::Stops;
use super::table::{Feed, Schema};
use super::values::{code, optional, time, whole};
use crate::railway::image::format::{
    LATEST_CALL, MOST_CALLS_OF_A_RUN, MOST_RUNS, NO_BOARDING, NO_LEAVING,
};

const ROUTES: Schema<3> = Schema {
    file: "routes.txt",
    is_required: true,
    most_rows: MOST_RUNS,
    columns: ["route_id", "route_short_name", "route_long_name"],
    required: 1,
};

const TRIPS: Schema<5> = Schema {
    file: "trips.txt",
    is_required: true,
    most_rows: MOST_RUNS,
    columns: ["trip_id", "route_id", "service_id", "trip_short_name", "block_id"],
    required: 3,
};

const STOP_TIMES: Schema<7> = Schema {
    file: "stop_times.txt",
    is_required: true,
    most_rows: 25_000_000,
    columns: [
        "trip_id",
        "stop_id",
        "stop_sequence",
        "arrival_time",
        "departure_time",
        "pickup_type",
        "drop_off_type",
    ],
    required: 5,
};

const FREQUENCIES: Schema<4> = Schema {
    file: "frequencies.txt",
    is_required: false,
    most_rows: MOST_RUNS,
    columns: ["trip_id", "start_time", "end_time", "headway_secs"],
    required: 4,
};

const UNKNOWN_TRIP: &str = "rows of an unknown trip, which are left out";

/// A call, with the seconds from the departure before it, and those until its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Call {
    pub station: u32,
    pub rules: u32,
    pub travel: u32,
    pub dwell: u32,
}

/// The seconds from the first departure of these calls to the last arrival.
pub(super) fn duration(calls: &[Call]) -> u32 {
    calls.iter().map(|call| call.travel + call.dwell).sum()
}

pub(super) struct Trip {
    pub label: Rc<str>,
    pub calendar: u32,
    pub calls: Vec<Call>,
    /// Each first departure, counted from the start of the service day.
    pub starts: Vec<u32>,
}

/// A trip as the tables list it.
struct ListedTrip {
    spot: Spot,
    /// A route's is shared, as a long one may have a million trips.
    label: Rc<str>,
    /// `None` if its service has no day.
    calendar: Option<u32>,
    times: Vec<StopTime>,
    frequency: Option<Vec<u32>>,
    /// The first reason why it cannot be run.
    fault: Option<FeedError>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct StopTime {
    sequence: u32,
    /// The arrival and the departure.
    times: Option<(u32, u32)>,
    station: u32,
    rules: u32,
    line: u32,
}

impl StopTime {
    fn spot(&self) -> Spot {
        Spot { file: STOP_TIMES.file, line: self.line.into() }
    }
}

type ListedTrips = HashMap<String, ListedTrip>;

pub(super) fn read(
    feed: &mut Feed,
    stops: &Stops,
    services: &Services,
) -> Result<Vec<Trip>, FeedError> {
    let mut listed = read_trips(feed, services)?;
    read_frequencies(feed, &mut listed)?;
    read_stop_times(feed, stops, &mut listed)?;

    let mut listed = Vec::from_iter(listed.into_values());
    listed.sort_unstable_by_key(|trip| trip.spot.line);
    let mut trips = vec![];
    for trip in listed {
        match trip.runnable(&mut feed.notes) {
            Ok(trip) => trips.extend(trip),
            Err(fault) => feed.notes.add("trips that cannot be run, and are left out", fault),
        }
    }
    Ok(trips)
}

fn read_trips(feed: &mut Feed, services: &Services) -> Result<ListedTrips, FeedError> {
    let mut routes = HashMap::new();
    feed.read(&ROUTES, |[id, short, long], notes| {
        let label = if short.text.is_empty() { long } else { short };
        id.file(Rc::from(as_typed(label.text)), &mut routes, notes);
        Ok(())
    })?;

    let mut trips = HashMap::new();
    feed.read(&TRIPS, |[id, route, service, name, block], notes| {
        if !block.text.is_empty() {
            notes.add("trips with a block_id, which is not used, so nobody stays seated", id.spot);
        }
        let (label, calendar) = (routes.get(route.text), services.by_id.get(service.text));
        let unknown = [(route, label.is_none()), (service, calendar.is_none())];
        let own_label = || as_typed(name.text).into();
        let trip = ListedTrip {
            spot: id.spot,
            label: label.filter(|_| name.text.is_empty()).cloned().unwrap_or_else(own_label),
            calendar: calendar.copied().flatten(),
            times: vec![],
            frequency: None,
            fault: unknown.iter().find(|it| it.1).map(|(value, _)| value.error("is unknown")),
        };
        id.file(trip, &mut trips, notes);
        Ok(())
    })?;
    Ok(trips)
}

fn read_frequencies(feed: &mut Feed, trips: &mut ListedTrips) -> Result<(), FeedError> {
    let mut runs = 0;
    feed.read(&FREQUENCIES, |[id, start, end, headway], notes| {
        let seconds = |text: &str| whole(text).ok().filter(|&it| it > 0).ok_or("1 or more seconds");
        let starts = (start.read(time)?..end.read(time)?).step_by(headway.read(seconds)? as usize);
        let Some(trip) = trips.get_mut(id.text) else {
            notes.add(UNKNOWN_TRIP, id.spot);
            return Ok(());
        };
        if starts.len() == 0 {
            notes.add("frequencies that end no later than they start", id.spot);
        }
        runs += starts.len();
        limit(runs, MOST_RUNS, "runs").map_err(|cause| id.spot.error(cause))?;
        trip.frequency.get_or_insert_default().extend(starts);
        Ok(())
    })?;
    runs += trips.values().filter(|trip| trip.frequency.is_none()).count();
    limit(runs, MOST_RUNS, "runs").map_err(|cause| FeedError::in_file(FREQUENCIES.file, cause))
}

fn read_stop_times(
    feed: &mut Feed,
    stops: &Stops,
    trips: &mut ListedTrips,
) -> Result<(), FeedError> {
    feed.read(&STOP_TIMES, |[id, stop, sequence, arrives, departs, pickup, drop_off], notes| {
        let (arrives, departs) = (arrives.read(optional(time))?, departs.read(optional(time))?);
        let times = arrives.or(departs).zip(departs.or(arrives));
        let rules = NO_BOARDING * u32::from(pickup.read(code(3))? == 1)
            + NO_LEAVING * u32::from(drop_off.read(code(3))? == 1);
        let (sequence, line) = (sequence.read(whole)?, id.spot.line as u32);
        match (trips.get_mut(id.text), stops.station(stop.text)) {
            (None, _) => notes.add(UNKNOWN_TRIP, id.spot),
            (Some(trip), None) => _ = trip.fault.get_or_insert_with(|| stop.error("is unknown")),
            (Some(trip), Some(station)) => {
                trip.times.push(StopTime { sequence, times, station, rules, line });
                limit(trip.times.len(), MOST_CALLS_OF_A_RUN, "calls")
                    .map_err(|cause| id.error(&format!("has {cause}")))?;
            }
        }
        Ok(())
    })
}

impl ListedTrip {
    /// `None` if nothing is wrong with the trip, but it has no day or no start.
    fn runnable(self, notes: &mut Notes) -> Result<Option<Trip>, FeedError> {
        let Self { spot, label, calendar, mut times, frequency, fault } = self;
        fault.map_or(Ok(()), Err)?;
        times.sort_unstable();
        times.dedup_by_key(|row| StopTime { line: 0, ..*row });
        for pair in times.windows(2).filter(|pair| pair[0].sequence == pair[1].sequence) {
            notes.add("calls that repeat a stop_sequence, and go in order of time", pair[1].spot());
        }
        if times.len() < 2 {
            return Err(spot.error("it has fewer than two calls"));
        }
        let (start, calls) = calls(&times)?;
        let mut starts = frequency.unwrap_or_else(|| vec![start]);
        starts.sort_unstable();
        if starts.last().is_some_and(|last| last + duration(&calls) > LATEST_CALL) {
            return Err(spot.error("its last run ends after 1000 hours"));
        }
        let calendar = calendar.filter(|_| !starts.is_empty());
        Ok(calendar.map(|calendar| Trip { label, calendar, calls, starts }))
    }
}

/// A trip's first departure, and its calls.
fn calls(rows: &[StopTime]) -> Result<(u32, Vec<Call>), FeedError> {
    let timed =
        |row: &StopTime| row.times.ok_or_else(|| row.spot().error("a trip's end has no time"));
    let (mut now, start) = timed(&rows[0])?;

    // Each stretch is of calls with no time, and then one that has.
    let mut calls = vec![];
    for stretch in rows.split_inclusive(|row| row.times.is_some()) {
        let last = &stretch[stretch.len() - 1];
        let (left, (arrives, departs)) = (now, timed(last)?);
        if arrives < left || departs < arrives {
            return Err(last.spot().error("the times go backwards"));
        }
        for (&StopTime { station, rules, times, .. }, count) in stretch.iter().zip(1..) {
            let passes = left + (u64::from(arrives - left) * count / stretch.len() as u64) as u32;
            let dwell = times.map_or(0, |_| departs - arrives);
            calls.push(Call { station, rules, travel: passes - now, dwell });
            now = passes + dwell;
        }
    }
    // Nobody is on board for the wait at either end.
    let last = calls.len() - 1;
    calls[0].dwell = 0;
    calls[last].dwell = 0;
    Ok((start, calls))
}
