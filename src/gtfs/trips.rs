//! A trip that can be run, with its calls and its starts.

use std::string::String;
use std::vec::Vec;

use super::calls::Call;
use super::report::Spot;
use super::texts::Text;
use crate::railway::image::format::{NO_BOARDING, NO_LEAVING};

pub(super) struct Trip {
    pub id: String,
    pub spot: Spot,
    pub route: u32,
    pub label: Text,
    pub headsign: Text,
    /// Empty if it has none.
    pub block: String,
    pub calendar: u32,
    pub calls: Vec<Call>,
    /// Each first departure, counted from the start of the service day, in order.
    pub starts: Vec<u32>,
    pub has_frequency: bool,
    pub wheelchair: u8,
}

impl Trip {
    pub(super) fn last_call(&self) -> u32 {
        self.calls.len() as u32 - 1
    }

    /// Whether anybody may board or leave it, as nobody may a train on its way to the depot.
    pub(super) fn is_public(&self) -> bool {
        let is_open =
            |hop: &[Call]| hop[0].rules & NO_BOARDING == 0 || hop[1].rules & NO_LEAVING == 0;
        self.calls.windows(2).any(is_open)
    }

    /// The last call after the first at which one may leave, or else the last of all.
    pub(super) fn terminus(&self) -> Call {
        let last = self.calls[1..].iter().rfind(|call| call.rules & NO_LEAVING == 0);
        *last.unwrap_or(&self.calls[self.last_call() as usize])
    }

    /// Of any of its runs, counted from the start of the service day.
    pub(super) fn latest_end(&self) -> u32 {
        self.starts.last().map_or(0, |start| start + self.duration())
    }

    /// The seconds from the first departure to the last arrival.
    pub(super) fn duration(&self) -> u32 {
        self.calls.last().map_or(0, |call| call.arrives)
    }
}

/// The trips must be in order of their ids.
pub(super) fn find(trips: &[Trip], id: &str) -> Option<u32> {
    trips.binary_search_by(|trip| trip.id.as_str().cmp(id)).ok().map(|trip| trip as u32)
}
