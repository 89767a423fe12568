//! A railway as plain data, and as the feed that describes it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use jiff::civil::Date;

use super::Tables;

/// Stops, services and trips are known by their indices.
#[derive(Clone, Debug)]
pub struct Model {
    pub zone: &'static str,
    /// The feed's dates, in order.
    pub dates: Vec<Date>,
    /// For each service, whether it runs on each date.
    pub services: Vec<Vec<bool>>,
    /// The name and the `route_type` of each route that has them.
    pub lines: BTreeMap<&'static str, (&'static str, u32)>,
    pub stops: Vec<Stop>,
    pub trips: Vec<Trip>,
    pub transfers: Vec<Transfer>,
}

/// A station, or else a platform of its `parent`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stop {
    pub parent: Option<u32>,
    pub degrees: Option<[f64; 2]>,
    pub zone: Option<&'static str>,
    pub platform: Option<&'static str>,
    pub wheelchair: Option<u8>,
}

#[derive(Clone, Debug, Default)]
pub struct Trip {
    /// The number in its label, which several trips may share.
    pub train: u32,
    pub route: &'static str,
    pub service: usize,
    pub block: Option<usize>,
    pub headsign: Option<&'static str>,
    pub wheelchair: Option<u8>,
    /// The start, the end and the headway.
    pub frequency: Option<[u32; 3]>,
    pub calls: Vec<Call>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Call {
    pub stop: u32,
    pub arrives: u32,
    pub departs: u32,
    /// The `pickup_type` and the `drop_off_type`, of which 1 is none.
    pub pickup: u8,
    pub drop_off: u8,
    /// The values of `stop_sequence` that are left out before its own.
    pub gap: u32,
    pub headsign: Option<&'static str>,
}

/// A row of `transfers.txt`, of the `transfer_type` that is its `kind`.
#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    pub kind: u32,
    pub from: End,
    pub to: End,
    pub seconds: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct End {
    pub stop: Option<u32>,
    pub route: Option<&'static str>,
    pub trip: Option<usize>,
}

impl End {
    pub fn at(stop: u32) -> Self {
        Self { stop: Some(stop), ..Self::default() }
    }
}

impl Trip {
    /// The `stop_sequence` of the call in a place.
    pub fn sequence(&self, place: usize) -> u32 {
        place as u32 + self.calls[..=place].iter().map(|call| call.gap).sum::<u32>()
    }
}

pub fn name(station: u32) -> String {
    format!("Station {station}")
}

/// A station's number, or a train's, from its name or its label.
pub fn number(name: &str) -> u32 {
    name.rsplit(' ').next().unwrap().parse().unwrap()
}

fn text(value: Option<impl ToString>) -> String {
    value.map(|it| it.to_string()).unwrap_or_default()
}

pub fn clock(time: u32) -> String {
    format!("{}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60)
}

/// A table, without those of its `optional` columns that are empty in every row.
fn table(needed: &str, optional: &str, rows: impl Iterator<Item = String>) -> String {
    let lines = Vec::from_iter([format!("{needed},{optional}")].into_iter().chain(rows));
    let mut is_kept = vec![true; needed.split(',').count()];
    is_kept.resize(lines[0].split(',').count(), false);
    for line in &lines[1..] {
        line.split(',').zip(&mut is_kept).for_each(|(value, it)| *it |= !value.is_empty());
    }
    let kept = |line: &String| {
        let values = line.split(',').zip(&is_kept).filter(|it| *it.1);
        Vec::from_iter(values.map(|it| it.0)).join(",") + "\n"
    };
    lines.iter().map(kept).collect()
}

impl Model {
    pub fn station(&self, stop: u32) -> u32 {
        self.stops[stop as usize].parent.unwrap_or(stop)
    }

    pub fn tables(&self) -> Tables {
        let mut frequencies = String::new();
        for (id, trip) in self.trips.iter().enumerate() {
            if let Some([start, end, headway]) = trip.frequency {
                writeln!(frequencies, "{id},{},{},{headway}", clock(start), clock(end)).unwrap();
            }
        }
        let (weeks, exceptions) = self.calendars();
        let tables = Tables::default()
            .with("agency.txt", format!("agency_name,agency_timezone\nMade up,{}\n", self.zone))
            .with("routes.txt", self.routes_table())
            .with("stops.txt", self.stops_table())
            .with("transfers.txt", self.transfers_table())
            .with("trips.txt", self.trips_table())
            .with("stop_times.txt", self.calls_table())
            .with("calendar.txt", weeks)
            .with("calendar_dates.txt", exceptions);
        if frequencies.is_empty() { tables } else { tables.rows("frequencies.txt", &frequencies) }
    }

    fn routes_table(&self) -> String {
        let row = |route| {
            let (name, kind) = self.lines.get(route).copied().unzip();
            format!("{route},{},{}", text(name), text(kind))
        };
        let routes = BTreeSet::from_iter(self.trips.iter().map(|it| it.route));
        table("route_id", "route_short_name,route_type", routes.into_iter().map(row))
    }

    fn stops_table(&self) -> String {
        let row = |(stop, id): (&Stop, u32)| {
            let [north, east] = [0, 1].map(|axis| text(stop.degrees.map(|it| it[axis])));
            let (parent, zone, platform) =
                (text(stop.parent), text(stop.zone), text(stop.platform));
            let wheelchair = text(stop.wheelchair);
            format!("{id},{},{parent},{north},{east},{zone},{platform},{wheelchair}", name(id))
        };
        let optional =
            "parent_station,stop_lat,stop_lon,stop_timezone,platform_code,wheelchair_boarding";
        table("stop_id,stop_name", optional, self.stops.iter().zip(0..).map(row))
    }

    fn transfers_table(&self) -> String {
        let row = |&Transfer { kind, from, to, seconds }: &Transfer| {
            let [from_stop, to_stop, seconds] = [from.stop, to.stop, seconds].map(text);
            let [from, to] = [from, to].map(|it| format!("{},{}", text(it.route), text(it.trip)));
            format!("{from_stop},{to_stop},{kind},{seconds},{from},{to}")
        };
        let optional = "min_transfer_time,from_route_id,from_trip_id,to_route_id,to_trip_id";
        table("from_stop_id,to_stop_id,transfer_type", optional, self.transfers.iter().map(row))
    }

    fn trips_table(&self) -> String {
        let row = |(id, trip): (usize, &Trip)| {
            let rest = [text(trip.block), text(trip.headsign), text(trip.wheelchair)].join(",");
            format!("{},{},{id},Train {},{rest}", trip.route, trip.service, trip.train)
        };
        let rows = self.trips.iter().enumerate().map(row);
        let optional = "block_id,trip_headsign,wheelchair_accessible";
        table("route_id,service_id,trip_id,trip_short_name", optional, rows)
    }

    fn calls_table(&self) -> String {
        let rows = self.trips.iter().enumerate().flat_map(|(id, trip)| {
            trip.calls.iter().enumerate().map(move |(place, call)| {
                let times = format!("{},{}", clock(call.arrives), clock(call.departs));
                let Call { stop, pickup, drop_off, .. } = call;
                let (sequence, headsign) = (trip.sequence(place), text(call.headsign));
                format!("{id},{stop},{sequence},{times},{pickup},{drop_off},{headsign}")
            })
        });
        let needed = "trip_id,stop_id,stop_sequence,arrival_time,departure_time";
        table(needed, "pickup_type,drop_off_type,stop_headsign", rows)
    }

    /// Each service has the weekdays of its first week, and exceptions from then on.
    fn calendars(&self) -> (String, String) {
        let mut weeks = String::from(
            "service_id,start_date,end_date,monday,tuesday,wednesday,thursday,friday,saturday,sunday\n",
        );
        let mut exceptions = String::from("service_id,date,exception_type\n");
        let dates = Vec::from_iter(self.dates.iter().map(|date| date.to_string().replace('-', "")));
        let weekday = |day: usize| self.dates[day].weekday().to_monday_zero_offset() as usize;
        for (service, runs) in self.services.iter().enumerate() {
            let mut week = [false; 7];
            (0..runs.len().min(7)).for_each(|day| week[weekday(day)] = runs[day]);
            let flags = week.map(|runs| u8::from(runs).to_string()).join(",");
            writeln!(weeks, "{service},{},{},{flags}", dates[0], dates[dates.len() - 1]).unwrap();
            for day in (0..runs.len()).filter(|&day| runs[day] != week[weekday(day)]) {
                writeln!(exceptions, "{service},{},{}", dates[day], 2 - u8::from(runs[day]))
                    .unwrap();
            }
        }
        (weeks, exceptions)
    }
}
