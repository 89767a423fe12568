//! The usual solution, as an oracle at full size: comparison sorts, a recursive persistent segment
//! tree over the meals, and a deque of arrivals on each planet. It shares no code with the crate.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use startrain::{Meal, Timetable};

use super::trip::{Journey, Trip};

/// A score is a cost in these units, plus the number of trains.
const COIN: u128 = 1 << 32;

/// The least cost from `origin` to every planet.
pub fn costs(timetable: Timetable<'_>, origin: u32) -> Vec<Option<u64>> {
    solve(timetable, Trip::between(origin, origin)).costs()
}

/// The cost, arrival, score and last train of a best journey.
type Ending = (u64, i64, u128, Option<u32>);

pub struct Solution {
    /// For each planet.
    endings: Vec<Option<Ending>>,
    /// The train before each.
    previous: Vec<Option<u32>>,
}

impl Solution {
    pub fn costs(&self) -> Vec<Option<u64>> {
        self.endings.iter().map(|ending| ending.map(|(cost, ..)| cost)).collect()
    }

    pub fn journey(&self, planet: u32) -> Option<Journey> {
        let (cost, .., last) = self.endings[planet as usize]?;
        let backwards = std::iter::successors(last, |&train| self.previous[train as usize]);
        Some((cost, Vec::from_iter(backwards).into_iter().rev().collect()))
    }
}

pub fn solve(timetable: Timetable<'_>, trip: Trip) -> Solution {
    let meals = Meals::new(&trip.meals(timetable));
    let prices: Vec<u128> = timetable.prices().iter().map(|&p| u128::from(p) * COIN).collect();
    let mut trains = trip.trains(timetable);
    trains.sort_by_key(|(train, _)| train.departs);

    let mut previous = vec![None; timetable.trains().len()];
    let mut endings: Vec<Option<Ending>> = vec![None; prices.len()];
    let mut finish = |planet: usize, arrives: i64, score: u128, last: Option<u32>| {
        let total = score + prices[planet] * meals.inside(arrives, i64::MAX);
        let cost = (total / COIN) as u64;
        if endings[planet].is_none_or(|old| (cost, arrives, total) <= (old.0, old.1, old.2)) {
            endings[planet] = Some((cost, arrives, total, last));
        }
    };
    let mut deques = vec![VecDeque::<Candidate>::new(); prices.len()];
    let mut under_way = BinaryHeap::from([Reverse((-1, -1, None, trip.from as usize, 0))]);
    finish(trip.from as usize, -1, 0, None);

    for (train, number) in trains {
        let now = i64::from(train.departs);
        while let Some(&Reverse((arrives, _, train, planet, score))) = under_way.peek()
            && arrives <= now
        {
            under_way.pop();
            let candidate = Candidate { train, arrives, score, leads_from: i64::MIN };
            enqueue(&mut deques[planet], candidate, prices[planet], &meals);
        }
        let deque = &mut deques[train.from as usize];
        while deque.len() > 1 && deque[1].leads_from <= now {
            deque.pop_front();
        }
        if let Some(first) = deque.front() {
            let eaten = prices[train.from as usize] * meals.inside(first.arrives, now);
            let score = first.score + eaten + u128::from(train.fare) * COIN + 1;
            let (to, arrives) = (train.to as usize, train.arrives.into());
            previous[number as usize] = first.train;
            finish(to, arrives, score, Some(number));
            under_way.push(Reverse((arrives, now, Some(number), to, score)));
        }
    }
    Solution { endings, previous }
}

#[derive(Clone)]
struct Candidate {
    train: Option<u32>,
    arrives: i64,
    score: u128,
    /// The first departure time at which it is as good as its predecessor.
    leads_from: i64,
}

fn enqueue(deque: &mut VecDeque<Candidate>, mut new: Candidate, price: u128, meals: &Meals) {
    while let Some(last) = deque.back() {
        new.leads_from = if new.score <= last.score {
            i64::MIN
        } else if price == 0 {
            return;
        } else {
            let needed = (new.score - last.score).div_ceil(price);
            match meals.kth_close(last.arrives, new.arrives, needed) {
                Some(closes) => closes + 1,
                None => return,
            }
        };
        if new.leads_from > last.leads_from {
            break;
        }
        deque.pop_back();
    }
    deque.push_back(new);
}

#[derive(Clone, Copy, Default)]
struct Node {
    children: [u32; 2],
    count: u32,
}

/// Version `i` of the tree holds the closing times of the first `i` meals to open.
struct Meals {
    opens: Vec<i64>,
    closes: Vec<i64>,
    roots: Vec<u32>,
    nodes: Vec<Node>,
}

impl Meals {
    fn new(meals: &[Meal]) -> Self {
        let mut windows: Vec<(i64, i64)> =
            meals.iter().map(|meal| (meal.opens.into(), meal.closes.into())).collect();
        windows.sort();
        let (opens, mut closes): (Vec<i64>, Vec<i64>) = windows.iter().copied().unzip();
        closes.sort();
        closes.dedup();
        let mut tree = Self { opens, closes, roots: vec![0], nodes: vec![Node::default()] };
        for (version, (_, closes)) in windows.into_iter().enumerate() {
            let slot = tree.closes.partition_point(|&time| time < closes);
            let root = tree.insert(tree.roots[version], 0, tree.closes.len(), slot);
            tree.roots.push(root);
        }
        tree
    }

    fn insert(&mut self, old: u32, low: usize, high: usize, slot: usize) -> u32 {
        let mut node = self.nodes[old as usize];
        node.count += 1;
        if high - low > 1 {
            let middle = (low + high) / 2;
            let (side, low, high) =
                if slot < middle { (0, low, middle) } else { (1, middle, high) };
            node.children[side] = self.insert(node.children[side], low, high, slot);
        }
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    fn opened_by(&self, time: i64) -> Node {
        self.nodes[self.roots[self.opens.partition_point(|&opens| opens <= time)] as usize]
    }

    fn child(&self, node: Node, side: usize) -> Node {
        self.nodes[node.children[side] as usize]
    }

    /// The number of meals strictly between two times.
    fn inside(&self, after: i64, before: i64) -> u128 {
        let end = self.closes.partition_point(|&time| time < before);
        let below = |version: Node| self.below(version, 0, self.closes.len(), end);
        (below(self.opened_by(i64::MAX)) - below(self.opened_by(after))).into()
    }

    fn below(&self, node: Node, low: usize, high: usize, end: usize) -> u32 {
        let middle = (low + high) / 2;
        if end <= low {
            0
        } else if high <= end {
            node.count
        } else {
            self.below(self.child(node, 0), low, middle, end)
                + self.below(self.child(node, 1), middle, high, end)
        }
    }

    /// When the `k`-th closes, counting from 1, of the meals that open in `after + 1..=until`.
    fn kth_close(&self, after: i64, until: i64, k: u128) -> Option<i64> {
        let (mut old, mut new) = (self.opened_by(after), self.opened_by(until));
        let mut k = u32::try_from(k).ok().filter(|&k| k <= new.count - old.count)?;
        let (mut low, mut high) = (0, self.closes.len());
        while high - low > 1 {
            let left = self.child(new, 0).count - self.child(old, 0).count;
            let side = usize::from(k > left);
            match side {
                0 => high = (low + high) / 2,
                _ => (low, k) = ((low + high) / 2, k - left),
            }
            (old, new) = (self.child(old, side), self.child(new, side));
        }
        Some(self.closes[low])
    }
}
