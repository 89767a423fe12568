//! Looks through the calls before any is kept, for what `trips.txt` does not tell of a trip.

use std::collections::{HashMap, HashSet};
use std::string::String;
use std::vec::Vec;
use std::{format, mem, vec};

use super::calls;
use super::report::{FeedError, quoted, some_of};
use super::search::{Named, best_fits};
use super::stations;
use super::stops::Stops;
use super::table::{Feed, Schema};
use super::texts::{Text, Texts};
use super::values::time;
use crate::railway::civil::DAY;
use crate::railway::image::format::{LATEST_CALL, MOST_RUNS};

const CALLS: Schema<5> = Schema {
    file: calls::FILE,
    is_required: true,
    most_rows: calls::MOST_ROWS,
    columns: ["trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time"],
    required: 5,
};

const FREQUENCIES: Schema<1> = Schema {
    file: "frequencies.txt",
    is_required: false,
    most_rows: MOST_RUNS,
    columns: ["trip_id"],
    required: 1,
};

/// It holds only ids of trips.
#[derive(Default)]
pub(super) struct Survey {
    /// Those that may run past midnight, each with a time by which it has ended.
    late: HashMap<String, u32>,
    /// Those that call at the stations, if any were named.
    calling: Option<HashSet<String>>,
}

impl Survey {
    /// Reads nothing unless there are `stations`, or it `needs_ends`.
    pub(super) fn new(
        feed: &mut Feed,
        stations: &[String],
        needs_ends: bool,
        stops: &Stops,
        texts: &Texts,
    ) -> Result<Self, FeedError> {
        // The tables are read again, and noted then.
        let (mut survey, notes) = (Self::default(), mem::take(&mut feed.notes));
        if needs_ends {
            survey.late = late_trips(feed)?;
        }
        if !stations.is_empty() {
            let tops = find_stations(stations, &called_stops(feed, stops)?, stops, texts)?;
            survey.calling = Some(calling_trips(feed, &tops, stops)?);
        }
        feed.notes = notes;
        Ok(survey)
    }

    /// It is 0 for a trip that ends before midnight.
    pub(super) fn latest_end(&self, trip: &str) -> u32 {
        self.late.get(trip).copied().unwrap_or(0)
    }

    pub(super) fn calls_there(&self, trip: &str) -> bool {
        self.calling.as_ref().is_none_or(|calling| calling.contains(trip))
    }
}

fn late_trips(feed: &mut Feed) -> Result<HashMap<String, u32>, FeedError> {
    let mut late = HashMap::new();
    let mut add = |trip: &str, end: u32| {
        let known = late.len();
        late.entry(trip.into()).and_modify(|it: &mut u32| *it = end.max(*it)).or_insert(end);
        late.len() > known
    };
    feed.read_some(&CALLS, |[trip, _, _, times @ ..], _| {
        let end = times.iter().filter_map(|it| time(it.text).ok()).max();
        Ok(end.is_some_and(|end| end >= DAY && add(trip.text, end)))
    })?;
    feed.read_some(&FREQUENCIES, |[trip], _| Ok(add(trip.text, LATEST_CALL)))?;
    Ok(late)
}

fn called_stops(feed: &mut Feed, stops: &Stops) -> Result<Vec<bool>, FeedError> {
    let mut is_called = vec![false; stops.all.len()];
    feed.read_some(&CALLS, |[_, stop, ..], _| {
        stops.find(stop.text).into_iter().for_each(|stop| is_called[stop as usize] = true);
        Ok(false)
    })?;
    Ok(is_called)
}

/// The stop that stands for each of the `wanted` stations, which are named as the whole feed's are.
fn find_stations(
    wanted: &[String],
    is_called: &[bool],
    stops: &Stops,
    texts: &Texts,
) -> Result<HashSet<u32>, FeedError> {
    let mut codes: HashMap<u32, Vec<&str>> = HashMap::new();
    for stop in stops.all.iter().filter(|stop| stop.code != Text::EMPTY) {
        codes.entry(stop.top).or_default().push(texts.get(stop.code));
    }
    let all = stations::list(stops, is_called);
    let named = Vec::from_iter(all.iter().map(|station| Named {
        name: &station.name,
        id: &stops.get(station.top).id,
        codes: codes.remove(&station.top).unwrap_or_default(),
    }));
    let find = |text: &String| match best_fits(text, &named)[..] {
        [only] => Ok(all[only].top),
        [] => {
            let known = some_of(named.iter().map(|it| it.name), text);
            Err(format!("the feed has no station {}; it has {known}", quoted(text)))
        }
        ref several => {
            let fitting = some_of(several.iter().map(|&it| named[it].name), text);
            Err(format!("{} fits several stations: {fitting}", quoted(text)))
        }
    };
    wanted.iter().map(|text| find(text).map_err(FeedError::new)).collect()
}

fn calling_trips(
    feed: &mut Feed,
    tops: &HashSet<u32>,
    stops: &Stops,
) -> Result<HashSet<String>, FeedError> {
    let mut calling = HashSet::new();
    feed.read_some(&CALLS, |[trip, stop, ..], _| {
        let is_there = stops.find(stop.text).is_some_and(|it| tops.contains(&stops.get(it).top));
        Ok(is_there && calling.insert(trip.text.into()))
    })?;
    Ok(calling)
}
