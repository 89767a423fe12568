//! Where every table lies in the arena. One description gives the size and does the carving.
//!
//! The arena passes through four phases, and each is a method of [`Tables`] that hands every table
//! to its next owner. `memory-budget.md` has the picture.

use super::staircase;
use super::trail::TrailMemory;
use crate::contest::buffer::{self, Buffer};
use crate::contest::error::Error;
use crate::contest::score::{Cell, Score};
use crate::contest::timetable::Size;
use crate::engine::error::{EngineError, Invariant};
use crate::engine::memory::{
    self, PADDING, Table, addressable, carve, cast, halves, max, split, sum, to_usize,
};
use crate::engine::progress::{Progress, Steps};
use crate::engine::queues::{self, QueueMemory};
use crate::engine::structures::radix;

/// The bytes of arena that [`Query::cost`](crate::Query::cost) and
/// [`Query::costs`](crate::Query::costs) need for any timetable up to the given counts.
///
/// It is `None` if a count exceeds [`MAX_COUNT`](crate::MAX_COUNT) or the size exceeds
/// `isize::MAX`, the length of the longest slice. A later release may need less, but never more.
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
    /// How [`Sorting`] cuts up `shared`: `by_arrival`, `departs`, `keys`, `sorted` and `counters`.
    const fn sorting(self) -> [u32; 5] {
        let Size { trains, meals, .. } = self.0;
        let longer = max(trains, meals);
        let (trains, either) = (trains.div_ceil(2), longer.div_ceil(2));
        [trains, trains, either, either, radix::counter_words(longer)]
    }

    /// A cell for each train, and one for the journey's start.
    const fn cells(self) -> u32 {
        2 * (self.0.trains + 1)
    }

    /// The fields of [`Tables`].
    const fn tables(self) -> [u32; 6] {
        let Size { planets, trains, meals } = self.0;
        [
            max(sum(&self.sorting()), self.cells() + queues::words(planets, meals)),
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
        PADDING + 8 * sum(&self.tables()) + 4 * self.trail(want)
    }

    /// The size of the arena, if this platform can have one so large.
    pub(crate) fn needed(self, want: Want) -> Result<usize, Error> {
        buffer::needed(self.bytes(want))
    }

    /// Takes the arena from the caller's buffer, and cuts it into tables.
    pub(crate) fn claim(
        self,
        arena: &mut (impl Buffer<u8> + ?Sized),
        want: Want,
    ) -> Result<Tables<'_>, Error> {
        let bytes = arena.claim(self.needed(want)?).map_err(|short| short.in_arena())?;
        Ok(self.carve(bytes, want)?)
    }

    fn carve(self, bytes: &mut [u8], want: Want) -> Result<Tables<'_>, EngineError> {
        let lengths = self.tables();
        let (words, rest) = memory::words(bytes, sum(&lengths))?;
        let [shared, per_train, per_meal, opened, arrived, closed] = carve(words, lengths)?;
        Ok(Tables {
            layout: self,
            shared,
            per_train: halves(per_train).front(to_usize(self.0.trains))?,
            per_meal: halves(per_meal).front(to_usize(self.0.meals))?,
            stairs: Stairs { opened, arrived, closed },
            trail: cast(rest.front(to_usize(4 * self.trail(want)))?)?,
        })
    }
}

/// The arena, cut at the lines that every phase shares.
pub(crate) struct Tables<'a> {
    layout: Layout,
    /// First the sorts' tables, then the cells and the queues, and last the journey's legs.
    shared: &'a mut [u64],
    per_train: &'a mut [u32],
    per_meal: &'a mut [u32],
    stairs: Stairs<'a>,
    trail: &'a mut [u32],
}

/// How the events interleave.
pub(super) struct Stairs<'a> {
    /// For each arrival, the meals that have opened: they can be eaten on board or earlier.
    pub opened: &'a mut [u64],
    /// For each departure, the trains that have arrived in time to change to it.
    pub arrived: &'a mut [u64],
    /// For each departure, the meals that have closed: they cannot wait for this train.
    pub closed: &'a mut [u64],
}

/// The arena while events are sorted. The first four are the results.
pub(super) struct Sorting<'a> {
    /// The trains in order of arrival, by their indices in the timetable.
    pub by_arrival: &'a mut [u32],
    /// The trains in order of departure, by their places in order of arrival.
    pub by_departure: &'a mut [u32],
    /// The meals in order of closing, by their positions.
    pub meal_order: &'a mut [u32],
    pub stairs: Stairs<'a>,
    /// The departure times, in order.
    pub departs: &'a mut [u32],
    /// Each sort's times before and after, and its counters.
    pub keys: &'a mut [u32],
    pub sorted: &'a mut [u32],
    pub counters: &'a mut [u32],
}

/// The arena during the sweep.
pub(super) struct Sweeping<'a> {
    pub queues: QueueMemory<'a, Score>,
    pub stairs: Stairs<'a>,
    pub trail: TrailMemory<'a>,
}

/// The arena while meals are served. Each table has an entry for every train.
pub(super) struct Tracing<'a> {
    pub legs: &'a mut [[u32; 4]],
    pub buckets: &'a mut [u32],
}

impl Stairs<'_> {
    fn lend(&mut self) -> Stairs<'_> {
        Stairs { opened: self.opened, arrived: self.arrived, closed: self.closed }
    }
}

impl Tables<'_> {
    #[inline]
    pub(super) fn sorting(&mut self) -> Result<Sorting<'_>, EngineError> {
        // The counters get whatever the sweep needs beyond the sorts.
        let mut lengths = self.layout.sorting();
        lengths[4] += self.shared.count() - sum(&lengths);
        let [by_arrival, departs, keys, sorted, counters] = carve(self.shared, lengths)?;
        Ok(Sorting {
            by_arrival: halves(by_arrival).front(self.per_train.len())?,
            departs: halves(departs).front(self.per_train.len())?,
            by_departure: self.per_train,
            meal_order: self.per_meal,
            stairs: self.stairs.lend(),
            keys: halves(keys),
            sorted: halves(sorted),
            counters: halves(counters),
        })
    }

    /// Gives an itinerary's trail its copy of the order of arrival. Returns the cells, which begin
    /// with that order, and the order of departure. Both orders then move into the cells.
    #[inline]
    pub(super) fn loading(
        &mut self,
        want: Want,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(&mut [Cell], &[u32]), EngineError> {
        let shared = halves(self.shared);
        // A cost has an empty trail, but even the code to copy nothing would link a `memcpy`.
        if let Want::Itinerary = want {
            steps.map(shared.front(self.trail.len())?, self.trail, |&train| Ok(train))?;
        }
        Ok((shared.as_chunks_mut().0, self.per_train))
    }

    /// Of the four bytes that each train had in the order of departure, the queues get three and
    /// the trail one.
    #[inline]
    pub(super) fn sweeping(&mut self) -> Result<Sweeping<'_>, EngineError> {
        let (cells, words) = split(self.shared, self.layout.cells())?;
        let trains = self.per_train.len();
        let (bytes, times) = bytemuck::must_cast_slice_mut::<u32, u8>(self.per_train)
            .split_at_mut_checked(trains)
            .or_broken()?;
        let (cells, times) = (halves(cells).as_chunks_mut().0, times.as_chunks_mut().0);
        Ok(Sweeping {
            queues: QueueMemory { closings: self.per_meal, cells, times, words },
            stairs: self.stairs.lend(),
            trail: TrailMemory { by_arrival: self.trail, bytes },
        })
    }

    pub(super) fn tracing(&mut self) -> Tracing<'_> {
        Tracing { legs: halves(self.shared).as_chunks_mut().0, buckets: self.per_train }
    }
}
