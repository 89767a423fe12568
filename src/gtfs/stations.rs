//! The stations at which runs call, numbered in order of their names.

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::report::{FeedError, Notes, limit_feed};
use super::stops::{Stop, Stops};
use super::texts::{Text, Texts};
use super::zone::Zone;
use crate::railway::image::format::MOST_STATIONS;

pub(super) struct Station {
    /// No other station has it.
    pub name: String,
    /// The stop that stands for it.
    pub top: u32,
    /// Its stops at which runs call.
    pub called: Vec<u32>,
}

pub(super) struct Stations {
    pub stops: Stops,
    pub all: Vec<Station>,
    /// By stop.
    numbers: Vec<Option<u32>>,
    is_served: Vec<bool>,
}

impl Stations {
    /// From the stop of each call.
    pub(super) fn new(stops: Stops, calls: impl Iterator<Item = u32>) -> Result<Self, FeedError> {
        let mut is_called = vec![false; stops.all.len()];
        calls.for_each(|stop| is_called[stop as usize] = true);
        let all = list(&stops, &is_called);
        limit_feed(all.len(), MOST_STATIONS, "stations")?;

        let mut by_top = vec![None; stops.all.len()];
        for (station, number) in all.iter().zip(0..) {
            by_top[station.top as usize] = Some(number);
        }
        let numbers = stops.all.iter().map(|stop| by_top[stop.top as usize]).collect();
        let mut is_served = vec![false; stops.all.len()];
        for covering in all.iter().flat_map(|it| &it.called).flat_map(|&stop| stops.covering(stop))
        {
            is_served[covering as usize] = true;
        }
        Ok(Self { stops, all, numbers, is_served })
    }

    /// Whether a run calls at a stop that this one covers.
    pub(super) fn is_served(&self, stop: u32) -> bool {
        self.is_served[stop as usize]
    }

    /// The station of a stop, unless no run calls there.
    pub(super) fn of(&self, stop: u32) -> Option<u32> {
        self.numbers[stop as usize]
    }

    /// Every stop of every station, whether or not runs call at it, and its station.
    pub(super) fn stops(&self) -> impl Iterator<Item = (&Stop, u32)> {
        self.stops.all.iter().zip(&self.numbers).filter_map(|(stop, &at)| Some((stop, at?)))
    }

    /// The `stop_code` of each stop that has one, and its station.
    pub(super) fn codes(&self) -> impl Iterator<Item = (Text, u32)> {
        self.stops().map(|(stop, at)| (stop.code, at)).filter(|&(code, _)| code != Text::EMPTY)
    }

    /// The time zone of each station that names one.
    pub(super) fn own_zones(&self, texts: &Texts, notes: &mut Notes) -> Vec<Option<Zone>> {
        let zone = |station: &Station| {
            let top = Some(self.stops.get(station.top)).filter(|top| top.zone != Text::EMPTY)?;
            let zone = Zone::named(texts.get(top.zone));
            if zone.is_none() {
                notes.add("A stop_timezone that is unknown gives way to the agency's.", top.spot);
            }
            zone
        };
        self.all.iter().map(zone).collect()
    }
}

/// The stations of the stops that are called at, in order.
pub(super) fn list(stops: &Stops, is_called: &[bool]) -> Vec<Station> {
    let mut called = Vec::from_iter((0..).zip(is_called).filter(|it| *it.1).map(|it| it.0));
    called.sort_by_key(|&stop| stops.get(stop).top);
    let station = |called: &[u32]| {
        let top = stops.get(called[0]).top;
        let stop = stops.get(top);
        let name = if stop.name.is_empty() { &stop.id } else { &stop.name };
        Station { name: name.clone(), top, called: called.into() }
    };
    let groups = called.chunk_by(|&a, &b| stops.get(a).top == stops.get(b).top);
    let mut all = Vec::from_iter(groups.map(station));
    sort_and_tell_apart(&mut all, stops);
    all
}

fn sort_and_tell_apart(stations: &mut [Station], stops: &Stops) {
    // A name with an id after it may, rarely, be that of yet another station.
    let mut are_distinct = false;
    while !are_distinct {
        stations.sort_unstable_by(|a, b| a.name.cmp(&b.name));
        are_distinct = true;
        for namesakes in stations.chunk_by_mut(|a, b| a.name == b.name).filter(|it| it.len() > 1) {
            are_distinct = false;
            for station in namesakes {
                station.name += &format!(" ({})", stops.get(station.top).id);
            }
        }
    }
}
