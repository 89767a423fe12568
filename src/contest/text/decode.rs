//! Turns bytes into characters, one byte at a time, in the encoding that the first four show.

use core::char::REPLACEMENT_CHARACTER;

/// The characters that one byte completes: more than one only at the start or after bad UTF-8.
pub(super) type Chars = heapless::Vec<char, 4, u8>;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    Undecided,
    Utf8,
    /// UTF-16 or UTF-32.
    Wide {
        width: usize,
        big_endian: bool,
    },
}

#[derive(Debug)]
pub(super) struct Decoder {
    encoding: Encoding,
    /// The start of a character, or of the text while the encoding is undecided.
    pending: heapless::Vec<u8, 4, u8>,
}

impl Decoder {
    pub(super) const fn new() -> Self {
        Self { encoding: Encoding::Undecided, pending: heapless::Vec::new() }
    }

    /// Whether an ASCII byte would now stand for itself.
    #[inline]
    pub(super) fn passes_ascii(&self) -> bool {
        self.encoding == Encoding::Utf8 && self.pending.is_empty()
    }

    pub(super) fn push(&mut self, byte: u8) -> Chars {
        // Draining never leaves `pending` full.
        let _ = self.pending.push(byte);
        self.drain(false)
    }

    pub(super) fn finish(&mut self) -> Chars {
        self.drain(true)
    }

    fn drain(&mut self, at_end: bool) -> Chars {
        if self.encoding == Encoding::Undecided && (self.pending.is_full() || at_end) {
            self.encoding = detect(&self.pending);
        }
        let mut chars = Chars::new();
        while let Some((char, used)) = self.first(at_end) {
            // Every character uses at least one of the four bytes.
            let _ = chars.push(char);
            let rest = self.pending.get(used..).unwrap_or_default();
            self.pending = heapless::Vec::from_slice(rest).unwrap_or_default();
        }
        chars
    }

    /// The first pending character and its length in bytes, if it is complete.
    fn first(&self, at_end: bool) -> Option<(char, usize)> {
        let lead = *self.pending.first()?;
        match self.encoding {
            Encoding::Undecided => None,
            Encoding::Utf8 => {
                let len = (lead.leading_ones() as usize).clamp(1, 4);
                let decoded = self.pending.get(..len).map(core::str::from_utf8);
                match decoded {
                    Some(Ok(text)) => Some((text.chars().next()?, len)),
                    None if !at_end => None,
                    // Not UTF-8, so a legacy code page. Common ones agree on the no-break space.
                    _ if lead == 0xA0 => Some(('\u{A0}', 1)),
                    _ => Some((REPLACEMENT_CHARACTER, 1)),
                }
            }
            Encoding::Wide { width, big_endian } => {
                let append = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
                let value = |unit: &[u8]| match big_endian {
                    true => unit.iter().fold(0, append),
                    false => unit.iter().rfold(0, append),
                };
                let unit = |start: usize| self.pending.get(start..start + width).map(value);
                let (code, len) = match (width, unit(0), unit(width)) {
                    (2, Some(high @ 0xD800..0xDC00), Some(low @ 0xDC00..0xE000)) => {
                        (0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00), 4)
                    }
                    (_, None, _) | (2, Some(0xD800..0xDC00), None) => {
                        return at_end.then_some((REPLACEMENT_CHARACTER, self.pending.len()));
                    }
                    (_, Some(code), _) => (code, width),
                };
                Some((char::from_u32(code).unwrap_or(REPLACEMENT_CHARACTER), len))
            }
        }
    }
}

/// Goes by the byte-order mark, or else by the zero bytes of the first character. Any character
/// has some in UTF-32, but in UTF-16 only those of Latin-1 are sure to.
fn detect(start: &[u8]) -> Encoding {
    let (width, big_endian) = match start {
        [0, 0, 0, 0] => return Encoding::Utf8,
        [_, _, 0, 0] => (4, false),
        [0, 0, _, _] => (4, true),
        [0xFF, 0xFE, ..] => (2, false),
        [0xFE, 0xFF, ..] => (2, true),
        // Planes 1 to 3, which hold the emoji. In UTF-16 these would be control characters.
        [_, _, 1..=3, 0] => (4, false),
        [0, 1..=3, _, _] => (4, true),
        [_, 0, ..] => (2, false),
        [0, _, ..] => (2, true),
        _ => return Encoding::Utf8,
    };
    Encoding::Wide { width, big_endian }
}
