//! The dates for which a feed says that it holds.

use std::ops::RangeInclusive;

use super::table::{Feed, Schema};
use super::values::{date, optional};
use crate::railway::image::format::{FIRST_DAY, LAST_DAY};

/// The dates are optional, so the language, which is not, shows that the header has been found.
const FEED_INFO: Schema<3> = Schema {
    file: "feed_info.txt",
    is_required: false,
    most_rows: 100_000,
    columns: ["feed_start_date", "feed_end_date", "feed_lang"],
    required: 0,
};

/// The days of `feed_info.txt`. Where it gives none, those of the `services` hold. They are cut
/// to the days that are `asked` for, if any of those is among them.
///
/// These dates change no journey, so no mistake in them refuses a feed. Merged feeds have a row
/// for each part, and hold from the first date of any to the last.
pub(super) fn read(
    feed: &mut Feed,
    services: &RangeInclusive<u32>,
    asked: &RangeInclusive<u32>,
) -> RangeInclusive<u32> {
    let mut stated = None::<(u32, u32)>;
    let outcome = feed.read(&FEED_INFO, |[start, end, _], _| {
        let held = |day: i32| day.clamp(FIRST_DAY as i32, LAST_DAY as i32) as u32;
        let first = start.read(optional(date))?.map_or(*services.start(), held);
        let last = end.read(optional(date))?.map_or(*services.end(), held);
        if last < first {
            return Err(end.spot.error("the feed ends before it starts"));
        }
        stated = Some(stated.map_or((first, last), |(a, z)| (a.min(first), z.max(last))));
        Ok(())
    });
    if let Err(error) = outcome {
        feed.notes.add("The feed's own dates cannot be read, so its calendars' hold.", error);
        stated = None;
    }
    let (first, last) = stated.unwrap_or((*services.start(), *services.end()));
    let cut = first.max(*asked.start())..=last.min(*asked.end());
    if cut.is_empty() { first..=last } else { cut }
}
