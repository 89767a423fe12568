//! A timetable that tests and tools can take apart, and a seeded source of numbers.

use std::fmt;

use startrain::{
    Error, Meal, Peaks, Progress, Query, Scan, Serving, Timetable, Train, arena_bytes,
    itinerary_arena_bytes, scan_arena_bytes,
};

use super::trip::Trip;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instance {
    pub prices: Vec<u32>,
    pub trains: Vec<Train>,
    pub meals: Vec<Meal>,
}

impl Instance {
    pub fn timetable(&self) -> Timetable<'_> {
        Timetable::new(&self.prices, &self.trains, &self.meals)
    }

    pub fn last_planet(&self) -> u32 {
        self.prices.len() as u32 - 1
    }

    /// A trip that can catch some early train, and has until some late one arrives.
    pub fn random_trip(&self, rng: &mut Rng) -> Trip {
        let mut some = || self.trains[rng.between(0, self.trains.len() as u32 - 1) as usize];
        let mut trains = [some(), some(), some(), some()];
        trains.sort_by_key(|train| train.departs);
        let [first, .., last] = trains;
        Trip { from: first.from, to: last.to, at: first.departs, by: last.arrives }
    }

    /// An arena of the exact size for a cost, full of garbage.
    pub fn arena(&self) -> Vec<u8> {
        self.garbage(arena_bytes)
    }

    /// The same, with the trains in order of departure.
    pub fn sorted(mut self) -> Self {
        self.trains.sort_by_key(|train| train.departs);
        self
    }

    /// An arena of the exact size that is guaranteed for a scan, full of garbage.
    pub fn scan_arena(&self) -> Vec<u8> {
        let peaks =
            Peaks::of(self.timetable(), &mut self.garbage(|_, m, w| Some(96 + 18 * m.max(w)))[..]);
        let peaks = peaks.expect("the instance is valid");
        self.garbage(|n, _, w| scan_arena_bytes(n, w, peaks.under_way(), peaks.open_meals()))
    }

    /// A scan that has been given every train.
    pub fn scan<'a, P: Progress>(
        &self,
        query: Query<'a, P>,
        arena: &'a mut [u8],
        trail: &'a mut [u32],
    ) -> Result<Scan<'a, P>, Error> {
        let mut scan = Scan::with_trail(query, arena, trail)?;
        self.trains.iter().try_for_each(|&train| scan.push(train))?;
        Ok(scan)
    }

    /// An arena of the exact size for an itinerary, and room for the longest one.
    pub fn itinerary_buffers(&self) -> (Vec<u8>, Vec<u32>, Vec<Serving>) {
        let (trains, meals) = (vec![0; self.trains.len()], vec![Serving::BLANK; self.meals.len()]);
        (self.garbage(itinerary_arena_bytes), trains, meals)
    }

    fn garbage(&self, bytes: impl Fn(usize, usize, usize) -> Option<usize>) -> Vec<u8> {
        let bytes = bytes(self.prices.len(), self.trains.len(), self.meals.len());
        vec![0xA5; bytes.expect("the instance is within the limit")]
    }
}

impl From<Timetable<'_>> for Instance {
    fn from(timetable: Timetable<'_>) -> Self {
        let (prices, trains, meals) = (timetable.prices(), timetable.trains(), timetable.meals());
        Self { prices: prices.into(), trains: trains.into(), meals: meals.into() }
    }
}

/// The text format.
impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {} {}", self.prices.len(), self.trains.len(), self.meals.len())?;
        writeln!(f, "{}", self.prices.iter().map(u32::to_string).collect::<Vec<_>>().join(" "))?;
        for Train { from, to, departs, arrives, fare } in &self.trains {
            writeln!(f, "{from} {to} {departs} {arrives} {fare}")?;
        }
        self.meals.iter().try_for_each(|Meal { opens, closes }| writeln!(f, "{opens} {closes}"))
    }
}

/// SplitMix64. Written out so that a seed gives the same instance whatever the dependencies do.
pub struct Rng(pub u64);

impl Rng {
    /// A number in `low..=high`.
    pub fn between(&mut self, low: u32, high: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        low + ((z ^ (z >> 31)) % (u64::from(high - low) + 1)) as u32
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.between(0, last as u32) as usize);
        }
    }
}
