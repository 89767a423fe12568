//! Finds a table's header: its row, what parts its columns, and where each column is.

use std::cmp::Reverse;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use csv::ByteRecord;

use super::columns::{is_dispensable, letters, resembles};
use super::report::{FeedError, Notes, Spot, quoted};
use super::rows::{MOST_ROW_BYTES, Rows, is_blank};
use super::source::Source;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The header is among so many of the first rows that are not blank.
const MOST_FIRST_ROWS: usize = 100;

/// The columns to find, of which the first `required` must be there.
pub(super) struct Wanted<'a> {
    pub file: &'static str,
    pub columns: &'a [&'static str],
    pub required: usize,
}

pub(super) struct Header {
    pub width: usize,
    /// Where each wanted column is.
    pub places: Vec<Option<usize>>,
}

/// A row as it reads with one separator. The greatest is the header.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    wanted_columns: usize,
    line: Reverse<u64>,
    width: usize,
}

impl Wanted<'_> {
    /// The header and the rows below it, unless the file is empty.
    pub(super) fn open<'a>(
        &self,
        source: &'a mut Source,
        notes: &mut Notes,
    ) -> Result<Option<(Header, Rows<'a>)>, FeedError> {
        let (separator, line) = self.search(source)?;
        let mut rows = Rows::open(source, self.file, separator)?;
        let mut titles: Vec<(Spot, usize, usize)> = vec![];
        let spot = loop {
            let Some(spot) = rows.next(notes)? else { return Ok(None) };
            if is_separator_line(rows.row()) {
                continue;
            }
            if spot.line >= line {
                break spot;
            }
            let filled = rows.row().iter().filter(|value| !is_blank(value)).count();
            titles.push((spot, rows.row().len(), filled));
        };
        let places = self.places(rows.row(), spot, notes)?;
        let width = rows.row().len();
        for (title, values, filled) in titles {
            // Sorting a table's lines puts its header among them.
            if values == width && filled > (width / 2).max(2) {
                let cause = format!("this row is no mere title, but the header is in line {line}");
                return Err(title.error(cause));
            }
            notes.add("A row above the header is taken for a title, and left out.", title);
        }
        Ok(Some((Header { width, places }, rows)))
    }

    /// The separator and the line with which most of the wanted columns are named. A row that
    /// cannot be read only ends the search, as it may be sound with another separator.
    fn search(&self, source: &mut Source) -> Result<(u8, u64), FeedError> {
        let wanted = Vec::from_iter(self.columns.iter().map(|column| letters(column.as_bytes())));
        let (mut best, mut choice) = (None, (b',', 0));
        let mut separators = SEPARATORS.into_iter();
        let mut declared = None;
        while let Some(separator) = separators.next().or_else(|| declared.take()) {
            let mut rows = Rows::open(source, self.file, separator)?;
            for _ in 0..MOST_FIRST_ROWS {
                let Ok(Some(Spot { line, .. })) = rows.next(&mut Notes::default()) else { break };
                let row = rows.row();
                if is_separator_line(row) {
                    if separator == b',' {
                        // Each separator is tried once, or a declared comma would be for ever.
                        let mark = row.as_slice().get(4).filter(|it| !SEPARATORS.contains(it));
                        declared = mark.copied().filter(u8::is_ascii_punctuation);
                    }
                    continue;
                }
                let names = Vec::from_iter(row.iter().filter(|it| !it.is_empty()).map(letters));
                let named =
                    |columns: &[String]| columns.iter().filter(|it| names.contains(it)).count();
                let (wanted_columns, width) = (named(&wanted), row.len());
                // One name may be a title, or a whole row that is parted by something else.
                let is_several = width > 1 && wanted_columns >= wanted.len().min(2);
                if is_several && named(&wanted[..self.required]) == self.required {
                    return Ok((separator, line));
                }
                let candidate = Some(Candidate { wanted_columns, line: Reverse(line), width });
                if candidate > best {
                    (best, choice) = (candidate, (separator, line));
                }
            }
        }
        Ok(choice)
    }

    fn places(
        &self,
        header: &ByteRecord,
        spot: Spot,
        notes: &mut Notes,
    ) -> Result<Vec<Option<usize>>, FeedError> {
        if header.as_slice().contains(&0) {
            return Err(spot.error("the file is not UTF-8, as GTFS requires; it may be UTF-16"));
        }
        let names = Vec::from_iter(header.iter().map(letters));
        let wanted = Vec::from_iter(self.columns.iter().map(|column| letters(column.as_bytes())));
        let mut places = vec![];
        for (index, column) in self.columns.iter().enumerate() {
            let is_misspelt = |it: &String| resembles(it, &wanted[index]) && !wanted.contains(it);
            places.push(match place(column, header, &names) {
                Ok(Some(place)) => Some(place),
                Ok(None) if index < self.required => {
                    return Err(spot.error(format!("there is no column {column}")));
                }
                Ok(None) => {
                    if let Some(place) = names.iter().position(is_misspelt) {
                        let name = quoted(&String::from_utf8_lossy(&header[place]));
                        let cause = spot.error(format!("{name} may mean {column}"));
                        notes.add("A column whose name seems misspelt is not read.", cause);
                    }
                    None
                }
                Err(cause) if is_dispensable(column) => {
                    notes.add("A column that cannot be told apart is not read.", spot.error(cause));
                    None
                }
                Err(cause) => return Err(spot.error(cause)),
            });
        }
        if places.iter().all(Option::is_none) {
            return Err(spot.error(format!("there is no column {}", self.columns.join(" or "))));
        }
        Ok(places)
    }
}

/// Where a column is in a header, whose `names` are reduced to their letters. An exact name wins.
fn place(column: &str, header: &ByteRecord, names: &[String]) -> Result<Option<usize>, String> {
    let wanted = letters(column.as_bytes());
    let is_exact = |&place: &usize| header[place].trim_ascii() == column.as_bytes();
    let mut found = Vec::from_iter((0..names.len()).filter(|&place| names[place] == wanted));
    if found.iter().any(is_exact) {
        found.retain(is_exact);
    } else if let Some(name) = header.iter().find(|name| hides(name, &wanted)) {
        let name = quoted(&String::from_utf8_lossy(name));
        return Err(format!("{name} is one column, as it is quoted or has another separator"));
    }
    match found[..] {
        [] | [_] => Ok(found.pop()),
        _ => Err(format!("there are two columns {column}")),
    }
}

/// Whether a table whose columns are unknown has anything below its header. In doubt it has.
pub(super) fn has_rows(source: &mut Source, file: &'static str) -> bool {
    match source.size(file) {
        None => return false,
        Some(bytes) if bytes > MOST_ROW_BYTES as u64 => return true,
        Some(_) => {}
    }
    let Ok(mut rows) = Rows::open(source, file, b',') else { return true };
    let mut has_header = false;
    loop {
        match rows.next(&mut Notes::default()) {
            Ok(None) => return false,
            Ok(_) if is_separator_line(rows.row()) || letters(rows.row().as_slice()).is_empty() => {
            }
            Ok(_) if !has_header => has_header = true,
            _ => return true,
        }
    }
}

/// Spreadsheets take a line such as `sep=;` to name the separator.
fn is_separator_line(row: &ByteRecord) -> bool {
    let Some((start, rest)) = row.as_slice().split_at_checked(4) else { return false };
    start.eq_ignore_ascii_case(b"sep=") && letters(rest).is_empty()
}

/// Whether a separator is left in a column's name, and a wanted name stands beside it.
fn hides(name: &[u8], wanted: &str) -> bool {
    let parts = || name.trim_ascii().split(|byte| SEPARATORS.contains(byte));
    parts().count() > 1 && parts().any(|part| letters(part) == wanted)
}
