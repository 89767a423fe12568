//! Where every table of a pass lies in the arena. `memory-budget.md` has the picture.

use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::MAX_COUNT;
use crate::engine::memory::Table;
use crate::engine::memory::{self, PADDING, carve, cast, halves, max, sum, to_usize};
use crate::engine::queues::{Cell, Queues, TimeCell};
use crate::engine::structures::radix;

/// A cell of the pool, its train's number and its overtaking time.
const CELL_BYTES: u32 = (size_of::<Cell>() + size_of::<u32>() + size_of::<TimeCell>()) as u32;
/// The start and one train.
pub(crate) const FEWEST_CELLS: u32 = 2;
/// The start and every train. So many never run out.
pub(crate) const MOST_CELLS: u32 = MAX_COUNT + 1;

/// The cells that never run out. A pruned queue has a member more than there are open meals, and a
/// fifth more cells than that makes collections rare.
pub(crate) const fn cells(stations: u32, meals: u32, under_way: u32, open_meals: u32) -> u32 {
    let open_meals = if open_meals < meals { open_meals } else { meals };
    let needed = stations.saturating_mul(open_meals + 1).saturating_add(under_way);
    needed.saturating_add(needed / 5 + FEWEST_CELLS)
}

/// The words of four columns for the meals, and of the queues' tables.
const fn tables(stations: u32, meals: u32) -> [u32; 2] {
    [4 * meals.div_ceil(2), max(Queues::words(stations, meals), radix::counter_words(meals))]
}

pub(crate) const fn bytes(stations: u32, meals: u32, cells: u32) -> u32 {
    PADDING + 8 * sum(&tables(stations, meals)) + CELL_BYTES * cells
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
    pub(super) fn new(arena: &'a mut [u8], stations: u32, meals: u32) -> Result<Self, EngineError> {
        let spare = arena.len().checked_sub(to_usize(bytes(stations, meals, FEWEST_CELLS)));
        let spare = spare.or_broken()?;
        let count = (FEWEST_CELLS as usize + spare / CELL_BYTES as usize).min(to_usize(MOST_CELLS));

        let lengths = tables(stations, meals);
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
