//! All that a feed says, read and worked out, before it is fitted to an image's tables.

use std::ops::RangeInclusive;
use std::vec::Vec;

use super::links::{self, Links};
use super::part::{Part, Sieve};
use super::report::FeedError;
use super::routes::Routes;
use super::services::{Calendars, Services};
use super::stations::Stations;
use super::stops::Stops;
use super::table::Feed;
use super::texts::Texts;
use super::trips::Trip;
use super::walks::{self, Walk};
use super::zone::Zone;
use super::{listing, transfers, unused, validity};

pub(super) struct Timetable {
    pub texts: Texts,
    pub zone: Zone,
    pub calendars: Calendars,
    pub valid_days: RangeInclusive<u32>,
    pub routes: Routes,
    pub trips: Vec<Trip>,
    pub links: Links,
    pub stations: Stations,
    /// These three are by station. Where changing is forbidden, there is no time for it.
    pub changes: Vec<Option<u32>>,
    pub walks: Vec<Vec<Walk>>,
    pub own_zones: Vec<Option<Zone>>,
}

impl Timetable {
    pub(super) fn read(feed: &mut Feed, part: &Part, walk_metres: u32) -> Result<Self, FeedError> {
        let mut texts = Texts::new();
        let zone = Zone::read(feed)?;
        let stops = Stops::read(feed, &mut texts)?;
        let services = Services::read(feed)?;
        let routes = Routes::read(feed, &mut texts)?;
        let mut sieve = Sieve::new(part, feed, &zone, &stops, &routes, &texts)?;
        let (trips, mut calendars) =
            listing::read(feed, &stops, &routes, services, &mut texts, &mut sieve)?;
        let calls = trips.iter().flat_map(|trip| &trip.calls);
        let stations = Stations::new(stops, calls.map(|call| call.stop))?;
        let transfers = transfers::read(feed, &stations, &routes, &trips, !part.is_whole())?;
        let valid_days = validity::read(feed, &calendars.days, &sieve.days);
        unused::note_tables(feed);

        let notes = &mut feed.notes;
        let own_zones = stations.own_zones(&texts, notes);
        let walks = walks::find(&stations, &transfers.walks, walk_metres, notes)?;
        let links = links::find(&trips, &stations, &transfers, &zone, &mut calendars, notes);
        let changes = transfers.changes;
        Ok(Self {
            texts,
            zone,
            calendars,
            valid_days,
            routes,
            trips,
            links,
            stations,
            changes,
            walks,
            own_zones,
        })
    }

    /// Of any run, counted from the start of its service day.
    pub(super) fn latest_arrival(&self) -> u32 {
        self.trips.iter().map(Trip::latest_end).max().unwrap_or(0)
    }
}
