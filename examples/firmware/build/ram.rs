//! Divides a board's RAM between the arena and the spare memory, which holds results and the trail.

use std::error::Error;

use startrain::{Peaks, Serving, Timetable, Train};
use startrain::{arena_bytes, itinerary_arena_bytes, scan_arena_bytes};

use crate::board::Board;

/// What aligning the lists in the spare memory may lose.
const PADDING: usize = 16;
/// A shorter trail would mean very many passes.
const TRAIL_BYTES: usize = 1024;

pub struct Ram {
    pub arena: usize,
    pub spare: usize,
    /// The most trains that a journey is given room for.
    pub journey: usize,
}

impl Ram {
    pub fn for_query(board: &Board, timetable: Timetable<'_>, gaps: bool) -> Result<Self, String> {
        let (n, m, w) = counts(timetable);
        let bytes = if gaps { itinerary_arena_bytes } else { arena_bytes };
        let arena = bytes(n, m, w).ok_or("the instance is past the limit")?;
        board.check_ram("arena", arena)?;

        let journey = longest_journey(timetable.trains());
        let results = (4 * journey + servings_bytes(w)).max(costs_bytes(n)) + PADDING;
        let spare = if gaps { results } else { 0 };
        board.check_ram("arena with its results", arena + spare)?;
        Ok(Self { arena, spare, journey })
    }

    /// The arena is the guaranteed one if that fits, and otherwise most of what there is.
    pub fn for_scan(
        board: &Board,
        timetable: Timetable<'_>,
        gaps: bool,
    ) -> Result<Self, Box<dyn Error>> {
        let ((n, _, w), peaks) = (counts(timetable), Peaks::of(timetable, &mut vec![])?);
        let guaranteed = scan_arena_bytes(n, w, peaks.under_way(), peaks.open_meals());
        let guaranteed = guaranteed.ok_or("the instance is past the limit")?;

        let (servings, journey) =
            (servings_bytes(w) + PADDING, longest_journey(timetable.trains()));
        let costs = if gaps { costs_bytes(n) + PADDING } else { 0 };
        board.check_ram("list of results", servings.max(costs) + TRAIL_BYTES)?;
        let lists = (4 * journey + TRAIL_BYTES).min((board.free_ram() - servings) / 8);
        let arena = guaranteed.min(board.free_ram() - costs.max(servings + lists));

        // The journey and the trail get at least half each of what is left, if they can use it.
        let spare = board.free_ram() - arena;
        let entries = (spare - servings) / 4;
        let journey = journey.min(entries - timetable.trains().len().min(entries / 2));
        Ok(Self { arena, spare, journey })
    }
}

fn counts(timetable: Timetable<'_>) -> (usize, usize, usize) {
    (timetable.prices().len(), timetable.trains().len(), timetable.meals().len())
}

fn servings_bytes(meals: usize) -> usize {
    meals * size_of::<Serving>()
}

fn costs_bytes(planets: usize) -> usize {
    planets * size_of::<Option<u64>>()
}

/// No journey has more trains than can run one after another.
fn longest_journey(trains: &[Train]) -> usize {
    let mut times = Vec::from_iter(trains.iter().map(|train| (train.arrives, train.departs)));
    times.sort_unstable();
    let (mut now, mut count) = (0, 0);
    for (arrives, departs) in times {
        if departs >= now {
            (now, count) = (arrives, count + 1);
        }
    }
    count
}
