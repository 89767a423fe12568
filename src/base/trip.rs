//! Where and when the travellers want to go.

use super::timetable::{Meal, Train};
use super::units::Planet;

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

    /// When a meal opens for travellers who only start now, or `None` if it is over.
    #[inline]
    pub(crate) fn opening(&self, meal: &Meal) -> Option<u32> {
        (self.start <= meal.closes).then_some(self.start.max(meal.opens))
    }

    /// The time by which a meal takes its position. Think of the journey's start as an arrival at
    /// time 0, and of every train as arriving later: only a meal that is over has opened by then.
    #[inline]
    pub(crate) fn opening_key(&self, meal: &Meal) -> u32 {
        self.opening(meal).map_or(0, |opens| opens.max(1))
    }
}
