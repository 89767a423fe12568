//! Reads the trips from their three tables, and keeps those that can be run.

use std::collections::{HashMap, HashSet};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::calls::{self, Omission, StopTime};
use super::part::Sieve;
use super::report::{FeedError, Notes, limit, limit_feed};
use super::routes::Routes;
use super::services::{Calendars, Services};
use super::stops::Stops;
use super::table::{Feed, Schema, Value};
use super::texts::{Text, Texts};
use super::trips::Trip;
use super::unused::note_continuous_stops;
use super::values::{choice, optional, time, whole};
use crate::railway::image::format::{
    LATEST_CALL, MOST_CALLS, MOST_CALLS_OF_A_RUN, MOST_RUNS, NO_BOARDING, NO_LEAVING,
};

const TRIPS: Schema<7> = Schema {
    file: "trips.txt",
    is_required: true,
    most_rows: MOST_RUNS,
    columns: [
        "trip_id",
        "route_id",
        "service_id",
        "trip_short_name",
        "trip_headsign",
        "block_id",
        "wheelchair_accessible",
    ],
    required: 3,
};

const STOP_TIMES: Schema<12> = Schema {
    file: calls::FILE,
    is_required: true,
    most_rows: calls::MOST_ROWS,
    columns: [
        "trip_id",
        "stop_id",
        "stop_sequence",
        "arrival_time",
        "departure_time",
        "pickup_type",
        "drop_off_type",
        "stop_headsign",
        "start_pickup_drop_off_window",
        "end_pickup_drop_off_window",
        "continuous_pickup",
        "continuous_drop_off",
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

/// A trip as the tables list it, with no calls yet.
struct ListedTrip {
    trip: Trip,
    has_days: bool,
    rows: Vec<StopTime>,
    /// The first reason why it cannot be run.
    omission: Option<Omission>,
}

type ListedTrips = HashMap<String, ListedTrip>;

/// In order of their ids. A trip is known by its index.
pub(super) fn read(
    feed: &mut Feed,
    stops: &Stops,
    routes: &Routes,
    services: Services,
    texts: &mut Texts,
    sieve: &mut Sieve,
) -> Result<(Vec<Trip>, Calendars), FeedError> {
    let mut listed = read_trips(feed, routes, &services, texts, sieve)?;
    read_frequencies(feed, &mut listed, sieve)?;
    read_stop_times(feed, stops, &mut listed, texts, sieve)?;

    let mut listed = Vec::from_iter(listed.into_values());
    listed.sort_unstable_by_key(|listed| listed.trip.spot.line);
    let mut trips = vec![];
    for trip in listed {
        match trip.runnable(&mut feed.notes) {
            Ok(trip) => trips.extend(trip),
            Err(Omission(note, place)) => feed.notes.add(note, place),
        }
    }
    let used = Vec::from_iter(trips.iter().map(|it| (it.calendar, sieve.days_of(it.latest_end()))));
    let (calendars, indices) = services.cut(&used);
    let with_days = |(trip, calendar): (_, Option<u32>)| Some(Trip { calendar: calendar?, ..trip });
    let mut trips = Vec::from_iter(trips.into_iter().zip(indices).filter_map(with_days));
    if trips.is_empty() {
        let notes: String = feed.notes.lines().iter().map(|note| format!(" {note}")).collect();
        let cause = match sieve.is_whole {
            true => "runs on any day",
            false => "fits the lines, modes, stations and dates that are asked for",
        };
        return Err(FeedError::new(format!("no trip of the feed {cause}.{notes}")));
    }
    let calls = trips.iter().map(|trip| trip.calls.len().saturating_mul(trip.starts.len()));
    limit_feed(calls.fold(0, usize::saturating_add), MOST_CALLS, "calls in all its runs")?;
    trips.sort_unstable_by(|a, b| a.id.cmp(&b.id));
    Ok((trips, calendars))
}

fn unknown(id: Value<'_>, note: &'static str) -> Option<Omission> {
    Some(Omission::new(note, id.error("is unknown")))
}

/// Dropped trips are not listed, so in a part of a feed an unknown trip passes for one.
fn is_dropped(id: Value<'_>, trips: &ListedTrips, sieve: &Sieve) -> bool {
    !sieve.is_whole && !trips.contains_key(id.text)
}

fn read_trips(
    feed: &mut Feed,
    routes: &Routes,
    services: &Services,
    texts: &mut Texts,
    sieve: &mut Sieve,
) -> Result<ListedTrips, FeedError> {
    let (mut trips, mut used) = (HashMap::new(), HashSet::new());
    feed.read_some(&TRIPS, |[id, route_id, service, name, headsign, block, wheelchair], notes| {
        let (route, calendar) = (routes.find(route_id.text), services.by_id.get(service.text));
        used.extend(services.by_id.get_key_value(service.text).map(|(id, _)| id));
        if !sieve.keeps(id.text, route, service.text, services) {
            // Of rows with one id, the last counts.
            trips.remove(id.text);
            return Ok(false);
        }
        let omission = match (route, calendar) {
            (None, _) => unknown(route_id, "A trip of an unknown route is left out."),
            (_, None) => unknown(service, "A trip of an unknown service is left out."),
            _ => None,
        };
        let calendar = calendar.copied().flatten();
        let line = route.map_or(Text::EMPTY, |route| routes.get(route).name);
        let trip = Trip {
            id: id.text.into(),
            spot: id.spot,
            route: route.unwrap_or(0),
            label: texts.add(&name.shown(notes)).or(line),
            headsign: texts.add(&headsign.shown(notes)),
            block: block.text.into(),
            calendar: calendar.unwrap_or(0),
            calls: vec![],
            starts: vec![],
            has_frequency: false,
            wheelchair: wheelchair.wheelchair(notes),
        };
        let listed = ListedTrip { trip, has_days: calendar.is_some(), rows: vec![], omission };
        id.insert(listed, &mut trips, notes);
        Ok(true)
    })?;
    for (_, spot) in services.undeclared.iter().filter(|(id, _)| !used.contains(id)) {
        feed.notes.add("A service has dates but no trips, so it is unused or misspelt.", spot);
    }
    Ok(trips)
}

fn read_frequencies(
    feed: &mut Feed,
    trips: &mut ListedTrips,
    sieve: &Sieve,
) -> Result<(), FeedError> {
    let mut runs = 0;
    feed.read_some(&FREQUENCIES, |[id, start, end, headway], notes| {
        if is_dropped(id, trips, sieve) {
            return Ok(false);
        }
        let seconds = |text: &str| whole(text).ok().filter(|&it| it > 0).ok_or("1 or more seconds");
        let starts = (start.read(time)?..end.read(time)?).step_by(headway.read(seconds)? as usize);
        let Some(ListedTrip { trip, .. }) = trips.get_mut(id.text) else {
            notes.add("A frequency of an unknown trip is left out.", id.spot);
            return Ok(true);
        };
        if starts.len() == 0 {
            notes.add("A frequency that ends no later than it starts gives no run.", id.spot);
        }
        runs += starts.len();
        limit(runs, MOST_RUNS, "runs").map_err(|cause| id.spot.error(cause).for_size())?;
        trip.has_frequency = true;
        trip.starts.extend(starts);
        Ok(true)
    })?;
    runs += trips.values().filter(|listed| !listed.trip.has_frequency).count();
    limit(runs, MOST_RUNS, "runs")
        .map_err(|cause| FeedError::in_file(FREQUENCIES.file, cause).for_size())
}

fn read_stop_times(
    feed: &mut Feed,
    stops: &Stops,
    trips: &mut ListedTrips,
    texts: &mut Texts,
    sieve: &Sieve,
) -> Result<(), FeedError> {
    feed.read_some(&STOP_TIMES, |row, notes| {
        let [id, stop_id, sequence, arrives, departs, pickup, drop_off, rest @ ..] = row;
        let [headsign, window_opens, window_closes, continuous @ ..] = rest;
        if is_dropped(id, trips, sieve) {
            return Ok(false);
        }
        if let Some(bound) = [window_closes, window_opens].iter().find(|it| !it.text.is_empty()) {
            // Some exporters fill the columns that they have no use for.
            let is_timed = !arrives.text.is_empty() || !departs.text.is_empty();
            if !is_timed || time(bound.text).is_ok_and(|time| time > 0) {
                notes.add("A call with a pickup window (GTFS-Flex) is skipped.", id.spot);
                return Ok(true);
            }
            notes.add("A timed call's pickup window that is no time of day is ignored.", id.spot);
        }
        note_continuous_stops(continuous, notes);
        let (arrives, departs) = (arrives.read(optional(time))?, departs.read(optional(time))?);
        let times = arrives.or(departs).zip(departs.or(arrives));
        let kinds = [pickup.read(choice(3))?, drop_off.read(choice(3))?];
        let rules = NO_BOARDING * u32::from(kinds[0] == 1) + NO_LEAVING * u32::from(kinds[1] == 1);
        let requests = kinds.map(|kind| if kind > 1 { kind as u8 } else { 0 });
        let (sequence, line) = (sequence.read(whole)?, id.spot.line as u32);
        match (trips.get_mut(id.text), stops.find(stop_id.text)) {
            (None, _) => notes.add("A call of an unknown trip is left out.", id.spot),
            (Some(trip), None) => {
                let note = "A trip that calls at an unknown stop is left out.";
                trip.omission = trip.omission.take().or_else(|| unknown(stop_id, note));
            }
            (Some(trip), Some(stop)) => {
                let (top, headsign) = (stops.get(stop).top, texts.add(&headsign.shown(notes)));
                let row = StopTime { sequence, times, top, rules, stop, line, headsign, requests };
                trip.rows.push(row);
                limit(trip.rows.len(), MOST_CALLS_OF_A_RUN, "calls")
                    .map_err(|cause| id.error(&format!("has {cause}")))?;
            }
        }
        Ok(true)
    })
}

impl ListedTrip {
    /// `None` if nothing is wrong with the trip, but it has no day or no start.
    fn runnable(self, notes: &mut Notes) -> Result<Option<Trip>, Omission> {
        let Self { mut trip, has_days, rows, omission } = self;
        omission.map_or(Ok(()), Err)?;
        let (start, calls) = calls::from_rows(rows, trip.spot, notes)?;
        trip.calls = calls;
        trip.starts.extend((!trip.has_frequency).then_some(start));
        trip.starts.sort_unstable();
        trip.starts.dedup();
        if trip.latest_end() > LATEST_CALL {
            let note = "A trip whose last run ends after 1000 hours is left out.";
            return Err(Omission::new(note, trip.spot));
        }
        Ok((has_days && !trip.starts.is_empty()).then_some(trip))
    }
}
