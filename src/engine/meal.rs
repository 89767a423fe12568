//! A meal, and when it opens for travellers who start at a given time.

/// A meal, to be eaten at any instant of `opens..=closes`. It has the layout of a C struct of two
/// `uint32_t`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Meal {
    /// The first instant at which it may be eaten.
    pub opens: u32,
    /// The last one, which must not be earlier than `opens`.
    pub closes: u32,
}

impl Meal {
    /// When it opens for travellers who only `start` then, or `None` if it is over.
    #[inline]
    pub(crate) fn opening(&self, start: u32) -> Option<u32> {
        (start <= self.closes).then_some(start.max(self.opens))
    }

    /// The time by which it takes its position. Think of the journey's start as an arrival at
    /// time 0, and of every train as arriving later: only a meal that is over has opened by then.
    #[inline]
    pub(crate) fn opening_key(&self, start: u32) -> u32 {
        self.opening(start).map_or(0, |opens| opens.max(1))
    }
}
