//! The least of feeds, to be changed by a test, and ways to see what packing makes of one.

use std::fs;
use std::io::{Cursor, Write};

use startrain::gtfs::{self, FeedError, PackedFeed, Packer};
use startrain::railway::{Leg, Question, Railway};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{Scratch, Tables};

const HEADERS: [(&str, &str); 9] = [
    ("agency.txt", "agency_timezone"),
    ("stops.txt", "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station"),
    ("routes.txt", "route_id,route_short_name,route_long_name"),
    ("trips.txt", "trip_id,route_id,service_id,trip_short_name,block_id"),
    (
        "stop_times.txt",
        "trip_id,stop_sequence,stop_id,arrival_time,departure_time,pickup_type,drop_off_type",
    ),
    (
        "calendar.txt",
        "service_id,start_date,end_date,monday,tuesday,wednesday,thursday,friday,saturday,sunday",
    ),
    ("calendar_dates.txt", "service_id,date,exception_type"),
    ("frequencies.txt", "trip_id,start_time,end_time,headway_secs"),
    (
        "transfers.txt",
        "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_trip_id,to_route_id",
    ),
];

impl Tables {
    /// On each day of 2027, trip `t` of route `r` calls at A at 08:00, B at 08:30 and C at 09:00.
    /// Nothing calls at D.
    pub fn line() -> Self {
        Self::default()
            .rows("agency.txt", "Europe/Prague\n")
            .rows("stops.txt", "a,A,49.0,16\nb,B,49.1,16\nc,C,49.2,16\nd,D,49.3,16\n")
            .rows("routes.txt", "r,R\n")
            .rows("trips.txt", "t,r,s\n")
            .rows("stop_times.txt", "t,1,a,08:00:00\nt,2,b,08:30:00\nt,3,c,09:00:00\n")
            .rows("calendar.txt", "s,20270101,20271231,1,1,1,1,1,1,1\n")
    }

    /// Makes a table of these rows, under its header in [`HEADERS`].
    pub fn rows(self, name: &str, rows: &str) -> Self {
        let (_, header) = HEADERS.iter().find(|(table, _)| *table == name).unwrap();
        self.with(name, format!("{header}\n{rows}"))
    }

    pub fn renamed(self, rename: impl Fn(&str) -> String) -> Self {
        Self(self.0.into_iter().map(|(name, text)| (rename(&name), text)).collect())
    }

    pub fn zipped(&self) -> Vec<u8> {
        let mut zip = ZipWriter::new(Cursor::new(vec![]));
        for (name, text) in &self.0 {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(text).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    pub fn pack(&self) -> Result<PackedFeed, FeedError> {
        gtfs::pack(&self.saved().0)
    }

    /// With what updates need.
    pub fn pack_live(&self) -> PackedFeed {
        Packer::new().live(true).pack(&self.saved().0).unwrap()
    }

    #[track_caller]
    pub fn image(&self) -> Vec<u8> {
        self.pack().unwrap().image().into()
    }

    #[track_caller]
    pub fn notes(&self) -> Vec<String> {
        self.pack().unwrap().notes().map(String::from).collect()
    }

    #[track_caller]
    pub fn refusal(&self) -> String {
        self.pack().map(drop).unwrap_err().to_string()
    }

    #[track_caller]
    pub fn stations(&self) -> Vec<String> {
        let image = self.image();
        let railway = Railway::open(&image).unwrap();
        railway.stations().map(|station| railway.name(station).into()).collect()
    }

    /// The legs from a time of 2027 such as `03-02T07:00`, each as `R 08:00:00-09:00:00`. They are
    /// none if no journey arrives within a day.
    #[track_caller]
    pub fn journey(&self, from: &str, to: &str, at: &str) -> Vec<String> {
        let image = self.image();
        let railway = Railway::open(&image).unwrap();
        let [from, to] = [from, to].map(|name| railway.find(name).unwrap());
        let at = railway.parse_time(&format!("2027-{at}")).unwrap();
        let clock = |time| railway.local_time(time).to_string().split_off(11);
        let describe = |leg: &Leg| {
            let label = leg.run().map_or("walk", |run| railway.label(run));
            format!("{label} {}-{}", clock(leg.departs()), clock(leg.arrives()))
        };
        let (mut arena, mut legs) = (vec![0; 1 << 16], [Leg::BLANK; 8]);
        let journey = Question::new(&railway, from, to, at).plan(&mut arena, &mut legs).unwrap();
        journey.iter().flat_map(|journey| journey.legs()).map(describe).collect()
    }
}

pub fn pack_zip(zip: &[u8]) -> Result<PackedFeed, FeedError> {
    let folder = Scratch::new();
    let path = folder.0.join("feed.zip");
    fs::write(&path, zip).unwrap();
    gtfs::pack(path)
}

/// Asserts that a message has each of these parts.
#[track_caller]
pub fn assert_has(message: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} in {message:?}");
}
