//! A journey as it is handed to the caller, and where each of its meals is eaten.

use core::hint::select_unpredictable;

use super::timetable::{Planet, Trip};
use crate::engine::error::EngineError;
use crate::engine::meal::Meal;
use crate::engine::memory::Table;

/// Where a meal is eaten.
///
/// It has the layout of a C struct of two `uint32_t`: 0 for a train or 1 for a planet, then the
/// index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u32)]
pub enum Place {
    /// On board this train.
    Train(u32) = 0,
    /// On this planet.
    Planet(u32) = 1,
}

/// When and where one meal is eaten. It has the layout of a C struct of its fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Serving {
    /// The first instant at which it can be had in this place. It is on a train if it can be, even
    /// where a planet's meals are free too.
    ///
    /// A meal that is over at the [start](crate::Query::at) is listed at its opening time, on the
    /// origin, for a price of 0.
    pub time: u32,
    /// Where the travellers are at that time.
    pub place: Place,
    /// What it costs: 0 on a train.
    pub price: u32,
}

impl Serving {
    /// A value to fill an array with, also in a `const` or `static`. All its bytes are zero.
    pub const BLANK: Self = Self { time: 0, place: Place::Train(0), price: 0 };
}

impl Default for Serving {
    fn default() -> Self {
        Self::BLANK
    }
}

/// The best journey, borrowed from the buffers given to
/// [`Query::itinerary`](crate::Query::itinerary).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Itinerary<'a> {
    pub(crate) cost: u64,
    pub(crate) trains: &'a [u32],
    pub(crate) meals: &'a [Serving],
}

impl<'a> Itinerary<'a> {
    /// The total of fares and meals.
    pub const fn cost(&self) -> u64 {
        self.cost
    }

    /// The trains to take, in travel order, as indices into the timetable.
    pub const fn trains(&self) -> &'a [u32] {
        self.trains
    }

    /// One serving for each meal, in the timetable's order.
    pub const fn meals(&self) -> &'a [Serving] {
        self.meals
    }
}

/// A train of the journey.
#[derive(Clone, Copy)]
pub(crate) struct Boarding {
    pub train: u32,
    pub from: Planet,
    pub departs: u32,
}

/// Serves a meal on `next`, the first leg that has not arrived when the meal opens, if that departs
/// in time. Otherwise the whole window lies in the stay before it, or in the last one.
#[inline]
pub(crate) fn serve(
    meal: &Meal,
    next: Option<Boarding>,
    trip: &Trip,
    prices: &[u32],
) -> Result<Serving, EngineError> {
    let Some(time) = meal.opening(trip.start) else {
        return Ok(Serving { time: meal.opens, place: Place::Planet(trip.origin.0), price: 0 });
    };
    let on = |Planet(planet)| {
        Ok(Serving { time, place: Place::Planet(planet), price: *prices.at(planet)? })
    };
    let Some(Boarding { train, from, departs }) = next else { return on(trip.destination) };
    let on_board = Serving { time: time.max(departs), place: Place::Train(train), price: 0 };
    Ok(select_unpredictable(departs <= meal.closes, on_board, on(from)?))
}
