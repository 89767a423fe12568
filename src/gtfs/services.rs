//! The days on which each service runs.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::RangeInclusive;
use std::string::String;
use std::vec::Vec;

use super::report::{FeedError, Spot, limit};
use super::table::{Feed, Schema};
use super::values::{choice, date, whole};
use crate::railway::image::format::{FIRST_DAY, LAST_DAY};
use crate::railway::image::weekday;

const MOST_SERVICES: u32 = 1_000_000;

const WEEKS: Schema<10> = Schema {
    file: "calendar.txt",
    is_required: false,
    most_rows: MOST_SERVICES,
    columns: [
        "service_id",
        "start_date",
        "end_date",
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ],
    required: 10,
};

const EXCEPTIONS: Schema<3> = Schema {
    file: "calendar_dates.txt",
    is_required: false,
    most_rows: 25_000_000,
    columns: ["service_id", "date", "exception_type"],
    required: 3,
};

/// Some weekdays, from one day to another.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Weeks {
    pub first: u32,
    pub last: u32,
    pub weekdays: u32,
}

impl Weeks {
    pub(super) fn has(&self, day: u32) -> bool {
        (self.first..=self.last).contains(&day) && self.weekdays & weekday(day) != 0
    }
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Calendar {
    pub weeks: Weeks,
    /// The days on which the weeks are wrong, in order.
    pub exceptions: Vec<u32>,
}

impl Calendar {
    pub(super) fn has(&self, day: u32) -> bool {
        self.weeks.has(day) != self.exceptions.binary_search(&day).is_ok()
    }

    /// The days from the first exception to the last.
    pub(super) fn irregular(&self) -> std::ops::Range<u32> {
        self.exceptions.first().zip(self.exceptions.last()).map_or(0..0, |(&a, &z)| a..z + 1)
    }

    /// The same calendar, with no day outside these.
    pub(super) fn within(&self, days: &RangeInclusive<u32>) -> Self {
        let (first, last) = (self.weeks.first.max(*days.start()), self.weeks.last.min(*days.end()));
        let weeks =
            if first <= last { Weeks { first, last, ..self.weeks } } else { Weeks::default() };
        Self {
            weeks,
            exceptions: self.exceptions.iter().copied().filter(|it| days.contains(it)).collect(),
        }
    }

    /// The ends of its weeks, if it has any, and its exceptions.
    fn stated_days(&self) -> impl Iterator<Item = u32> {
        let ends = [self.weeks.first, self.weeks.last].into_iter().filter(|&day| day > 0);
        ends.chain(self.exceptions.iter().copied())
    }

    pub(super) fn is_empty(&self) -> bool {
        let weeks = self.weeks.first..=self.weeks.last;
        let mut regular = weeks.take_while(|_| self.weeks.weekdays != 0);
        !self.exceptions.iter().any(|&day| self.has(day)) && !regular.any(|day| self.has(day))
    }
}

pub(super) struct Services {
    /// Each different calendar, in an order that does not depend on that of the rows.
    pub calendars: Vec<Calendar>,
    /// The index of each service's calendar, unless it has no day.
    pub by_id: HashMap<String, Option<u32>>,
    /// The services that are only in `calendar_dates.txt`, each with its first row.
    pub undeclared: Vec<(String, Spot)>,
}

impl Services {
    pub(super) fn read(feed: &mut Feed) -> Result<Self, FeedError> {
        if !feed.has(WEEKS.file) && !feed.has(EXCEPTIONS.file) {
            return Err(FeedError::new(
                "the feed has no row in calendar.txt or calendar_dates.txt",
            ));
        }
        let mut listed: HashMap<String, (Weeks, BTreeMap<u32, bool>)> = HashMap::new();
        feed.read(&WEEKS, |[id, start, end, days @ ..], notes| {
            let (start, end) = (start.read(date)?, end.read(date)?);
            let is_backwards = end < start;
            let start = start.max(FIRST_DAY as i32) as u32;
            let end = end.clamp(0, LAST_DAY as i32) as u32;
            if days.iter().any(|runs| runs.text.is_empty()) {
                notes.add("A calendar does not run on a weekday that it leaves empty.", id.spot);
            }
            let mut weeks = Weeks::default();
            for (bit, runs) in days.into_iter().enumerate() {
                weeks.weekdays |= runs.read(choice(1))? << bit;
            }
            if start <= end {
                weeks = Weeks { first: start, last: end, ..weeks };
            } else {
                let kind = match is_backwards {
                    true => "A calendar that ends before it starts gives no day.",
                    false => "A calendar that lies outside 1970 to 2099 gives no day.",
                };
                notes.add(kind, id.spot);
                weeks.weekdays = 0;
            }
            id.insert((weeks, BTreeMap::new()), &mut listed, notes);
            Ok(())
        })?;

        let mut undeclared = Vec::new();
        feed.read(&EXCEPTIONS, |[id, day, kind], notes| {
            let day = day.read(date)?.max(0) as u32;
            let is_added = kind.read(|text| match whole(text) {
                Ok(kind @ (1 | 2)) => Ok(kind == 1),
                _ => Err("1 or 2"),
            })?;
            if !listed.contains_key(id.text) {
                undeclared.push((id.text.into(), id.spot));
            }
            let (_, dates) = listed.entry(id.text.into()).or_default();
            if !(FIRST_DAY..=LAST_DAY).contains(&day) {
                notes.add("A date outside 1970 to 2099 is left out.", id.spot);
            } else if dates.insert(day, is_added) == Some(!is_added) {
                notes.add("A date that is added and removed follows the later row.", id.spot);
            }
            limit(listed.len(), MOST_SERVICES, "services").map_err(|cause| id.spot.error(cause))
        })?;

        let mut sharing: BTreeMap<Calendar, Vec<String>> = BTreeMap::new();
        for (id, (weeks, dates)) in listed {
            let exceptions = dates.into_iter().filter(|&(day, runs)| runs != weeks.has(day));
            let exceptions = exceptions.map(|(day, _)| day).collect();
            sharing.entry(Calendar { weeks, exceptions }).or_default().push(id);
        }
        let mut services = Self { calendars: Vec::new(), by_id: HashMap::new(), undeclared };
        for (calendar, ids) in sharing {
            let index = (!calendar.is_empty()).then_some(services.calendars.len() as u32);
            services.by_id.extend(ids.into_iter().map(|id| (id, index)));
            services.calendars.extend(index.map(|_| calendar));
        }
        Ok(services)
    }

    /// Gives only the calendars that are `used`, each within some days, and its new index if it
    /// has any of them.
    pub(super) fn cut(self, used: &[(u32, RangeInclusive<u32>)]) -> (Calendars, Vec<Option<u32>>) {
        let cut = |(index, days): &(u32, _)| self.calendars[*index as usize].within(days);
        let different: HashSet<_> = used.iter().collect();
        let mut cuts: HashMap<_, _> = different.into_iter().map(|it| (it, cut(it))).collect();
        cuts.retain(|_, calendar| !calendar.is_empty());
        let all = Vec::from_iter(BTreeSet::from_iter(cuts.values()).into_iter().cloned());
        let index = |calendar: &Calendar| all.partition_point(|it| it < calendar) as u32;
        let indices: HashMap<_, _> = cuts.iter().map(|(&it, cut)| (it, index(cut))).collect();

        let stated = || all.iter().flat_map(Calendar::stated_days);
        let days = stated().min().unwrap_or(LAST_DAY)..=stated().max().unwrap_or(FIRST_DAY);
        (Calendars { all, days }, used.iter().map(|it| indices.get(it).copied()).collect())
    }
}

/// The calendars of the trips that are kept.
pub(super) struct Calendars {
    /// Each different one, in order, and later those of the links.
    pub all: Vec<Calendar>,
    /// From the first date that they state to the last.
    pub days: RangeInclusive<u32>,
}
