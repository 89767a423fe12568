//! Shrinks a case for as long as the solution fails on it in the same way.
//!
//! This is delta debugging: drop halves, then quarters, and so on. Then the numbers are lowered.

use std::ops::ControlFlow::{self, Continue};

use super::edits::{self, Part};
use super::rounds::FEW_RECORDS;
use crate::contest::cases::Instance;
use crate::contest::cases::limits::MOST;

/// Some edits run the solution once for each number, or for each pair of records. They wait until a
/// case has at most so many records.
const MODEST: u32 = 100;

/// `Break` when the time is up.
pub type Step<T = ()> = ControlFlow<(), T>;

/// `fails` says whether the solution still fails on a case. The result is the last such case.
pub fn shrink(instance: Instance, fails: impl FnMut(&Instance) -> Step<bool>) -> Step {
    Shrinker { best: instance, fails }.run()
}

struct Shrinker<F> {
    best: Instance,
    fails: F,
}

impl<F: FnMut(&Instance) -> Step<bool>> Shrinker<F> {
    fn run(&mut self) -> Step {
        self.drop_records()?;
        if self.records() > FEW_RECORDS {
            // With larger amounts, fewer records overflow.
            self.edit(|case| edits::amounts(case).for_each(|amount| *amount = MOST))?;
            self.drop_records()?;
        }
        self.edit(|case| {
            case.trains.sort_by_key(|train| (train.departs, train.arrives));
            case.meals.sort_by_key(|meal| (meal.opens, meal.closes));
        })?;
        loop {
            let before = self.best.clone();
            self.lower_times()?;
            self.lower_amounts()?;
            if self.best == before {
                return Continue(());
            }
            self.drop_records()?;
        }
    }

    fn records(&self) -> u32 {
        self.best.counts().iter().sum()
    }

    /// Keeps a `candidate` that differs and still fails, and says whether it did.
    fn attempt(&mut self, candidate: Option<Instance>) -> Step<bool> {
        match candidate {
            Some(candidate) if candidate != self.best && (self.fails)(&candidate)? => {
                self.best = candidate;
                Continue(true)
            }
            _ => Continue(false),
        }
    }

    fn edit(&mut self, change: impl FnOnce(&mut Instance)) -> Step<bool> {
        let mut candidate = self.best.clone();
        change(&mut candidate);
        self.attempt(Some(candidate))
    }

    /// Long runs of every part go first, since each that goes makes all later attempts quicker.
    fn drop_records(&mut self) -> Step {
        let mut pieces = 1;
        loop {
            let before = self.records();
            for part in Part::ALL {
                self.drop_runs(part, pieces)?;
            }
            let finest = self.best.counts().iter().all(|&count| count as usize <= pieces);
            if finest && self.records() <= MODEST {
                self.combine_pairs()?;
            }
            match self.records() {
                now if now == before && finest => return Continue(()),
                now if now <= before * 3 / 4 => pieces = (pieces / 2).max(1),
                _ if !finest => pieces *= 2,
                _ => {}
            }
        }
    }

    /// Cuts a part into so many `pieces`, and tries the case without each.
    fn drop_runs(&mut self, part: Part, pieces: usize) -> Step {
        let mut list = part.list(&self.best);
        let (length, mut end) = (list.len().div_ceil(pieces), list.len());
        while end > 0 {
            let start = end.saturating_sub(length);
            if self.attempt(part.remove(&self.best, &list, start..end))? {
                list = part.list(&self.best);
            }
            end = start.min(list.len());
        }
        Continue(())
    }

    fn combine_pairs(&mut self) -> Step {
        let [planets, trains, _] = self.best.counts();
        let pairs = |count| (0..count).flat_map(move |one| (0..count).map(move |two| (one, two)));
        for (first, second) in pairs(trains) {
            self.attempt(edits::join(self.best.clone(), first, second))?;
        }
        for (kept, other) in pairs(planets) {
            if kept.max(other) <= self.best.last_planet() {
                self.attempt(edits::merge(self.best.clone(), kept, other))?;
            }
        }
        Continue(())
    }

    /// Narrows each gap between two instants, or closes it.
    fn lower_times(&mut self) -> Step {
        self.edit(|case| _ = case.close_gaps())?;
        if self.records() > MODEST {
            return Continue(());
        }
        for index in (0..self.best.instants().len()).rev() {
            let instants = self.best.instants();
            let gap = instants[index] - index.checked_sub(1).map_or(0, |before| instants[before]);
            for narrower in [0].into_iter().chain(lower(gap)) {
                let new = |time| if time < instants[index] { time } else { time - gap + narrower };
                if self.edit(|case| case.retime(new))? {
                    break;
                }
            }
        }
        Continue(())
    }

    fn lower_amounts(&mut self) -> Step {
        for divisor in [MOST, 1000, 10, 2] {
            let divide = |amount: &mut u32| *amount = amount.div_ceil(divisor);
            while self.edit(|case| edits::amounts(case).for_each(divide))? {}
        }
        if self.records() > MODEST {
            return Continue(());
        }
        let amounts = Vec::from_iter(edits::amounts(&mut self.best).map(|amount| *amount));
        for (index, amount) in amounts.into_iter().enumerate() {
            for less in lower(amount) {
                let set = |case: &mut Instance| {
                    edits::amounts(case).skip(index).take(1).for_each(|amount| *amount = less);
                };
                if self.edit(set)? {
                    break;
                }
            }
        }
        Continue(())
    }
}

/// Plainer numbers to try in place of `value`, the least first.
fn lower(value: u32) -> Vec<u32> {
    let unit = 10_u32.pow(value.ilog10());
    let mut lower = vec![1, 2, value / 1000, value / 10, value / 2, (value - 1) / unit * unit];
    lower.retain(|less| (1..value).contains(less));
    lower.sort_unstable();
    lower.dedup();
    lower
}
