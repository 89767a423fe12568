//! A timetable on the heap.

use alloc::vec::Vec;

use crate::contest::error::Error;
use crate::contest::timetable::{Size, Timetable, Train};
use crate::engine::meal::Meal;

/// A timetable that owns its records and grows as they are pushed.
///
/// The records are checked by each query.
///
/// ```
/// use startrain::{Meal, OwnedTimetable, Train};
///
/// let mut owned = OwnedTimetable::new();
/// owned.push_planet(20)?;
/// owned.push_planet(30)?;
/// owned.push_train(Train { from: 0, to: 1, departs: 1, arrives: 15, fare: 10 })?;
/// owned.push_meal(Meal { opens: 16, closes: 19 })?;
/// assert_eq!(startrain::solve(owned.as_timetable())?, Some(40));
/// # Ok::<(), startrain::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OwnedTimetable {
    prices: Vec<u32>,
    trains: Vec<Train>,
    meals: Vec<Meal>,
}

impl OwnedTimetable {
    /// An empty timetable.
    pub const fn new() -> Self {
        Self { prices: Vec::new(), trains: Vec::new(), meals: Vec::new() }
    }

    /// Adds the next planet, with the price of a meal there.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`] if the list cannot grow.
    #[inline]
    pub fn push_planet(&mut self, price: u32) -> Result<(), Error> {
        push(&mut self.prices, price)
    }

    /// Adds the next train.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`] if the list cannot grow.
    #[inline]
    pub fn push_train(&mut self, train: Train) -> Result<(), Error> {
        push(&mut self.trains, train)
    }

    /// Adds the next meal.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`] if the list cannot grow.
    #[inline]
    pub fn push_meal(&mut self, meal: Meal) -> Result<(), Error> {
        push(&mut self.meals, meal)
    }

    /// Removes every record, and keeps the memory.
    pub fn clear(&mut self) {
        self.prices.clear();
        self.trains.clear();
        self.meals.clear();
    }

    /// Borrows the records, to ask about them.
    pub fn as_timetable(&self) -> Timetable<'_> {
        Timetable::new(&self.prices, &self.trains, &self.meals)
    }

    /// Makes room for exactly so many more records, unless that is past the limit.
    pub(crate) fn reserve(
        &mut self,
        planets: usize,
        trains: usize,
        meals: usize,
    ) -> Result<(), Error> {
        Size::new(planets, trains, meals)?;
        self.prices.try_reserve_exact(planets).map_err(|_| no_memory::<u32>(planets))?;
        self.trains.try_reserve_exact(trains).map_err(|_| no_memory::<Train>(trains))?;
        self.meals.try_reserve_exact(meals).map_err(|_| no_memory::<Meal>(meals))
    }
}

/// Copies the records. Like `clone`, and unlike a push, it aborts if there is no memory for them.
///
/// ```
/// use startrain::{OwnedTimetable, Timetable};
///
/// let timetable = Timetable::new(&[20, 30], &[], &[]);
/// assert_eq!(OwnedTimetable::from(timetable).as_timetable(), timetable);
/// ```
impl From<Timetable<'_>> for OwnedTimetable {
    fn from(timetable: Timetable<'_>) -> Self {
        let (prices, trains, meals) = (timetable.prices(), timetable.trains(), timetable.meals());
        Self { prices: prices.into(), trains: trains.into(), meals: meals.into() }
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for OwnedTimetable {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.as_timetable().format(f);
    }
}

#[inline]
fn push<T>(list: &mut Vec<T>, record: T) -> Result<(), Error> {
    // The second test shows the compiler that the push cannot fail.
    if list.try_reserve(1).is_err() || list.len() == list.capacity() {
        return Err(no_memory::<T>(list.len() + 1));
    }
    list.push(record);
    Ok(())
}

fn no_memory<T>(len: usize) -> Error {
    Error::OutOfMemory { bytes: len as u64 * size_of::<T>() as u64 }
}
