//! Sorts the rows of `transfers.txt` by what they mean.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::vec;
use std::vec::Vec;

use super::report::{FeedError, Notes, Spot};
use super::routes::Routes;
use super::stations::Stations;
use super::table::{Feed, Schema, Value};
use super::trips::{self, Trip};
use super::values::{choice, duration, optional};

const TRANSFERS: Schema<8> = Schema {
    file: "transfers.txt",
    is_required: false,
    most_rows: 25_000_000,
    columns: [
        "transfer_type",
        "min_transfer_time",
        "from_stop_id",
        "from_trip_id",
        "from_route_id",
        "to_stop_id",
        "to_trip_id",
        "to_route_id",
    ],
    required: 1,
};

/// The values of `transfer_type` that are told apart.
const TIMED: u32 = 1;
const NEEDS_TIME: u32 = 2;
const FORBIDDEN: u32 = 3;
const SEATED: u32 = 4;
const NOT_SEATED: u32 = 5;

const UNKNOWN_STOP: &str = "A transfer at an unknown stop is left out.";
const UNKNOWN_TRIP: &str = "A transfer for a trip that does not run is left out.";

#[derive(Default)]
pub(super) struct Transfers {
    /// The time to change at each station, or `None` where that is forbidden.
    pub changes: Vec<Option<u32>>,
    /// From one station to another.
    pub walks: BTreeMap<(u32, u32), ListedWalk>,
    /// The rows of type 1, each of which *promises* a timed transfer: its least wait, and its line.
    pub promises: BTreeMap<(TimedSide, TimedSide), (u32, Spot)>,
    /// The rows of types 1 to 3 within a station that name a trip or a route. Each overrules the
    /// promises of a lower [`rank`].
    pub particular: HashSet<(TimedSide, TimedSide)>,
    /// The rows of type 4.
    pub seats: BTreeMap<(SeatedSide, SeatedSide), Spot>,
    /// The trips from which a row of type 4 leads, even one that is left out.
    pub seated_from: HashSet<u32>,
    /// The pairs of trips in rows of type 5.
    pub unseated: HashSet<(u32, u32)>,
}

/// All that the general rows say of the way from one station to another.
#[derive(Clone, Copy, Default)]
pub(super) struct ListedWalk {
    /// The longest time that a row gives.
    pub seconds: u32,
    /// Whether some row gives none.
    pub needs_estimate: bool,
    pub is_forbidden: bool,
}

/// One side of a timed transfer: the calls of some trips at the stops that one stop covers.
pub(super) type TimedSide = (u32, Scope);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Scope {
    Trip(u32),
    Route(u32),
    All,
}

/// How specific a row is, by the ranking of the GTFS reference: one trip outranks two routes.
pub(super) fn rank(from: TimedSide, to: TimedSide) -> u32 {
    let weight = |(_, scope)| match scope {
        Scope::Trip(_) => 3,
        Scope::Route(_) => 1,
        Scope::All => 0,
    };
    weight(from) + weight(to)
}

/// One side of a row of type 4: a trip, and the stop if one is named.
pub(super) type SeatedSide = (u32, Option<u32>);

/// The ids of one side of a row.
#[derive(Clone, Copy)]
struct Side<'a> {
    stop: &'a str,
    trip: &'a str,
    route: &'a str,
}

impl<'a> Side<'a> {
    fn new([stop, trip, route]: [Value<'a>; 3]) -> Self {
        Self { stop: stop.text, trip: trip.text, route: route.text }
    }

    fn is_general(self) -> bool {
        self.trip.is_empty() && self.route.is_empty()
    }
}

/// A row that is not used gives the sentence of its note.
type Used<T = ()> = Result<T, &'static str>;

struct Reader<'a> {
    stations: &'a Stations,
    routes: &'a Routes,
    trips: &'a [Trip],
    /// Whether trips were dropped on purpose, so that rows about them deserve no note.
    is_part: bool,
    /// Whether a stop covers all its station's calls, for those that were asked about.
    is_whole: HashMap<u32, bool>,
    transfers: Transfers,
}

pub(super) fn read(
    feed: &mut Feed,
    stations: &Stations,
    routes: &Routes,
    trips: &[Trip],
    is_part: bool,
) -> Result<Transfers, FeedError> {
    let transfers =
        Transfers { changes: vec![Some(0); stations.all.len()], ..Transfers::default() };
    let mut reader =
        Reader { stations, routes, trips, is_part, is_whole: HashMap::new(), transfers };
    feed.read(&TRANSFERS, |row, notes| reader.add(row, notes))?;
    Ok(reader.transfers)
}

impl Reader<'_> {
    fn add(&mut self, row: [Value<'_>; 8], notes: &mut Notes) -> Result<(), FeedError> {
        let [kind, seconds, stop, trip, route, to @ ..] = row;
        let (from, to, spot) = (Side::new([stop, trip, route]), Side::new(to), kind.spot);
        let (kind, seconds) = (kind.read(choice(NOT_SEATED))?, seconds.read(optional(duration)));
        let is_general = from.is_general() && to.is_general();
        let used = match (kind, self.stop(from).and_then(|from| Ok((from, self.stop(to)?)))) {
            (SEATED | NOT_SEATED, _) if from.trip.is_empty() || to.trip.is_empty() => {
                Err("A transfer of type 4 or 5 that does not name two trips is left out.")
            }
            (SEATED, _) => self.seat(from, to, spot),
            (NOT_SEATED, _) => self.unseat(from, to),
            (_, Err(note)) => Err(note),
            (FORBIDDEN, Ok(stops)) if is_general => self.forbid(stops),
            (_, Ok(stops)) if is_general => {
                let seconds = seconds?;
                if kind == NEEDS_TIME && seconds.is_none() {
                    notes.add("A transfer of type 2 lacks its min_transfer_time.", spot);
                }
                self.allow(stops, seconds);
                match kind {
                    TIMED if self.stations_of(stops).is_none() => Ok(()),
                    TIMED if self.are_one_station(stops) => self.promise(from, to, seconds, spot),
                    TIMED => Err("A timed transfer between two stations is only a walk."),
                    _ => Ok(()),
                }
            }
            (TIMED, Ok(stops)) if self.are_one_station(stops) => seconds
                .or(Err("A timed transfer whose min_transfer_time cannot be read is left out."))
                .and_then(|seconds| self.promise(from, to, seconds, spot)),
            (TIMED, _) => Err(
                "A timed transfer between two stations for particular trips or routes is not used.",
            ),
            (FORBIDDEN, _) => {
                self.overrule(from, to);
                Err("A forbidden transfer for particular trips or routes is not used.")
            }
            _ => {
                if kind == NEEDS_TIME {
                    self.overrule(from, to);
                }
                Err("A transfer of type 0 or 2 for particular trips or routes is not used.")
            }
        };
        if let Some(note) = used.err().filter(|&note| !self.is_part || note != UNKNOWN_TRIP) {
            notes.add(note, spot);
        }
        Ok(())
    }

    fn stop(&self, side: Side<'_>) -> Used<u32> {
        self.stations.stops.find(side.stop).ok_or(UNKNOWN_STOP)
    }

    fn trip(&self, side: Side<'_>) -> Used<u32> {
        trips::find(self.trips, side.trip).ok_or(UNKNOWN_TRIP)
    }

    fn are_one_station(&self, (from, to): (u32, u32)) -> bool {
        self.stations.stops.get(from).top == self.stations.stops.get(to).top
    }

    /// The stations of a general row, unless no run calls there. Within one station, a row about
    /// a platform that is out of use says nothing of the others.
    fn stations_of(&self, (from, to): (u32, u32)) -> Option<(u32, u32)> {
        let is_served = self.stations.is_served(from) && self.stations.is_served(to);
        self.stations
            .of(from)
            .zip(self.stations.of(to))
            .filter(|(from, to)| from != to || is_served)
    }

    fn allow(&mut self, stops: (u32, u32), seconds: Option<u32>) {
        let Some((from, to)) = self.stations_of(stops) else { return };
        if from != to {
            let walk = self.transfers.walks.entry((from, to)).or_default();
            walk.seconds = walk.seconds.max(seconds.unwrap_or(0));
            walk.needs_estimate |= seconds.is_none();
        } else if let Some(change) = &mut self.transfers.changes[from as usize] {
            *change = seconds.unwrap_or(0).max(*change);
        }
    }

    fn forbid(&mut self, stops: (u32, u32)) -> Used {
        let Some((from, to)) = self.stations_of(stops) else { return Ok(()) };
        if from != to {
            self.transfers.walks.entry((from, to)).or_default().is_forbidden = true;
            return Ok(());
        }
        let called = &self.stations.all[from as usize].called;
        let mut is_whole = |named| {
            let covers_all = || called.iter().all(|&stop| self.stations.stops.covers(named, stop));
            *self.is_whole.entry(named).or_insert_with(covers_all)
        };
        if !(is_whole(stops.0) && is_whole(stops.1)) {
            return Err("A forbidden transfer that covers only part of a station is not used.");
        }
        self.transfers.changes[from as usize] = None;
        Ok(())
    }

    fn calls(&self, side: Side<'_>) -> Used<TimedSide> {
        let scope = if !side.trip.is_empty() {
            Scope::Trip(self.trip(side)?)
        } else if !side.route.is_empty() {
            let route = self.routes.find(side.route);
            Scope::Route(route.ok_or("A transfer for an unknown route is left out.")?)
        } else {
            Scope::All
        };
        Ok((self.stop(side)?, scope))
    }

    fn overrule(&mut self, from: Side<'_>, to: Side<'_>) {
        if let (Ok(from), Ok(to)) = (self.calls(from), self.calls(to))
            && rank(from, to) > 0
            && self.are_one_station((from.0, to.0))
        {
            self.transfers.particular.insert((from, to));
        }
    }

    fn promise(&mut self, from: Side<'_>, to: Side<'_>, seconds: Option<u32>, spot: Spot) -> Used {
        let (sides, promise) = ((self.calls(from)?, self.calls(to)?), (seconds.unwrap_or(0), spot));
        self.overrule(from, to);
        let known = self.transfers.promises.entry(sides).or_insert(promise);
        known.0 = known.0.min(promise.0);
        Ok(())
    }

    fn seat(&mut self, from: Side<'_>, to: Side<'_>, spot: Spot) -> Used {
        self.transfers.seated_from.insert(self.trip(from)?);
        let seat = |side: Side<'_>| -> Used<SeatedSide> {
            let stop = (!side.stop.is_empty()).then(|| self.stop(side));
            Ok((self.trip(side)?, stop.transpose()?))
        };
        let sides = (seat(from)?, seat(to)?);
        self.transfers.seats.entry(sides).or_insert(spot);
        Ok(())
    }

    fn unseat(&mut self, from: Side<'_>, to: Side<'_>) -> Used {
        self.transfers.unseated.insert((self.trip(from)?, self.trip(to)?));
        Ok(())
    }
}
