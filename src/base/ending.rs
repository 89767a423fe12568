//! The choice of a journey's last train.

use super::score::Score;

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
