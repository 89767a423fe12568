//! The two figures of a timetable that size a scan's arena.

use crate::contest::buffer::{self, Buffer};
use crate::contest::error::Error;
use crate::contest::timetable::Timetable;
use crate::engine::error::EngineError;
use crate::engine::memory::{self, PADDING, Table, carve, halves, max, sum, to_usize};
use crate::engine::progress::{Steps, Unwatched};
use crate::engine::structures::radix;

/// How busy a timetable gets: what [`scan_arena_bytes`](crate::scan_arena_bytes) needs to know.
///
/// ```
/// use startrain::{Meal, Peaks, Timetable, Train};
///
/// let trains = [(1, 5), (2, 9), (5, 6)]
///     .map(|(departs, arrives)| Train { from: 0, to: 1, departs, arrives, fare: 1 });
/// let meals = [Meal { opens: 1, closes: 5 }, Meal { opens: 5, closes: 9 }];
/// let peaks = Peaks::of(Timetable::new(&[1, 1], &trains, &meals), &mut [0; 256])?;
/// assert_eq!((peaks.under_way(), peaks.open_meals()), (2, 2));
/// # Ok::<(), startrain::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Peaks {
    under_way: u32,
    open_meals: u32,
}

impl Peaks {
    /// Measures a timetable, whose trains may be in any order.
    ///
    /// For `scratch`, 96 bytes and 18 for each train or each meal, whichever are more, is enough.
    ///
    /// # Errors
    ///
    /// The first error in the timetable, [`Error::ArenaTooSmall`] or [`Error::OutOfMemory`].
    pub fn of(
        timetable: Timetable<'_>,
        scratch: &mut (impl Buffer<u8> + ?Sized),
    ) -> Result<Self, Error> {
        let size = timetable.validate_in(&mut Steps::new(Unwatched))?;
        let longer = max(size.trains, size.meals);
        let column = longer.div_ceil(2);
        let lengths = [column, column, column, column, radix::counter_words(longer)];
        let bytes = buffer::needed(PADDING + 8 * sum(&lengths))?;
        let bytes = scratch.claim(bytes).map_err(|short| short.in_arena())?;
        let (words, _) = memory::words(bytes, sum(&lengths))?;
        Ok(Self {
            under_way: peak(
                timetable.trains(),
                |t| (t.departs, t.arrives - 1),
                carve(words, lengths)?,
            )?,
            open_meals: peak(timetable.meals(), |m| (m.opens, m.closes), carve(words, lengths)?)?,
        })
    }

    /// The most trains under way at once. One that arrives as another departs is not counted.
    pub fn under_way(&self) -> usize {
        to_usize(self.under_way)
    }

    /// The most meals whose windows share an instant.
    pub fn open_meals(&self) -> usize {
        to_usize(self.open_meals)
    }
}

/// The most of `items` that share an instant. `span` gives the first and the last instant of each.
fn peak<T>(
    items: &[T],
    span: impl Fn(&T) -> (u32, u32),
    [keys, order, firsts, lasts, counters]: [&mut [u64]; 5],
) -> Result<u32, EngineError> {
    let steps = &mut Steps::new(Unwatched);
    let (keys, order, counters) = (halves(keys), halves(order), halves(counters));
    let unsorted = steps.map(items, keys, |item| Ok(span(item).0))?;
    let firsts = radix::sort(unsorted, order, halves(firsts), counters, steps)?;
    let unsorted = steps.map(items, keys, |item| Ok(span(item).1))?;
    let lasts = radix::sort(unsorted, order, halves(lasts), counters, steps)?;

    let (mut ended, mut most) = (0, 0);
    for (first, begun) in firsts.iter().zip(1..) {
        while lasts.at(ended)? < first {
            ended += 1;
        }
        most = max(most, begun - ended);
    }
    Ok(most)
}
