//! The bytes of an update. They are private, and only this build can read them.
//!
//! ```text
//! +----------+--------------------+------------------+----------------------------+
//! | checksum | header: 16 bytes   | marks: 8 each    | entries: 16 each, in order |
//! +----------+--------------------+------------------+----------------------------+
//! ```
//!
//! Each updated run has an entry, and each entry a range of the marks, in the order of its calls.
//! A *mark* is one thing that the update says. What follows from it is left to whoever reads it.

use bytemuck::must_cast;

use super::error::UpdateError;
use crate::engine::memory::to_usize;
use crate::railway::civil::DAY;
use crate::railway::image::format::{MOST_CALLS_OF_A_RUN, checksum};
use crate::railway::image::{Cursor, Railway, Run};
use crate::railway::record::{Record, record};

const CHECKSUM_BYTES: usize = 4;
pub(super) const HEAD_BYTES: usize = CHECKSUM_BYTES + 16;
pub(super) type StoredEntry = [u8; 16];
pub(super) type StoredMark = [u8; 8];

#[derive(Clone, Copy)]
pub(super) struct Header {
    /// The checksum of the image.
    pub image: u32,
    /// When the update was made, or 0.
    pub made: u32,
    pub marks: u32,
    pub runs: u32,
}
record!(Header: [image, made, marks, runs; 4]);

impl Header {
    /// Of the whole update.
    pub(super) fn bytes(&self) -> usize {
        let marks = to_usize(self.marks).saturating_mul(size_of::<StoredMark>());
        let entries = to_usize(self.runs).saturating_mul(size_of::<StoredEntry>());
        HEAD_BYTES.saturating_add(marks).saturating_add(entries)
    }

    /// Heads a buffer whose marks and entries are in place, which makes it an update.
    pub(super) fn seal(self, buffer: &mut [u8]) -> Option<()> {
        let (sum, rest) = buffer.get_mut(..self.bytes())?.split_first_chunk_mut()?;
        *rest.first_chunk_mut::<16>()? = must_cast(self.to_words());
        *sum = checksum(rest).to_ne_bytes();
        Some(())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Runs,
    Cancelled,
    /// It is cancelled, and not to be shown.
    Deleted,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub run: Run,
    pub first_mark: u32,
    pub marks: u16,
    pub fate: Fate,
}

impl Entry {
    #[inline]
    pub(super) fn load(stored: &StoredEntry) -> Self {
        let [run @ .., first_mark, rest]: [u32; 4] = must_cast(*stored);
        let fate = match rest >> 16 {
            0 => Fate::Runs,
            1 => Fate::Cancelled,
            _ => Fate::Deleted,
        };
        Self { run: Run::load(&run), first_mark, marks: rest as u16, fate }
    }

    pub(super) fn store(self) -> StoredEntry {
        let ([key, starts], rest) = (self.run.to_words(), (self.fate as u32) << 16);
        must_cast([key, starts, self.first_mark, rest | u32::from(self.marks)])
    }

    /// Where a run's entry is among these, or else where it belongs.
    pub(super) fn search(entries: &[StoredEntry], run: Run) -> Result<usize, usize> {
        let order = |run: Run| u64::from(run.starts) << 32 | u64::from(run.key);
        let order_of = |entry: &StoredEntry| order(Self::load(entry).run);
        // Most runs that a search starts set out after any that an update names.
        match entries.last() {
            Some(last) if order_of(last) < order(run) => Err(entries.len()),
            _ => entries.binary_search_by_key(&order(run), order_of),
        }
    }

    pub(super) fn range(&self) -> core::ops::Range<usize> {
        to_usize(self.first_mark)..to_usize(self.first_mark.saturating_add(self.marks.into()))
    }
}

/// What a mark says of its call. A call's marks come in this order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Kind {
    /// The delay of the whole run until another mark gives one.
    RunDelay,
    Platform,
    Skipped,
    NoData,
    Arrival,
    Departure,
}

const KINDS: u16 = Kind::Departure as u16 + 1;
const _: () = assert!(MOST_CALLS_OF_A_RUN * KINDS as u32 <= u16::MAX as u32);

/// A call and a [`Kind`]. Keys are in the order of a run's calls.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key(u16);

impl Key {
    pub(super) const RUN_DELAY: Self = Self(Kind::RunDelay as u16);

    #[inline]
    pub(super) fn new(call: &Cursor, kind: Kind) -> Self {
        let call = (MOST_CALLS_OF_A_RUN - 1).saturating_sub(call.hops_ahead());
        Self(call as u16 * KINDS + kind as u16)
    }

    #[inline]
    pub(super) fn of(&[low, high, ..]: &StoredMark) -> Self {
        Self(u16::from_le_bytes([low, high]))
    }

    #[inline]
    pub(super) fn is(self, kind: Kind) -> bool {
        self.0 % KINDS == kind as u16
    }

    /// Whether it gives the time of an event.
    #[inline]
    pub(super) fn is_given(self) -> bool {
        self.0 % KINDS >= Kind::Arrival as u16
    }

    pub(super) fn mark(self, [a, b, c, d, e, f]: [u8; 6]) -> StoredMark {
        let [low, high] = self.0.to_le_bytes();
        [low, high, a, b, c, d, e, f]
    }
}

/// What a mark of a time or a delay holds, in 24 bits each.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    /// The seconds from the run's planned start to the planned event.
    pub planned: i32,
    pub delay: i32,
}

impl Timing {
    #[inline]
    pub(super) fn of(&[_, _, a, b, c, d, e, f]: &StoredMark) -> Self {
        let number = |bytes| i32::from_le_bytes(bytes) >> 8;
        Self { planned: number([0, a, b, c]), delay: number([0, d, e, f]) }
    }

    /// What to store for an event, unless its delay is more than a day either way.
    pub(super) fn believed(planned: u32, delay: i64) -> Option<[u8; 6]> {
        let timing = Self { planned: planned as i32, delay: delay as i32 };
        (delay.unsigned_abs() <= DAY.into()).then(|| timing.store())
    }

    pub(super) fn store(self) -> [u8; 6] {
        let ([a, b, c, _], [d, e, f, _]) = (self.planned.to_le_bytes(), self.delay.to_le_bytes());
        [a, b, c, d, e, f]
    }

    /// The seconds from the run's planned start to the expected event.
    pub(super) fn expected(self) -> i32 {
        self.planned + self.delay
    }
}

/// What a mark of a platform holds: a row of the image's strings, or a short text of its own.
pub(super) struct Platform;

impl Platform {
    /// No text has this byte. It pads a short one, and comes before a row.
    const FILL: u8 = 0xFF;

    pub(super) fn row(row: u32) -> [u8; 6] {
        let [a, b, c, d] = row.to_le_bytes();
        [Self::FILL, 0, a, b, c, d]
    }

    pub(super) fn short(text: &str) -> Option<[u8; 6]> {
        let mut stored = [Self::FILL; 6];
        stored.iter_mut().zip(text.bytes()).for_each(|(place, byte)| *place = byte);
        (text.len() <= stored.len()).then_some(stored)
    }

    pub(super) fn of<'a>(mark: &'a StoredMark, railway: &Railway<'a>) -> Option<&'a str> {
        match mark {
            [_, _, Self::FILL, 0, row @ ..] => Some(railway.text(u32::from_le_bytes(*row))),
            [_, _, text @ ..] => str::from_utf8(text.split(|&it| it == Self::FILL).next()?).ok(),
        }
    }
}

/// A finished update.
#[derive(Clone, Copy)]
pub(super) struct Update<'a> {
    pub header: Header,
    pub marks: &'a [StoredMark],
    pub entries: &'a [StoredEntry],
}

impl<'a> Update<'a> {
    /// Finds the parts of an update, with no check of what they hold.
    #[inline]
    pub(super) fn parts(buffer: &'a [u8]) -> Option<Self> {
        let (header, rest) = buffer.get(CHECKSUM_BYTES..)?.split_first_chunk::<16>()?;
        let header = Header::load(&must_cast(*header));
        let (marks, rest) = rest.as_chunks().0.split_at_checked(to_usize(header.marks))?;
        let entries = rest.as_flattened().as_chunks().0.get(..to_usize(header.runs))?;
        Some(Self { header, marks, entries })
    }

    /// The header of an update that is whole, and is for this railway.
    pub(super) fn check(buffer: &[u8], railway: &Railway<'_>) -> Result<Header, UpdateError> {
        let header = Update::parts(buffer).ok_or(UpdateError::NoUpdate)?.header;
        match buffer.get(..header.bytes()).and_then(<[u8]>::split_first_chunk) {
            Some((sum, rest)) if checksum(rest) == u32::from_ne_bytes(*sum) => {}
            _ => return Err(UpdateError::NoUpdate),
        }
        (header.image == railway.checksum()).then_some(header).ok_or(UpdateError::OtherRailway)
    }

    /// The index of a run, if the update names it.
    pub(super) fn find(self, run: Run) -> Option<u16> {
        Entry::search(self.entries, run).ok().map(|index| index as u16)
    }

    /// A run's fate, and the marks that apply to it.
    #[inline]
    pub(super) fn get(self, index: u16) -> Option<(Fate, &'a [StoredMark])> {
        let entry = Entry::load(self.entries.get(usize::from(index))?);
        let marks = self.marks.get(entry.range()).filter(|_| entry.fate == Fate::Runs);
        Some((entry.fate, marks.unwrap_or_default()))
    }
}
