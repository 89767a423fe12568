//! Seeded railways: small ones that are full of traps, and large ones like a country's.

use std::collections::BTreeMap;
use std::iter::successors;

use jiff::civil::Date;

use super::model::{Call, End, Model, Stop, Transfer, Trip};
use crate::common::instance::Rng;

const HOUR: u32 = 3600;
const DAY: u32 = 24 * HOUR;
const ROUTES: [&str; 3] = ["line", "branch", "express"];
/// Each has a first date, so that most change their clocks on the ninth.
const ZONES: [(&str, &str); 7] = [
    ("Europe/Prague", "2027-03-20"),
    ("Europe/Prague", "2027-10-23"),
    ("America/Los_Angeles", "2027-03-06"),
    ("America/Santiago", "2024-03-30"),
    ("Australia/Lord_Howe", "2026-09-26"),
    ("Pacific/Apia", "2011-12-22"),
    ("Asia/Kathmandu", "2027-01-01"),
];

fn dates(first: &str, count: usize) -> Vec<Date> {
    successors(first.parse().ok(), |date: &Date| date.tomorrow().ok()).take(count).collect()
}

fn sometimes<T: Copy>(rng: &mut Rng, chances: u32, items: &[T]) -> Option<T> {
    rng.one_in(chances).then(|| rng.pick(items))
}

/// A few stations on twelve dates, with ties, loops, hops that take no time, runs of several days,
/// a change of the clocks, and every kind of walk and link.
pub fn small(rng: &mut Rng) -> Model {
    sized(rng, 30, &[30, 60, 60, 600, HOUR, 3 * HOUR])
}

fn sized(rng: &mut Rng, most_stations: u32, grains: &[u32]) -> Model {
    let (zone, first) = rng.pick(&ZONES);
    let mut service = || (0..12).map(|day| day == 0 || !rng.one_in(4)).collect();
    let (services, dates) = (vec![service(), service(), service()], dates(first, 12));
    let (lines, stops) = (BTreeMap::new(), stops(rng, most_stations));
    let model = Model { zone, dates, services, lines, stops, trips: vec![], transfers: vec![] };
    let grain = rng.pick(grains);
    let earliest = rng.pick(&[0, HOUR, 12 * HOUR, DAY - 4 * grain, DAY + HOUR, 2 * DAY]);
    let (spread, hop) = (rng.between(1, 30), rng.pick(&[[0, 1], [0, 3], [1, 1], [1, 2]]));
    let mut maker = Maker { rng, model, grain, hop };
    for _ in 0..maker.rng.between(1, 24) {
        match maker.rng.between(0, 9).min(9 * maker.model.trips.len() as u32) {
            0..3 => {
                let starts = earliest + grain * maker.rng.between(0, spread);
                let trip = maker.trip(starts);
                maker.model.trips.push(trip);
            }
            3 => maker.add_twin(),
            _ => maker.add_sequel(),
        }
    }
    for _ in 0..maker.rng.skewed(0, 12) {
        maker.add_general_row();
    }
    maker.model
}

/// A small railway with all that needs, signs and updates go by, and many times within a minute.
pub fn detailed(rng: &mut Rng) -> Model {
    let mut model = sized(rng, 12, &[7, 13, 20, 45, 60, 600, HOUR, 3 * HOUR]);
    // A date that the clocks skip has the next one's runs, which an update would tell apart.
    if model.zone == "Pacific/Apia" {
        model.zone = "UTC";
    }
    let line = |rng: &mut Rng| (rng.pick(&["A", "B", "AB"]), rng.pick(&[0, 1, 2, 2, 2, 3, 4, 7]));
    model.lines = ROUTES.map(|route| (route, line(rng))).into();
    let marks = [None, None, None, Some(0), Some(1), Some(1), Some(2)];
    for stop in &mut model.stops {
        stop.wheelchair = rng.pick(&marks);
        stop.platform = stop.platform.or(sometimes(rng, 2, &["3", "Lower level"]));
    }
    for trip in &mut model.trips {
        trip.wheelchair = rng.pick(&marks);
        trip.headsign = sometimes(rng, 6, &["4711", "12-3", "7a", "東京"]).or(trip.headsign);
        let gaps = rng.pick(&[[0, 0], [0, 0], [1, 1], [0, 9], [0, 100_000]]);
        for call in &mut trip.calls {
            call.gap = rng.pick(&gaps);
            call.pickup = sometimes(rng, 9, &[2, 3]).unwrap_or(call.pickup);
            call.drop_off = sometimes(rng, 9, &[2, 3]).unwrap_or(call.drop_off);
        }
    }
    model
}

/// The stations, and then the platforms of some.
fn stops(rng: &mut Rng, most_stations: u32) -> Vec<Stop> {
    let (stations, spread) = (rng.between(2, most_stations), rng.pick(&[100, 300, 3000]));
    let stop = |rng: &mut Rng, parent: Option<Stop>| {
        let (centre, reach) = match parent.and_then(|it| it.degrees) {
            Some(degrees) if degrees != [0.0; 2] => (degrees, 20),
            _ => ([49.0, 16.0], spread),
        };
        let degrees = centre.map(|it| (it * 1e4 + f64::from(rng.between(0, reach))).round() / 1e4);
        let degrees =
            rng.pick(&[None, Some([0.0; 2]), Some(degrees), Some(degrees), Some(degrees)]);
        let (zone, platform) = (sometimes(rng, 4, &ZONES), sometimes(rng, 2, &["1", "2b"]));
        Stop { parent: None, degrees, zone: zone.map(|it| it.0), platform, wheelchair: None }
    };
    let mut stops = Vec::from_iter((0..stations).map(|_| stop(rng, None)));
    for _ in 0..rng.between(0, 6) {
        let parent = rng.between(0, stations - 1) / 2;
        stops.push(Stop { parent: Some(parent), ..stop(rng, Some(stops[parent as usize])) });
    }
    stops
}

struct Maker<'a> {
    rng: &'a mut Rng,
    model: Model,
    /// Most times are multiples of this, so that they tie. A hop takes between so many of them.
    grain: u32,
    hop: [u32; 2],
}

impl Maker<'_> {
    fn stop(&mut self) -> u32 {
        self.rng.between(0, self.model.stops.len() as u32 - 1)
    }

    /// The stop itself, or another of its station.
    fn stop_near(&mut self, stop: u32) -> u32 {
        let stops = 0..self.model.stops.len() as u32;
        let near = stops.filter(|&it| self.model.station(it) == self.model.station(stop));
        let other = self.rng.pick(&Vec::from_iter(near));
        self.rng.pick(&[stop, other])
    }

    /// One of the latest trips, more likely than not, so that chains grow long.
    fn earlier_trip(&mut self) -> usize {
        let last = self.model.trips.len() - 1;
        last - self.rng.skewed(0, last as u32) as usize
    }

    fn trip(&mut self, mut now: u32) -> Trip {
        let mut calls = vec![];
        for _ in 0..self.rng.between(2, 3).max(self.rng.between(0, 6)) {
            let (stop, rng) = (self.stop(), &mut *self.rng);
            let arrives = now + self.grain * rng.between(self.hop[0], self.hop[1]);
            now = arrives + self.grain * u32::from(rng.one_in(4));
            let (pickup, drop_off) = (rng.one_in(8).into(), rng.one_in(8).into());
            let headsign = sometimes(rng, 6, &["Up", "Station 0"]);
            calls.push(Call { stop, arrives, departs: now, pickup, drop_off, gap: 0, headsign });
        }
        let (rng, headway) = (&mut *self.rng, 2 * self.grain);
        let frequency =
            rng.one_in(10).then(|| [now, now + rng.between(1, 6) * self.grain, headway]);
        let (route, headsign) = (rng.pick(&ROUTES), sometimes(rng, 2, &["Up", "Down"]));
        let (train, service) = (self.model.trips.len() as u32, rng.between(0, 2) as usize);
        Trip { train, route, service, block: None, headsign, wheelchair: None, frequency, calls }
    }

    /// A train that is listed twice, though its end may differ.
    fn add_twin(&mut self) {
        let trip = self.earlier_trip();
        let mut twin = Trip { block: None, ..self.model.trips[trip].clone() };
        twin.service = self.rng.between(0, 2) as usize;
        let (stop, last) = (self.stop(), twin.calls.last_mut().unwrap());
        let arrives = last.departs + self.grain * self.rng.between(0, 1);
        *last =
            Call { stop: self.rng.pick(&[stop, last.stop]), arrives, departs: arrives, ..*last };
        self.model.trips.push(twin);
    }

    /// A trip that departs about where and when an earlier one arrives, and what joins the two.
    fn add_sequel(&mut self) {
        let (first, second, mut trip) = (self.earlier_trip(), self.model.trips.len(), self.trip(0));
        let (kind, before) = (self.rng.pick(&[0, 0, 1, 1, 4, 4]), self.model.trips[first].clone());
        let (mut leaves, mut joins) = (before.calls.len() - 1, 0);
        let is_midway = kind > 0 && self.rng.one_in(2);
        if is_midway {
            leaves = self.rng.between(1, leaves as u32) as usize;
            joins = self.rng.between(0, trip.calls.len() as u32 - 2) as usize;
        }
        let Call { stop, arrives, .. } = before.calls[leaves];
        trip.calls[joins].stop =
            if self.rng.one_in(10) { self.stop() } else { self.stop_near(stop) };
        let waits = [0, 0, 0, 1, 60, 179, 1200, 1201, self.grain, 2 * self.grain];
        let mut departs = arrives + self.rng.pick(&waits);
        if kind > 0 && self.rng.one_in(3) {
            // It is of another service day, on which the clocks may have changed.
            departs = departs.checked_sub(DAY).unwrap_or(departs + DAY);
            departs += self.rng.pick(&[0, 0, HOUR]);
        }
        let shift = departs.saturating_sub(trip.calls[joins].departs);
        for call in &mut trip.calls {
            (call.arrives, call.departs) = (call.arrives + shift, call.departs + shift);
        }

        let ends = [(first, &before, leaves), (second, &trip, joins)];
        let [from, to] = ends.map(|(id, trip, place)| {
            let (own, route, trip) = (trip.calls[place].stop, Some(trip.route), Some(id));
            let stop = Some(self.rng.pick(&[own, self.model.station(own)]));
            let (route, trip, stop) = match kind {
                1 => self.rng.pick(&[(None, None, stop), (route, None, stop), (None, trip, stop)]),
                _ => (None, trip, stop.filter(|_| is_midway || self.rng.one_in(4))),
            };
            End { stop, route, trip }
        });
        if kind == 0 || self.rng.one_in(4) {
            let block = Some(*self.model.trips[first].block.get_or_insert(first));
            trip.block = block.filter(|_| self.is_free(block, &trip));
        }
        let seconds = sometimes(self.rng, 2, &[0, 1, 60, 240]).filter(|_| kind == 1);
        if kind > 0 || self.rng.one_in(6) {
            let kind = if kind == 0 { 5 } else { kind };
            self.model.transfers.push(Transfer { kind, from, to, seconds });
        }
        if kind == 1 && self.rng.one_in(4) {
            let station = End::at(self.model.station(stop));
            self.model.transfers.push(Transfer { kind: 3, from: station, to: station, seconds });
        }
        // A row for the first trip or its route may overrule the promise.
        if kind == 1 && self.rng.one_in(3) {
            let ends = [(None, Some(first)), (Some(before.route), None)];
            let (route, trip) = self.rng.pick(&ends);
            let (kind, from) = (self.rng.between(0, 3), End { route, trip, ..from });
            self.model.transfers.push(Transfer { kind, from, to, seconds: Some(120) });
        }
        // On a ring, a trip follows itself or the one before it.
        if kind == 4 && self.rng.one_in(4) {
            let [from, to] = [second, self.rng.pick(&[first, second])]
                .map(|trip| End { trip: Some(trip), ..End::default() });
            self.model.transfers.push(Transfer { kind, from, to, seconds });
        }
        self.model.trips.push(trip.clone());
        // On other days, another train goes on.
        if trip.block.is_some() && self.rng.one_in(2) {
            let mut other = self.trip(trip.calls[0].departs + 1);
            other.calls[0] = Call { departs: trip.calls[0].departs + 1, ..trip.calls[0] };
            other.block = trip.block.filter(|_| self.is_free(trip.block, &other));
            self.model.trips.push(other);
        }
    }

    /// The rules do not say which of two trips of a block that set out together is the next.
    fn is_free(&self, block: Option<usize>, trip: &Trip) -> bool {
        let starts = trip.calls[0].departs;
        self.model.trips.iter().all(|it| it.block != block || it.calls[0].departs != starts)
    }

    fn add_general_row(&mut self) {
        let from = self.stop();
        let to = if self.rng.one_in(2) { self.stop() } else { self.stop_near(from) };
        let (kind, seconds) = (self.rng.pick(&[0, 1, 2, 2, 3, 3]), self.rng.between(0, 3));
        let seconds = Some(self.grain * seconds).filter(|_| kind < 3 && !self.rng.one_in(3));
        self.model.transfers.push(Transfer { kind, from: End::at(from), to: End::at(to), seconds });
    }
}

/// A year of a country's railway. At a scale of 1 it is about the size of Slovakia's: 900 stations,
/// 2,500 trips and 34,000 calls. A larger scale adds lines, and so stations and trips.
pub fn national(scale: u32) -> Model {
    const OWN_STOPS: u32 = 12;
    let rng = &mut Rng(1);
    let lines = 75 * scale;
    let holidays = |rng: &mut Rng| {
        let (rests, odds) = (rng.between(0, 2), rng.between(1, 30));
        (0..365).map(|day| (day + 4) % 7 < 7 - rests && rng.between(1, 365) > odds).collect()
    };
    let services = Vec::from_iter((0..300 * scale).map(|_| holidays(rng)));

    // Each line joins two stations of earlier ones.
    let (mut trips, mut transfers) = (vec![], BTreeMap::new());
    for first in (0..lines).map(|line| 1 + line * OWN_STOPS) {
        let [from, to] = [(); 2].map(|()| rng.between(0, first - 1) / rng.between(1, 4));
        let mut stops =
            Vec::from_iter([from].into_iter().chain(first..first + OWN_STOPS).chain([to]));
        transfers.insert((from, from), 60 * rng.between(2, 6));
        transfers.insert((first, from), 60 * rng.between(5, 15));
        let mut hops = Vec::from_iter(stops.iter().map(|_| 30 * rng.between(4, 16)));
        for _ in 0..33 {
            let (mut now, slack) = (60 * rng.between(4 * 60, 23 * 60), 30 * rng.between(0, 3));
            let call = |(&stop, hop): (&u32, &u32)| {
                let arrives = now + hop + slack;
                now = arrives + 30;
                Call { stop, arrives, departs: now, ..Call::default() }
            };
            let calls = stops.iter().zip(&hops).map(call).collect();
            let (train, service) = (trips.len() as u32, rng.between(0, 300 * scale - 1) as usize);
            trips.push(Trip { train, route: ROUTES[0], service, calls, ..Trip::default() });
            stops.reverse();
            hops[1..].reverse();
        }
    }
    let row = |((from, to), seconds)| Transfer {
        kind: 2,
        from: End::at(from),
        to: End::at(to),
        seconds: Some(seconds),
    };
    let transfers = transfers.into_iter().map(row).collect();
    let (zone, stops) =
        ("Europe/Bratislava", vec![Stop::default(); (1 + lines * OWN_STOPS) as usize]);
    let (dates, lines) = (dates("2027-01-01", 365), BTreeMap::new());
    Model { zone, dates, services, lines, stops, trips, transfers }
}
