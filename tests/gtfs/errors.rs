//! The errors and the notes of packing. Each names its file and line.

use crate::feeds::Tables;
use crate::feeds::line::assert_has;
use crate::sketch::assert_noted;

/// The line, with a row in each optional table too.
fn full() -> Tables {
    Tables::line()
        .rows("calendar_dates.txt", "s,20270605,2\n")
        .rows("frequencies.txt", "t,06:00:00,07:00:00,1200\n")
        .rows("transfers.txt", "a,b,2,300\n")
}

#[test]
fn a_value_that_cannot_be_read_is_named_with_its_place() {
    // The value takes the place of the `?`, in a new last row.
    for (file, row, values) in [
        ("stops.txt", "e,E,?,16", &["north", "NAN", "inf", "49°"][..]),
        ("stops.txt", "e,E,49,16,?", &["5", "-1", "stop"]),
        ("stop_times.txt", "t,4,d,?", &["9:2l:00", "9:60:00", "9:5:00", "9", "-9:00:00", "0.375"]),
        ("stop_times.txt", "t,4,d,,?", &["9:30:00 PM", "9:30:00:00", "1000:00:00", "９:30:00"]),
        (
            "stop_times.txt",
            "t,?,d,9:30:00",
            &["", "4.5", "45e-1", "-4", "-4e0", "1e10", "4294967296"],
        ),
        ("stop_times.txt", "t,4,d,9:30:00,,?", &["4", "no"]),
        ("stop_times.txt", "t,4,d,9:30:00,,,?", &["4", "no"]),
        ("calendar.txt", "z,?,20271231,1,1,1,1,1,1,1", &["", "20270229", "270101", "2027é01"]),
        ("calendar.txt", "z,20270101,20271231,1,1,1,1,1,1,?", &["2", "TRUE"]),
        ("calendar_dates.txt", "s,?,1", &["05/06/2027", "05062027", "46543", "20270605.5"]),
        ("calendar_dates.txt", "s,?,1", &["2.027123E+07", "270605.00", "120270605"]),
        ("calendar_dates.txt", "s,20270101,?", &["", "0", "3"]),
        ("frequencies.txt", "t,8:00:00,9:00:00,?", &["", "0", "-60", "20:00"]),
        ("frequencies.txt", "t,8:00:00,?,60", &["", "late"]),
        ("transfers.txt", "a,b,?,60", &["6", "walk"]),
        ("transfers.txt", "a,b,2,?", &["-1", "1.5", "1.000", "1.", ".0", "5 min", "3600000"]),
    ] {
        let line = full().text(file).lines().count() as u64 + 1;
        for value in values {
            let error = full().append(file, &row.replace('?', value)).pack().unwrap_err();
            assert_eq!((error.file(), error.line()), (Some(file), Some(line)), "{error}");
            let (place, value) = (format!("{file}, line {line}: "), format!("{value:?}"));
            assert_has(&error.to_string(), &[&place, &value]);
        }
    }
    let zone = full().edit("agency.txt", "Prague", "Prag");
    assert_has(&zone.refusal(), &["agency.txt, line 2", "\"Europe/Prag\""]);
}

#[test]
fn lines_are_counted_as_by_an_editor() {
    let rows = "\n,,,\na,\"A\nB\",49,16\n\n\nb,\"B\nC\",north,16\n";
    for end in ["\n", "\r\n", "\r"] {
        let feed = Tables::line().rows("stops.txt", rows).map(|text| text.replace('\n', end));
        assert_eq!(feed.pack().unwrap_err().line(), Some(8), "{end:?}");
        let titled =
            feed.map(|text| format!("sep=;{end}{end}Title{end}{}", text.replace(',', "; ")));
        assert_eq!(titled.pack().unwrap_err().line(), Some(11), "{end:?}");
    }
}

#[test]
fn what_is_missing_is_named() {
    for file in ["agency.txt", "stops.txt", "routes.txt", "trips.txt", "stop_times.txt"] {
        for feed in [full().without(file), full().with(file, "")] {
            assert_eq!(feed.pack().unwrap_err().file(), Some(file));
        }
    }
    let no_calendar = Tables::line().without("calendar.txt");
    assert_has(&no_calendar.refusal(), &["calendar.txt", "calendar_dates.txt"]);
    assert_has(&full().rows("agency.txt", "").refusal(), &["agency.txt"]);
    for (file, column) in [
        ("agency.txt", "agency_timezone"),
        ("stops.txt", "stop_name"),
        ("routes.txt", "route_id"),
        ("trips.txt", "service_id"),
        ("stop_times.txt", "departure_time"),
        ("calendar.txt", "sunday"),
        ("calendar_dates.txt", "exception_type"),
        ("frequencies.txt", "headway_secs"),
        ("transfers.txt", "transfer_type"),
    ] {
        assert_has(&full().edit(file, column, "other").refusal(), &[file, "line 1", column]);
    }
}

#[test]
fn a_table_in_another_form_is_refused_with_the_cause() {
    let stops = || Tables::line().text("stops.txt").to_owned();
    let utf16 = stops().encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (text, parts) in [
        (stops().replace(",stop_lon", ";stop_lon").into(), ["line 1", "another separator"]),
        (format!("\"{}\"", stops().replace('\n', "\"\n\"")).into(), ["line 1", "quoted"]),
        (format!("e,E,49,16,0,\n{}", stops()).into(), ["line 1:", "header is in line 2"]),
        (
            format!("Title\n{}", stops().replace("_name", "")).into(),
            ["line 2", "no column stop_name"],
        ),
        ("\"sep=,\"\nstop_id,name\n".into(), ["line 2", "no column stop_name"]),
        (stops().replace("stop_name", "stop_name_рус").into(), ["line 1", "no column stop_name"]),
        (stops().replace("stop_name", "Stop Name,STOP_NAME").into(), ["line 1", "two columns"]),
        (utf16, ["line 1", "UTF-16"]),
        ([stops().as_bytes(), b"e,B\xF8ez\xED,49,16\n"].concat(), ["line 6", "UTF-8"]),
        (stops().replace("B", "\"B").into(), ["line 3", "quotation mark"]),
        (stops().replace("stop_lon", "stop_lat").into(), ["line 1", "two columns stop_lat"]),
        ((stops() + "e,E,1,1,0,f\nf,F,1,1,0,e\n").into(), ["line 7", "parent_station \"e\""]),
    ] {
        let refusal = Tables::line().with("stops.txt", text).refusal();
        assert_has(&refusal, &["stops.txt", parts[0], parts[1]]);
    }
}

#[test]
fn a_trip_that_cannot_be_run_is_left_out_and_counted() {
    let sound = "?,1,c,10:00:00\n?,2,d,11:00:00\n";
    for (trip, calls, cause, place) in [
        ("?,r,s\n", "?,1,c,10:00\n?,2,d,09:59:59\n", "backwards", "stop_times.txt, line 6"),
        ("?,r,s\n", "?,1,c,10:01,10:00\n?,2,d,11:00\n", "backwards", "stop_times.txt, line 5"),
        ("?,r,s\n", "?,1,c,10:00\n?,2,b\n?,3,d,09:00\n", "backwards", "stop_times.txt, line 7"),
        ("?,r,s\n", "?,1,c\n?,2,d,11:00\n", "no time", "stop_times.txt, line 5"),
        ("?,r,s\n", "?,1,c,10:00\n?,2,d\n", "no time", "stop_times.txt, line 6"),
        ("?,r,s\n", "?,1,d,10:00\n?,2,x,11:00\n", "unknown stop", "line 6: stop_id \"x\""),
        ("?,r,s\n", "?,1,d,10:00\n", "fewer than two", "trips.txt, line 3"),
        ("?,x,s\n", sound, "unknown route", "trips.txt, line 3: route_id \"x\""),
        ("?,r,x\n", sound, "unknown service", "trips.txt, line 3: service_id \"x\""),
    ] {
        let twice = |rows: &str| rows.replace('?', "u") + &rows.replace('?', "v");
        let feed = Tables::line().append("trips.txt", &twice(trip));
        let feed = feed.append("stop_times.txt", &twice(calls));
        assert_noted(&feed, &[cause, "2 times", place]);
        assert!(feed.image() == Tables::line().image(), "{place}");
    }
}

#[test]
fn a_feed_in_which_nothing_runs_says_why() {
    let feed = Tables::line().rows("trips.txt", "t,r,x\n");
    assert_has(&feed.refusal(), &["no trip", "trips.txt, line 2", "\"x\""]);
}

#[test]
fn what_is_not_used_or_is_doubtful_is_noted() {
    assert_eq!(full().notes(), [""; 0]);
    for (file, row, word) in [
        ("agency.txt", "Europe/Lisbon", "time zone"),
        ("agency.txt", ",second", "more values"),
        ("agency.txt", "CEST", "time zone"),
        ("stops.txt", "a,A,49.0,16", "repeats an id"),
        ("stops.txt", "e,E,49,16,0,x", "parent_station"),
        ("stops.txt", "e,E", "coordinates"),
        ("stops.txt", "e,E,116.4,39.9", "out of range"),
        ("stops.txt", "e,\"E\nf,F\",49,16", "quotation mark"),
        ("routes.txt", "q,Q,Cross, Upper", "more values"),
        ("routes.txt", "q,Cross, Upper,", "more values"),
        ("calendar.txt", "z,20271231,20270101,1,1,1,1,1,1,1", "ends before"),
        ("calendar.txt", "z,20270101,20271231,1,1,1,1,1,1", "leaves empty"),
        ("calendar.txt", "z,21000101,21001231,1,1,1,1,1,1,1", "outside"),
        ("calendar_dates.txt", "s,21000101,1", "outside"),
        ("calendar_dates.txt", "S,20270606,2", "misspelt"),
        ("stop_times.txt", "x,1,a,8:00:00", "unknown trip"),
        ("frequencies.txt", "x,8:00:00,9:00:00,60", "unknown trip"),
        ("frequencies.txt", "t,23:00:00,1:00:00,60", "no later"),
        ("transfers.txt", "a,b,3,,t", "forbidden"),
        ("transfers.txt", ",,4,,t", "two trips"),
        ("transfers.txt", "a,b,2,900,t", "particular"),
        ("transfers.txt", "a,b,2,900,,r", "particular"),
        ("transfers.txt", "a,x,2,900", "unknown stop"),
        ("transfers.txt", "b,b,2", "min_transfer_time"),
    ] {
        let feed = full().append(file, row);
        let place = format!("This is in {file}, line {}", full().text(file).lines().count() + 1);
        let notes = feed.notes();
        let is_noted = notes.iter().any(|note| note.contains(word) && note.contains(&place));
        assert!(is_noted, "{row}: {notes:?}");
        assert!(feed.image() == full().image(), "{row}");
    }
    assert_noted(&full().rows("trips.txt", "t,r,s,,7\n"), &["block_id", "trips.txt, line 2"]);
    assert_noted(&full().with("fare_attributes.txt", "fare_id\n1\n"), &["fare_attributes.txt"]);
    assert_noted(&full().with("frequencies.txt", ""), &["empty", "frequencies.txt"]);
}

#[test]
fn a_detail_that_cannot_be_read_is_left_out() {
    for (file, row, columns) in [
        ("stops.txt", "a,A,49.0,16,,,", &["stop_code", "platform_code", "stop_timezone"][..]),
        ("routes.txt", "r,R,,", &["route_type", "route_color", "continuous_pickup"]),
        ("trips.txt", "t,r,s,,,", &["trip_headsign"]),
        ("stop_times.txt", "t,1,a,8:00,,,,", &["stop_headsign", "end_pickup_drop_off_window"]),
    ] {
        for column in columns {
            let headed = |names: &str| full().edit(file, "\n", &format!(",{names}\n"));
            let latin = [headed(column).text(file).as_bytes(), row.as_bytes(), b"K\xF6ln"].concat();
            let twice = headed(&format!("{column},{column}"));
            for (feed, cause) in [(full().with(file, latin), "not UTF-8"), (twice, "two columns")] {
                assert!(feed.image() == full().image(), "{column}");
                assert_has(&feed.notes().concat(), &[file, column, cause]);
            }
        }
    }
}

#[test]
fn a_misspelt_column_is_not_passed_over_in_silence() {
    let sound = full();
    let (start, end) = sound.text("stop_times.txt").split_once("drop_off_type").unwrap();
    for name in [&b"drop_of_type"[..], b"drop_off_tpye", b"drop_off_types", b"drop_o\xADff_type"] {
        let feed = full().with("stop_times.txt", [start.as_bytes(), name, end.as_bytes()].concat());
        assert_noted(&feed, &["stop_times.txt, line 1", "may mean drop_off_type"]);
    }
}

#[test]
fn a_table_that_is_not_used_is_noted_only_if_it_has_rows() {
    for text in ["", "fare_id,price\r\n\r\n,\r\n", "sep=;\nfare_id;price\n;\n"] {
        assert_eq!(full().with("fare_attributes.txt", text).notes(), [""; 0]);
    }
}

#[test]
fn rows_that_contradict_each_other_are_noted() {
    let feed = Tables::line().rows("calendar_dates.txt", "s,20270302,1\ns,20270302,2\n");
    assert_noted(&feed, &["calendar_dates.txt, line 3"]);
    assert_eq!(feed.journey("A", "C", "03-02T07:00"), [""; 0]);

    let feed = Tables::line().append("stop_times.txt", "t,2,d,08:20:00\n");
    assert_noted(&feed, &["stop_sequence", "stop_times.txt, line 3"]);
    assert_eq!(feed.journey("D", "B", "03-02T07:00"), ["R 08:20:00-08:30:00"]);
}

#[test]
fn a_message_shows_a_value_as_text_and_briefly() {
    let hostile = format!("\"\x1b[2J\u{202E}\n{}\"", "x".repeat(900));
    let refusal = Tables::line().append("stops.txt", &format!("e,E,{hostile},16")).refusal();
    let notes = Tables::line().append("trips.txt", &format!("u,{hostile},s")).notes();
    for message in [refusal, notes.concat()] {
        assert_has(&message, &[r"\u{1b}[2J\u{202e}\nxxx"]);
        assert!(message.is_ascii() && message.len() < 400, "{message}");
    }
}
