//! One stretch of RAM, shared out anew for each timetable and each part of the work.

use core::iter;
use core::mem::MaybeUninit;

use bump_into::BumpInto;

use crate::board::Watchdog;

pub struct Memory<'a> {
    unused: BumpInto<'a>,
    watchdog: &'a Watchdog,
}

impl<'a> Memory<'a> {
    pub fn new(bytes: &'a mut [MaybeUninit<u8>], watchdog: &'a Watchdog) -> Self {
        Self { unused: BumpInto::from_slice(bytes), watchdog }
    }

    pub fn bytes_left(&self) -> usize {
        self.unused.available_bytes()
    }

    /// A list of `len` entries, or of as many as fit. Startrain says if that is too few.
    pub fn list<T: Default>(&self, len: usize) -> &'a mut [T] {
        let len = len.min(self.unused.available_spaces_for::<T>());
        let blanks = iter::repeat_with(T::default).inspect(|_| self.watchdog.feed());
        self.unused.alloc_n_with(len, blanks).unwrap_or_default()
    }

    pub fn rest(self) -> &'a mut [u8] {
        self.list(usize::MAX)
    }
}
