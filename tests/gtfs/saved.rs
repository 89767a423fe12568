//! However a feed is saved, its image has the same bytes.

use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::feeds::line::pack_zip;
use crate::feeds::random::small;

/// The bundled feed, with exceptions to its calendar, namesakes and an untimed call.
fn feed() -> Tables {
    Tables::coast()
        .rows("calendar_dates.txt", "weekdays,20270329,2\nweekdays,20270605,1\n")
        .append("stops.txt", "SEB,Seaholm,54.301,9.000,0,\nSEC,Seaholm,55.000,9.000,0,\n")
        .append("stop_times.txt", "owl,,,SEB,4\nowl,26:00:00,26:00:00,SEC,5\n")
}

/// The feed with the values of each row, and of each header, changed.
fn by_row(change: impl Fn(Vec<&str>) -> String) -> Tables {
    feed().map(|text| text.lines().map(|row| change(row.split(',').collect()) + "\n").collect())
}

fn replaced(old: &str, new: &str) -> Tables {
    let changed = feed().map(|text| text.replace(old, new));
    assert!(changed.0 != feed().0, "no table has {old:?}");
    changed
}

#[test]
fn every_spelling_of_the_tables_is_read_alike() {
    let header = |text: &str| {
        let (header, rows) = text.split_once('\n').unwrap();
        format!("{}\n{rows}", header.to_uppercase().replace('_', " "))
    };
    let quoted = by_row(|row| format!("\"{}\"", row.join("\",\"")));
    let image = feed().image();
    for (form, saved) in [
        ("byte-order marks", feed().map(|text| format!("\u{FEFF}{text}"))),
        ("marks and quotes", quoted.map(|text| format!("\u{FEFF}{text}"))),
        ("quotes at the very end", quoted.map(|text| text.trim_end().into())),
        ("CRLF", replaced("\n", "\r\n")),
        ("CRLF and quotes", quoted.map(|text| text.replace('\n', "\r\n"))),
        ("CR", replaced("\n", "\r")),
        ("CRCRLF", replaced("\n", "\r\r\n")),
        ("blank rows", feed().map(|text| format!("\n{}", text.replace('\n', "\n, ,,\n\n")))),
        ("no last line feed", feed().map(|text| text.trim_end().into())),
        ("spaces", by_row(|row| format!(" {}\t", row.join(" , ")))),
        ("columns reversed", by_row(|row| Vec::from_iter(row.into_iter().rev()).join(","))),
        ("an unknown column", by_row(|row| format!("\"a, \"\"note\"\"\",{}", row.join(",")))),
        ("short rows", replaced(",\n", "\n")),
        ("long rows", replaced("\n", ",,\n")),
        ("headers for people", feed().map(header)),
        ("hours with no zero", replaced(",07:", ",7:")),
        ("times with no seconds", replaced(":00,", ",")),
        ("dates with dashes", replaced("20270329", "2027-03-29")),
        ("whole numbers as decimals", replaced(",420\n", ",420.0\n")),
        ("decomposed accents", replaced("ü", "u\u{308}")),
        ("unbreakable spaces", replaced(" ", "\u{A0}")),
        ("capital names", feed().renamed(str::to_uppercase)),
        ("names with .csv", feed().renamed(|name| name.replace(".txt", ".csv"))),
        ("broken files that are not needed", feed().with("shapes.txt", b"\xFF\"\n")),
        ("a copy beside a table", feed().with("stops.csv", "old")),
    ] {
        let packed = saved.pack().unwrap_or_else(|error| panic!("{form}: {error}"));
        assert!(packed.image() == image, "{form}");
        assert_eq!(packed.notes().next(), None, "{form}");
    }
}

#[test]
fn a_quoted_name_keeps_its_commas_and_quotes() {
    let feed = Tables::line().edit("stops.txt", ",A,", ",\"A, \"\"Upper\"\"\",");
    assert_eq!(
        feed.edit("stops.txt", ",B,", ",B \"2\",").stations(),
        ["A, \"Upper\"", "B \"2\"", "C"]
    );
}

#[test]
fn a_zip_is_read_as_its_folder() {
    let within = |folder: &str| feed().renamed(|name| format!("{folder}{name}"));
    let on_a_mac = within("gtfs/").with("__MACOSX/gtfs/._stop_times.txt", b"\0\x05");
    let with_old = feed().with("old/stop_times.txt", "x").with("old/stops.txt", "x");
    for saved in [feed(), within("a/b/"), within("./"), within("gtfs\\"), on_a_mac, with_old] {
        let packed = pack_zip(&saved.zipped()).unwrap();
        assert!(packed.image() == feed().image(), "{:?}", saved.0.keys());
    }
}

#[test]
fn the_order_of_rows_changes_nothing() {
    let rng = &mut Rng(1);
    let random = Vec::from_iter((0..40).map(|_| small(rng).tables()));
    for feed in random.into_iter().chain(vec![feed(); 10]) {
        let mut shuffled = feed.clone();
        for name in feed.0.keys() {
            let mut rows = Vec::from_iter(feed.text(name).lines());
            rows[1..].sort_by_cached_key(|_| rng.between(0, u32::MAX));
            shuffled = shuffled.with(name, rows.join("\n"));
        }
        assert!(shuffled.image() == feed.image());
    }
}

#[test]
fn rows_that_are_there_twice_change_nothing() {
    let doubled = feed().map(|text| format!("{text}{}", text.split_once('\n').unwrap().1));
    assert!(doubled.image() == feed().image());
}
