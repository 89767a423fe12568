//! What the planner minimises: the cost, and then the rides and the time of leaving.

use core::cmp::Ordering;

use crate::engine::score;

/// The count of rides stops here, so that it never carries into what ranks above it.
const RIDE_BITS: u32 = 11;
const MANY_RIDES: u32 = (1 << RIDE_BITS) - 1;

/// A number of 96 bits. The cost is in the top 53, and the rest are as an [`Order`] has them.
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

    /// Takes back a payment, if so much was paid.
    pub(super) fn before_paying(self, amount: u64) -> Option<Self> {
        (amount <= self.cost()).then(|| Self { high: self.high - (amount << RIDE_BITS), ..self })
    }

    /// The worst score of the same cost.
    pub(super) fn worst_of_its_cost(self) -> Self {
        Self { high: self.high | u64::from(MANY_RIDES), low: u32::MAX }
    }

    #[inline]
    pub(super) fn from_words([top, middle, low]: [u32; 3]) -> Self {
        Self { high: u64::from(top) << 32 | u64::from(middle), low }
    }

    #[inline]
    pub(super) fn to_words(self) -> [u32; 3] {
        [(self.high >> 32) as u32, self.high as u32, self.low]
    }
}

/// The memory of one member of a queue.
pub(super) type Cell = [u32; 5];

impl score::Score for Score {
    const UNREACHED: Self = Self::UNREACHED;
    type Cell = Cell;

    #[inline]
    fn from_cell([score @ .., first, second]: Cell) -> (Self, [u32; 2]) {
        (Self::from_words(score), [first, second])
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

/// What breaks a tie of costs. The time of leaving is inverted, so that later is better.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Order {
    /// The rides, and then the time of leaving. At the destination, the arrival ranks above both.
    EarliestArrival,
    /// The time of leaving, and then the rides. The arrival ranks last.
    LatestDeparture,
}

impl Order {
    /// The score of leaving the origin at a time.
    pub(super) fn leave(self, time: u32) -> Score {
        match self {
            Self::EarliestArrival => Score { high: 0, low: !time },
            Self::LatestDeparture => {
                Score { high: (!time >> (32 - RIDE_BITS)).into(), low: !time << RIDE_BITS }
            }
        }
    }

    /// When a journey of this score left the origin.
    pub(super) fn leaves(self, Score { high, low }: Score) -> u32 {
        match self {
            Self::EarliestArrival => !low,
            Self::LatestDeparture => !((high as u32) << (32 - RIDE_BITS) | low >> RIDE_BITS),
        }
    }

    #[inline]
    pub(super) fn rides(self, score: Score) -> u32 {
        MANY_RIDES & if self == Self::EarliestArrival { score.high as u32 } else { score.low }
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
            Self::LatestDeparture => Score { high, low: low.wrapping_add_signed(step) },
        }
    }

    /// The worst score that may still beat a journey that has this one.
    pub(super) fn bound(self, score: Score) -> Score {
        if self == Self::EarliestArrival { score.worst_of_its_cost() } else { score }
    }
}

#[cfg(test)]
mod tests {
    use super::Order;
    use crate::engine::score::Score as _;

    #[test]
    fn the_parts_of_a_score_stay_apart() {
        for order in [Order::EarliestArrival, Order::LatestDeparture] {
            for time in [0, 1_800_000_000, u32::MAX] {
                let mut score = order.leave(time).after_meals(3, 5);
                for rides in 0..3000 {
                    let parts = (score.cost(), order.rides(score), order.leaves(score));
                    assert_eq!(parts, (15 + 2 * u64::from(rides), rides.min(2047), time));
                    let next = order.after_ride(score);
                    assert_eq!(order.before_ride(next), if rides < 2046 { score } else { next });
                    score = next.after_fare(2);
                }
            }
        }
    }

    #[test]
    fn leaving_later_keeps_the_lead_at_the_same_cost() {
        for order in [Order::EarliestArrival, Order::LatestDeparture] {
            let (early, late) = (order.leave(100), order.leave(101));
            assert_eq!(late.lead_over(early.after_fare(7)), Some(7));
            assert_eq!(late.lead_over(late.after_fare(7)), Some(6));
            assert_eq!(early.lead_over(late.after_fare(7)), Some(6));
            assert_eq!((late.lead_over(late), early.lead_over(late)), (None, None));
        }
    }
}
