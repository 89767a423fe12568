//! Where each meal of a journey is eaten.

use core::hint::select_unpredictable;

use super::error::Abort;
use super::journey::{Place, Serving};
use super::table::Table;
use super::timetable::Meal;
use super::trip::Trip;
use super::units::Planet;

/// A train of the journey.
#[derive(Clone, Copy)]
pub(crate) struct Leg {
    pub train: u32,
    pub from: Planet,
    pub departs: u32,
}

/// Serves a meal on `next`, the first leg that has not arrived when the meal opens, if that departs
/// in time. Otherwise the whole window lies in the stay before it, or in the last one.
#[inline]
pub(crate) fn serve(
    meal: &Meal,
    next: Option<Leg>,
    trip: &Trip,
    prices: &[u32],
) -> Result<Serving, Abort> {
    let Some(time) = trip.opening(meal) else {
        return Ok(Serving { time: meal.opens, place: Place::Planet(trip.origin.0), price: 0 });
    };
    let on = |Planet(planet)| {
        Ok(Serving { time, place: Place::Planet(planet), price: *prices.at(planet)? })
    };
    let Some(Leg { train, from, departs }) = next else { return on(trip.destination) };
    let on_board = Serving { time: time.max(departs), place: Place::Train(train), price: 0 };
    Ok(select_unpredictable(departs <= meal.closes, on_board, on(from)?))
}
