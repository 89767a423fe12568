//! Which files of a folder or a zip are the feed, and when there is none.

use std::io::{Cursor, Write};

use startrain::gtfs;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::feeds::Tables;
use crate::feeds::line::{assert_has, pack_zip};

/// The bundled feed, after a zip of another that is stored as it is.
fn with_older_zip() -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(vec![]));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in Tables::coast().with("2026.zip", Tables::line().zipped()).0 {
        zip.start_file(name, stored).unwrap();
        zip.write_all(&bytes).unwrap();
    }
    zip.set_comment("Timetable 2027").unwrap();
    zip.finish().unwrap().into_inner()
}

/// The start of a self-extracting zip, which knows the signature of an entry.
const PROGRAM: &[u8] = b"#!/bin/sh\n# PK\x03\x04 follows this script.\nexec unzip \"$0\"\n";

#[test]
fn a_zip_is_read_as_its_folder() {
    let within = |folder: &str| Tables::coast().renamed(|name| format!("{folder}{name}"));
    let on_a_mac = within("gtfs/").with("__MACOSX/gtfs/._stop_times.txt", b"\0\x05");
    let with_old = Tables::coast().with("old/stop_times.txt", "x").with("old/stops.txt", "x");
    for saved in
        [Tables::coast(), within("a/b/"), within("./"), within("gtfs\\"), on_a_mac, with_old]
    {
        let packed = pack_zip(&saved.zipped()).unwrap();
        assert!(packed.image() == Tables::coast().image(), "{:?}", saved.0.keys());
    }
}

#[test]
fn a_zip_may_have_more_in_it_and_around_it() {
    let zip = with_older_zip();
    for parts in [[&[][..], &zip], [PROGRAM, &zip], [&zip, b"\r\n\0\0"]] {
        assert!(pack_zip(&parts.concat()).unwrap().image() == Tables::coast().image());
    }
}

#[test]
fn a_cut_zip_is_refused_though_a_whole_one_is_inside() {
    for zip in [with_older_zip(), [PROGRAM, &with_older_zip()].concat()] {
        let end = zip.windows(4).rposition(|bytes| bytes == b"PK\x05\x06").unwrap();
        for length in (0..end + 22).rev().step_by(7) {
            assert_has(&pack_zip(&zip[..length]).unwrap_err().to_string(), &["no whole zip"]);
        }
    }
}

#[test]
fn a_zip_of_zips_is_refused_with_their_names() {
    let inner = Tables::line().zipped();
    let two = Tables::default().with("2/rail.ZIP", &*inner).with("bus.zip", &*inner);
    let refusal = pack_zip(&two.with("__MACOSX/._bus.zip", "").zipped()).unwrap_err();
    assert_has(&refusal.to_string(), &[r#"holds "2/rail.ZIP", "bus.zip";"#]);
    let many = (10..40).fold(Tables::default(), |all, name| all.with(&format!("{name}.zip"), ""));
    assert_has(&many.refusal(), &[r#""29.zip" and 10 more"#]);
}

#[test]
fn a_file_that_may_be_a_table_is_not_passed_over_in_silence() {
    let both = Tables::line().with("transfers.csv", "").with("transfers.tsv", "");
    assert_has(&both.refusal(), &["transfers.txt", "transfers.csv", "transfers.tsv"]);
    for name in ["transfers.xlsx", "transfer.txt", "Calendar Dates.txt", "frequencies (1).txt"] {
        let notes = Tables::line().with(name, "").with("stops.xlsx", "").notes();
        assert_has(&notes.concat(), &["not read", &format!("This is in {name:?}")]);
    }

    let mut twice = Tables::line().with("ROUTES.txt", "old").zipped();
    while let Some(place) = twice.windows(6).position(|bytes| bytes == b"ROUTES") {
        twice[place..][..6].make_ascii_lowercase();
    }
    let packed = pack_zip(&twice).unwrap();
    assert!(packed.image() == Tables::line().image());
    assert_has(packed.notes().next().unwrap(), &["several files of one name"]);
}

#[test]
fn what_is_no_feed_is_refused() {
    assert_has(&gtfs::pack("no/such/feed").unwrap_err().to_string(), &["cannot open the feed"]);
    let zip = Tables::coast().zipped();
    for bytes in [&b""[..], b"<html>", &zip[..zip.len() / 2]] {
        assert_has(&pack_zip(bytes).unwrap_err().to_string(), &["no whole zip"]);
    }
    let mut two = Tables::line().renamed(|name| format!("bus/{name}"));
    two.0.extend(Tables::line().renamed(|name| format!("rail/{name}")).0);
    assert_has(&pack_zip(&two.zipped()).unwrap_err().to_string(), &["bus/", "rail/"]);
}

#[test]
fn a_damaged_table_in_a_zip_is_never_misread() {
    let feed = Tables::line().rows("transfers.txt", "a,b,2,300\n");
    let (zip, image) = (feed.zipped(), feed.image());
    let directory = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    let mut refused = 0;
    for place in 0..directory {
        let mut zip = zip.clone();
        zip[place] ^= 4;
        match pack_zip(&zip) {
            Ok(packed) => assert!(packed.image() == image, "byte {place}"),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > directory / 3);
}
