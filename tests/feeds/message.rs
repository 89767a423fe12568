//! A GTFS-Realtime message as plain data, and in the many ways in which it may be encoded.

use crate::common::instance::Rng;

/// The values of `schedule_relationship` for a trip, and then for a call.
pub const CANCELED: u32 = 3;
pub const DELETED: u32 = 7;
pub const SKIPPED: u32 = 1;
pub const NO_DATA: u32 = 2;

#[derive(Clone, Debug, Default)]
pub struct Message {
    pub made: Option<u32>,
    pub trips: Vec<TripUpdate>,
}

/// Trips and stops have the ids of a [`Model`](super::model::Model).
#[derive(Clone, Debug, Default)]
pub struct TripUpdate {
    pub trip: usize,
    pub start_time: Option<u32>,
    pub start_date: Option<jiff::civil::Date>,
    pub relationship: Option<u32>,
    pub delay: Option<i32>,
    pub calls: Vec<StopTimeUpdate>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct StopTimeUpdate {
    pub sequence: Option<u32>,
    pub stop: Option<u32>,
    pub assigned_stop: Option<u32>,
    pub relationship: Option<u32>,
    /// The arrival and the departure.
    pub events: [Event; 2],
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Event {
    pub delay: Option<i32>,
    pub time: Option<i64>,
}

pub fn varint(value: u64) -> Vec<u8> {
    if value < 0x80 {
        vec![value as u8]
    } else {
        [vec![value as u8 | 0x80], varint(value >> 7)].concat()
    }
}

pub fn tag(field: u32, wire_type: u32) -> Vec<u8> {
    varint(u64::from(field << 3 | wire_type))
}

/// A field, or nothing if it has no value.
pub fn number(field: u32, value: Option<impl Into<i64>>) -> Vec<u8> {
    value.map_or(vec![], |it| [tag(field, 0), varint(it.into() as u64)].concat())
}

pub fn bytes(field: u32, bytes: &[u8]) -> Vec<u8> {
    [&tag(field, 2), &varint(bytes.len() as u64), bytes].concat()
}

fn text(field: u32, value: Option<impl ToString>) -> Vec<u8> {
    value.map_or(vec![], |it| bytes(field, it.to_string().as_bytes()))
}

/// An extension. A group holds what would be a header, an id or a delay outside it.
fn unknown(rng: &mut Rng) -> Vec<u8> {
    let field = rng.pick(&[15, 16, 1000, 9999, (1 << 29) - 1]);
    match rng.between(0, 4) {
        0 => number(field, Some(rng.pick(&[0, 300, -1]))),
        1 => [tag(field, 1), vec![0x0A; 8]].concat(),
        2 => bytes(field, &vec![0xFF; rng.skewed(0, 200) as usize]),
        3 => [tag(field, 5), vec![0x12; 4]].concat(),
        _ => [tag(field, 3), bytes(1, b"0"), number(5, Some(1)), unknown(rng), tag(field, 4)]
            .concat(),
    }
}

/// Fields in any order and among unknown ones. Only those of the `list` keep theirs.
fn mixed(rng: &mut Rng, fields: &[Vec<u8>], mut list: Vec<Vec<u8>>) -> Vec<u8> {
    for field in fields.iter().cloned().chain(rng.one_in(5).then(|| unknown(rng))) {
        list.insert(rng.between(0, list.len() as u32) as usize, field);
    }
    list.concat()
}

impl Message {
    /// The header may come anywhere, and there are alerts and vehicle positions too.
    pub fn encode(&self, rng: &mut Rng) -> Vec<u8> {
        let incrementality = number(2, rng.one_in(2).then_some(0));
        let header = [bytes(1, b"2.0"), incrementality, number(3, self.made)];
        let header = bytes(1, &mixed(rng, &header, vec![]));
        let other = bytes(2, &bytes(rng.pick(&[4, 5]), &bytes(1, &bytes(1, b"0"))));
        let entity = |trip: &TripUpdate| {
            let fields = [bytes(1, b"id"), bytes(3, &trip.encode(rng))];
            bytes(2, &mixed(rng, &fields, vec![]))
        };
        let entities = self.trips.iter().map(entity).collect();
        match rng.one_in(4) {
            true => mixed(rng, &[header, other], entities),
            false => [header, mixed(rng, &[other], entities)].concat(),
        }
    }
}

impl TripUpdate {
    pub fn encode(&self, rng: &mut Rng) -> Vec<u8> {
        let width = rng.pick(&[7, 8]);
        let trip = [
            text(1, Some(self.trip)),
            text(2, self.start_time.map(|it| format!("{:0>width$}", super::model::clock(it)))),
            text(3, self.start_date.map(|it| it.to_string().replace('-', ""))),
            number(4, self.relationship),
            text(5, rng.one_in(2).then_some("route")),
        ];
        let vehicle = bytes(3, &bytes(1, b"0"));
        let fields = [bytes(1, &mixed(rng, &trip, vec![])), vehicle, number(5, self.delay)];
        let calls = self.calls.iter().map(|call| bytes(2, &call.encode(rng))).collect();
        mixed(rng, &fields, calls)
    }
}

impl StopTimeUpdate {
    fn encode(&self, rng: &mut Rng) -> Vec<u8> {
        let mut event = |field, Event { delay, time }| {
            let uncertainty = number(3, rng.one_in(4).then_some(30));
            let event = mixed(rng, &[number(1, delay), number(2, time), uncertainty], vec![]);
            if event.is_empty() && rng.one_in(2) { event } else { bytes(field, &event) }
        };
        let fields = [
            number(1, self.sequence),
            event(2, self.events[0]),
            event(3, self.events[1]),
            text(4, self.stop),
            number(5, self.relationship),
            self.assigned_stop.map_or(vec![], |stop| bytes(6, &text(1, Some(stop)))),
        ];
        mixed(rng, &fields, vec![])
    }
}
