//! Ways to make a case smaller. None knows whether the solution still fails on the result.

use std::ops::Range;

use startrain::{Query, Train};

use crate::contest::cases::Instance;

/// A kind of record, of which many neighbours can be removed from a case at once.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// Planets that no train serves.
    IdlePlanets,
    /// Legs of the best journey, with all that happens during them.
    Legs,
    /// Trains that the best journey does not take.
    SpareTrains,
    Meals,
    Trains,
    /// Planets between the first and the last, with their trains.
    Planets,
}

impl Part {
    pub const ALL: [Self; 6] = [
        Self::Legs,
        Self::SpareTrains,
        Self::Meals,
        Self::IdlePlanets,
        Self::Trains,
        Self::Planets,
    ];

    /// The numbers of the planets, trains or meals, with neighbours in time next to each other.
    pub fn list(self, instance: &Instance) -> Vec<u32> {
        let Instance { prices, trains, meals } = instance;
        let mut by_time = Vec::from_iter(0..trains.len() as u32);
        by_time.sort_by_key(|&train| trains[train as usize].arrives);
        match self {
            Self::Planets => (1..instance.last_planet()).collect(),
            Self::IdlePlanets => {
                let served = marks(prices.len(), trains.iter().flat_map(|t| [t.from, t.to]));
                (1..instance.last_planet()).filter(|&planet| !served[planet as usize]).collect()
            }
            Self::Trains => by_time,
            // With no journey, trains that follow each other in time may still form a route.
            Self::Legs => journey(instance).unwrap_or(by_time),
            Self::SpareTrains => {
                let taken = marks(trains.len(), journey(instance).unwrap_or_default());
                by_time.into_iter().filter(|&train| !taken[train as usize]).collect()
            }
            Self::Meals => {
                let mut by_time = Vec::from_iter(0..meals.len() as u32);
                by_time.sort_by_key(|&meal| meals[meal as usize].opens);
                by_time
            }
        }
    }

    /// The case without a `run`, not empty, of what [`list`](Self::list) returned.
    pub fn remove(self, instance: &Instance, list: &[u32], run: Range<usize>) -> Option<Instance> {
        let (mut smaller, gone) = (instance.clone(), &list[run.clone()]);
        match self {
            Self::IdlePlanets | Self::Planets => remove_planets(&mut smaller, gone),
            Self::SpareTrains | Self::Trains => remove(&mut smaller.trains, gone),
            Self::Meals => remove(&mut smaller.meals, gone),
            Self::Legs => return skip_legs(smaller, list, run),
        }
        Some(smaller)
    }
}

fn journey(instance: &Instance) -> Option<Vec<u32>> {
    let (mut trains, mut meals) = (vec![], vec![]);
    let found = Query::new(instance.timetable()).itinerary(&mut vec![], &mut trains, &mut meals);
    Some(found.ok()??.trains().into())
}

fn marks(len: usize, marked: impl IntoIterator<Item = u32>) -> Vec<bool> {
    let mut marks = vec![false; len];
    marked.into_iter().for_each(|index| marks[index as usize] = true);
    marks
}

fn remove<T>(records: &mut Vec<T>, gone: &[u32]) {
    let mut is_gone = marks(records.len(), gone.iter().copied()).into_iter();
    records.retain(|_| is_gone.next() == Some(false));
}

/// Removes the planets that are `gone`, which is sorted, and their trains.
fn remove_planets(instance: &mut Instance, gone: &[u32]) {
    remove(&mut instance.prices, gone);
    instance.reroute(|planet| gone.binary_search(&planet).err().map(|below| planet - below as u32));
}

/// Makes one planet of those where a run of legs starts and ends, and clears the time between.
fn skip_legs(mut instance: Instance, legs: &[u32], run: Range<usize>) -> Option<Instance> {
    let leg = |index: usize| legs.get(index).map(|&train| instance.trains[train as usize]);
    let (first, last) = (leg(run.start)?, leg(run.end - 1)?);
    let after = run.start.checked_sub(1).and_then(leg).map_or(0, |before| before.arrives);
    let until = if run.end == legs.len() { u32::MAX } else { last.arrives };

    instance.trains.retain(|train| train.arrives <= after || until < train.arrives);
    instance.meals.retain(|meal| meal.opens <= after || until < meal.opens);
    match run.end == legs.len() {
        _ if first.from == last.to => Some(instance),
        true => merge(instance, first.from, last.to),
        false => merge(instance, last.to, first.from),
    }
}

/// Makes one planet of two, with the price of the `kept` one. The two ends cannot merge.
pub fn merge(mut instance: Instance, kept: u32, other: u32) -> Option<Instance> {
    let is_end = |planet| planet == 0 || planet == instance.last_planet();
    let (stays, goes) = if is_end(other) { (other, kept) } else { (kept, other) };
    if is_end(goes) || stays == goes {
        return None;
    }
    instance.prices[stays as usize] = instance.prices[kept as usize];
    instance.reroute(|planet| Some(if planet == goes { stays } else { planet }));
    remove_planets(&mut instance, &[goes]);
    Some(instance)
}

/// Makes one train of two that connect, for both fares.
pub fn join(mut instance: Instance, first: u32, second: u32) -> Option<Instance> {
    let before = *instance.trains.get(first as usize)?;
    let after = instance.trains.get_mut(second as usize)?;
    if before.to != after.from || before.arrives > after.departs {
        return None;
    }
    *after =
        Train { to: after.to, arrives: after.arrives, fare: before.fare + after.fare, ..before };
    instance.trains.remove(first as usize);
    Some(instance)
}

/// Every price and fare.
pub fn amounts(instance: &mut Instance) -> impl Iterator<Item = &mut u32> {
    instance.prices.iter_mut().chain(instance.trains.iter_mut().map(|train| &mut train.fare))
}
