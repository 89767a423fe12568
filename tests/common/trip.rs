//! A question, and what its start and deadline mean to the oracles.

use startrain::{Meal, Query, Timetable, Train};

/// A cost, and the trains to take.
pub type Journey = (u64, Vec<u32>);

#[derive(Clone, Copy, Debug)]
pub struct Trip {
    pub from: u32,
    pub to: u32,
    pub at: u32,
    pub by: u32,
}

impl Trip {
    /// From time 0, with no deadline.
    pub fn between(from: u32, to: u32) -> Self {
        Self { from, to, at: 0, by: u32::MAX }
    }

    pub fn query(self, timetable: Timetable<'_>) -> Query<'_> {
        Query::new(timetable).from(self.from).to(self.to).at(self.at).by(self.by)
    }

    /// The trains that may be taken, with their numbers.
    pub fn trains(self, timetable: Timetable<'_>) -> Vec<(Train, u32)> {
        let allowed =
            |(train, _): &(Train, u32)| self.at <= train.departs && train.arrives <= self.by;
        timetable.trains().iter().copied().zip(0..).filter(allowed).collect()
    }

    /// What is left of the meals that are not over.
    pub fn meals(self, timetable: Timetable<'_>) -> Vec<Meal> {
        let left = timetable.meals().iter().filter(|meal| self.at <= meal.closes);
        left.map(|&meal| Meal { opens: meal.opens.max(self.at), ..meal }).collect()
    }
}
