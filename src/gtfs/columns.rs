//! What is forgiven in which column, and in the names of columns and files.

use std::string::String;

/// Whether nothing refers to the column's values, so that one that is too long can be cut.
pub(super) fn is_for_show(column: &str) -> bool {
    column.ends_with("_name") || column.ends_with("_headsign") || column.ends_with("_code")
}

/// Whether a feed is packed without the column, or without a value of it, if that cannot be read.
/// Earlier releases did not read these columns, and a feed that they packed must still pack.
pub(super) fn is_dispensable(column: &str) -> bool {
    [
        "continuous_drop_off",
        "continuous_pickup",
        "end_pickup_drop_off_window",
        "platform_code",
        "route_color",
        "route_type",
        "start_pickup_drop_off_window",
        "stop_code",
        "stop_headsign",
        "stop_timezone",
        "trip_headsign",
        "wheelchair_accessible",
        "wheelchair_boarding",
    ]
    .contains(&column)
}

/// A word that databases, R, pandas or spreadsheets write where there is no value.
#[derive(Clone, Copy)]
pub(super) enum Null {
    Certain,
    /// It may be a name or an id: None is a station near Turin.
    Doubtful,
}

impl Null {
    pub(super) fn of(text: &str, column: &str) -> Option<Self> {
        match text {
            "NULL" | "null" | "NaN" | "nan" | "\\N" | "<NA>" | "#N/A" => Some(Self::Certain),
            "NA" | "N/A" | "n/a" | "None" => {
                // Nothing lists the blocks, so a false one would link trains unnoticed.
                let is_id = column.ends_with("_id") && column != "block_id";
                let is_free = is_id || column == "parent_station" || is_for_show(column);
                Some(if is_free { Self::Doubtful } else { Self::Certain })
            }
            _ => None,
        }
    }
}

/// What counts in a name. It may be in any case, and may have other marks for its underscores,
/// since an optional column must not go unread for that.
pub(super) fn letters(name: &[u8]) -> String {
    let name = String::from_utf8_lossy(name);
    // A byte-order mark becomes this when a file is read as Latin-1, and saved as UTF-8.
    let chars = name.trim_start_matches("ï»¿").chars();
    let letters =
        chars.filter(|&char| char.is_alphanumeric() || char == char::REPLACEMENT_CHARACTER);
    letters.map(|letter| letter.to_ascii_lowercase()).collect()
}

/// Whether two names differ in no more than two adjacent letters, as after a slip of the hand.
pub(super) fn resembles(one: &str, other: &str) -> bool {
    let start = one.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let end = one.chars().rev().zip(other.chars().rev()).take_while(|(a, b)| a == b).count();
    let (one, other) = (one.chars().count(), other.chars().count());
    one.max(other) <= (start + end).min(one).min(other) + 2
}
