//! The part of a feed that is asked for. Each trip is judged as it is read, so that one that is
//! dropped takes no memory and counts towards no limit.

use std::collections::{BTreeSet, HashMap};
use std::format;
use std::ops::RangeInclusive;
use std::string::String;
use std::vec::Vec;

use super::report::{FeedError, quoted, some_of};
use super::routes::Routes;
use super::services::Services;
use super::stops::Stops;
use super::survey::Survey;
use super::table::Feed;
use super::texts::Texts;
use super::zone::Zone;
use crate::railway::civil::DAY;
use crate::railway::image::format::{FIRST_DAY, LAST_DAY, LATEST_CALL};
use crate::railway::{Date, Mode};

/// A list that is empty keeps everything.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Part {
    pub lines: Vec<String>,
    pub modes: Vec<Mode>,
    pub stations: Vec<String>,
    pub from: Option<Date>,
    pub until: Option<Date>,
}

impl Part {
    pub(super) const WHOLE: Self = Self {
        lines: Vec::new(),
        modes: Vec::new(),
        stations: Vec::new(),
        from: None,
        until: None,
    };

    pub(super) fn is_whole(&self) -> bool {
        *self == Self::WHOLE
    }

    /// The days that are asked for, of those that an image can have.
    pub(super) fn days(&self) -> Result<RangeInclusive<u32>, FeedError> {
        if let Some((from, until)) = self.from.zip(self.until).filter(|(from, until)| until < from)
        {
            return Err(FeedError::new(format!("the days from {from} until {until} are none")));
        }
        let day = |date: Option<Date>, otherwise| match date.map(|date| (date, date.to_days())) {
            Some((date, None)) => Err(FeedError::new(format!("{date} is no date"))),
            Some((_, Some(day))) => Ok(day.clamp(0, LAST_DAY as i32 + 1) as u32),
            None => Ok(otherwise),
        };
        Ok(day(self.from, 0)?.max(FIRST_DAY)..=day(self.until, LAST_DAY)?)
    }

    /// Whether each route is kept.
    fn routes(&self, routes: &Routes, texts: &Texts) -> Result<Vec<bool>, FeedError> {
        let names = BTreeSet::from_iter(routes.all().map(|route| texts.get(route.name)));
        if let Some(line) = self.lines.iter().find(|line| !names.contains(line.as_str())) {
            let (line, known) = (quoted(line), some_of(names, line));
            return Err(FeedError::new(format!("the feed has no line {line}; it has {known}")));
        }
        let kept = routes.all().map(|route| {
            (self.modes.is_empty() || self.modes.contains(&route.mode))
                && (self.lines.is_empty()
                    || self.lines.iter().any(|it| it == texts.get(route.name)))
        });
        Ok(kept.collect())
    }
}

/// A [`Part`], in the terms of one feed.
pub(super) struct Sieve {
    pub is_whole: bool,
    pub days: RangeInclusive<u32>,
    /// How late a run of each earlier day must end to be under way when the first day begins.
    late_ends: Vec<u32>,
    routes: Vec<bool>,
    survey: Survey,
    /// Whether a calendar has any of the days from one on.
    has_days: HashMap<(u32, u32), bool>,
}

impl Sieve {
    pub(super) fn new(
        part: &Part,
        feed: &mut Feed,
        zone: &Zone,
        stops: &Stops,
        routes: &Routes,
        texts: &Texts,
    ) -> Result<Self, FeedError> {
        let (days, routes) = (part.days()?, part.routes(routes, texts)?);
        // A service day may begin an hour off midnight, but it ends on time.
        let midnight = zone.service_day(days.start() - 1) + DAY;
        let ends = (FIRST_DAY..*days.start()).rev().map(|day| midnight - zone.service_day(day));
        let late_ends = ends.take_while(|&end| end <= LATEST_CALL).collect();
        let survey = Survey::new(feed, &part.stations, part.from.is_some(), stops, texts)?;
        let (is_whole, has_days) = (part.is_whole(), HashMap::new());
        Ok(Self { is_whole, days, late_ends, routes, survey, has_days })
    }

    /// The service days to keep of a trip whose last run ends at this time.
    pub(super) fn days_of(&self, end: u32) -> RangeInclusive<u32> {
        let earlier = self.late_ends.partition_point(|&late| late <= end) as u32;
        self.days.start() - earlier..=*self.days.end()
    }

    /// Whether a trip may be of the part. One with an unknown route or service may, for its note.
    pub(super) fn keeps(
        &mut self,
        trip: &str,
        route: Option<u32>,
        service: &str,
        services: &Services,
    ) -> bool {
        let days = self.days_of(self.survey.latest_end(trip));
        let mut has_days = |calendar: u32| {
            let has_any = || !services.calendars[calendar as usize].within(&days).is_empty();
            *self.has_days.entry((calendar, *days.start())).or_insert_with(has_any)
        };
        self.is_whole
            || (route.is_none_or(|route| self.routes[route as usize])
                && self.survey.calls_there(trip)
                && services.by_id.get(service).is_none_or(|it| it.is_some_and(&mut has_days)))
    }
}
