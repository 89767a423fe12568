//! Where every table of a search lies in the arena. `memory-budget.md` has the picture.

use super::fleet::{Fleet, Slot};
use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::within_limit;
use crate::engine::memory::Table;
use crate::engine::memory::{self, PADDING, addressable, carve, halves, sum, to_usize};
use crate::engine::pass::layout::{self, FEWEST_CELLS, MOST_CELLS};
use crate::engine::structures::tournament::Tournament;
use crate::railway::error::RailwayError;
use crate::railway::image::format::{CHANGE_STEP, Header, MOST_RUNS};
use crate::railway::question::DEFAULT_CHANGE;

/// The kind of question that an arena must be enough for.
///
/// ```
/// use startrain::railway::Budget;
///
/// const IMAGE: &[u8] = include_bytes!("../../../examples/data/coast.rail");
/// const PLAIN: usize = Budget::new().arena_bytes(IMAGE).unwrap();
/// // Two days of three meals that do not overlap, and ten minutes to change.
/// const LARGER: usize = Budget::new().meals(6, 1).change_time(600).arena_bytes(IMAGE).unwrap();
/// assert!(PLAIN < LARGER && LARGER < 4096);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a budget does nothing until it is asked"]
pub struct Budget {
    meals: usize,
    open_meals: usize,
    change: u32,
}

impl Budget {
    /// For questions with no meals, and a change time of up to five minutes. The stations, the
    /// times and the tariff never matter.
    pub const fn new() -> Self {
        Self { meals: 0, open_meals: 0, change: CHANGE_STEP }
    }

    /// Allows a list of up to `count` meals, of which at most `open_at_once` share an instant.
    pub const fn meals(self, count: usize, open_at_once: usize) -> Self {
        Self { meals: count, open_meals: open_at_once, ..self }
    }

    /// Allows a [change time](crate::railway::Question::change_time) of up to so many seconds.
    pub const fn change_time(self, seconds: u32) -> Self {
        Self { change: seconds, ..self }
    }

    /// The bytes of arena that are enough for every such question about an image.
    ///
    /// It reads only the image's header. It is `None` if that is not an image's, or if no arena can
    /// be promised: beyond `isize::MAX` bytes, or the million cells that a search can use. For the
    /// same image, a later release may need less, but never more.
    pub const fn arena_bytes(self, image: &[u8]) -> Option<usize> {
        let Ok((header, _)) = Header::read(image) else { return None };
        let further_steps = self.change.saturating_sub(1) / CHANGE_STEP;
        let due =
            header.arrivals.saturating_add(header.more_arrivals.saturating_mul(further_steps));
        let Some(meals) = within_limit(self.meals) else { return None };
        let open_meals = if self.open_meals < self.meals { self.open_meals as u32 } else { meals };
        let cells = layout::cells(header.stations, meals, due, open_meals);
        if cells > MOST_CELLS || header.under_way > MOST_RUNS {
            return None;
        }
        addressable(own_bytes(&header) + layout::bytes(header.stations, meals, cells))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new()
    }
}

const _: () = assert!(DEFAULT_CHANGE <= CHANGE_STEP);

/// The words of the meals' prices, and of the fleet's tournament and slots.
const fn tables(&Header { stations, under_way, .. }: &Header) -> [u32; 3] {
    let slots = (size_of::<Slot>() as u32 * under_way).div_ceil(8);
    [stations.div_ceil(2), Tournament::words(under_way), slots]
}

const fn own_bytes(header: &Header) -> u32 {
    PADDING + 8 * sum(&tables(header))
}

/// The arena of a search.
pub(super) struct SearchTables<'a> {
    pub prices: &'a mut [u32],
    pub fleet: Fleet<'a>,
    /// All that is left.
    pub pass: &'a mut [u8],
}

impl<'a> SearchTables<'a> {
    pub(super) fn new(
        arena: &'a mut [u8],
        header: &Header,
        meals: u32,
    ) -> Result<Self, RailwayError> {
        let needed =
            to_usize(own_bytes(header) + layout::bytes(header.stations, meals, FEWEST_CELLS));
        if arena.len() < needed {
            return Err(RailwayError::ArenaTooSmall { needed, given: arena.len() });
        }
        Ok(Self::carve(arena, header)?)
    }

    fn carve(arena: &'a mut [u8], header: &Header) -> Result<Self, EngineError> {
        let lengths = tables(header);
        // However the arena is aligned, the pass gets the same bytes, and so runs out alike.
        let (own, pass) = arena.split_at_mut_checked(to_usize(own_bytes(header))).or_broken()?;
        let [prices, turns, slots] = carve(memory::words(own, sum(&lengths))?.0, lengths)?;
        Ok(Self {
            prices: halves(prices).front(to_usize(header.stations))?,
            fleet: Fleet::new(Tournament::new(turns), halves(slots).as_chunks_mut().0),
            pass,
        })
    }
}
