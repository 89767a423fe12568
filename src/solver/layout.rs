//! Where every table lies in the arena. One description gives the size and does the carving.
//!
//! `memory-budget.md` has the picture.

use crate::base::buffer::Buffer;
use crate::base::error::{Abort, Error};
use crate::base::table::{Table, carve, halves, to_usize};
use crate::base::timetable::Size;
use crate::structures::counting_tree::CountingTree;
use crate::structures::radix;
use crate::structures::selection_tree::SelectionTree;
use crate::structures::staircase;

/// The bytes of arena that [`Query::cost`](crate::Query::cost) and
/// [`Query::costs`](crate::Query::costs) need for any timetable up to the given counts.
///
/// It is `None` if a count exceeds [`MAX_COUNT`](crate::MAX_COUNT) or the size does not fit a
/// `usize`. A later release may need less, but never more.
///
/// ```
/// const ARENA: usize = startrain::arena_bytes(100, 1000, 100).unwrap();
/// assert!(ARENA <= 24 * 1024);
/// ```
pub const fn arena_bytes(planets: usize, trains: usize, meals: usize) -> Option<usize> {
    bytes_for(planets, trains, meals, Want::Cost)
}

/// Like [`arena_bytes`], for [`Query::itinerary`](crate::Query::itinerary): four bytes more for
/// each train.
///
/// ```
/// use startrain::{arena_bytes, itinerary_arena_bytes};
///
/// assert_eq!(itinerary_arena_bytes(9, 100, 9), arena_bytes(9, 100, 9).map(|bytes| bytes + 400));
/// ```
pub const fn itinerary_arena_bytes(planets: usize, trains: usize, meals: usize) -> Option<usize> {
    bytes_for(planets, trains, meals, Want::Itinerary)
}

const fn bytes_for(planets: usize, trains: usize, meals: usize, want: Want) -> Option<usize> {
    match Size::new(planets, trains, meals) {
        Ok(size) => addressable(Layout(size).bytes(want)),
        Err(_) => None,
    }
}

/// No slice is longer than `isize::MAX` bytes, which matters where `usize` has 16 bits.
const fn addressable(bytes: u32) -> Option<usize> {
    if bytes as u64 <= isize::MAX as u64 { Some(bytes as usize) } else { None }
}

/// What the arena is for.
#[derive(Clone, Copy)]
pub(crate) enum Want {
    Cost,
    Itinerary,
}

/// The length of every table in 64-bit words. The limits keep every sum far below `u32::MAX`.
#[derive(Clone, Copy)]
pub(crate) struct Layout(pub Size);

impl Layout {
    /// The fields of [`Sorting`].
    const fn sorting(self) -> [u32; 5] {
        let Size { trains, meals, .. } = self.0;
        let longer = max(trains, meals);
        let (trains, either) = (trains.div_ceil(2), longer.div_ceil(2));
        [trains, either, either, trains, radix::counter_words(longer)]
    }

    /// The fields of [`Sweeping`].
    const fn sweeping(self) -> [u32; 4] {
        let Size { planets, trains, meals } = self.0;
        let arrivals = 2 * (trains + 1);
        [arrivals, planets.div_ceil(2), CountingTree::words(meals), SelectionTree::words(meals)]
    }

    /// The fields of [`Tables`].
    const fn tables(self) -> [u32; 6] {
        let Size { trains, meals, .. } = self.0;
        [
            max(sum(&self.sorting()), sum(&self.sweeping())),
            trains.div_ceil(2),
            meals.div_ceil(2),
            staircase::words(trains, meals),
            staircase::words(trains, trains),
            staircase::words(trains, meals),
        ]
    }

    /// Entries of the trail, which follows the tables.
    const fn trail(self, want: Want) -> u32 {
        match want {
            Want::Cost => 0,
            Want::Itinerary => self.0.trains,
        }
    }

    const fn bytes(self, want: Want) -> u32 {
        // Up to 7 bytes are lost to alignment.
        7 + 8 * sum(&self.tables()) + 4 * self.trail(want)
    }

    /// The size of the arena, if this platform can have one so large.
    pub(crate) fn needed(self, want: Want) -> Result<usize, Error> {
        let bytes = self.bytes(want);
        addressable(bytes).ok_or(Error::OutOfMemory { bytes: bytes.into() })
    }

    /// Takes the arena from the caller's buffer, and splits it into the tables and the trail.
    pub(crate) fn claim(
        self,
        arena: &mut (impl Buffer<u8> + ?Sized),
        want: Want,
    ) -> Result<(Tables<'_>, &mut [u32]), Error> {
        let bytes = arena.claim(self.needed(want)?).map_err(|short| short.in_arena())?;
        Ok(self.carve(bytes, want)?)
    }

    fn carve(self, bytes: &mut [u8], want: Want) -> Result<(Tables<'_>, &mut [u32]), Abort> {
        let lengths = self.tables();
        let padding = bytes.as_ptr().addr().wrapping_neg() % 8;
        let aligned = bytes.get_mut(padding..).ok_or(Abort::Broken)?;
        let (words, rest) =
            aligned.split_at_mut_checked(to_usize(8 * sum(&lengths))).ok_or(Abort::Broken)?;
        let trail = cast(rest.front(to_usize(4 * self.trail(want)))?)?;
        let [shared, departures, closings, opened, arrived, closed] = carve(cast(words)?, lengths)?;
        let tables = Tables {
            shared: Shared { words: shared, layout: self },
            departures: halves(departures).front(to_usize(self.0.trains))?,
            closings: halves(closings).front(to_usize(self.0.meals))?,
            opened,
            arrived,
            closed,
        };
        Ok((tables, trail))
    }
}

/// The arena, and what it holds once the events are in order.
pub(crate) struct Tables<'a> {
    pub shared: Shared<'a>,
    /// The trains in order of departure.
    pub departures: &'a mut [u32],
    /// The position of the meal of each rank.
    pub closings: &'a mut [u32],
    /// For each arrival, the meals that have opened: they can be eaten on board or earlier.
    pub opened: &'a mut [u64],
    /// For each departure, the trains that have arrived in time to change to it.
    pub arrived: &'a mut [u64],
    /// For each departure, the meals that have closed: they cannot wait for this train.
    pub closed: &'a mut [u64],
}

/// The part of the arena that sorting and sweeping use in turn.
pub(crate) struct Shared<'a> {
    words: &'a mut [u64],
    layout: Layout,
}

/// The shared part while events are sorted.
pub(crate) struct Sorting<'a> {
    /// The trains in order of arrival. It comes first, so that it can be widened in place into
    /// [`Sweeping::arrivals`].
    pub by_arrival: &'a mut [u32],
    /// Scratch. All three hold a number for each train, and the first two one for each meal.
    pub columns: [&'a mut [u32]; 3],
    pub counters: &'a mut [u32],
}

/// The shared part during the sweep.
pub(crate) struct Sweeping<'a> {
    pub arrivals: &'a mut [u64],
    pub tails: &'a mut [u32],
    pub counting: &'a mut [u64],
    pub selection: &'a mut [u64],
}

impl Shared<'_> {
    /// All of it, which is at least four numbers for each train.
    pub(crate) fn scratch(&mut self) -> &mut [u32] {
        halves(self.words)
    }

    pub(crate) fn sorting(&mut self) -> Result<Sorting<'_>, Abort> {
        // The counters get whatever the sweep needs beyond the sorts.
        let mut lengths = self.layout.sorting();
        lengths[4] += self.words.count() - sum(&lengths);
        let [by_arrival, x, y, z, counters] = carve(self.words, lengths)?;
        Ok(Sorting {
            by_arrival: halves(by_arrival).front(to_usize(self.layout.0.trains))?,
            columns: [halves(x), halves(y), halves(z)],
            counters: halves(counters),
        })
    }

    pub(crate) fn sweeping(&mut self) -> Result<Sweeping<'_>, Abort> {
        let [arrivals, tails, counting, selection] = carve(self.words, self.layout.sweeping())?;
        Ok(Sweeping { arrivals, tails: halves(tails), counting, selection })
    }
}

fn cast<T: bytemuck::Pod>(bytes: &mut [u8]) -> Result<&mut [T], Abort> {
    bytemuck::try_cast_slice_mut(bytes).map_err(|_| Abort::Broken)
}

const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

const fn sum(mut lengths: &[u32]) -> u32 {
    let mut total = 0;
    while let [first, rest @ ..] = lengths {
        (total, lengths) = (total + *first, rest);
    }
    total
}
