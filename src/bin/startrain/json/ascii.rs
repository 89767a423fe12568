//! Makes a JSON stream fit to parse in little memory.
//!
//! The parser takes only UTF-8, and holds a whole key, a whole number and every open bracket. No
//! key that matters is long or foreign, so each unit of the text becomes one ASCII byte, and the
//! tail of a long string becomes spaces. Lines and columns stay as they were.

use std::io::{self, BufRead, BufReader, Bytes, Chain, Cursor, Read};

/// Room for the longest plan, indented and in UTF-16.
const LIMIT_MIB: usize = 256;
/// The most characters in a number, the most kept of a string, and the deepest nesting.
const LONGEST: u32 = 1 << 16;

pub struct Ascii<R> {
    bytes: Bytes<BufReader<Chain<Cursor<Vec<u8>>, R>>>,
    /// The bytes in a unit: two in UTF-16, which a redirection in Windows PowerShell writes.
    width: usize,
    big_endian: bool,
    bytes_read: usize,
    tokens: Tokens,
}

impl<R: Read> Ascii<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut start = vec![];
        source.by_ref().take(12).read_to_end(&mut start)?;
        let (width, big_endian, mark): (_, _, &[u8]) = match start[..] {
            [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => (4, false, b"\xFF\xFE\0\0"),
            [0, 0, ..] => (4, true, b"\0\0\xFE\xFF"),
            [0xFF, 0xFE, ..] | [_, 0, ..] => (2, false, b"\xFF\xFE"),
            [0xFE, 0xFF, ..] | [0, _, ..] => (2, true, b"\xFE\xFF"),
            _ => (1, false, b"\xEF\xBB\xBF"),
        };
        let marks = start.chunks(mark.len()).take_while(|&unit| unit == mark).count();
        let mut start = Cursor::new(start);
        start.consume(marks * mark.len());
        let bytes = BufReader::new(start.chain(source)).bytes();
        Ok(Self { bytes, width, big_endian, bytes_read: 0, tokens: Tokens::default() })
    }

    /// Whether the first character that is not blank has been read, and was `{`.
    pub fn starts_with_brace(&self) -> bool {
        self.tokens.first == Some(b'{')
    }

    fn next_unit(&mut self) -> io::Result<Option<u8>> {
        let mut code = 0;
        for place in 0..self.width {
            let Some(byte) = self.bytes.next().transpose()? else { return Ok(None) };
            let place = if self.big_endian { self.width - 1 - place } else { place };
            code |= u32::from(byte) << (8 * place);
        }
        self.bytes_read += self.width;
        if self.bytes_read > LIMIT_MIB << 20 {
            return Err(io::Error::other(format!("longer than the limit of {LIMIT_MIB} MiB")));
        }
        Ok(Some(if code < 0x80 { code as u8 } else { b'?' }))
    }
}

impl<R: Read> Read for Ascii<R> {
    /// One byte at a time, so that an error here never comes before an earlier one of the parser.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(slot) = buffer.first_mut() else { return Ok(0) };
        let Some(byte) = self.next_unit()? else { return Ok(0) };
        *slot = self.tokens.pass(byte).map_err(io::Error::other)?;
        Ok(1)
    }
}

#[derive(Default)]
struct Tokens {
    first: Option<u8>,
    depth: u32,
    /// The length so far of the current string or number.
    len: u32,
    in_string: bool,
    /// Whether the parser has been told that the current string is over.
    cut: bool,
    after_backslash: bool,
    hex_digits_due: u8,
}

impl Tokens {
    fn pass(&mut self, byte: u8) -> Result<u8, String> {
        self.first = self.first.or((!byte.is_ascii_whitespace()).then_some(byte));
        self.len += 1;
        if self.in_string {
            return Ok(self.pass_in_string(byte));
        }
        match byte {
            b'0'..=b'9' => {}
            b'"' => (self.in_string, self.cut, self.len) = (true, false, 0),
            b'[' | b'{' => (self.depth, self.len) = (self.depth + 1, 0),
            b']' | b'}' => (self.depth, self.len) = (self.depth.saturating_sub(1), 0),
            _ => self.len = 0,
        }
        match (self.len > LONGEST, self.depth > LONGEST) {
            (true, _) => Err(format!("a number has more than {LONGEST} digits")),
            (_, true) => Err(format!("lists and objects are nested more than {LONGEST} deep")),
            _ => Ok(byte),
        }
    }

    fn pass_in_string(&mut self, byte: u8) -> u8 {
        let in_escape = self.after_backslash || self.hex_digits_due > 0;
        self.hex_digits_due = match byte {
            b'u' if self.after_backslash => 4,
            _ => self.hex_digits_due.saturating_sub(1),
        };
        self.after_backslash = !in_escape && byte == b'\\';
        if !in_escape && byte == b'"' {
            (self.in_string, self.len) = (false, 0);
        }
        if self.cut {
            return b' ';
        }
        self.cut = !in_escape && self.len > LONGEST;
        if self.cut { b'"' } else { byte }
    }
}
