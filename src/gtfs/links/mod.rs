//! The ways from one run into another that are no ordinary change: staying seated, and timed
//! transfers. They are worked out here, pair by pair, so that the planner need only follow them.

mod days;

mod draft;

mod departures;

mod seated;
mod timed;
mod turns;

use std::collections::HashMap;
use std::vec::Vec;

use super::report::Notes;
use super::services::Calendars;
use super::stations::Stations;
use super::transfers::Transfers;
use super::trips::Trip;
use super::zone::Zone;
use days::DaySets;
use draft::Drafts;
pub(super) use draft::{End, Link, Start};

pub(super) struct Links {
    /// Each with the index of its calendar.
    pub all: Vec<(Link, u32)>,
    /// The turn of each departure to which a link leads in no time.
    pub turns: HashMap<End, u32>,
}

/// Adds the calendars that the links need to the `calendars`.
pub(super) fn find(
    trips: &[Trip],
    stations: &Stations,
    transfers: &Transfers,
    zone: &Zone,
    calendars: &mut Calendars,
    notes: &mut Notes,
) -> Links {
    let days = DaySets::new(zone, calendars.days.clone(), &mut calendars.all);
    let mut drafts = Drafts::new(trips, days, notes);
    seated::link_rows(&mut drafts, stations, transfers);
    seated::link_blocks(&mut drafts, stations, transfers);
    timed::link(&mut drafts, stations, transfers);
    let mut all = drafts.finish();
    let turns = turns::assign(&mut all, trips, notes);
    Links { all, turns }
}
