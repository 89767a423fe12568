//! The numbers that would otherwise be mixed up. Only an instant is a bare `u32`, of Unix time.

use core::ops::Add;

use super::record::record;

/// A length of time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Seconds(pub u32);

/// The instant so much later. Only a run of another railway can make it wrap.
impl Add<Seconds> for u32 {
    type Output = Self;

    #[inline]
    fn add(self, seconds: Seconds) -> Self {
        self.wrapping_add(seconds.0)
    }
}

/// A service day, counted from 1970-01-01.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Day(pub u32);
record!(Day);

/// A row of the runs. It makes a run on each day of its calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct RunRow(pub u32);

/// One call of one pattern. A run's calls are at consecutive places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Place(pub u32);
record!(Place);

impl Place {
    #[inline]
    pub(super) fn next(self) -> Self {
        Self(self.0.wrapping_add(1))
    }
}

/// A row of the links: a way into another run, by staying seated or by a timed transfer.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Link(pub u32);

/// A link into one day's run. Delays can make runs that start up to two days apart leave together.
/// Those start in different spans of 2¹⁶ seconds, so two bits of the span tell which is meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Passage(pub u32);

impl Passage {
    /// No passage has this bit, so it tells one from other numbers in a word.
    pub(super) const FLAG: u32 = 1 << 31;
    /// An image has at most so many links.
    pub(super) const MOST_LINKS: u32 = Self::FLAG >> 2;

    pub(super) fn new(link: Link, starts: u32) -> Self {
        Self(link.0 << 2 | starts >> 16 & 3)
    }

    pub(super) fn link(self) -> Link {
        Link(self.0 >> 2)
    }
}
