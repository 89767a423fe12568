//! For each of the latest trains, the train before it: a ring of whatever length the caller lent.

use core::ops::Range;

use crate::contest::error::Error;
use crate::engine::memory::to_usize;

pub(super) struct Trail<'a> {
    ring: &'a mut [u32],
    /// From the first train that the trip allowed to the latest.
    considered: Range<u32>,
}

impl<'a> Trail<'a> {
    pub(super) fn new(ring: &'a mut [u32]) -> Self {
        Self { ring, considered: 0..0 }
    }

    pub(super) fn clear(&mut self) {
        self.considered = 0..0;
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.ring.is_empty()
    }

    /// Moves on to a train, which takes the entry of an older one.
    #[inline]
    pub(super) fn consider(&mut self, train: u32) {
        let first = if self.considered.end == 0 { train } else { self.considered.start };
        self.considered = first..train + 1;
    }

    /// The best way to ride the latest `train` is to change from `previous`.
    #[inline]
    pub(super) fn change(&mut self, previous: u32, train: u32) {
        if let Some(entry) = self.entry(train) {
            *entry = previous;
        }
    }

    /// The train before one that can be reached, unless the ring has forgotten it.
    pub(super) fn before(&mut self, train: u32) -> Option<u32> {
        let later = self.considered.end.checked_sub(train + 1)?;
        if to_usize(later) < self.ring.len() { self.entry(train).copied() } else { None }
    }

    pub(super) fn too_short(&self) -> Error {
        let needed = to_usize(self.considered.end - self.considered.start);
        Error::TrailTooShort { needed, given: self.ring.len() }
    }

    #[inline]
    fn entry(&mut self, train: u32) -> Option<&mut u32> {
        let len = u32::try_from(self.ring.len()).unwrap_or(u32::MAX);
        self.ring.get_mut(to_usize(train.checked_rem(len)?))
    }
}
