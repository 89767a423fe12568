//! What waiting on a planet costs, as meals close.
//!
//! An arrival pays for the closed meals from its position on: they opened after it came, and
//! closed before it could leave.

use core::hint::select_unpredictable;

use super::arrivals::Waiting;
use crate::base::error::Abort;
use crate::base::limits::INDEX_BITS;
use crate::base::progress::{Progress, Steps};
use crate::base::table::Table;
use crate::structures::counting_tree::CountingTree;
use crate::structures::selection_tree::SelectionTree;

pub(super) struct Meals<'a> {
    /// How many meals have closed. This is the sweep's only clock.
    closed: u32,
    closed_positions: CountingTree<'a>,
    closings: SelectionTree<'a>,
}

impl<'a> Meals<'a> {
    pub(super) fn new(
        closings: &'a mut [u32],
        counting: &'a mut [u64],
        selection: &'a mut [u64],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Self, Abort> {
        Ok(Self {
            closed: 0,
            closed_positions: CountingTree::new(counting, closings.count(), steps)?,
            closings: SelectionTree::new(selection, closings)?,
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.closings.positions().is_empty()
    }

    #[inline]
    pub(super) fn closed(&self) -> u32 {
        self.closed
    }

    #[inline(always)]
    pub(super) fn close_until(
        &mut self,
        closed: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), Abort> {
        for rank in self.closed..closed {
            steps.take()?;
            self.closed_positions.insert(*self.closings.positions().at(rank)?)?;
        }
        self.closed = closed;
        Ok(())
    }

    /// The cost of having waited until now.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub(super) fn cost_now(&self, waiting: &Waiting, price: u32) -> Result<u64, Abort> {
        Ok(waiting.cost + bill(self.closed_positions.count_from(waiting.position)?, price))
    }

    /// The cost of waiting until every meal has closed.
    #[inline]
    pub(super) fn cost_in_the_end(&self, cost: u64, position: u32, price: u32) -> u64 {
        cost + bill(self.closings.positions().count() - position, price)
    }

    /// How many meals will have closed when `later` has become as cheap as `earlier`, if that is
    /// more than `floor`.
    ///
    /// `later` must be dearer at first and cheaper in the end, so the price is not 0.
    #[inline]
    pub(super) fn overtaking_time(
        &mut self,
        earlier: &Waiting,
        later: &Waiting,
        price: u32,
        floor: u32,
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<u32>, Abort> {
        // Only the meals that open between the two arrivals wear the lead down.
        let between = earlier.position..later.position;
        let lead = later.cost.checked_sub(earlier.cost + 1).ok_or(Abort::Broken)?;
        let survived = meals_paid_by(lead, price);
        Ok(self.closings.nth(between, survived, floor, steps)?.map(|rank| rank + 1))
    }
}

#[inline]
fn bill(meals: u32, price: u32) -> u64 {
    u64::from(meals) * u64::from(price)
}

/// `money / price`, which must be a number of meals. Dividing a `u64` would take 900 bytes of a
/// microcontroller's flash, so large sums are divided a bit at a time.
#[inline]
fn meals_paid_by(money: u64, price: u32) -> u32 {
    let small = u32::try_from(money).ok().and_then(|money| money.checked_div(price));
    small.unwrap_or_else(|| {
        let more = |meals: u32, bit: u32| meals + (1 << bit);
        (0..INDEX_BITS).rfold(0, |meals, bit| {
            select_unpredictable(bill(more(meals, bit), price) <= money, more(meals, bit), meals)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::limits::MAX_COUNT;

    #[test]
    fn meals_paid_by_is_division() {
        for price in [1, 7, 4295, 1 << 31, u32::MAX] {
            for meals in [0, 1, 2, 699_050, MAX_COUNT - 1, MAX_COUNT] {
                let money = bill(meals, price);
                assert_eq!(meals_paid_by(money, price), meals);
                assert_eq!(meals_paid_by(money + u64::from(price - 1), price), meals);
            }
        }
    }
}
