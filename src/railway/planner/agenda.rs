//! A calendar queue: entries come out in time order, for a few instructions each.
//!
//! A ring of buckets spans 4,096 seconds. An entry goes in the bucket of its time, however many
//! laps ahead that is, and each bucket knows its soonest time. A *turn* takes the entries of the
//! soonest second out of their bucket. One that is scheduled for that same second meanwhile waits
//! for the next turn.

use crate::engine::error::EngineError;
use crate::railway::record::{Records, record};

const RING_BITS: u32 = 12;
/// The end of a list, and the time of an empty bucket.
const NONE: u32 = u32::MAX;

/// For a bucket, its first entry and its soonest time. For an entry, the next one and its own time.
#[derive(Clone, Copy)]
pub(super) struct Node {
    next: u32,
    time: u32,
}
record!(Node: [next, time; 2]);

const EMPTY: Node = Node { next: NONE, time: NONE };

/// An index, by which the agenda's owner keeps what it knows of an entry.
#[derive(Clone, Copy)]
pub(super) struct Entry(pub u32);

pub(super) struct Agenda<'a> {
    buckets: Records<'a, Node>,
    entries: Records<'a, Node>,
    /// The bits of a time that one bucket spans.
    shift: u32,
    /// The time of the latest turn, and a time before which nothing is due.
    now: u32,
    soonest: u32,
    /// The lists of what is left of this turn's bucket, of held entries, and of released ones.
    turn: u32,
    held: u32,
    released: u32,
    /// No entry from here on has been used.
    unused: u32,
}

impl<'a> Agenda<'a> {
    /// The buckets to have, if there is room for so many. It is a power of two.
    pub(super) const fn buckets(room: u32) -> u32 {
        let bits = (room | 1).ilog2();
        1 << if bits < RING_BITS { bits } else { RING_BITS }
    }

    /// It must then be [cleared](Self::clear).
    pub(super) fn new(buckets: Records<'a, Node>, entries: Records<'a, Node>) -> Self {
        let shift = RING_BITS - buckets.count().trailing_zeros();
        let [now, soonest, turn, held, released] = [NONE; 5];
        Self { buckets, entries, shift, now, soonest, turn, held, released, unused: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.buckets.fill(EMPTY);
        [self.now, self.soonest, self.turn, self.held, self.released] = [NONE; 5];
        self.unused = 0;
    }

    /// An entry to schedule, unless all are in use.
    #[inline]
    pub(super) fn allocate(&mut self) -> Option<Entry> {
        let entry = self.released;
        if let Some(Node { next, .. }) = self.entries.find(entry) {
            self.released = next;
            return Some(Entry(entry));
        }
        self.entries.find(self.unused)?;
        self.unused += 1;
        Some(Entry(self.unused - 1))
    }

    #[inline]
    pub(super) fn release(&mut self, Entry(entry): Entry) -> Result<(), EngineError> {
        self.entries.set(entry, Node { next: self.released, time: NONE })?;
        self.released = entry;
        Ok(())
    }

    /// Makes an entry due at a time, which is no earlier than the latest turn's.
    #[inline]
    pub(super) fn schedule(&mut self, entry: Entry, time: u32) -> Result<(), EngineError> {
        self.soonest = time.min(self.soonest);
        self.schedule_again(entry, time)
    }

    /// The same, for an entry that this turn has taken.
    #[inline]
    pub(super) fn schedule_again(
        &mut self,
        Entry(entry): Entry,
        time: u32,
    ) -> Result<(), EngineError> {
        let bucket = self.bucket(time >> self.shift);
        let Node { next, time: soonest } = self.buckets.get(bucket)?;
        self.buckets.set(bucket, Node { next: entry, time: time.min(soonest) })?;
        self.entries.set(entry, Node { next, time })
    }

    /// Like [`schedule`](Self::schedule), but an entry that is due now joins this very turn.
    pub(super) fn join(&mut self, Entry(entry): Entry, time: u32) -> Result<(), EngineError> {
        if time != self.now {
            return self.schedule(Entry(entry), time);
        }
        self.entries.set(entry, Node { next: self.turn, time })?;
        self.turn = entry;
        Ok(())
    }

    /// Begins the next turn and gives its time, unless that is after `until`. The turn before must
    /// be over.
    pub(super) fn begin_turn(&mut self, until: u32) -> Result<Option<u32>, EngineError> {
        if self.soonest > until {
            return Ok(None);
        }
        // If a whole lap has nothing due, it has at least shown which time is the soonest.
        let (first, mut soonest) = (self.soonest >> self.shift, NONE);
        for span in first..first + self.buckets.count() {
            soonest = self.buckets.get(self.bucket(span))?.time.min(soonest);
            if soonest >> self.shift <= span {
                break;
            }
        }
        self.soonest = soonest;
        if soonest > until {
            return Ok(None);
        }
        let bucket = self.bucket(soonest >> self.shift);
        Node { next: self.turn, time: self.now } = self.buckets.get(bucket)?;
        self.buckets.set(bucket, EMPTY)?;
        Ok(Some(soonest))
    }

    /// The next entry of this turn. The caller then schedules, holds or releases it.
    #[inline]
    pub(super) fn take(&mut self) -> Result<Option<Entry>, EngineError> {
        while let Some(Node { next, time }) = self.entries.find(self.turn) {
            let entry = Entry(core::mem::replace(&mut self.turn, next));
            if time == self.now {
                return Ok(Some(entry));
            }
            self.put_back(entry, time)?;
        }
        Ok(None)
    }

    /// Few entries share a bucket with those of another second.
    #[cold]
    fn put_back(&mut self, entry: Entry, time: u32) -> Result<(), EngineError> {
        self.schedule_again(entry, time)
    }

    /// Puts an entry aside under a key, until [`release_held`](Self::release_held).
    pub(super) fn hold(&mut self, Entry(entry): Entry, key: u32) -> Result<(), EngineError> {
        self.entries.set(entry, Node { next: self.held, time: key })?;
        self.held = entry;
        Ok(())
    }

    #[inline]
    pub(super) fn held(&self, key: u32) -> impl Iterator<Item = Entry> {
        let mut entry = self.held;
        core::iter::from_fn(move || {
            loop {
                let Node { next, time: its_key } = self.entries.find(entry)?;
                let this = Entry(core::mem::replace(&mut entry, next));
                if its_key == key {
                    return Some(this);
                }
            }
        })
    }

    pub(super) fn release_held(&mut self) -> Result<(), EngineError> {
        while let Some(Node { next, .. }) = self.entries.find(self.held) {
            let entry = core::mem::replace(&mut self.held, next);
            self.release(Entry(entry))?;
        }
        Ok(())
    }

    #[inline]
    fn bucket(&self, span: u32) -> u32 {
        span & (self.buckets.count() - 1)
    }
}

#[cfg(test)]
mod tests {
    use std::vec;
    use std::vec::Vec;

    use proptest::prelude::*;

    use super::{Agenda, Records};

    proptest! {
        #![proptest_config(crate::engine::testing::config(300))]

        #[test]
        fn turns_come_as_from_a_sorted_list(
            room in 0..6000_u32,
            rounds in prop::collection::vec(
                prop::collection::vec(prop_oneof![0..3_u32, 0..200_u32, 0..20_000_u32], 0..4),
                0..100,
            ),
        ) {
            let (mut buckets, mut entries) = (vec![7; 2 * Agenda::buckets(room) as usize], [7; 40]);
            let mut agenda = Agenda::new(Records::new(&mut buckets), Records::new(&mut entries));
            agenda.clear();
            let (mut now, mut listed) = (4_000_000_000, Vec::new());
            for delays in rounds {
                for delay in delays {
                    let entry = agenda.allocate();
                    prop_assert_eq!(entry.is_some(), listed.len() < 20);
                    if let Some(entry) = entry {
                        agenda.schedule(entry, now + delay).unwrap();
                        listed.push((now + delay, entry.0));
                    }
                }
                listed.sort();
                let due = listed.first().map(|it| it.0).filter(|&time| time <= now + 5000);
                prop_assert_eq!(agenda.begin_turn(now + 5000).unwrap(), due);
                now = due.unwrap_or(now + 5000);
                let mut taken = Vec::new();
                while let Some(entry) = agenda.take().unwrap() {
                    taken.push((now, entry.0));
                    agenda.release(entry).unwrap();
                }
                taken.sort();
                let count = listed.partition_point(|it| it.0 <= now);
                prop_assert_eq!(taken, Vec::from_iter(listed.drain(..count)));
            }
        }
    }
}
