//! Sets of service days, to work out on which of them a link holds.

use std::collections::{BTreeMap, HashMap};
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;
use std::vec::Vec;

use indexmap::IndexSet;

use crate::gtfs::services::{Calendar, Weeks};
use crate::gtfs::zone::Zone;
use crate::railway::image::weekday;

/// The words of memory that the sets and their caches may take, and those of one entry of a map.
const MOST_WORDS: usize = 1 << 23;
const WORDS_OF_AN_ENTRY: usize = 4;

/// A bit for each day. Word `n` has the days from `64 * n` on, and neither end is a word of zeros.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Days {
    first_word: u32,
    words: Vec<u64>,
}

impl Days {
    /// From words with their numbers, which must not fall.
    pub(super) fn from_words(words: impl Iterator<Item = (u32, u64)>) -> Self {
        let mut days = Self::default();
        for (number, word) in words.filter(|&(_, word)| word != 0) {
            if days.words.is_empty() {
                days.first_word = number;
            }
            let index = (number - days.first_word) as usize;
            days.words.resize(index + 1, 0);
            days.words[index] |= word;
        }
        days
    }

    fn from_days(days: impl Iterator<Item = u32>) -> Self {
        Self::from_words(days.map(|day| (day / 64, 1 << (day % 64))))
    }

    pub(super) fn words(&self) -> impl Iterator<Item = (u32, u64)> {
        (self.first_word..).zip(self.words.iter().copied())
    }

    /// The bits of the 64 days from `day` on.
    fn word_at(&self, day: i64) -> u64 {
        let word = |number: i64| {
            let index = usize::try_from(number - i64::from(self.first_word)).ok();
            u128::from(index.and_then(|index| self.words.get(index)).copied().unwrap_or(0))
        };
        let number = day.div_euclid(64);
        ((word(number + 1) << 64 | word(number)) >> day.rem_euclid(64)) as u64
    }

    fn has(&self, day: u32) -> bool {
        self.word_at(day.into()) & 1 == 1
    }

    /// From its first day until after its last.
    pub(super) fn span(&self) -> Range<i64> {
        let (Some(first), Some(last)) = (self.words.first(), self.words.last()) else {
            return 0..0;
        };
        let start = 64 * i64::from(self.first_word);
        let end = start + 64 * self.words.len() as i64;
        start + i64::from(first.trailing_zeros())..end - i64::from(last.leading_zeros())
    }

    /// A calendar of these days, with the weekdays on which most of its weeks agree.
    fn to_calendar(&self) -> Calendar {
        let days = self.span().start as u32..self.span().end as u32;
        let mut votes = [0; 7];
        for day in days.clone() {
            votes[weekday(day).ilog2() as usize] += if self.has(day) { 1 } else { -1 };
        }
        let weekdays = (0..7).map(|bit| u32::from(votes[bit] > 0) << bit).sum();
        let weeks = Weeks { first: days.start, last: days.end - 1, weekdays };
        let exceptions = days.filter(|&day| self.has(day) != weeks.has(day)).collect();
        Calendar { weeks, exceptions }
    }
}

/// One of the [`DaySets`]. It is never empty.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct DaySet(u32);

/// The seconds between the starts of two service days, and the earlier days of all such pairs.
pub(super) type Gap = (i64, DaySet);

/// Keeps each different set once, and works each intersection out once.
pub(super) struct DaySets<'a> {
    zone: &'a Zone,
    feed_days: RangeInclusive<u32>,
    /// The feed's, and then those that are made for links.
    calendars: &'a mut Vec<Calendar>,
    sets: IndexSet<Days>,
    by_calendar: HashMap<u32, DaySet>,
    calendar_of: HashMap<DaySet, u32>,
    intersections: HashMap<(DaySet, DaySet, i32), Option<DaySet>>,
    gaps: HashMap<i32, Rc<[Gap]>>,
    words: usize,
}

impl<'a> DaySets<'a> {
    pub(super) fn new(
        zone: &'a Zone,
        feed_days: RangeInclusive<u32>,
        calendars: &'a mut Vec<Calendar>,
    ) -> Self {
        Self {
            zone,
            feed_days,
            calendars,
            sets: IndexSet::new(),
            by_calendar: HashMap::new(),
            calendar_of: HashMap::new(),
            intersections: HashMap::new(),
            gaps: HashMap::new(),
            words: 0,
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.words > MOST_WORDS
    }

    pub(super) fn get(&self, set: DaySet) -> &Days {
        &self.sets[set.0 as usize]
    }

    /// There must be at least one day.
    pub(super) fn add(&mut self, days: Days) -> DaySet {
        let words = days.words.len() + WORDS_OF_AN_ENTRY;
        let (index, is_new) = self.sets.insert_full(days);
        self.words += if is_new { words } else { 0 };
        DaySet(index as u32)
    }

    pub(super) fn of_calendar(&mut self, index: u32) -> DaySet {
        if let Some(&set) = self.by_calendar.get(&index) {
            return set;
        }
        let calendar = &self.calendars[index as usize];
        let (weeks, listed) = (calendar.weeks.first..calendar.weeks.last + 1, calendar.irregular());
        let spans = [weeks, listed].into_iter().filter(|span| span.start > 0);
        let span = spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0);
        self.words += span.len() / 64;
        let set = self.add(Days::from_days(span.filter(|&day| calendar.has(day))));
        self.by_calendar.insert(index, set);
        self.calendar_of.entry(set).or_insert(index);
        set
    }

    /// The index of a calendar that has just these days.
    pub(super) fn calendar(&mut self, set: DaySet) -> u32 {
        *self.calendar_of.entry(set).or_insert_with(|| {
            self.calendars.push(self.sets[set.0 as usize].to_calendar());
            self.calendars.len() as u32 - 1
        })
    }

    /// The days of `first` from which the day `offset` later is one of `second`, if there are any.
    pub(super) fn both(&mut self, first: DaySet, second: DaySet, offset: i32) -> Option<DaySet> {
        let (a, b, shift) = (self.get(first), self.get(second), i64::from(offset));
        // A feed with a service for each date asks this of many days that are far apart.
        if a.span().end + shift <= b.span().start || b.span().end <= a.span().start + shift {
            return None;
        }
        if let Some(&known) = self.intersections.get(&(first, second, offset)) {
            return known;
        }
        let word = |(number, word)| (number, word & b.word_at(64 * i64::from(number) + shift));
        let days = Days::from_words(a.words().map(word));
        let set = (!days.words.is_empty()).then(|| self.add(days));
        self.intersections.insert((first, second, offset), set);
        self.words += WORDS_OF_AN_ENTRY;
        set
    }

    pub(super) fn either(&mut self, first: DaySet, second: DaySet) -> DaySet {
        if first == second {
            return first;
        }
        let mut words = Vec::from_iter(self.get(first).words().chain(self.get(second).words()));
        words.sort_by_key(|&(number, _)| number);
        self.add(Days::from_words(words.into_iter()))
    }

    /// How long after a service day the one `offset` later starts. A change of the clocks between
    /// them makes it other than a whole number of days.
    pub(super) fn gaps(&mut self, offset: i32) -> Rc<[Gap]> {
        if let Some(gaps) = self.gaps.get(&offset) {
            return gaps.clone();
        }
        let mut days_by_gap: BTreeMap<i64, Vec<u32>> = BTreeMap::new();
        let start = |day| i64::from(self.zone.service_day(day));
        for day in self.feed_days.clone() {
            let other = day.checked_add_signed(offset).filter(|it| self.feed_days.contains(it));
            if let Some(other) = other {
                days_by_gap.entry(start(other) - start(day)).or_default().push(day);
            }
        }
        let gap = |(gap, days): (i64, Vec<u32>)| (gap, self.add(Days::from_days(days.into_iter())));
        let gaps: Rc<[Gap]> = days_by_gap.into_iter().map(gap).collect();
        self.gaps.insert(offset, gaps.clone());
        gaps
    }
}
