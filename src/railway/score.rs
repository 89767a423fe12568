//! What the planner minimises: the cost, then the rides and the time of leaving, and last the walks.

use core::cmp::Ordering;

use super::record::{Record as _, record};
use crate::engine::score;

/// The counts of rides and walks stop when these bits are full, so that neither ever carries.
const RIDE_BITS: u32 = 11;
const WALK_BITS: u32 = 7;
const MANY_RIDES: u32 = (1 << RIDE_BITS) - 1;
const MANY_WALKS: u32 = (1 << WALK_BITS) - 1;
/// The time of leaving counts back from the deadline, in the 25 bits that those leave.
pub(super) const MOST_MARGIN: u32 = u32::MAX >> WALK_BITS;

/// A number of 96 bits. The cost is in the top 53, the walks are at the bottom, and the rest are as
/// an [`Order`] has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Score {
    high: u64,
    low: u32,
}

/// One long subtraction takes half the instructions of comparing field by field.
impl Ord for Score {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let wide = |score: &Self| u128::from(score.high) << 64 | u128::from(score.low);
        wide(self).cmp(&wide(other))
    }
}

impl PartialOrd for Score {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Score {
    /// Worse than any journey, but better than `UNREACHED`.
    pub(super) const WORST: Self = Self { high: u64::MAX - 1, low: 0 };
    pub(super) const UNREACHED: Self = Self { high: u64::MAX, low: u32::MAX };

    pub(super) fn cost(self) -> u64 {
        self.high >> RIDE_BITS
    }

    /// Pays a fare. There must be room for it, which [`is_payable`](Self::is_payable) ensures.
    #[inline]
    pub(super) fn after_fare(self, fare: u32) -> Self {
        Self { high: self.high + (u64::from(fare) << RIDE_BITS), ..self }
    }

    /// Whether the cost is low enough to leave room for two more fares and every meal.
    #[inline]
    pub(super) fn is_payable(self) -> bool {
        self.high < 1 << 62
    }

    /// The worst score with this cost and these rides, in the [`Order::EarliestArrival`].
    pub(super) fn any_time(self) -> Self {
        Self { low: u32::MAX, ..self }
    }

    /// Whether it is the score of any journey. That shows in its top word.
    #[inline]
    pub(super) fn is_reached(self) -> bool {
        (self.high >> 32) as u32 != u32::MAX
    }

    /// Takes back a payment, if so much was paid.
    pub(super) fn before_paying(self, amount: u64) -> Option<Self> {
        (amount <= self.cost()).then(|| Self { high: self.high - (amount << RIDE_BITS), ..self })
    }

    /// Without this count, travellers could be told to get off early and walk to the next stop.
    #[inline]
    pub(super) fn after_walk(self) -> Self {
        Self { low: self.low + u32::from(self.low & MANY_WALKS < MANY_WALKS), ..self }
    }
}

record!(
    Score, [u32; 3],
    [top, middle, low] => Self { high: u64::from(top) << 32 | u64::from(middle), low },
    Self { high, low } => [(high >> 32) as u32, high as u32, low]
);

/// The memory of one member of a queue.
pub(super) type Cell = [u32; 5];

impl score::Score for Score {
    const UNREACHED: Self = Self::UNREACHED;
    type Cell = Cell;

    #[inline]
    fn from_cell([score @ .., first, second]: Cell) -> (Self, [u32; 2]) {
        (Self::load(&score), [first, second])
    }

    #[inline]
    fn to_cell(self, [first, second]: [u32; 2]) -> Cell {
        let [top, middle, low] = self.to_words();
        [top, middle, low, first, second]
    }

    #[inline]
    fn words_of([.., first, second]: &mut Cell) -> [&mut u32; 2] {
        [first, second]
    }

    #[inline]
    fn after_meals(self, meals: u32, price: u32) -> Self {
        // A number of meals has 20 bits, so the shift loses nothing.
        Self { high: self.high + u64::from(meals << RIDE_BITS) * u64::from(price), ..self }
    }

    fn lead_over(self, rival: Self) -> Option<u64> {
        // The top 64 bits of `rival - self - 1`.
        let borrow = u64::from(rival.low <= self.low);
        Some(rival.high.checked_sub(self.high)?.checked_sub(borrow)? >> RIDE_BITS)
    }
}

/// What breaks a tie of costs. At the destination, the arrival joins in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Order {
    /// The arrival, the rides, the time of leaving, and then the walks.
    EarliestArrival,
    /// The time of leaving, the rides, the arrival, and then the walks.
    LatestDeparture,
}

impl Order {
    /// The score of leaving the origin with a `margin` of so many seconds before the deadline.
    pub(super) fn leave(self, margin: u32) -> Score {
        let bits = u64::from(margin) << self.margin_shift();
        Score { high: bits >> 32, low: bits as u32 }
    }

    /// The margin with which a journey of this score left the origin.
    pub(super) fn margin(self, Score { high, low }: Score) -> u32 {
        ((high << 32 | u64::from(low)) >> self.margin_shift()) as u32 & MOST_MARGIN
    }

    fn margin_shift(self) -> u32 {
        if self == Self::EarliestArrival { WALK_BITS } else { WALK_BITS + RIDE_BITS }
    }

    #[inline]
    pub(super) fn rides(self, Score { high, low }: Score) -> u32 {
        MANY_RIDES & if self == Self::EarliestArrival { high as u32 } else { low >> WALK_BITS }
    }

    #[inline]
    pub(super) fn after_ride(self, score: Score) -> Score {
        self.count_ride(score, 1)
    }

    /// The worst score that one more ride makes into this one.
    pub(super) fn before_ride(self, score: Score) -> Score {
        self.count_ride(score, -1)
    }

    #[inline]
    fn count_ride(self, score @ Score { high, low }: Score, step: i32) -> Score {
        match self {
            _ if self.rides(score) == MANY_RIDES => score,
            Self::EarliestArrival => Score { high: high.wrapping_add_signed(step.into()), low },
            Self::LatestDeparture => {
                Score { high, low: low.wrapping_add_signed(step << WALK_BITS) }
            }
        }
    }

    /// The worst score that still beats a journey of this one, if it arrives sooner.
    pub(super) fn bound(self, Score { high, low }: Score) -> Score {
        match self {
            Self::EarliestArrival => Score { high: high | u64::from(MANY_RIDES), low: u32::MAX },
            Self::LatestDeparture => Score { high, low: low | MANY_WALKS },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{MOST_MARGIN, Order};
    use crate::engine::score::Score as _;

    #[test]
    fn the_parts_of_a_score_stay_apart() {
        for order in [Order::EarliestArrival, Order::LatestDeparture] {
            for margin in [0, 20_000_000, MOST_MARGIN] {
                let mut score = order.leave(margin).after_meals(3, 5);
                for rides in 0..3000 {
                    let parts = (score.cost(), order.rides(score), order.margin(score));
                    assert_eq!(parts, (15 + 2 * u64::from(rides), rides.min(2047), margin));
                    let next = order.after_ride(score);
                    assert_eq!(order.before_ride(next), if rides < 2046 { score } else { next });
                    score = next.after_fare(2).after_walk();
                }
            }
        }
    }

    #[test]
    fn leaving_later_keeps_the_lead_at_the_same_cost() {
        for order in [Order::EarliestArrival, Order::LatestDeparture] {
            let (early, late) = (order.leave(101), order.leave(100));
            assert_eq!(late.lead_over(early.after_fare(7)), Some(7));
            assert_eq!(late.lead_over(late.after_fare(7)), Some(6));
            assert_eq!(early.lead_over(late.after_fare(7)), Some(6));
            assert_eq!((late.lead_over(late), early.lead_over(late)), (None, None));
        }
    }
}
