//! The best journey by its definition: Dijkstra's algorithm over every way from one hop to another.
//! It knows only the [`Rules`] of a model, and nothing of images, turns or queues.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use startrain::Meal;

use crate::rules::{Rules, Visit};

/// A question, in the model's own numbers.
#[derive(Clone, Debug)]
pub struct Asked {
    pub from: u32,
    pub to: u32,
    pub at: u32,
    pub by: u32,
    pub is_arriving: bool,
    pub change: u32,
    pub meals: Vec<Meal>,
    pub fares: Fares,
}

/// Prices that differ by run, station and time, up to a limit for each kind.
#[derive(Clone, Copy, Debug)]
pub struct Fares {
    pub boarding: u32,
    pub hop: u32,
    pub meal: u32,
    pub forbids: bool,
}

fn mix(a: u32, b: u32) -> u32 {
    (a.wrapping_mul(0x9E37_79B9) ^ b).wrapping_mul(0x85EB_CA6B) >> 16
}

impl Fares {
    pub fn boarding(self, train: u32, starts: u32, station: u32, departs: u32) -> Option<u32> {
        let is_cancelled = self.forbids && mix(train, starts).is_multiple_of(5);
        (!is_cancelled).then_some(mix(train + departs / 7200, station) % (self.boarding + 1))
    }

    pub fn hop(self, train: u32, from: u32, to: u32, departs: u32) -> Option<u32> {
        let is_closed = self.forbids && mix(from + departs, to).is_multiple_of(9);
        (!is_closed).then_some(mix(train % 2 + from, to + departs / 7200) % (self.hop + 1))
    }

    pub fn meal(self, station: u32) -> u32 {
        mix(7, station) % (self.meal + 1)
    }
}

/// All that makes one journey better than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rating {
    pub cost: u64,
    pub arrives: u32,
    pub rides: u32,
    pub leaves: u32,
    pub walks: u32,
}

impl Rating {
    /// A table rounds a departure down and an arrival up.
    pub fn minutes(self) -> [u32; 2] {
        [self.leaves / 60, self.arrives.div_ceil(60)]
    }

    /// All that tells one good journey from another.
    pub fn shown(self) -> (u64, u32, u32, u32) {
        (self.cost, self.leaves / 60, self.arrives, self.rides)
    }
}

impl Asked {
    /// The least is the best.
    fn rank(&self, Rating { cost, arrives, rides, leaves, walks }: Rating) -> (u64, [u32; 4]) {
        let (first, third) = if self.is_arriving { (!leaves, arrives) } else { (arrives, !leaves) };
        (cost, [first, rides, third, walks])
    }

    /// Whether a journey, or none, fails to beat the best one.
    pub fn is_no_better(&self, journey: Option<Rating>, best: Option<Rating>) -> bool {
        journey.is_none_or(|it| best.is_some_and(|best| self.rank(best) <= self.rank(it)))
    }

    /// The question for the next journey, if the list goes on.
    pub fn after(mut self, journey: Rating) -> Option<Self> {
        match self.is_arriving {
            true => self.by = journey.arrives - 1,
            false => self.at = journey.leaves + 1,
        }
        Some(self).filter(|next| journey.rides > 0 && next.at <= next.by)
    }

    /// The seconds that the travellers take to another station, and 0 to the same.
    pub fn walk(&self, rules: &Rules<'_>, from: u32, to: u32) -> Option<u32> {
        if from == to { Some(0) } else { Some(rules.walk(from, to)?.max(self.change)) }
    }

    /// When the stay begins, if they may leave at one call and board at another. After a timed
    /// transfer, that may be later than the departure.
    pub fn change(&self, rules: &Rules<'_>, from: &Visit, to: &Visit) -> Option<u32> {
        if to.departs < from.arrives || !from.may_leave() || !to.may_board() {
            return None;
        }
        if from.station != to.station {
            let ready = from.arrives + self.walk(rules, from.station, to.station)?;
            return (ready <= to.departs).then_some(ready);
        }
        let ready = from.arrives + rules.change_time(to.station).max(self.change);
        let is_ordinary = ready <= to.departs && rules.may_change(to.station);
        (is_ordinary || (self.change <= 180 && rules.promise(from, to).is_some())).then_some(ready)
    }

    /// The meals that are paid for in a stay that ends with a departure, each with its price.
    pub fn paid_meals(&self, begins: u32, ends: &Visit) -> impl Iterator<Item = (Meal, u32)> {
        let is_free = [self.from, self.to].contains(&ends.station);
        let price = if is_free { 0 } else { self.fares.meal(ends.station) };
        let is_paid = move |it: &&Meal| price > 0 && begins < it.opens && it.closes < ends.departs;
        self.meals.iter().filter(is_paid).map(move |&meal| (meal, price))
    }

    pub fn boarding(&self, at: &Visit) -> Option<u64> {
        self.fares.boarding(at.train, at.starts, at.station, at.departs).map(u64::from)
    }

    pub fn hop(&self, from: &Visit, to: &Visit) -> Option<u64> {
        self.fares.hop(from.train, from.station, to.station, from.departs).map(u64::from)
    }

    pub fn best(&self, rules: &Rules<'_>) -> Option<Rating> {
        self.journeys(rules, |_, _| true).into_iter().min_by_key(|&it| self.rank(it))
    }

    /// The journeys that none beats, in the order of their list.
    pub fn good(&self, rules: &Rules<'_>) -> Vec<Rating> {
        let mut all = self.journeys(rules, |a, b| a.rides <= b.rides && a.leaves >= b.leaves);
        all.sort_by_key(|&it| {
            let [leaves, arrives] = it.minutes();
            (
                it.rides > 0,
                if self.is_arriving { [!arrives, !leaves] } else { [leaves, arrives] },
                it,
            )
        });
        all.dedup_by_key(|it| it.shown());
        all.iter().copied().filter(|&b| !all.iter().any(|&a| a != b && self.beats(a, b))).collect()
    }

    fn beats(&self, a: Rating, b: Rating) -> bool {
        let ([a_leaves, a_arrives], [b_leaves, b_arrives]) = (a.minutes(), b.minutes());
        let is_as_far =
            if self.is_arriving { a_arrives <= b_arrives } else { a_leaves >= b_leaves };
        let is_as_good = match a.rides {
            0 => (a.arrives - a.leaves).div_ceil(60) <= b_arrives - b_leaves,
            _ if (a.minutes(), a.rides) == (b.minutes(), b.rides) => a.arrives <= b.arrives,
            _ => a_leaves >= b_leaves && a_arrives <= b_arrives && a.rides <= b.rides,
        };
        b.rides > 0 && ((a.cost <= b.cost && is_as_good) || (a.cost < b.cost && is_as_far))
    }

    /// Every journey, but for those that are on board in a way that one of a better rank `covers`.
    fn journeys(&self, rules: &Rules<'_>, covers: fn(Rating, Rating) -> bool) -> Vec<Rating> {
        let (visits, mut journeys) = (&rules.visits, vec![]);
        if let Some(walk) =
            self.walk(rules, self.from, self.to).filter(|it| self.at + it <= self.by)
        {
            let leaves = if self.is_arriving { self.by - walk } else { self.at };
            let walks = u32::from(walk > 0);
            journeys.push(Rating { cost: 0, arrives: leaves + walk, rides: 0, leaves, walks });
        }
        let in_time = |&it: &usize| (self.at..=self.by).contains(&visits[it].departs);
        let departures = Vec::from_iter((0..visits.len()).filter(in_time));
        let mut reached = vec![vec![]; visits.len()];

        // Each entry is a way to be on board as a run departs. Its arrival is 0, and ranks nothing.
        let mut ways = BinaryHeap::new();
        let way = |rating, visit: usize| Reverse((self.rank(rating), rating, visit));
        for &first in departures.iter().filter(|&&it| visits[it].may_board()) {
            if let Some(walk) = self.walk(rules, self.from, visits[first].station)
                && self.at + walk <= visits[first].departs
                && let Some(cost) = self.boarding(&visits[first])
            {
                let (leaves, walks) = (visits[first].departs - walk, u32::from(walk > 0));
                ways.push(way(Rating { cost, arrives: 0, rides: 1, leaves, walks }, first));
            }
        }
        while let Some(Reverse((_, mut rating, departed))) = ways.pop() {
            if !in_time(&departed) || reached[departed].iter().any(|&it| covers(it, rating)) {
                continue;
            }
            reached[departed].push(rating);
            let Some(here) = visits.get(departed + 1).filter(|it| it.place > 0) else { continue };
            let Some(fare) = self.hop(&visits[departed], here) else { continue };
            rating.cost += fare;

            ways.push(way(rating, departed + 1));
            for &seat in here.seats.iter().filter(|&&it| self.boarding(&visits[it]).is_some()) {
                ways.push(way(rating, seat));
            }
            for &next in &departures {
                if !reached[next].iter().any(|&it| covers(it, rating))
                    && let Some(ready) = self.change(rules, here, &visits[next])
                    && let Some(fare) = self.boarding(&visits[next])
                {
                    let meals = self.paid_meals(ready, &visits[next]).map(|it| u64::from(it.1));
                    let (cost, rides) = (rating.cost + fare + meals.sum::<u64>(), rating.rides + 1);
                    let walks = rating.walks + u32::from(here.station != visits[next].station);
                    ways.push(way(Rating { cost, rides, walks, ..rating }, next));
                }
            }
            if let Some(walk) = self.walk(rules, here.station, self.to).filter(|_| here.may_leave())
            {
                let walks = rating.walks + u32::from(walk > 0);
                journeys.push(Rating { arrives: here.arrives + walk, walks, ..rating });
            }
        }
        journeys.into_iter().filter(|it| it.arrives <= self.by).collect()
    }
}
