//! Random messages about a model's runs, with every quirk that real ones have.

use std::ops::Range;

use crate::asking::{DAY, set_out};
use crate::common::instance::Rng;
use crate::feeds::message::{
    CANCELED, DELETED, Event, Message, NO_DATA, SKIPPED, StopTimeUpdate, TripUpdate,
};
use crate::rules::{Rules, Visit};

pub struct Reporter<'a> {
    pub rng: &'a mut Rng,
    rules: &'a Rules<'a>,
    /// When the message is made. Many events are moved to then.
    pub now: u32,
    /// Most delays are multiples of this, so that times tie.
    unit: i32,
    /// If set, nearly every time is put off by the first of these and rounded down to the second.
    /// That keeps links, and squeezes hops and waits to no time.
    warp: Option<[u32; 2]>,
}

impl<'a> Reporter<'a> {
    pub fn new(rng: &'a mut Rng, rules: &'a Rules<'a>) -> Self {
        let (now, unit) = (set_out(rng, rules, 600).1, rng.pick(&[1, 30, 60, 600, 3600]));
        let warp = [rng.skewed(0, 7200), rng.pick(&[1, 60, 300, 1800, 7200, 36_000])];
        Self { warp: (!rng.one_in(3)).then_some(warp), now, unit, rng, rules }
    }

    fn is_wild(&mut self) -> bool {
        self.warp.is_none() || self.rng.one_in(12)
    }

    /// Runs in any order, most of them on the days that questions ask about. Some come twice.
    pub fn runs(&mut self) -> Vec<Range<usize>> {
        let odds = if self.is_wild() { self.rng.pick(&[1, 2, 5]) } else { 1 };
        let mut runs = Vec::from_iter(self.rules.runs().filter(|run| {
            let is_asked = (5..=9).contains(&self.rules.visits[run.start].day);
            self.rng.one_in(if is_asked { odds } else { 4 * odds })
        }));
        let again = Vec::from_iter(runs.iter().filter(|_| self.rng.one_in(6)).cloned());
        runs.extend(again);
        self.rng.shuffle(&mut runs);
        runs
    }

    /// It often moves an event to the time of another of its run, or of a run that it leads into.
    pub fn delay(&mut self, run: &[Visit], planned: u32) -> i32 {
        let other = &run[self.rng.between(0, run.len() as u32 - 1) as usize];
        let until = |time: u32| time.wrapping_sub(planned) as i32;
        if let Some([later, step]) = self.warp
            && !self.is_wild()
        {
            return until((planned + later) / step * step);
        }
        match self.rng.between(0, 39) {
            0 => self.rng.pick(&[1, -1]) * (DAY + self.rng.between(0, 1)) as i32,
            1..8 => until(self.now),
            8..16 => until(other.seats.first().map_or(other, |&it| &self.rules.visits[it]).departs),
            _ => self.unit * (self.rng.between(0, 6) as i32 - 2),
        }
    }

    pub fn message(&mut self) -> Message {
        let trips = self.runs().into_iter().map(|run| self.trip(run)).collect();
        Message { made: (!self.rng.one_in(4)).then_some(self.now), trips }
    }

    fn maybe<T: Copy>(&mut self, chances: u32, items: &[T]) -> Option<T> {
        (self.is_wild() && self.rng.one_in(chances)).then(|| self.rng.pick(items))
    }

    fn trip(&mut self, run: Range<usize>) -> TripUpdate {
        let (rules, model) = (self.rules, self.rules.model);
        let (visits, first) = (&rules.visits[run.clone()], &rules.visits[run.start]);
        let (date, sets_out) = (model.dates[first.day], first.starts - rules.days[first.day]);
        let odds = self.maybe(2, &[2, 4]).unwrap_or(1);
        let mut calls = Vec::from_iter(visits.iter().filter(|_| self.rng.one_in(odds)));
        if self.rng.one_in(10) {
            self.rng.shuffle(&mut calls);
        }
        let delay = self.delay(visits, first.departs).clamp(-(DAY as i32), DAY as i32);
        let mut update = TripUpdate {
            trip: self.maybe(30, &[model.trips.len()]).unwrap_or(first.trip),
            start_time: self.maybe(10, &[None, Some(sets_out + 1)]).unwrap_or(Some(sets_out)),
            start_date: self.maybe(8, &[date.tomorrow().unwrap()]).or(Some(date)),
            relationship: self
                .maybe(3, &[0, 0, 0, 0, CANCELED, CANCELED, CANCELED, DELETED, 1, 2, 5, 6, 8]),
            delay: self.maybe(4, &[delay]),
            calls: calls.into_iter().map(|visit| self.call(visits, visit)).collect(),
        };
        // The rules do not say which of two runs that are as near is meant.
        let distance = |run: &_| rules.distance_to(run, self.now.into());
        let mut distances = Vec::from_iter(rules.namesakes(&update).iter().map(distance));
        distances.sort_unstable();
        if distances.first() != distances.get(1)
            && self.rng.one_in(if distance(&run) < DAY.into() { 2 } else { 20 })
        {
            update.start_date = None;
        }
        update
    }

    fn call(&mut self, run: &[Visit], visit: &Visit) -> StopTimeUpdate {
        let model = self.rules.model;
        let stops = 0..model.stops.len() as u32;
        let mut stops = Vec::from_iter(stops.filter(|&it| model.station(it) == visit.station));
        stops.extend(self.maybe(3, &[0, 1, run[0].stop, model.stops.len() as u32]));
        let sequence = model.trips[visit.trip].sequence(visit.place);
        let sequence = self.maybe(10, &[0, 1, sequence + 1, u32::MAX]).unwrap_or(sequence);
        let stop = self.maybe(3, &stops).unwrap_or(visit.stop);
        let (sequence, stop) = self
            .maybe(2, &[(Some(sequence), None), (None, Some(stop))])
            .unwrap_or((Some(sequence), Some(stop)));
        let events = visit.planned.map(|planned| {
            let delay = self.delay(run, planned);
            let time = Some(i64::from(planned) + i64::from(delay));
            match self.rng.between(0, 19) {
                0..6 if self.is_wild() => Event::default(),
                0..11 => Event { delay: Some(delay), time: self.maybe(4, &[0]) },
                11 if self.is_wild() => {
                    Event { delay: self.maybe(2, &[i32::MIN, i32::MAX]), time: None }
                }
                _ => Event { delay: self.maybe(4, &[77]), time },
            }
        });
        let relationship = self.maybe(3, &[0, 0, SKIPPED, SKIPPED, NO_DATA]);
        StopTimeUpdate {
            sequence,
            stop,
            assigned_stop: self.maybe(5, &stops),
            relationship,
            events,
        }
    }
}
