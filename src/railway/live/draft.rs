//! An update that is being written.
//!
//! The marks grow from the buffer's front and the entries from its end. One run is *open*, and its
//! marks are the last. Once the buffer is full, the draft only counts what it would have needed.

use core::mem;

use super::buffer::{Entry, Fate, HEAD_BYTES, Header, Key, StoredEntry, StoredMark, Timing};
use super::error::{MOST_TRIPS, UpdateError};
use crate::engine::memory::to_usize;
use crate::railway::image::{Railway, Run};
use crate::railway::slices::{reverse, shift_in};

pub(super) struct Draft<'a> {
    buffer: &'a mut [u8],
    /// It counts the marks and the runs.
    header: Header,
    /// The index of the open run's entry.
    open: usize,
    /// The most bytes that have been in use.
    needed: usize,
}

impl<'a> Draft<'a> {
    /// Whatever update the buffer held is gone.
    pub(super) fn new(railway: &Railway<'_>, buffer: &'a mut [u8]) -> Self {
        buffer.iter_mut().take(HEAD_BYTES).for_each(|byte| *byte = u8::MAX);
        let header = Header { image: railway.checksum(), made: 0, marks: 0, runs: 0 };
        Self { buffer, header, open: 0, needed: HEAD_BYTES }
    }

    /// Opens a run, which keeps its marks if it has been open before.
    pub(super) fn open(&mut self, run: Run) -> Result<(), UpdateError> {
        let found = self.tables().map_or(Err(0), |(_, entries)| Entry::search(entries, run));
        if found.is_err() && self.header.runs == MOST_TRIPS {
            return Err(UpdateError::TooManyTrips);
        }
        let (Ok(index) | Err(index)) = found;
        let was_open = mem::replace(&mut self.open, index) == index;
        if found.is_ok() {
            if !was_open {
                self.move_open_marks_last();
            }
            return Ok(());
        }
        self.header.runs += 1;
        let entry = Entry { run, first_mark: self.header.marks, marks: 0, fate: Fate::Runs };
        if let Some((_, entries)) = self.tables() {
            shift_in(entries.iter_mut().take(index + 1).rev(), entry.store());
        }
        Ok(())
    }

    pub(super) fn set_fate(&mut self, fate: Fate) {
        self.change_open(|entry, _| entry.fate = fate);
    }

    /// Drops the open run's marks from one key to another.
    pub(super) fn clear(&mut self, first: Key, last: Key) {
        let mut dropped = 0;
        self.change_open(|entry, marks| {
            let start = marks.partition_point(|mark| Key::of(mark) < first);
            dropped = marks.partition_point(|mark| Key::of(mark) <= last).saturating_sub(start);
            rotate(marks.get_mut(start..).unwrap_or_default(), dropped);
            entry.marks -= dropped as u16;
        });
        self.header.marks -= dropped as u32;
    }

    /// Gives the open run a mark, in place of any with that key.
    pub(super) fn put(&mut self, key: Key, value: [u8; 6]) {
        self.clear(key, key);
        self.header.marks = self.header.marks.saturating_add(1);
        self.change_open(|entry, marks| {
            let old = marks.get(..entry.marks.into()).unwrap_or_default();
            let place = old.partition_point(|mark| Key::of(mark) < key);
            shift_in(marks.iter_mut().skip(place), key.mark(value));
            entry.marks += 1;
        });
    }

    /// Makes it an update, and gives its runs and the bytes of buffer that it needed.
    pub(super) fn finish(&mut self, made: Option<u32>) -> Result<(u32, usize), UpdateError> {
        self.header.made = made.unwrap_or(0);
        let is_sealed = self.seal().is_some();
        let (needed, given) = (self.needed, self.buffer.len());
        let too_small = UpdateError::BufferTooSmall { needed, given };
        is_sealed.then_some((self.header.runs, needed)).ok_or(too_small)
    }

    fn seal(&mut self) -> Option<()> {
        let (marks, entries) = self.tables()?;
        for entry in entries.iter() {
            raise_times(marks.get_mut(Entry::load(entry).range())?);
        }
        let (entries, end) = (size_of_val(entries), self.header.bytes());
        let gap = self.buffer.len() - end;
        for place in end - entries..end {
            *self.buffer.get_mut(place)? = *self.buffer.get(place + gap)?;
        }
        self.header.seal(self.buffer)
    }

    /// The marks and the entries that the header counts, unless the buffer has been too small.
    fn tables(&mut self) -> Option<(&mut [StoredMark], &mut [StoredEntry])> {
        self.needed = self.needed.max(self.header.bytes());
        self.buffer.get(..self.needed)?;
        let entries = to_usize(self.header.runs) * size_of::<StoredEntry>();
        let (front, entries) = self.buffer.split_at_mut_checked(self.buffer.len() - entries)?;
        let marks = front.get_mut(HEAD_BYTES..)?.as_chunks_mut().0;
        Some((marks.get_mut(..to_usize(self.header.marks))?, entries.as_chunks_mut().0))
    }

    /// Gives `change` the open run's entry, and all the marks from its first on.
    fn change_open(&mut self, change: impl FnOnce(&mut Entry, &mut [StoredMark])) -> Option<()> {
        let open = self.open;
        let (marks, entries) = self.tables()?;
        let stored = entries.get_mut(open)?;
        let mut entry = Entry::load(stored);
        let marks = marks.get_mut(entry.range().start..)?;
        change(&mut entry, marks);
        *stored = entry.store();
        Some(())
    }

    fn move_open_marks_last(&mut self) -> Option<()> {
        let (open, count) = (self.open, self.header.marks);
        let (marks, entries) = self.tables()?;
        let moved = Entry::load(entries.get(open)?);
        let first_mark = count - u32::from(moved.marks);
        rotate(marks.get_mut(moved.range().start..)?, moved.marks.into());
        for stored in entries.iter_mut() {
            let mut entry = Entry::load(stored);
            if entry.first_mark > moved.first_mark {
                entry.first_mark = entry.first_mark.saturating_sub(moved.marks.into());
            }
            *stored = entry.store();
        }
        *entries.get_mut(open)? = Entry { first_mark, ..moved }.store();
        Some(())
    }
}

/// Moves so many marks from the front to the back.
fn rotate(marks: &mut [StoredMark], count: usize) {
    if let Some((front, back)) = marks.split_at_mut_checked(count).filter(|_| count > 0) {
        reverse(front);
        reverse(back);
        reverse(marks);
    }
}

/// Raises each given time of a run to the latest given time before it.
fn raise_times(marks: &mut [StoredMark]) {
    let mut latest = i32::MIN;
    for mark in marks.iter_mut().filter(|mark| Key::of(mark).is_given()) {
        let timing = Timing::of(mark);
        latest = latest.max(timing.expected());
        *mark = Key::of(mark).mark(Timing { delay: latest - timing.planned, ..timing }.store());
    }
}
