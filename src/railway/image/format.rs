//! The bytes of an image: a header, a section of packed numbers for each column, and a checksum.
//!
//! `docs/formats.md` specifies them. This file is all that the reader and the writer share.

pub(crate) use super::columns::*;
use crate::engine::memory::to_usize;
use crate::railway::civil::DAY;
use crate::railway::error::RailwayError;

pub(crate) const MAGIC: [u8; 8] = *b"STARRAIL";
pub(crate) const VERSION: u32 = 2;
pub(crate) const HEADER_BYTES: u32 = 40;
pub(crate) const CHECKSUM_BYTES: u32 = 4;
/// A column's number of rows, and its width.
const COLUMN_HEAD_BYTES: u32 = 5;

/// So a bit's index in the image fits a `u32`.
pub(crate) const MOST_BYTES: u32 = 1 << 28;
pub(crate) const MOST_STATIONS: u32 = 200_000;
pub(crate) const MOST_RUNS: u32 = 1_000_000;
/// Of all runs together, which bounds the work of a search. The next two bound that of one step.
pub(crate) const MOST_CALLS: u32 = 100_000_000;
pub(crate) const MOST_CALLS_OF_A_RUN: u32 = 10_000;
pub(crate) const MOST_WALKS_OF_A_STATION: u32 = 1000;
/// The latest time of a call, counted from the start of its service day.
pub(crate) const LATEST_CALL: u32 = 1000 * 3600;
/// The most links that leave from one call of a run, and the most days that one spans.
pub(crate) const MOST_LINKS_OF_A_CALL: u32 = 1000;
pub(crate) const MOST_DAYS_OF_A_LINK: u32 = 50;
pub(crate) const LAST_TURN: u32 = 255;
/// 1970-01-03 and 2099-12-31. Every call between those service days has a `u32` of Unix time.
pub(crate) const FIRST_DAY: u32 = 2;
pub(crate) const LAST_DAY: u32 = 47_481;

/// The change time of a question that sets none. Travellers who ask for longer use no timed
/// transfer, so an image has no link for a wait in which they could all make an ordinary change.
pub(crate) const DEFAULT_CHANGE: u32 = 180;
/// The header counts at least so many service days as under way, beside its runs.
pub(crate) const FEWEST_DAYS_UNDER_WAY: u32 = 4;
/// The step, in seconds of change time, of the header's counts of arrivals.
pub(crate) const CHANGE_STEP: u32 = 300;
/// What is added to an offset from UTC, to store it without a sign.
pub(crate) const OFFSET_BIAS: u32 = DAY;

/// What follows the magic, the version and the length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    /// The feed's dates, in days after 1970-01-01.
    pub first_day: u32,
    pub last_day: u32,
    pub stations: u32,
    /// The most runs and service days that are under way at once.
    pub under_way: u32,
    /// The most arrivals and links that are due at once, with a change time of up to
    /// [`CHANGE_STEP`], and the most that each further step adds.
    pub arrivals: u32,
    pub more_arrivals: u32,
}

impl Header {
    /// The bounds with an update. Its runs are all under way from the start, with a roster of their
    /// own and one more day's, and are taken to bunch no worse than the whole timetable does.
    pub(crate) const fn with_updated_runs(self, runs: u32) -> Self {
        Self {
            under_way: self.under_way.saturating_add(runs).saturating_add(2),
            arrivals: self.arrivals.saturating_mul(2),
            more_arrivals: self.more_arrivals.saturating_mul(2),
            ..self
        }
    }

    /// The header at the front of `bytes`, and the image that it heads.
    pub(crate) const fn read(bytes: &[u8]) -> Result<(Self, &[u8]), RailwayError> {
        match bytes.first_chunk() {
            Some(magic) if u64::from_le_bytes(*magic) == u64::from_le_bytes(MAGIC) => {}
            _ => return Err(RailwayError::NotAnImage),
        }
        let [_, _, version, length, first_day, last_day, stations, under_way, arrivals, more, ..] =
            *bytes.as_chunks().0
        else {
            return Err(cut(HEADER_BYTES, bytes));
        };
        let (version, length) = (u32::from_le_bytes(version), u32::from_le_bytes(length));
        if version > VERSION {
            return Err(RailwayError::ImageNewer { version });
        }
        if version == 0 || length > MOST_BYTES {
            return Err(RailwayError::ImageDamaged);
        }
        if length as u64 > bytes.len() as u64 {
            return Err(cut(length, bytes));
        }
        let header = Self {
            first_day: u32::from_le_bytes(first_day),
            last_day: u32::from_le_bytes(last_day),
            stations: u32::from_le_bytes(stations),
            under_way: u32::from_le_bytes(under_way),
            arrivals: u32::from_le_bytes(arrivals),
            more_arrivals: u32::from_le_bytes(more),
        };
        match bytes.split_at_checked(length as usize) {
            Some((image, _)) => Ok((header, image)),
            None => Err(RailwayError::Internal),
        }
    }
}

const fn cut(needed: u32, bytes: &[u8]) -> RailwayError {
    let needed = if needed as u64 > usize::MAX as u64 { usize::MAX } else { needed as usize };
    RailwayError::ImageCut { needed, given: bytes.len() }
}

/// The little-endian number at an offset, or 0 if it is not all there.
#[inline]
const fn word(bytes: &[u8], offset: usize) -> u32 {
    if let Some((_, rest)) = bytes.split_at_checked(offset)
        && let Some(word) = rest.first_chunk()
    {
        return u32::from_le_bytes(*word);
    }
    0
}

/// The bits in which to store numbers up to `most`. Each must lie within four bytes.
#[cfg(feature = "gtfs")]
pub(crate) fn width_for(most: u32) -> u32 {
    let bits = (most | 1).ilog2() + 1;
    if bits <= 25 { bits } else { 32 }
}

/// Where each column's numbers begin in an image, or 0 if it is absent.
#[derive(Clone, Copy)]
pub(super) struct Extents([u32; COLUMNS]);

impl Extents {
    pub(super) const NONE: Self = Self([0; COLUMNS]);

    /// Finds the columns, if they fill the image and its checksum is right.
    pub(super) fn find(&mut self, image: &[u8]) -> Option<()> {
        let (body, stated) = image.split_last_chunk::<{ CHECKSUM_BYTES as usize }>()?;
        let (is_named, end) = (word(image, MAGIC.len()) > 1, body.len() as u32);
        let (mut offset, mut count) = (HEADER_BYTES, 0);
        while offset < end {
            let mut column = count;
            if is_named {
                let name = word(image, to_usize(offset));
                column = NAMES.iter().take_while(|&&it| u32::from_le_bytes(it) != name).count();
                offset += 4;
            }
            let (rows, width) = (word(image, to_usize(offset)), *image.get(to_usize(offset + 4))?);
            let first_bit = 8 * (offset + COLUMN_HEAD_BYTES);
            offset = rows.checked_mul(width.into())?.checked_add(first_bit)?.div_ceil(8);
            matches!(width, 1..=25 | 32).then_some(())?;
            // A section of an unknown name is skipped, and one of a known name must come once.
            if let Some(known) = self.0.get_mut(column) {
                (core::mem::replace(known, first_bit / 8) == 0).then_some(())?;
            }
            count += 1;
        }
        let is_whole = offset == end && (is_named || count == COLUMNS_OF_VERSION_1);
        (is_whole && checksum(body) == u32::from_le_bytes(*stated)).then_some(())
    }

    #[inline]
    fn offset(&self, column: Column) -> u32 {
        self.0.get(column as usize).copied().unwrap_or(0)
    }

    #[inline]
    pub(super) fn has(&self, column: Column) -> bool {
        self.offset(column) > 0
    }

    pub(super) fn len(&self, column: Column, image: &[u8]) -> u32 {
        word(image, to_usize(self.offset(column).wrapping_sub(COLUMN_HEAD_BYTES)))
    }

    #[inline]
    pub(super) fn of(&self, column: Column, image: &[u8]) -> Extent {
        let offset = self.offset(column);
        image.get(to_usize(offset.wrapping_sub(1))).map_or(Extent::ABSENT, |&width| {
            let mask = u32::MAX.wrapping_shr(u32::from(width).wrapping_neg());
            Extent { first_bit: 8 * offset, width: width.into(), mask }
        })
    }

    /// The bytes of a column whose width is 8.
    pub(super) fn bytes<'a>(&self, column: Column, image: &'a [u8]) -> &'a [u8] {
        let rest = image.get(to_usize(self.offset(column))..).unwrap_or_default();
        rest.get(..to_usize(self.len(column, image))).unwrap_or_default()
    }
}

/// A column, ready to be read.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    first_bit: u32,
    pub width: u32,
    mask: u32,
}

impl Extent {
    pub(super) const ABSENT: Self = Self { first_bit: 0, width: 0, mask: 0 };

    /// The number in a row. The checksum follows the last column, so four bytes can always be read.
    #[inline]
    pub(super) fn get(&self, image: &[u8], row: u32) -> u32 {
        let bit = self.first_bit.wrapping_add(row.wrapping_mul(self.width));
        let start = to_usize(bit / 8);
        match image.get(start..start.wrapping_add(4)).map(<[u8; 4]>::try_from) {
            Some(Ok(bytes)) => u32::from_le_bytes(bytes) >> (bit % 8) & self.mask,
            _ => 0,
        }
    }
}

/// The CRC-32 of zip and PNG, half a byte at a time. A crate would have to be built by every user
/// of this one, and its table would take a kilobyte of flash.
pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    let bit = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    let table: [u32; 16] = core::array::from_fn(|half| (0..4).fold(half as u32, bit));
    let half = |crc: u32| (crc >> 4) ^ table.get(crc as usize % 16).unwrap_or(&0);
    !bytes.iter().fold(u32::MAX, |crc, &byte| half(half(crc ^ u32::from(byte))))
}

/// What an image keeps of an id. It is FNV-1a, with a shift so that high bits reach low ones.
pub(crate) fn id_hash(seed: u32, id: &[u8]) -> u32 {
    id.iter().fold(0x811C_9DC5 ^ seed, |hash, &byte| {
        let hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        hash ^ (hash >> 15)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_checksum_has_the_check_value_of_crc_32() {
        assert_eq!(super::checksum(b"123456789"), 0xCBF4_3926);
    }
}
