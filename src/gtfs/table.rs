//! Reads the columns that are asked of a feed's tables, row by row.

use std::collections::HashMap;
use std::format;
use std::path::Path;
use std::string::String;

use unicode_normalization::char::is_combining_mark;

use super::columns::{Null, is_dispensable, is_for_show};
use super::header::{Header, Wanted, has_rows};
use super::report::{FeedError, Notes, Spot, limit, quoted};
use super::rows::{is_blank, is_padding};
use super::source::{MOST_TEXT, Source};
use super::spelling::as_typed;
use super::values::{Reading, choice, without_point_zero};

const MOST_VALUE_BYTES: u32 = 1000;
const SHIFTED: &str = "A row has more values than the header, so they may be shifted.";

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

impl<'a> Value<'a> {
    fn fill(
        &mut self,
        bytes: &'a [u8],
        is_optional: bool,
        notes: &mut Notes,
    ) -> Result<(), FeedError> {
        if bytes.is_empty() {
            return Ok(());
        }
        match decode(bytes, self.column).map_err(|cause| self.spot.error(cause)) {
            Ok(text) => self.text = text,
            Err(error) if is_dispensable(self.column) => {
                notes.add("A value that cannot be read is taken to be empty.", error);
            }
            Err(error) => return Err(error),
        }
        // The columns of a call's times must be there, but may be empty.
        let may_be_empty = is_optional || matches!(self.column, "arrival_time" | "departure_time");
        match Null::of(self.text, self.column).filter(|_| may_be_empty) {
            Some(Null::Certain) => {
                notes.add("A value such as NULL is taken to be empty.", self.spot);
                self.text = "";
            }
            Some(Null::Doubtful) => {
                notes.add("A name or id such as NA is kept, but may mean nothing.", self.spot);
            }
            None => {}
        }
        Ok(())
    }

    pub(super) fn read<T>(self, read: impl Fn(&str) -> Reading<T>) -> Result<T, FeedError> {
        read(self.text).map_err(|expected| self.error(&format!("is not {expected}")))
    }

    /// What is said of wheelchairs: 0 for nothing, 1 for accessible and 2 for not.
    pub(super) fn wheelchair(self, notes: &mut Notes) -> u8 {
        let mark = self.read(choice(2)).unwrap_or_else(|error| {
            notes.add("A wheelchair mark that cannot be read is taken to be unknown.", error);
            0
        });
        mark as u8
    }

    pub(super) fn error(self, complaint: &str) -> FeedError {
        self.spot.error(format!("{} {} {complaint}", self.column, quoted(self.text)))
    }

    /// The text of a column that is only for show, as people type it and cut to the limit.
    pub(super) fn shown(&self, notes: &mut Notes) -> String {
        let is_code = self.column.ends_with("_code") || self.column == "trip_short_name";
        let text = as_typed(if is_code { without_point_zero(self.text) } else { self.text });
        if text.len() <= MOST_VALUE_BYTES as usize {
            return text;
        }
        notes.add("A name or a sign of more than 1000 bytes is cut short.", self.spot);
        // A letter goes with its accents.
        let fitting = text.char_indices().take_while(|&(at, _)| at <= MOST_VALUE_BYTES as usize);
        let end = fitting.filter(|&(_, char)| !is_combining_mark(char)).last();
        text[..end.map_or(0, |(at, _)| at)].trim_end().into()
    }

    /// Puts `item` under this id. Of rows with the same id, the last counts.
    pub(super) fn insert<T>(self, item: T, items: &mut HashMap<String, T>, notes: &mut Notes) {
        if items.insert(self.text.into(), item).is_some() {
            notes.add("A row that repeats an id replaces the earlier row.", self.spot);
        }
    }
}

pub(super) struct Feed {
    source: Source,
    pub notes: Notes,
    /// Of the values of all the rows that were kept.
    bytes: u64,
}

impl Feed {
    pub(super) fn open(path: &Path, is_whole: bool) -> Result<Self, FeedError> {
        let mut notes = Notes::default();
        Ok(Self { source: Source::open(path, is_whole, &mut notes)?, notes, bytes: 0 })
    }

    /// Whether a table has anything below its header. One that cannot be read is taken to have.
    pub(super) fn has(&mut self, file: &'static str) -> bool {
        has_rows(&mut self.source, file)
    }

    /// Visits each row that is not blank.
    pub(super) fn read<const N: usize>(
        &mut self,
        schema: &Schema<N>,
        mut visit: impl FnMut([Value<'_>; N], &mut Notes) -> Result<(), FeedError>,
    ) -> Result<(), FeedError> {
        self.read_some(schema, |row, notes| visit(row, notes).map(|()| true))
    }

    /// The same, but `visit` says whether it keeps the row. Only those count towards the limits.
    pub(super) fn read_some<const N: usize>(
        &mut self,
        schema: &Schema<N>,
        mut visit: impl FnMut([Value<'_>; N], &mut Notes) -> Result<bool, FeedError>,
    ) -> Result<(), FeedError> {
        let file = schema.file;
        let absent = |cause| match schema.is_required {
            true => Err(FeedError::in_file(file, cause)),
            false => Ok(()),
        };
        if self.source.size(file).is_none() {
            return absent("the feed has no such file");
        }
        let wanted = Wanted { file, columns: &schema.columns, required: schema.required };
        let Some((Header { width, places }, mut rows)) =
            wanted.open(&mut self.source, &mut self.notes)?
        else {
            self.notes.add("An empty file is taken to be absent.", file);
            return absent("the file is empty");
        };

        let mut count = 0;
        // A separator may end every row. If it ends only some, those may have one in a name.
        let (mut first_padded, mut has_unpadded) = (None, false);
        while let Some(spot) = rows.next(&mut self.notes)? {
            let (row, notes) = (rows.row(), &mut self.notes);
            if row.len() <= width {
                has_unpadded = true;
            } else if row.iter().skip(width).all(is_blank) {
                first_padded.get_or_insert(spot);
            } else {
                notes.add(SHIFTED, spot);
            }
            let mut values = schema.columns.map(|column| Value { text: "", spot, column });
            for (index, (value, place)) in values.iter_mut().zip(&places).enumerate() {
                if let Some(bytes) = place.and_then(|place| row.get(place)) {
                    value.fill(bytes, index >= schema.required, notes)?;
                }
            }
            // Tables that were joined have the header again.
            let is_name =
                |(it, place): (&Value, &Option<_>)| place.is_none() || it.text == it.column;
            if !values.iter().zip(&places).all(is_name) && visit(values, notes)? {
                count += 1;
                self.bytes += row.as_slice().len() as u64;
                if self.bytes > MOST_TEXT {
                    return Err(spot
                        .error("the rows that are kept pass the limit of 1 GiB")
                        .for_size());
                }
                limit(count, schema.most_rows, "rows").map_err(|cause| match file {
                    "trips.txt" | "stop_times.txt" | "frequencies.txt" => {
                        spot.error(cause).for_size()
                    }
                    _ => spot.error(cause),
                })?;
            }
        }
        if let (Some(spot), true) = (first_padded, has_unpadded) {
            self.notes.add(SHIFTED, spot);
        }
        Ok(())
    }
}

fn decode<'a>(bytes: &'a [u8], column: &str) -> Result<&'a str, String> {
    let text = str::from_utf8(bytes).map_err(|_| {
        let shown = quoted(&String::from_utf8_lossy(bytes));
        format!("{column} {shown} is not UTF-8, as GTFS requires; save the file in that encoding")
    })?;
    let text = text.trim_matches(is_padding);
    match limit(text.len(), MOST_VALUE_BYTES, "bytes") {
        Err(cause) if !is_for_show(column) => Err(format!("{column} has {cause}")),
        _ => Ok(text),
    }
}
