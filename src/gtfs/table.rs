//! Reads a feed's tables row by row, and knows the line of each.

use std::collections::HashMap;
use std::io::{self, Chain, Read};
use std::path::Path;
use std::string::String;
use std::vec::Vec;
use std::{array, format, mem};

use csv::{ByteRecord, ReaderBuilder, Terminator};
use unicode_normalization::char::is_combining_mark;

use super::report::{FeedError, Notes, Spot, limit, quoted};
use super::source::Source;
use super::spelling::as_typed;
use super::values::Reading;

const MOST_ROW_BYTES: usize = 1 << 20;
const MOST_VALUE_BYTES: u32 = 1000;
/// Nothing refers to a value of these columns, so [`Value::shown`] cuts one that is too long.
const ONLY_FOR_SHOW: [&str; 8] = [
    "platform_code",
    "route_long_name",
    "route_short_name",
    "stop_code",
    "stop_headsign",
    "stop_name",
    "trip_headsign",
    "trip_short_name",
];

/// What is asked of a table.
pub(super) struct Schema<const N: usize> {
    pub file: &'static str,
    pub is_required: bool,
    pub most_rows: u32,
    /// The columns to read. The first `required` must be there, and the others are empty if not.
    pub columns: [&'static str; N],
    pub required: usize,
}

/// A value, without the spaces around it.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub text: &'a str,
    pub spot: Spot,
    column: &'static str,
}

impl Value<'_> {
    pub(super) fn read<T>(self, read: impl Fn(&str) -> Reading<T>) -> Result<T, FeedError> {
        read(self.text).map_err(|expected| self.error(&format!("is not {expected}")))
    }

    pub(super) fn error(self, complaint: &str) -> FeedError {
        self.spot.error(format!("{} {} {complaint}", self.column, quoted(self.text)))
    }

    /// The text of a column that is only for show, as people type it and cut to the limit.
    pub(super) fn shown(&self, notes: &mut Notes) -> String {
        let text = as_typed(self.text);
        if text.len() <= MOST_VALUE_BYTES as usize {
            return text;
        }
        notes.add("A name or a sign of more than 1000 bytes is cut short.", self.spot);
        // A letter goes with its accents.
        let fitting = text.char_indices().take_while(|&(at, _)| at <= MOST_VALUE_BYTES as usize);
        let end = fitting.filter(|&(_, char)| !is_combining_mark(char)).last();
        text[..end.map_or(0, |(at, _)| at)].trim_end().into()
    }

    /// Files `item` under this id. Of rows with the same id, the last counts.
    pub(super) fn file<T>(self, item: T, items: &mut HashMap<String, T>, notes: &mut Notes) {
        if items.insert(self.text.into(), item).is_some() {
            notes.add("A row that repeats an id replaces the earlier row.", self.spot);
        }
    }
}

pub(super) struct Feed {
    source: Source,
    pub notes: Notes,
}

impl Feed {
    pub(super) fn open(path: &Path) -> Result<Self, FeedError> {
        Ok(Self { source: Source::open(path)?, notes: Notes::default() })
    }

    /// Whether a table has anything below its header. One that cannot be read is taken to have.
    pub(super) fn has(&mut self, file: &'static str) -> bool {
        let Some(text) = self.source.read(file).transpose() else { return false };
        let Ok(text) = text else { return true };
        let mut rows = Rows::new(file, text);
        (0..2).all(|_| !matches!(rows.next(&mut Notes::default()), Ok(None)))
    }

    pub(super) fn into_notes(self) -> Vec<String> {
        self.notes.lines()
    }

    /// Visits each row that is not blank.
    pub(super) fn read<const N: usize>(
        &mut self,
        schema: &Schema<N>,
        mut visit: impl FnMut([Value<'_>; N], &mut Notes) -> Result<(), FeedError>,
    ) -> Result<(), FeedError> {
        let file = schema.file;
        let absent = |cause| match schema.is_required {
            true => Err(FeedError::in_file(file, cause)),
            false => Ok(()),
        };
        let opened = self.source.read(file).map_err(|error| FeedError::in_file(file, error))?;
        let Some(text) = opened else { return absent("the feed has no such file") };
        let mut rows = Rows::new(file, text);
        let Some(spot) = rows.next(&mut self.notes)? else {
            self.notes.add("An empty file is taken to be absent.", file);
            return absent("the file is empty");
        };
        let places = find_columns(&rows.row, schema).map_err(|cause| spot.error(cause))?;
        let (width, mut count) = (rows.row.len(), 0);

        while let Some(spot) = rows.next(&mut self.notes)? {
            count += 1;
            limit(count, schema.most_rows, "rows").map_err(|cause| spot.error(cause))?;
            if !rows.row.iter().skip(width).all(is_blank) {
                self.notes
                    .add("A row has more values than the header, so they may be shifted.", spot);
            }
            let mut values = schema.columns.map(|column| Value { text: "", spot, column });
            for (value, place) in values.iter_mut().zip(places) {
                let bytes = place.and_then(|place| rows.row.get(place)).unwrap_or_default();
                value.text = decode(bytes, value.column).map_err(|cause| spot.error(cause))?;
            }
            visit(values, &mut self.notes)?;
        }
        Ok(())
    }
}

fn is_blank(value: &[u8]) -> bool {
    value.trim_ascii().is_empty()
}

fn decode<'a>(bytes: &'a [u8], column: &str) -> Result<&'a str, String> {
    if let Err(cause) = limit(bytes.len(), MOST_VALUE_BYTES, "bytes")
        && !ONLY_FOR_SHOW.contains(&column)
    {
        return Err(format!("{column} has {cause}"));
    }
    str::from_utf8(bytes).map(str::trim).map_err(|_| {
        let shown = quoted(&String::from_utf8_lossy(bytes));
        format!("{column} {shown} is not UTF-8, as GTFS requires; save the file in that encoding")
    })
}

/// Where each column is. A name may be in any case, and may have other marks for its underscores,
/// since an optional column must not go unread for that.
fn find_columns<const N: usize>(
    header: &ByteRecord,
    schema: &Schema<N>,
) -> Result<[Option<usize>; N], String> {
    let letters = |name: &[u8]| {
        let letters = name.iter().filter(|byte| byte.is_ascii_alphanumeric());
        Vec::from_iter(letters.map(u8::to_ascii_lowercase))
    };
    let all = header.as_slice();
    if all.contains(&0) {
        return Err("the file is not UTF-8, as GTFS requires; it may be UTF-16".into());
    }
    let mut places = array::from_fn(|_| None);
    for (index, (place, column)) in places.iter_mut().zip(schema.columns).enumerate() {
        let wanted = letters(column.as_bytes());
        let mut found = (0..header.len()).filter(|&place| letters(&header[place]) == wanted);
        *place = found.next();
        if found.next().is_some() {
            return Err(format!("there are two columns {column}"));
        }
        if place.is_none() && index < schema.required {
            let separators = [(b';', "semicolons"), (b'\t', "tabs"), (b'|', "bars")];
            return Err(match separators.iter().find(|(mark, _)| all.contains(mark)) {
                Some((_, marks)) => format!("the columns are parted by {marks}; GTFS needs commas"),
                None => format!("there is no column {column}"),
            });
        }
    }
    Ok(places)
}

struct Rows<R> {
    file: &'static str,
    reader: csv::Reader<PlainLines<Chain<R, &'static [u8]>>>,
    row: ByteRecord,
}

impl<R: Read> Rows<R> {
    fn new(file: &'static str, text: R) -> Self {
        // So every row ends with a line feed, unless its last value is still in quotes.
        let text = text.chain(&b"\n"[..]);
        let text = PlainLines { text, after_return: false, has_ended: false, in_row: 0 };
        let mut options = ReaderBuilder::new();
        options.has_headers(false).flexible(true).terminator(Terminator::Any(b'\n'));
        Self { file, reader: options.from_reader(text), row: ByteRecord::new() }
    }

    /// Reads the next row that is not blank, and gives the line on which it begins.
    fn next(&mut self, notes: &mut Notes) -> Result<Option<Spot>, FeedError> {
        self.reader.get_mut().in_row = 0;
        loop {
            let spot = Spot { file: self.file, line: self.reader.position().line() };
            if !self.reader.read_byte_record(&mut self.row).map_err(|error| spot.error(error))? {
                return Ok(None);
            }
            // The reader knows where a row ends, but counts empty lines to the row after them.
            let breaks = self.row.as_slice().iter().filter(|&&byte| byte == b'\n').count() as u64;
            let is_open = self.reader.get_ref().has_ended;
            let line = self.reader.position().line() - breaks - u64::from(!is_open);
            let spot = Spot { line, ..spot };
            if is_open {
                return Err(spot.error("a quotation mark is never closed"));
            }
            if breaks > 0 {
                notes.add("A quotation mark carries a row over several lines.", spot);
            }
            if !self.row.iter().all(is_blank) {
                return Ok(Some(spot));
            }
        }
    }
}

/// Ends every line with a line feed, and refuses a row that would fill the memory.
struct PlainLines<R> {
    text: R,
    after_return: bool,
    has_ended: bool,
    in_row: usize,
}

impl<R: Read> Read for PlainLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.text.read(buffer)?;
            if count == 0 {
                self.has_ended = true;
                return Ok(0);
            }
            self.in_row += count;
            if self.in_row > MOST_ROW_BYTES {
                return Err(io::Error::other("no row ends within 1 MiB of here"));
            }
            let mut kept = 0;
            for index in 0..count {
                let byte = buffer[index];
                if !(mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
