//! A cell for each member of a queue: a score, and two [`Packed`] words.
//!
//! | The member is | The position word also has | The link word has |
//! | --- | --- | --- |
//! | a newcomer | nothing | `earlier` |
//! | in a line | its flag set, and the low half of `later` | `earlier`, and the high half of `later` |
//! | kept by a collection | whatever it had | its flag set, and the member's station |

use crate::engine::error::EngineError;
use crate::engine::index::{INDEX_BITS, INDEX_MASK, Position, Station};
use crate::engine::memory::Table;
use crate::engine::score::Score;

/// An arrival, by the index of the cell that its driver gave it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Record(pub u32);

/// The end of a list.
pub(super) const NOBODY: Record = Record(INDEX_MASK);

/// An arrival in a station's queue.
#[derive(Clone, Copy)]
pub(super) struct Member<S> {
    /// Fares, meals and trains up to the arrival.
    pub score: S,
    pub position: Position,
    pub earlier: Record,
}

/// From the low bits up: an index, half of another, and at the top a flag.
#[derive(Clone, Copy)]
struct Packed(u32);

impl Packed {
    const FLAG: u32 = 1 << 31;
    const HALF_BITS: u32 = INDEX_BITS / 2;
    const HALF_MASK: u32 = (1 << Self::HALF_BITS) - 1;

    fn index(self) -> u32 {
        self.0 & INDEX_MASK
    }

    fn half(self) -> u32 {
        (self.0 >> INDEX_BITS) & Self::HALF_MASK
    }

    fn is_flagged(self) -> bool {
        self.0 >= Self::FLAG
    }

    fn with_index(self, index: u32) -> Self {
        Self((self.0 & !INDEX_MASK) + index)
    }

    /// This clears the flag.
    fn with_half(self, half: u32) -> Self {
        Self(self.index() + (half << INDEX_BITS))
    }

    fn flagged(self) -> Self {
        Self(self.0 | Self::FLAG)
    }
}

/// A cell's fields, by name.
#[derive(Clone, Copy)]
struct Fields<S> {
    score: S,
    position: Packed,
    link: Packed,
}

pub(super) struct Records<'a, S: Score>(&'a mut [S::Cell]);

impl<'a, S: Score> Records<'a, S> {
    pub(super) fn new(cells: &'a mut [S::Cell]) -> Self {
        Self(cells)
    }

    #[inline]
    pub(super) fn cells(&mut self) -> &mut [S::Cell] {
        self.0
    }

    #[inline]
    pub(super) fn member(&self, record: Record) -> Result<Member<S>, EngineError> {
        let Fields { score, position, link } = self.fields(record)?;
        Ok(Member { score, position: Position(position.index()), earlier: Record(link.index()) })
    }

    /// A member, unless it is in line or there is none.
    #[inline]
    pub(super) fn newcomer(&self, record: Record) -> Result<Option<Member<S>>, EngineError> {
        if record == NOBODY {
            return Ok(None);
        }
        // A newcomer's words hold nothing but their indices, so they need no masking.
        let Fields { score, position, link } = self.fields(record)?;
        let member = Member { score, position: Position(position.0), earlier: Record(link.0) };
        Ok((!position.is_flagged()).then_some(member))
    }

    #[inline]
    pub(super) fn set_newcomer(
        &mut self,
        record: Record,
        member: Member<S>,
    ) -> Result<(), EngineError> {
        *self.0.at_mut(record.0)? = member.score.to_cell([member.position.0, member.earlier.0]);
        Ok(())
    }

    /// Sets the backward link of a newcomer.
    #[inline]
    pub(super) fn relink(&mut self, newcomer: Record, earlier: Record) -> Result<(), EngineError> {
        self.set_link(newcomer, Packed(earlier.0))
    }

    /// Sets the backward link of a member in line.
    #[inline]
    pub(super) fn set_earlier(
        &mut self,
        record: Record,
        earlier: Record,
    ) -> Result<(), EngineError> {
        self.set_link(record, self.fields(record)?.link.with_index(earlier.0))
    }

    /// The forward link of a member in line.
    #[inline]
    pub(super) fn later(&self, record: Record) -> Result<Record, EngineError> {
        let Fields { position, link, .. } = self.fields(record)?;
        Ok(Record(position.half() + (link.half() << Packed::HALF_BITS)))
    }

    /// Flags a member as in line, with this forward link.
    pub(super) fn set_later(&mut self, record: Record, later: Record) -> Result<(), EngineError> {
        let [position, link] = S::words_of(self.0.at_mut(record.0)?);
        *position = Packed(*position).with_half(later.0 & Packed::HALF_MASK).flagged().0;
        *link = Packed(*link).with_half(later.0 >> Packed::HALF_BITS).0;
        Ok(())
    }

    /// Notes that a member of the station's queue is to be kept. It loses its links.
    pub(super) fn mark(&mut self, record: Record, station: Station) -> Result<(), EngineError> {
        self.set_link(record, Packed(station.0).flagged())
    }

    pub(super) fn marked(&self, record: Record) -> Result<Option<Station>, EngineError> {
        let link = self.fields(record)?.link;
        Ok(link.is_flagged().then_some(Station(link.index())))
    }

    #[inline]
    #[cfg_attr(debug_assertions, track_caller)]
    fn fields(&self, record: Record) -> Result<Fields<S>, EngineError> {
        let (score, [position, link]) = S::from_cell(*self.0.at(record.0)?);
        Ok(Fields { score, position: Packed(position), link: Packed(link) })
    }

    #[inline]
    fn set_link(&mut self, record: Record, new: Packed) -> Result<(), EngineError> {
        let [_, link] = S::words_of(self.0.at_mut(record.0)?);
        *link = new.0;
        Ok(())
    }
}
