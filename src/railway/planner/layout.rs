//! Where every table of a search lies in the arena. `memory-budget.md` has the picture.

use super::agenda::{Agenda, Node};
use super::offers::{Offer, Offers};
use super::runs::{ActiveRuns, Due, Rider};
use super::stations::{Stations, Waiting};
use super::stays::{StayMemory, Stays};
use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::{MAX_COUNT, within_limit};
use crate::engine::memory::{self, PADDING, Table, addressable, carve, halves, max, sum, to_usize};
use crate::engine::queues::{self, TimeCell};
use crate::engine::structures::radix;
use crate::railway::error::RailwayError;
use crate::railway::image::format::{
    CHANGE_STEP, DEFAULT_CHANGE, FEWEST_DAYS_UNDER_WAY, Header, MOST_RUNS, MOST_STATIONS,
};
use crate::railway::question::{Question, Tariff};
use crate::railway::record::{Record, Records};
use crate::railway::score::Cell;

/// The most offers, and the most cells, that a search can use.
const MOST_ENTRIES: u32 = MAX_COUNT + 1;
const OFFER_WORDS: u32 = (Records::<Node>::BYTES + Records::<Offer>::BYTES) / 8;
/// No bound holds for every update. So with one, a search has a spare run and a spare offer for
/// each so many bytes of its arena beyond the least, and a large enough arena always serves.
const BYTES_PER_SPARE: u32 = 512;
const CELL_BYTES: u32 = (size_of::<Cell>() + size_of::<TimeCell>()) as u32;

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
    updated_runs: Option<usize>,
}

impl Budget {
    /// For questions with no meals, and a change time of up to five minutes. The stations, the
    /// times and the tariff never matter.
    pub const fn new() -> Self {
        Self { meals: 0, open_meals: 0, change: CHANGE_STEP, updated_runs: None }
    }

    /// Allows a list of up to `count` meals, of which at most `open_at_once` share an instant.
    pub const fn meals(self, count: usize, open_at_once: usize) -> Self {
        Self { meals: count, open_meals: open_at_once, ..self }
    }

    /// Allows a [change time](crate::railway::Question::change_time) of up to so many seconds.
    pub const fn change_time(self, seconds: u32) -> Self {
        Self { change: seconds, ..self }
    }

    /// Allows [an update](crate::railway::Railway::with_update) that names up to so many runs.
    ///
    /// That is enough unless the updated runs alone have more arrivals and links due at once than
    /// the whole timetable ever has, or a hop that they make take no time leads into a link with no
    /// wait. Even then it nearly always is. If not, the search ends with
    /// [`RailwayError::ArenaFull`], and succeeds in a larger arena.
    pub const fn updated_runs(self, runs: usize) -> Self {
        Self { updated_runs: Some(runs), ..self }
    }

    /// The bytes of arena that are enough for every such question about an image.
    ///
    /// It reads only the image's header. It is `None` if that is not an image's, or if no arena can
    /// be promised: beyond `isize::MAX` bytes, or the million arrivals that a search can use. For
    /// the same image, a later release may need less, but never more.
    pub const fn arena_bytes(self, image: &[u8]) -> Option<usize> {
        let Ok((mut header, _)) = Header::read(image) else { return None };
        if let Some(runs) = self.updated_runs {
            let Some(runs) = within_limit(runs) else { return None };
            header = header.with_updated_runs(runs);
        }
        let Some(meals) = within_limit(self.meals) else { return None };
        let open_meals = if self.open_meals < self.meals { self.open_meals as u32 } else { meals };
        let offers = offers(&header, self.change);
        let cells = if meals == 0 { 0 } else { Stays::cells(header.stations, open_meals) };
        let is_sound = header.under_way <= MOST_RUNS && header.stations <= MOST_STATIONS;
        if !is_sound || max(offers, cells) > MOST_ENTRIES {
            return None;
        }
        let mut pools = OFFER_WORDS * offers + cell_words(cells);
        if self.updated_runs.is_some() {
            // The spares take less than a fifth.
            pools += pools / 4 + 1;
        }
        addressable(PADDING + 8 * (sum(&tables(&header, meals, 0)) + pools))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new()
    }
}

const _: () = assert!(DEFAULT_CHANGE <= CHANGE_STEP);

/// The most offers that are due at once, for travellers who take so long to change.
const fn offers(header: &Header, change: u32) -> u32 {
    let further_steps = change.saturating_sub(1) / CHANGE_STEP;
    max(1, header.arrivals.saturating_add(header.more_arrivals.saturating_mul(further_steps)))
}

const fn cell_words(cells: u32) -> u32 {
    (CELL_BYTES * cells).div_ceil(8)
}

/// The words of each table whose size is fixed, in the order in which they are cut.
const fn tables(
    &Header { stations, under_way, arrivals, .. }: &Header,
    meals: u32,
    spares: u32,
) -> [u32; 10] {
    let (runs, under_way) = (under_way.saturating_sub(FEWEST_DAYS_UNDER_WAY), under_way + spares);
    let (marks, [scores, meal_columns, queues]) = if meals == 0 {
        (runs / 2 + stations / 4, [(3 * stations).div_ceil(2), 0, 0])
    } else {
        let queues = max(queues::words(stations, meals), radix::counter_words(meals));
        (runs / 2, [stations.div_ceil(2), 4 * meals.div_ceil(2), queues])
    };
    [
        Agenda::buckets(runs),
        under_way,
        Records::<Due>::BYTES / 8 * under_way,
        (Records::<Rider>::BYTES * under_way).div_ceil(8),
        1 << (marks | 1).ilog2(),
        Agenda::buckets(arrivals / 4),
        stations.div_ceil(8),
        // With meals, these are the prices.
        scores,
        meal_columns,
        queues,
    ]
}

/// The arena of a search.
pub(super) struct Tables<'a> {
    pub runs: ActiveRuns<'a>,
    pub offers: Offers<'a>,
    pub stations: Stations<'a>,
}

impl<'a> Tables<'a> {
    /// Checks that a search can start in an arena of this size.
    pub(super) fn check(header: &Header, meals: u32, given: usize) -> Result<(), RailwayError> {
        let pools = OFFER_WORDS + cell_words(meals.min(1));
        let needed = to_usize(PADDING + 8 * (sum(&tables(header, meals, 0)) + pools));
        if given < needed { Err(RailwayError::ArenaTooSmall { needed, given }) } else { Ok(()) }
    }

    /// Cuts an arena that has been [checked](Self::check).
    #[inline]
    pub(super) fn new(
        question: &Question<'a, impl Tariff>,
        arena: &'a mut [u8],
    ) -> Result<Self, EngineError> {
        let Question { railway, from, to, at, change, meals, .. } = *question;
        // However the arena is aligned, the same words are used, so that it runs out alike.
        let count = (arena.len().saturating_sub(to_usize(PADDING)) / 8).min(to_usize(1 << 28));
        let (header, mut spares) = (&railway.header, 0);
        if railway.revision.is_some() {
            let beyond = (count as u32).saturating_sub(sum(&tables(header, meals.count(), 0)));
            spares = (beyond / (BYTES_PER_SPARE / 8)).min(MOST_RUNS);
        }
        let lengths = tables(header, meals.count(), spares);
        let (fixed, pools) = memory::split(memory::words(arena, count as u32)?.0, sum(&lengths))?;
        let [run_buckets, run_nodes, due, riders, marks, buckets, states, scores, columns, words] =
            carve(fixed, lengths)?;

        // The offers take all that they may need, and the cells the rest. In an arena too small for
        // that, the offers leave each station a cell, or take half if that is more.
        let mut share = pools.count();
        if !meals.is_empty() {
            let spare = share.saturating_sub(cell_words(Stays::cells(header.stations, 0)));
            share = spare.max(share / 2);
        }
        let offers = offers(header, change)
            .saturating_add(spares)
            .min(share / OFFER_WORDS)
            .min(MOST_ENTRIES);
        let (offer_words, cell_words) = memory::split(pools, OFFER_WORDS * offers)?;
        let (nodes, slots) = memory::split(offer_words, offers)?;

        let waiting = if meals.is_empty() {
            Waiting::Free(records(scores))
        } else {
            let prices = halves(scores).front(to_usize(header.stations))?;
            for (price, station) in prices.iter_mut().zip(railway.stations()) {
                let is_free = station == from || station == to;
                *price = if is_free { 0 } else { question.tariff.meal(station) };
            }
            let count = to_usize((8 * cell_words.count() / CELL_BYTES).min(MOST_ENTRIES));
            let cut = bytes(cell_words).split_at_mut_checked(count * size_of::<Cell>());
            let (cells, times) = cut.or_broken()?;
            let (cells, times) = (memory::cast(cells)?, times.as_chunks_mut().0);
            let memory = StayMemory { prices, meal_columns: halves(columns), words, cells, times };
            Waiting::Priced(Stays::new(memory, meals, at)?)
        };
        let agenda = Agenda::new(records(run_buckets), records(run_nodes));
        Ok(Self {
            runs: ActiveRuns::new(railway, agenda, records(due), records(riders), bytes(marks)),
            offers: Offers::new(Agenda::new(records(buckets), records(nodes)), records(slots)),
            stations: Stations::new(bytes(states), waiting),
        })
    }
}

fn records<T: Record<Words = [u32; N]>, const N: usize>(words: &mut [u64]) -> Records<'_, T> {
    Records::new(halves(words))
}

fn bytes(words: &mut [u64]) -> &mut [u8] {
    bytemuck::must_cast_slice_mut(words)
}
