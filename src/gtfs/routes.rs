//! The routes, and what a traveller is told of each.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

use super::report::FeedError;
use super::table::{Feed, Schema};
use super::texts::{Text, Texts};
use super::unused::note_continuous_stops;
use super::values::{Reading, optional, whole};
use crate::railway::Mode;
use crate::railway::image::format::MOST_RUNS;

const ROUTES: Schema<7> = Schema {
    file: "routes.txt",
    is_required: true,
    most_rows: MOST_RUNS,
    columns: [
        "route_id",
        "route_short_name",
        "route_long_name",
        "route_type",
        "route_color",
        "continuous_pickup",
        "continuous_drop_off",
    ],
    required: 1,
};

#[derive(Clone, Copy)]
pub(super) struct Route {
    pub name: Text,
    pub colour: Option<u32>,
    pub mode: Mode,
}

/// In order of their ids. A route is known by its index.
pub(super) struct Routes(Vec<(String, Route)>);

impl Routes {
    pub(super) fn read(feed: &mut Feed, texts: &mut Texts) -> Result<Self, FeedError> {
        let mut routes = HashMap::new();
        feed.read(&ROUTES, |[id, short, long, kind, rgb, continuous @ ..], notes| {
            let name = texts.add(&if short.text.is_empty() { long } else { short }.shown(notes));
            let kind = kind.read(optional(whole)).unwrap_or_else(|error| {
                notes.add("A route_type that cannot be read gives no mode.", error);
                None
            });
            let colour = rgb.read(optional(colour)).unwrap_or_else(|error| {
                notes.add("A route_color that cannot be read gives no colour.", error);
                None
            });
            note_continuous_stops(continuous, notes);
            let route = Route { name, colour, mode: kind.map_or(Mode::Other, mode) };
            id.insert(route, &mut routes, notes);
            Ok(())
        })?;
        let mut routes = Vec::from_iter(routes);
        routes.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Ok(Self(routes))
    }

    pub(super) fn find(&self, id: &str) -> Option<u32> {
        self.0.binary_search_by(|(known, _)| known.as_str().cmp(id)).ok().map(|route| route as u32)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Route> {
        self.0.iter().map(|&(_, route)| route)
    }

    pub(super) fn get(&self, route: u32) -> Route {
        self.0[route as usize].1
    }
}

fn colour(text: &str) -> Reading<u32> {
    let digits = text.strip_prefix('#').unwrap_or(text);
    let is_colour = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    u32::from_str_radix(digits, 16).ok().filter(|_| is_colour).ok_or("a colour such as C02020")
}

/// The types from 100 on are the extended ones, in which each hundred is a family.
fn mode(route_type: u32) -> Mode {
    match route_type {
        0 | 5 | 900..1000 => Mode::Tram,
        1 | 12 | 400..700 => Mode::Metro,
        2 | 100..200 | 300..400 => Mode::Rail,
        3 | 11 | 200..300 | 700..900 => Mode::Bus,
        4 | 1000..1100 | 1200..1300 => Mode::Ferry,
        _ => Mode::Other,
    }
}
