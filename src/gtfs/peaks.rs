//! Bounds how busy a railway gets, for the header that sizes a search's arena.
//!
//! Each thing that takes memory does so for an interval of time. This counts the intervals that
//! touch each minute of each service day, adds the days where they overlap, and takes the most.

use std::collections::HashSet;
use std::rc::Rc;
use std::vec;
use std::vec::Vec;

use super::network::{Link, Network, Run};
use super::report::{FeedError, limit_feed};
use crate::railway::civil::DAY;
use crate::railway::image::format::{
    CHANGE_STEP, FEWEST_DAYS_UNDER_WAY, Header, MOST_RUNS, NO_LEAVING,
};

/// After so many calls, calendars and minutes are looked at, every run is taken to run on each
/// remaining day. That is still a bound, and keeps a feed of many decades quick to pack.
const MOST_WORK: usize = 500_000_000;

/// The runs under way, the arrivals and links that are due, and the arrivals of the last
/// [`CHANGE_STEP`].
type Counts = [u64; 3];
const RUNS: usize = 0;
const DUE: usize = 1;
const RECENT: usize = 2;
const KINDS: [usize; 3] = [RUNS, DUE, RECENT];

/// The counts for each minute of a service day.
#[derive(Clone, Default)]
struct Profile {
    /// The first day that has it, which tells it from other profiles.
    day: u32,
    minutes: Rc<[Counts]>,
}

pub(super) fn measure(network: &Network<'_>) -> Result<Header, FeedError> {
    let (timetable, loads) = (network.timetable, Loads::new(network));
    let feed_days = &timetable.calendars.days;
    let (mut timeline, mut work) = (Timeline::default(), 0);
    // A day is most often like the same weekday of the week before.
    let mut weekdays: [_; 7] = std::array::from_fn(|_| (Some(vec![]), Profile::default()));
    for day in feed_days.clone() {
        // Whether each calendar runs. With `None`, they are all taken to.
        let today = (work < MOST_WORK)
            .then(|| Vec::from_iter(network.calendars.iter().map(|calendar| calendar.has(day))));
        work += today.as_ref().map_or(0, Vec::len);
        let (last_week, profile) = &mut weekdays[day as usize % 7];
        if today != *last_week {
            let runs = |calendar: usize| today.as_ref().is_none_or(|today| today[calendar]);
            *profile = loads.profile(day, runs, &mut work);
            *last_week = today;
        }
        work += timeline.add(timetable.zone.service_day(day), profile);
    }

    let [runs, due, recent] = timeline.finish();
    // A service day is under way until its last run has started, and the next one waits its turn.
    let days = u64::from(timetable.latest_arrival() / DAY + FEWEST_DAYS_UNDER_WAY);
    let clamp = |count: u64| u32::try_from(count).unwrap_or(u32::MAX);
    let header = Header {
        first_day: *feed_days.start(),
        last_day: *feed_days.end(),
        stations: timetable.stations.all.len() as u32,
        under_way: clamp(runs + days),
        arrivals: clamp(due),
        more_arrivals: clamp(recent),
    };
    limit_feed(header.under_way as usize, MOST_RUNS, "runs and service days under way at once")?;
    Ok(header)
}

struct Loads<'a> {
    network: &'a Network<'a>,
    /// For each station, the arrivals that a call offers, and how long after it the last is due.
    offers: Vec<(u64, u32)>,
    /// For each calendar, its runs and the links that leave them.
    by_calendar: Vec<(Vec<&'a Run>, Vec<&'a Link>)>,
}

impl<'a> Loads<'a> {
    fn new(network: &'a Network<'a>) -> Self {
        let offers = network.timetable.walks.iter().zip(&network.timetable.changes).map(
            |(walks, change)| {
                let waits = walks.iter().map(|&(_, seconds)| seconds).chain(*change);
                (1 + walks.len() as u64, waits.fold(CHANGE_STEP, u32::max))
            },
        );
        let mut by_calendar = vec![(vec![], vec![]); network.calendars.len()];
        network.runs.iter().for_each(|run| by_calendar[run.calendar as usize].0.push(run));
        for link in &network.links {
            by_calendar[network.runs[link.from.0 as usize].calendar as usize].1.push(link);
        }
        Self { network, offers: offers.collect(), by_calendar }
    }

    /// The profile of a service day on which these calendars run.
    fn profile(&self, day: u32, runs: impl Fn(usize) -> bool, work: &mut usize) -> Profile {
        // First the differences from minute to minute, and then their running sums.
        let mut minutes: Vec<Counts> = vec![];
        let mut add = |kind: usize, from: u32, until: u32, count: u64| {
            // A service day may begin at any second of a minute.
            let (first, after) = (from as usize / 60, until.div_ceil(60) as usize + 1);
            minutes.resize(minutes.len().max(after + 1), [0; 3]);
            minutes[first][kind] = minutes[first][kind].wrapping_add(count);
            minutes[after][kind] = minutes[after][kind].wrapping_sub(count);
        };
        let running = self.by_calendar.iter().enumerate().filter(|&(calendar, _)| runs(calendar));
        for run in running.clone().flat_map(|(_, (runs, _))| runs) {
            let pattern = &self.network.patterns[run.pattern as usize];
            let mut departs = run.start;
            for call in &pattern[1..] {
                let arrives = departs + call.travel;
                if call.rules & NO_LEAVING == 0 {
                    let (count, wait) = self.offers[call.station as usize];
                    add(DUE, departs, arrives + wait, count);
                    add(RECENT, arrives, arrives + CHANGE_STEP, count);
                }
                departs = arrives + call.dwell;
            }
            add(RUNS, run.start, departs, 1);
            *work += pattern.len();
        }
        for link in running.flat_map(|(_, (_, links))| links) {
            add(DUE, link.due.0, link.due.1, runs(link.calendar as usize).into());
            *work += 1;
        }
        *work += self.by_calendar.len() + minutes.len();
        let mut sums: Counts = [0; 3];
        for minute in &mut minutes {
            sums = KINDS.map(|kind| sums[kind].wrapping_add(minute[kind]));
            *minute = sums;
        }
        Profile { day, minutes: minutes.into() }
    }
}

/// Adds up the service days where they overlap, and keeps the most.
#[derive(Default)]
struct Timeline {
    /// The days that may still be under way, each with the minute at which it begins.
    days: Vec<(u32, Profile)>,
    /// Each way in which days have overlapped. A calendar of decades has only a few.
    seen: HashSet<Vec<(u32, u32)>>,
    most: Counts,
}

impl Timeline {
    /// Adds a service day, which begins no earlier than the one before. Gives the work done.
    fn add(&mut self, begins: u32, profile: &Profile) -> usize {
        let work = self.count_until(begins / 60);
        self.days.push((begins / 60, profile.clone()));
        work
    }

    /// Counts the minutes from the beginning of the latest day until before `end`.
    fn count_until(&mut self, end: u32) -> usize {
        let overlap = self.days.iter().map(|(begins, profile)| (end - begins, profile.day));
        let minutes = match self.days.last() {
            Some(&(latest, _)) if self.seen.insert(overlap.collect()) => latest..end,
            _ => 0..0,
        };
        let work = minutes.len() * self.days.len();
        for minute in minutes {
            let days = self.days.iter();
            let counts = days.filter_map(|(begins, it)| it.minutes.get((minute - begins) as usize));
            let sums = counts.fold([0; 3], |sums, it| KINDS.map(|kind| sums[kind] + it[kind]));
            self.most = KINDS.map(|kind| self.most[kind].max(sums[kind]));
        }
        self.days.retain(|(begins, profile)| begins + profile.minutes.len() as u32 > end);
        work
    }

    fn finish(mut self) -> Counts {
        let ends = self.days.iter().map(|(begins, profile)| begins + profile.minutes.len() as u32);
        self.count_until(ends.max().unwrap_or(0));
        self.most
    }
}
