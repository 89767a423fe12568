//! What an itinerary needs to remember of each arrival: its train, and the arrival before it.

use crate::contest::score::{Ending, Score};
use crate::contest::timetable::Train;
use crate::engine::error::{EngineError, Invariant};
use crate::engine::index::{INDEX_BITS, INDEX_MASK};
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};
use crate::engine::queues::Record;

const SPARE_BITS: u32 = u32::BITS - INDEX_BITS;

/// Remembers the choices of a sweep. `()` remembers nothing, and compiles to nothing.
pub(super) trait Recorder {
    /// The best way to ride `train` is to change from `previous`.
    #[inline]
    fn change(&mut self, _previous: Record, _train: Record) -> Result<(), EngineError> {
        Ok(())
    }

    /// A journey can end on the destination with this arrival, for this final score.
    #[inline]
    fn end(&mut self, _arrival: Record, _score: Score) -> Result<(), EngineError> {
        Ok(())
    }
}

impl Recorder for () {}

/// Five bytes for each arrival.
pub(super) struct TrailMemory<'a> {
    /// The index of each arrival's train. It is empty if the arena has no room for an itinerary.
    pub by_arrival: &'a mut [u32],
    pub bytes: &'a mut [u8],
}

/// An arrival's train and the arrival before it take 20 bits each. A word holds the train and,
/// above it, the low 12 bits of that earlier arrival. A byte holds the other 8.
pub(super) struct Trail<'a> {
    trains: &'a [Train],
    words: &'a mut [u32],
    bytes: &'a mut [u8],
    ending: Ending<Record>,
}

impl Recorder for Trail<'_> {
    #[inline]
    fn change(&mut self, previous: Record, train: Record) -> Result<(), EngineError> {
        *self.words.at_mut(train.0)? |= previous.0 << INDEX_BITS;
        *self.bytes.at_mut(train.0)? = (previous.0 >> SPARE_BITS) as u8;
        Ok(())
    }

    #[inline]
    fn end(&mut self, arrival: Record, score: Score) -> Result<(), EngineError> {
        let arrives = match self.step_back(arrival)? {
            Some((train, _)) => self.trains.at(train)?.arrives,
            None => 0,
        };
        self.ending.improve(Ending { score, arrives, last: arrival });
        Ok(())
    }
}

impl<'a> Trail<'a> {
    pub(super) fn new(
        trains: &'a [Train],
        TrailMemory { by_arrival, bytes }: TrailMemory<'a>,
    ) -> Self {
        Self { trains, words: by_arrival, bytes, ending: Ending::none(Record(0)) }
    }

    /// Writes the trains of the best journey to the front of `backwards`, from the last to the
    /// first. Gives its cost and that part, if there is a journey.
    pub(super) fn follow<'b>(
        &self,
        backwards: &'b mut [u32],
        steps: &mut Steps<impl Progress>,
    ) -> Result<Option<(u64, &'b mut [u32])>, EngineError> {
        let Some(cost) = self.ending.score.cost() else { return Ok(None) };
        let (mut arrival, mut count) = (self.ending.last, 0);
        while let Some((train, previous)) = self.step_back(arrival)? {
            steps.take()?;
            *backwards.get_mut(count).or_broken()? = train;
            arrival = previous;
            count += 1;
        }
        Ok(Some((cost, backwards.front(count)?)))
    }

    /// The train of an arrival, and the arrival before it. The journey's start has neither.
    #[inline]
    fn step_back(&self, arrival: Record) -> Result<Option<(u32, Record)>, EngineError> {
        let Some(word) = self.words.find(arrival.0) else { return Ok(None) };
        let previous = (word >> INDEX_BITS) + (u32::from(*self.bytes.at(arrival.0)?) << SPARE_BITS);
        Ok(Some((word & INDEX_MASK, Record(previous))))
    }
}
