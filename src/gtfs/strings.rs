//! An image's table of strings: the names of the stations, and then every other text that is used.

use std::collections::{HashMap, HashSet};
use std::vec::Vec;

use super::texts::Text;
use super::timetable::Timetable;

pub(super) struct Strings<'a> {
    pub all: Vec<&'a str>,
    rows: HashMap<Text, u32>,
}

impl<'a> Strings<'a> {
    pub(super) fn new(timetable: &'a Timetable, is_live: bool) -> Self {
        let Timetable { stations, routes, texts, .. } = timetable;
        let called = stations.all.iter().flat_map(|station| &station.called);
        let mut used: HashSet<_> = called.map(|&stop| stations.stops.get(stop).platform).collect();
        used.extend(stations.codes().map(|(code, _)| code));
        // An update may move a call to a platform at which no run was to call.
        used.extend(stations.stops().filter(|_| is_live).map(|(stop, _)| stop.platform));
        for trip in &timetable.trips {
            let signs = trip.calls.iter().map(|call| call.headsign).chain([trip.headsign]);
            used.extend(signs.filter(|&sign| sign != Text::EMPTY));
        }
        // An empty sign, platform or code is none, but a label or a line's name may be empty.
        used.remove(&Text::EMPTY);
        used.extend(timetable.trips.iter().flat_map(|it| [it.label, routes.get(it.route).name]));
        let mut used = Vec::from_iter(used.into_iter().map(|text| (texts.get(text), text)));
        used.sort_unstable();

        let mut all = Vec::from_iter(stations.all.iter().map(|station| station.name.as_str()));
        let mut row = |string| {
            all[..stations.all.len()].binary_search(&string).unwrap_or_else(|_| {
                all.push(string);
                all.len() - 1
            })
        };
        let rows = used.into_iter().map(|(string, text)| (text, row(string) as u32)).collect();
        Self { all, rows }
    }

    pub(super) fn row(&self, text: Text) -> u32 {
        self.rows[&text]
    }

    /// For a column in which 0 means none.
    pub(super) fn optional_row(&self, text: Text) -> u32 {
        if text == Text::EMPTY { 0 } else { self.row(text) + 1 }
    }
}
