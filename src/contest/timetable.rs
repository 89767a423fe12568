//! The problem's data and the rules that it must follow: a timetable, and a trip through it.

use super::error::{Error, Item};
use crate::engine::index::within_limit;
use crate::engine::progress::{Progress, Steps};

/// The task calls a station a planet.
pub(crate) use crate::engine::index::Station as Planet;
use crate::engine::meal::Meal;

/// One train. It has the layout of a C struct of five `uint32_t`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Train {
    /// The planet that it leaves.
    pub from: u32,
    /// The planet that it reaches, which may be the same.
    pub to: u32,
    /// When it leaves.
    pub departs: u32,
    /// When it arrives, which must be later than `departs`.
    pub arrives: u32,
    /// What a ticket costs.
    pub fare: u32,
}

impl Train {
    /// Checks this train as number `train` of a timetable with `planets` planets.
    #[inline]
    pub(crate) const fn validate(&self, train: u32, planets: u32) -> Result<(), Error> {
        let Self { from, to, departs, arrives, .. } = *self;
        if from >= planets || to >= planets {
            let planet = if from >= planets { from } else { to };
            Err(Error::UnknownPlanet { train, planet, planets })
        } else if arrives <= departs {
            Err(Error::TrainTimes { train, departs, arrives })
        } else {
            Ok(())
        }
    }
}

impl Meal {
    /// Checks this meal as number `meal` of a timetable.
    #[inline]
    pub(crate) const fn validate(&self, meal: u32) -> Result<(), Error> {
        let Self { opens, closes } = *self;
        if closes < opens { Err(Error::MealTimes { meal, opens, closes }) } else { Ok(()) }
    }
}

/// A borrowed, read-only problem: the price of a meal on each planet, the trains and the meals.
///
/// Trains and meals may be in any order. Times, fares and prices may be any `u32`.
///
/// ```
/// use startrain::{Meal, Timetable, Train};
///
/// const TIMETABLE: Timetable = Timetable::new(
///     &[20, 40],
///     &[Train { from: 0, to: 1, departs: 18, arrives: 40, fare: 40 }],
///     &[Meal { opens: 16, closes: 19 }],
/// );
/// assert_eq!(TIMETABLE.prices().len(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timetable<'a> {
    prices: &'a [u32],
    trains: &'a [Train],
    meals: &'a [Meal],
}

impl<'a> Timetable<'a> {
    /// A timetable with one planet for each of `prices`.
    ///
    /// Nothing is checked yet: every [`Query`](crate::Query) does that first, and
    /// [`validate`](Self::validate) can at compile time.
    pub const fn new(prices: &'a [u32], trains: &'a [Train], meals: &'a [Meal]) -> Self {
        Self { prices, trains, meals }
    }

    /// The price of a meal on each planet.
    pub const fn prices(&self) -> &'a [u32] {
        self.prices
    }

    /// The trains.
    pub const fn trains(&self) -> &'a [Train] {
        self.trains
    }

    /// The meals.
    pub const fn meals(&self) -> &'a [Meal] {
        self.meals
    }

    /// Checks every rule. For a `const` timetable, this can be done at compile time:
    ///
    /// ```
    /// # use startrain::{Meal, Timetable};
    /// const TIMETABLE: Timetable = Timetable::new(&[20], &[], &[Meal { opens: 16, closes: 19 }]);
    /// const _: () = assert!(TIMETABLE.validate().is_ok());
    /// ```
    ///
    /// ```compile_fail,E0080
    /// # use startrain::{Meal, Timetable};
    /// const TIMETABLE: Timetable = Timetable::new(&[20], &[], &[Meal { opens: 19, closes: 16 }]);
    /// const _: () = assert!(TIMETABLE.validate().is_ok());
    /// ```
    ///
    /// Beyond some 300,000 trains and meals, that constant needs
    /// `#[allow(long_running_const_eval)]`.
    ///
    /// # Errors
    ///
    /// The first rule broken: [`Error::TooMany`], [`Error::NoPlanets`], [`Error::UnknownPlanet`],
    /// [`Error::TrainTimes`] or [`Error::MealTimes`].
    pub const fn validate(&self) -> Result<(), Error> {
        let planets = match self.size() {
            Ok(size) => size.planets,
            Err(error) => return Err(error),
        };
        let (mut trains, mut meals, mut result) = (self.trains, self.meals, Ok(()));
        while let ([train, later @ ..], Ok(())) = (trains, result) {
            result = train.validate((self.trains.len() - trains.len()) as u32, planets);
            trains = later;
        }
        while let ([meal, later @ ..], Ok(())) = (meals, result) {
            result = meal.validate((self.meals.len() - meals.len()) as u32);
            meals = later;
        }
        result
    }

    /// The same checks, a step at a time, which a `const fn` cannot take.
    pub(crate) fn validate_in(&self, steps: &mut Steps<impl Progress>) -> Result<Size, Error> {
        let size = self.size()?;
        for (train, index) in self.trains.iter().zip(0..) {
            steps.take()?;
            train.validate(index, size.planets)?;
        }
        for (meal, index) in self.meals.iter().zip(0..) {
            steps.take()?;
            meal.validate(index)?;
        }
        Ok(size)
    }

    #[inline]
    const fn size(&self) -> Result<Size, Error> {
        match Size::new(self.prices.len(), self.trains.len(), self.meals.len()) {
            Ok(Size { planets: 0, .. }) => Err(Error::NoPlanets),
            size => size,
        }
    }
}

/// The three counts of a timetable, each within the limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub planets: u32,
    pub trains: u32,
    pub meals: u32,
}

impl Size {
    pub(crate) const fn new(planets: usize, trains: usize, meals: usize) -> Result<Self, Error> {
        match (within_limit(planets), within_limit(trains), within_limit(meals)) {
            (Some(planets), Some(trains), Some(meals)) => Ok(Self { planets, trains, meals }),
            (None, _, _) => Err(Error::TooMany { item: Item::Planet, count: planets }),
            (_, None, _) => Err(Error::TooMany { item: Item::Train, count: trains }),
            (_, _, None) => Err(Error::TooMany { item: Item::Meal, count: meals }),
        }
    }
}

/// The options of a query, once they are known to be valid.
#[derive(Clone, Copy)]
pub(crate) struct Trip {
    pub origin: Planet,
    /// [`Trip::EVERYWHERE`] if every planet is of interest.
    pub destination: Planet,
    pub start: u32,
    pub deadline: u32,
}

impl Trip {
    pub(crate) const EVERYWHERE: Planet = Planet(u32::MAX);

    /// Whether a train lies between the start and the deadline.
    #[inline]
    pub(crate) fn allows(&self, train: &Train) -> bool {
        (self.start <= train.departs) & (train.arrives <= self.deadline)
    }
}
