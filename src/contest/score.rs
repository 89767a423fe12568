//! What the solver minimises: the cost, and then the number of trains.

use crate::engine::index::MAX_COUNT;
use crate::engine::score;

/// The bits that a cost leaves free in a `u64`.
const TRAIN_BITS: u32 = 11;
/// The count stops here, so that it never carries into the cost.
const MANY_TRAINS: u64 = (1 << TRAIN_BITS) - 1;

const _: () = assert!(2 * MAX_COUNT as u64 * (u32::MAX as u64) < u64::MAX >> TRAIN_BITS);

/// The cost of a journey so far and the trains that it has taken, ordered by the two in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score(u64);

impl Score {
    /// Nothing paid, and no train taken.
    pub(crate) const ZERO: Self = Self(0);
    /// Worse than any journey.
    pub(crate) const UNREACHED: Self = Self(u64::MAX);

    /// The cost, if there is a journey.
    #[inline]
    pub(crate) fn cost(self) -> Option<u64> {
        (self != Self::UNREACHED).then_some(self.0 >> TRAIN_BITS)
    }

    /// The number of trains, unless they are too many to count.
    pub(crate) fn trains(self) -> Option<u32> {
        Some((self.0 & MANY_TRAINS) as u32).filter(|&count| u64::from(count) < MANY_TRAINS)
    }

    #[inline]
    pub(crate) fn after_train(self, fare: u32) -> Self {
        let counted = self.0 & MANY_TRAINS != MANY_TRAINS;
        Self(self.0 + (u64::from(fare) << TRAIN_BITS) + u64::from(counted))
    }

    /// The worst score of the same cost.
    #[inline]
    pub(crate) fn with_any_trains(self) -> Self {
        Self(self.0 | MANY_TRAINS)
    }

    #[inline]
    pub(crate) fn from_words(words: [u32; 2]) -> Self {
        Self(bytemuck::must_cast(words))
    }

    #[inline]
    pub(crate) fn to_words(self) -> [u32; 2] {
        bytemuck::must_cast(self.0)
    }
}

/// The memory of one member of a queue.
pub(crate) type Cell = [u32; 4];

impl score::Score for Score {
    const UNREACHED: Self = Self::UNREACHED;
    type Cell = Cell;

    #[inline]
    fn from_cell([low, high, words @ ..]: Cell) -> (Self, [u32; 2]) {
        (Self::from_words([low, high]), words)
    }

    #[inline]
    fn to_cell(self, [first, second]: [u32; 2]) -> Cell {
        let [low, high] = self.to_words();
        [low, high, first, second]
    }

    #[inline]
    fn words_of([.., first, second]: &mut Cell) -> [&mut u32; 2] {
        [first, second]
    }

    #[inline]
    fn after_meals(self, meals: u32, price: u32) -> Self {
        // A number of meals has 20 bits, so the shift loses nothing.
        Self(self.0 + u64::from(meals << TRAIN_BITS) * u64::from(price))
    }

    #[inline]
    fn lead_over(self, rival: Self) -> Option<u64> {
        Some(rival.0.checked_sub(self.0)?.checked_sub(1)? >> TRAIN_BITS)
    }
}

/// The best way to end on the destination: the cheapest, then the earliest to arrive, then with
/// the fewest trains. Only here does the time rank above the trains.
#[derive(Clone, Copy)]
pub(crate) struct Ending<T> {
    pub score: Score,
    pub arrives: u32,
    /// The last train, as its driver knows it.
    pub last: T,
}

impl<T> Ending<T> {
    /// No journey yet.
    pub(crate) fn none(last: T) -> Self {
        Self { score: Score::UNREACHED, arrives: 0, last }
    }

    /// Keeps the better of the two, and of equals the new one.
    #[inline]
    pub(crate) fn improve(&mut self, new: Self) {
        let order = |of: &Self| (of.score.with_any_trains(), of.arrives, of.score);
        if order(&new) <= order(self) {
            *self = new;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Score;
    use crate::engine::score::Score as _;

    #[test]
    fn the_count_of_trains_stops_short_of_the_cost() {
        let mut score = Score::ZERO.after_meals(3, 5);
        for trains in 0..3000 {
            let counted = (trains < 2047).then_some(trains);
            assert_eq!((score.cost(), score.trains()), (Some(15 + 2 * u64::from(trains)), counted));
            score = score.after_train(2);
        }
    }

    #[test]
    fn fewer_trains_keep_the_lead_at_the_same_cost() {
        let (none, one) = (Score::ZERO, Score::ZERO.after_train(0));
        assert_eq!(none.lead_over(one.after_meals(1, 7)), Some(7));
        assert_eq!(none.lead_over(none.after_meals(1, 7)), Some(6));
        assert_eq!(one.lead_over(none.after_meals(1, 7)), Some(6));
        assert_eq!((one.lead_over(one), one.lead_over(none)), (None, None));
    }
}
