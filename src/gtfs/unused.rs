//! Notes for what a feed may have that could change a journey, but is not used.

use std::format;

use super::report::Notes;
use super::table::{Feed, Value};
use super::values::whole;

const FARE_TABLES: [&str; 5] = [
    "fare_attributes.txt",
    "fare_rules.txt",
    "fare_products.txt",
    "fare_leg_rules.txt",
    "fare_transfer_rules.txt",
];

pub(super) fn note_tables(feed: &mut Feed) {
    if let Some(table) = FARE_TABLES.into_iter().find(|table| feed.has(table)) {
        let reason = "since a question brings its own fares";
        feed.notes.say(format!("Fare tables such as {table} are not used, {reason}."));
    }
    if feed.has("pathways.txt") {
        feed.notes.say("pathways.txt is not used, so it adds no time to a change.");
    }
}

/// Looks at `continuous_pickup` and `continuous_drop_off`, of which only 1 or nothing means no.
pub(super) fn note_continuous_stops(values: [Value<'_>; 2], notes: &mut Notes) {
    if let Some(value) = values.iter().find(|it| !it.text.is_empty() && whole(it.text) != Ok(1)) {
        notes.add("Boarding or leaving between stops is not used.", value.spot);
    }
}
