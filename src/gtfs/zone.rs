//! A time zone, as a list of offsets.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

use jiff::Timestamp;
use jiff::tz::{TimeZone, TimeZoneDatabase};

use super::report::FeedError;
use super::table::{Feed, Schema};
use crate::railway::civil::DAY;
use crate::railway::image::format::LAST_DAY;

const AGENCY: Schema<1> = Schema {
    file: "agency.txt",
    is_required: true,
    most_rows: 100_000,
    columns: ["agency_timezone"],
    required: 1,
};

pub(super) struct Zone(TimeZone);

impl Zone {
    /// The agency's.
    pub(super) fn read(feed: &mut Feed) -> Result<Self, FeedError> {
        let (mut first, mut verdicts) = (None::<Self>, HashMap::new());
        // A zone may have several names, such as US/Pacific and America/Los_Angeles.
        let mut agree = |first: &Self, other: &Self| {
            let always = |zone: &Self| zone.offsets(0, LAST_DAY * DAY);
            let verdict = verdicts.entry(other.name().map(String::from));
            *verdict.or_insert_with(|| always(first) == always(other))
        };
        feed.read(&AGENCY, |[name], notes| {
            match (&first, Self::named(name.text)) {
                (None, None) => return Err(name.error("is not a time zone such as Europe/Prague")),
                (None, zone) => first = zone,
                (Some(first), Some(zone)) if agree(first, &zone) => {}
                _ => notes.add("An agency's time zone gives way to the first agency's.", name.spot),
            }
            Ok(())
        })?;
        first.ok_or_else(|| FeedError::in_file(AGENCY.file, "there is no agency"))
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        TimeZoneDatabase::bundled().get(name).ok().filter(|zone| !zone.is_unknown()).map(Self)
    }

    pub(super) fn name(&self) -> Option<&str> {
        self.0.iana_name()
    }

    /// Each offset from UTC that holds between two Unix times, and since when. The first is taken
    /// to have held for ever.
    pub(super) fn offsets(&self, from: u32, until: u32) -> Vec<(u32, i32)> {
        let from = timestamp(from);
        let changes = self.0.following(from).take_while(|it| it.timestamp() <= timestamp(until));
        let changes = changes.map(|it| (it.timestamp().as_second() as u32, it.offset().seconds()));
        let mut offsets = std::vec![(0, self.0.to_offset(from).seconds())];
        offsets.extend(changes);
        offsets.dedup_by_key(|(_, offset)| *offset);
        offsets
    }

    /// What a service day's times count from: noon, less twelve hours.
    pub(super) fn service_day(&self, day: u32) -> u32 {
        let noon = TimeZone::UTC.to_datetime(timestamp(day * DAY + DAY / 2));
        self.0.to_timestamp(noon).map_or(day * DAY, |noon| noon.as_second() as u32 - DAY / 2)
    }
}

fn timestamp(time: u32) -> Timestamp {
    Timestamp::from_second(time.into()).unwrap_or_default()
}
