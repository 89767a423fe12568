//! Where the reader puts what it reads.

use crate::adapters::fixed::FixedTimetable;
#[cfg(feature = "alloc")]
use crate::adapters::owned::OwnedTimetable;
use crate::base::error::Error;
use crate::base::timetable::{Meal, Train};

/// A timetable that a [`Reader`](super::Reader) can fill: a [`FixedTimetable`], or with `alloc` an
/// `OwnedTimetable`. The trait is sealed.
pub trait Store: Fill {}

impl<S: Fill> Store for S {}

/// The private side of [`Store`].
pub trait Fill {
    /// Empties the store, and makes sure of room for so many records.
    #[doc(hidden)]
    fn begin(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error>;
    #[doc(hidden)]
    fn add(&mut self, record: Record) -> Result<(), Error>;
}

pub enum Record {
    Planet(u32),
    Train(Train),
    Meal(Meal),
}

impl<const N: usize, const M: usize, const W: usize> Fill for FixedTimetable<N, M, W> {
    fn begin(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        Self::fits(planets, trains, meals)?;
        self.clear();
        Ok(())
    }

    #[inline]
    fn add(&mut self, record: Record) -> Result<(), Error> {
        match record {
            Record::Planet(price) => self.push_planet(price),
            Record::Train(train) => self.push_train(train),
            Record::Meal(meal) => self.push_meal(meal),
        }
    }
}

#[cfg(feature = "alloc")]
impl Fill for OwnedTimetable {
    fn begin(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        self.clear();
        self.reserve(planets, trains, meals)
    }

    #[inline(always)]
    fn add(&mut self, record: Record) -> Result<(), Error> {
        match record {
            Record::Planet(price) => self.push_planet(price),
            Record::Train(train) => self.push_train(train),
            Record::Meal(meal) => self.push_meal(meal),
        }
    }
}
