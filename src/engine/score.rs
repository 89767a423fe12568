//! What the queues need to know of a score.

/// How good a journey is so far; less is better. It is a cost, and then whatever breaks a tie.
pub(crate) trait Score: Copy + Ord {
    /// Worse than any journey.
    const UNREACHED: Self;

    /// The memory of one member of a queue: a score, and two words that are the queue's own.
    type Cell: Copy;

    fn from_cell(cell: Self::Cell) -> (Self, [u32; 2]);
    fn to_cell(self, words: [u32; 2]) -> Self::Cell;
    fn words_of(cell: &mut Self::Cell) -> [&mut u32; 2];

    fn after_meals(self, meals: u32, price: u32) -> Self;

    /// The most that this can pay and still be better than `rival`, if it is better now.
    fn lead_over(self, rival: Self) -> Option<u64>;
}
