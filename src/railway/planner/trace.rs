//! Traces a journey's legs from the last back, with one more pass for each ride before the last.
//!
//! No trail is kept, so that the arena need not grow with the journey or with the time searched.
//! These passes are short: each runs from the time of leaving until the boarding that it explains,
//! and starts only the runs that the first pass found of use.

use core::mem;

use super::pass::{Found, Goal, Pass, Ride};
use super::runs::Via;
use crate::engine::error::Invariant;
use crate::railway::error::{PassError, RailwayError};
use crate::railway::image::{Call, Station};
use crate::railway::journey::{Leg, Means};
use crate::railway::question::{Question, Tariff};
use crate::railway::slices::reverse;
use crate::railway::units::Place;

pub(super) struct Trace<'a> {
    /// The legs, from the last back. Those that do not fit are still counted.
    legs: &'a mut [Leg],
    count: usize,
    /// Where the earliest of them begins, and whether the travellers stay seated into it.
    reached: Station,
    is_seated: bool,
    /// The cost of what is still to be traced, once the first pass has found it.
    cost: Option<u64>,
}

impl<'a> Trace<'a> {
    pub(super) fn new(legs: &'a mut [Leg], destination: Station) -> Self {
        Self { legs, count: 0, reached: destination, is_seated: false, cost: None }
    }

    /// Adds the legs that a pass has found. Says whether they begin the journey, and otherwise
    /// starts the pass that seeks the ride before them.
    pub(super) fn extend(&mut self, pass: &mut Pass<'_, impl Tariff>) -> Result<bool, PassError> {
        let found =
            pass.found().filter(|found| self.cost.is_none_or(|it| it == found.score.cost()));
        let Found { score, arrives, last } = *found.ok_or(PassError::TariffChanged)?;
        let Question { railway, from, order, .. } = *pass.question();
        let Some(Ride { rider, end }) = last else {
            self.add_walk(pass, from, pass.question().leaves(score), arrives);
            return Ok(true);
        };
        if !self.is_seated {
            self.add_walk(pass, end.station(), end.arrives, arrives);
        }

        let mut calls = railway.calls_of(end.run());
        let boarding = calls.find(|call| call.cursor.place == rider.place).or_broken()?;
        let means = match rider.via() {
            Via::Link(passage) if railway.is_seated(passage.link()) => Means::Seated(end.run()),
            Via::Link(_) => Means::Promised(end.run()),
            _ => Means::Ride(end.run()),
        };
        let is_seated = matches!(means, Means::Seated(_));
        let fare = fare(pass.question(), &boarding, end.cursor.place, is_seated);
        let fare = fare.ok_or(PassError::TariffChanged)?;
        self.add_ride(pass, &boarding, &end, fare, means);

        let mut paid = fare;
        let goal = match rider.via() {
            Via::Origin => None,
            Via::Link(passage) => Some(Goal::Link(passage)),
            Via::Stay(position) => {
                if let Some(stays) = pass.stays() {
                    let meals = stays.meals_before(position, boarding.departs);
                    paid += u64::from(meals) * u64::from(stays.price(boarding.station()));
                }
                Some(Goal::Stay(boarding.station(), position))
            }
        };
        let before = rider.score.before_paying(paid).ok_or(PassError::TariffChanged)?;
        self.cost = Some(before.cost());
        match goal {
            Some(goal) => {
                let before = if is_seated { before } else { order.before_ride(before) };
                pass.seek(goal, boarding.departs, before)?;
            }
            None if before.cost() > 0 => return Err(PassError::TariffChanged),
            None => self.add_walk(pass, from, pass.question().leaves(before), boarding.departs),
        }
        Ok(goal.is_none())
    }

    /// The legs in travel order, and the room that is left after them.
    pub(super) fn finish(&mut self) -> Result<(&'a [Leg], &'a mut [Leg]), RailwayError> {
        let too_many = RailwayError::TooManyLegs { needed: self.count, given: self.legs.len() };
        let (legs, room) =
            mem::take(&mut self.legs).split_at_mut_checked(self.count).ok_or(too_many)?;
        reverse(legs);
        Ok((legs, room))
    }

    /// Adds the walk that leads to the legs so far, unless they begin at that very station.
    fn add_walk(
        &mut self,
        pass: &Pass<'_, impl Tariff>,
        from: Station,
        departs: u32,
        arrives: u32,
    ) {
        let to = self.reached;
        if from != to {
            self.add(pass, Leg { from, to, departs, arrives, stays_from: arrives, ..Leg::BLANK });
        }
    }

    fn add_ride(
        &mut self,
        pass: &Pass<'_, impl Tariff>,
        boarding: &Call,
        end: &Call,
        fare: u64,
        means: Means,
    ) {
        let (question, from, to) = (pass.question(), boarding.station(), end.station());
        let (departs, arrives) = (boarding.departs, end.arrives);
        let calls = [boarding, end].map(|call| question.railway.call_number(&call.cursor) as u16);
        let stays_from = question.ready(arrives, question.railway.change_time(to));
        self.add(
            pass,
            Leg { means, calls, from, to, departs, arrives, fare, stays_from, meal_price: 0 },
        );
    }

    fn add(&mut self, pass: &Pass<'_, impl Tariff>, leg: Leg) {
        if let Some(slot) = self.legs.get_mut(self.count) {
            let stays = pass.stays().filter(|_| !self.is_seated);
            *slot = Leg { meal_price: stays.map_or(0, |stays| stays.price(leg.to)), ..leg };
        }
        self.count += 1;
        (self.reached, self.is_seated) = (leg.from, leg.is_seated());
    }
}

/// The fare from a boarding to the call at a later place, unless the tariff now forbids the ride.
fn fare(
    question: &Question<'_, impl Tariff>,
    boarding: &Call,
    place: Place,
    is_seated: bool,
) -> Option<u64> {
    let (run, mut station, mut departs) = (boarding.run(), boarding.station(), boarding.departs);
    let mut fare =
        if is_seated { 0 } else { question.tariff.boarding(run, station, departs)?.into() };
    for call in question.railway.calls_after(boarding).take_while(|call| call.cursor.place <= place)
    {
        fare += u64::from(question.tariff.hop(run, station, call.station(), departs)?);
        (station, departs) = (call.station(), call.departs);
    }
    Some(fare)
}
