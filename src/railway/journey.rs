//! A journey on a railway, as it is handed to the caller.

use super::image::{Call, Railway, Run, Station};
use crate::engine::meal::Meal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Means {
    Walk,
    Ride(Run),
    /// A ride that is boarded by a timed transfer.
    Promised(Run),
    Seated(Run),
}

/// A stretch on one run, from one of its calls to any later one, or else a walk.
///
/// Its [calls](Railway::calls) lead to the headsign and the platforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Leg {
    pub(super) means: Means,
    /// The first and the last call, counted from 0 within the run.
    pub(super) calls: [u16; 2],
    pub(super) from: Station,
    pub(super) to: Station,
    pub(super) departs: u32,
    pub(super) arrives: u32,
    pub(super) fare: u64,
    /// When the stay after it begins, if a ride follows, and what a meal costs there.
    pub(super) stays_from: u32,
    pub(super) meal_price: u32,
}

impl Leg {
    /// A value to fill an array with, also in a `const` or `static`.
    pub const BLANK: Self = Self {
        means: Means::Walk,
        calls: [0; 2],
        from: Station(0),
        to: Station(0),
        departs: 0,
        arrives: 0,
        fare: 0,
        stays_from: 0,
        meal_price: 0,
    };

    /// The run to ride, or `None` for a walk.
    pub const fn run(&self) -> Option<Run> {
        match self.means {
            Means::Walk => None,
            Means::Ride(run) | Means::Promised(run) | Means::Seated(run) => Some(run),
        }
    }

    /// Whether the travellers stay on board from the leg before, as one run becomes the next. That
    /// is no change and no new ride, though the feed may name another station for it.
    pub const fn is_seated(&self) -> bool {
        matches!(self.means, Means::Seated(_))
    }

    /// Whether the change into it is a timed transfer: one that the feed promises, and that the
    /// travellers could not otherwise make.
    pub const fn is_promised(&self) -> bool {
        matches!(self.means, Means::Promised(_))
    }

    /// Where it begins.
    pub const fn from(&self) -> Station {
        self.from
    }

    /// Where it ends.
    pub const fn to(&self) -> Station {
        self.to
    }

    /// When it begins. A walk to the first train ends as that departs, and any other begins as
    /// a ride ends.
    pub const fn departs(&self) -> u32 {
        self.departs
    }

    /// When it ends.
    pub const fn arrives(&self) -> u32 {
        self.arrives
    }

    /// The fare for boarding, unless the leg is seated, plus that of each hop. A walk is free.
    pub const fn fare(&self) -> u64 {
        self.fare
    }
}

impl Default for Leg {
    fn default() -> Self {
        Self::BLANK
    }
}

impl Railway<'_> {
    /// The calls of a leg, from the one where it begins to the one where it ends. A walk has none.
    ///
    /// The first has the [headsign](Self::headsign) and the [platform](Self::platform) to look for.
    pub fn calls(&self, leg: &Leg) -> impl Iterator<Item = Call> + use<'_> {
        let [first, last] = leg.calls.map(usize::from);
        let calls = leg.run().map(|run| self.calls_of(run).take(last + 1).skip(first));
        calls.into_iter().flatten()
    }
}

/// A meal that must be bought while waiting at a station.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PaidMeal {
    window: Meal,
    station: Station,
    price: u32,
}

impl PaidMeal {
    /// The meal, as the question has it. All of this window is spent at the station.
    pub const fn window(&self) -> Meal {
        self.window
    }

    /// Where it is eaten.
    pub const fn station(&self) -> Station {
        self.station
    }

    /// What it costs, which is more than 0.
    pub const fn price(&self) -> u32 {
        self.price
    }
}

/// The best journey. It borrows the railway, the meals and the list of legs, but not the arena.
///
/// To keep a journey in a struct, copy its [legs](Self::legs), which borrow nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Journey<'a> {
    pub(super) cost: u64,
    pub(super) arrives: u32,
    pub(super) legs: &'a [Leg],
    pub(super) meals: &'a [Meal],
}

impl<'a> Journey<'a> {
    /// The total of fares and meals.
    pub const fn cost(&self) -> u64 {
        self.cost
    }

    /// When the travellers leave the origin.
    pub const fn departs(&self) -> u32 {
        match self.legs {
            [first, ..] => first.departs,
            [] => self.arrives,
        }
    }

    /// The number of trains boarded. Staying seated and walking do not count.
    pub fn rides(&self) -> usize {
        self.legs
            .iter()
            .filter(|leg| matches!(leg.means, Means::Ride(_) | Means::Promised(_)))
            .count()
    }

    /// When the travellers reach the destination. With no legs, that is the start time, or for
    /// [`Question::arriving`](super::Question::arriving) the deadline.
    pub const fn arrives(&self) -> u32 {
        self.arrives
    }

    /// The legs, in travel order. There are none if the origin is the destination.
    pub const fn legs(&self) -> &'a [Leg] {
        self.legs
    }

    /// The meals that are paid for, stay by stay, and within a stay in the question's order.
    pub fn meals(&self) -> impl Iterator<Item = PaidMeal> + use<'a> {
        let Self { legs, meals, .. } = *self;
        let stays = legs.iter().zip(legs.iter().skip(1)).filter(|(leg, _)| leg.meal_price > 0);
        stays.flat_map(move |(leg, next)| {
            let is_inside =
                |meal: &&Meal| leg.stays_from < meal.opens && meal.closes < next.departs;
            let paid = |&window| PaidMeal { window, station: leg.to, price: leg.meal_price };
            meals.iter().filter(is_inside).map(paid)
        })
    }
}
