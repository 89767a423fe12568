//! The columns by which a live update finds its runs and stops: hashes of their ids.

use std::collections::HashSet;
use std::vec::Vec;
use std::{format, vec};

use super::network::Network;
use super::report::{FeedError, limit_feed};
use crate::railway::image::format::Column::{self, *};
use crate::railway::image::format::id_hash;

/// A seed tells so many ids apart about one time in a hundred, so one of these seeds does unless
/// the ids were made to collide.
const MOST_IDS: u32 = 200_000;
const SEEDS: u32 = 2000;

pub(super) fn columns(network: &Network<'_>) -> Result<Vec<(Column, Vec<u32>)>, FeedError> {
    let (trips, stations) = (&network.timetable.trips, &network.timetable.stations);
    let trip_ids = Vec::from_iter(trips.iter().map(|trip| trip.id.as_str()));
    let stop_ids = Vec::from_iter(stations.stops().map(|(stop, _)| stop.id.as_str()));
    limit_feed(trip_ids.len() + stop_ids.len(), MOST_IDS, "trips and stops for live updates")?;
    let seed = first_seed([&trip_ids, &stop_ids]).ok_or_else(|| {
        FeedError::new(format!("none of {SEEDS} seeds tells the ids apart for live updates"))
    })?;

    let runs = network.trips.iter().zip(0..).map(|(&trip, run)| {
        let trip = &trips[trip as usize];
        [id_hash(seed, trip.id.as_bytes()), run, trip.calls[0].sequence, trip.has_frequency.into()]
    });
    let stops = stations.stops().map(|(stop, station)| {
        [id_hash(seed, stop.id.as_bytes()), station, network.strings.optional_row(stop.platform)]
    });
    let mut columns = vec![(IdSeed, vec![seed])];
    columns.extend(sorted([TripHash, TripRun, TripSequence, TripFrequent], runs.collect()));
    columns.extend(sorted([StopHash, StopStation, StopPlatform], stops.collect()));
    Ok(columns)
}

/// The first with which no two ids of one list have the same hash.
fn first_seed(lists: [&[&str]; 2]) -> Option<u32> {
    let tells_apart = |seed, ids: &[&str]| {
        let mut seen = HashSet::with_capacity(ids.len());
        ids.iter().all(|id| seen.insert(id_hash(seed, id.as_bytes())))
    };
    (0..SEEDS).find(|&seed| lists.iter().all(|ids| tells_apart(seed, ids)))
}

fn sorted<const N: usize>(names: [Column; N], mut rows: Vec<[u32; N]>) -> [(Column, Vec<u32>); N] {
    rows.sort_unstable();
    std::array::from_fn(|index| (names[index], rows.iter().map(|row| row[index]).collect()))
}
