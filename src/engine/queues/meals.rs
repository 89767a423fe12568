//! What waiting on a station costs, as meals close.
//!
//! An arrival pays for the closed meals from its position on: they opened after it came, and
//! closed before it could leave.

use core::hint::select_unpredictable;

use super::records::Member;
use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::{INDEX_BITS, Position, Rank};
use crate::engine::memory::{Table, split};
use crate::engine::progress::{Progress, Steps};
use crate::engine::score::Score;
use crate::engine::structures::counting_tree::CountingTree;
use crate::engine::structures::wavelet_tree::WaveletTree;

pub(super) struct Meals<'a> {
    /// This is the queues' only clock.
    now: Rank,
    /// Whether meals close in the order that they open, as a day's meals do. Then no tree is needed
    /// to count them.
    in_order: bool,
    /// The positions of the meals before this rank. It only catches up when a score is wanted.
    counted: Rank,
    closed_positions: CountingTree<'a>,
    closings: WaveletTree<'a>,
}

impl<'a> Meals<'a> {
    pub(super) const fn words(meals: u32) -> u32 {
        CountingTree::words(meals) + WaveletTree::words(meals)
    }

    /// `closings` has the position of the meal of each rank.
    #[inline(always)] // As for `Queues::new`.
    pub(super) fn new(
        closings: &'a mut [u32],
        words: &'a mut [u64],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, EngineError> {
        let meals = closings.count();
        let mut in_order = true;
        for (&position, rank) in closings.iter().zip(0..) {
            steps.take()?;
            in_order &= position == rank;
        }
        let (counting, selection) = split(words, CountingTree::words(meals))?;
        Ok(Self {
            now: Rank(0),
            in_order,
            counted: Rank(0),
            closed_positions: CountingTree::new(counting, meals, steps)?,
            closings: WaveletTree::new(selection, closings)?,
        })
    }

    /// Goes back to before any meal has closed.
    pub(super) fn rewind(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        self.now = Rank(0);
        self.counted = Rank(0);
        self.closed_positions.clear(steps)
    }

    #[inline]
    pub(super) fn count(&self) -> u32 {
        self.closings.positions().count()
    }

    #[inline]
    pub(super) fn now(&self) -> Rank {
        self.now
    }

    #[inline]
    pub(super) fn close_until(&mut self, now: Rank) {
        self.now = now;
    }

    #[inline(always)] // Spares a scan on a Cortex-M4 1% of its instructions.
    pub(super) fn catch_up(&mut self, steps: &mut Steps<impl Progress>) -> Result<(), EngineError> {
        if !self.in_order {
            for rank in self.counted.0..self.now.0 {
                self.closed_positions.insert(*self.closings.positions().at(rank)?, steps)?;
            }
            self.counted = self.now;
        }
        Ok(())
    }

    /// The score of having waited until now. The meals must have [caught up](Self::catch_up).
    #[inline]
    pub(super) fn score_now<S: Score>(
        &self,
        member: &Member<S>,
        price: u32,
    ) -> Result<S, EngineError> {
        let meals = if self.in_order {
            self.now.0.saturating_sub(member.position.0)
        } else {
            self.closed_positions.count_from(member.position.0)?
        };
        Ok(member.score.after_meals(meals, price))
    }

    /// The score of waiting until every meal has closed.
    #[inline]
    pub(super) fn final_score<S: Score>(&self, score: S, position: Position, price: u32) -> S {
        score.after_meals(self.count() - position.0, price)
    }

    /// When `later` will have become as good as `earlier`, if that is after `floor`.
    ///
    /// `later` must be worse at first and no worse in the end, so the price is not 0.
    #[inline]
    pub(super) fn overtaking_time<S: Score>(
        &mut self,
        earlier: &Member<S>,
        later: &Member<S>,
        price: u32,
        floor: Rank,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<Rank>, EngineError> {
        // Only the meals that open between the two arrivals wear the lead down.
        let between = earlier.position.0..later.position.0;
        let lead = earlier.score.lead_over(later.score).or_broken()?;
        let survived = meals_paid_by(lead, price, steps)?;
        Ok(self.closings.nth(between, survived, floor.0, steps)?.map(|last| Rank(last + 1)))
    }
}

/// `money / price`, which must be a number of meals. Dividing a `u64` would take 900 bytes of a
/// microcontroller's flash, so large sums are divided a bit at a time.
#[inline]
fn meals_paid_by(
    money: u64,
    price: u32,
    steps: &mut Steps<impl Progress>,
) -> Result<u32, EngineError> {
    if let Some(meals) = u32::try_from(money).ok().and_then(|money| money.checked_div(price)) {
        return Ok(meals);
    }
    let mut meals = 0;
    for bit in (0..INDEX_BITS).rev() {
        steps.take()?;
        let more = meals + (1 << bit);
        meals = select_unpredictable(u64::from(more) * u64::from(price) <= money, more, meals);
    }
    Ok(meals)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::index::MAX_COUNT;
    use crate::engine::testing::steps;

    #[test]
    fn meals_paid_by_is_division() {
        for price in [1, 7, 4295, 1 << 31, u32::MAX] {
            for meals in [0, 1, 2, 699_050, MAX_COUNT - 1, MAX_COUNT] {
                let bill = u64::from(meals) * u64::from(price);
                for money in [bill, bill + u64::from(price - 1)] {
                    assert_eq!(meals_paid_by(money, price, &mut steps()), Ok(meals));
                }
            }
        }
    }
}
