//! Places on the Earth, the distances between them, and the search for the nearest.

#![allow(clippy::float_arithmetic, reason = "distances are measured while packing, on a host")]

use std::boxed::Box;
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

/// Places with their owners, as a k-d tree. Unlike a grid's cell, no part of it can be crowded.
pub(super) struct Atlas<'a> {
    /// The corners of the box that holds all its places.
    low: Place,
    high: Place,
    contents: Contents<'a>,
}

enum Contents<'a> {
    Leaf(&'a [(Place, u32)]),
    Halves(Box<[Atlas<'a>; 2]>),
}

impl<'a> Atlas<'a> {
    pub(super) fn new(places: &'a mut [(Place, u32)]) -> Self {
        let corner = |pick: fn(f64, f64) -> f64| {
            let along = |axis: usize| places.iter().map(|(place, _)| place.0[axis]).reduce(pick);
            Place([0, 1, 2].map(|axis| along(axis).unwrap_or(0.0)))
        };
        let (low, high) = (corner(f64::min), corner(f64::max));
        let widest = (0..3).max_by_key(|&axis| (high.0[axis] - low.0[axis]).to_bits()).unwrap_or(0);
        // The sort is stable, so the tree does not depend on how the standard library breaks ties.
        places.sort_by(|(a, _), (b, _)| a.0[widest].total_cmp(&b.0[widest]));
        if places.len() <= MOST_IN_A_LEAF {
            return Self { low, high, contents: Contents::Leaf(places) };
        }
        let halves: [_; 2] = places.split_at_mut(places.len() / 2).into();
        Self { low, high, contents: Contents::Halves(Box::new(halves.map(Self::new))) }
    }

    /// The owners of the `most` places that are nearest to `centre`, but no further than `reach`.
    pub(super) fn nearest(&self, centre: Place, reach: Distance, most: usize) -> Vec<Neighbour> {
        let mut search = Search { centre, most, too_far: Distance(reach.0 + 1), found: Vec::new() };
        search.visit(self);
        search.keep_nearest();
        search.found
    }

    fn distance(&self, from: Place) -> Distance {
        let nearest = [0, 1, 2].map(|axis| from.0[axis].clamp(self.low.0[axis], self.high.0[axis]));
        from.distance(Place(nearest))
    }
}

/// The distance to a place, and its owner.
pub(super) type Neighbour = (Distance, u32);

struct Search {
    centre: Place,
    most: usize,
    too_far: Distance,
    found: Vec<Neighbour>,
}

impl Search {
    fn visit(&mut self, atlas: &Atlas<'_>) {
        match &atlas.contents {
            Contents::Leaf(places) => {
                let all = places.iter().map(|&(place, owner)| (self.centre.distance(place), owner));
                self.found.extend(all.filter(|&(distance, _)| distance < self.too_far));
                if self.found.len() >= 2 * self.most {
                    self.keep_nearest();
                }
            }
            Contents::Halves(halves) => {
                let mut halves = halves.each_ref().map(|half| (half.distance(self.centre), half));
                halves.sort_by_key(|&(distance, _)| distance);
                for (distance, half) in halves {
                    if distance < self.too_far {
                        self.visit(half);
                    }
                }
            }
        }
    }

    fn keep_nearest(&mut self) {
        if self.found.len() > self.most {
            self.too_far = self.found.select_nth_unstable(self.most).1.0;
            self.found.truncate(self.most);
        }
    }
}
