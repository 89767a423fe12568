//! The wire format of Protocol Buffers, a byte at a time.
//!
//! No `no_std` crate reads it from chunks. With that written, reading a slice is a few lines more.

use super::error::MOST_DEPTH;
use crate::engine::memory::to_usize;

#[derive(Clone, Copy)]
pub(super) enum Fault {
    Damaged,
    TooDeep,
}

/// The head of a field, with its number.
pub(super) enum Token {
    Number(u32, u64),
    /// So many bytes follow, which the caller takes or has [skipped](Lexer::skip).
    Bytes(u32, u32),
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Expected {
    #[default]
    Tag,
    Number(u32),
    Length(u32),
    /// So many bytes, of which there is at least one.
    Skipped(u32),
}

/// Skips the fields of fixed width and the groups, since GTFS-Realtime's trip updates have none.
#[derive(Default)]
pub(super) struct Lexer {
    expected: Expected,
    /// The varint so far, and its bits.
    value: u64,
    bits: u8,
    /// The groups that are open.
    depth: u8,
}

impl Lexer {
    /// Whether a message could end here.
    pub(super) fn is_idle(&self) -> bool {
        self.expected == Expected::Tag && self.bits == 0 && self.depth == 0
    }

    pub(super) fn skip(&mut self, bytes: u32) {
        self.expected = if bytes == 0 { Expected::Tag } else { Expected::Skipped(bytes) };
    }

    pub(super) fn push(&mut self, byte: u8) -> Result<Option<Token>, Fault> {
        if let Expected::Skipped(bytes) = self.expected {
            self.skip(bytes - 1);
            return Ok(None);
        }
        if self.bits == 63 && byte > 1 {
            return Err(Fault::Damaged);
        }
        self.value |= u64::from(byte & 0x7F) << (self.bits % 64);
        self.bits += 7;
        if byte > 0x7F {
            return Ok(None);
        }
        let (value, expected) = (self.value, self.expected);
        *self = Self { depth: self.depth, ..Self::default() };
        let small = u32::try_from(value).map_err(|_| Fault::Damaged);
        match expected {
            Expected::Number(field) if self.depth == 0 => {
                return Ok(Some(Token::Number(field, value)));
            }
            Expected::Length(field) if self.depth == 0 => {
                return Ok(Some(Token::Bytes(field, small?)));
            }
            Expected::Length(_) => self.skip(small?),
            Expected::Tag => self.begin_field(small?)?,
            Expected::Number(_) | Expected::Skipped(_) => {}
        }
        Ok(None)
    }

    fn begin_field(&mut self, tag: u32) -> Result<(), Fault> {
        match (tag >> 3, tag & 7) {
            (0, _) | (_, 6..) => return Err(Fault::Damaged),
            (field, 0) => self.expected = Expected::Number(field),
            (_, 1) => self.skip(8),
            (field, 2) => self.expected = Expected::Length(field),
            (_, 3) if self.depth == MOST_DEPTH => return Err(Fault::TooDeep),
            (_, 3) => self.depth += 1,
            (_, 4) => self.depth = self.depth.checked_sub(1).ok_or(Fault::Damaged)?,
            (_, 5) => self.skip(4),
        }
        Ok(())
    }
}

/// A field of a message that is all there, with its number.
pub(super) enum Field<'a> {
    Number(u32, u64),
    Bytes(u32, &'a [u8]),
}

/// Takes the next field from the front of a message, if any is left.
pub(super) fn take_field<'a>(message: &mut &'a [u8]) -> Result<Option<Field<'a>>, Fault> {
    let mut lexer = Lexer::default();
    while let Some(&byte) = message.split_off_first() {
        match lexer.push(byte)? {
            Some(Token::Number(field, value)) => return Ok(Some(Field::Number(field, value))),
            Some(Token::Bytes(field, length)) => {
                let bytes;
                (bytes, *message) =
                    message.split_at_checked(to_usize(length)).ok_or(Fault::Damaged)?;
                return Ok(Some(Field::Bytes(field, bytes)));
            }
            None => {}
        }
    }
    if lexer.is_idle() { Ok(None) } else { Err(Fault::Damaged) }
}
