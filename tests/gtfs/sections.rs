//! The sections for needs and live updates, read as `columns.rs` specifies them.

use std::collections::BTreeMap;

use startrain::gtfs::Packer;

use crate::feeds::Tables;
use crate::feeds::line::assert_has;
use crate::sketch::{assert_noted, rows, trains};

struct Sections(BTreeMap<String, Vec<u32>>);

impl Sections {
    fn of(feed: &Tables, is_live: bool) -> Self {
        let packed = Packer::new().live(is_live).pack(&feed.saved().0).unwrap();
        let (mut rest, mut all) = (&packed.image()[40..], BTreeMap::new());
        while rest.len() > 4 {
            let count = u32::from_le_bytes(rest[4..8].try_into().unwrap()) as usize;
            let width = usize::from(rest[8]);
            let bit = |at: usize| u32::from(rest[9 + at / 8] >> (at % 8) & 1);
            let number = |row| (0..width).map(|place| bit(row * width + place) << place).sum();
            all.insert(
                str::from_utf8(&rest[..4]).unwrap().into(),
                (0..count).map(number).collect(),
            );
            rest = &rest[9 + (count * width).div_ceil(8)..];
        }
        Self(all)
    }

    fn get(&self, name: &str, row: usize) -> u32 {
        self.0.get(name).map_or(0, |numbers| numbers[row])
    }

    /// A column of the calls, along each pattern.
    fn along(&self, name: &str) -> Vec<u32> {
        self.0["Stop"].iter().map(|&call| self.get(name, call as usize)).collect()
    }

    fn string(&self, row: usize) -> String {
        let start = row.checked_sub(1).map_or(0, |before| self.get("TEnd", before));
        (start..self.get("TEnd", row))
            .map(|at| char::from(self.get("Text", at as usize) as u8))
            .collect()
    }

    /// The rows of a column of hashes that have an id.
    fn find(&self, name: &str, id: &str) -> Vec<usize> {
        let (hashes, hash) = (&self.0[name], hash(self.get("ISed", 0), id));
        assert!(hashes.is_sorted());
        (0..hashes.len()).filter(|&row| hashes[row] == hash).collect()
    }
}

fn hash(seed: u32, id: &str) -> u32 {
    let step = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    id.bytes().fold(0x811C_9DC5 ^ seed, |hash, byte| step(hash, byte) ^ step(hash, byte) >> 15)
}

#[test]
fn a_call_keeps_whether_one_must_ask() {
    let feed = trains(&["t: a 8:00 8:00 2 1, b 8:30 8:30 1 3, c 9:00 9:00 3 2"]);
    let sections = Sections::of(&feed, false);
    assert_eq!(["CPck", "CDrp"].map(|name| sections.along(name)), [[2, 0, 3], [0, 3, 2]]);
}

#[test]
fn a_stop_with_no_wheelchair_mark_has_its_parents() {
    let stops = "stop_id,stop_name,stop_lat,stop_lon,parent_station,wheelchair_boarding\n\
        a,A,1,1,,\nb,B,2,2,,2\nb1,,,,b,0\nb2,,,,b,1\nb3,,,,b1,\n";
    let trips = "trip_id,route_id,service_id,wheelchair_accessible\nt,r,s,2\n";
    let feed = trains(&["t: a 8:00, b1 8:10, b2 8:20, b3 8:30"]);
    let feed = feed.with("stops.txt", stops).with("trips.txt", trips);
    let sections = Sections::of(&feed, false);
    assert_eq!((sections.along("CWhl"), sections.get("RWhl", 0)), (vec![0, 2, 1, 2], 2));

    let unreadable = feed.edit("trips.txt", "s,2", "s,yes");
    assert_noted(&unreadable, &["taken to be unknown", "trips.txt, line 2", "\"yes\""]);
    assert_eq!(Sections::of(&unreadable, false).get("RWhl", 0), 0);
}

#[test]
fn only_an_image_for_live_updates_has_ids_and_keeps_alike_trips_apart() {
    let calls = "t,10,a,8:00\nt,25,b,8:30\nu,3,a,8:00\nu,18,b,8:30\nf,0,a,9:00\nf,15,b,9:30\n";
    let stops = "stop_id,stop_name,parent_station,platform_code\na,A\nb,B\nb7,,b,7\nd,D,,8\n";
    let feed = Tables::line().rows("trips.txt", "t,r,s\nu,r,s\nf,r,s\n").with("stops.txt", stops);
    let feed = feed.rows("stop_times.txt", calls).rows("frequencies.txt", "f,9:00,9:20,600");
    let (plain, live) = (Sections::of(&feed, false), Sections::of(&feed, true));
    assert_eq!([&plain, &live].map(|it| it.0["RSta"].len()), [3, 4]);
    assert!(plain.0.keys().all(|name| !name.starts_with(['I', 'H']) && name != "CSeq"));

    let runs = |id| {
        let rows = live.find("IHsh", id).into_iter();
        Vec::from_iter(rows.map(|row| ["IRun", "ISeq", "IFrq"].map(|name| live.get(name, row))))
    };
    let expected = [vec![[0, 10, 0]], vec![[1, 3, 0]], vec![[2, 0, 1], [3, 0, 1]], vec![]];
    assert_eq!(["t", "u", "f", "x"].map(runs), expected);
    assert_eq!(live.along("CSeq"), [0, 15]);
    let stop = |id| {
        let row = *live.find("HHsh", id).first()?;
        let platform = (live.get("HPlt", row) as usize).checked_sub(1);
        Some(
            live.string(live.get("HSta", row) as usize)
                + &platform.map_or("".into(), |it| live.string(it)),
        )
    };
    assert_eq!(["a", "b", "b7", "d"].map(|id| stop(id).unwrap_or_default()), ["A", "B", "B7", ""]);
}

#[test]
fn the_seed_is_the_first_that_tells_the_ids_apart() {
    let mut seen = BTreeMap::new();
    let mut ids = (0..).map(|number| format!("{number}x"));
    let twins = ids.find_map(|id| Some([seen.insert(hash(0, &id), id.clone())?, id])).unwrap();
    let as_trips = trains(&twins.clone().map(|id| format!("{id}: a 8:00, b 9:00")));
    let as_stops = Tables::line().append("stops.txt", &twins.map(|id| id + ",,,,0,a\n").concat());
    let seeds =
        [Tables::line(), as_trips, as_stops].map(|it| Sections::of(&it, true).0["ISed"].clone());
    assert_eq!(seeds, [[0], [1], [1]]);
}

#[test]
fn an_image_for_live_updates_has_at_most_200000_ids() {
    let feed =
        |count| Tables::line().append("stops.txt", &rows(count, |id| format!("{id},,,,0,a")));
    assert_eq!(Sections::of(&feed(199_996), true).0["HHsh"].len(), 199_999);
    let refusal = Packer::new().live(true).pack(&feed(199_997).saved().0).unwrap_err();
    assert_has(&refusal.to_string(), &["200000 trips and stops", "--line"]);
}
