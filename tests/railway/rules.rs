//! What a model's feed means, worked out in the plainest way from the rules in `docs/gtfs.md`. It
//! shares no code with the packer, and takes its time zones from jiff.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use jiff::civil::Date;
use jiff::tz::TimeZoneDatabase;
use startrain::railway::Mode;

use crate::feeds::model::{Call, End, Model, Transfer, Trip, name};

/// What a date's times count from.
pub fn day_begins(model: &Model, date: Date) -> u32 {
    let zone = TimeZoneDatabase::bundled().get(model.zone).unwrap();
    zone.to_timestamp(date.at(12, 0, 0, 0)).unwrap().as_second() as u32 - 12 * 3600
}

/// A call of one run, in Unix time.
#[derive(Clone, Debug)]
pub struct Visit {
    pub trip: usize,
    pub day: usize,
    pub train: u32,
    pub starts: u32,
    /// It counts from 0 within the run.
    pub place: usize,
    pub stop: u32,
    pub station: u32,
    pub arrives: u32,
    pub departs: u32,
    /// The arrival and the departure by the timetable, and whether an update tells of each.
    pub planned: [u32; 2],
    pub is_known: [bool; 2],
    pub platform: Option<&'static str>,
    /// Whether one could board and leave, were it not cancelled or skipped.
    pub could_board: bool,
    pub could_leave: bool,
    pub is_cancelled: bool,
    pub is_skipped: bool,
    /// The visits of other runs into which those who arrive here may stay seated.
    pub seats: Vec<usize>,
}

impl Visit {
    pub fn stops(&self) -> bool {
        !self.is_cancelled && !self.is_skipped
    }

    pub fn may_board(&self) -> bool {
        self.could_board && self.stops()
    }

    pub fn may_leave(&self) -> bool {
        self.could_leave && self.stops()
    }

    pub fn is_moved(&self) -> bool {
        self.planned != [self.arrives, self.departs]
    }
}

#[derive(Clone)]
pub struct Rules<'a> {
    pub model: &'a Model,
    /// When each date [begins](day_begins).
    pub days: Vec<u32>,
    /// Run after run.
    pub visits: Vec<Visit>,
    /// The stops at which runs call, by station.
    pub served: BTreeMap<u32, BTreeSet<u32>>,
    walks: Vec<Vec<Option<u32>>>,
}

impl<'a> Rules<'a> {
    pub fn new(model: &'a Model) -> Self {
        let days = model.dates.iter().map(|&date| day_begins(model, date)).collect();
        let mut rules =
            Self { model, days, visits: vec![], served: BTreeMap::new(), walks: vec![] };
        for call in model.trips.iter().flat_map(|trip| &trip.calls) {
            rules.served.entry(model.station(call.stop)).or_default().insert(call.stop);
        }
        let stops = 0..model.stops.len() as u32;
        let walks = |from| stops.clone().map(|to| rules.find_walk(from, to)).collect();
        rules.walks = stops.clone().map(walks).collect();

        // The first visit of each trip on each day, unless it has a frequency.
        let mut firsts = BTreeMap::new();
        for (day, base) in rules.days.clone().into_iter().enumerate() {
            for (id, trip) in model.trips.iter().enumerate() {
                match trip.frequency {
                    _ if !model.services[trip.service][day] => {}
                    Some([start, end, headway]) => (start..end)
                        .step_by(headway as usize)
                        .for_each(|start| rules.add_run(id, day, base + start)),
                    None => {
                        firsts.insert((id, day), rules.visits.len());
                        rules.add_run(id, day, base + trip.calls[0].departs);
                    }
                }
            }
        }
        for (&(trip, day), first) in &firsts {
            for (leaves, next, joins) in rules.links(trip, day) {
                let (from, to) =
                    (model.trips[trip].calls[leaves], &model.trips[next].calls[joins..]);
                let day = day + usize::from(to[0].departs < from.arrives);
                if let Some(seat) = firsts.get(&(next, day)).map(|first| first + joins)
                    && (leaves > 0 && to.len() > 1)
                    && rules.visits[first + leaves].arrives <= rules.visits[seat].departs
                {
                    // A date that the clocks skip has the next one's times, and so the same runs.
                    let days =
                        (0..rules.days.len()).filter(|&it| rules.days[it] == rules.days[day]);
                    let seats = days.filter_map(|day| Some(firsts.get(&(next, day))? + joins));
                    rules.visits[first + leaves].seats.extend(seats);
                }
            }
        }
        rules
    }

    fn add_run(&mut self, trip: usize, day: usize, starts: u32) {
        let Trip { train, calls, .. } = &self.model.trips[trip];
        for (place, call) in calls.iter().enumerate() {
            let (is_first, is_last) = (place == 0, place == calls.len() - 1);
            let [arrives, departs] =
                [call.arrives, call.departs].map(|it| starts + it - calls[0].departs);
            let planned =
                [if is_first { departs } else { arrives }, if is_last { arrives } else { departs }];
            self.visits.push(Visit {
                trip,
                day,
                train: *train,
                starts,
                place,
                stop: call.stop,
                station: self.model.station(call.stop),
                arrives: planned[0],
                departs: planned[1],
                planned,
                is_known: [false; 2],
                platform: self.model.stops[call.stop as usize].platform,
                could_board: call.pickup != 1 && !is_last,
                could_leave: call.drop_off != 1 && !is_first,
                is_cancelled: false,
                is_skipped: false,
                seats: vec![],
            });
        }
    }

    /// Each way to stay seated from a trip: the place of its call, and the next trip with its own.
    fn links(&self, id: usize, day: usize) -> Vec<(usize, usize, usize)> {
        let Model { trips, transfers, services, .. } = self.model;
        let (trip, last) = (&trips[id], trips[id].calls.len() - 1);
        let rows =
            |kind| transfers.iter().filter(move |it| (it.kind, it.from.trip) == (kind, Some(id)));
        if rows(4).next().is_some() {
            let link = |row: &Transfer| {
                let (next, fits) = (row.to.trip?, |end, call: &Call| self.covers(end, call.stop));
                let leaves = trip.calls.iter().rposition(|call| fits(row.from, call))?;
                Some((leaves, next, trips[next].calls.iter().position(|call| fits(row.to, call))?))
            };
            return rows(4).filter_map(link).collect();
        }
        let later = trips.iter().enumerate().filter(|(_, it)| {
            (trip.block.is_some() && it.block == trip.block && it.frequency.is_none())
                && (services[it.service][day] && it.calls[0].departs > trip.calls[0].departs)
        });
        let station = |trip: &Trip, place: usize| self.model.station(trip.calls[place].stop);
        let next = later.min_by_key(|(_, it)| it.calls[0].departs).filter(|&(id, next)| {
            let arrives = trip.calls[last].arrives;
            station(next, 0) == station(trip, last)
                && (arrives..=arrives + 20 * 60).contains(&next.calls[0].departs)
                && station(next, 1) != station(trip, last - 1)
                && (next.calls[..next.calls.len() - 1].iter().any(|call| call.pickup != 1)
                    || next.calls[1..].iter().any(|call| call.drop_off != 1))
                && rows(5).all(|row| row.to.trip != Some(id))
        });
        Vec::from_iter(next.map(|(next, _)| (last, next, 0)))
    }

    fn covers(&self, end: End, stop: u32) -> bool {
        end.stop.is_none_or(|it| it == stop || it == self.model.station(stop))
    }

    /// The rows from one station to another, or within one, that name no trip or route.
    pub fn general_rows(&self, from: u32, to: u32) -> impl Iterator<Item = &Transfer> + Clone {
        let is_only = move |end: End, station| {
            let its_station = end.stop.map(|stop| self.model.station(stop));
            (its_station, end.route, end.trip) == (Some(station), None, None)
                && (from != to
                    || self.served.get(&to).into_iter().flatten().any(|&it| self.covers(end, it)))
        };
        self.model.transfers.iter().filter(move |it| is_only(it.from, from) && is_only(it.to, to))
    }

    /// The metres between two stations, if both have coordinates.
    fn distance(&self, from: u32, to: u32) -> Option<f64> {
        let own = |stop: u32| self.model.stops[stop as usize].degrees.filter(|&it| it != [0.0; 2]);
        let points = |station| {
            let degrees =
                self.served[&station].iter().filter_map(move |&it| own(it).or(own(station)));
            degrees.map(|it| it.map(f64::to_radians))
        };
        let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
        let metres = |[a, x]: [f64; 2], [b, y]: [f64; 2]| {
            2.0 * 6_371_000.0
                * (haversine(a - b) + a.cos() * b.cos() * haversine(x - y)).sqrt().asin()
        };
        points(from).flat_map(|a| points(to).map(move |b| metres(a, b))).min_by(f64::total_cmp)
    }

    fn find_walk(&self, from: u32, to: u32) -> Option<u32> {
        self.served.get(&from).and(self.served.get(&to))?;
        let (rows, distance) = (self.general_rows(from, to), self.distance(from, to));
        let estimate = distance.map_or(0, |metres| 120 + 60 * (metres / 80.0).ceil() as u32);
        if rows.clone().next().is_none() {
            let back = self.general_rows(to, from).filter(|row| row.kind != 3);
            let back = back.filter_map(|row| row.seconds);
            return (distance? <= 400.0).then_some(back.fold(estimate, u32::max));
        }
        let slowest = rows.clone().map(|row| row.seconds.unwrap_or(estimate)).max();
        slowest.filter(|_| rows.clone().all(|row| row.kind != 3))
    }

    /// The seconds that the feed gives to a walk between two stations, if there is one.
    pub fn walk(&self, from: u32, to: u32) -> Option<u32> {
        self.walks[from as usize][to as usize]
    }

    /// A station at which changing is forbidden has no time for it.
    pub fn change_time(&self, station: u32) -> u32 {
        let slowest = self.general_rows(station, station).filter_map(|row| row.seconds).max();
        slowest.filter(|_| self.may_change(station)).unwrap_or(0)
    }

    pub fn may_change(&self, station: u32) -> bool {
        let covers_all = |end| self.served[&station].iter().all(|&stop| self.covers(end, stop));
        let forbids = |row: &Transfer| row.kind == 3 && covers_all(row.from) && covers_all(row.to);
        !self.general_rows(station, station).any(forbids)
    }

    /// A timed transfer that fits two calls at one station. It holds for a day from its least time.
    /// It goes by the timetable, in which those who take three minutes to change must need it.
    pub fn promise(&self, from: &Visit, to: &Visit) -> Option<&Transfer> {
        let wait = to.planned[1].checked_sub(from.planned[0])?;
        if wait >= self.change_time(to.station).max(180) && self.may_change(to.station) {
            return None;
        }
        let fits = |end: End, visit: &Visit| {
            self.covers(end, visit.stop)
                && end.trip.is_none_or(|it| it == visit.trip)
                && end.route.is_none_or(|it| it == self.model.trips[visit.trip].route)
        };
        let rows = self.model.transfers.iter().filter(|row| (1..=3).contains(&row.kind));
        let rows = rows.filter(|row| fits(row.from, from) && fits(row.to, to));
        let rank = |row: &Transfer| {
            let count = |has: fn(&&End) -> bool| [row.from, row.to].iter().filter(has).count();
            (count(|end| end.trip.is_some()), count(|end| end.route.is_some()))
        };
        let highest = rows.clone().map(rank).max()?;
        let rows = rows.filter(|row| row.kind == 1 && rank(row) == highest);
        rows.clone().find(|row| {
            let alike = rows.clone().filter(|it| (it.from, it.to) == (row.from, row.to));
            let least = alike.map(|it| it.seconds.unwrap_or(0)).min().unwrap();
            (least..least + 24 * 3600).contains(&wait)
        })
    }

    pub fn line(&self, visit: &Visit) -> (&'static str, Mode) {
        let (name, kind) = self.model.lines[self.model.trips[visit.trip].route];
        let modes = [Mode::Tram, Mode::Metro, Mode::Rail, Mode::Bus, Mode::Ferry];
        (name, modes.get(kind as usize).copied().unwrap_or(Mode::Other))
    }

    /// Whether a visit's run takes a wheelchair, and whether its stop does.
    pub fn takes_wheelchair(&self, visit: &Visit) -> [Option<bool>; 2] {
        let known = |mark: Option<u8>| mark.filter(|&it| it > 0).map(|it| it == 1);
        let [own, parent] =
            [visit.stop, visit.station].map(|it| known(self.model.stops[it as usize].wheelchair));
        [known(self.model.trips[visit.trip].wheelchair), own.or(parent)]
    }

    pub fn terminus(&self, visit: &Visit) -> u32 {
        let calls = &self.model.trips[visit.trip].calls;
        let last = calls[1..].iter().rfind(|call| call.drop_off != 1).or(calls.last());
        self.model.station(last.unwrap().stop)
    }

    /// The headsign and the platform of a visit.
    pub fn signs(&self, visit: &Visit) -> (String, Option<&'static str>) {
        let trip = &self.model.trips[visit.trip];
        let headsign = trip.calls[visit.place].headsign.or(trip.headsign);
        (headsign.map_or_else(|| name(self.terminus(visit)), String::from), visit.platform)
    }

    /// The indices of each run's visits.
    pub fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        let firsts = (0..self.visits.len()).filter(|&it| self.visits[it].place == 0);
        firsts.map(|first| first..first + 1 + self.after(first).count())
    }

    /// Nobody rides a run or sees it on a board.
    pub fn remove(&mut self, run: Range<usize>) {
        for visit in &mut self.visits[run.clone()] {
            (visit.could_board, visit.could_leave) = (false, false);
        }
        self.visits.iter_mut().for_each(|it| it.seats.retain(|seat| !run.contains(seat)));
    }

    /// The indices of the later visits of a visit's run.
    pub fn after(&self, visit: usize) -> impl Iterator<Item = usize> + Clone {
        (visit + 1..self.visits.len()).take_while(|&it| self.visits[it].place > 0)
    }
}
