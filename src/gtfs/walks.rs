//! The walks between stations: those that the feed lists, and those inferred from coordinates.

use std::collections::BTreeMap;
use std::vec::Vec;
use std::{format, vec};

use super::places::{Distance, KdTree, Neighbour, Place};
use super::report::{FeedError, Notes, limit, quoted};
use super::stations::{Station, Stations};
use super::transfers::ListedWalk;
use crate::railway::image::format::{LATEST_CALL, MOST_WALKS_OF_A_STATION};

/// These three keep the work in proportion to the feed, however many stops crowd together.
const MOST_INFERRED: usize = 250;
const MOST_PLACES_OF_A_STATION: usize = 100;
const MOST_PLACES_SEEN: usize = 1000;

/// Where to, and in how many seconds.
pub(super) type Walk = (u32, u32);

/// The walks from each station, in order. Stations up to `metres` apart get one unasked.
pub(super) fn find(
    stations: &Stations,
    listed: &BTreeMap<(u32, u32), ListedWalk>,
    metres: u32,
    notes: &mut Notes,
) -> Result<Vec<Vec<Walk>>, FeedError> {
    let places = Vec::from_iter(stations.all.iter().map(|it| places_of(it, stations, notes)));
    let mut walks = vec![vec![]; stations.all.len()];
    for (&(from, to), walk) in listed.iter().filter(|(_, walk)| !walk.is_forbidden) {
        let (from, there) = (from as usize, &places[to as usize]);
        let distances = places[from].iter().flat_map(|a| there.iter().map(|&b| a.distance(b)));
        let distance = walk.needs_estimate.then(|| distances.min()).flatten();
        walks[from].push((to, walk.seconds.max(distance.map_or(0, estimate))));
        limit(walks[from].len(), MOST_WALKS_OF_A_STATION, "walks").map_err(|cause| {
            let name = quoted(&stations.all[from].name);
            FeedError::in_file("transfers.txt", format!("{cause} begin at {name}"))
        })?;
    }
    if metres == 0 {
        return Ok(walks);
    }

    let owned =
        places.iter().zip(0..).flat_map(|(all, station)| all.iter().map(move |&it| (it, station)));
    let (tree, reach) = (KdTree::new(owned.collect()), Distance::from_metres(metres));
    for (from, (walks, places)) in (0..).zip(walks.iter_mut().zip(&places)) {
        let (mut near, is_crowded) = neighbours(&tree, places, reach);
        near.retain(|&(_, to)| to != from && !listed.contains_key(&(from, to)));
        let room = MOST_INFERRED.min(MOST_WALKS_OF_A_STATION as usize - walks.len());
        if is_crowded || near.len() > room {
            let spot = stations.stops.get(stations.all[from as usize].top).spot;
            notes.add("A station in a crowd of stops gets walks only to the nearest.", spot);
        }
        for &(distance, to) in near.iter().take(room) {
            let way_back = listed.get(&(to, from)).map_or(0, |walk| walk.seconds);
            walks.push((to, estimate(distance).max(way_back)));
        }
        walks.sort_unstable();
    }
    Ok(walks)
}

/// Two minutes, and one more for each 80 m or part of that.
fn estimate(distance: Distance) -> u32 {
    (120 + 60 * distance.metres().div_ceil(80)).min(LATEST_CALL - 1)
}

/// The different places at which runs call, or an even sample of too many.
fn places_of(station: &Station, stations: &Stations, notes: &mut Notes) -> Vec<Place> {
    let mut places =
        Vec::from_iter(station.called.iter().filter_map(|&it| stations.stops.get(it).place));
    places.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    places.dedup();
    let step = places.len().div_ceil(MOST_PLACES_OF_A_STATION).max(1);
    if step > 1 {
        let spot = stations.stops.get(station.top).spot;
        notes
            .add("A station with calls at over 100 places has its walks measured from some.", spot);
    }
    places.into_iter().step_by(step).collect()
}

/// The stations within reach of any of `places`, the nearest first, and whether more may be.
fn neighbours(tree: &KdTree, places: &[Place], reach: Distance) -> (Vec<Neighbour>, bool) {
    let (mut near, mut is_crowded) = (vec![], false);
    for &place in places {
        let found = tree.nearest(place, reach, MOST_PLACES_SEEN);
        is_crowded |= found.len() == MOST_PLACES_SEEN;
        near.extend(found);
    }
    near.sort_unstable_by_key(|&(distance, station)| (station, distance));
    near.dedup_by_key(|&mut (_, station)| station);
    near.sort_unstable();
    (near, is_crowded)
}
