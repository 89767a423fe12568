//! What the command says about a feed's dates.

use startrain::railway::{Clock, Railway};

use super::clock;
use crate::error::{CommandError, note};

/// The time that `--at` gives on these clocks, or else now.
pub fn start(
    railway: &Railway<'_>,
    clock: Clock<'_>,
    text: Option<&str>,
) -> Result<u32, CommandError> {
    let now = clock::now();
    let read = |text| clock.parse_start(text, now).map_err(|_| unread(railway, "--at", text));
    text.map_or(Ok(now), read)
}

/// Refuses an option's text that is no time.
pub fn unread(railway: &Railway<'_>, option: &str, text: &str) -> CommandError {
    let (first, last) = railway.valid_dates();
    CommandError::Usage(format!(
        "{option} \"{text}\" is not a time such as {first}T07:30 or 07:30, \
         within the feed's dates, {first} to {last}"
    ))
}

/// Refuses an option's time that the image does not cover. Its `text` is what was typed, if any.
pub fn not_covered(
    railway: &Railway<'_>,
    option: &str,
    text: Option<&str>,
    time: u32,
) -> CommandError {
    // A feed may claim dates on which it has no trips, and then its claim would explain nothing.
    let (first, last) =
        if is_valid(railway, time) { railway.dates() } else { railway.valid_dates() };
    let what = if option == "--at" { "the start time" } else { "the deadline" };
    let mut message = format!("{what} is outside the feed's dates, {first} to {last}");
    if !text.is_some_and(|text| text.contains('-')) {
        let date = first.max(railway.dates().0);
        message += &format!("; give a date, as in {option} {date}T07:30");
        if railway.local_time(time).date > last {
            message += ", or get a newer feed";
        }
    }
    CommandError::Input(message)
}

/// Whether the feed says that it is valid at a time.
fn is_valid(railway: &Railway<'_>, time: u32) -> bool {
    let (first, last) = railway.valid_dates();
    (first..=last).contains(&railway.local_time(time).date)
}

/// Warns once if the feed is not valid at each time that a question names.
pub fn warn_unless_valid(railway: &Railway<'_>, times: impl IntoIterator<Item = u32>) {
    if !times.into_iter().all(|time| is_valid(railway, time)) {
        note(format!("warning: {}", validity(railway)));
    }
}

/// Such as `the feed is valid only from 2027-01-01 to 2027-12-31, so trains may be missing`.
fn validity(railway: &Railway<'_>) -> String {
    let (first, last) = railway.valid_dates();
    format!("the feed is valid only from {first} to {last}, so trains may be missing")
}

/// Says that a search as far as some time found nothing, which may be for want of dates.
pub fn none(railway: &Railway<'_>, finding: &str, furthest: u32) -> String {
    match is_valid(railway, furthest) {
        true => format!("{finding}."),
        false => format!("{finding}, but {}.", validity(railway)),
    }
}
