//! What a message does to a model's runs, worked out in the plainest way from the rules in
//! `docs/live.md`.

use std::collections::BTreeMap;
use std::ops::Range;

use startrain::railway::Unused;

use crate::asking::DAY;
use crate::feeds::message::{
    CANCELED, DELETED, Message, NO_DATA, SKIPPED, StopTimeUpdate, TripUpdate,
};
use crate::rules::{Rules, Visit, day_begins};
use crate::travel::Seen;

/// All that is said of one run.
#[derive(Debug, Default)]
pub struct News {
    pub relationship: u32,
    pub delay: Option<i32>,
    /// By place.
    pub calls: BTreeMap<usize, StopTimeUpdate>,
}

/// What a reader should count.
#[derive(Debug, Default, PartialEq)]
pub struct Counts {
    pub unused: Vec<u32>,
    pub unused_calls: u32,
    pub runs: usize,
}

fn distance(time: i64, [starts, ends]: [u32; 2]) -> u64 {
    time.abs_diff(time.clamp(starts.into(), ends.into()))
}

impl Rules<'_> {
    /// The seconds from a time to the nearest at which a run is under way by the timetable.
    pub fn distance_to(&self, run: &Range<usize>, time: i64) -> u64 {
        distance(time, [run.start, run.end - 1].map(|it| self.visits[it].planned[0]))
    }

    /// The runs that have a trip update's id and start time.
    pub fn namesakes(&self, update: &TripUpdate) -> Vec<Range<usize>> {
        let fits = |it: &Visit| {
            let has_time = update.start_time == Some(it.starts - self.days[it.day]);
            it.trip == update.trip && (has_time || self.model.trips[it.trip].frequency.is_none())
        };
        self.runs().filter(|run| fits(&self.visits[run.start])).collect()
    }

    fn run_of(
        &self,
        update: &TripUpdate,
        made: u32,
        seen: &mut Seen,
    ) -> Result<Range<usize>, Unused> {
        if ![0, CANCELED, DELETED].contains(&update.relationship.unwrap_or(0)) {
            return Err(Unused::NotInTimetable);
        }
        let trip = self.model.trips.get(update.trip).ok_or(Unused::UnknownTrip)?;
        let mut runs = self.namesakes(update).into_iter();
        let Some(date) = update.start_date else {
            let distance = |run: &_| self.distance_to(run, made.into());
            let nearest = runs.min_by_key(distance).filter(|it| distance(it) <= 12 * 3600);
            seen.count([("a run with no date", nearest.is_some())]);
            return nearest.ok_or(Unused::NotRunning);
        };
        let sets_out = trip.frequency.and(update.start_time).unwrap_or(trip.calls[0].departs);
        let lasts = trip.calls[trip.calls.len() - 1].arrives - trip.calls[0].departs;
        let mut times = update.calls.iter().flat_map(|call| call.events).filter_map(|it| it.time);
        let time = times.find(|&time| time != 0).filter(|_| sets_out >= DAY);
        // Which is nearer does not depend on whether the trip runs on either day.
        let dates = [date, date.yesterday().unwrap()];
        let starts = dates.map(|date| day_begins(self.model, date) + sets_out);
        let [stated, before] = starts.map(|it| time.map(|time| distance(time, [it, it + lasts])));
        let date = dates[usize::from(before < stated)];
        let run = runs.find(|run| self.model.dates[self.visits[run.start].day] == date);
        seen.count([("a run named by its calendar day", before < stated && run.is_some())]);
        run.ok_or(Unused::NotRunning)
    }

    /// The station of a stop that is known.
    fn station_of(&self, stop: Option<u32>) -> Option<u32> {
        let stop = stop.filter(|&it| (it as usize) < self.model.stops.len())?;
        Some(self.model.station(stop)).filter(|it| self.served.contains_key(it))
    }

    fn place_of(&self, run: &[Visit], call: &StopTimeUpdate, last: Option<usize>) -> Option<usize> {
        let (trip, station) = (&self.model.trips[run[0].trip], self.station_of(call.stop));
        let by_sequence = run.iter().find(|it| {
            call.sequence == Some(trip.sequence(it.place))
                && station.is_none_or(|at| at == it.station)
        });
        let by_station = run.iter().find(|it| Some(it.place) > last && Some(it.station) == station);
        by_sequence.or(by_station).map(|it| it.place)
    }

    pub fn read(&mut self, message: &Message, now: u32, seen: &mut Seen) -> Counts {
        let (mut all, mut unused, mut unused_calls) = (BTreeMap::new(), vec![], 0);
        for update in &message.trips {
            let run = self.run_of(update, message.made.unwrap_or(now), seen);
            let Ok(run) = run.map_err(|cause| unused.push(cause)) else { continue };
            seen.count([("a run in two entities", all.contains_key(&(run.start, run.end)))]);
            let news: &mut News = all.entry((run.start, run.end)).or_default();
            news.relationship = update.relationship.unwrap_or(0);
            if news.relationship != 0 {
                continue;
            }
            news.delay = update.delay.or(news.delay);
            let mut last = None;
            for call in &update.calls {
                let place = self.place_of(&self.visits[run.clone()], call, last);
                let sequence = place.map(|it| self.model.trips[update.trip].sequence(it));
                seen.count([
                    ("an unused call", place.is_none()),
                    ("a call named by its stop", place.is_some() && call.sequence.is_none()),
                    (
                        "a call with a wrong sequence",
                        sequence.zip(call.sequence).is_some_and(|it| it.0 != it.1),
                    ),
                    ("a call named twice", place.is_some_and(|it| news.calls.contains_key(&it))),
                ]);
                news.calls.extend(place.map(|place| (place, *call)));
                (last, unused_calls) = (place.or(last), unused_calls + u32::from(place.is_none()));
            }
        }
        all.iter().for_each(|(&(first, end), news)| self.apply(first..end, news, seen));
        self.break_seats(seen);
        let count = |cause| unused.iter().filter(|&it| it == cause).count() as u32;
        Counts { unused: Unused::ALL.iter().map(count).collect(), unused_calls, runs: all.len() }
    }

    pub fn apply(&mut self, run: Range<usize>, news: &News, seen: &mut Seen) {
        if news.relationship == DELETED {
            self.remove(run.clone());
        }
        if news.relationship != 0 {
            return self.visits[run].iter_mut().for_each(|it| it.is_cancelled = true);
        }
        for (place, call) in &news.calls {
            let station = Some(self.visits[run.start + place].station);
            let stops = [call.assigned_stop, call.stop].into_iter();
            let mut stops = stops.filter(|&it| self.station_of(it) == station).flatten();
            let platform = stops.find_map(|it| self.model.stops[it as usize].platform);
            let visit = &mut self.visits[run.start + place];
            visit.platform = platform.or(visit.platform);
            visit.is_skipped = call.relationship == Some(SKIPPED);
        }

        let (mut delay, mut latest, mut events) = (news.delay.map(i64::from), 0, vec![]);
        for visit in &self.visits[run.clone()] {
            let call = news.calls.get(&visit.place).copied().unwrap_or_default();
            let has_times = !matches!(call.relationship, Some(SKIPPED | NO_DATA));
            delay = delay.filter(|_| call.relationship != Some(NO_DATA));
            for (event, planned) in call.events.into_iter().zip(visit.planned.map(i64::from)) {
                let delayed = event.delay.map(|it| planned + i64::from(it));
                let given = event.time.filter(|&it| it != 0).or(delayed);
                let time =
                    match given.filter(|it| has_times && it.abs_diff(planned) <= DAY.into()) {
                        Some(given) => {
                            seen.count([("a given time that is raised", given < latest)]);
                            latest = latest.max(given);
                            delay = Some(latest - planned);
                            latest
                        }
                        None => (planned + delay.unwrap_or(0))
                            .max(events.last().map_or(0, |&(it, _)| it)),
                    };
                events.push((time, delay.is_some()));
            }
        }
        let mut next = u32::MAX;
        for visit in self.visits[run.clone()].iter_mut().rev() {
            for (side, time) in [(1, &mut visit.departs), (0, &mut visit.arrives)] {
                let (expected, has_delay) = events.pop().unwrap();
                next = next.min(expected as u32);
                seen.count([("a time that is lowered", next < expected as u32)]);
                (*time, visit.is_known[side]) = (next, has_delay || next != visit.planned[side]);
            }
        }
        // A first call has only a departure, and a last only an arrival.
        let [first, .., last] = &mut self.visits[run] else { unreachable!() };
        (first.arrives, first.is_known[0]) = (first.departs, first.is_known[1]);
        (last.departs, last.is_known[1]) = (last.arrives, last.is_known[0]);
    }

    /// Whether delays make the hop to a visit take no time.
    pub fn is_squeezed(&self, visit: usize) -> bool {
        let [before, here] = [visit.saturating_sub(1), visit].map(|it| &self.visits[it]);
        here.place > 0 && before.departs == here.arrives && before.planned[1] < here.planned[0]
    }

    /// Whether such a hop leads into a link with no wait, for which a budget promises nothing.
    pub fn has_squeezed_link(&self) -> bool {
        (0..self.visits.len()).filter(|&it| self.is_squeezed(it)).any(|end| {
            let from = &self.visits[end];
            let mut onward =
                self.visits.iter().enumerate().filter(|it| it.1.departs == from.arrives);
            onward.any(|(index, to)| {
                from.seats.contains(&index)
                    || (from.station == to.station && self.promise(from, to).is_some())
            })
        })
    }

    /// Whether more trains arrive in some five minutes than ever do by the timetable. A budget
    /// promises nothing for that either.
    pub fn is_bunched(&self) -> bool {
        let most = |time: fn(&Visit) -> u32| {
            let mut times = Vec::from_iter(self.visits.iter().filter(|it| it.place > 0).map(time));
            times.sort_unstable();
            (0..times.len())
                .map(|first| times[first..].partition_point(|it| it - times[first] <= 300))
                .max()
        };
        most(|it| it.arrives) > most(|it| it.planned[0])
    }

    /// Ends each way to stay seated that the new times no longer allow.
    pub fn break_seats(&mut self, seen: &mut Seen) {
        for index in 0..self.visits.len() {
            let Visit { arrives, mut seats, .. } = self.visits[index].clone();
            seats.retain(|&seat| {
                let Visit { is_cancelled, departs, .. } = self.visits[seat];
                seen.count([
                    ("a seat is cancelled", is_cancelled),
                    ("a seat has left", departs < arrives),
                ]);
                !is_cancelled && arrives <= departs
            });
            self.visits[index].seats = seats;
        }
    }
}
