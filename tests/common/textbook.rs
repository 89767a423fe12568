//! The usual solution, as an oracle at full size: comparison sorts, a recursive persistent segment
//! tree over the meals, and a deque of arrivals on each planet. It shares no code with the crate.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use startrain::Timetable;

/// The least cost from `origin` to every planet.
pub fn costs(timetable: Timetable<'_>, origin: u32) -> Vec<Option<u64>> {
    let meals = Meals::new(timetable);
    let prices: Vec<u64> = timetable.prices().iter().map(|&price| price.into()).collect();
    let mut trains = timetable.trains().to_vec();
    trains.sort_by_key(|train| train.departs);

    let mut best = vec![None; prices.len()];
    let mut finish = |planet: usize, arrives: i64, cost: u64| {
        let total = cost + prices[planet] * meals.inside(arrives, i64::MAX);
        best[planet] = Some(total.min(best[planet].unwrap_or(u64::MAX)));
    };
    let mut deques = vec![VecDeque::<Candidate>::new(); prices.len()];
    let mut under_way = BinaryHeap::from([Reverse((-1, origin as usize, 0))]);
    finish(origin as usize, -1, 0);

    for train in trains {
        let now = i64::from(train.departs);
        while let Some(&Reverse((arrives, planet, cost))) = under_way.peek()
            && arrives <= now
        {
            under_way.pop();
            enqueue(&mut deques[planet], arrives, cost, prices[planet], &meals);
        }
        let deque = &mut deques[train.from as usize];
        while deque.len() > 1 && deque[1].leads_from <= now {
            deque.pop_front();
        }
        if let Some(first) = deque.front() {
            let eaten = prices[train.from as usize] * meals.inside(first.arrives, now);
            let cost = first.cost + eaten + u64::from(train.fare);
            finish(train.to as usize, train.arrives.into(), cost);
            under_way.push(Reverse((train.arrives.into(), train.to as usize, cost)));
        }
    }
    best
}

#[derive(Clone)]
struct Candidate {
    arrives: i64,
    cost: u64,
    /// The first departure time at which it is as good as its predecessor.
    leads_from: i64,
}

fn enqueue(deque: &mut VecDeque<Candidate>, arrives: i64, cost: u64, price: u64, meals: &Meals) {
    let mut leads_from = i64::MIN;
    while let Some(last) = deque.back() {
        leads_from = if cost <= last.cost {
            i64::MIN
        } else if price == 0 {
            return;
        } else {
            match meals.kth_close(last.arrives, arrives, (cost - last.cost).div_ceil(price)) {
                Some(closes) => closes + 1,
                None => return,
            }
        };
        if leads_from > last.leads_from {
            break;
        }
        deque.pop_back();
    }
    deque.push_back(Candidate { arrives, cost, leads_from });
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
    fn new(timetable: Timetable<'_>) -> Self {
        let mut windows: Vec<(i64, i64)> =
            timetable.meals().iter().map(|meal| (meal.opens.into(), meal.closes.into())).collect();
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
    fn inside(&self, after: i64, before: i64) -> u64 {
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
    fn kth_close(&self, after: i64, until: i64, k: u64) -> Option<i64> {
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
