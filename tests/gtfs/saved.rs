//! However a feed is saved, its image has the same bytes.

use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::feeds::line::assert_has;
use crate::feeds::random::small;

/// The bundled feed, with exceptions to its calendar, namesakes and an untimed call. None of its
/// text looks like a number.
fn feed() -> Tables {
    Tables::coast()
        .edit("stops.txt", "platform_code", "level_id")
        .edit("routes.txt", "208040", "20804A")
        .rows("calendar_dates.txt", "weekdays,20270329,2\nweekdays,20270605,1\n")
        .append("stops.txt", "SEB,Seaholm,54.301,9.000,0,,,\nSEC,Seaholm,55.000,9.000,0,,,\n")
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
        ("whole numbers with two places", replaced(",420\n", ",420.00\n")),
        ("dates as decimals", replaced("20270329", "20270329.0")),
        ("dates with three places", replaced("20270329", "20270329.000")),
        ("exponents", replaced(",420\n", ",4.2E+02\n")),
        ("dates with exponents", replaced("20270329", "2.0270329e7")),
        ("dates with slashes", replaced("20270329", "2027/03/29")),
        ("dates at midnight", replaced("20270329", "2027-03-29 00:00:00")),
        ("times with milliseconds", replaced(":00,", ":00.000,")),
        ("spaces around quotes", by_row(|row| format!(" \"{}\" ", row.join("\" ,\t \"")))),
        ("padding", replaced(",Saltmarsh,", &format!(",\u{FEFF}Saltmarsh\0\0{:2000},", ""))),
        ("the end of a DOS file", feed().map(|text| format!("{text}\x1A"))),
        ("rows of padding", feed().map(|text| format!("{text}\u{A0},\n\u{FEFF}\n\0\0\0"))),
        (
            "the header again",
            feed().map(|it| format!("{it}\u{FEFF}{}", it.lines().next().unwrap())),
        ),
        ("a mark saved twice", feed().map(|text| format!("\u{FEFF}ï»¿{text}"))),
        ("megabytes of empty rows", feed().edit("stops.txt", "\n", &"\n,,\n".repeat(300_000))),
        ("a translated column", replaced("level_id", "level_id,Stop_Name_рус")),
        ("a name beside the exact one", replaced("level_id", "level_id,Stop Name")),
        ("decomposed accents", replaced("ü", "u\u{308}")),
        ("unbreakable spaces", replaced(" ", "\u{A0}")),
        ("capital names", feed().renamed(str::to_uppercase)),
        ("names with .csv", feed().renamed(|name| name.replace(".txt", ".csv"))),
        ("names with .tsv", replaced(",", "\t").renamed(|name| name.replace(".txt", ".tsv"))),
        ("broken files that are not needed", feed().with("shapes.txt", b"\xFF\"\n")),
        ("a copy beside a table", feed().with("stops.csv", "old")),
    ] {
        let packed = saved.pack().unwrap_or_else(|error| panic!("{form}: {error}"));
        assert!(packed.image() == image, "{form}");
        assert_eq!(packed.notes().next(), None, "{form}");
    }
}

#[test]
fn any_separator_is_read_below_any_title() {
    let image = feed().image();
    for mark in [",", ";", "\t", "|"] {
        let plain = by_row(|row| row.join(mark));
        let decimal_commas = by_row(|row| {
            let value = |value: &&str| match value.parse::<f64>() {
                Ok(_) if value.contains('.') => value.replace('.', ","),
                Ok(_) => format!("{value},0"),
                Err(_) => value.to_string(),
            };
            let quote = if mark == "," { "\"" } else { "" };
            let values = row.iter().map(|it| format!(" {quote}{}{quote}", value(it)));
            Vec::from_iter(values).join(mark)
        });
        // A `?` stands for the separator.
        for (above, notes) in [
            ("", 0),
            ("sep=?\n", 0),
            ("\u{FEFF}\"SEP=?\"??\r\n", 0),
            ("sep=?\n\u{FEFF}", 0),
            ("sep=,\n", 0),
            (&"???\n".repeat(200), 0),
            ("Timetable, 2027; draft\n\n", 1),
            ("sep=?\nRoute ID???\nExported:?today\n???\n", 1),
            ("\"Timetable\nof 2027\"\n", 2),
        ] {
            for tables in [&plain, &decimal_commas] {
                let packed = tables.map(|text| above.replace('?', mark) + text).pack();
                let packed = packed.unwrap_or_else(|error| panic!("{mark:?} {above:?}: {error}"));
                assert!(packed.image() == image, "{mark:?} {above:?}");
                assert_eq!(packed.notes().count(), notes, "{mark:?} {above:?}");
            }
        }
    }
    assert!(replaced(",", "~").map(|text| format!("sep=~\n{text}")).image() == image);
    // Its agency.txt has one column, so no separator ends the search early.
    let quoted = Tables::line().map(|text| format!("\"sep=,\"\n{text}"));
    assert!(quoted.image() == Tables::line().image());
}

#[test]
fn a_word_for_no_value_is_read_as_none() {
    let written = |feed: Tables, null: &str| {
        let filled = format!(",{null},");
        feed.map(|text| text.replace(",,", &filled).replace(",,", &filled))
            .map(|text| text.replace(",\n", &format!(",{null}\n")))
    };
    for null in ["NULL", "null", "NaN", "nan", "\\N", "<NA>", "#N/A"] {
        let packed = written(feed(), null).pack().unwrap();
        assert!(packed.image() == feed().image(), "{null}");
        assert_has(packed.notes().next().unwrap(), &["such as NULL"]);
    }
    // As one block, the two trips would be one ride.
    let two = Tables::line()
        .rows("trips.txt", "t,r,s,T,\nu,r,s,U,\n")
        .append("stop_times.txt", "u,1,c,09:01:00,,,\nu,2,d,09:30:00,,,\n");
    for null in ["NULL", "NA", "N/A", "None"] {
        assert!(written(two.clone(), null).image() == two.image(), "{null}");
    }
}

#[test]
fn numbers_in_a_column_with_gaps_may_end_in_point_zero() {
    let feed = |end: &str| {
        let stops =
            format!("a,A,49,16,0,7{end},2{end},81{end}\n7,Top,49,16,1\nb,B,49.1,16\nc,C,49.2,16");
        Tables::line()
            .rows("stops.txt", &stops)
            .edit("stops.txt", "\n", ",platform_code,stop_code\n")
            .rows("trips.txt", &format!("t,r,s,604{end}\n"))
    };
    assert!(feed(".0").image() == feed("").image());
    assert_eq!(feed(".0").journey("Top", "B", "03-02T07:00"), ["604 08:00:00-08:30:00"]);
    assert_eq!(feed(".00").journey("A", "B", "03-02T07:00"), ["604.00 08:00:00-08:30:00"]);
}

#[test]
fn a_name_or_an_id_may_look_like_no_value() {
    let feed = Tables::line()
        .rows("stops.txt", "a,None,49,16\nNA,NULL,49.1,16,1\nb,B,49.1,16,0,NA\nc,C,49.2,16\n")
        .rows("routes.txt", "r,NA\n");
    assert_eq!(feed.journey("None", "NULL", "03-02T07:00"), ["NA 08:00:00-08:30:00"]);
    assert_has(&feed.notes().concat(), &["is kept", "2 times"]);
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
fn a_name_whose_quotes_are_not_doubled_loses_them() {
    for (saved, name) in
        [(r#""B, "Upper"""#, "B, Upper"), (r#"""B" Street""#, "B Street"), (r#" "B" "C""#, "B C")]
    {
        let feed = Tables::line().edit("stops.txt", ",B,", &format!(",{saved},"));
        assert_eq!(feed.stations(), ["A", name, "C"]);
        assert_has(&feed.notes().concat(), &["quotation mark", "This is in stops.txt, line 3."]);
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
