//! A feed's stops, and which of them make one station.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::places::{Distance, Place};
use super::report::{FeedError, Notes, Spot, limit, quoted};
use super::table::{Feed, Schema};
use super::texts::{Text, Texts};
use super::values::{choice, degrees, optional, without_point_zero};

const STOPS: Schema<10> = Schema {
    file: "stops.txt",
    is_required: true,
    most_rows: 2_000_000,
    columns: [
        "stop_id",
        "stop_name",
        "stop_lat",
        "stop_lon",
        "location_type",
        "parent_station",
        "stop_code",
        "platform_code",
        "stop_timezone",
        "wheelchair_boarding",
    ],
    required: 2,
};

/// Plain stops of the same name are one station within so many metres.
const NEAR: u32 = 200;
/// Every two of those are compared.
const MOST_NAMESAKES: u32 = 2000;

pub(super) struct Stop {
    pub id: String,
    pub name: String,
    pub code: Text,
    pub platform: Text,
    pub zone: Text,
    /// These two are its own, or else its parent's.
    pub place: Option<Place>,
    pub wheelchair: u8,
    /// The stop that stands for its station: its topmost ancestor, or the first of its namesakes.
    pub top: u32,
    pub spot: Spot,
    /// Itself, if it has none.
    parent: u32,
    is_plain: bool,
}

/// In order of their ids. A stop is known by its index.
pub(super) struct Stops {
    pub all: Vec<Stop>,
    by_id: HashMap<String, u32>,
}

impl Stops {
    pub(super) fn read(feed: &mut Feed, texts: &mut Texts) -> Result<Self, FeedError> {
        let mut listed = HashMap::new();
        feed.read(&STOPS, |row, notes| {
            let [id, name, north, east, kind, parent, code, platform, zone, wheelchair] = row;
            let is_plain = kind.read(choice(4))? == 0;
            let place = north.read(optional(degrees))?.zip(east.read(optional(degrees))?);
            // Exporters write 0, 0 for a place that they do not know.
            let place = place.filter(|&place| place != (0.0, 0.0));
            match place {
                None if is_plain && parent.text.is_empty() => {
                    notes.add("No walk is inferred for a stop with no coordinates.", id.spot);
                }
                Some((north, east)) if north.abs() > 90.0 || east.abs() > 180.0 => {
                    notes.add("Coordinates that are out of range are read as they stand.", id.spot);
                }
                _ => {}
            }
            let stop = Stop {
                id: id.text.into(),
                name: name.shown(notes),
                code: texts.add(&code.shown(notes)),
                platform: texts.add(&platform.shown(notes)),
                zone: texts.add(zone.text),
                place: place.map(Place::new),
                wheelchair: wheelchair.wheelchair(notes),
                top: 0,
                spot: id.spot,
                parent: 0,
                is_plain,
            };
            id.insert((stop, String::from(parent.text)), &mut listed, notes);
            Ok(())
        })?;
        // No call can name it, and no stop's lack of a parent must find it.
        listed.remove("");
        let mut listed = Vec::from_iter(listed.into_values());
        listed.sort_unstable_by(|(a, _), (b, _)| a.id.cmp(&b.id));
        let (all, parents): (Vec<_>, Vec<_>) = listed.into_iter().unzip();
        let by_id = all.iter().map(|stop| stop.id.clone()).zip(0..).collect();
        let mut stops = Self { all, by_id };

        let mut forest = stops.join_parents(&parents, &mut feed.notes)?;
        forest.join_namesakes(&stops.all)?;
        for (index, stop) in stops.all.iter_mut().enumerate() {
            stop.top = forest.root(index) as u32;
        }
        stops.inherit(|stop| &mut stop.place);
        stops.inherit(|stop| &mut stop.wheelchair);
        Ok(stops)
    }

    pub(super) fn find(&self, id: &str) -> Option<u32> {
        self.by_id.get(id).or_else(|| self.by_id.get(without_point_zero(id))).copied()
    }

    pub(super) fn get(&self, stop: u32) -> &Stop {
        &self.all[stop as usize]
    }

    /// The stops that cover this one in `transfers.txt`: itself, and its parent.
    pub(super) fn covering(&self, stop: u32) -> impl Iterator<Item = u32> {
        [stop].into_iter().chain(Some(self.get(stop).parent).filter(|&parent| parent != stop))
    }

    pub(super) fn covers(&self, named: u32, stop: u32) -> bool {
        self.covering(stop).any(|covering| covering == named)
    }

    fn join_parents(&mut self, parents: &[String], notes: &mut Notes) -> Result<Forest, FeedError> {
        let mut forest = Forest(Vec::from_iter(0..self.all.len()));
        let mut children = Vec::from_iter(parents.iter().enumerate());
        children.sort_unstable_by_key(|&(child, _)| self.all[child].spot.line);
        for (child, id) in children {
            let spot = self.all[child].spot;
            match self.find(id).map(|parent| parent as usize) {
                None if id.is_empty() => {}
                None => notes.add("A parent_station that is unknown is ignored.", spot),
                Some(parent) if parent != child && forest.root(parent) == child => {
                    return Err(spot.error(format!("parent_station {} is its child", quoted(id))));
                }
                Some(parent) => forest.0[child] = parent,
            }
            self.all[child].parent = forest.0[child] as u32;
        }
        Ok(forest)
    }

    /// Gives each stop whose `field` is blank that of its nearest ancestor that has one.
    fn inherit<T: Copy + Default + PartialEq>(&mut self, field: fn(&mut Stop) -> &mut T) {
        let source = |(index, stop): (usize, &mut Stop)| {
            if *field(stop) == T::default() { stop.parent as usize } else { index }
        };
        let mut sources = Forest(self.all.iter_mut().enumerate().map(source).collect());
        for stop in 0..self.all.len() {
            *field(&mut self.all[stop]) = *field(&mut self.all[sources.root(stop)]);
        }
    }
}

/// Disjoint sets of stops: each stop leads towards the root of its set.
struct Forest(Vec<usize>);

impl Forest {
    fn root(&mut self, mut stop: usize) -> usize {
        while self.0[stop] != stop {
            self.0[stop] = self.0[self.0[stop]];
            stop = self.0[stop];
        }
        stop
    }

    fn join_namesakes(&mut self, stops: &[Stop]) -> Result<(), FeedError> {
        let mut plain = vec![];
        for (index, stop) in stops.iter().enumerate() {
            if stop.is_plain && self.0[index] == index {
                plain.extend(stop.place.map(|place| (stop, index, place)));
            }
        }
        plain.sort_by_key(|(stop, ..)| &stop.name);
        let near = Distance::from_metres(NEAR);
        for namesakes in plain.chunk_by(|a, b| a.0.name == b.0.name) {
            let (first, ..) = namesakes[0];
            limit(namesakes.len(), MOST_NAMESAKES, "stops with no parent").map_err(|cause| {
                first.spot.error(format!("{cause} are named {}", quoted(&first.name)))
            })?;
            for (count, &(_, one, here)) in namesakes.iter().enumerate() {
                let earlier = namesakes[..count].iter();
                for &(_, other, _) in earlier.filter(|it| here.distance(it.2) <= near) {
                    let (one, other) = (self.root(one), self.root(other));
                    self.0[one.max(other)] = one.min(other);
                }
            }
        }
        Ok(())
    }
}
