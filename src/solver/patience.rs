//! When to stop comparing arrivals one by one. It affects the time taken, and never the cost.

#[derive(Clone, Copy)]
pub(super) struct Patience {
    /// The most newcomers that a queue keeps out of its line.
    pub newcomers: u32,
    /// So many members of a line are always compared: timing them would take longer.
    pub short: u32,
    /// So many comparisons beyond those are made in all. A few long queues then do not cause the
    /// selection tree to be built.
    pub credit: u32,
}

impl Patience {
    pub(super) const fn for_meals(meals: u32) -> Self {
        Self { newcomers: 16, short: 4, credit: 2 * meals }
    }

    /// Whether so many comparisons at one departure may be left to recur at the next.
    #[inline]
    pub(super) fn bears(&mut self, comparisons: u32) -> bool {
        if comparisons <= self.short {
            return true;
        }
        self.credit = self.credit.saturating_sub(comparisons - self.short);
        self.credit > 0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_long_comparisons_draw_on_the_credit() {
        let mut patience = super::Patience::for_meals(5);
        let short = patience.short;
        let borne = [0, 6, 0, 3, 1, 0, 1].map(|excess| patience.bears(short + excess));
        assert_eq!(borne, [true, true, true, true, false, true, false]);
    }
}
