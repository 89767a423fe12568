//! Places on the Earth, the distances between them, and the search for the nearest.

#![allow(clippy::float_arithmetic, reason = "distances are measured while packing, on a host")]

use std::ops::Range;
use std::vec;
use std::vec::Vec;

const EARTH_RADIUS: f64 = 6_371_000.0;
const MOST_IN_A_LEAF: usize = 16;

/// Metres from the Earth's centre, along three axes, so that no pole or meridian is special.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Place([f64; 3]);

impl Place {
    pub(super) fn new((latitude, longitude): (f64, f64)) -> Self {
        let (north, level) = latitude.to_radians().sin_cos();
        let (east, ahead) = longitude.to_radians().sin_cos();
        Self([level * ahead, level * east, north].map(|part| part * EARTH_RADIUS))
    }

    /// Its latitude and longitude.
    pub(super) fn degrees(self) -> (f64, f64) {
        let [ahead, east, north] = self.0;
        (north.atan2(ahead.hypot(east)).to_degrees(), east.atan2(ahead).to_degrees())
    }

    pub(super) fn distance(self, other: Self) -> Distance {
        let square: f64 = self.0.iter().zip(other.0).map(|(a, b)| (a - b) * (a - b)).sum();
        Distance(square.to_bits())
    }
}

/// A distance along the ground. It is kept as the square of the chord, which sorts in the same
/// order and is quicker to find. The bits of a float that is not negative sort as it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Distance(u64);

impl Distance {
    pub(super) fn from_metres(metres: u32) -> Self {
        let angle = (f64::from(metres) / EARTH_RADIUS).min(std::f64::consts::PI);
        let chord = 2.0 * EARTH_RADIUS * (angle / 2.0).sin();
        Self((chord * chord).to_bits())
    }

    /// Rounded up.
    pub(super) fn metres(self) -> u32 {
        let sine = f64::from_bits(self.0).sqrt() / (2.0 * EARTH_RADIUS);
        (2.0 * EARTH_RADIUS * sine.min(1.0).asin()).ceil() as u32
    }
}

/// The distance to a place, and its station.
pub(super) type Neighbour = (Distance, u32);

/// Places, each with its station. Unlike a grid's cell, no leaf of the tree can be crowded.
///
/// `rstar` breaks ties by an unstable sort, so a crowd's walks could vary with the compiler.
pub(super) struct KdTree {
    places: Vec<(Place, u32)>,
    /// The first has all the places.
    regions: Vec<Region>,
}

struct Region {
    places: Range<usize>,
    /// The corners of the box that holds them.
    low: Place,
    high: Place,
    /// Its two halves among the regions, unless it is a leaf.
    halves: Option<[usize; 2]>,
}

impl KdTree {
    pub(super) fn new(mut places: Vec<(Place, u32)>) -> Self {
        let (mut regions, mut unsplit) = (vec![Region::new(&places, 0..places.len())], vec![0]);
        while let Some(index) = unsplit.pop() {
            let Region { places: Range { start, end }, low, high, .. } = regions[index];
            if end - start <= MOST_IN_A_LEAF {
                continue;
            }
            let length = |&axis: &usize| (high.0[axis] - low.0[axis]).to_bits();
            let widest = (0..3).max_by_key(length).unwrap_or(0);
            // The sort is stable, so the tree does not depend on how the library breaks ties.
            places[start..end].sort_by(|(a, _), (b, _)| a.0[widest].total_cmp(&b.0[widest]));
            let (middle, halves) = (start.midpoint(end), [regions.len(), regions.len() + 1]);
            regions.extend([start..middle, middle..end].map(|half| Region::new(&places, half)));
            regions[index].halves = Some(halves);
            unsplit.extend(halves);
        }
        Self { places, regions }
    }

    /// The `most` places that are nearest to `centre`, but no further than `reach`.
    pub(super) fn nearest(&self, centre: Place, reach: Distance, most: usize) -> Vec<Neighbour> {
        // Gives the distance of the nearest that it drops.
        let keep_nearest = |found: &mut Vec<Neighbour>| {
            let dropped = (found.len() > most).then(|| found.select_nth_unstable(most).1.0);
            found.truncate(most);
            dropped
        };
        let (mut found, mut too_far) = (vec![], Distance(reach.0 + 1));
        let mut unseen = vec![(Distance(0), &self.regions[0])];
        while let Some((distance, region)) = unseen.pop() {
            match region.halves {
                _ if distance >= too_far => {}
                Some(halves) => {
                    let [a, b] = halves.map(|half| &self.regions[half]);
                    let [a, b] = [a, b].map(|half| (half.distance(centre), half));
                    // The nearer is seen first.
                    unseen.extend(if a.0 <= b.0 { [b, a] } else { [a, b] });
                }
                None => {
                    let places = self.places[region.places.clone()].iter();
                    let all = places.map(|&(place, station)| (centre.distance(place), station));
                    found.extend(all.filter(|&(distance, _)| distance < too_far));
                    if found.len() >= 2 * most {
                        too_far = keep_nearest(&mut found).unwrap_or(too_far);
                    }
                }
            }
        }
        keep_nearest(&mut found);
        found
    }
}

impl Region {
    fn new(all: &[(Place, u32)], places: Range<usize>) -> Self {
        let corner = |pick: fn(f64, f64) -> f64| {
            let along = |axis: usize| all[places.clone()].iter().map(move |it| it.0.0[axis]);
            Place([0, 1, 2].map(|axis| along(axis).reduce(pick).unwrap_or(0.0)))
        };
        Self { low: corner(f64::min), high: corner(f64::max), places, halves: None }
    }

    fn distance(&self, from: Place) -> Distance {
        let nearest = [0, 1, 2].map(|axis| from.0[axis].clamp(self.low.0[axis], self.high.0[axis]));
        from.distance(Place(nearest))
    }
}
