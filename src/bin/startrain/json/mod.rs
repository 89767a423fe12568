//! Reads and writes JSON text.

use std::io::{self, Read, Write};

use serde::{Deserialize, Serialize};
use serde_json::ser::{Formatter, Serializer};

/// The `version` of every JSON document that the command writes.
pub const VERSION: u32 = 1;

/// Room for the longest plan, indented and in UTF-16.
const LIMIT_MIB: u64 = 256;
const LONGEST_CAUSE: usize = 80;

/// Writes one line, with a space after each colon and comma.
pub fn write(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *out, Spaced))?;
    writeln!(out)
}

struct Spaced;

impl Formatter for Spaced {
    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b", " })
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}

/// Reads UTF-8 or UTF-16, which is what a redirection in Windows PowerShell writes.
pub fn read_text(source: &mut dyn Read) -> io::Result<String> {
    let mut bytes = vec![];
    if source.take((LIMIT_MIB << 20) + 1).read_to_end(&mut bytes)? as u64 > LIMIT_MIB << 20 {
        return Err(io::Error::other(format!("longer than the limit of {LIMIT_MIB} MiB")));
    }
    let wide = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&Vec::from_iter(bytes.as_chunks().0.iter().copied().map(unit)))
    };
    let text = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => wide(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => wide(u16::from_be_bytes),
        _ => String::from_utf8_lossy(&bytes).into(),
    };
    Ok(text.trim_start_matches('\u{FEFF}').into())
}

/// An error starts with the line, and is shortened, since it may quote a string of any length.
pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> io::Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let (line, column, message) = (error.line(), error.column(), error.to_string());
        let cause = message.trim_end_matches(&format!(" at line {line} column {column}"));
        let chars: Vec<char> = cause.chars().collect();
        let cause: String = if chars.len() > LONGEST_CAUSE {
            let (start, end) =
                (&chars[..LONGEST_CAUSE / 2], &chars[chars.len() - LONGEST_CAUSE / 2..]);
            start.iter().chain(&['.'; 3]).chain(end).collect()
        } else {
            cause.into()
        };
        io::Error::other(format!("line {line}, column {column}: {cause}"))
    })
}
