//! Reads a GTFS-Realtime message from chunks.
//!
//! A message is a header and a list of entities, each with its length in front. The fields of an
//! entity come in any order, so its trip update is gathered whole before it is read. Everything
//! else is skipped as it passes.

use core::fmt;

use super::apply::{Applier, UpdateSummary};
use super::error::{MOST_BYTES, MOST_BYTES_OF_A_TRIP, UpdateError};
use super::message::{ENTITY, FeedHeader, HEADER, TRIP_UPDATE, TripUpdate};
use super::wire::{Fault, Lexer, Token};
use crate::engine::memory::to_usize;
use crate::railway::image::Railway;
use crate::railway::image::format::Column;

/// In the scratch, a trip update has its length in front.
const LENGTH_BYTES: usize = 4;

/// Makes an update of a GTFS-Realtime message, which it takes in chunks of any size.
///
/// ```
/// use startrain::railway::{Railway, UpdateError, UpdateReader};
///
/// /// Reads into the spare buffer, so that a message that fails leaves the good one in use.
/// fn refresh<'b>(
///     railway: &Railway<'_>,
///     [good, spare]: &mut [&'b mut [u8]; 2],
///     chunks: impl Iterator<Item = impl AsRef<[u8]>>,
///     now: u32,
/// ) -> Result<(), UpdateError> {
///     let mut scratch = [0; 2048];
///     let mut reader = UpdateReader::new(railway, spare, &mut scratch, now)?;
///     for chunk in chunks {
///         reader.feed(chunk.as_ref())?;
///     }
///     reader.finish()?;
///     core::mem::swap(good, spare); // `railway.with_update(good)` now has this message.
///     Ok(())
/// }
/// ```
#[must_use = "the buffer holds no update until the reader is finished"]
pub struct UpdateReader<'a> {
    applier: Applier<'a>,
    scratch: &'a mut [u8],
    lexer: Lexer,
    /// The bytes so far, and where the entity that they are within ends.
    read: u32,
    entity_end: Option<u32>,
    /// The part of the scratch that is still to be filled, with a trip update or with the header.
    wanted: core::ops::Range<usize>,
    /// The bytes at the scratch's front that hold trip updates which wait for the header.
    waiting: usize,
    has_header: bool,
    made: Option<u32>,
    now: u32,
    /// The first bytes that are not blank, by which a message of another kind is known.
    opening: [u8; 2],
    failure: Option<UpdateError>,
}

impl<'a> UpdateReader<'a> {
    /// The most bytes of a message. A scratch and a buffer of twice as many serve for any.
    pub const MOST_BYTES: u32 = MOST_BYTES;

    /// Starts to read a message into a buffer. Whatever update that held is gone.
    ///
    /// The buffer needs 20 bytes, 16 more for each run, and 8 for each time, skipped call and changed
    /// platform. The scratch holds one trip update and 4 bytes: 2 KiB is enough for most railways.
    /// If trip updates with no date come before the header, it must hold all from the first of them
    /// to the header. `now` is the Unix time to go by if the header has none.
    ///
    /// # Errors
    ///
    /// [`UpdateError::ImageNotLive`].
    pub fn new(
        railway: &'a Railway<'a>,
        buffer: &'a mut [u8],
        scratch: &'a mut [u8],
        now: u32,
    ) -> Result<Self, UpdateError> {
        let reader = Self {
            applier: Applier::new(railway, buffer),
            scratch,
            lexer: Lexer::default(),
            read: 0,
            entity_end: None,
            wanted: 0..0,
            waiting: 0,
            has_header: false,
            made: None,
            now,
            opening: [0; 2],
            failure: None,
        };
        railway.has(Column::IdSeed).then_some(reader).ok_or(UpdateError::ImageNotLive)
    }

    /// Takes the next bytes of the message.
    ///
    /// # Errors
    ///
    /// The first fault of the message, or [`UpdateError::ScratchTooSmall`]. Every later call gives
    /// the same.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), UpdateError> {
        let mut bytes = chunk.iter();
        while self.failure.is_none()
            && let Some(&byte) = bytes.next()
        {
            self.failure = self.push(byte).err().map(|error| self.explain(error));
        }
        self.failure.map_or(Ok(()), Err)
    }

    /// Ends the message, and makes the buffer ready for [`Railway::with_update`].
    ///
    /// A message that is cut between two entities looks whole, so check that the download was.
    ///
    /// # Errors
    ///
    /// Those of [`feed`](Self::feed), [`UpdateError::CutShort`] or [`UpdateError::BufferTooSmall`].
    pub fn finish(mut self) -> Result<UpdateSummary, UpdateError> {
        self.feed(&[])?;
        if !(self.is_between_fields() && self.entity_end.is_none() && self.has_header) {
            return Err(self.explain(UpdateError::CutShort { bytes: self.read }));
        }
        self.applier.finish(self.made)
    }

    fn is_between_fields(&self) -> bool {
        self.lexer.is_idle() && self.wanted.is_empty()
    }

    fn push(&mut self, byte: u8) -> Result<(), UpdateError> {
        self.read = self.end_of(1)?;
        // The last three are UTF-8's byte-order mark.
        if self.opening[1] == 0 && !matches!(byte, 0..=b'\r' | b' ' | 0xEF | 0xBB | 0xBF) {
            self.opening = if self.opening[0] == 0 { [byte, 0] } else { [self.opening[0], byte] };
        }
        if let Some(place) = self.wanted.next() {
            self.scratch.get_mut(place).into_iter().for_each(|it| *it = byte);
            if self.wanted.is_empty() {
                self.read_gathered()?;
            }
        } else if let Some(Token::Bytes(field, length)) =
            self.lexer.push(byte).map_err(|fault| self.error_of(fault))?
        {
            let end = self.end_of(length)?;
            match (self.entity_end, field) {
                (None, ENTITY) => self.entity_end = Some(end),
                (None, HEADER) | (Some(_), TRIP_UPDATE) => self.gather(length)?,
                _ => self.lexer.skip(length),
            }
        }
        if self.entity_end.take_if(|end| *end == self.read).is_some() && !self.is_between_fields() {
            return Err(self.error_of(Fault::Damaged));
        }
        Ok(())
    }

    /// Where so many more bytes end, if that is within their entity and the limit.
    fn end_of(&self, length: u32) -> Result<u32, UpdateError> {
        let end = self.read.saturating_add(length);
        match self.entity_end {
            Some(entity_end) if end > entity_end => Err(self.error_of(Fault::Damaged)),
            _ if end > MOST_BYTES => Err(UpdateError::MessageTooLarge),
            _ => Ok(end),
        }
    }

    fn gather(&mut self, length: u32) -> Result<(), UpdateError> {
        if length > MOST_BYTES_OF_A_TRIP {
            return Err(UpdateError::EntityTooLarge);
        }
        let (start, given) = (self.waiting + LENGTH_BYTES, self.scratch.len());
        let needed = start.saturating_add(to_usize(length));
        let room = self.scratch.get_mut(self.waiting..needed).and_then(<[u8]>::first_chunk_mut);
        *room.ok_or(UpdateError::ScratchTooSmall { needed, given })? = length.to_ne_bytes();
        self.wanted = start..needed;
        if length == 0 { self.read_gathered() } else { Ok(()) }
    }

    fn read_gathered(&mut self) -> Result<(), UpdateError> {
        let mut end = self.wanted.end;
        if self.entity_end.is_none() {
            let bytes = self.scratch.get(self.waiting + LENGTH_BYTES..end).unwrap_or_default();
            let header = FeedHeader::read(bytes).map_err(|fault| self.error_of(fault))?;
            (self.has_header, self.made, end) = (true, header.timestamp, self.waiting);
            if header.is_differential {
                return Err(UpdateError::Differential);
            }
        }
        // The later of two trip updates wins, so none may pass one that waits.
        if !self.has_header && self.waiting > 0 {
            self.waiting = end;
            return Ok(());
        }
        self.waiting = 0;
        let mut unread = self.scratch.get(..end).unwrap_or_default();
        while let Some((length, rest)) = unread.split_first_chunk()
            && let Some((bytes, rest)) =
                rest.split_at_checked(to_usize(u32::from_ne_bytes(*length)))
        {
            let mut update = TripUpdate::read(bytes).map_err(|fault| self.error_of(fault))?;
            if !self.has_header && update.start_date.is_empty() {
                self.waiting = end;
                break;
            }
            self.applier.apply(&mut update, self.made.unwrap_or(self.now))?;
            unread = rest;
        }
        Ok(())
    }

    fn error_of(&self, fault: Fault) -> UpdateError {
        match fault {
            Fault::Damaged => UpdateError::Damaged { bytes: self.read },
            Fault::TooDeep => UpdateError::EntityTooLarge,
        }
    }

    /// Names what a server may have sent instead of a message.
    fn explain(&self, error: UpdateError) -> UpdateError {
        match self.opening {
            _ if self.has_header => error,
            [0x1F, 0x8B | 0] => UpdateError::Gzip,
            [b'<', _] | [b'H', b'T'] => UpdateError::WebPage,
            [b'{' | b'[', _] => UpdateError::Json,
            _ => error,
        }
    }
}

impl fmt::Debug for UpdateReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UpdateReader").field("read", &self.read).finish_non_exhaustive()
    }
}
