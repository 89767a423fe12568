//! Where every table of a pass lies in the arena. `memory-budget.md` has the picture.

use crate::contest::buffer;
use crate::contest::error::Error;
use crate::contest::score::Cell;
use crate::engine::error::Invariant;
use crate::engine::index::{MAX_COUNT, within_limit};
use crate::engine::memory::Table;
use crate::engine::memory::{self, PADDING, addressable, carve, cast, halves, max, sum, to_usize};
use crate::engine::queues::{self, TimeCell};
use crate::engine::structures::radix;

/// A cell of the pool, its train's number and its overtaking time.
const CELL_BYTES: u32 = (size_of::<Cell>() + size_of::<u32>() + size_of::<TimeCell>()) as u32;
/// The start and one train.
pub(super) const FEWEST_CELLS: u32 = 2;
/// The start and every train. So many never run out.
pub(super) const MOST_CELLS: u32 = MAX_COUNT + 1;

/// The bytes of arena that a [`Scan`](crate::Scan) needs, however many trains it is given.
///
/// It is enough for any timetable of up to so many `planets` and `meals`, with at most `under_way`
/// trains under way at once and at most `open_meals` meals open at once, whatever the fares and the
/// options. [`Peaks`](crate::Peaks) measures those two. An itinerary needs no more arena, only a
/// trail.
///
/// It is `None` if a count exceeds [`MAX_COUNT`] or the size exceeds
/// `isize::MAX`. A later release may need less, but never more.
///
/// ```
/// // 29 planets, three meals that do not overlap, and 14 trains on the move.
/// const ARENA: usize = startrain::scan_arena_bytes(29, 3, 14, 1).unwrap();
/// assert!(ARENA <= 2500);
/// ```
pub const fn scan_arena_bytes(
    planets: usize,
    meals: usize,
    under_way: usize,
    open_meals: usize,
) -> Option<usize> {
    let (Some(planets), Some(meals), Some(under_way), Some(open_meals)) = (
        within_limit(planets),
        within_limit(meals),
        within_limit(under_way),
        within_limit(open_meals),
    ) else {
        return None;
    };
    let cells = cells(planets, meals, under_way, open_meals);
    addressable(bytes(planets, meals, if cells < MOST_CELLS { cells } else { MOST_CELLS }))
}

/// The cells that never run out. A pruned queue has a member more than there are open meals, and a
/// fifth more cells than that makes collections rare.
const fn cells(planets: u32, meals: u32, under_way: u32, open_meals: u32) -> u32 {
    let open_meals = if open_meals < meals { open_meals } else { meals };
    let needed = planets.saturating_mul(open_meals + 1).saturating_add(under_way);
    needed.saturating_add(needed / 5 + FEWEST_CELLS)
}

/// The words of four columns for the meals, and of the queues' tables.
const fn tables(planets: u32, meals: u32) -> [u32; 2] {
    [4 * meals.div_ceil(2), max(queues::words(planets, meals), radix::counter_words(meals))]
}

pub(super) const fn bytes(planets: u32, meals: u32, cells: u32) -> u32 {
    PADDING + 8 * sum(&tables(planets, meals)) + CELL_BYTES * cells
}

/// The arena of a pass.
pub(super) struct Tables<'a> {
    /// Four numbers for each meal.
    pub meal_columns: &'a mut [u32],
    /// The counters while the meals are sorted, and then the queues'.
    pub words: &'a mut [u64],
    /// The pool takes all that is left. These three are equally long.
    pub cells: &'a mut [Cell],
    pub numbers: &'a mut [u32],
    pub times: &'a mut [TimeCell],
}

impl<'a> Tables<'a> {
    #[inline]
    pub(super) fn new(arena: &'a mut [u8], planets: u32, meals: u32) -> Result<Self, Error> {
        let needed = buffer::needed(bytes(planets, meals, FEWEST_CELLS))?;
        let Some(spare) = arena.len().checked_sub(needed) else {
            return Err(Error::ArenaTooSmall { needed, given: arena.len() });
        };
        let count = (FEWEST_CELLS as usize + spare / CELL_BYTES as usize).min(to_usize(MOST_CELLS));

        let lengths = tables(planets, meals);
        let (words, pool) = memory::words(arena, sum(&lengths))?;
        let [meal_columns, words] = carve(words, lengths)?;
        let split = |bytes: &'a mut [u8], len| bytes.split_at_mut_checked(len).or_broken();
        let (cells, pool) = split(pool, count * size_of::<Cell>())?;
        let (numbers, times) = split(pool, count * size_of::<u32>())?;
        Ok(Self {
            meal_columns: halves(meal_columns),
            words,
            cells: cast(cells)?,
            numbers: cast(numbers)?,
            // The last seven bytes of an aligned arena stay unused. The C library keeps a seal there.
            times: times.as_chunks_mut().0.front(count)?,
        })
    }
}
