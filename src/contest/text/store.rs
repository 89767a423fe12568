//! The crate's own timetables, as sinks.

use super::sink::Sink;
use crate::contest::adapters::fixed::FixedTimetable;
#[cfg(feature = "alloc")]
use crate::contest::adapters::owned::OwnedTimetable;
use crate::contest::error::Error;
use crate::contest::timetable::Train;
use crate::engine::meal::Meal;

/// A [`Sink`] that keeps the whole timetable: a [`FixedTimetable`], or with `alloc` an
/// `OwnedTimetable`. It is emptied when a header is accepted. The trait is sealed.
pub trait Store: Sink + Sealed {}

impl<S: Sink + Sealed> Store for S {}

pub trait Sealed {}

impl<const N: usize, const M: usize, const W: usize> Sealed for FixedTimetable<N, M, W> {}

impl<const N: usize, const M: usize, const W: usize> Sink for FixedTimetable<N, M, W> {
    fn header(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        Self::fits(planets, trains, meals)?;
        self.clear();
        Ok(())
    }

    #[inline]
    fn planet(&mut self, price: u32) -> Result<(), Error> {
        self.push_planet(price)
    }

    #[inline]
    fn train(&mut self, train: Train) -> Result<(), Error> {
        self.push_train(train)
    }

    #[inline]
    fn meal(&mut self, meal: Meal) -> Result<(), Error> {
        self.push_meal(meal)
    }
}

#[cfg(feature = "alloc")]
impl Sealed for OwnedTimetable {}

#[cfg(feature = "alloc")]
impl Sink for OwnedTimetable {
    fn header(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        self.clear();
        self.reserve(planets, trains, meals)
    }

    #[inline]
    fn planet(&mut self, price: u32) -> Result<(), Error> {
        self.push_planet(price)
    }

    #[inline]
    fn train(&mut self, train: Train) -> Result<(), Error> {
        self.push_train(train)
    }

    #[inline]
    fn meal(&mut self, meal: Meal) -> Result<(), Error> {
        self.push_meal(meal)
    }
}
