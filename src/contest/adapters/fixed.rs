//! A timetable of fixed capacity, for firmware.

use heapless::Vec;

use crate::contest::error::{Error, Item};
use crate::contest::timetable::{Timetable, Train};
use crate::engine::meal::Meal;

/// A timetable that holds up to `PLANETS`, `TRAINS` and `MEALS` records inline.
///
/// Put a large one in a `static`: as a local variable it lies on the stack. The records are
/// checked by each query.
///
/// ```
/// use startrain::{Error, FixedTimetable, Query, Train};
/// use static_cell::ConstStaticCell;
///
/// static STORE: ConstStaticCell<FixedTimetable<2, 100, 10>> =
///     ConstStaticCell::new(FixedTimetable::new());
///
/// let store = STORE.take();
/// store.push_planet(20)?;
/// store.push_planet(30)?;
/// assert!(matches!(store.push_planet(40), Err(Error::NoRoom { needed: 3, given: 2, .. })));
/// store.push_train(Train { from: 0, to: 1, departs: 1, arrives: 15, fare: 10 })?;
/// assert_eq!(Query::new(store.as_timetable()).cost(&mut [0; 1024])?, Some(10));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FixedTimetable<const PLANETS: usize, const TRAINS: usize, const MEALS: usize> {
    prices: Vec<u32, PLANETS>,
    trains: Vec<Train, TRAINS>,
    meals: Vec<Meal, MEALS>,
}

impl<const PLANETS: usize, const TRAINS: usize, const MEALS: usize>
    FixedTimetable<PLANETS, TRAINS, MEALS>
{
    /// An empty timetable. In a `static`, it takes no flash.
    pub const fn new() -> Self {
        Self { prices: Vec::new(), trains: Vec::new(), meals: Vec::new() }
    }

    /// Adds the next planet, with the price of a meal there.
    ///
    /// # Errors
    ///
    /// [`Error::NoRoom`] if the list is full.
    pub fn push_planet(&mut self, price: u32) -> Result<(), Error> {
        push(&mut self.prices, price, Item::Planet)
    }

    /// Adds the next train.
    ///
    /// # Errors
    ///
    /// [`Error::NoRoom`] if the list is full.
    pub fn push_train(&mut self, train: Train) -> Result<(), Error> {
        push(&mut self.trains, train, Item::Train)
    }

    /// Adds the next meal.
    ///
    /// # Errors
    ///
    /// [`Error::NoRoom`] if the list is full.
    pub fn push_meal(&mut self, meal: Meal) -> Result<(), Error> {
        push(&mut self.meals, meal, Item::Meal)
    }

    /// Removes every record.
    pub fn clear(&mut self) {
        self.prices.clear();
        self.trains.clear();
        self.meals.clear();
    }

    /// Borrows the records, to ask about them.
    pub fn as_timetable(&self) -> Timetable<'_> {
        Timetable::new(&self.prices, &self.trains, &self.meals)
    }

    /// Checks that so many records fit in an empty timetable.
    pub(crate) fn fits(planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        let fits = |item, needed, given| {
            if needed <= given { Ok(()) } else { Err(Error::NoRoom { item, needed, given }) }
        };
        fits(Item::Planet, planets, PLANETS)?;
        fits(Item::Train, trains, TRAINS)?;
        fits(Item::Meal, meals, MEALS)
    }
}

/// Copies the records, or fails with [`Error::NoRoom`]. The copy is made on the stack.
///
/// ```
/// use startrain::{FixedTimetable, Timetable};
///
/// let timetable = Timetable::new(&[20, 30], &[], &[]);
/// assert_eq!(FixedTimetable::<4, 16, 4>::try_from(timetable)?.as_timetable(), timetable);
/// # Ok::<(), startrain::Error>(())
/// ```
impl<const PLANETS: usize, const TRAINS: usize, const MEALS: usize> TryFrom<Timetable<'_>>
    for FixedTimetable<PLANETS, TRAINS, MEALS>
{
    type Error = Error;

    fn try_from(timetable: Timetable<'_>) -> Result<Self, Error> {
        Ok(Self {
            prices: copy(timetable.prices(), Item::Planet)?,
            trains: copy(timetable.trains(), Item::Train)?,
            meals: copy(timetable.meals(), Item::Meal)?,
        })
    }
}

#[cfg(feature = "defmt")]
impl<const PLANETS: usize, const TRAINS: usize, const MEALS: usize> defmt::Format
    for FixedTimetable<PLANETS, TRAINS, MEALS>
{
    fn format(&self, f: defmt::Formatter<'_>) {
        self.as_timetable().format(f);
    }
}

fn copy<T: Copy, const N: usize>(records: &[T], item: Item) -> Result<Vec<T, N>, Error> {
    Vec::from_slice(records).map_err(|_| Error::NoRoom { item, needed: records.len(), given: N })
}

fn push<T, const N: usize>(list: &mut Vec<T, N>, record: T, item: Item) -> Result<(), Error> {
    list.push(record).map_err(|_| Error::NoRoom { item, needed: N + 1, given: N })
}
